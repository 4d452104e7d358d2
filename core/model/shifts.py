"""When crews work: shifts, breaks and overtime."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from ..text import MINUTES_A_DAY, clock, tr
from .schema import Amount, FieldError, Record
from .weekdays import WEEKDAYS, Weekday

MAX_BREAKS = 3

ShiftMin = Annotated[float, Field(ge=0, le=2 * MINUTES_A_DAY)]
"""A time of day. 02:00 in a night shift may be written 120 or 1560."""


class Break(Record):
    """A crew's rest during a shift."""

    window_min: tuple[ShiftMin, ShiftMin]
    """When it may begin, as `[earliest, latest]`."""
    duration_min: Annotated[float, Field(gt=0, le=MINUTES_A_DAY)]
    """How long it lasts."""


class OvertimePay(Record):
    """Pay on top of the wage, for a long shift."""

    after_min: Annotated[float, Field(ge=0, le=MINUTES_A_DAY)]
    """It is paid once a crew has been out for this long in one shift."""
    extra_per_hour: Amount
    """What each further hour costs on top of the wage."""


class Shift(Record):
    """Hours in which a truck may move. One that ends before it starts runs past midnight."""

    days: tuple[Weekday, ...] = Field(WEEKDAYS, min_length=1)
    """The weekdays on which it starts."""
    start_min: Annotated[float, Field(ge=0, lt=MINUTES_A_DAY)]
    """When it starts."""
    end_min: ShiftMin
    """When it ends. 02:00 in a night shift may be written 120 or 1560."""
    breaks: tuple[Break, ...] = Field((), max_length=MAX_BREAKS)
    """The crew's breaks, which must lie inside the shift and not overlap."""

    @property
    def until_min(self) -> float:
        """Return its end, in minutes after the midnight before its start."""
        return self._unwrapped(self.end_min)

    @property
    def timed_breaks(self) -> list[tuple[float, float, float]]:
        """Return each break's opening, closing and duration, in order and timed as `until_min`."""
        return sorted((*self._window(rest), rest.duration_min) for rest in self.breaks)

    def _window(self, rest: Break) -> tuple[float, float]:
        return self._unwrapped(rest.window_min[0]), self._unwrapped(rest.window_min[1])

    def _unwrapped(self, minute: float) -> float:
        return minute + MINUTES_A_DAY if minute < self.start_min else minute

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not 0 < self.until_min - self.start_min <= MINUTES_A_DAY:
            fault = tr("a shift must last between a minute and 24 hours. Change its end.")
            raise FieldError("end_min", fault)
        for i, rest in enumerate(self.breaks):
            opens, closes = self._window(rest)
            if not opens <= closes <= self.until_min or opens + rest.duration_min > self.until_min:
                fault = tr(
                    "the break from {opens} to {closes} is outside its shift, {start} to {end}. "
                    "Move the break, or lengthen the shift.",
                    opens=clock(opens),
                    closes=clock(closes),
                    start=clock(self.start_min),
                    end=clock(self.end_min),
                )
                raise FieldError(f"breaks[{i}].window_min", fault)
        for (_, closes, duration), (opens, _, _) in pairwise(self.timed_breaks):
            if closes + duration > opens:
                fault = tr(
                    "the break at {time} overlaps the one before. Move it.", time=clock(opens)
                )
                raise FieldError("breaks", fault)
        return self


def require_apart(field: str, shifts: tuple[Shift, ...]) -> None:
    """Blame `field` when one truck would work two of `shifts` at once."""
    spans = sorted(
        (day * MINUTES_A_DAY + shift.start_min, day * MINUTES_A_DAY + shift.until_min)
        for shift in shifts
        for day in range(8)  # Sunday night runs into Monday
        if WEEKDAYS[day % 7] in shift.days
    )
    for (_, end), (start, _) in pairwise(spans):
        if start < end:
            fault = tr(
                "the shift at {start} starts before another ends at {end}. Move one, "
                "or give it to another type of truck.",
                start=clock(start),
                end=clock(end),
            )
            raise FieldError(field, fault)
