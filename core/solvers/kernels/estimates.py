"""What a visit would add to the cost of a route at some position, without following the route.

`route.refresh` leaves a summary of the route's two sides at every stop, from which most of these
figures take constant time. They only propose: the rules price an insertion once it is made.
"""

import math

from ...jit import inline_kernel
from ..instance import NEW, NO_REQUEST, Instance, NodeRow, VehicleRow
from .route import LATE_MIN_A_KM, is_changed
from .rules import driving_min, has_stream, labour_cost, opening_min, penalty, waiting_cost
from .timing import counts_duty
from .workspace import Workspace


@inline_kernel
def added_time_cost(
    instance: Instance,
    workspace: Workspace,
    node: NodeRow,
    v: int,
    position: int,
    quickest_onward_min: float,
    limit: float,
) -> float:
    """Price the waiting, the labour and the lateness that a visit adds at `position`.

    `quickest_onward_min` is the time from there to the next stop, at the highest speed. Without
    breaks, wages, slow hours or several windows, the price is exact if it is below `limit`.
    """
    vehicle, route = instance.vehicles[v], workspace.routes[v]
    before, after = workspace.times[v, position - 1], workspace.times[v, position]
    previous_place = workspace.stops[v, position - 1].place
    quickest_to_min = instance.minutes_from[vehicle.profile, node.place, previous_place]
    to_min = driving_min(instance, before.leave_min, quickest_to_min)
    begin_min = opening_min(instance, node, before.leave_min + to_min)
    late_min = max(0.0, begin_min - node.closes_min)
    # A break in this gap may come before the visit or after it, whichever suits.
    rested_min = max(begin_min, before.leave_min + to_min + after.rest_min)
    leave_min = rested_min + node.stay_min - late_min
    onward_min = driving_min(instance, leave_min, quickest_onward_min)
    arrival_min = leave_min + onward_min
    late_min += max(0.0, arrival_min - max(after.latest_min, after.arrival_min))
    added = waiting_cost(node, begin_min) + penalty(late_min, workspace.state[0].penalty_per_min)
    if added == math.inf:
        return added

    if counts_duty(vehicle):
        busy_to_visit_min = before.busy_min + to_min
        busy_to_next_min = busy_to_visit_min + after.rest_min + node.stay_min + onward_min
        remaining_min = workspace.times[v, route.size + 1].busy_min - before.busy_min
        remaining_min -= after.rest_min + after.drive_min
        depart_by_min = min(before.depart_by_min, node.closes_min - busy_to_visit_min)
        depart_by_min = min(depart_by_min, after.latest_min - busy_to_next_min)
        finish_min = max(arrival_min + remaining_min, after.finish_min)
        busy_min = busy_to_next_min + remaining_min
        added += added_labour_cost(instance, workspace, v, busy_min, finish_min, depart_by_min)

    delay_min = arrival_min - before.leave_min - after.rest_min - after.drive_min
    at_least = added + delay_min * after.delay_cost_per_min
    if at_least >= limit or (route.is_linear and delay_min >= 0):
        return at_least
    if not route.charges_waits:
        return added
    return _with_later_waiting(instance, workspace, v, position, arrival_min, added)


@inline_kernel
def _with_later_waiting(
    instance: Instance, workspace: Workspace, v: int, first: int, arrival_min: float, cost: float
) -> float:
    """Add to `cost` how the charges for waiting change if position `first` is reached then."""
    for position in range(first, workspace.routes[v].size + 1):
        node = instance.nodes[workspace.stops[v, position].node]
        begin_min = max(arrival_min, node.opens_min)
        old_begin_min = workspace.times[v, position].begin_min
        if begin_min == old_begin_min:  # a wait has swallowed the delay
            break
        cost += waiting_cost(node, begin_min) - waiting_cost(node, old_begin_min)
        following = workspace.times[v, position + 1]
        arrival_min = begin_min + node.stay_min + following.rest_min + following.drive_min
    return cost


@inline_kernel
def added_labour_cost(
    instance: Instance,
    workspace: Workspace,
    v: int,
    busy_min: float,
    finish_min: float,
    depart_by_min: float,
) -> float:
    """Price a route's new time on duty: that of its work, or the longer one that windows force."""
    vehicle, old_duty_min = instance.vehicles[v], workspace.routes[v].duty_min
    duty_min = max(busy_min, finish_min - max(depart_by_min, vehicle.ready_min))
    too_long_min = duty_min - max(vehicle.longest_min, old_duty_min)
    added = labour_cost(vehicle, duty_min) - labour_cost(vehicle, old_duty_min)
    return added + penalty(too_long_min, workspace.state[0].penalty_per_min)


@inline_kernel
def added_range_cost(vehicle: VehicleRow, workspace: Workspace, v: int, added_km: float) -> float:
    """Return the penalty for what `added_km` take route `v` beyond its range: 0 if they fit."""
    km = workspace.routes[v].km
    excess_km = km + added_km - max(vehicle.longest_km, km)
    return penalty(excess_km, LATE_MIN_A_KM * workspace.state[0].penalty_per_min)


@inline_kernel
def credit_for_load(vehicle: VehicleRow, workspace: Workspace, node: NodeRow) -> float:
    """Return by how much an insertion counts as cheaper for sparing the room in cheaper trucks.

    Greedy insertion would fill those with the first visits that come, and leave the dear trucks to
    drive far for light ones. So a dear truck drives some kilometres for each kilogram at the
    cheapest rate. That steers the choice, and is no part of the plan's cost.
    """
    state = workspace.state[0]
    return (vehicle.cost_per_km - state.least_cost_per_km) * state.credit_km_a_kg * node.total_kg


@inline_kernel
def added_fees(
    instance: Instance, workspace: Workspace, visit: int, v: int, trip_end: int
) -> float:
    """Return what the stations from `trip_end` on charge for the waste of `visit`."""
    aboard = instance.nodes[visit].streams
    fees, position = 0.0, trip_end
    while aboard and position <= workspace.routes[v].size:
        station = instance.nodes[workspace.stops[v, position].node]
        for stream in range(instance.kg.shape[1]):
            if has_stream(aboard & station.streams, stream):
                fees += station.fee_per_kg * instance.kg[visit, stream]
        aboard &= ~station.streams
        position = workspace.stops[v, position + 1].trip_end
    return fees


@inline_kernel
def added_changes(
    instance: Instance, workspace: Workspace, node: NodeRow, v: int, position: int
) -> int:
    """Return how many more stops count as changed once a stop of the old plan is at `position`.

    Those are the stop itself and the next old stop, which may also cease to count.
    """
    previous = NO_REQUEST
    for earlier in range(position - 1, 0, -1):
        other = instance.nodes[workspace.stops[v, earlier].node]
        if other.was_vehicle != NEW:
            previous = other.request
            break
    changes = int(is_changed(node, v, previous))
    for later in range(position, workspace.routes[v].size + 1):
        other = instance.nodes[workspace.stops[v, later].node]
        if other.was_vehicle != NEW:
            changes += int(is_changed(other, v, node.request))
            changes -= int(is_changed(other, v, previous))
            break
    return changes
