"""The shifts and the opening hours of a run, as times after its first midnight."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..model.choices import traits_of
from ..model.scenario import Scenario
from ..model.sensors import start_of
from ..model.sites import Station
from ..model.trucks import TruckType
from ..model.weekdays import WEEKDAYS, Weekday
from ..text import MINUTES_A_DAY

Window = tuple[float, float]
TimedBreak = tuple[float, float, float]
"""When it opens and closes, and how long it lasts."""


class Period(NamedTuple):
    """One shift on one day."""

    day: int
    start_min: float
    end_min: float
    breaks: tuple[TimedBreak, ...]


class Calendar:
    """Which weekday's hours hold on each day. Days count from 0."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self.days = scenario.warmup_days + scenario.days
        self.end_min = scenario.waste.start_min + self.days * MINUTES_A_DAY
        """When the day after the last would begin."""
        kinds = [kind for kind in scenario.trucks if kind.kind in scenario.truck_kinds]
        self._working = {day for kind in kinds for shift in kind.shifts for day in shift.days}
        self._logged = _logged_days(scenario) if traits_of(scenario.policy).follows_log else set()

    def shifts(self, kind: TruckType, days_beyond: int = 0) -> list[Period]:
        """Return the shifts that start on the run's days, less what lies before its start."""
        scenario, periods = self._scenario, []
        for day in range(self.days + days_beyond if kind.shifts else 0):
            if scenario.date_of(day) in scenario.days_off and day not in self._logged:
                continue
            midnight, weekday = day * MINUTES_A_DAY, self._weekday(day)
            for shift in kind.shifts:
                start_min = max(midnight + shift.start_min, scenario.waste.start_min)
                if weekday in shift.days and start_min < midnight + shift.until_min:
                    breaks = ((midnight + a, midnight + b, n) for a, b, n in shift.timed_breaks)
                    periods.append(Period(day, start_min, midnight + shift.until_min, (*breaks,)))
        return sorted(periods)

    def hours(self, station: Station, from_min: float) -> Iterator[Window]:
        """Yield the times at which a station is open, from the first that is not yet over."""
        opens, closes = station.window_min or (0, MINUTES_A_DAY)
        closes += MINUTES_A_DAY if closes < opens else 0
        today = int(from_min // MINUTES_A_DAY)
        for day in range(today - 1, today + 15):
            midnight = day * MINUTES_A_DAY
            is_open = self._weekday(day) in (station.days or WEEKDAYS) or day in self._logged
            if is_open and midnight + closes >= from_min:
                yield midnight + opens, midnight + closes

    def _weekday(self, day: int) -> Weekday:
        """A log shows that crews were out, so its days off are worked as the working day before."""
        own = self._scenario.weekday_of(day)
        earlier = (WEEKDAYS[own - back] for back in range(7 if day in self._logged else 0))
        return next((name for name in earlier if name in self._working), WEEKDAYS[own])


def days_of(scenario: Scenario, at_min: np.ndarray) -> set[int]:
    """Return the days of the run on which a log's entries fall."""
    assert scenario.start_date is not None
    days = (at_min - start_of(scenario.start_date)) // MINUTES_A_DAY
    return set(days[(days >= 0) & (days < scenario.warmup_days + scenario.days)].tolist())


def _logged_days(scenario: Scenario) -> set[int]:
    logs = (log for point in scenario.points for log in point.emptyings or ())
    return {day for log in logs for day in days_of(scenario, log.at_min)}
