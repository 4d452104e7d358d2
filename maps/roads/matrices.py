"""Kilometres and minutes between berths, found on all cores."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from threading import Lock
from typing import NamedTuple

import numpy as np

from ...core.model.geo import great_circle_km
from ...core.model.schema import Bools, Floats, Ints
from ...core.model.travel import Matrices
from ...core.model.truck_travel import UNREACHABLE
from . import routes
from .berths import Berth
from .graph import TurnGraph, km_and_minutes
from .kernels.search import NEVER
from .stops import OFF_ROAD_KMH

_ROWS_AT_ONCE = 4  # keeps temporaries small, and lets a cancel through
_MOST_THREADS = 8
_FEWEST_TO_SORT = 20


class Group(NamedTuple):
    """Some berths, ready to be searched from and to."""

    origins: routes.Ends
    destinations: routes.Ends
    place: Floats
    off_road_km: Floats

    @classmethod
    def of(cls, graph: TurnGraph, berths: Sequence[Berth]) -> "Group":
        return cls(
            routes.origins(graph, [berth.departures for berth in berths]),
            routes.destinations(graph, [berth.arrivals for berth in berths]),
            np.array([berth.place for berth in berths]),
            np.array([berth.off_road_km for berth in berths]),
        )


class _Chosen(NamedTuple):
    indices: Ints
    group: Group


class MatrixCache:
    """The last matrices on a graph. Only berths that they lack are searched for the next."""

    def __init__(self, graph: TurnGraph) -> None:
        self.graph, self._lock = graph, Lock()
        self._berths: list[Berth] = []
        self._last = Matrices(distance_km=np.empty((0, 0)), time_min=np.empty((0, 0)))

    def matrices(self, berths: list[Berth], progress: Callable[[float], None]) -> Matrices:
        with self._lock:
            if berths != self._berths:
                index = {berth: i for i, berth in enumerate(self._berths)}
                was = np.array([index.get(berth, -1) for berth in berths], np.int64)
                self._last, self._berths = self._updated(berths, was, progress), berths
            return self._last

    def _updated(
        self, berths: list[Berth], was: Ints, progress: Callable[[float], None]
    ) -> Matrices:
        """Fill the matrices. `was` is each berth's index in the last ones, or -1."""
        graph, (km, minutes) = self.graph, np.empty((2, len(was), len(was)))
        # A search runs until it has reached all its targets. So a few places far from the rest,
        # such as a district's depot, are searched from and back to, and are no targets.
        is_far = _is_far(np.array([berth.kerb for berth in berths]).reshape(-1, 2))
        # A new berth takes two searches too, so reuse pays only when most are old.
        is_old = (was >= 0) & ~is_far & ((was >= 0).sum() * 2 > len(was))
        old, new = np.flatnonzero(is_old), np.flatnonzero(~is_old & ~is_far)
        for rows in np.array_split(old, len(old) // 256 + 1):
            cells, before = np.ix_(rows, old), np.ix_(was[rows], was[old])
            km[cells], minutes[cells] = self._last.distance_km[before], self._last.time_min[before]

        def group(chosen: Ints) -> _Chosen:
            return _Chosen(chosen, Group.of(graph, [berths[i] for i in chosen]))

        def search(job: tuple[Ints, _Chosen, _Chosen]) -> None:
            batch, ahead, behind = group(job[0]), *job[1:]
            for start, end in (batch, ahead), (behind, batch):
                if len(start.indices):
                    cells = np.ix_(start.indices, end.indices)
                    km[cells], minutes[cells] = between(graph, start.group, end.group)

        near, known = group(np.flatnonzero(~is_far)), group(old)
        jobs = [(batch, near, known) for batch in _batches(new)]
        if is_far.any():
            everyone = group(np.arange(len(berths)))
            jobs += [(batch, everyone, near) for batch in _batches(np.flatnonzero(is_far))]
        pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS))
        try:
            for done, _ in enumerate(pool.map(search, jobs), start=1):
                progress(done / len(jobs))
        finally:
            pool.shutdown(cancel_futures=True)
        return Matrices(distance_km=km, time_min=minutes)


def shortcut_km(origins: Group, destinations: Group) -> Floats:
    """Return the straight line between outside places that are nearer than the roads, or inf."""
    out, back = origins.off_road_km[:, None], destinations.off_road_km
    km = np.full((len(out), len(back)), np.inf)
    rows, columns = np.nonzero(out * back)
    km[rows, columns] = great_circle_km(origins.place[rows], destinations.place[columns])
    return np.where(km < out + back, km, np.inf)


def between(graph: TurnGraph, origins: Group, destinations: Group) -> tuple[Floats, Floats]:
    weight = routes.weights(graph, origins.origins, destinations.destinations)
    km, minutes = km_and_minutes(weight)
    km[weight >= NEVER] = minutes[weight >= NEVER] = UNREACHABLE
    shortcut = shortcut_km(origins, destinations)
    off_road_km = np.minimum(origins.off_road_km[:, None] + destinations.off_road_km, shortcut)
    by_road = np.isinf(shortcut)
    return km * by_road + off_road_km, minutes * by_road + off_road_km * (60 / OFF_ROAD_KMH)


def _is_far(kerbs: Floats) -> Bools:
    if len(kerbs) < _FEWEST_TO_SORT:
        return np.zeros(len(kerbs), bool)
    km = great_circle_km(np.median(kerbs, axis=0), kerbs)
    return km > 1.5 * np.quantile(km, 0.8)


def _batches(indices: Ints) -> list[Ints]:
    return [indices[i : i + _ROWS_AT_ONCE] for i in range(0, len(indices), _ROWS_AT_ONCE)]
