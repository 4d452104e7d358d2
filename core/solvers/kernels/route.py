"""Keeping a route's running totals true, and taking changes back."""

import math

from ...jit import inline_kernel, inner_kernel
from ..instance import TOLERANCE, Instance
from .work import UNSERVED, Work


@inner_kernel
def refresh(instance: Instance, work: Work, v: int) -> bool:
    """Recompute all about route `v` from its nodes. If it breaks a rule it costs infinity."""
    route, stops, vehicle = work.routes[v], work.stops[v], instance.vehicles[v]
    stops[0].node, stops[0].leave_min = vehicle.start, vehicle.ready_min
    stops[route.size + 1].node = vehicle.end
    cost = _walk_forwards(instance, work, v)
    if route.size == 0 and vehicle.streams == 0:
        cost = stops[1].km = 0.0  # an unused vehicle goes nowhere
    _walk_backwards(instance, work, v)
    work.tally[0].cost += cost - route.cost
    route.cost = cost
    return cost < math.inf


@inline_kernel
def _walk_forwards(instance: Instance, work: Work, v: int) -> float:
    stops, vehicle, aboard_kg = work.stops[v], instance.vehicles[v], work.aboard_kg
    for stream in range(len(aboard_kg)):
        aboard_kg[stream] = instance.load_kg[v, stream]
    here, now, km, waiting, is_valid = vehicle.start, vehicle.ready_min, 0.0, 0.0, True
    is_linear = True
    for position in range(1, work.routes[v].size + 2):
        stop = stops[position]
        there, node = stop.node, instance.nodes[stop.node]
        stop.km = instance.km[here, there]
        km += stop.km
        now += instance.minutes[here, there]
        stop.delay_cost_per_min = 0.0
        if there < instance.requests:
            work.spots[there].vehicle, work.spots[there].position = v, position
            for stream in range(len(aboard_kg)):
                aboard_kg[stream] += instance.kg[there, stream]
            if now < node.opens_min:
                now, is_linear, stop.delay_cost_per_min = node.opens_min, False, -math.inf
            if now >= node.since_min:
                waiting += node.wait_cost_per_min * (now - node.since_min)
                stop.delay_cost_per_min += node.wait_cost_per_min
            elif node.wait_cost_per_min > 0:
                is_linear = False
            is_valid &= now <= node.closes_min + TOLERANCE
        else:
            for stream in range(len(aboard_kg)):
                room_kg = instance.capacity_kg[v, stream] - aboard_kg[stream]
                work.room_kg[v, position, stream] = room_kg
                is_valid &= room_kg >= -TOLERANCE
                if node.streams >> stream & 1:
                    aboard_kg[stream] = 0.0
        here, now = there, now + node.stay_min
        stop.leave_min = now
    for stream in range(len(aboard_kg)):
        is_valid &= aboard_kg[stream] == 0
    work.routes[v].is_linear = is_linear
    if is_valid and now <= vehicle.due_min + TOLERANCE:
        return vehicle.fixed_cost + km * vehicle.cost_per_km + waiting
    return math.inf


@inline_kernel
def _walk_backwards(instance: Instance, work: Work, v: int) -> None:
    stops, room_kg, trip_end = work.stops[v], work.room_kg[v], work.routes[v].size + 1
    for stream in range(room_kg.shape[1]):
        room_kg[trip_end, stream] = 0.0  # nothing may be taken on after the last unload
    latest_min, delay_cost_per_min = instance.vehicles[v].due_min, 0.0
    stops[trip_end].trip_end, stops[trip_end].latest_min = trip_end, latest_min
    for position in range(trip_end - 1, 0, -1):
        stop, node = stops[position], instance.nodes[stops[position].node]
        if stop.node >= instance.requests:
            for stream in range(room_kg.shape[1]):
                if not node.streams >> stream & 1:
                    room_kg[position, stream] = room_kg[trip_end, stream]
            trip_end = position
        onward_min = node.stay_min + instance.minutes[stop.node, stops[position + 1].node]
        latest_min = min(node.closes_min, latest_min - onward_min)
        # A wait for a window, marked by minus infinity, swallows a small delay.
        delay_cost_per_min = max(0.0, delay_cost_per_min + stop.delay_cost_per_min)
        stop.trip_end, stop.latest_min = trip_end, latest_min
        stop.delay_cost_per_min = delay_cost_per_min


@inline_kernel
def trip_start(instance: Instance, work: Work, v: int, position: int) -> int:
    """Return the position of the first request of the trip that `position` is in, or ends."""
    while work.stops[v, position - 1].node < instance.requests:
        position -= 1
    return position


@inline_kernel
def touch(work: Work, v: int) -> None:
    """Remember route `v` as it is, before its first change."""
    route, tally = work.routes[v], work.tally[0]
    if route.saved_size < 0:
        route.saved_size = route.size
        for position in range(1, route.size + 1):
            work.saved_stops[v, position] = work.stops[v, position].node
        work.touched[tally.touched] = v
        tally.touched += 1


@inner_kernel
def keep(work: Work) -> None:
    """Make the plan as it stands the one to go back to."""
    tally = work.tally[0]
    for i in range(tally.touched):
        work.routes[work.touched[i]].saved_size = -1
    for i in range(tally.unserved):
        work.saved_unserved[i] = work.unserved[i]
        work.spots[work.unserved[i]].vehicle = UNSERVED
    tally.touched, tally.removed = 0, 0
    tally.saved_unserved, tally.saved_cost = tally.unserved, tally.cost


@inner_kernel
def undo(instance: Instance, work: Work) -> None:
    tally = work.tally[0]
    for i in range(tally.touched):
        v = work.touched[i]
        work.routes[v].size = work.routes[v].saved_size
        for position in range(1, work.routes[v].size + 1):
            work.stops[v, position].node = work.saved_stops[v, position]
        refresh(instance, work, v)
    for i in range(tally.saved_unserved):
        work.unserved[i] = work.saved_unserved[i]
    tally.unserved, tally.cost = tally.saved_unserved, tally.saved_cost
    keep(work)
