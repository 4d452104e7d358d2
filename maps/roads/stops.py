"""Where along the streets trucks stop for places.

A place is *snapped* to the nearest point on a street, not to the nearest junction, which may be a
block away. An R-tree finds the street, and the place is then projected onto each of its segments.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...core.model.geo import flat_km, great_circle_km, km_per_degree
from ...core.model.roads import RoadNetwork, Streets
from ...core.model.schema import Bools, Floats, Ints
from .graph import ranges, weigh

OUTSIDE_M = 300
"""A place farther than this from every street is outside the network."""
CARRY_M = 75
"""How much farther than the nearest street a truck may stop, when that one is closed to it."""
OFF_ROAD_KMH = 20
"""The speed over the gap to a place that is outside the network."""

_CENTRE_LINE_M = 0.5
"""A place this near the line of a street is on neither side of it."""


class Snaps(NamedTuple):
    """Some places, and for each the nearest point on a street."""

    place: Floats
    kerb: Floats
    """The position on the street."""
    gap_km: Floats
    """From the place to the kerb."""
    street: Ints
    vertex: Ints
    """The last one before the kerb."""
    offset: Ints
    """The weight from the street's tail to the kerb."""
    side: Ints
    """Looking from tail to head: 1 on the right, -1 on the left, 0 on the centre line."""

    @property
    def is_outside(self) -> Bools:
        """Tell which places lie outside the network."""
        return self.gap_km * 1000 > OUTSIDE_M

    def is_near(self, nearest: "Snaps") -> Bools:
        """Tell which of these will do in place of those on the nearest street."""
        return ((self.gap_km - nearest.gap_km) * 1000 <= CARRY_M) | nearest.is_outside


class Snapper:
    """Finds the nearest point of some chosen streets, of which there must be one."""

    def __init__(self, streets: Streets, is_chosen: Bools) -> None:
        import shapely

        self._streets = streets
        self.is_chosen = is_chosen
        self._numbers = np.flatnonzero(is_chosen)
        """Of the streets in the tree."""
        line, vertex = ranges(streets.first[self._numbers], streets.first[self._numbers + 1])
        self._centre = np.median(streets.vertices[vertex], axis=0)
        corners_km = flat_km(streets.vertices[vertex], self._centre)
        self._tree = shapely.STRtree(shapely.linestrings(corners_km, indices=line))

    def snap(self, positions: ArrayLike) -> Snaps:
        """Return the nearest point on a street for each position."""
        streets = self._streets
        places = np.array(positions, float).reshape(-1, 2)
        street, vertex, fraction = self._nearest_segments(places)
        start = streets.vertices[vertex]
        end = streets.vertices[vertex + 1]
        kerb = start * (1 - fraction[:, None]) + end * fraction[:, None]
        gap_km = great_circle_km(places, kerb)

        km = streets.along_km[vertex] * (1 - fraction) + streets.along_km[vertex + 1] * fraction
        offset = weigh(np.minimum(km, streets.length_km[street]), streets.speed_kmh[street])

        ahead = end - start
        aside = places - kerb
        side = np.sign(ahead[:, 1] * aside[:, 0] - ahead[:, 0] * aside[:, 1]).astype(np.int64)
        side[gap_km * 1000 <= _CENTRE_LINE_M] = 0
        return Snaps(places, kerb, gap_km, street, vertex, offset, side)

    def _nearest_segments(self, places: Floats) -> tuple[Ints, Ints, Floats]:
        """Return each place's street, its segment's first vertex, and the fraction along that.

        Of equally near segments, as at a junction, it is the one with the lowest number.
        """
        import shapely

        streets = self._streets
        points = shapely.points(flat_km(places, self._centre))
        asked, found = self._tree.query_nearest(points)
        found = self._numbers[found]
        # From here on, there is a row for each segment of each street that was found.
        match, vertex = ranges(streets.first[found], streets.first[found + 1] - 1)
        place = asked[match]
        scale = km_per_degree(places[place, 1])
        segment = (streets.vertices[vertex + 1] - streets.vertices[vertex]) * scale
        to_place = (places[place] - streets.vertices[vertex]) * scale
        squared = (segment**2).sum(axis=1)
        along = (to_place * segment).sum(axis=1) / np.where(squared > 0, squared, 1)
        fraction = along.clip(0, 1)
        gap_km = np.linalg.norm(to_place - fraction[:, None] * segment, axis=1)
        order = np.lexsort((vertex, gap_km, place))
        nearest = order[place[order].searchsorted(np.arange(len(places)))]
        return found[match[nearest]], vertex[nearest], fraction[nearest]


@lru_cache(maxsize=2)
def any_street(roads: RoadNetwork) -> Snapper:
    """Return a snapper for all streets, whether or not a truck may stop in them."""
    return Snapper(roads.unpacked, np.ones(len(roads.unpacked.tail), bool))
