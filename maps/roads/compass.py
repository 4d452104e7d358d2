"""Directions on the ground, in degrees clockwise from north."""

import math

from ...core.model.geo import km_per_degree
from ...core.model.schema import Floats


def bearing_deg(start: Floats, end: Floats) -> float:
    """Return the direction from one position to another that is near."""
    east, north = (end - start) * km_per_degree(start[1])
    return math.degrees(math.atan2(east, north))


def turn_deg(before: float, after: float) -> float:
    """Return the turn from one bearing to another. One to the left is negative."""
    return (after - before + 180) % 360 - 180
