"""Travel by the quickest way along streets."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from threading import Lock

import numpy as np

from ...core.model.geo import LonLat
from ...core.model.roads import RoadNetwork
from ...core.model.schema import Floats, Ints
from ...core.model.travel import Matrices
from .graph import OFF_ROAD_KMH, Graph, Stops, km_and_minutes, shortcut_km
from .kernels.search import weights_between
from .paths import line_between

_ROWS_AT_ONCE = 64  # keeps temporaries small, and lets Ctrl+C through
_MOST_THREADS = 8
_PATHS_KEPT = 20_000


class RoadTravel:
    """Any thread may call it. Paths never wait for matrices that are being computed."""

    def __init__(self, roads: RoadNetwork) -> None:
        self.graph = Graph(roads.unpacked)
        self._lock = Lock()
        self._last_positions: list[LonLat] = []
        self._last = Matrices(distance_km=np.empty((0, 0)), time_min=np.empty((0, 0)))
        self._stop = lru_cache(maxsize=_PATHS_KEPT)(self.graph.snap)
        self._path = lru_cache(maxsize=_PATHS_KEPT)(self._find_path)

    def matrices(self, positions: Floats) -> Matrices:
        """Return the matrices. Only positions that the last call lacked are searched."""
        keys: list[LonLat] = [(lon, lat) for lon, lat in positions.tolist()]
        with self._lock:
            if keys != self._last_positions:
                index = {key: i for i, key in enumerate(self._last_positions)}
                was = np.array([index.get(key, -1) for key in keys], np.int64)
                self._last = self._updated(self.graph.snap(positions), was)
                self._last_positions = keys
            return self._last

    def path(self, origin: LonLat, destination: LonLat) -> Floats:
        return self._path(origin, destination)

    def _find_path(self, origin: LonLat, destination: LonLat) -> Floats:
        line = line_between(self.graph, self._stop(origin), self._stop(destination))
        line.flags.writeable = False
        return line

    def _updated(self, stops: Stops, was: Ints) -> Matrices:
        """Fill the matrices. `was` is each stop's index in the last ones, or -1."""
        km, minutes = np.empty((2, len(was), len(was)))
        # A new stop takes two searches, so reuse pays only when most stops are old.
        is_old = (was >= 0) & ((was >= 0).sum() * 2 > len(was))
        old, new = np.flatnonzero(is_old), np.flatnonzero(~is_old)
        for rows in _batches(old):
            cells, before = np.ix_(rows, old), np.ix_(was[rows], was[old])
            km[cells], minutes[cells] = self._last.distance_km[before], self._last.time_min[before]

        def search(batch: Ints) -> None:
            km[batch], minutes[batch] = self._between(stops.take(batch), stops)
            if len(old):
                cells = np.ix_(old, batch)
                km[cells], minutes[cells] = self._between(stops.take(old), stops.take(batch))

        with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
            list(pool.map(search, _batches(new)))
        return Matrices(distance_km=km, time_min=minutes)

    def _between(self, origins: Stops, destinations: Stops) -> tuple[Floats, Floats]:
        graph = self.graph
        exits, entries = (
            graph.doors(origins, leaving=True),
            graph.doors(destinations, leaving=False),
        )
        if len(origins.street) <= len(destinations.street):
            weight = weights_between(graph.forward, exits, entries)
        else:
            weight = weights_between(graph.backward, entries, exits).T
        km, minutes = km_and_minutes(np.minimum(weight, graph.direct(origins, destinations)))
        shortcut = shortcut_km(origins, destinations)
        off_road_km = np.minimum(origins.off_road_km[:, None] + destinations.off_road_km, shortcut)
        by_road = np.isinf(shortcut)
        return km * by_road + off_road_km, minutes * by_road + off_road_km * (60 / OFF_ROAD_KMH)


_making = Lock()
_made = lru_cache(maxsize=2)(RoadTravel)


def road_travel(roads: RoadNetwork) -> RoadTravel:
    """Return the one `RoadTravel` of a network, with all that it has already worked out."""
    with _making:
        return _made(roads)


def _batches(indices: Ints) -> Iterator[Ints]:
    for first in range(0, len(indices), _ROWS_AT_ONCE):
        yield indices[first : first + _ROWS_AT_ONCE]
