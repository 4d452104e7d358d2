"""Fixed rounds between two dates, in the form of a log, so that what prints a run prints a plan."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from ..model.rounds import Call
from ..model.scenario import Scenario
from ..text import MINUTES_A_DAY
from .records import DayLog


class PlannedRound(NamedTuple):
    """What one crew is to do on one date."""

    name: str
    truck: int
    start_min: float
    """Of its shift."""
    calls: tuple[Call, ...]
    usual_dates: dict[Call, date]
    """Of the calls that are made up from another day."""
    remarks: tuple[str, ...] = ()
    """What its crew should know, such as that it will not fit the shift."""


class Omission(NamedTuple):
    """Work that is on a round, and that no crew will do."""

    on: date
    truck: str
    words: str


@dataclass(frozen=True, repr=False)
class PlanLog(DayLog):
    """The rounds as they go if every bin holds what is expected. It has no requests or charges."""

    first_date: date
    """Of day 0. Where the scenario has no calendar, it is a Monday on which the cycle begins."""
    rounds: tuple[PlannedRound, ...]
    omissions: tuple[Omission, ...]
    before: Scenario | None = None
    """The earlier plan, where two are compared."""

    @property
    def start_min(self) -> float:
        return 0.0

    def date_at(self, minute: float) -> date:
        return self.first_date + timedelta(minute // MINUTES_A_DAY)
