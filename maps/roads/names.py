"""The names of streets: where a map can write them, and the addresses that they give to places."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...core.model.generate import all_points
from ...core.model.geo import km_per_degree
from ...core.model.roads import RoadNetwork
from ...core.model.scenario import Scenario
from ...core.model.schema import Floats, Ints

_CROOKED_M = 8
"""How far a stretch may stray from a straight line, and still carry a name."""
_SHORTEST_M = 30
_REPEAT_M = 250
"""How often a name is written along a long stretch."""
_ADDRESS_M = 100
"""A street farther than this from a place does not give it an address."""


class Straights(NamedTuple):
    """The nearly straight stretches of named streets: main roads first, then the longest."""

    name: list[str]
    ends: Floats
    """Of shape (n, 2, 2). The western end comes first."""
    length_m: Floats
    rank: Ints


class StreetName(NamedTuple):
    """A name, and where to write it."""

    name: str
    lon: float
    lat: float
    angle_deg: float
    """Anticlockwise from east, within ±90."""
    length_m: float
    """Of the stretch that it is centred on."""
    rank: int


def addresses(scenario: Scenario) -> dict[str, str]:
    """Return each place's address by its id, or else the name of a street beside it, if any."""
    points = all_points(scenario)
    roads = scenario.roads
    given = {point.id: point.address for point in points if point.address}
    if roads is None or not (is_named := _is_named(roads) & roads.unpacked.can_stop).any():
        return given
    from .stops import Snapper

    sites = *scenario.depots, *scenario.stations, *points
    snaps = Snapper(roads.unpacked, is_named).snap([site.position for site in sites])
    found = zip(sites, roads.rules.street_name[snaps.street], snaps.gap_km * 1000, strict=True)
    return {site.id: roads.rules.names[n] for site, n, gap in found if gap <= _ADDRESS_M} | given


def street_names(roads: RoadNetwork) -> tuple[StreetName, ...]:
    """Return a name for each straight stretch, and again for each part of a long one."""
    names = []
    for name, (west, east), length_m, rank in zip(*straights(roads), strict=True):
        across, up = (east - west) * km_per_degree(west[1])
        angle_deg = round(math.degrees(math.atan2(up, across)), 1)
        for parts in {1, max(1, int(length_m // _REPEAT_M))}:
            for lon, lat in west + np.outer(np.arange(parts) + 0.5, east - west) / parts:
                at = round(float(lon), 6), round(float(lat), 6)
                names.append(StreetName(name, *at, angle_deg, round(length_m / parts), int(rank)))
    return tuple(sorted(names, key=lambda each: (each.rank, -each.length_m)))


@lru_cache(maxsize=2)
def straights(roads: RoadNetwork) -> Straights:
    """Return the stretches that are long and straight enough to carry their street's name."""
    streets = roads.unpacked
    rules = roads.rules
    named = np.flatnonzero(_is_named(roads))
    if not len(named):
        return Straights([], np.empty((0, 2, 2)), np.empty(0), named)
    import shapely

    m_per_degree = 1000 * km_per_degree(streets.vertices[:, 1].mean())
    street_of_vertex = np.repeat(np.arange(len(streets.tail)), np.diff(streets.first))
    lines = shapely.linestrings(streets.vertices * m_per_degree, indices=street_of_vertex)

    # Join the streets of each name end to end. The one of the highest rank stands for them all.
    named = named[np.lexsort((streets.rank[named], rules.street_name[named]))]
    _, first, name_of = np.unique(rules.street_name[named], return_index=True, return_inverse=True)
    merged = shapely.line_merge(shapely.multilinestrings(lines[named], indices=name_of))
    runs, name_of_run = shapely.get_parts(merged, return_index=True)

    # Simplified, each run is a few straight stretches between its corners.
    corners, run = shapely.get_coordinates(shapely.simplify(runs, _CROOKED_M), return_index=True)
    is_stretch = run[:-1] == run[1:]
    ends = np.stack([corners[:-1], corners[1:]], axis=1)[is_stretch]
    street = named[first][name_of_run][run[1:][is_stretch]]
    length_m = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    runs_west = ends[:, 0, 0] > ends[:, 1, 0]
    ends[runs_west] = ends[runs_west, ::-1]

    order = np.lexsort((-length_m, streets.rank[street]))
    order = order[length_m[order] >= _SHORTEST_M]
    names = [rules.names[name] for name in rules.street_name[street[order]]]
    ranks = streets.rank[street[order]]
    return Straights(names, ends[order] / m_per_degree, length_m[order], ranks)


def _is_named(roads: RoadNetwork) -> np.ndarray:
    return np.array(list(map(bool, roads.rules.names)))[roads.rules.street_name]
