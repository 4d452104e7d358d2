"""Placing the unloads among a fixed order of requests.

A label is one way of having come this far: its cost, its time and its load. Between two stops,
each label goes on directly or takes a detour through stations. A label is dropped when another is
no dearer, no later and no fuller, so with room for all labels the result is the optimum.
"""

import math

from ...jit import inline_kernel, inner_kernel
from ...model.schema import Ints
from ..instance import TOLERANCE, Instance
from .route import refresh, touch
from .work import MOST_LABELS, Labels, Work

QUICK = 0
"""As a width: only the cheapest label takes detours, and only ones that empty the truck."""


@inner_kernel
def rebuild(instance: Instance, work: Work, room: Labels, v: int, order: Ints, width: int) -> bool:
    """Give vehicle `v` the requests `order` with the best unloads, or fail and change nothing.

    At most `width` labels are kept from one stop to the next.
    """
    vehicle, tally, first = instance.vehicles[v], work.tally[0], room.labels[0]
    first.cost, first.minute, first.streams = 0.0, vehicle.ready_min, vehicle.streams
    first.trail, first.is_beaten, tally.trails = -1, False, 0
    for stream in range(room.load_kg.shape[1]):
        room.load_kg[0, stream] = instance.load_kg[v, stream]
    count, here, trail = 1, vehicle.start, -1
    if len(order) or vehicle.streams:
        for gap in range(len(order)):
            detours = _drive(instance, room, v, count, here, order[gap])
            count = _branch(instance, work, room, v, count, detours, gap, width)
            count = _serve(instance, room, v, count, order[gap], width)
            here = order[gap]
            if count == 0:
                return False
        detours = _drive(instance, room, v, count, here, vehicle.end)
        is_possible, trail = _finish(instance, work, room, v, count, detours, len(order))
        if not is_possible:
            return False
    touch(work, v)
    _write_route(instance, work, room, v, order, trail)
    return refresh(instance, work, v)


@inner_kernel
def _drive(instance: Instance, room: Labels, v: int, count: int, here: int, there: int) -> int:
    """Send every label straight on. List the detours that no other beats, and count them."""
    km, minutes = instance.km[here, there], instance.minutes[here, there]
    for i in range(count):
        room.labels[i].cost += km * instance.vehicles[v].cost_per_km
        room.labels[i].minute += minutes
    listed = 0
    for w in range(len(instance.ways) - 1, -1, -1):  # those that empty most come first
        way = instance.ways[w]
        more_km = instance.km[here, way.first] + way.km + instance.km[way.last, there] - km
        more_min = instance.minutes[here, way.first] + way.minutes
        more_min += instance.minutes[way.last, there] - minutes
        slot = listed
        for i in range(listed):
            other = room.detours[i]
            if (
                not way.empties & ~other.empties
                and other.km <= more_km
                and other.minutes <= more_min
            ):
                slot = -1
                break
            if way.empties == other.empties and more_km <= other.km and more_min <= other.minutes:
                slot = i
        if slot >= 0:
            detour = room.detours[slot]
            detour.way, detour.empties, detour.km, detour.minutes = (
                w,
                way.empties,
                more_km,
                more_min,
            )
            listed = max(listed, slot + 1)
    return listed


@inline_kernel
def _branch(
    instance: Instance,
    work: Work,
    room: Labels,
    v: int,
    count: int,
    detours: int,
    gap: int,
    width: int,
) -> int:
    """Add the labels that take a detour here, and return the new count."""
    cheapest, total = 0, count
    for i in range(count):
        if room.labels[i].cost < room.labels[cheapest].cost:
            cheapest = i
    is_thorough = width != QUICK and work.tally[0].trails < len(room.trails) // 2
    # The emptying detours go first: while there is room for them, no request is out of reach.
    for turn in range(count + 1 if is_thorough else 1):
        parent = cheapest if turn == 0 else turn - 1
        streams = room.labels[parent].streams
        for d in range(detours):
            detour = room.detours[d]
            is_shortcut = detour.km < 0 or detour.minutes < 0
            is_useful = streams & detour.empties != 0 or is_shortcut
            if is_useful and (turn > 0 or streams & ~detour.empties == 0):
                total += _add_label(instance, work, room, v, total, parent, d, gap)
    return total


@inline_kernel
def _add_label(
    instance: Instance, work: Work, room: Labels, v: int, new: int, parent: int, d: int, gap: int
) -> int:
    tally, detour, load_kg = work.tally[0], room.detours[d], room.load_kg
    if new == len(room.labels) or tally.trails >= len(room.trails) - 1:
        return 0
    cost = room.labels[parent].cost + detour.km * instance.vehicles[v].cost_per_km
    minute = room.labels[parent].minute + detour.minutes
    for stream in range(load_kg.shape[1]):
        load_kg[new, stream] = 0.0 if detour.empties >> stream & 1 else load_kg[parent, stream]
    for i in range(new - 1, -1, -1):
        other = room.labels[i]
        if other.cost <= cost and other.minute <= minute and _is_no_fuller(room, i, new):
            return 0
        if cost <= other.cost and minute <= other.minute and _is_no_fuller(room, new, i):
            other.is_beaten = True
    label = room.labels[new]
    label.cost, label.minute, label.is_beaten = cost, minute, False
    label.streams = room.labels[parent].streams & ~detour.empties
    label.trail = _add_trail(work, room, room.labels[parent].trail, gap, detour.way)
    return 1


@inline_kernel
def _is_no_fuller(room: Labels, one: int, other: int) -> bool:
    is_no_fuller = True
    for stream in range(room.load_kg.shape[1]):
        is_no_fuller &= room.load_kg[one, stream] <= room.load_kg[other, stream]
    return is_no_fuller


@inline_kernel
def _add_trail(work: Work, room: Labels, before: int, gap: int, way: int) -> int:
    tally = work.tally[0]
    trail = room.trails[tally.trails]
    trail.before, trail.gap, trail.way = before, gap, way
    tally.trails += 1
    return tally.trails - 1


@inline_kernel
def _serve(instance: Instance, room: Labels, v: int, count: int, request: int, width: int) -> int:
    """Serve `request` with each label that can, and return how many are left."""
    node, labels, load_kg, kept = instance.nodes[request], room.labels, room.load_kg, 0
    latest_min = min(node.closes_min, instance.vehicles[v].due_min - node.stay_min) + TOLERANCE
    for i in range(count):
        begin_min = max(labels[i].minute, node.opens_min)
        is_valid = begin_min <= latest_min and not labels[i].is_beaten
        for stream in range(load_kg.shape[1]):
            load_kg[kept, stream] = load_kg[i, stream] + instance.kg[request, stream]
            is_valid &= load_kg[kept, stream] <= instance.capacity_kg[v, stream] + TOLERANCE
        if is_valid:
            label, waited_min = labels[kept], max(0.0, begin_min - node.since_min)
            label.cost = labels[i].cost + waited_min * node.wait_cost_per_min
            label.minute, label.streams = (
                begin_min + node.stay_min,
                labels[i].streams | node.streams,
            )
            label.trail, label.is_beaten = labels[i].trail, False
            kept += 1
    while kept > (MOST_LABELS if width == QUICK else width):
        kept -= 1
        dearest = kept
        for i in range(kept):
            if labels[i].cost > labels[dearest].cost:
                dearest = i
        labels[dearest] = labels[kept]
        for stream in range(load_kg.shape[1]):
            load_kg[dearest, stream] = load_kg[kept, stream]
    return kept


@inline_kernel
def _finish(
    instance: Instance, work: Work, room: Labels, v: int, count: int, detours: int, gap: int
) -> tuple[bool, int]:
    """Find the cheapest way to the end, empty and in time, and return its trail."""
    vehicle, least, trail, way = instance.vehicles[v], math.inf, -1, -1
    for i in range(count):
        label = room.labels[i]
        spare_min = vehicle.due_min + TOLERANCE - label.minute
        if label.streams == 0 and spare_min >= 0 and label.cost < least:
            least, trail, way = label.cost, label.trail, -1
        for d in range(detours):
            detour = room.detours[d]
            cost = label.cost + detour.km * vehicle.cost_per_km
            if (
                label.streams & ~detour.empties == 0
                and detour.minutes <= spare_min
                and cost < least
            ):
                least, trail, way = cost, label.trail, detour.way
    return least < math.inf, trail if way < 0 else _add_trail(work, room, trail, gap, way)


@inline_kernel
def _write_route(
    instance: Instance, work: Work, room: Labels, v: int, order: Ints, trail: int
) -> None:
    position, link = len(order), trail
    while link >= 0:
        position += instance.ways[room.trails[link].way].size
        link = room.trails[link].before
    work.routes[v].size = position
    for gap in range(len(order), -1, -1):
        if trail >= 0 and room.trails[trail].gap == gap:
            way = room.trails[trail].way
            for i in range(instance.ways[way].size - 1, -1, -1):
                work.stops[v, position].node = instance.way_stations[way, i]
                position -= 1
            trail = room.trails[trail].before
        if gap:
            work.stops[v, position].node = order[gap - 1]
            position -= 1
