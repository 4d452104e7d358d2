"""Keeping what the search knows of a route true, and taking changes back.

A move changes a route in three steps. It calls `touch`, which saves the route as it was. It writes
the new nodes. And it calls `refresh`, which has the rules price the route and works out all that
the next move's estimates need. When the move is complete, the search calls `keep` or `undo`.
"""

import math
from typing import NamedTuple

from ...jit import inline_kernel, inner_kernel
from ...model.schema import Ints
from ..instance import NEW, NO_REQUEST, NO_VEHICLE, Instance, NodeRow, VehicleRow
from .rules import SOFT_FAULTS, RouteTimeline, beyond_tolerance, check_times, has_stream
from .timing import check_route, counts_duty
from .workspace import FEW_VISITS, STALE, UNTOUCHED, PlacementRow, RouteRow, Workspace

LATE_MIN_A_KM = 2.0
"""A search pays for a kilometre beyond a truck's range as for being so many minutes late."""


class Evaluation(NamedTuple):
    """A route as the search sees it."""

    cost: float
    """With the penalties, and the charges that only steer the search."""
    is_allowed: bool
    """It breaks no rule, or only those for which it pays a penalty."""
    excess_kg: float
    late_min: float
    km: float


@inline_kernel
def timeline_of(workspace: Workspace, row: int) -> RouteTimeline:
    """Return a view of the route in one row of the workspace."""
    return RouteTimeline(
        workspace.stops[row],
        workspace.times[row],
        workspace.breaks[row],
        workspace.room_kg[row],
        workspace.aboard_kg,
        workspace.state[0].penalty_per_min,
    )


@inner_kernel
def evaluate(instance: Instance, workspace: Workspace, v: int, row: int, size: int) -> Evaluation:
    """Apply the rules to the nodes in `row`, as driven by vehicle `v`."""
    timeline, state = timeline_of(workspace, row), workspace.state[0]
    # A loaded truck's way home is thorough too, as the search has nothing else to fall back on.
    is_thorough = instance.visits <= FEW_VISITS or size <= len(timeline.aboard_kg)
    loads, times = check_route(instance, v, timeline, size, is_thorough)
    cost = loads.cost + times.cost
    faults = loads.faults | times.faults
    if instance.change_cost > 0:
        previous = NO_REQUEST
        for position in range(1, size + 1):
            node = instance.nodes[timeline.stops[position].node]
            if node.was_vehicle != NEW:
                if is_changed(node, v, previous):
                    cost += instance.change_cost
                previous = node.request
    if state.penalty_per_kg == math.inf:
        return Evaluation(cost, faults == 0, 0.0, 0.0, loads.km)
    excess_km = beyond_tolerance(loads.km - instance.vehicles[v].longest_km)
    late_min = times.excess + excess_km * LATE_MIN_A_KM
    cost += loads.excess_kg * state.penalty_per_kg + late_min * state.penalty_per_min
    return Evaluation(cost, faults & ~SOFT_FAULTS == 0, loads.excess_kg, late_min, loads.km)


@inline_kernel
def is_changed(node: NodeRow, v: int, previous: int) -> bool:
    """Tell whether an old stop has another truck, or follows another of the old stops."""
    return node.was_vehicle != v or node.was_after != previous


@inner_kernel
def refresh(instance: Instance, workspace: Workspace, v: int) -> bool:
    """Work out all about route `v` from its nodes, and tell whether the search may have it."""
    route, vehicle = workspace.routes[v], instance.vehicles[v]
    timeline, state = timeline_of(workspace, v), workspace.state[0]
    new = evaluate(instance, workspace, v, v, route.size)
    if timeline.times[0].leave_min > vehicle.ready_min:  # the estimates need the earliest times
        check_times(instance, v, timeline, route.size, vehicle.ready_min)
    if route.size == 0 and vehicle.streams == 0:  # an unused vehicle goes nowhere
        new = Evaluation(0.0, True, 0.0, 0.0, 0.0)
        timeline.stops[1].km = timeline.times[1].drive_min = timeline.times[1].rest_min = 0.0
    if route.is_used != (route.size > 0):
        route.is_used = route.size > 0
        state.idle_count = STALE
    _sum_up_backwards(instance, workspace, v, timeline)
    if counts_duty(vehicle):
        _sum_up_duty(instance, route, vehicle, timeline)
    state.cost += new.cost - route.cost
    state.overloaded_routes += int(new.excess_kg > 0) - int(route.excess_kg > 0)
    state.late_routes += int(new.late_min > 0) - int(route.late_min > 0)
    route.cost = new.cost
    route.excess_kg = new.excess_kg
    route.late_min = new.late_min
    route.km = new.km
    return new.is_allowed


@inline_kernel
def _sum_up_backwards(
    instance: Instance, workspace: Workspace, v: int, timeline: RouteTimeline
) -> None:
    """Note at each stop what the rest of the route means for it, and where each visit now is.

    That is its `trip_end`, `latest_min` and `delay_cost_per_min`, and the room left in its trip.
    """
    route, room_kg = workspace.routes[v], timeline.room_kg
    end = route.size + 1
    trip_end = timeline.stops[end].trip_end = end
    latest_min = timeline.times[end].latest_min = instance.vehicles[v].due_min
    delay_cost_per_min = timeline.times[end].delay_cost_per_min = 0.0
    for stream in range(room_kg.shape[1]):
        room_kg[end, stream] = -math.inf  # nothing may be taken on after the last unload
    served, kg = 0, 0.0
    is_linear = True
    pays_fees = charges_waits = False
    for position in range(route.size, 0, -1):
        stop = timeline.stops[position]
        time, following = timeline.times[position], timeline.times[position + 1]
        node = instance.nodes[stop.node]
        if stop.node < instance.visits:
            placement = workspace.placements[node.request, node.day]
            placement.vehicle = v
            placement.position = position
            served += 1
            kg += node.total_kg
        else:
            for stream in range(room_kg.shape[1]):
                if not has_stream(node.streams, stream):  # it stays aboard for the next trip too
                    room_kg[position, stream] = room_kg[trip_end, stream]
            trip_end = position
            pays_fees |= node.fee_per_kg > 0
        onward_min = node.stay_min + following.rest_min + following.drive_min
        latest_min = max(node.opens_min, min(node.closes_min, latest_min - onward_min))
        charges_waits |= node.wait_cost_per_min > 0
        if time.begin_min > time.arrival_min:  # a wait for a window swallows a small delay
            delay_cost_per_min = 0.0
            is_linear &= not charges_waits
        elif time.begin_min >= node.since_min:
            delay_cost_per_min += node.wait_cost_per_min
        elif node.wait_cost_per_min > 0:  # its charge has yet to start
            is_linear = False
        stop.trip_end = trip_end
        time.latest_min = latest_min
        time.delay_cost_per_min = delay_cost_per_min
    route.served = served
    route.kg = kg
    route.pays_fees = pays_fees
    route.is_linear = is_linear
    route.charges_waits = charges_waits


@inline_kernel
def _sum_up_duty(
    instance: Instance, route: RouteRow, vehicle: VehicleRow, timeline: RouteTimeline
) -> None:
    """Note at each stop its `busy_min`, `depart_by_min` and `finish_min`.

    They are the duration segments before and after it, which give the least time on duty of a
    changed route in constant time.
    """
    busy_min = timeline.times[0].busy_min = 0.0
    depart_by_min = timeline.times[0].depart_by_min = vehicle.leaves_by_min
    for position in range(1, route.size + 2):
        time, node = timeline.times[position], instance.nodes[timeline.stops[position].node]
        busy_min += time.rest_min + time.drive_min
        depart_by_min = time.depart_by_min = min(depart_by_min, node.closes_min - busy_min)
        busy_min = time.busy_min = busy_min + node.stay_min
    finish_min = -math.inf
    for position in range(route.size + 1, 0, -1):
        time, node = timeline.times[position], instance.nodes[timeline.stops[position].node]
        remaining_min = node.stay_min + busy_min - time.busy_min
        finish_min = time.finish_min = max(finish_min, node.opens_min + remaining_min)
    route.duty_min = max(busy_min, finish_min - max(depart_by_min, vehicle.ready_min))


@inline_kernel
def set_route(instance: Instance, workspace: Workspace, v: int, nodes: Ints) -> bool:
    """Give vehicle `v` the route `nodes`, and tell whether the search may have it."""
    touch(workspace, v)
    workspace.routes[v].size = len(nodes)
    for i in range(len(nodes)):
        workspace.stops[v, i + 1].node = nodes[i]
    return refresh(instance, workspace, v)


@inline_kernel
def touch(workspace: Workspace, v: int) -> None:
    """Save route `v` as it is, before its first change."""
    route, state = workspace.routes[v], workspace.state[0]
    if route.saved_size == UNTOUCHED:
        route.saved_size = route.size
        for i in range(route.size):
            workspace.saved_stops[v, i] = workspace.stops[v, i + 1].node
        workspace.touched[state.touched_count] = v
        state.touched_count += 1


@inline_kernel
def keep(workspace: Workspace) -> None:
    """Make the plan as it stands the one to go back to."""
    state = workspace.state[0]
    for i in range(state.touched_count):
        workspace.routes[workspace.touched[i]].saved_size = UNTOUCHED
    for i in range(state.unserved_count):
        workspace.saved_unserved[i] = workspace.unserved[i]
    state.saved_unserved_count = state.unserved_count
    state.saved_cost = state.cost
    state.touched_count = state.removed_count = 0
    state.closed_type = state.opened_vehicle = NO_VEHICLE


@inline_kernel
def undo(instance: Instance, workspace: Workspace) -> None:
    """Go back to the plan as it was at the last `keep`."""
    state = workspace.state[0]
    if instance.days > 1 or state.saved_unserved_count:  # a visit may be on none of the old routes
        for v in workspace.touched[: state.touched_count]:
            clear_placements(instance, workspace, v)
    for v in workspace.touched[: state.touched_count]:
        old_nodes = workspace.saved_stops[v, : workspace.routes[v].saved_size]
        set_route(instance, workspace, v, old_nodes)
    for i in range(state.saved_unserved_count):
        workspace.unserved[i] = workspace.saved_unserved[i]
    state.unserved_count = state.saved_unserved_count
    state.cost = state.saved_cost
    keep(workspace)


@inline_kernel
def is_valid(workspace: Workspace) -> bool:
    """Tell whether no route is overloaded or late."""
    return not (workspace.state[0].overloaded_routes or workspace.state[0].late_routes)


@inline_kernel
def placement_of(instance: Instance, workspace: Workspace, visit: int) -> PlacementRow:
    """Return where the request of `visit` is served on the day of `visit`."""
    node = instance.nodes[visit]
    return workspace.placements[node.request, node.day]


@inline_kernel
def clear_placements(instance: Instance, workspace: Workspace, v: int) -> None:
    """Forget that the visits of route `v` are on it."""
    for position in range(1, workspace.routes[v].size + 1):
        node = workspace.stops[v, position].node
        if node < instance.visits:
            placement_of(instance, workspace, node).vehicle = NO_VEHICLE


@inline_kernel
def list_idle(instance: Instance, workspace: Workspace) -> None:
    """Bring `workspace.idle` up to date: one unused vehicle of each type."""
    state = workspace.state[0]
    if state.idle_count != STALE:
        return
    state.scan += 1
    state.idle_count = 0
    for v in workspace.fleet:
        first_of_type = workspace.routes[instance.vehicles[v].type]
        if workspace.routes[v].size == 0 and first_of_type.last_scan_of_type != state.scan:
            first_of_type.last_scan_of_type = state.scan
            workspace.idle[state.idle_count] = v
            state.idle_count += 1


@inline_kernel
def trip_start(instance: Instance, workspace: Workspace, v: int, position: int) -> int:
    """Return the position of the first visit of the trip that `position` is in, or ends."""
    while workspace.stops[v, position - 1].node < instance.visits:
        position -= 1
    return position
