"""Distances on the globe, and on a flat map of one city.

Positions are WGS-84 degrees, longitude first. A degree of latitude is the same length everywhere,
but one of longitude shrinks towards the poles. Over the few tens of kilometres of a city it hardly
changes, so scaling both by their length at one latitude gives a plane in which to find neighbours.
"""

import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .schema import Floats

EARTH_RADIUS_KM = 6371.0088

LonLat = tuple[float, float]
_Places = TypeVar("_Places")


def great_circle_km(a: ArrayLike, b: ArrayLike) -> Floats:
    """Return the distances between positions of shape (..., 2), which broadcast."""
    start, end = np.radians(a), np.radians(b)
    across = np.sin((end[..., 0] - start[..., 0]) / 2) ** 2
    along = np.sin((end[..., 1] - start[..., 1]) / 2) ** 2
    chord = along + np.cos(start[..., 1]) * np.cos(end[..., 1]) * across
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(chord, 1.0)))


def km_per_degree(lat: float | Floats) -> Floats:
    """Return the lengths of a degree to the east and to the north, of shape (..., 2)."""
    km = np.full((*np.shape(lat), 2), math.radians(EARTH_RADIUS_KM))
    km[..., 0] *= np.cos(np.radians(lat))
    return km


def flat_km(positions: ArrayLike, origin: ArrayLike | None = None) -> Floats:
    """Return the kilometres east and north of `origin`, which is the first position by default.

    The map is true at the origin, and has no seam at the 180th meridian.
    """
    degrees = np.asarray(positions, dtype=float)
    centre = degrees[0] if origin is None else np.asarray(origin, dtype=float)
    offsets = (degrees - centre + 180) % 360 - 180
    return offsets * km_per_degree(centre[1])


def detour_km(
    distance_km: Callable[[_Places, _Places], Floats], before: _Places, via: _Places, after: _Places
) -> Floats:
    """Return what a call at `via` adds to each drive from `before` to `after`.

    The places are whatever `distance_km` measures between: positions, or indices of a matrix.
    """
    return distance_km(before, via) + distance_km(via, after) - distance_km(before, after)
