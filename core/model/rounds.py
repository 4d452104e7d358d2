"""Fixed rounds: which crew empties which bins on each day of a repeating cycle."""

from datetime import date
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..text import tr
from .schema import FieldError, Id, Record
from .sites import ClockMin

MAX_WEEKS = 4


class SiteBins(Record):
    """Some of a site's bins."""

    point: Id
    """The site."""
    streams: tuple[Id, ...] = Field(min_length=1)
    """The streams of the bins."""


class Call(SiteBins):
    """A round's stop at a site, and the bins that it empties there."""

    time_min: ClockMin | None = None
    """The time for which the stop is announced. A truck that is early waits."""


class Round(Record):
    """One crew's shift on one day. Unloads and breaks are placed when it is driven."""

    name: Id
    """Its name, which is shared by the days on which the same crew drives the same district."""
    day: int = Field(ge=0)
    """Its day in the cycle, whose day 0 is a Monday. A night shift belongs to the day on which it
    begins.
    """
    truck: Id
    """The truck that drives it, such as `crane-1`."""
    start_min: ClockMin
    """When the shift begins, which tells two shifts of one truck apart."""
    calls: tuple[Call, ...]
    """Its stops, in the order of driving."""
    locked: bool = False
    """Whether planning must keep its truck, day, stops and order."""


class Schedule(Record):
    """The rounds of a cycle. Sites and trucks that the scenario no longer has are passed over."""

    source: Literal["planned", "register"] = "planned"
    """Whether the rounds were planned, or taken from the register."""
    weeks: int = Field(default=1, ge=1, le=MAX_WEEKS)
    """The weeks after which the rounds repeat."""
    monday: date = date(2024, 1, 1)
    """Any Monday on which the cycle begins."""
    risk: Annotated[float, Field(gt=0, lt=1)] = 0.05
    """The chance that the planner accepts of finding a bin overflowing at a visit."""
    max_overflow: Annotated[float, Field(ge=0, lt=1)] | None = None
    """The share of the waste that may overflow, if the rounds were planned for that instead of for
    a `risk`.
    """
    rounds: tuple[Round, ...] = ()
    """A round for each shift that is worked in the cycle."""
    locked_days: tuple[SiteBins, ...] = ()
    """The bins whose present days planning must keep."""
    locked_crews: tuple[SiteBins, ...] = ()
    """The bins whose present crews planning must keep."""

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
