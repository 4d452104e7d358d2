"""The shifts and the opening hours of a run, as times after its first midnight.

A scenario gives them by weekday and time of day. Here they are laid out over the run's own days,
without the days off, so that nothing else in a day has to know what day of the week it is.
"""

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
"""When something opens and closes."""

_DAYS_SEARCHED = 15
"""How far ahead a station's hours are listed: past two of its weeks."""


class TimedBreak(NamedTuple):
    """One break on one day. It must begin between its opening and its closing."""

    opens_min: float
    closes_min: float
    minutes: float


class TimedShift(NamedTuple):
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
        self._working_weekdays = {
            day for kind in kinds for shift in kind.shifts for day in shift.days
        }
        follows_log = traits_of(scenario.policy).follows_log
        self._logged_days = _logged_days(scenario) if follows_log else set()
        """The days on which a log that is being followed shows crews at work."""

    def shifts(self, kind: TruckType, days_beyond: int = 0) -> list[TimedShift]:
        """Return the shifts that start on the run's days, less what lies before its start."""
        if not kind.shifts:
            return []
        scenario = self._scenario
        timed = []
        for day in range(self.days + days_beyond):
            if scenario.date_of(day) in scenario.days_off and day not in self._logged_days:
                continue
            midnight = day * MINUTES_A_DAY
            weekday = self._weekday(day)
            for shift in kind.shifts:
                start_min = max(midnight + shift.start_min, scenario.waste.start_min)
                end_min = midnight + shift.until_min
                if weekday in shift.days and start_min < end_min:
                    breaks = tuple(
                        TimedBreak(midnight + opens_min, midnight + closes_min, minutes)
                        for opens_min, closes_min, minutes in shift.timed_breaks
                    )
                    timed.append(TimedShift(day, start_min, end_min, breaks))
        return sorted(timed)

    def hours(self, station: Station, from_min: float) -> Iterator[Window]:
        """Yield the times at which a station is open, from the first that is not yet over."""
        opens, closes = station.window_min or (0, MINUTES_A_DAY)
        if closes < opens:  # it is open overnight
            closes += MINUTES_A_DAY
        today = int(from_min // MINUTES_A_DAY)
        for day in range(today - 1, today + _DAYS_SEARCHED):
            midnight = day * MINUTES_A_DAY
            is_open = self._weekday(day) in (station.days or WEEKDAYS) or day in self._logged_days
            if is_open and midnight + closes >= from_min:
                yield midnight + opens, midnight + closes

    def _weekday(self, day: int) -> Weekday:
        """Return the weekday whose hours hold on a day.

        If a log shows crews out on a day with no shifts, they keep those of the working day before.
        """
        weekday = self._scenario.weekday_of(day)
        if day in self._logged_days:
            for days_back in range(len(WEEKDAYS)):
                if WEEKDAYS[weekday - days_back] in self._working_weekdays:
                    return WEEKDAYS[weekday - days_back]
        return WEEKDAYS[weekday]


def days_of(scenario: Scenario, at_min: np.ndarray) -> set[int]:
    """Return the days of the run on which a log's entries fall."""
    assert scenario.start_date is not None
    days = (at_min - start_of(scenario.start_date)) // MINUTES_A_DAY
    return set(days[(days >= 0) & (days < scenario.warmup_days + scenario.days)].tolist())


def _logged_days(scenario: Scenario) -> set[int]:
    logs = (log for point in scenario.points for log in point.emptyings or ())
    return {day for log in logs for day in days_of(scenario, log.at_min)}
