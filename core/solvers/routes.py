"""One vehicle's route under the compiled rules: how it goes, and how it can be completed."""

import math
from collections.abc import Sequence
from enum import IntFlag
from typing import NamedTuple

import numpy as np

from ..model.schema import Floats, Ints
from .instance import Instance, stream_bits
from .kernels import rules
from .kernels.labels import Aim
from .kernels.trials import propose_unloads, try_routes
from .kernels.work import MOST_LABELS, make_labels, most_stops

_HASTES_PER_MIN = (0.0, 1.0, 1e6)
_AS_IT_IS = np.zeros((1, 2), np.int64)


class Fault(IntFlag):
    """The rules that a route breaks."""

    ACCESS = rules.ACCESS
    """The vehicle lacks a skill, or works on another day."""
    CAPACITY = rules.CAPACITY
    MOST_KG = rules.MOST_KG
    MOST_STOPS = rules.MOST_STOPS
    STILL_LOADED = rules.STILL_LOADED
    WINDOW = rules.WINDOW
    STATION_HOURS = rules.STATION_HOURS
    BREAK = rules.LATE_BREAK
    NO_BREAK = rules.NO_BREAK
    DUE = rules.DUE
    LONGEST = rules.LONGEST


class Timing(NamedTuple):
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
    load_kg: Floats
    """After the last node."""

    @property
    def finish_min(self) -> float:
        return float(self.times["arrival_min"][-1])


def schedule(
    instance: Instance, v: int, nodes: Sequence[int], timing: Timing | None = None
) -> Schedule:
    """Follow `nodes` with vehicle `v`: at `timing`, or else at the best there is."""
    walk, depart_min = _make_walk(instance, len(nodes)), timing.depart_min if timing else math.nan
    breaks_after = walk.breaks["after"][: instance.vehicles["breaks"][v]]
    if timing:
        breaks_after[:] = [rules.NOT_TAKEN if n is None else n for n in timing.breaks_after]
    verdict, route = np.empty((1, 2)), np.array(nodes, dtype=np.int64)
    try_routes(instance, v, walk, route, _AS_IT_IS, float(depart_min), True, verdict)
    taken = tuple(None if n == rules.NOT_TAKEN else n for n in breaks_after.tolist())
    timing = Timing(float(walk.times["leave_min"][0]), taken)
    cost, faults = verdict[0].tolist()
    return Schedule(
        route.tolist(), cost, Fault(int(faults)), timing, walk.times[1:], walk.aboard_kg
    )


def insertions(
    instance: Instance, v: int, nodes: Sequence[int], visit: int, positions: Ints
) -> tuple[Floats, Ints]:
    """Return the cost and the faults with `visit` after so many nodes, and lastly without it."""
    splices = np.zeros((len(positions) + 1, 3), np.int64)
    splices[:-1, 0], splices[:-1, 1], splices[:-1, 2] = positions, 1, visit
    return _try(instance, v, nodes, splices, is_thorough=False)


def finished(instance: Instance, v: int, nodes: Sequence[int]) -> Schedule:
    """Follow `nodes`, then the cheapest stations that empty the truck, of those least at fault."""
    so_far, vehicle = schedule(instance, v, nodes), instance.vehicles[v]
    if not so_far.faults & Fault.STILL_LOADED:
        return so_far
    ways = instance.ways[vehicle["first_way"] : vehicle["end_way"]]
    ways = ways[stream_bits(so_far.load_kg) & ~ways["empties"] == 0]
    if not len(ways):  # it has taken on a stream that it has no compartment for
        return so_far
    ways = ways[ways["size"] <= max(np.count_nonzero(so_far.load_kg), ways["size"].min())]
    splices = np.column_stack([np.full(len(ways), len(nodes)), ways["size"], ways["stations"]])
    costs, faults = _try(instance, v, nodes, splices, is_thorough=True)
    best = ways[np.lexsort((costs, faults, np.bitwise_count(faults)))[0]]
    return schedule(instance, v, [*nodes, *best["stations"][: best["size"]]])


def with_unloads(instance: Instance, v: int, order: Sequence[int]) -> Schedule | None:
    """Follow the visits `order` with the cheapest stations among them that keep the rules."""
    route = np.empty(most_stops(instance, len(order)), np.int64)
    room, visits = make_labels(instance, len(route)), np.array(order, dtype=np.int64)
    for haste_per_min in _HASTES_PER_MIN:
        aim = Aim(MOST_LABELS, math.inf, haste_per_min, math.inf)
        if (size := propose_unloads(instance, room, v, visits, aim, route)) < 0:
            return None
        if not (found := schedule(instance, v, route[:size].tolist())).faults:
            return found
    return None if (found := finished(instance, v, order)).faults else found


def _try(
    instance: Instance, v: int, nodes: Sequence[int], splices: Ints, *, is_thorough: bool
) -> tuple[Floats, Ints]:
    walk, verdicts = (
        _make_walk(instance, len(nodes) + splices.shape[1]),
        np.empty((len(splices), 2)),
    )
    route = np.array(nodes, dtype=np.int64)
    try_routes(instance, v, walk, route, splices, math.nan, is_thorough, verdicts)
    return verdicts[:, 0], verdicts[:, 1].astype(np.int64)


def _make_walk(instance: Instance, size: int) -> rules.Walk:
    streams, breaks = instance.kg.shape[1], np.zeros(instance.breaks.shape[1], rules.PAUSE)
    stops, times = np.empty(size + 2, rules.STOP), np.zeros(size + 2, rules.TIME)
    return rules.Walk(stops, times, breaks, np.empty((size + 2, streams)), np.empty(streams))
