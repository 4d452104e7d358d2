"""How far apart places are, and how long the drive takes."""

from typing import Annotated, Protocol, Self

import numpy as np
from pydantic import Field, model_validator

from ..text import tr
from .geo import LonLat, great_circle_km
from .schema import LARGEST, ArrayRecord, FieldError, FloatArray, Floats, Record

_ROWS_AT_ONCE = 256  # keeps the temporaries of a large matrix small


class Matrices(ArrayRecord):
    """Travel from each place (a row) to each other (a column), in the order of the places.

    The matrices need not be symmetric.
    """

    distance_km: FloatArray
    """The distances, as a list of rows."""
    time_min: FloatArray
    """The driving times, as a list of rows."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name in ("distance_km", "time_min"):
            matrix: Floats = getattr(self, name)
            if matrix.size and not 0 <= matrix.min() <= matrix.max() <= LARGEST:
                raise FieldError(name, tr("holds a negative or absurd value. Correct it."))
        return self


class Travel(Protocol):
    """A way of getting about: the estimate below, or a road network."""

    def matrices(self, positions: Floats) -> Matrices:
        """Return the matrices between positions of shape (n, 2)."""

    def path(self, origin: LonLat, destination: LonLat) -> Floats:
        """Return the line that a truck drives, as positions of shape (k, 2)."""


class Estimate(Record):
    """Travel without roads: the straight line times a detour factor, at one speed."""

    detour: Annotated[float, Field(gt=0, le=100)]
    """How many times longer the drive is than the straight line."""
    speed_kmh: Annotated[float, Field(ge=0.01, le=1e6)]
    """The speed of every drive."""

    def matrices(self, positions: Floats) -> Matrices:
        km = np.empty((len(positions), len(positions)))
        for first in range(0, len(positions), _ROWS_AT_ONCE):
            rows = slice(first, first + _ROWS_AT_ONCE)
            km[rows] = great_circle_km(positions[rows, None], positions) * self.detour
        return Matrices(distance_km=km, time_min=km * (60 / self.speed_kmh))

    def path(self, origin: LonLat, destination: LonLat) -> Floats:
        return np.array([origin, destination])
