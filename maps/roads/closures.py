"""The streets that a planner has closed.

A closure is saved as a position, not as a street's number, so it survives loading newer roads.
"""

from functools import lru_cache

import numpy as np

from ...core.errors import InputError
from ...core.model.driving import Closure
from ...core.model.roads import RoadNetwork
from ...core.model.scenario import Scenario
from ...core.model.schema import Floats
from ...core.text import tr

NEAR_M = 40
"""A closure farther than this from every street closes none, as after loading other roads."""


def closure_at(roads: RoadNetwork, lon: float, lat: float) -> Closure:
    """Return a closure for good of the street at a position, or raise `InputError`."""
    if not (block := _block_at(roads, lon, lat)):
        raise InputError(tr("There is no street here. Choose a spot on the street to close."))
    name = roads.rules.names[roads.rules.street_name[min(block)]]
    return Closure(name=name, lon=lon, lat=lat)


def closed_streets(roads: RoadNetwork, closure: Closure) -> frozenset[int]:
    """Return the street nearest to a closure, in its pieces up to a side street or a new name."""
    return _block_at(roads, closure.lon, closure.lat)


def closed_lines(scenario: Scenario) -> list[tuple[Closure, Floats]]:
    """Return the lines to draw as closed. A closure may have several, or none."""
    if (roads := scenario.roads) is None:
        return []
    return [
        (closure, roads.unpacked.arc_line(2 * street))
        for closure in scenario.driving.closures
        for street in sorted(closed_streets(roads, closure))
    ]


@lru_cache(maxsize=256)
def _block_at(roads: RoadNetwork, lon: float, lat: float) -> frozenset[int]:
    from .stops import any_street

    streets = roads.unpacked
    snap = any_street(roads).snap((lon, lat))
    if snap.gap_km[0] * 1000 > NEAR_M:
        return frozenset()
    nearest = int(snap.street[0])
    names = roads.rules.street_name
    streets_meeting = np.bincount(streets.arc_start)
    block = {nearest}
    open_ends = [streets.tail[nearest], streets.head[nearest]]
    while open_ends:
        junction = open_ends.pop()
        if streets_meeting[junction] != 2:  # a side street or a dead end
            continue
        for arc in np.flatnonzero(streets.arc_start == junction).tolist():
            street = arc // 2
            if street not in block and names[street] == names[nearest]:
                block.add(street)
                open_ends.append(streets.arc_end[arc])
    return frozenset(block)
