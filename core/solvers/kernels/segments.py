"""Choosing two segments of route to exchange.

Every move of `exchange.py` is a pair of segments that trade places. That one form covers the
classic neighbourhoods:

- a segment against an empty one relocates it (or-opt);
- a segment against its own reversal turns it round (2-opt);
- two strings of visits against each other swap them (cross exchange);
- the tails of two routes against each other join their heads to new tails (2-opt*);
- whole trips or whole routes against each other give them to other trucks.
"""

import math
from enum import IntEnum
from typing import NamedTuple

from ...jit import inline_kernel
from ..instance import NO_VEHICLE, TOLERANCE, Instance
from .random import below, chance, draw, uniform, weighted
from .route import list_idle, placement_of, trip_start
from .rules import penalty
from .workspace import PlacementRow, Workspace

_NEIGHBOURS = 12
"""How many of a request's nearest a neighbour move chooses from."""
_MOST_RELOCATED = 3
_MOST_SWAPPED = 6
"""Visits in the first of two swapped strings. Short ones are drawn more often."""
_REVERSED_TRIP_SHARE = 0.4
"""Of the trips that move: these are also turned round."""
_TAIL_SWAP_SHARE = 0.5
"""Of the tails that move: these get a tail in return, and the others go in between two trips."""
_MOST_IDLE_SHARE = 0.7
"""Of the trip moves: so many go to an unused vehicle, if there are very many types of those."""
_IDLE_TYPES_AT_HALF = 4
"""With so many unused types for each day, it is half that share."""
_TRIES_A_DAY = 4
"""For drawing a vehicle that works on the right day."""


class Segment(NamedTuple):
    """The positions in `range(first, end)` of a route. An empty one marks a gap."""

    vehicle: int
    first: int
    end: int
    is_reversed: bool
    """It is turned round when it moves."""


class DrawParams(NamedTuple):
    """How segments are drawn, and screened."""

    draws: int
    """With more than one, the first whose estimated cost is low enough is taken."""
    swap_share: float
    """Of the neighbour moves: these swap two strings of about the same weight."""
    has_single_trips: bool
    """No unload can make room, so the estimate charges for an overload."""


class _NeighbourMove(IntEnum):
    """Ways to put a neighbour right after a visit. In one route, all but the first are 2-opt."""

    RELOCATE = 0
    """Move the neighbour there, alone or with a few visits that follow it."""
    SWAP_TRIP_TAIL_FOR_HEAD = 1
    """Trade the rest of the visit's trip for the neighbour's trip up to it, both reversed."""
    SWAP_TRIP_TAILS = 2
    """Trade the rest of the visit's trip for the neighbour's trip from it on."""
    SWAP_ROUTE_TAILS = 3
    """Trade the rest of the visit's route for the neighbour's route from it on."""


class _TripMove(IntEnum):
    """Ways to move the trip of a visit, or more, to a random vehicle. That may be its own."""

    REVERSE_TRIP = 0
    RELOCATE_TRIP = 1
    SWAP_TRIPS = 2
    SWAP_ROUTES = 3
    MOVE_TAIL_FROM_TRIP = 4
    """Move the route from the start of the visit's trip on."""
    MOVE_TAIL_FROM_VISIT = 5


_NEIGHBOUR_MOVES = weighted(dict.fromkeys(_NeighbourMove, 1))
_TRIP_MOVES = weighted(
    {
        _TripMove.REVERSE_TRIP: 1,
        _TripMove.RELOCATE_TRIP: 2,
        _TripMove.SWAP_TRIPS: 2,
        _TripMove.SWAP_ROUTES: 1,
        _TripMove.MOVE_TAIL_FROM_TRIP: 1,
        _TripMove.MOVE_TAIL_FROM_VISIT: 1,
    }
)


@inline_kernel
def neighbour_move(
    instance: Instance, workspace: Workspace, visit: int, swap_share: float
) -> tuple[Segment, Segment]:
    """Draw two segments whose exchange puts a near visit right beside `visit`."""
    request, day = instance.nodes[visit].request, instance.nodes[visit].day
    rank = below(workspace.random, min(_NEIGHBOURS, instance.near.shape[1]))
    neighbour = instance.near[request, rank]
    move = draw(workspace.random, _NEIGHBOUR_MOVES)
    ours, theirs = workspace.placements[request, day], workspace.placements[neighbour, day]
    v, position = ours.vehicle, ours.position
    other_v, other_position = theirs.vehicle, theirs.position
    if other_v == NO_VEHICLE or neighbour == request:  # no visit moves, but the unloads may
        return _gap_before(v, position), _gap_before(v, position)
    if swap_share > 0 and chance(workspace.random, swap_share):
        return _swap_strings(instance, workspace, ours, theirs)
    other_trip_end = workspace.stops[other_v, other_position].trip_end
    if move == _NeighbourMove.RELOCATE:
        end = min(other_position + 1 + below(workspace.random, _MOST_RELOCATED), other_trip_end)
        return _gap_before(v, position + 1), Segment(other_v, other_position, end, False)
    if v == other_v:
        earlier, later = min(position, other_position), max(position, other_position)
        between = Segment(v, earlier + 1, later + 1, True)
        return between, between
    trip_end = workspace.stops[v, position].trip_end
    if move == _NeighbourMove.SWAP_TRIP_TAIL_FOR_HEAD:
        other_trip_start = trip_start(instance, workspace, other_v, other_position)
        other_head = Segment(other_v, other_trip_start, other_position + 1, True)
        return Segment(v, position + 1, trip_end, True), other_head
    if move == _NeighbourMove.SWAP_TRIP_TAILS:
        other_tail = Segment(other_v, other_position, other_trip_end, False)
        return Segment(v, position + 1, trip_end, False), other_tail
    return tail(workspace, v, position + 1), tail(workspace, other_v, other_position)


@inline_kernel
def _swap_strings(
    instance: Instance, workspace: Workspace, ours: PlacementRow, theirs: PlacementRow
) -> tuple[Segment, Segment]:
    """Draw a string beside our visit, and one of about its weight that begins or ends at theirs.

    Where trucks are full, few other exchanges fit.
    """
    random, stops = workspace.random, workspace.stops[ours.vehicle]
    length = 1 + int(uniform(random) ** 2 * _MOST_SWAPPED)
    follows_ours, begins_at_theirs = chance(random, 0.5), chance(random, 0.5)
    if follows_ours:
        first = ours.position + 1
        end = min(first + length, stops[first].trip_end)
    else:
        first = end = ours.position
        while first > end - length and stops[first - 1].node < instance.visits:
            first -= 1
    one = Segment(ours.vehicle, first, end, chance(random, 0.5))
    kg = _kg(workspace, one)
    first, end = _string_weighing(instance, workspace, theirs, kg, begins_at_theirs)
    if ours.vehicle == theirs.vehicle and first <= one.end and one.first <= end:
        nothing = _gap_before(ours.vehicle, ours.position)
        return nothing, nothing
    return one, Segment(theirs.vehicle, first, end, follows_ours != begins_at_theirs)


@inline_kernel
def _string_weighing(
    instance: Instance, workspace: Workspace, origin: PlacementRow, kg: float, grows_forwards: bool
) -> tuple[int, int]:
    """Grow a string from one visit while that brings it nearer to `kg`, and return its range."""
    stops = workspace.stops[origin.vehicle]
    first, end = origin.position, origin.position + 1
    while True:
        node = stops[end if grows_forwards else first - 1].node
        missing_kg = kg - (stops[end].collected_kg - stops[first].collected_kg)
        if node >= instance.visits or instance.nodes[node].total_kg >= 2 * missing_kg:
            return first, end
        if grows_forwards:
            end += 1
        else:
            first -= 1


@inline_kernel
def trip_move(instance: Instance, workspace: Workspace, visit: int) -> tuple[Segment, Segment]:
    """Draw the trip, the tail or the whole route of `visit`, and a segment to trade it for."""
    placement = placement_of(instance, workspace, visit)
    v, other_v = placement.vehicle, _some_vehicle(instance, workspace, instance.nodes[visit].day)
    trip = _trip_at(instance, workspace, v, placement.position)
    other_position = 1 + below(workspace.random, workspace.routes[other_v].size + 1)
    other_trip = _trip_at(instance, workspace, other_v, other_position)
    before_other_trip = _gap_before(other_v, other_trip.first)
    move = draw(workspace.random, _TRIP_MOVES)
    if move == _TripMove.REVERSE_TRIP:
        reversed_trip = Segment(v, trip.first, trip.end, True)
        return reversed_trip, reversed_trip
    if move == _TripMove.RELOCATE_TRIP:
        return trip, before_other_trip
    if move == _TripMove.SWAP_TRIPS:
        return trip, other_trip
    if move == _TripMove.SWAP_ROUTES:
        return tail(workspace, v, 1), tail(workspace, other_v, 1)
    cut = trip.first if move == _TripMove.MOVE_TAIL_FROM_TRIP else placement.position
    if chance(workspace.random, _TAIL_SWAP_SHARE):
        return tail(workspace, v, cut), tail(workspace, other_v, other_trip.first)
    return tail(workspace, v, cut), before_other_trip


@inline_kernel
def _some_vehicle(instance: Instance, workspace: Workspace, day: int) -> int:
    """Pick a vehicle of `day`. The more types are unused, the more often it is one of those."""
    list_idle(instance, workspace)
    random, idle_count = workspace.random, workspace.state[0].idle_count
    weight_of_all = idle_count + _IDLE_TYPES_AT_HALF * instance.days
    picks_idle = uniform(random) * weight_of_all < _MOST_IDLE_SHARE * idle_count
    for _ in range(_TRIES_A_DAY * instance.days):
        if picks_idle:
            v = workspace.idle[below(random, idle_count)]
        else:
            member = workspace.members[below(random, len(workspace.members))]
            v = workspace.placements[instance.nodes[member].request, day].vehicle
        if v != NO_VEHICLE and instance.vehicles[v].day == day:
            return v
    return workspace.fleet[below(random, len(workspace.fleet))]


@inline_kernel
def _trip_at(instance: Instance, workspace: Workspace, v: int, position: int) -> Segment:
    first = trip_start(instance, workspace, v, position)
    end = workspace.stops[v, position].trip_end
    return Segment(v, first, end, chance(workspace.random, _REVERSED_TRIP_SHARE))


@inline_kernel
def _gap_before(v: int, position: int) -> Segment:
    return Segment(v, position, position, False)


@inline_kernel
def head(v: int, end: int) -> Segment:
    """Return route `v` before the position `end`."""
    return Segment(v, 1, end, False)


@inline_kernel
def tail(workspace: Workspace, v: int, first: int) -> Segment:
    """Return route `v` from the position `first` on."""
    return Segment(v, first, workspace.routes[v].size + 1, False)


@inline_kernel
def estimated_cost(
    instance: Instance, workspace: Workspace, one: Segment, other: Segment, has_single_trips: bool
) -> float:
    """Guess what an exchange adds, from the legs at the segments' ends.

    With single trips, the legs within them and the penalties for overloads count too.
    It is infinity if a segment would plainly be late, or if nothing would change.
    """
    if one == other and one.end - one.first < 2:
        return math.inf
    cost = _cost_of_new_legs(instance, workspace, one, other)
    if one != other:
        cost += _cost_of_new_legs(instance, workspace, other, one)
    v, other_v = one.vehicle, other.vehicle
    if v == other_v or not has_single_trips:
        return cost
    dearer_per_km = instance.vehicles[v].cost_per_km - instance.vehicles[other_v].cost_per_km
    cost += dearer_per_km * (_km_within(workspace, other) - _km_within(workspace, one))
    more_kg = _kg(workspace, other) - _kg(workspace, one)
    cost += _added_penalty(instance, workspace, v, more_kg)
    return cost + _added_penalty(instance, workspace, other_v, -more_kg)


@inline_kernel
def _kg(workspace: Workspace, segment: Segment) -> float:
    stops = workspace.stops[segment.vehicle]
    return stops[segment.end].collected_kg - stops[segment.first].collected_kg


@inline_kernel
def _km_within(workspace: Workspace, segment: Segment) -> float:
    stops, last = workspace.stops[segment.vehicle], max(segment.first, segment.end - 1)
    return stops[last].driven_km - stops[segment.first].driven_km


@inline_kernel
def _added_penalty(instance: Instance, workspace: Workspace, v: int, more_kg: float) -> float:
    """Return the least that `more_kg` add to the penalty of a route of one trip."""
    route, per_kg = workspace.routes[v], workspace.state[0].penalty_per_kg
    excess_kg = route.kg + more_kg
    for stream in range(instance.kg.shape[1]):
        excess_kg -= instance.capacity_kg[v, stream]
    return penalty(excess_kg, per_kg) - penalty(route.excess_kg, per_kg)


@inline_kernel
def _cost_of_new_legs(
    instance: Instance, workspace: Workspace, old: Segment, new: Segment
) -> float:
    """Price the legs into and out of `new` in the place of `old`, less the old legs."""
    vehicle, stops = instance.vehicles[old.vehicle], workspace.stops[old.vehicle]
    km = instance.km[vehicle.profile]
    before, after = stops[old.first - 1], stops[old.end]
    saved_km = after.km
    if old.end > old.first:
        saved_km += stops[old.first].km
    if new.end == new.first:
        return (km[before.place, after.place] - saved_km) * vehicle.cost_per_km
    enters, leaves = (new.end - 1, new.first) if new.is_reversed else (new.first, new.end - 1)
    first, last = workspace.stops[new.vehicle, enters], workspace.stops[new.vehicle, leaves]
    latest_min = instance.nodes[first.node].closes_min
    if new.end >= first.trip_end and not new.is_reversed:  # the rest of its trip comes along
        latest_min = workspace.times[new.vehicle, enters].latest_min
    to_min = instance.minutes[vehicle.profile, before.place, first.place]
    if workspace.times[old.vehicle, old.first - 1].leave_min + to_min > latest_min + TOLERANCE:
        return math.inf
    added_km = km[before.place, first.place] + km[last.place, after.place]
    return (added_km - saved_km) * vehicle.cost_per_km
