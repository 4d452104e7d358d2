"""Proposing the unloads among a fixed order of visits.

A label is one way of having come this far: its cost, its time and its load. Between two stops,
each label goes on directly or takes a detour through stations. A label is dropped when another is
no dearer, no later and no fuller. Labels know nothing of breaks, overtime, slow hours or limits on
a route. Without those and wages, and with room for all labels, the proposal is the optimum.
"""

import math
from typing import Any, NamedTuple

from ...jit import inline_kernel, inner_kernel
from ...model.schema import Floats, Ints
from ..instance import TOLERANCE, Instance
from .rules import opening_min, waiting_cost
from .work import MOST_EXCESS, MOST_LABELS, Labels

QUICK = 0
"""As a width: only the cheapest label takes detours, and only ones that empty the truck."""
_MANY_WAYS = 200  # with more, a detour either empties the truck or has a single station


class Aim(NamedTuple):
    width: int
    """The most labels that are kept from one stop to the next."""
    most_cost: float
    haste_per_min: float
    """Charged on top of the wage, to find a quicker route where the cheapest breaks a rule."""
    penalty_per_kg: float


class Proposal(NamedTuple):
    cost: float
    """Infinity if there is none."""
    size: int
    """Of the route; if there is none, the index of the visit that was out of reach."""


@inner_kernel
def least_cost(instance: Instance, room: Labels, v: int, order: Ints) -> float:
    """Return what `order` costs at least: by the direct legs, and with no unload but the last.

    The same is left in `room` for the part from each visit on.
    """
    vehicle = instance.vehicles[v]
    if len(order) == 0:
        return 0.0 if vehicle.streams == 0 else vehicle.fixed_cost
    km, minutes = instance.km[vehicle.profile], instance.minutes[vehicle.profile]
    last = instance.nodes[order[len(order) - 1]]
    there, home_km = last.place, math.inf if last.streams else km[last.place, vehicle.end]
    for w in range(vehicle.first_way, vehicle.end_way):
        way = instance.ways[w]
        if not last.streams & ~way.empties:
            home_km = min(home_km, km[there, way.first] + way.km + km[way.last, vehicle.end])
    cost, per_min, wage = home_km * vehicle.cost_per_km, 0.0, vehicle.cost_per_min
    for gap in range(len(order) - 1, -1, -1):
        node, bound = instance.nodes[order[gap]], room.bounds[gap]
        if not instance.may_serve[node.access, v]:
            return math.inf
        onward_min = minutes[node.place, there] if gap < len(order) - 1 else 0.0
        cost += (km[node.place, there] if gap < len(order) - 1 else 0.0) * vehicle.cost_per_km
        bound.cost, bound.cost_per_min = cost + onward_min * (per_min + wage), per_min
        cost = bound.cost + node.stay_min * (per_min + wage) + node.charge
        cost, there = cost - node.wait_cost_per_min * node.since_min, node.place
        per_min += node.wait_cost_per_min
    to_min = minutes[vehicle.start, there]
    cost += km[vehicle.start, there] * vehicle.cost_per_km + to_min * wage
    return vehicle.fixed_cost + cost + (vehicle.ready_min + to_min) * per_min


@inner_kernel
def place_unloads(
    instance: Instance, room: Labels, v: int, order: Ints, aim: Aim, route: Ints
) -> Proposal:
    """Write into `route` the visits `order` of vehicle `v`, with the cheapest unloads."""
    vehicle, first = instance.vehicles[v], room.labels[0]
    if len(order) == 0 and vehicle.streams == 0:
        return Proposal(0.0, 0)
    if aim.most_cost < math.inf and least_cost(instance, room, v, order) > aim.most_cost:
        return Proposal(math.inf, 0)
    first.cost, first.minute, first.streams = vehicle.fixed_cost, vehicle.ready_min, vehicle.streams
    first.trail, first.is_beaten, room.trails[0].before = -1, False, 1
    first.spare_min = vehicle.leaves_by_min - vehicle.ready_min
    for stream in range(room.load_kg.shape[1]):
        room.load_kg[0, stream] = instance.load_kg[v, stream]
    count, here, wage = 1, vehicle.start, vehicle.cost_per_min + aim.haste_per_min
    for gap in range(len(order) + 1):
        is_last = gap == len(order)
        if not (is_last or instance.may_serve[instance.nodes[order[gap]].access, v]):
            return Proposal(math.inf, gap)
        there = vehicle.end if is_last else instance.nodes[order[gap]].place
        leg = _Leg(gap, here, there, wage)
        is_quick = aim.width == QUICK or vehicle.end_way - vehicle.first_way > _MANY_WAYS
        detours = _drive(
            instance,
            room,
            vehicle,
            count,
            leg,
            is_quick or is_last,
            aim.width != QUICK and not is_last,
        )
        count = _branch(instance, room, vehicle, count, detours, leg, is_last, aim.width)
        if not is_last:
            count, here = _serve(instance, room, v, count, order[gap], leg, aim), there
        if count == 0:
            return Proposal(math.inf, gap)
    least, trail = math.inf, -1
    for i in range(count):
        label = room.labels[i]
        if (
            label.streams == 0
            and label.minute <= vehicle.due_min + TOLERANCE
            and label.cost < least
        ):
            least, trail = label.cost, label.trail
    if least == math.inf or least > aim.most_cost:
        return Proposal(math.inf, len(order))
    return Proposal(least, _write(instance, room, order, trail, route))


class _Leg(NamedTuple):
    gap: int
    here: int
    there: int
    cost_per_min: float


@inline_kernel
def _drive(
    instance: Instance,
    room: Labels,
    vehicle: Any,
    count: int,
    leg: _Leg,
    must_empty: bool,
    or_single: bool,
) -> int:
    """Send every label straight on. List the detours that no other beats, and count them."""
    km_of, minutes_of = instance.km[vehicle.profile], instance.minutes[vehicle.profile]
    here, there = leg.here, leg.there
    km, minutes = km_of[here, there], minutes_of[here, there]
    in_all = -1 if must_empty else 0  # the streams that every label has aboard
    for i in range(count):
        in_all &= room.labels[i].streams
        room.labels[i].cost += km * vehicle.cost_per_km + minutes * leg.cost_per_min
        room.labels[i].minute += minutes
    listed = 0
    for w in range(vehicle.end_way - 1, vehicle.first_way - 1, -1):  # those that empty most first
        way, slot = instance.ways[w], listed
        if in_all & ~way.empties and not (or_single and way.size == 1):
            continue
        more_km = km_of[here, way.first] + way.km + km_of[way.last, there] - km
        more_min = minutes_of[here, way.first] + way.minutes + minutes_of[way.last, there] - minutes
        for i in range(listed):
            other = room.detours[i]
            is_no_worse = other.km <= more_km and other.minutes <= more_min and not other.is_ruled
            if is_no_worse and not way.empties & ~other.empties:
                slot = -1
                break
            is_better = more_km <= other.km and more_min <= other.minutes and not way.is_ruled
            if is_better and way.empties == other.empties:
                slot = i
        if slot >= 0:
            detour = room.detours[slot]
            detour.way, detour.empties, detour.is_ruled = w, way.empties, way.is_ruled
            detour.km, detour.minutes, listed = more_km, more_min, max(listed, slot + 1)
    return listed


@inline_kernel
def _branch(
    instance: Instance,
    room: Labels,
    vehicle: Any,
    count: int,
    detours: int,
    leg: _Leg,
    is_last: bool,
    width: int,
) -> int:
    """Add the labels that take a detour here, and return the new count."""
    cheapest, total = 0, count
    for i in range(count):
        if room.labels[i].cost < room.labels[cheapest].cost:
            cheapest = i
    is_thorough = width != QUICK and room.trails[0].before < len(room.trails) // 2
    # The emptying detours go first: while there is room for them, no visit is out of reach.
    for turn in range(count + 1 if is_thorough or is_last else 1):
        parent = cheapest if turn == 0 else turn - 1
        streams = room.labels[parent].streams
        for d in range(detours):
            detour = room.detours[d]
            is_shortcut = detour.km < 0 or detour.minutes < 0
            is_useful = streams & detour.empties != 0 or is_shortcut
            if is_useful and ((turn > 0 and not is_last) or streams & ~detour.empties == 0):
                total += _add_label(instance, room, vehicle, total, parent, detour, leg)
    return total


@inline_kernel
def _add_label(
    instance: Instance, room: Labels, vehicle: Any, new: int, parent: int, detour: Any, leg: _Leg
) -> int:
    old, load_kg, trails = room.labels[parent], room.load_kg, room.trails[0].before
    if new == len(room.labels) or trails == len(room.trails):
        return 0
    cost = old.cost + detour.km * vehicle.cost_per_km + detour.minutes * leg.cost_per_min
    minute, spare_min = old.minute + detour.minutes, old.spare_min
    if detour.is_ruled:
        leave_min = old.minute - instance.minutes[vehicle.profile, leg.here, leg.there]
        way = instance.ways[detour.way]
        fees, idle_min = at_stations(instance, vehicle, way, leg.here, leave_min, load_kg[parent])
        if idle_min == math.inf:
            return 0
        cost += fees + max(0.0, idle_min - spare_min) * leg.cost_per_min
        minute, spare_min = minute + idle_min, max(0.0, spare_min - idle_min)
    for stream in range(load_kg.shape[1]):
        load_kg[new, stream] = 0.0 if detour.empties >> stream & 1 else load_kg[parent, stream]
    for i in range(new - 1, -1, -1):
        other = room.labels[i]
        if other.cost <= cost and other.minute <= minute and _is_no_fuller(room, i, new):
            return 0
        if cost <= other.cost and minute <= other.minute and _is_no_fuller(room, new, i):
            other.is_beaten = True
    label, trail = room.labels[new], room.trails[trails]
    label.cost, label.minute, label.spare_min, label.is_beaten = cost, minute, spare_min, False
    label.streams, label.trail, room.trails[0].before = (
        old.streams & ~detour.empties,
        trails,
        trails + 1,
    )
    trail.before, trail.gap, trail.way = old.trail, leg.gap, detour.way
    return 1


@inline_kernel
def at_stations(
    instance: Instance, vehicle: Any, way: Any, here: int, now: float, load_kg: Floats
) -> tuple[float, float]:
    """Return the fees on a way, and the wait for its stations to open: infinity if too late."""
    fees, idle_min, emptied = 0.0, 0.0, 0
    for i in range(way.size):
        station = instance.nodes[way.stations[i]]
        arrival_min = now + instance.minutes[vehicle.profile, here, station.place]
        begin_min = opening_min(instance, station, arrival_min)
        if begin_min > station.closes_min + TOLERANCE:
            return fees, math.inf
        for stream in range(len(load_kg)):
            fees += (
                station.fee_per_kg * load_kg[stream] * ((station.streams & ~emptied) >> stream & 1)
            )
        idle_min += begin_min - arrival_min
        here, now, emptied = station.place, begin_min + station.stay_min, emptied | station.streams
    return fees, idle_min


@inline_kernel
def _is_no_fuller(room: Labels, one: int, other: int) -> bool:
    is_no_fuller = True
    for stream in range(room.load_kg.shape[1]):
        is_no_fuller &= room.load_kg[one, stream] <= room.load_kg[other, stream]
    return is_no_fuller


@inline_kernel
def _serve(
    instance: Instance, room: Labels, v: int, count: int, visit: int, leg: _Leg, aim: Aim
) -> int:
    """Make `visit` with each label that can, and return how many are left."""
    node, labels, load_kg, kept = instance.nodes[visit], room.labels, room.load_kg, 0
    latest_min = min(node.closes_min, instance.vehicles[v].due_min - node.stay_min) + TOLERANCE
    bound, wage, is_bounded = room.bounds[leg.gap], leg.cost_per_min, aim.most_cost < math.inf
    for i in range(count):
        old = labels[i]
        begin_min = opening_min(instance, node, old.minute)
        cost, spare_min = old.cost + waiting_cost(node, begin_min) + node.charge, old.spare_min
        if wage > 0:
            idle_min = begin_min - old.minute
            cost += (node.stay_min + max(0.0, idle_min - spare_min)) * wage
            spare_min = max(0.0, min(spare_min - idle_min, node.closes_min - begin_min))
        at_least = cost + bound.cost + (begin_min + node.stay_min) * bound.cost_per_min
        if old.is_beaten or begin_min > latest_min or (is_bounded and at_least > aim.most_cost):
            continue
        for stream in range(load_kg.shape[1]):
            kg, capacity_kg = instance.kg[visit, stream], instance.capacity_kg[v, stream]
            load_kg[kept, stream] = load_kg[i, stream] + kg
            cost += overload_cost(
                kg, load_kg[kept, stream] - capacity_kg, capacity_kg, aim.penalty_per_kg
            )
        if cost < math.inf:
            label, kept = labels[kept], kept + 1
            label.cost, label.minute, label.spare_min = cost, begin_min + node.stay_min, spare_min
            label.streams, label.trail, label.is_beaten = (
                old.streams | node.streams,
                old.trail,
                False,
            )
    while kept > (MOST_LABELS if aim.width == QUICK else aim.width):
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
def overload_cost(kg: float, excess_kg: float, capacity_kg: float, penalty_per_kg: float) -> float:
    """Price taking on `kg`, after which a compartment holds `excess_kg` too much."""
    if excess_kg <= TOLERANCE or kg == 0:
        return 0.0
    return (
        min(kg, excess_kg) * penalty_per_kg if excess_kg <= MOST_EXCESS * capacity_kg else math.inf
    )


@inline_kernel
def _write(instance: Instance, room: Labels, order: Ints, trail: int, route: Ints) -> int:
    size, link = len(order), trail
    while link >= 0:
        size += instance.ways[room.trails[link].way].size
        link = room.trails[link].before
    position = size - 1
    for gap in range(len(order), -1, -1):
        if trail >= 0 and room.trails[trail].gap == gap:
            way, trail = instance.ways[room.trails[trail].way], room.trails[trail].before
            for i in range(way.size - 1, -1, -1):
                route[position], position = way.stations[i], position - 1
        if gap:
            route[position], position = order[gap - 1], position - 1
    return size
