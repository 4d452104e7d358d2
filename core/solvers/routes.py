"""The compiled rules for Python callers who have one route to ask about.

A simulated day, the weekly rounds and the reasons for what is unserved all come through here. A
route is a list of nodes for vehicle `v` of an instance, without its start and its end.

- `schedule` follows a route as it stands.
- `insertions` prices one more visit at several positions.
- `finished` adds the stations that empty the truck at the end.
- `with_unloads` puts stations wherever a list of visits needs them.
"""

import math
from collections.abc import Sequence
from enum import IntFlag
from typing import NamedTuple

import numpy as np

from ..model.schema import Floats, Ints
from .instance import Instance, stream_bits
from .kernels import rules
from .kernels.labels import MOST_LABELS, LabelParams, make_label_pool
from .kernels.trials import ANY_DEPARTURE, NO_ROUTE, propose_unloads, try_routes
from .kernels.workspace import most_stops

_HASTES_PER_MIN = (0.0, 1.0, 1e6)
"""Prices on time at which the labels are asked in turn: from the cheapest route to the quickest."""


class Fault(IntFlag):
    """The rules that a route breaks."""

    ACCESS = rules.ACCESS
    """The vehicle lacks a skill, or works on another day."""
    CAPACITY = rules.CAPACITY
    """A compartment is overloaded."""
    MOST_KG = rules.MOST_KG
    """The route collects more in all than its vehicle may."""
    MOST_STOPS = rules.MOST_STOPS
    """It makes more visits than its vehicle may."""
    STILL_LOADED = rules.STILL_LOADED
    """The truck reaches its end with waste aboard."""
    WINDOW = rules.WINDOW
    """It reaches a request after its last window."""
    STATION_HOURS = rules.STATION_HOURS
    """It reaches a station after it has closed."""
    BREAK = rules.LATE_BREAK
    """A break begins after its window."""
    NO_BREAK = rules.NO_BREAK
    """A break is owed, and not taken."""
    DUE = rules.DUE
    """The truck reaches its end too late."""
    LONGEST = rules.LONGEST
    """It is out for longer than its vehicle may be."""
    RANGE = rules.RANGE
    """It drives farther than its vehicle can."""


class Timing(NamedTuple):
    """When a route leaves, and where its breaks fall."""

    depart_min: float
    breaks_after: tuple[int | None, ...]
    """For each of the vehicle's breaks, how many stops come before it. None if it is not owed."""


class Schedule(NamedTuple):
    """How a route goes. One that breaks a rule is followed to its end all the same."""

    nodes: list[int]
    cost: float
    """All but the volume charge; with the fixed cost, even if there is no stop."""
    faults: Fault
    timing: Timing
    times: np.ndarray
    """`arrival_min`, `begin_min` and `leave_min` at each node, and lastly at the end."""
    legs_km: Floats
    """Of the drive to each node, and lastly to the end."""
    load_kg: Floats
    """After the last node."""

    @property
    def finish_min(self) -> float:
        """When the truck reaches its end."""
        return float(self.times["arrival_min"][-1])

    def used_min(self, allowed_min: float, longest_km: float) -> float:
        """Return how long it lasts. Using a share of its range counts as that of `allowed_min`."""
        length_min = self.finish_min - self.timing.depart_min
        return max(length_min, allowed_min * float(self.legs_km.sum()) / longest_km)


class _Variants(NamedTuple):
    """Some changes to one route, each of which puts a few nodes in after so many stops."""

    positions: Ints
    sizes: Ints
    additions: Ints
    """By [variant, i]: the nodes, of which the first `sizes[variant]` count."""


_AS_IT_STANDS = _Variants(np.zeros(1, np.int64), np.zeros(1, np.int64), np.zeros((1, 1), np.int64))


def schedule(
    instance: Instance, v: int, nodes: Sequence[int], timing: Timing | None = None
) -> Schedule:
    """Follow `nodes` with vehicle `v`: at `timing`, or else at the best there is."""
    timeline = _make_timeline(instance, len(nodes))
    breaks_after = timeline.breaks["after"][: instance.vehicles["breaks"][v]]
    depart_min = ANY_DEPARTURE
    if timing:
        depart_min = float(timing.depart_min)
        breaks_after[:] = [rules.NOT_TAKEN if n is None else n for n in timing.breaks_after]
    route = np.array(nodes, dtype=np.int64)
    cost, faults = np.empty(1), np.empty(1, np.int64)
    try_routes(instance, v, timeline, route, *_AS_IT_STANDS, depart_min, True, cost, faults)
    taken = tuple(None if n == rules.NOT_TAKEN else n for n in breaks_after.tolist())
    return Schedule(
        nodes=route.tolist(),
        cost=cost.item(),
        faults=Fault(faults.item()),
        timing=Timing(float(timeline.times["leave_min"][0]), taken),
        times=timeline.times[1:],
        legs_km=timeline.stops["km"][1:],
        load_kg=timeline.aboard_kg,
    )


def insertions(
    instance: Instance, v: int, nodes: Sequence[int], visit: int, positions: Ints
) -> tuple[Floats, Ints]:
    """Return the cost and the faults with `visit` after so many nodes, and lastly without it."""
    count = len(positions) + 1
    variants = _Variants(
        np.zeros(count, np.int64), np.ones(count, np.int64), np.full((count, 1), visit, np.int64)
    )
    variants.positions[:-1] = positions
    variants.sizes[-1] = 0
    return _try_variants(instance, v, nodes, variants, is_thorough=False)


def finished(instance: Instance, v: int, nodes: Sequence[int]) -> Schedule:
    """Follow `nodes`, then the cheapest stations that empty the truck, of those least at fault."""
    so_far = schedule(instance, v, nodes)
    if not so_far.faults & Fault.STILL_LOADED:
        return so_far
    vehicle = instance.vehicles[v]
    sequences = instance.sequences[vehicle["first_sequence"] : vehicle["end_sequence"]]
    left_aboard = stream_bits(so_far.load_kg) & ~sequences["empties"]
    sequences = sequences[left_aboard == 0]
    if not len(sequences):  # it has taken on a stream that it has no compartment for
        return so_far
    most_stations = max(np.count_nonzero(so_far.load_kg), sequences["size"].min())
    sequences = sequences[sequences["size"] <= most_stations]
    at_the_end = np.full(len(sequences), len(nodes), np.int64)
    variants = _Variants(at_the_end, sequences["size"].copy(), sequences["stations"].copy())
    costs, faults = _try_variants(instance, v, nodes, variants, is_thorough=True)
    # A truck can be late, but it cannot drive on an empty battery.
    fewest_faults_first = np.lexsort(
        (costs, faults, np.bitwise_count(faults), faults & rules.RANGE)
    )
    best = sequences[fewest_faults_first[0]]
    return schedule(instance, v, [*nodes, *best["stations"][: best["size"]]])


def with_unloads(instance: Instance, v: int, order: Sequence[int]) -> Schedule | None:
    """Follow the visits `order` with the cheapest stations among them that keep the rules."""
    visits = np.array(order, dtype=np.int64)
    route = np.empty(most_stops(instance, len(order)), np.int64)
    pool = make_label_pool(instance, len(route))
    for haste_per_min in _HASTES_PER_MIN:
        params = LabelParams(MOST_LABELS, math.inf, haste_per_min, math.inf)
        size = propose_unloads(instance, pool, v, visits, params, route)
        if size == NO_ROUTE:
            return None
        found = schedule(instance, v, route[:size].tolist())
        if not found.faults:
            return found
    found = finished(instance, v, order)
    return None if found.faults else found


def _try_variants(
    instance: Instance, v: int, nodes: Sequence[int], variants: _Variants, *, is_thorough: bool
) -> tuple[Floats, Ints]:
    """Return each variant's cost and faults, at a good timing or, if `is_thorough`, at the best."""
    count, most_added = variants.additions.shape
    timeline = _make_timeline(instance, len(nodes) + most_added)
    route = np.array(nodes, dtype=np.int64)
    costs, faults = np.empty(count), np.empty(count, np.int64)
    try_routes(instance, v, timeline, route, *variants, ANY_DEPARTURE, is_thorough, costs, faults)
    return costs, faults


def _make_timeline(instance: Instance, size: int) -> rules.RouteTimeline:
    positions, streams = size + 2, instance.kg.shape[1]
    return rules.RouteTimeline(
        stops=np.empty(positions, rules.STOP),
        times=np.zeros(positions, rules.TIME),
        breaks=np.zeros(instance.breaks.shape[1], rules.PLACED_BREAK),
        room_kg=np.empty((positions, streams)),
        aboard_kg=np.empty(streams),
    )
