"""Finding where in the plan one visit costs least.

A visit can go into a route in three ways: into a trip that has room for it, as a new trip after the
last, or into a full trip with an unload of its own behind it. Each function here takes the best
insertion so far and returns it, or a better one. The tests at a position run from the cheapest to
the dearest, so most positions are ruled out by their distance alone.
"""

import math
from typing import Any, NamedTuple

from ...jit import inline_kernel, inner_kernel
from ..instance import NEW, NO_SEQUENCE, NO_VEHICLE, TOLERANCE, Instance, NodeRow, VehicleRow
from .estimates import (
    added_changes,
    added_fees,
    added_labour_cost,
    added_range_cost,
    added_time_cost,
    credit_for_load,
)
from .labels import fees_and_wait, km_via, minutes_via, overload_cost
from .random import below, chance
from .route import evaluate, list_idle
from .rules import covers, driving_min, opening_min, penalty, waiting_cost
from .timing import counts_duty
from .workspace import Workspace

_BLINK = 0.01
"""The chance of overlooking a position, which keeps the greedy choice from repeating itself."""
_NEW_TRIP_BIAS = 1e-9
"""For each stop of a route. Of two equal new trips, that of the shorter route wins."""
_POSITIONS_NEEDED = 3
"""Beside a route's stops and a station for each stream: its two ends, and the visit."""


class Insertion(NamedTuple):
    """Where a visit can go, and at what cost."""

    added_cost: float
    vehicle: int
    """`NO_VEHICLE` while nothing has been found."""
    position: int
    """The one that the visit gets. What is there now moves back."""
    sequence: int
    """The stations that come with the visit and follow it, or `NO_SEQUENCE`."""


class _Positions(NamedTuple):
    """Those from `first` to `last` in the route of a vehicle, both included."""

    vehicle: int
    first: int
    last: int


class _WayHome(NamedTuple):
    """From a route's last visit to its end."""

    cost: float
    """Of distance and fees. It is infinite if some of the visit's waste stays aboard."""
    km: float
    busy_min: float
    """Driving and unloading."""
    wait_min: float


@inner_kernel
def cheapest_insertion(
    instance: Instance,
    workspace: Workspace,
    visit: int,
    neighbours: int,
    confirms: bool,
    limit: float,
) -> Insertion:
    """Find where `visit` costs least. What costs `limit` or more is not found.

    The routes of so many of its `neighbours`, those just changed and unused vehicles are tried
    first, and others only if no trip of those has room. If it `confirms`, the rules check and price
    each find.
    """
    node = instance.nodes[visit]
    best = Insertion(limit - node.charge, NO_VEHICLE, 0, NO_SEQUENCE)
    candidates = _list_candidates(instance, workspace, node, neighbours)

    # Beside the nearest request is likely to be cheap, which rules most later positions out.
    v, position = _nearest_served(instance, workspace, node)
    if v != NO_VEHICLE and _may_take(instance, workspace, v, node):
        beside = _Positions(v, position, position + 1)
        best = _into_a_trip(instance, workspace, visit, beside, best, confirms)

    for v in workspace.candidates[:candidates]:
        if _may_take(instance, workspace, v, node):
            best = _into_route(instance, workspace, visit, v, best, confirms)

    # The other routes, from a random one on. Without a limit, the visit has to go somewhere, so
    # all may be tried.
    fleet_size = len(workspace.fleet)
    others = fleet_size if limit == math.inf else min(neighbours, fleet_size)
    if others > 0 and not _needs_no_unload(best):
        first = candidates + below(workspace.random, fleet_size)
        for i in range(first, first + others):
            v = workspace.fleet[i % fleet_size]
            if _is_untried(workspace, v) and _may_take(instance, workspace, v, node):
                best = _into_route(instance, workspace, visit, v, best, confirms)
                if _needs_no_unload(best):
                    break

    added_cost = math.inf if best.vehicle == NO_VEHICLE else best.added_cost + node.charge
    return Insertion(added_cost, best.vehicle, best.position, best.sequence)


@inline_kernel
def _needs_no_unload(found: Insertion) -> bool:
    return found.vehicle != NO_VEHICLE and found.sequence == NO_SEQUENCE


@inline_kernel
def _is_untried(workspace: Workspace, v: int) -> bool:
    """Tell whether a vehicle is in use, and was not among the candidates."""
    route = workspace.routes[v]
    return route.size > 0 and route.last_scan != workspace.state[0].scan


@inline_kernel
def _nearest_served(instance: Instance, workspace: Workspace, node: NodeRow) -> tuple[int, int]:
    """Return the vehicle and the position of the nearest request that is on a route that day."""
    for request in instance.near[node.request]:
        placement = workspace.placements[request, node.day]
        if placement.vehicle != NO_VEHICLE:
            return placement.vehicle, placement.position
    return NO_VEHICLE, 0


@inline_kernel
def _list_candidates(
    instance: Instance, workspace: Workspace, node: NodeRow, neighbours: int
) -> int:
    """List the vehicles to try first in `workspace.candidates`, and return their number."""
    state = workspace.state[0]
    list_idle(instance, workspace)
    state.scan += 1
    count = 0
    for rank in range(min(neighbours, instance.near.shape[1])):
        neighbour = instance.near[node.request, rank]
        count = _list_once(workspace, count, workspace.placements[neighbour, node.day].vehicle)
    for i in range(state.touched_count):
        count = _list_once(workspace, count, workspace.touched[i])
    for i in range(state.idle_count):
        count = _list_once(workspace, count, workspace.idle[i])
    return count


@inline_kernel
def _list_once(workspace: Workspace, count: int, v: int) -> int:
    """Add `v` to the candidates unless it is one, or is `NO_VEHICLE`. Return the new count.

    The processor could not predict a branch here. So `v` is always written, and counted if new.
    """
    spare_row, scan = len(workspace.routes) - 1, workspace.state[0].scan
    route = workspace.routes[spare_row if v == NO_VEHICLE else v]
    is_new = (v != NO_VEHICLE) & (route.last_scan != scan)
    route.last_scan = scan
    workspace.candidates[count] = v
    return count + int(is_new)


@inline_kernel
def _may_take(instance: Instance, workspace: Workspace, v: int, node: NodeRow) -> bool:
    """Tell whether vehicle `v` could make one more visit, at whatever position."""
    route, vehicle = workspace.routes[v], instance.vehicles[v]
    state = workspace.state[0]
    is_closed = route.size == 0 and vehicle.type == state.closed_type
    if is_closed or state.opened_vehicle not in (NO_VEHICLE, v):
        return False
    streams = len(workspace.aboard_kg)
    has_room = route.kg + node.total_kg <= vehicle.most_kg + TOLERANCE
    has_room &= route.size + streams + _POSITIONS_NEEDED < workspace.stops.shape[1]
    return instance.may_serve[node.access, v] and has_room and route.served < vehicle.most_stops


@inner_kernel
def _into_route(
    instance: Instance, workspace: Workspace, visit: int, v: int, best: Insertion, confirms: bool
) -> Insertion:
    """Try `visit` in route `v`, in each of the three ways."""
    route = workspace.routes[v]
    anywhere = _Positions(v, 1, route.size + 1)
    best = _into_a_trip(instance, workspace, visit, anywhere, best, confirms)
    best = _as_a_last_trip(instance, workspace, visit, v, best, confirms)
    if workspace.state[0].may_split_trips and not (confirms or route.pays_fees):
        best = _splitting_a_trip(instance, workspace, visit, v, best)
    return best


@inline_kernel
def _into_a_trip(
    instance: Instance,
    workspace: Workspace,
    visit: int,
    positions: _Positions,
    best: Insertion,
    confirms: bool,
) -> Insertion:
    """Try `visit` at some positions of a route, leaving its unloads as they are."""
    v, first, last = positions
    stops, vehicle = workspace.stops[v], instance.vehicles[v]
    node = instance.nodes[visit]
    km_to = instance.km_from[vehicle.profile, node.place]
    km_onward = instance.km[vehicle.profile, node.place]
    cost_per_km = vehicle.cost_per_km
    is_old = instance.change_cost > 0 and node.was_vehicle != NEW
    credit = credit_for_load(vehicle, workspace, node)
    while first <= min(last, workspace.routes[v].size):
        trip_end = stops[first].trip_end
        trip_cost = _overload_in_trip(instance, workspace, visit, v, trip_end)
        if trip_cost == 0 or trip_cost - credit < best.added_cost:
            trip_cost -= credit
            if workspace.routes[v].pays_fees:
                trip_cost += added_fees(instance, workspace, visit, v, trip_end)
            if is_old:  # at best, it gives another old stop its old predecessor back
                trip_cost -= instance.change_cost
            for position in range(first, min(trip_end, last) + 1):
                km = km_to[stops[position - 1].place] + km_onward[stops[position].place]
                added_km = km - stops[position].km
                cost = trip_cost + added_km * cost_per_km
                if cost >= best.added_cost:
                    continue
                cost += added_range_cost(vehicle, workspace, v, added_km)
                if cost < best.added_cost:
                    promising = Insertion(cost, v, position, NO_SEQUENCE)
                    best = _at_position(instance, workspace, visit, promising, best, confirms)
        first = trip_end + 1
    return best


@inline_kernel
def _overload_in_trip(
    instance: Instance, workspace: Workspace, visit: int, v: int, trip_end: int
) -> float:
    """Return the penalty for adding the load of `visit` to a trip: 0 if it fits."""
    cost = 0.0
    for stream in range(instance.kg.shape[1]):
        kg, capacity_kg = instance.kg[visit, stream], instance.capacity_kg[v, stream]
        excess_kg = kg - workspace.room_kg[v, trip_end, stream]
        cost += overload_cost(kg, excess_kg, capacity_kg, workspace.state[0].penalty_per_kg)
    return cost


@inline_kernel
def _at_position(
    instance: Instance,
    workspace: Workspace,
    visit: int,
    promising: Insertion,
    best: Insertion,
    confirms: bool,
) -> Insertion:
    """Add the costs of time and of changes to an insertion that is cheap by load and distance."""
    cost, v, position, _ = promising
    node, per_min = instance.nodes[visit], workspace.state[0].penalty_per_min
    # It may be too late here even if no drive took any time.
    window_missed_min = workspace.times[v, position - 1].leave_min - node.closes_min
    if penalty(window_missed_min, per_min) >= best.added_cost - cost:
        return best
    next_missed_min = node.opens_min + node.stay_min - workspace.times[v, position].latest_min
    if penalty(next_missed_min, per_min) >= best.added_cost - cost:
        return best
    if instance.change_cost > 0 and node.was_vehicle != NEW:
        # The 1 takes back the refund that `_into_a_trip` assumed.
        cost += instance.change_cost * (1 + added_changes(instance, workspace, node, v, position))
    next_place = workspace.stops[v, position].place
    onward_min = instance.minutes[instance.vehicles[v].profile, node.place, next_place]
    limit = best.added_cost - cost
    cost += added_time_cost(instance, workspace, node, v, position, onward_min, limit)
    if cost < best.added_cost and not chance(workspace.random, _BLINK):
        found = Insertion(cost, v, position, NO_SEQUENCE)
        return _confirmed(instance, workspace, visit, found, best) if confirms else found
    return best


@inline_kernel
def _as_a_last_trip(
    instance: Instance, workspace: Workspace, visit: int, v: int, best: Insertion, confirms: bool
) -> Insertion:
    """Try `visit` after the last unload of a route, or in an unused vehicle."""
    vehicle, node = instance.vehicles[v], instance.nodes[visit]
    size, state = workspace.routes[v].size, workspace.state[0]
    last_place = workspace.stops[v, size].place
    km = instance.km_from[vehicle.profile, node.place, last_place] - workspace.stops[v, size + 1].km
    cost = km * vehicle.cost_per_km + (size * _NEW_TRIP_BIAS if size else vehicle.fixed_cost)
    cost -= credit_for_load(vehicle, workspace, node)
    # A way home by a station is seldom shorter than the direct one, and only `confirms` looks.
    home_km = 0.0 if confirms else instance.km[vehicle.profile, node.place, vehicle.end]
    if cost + home_km * vehicle.cost_per_km >= best.added_cost:
        return best

    before = workspace.times[v, size]
    quickest_to_min = instance.minutes_from[vehicle.profile, node.place, last_place]
    to_min = driving_min(instance, before.leave_min, quickest_to_min)
    begin_min = opening_min(instance, node, before.leave_min + to_min)
    cost += waiting_cost(node, begin_min)
    if instance.change_cost > 0 and node.was_vehicle != NEW:
        cost += instance.change_cost * added_changes(instance, workspace, node, v, size + 1)
    for stream in range(instance.kg.shape[1]):
        kg, capacity_kg = instance.kg[visit, stream], instance.capacity_kg[v, stream]
        cost += overload_cost(kg, kg - capacity_kg, capacity_kg, state.penalty_per_kg)
    if cost >= best.added_cost or begin_min > node.closes_min + TOLERANCE:
        return best

    leave_min = begin_min + node.stay_min
    # After a visit with no waste, the truck may also drive straight home. That is tried first.
    first = vehicle.first_sequence if node.streams else vehicle.first_sequence - 1
    for s in range(first, vehicle.end_sequence):
        sequence = s if s >= vehicle.first_sequence else NO_SEQUENCE
        home = _drive_home(instance, vehicle, visit, sequence, leave_min)
        finish_min = leave_min + home.busy_min + home.wait_min
        home_cost = home.cost + penalty(finish_min - vehicle.due_min, state.penalty_per_min)
        home_cost += added_range_cost(vehicle, workspace, v, km + home.km)
        if home_cost == math.inf:
            continue
        if counts_duty(vehicle):
            busy_to_visit_min = before.busy_min + to_min
            depart_by_min = min(before.depart_by_min, node.closes_min - busy_to_visit_min)
            busy_min = busy_to_visit_min + node.stay_min + home.busy_min
            home_cost += added_labour_cost(
                instance, workspace, v, busy_min, finish_min, depart_by_min
            )
        if cost + home_cost < best.added_cost:
            found = Insertion(cost + home_cost, v, size + 1, sequence)
            best = _confirmed(instance, workspace, visit, found, best) if confirms else found
    return best


@inline_kernel
def _drive_home(
    instance: Instance, vehicle: VehicleRow, visit: int, s: int, leave_min: float
) -> _WayHome:
    """Follow a truck from `visit` through sequence `s` to its end."""
    km, minutes = instance.km[vehicle.profile], instance.minutes[vehicle.profile]
    here, end = instance.nodes[visit].place, vehicle.end
    if s == NO_SEQUENCE:
        return _WayHome(km[here, end] * vehicle.cost_per_km, km[here, end], minutes[here, end], 0.0)
    sequence = instance.sequences[s]
    if not covers(sequence.empties, instance.nodes[visit].streams):
        return _WayHome(math.inf, 0.0, math.inf, 0.0)
    fees = wait_min = 0.0
    if sequence.has_hours_or_fee:
        load_kg = instance.kg[visit]
        fees, wait_min = fees_and_wait(instance, vehicle, sequence, here, leave_min, load_kg)
    home_km = km_via(km, here, sequence, end)
    cost = home_km * vehicle.cost_per_km + fees
    return _WayHome(cost, home_km, minutes_via(minutes, here, sequence, end), wait_min)


@inner_kernel
def _splitting_a_trip(
    instance: Instance, workspace: Workspace, visit: int, v: int, best: Insertion
) -> Insertion:
    """Try `visit`, with an unload after it, inside the trips that have no room for it."""
    stops = workspace.stops[v]
    # By stream: the overload with `visit` and the part of the trip before the position at hand.
    excess_kg = workspace.aboard_kg  # borrowed as scratch space
    overfull = 0  # the streams for which the whole trip has no room
    for position in range(workspace.routes[v].size, 0, -1):
        node = stops[position].node
        if node < instance.visits:
            for stream in range(len(excess_kg)):
                excess_kg[stream] -= instance.kg[node, stream]
        else:
            overfull = 0
            for stream in range(len(excess_kg)):
                room_kg = workspace.room_kg[v, position, stream]
                excess_kg[stream] = instance.kg[visit, stream] - room_kg
                if excess_kg[stream] > TOLERANCE:
                    overfull |= 1 << stream
        fits = True
        for stream in range(len(excess_kg)):
            fits &= excess_kg[stream] <= TOLERANCE
        if overfull and fits:
            best = _with_an_unload(instance, workspace, visit, v, position, overfull, best)
    return best


@inline_kernel
def _with_an_unload(
    instance: Instance,
    workspace: Workspace,
    visit: int,
    v: int,
    position: int,
    streams: int,
    best: Insertion,
) -> Insertion:
    """Try `visit` at `position`, followed by each station sequence that empties `streams`."""
    vehicle, node = instance.vehicles[v], instance.nodes[visit]
    km, minutes = instance.km[vehicle.profile], instance.minutes[vehicle.profile]
    following = workspace.stops[v, position]
    more_km = km[workspace.stops[v, position - 1].place, node.place] - following.km
    if (more_km + km[node.place, following.place]) * vehicle.cost_per_km >= best.added_cost:
        return best
    for s in range(vehicle.first_sequence, vehicle.end_sequence):
        sequence = instance.sequences[s]
        to_last_km = more_km + km[node.place, sequence.first_place] + sequence.km
        added_km = to_last_km + km[sequence.last_place, following.place]
        cost = added_km * vehicle.cost_per_km + added_range_cost(vehicle, workspace, v, added_km)
        is_suitable = covers(sequence.empties, streams) and not sequence.has_hours_or_fee
        if cost < best.added_cost and is_suitable:
            onward_min = minutes_via(minutes, node.place, sequence, following.place)
            limit = best.added_cost - cost
            cost += added_time_cost(instance, workspace, node, v, position, onward_min, limit)
            if cost < best.added_cost:
                best = Insertion(cost, v, position, s)
    return best


@inner_kernel
def _confirmed(
    instance: Instance, workspace: Workspace, visit: int, found: Insertion, best: Insertion
) -> Insertion:
    """Return `found` at its true cost, if the rules allow it and that still beats `best`."""
    v, spare_row = found.vehicle, len(instance.vehicles)
    size = write_with_visit(instance, workspace, visit, found, spare_row)
    route = evaluate(instance, workspace, v, spare_row, size)
    added_cost = route.cost - workspace.routes[v].cost - instance.nodes[visit].charge
    if not route.is_allowed or added_cost >= best.added_cost:
        return best
    return Insertion(added_cost, v, found.position, found.sequence)


@inline_kernel
def write_with_visit(
    instance: Instance, workspace: Workspace, visit: int, where: Any, row: int
) -> int:
    """Write into `row` a route with `visit` in it, and return its size.

    `where` is an `Insertion` or an `InsertionRow`. The row may be the route's own.
    """
    old, new = workspace.stops[where.vehicle], workspace.stops[row]
    size = workspace.routes[where.vehicle].size
    stations = station_count(instance, where.sequence)
    for position in range(size, where.position - 1, -1):
        new[position + 1 + stations].node = old[position].node
    if row != where.vehicle:
        for position in range(1, where.position):
            new[position].node = old[position].node
    new[where.position].node = visit
    for i in range(stations):
        new[where.position + 1 + i].node = instance.sequences[where.sequence].stations[i]
    return size + 1 + stations


@inline_kernel
def station_count(instance: Instance, s: int) -> int:
    """Return the size of sequence `s`, which may be `NO_SEQUENCE`."""
    return 0 if s == NO_SEQUENCE else instance.sequences[s].size
