"""The shifts and the opening hours of a run, as times after its first midnight.

A scenario gives them by weekday and time of day. Here they are laid out over the run's own days,
without the days off, so that nothing else in a day has to know what day of the week it is.
"""

from collections.abc import Iterator
from datetime import date, timedelta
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
        traits = traits_of(scenario.policy)
        self._moves_weeks_on = traits.drives_rounds and scenario.catch_up == "shift"
        self._logged_days = _logged_days(scenario) if traits.follows_log else set()
        """The days on which a log that is being followed shows crews at work."""

    def shifts(self, kind: TruckType, days_beyond: int = 0) -> list[TimedShift]:
        """Return the shifts that start on the run's days, less what lies before its start."""
        if not kind.shifts:
            return []
        scenario = self._scenario
        timed = []
        for day in range(self.days + days_beyond):
            midnight = day * MINUTES_A_DAY
            weekday = self._weekday_worked(day)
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

    def is_off(self, truck: str, day: int) -> bool:
        """Tell whether a truck is off on a day. A log that is being followed knows better."""
        scenario = self._scenario
        return day not in self._logged_days and scenario.is_truck_off(truck, scenario.date_of(day))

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

    def _weekday_worked(self, day: int) -> Weekday | None:
        """Return the weekday whose shifts are worked on a day, or None on a day off."""
        on = self._scenario.date_of(day)
        if on and self._moves_weeks_on:
            usual = usual_date(self._scenario, on)
            return WEEKDAYS[usual.weekday()] if usual else None
        if on in self._scenario.days_off and day not in self._logged_days:
            return None
        return self._weekday(day)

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


def moved_on(scenario: Scenario, usual: date) -> date | None:
    """Return when the rounds of a date are driven whole, or None if a day off prevents that."""
    return _week_of(scenario, usual).get(usual)


def usual_date(scenario: Scenario, on: date) -> date | None:
    """Return the date whose rounds are driven on a date, or None if it has none for a day off."""
    return next((usual for usual, day in _week_of(scenario, on).items() if day == on), None)


def _week_of(scenario: Scenario, day: date) -> dict[date, date]:
    """Return when the work of each date of a week is done.

    With `catch_up` as `shift`, a day off moves the rest of the week on, as far as Saturday, or as
    Sunday where that is worked. No work moves to a day on which it could not be unloaded.
    """
    week = [day + timedelta(weekday - day.weekday()) for weekday in range(len(WEEKDAYS))]
    free = [on for on in week if on not in scenario.days_off]
    if scenario.catch_up != "shift" or free == week:
        return {on: on for on in free}
    worked = _worked_weekdays(scenario)
    moved: dict[date, date] = {}
    for usual in (on for on in week if WEEKDAYS[on.weekday()] in worked):
        for on in free:
            weekday = WEEKDAYS[on.weekday()]
            can_be_worked = weekday in worked or _is_spare(scenario, weekday)
            if on >= usual and on not in moved.values() and can_be_worked:
                moved[usual] = on
                break
    untouched = (on for on in free if on not in moved.values())
    return moved | {on: on for on in untouched if WEEKDAYS[on.weekday()] not in worked}


def _worked_weekdays(scenario: Scenario) -> set[Weekday]:
    kinds = [kind for kind in scenario.trucks if kind.kind in scenario.truck_kinds]
    if not all(kind.shifts for kind in kinds):
        return set(WEEKDAYS)
    return {day for kind in kinds for shift in kind.shifts for day in shift.days}


def _is_spare(scenario: Scenario, weekday: Weekday) -> bool:
    """Tell whether crews can catch up on a weekday without shifts."""
    open_stations = (s for s in scenario.stations if weekday in (s.days or WEEKDAYS))
    accepted = {stream for station in open_stations for stream in station.accepts}
    return weekday != "sun" and all(stream.id in accepted for stream in scenario.streams)


def days_of(scenario: Scenario, at_min: np.ndarray) -> set[int]:
    """Return the days of the run on which a log's entries fall."""
    assert scenario.start_date is not None
    days = (at_min - start_of(scenario.start_date)) // MINUTES_A_DAY
    return set(days[(days >= 0) & (days < scenario.warmup_days + scenario.days)].tolist())


def _logged_days(scenario: Scenario) -> set[int]:
    logs = (log for point in scenario.points for log in point.emptyings or ())
    return {day for log in logs for day in days_of(scenario, log.at_min)}
