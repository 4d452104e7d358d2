"""The point of a street that is nearest to a position."""

import math
from typing import NamedTuple

import numpy as np

from ....core.jit import inline_kernel, kernel
from ....core.model.schema import Floats, Ints

GROUP = 64


class Kerbs(NamedTuple):
    """The segments where a truck can stop, in groups of `GROUP` neighbours."""

    vertices: Floats
    start: Ints
    """Each segment's first vertex."""
    low: Floats
    """The south-west corner of each group's bounding box."""
    high: Floats


@kernel
def nearest_segments(kerbs: Kerbs, positions: Floats) -> tuple[Ints, Floats]:
    """Return the first vertex of each position's nearest segment, and the fraction along it."""
    vertex, fraction = np.zeros(len(positions), np.int64), np.zeros(len(positions))
    for i in range(len(positions)):
        lon, lat = positions[i, 0], positions[i, 1]
        squeeze, least = math.cos(math.radians(lat)), math.inf
        for group in range(len(kerbs.low)):
            east = max(kerbs.low[group, 0] - lon, lon - kerbs.high[group, 0], 0.0) * squeeze
            north = max(kerbs.low[group, 1] - lat, lat - kerbs.high[group, 1], 0.0)
            if east * east + north * north < least:
                for start in kerbs.start[group * GROUP : (group + 1) * GROUP]:
                    squared, along = _project(kerbs.vertices, start, lon, lat, squeeze)
                    if squared < least:
                        least, vertex[i], fraction[i] = squared, start, along
    return vertex, fraction


@inline_kernel
def _project(
    vertices: Floats, start: int, lon: float, lat: float, squeeze: float
) -> tuple[float, float]:
    """Return the squared distance to a segment, in a plane true at `lat`, and where it is met."""
    x, y = (lon - vertices[start, 0]) * squeeze, lat - vertices[start, 1]
    dx = (vertices[start + 1, 0] - vertices[start, 0]) * squeeze
    dy = vertices[start + 1, 1] - vertices[start, 1]
    length = dx * dx + dy * dy
    along = min(max((x * dx + y * dy) / length, 0.0), 1.0) if length else 0.0
    return (x - along * dx) ** 2 + (y - along * dy) ** 2, along
