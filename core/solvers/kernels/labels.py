"""Proposing where a truck unloads, given the order of its visits.

This is a shortest path with resources, solved by labelling. A label is one way of having come this
far: its cost, its time and its load. In each gap between two visits, every label drives straight
on, and may also branch into a detour through some stations. A label that is no dearer, no later
and no fuller than another dominates it, and the other is dropped. Each label keeps a trail of the
detours that it took, from which the cheapest route is written out at the end.

Labels know nothing of breaks, overtime, slow hours or limits on a route, so the rules have to check
the proposal. Without those and wages, and with room for all labels, it is the optimum.
"""

import math
from typing import NamedTuple

import numpy as np

from ...jit import inline_kernel, inner_kernel
from ...model.schema import Floats, Ints
from ..instance import TOLERANCE, Instance, SequenceRow, VehicleRow, dtype_of
from .rules import covers, has_stream, opening_min, waiting_cost

MOST_LABELS = 256
"""The widest beam."""
QUICK = 0
"""As a beam width: only the cheapest label takes detours, and only ones that empty the truck."""

_MOST_OVERLOAD = 0.25
"""The share of a compartment by which a search may overload it, at a penalty."""
_MANY_SEQUENCES = 200
"""With more station sequences, a detour has to empty the truck or have a single station."""
_TRAILS_A_STOP = 4
_SPARE_TRAILS = 20_000
"""Both size a pool's trails. Once half are used, only the cheapest label branches on the way."""
_START = 0
"""The trail of a label that has taken no detour."""
_ALL_STREAMS = -1
"""As a set of streams: every bit is set."""
_DOMINATED = -1
"""As the slot of a detour."""


class LabelRow:
    """One way of having come this far. Its load is in `LabelPool.load_kg`."""

    streams: int
    """Those aboard."""
    trail: int
    is_dominated: bool
    cost: float
    minute: float
    slack_min: float
    """How much later the truck could have left its start, to save paid waiting further on."""


class TrailRow:
    """A detour that a label took."""

    previous: int
    """The trail of the detour before it, or `_START`."""
    gap: int
    """How many visits come before it."""
    sequence: int


class DetourRow:
    """A station sequence as a detour in one gap."""

    sequence: int
    empties: int
    has_hours_or_fee: bool
    km: float
    minutes: float
    """Both are what it adds to driving straight on."""


class BoundRow:
    """The least that is yet to be paid on leaving a visit: `cost + cost_per_min * minute`."""

    cost: float
    cost_per_min: float


_LABEL = dtype_of(LabelRow)
_TRAIL = dtype_of(TrailRow)
_DETOUR = dtype_of(DetourRow)
_BOUND = dtype_of(BoundRow)


class LabelPool(NamedTuple):
    """The memory for placing the unloads of one route."""

    labels: np.ndarray
    load_kg: Floats
    """By [label, stream]."""
    trails: np.ndarray
    trail_count: Ints
    """Its one entry is how many of the trails are in use."""
    detours: np.ndarray
    """Those of the gap at hand."""
    bounds: np.ndarray
    """One for each visit of the order."""


def make_label_pool(instance: Instance, stops: int) -> LabelPool:
    """Return a pool for routes of up to so many stops."""
    return LabelPool(
        labels=np.empty(2 * MOST_LABELS, _LABEL),
        load_kg=np.empty((2 * MOST_LABELS, instance.kg.shape[1])),
        trails=np.empty(_TRAILS_A_STOP * stops + _SPARE_TRAILS, _TRAIL),
        trail_count=np.zeros(1, np.int64),
        detours=np.empty(len(instance.sequences), _DETOUR),
        bounds=np.empty(stops + 1, _BOUND),
    )


class LabelParams(NamedTuple):
    """How hard to look for unloads, and at what prices."""

    beam_width: int
    """The most labels that are kept from one visit to the next, or `QUICK`."""
    cost_limit: float
    """A route that costs more is not wanted, so labels that must exceed it are dropped."""
    haste_per_min: float
    """Charged on top of the wage, to find a quicker route where the cheapest breaks a rule."""
    penalty_per_kg: float
    """For an overload. If it is infinite, there is none."""


class RouteDraft(NamedTuple):
    """What the labels say of the route that they propose."""

    cost: float
    """Infinity if they have none."""
    size: int
    """Of the route. If there is none, it is the index of the visit that was out of reach."""


class _Gap(NamedTuple):
    """The drive to a visit, or to the route's end."""

    visits_before: int
    here: int
    there: int
    is_last: bool
    cost_per_min: float


@inner_kernel
def lower_bound(instance: Instance, pool: LabelPool, v: int, order: Ints) -> float:
    """Return what `order` costs at least: by the direct legs, and with no unload but the last.

    The same is left in the pool's `bounds` for the part from each visit on.
    """
    vehicle = instance.vehicles[v]
    if len(order) == 0:
        return 0.0 if vehicle.streams == 0 else vehicle.fixed_cost
    km, minutes = instance.km[vehicle.profile], instance.minutes[vehicle.profile]
    last = len(order) - 1
    cost = _least_km_home(instance, vehicle, order[last]) * vehicle.cost_per_km
    wage = vehicle.cost_per_min
    waiting_per_min = 0.0  # what a minute's delay costs the visits further on
    there = instance.nodes[order[last]].place
    for i in range(last, -1, -1):
        node, bound = instance.nodes[order[i]], pool.bounds[i]
        if not instance.may_serve[node.access, v]:
            return math.inf
        if i < last:
            cost += km[node.place, there] * vehicle.cost_per_km
            cost += minutes[node.place, there] * (waiting_per_min + wage)
        bound.cost = cost
        bound.cost_per_min = waiting_per_min
        cost += node.stay_min * (waiting_per_min + wage)
        cost += node.charge
        cost -= node.wait_cost_per_min * node.since_min
        waiting_per_min += node.wait_cost_per_min
        there = node.place
    first_leg_min = minutes[vehicle.start, there]
    cost += km[vehicle.start, there] * vehicle.cost_per_km + first_leg_min * wage
    return vehicle.fixed_cost + cost + (vehicle.ready_min + first_leg_min) * waiting_per_min


@inline_kernel
def _least_km_home(instance: Instance, vehicle: VehicleRow, visit: int) -> float:
    """Return the shortest drive from `visit` to the vehicle's end that unloads its waste."""
    km, node = instance.km[vehicle.profile], instance.nodes[visit]
    least_km = math.inf if node.streams else km[node.place, vehicle.end]
    for s in range(vehicle.first_sequence, vehicle.end_sequence):
        sequence = instance.sequences[s]
        if covers(sequence.empties, node.streams):
            least_km = min(least_km, km_via(km, node.place, sequence, vehicle.end))
    return least_km


@inline_kernel
def km_via(km: Floats, here: int, sequence: SequenceRow, there: int) -> float:
    """Return the distance between two places by way of a station sequence."""
    return km[here, sequence.first_place] + sequence.km + km[sequence.last_place, there]


@inline_kernel
def minutes_via(minutes: Floats, here: int, sequence: SequenceRow, there: int) -> float:
    """Return the time for that drive and the unloading, without any wait."""
    to_first_min = minutes[here, sequence.first_place]
    return to_first_min + sequence.minutes + minutes[sequence.last_place, there]


@inner_kernel
def place_unloads(
    instance: Instance, pool: LabelPool, v: int, order: Ints, params: LabelParams, route: Ints
) -> RouteDraft:
    """Write into `route` the visits `order` of vehicle `v`, with the cheapest unloads."""
    vehicle = instance.vehicles[v]
    if len(order) == 0 and vehicle.streams == 0:
        return RouteDraft(0.0, 0)
    if params.cost_limit < math.inf and lower_bound(instance, pool, v, order) > params.cost_limit:
        return RouteDraft(math.inf, 0)
    _make_first_label(instance, pool, v)
    count = 1
    here = vehicle.start
    for i in range(len(order) + 1):
        is_last = i == len(order)
        if not (is_last or instance.may_serve[instance.nodes[order[i]].access, v]):
            return RouteDraft(math.inf, i)
        there = vehicle.end if is_last else instance.nodes[order[i]].place
        gap = _Gap(i, here, there, is_last, vehicle.cost_per_min + params.haste_per_min)
        _drive_straight_on(instance, pool, vehicle, count, gap)
        detours = _list_detours(instance, pool, vehicle, count, gap, params.beam_width)
        count = _take_detours(instance, pool, vehicle, count, detours, gap, params.beam_width)
        if not is_last:
            count = _make_visit(instance, pool, v, count, order[i], gap, params)
            count = _narrow_beam(pool, count, params.beam_width)
        if count == 0:
            return RouteDraft(math.inf, i)
        here = there
    cost, trail = _cheapest_finish(pool, vehicle, count)
    if cost == math.inf or cost > params.cost_limit:
        return RouteDraft(math.inf, len(order))
    return RouteDraft(cost, _write_route(instance, pool, order, trail, route))


@inline_kernel
def _make_first_label(instance: Instance, pool: LabelPool, v: int) -> None:
    vehicle, label = instance.vehicles[v], pool.labels[0]
    label.cost = vehicle.fixed_cost
    label.minute = vehicle.ready_min
    label.slack_min = vehicle.leaves_by_min - vehicle.ready_min
    label.streams = vehicle.streams
    label.trail = _START
    label.is_dominated = False
    for stream in range(pool.load_kg.shape[1]):
        pool.load_kg[0, stream] = instance.load_kg[v, stream]
    pool.trail_count[0] = _START + 1


@inline_kernel
def _drive_straight_on(
    instance: Instance, pool: LabelPool, vehicle: VehicleRow, count: int, gap: _Gap
) -> None:
    km = instance.km[vehicle.profile, gap.here, gap.there]
    minutes = instance.minutes[vehicle.profile, gap.here, gap.there]
    for i in range(count):
        pool.labels[i].cost += km * vehicle.cost_per_km + minutes * gap.cost_per_min
        pool.labels[i].minute += minutes


@inline_kernel
def _list_detours(
    instance: Instance, pool: LabelPool, vehicle: VehicleRow, count: int, gap: _Gap, beam_width: int
) -> int:
    """List the detours of a gap that no other dominates, and return how many there are."""
    has_many = vehicle.end_sequence - vehicle.first_sequence > _MANY_SEQUENCES
    must_empty = 0  # the streams that a detour has to take
    if beam_width == QUICK or gap.is_last or has_many:
        must_empty = _ALL_STREAMS
        for i in range(count):
            must_empty &= pool.labels[i].streams
    allows_any_single = beam_width != QUICK and not gap.is_last
    km, minutes = instance.km[vehicle.profile], instance.minutes[vehicle.profile]
    direct_km, direct_min = km[gap.here, gap.there], minutes[gap.here, gap.there]
    listed = 0
    # Backwards, since the later sequences empty more and so dominate more.
    for s in range(vehicle.end_sequence - 1, vehicle.first_sequence - 1, -1):
        sequence = instance.sequences[s]
        if not (covers(sequence.empties, must_empty) or (allows_any_single and sequence.size == 1)):
            continue
        more_km = km_via(km, gap.here, sequence, gap.there) - direct_km
        more_min = minutes_via(minutes, gap.here, sequence, gap.there) - direct_min
        slot = _slot_for_detour(pool, listed, sequence, more_km, more_min)
        if slot != _DOMINATED:
            detour = pool.detours[slot]
            detour.sequence = s
            detour.empties = sequence.empties
            detour.has_hours_or_fee = sequence.has_hours_or_fee
            detour.km = more_km
            detour.minutes = more_min
            listed = max(listed, slot + 1)
    return listed


@inline_kernel
def _slot_for_detour(
    pool: LabelPool, listed: int, sequence: SequenceRow, km: float, minutes: float
) -> int:
    """Return where a new detour goes: in place of one that it dominates, or last, or nowhere."""
    slot = listed
    for i in range(listed):
        other = pool.detours[i]
        is_no_better = other.km <= km and other.minutes <= minutes and not other.has_hours_or_fee
        if is_no_better and covers(other.empties, sequence.empties):
            return _DOMINATED
        is_no_worse = km <= other.km and minutes <= other.minutes and not sequence.has_hours_or_fee
        if is_no_worse and sequence.empties == other.empties:
            slot = i
    return slot


@inline_kernel
def _take_detours(
    instance: Instance,
    pool: LabelPool,
    vehicle: VehicleRow,
    count: int,
    detours: int,
    gap: _Gap,
    beam_width: int,
) -> int:
    """Add the labels that take a detour in this gap, and return the new count.

    First the cheapest label takes the detours that empty it: while there is room for those, no
    visit is out of reach. Then, in a thorough search or on the way home, each label has a turn.
    """
    cheapest = 0
    for i in range(count):
        if pool.labels[i].cost < pool.labels[cheapest].cost:
            cheapest = i
    is_thorough = beam_width != QUICK and pool.trail_count[0] < len(pool.trails) // 2
    turns = 1 + count if is_thorough or gap.is_last else 1
    new_count = count
    for turn in range(turns):
        parent = cheapest if turn == 0 else turn - 1
        must_empty = turn == 0 or gap.is_last
        aboard = pool.labels[parent].streams
        for d in range(detours):
            detour = pool.detours[d]
            is_shortcut = detour.km < 0 or detour.minutes < 0
            is_useful = aboard & detour.empties != 0 or is_shortcut
            if is_useful and (not must_empty or covers(detour.empties, aboard)):
                new_count = _add_label(instance, pool, vehicle, new_count, parent, detour, gap)
    return new_count


@inline_kernel
def _add_label(
    instance: Instance,
    pool: LabelPool,
    vehicle: VehicleRow,
    count: int,
    parent: int,
    detour: DetourRow,
    gap: _Gap,
) -> int:
    """Add the label of `parent` after `detour`, unless it is of no use. Return the new count."""
    if count == len(pool.labels) or pool.trail_count[0] == len(pool.trails):
        return count
    old, load_kg = pool.labels[parent], pool.load_kg
    cost = old.cost + detour.km * vehicle.cost_per_km + detour.minutes * gap.cost_per_min
    minute = old.minute + detour.minutes
    slack_min = old.slack_min
    if detour.has_hours_or_fee:
        # The label has driven straight on already, so that drive is taken back.
        leave_min = old.minute - instance.minutes[vehicle.profile, gap.here, gap.there]
        sequence = instance.sequences[detour.sequence]
        fees, wait_min = fees_and_wait(
            instance, vehicle, sequence, gap.here, leave_min, load_kg[parent]
        )
        if wait_min == math.inf:
            return count
        cost += fees + max(0.0, wait_min - slack_min) * gap.cost_per_min
        minute += wait_min
        slack_min = max(0.0, slack_min - wait_min)
    new = count  # the first free row, which counts only if no label dominates it
    for stream in range(load_kg.shape[1]):
        is_emptied = has_stream(detour.empties, stream)
        load_kg[new, stream] = 0.0 if is_emptied else load_kg[parent, stream]
    for i in range(new - 1, -1, -1):
        other = pool.labels[i]
        if other.cost <= cost and other.minute <= minute and _is_no_fuller(pool, i, new):
            return count
        if cost <= other.cost and minute <= other.minute and _is_no_fuller(pool, new, i):
            other.is_dominated = True
    label = pool.labels[new]
    label.cost = cost
    label.minute = minute
    label.slack_min = slack_min
    label.streams = old.streams & ~detour.empties
    label.trail = _add_trail(pool, old.trail, gap, detour)
    label.is_dominated = False
    return count + 1


@inline_kernel
def _add_trail(pool: LabelPool, previous: int, gap: _Gap, detour: DetourRow) -> int:
    number = pool.trail_count[0]
    pool.trail_count[0] = number + 1
    trail = pool.trails[number]
    trail.previous = previous
    trail.gap = gap.visits_before
    trail.sequence = detour.sequence
    return number


@inline_kernel
def _is_no_fuller(pool: LabelPool, one: int, other: int) -> bool:
    is_no_fuller = True
    for stream in range(pool.load_kg.shape[1]):
        is_no_fuller &= pool.load_kg[one, stream] <= pool.load_kg[other, stream]
    return is_no_fuller


@inline_kernel
def fees_and_wait(
    instance: Instance,
    vehicle: VehicleRow,
    sequence: SequenceRow,
    here: int,
    now: float,
    load_kg: Floats,
) -> tuple[float, float]:
    """Return the fees at a sequence's stations, and the wait until they open: infinity if shut."""
    fees = wait_min = 0.0
    emptied = 0
    for i in range(sequence.size):
        station = instance.nodes[sequence.stations[i]]
        arrival_min = now + instance.minutes[vehicle.profile, here, station.place]
        begin_min = opening_min(instance, station, arrival_min)
        if begin_min > station.closes_min + TOLERANCE:
            return fees, math.inf
        for stream in range(len(load_kg)):
            if has_stream(station.streams & ~emptied, stream):
                fees += station.fee_per_kg * load_kg[stream]
        wait_min += begin_min - arrival_min
        emptied |= station.streams
        here = station.place
        now = begin_min + station.stay_min
    return fees, wait_min


@inline_kernel
def _make_visit(
    instance: Instance,
    pool: LabelPool,
    v: int,
    count: int,
    visit: int,
    gap: _Gap,
    params: LabelParams,
) -> int:
    """Make `visit` with each label that can, drop the others, and return how many are left."""
    node, load_kg = instance.nodes[visit], pool.load_kg
    latest_min = min(node.closes_min, instance.vehicles[v].due_min - node.stay_min) + TOLERANCE
    bound, has_bound = pool.bounds[gap.visits_before], params.cost_limit < math.inf
    kept = 0
    for i in range(count):
        old = pool.labels[i]
        begin_min = opening_min(instance, node, old.minute)
        leave_min = begin_min + node.stay_min
        cost = old.cost + waiting_cost(node, begin_min) + node.charge
        slack_min = old.slack_min
        if gap.cost_per_min > 0:  # a wait is paid only as far as leaving later cannot avoid it
            wait_min = begin_min - old.minute
            cost += (node.stay_min + max(0.0, wait_min - slack_min)) * gap.cost_per_min
            slack_min = max(0.0, min(slack_min - wait_min, node.closes_min - begin_min))
        if old.is_dominated or begin_min > latest_min:
            continue
        if has_bound and cost + bound.cost + leave_min * bound.cost_per_min > params.cost_limit:
            continue
        for stream in range(load_kg.shape[1]):
            kg, capacity_kg = instance.kg[visit, stream], instance.capacity_kg[v, stream]
            load_kg[kept, stream] = load_kg[i, stream] + kg
            excess_kg = load_kg[kept, stream] - capacity_kg
            cost += overload_cost(kg, excess_kg, capacity_kg, params.penalty_per_kg)
        if cost < math.inf:
            label = pool.labels[kept]
            label.cost = cost
            label.minute = leave_min
            label.slack_min = slack_min
            label.streams = old.streams | node.streams
            label.trail = old.trail
            label.is_dominated = False
            kept += 1
    return kept


@inline_kernel
def overload_cost(kg: float, excess_kg: float, capacity_kg: float, penalty_per_kg: float) -> float:
    """Price taking on `kg`, after which a compartment holds `excess_kg` too much."""
    if excess_kg <= TOLERANCE or kg == 0:
        return 0.0
    if excess_kg <= _MOST_OVERLOAD * capacity_kg:
        return min(kg, excess_kg) * penalty_per_kg
    return math.inf


@inline_kernel
def _narrow_beam(pool: LabelPool, count: int, beam_width: int) -> int:
    """Drop the dearest labels until the rest fit the beam, and return how many those are."""
    most = MOST_LABELS if beam_width == QUICK else beam_width
    while count > most:
        count -= 1
        dearest = last = count
        for i in range(count):
            if pool.labels[i].cost > pool.labels[dearest].cost:
                dearest = i
        pool.labels[dearest] = pool.labels[last]
        for stream in range(pool.load_kg.shape[1]):
            pool.load_kg[dearest, stream] = pool.load_kg[last, stream]
    return count


@inline_kernel
def _cheapest_finish(pool: LabelPool, vehicle: VehicleRow, count: int) -> tuple[float, int]:
    """Return the cost and the trail of the cheapest label that is home empty and in time."""
    cost, trail = math.inf, _START
    for i in range(count):
        label = pool.labels[i]
        is_done = label.streams == 0 and label.minute <= vehicle.due_min + TOLERANCE
        if is_done and label.cost < cost:
            cost, trail = label.cost, label.trail
    return cost, trail


@inline_kernel
def _write_route(instance: Instance, pool: LabelPool, order: Ints, trail: int, route: Ints) -> int:
    """Write `order` with the detours of a trail, from the back, and return the route's size."""
    size, link = len(order), trail
    while link != _START:
        size += instance.sequences[pool.trails[link].sequence].size
        link = pool.trails[link].previous
    unwritten = size
    for gap in range(len(order), -1, -1):
        if trail != _START and pool.trails[trail].gap == gap:
            sequence = instance.sequences[pool.trails[trail].sequence]
            unwritten -= sequence.size
            for i in range(sequence.size):
                route[unwritten + i] = sequence.stations[i]
            trail = pool.trails[trail].previous
        if gap > 0:
            unwritten -= 1
            route[unwritten] = order[gap - 1]
    return size
