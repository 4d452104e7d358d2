"""Kilometres and minutes between stops, found on all cores.

A row of a matrix takes one search, which runs until it has reached all its targets. Two things save
searches. After an edit, the cells between stops that have not changed are copied. And a few stops
far from the rest, such as a district's depot, are no targets: each is searched from, and back to.
"""

from collections.abc import Sequence
from functools import partial
from threading import Event, Lock
from typing import NamedTuple

import numpy as np

from ...core.model.geo import great_circle_km
from ...core.model.schema import Bools, Floats, Ints
from ...core.model.travel import Matrices
from ...core.model.truck_travel import UNREACHABLE
from ...core.progress import Progress
from ...core.threads import side_by_side, thread_count
from . import routes
from .graph import TurnGraph, km_and_minutes
from .kernels.search import NEVER
from .snapped import SnappedStop
from .stops import OFF_ROAD_KMH

_ROWS_AT_ONCE = 4  # keeps temporaries small, and lets a cancel through
_MOST_THREADS = 8
_ROWS_COPIED_AT_ONCE = 256
_NEW = -1

# A stop is far if it lies half as far again from the middle as four stops in five do.
_FAR_FACTOR = 1.5
_FAR_QUANTILE = 0.8
_FEWEST_FOR_FAR = 20


class StopGroup(NamedTuple):
    """Some stops, ready to be searched from and to."""

    origins: routes.Endpoints
    destinations: routes.Endpoints
    place: Floats
    off_road_km: Floats

    @classmethod
    def of(cls, graph: TurnGraph, stops: Sequence[SnappedStop]) -> "StopGroup":
        return cls(
            routes.origins(graph, [stop.departures for stop in stops]),
            routes.destinations(graph, [stop.arrivals for stop in stops]),
            np.array([stop.place for stop in stops]),
            np.array([stop.off_road_km for stop in stops]),
        )


class _Chosen(NamedTuple):
    """Some rows or columns of a matrix, and their stops."""

    indices: Ints
    group: StopGroup


class MatrixCache:
    """The last matrices on a graph. Only stops that they lack are searched for the next."""

    def __init__(self, graph: TurnGraph) -> None:
        self.graph = graph
        self._lock = Lock()
        self._stops: list[SnappedStop] = []
        self._last = Matrices(distance_km=np.empty((0, 0)), time_min=np.empty((0, 0)))

    def matrices(self, stops: list[SnappedStop], progress: Progress) -> Matrices:
        """Return the matrices between `stops`, and keep them for next time."""
        with self._lock:
            if stops != self._stops:
                self._last = self._updated(stops, progress)
                self._stops = stops
            return self._last

    def _updated(self, stops: list[SnappedStop], progress: Progress) -> Matrices:
        km, minutes = np.empty((2, len(stops), len(stops)))
        is_far = _is_far(np.array([stop.kerb for stop in stops]).reshape(-1, 2))
        is_copied = self._copy_known(stops, ~is_far, km, minutes)

        def choose(indices: Ints) -> _Chosen:
            return _Chosen(indices, StopGroup.of(self.graph, [stops[i] for i in indices]))

        def fill(rows: _Chosen, columns: _Chosen) -> None:
            if len(rows.indices):
                cells = np.ix_(rows.indices, columns.indices)
                km[cells], minutes[cells] = between(self.graph, rows.group, columns.group)

        def search(indices: Ints, to: _Chosen, back_from: _Chosen, _: Progress, __: Event) -> None:
            batch = choose(indices)
            fill(batch, to)
            fill(back_from, batch)

        near = choose(np.flatnonzero(~is_far))
        copied = choose(np.flatnonzero(is_copied))
        tasks = [partial(search, batch, near, copied) for batch in _batches(~is_copied & ~is_far)]
        if is_far.any():
            everyone = choose(np.arange(len(stops)))
            tasks += [partial(search, batch, everyone, near) for batch in _batches(is_far)]
        side_by_side(tasks, min(thread_count(None), _MOST_THREADS), progress)
        return Matrices(distance_km=km, time_min=minutes)

    def _copy_known(
        self, stops: list[SnappedStop], is_wanted: Bools, km: Floats, minutes: Floats
    ) -> Bools:
        """Copy the cells between wanted stops that the last matrices have, and mark those stops."""
        last_index = {stop: i for i, stop in enumerate(self._stops)}
        was = np.array([last_index.get(stop, _NEW) for stop in stops], np.int64)
        is_known = was != _NEW
        # Beside copied cells a new stop takes two searches, so it pays only when most are known.
        if 2 * is_known.sum() <= len(stops):
            return np.zeros(len(stops), bool)
        known = np.flatnonzero(is_known & is_wanted)
        for rows in np.array_split(known, len(known) // _ROWS_COPIED_AT_ONCE + 1):
            cells = np.ix_(rows, known)
            last_cells = np.ix_(was[rows], was[known])
            km[cells] = self._last.distance_km[last_cells]
            minutes[cells] = self._last.time_min[last_cells]
        return is_known & is_wanted


def shortcut_km(origins: StopGroup, destinations: StopGroup, starts: Ints, ends: Ints) -> Floats:
    """Return the straight line between outside places that are nearer than the roads, or inf.

    `starts` and `ends` say which of the two groups are paired, and broadcast.
    """
    out = origins.off_road_km[starts]
    back = destinations.off_road_km[ends]
    are_outside = out * back > 0
    km = np.full(are_outside.shape, np.inf)
    if are_outside.any():
        rows, columns = (each[are_outside] for each in np.broadcast_arrays(starts, ends))
        km[are_outside] = great_circle_km(origins.place[rows], destinations.place[columns])
    return np.where(km < out + back, km, np.inf)


def between(graph: TurnGraph, origins: StopGroup, destinations: StopGroup) -> tuple[Floats, Floats]:
    """Return the kilometres and minutes by [origin, destination]."""
    weight = routes.weights(graph, origins.origins, destinations.destinations)
    rows = np.arange(weight.shape[0])[:, None]
    columns = np.arange(weight.shape[1])
    return legs_of(weight, origins, destinations, rows, columns)


def legs_of(
    weight: Ints, origins: StopGroup, destinations: StopGroup, starts: Ints, ends: Ints
) -> tuple[Floats, Floats]:
    """Return the kilometres and minutes of some drives, with any way off the road."""
    km, minutes = km_and_minutes(weight)
    km[weight >= NEVER] = minutes[weight >= NEVER] = UNREACHABLE
    shortcut = shortcut_km(origins, destinations, starts, ends)
    off_road_km = np.minimum(origins.off_road_km[starts] + destinations.off_road_km[ends], shortcut)
    uses_no_road = np.isfinite(shortcut)
    km[uses_no_road] = minutes[uses_no_road] = 0.0
    return km + off_road_km, minutes + off_road_km * (60 / OFF_ROAD_KMH)


def _is_far(kerbs: Floats) -> Bools:
    if len(kerbs) < _FEWEST_FOR_FAR:
        return np.zeros(len(kerbs), bool)
    km = great_circle_km(np.median(kerbs, axis=0), kerbs)
    return km > _FAR_FACTOR * np.quantile(km, _FAR_QUANTILE)


def _batches(is_chosen: Bools) -> list[Ints]:
    indices = np.flatnonzero(is_chosen)
    return [indices[i : i + _ROWS_AT_ONCE] for i in range(0, len(indices), _ROWS_AT_ONCE)]
