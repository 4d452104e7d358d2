"""When in the week a kind of site has its waste, and days on which it has more or less."""

from datetime import date
from functools import cache
from typing import Annotated, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from ..text import tr, translatable
from .frozen import Frozen, FrozenDict
from .schema import Amount, FieldError, Floats, Id, Name, Record
from .weekdays import WEEKDAYS, Weekday


def _whole_day(hours: tuple[float, ...]) -> tuple[float, ...]:
    if len(hours) != 24:
        raise ValueError(tr("must hold 24 values. Give one for each hour from midnight."))
    return hours


Hours = Annotated[tuple[Amount, ...], AfterValidator(_whole_day)]


class Curve(Record):
    """When waste arrives, as relative rates.

    A curve moves a site's waste within the week, and keeps the week's total. The times of the peak
    rounds stay as they are, and bins with a log keep their own hours.
    """

    hours: Hours
    """24 rates, one for each hour from midnight."""
    on: Frozen[Weekday, Hours] = Field(default_factory=FrozenDict)
    """By weekday, such as `sat`, the 24 rates of a day that differs from `hours`."""

    def shares(self) -> Floats:
        """Return, by [weekday, hour], the part of a mean day's waste that arrives."""
        rates = np.array([self.on.get(day, self.hours) for day in WEEKDAYS], dtype=float)
        return rates * 7 / rates.sum()

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not any(any(self.on.get(day, self.hours)) for day in WEEKDAYS):
            raise FieldError("hours", tr("are all 0, so no waste could arrive. Raise one."))
        return self


class SpecialDay(Record):
    """A festival or a holiday. The policies know of it. It does not change a replayed log."""

    name: Name = ""
    """What people call it."""
    day: Annotated[int, Field(ge=1, le=10_000, strict=True)] | date
    """A date, or a number where 1 is the first simulated day."""
    factor: Annotated[float, Field(ge=0, le=100)]
    """The day's waste, as a multiple of the usual."""
    kinds: tuple[Id, ...] = ()
    """The kinds of site that it concerns. With none, it concerns all."""

    def number(self, start_date: date | None) -> int | None:
        """Return the simulated day, counted from 0. A date has none without a calendar."""
        if isinstance(self.day, int):
            return self.day - 1
        return (self.day - start_date).days if start_date else None


def _hours(digits: str, scale: float = 1) -> tuple[float, ...]:
    return tuple(scale * int(digit) for digit in digits.replace(" ", ""))


def _curve(digits: str, **days: float) -> Curve:
    """Make a curve of a digit for each hour, with some weekdays at a multiple of it."""
    return Curve.model_validate(
        {"hours": _hours(digits), "on": {day: _hours(digits, by) for day, by in days.items()}}
    )


SITE_KINDS = {
    "homes": translatable("Homes"),
    "restaurants": translatable("Restaurants"),
    "market": translatable("Market"),
    "offices": translatable("Offices"),
}
PRESET_LABELS = SITE_KINDS | {
    "even": translatable("Even, by day"),
    "one_peak": translatable("One peak"),
    "two_peaks": translatable("Two peaks"),
    "three_peaks": translatable("Three peaks"),
}


@cache
def presets() -> dict[str, Curve]:
    """Return a curve for each of `PRESET_LABELS`. All are assumed."""
    return {
        "homes": _curve("000000 266322 222223 587410", sat=1.2, sun=1.3),
        "restaurants": _curve("100000 001123 697212 469962", fri=1.3, sat=1.5),
        "market": _curve("000002 456665 799410 000000", sat=1.6, sun=0),
        "offices": _curve("000000 001222 553239 720000", sat=0.1, sun=0.1),
        "even": _curve("000000 011111 111111 111000"),
        "one_peak": _curve("000000 011111 111111 199000"),
        "two_peaks": _curve("000000 077111 111111 199000"),
        "three_peaks": _curve("000000 077111 771111 199000"),
    }
