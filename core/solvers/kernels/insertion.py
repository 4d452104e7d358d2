"""Finding where one visit costs least. A position is estimated in constant time."""

import math
from typing import Any, NamedTuple

from ...jit import inline_kernel, inner_kernel
from ..instance import NEW, TOLERANCE, Instance
from .labels import at_stations, overload_cost
from .random import below, uniform
from .route import is_changed, judge, list_idle
from .rules import driving_min, labour_cost, opening_min, penalty, waiting_cost
from .timing import counts_duty
from .work import Work

_ALL = 2**62
_BLINK = 0.01  # the chance of overlooking a position, which keeps the greed from repeating itself
_NEW_TRIP_BIAS = 1e-9  # a stop; of two equal trips the shorter route wins, being quicker to search


class Insertion(NamedTuple):
    added_cost: float
    vehicle: int
    position: int
    way: int
    """The stations to follow the visit, or -1."""


class Span(NamedTuple):
    vehicle: int
    first: int
    last: int


@inner_kernel
def cheapest_insertion(
    instance: Instance, work: Work, visit: int, nearby: int, is_careful: bool, limit: float
) -> Insertion:
    """Find where `visit` costs least. If `is_careful`, the rules confirm and price each find.

    Only the routes of its `nearby` nearest neighbours, those just changed and unused vehicles
    are tried, unless none of their trips has room. What costs `limit` or more is not found.
    """
    tally, node = work.tally[0], instance.nodes[visit]
    best = Insertion(limit - node.charge, -1, -1, -1)
    count, first_far = _list_candidates(instance, work, node, nearby), 0
    far = len(work.fleet) if limit == math.inf else min(nearby, len(work.fleet))
    nearest, beside = _nearest_served(instance, work, node)
    for i in range(-int(nearest >= 0), count + far):
        if i < 0:
            v = nearest
        elif i < count:
            v = work.candidates[i]
        elif best.vehicle >= 0 and best.way < 0:
            break
        else:
            first_far = below(work.random, len(work.fleet)) if i == count else first_far
            v = work.fleet[(first_far + i) % len(work.fleet)]
            if work.routes[v].size == 0 or work.routes[v].scanned == tally.scan:
                continue
        if _may_take(instance, work, v, node):
            span = Span(v, 1, _ALL)
            if i < 0:  # beside the nearest, so that few positions pass the first test later
                span = Span(v, beside, beside + 1)
            best = _best_in_route(instance, work, visit, span, best, is_careful)
            best = _as_last_trip(instance, work, visit, v, best, is_careful) if i >= 0 else best
            if i >= 0 and tally.splits and not (is_careful or work.routes[v].pays_fees):
                best = _splitting_a_trip(instance, work, visit, v, best)
    added_cost = best.added_cost + node.charge if best.vehicle >= 0 else math.inf
    return Insertion(added_cost, best.vehicle, best.position, best.way)


@inline_kernel
def _nearest_served(instance: Instance, work: Work, node: Any) -> tuple[int, int]:
    """Return the vehicle and the position of the nearest request on a route, or -1."""
    for request in instance.near[node.request]:
        spot = work.spots[request, node.day]
        if spot.vehicle >= 0:
            return spot.vehicle, spot.position
    return -1, -1


@inline_kernel
def _list_candidates(instance: Instance, work: Work, node: Any, nearby: int) -> int:
    tally, count = work.tally[0], 0
    list_idle(instance, work)
    tally.scan += 1
    for i in range(min(nearby, instance.near.shape[1])):
        count = _list(work, count, work.spots[instance.near[node.request, i], node.day].vehicle)
    for i in range(tally.touched):
        count = _list(work, count, work.touched[i])
    for i in range(tally.idle):
        count = _list(work, count, work.idle[i])
    return count


@inline_kernel
def _list(work: Work, count: int, v: int) -> int:
    """List a vehicle once. It takes no branch, since none could be foreseen."""
    route, scan = work.routes[v if v >= 0 else len(work.routes) - 1], work.tally[0].scan
    is_new = (v >= 0) & (route.scanned != scan)
    work.candidates[count], route.scanned = v, scan
    return count + is_new


@inline_kernel
def _may_take(instance: Instance, work: Work, v: int, node: Any) -> bool:
    route, vehicle = work.routes[v], instance.vehicles[v]
    has_room = route.kg + node.total_kg <= vehicle.most_kg + TOLERANCE
    tally = work.tally[0]
    if (route.size == 0 and vehicle.twin == tally.closed) or tally.opened not in (-1, v):
        return False
    has_room &= route.size + len(work.aboard_kg) + 3 < work.stops.shape[1]
    return instance.may_serve[node.access, v] and has_room and route.served < vehicle.most_stops


@inline_kernel
def _best_in_route(
    instance: Instance, work: Work, visit: int, span: Span, best: Insertion, is_careful: bool
) -> Insertion:
    v, first, last = span
    stops, vehicle, node = work.stops[v], instance.vehicles[v], instance.nodes[visit]
    km_to = instance.km_from[vehicle.profile, node.place]
    km_onward, cost_per_km = instance.km[vehicle.profile, node.place], vehicle.cost_per_km
    is_old = instance.change_cost > 0 and node.was_vehicle != NEW
    times, earliest_min = work.times[v], node.opens_min + node.stay_min
    per_kg, per_min = work.tally[0].penalty_per_kg, work.tally[0].penalty_per_min
    while first <= min(last, work.routes[v].size):
        end, least = stops[first].trip_end, 0.0
        for stream in range(instance.kg.shape[1]):
            kg, capacity_kg = instance.kg[visit, stream], instance.capacity_kg[v, stream]
            least += overload_cost(kg, kg - work.room_kg[v, end, stream], capacity_kg, per_kg)
        fits = least == 0 or least < best.added_cost
        least += _fees(instance, work, visit, v, end) if fits and work.routes[v].pays_fees else 0.0
        least -= instance.change_cost * is_old  # it may put an old neighbour back in its place
        for position in range(first, min(end, last) + 1 if fits else first):
            km = km_to[stops[position - 1].place] + km_onward[stops[position].place]
            cost = least + (km - stops[position].km) * cost_per_km
            if cost < best.added_cost:
                if (
                    penalty(times[position - 1].leave_min - node.closes_min, per_min)
                    >= best.added_cost - cost
                ):
                    continue
                if (
                    penalty(earliest_min - times[position].latest_min, per_min)
                    >= best.added_cost - cost
                ):
                    continue
                if is_old:
                    cost += instance.change_cost * (1 + _changes(instance, work, node, v, position))
                onward_min = instance.minutes[vehicle.profile, node.place, stops[position].place]
                cost += _added_time(
                    instance, work, node, v, position, onward_min, best.added_cost - cost
                )
                if cost < best.added_cost and uniform(work.random) >= _BLINK:
                    found = Insertion(cost, v, position, -1)
                    best = _confirmed(instance, work, visit, found, best) if is_careful else found
        first = end + 1
    return best


@inner_kernel
def _splitting_a_trip(
    instance: Instance, work: Work, visit: int, v: int, best: Insertion
) -> Insertion:
    """Try `visit`, with an unload after it, inside the trips that have no room for it."""
    stops, vehicle, node = work.stops[v], instance.vehicles[v], instance.nodes[visit]
    km, minutes = instance.km[vehicle.profile], instance.minutes[vehicle.profile]
    excess_kg, full = work.aboard_kg, 0
    for position in range(work.routes[v].size, 0, -1):
        stop, fits = stops[position], True
        full = full if stop.node < instance.visits else 0
        for stream in range(len(excess_kg)):
            if stop.node < instance.visits:
                excess_kg[stream] -= instance.kg[stop.node, stream]
            else:
                excess_kg[stream] = instance.kg[visit, stream] - work.room_kg[v, position, stream]
                full |= (excess_kg[stream] > TOLERANCE) << stream
            fits &= excess_kg[stream] <= TOLERANCE
        to_km = km[stops[position - 1].place, node.place] - stop.km
        if (
            not (full and fits)
            or (to_km + km[node.place, stop.place]) * vehicle.cost_per_km >= best.added_cost
        ):
            continue
        for w in range(vehicle.first_way, vehicle.end_way):
            way = instance.ways[w]
            cost = (
                to_km + km[node.place, way.first] + way.km + km[way.last, stop.place]
            ) * vehicle.cost_per_km
            if cost < best.added_cost and not (way.is_ruled or full & ~way.empties):
                onward_min = (
                    minutes[node.place, way.first] + way.minutes + minutes[way.last, stop.place]
                )
                cost += _added_time(
                    instance, work, node, v, position, onward_min, best.added_cost - cost
                )
                best = Insertion(cost, v, position, w) if cost < best.added_cost else best
    return best


@inline_kernel
def _fees(instance: Instance, work: Work, visit: int, v: int, position: int) -> float:
    """Return what the stations from `position` on charge for the waste of `visit`."""
    fees, aboard = 0.0, instance.nodes[visit].streams
    while aboard and position <= work.routes[v].size:
        station = instance.nodes[work.stops[v, position].node]
        for stream in range(instance.kg.shape[1]):
            if (aboard & station.streams) >> stream & 1:
                fees += station.fee_per_kg * instance.kg[visit, stream]
        aboard, position = aboard & ~station.streams, work.stops[v, position + 1].trip_end
    return fees


@inline_kernel
def _changes(instance: Instance, work: Work, node: Any, v: int, position: int) -> int:
    """Return how many more stops count as changed once an old one is at `position`."""
    after = -1
    for earlier in range(position - 1, 0, -1):
        other = instance.nodes[work.stops[v, earlier].node]
        if other.was_vehicle != NEW:
            after = other.request
            break
    changes = int(is_changed(node, v, after))
    for later in range(position, work.routes[v].size + 1):
        other = instance.nodes[work.stops[v, later].node]
        if other.was_vehicle != NEW:
            return changes + int(is_changed(other, v, node.request)) - is_changed(other, v, after)
    return changes


@inline_kernel
def _added_time(
    instance: Instance,
    work: Work,
    node: Any,
    v: int,
    position: int,
    listed_min: float,
    limit: float,
) -> float:
    """Price the waits and the labour that an insertion adds, and its lateness.

    Without breaks, wages, slow hours or several windows, that is exact if it is below `limit`.
    """
    vehicle, stops = instance.vehicles[v], work.stops[v]
    before, after = work.times[v, position - 1], work.times[v, position]
    minutes_to = instance.minutes_from[vehicle.profile]
    to_min = driving_min(
        instance, before.leave_min, minutes_to[node.place, stops[position - 1].place]
    )
    begin_min = opening_min(instance, node, before.leave_min + to_min)
    late_min, per_min = max(0.0, begin_min - node.closes_min), work.tally[0].penalty_per_min
    # A break in this gap may come before the visit or after it, whichever suits.
    leave_min = (
        max(begin_min, before.leave_min + to_min + after.rest_min) + node.stay_min - late_min
    )
    onward_min = driving_min(instance, leave_min, listed_min)
    arrival_min = leave_min + onward_min
    late_min += max(0.0, arrival_min - max(after.latest_min, after.arrival_min))
    added = waiting_cost(node, begin_min) + penalty(late_min, per_min)
    if added == math.inf:
        return added
    if counts_duty(vehicle):
        reached_min = before.busy_min + to_min
        passed_min = reached_min + after.rest_min + node.stay_min + onward_min
        left_min = work.times[v, work.routes[v].size + 1].busy_min - before.busy_min
        left_min -= after.rest_min + after.drive_min
        by_min = min(before.depart_by_min, node.closes_min - reached_min)
        by_min = min(by_min, after.latest_min - passed_min)
        finish_min = max(arrival_min + left_min, after.finish_min)
        added += _added_labour(instance, work, v, passed_min + left_min, finish_min, by_min)
    delay_min = arrival_min - before.leave_min - after.rest_min - after.drive_min
    at_least = added + delay_min * after.delay_cost_per_min
    if at_least >= limit or (work.routes[v].is_linear and delay_min >= 0):
        return at_least
    for later in range(position, (work.routes[v].size + 1) * work.routes[v].charges_waits):
        was_min, other = work.times[v, later].begin_min, instance.nodes[stops[later].node]
        begin_min, following = max(arrival_min, other.opens_min), work.times[v, later + 1]
        if begin_min == was_min:
            break
        added += waiting_cost(other, begin_min) - waiting_cost(other, was_min)
        arrival_min = begin_min + other.stay_min + following.rest_min + following.drive_min
    return added


@inline_kernel
def _added_labour(
    instance: Instance, work: Work, v: int, busy_min: float, finish_min: float, depart_by_min: float
) -> float:
    """Price a time on duty: that of the work, or the longer one that the windows force."""
    vehicle, was_min = instance.vehicles[v], work.routes[v].duty_min
    duty_min = max(busy_min, finish_min - max(depart_by_min, vehicle.ready_min))
    over_min = duty_min - max(vehicle.longest_min, was_min)
    added = labour_cost(vehicle, duty_min) - labour_cost(vehicle, was_min)
    return added + penalty(over_min, work.tally[0].penalty_per_min)


@inline_kernel
def _as_last_trip(
    instance: Instance, work: Work, visit: int, v: int, best: Insertion, is_careful: bool
) -> Insertion:
    """Try `visit` after the last unload of a route, or in an unused vehicle."""
    route, vehicle, node = work.routes[v], instance.vehicles[v], instance.nodes[visit]
    size, last = route.size, work.stops[v, route.size].place
    km = instance.km_from[vehicle.profile, node.place, last] - work.stops[v, size + 1].km
    cost = km * vehicle.cost_per_km + (size * _NEW_TRIP_BIAS if size else vehicle.fixed_cost)
    home_km = 0.0 if is_careful else instance.km[vehicle.profile, node.place, vehicle.end]
    if cost + home_km * vehicle.cost_per_km >= best.added_cost:
        return best
    before, minutes_to = work.times[v, size], instance.minutes_from[vehicle.profile, node.place]
    to_min = driving_min(instance, before.leave_min, minutes_to[last])
    begin_min = opening_min(instance, node, before.leave_min + to_min)
    cost += waiting_cost(node, begin_min)
    if instance.change_cost > 0 and node.was_vehicle != NEW:
        cost += instance.change_cost * _changes(instance, work, node, v, size + 1)
    for stream in range(instance.kg.shape[1]):
        kg, capacity_kg = instance.kg[visit, stream], instance.capacity_kg[v, stream]
        cost += overload_cost(kg, kg - capacity_kg, capacity_kg, work.tally[0].penalty_per_kg)
    is_possible = cost < best.added_cost and begin_min <= node.closes_min + TOLERANCE
    leave_min = begin_min + node.stay_min
    for w in range(vehicle.first_way - (node.streams == 0), vehicle.end_way if is_possible else -1):
        way = w if w >= vehicle.first_way else -1
        added, home_min, idle_min = _way_home(instance, vehicle, visit, way, leave_min)
        finish_min = leave_min + home_min + idle_min
        added += penalty(finish_min - vehicle.due_min, work.tally[0].penalty_per_min)
        if added == math.inf:
            continue
        if counts_duty(vehicle):
            reached_min = before.busy_min + to_min
            by_min = min(before.depart_by_min, node.closes_min - reached_min)
            busy_min = reached_min + node.stay_min + home_min
            added += _added_labour(instance, work, v, busy_min, finish_min, by_min)
        if cost + added < best.added_cost:
            found = Insertion(cost + added, v, size + 1, way)
            best = _confirmed(instance, work, visit, found, best) if is_careful else found
    return best


@inline_kernel
def _way_home(
    instance: Instance, vehicle: Any, visit: int, w: int, leave_min: float
) -> tuple[float, float, float]:
    """Return the cost of distance and fees, the time at work and the time idle."""
    km, minutes = instance.km[vehicle.profile], instance.minutes[vehicle.profile]
    here, end = instance.nodes[visit].place, vehicle.end
    if w < 0:
        return km[here, end] * vehicle.cost_per_km, minutes[here, end], 0.0
    way, fees, idle_min = instance.ways[w], 0.0, 0.0
    if instance.nodes[visit].streams & ~way.empties:
        return math.inf, math.inf, 0.0
    if way.is_ruled:
        fees, idle_min = at_stations(instance, vehicle, way, here, leave_min, instance.kg[visit])
    cost = (km[here, way.first] + way.km + km[way.last, end]) * vehicle.cost_per_km + fees
    return cost, minutes[here, way.first] + way.minutes + minutes[way.last, end], idle_min


@inline_kernel
def _confirmed(
    instance: Instance, work: Work, visit: int, found: Insertion, best: Insertion
) -> Insertion:
    """Return `found` at its true cost, if the rules allow it and that still beats `best`."""
    v, spare = found.vehicle, len(instance.vehicles)
    size = write_with(instance, work, visit, found, spare)
    cost, is_allowed, _, _ = judge(instance, work, v, spare, size)
    added = cost - work.routes[v].cost - instance.nodes[visit].charge
    if not is_allowed or added >= best.added_cost:
        return best
    return Insertion(added, v, found.position, found.way)


@inline_kernel
def write_with(instance: Instance, work: Work, visit: int, where: Any, row: int) -> int:
    """Write into `row` the route of `where` with `visit` in it, and return its size."""
    old, new, size = work.stops[where.vehicle], work.stops[row], work.routes[where.vehicle].size
    stations = instance.ways[where.way].size if where.way >= 0 else 0
    for position in range(size, where.position - 1 if row == where.vehicle else 0, -1):
        new[position + (1 + stations) * (position >= where.position)].node = old[position].node
    new[where.position].node = visit
    for i in range(stations):
        new[where.position + 1 + i].node = instance.ways[where.way].stations[i]
    return size + 1 + stations
