"""Distances on the globe. Positions are WGS-84 degrees, longitude first."""

import numpy as np
from numpy.typing import ArrayLike

from .schema import Floats

EARTH_RADIUS_KM = 6371.0088

LonLat = tuple[float, float]


def great_circle_km(a: ArrayLike, b: ArrayLike) -> Floats:
    """Return the distances between positions of shape (..., 2), which broadcast."""
    start, end = np.radians(a), np.radians(b)
    across = np.sin((end[..., 0] - start[..., 0]) / 2) ** 2
    along = np.sin((end[..., 1] - start[..., 1]) / 2) ** 2
    chord = along + np.cos(start[..., 1]) * np.cos(end[..., 1]) * across
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(chord, 1.0)))


def flat_km(positions: Floats) -> Floats:
    """Return the kilometres east and north of the first position, on a map that is true there."""
    offsets = (positions - positions[0] + 180) % 360 - 180
    return np.radians(offsets) * EARTH_RADIUS_KM * (np.cos(np.radians(positions[0, 1])), 1)
