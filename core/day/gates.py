"""A station's bays and its daily limit: who may unload when, and what planners expect of that.

A gate has two sides. What happens: trucks get a bay in their order of arrival, among other people's
trucks that come at random. And what is expected: each of our trucks books its unloads as it plans
them, so that the next can choose another time or station. Other people's trucks cannot be foreseen,
and are allowed for by their mean wait.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ..model.generate import random_for
from ..model.sites import Station
from ..text import MINUTES_A_DAY
from .calendar import Calendar, Window

_MOST_BUSY = 0.95
"""The share of the time that bays are taken to be busy, at most. At 1 a queue grows for ever."""
_LONGEST_AVERAGE_MIN = 480
"""The mean wait is that of the coming working day, however far a route may reach."""
_SPARE_DAYS = 2
"""Other people's trucks still come while the last tours of a run finish."""
_SLACK_KG = 1e-6


class _Booking(NamedTuple):
    """When a truck expects to begin each unload of its tour here, and how much it brings in all."""

    begins_min: Sequence[float]
    kg: float


class Gate:
    """The way into one station."""

    def __init__(self, station: Station, calendar: Calendar, seed: int) -> None:
        self._station = station
        self._unload_min = station.unload_min
        self._free_min = [0.0 for _ in range(station.bays or 0)]
        """When each bay falls free, as a heap."""
        self._others_min = _arrivals_min(station, calendar, seed)[::-1]
        """When the other people's trucks that are yet to come arrive, the next one last."""
        self._taken_kg: defaultdict[int, float] = defaultdict(float)
        """By day."""
        self._bookings: dict[int, _Booking] = {}
        """By truck."""

    def admit(self, now_min: float, kg: float) -> float:
        """Let a truck in, and return when its bay is free."""
        self._taken_kg[int(now_min // MINUTES_A_DAY)] += kg
        self._let_others_in(now_min)
        return self._take_a_bay(now_min)

    def refuses(self, now_min: float, kg: float) -> bool:
        """Tell whether a load must wait for tomorrow. One above the limit needs a day to itself."""
        taken_kg = self._taken_kg[int(now_min // MINUTES_A_DAY)]
        return taken_kg > 0 and self._is_above_limit(taken_kg + kg)

    def book(self, truck: int, begins_min: Sequence[float], kg: float) -> None:
        """Note when a truck expects to unload here on its tour, and how much in all."""
        if begins_min:
            self._bookings[truck] = _Booking(begins_min, kg)
        else:
            self.cancel_booking(truck)

    def cancel_booking(self, truck: int) -> None:
        """Stop expecting a truck, because it has come or will not."""
        self._bookings.pop(truck, None)

    def is_booked_up(self, at_min: float, kg: float, trucks: Collection[int]) -> bool:
        """Tell whether the day's limit leaves no room for `trucks` to bring `kg`."""
        taken_kg = self._taken_kg[int(at_min // MINUTES_A_DAY)]
        booked_kg = sum(booking.kg for booking in self._bookings_but_for(trucks))
        return self._is_above_limit(taken_kg + booked_kg + kg)

    def busy_spans(self, now_min: float, trucks: Collection[int]) -> list[Window]:
        """Return when `trucks` would find every bay taken, by the queue now and by bookings."""
        bays = len(self._free_min)
        if not bays:
            return []
        self._let_others_in(now_min)
        unload_min = self._unload_min
        begins_min = [free_min - unload_min for free_min in self._free_min]
        for booking in self._bookings_but_for(trucks):
            begins_min += booking.begins_min
        begins_min.sort()
        spans = [(-math.inf, self._free_min[0])]
        # Take each run of as many unloads as there are bays. If they all overlap, another may not
        # begin while they do, nor so shortly before that it would still be going on.
        for first_min, last_min in zip(begins_min, begins_min[bays - 1 :], strict=False):
            from_min = last_min - unload_min
            until_min = first_min + unload_min
            if until_min - from_min > unload_min:
                spans.append((from_min, until_min))
        return spans

    def mean_wait_min(self, from_min: float, until_min: float) -> float:
        """Return the wait that other people's trucks cause, on average over some hours."""
        per_hour = self._station.others_per_hour
        if not per_hour:
            return 0.0
        until_min = min(until_min, from_min + _LONGEST_AVERAGE_MIN)
        hours = range(int(from_min // 60), int(until_min // 60) + 1)
        loads = [per_hour[hour % 24] * self._unload_min / 60 for hour in hours] or [0.0]
        waits = [_mean_wait(load, len(self._free_min)) for load in loads]
        return float(np.mean(waits)) * self._unload_min

    def _bookings_but_for(self, trucks: Collection[int]) -> list[_Booking]:
        return [booking for truck, booking in self._bookings.items() if truck not in trucks]

    def _let_others_in(self, now_min: float) -> None:
        while self._others_min and self._others_min[-1] <= now_min:
            self._take_a_bay(self._others_min.pop())

    def _take_a_bay(self, arrival_min: float) -> float:
        """Give a truck the first bay that falls free, and return when it begins to unload."""
        if not self._free_min:
            return arrival_min
        begin_min = max(arrival_min, self._free_min[0])
        heapq.heapreplace(self._free_min, begin_min + self._unload_min)
        return begin_min

    def _is_above_limit(self, kg: float) -> bool:
        limit_t = self._station.daily_limit_t or math.inf
        return kg > 1000 * limit_t + _SLACK_KG


def _arrivals_min(station: Station, calendar: Calendar, seed: int) -> list[float]:
    """Draw when other people's trucks come, which is only while the station is open."""
    if not station.others_per_hour:
        return []
    arrivals_min: list[float] = []
    for day in range(calendar.days + _SPARE_DAYS):
        random = random_for(seed, "others", station.id, day)
        midnight = day * MINUTES_A_DAY
        hours = np.repeat(np.arange(24), random.poisson(station.others_per_hour))
        times = np.sort(midnight + 60 * (hours + random.random(len(hours))))
        opens, closes = np.transpose([*calendar.hours(station, midnight)])
        is_within = (opens <= times[:, None]) & (times[:, None] <= closes)
        arrivals_min += times[is_within.any(axis=1)].tolist()
    return arrivals_min


def _mean_wait(load: float, bays: int) -> float:
    """Return the mean wait, in unloading times, with `load` bays' worth of random arrivals.

    Erlang's formula is for unloads of random length. Ours are all equally long, which halves the
    wait: exactly for one bay, and nearly for more.
    """
    load = min(load, _MOST_BUSY * bays)
    erlang_b = 1.0  # the chance that all bays are taken, if nobody queued
    for count in range(1, bays + 1):
        erlang_b = load * erlang_b / (count + load * erlang_b)
    chance_of_waiting = erlang_b / (1 - load / bays * (1 - erlang_b))  # Erlang C
    return chance_of_waiting / (bays - load) / 2
