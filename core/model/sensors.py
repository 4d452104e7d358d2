"""A bin's fill readings and emptyings, and how a scenario's waste is made from them."""

from datetime import date, datetime, timedelta
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..text import tr
from .schema import (
    ArrayRecord,
    FieldError,
    FloatArray,
    Floats,
    Id,
    IntArray,
    Ints,
    Positive,
    Record,
)

EPOCH = datetime(1970, 1, 1)
FIRST_DAY, LAST_DAY = date(1990, 1, 1), date(2199, 12, 31)
MAX_FILL = 1.5  # some sensors see a heap above the rim
UNKNOWN_KG = -1

SensorUse = Literal["rates", "replay"]


class Readings(ArrayRecord):
    """What one sensor read.

    A sensor outranks the `emptyings` of its bin once it has read for 14 days, or for as long as
    they cover. Until then it gives only the level at which the bin starts.
    """

    stream: Id | None = None
    """The stream of its bin. Without it, the log stands for all the site's bins together."""
    full_kg: Positive | None = None
    """What a fill of 1 weighs, where the sensor gives kilograms. Without it, the bin's capacity."""
    at_min: IntArray
    """The local time of each reading, in minutes since 1970 began, in rising order."""
    fill: FloatArray
    """The level at each of those times, from 0 to 1.5, where 1 is full."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_times(self.at_min, self.fill, "fill")
        if self.fill.min() < 0 or self.fill.max() > MAX_FILL:
            raise FieldError("fill", tr("must lie between 0 and {most}.", most=MAX_FILL))
        return self


class Emptyings(ArrayRecord):
    """The visits to one bin, from a collection log."""

    stream: Id | None = None
    """The stream of the bin. Without it, the log stands for all the site's bins together."""
    at_min: IntArray
    """The local time of each visit, in minutes since 1970 began, in rising order."""
    kg: FloatArray
    """What each visit took, or -1 where that is not known."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_times(self.at_min, self.kg, "kg")
        if ((self.kg < 0) & (self.kg != UNKNOWN_KG)).any():
            raise FieldError("kg", tr("must be 0 or more, or -1 where it is not known."))
        return self


def _check_times(at_min: Ints, values: Floats, field: str) -> None:
    if at_min.ndim != 1 or not at_min.size or at_min.shape != values.shape:
        raise FieldError(field, tr("must hold one value for each time, and at least one."))
    within = start_of(FIRST_DAY) <= at_min.min() and at_min.max() < start_of(LAST_DAY)
    if not within or (np.diff(at_min) <= 0).any():
        raise FieldError("at_min", tr("must rise, and lie between the years 1990 and 2199."))


class Sensors(Record):
    """How the sites' [logs](docs/reference/logs.md) are used.

    The policies know only the entries from before the first day.
    """

    use: SensorUse = "rates"
    """`rates` draws each day's waste from the bins' estimated rates. `replay` plays the recorded
    days.
    """
    first_day: Annotated[date, Field(ge=FIRST_DAY, le=LAST_DAY)]
    """The date of the first simulated day, warm-up included."""


def start_of(day: date) -> int:
    """Return the midnight with which a day begins, on the scale of `Readings.at_min`."""
    return (day - EPOCH.date()) // timedelta(minutes=1)


def day_of(at_min: float) -> date:
    return (EPOCH + timedelta(minutes=float(at_min))).date()
