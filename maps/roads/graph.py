"""A network made ready for searching, and where on it trucks stop."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...core.model.geo import great_circle_km
from ...core.model.roads import Streets
from ...core.model.schema import Floats, Ints
from .kernels.nearest import GROUP, Kerbs, nearest_segments
from .kernels.search import LENGTH_BITS, NEVER, Arcs, Doors

OUTSIDE_M = 300
"""A place farther than this from every street is outside the network."""
OFF_ROAD_KMH = 20

_MM_A_KM, _MS_A_MIN = 1e6, 6e4


class Stops(NamedTuple):
    """Some places, and where trucks stop for them."""

    place: Floats
    kerb: Floats
    """The nearest position on a street."""
    gap_km: Floats
    street: Ints
    vertex: Ints
    """The last one before the kerb."""
    offset: Ints
    """The weight from the street's tail to the kerb."""

    @property
    def off_road_km(self) -> Floats:
        """Return what is driven beyond the kerb: nothing, unless the place is outside."""
        return np.where(self.gap_km * 1000 > OUTSIDE_M, self.gap_km, 0.0)

    def take(self, chosen: Ints) -> "Stops":
        return Stops._make(column[chosen] for column in self)


class Graph:
    def __init__(self, streets: Streets) -> None:
        self.streets = streets
        self._weight = _weigh(streets.length_km, streets.speed_kmh)
        self._weight[self._weight < 2**LENGTH_BITS] += 2**LENGTH_BITS
        two_way = np.flatnonzero(~streets.one_way)
        street = np.concatenate([np.arange(len(streets.tail)), two_way])
        start = np.concatenate([streets.tail, streets.head[two_way]])
        end = np.concatenate([streets.head, streets.tail[two_way]])
        order, self.forward = self._arcs(start, end, street)
        _, self.backward = self._arcs(end, start, street)
        self.arc_street, self.arc_start = street[order], start[order]
        self._kerbs = _kerbs(streets)

    def snap(self, positions: ArrayLike) -> Stops:
        streets, places = self.streets, np.array(positions, float, order="C").reshape(-1, 2)
        vertex, fraction = nearest_segments(self._kerbs, places)
        street = np.searchsorted(streets.first, vertex, side="right") - 1
        share = fraction[:, None]
        kerb = streets.vertices[vertex] * (1 - share) + streets.vertices[vertex + 1] * share
        km = streets.along_km[vertex] * (1 - fraction) + streets.along_km[vertex + 1] * fraction
        offset = _weigh(np.minimum(km, streets.length_km[street]), streets.speed_kmh[street])
        return Stops(places, kerb, great_circle_km(places, kerb), street, vertex, offset)

    def doors(self, stops: Stops, *, leaving: bool) -> Doors:
        """Return how trucks leave or reach some stops: by their street's tail, then its head."""
        streets, street = self.streets, stops.street
        weight = np.column_stack([stops.offset, self._weight[street] - stops.offset])
        against = weight[:, 0 if leaving else 1]
        against[streets.one_way[street] & (against > 0)] = NEVER
        return Doors(np.column_stack([streets.tail[street], streets.head[street]]), weight)

    def direct(self, origins: Stops, destinations: Stops) -> Ints:
        """Return the weights between stops without leaving their street, or `NEVER`."""
        ahead = destinations.offset - origins.offset[:, None]
        is_allowed = (ahead >= 0) | ~self.streets.one_way[destinations.street]
        is_allowed &= origins.street[:, None] == destinations.street
        return np.where(is_allowed, np.abs(ahead), NEVER)

    def _arcs(self, start: Ints, end: Ints, street: Ints) -> tuple[Ints, Arcs]:
        order = np.argsort(start, kind="stable")
        first = np.searchsorted(start[order], np.arange(self.streets.junction_count + 1))
        return order, Arcs(first, end[order], self._weight[street[order]])


def km_and_minutes(weight: Ints) -> tuple[Floats, Floats]:
    return (weight & (2**LENGTH_BITS - 1)) / _MM_A_KM, (weight >> LENGTH_BITS) / _MS_A_MIN


def shortcut_km(origins: Stops, destinations: Stops) -> Floats:
    """Return the straight line between outside places that are nearer than the roads, or inf."""
    out, back = origins.off_road_km[:, None], destinations.off_road_km
    km = np.full((len(out), len(back)), np.inf)
    rows, columns = np.nonzero(out * back)
    km[rows, columns] = great_circle_km(origins.place[rows], destinations.place[columns])
    return np.where(km < out + back, km, np.inf)


def _kerbs(streets: Streets) -> Kerbs:
    """Group the segments by sorting them into strips from west to east, then south to north."""
    can_stop = np.repeat(streets.can_stop, np.diff(streets.first))
    can_stop[streets.first[1:] - 1] = False  # a street's last vertex begins no segment
    start = np.flatnonzero(can_stop)
    start = start[np.argsort(streets.vertices[start, 0], kind="stable")]
    strip = np.arange(len(start)) // (GROUP * math.ceil(math.sqrt(len(start) / GROUP)))
    start = start[np.lexsort((streets.vertices[start, 1], strip))]
    ends, groups = streets.vertices[[start, start + 1]], np.arange(0, len(start), GROUP)
    low, high = np.minimum.reduceat(ends.min(0), groups), np.maximum.reduceat(ends.max(0), groups)
    return Kerbs(streets.vertices, start, low, high)


def _weigh(km: Floats, speed_kmh: Ints) -> Ints:
    milliseconds = np.rint(km / speed_kmh * 60 * _MS_A_MIN).astype(np.int64)
    return (milliseconds << LENGTH_BITS) + np.rint(km * _MM_A_KM).astype(np.int64)
