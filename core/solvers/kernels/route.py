"""Keeping what the search knows of a route true, and taking changes back."""

import math
from typing import Any, NamedTuple

from ...jit import inline_kernel, inner_kernel
from ...model.schema import Ints
from ..instance import NEW, Instance
from .rules import PRICED, Walk, check_times
from .timing import check_route, counts_duty
from .work import FEW_VISITS, UNSERVED, Work


class Judgement(NamedTuple):
    cost: float
    is_allowed: bool
    excess_kg: float
    late_min: float


@inline_kernel
def walk_of(work: Work, row: int) -> Walk:
    stops, times, breaks = work.stops[row], work.times[row], work.breaks[row]
    penalty_per_min = work.tally[0].penalty_per_min
    return Walk(stops, times, breaks, work.room_kg[row], work.aboard_kg, penalty_per_min)


@inner_kernel
def judge(instance: Instance, work: Work, v: int, row: int, size: int) -> Judgement:
    """Apply the rules to the nodes in `row`, and add the search's penalties and charges."""
    walk, tally = walk_of(work, row), work.tally[0]
    # A loaded truck's way home is thorough too, as the search has nothing else to fall back on.
    is_thorough = instance.visits <= FEW_VISITS or size <= len(walk.aboard_kg)
    loads, times = check_route(instance, v, walk, size, is_thorough)
    cost, faults = loads.cost + times.cost, loads.faults | times.faults
    if instance.change_cost > 0:
        after = -1
        for position in range(1, size + 1):
            node = instance.nodes[walk.stops[position].node]
            if node.was_vehicle != NEW:
                cost, after = cost + instance.change_cost * is_changed(node, v, after), node.request
    if tally.penalty_per_kg == math.inf:
        return Judgement(cost, faults == 0, 0.0, 0.0)
    cost += loads.excess * tally.penalty_per_kg + times.excess * tally.penalty_per_min
    return Judgement(cost, faults & ~PRICED == 0, loads.excess, times.excess)


@inline_kernel
def is_changed(node: Any, v: int, after: int) -> bool:
    """Tell whether an old stop has another truck, or comes after another of the old stops."""
    return node.was_vehicle != v or node.was_after != after


@inner_kernel
def refresh(instance: Instance, work: Work, v: int) -> bool:
    """Recompute all about route `v` from its nodes, and tell whether the search may have it."""
    route, walk, vehicle = work.routes[v], walk_of(work, v), instance.vehicles[v]
    tally, judgement = work.tally[0], judge(instance, work, v, v, route.size)
    if walk.times[0].leave_min > vehicle.ready_min:  # the estimates build on the earliest times
        check_times(instance, v, walk, route.size, vehicle.ready_min)
    if route.size == 0 and vehicle.streams == 0:  # an unused vehicle goes nowhere
        judgement = Judgement(0.0, True, 0.0, 0.0)
        walk.stops[1].km = walk.times[1].drive_min = walk.times[1].rest_min = 0.0
    if route.is_used != (route.size > 0):
        route.is_used, tally.idle = route.size > 0, -1
    _look_ahead(instance, work, v, walk)
    if counts_duty(vehicle):
        _sum_up_duty(instance, route, vehicle, walk)
    tally.cost += judgement.cost - route.cost
    tally.overloaded += int(judgement.excess_kg > 0) - int(route.excess_kg > 0)
    tally.late += int(judgement.late_min > 0) - int(route.late_min > 0)
    route.cost, is_allowed, route.excess_kg, route.late_min = judgement
    return is_allowed


@inline_kernel
def _look_ahead(instance: Instance, work: Work, v: int, walk: Walk) -> None:
    """Note at each stop what follows from it.

    trip_end: the first position from here on that is no visit.
    latest_min: the latest arrival that keeps this and every later stop in time.
    delay_cost_per_min: what a slightly later arrival costs, over this and the later stops.
    """
    route, stops, times, room_kg = work.routes[v], walk.stops, walk.times, walk.room_kg
    trip_end, latest_min, delay_cost_per_min = route.size + 1, instance.vehicles[v].due_min, 0.0
    for stream in range(room_kg.shape[1]):
        room_kg[trip_end, stream] = -math.inf  # nothing may be taken on after the last unload
    stops[trip_end].trip_end, times[trip_end].latest_min = trip_end, latest_min
    times[trip_end].delay_cost_per_min = 0.0
    served, kg, is_linear, pays_fees, charges_waits = 0, 0.0, True, False, False
    for position in range(trip_end - 1, 0, -1):
        stop, time, following = stops[position], times[position], times[position + 1]
        node = instance.nodes[stop.node]
        if stop.node < instance.visits:
            spot = work.spots[node.request, node.day]
            spot.vehicle, spot.position, served, kg = v, position, served + 1, kg + node.total_kg
        else:
            for stream in range(room_kg.shape[1]):
                if not node.streams >> stream & 1:
                    room_kg[position, stream] = room_kg[trip_end, stream]
            trip_end, pays_fees = position, pays_fees | (node.fee_per_kg > 0)
        onward_min = node.stay_min + following.rest_min + following.drive_min
        latest_min = max(node.opens_min, min(node.closes_min, latest_min - onward_min))
        charges_waits |= node.wait_cost_per_min > 0
        if time.begin_min > time.arrival_min:  # a wait for a window swallows a small delay
            delay_cost_per_min, is_linear = 0.0, is_linear and not charges_waits
        elif time.begin_min >= node.since_min:
            delay_cost_per_min += node.wait_cost_per_min
        elif node.wait_cost_per_min > 0:
            is_linear = False
        stop.trip_end, time.latest_min = trip_end, latest_min
        time.delay_cost_per_min = delay_cost_per_min
    route.served, route.kg, route.pays_fees = served, kg, pays_fees
    route.is_linear, route.charges_waits = is_linear, charges_waits


@inline_kernel
def _sum_up_duty(instance: Instance, route: Any, vehicle: Any, walk: Walk) -> None:
    """Note what gives the least time on duty of a changed route, as duration segments do.

    busy_min: the time from the start until leaving here, without any wait.
    depart_by_min: the latest departure that keeps this and every earlier stop in time.
    finish_min: the earliest end that the windows from here on allow.
    """
    times, busy_min = walk.times, 0.0
    depart_by_min = times[0].depart_by_min = vehicle.leaves_by_min
    times[0].busy_min = 0.0
    for position in range(1, route.size + 2):
        time, node = times[position], instance.nodes[walk.stops[position].node]
        busy_min += time.rest_min + time.drive_min
        depart_by_min = time.depart_by_min = min(depart_by_min, node.closes_min - busy_min)
        busy_min = time.busy_min = busy_min + node.stay_min
    finish_min = -math.inf
    for position in range(route.size + 1, 0, -1):
        time, node = times[position], instance.nodes[walk.stops[position].node]
        after_min = node.stay_min + busy_min - time.busy_min
        finish_min = time.finish_min = max(finish_min, node.opens_min + after_min)
    route.duty_min = max(busy_min, finish_min - max(depart_by_min, vehicle.ready_min))


@inline_kernel
def set_route(instance: Instance, work: Work, v: int, nodes: Ints) -> bool:
    touch(work, v)
    work.routes[v].size = len(nodes)
    for i in range(len(nodes)):
        work.stops[v, i + 1].node = nodes[i]
    return refresh(instance, work, v)


@inline_kernel
def spot_of(instance: Instance, work: Work, visit: int) -> Any:
    node = instance.nodes[visit]
    return work.spots[node.request, node.day]


@inline_kernel
def list_idle(instance: Instance, work: Work) -> None:
    """Bring `work.idle` up to date."""
    tally = work.tally[0]
    if tally.idle >= 0:
        return
    tally.scan, tally.idle = tally.scan + 1, 0
    for v in work.fleet:
        twin = work.routes[instance.vehicles[v].twin]
        if work.routes[v].size == 0 and twin.twin_scanned != tally.scan:
            work.idle[tally.idle], twin.twin_scanned, tally.idle = v, tally.scan, tally.idle + 1


@inline_kernel
def trip_start(instance: Instance, work: Work, v: int, position: int) -> int:
    """Return the position of the first visit of the trip that `position` is in, or ends."""
    while work.stops[v, position - 1].node < instance.visits:
        position -= 1
    return position


@inline_kernel
def touch(work: Work, v: int) -> None:
    """Remember route `v` as it is, before its first change."""
    route, tally = work.routes[v], work.tally[0]
    if route.saved_size < 0:
        route.saved_size = route.size
        for i in range(route.size):
            work.saved_stops[v, i] = work.stops[v, i + 1].node
        work.touched[tally.touched] = v
        tally.touched += 1


@inline_kernel
def keep(work: Work) -> None:
    """Make the plan as it stands the one to go back to."""
    tally = work.tally[0]
    for i in range(tally.touched):
        work.routes[work.touched[i]].saved_size = -1
    for i in range(tally.unserved):
        work.saved_unserved[i] = work.unserved[i]
    tally.touched, tally.removed, tally.closed, tally.opened = 0, 0, -1, -1
    tally.saved_unserved, tally.saved_cost = tally.unserved, tally.cost


@inline_kernel
def undo(instance: Instance, work: Work) -> None:
    tally = work.tally[0]
    if instance.days > 1 or tally.saved_unserved:  # a visit may be on none of the old routes
        for v in work.touched[: tally.touched]:
            clear_spots(instance, work, v)
    for v in work.touched[: tally.touched]:
        set_route(instance, work, v, work.saved_stops[v, : work.routes[v].saved_size])
    for i in range(tally.saved_unserved):
        work.unserved[i] = work.saved_unserved[i]
    tally.unserved, tally.cost = tally.saved_unserved, tally.saved_cost
    keep(work)


@inline_kernel
def clear_spots(instance: Instance, work: Work, v: int) -> None:
    for position in range(1, work.routes[v].size + 1):
        if work.stops[v, position].node < instance.visits:
            spot_of(instance, work, work.stops[v, position].node).vehicle = UNSERVED
