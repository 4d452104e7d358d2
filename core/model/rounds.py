"""Fixed rounds: which crew empties which bins on each day of a repeating cycle."""

from datetime import date
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..text import tr
from .schema import FieldError, Id, Record
from .sites import ClockMin

MAX_WEEKS = 4


class SiteBins(Record):
    """Some of a point's bins."""

    point: Id
    streams: tuple[Id, ...] = Field(min_length=1)


class Call(SiteBins):
    """A round's stop at a point."""

    time_min: ClockMin | None = None
    """When it is announced for."""


class Round(Record):
    """One crew's shift on one day. Unloads and breaks are placed when it is driven."""

    name: Id
    """Shared by the days on which the same crew drives the same district."""
    day: int = Field(ge=0)
    """In the cycle, whose day 0 is a Monday. A night shift belongs to the day that it begins."""
    truck: Id
    start_min: ClockMin
    """When the shift begins, which tells two shifts of one truck apart."""
    calls: tuple[Call, ...]
    """In the order in which they are driven."""
    locked: bool = False
    """Planning keeps its truck, day, calls and order."""


class Schedule(Record):
    """The rounds of a cycle. Points and trucks that the scenario has lost are passed over."""

    source: Literal["planned", "register"] = "planned"
    weeks: int = Field(default=1, ge=1, le=MAX_WEEKS)
    monday: date = date(2024, 1, 1)
    """Any date on which the cycle begins."""
    risk: Annotated[float, Field(gt=0, lt=1)] = 0.05
    """The chance that the planner accepts of finding a bin overflowing at a visit."""
    max_overflow: Annotated[float, Field(ge=0, lt=1)] | None = None
    """The share of the waste that may overflow, if they were planned for that, not for `risk`."""
    rounds: tuple[Round, ...] = ()
    locked_days: tuple[SiteBins, ...] = ()
    """Planning keeps the days that these have on the rounds."""
    locked_crews: tuple[SiteBins, ...] = ()
    """Planning keeps the crews that these have on the rounds."""

    @property
    def has_locks(self) -> bool:
        return bool(self.locked_days or self.locked_crews or any(r.locked for r in self.rounds))

    @property
    def days(self) -> int:
        return 7 * self.weeks

    def day_of(self, when: date) -> int:
        """Return the day of the cycle on which a date falls."""
        return (when - self.monday).days % self.days

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.monday.weekday():
            raise FieldError("monday", tr("is not a Monday. Correct it."))
        for i, round_ in enumerate(self.rounds):
            if round_.day >= self.days:
                fault = tr("lies beyond the cycle of {days} days. Lower it.", days=self.days)
                raise FieldError(f"rounds[{i}].day", fault)
        return self
