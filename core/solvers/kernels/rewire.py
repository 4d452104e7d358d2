"""Moves of whole stretches of route, after which the unloads are placed anew.

They make the changes that removing a few requests cannot: another direction, another order of
trips, another truck, one truck more or one fewer.
"""

import math
from typing import NamedTuple

from ...jit import inline_kernel, inner_kernel
from ..instance import TOLERANCE, Instance
from .labels import Aim, least_cost, place_unloads
from .random import below, uniform
from .route import clear_spots, list_idle, set_route, spot_of, trip_start
from .ruin import take_unserved
from .work import Labels, Work

_NEAREST = 12
_ROUTE = 2  # added to the row of an order, gives that of its route


class Stretch(NamedTuple):
    """The positions from `first` up to, but without, `end` of a route. It may be empty."""

    vehicle: int
    first: int
    end: int
    is_reversed: bool


@inner_kernel
def rewire(instance: Instance, work: Work, room: Labels, visit: int, aim: Aim, draws: int) -> bool:
    """Make a random move that involves `visit`, and tell whether it keeps the rules.

    With several `draws`, it is the first whose new legs look cheap enough and in time.
    It is not even tried on the rules if its unloads alone put the plan above `aim.most_cost`.
    """
    tally, most_cost, other_size = work.tally[0], aim.most_cost, 0
    if spot_of(instance, work, visit).vehicle < 0 or (
        tally.unserved and uniform(work.random) < 0.2
    ):
        a, size = _squeeze_in(instance, work)
        b, most_cost = a, math.inf
    else:
        if draws > 1 or uniform(work.random) < 0.5:
            one, other = _beside_a_neighbour(instance, work, visit)
            while draws > 1 and _new_legs_cost(instance, work, one, other) > most_cost - tally.cost:
                draws -= 1
                if draws == 1:
                    return False
                one, other = _beside_a_neighbour(instance, work, visit)
        else:
            one, other = _of_whole_trips(instance, work, visit)
        a, b = one.vehicle, other.vehicle
        if a == b:
            size = _rearrange(instance, work, one, other)
        else:
            size = _splice(instance, work, 0, one, other)
            other_size = _splice(instance, work, 1, other, one)
    if size < 0:
        return False
    spare = most_cost - tally.cost + work.routes[a].cost + (work.routes[b].cost if a != b else 0.0)
    reserved = least_cost(instance, room, b, work.orders[1, :other_size]) if a != b else 0.0
    if reserved == math.inf:
        return False
    for row in range(1 + (a != b)):
        v, order = (a, work.orders[0, :size]) if row == 0 else (b, work.orders[1, :other_size])
        limited = Aim(aim.width, spare - reserved, aim.haste_per_min, aim.penalty_per_kg)
        cost, stops = place_unloads(instance, room, v, order, limited, work.orders[_ROUTE + row])
        if cost == math.inf:
            return False
        spare, reserved = spare - cost, 0.0
        size, other_size = (stops, other_size) if row == 0 else (size, stops)
    if tally.saved_unserved:
        clear_spots(instance, work, a)
    is_valid = True
    for row in range(1 + (a != b)):
        v, stops = (a, size) if row == 0 else (b, other_size)
        is_valid &= set_route(instance, work, v, work.orders[_ROUTE + row, :stops])
    return is_valid


@inline_kernel
def renew_unloads(instance: Instance, work: Work, room: Labels, width: int) -> bool:
    """Place the unloads of the changed routes anew, where that makes them cheaper."""
    tally, route = work.tally[0], work.orders[_ROUTE]
    for v in work.touched[: tally.touched]:
        size = _copy_visits(instance, work, 0, 0, _tail(work, v, 1))
        aim = Aim(width, work.routes[v].cost - 1e-7, 0.0, tally.penalty_per_kg)
        cost, stops = place_unloads(instance, room, v, work.orders[0, :size], aim, route)
        if size and cost < math.inf and not set_route(instance, work, v, route[:stops]):
            return False
    return True


@inline_kernel
def replace_unloads(instance: Instance, work: Work, visit: int) -> bool:
    """Put a random way, or none, into a gap beside `visit`: one that no label would propose."""
    spot, route = spot_of(instance, work, visit), work.orders[_ROUTE]
    if spot.vehicle < 0:
        return False
    v, vehicle, size = spot.vehicle, instance.vehicles[spot.vehicle], 0
    stops, first, end = (
        work.stops[v],
        spot.position + below(work.random, 2),
        work.routes[v].size + 1,
    )
    last = first
    while first > 1 and stops[first - 1].node >= instance.visits:
        first -= 1
    while last < end and stops[last].node >= instance.visits:
        last += 1
    w = vehicle.first_way + below(work.random, vehicle.end_way - vehicle.first_way + 1)
    for position in range(1, end + 1):
        for i in range(instance.ways[w].size if position == first and w < vehicle.end_way else 0):
            route[size], size = instance.ways[w].stations[i], size + 1
        if position < first or last <= position < end:
            route[size], size = stops[position].node, size + 1
    return set_route(instance, work, v, route[:size])


@inline_kernel
def _beside_a_neighbour(instance: Instance, work: Work, visit: int) -> tuple[Stretch, Stretch]:
    """Choose two stretches whose exchange puts a near visit right after `visit`."""
    request, day = instance.nodes[visit].request, instance.nodes[visit].day
    a, i = work.spots[request, day].vehicle, work.spots[request, day].position
    neighbour = instance.near[request, below(work.random, min(_NEAREST, instance.near.shape[1]))]
    b, j = work.spots[neighbour, day].vehicle, work.spots[neighbour, day].position
    kind = below(work.random, 4)
    if b < 0 or neighbour == request:
        return Stretch(a, i, i, False), Stretch(a, i, i, False)  # only the unloads move
    if kind == 0:  # the neighbour alone, or with a few more
        end = min(j + 1 + below(work.random, 3), work.stops[b, j].trip_end)
        return Stretch(a, i + 1, i + 1, False), Stretch(b, j, end, False)
    if a == b:
        between = Stretch(a, min(i, j) + 1, max(i, j) + 1, True)
        return between, between
    rest_of_trip = Stretch(a, i + 1, work.stops[a, i].trip_end, kind == 1)
    if kind == 1:
        return rest_of_trip, Stretch(b, trip_start(instance, work, b, j), j + 1, True)
    if kind == 2:
        return rest_of_trip, Stretch(b, j, work.stops[b, j].trip_end, False)
    return _tail(work, a, i + 1), _tail(work, b, j)


@inline_kernel
def _new_legs_cost(instance: Instance, work: Work, one: Stretch, other: Stretch) -> float:
    """Guess what an exchange adds if the unloads stay: infinity if it is late, or is none."""
    if one == other and one.end - one.first < 2:
        return math.inf
    cost = _seams_cost(instance, work, one, other)
    return cost if one == other else cost + _seams_cost(instance, work, other, one)


@inline_kernel
def _seams_cost(instance: Instance, work: Work, old: Stretch, new: Stretch) -> float:
    vehicle, stops = instance.vehicles[old.vehicle], work.stops[old.vehicle]
    km, before, after = instance.km[vehicle.profile], stops[old.first - 1], stops[old.end]
    saved_km = after.km + (stops[old.first].km if old.end > old.first else 0.0)
    if new.end == new.first:
        return (km[before.place, after.place] - saved_km) * vehicle.cost_per_km
    head, tail = (new.end - 1, new.first) if new.is_reversed else (new.first, new.end - 1)
    first, last = work.stops[new.vehicle, head], work.stops[new.vehicle, tail]
    latest_min = instance.nodes[first.node].closes_min
    if new.end >= work.stops[new.vehicle, head].trip_end and not new.is_reversed:
        latest_min = work.times[new.vehicle, head].latest_min
    to_min = instance.minutes[vehicle.profile, before.place, first.place]
    if work.times[old.vehicle, old.first - 1].leave_min + to_min > latest_min + TOLERANCE:
        return math.inf
    added_km = km[before.place, first.place] + km[last.place, after.place]
    return (added_km - saved_km) * vehicle.cost_per_km


@inline_kernel
def _of_whole_trips(instance: Instance, work: Work, visit: int) -> tuple[Stretch, Stretch]:
    """Choose the trip, the tail or the whole route of `visit`, and a place for it."""
    spot = spot_of(instance, work, visit)
    a, b = spot.vehicle, _some_vehicle(instance, work, instance.nodes[visit].day)
    trip = _trip(instance, work, a, spot.position)
    other = _trip(instance, work, b, 1 + below(work.random, work.routes[b].size + 1))
    gap = Stretch(b, other.first, other.first, False)
    kind = below(work.random, 8)
    if kind == 0:
        turned = Stretch(a, trip.first, trip.end, True)
        return turned, turned
    if kind <= 2:
        return trip, gap
    if kind <= 4:
        return trip, other
    if kind == 5:
        return _tail(work, a, 1), _tail(work, b, 1)
    cut = trip.first if kind == 6 else spot.position
    return _tail(work, a, cut), _tail(work, b, other.first) if uniform(work.random) < 0.5 else gap


@inline_kernel
def _some_vehicle(instance: Instance, work: Work, day: int) -> int:
    """Pick a vehicle in use or, the more often the more kinds there are, an unused one."""
    list_idle(instance, work)
    idle = work.tally[0].idle
    is_idle = uniform(work.random) * (idle + 4 * instance.days) < 0.7 * idle
    for _ in range(4 * instance.days):
        if is_idle:
            v = work.idle[below(work.random, idle)]
        else:
            member = instance.nodes[work.members[below(work.random, len(work.members))]]
            v = work.spots[member.request, day].vehicle
        if v >= 0 and instance.vehicles[v].day == day:
            return v
    return work.fleet[below(work.random, len(work.fleet))]


@inline_kernel
def _trip(instance: Instance, work: Work, v: int, position: int) -> Stretch:
    first, end = trip_start(instance, work, v, position), work.stops[v, position].trip_end
    return Stretch(v, first, end, uniform(work.random) < 0.4)


@inline_kernel
def _tail(work: Work, v: int, first: int) -> Stretch:
    return Stretch(v, first, work.routes[v].size + 1, False)


@inline_kernel
def _copy_visits(instance: Instance, work: Work, row: int, size: int, stretch: Stretch) -> int:
    """Append a stretch's visits to one of the two orders, and return its new size."""
    for i in range(stretch.end - stretch.first):
        position = stretch.end - 1 - i if stretch.is_reversed else stretch.first + i
        node = work.stops[stretch.vehicle, position].node
        if node < instance.visits:
            work.orders[row, size] = node
            size += 1
    return size


@inner_kernel
def _splice(instance: Instance, work: Work, row: int, old: Stretch, new: Stretch) -> int:
    """Write the order of a route in which `new` stands for `old`."""
    size = _copy_visits(instance, work, row, 0, Stretch(old.vehicle, 1, old.first, False))
    size = _copy_visits(instance, work, row, size, new)
    return _copy_visits(instance, work, row, size, _tail(work, old.vehicle, old.end))


@inline_kernel
def _rearrange(instance: Instance, work: Work, one: Stretch, other: Stretch) -> int:
    """Write the order of a route with two stretches swapped, or if they overlap, one turned."""
    early, late = (one, other) if (one.first, one.end) <= (other.first, other.end) else (other, one)
    if early.end > late.first:
        return _splice(instance, work, 0, one, one)
    v = one.vehicle
    size = _copy_visits(instance, work, 0, 0, Stretch(v, 1, early.first, False))
    for stretch in (
        late,
        Stretch(v, early.end, late.first, False),
        early,
        _tail(work, v, late.end),
    ):
        size = _copy_visits(instance, work, 0, size, stretch)
    return size


@inline_kernel
def _squeeze_in(instance: Instance, work: Work) -> tuple[int, int]:
    """Put an unserved request anywhere at all, at times in place of another: it may fit then.

    Return the vehicle and the size of its order, which is -1 if that takes several visits.
    """
    v, order, tally = work.fleet[below(work.random, len(work.fleet))], work.orders[0], work.tally[0]
    request, visit = instance.nodes[take_unserved(work)], -1
    for each in range(request.first_visit, request.end_visit):
        if _is_alone(instance, each) and instance.nodes[each].day == instance.vehicles[v].day:
            visit = each
    if visit < 0:
        return v, -1
    position = 1 + below(work.random, work.routes[v].size + 1)
    size = _copy_visits(instance, work, 0, 0, Stretch(v, 1, position, False))
    order[size] = visit
    size = _copy_visits(instance, work, 0, size + 1, _tail(work, v, position))
    left_out = below(work.random, size)
    if size > 1 and uniform(work.random) < 0.5 and _is_alone(instance, order[left_out]):
        work.unserved[tally.unserved] = order[left_out]
        tally.unserved, size = tally.unserved + 1, size - 1
        for i in range(left_out, size):
            order[i] = order[i + 1]
    return v, size


@inline_kernel
def _is_alone(instance: Instance, visit: int) -> bool:
    return instance.nodes[visit].end_of_pattern - instance.nodes[visit].first_of_pattern == 1
