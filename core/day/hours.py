"""When work may begin at a stop: access windows, and the stations' hours, closures and gates.

The route rules know only windows: spans in which work may begin. So all that can hold a truck up
is put to them in that form. A closure, a daily limit that is reached and an expected queue each cut
a piece out of a station's opening hours. A window that closes before it opens bars the station.
"""

import math
from collections.abc import Collection
from enum import Flag, auto

import numpy as np

from ..model.choices import traits_of
from ..model.schema import Floats, Ints
from ..text import MINUTES_A_DAY
from .calendar import Window
from .city import City
from .gates import Gate

ALWAYS = -math.inf, math.inf
_JUST_OVER_MIN = 1e-6
"""A window that closed this short a while ago is still open: the delay is a rounding error."""


class Kept(Flag):
    """The constraints on time that are active. Leaving one out shows if it is the obstacle."""

    NONE = 0
    TRAFFIC = auto()
    WINDOWS = auto()
    STATIONS = auto()
    LIMITS = auto()
    QUEUES = auto()
    ALL = TRAFFIC | WINDOWS | STATIONS | LIMITS | QUEUES


class Hours:
    """The windows of all stops, as they are known now."""

    def __init__(self, city: City) -> None:
        self._city = city
        self._daily = np.full((len(city.jobs), 2), np.nan)
        """By job, when its window opens and closes, from the midnight before it closes."""
        for number, job in enumerate(city.jobs):
            if job.point < len(city.points) and (window := city.points[job.point].window_min):
                opens, closes = window
                if closes < opens:  # it opens the evening before
                    opens -= MINUTES_A_DAY
                self._daily[number] = opens, closes
        self._access = self._daily.copy()
        """The same without announced times."""
        for number in _announced_jobs(city):
            self.announce(number, None, 0.0)
        self.has_window = ~np.isnan(self._daily[:, 0])
        """By job."""
        self._stations = dict(zip(city.stations, city.scenario.stations, strict=True))
        self.gates = {
            stop: Gate(station, city.calendar, city.scenario.seed)
            for stop, station in self._stations.items()
            if station.bays or station.daily_limit_t
        }
        """Of the stations that have a number of bays or a daily limit."""
        self.closed_until_min = {
            stop: 0.0
            for stop, station in self._stations.items()
            if station.window_min or station.days or stop in self.gates
        }
        """Of the stations that are not always open: the end of the planner's last closure."""

    def close(self, station: int, until_min: float) -> None:
        """Close a station from now on, unless it is already closed for longer."""
        self.closed_until_min[station] = max(self.closed_until_min.get(station, 0.0), until_min)

    def announce(self, job: int, at_min: float | None, now_min: float) -> None:
        """Let a job's next visit begin no sooner than a time, or whenever there is access."""
        self._daily[job] = self._access[job]
        if np.isnan(self._access[job, 0]):
            closes = now_min + MINUTES_A_DAY - 1  # any later, and yesterday's would still be open
            self._daily[job] = now_min if at_min is None else at_min, closes
        elif at_min is not None:
            (opens,), (closes,) = self.of_jobs(np.array([job]), at_min)
            self._daily[job] = max(opens, at_min), closes

    def of_jobs(self, jobs: Ints, from_min: float | Floats) -> tuple[Floats, Floats]:
        """Return when each job's next window opens and closes, or NaN if it has none."""
        opens, closes = self._daily[jobs].T
        days = np.ceil((from_min - closes - _JUST_OVER_MIN) / MINUTES_A_DAY)
        return opens + days * MINUTES_A_DAY, closes + days * MINUTES_A_DAY

    def of_station(
        self, station: int, from_min: float, until_min: float, *, is_full: bool = False
    ) -> list[Window]:
        """Return the opening hours that begin before `until_min`, or else the first after that.

        A station that `is_full` has reached its daily limit, and stays closed until midnight.
        """
        record = self._stations[station]
        reopens_min = self._reopens_min(station, from_min, is_full)
        if not (record.window_min or record.days):
            return [(reopens_min, math.inf)]
        windows: list[Window] = []
        first_min = max(from_min - _JUST_OVER_MIN, reopens_min)
        for opens, closes in self._city.calendar.hours(record, first_min):
            if windows and opens > until_min:
                break
            windows.append((max(opens, reopens_min), closes))
        return windows

    def planned(
        self, station: int, span: Window, trucks: Collection[int], kg: float, kept: Kept, now: float
    ) -> list[Window]:
        """Return when `trucks`, which bring `kg` within `span`, can expect to begin unloading."""
        if Kept.STATIONS not in kept:
            return [ALWAYS]
        from_min, until_min = span
        gate = self.gates.get(station)
        is_full = bool(gate and Kept.LIMITS in kept and gate.is_booked_up(from_min, kg, trucks))
        windows = self.of_station(station, from_min, until_min, is_full=is_full)
        is_closed = self._reopens_min(station, from_min, is_full) > from_min
        if is_closed and self._can_others_stand_in(station, from_min, kg):
            first_opens_min = windows[0][0]
            return _barred(first_opens_min)  # nobody is sent to wait while another is open
        if gate and Kept.QUEUES in kept and self._city.scenario.plans_for_queues:
            last_closes_min = windows[-1][1]
            return _without(windows, gate.busy_spans(now, trucks)) or _barred(last_closes_min)
        return windows

    def opens_min(self, stop: int, now_min: float, kg: float = 0.0) -> float:
        """Return when a truck that is at a stop now may begin, or join the queue with `kg`."""
        if not self._city.is_job(stop):
            is_full = stop in self.gates and self.gates[stop].refuses(now_min, kg)
            opens_min, _ = self.of_station(stop, now_min, now_min, is_full=is_full)[0]
            return max(now_min, opens_min)
        if not self.has_window[stop]:
            return now_min
        opens, _ = self.of_jobs(np.array([stop]), now_min)
        return max(now_min, float(opens[0]))

    def _can_others_stand_in(self, station: int, at_min: float, kg: float) -> bool:
        """Tell whether the other stations that are open take every stream that this one does."""
        accepts = self._city.accepts
        others = self._stations.keys() - {station}
        open_now = [other for other in others if self.opens_min(other, at_min, kg) <= at_min]
        return bool((accepts[open_now].any(axis=0) >= accepts[station]).all())

    def _reopens_min(self, station: int, at_min: float, is_full: bool) -> float:
        """Return when a closure or a reached limit ends, whatever the opening hours."""
        closed_until_min = self.closed_until_min.get(station, -math.inf)
        if not is_full:
            return closed_until_min
        next_midnight = (at_min // MINUTES_A_DAY + 1) * MINUTES_A_DAY
        return max(closed_until_min, next_midnight)


def _announced_jobs(city: City) -> set[int]:
    """Return the jobs at the points for which some round that is driven has a time."""
    schedule = city.scenario.schedule
    if not schedule or not traits_of(city.scenario.policy).drives_rounds:
        return set()
    calls = (call for round_ in schedule.rounds for call in round_.calls)
    points = {call.point for call in calls if call.time_min is not None}
    places = (place for place, point in enumerate(city.points) if point.id in points)
    return {job for place in places for job in city.jobs_at[place]}


def _barred(opens_min: float) -> list[Window]:
    """Return hours that no truck can keep. One that has no other choice waits for `opens_min`."""
    return [(opens_min, -math.inf)]


def _without(windows: list[Window], spans: list[Window]) -> list[Window]:
    """Cut `spans`, which are in order, out of `windows`."""
    left = []
    for opens, closes in windows:
        from_min = opens
        for start, end in spans:
            if start < closes and end > from_min:
                if start >= from_min:
                    left.append((from_min, start))
                from_min = end
        if from_min <= closes:
            left.append((from_min, closes))
    return left
