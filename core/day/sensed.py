"""The waste of bins that have a log: drawn from their rates, or replayed.

A log is a sensor's readings or a truck's weighings. The part before the first simulated day gives
the bin's *rates*, which are all that a policy may know. The real waste is either drawn at random
around those rates, or *replayed* from the later part of the log, to test a policy on what happened.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.gains import SHORTEST_GAP_MIN, Gains, Loads, gains_of, loads_of
from ..model.generate import random_for
from ..model.profile import BySize
from ..model.rates import Rates, fit_rates
from ..model.scenario import Scenario, bin_capacities
from ..model.schema import Floats
from ..model.sensors import Emptyings, Readings, start_of
from ..model.sites import Point
from ..text import MINUTES_A_DAY

_TRICKLE = 1e-7
"""Added to each hour's rate, so that waste logged in a bin's idle hours has somewhere to go."""
_LEAST_DISPERSION = 1e-6
"""Below this, a bin's waste is taken to be certain."""
_BRIEF_MIN = 14 * MINUTES_A_DAY
"""A sensor that has read for less than this says less of a bin's rates than a longer log does."""


@dataclass(frozen=True, eq=False)
class LoggedBins:
    """The bins under one log, which fill alike. Amounts are fills, and times those of the log."""

    scenario: Scenario
    point: Point
    log: Readings | Emptyings
    usual_hours: Floats
    """Each hour's share of a day's waste, for a log too coarse to show that."""

    @property
    def midnight_min(self) -> int:
        """Return the beginning of the first simulated day."""
        assert self.scenario.start_date is not None
        return start_of(self.scenario.start_date)

    @cached_property
    def full_kg(self) -> Floats:
        """Return, by stream, what a fill of 1 weighs: 0 for the bins that the log does not see."""
        is_seen = [self.log.stream in (None, stream.id) for stream in self.scenario.streams]
        capacities = np.where(is_seen, bin_capacities(self.scenario, self.point), 0.0)
        if isinstance(self.log, Readings) and self.log.full_kg and capacities.any():
            return capacities * self.log.full_kg / capacities.sum()
        return capacities

    @cached_property
    def whole(self) -> Gains | Loads:
        """Return what the bins gained between the entries of the whole log."""
        return self._until(np.inf)

    @cached_property
    def rates(self) -> Rates | None:
        """Return the rates that the log shows before the first day, if it shows any."""
        return fit_rates(self.past, self.usual_hours)

    @cached_property
    def past(self) -> Gains | Loads:
        """Return what they gained between the entries before the first day."""
        return self._until(self._start_min)

    def real(self, at_min: Floats, spans_a_day: int, number: int) -> Floats | None:
        """Return what arrives from each time to the next. `number` tells a bin's logs apart."""
        if self._is_replayed:
            return self._replayed(at_min)
        if self.rates is None:
            return None
        sensor = (self.log.stream, number) if number else self.log.stream
        keys = (self.scenario.seed, "sensed", self.point.id, sensor)
        means_by_day = self.rates.between(at_min).reshape(-1, spans_a_day)
        days = [
            _drawn(means, self.rates, random_for(*keys, day))
            for day, means in enumerate(means_by_day)
        ]
        return np.ravel(days)

    @property
    def initial(self) -> float | None:
        """Return the fill as the first day starts, if the log is recent enough to tell."""
        if (fill := self._last_read) is not None:
            return fill
        if not self.past.at_min.size:
            return None
        last_entry_min = self.past.at_min[-1]
        if isinstance(self.past, Gains):  # a sensor has measured it
            is_fresh = self._start_min - last_entry_min <= SHORTEST_GAP_MIN
            return min(float(self.past.fill[-1]), 1.0) if is_fresh else None
        # A truck has emptied it, so it holds what has arrived since.
        since_emptied = np.array([last_entry_min, self._start_min])
        if self._is_replayed and self._start_min < self.whole.at_min[-1]:
            arrived = self._replayed(since_emptied)
            return None if arrived is None else min(float(arrived[0]), 1.0)
        expected = float(self.rates.between(since_emptied)[0]) if self.rates else np.inf
        return expected if expected <= 1 else None  # more means that the log has missed a visit

    @property
    def _last_read(self) -> float | None:
        """Of a weighed bin, return what a new sensor has just read, with what has arrived since."""
        if isinstance(self.log, Readings) or not self.rates:
            return None
        emptied_min = self.past.at_min[-1]
        fresh_min = max(self._start_min - SHORTEST_GAP_MIN, emptied_min)
        fills = []
        for log in self.point.readings or ():
            fresh = np.flatnonzero((log.at_min > fresh_min) & (log.at_min <= self._start_min))
            if fresh.size and _overlap(log, self.log):
                scale = log.full_kg / self.full_kg.sum() if log.full_kg else 1
                since_read = np.array([log.at_min[fresh[-1]], self._start_min])
                fills.append(log.fill[fresh[-1]] * scale + self.rates.between(since_read)[0])
        return min(float(np.mean(fills)), 1.0) if fills else None

    @property
    def _start_min(self) -> float:
        return self.midnight_min + self.scenario.waste.start_min

    @property
    def _is_replayed(self) -> bool:
        return self.scenario.sensors is not None and self.scenario.sensors.use == "replay"

    def _until(self, until_min: float) -> Gains | Loads:
        if isinstance(self.log, Readings):
            return gains_of(self.log, until_min)
        usual_fill = (self.scenario.waste.by_size or BySize()).fill_at_emptying
        return loads_of(self.log, self.full_kg.sum(), usual_fill, until_min)

    def _replayed(self, at_min: Floats) -> Floats | None:
        """Return what the log shows, with the bin's rates for what it does not."""
        gains = self.whole
        rates = self.rates or fit_rates(gains, self.usual_hours)
        if rates is None:
            return None
        totals = np.append(0, gains.completed(rates.between(gains.at_min)).cumsum())
        # Jitter must not become waste that leaves a bin, nor be counted each time that it rises.
        highest_so_far = np.maximum.accumulate(totals)
        lowest_to_come = np.minimum.accumulate(totals[::-1])[::-1]
        totals = (highest_so_far + lowest_to_come) / 2
        # Between two entries the waste keeps to the bin's hours: this clock runs as it arrives.
        clock = Rates(np.ones(7), rates.by_hour + _TRICKLE, rates.has_own_hours).so_far
        recorded = np.interp(clock(at_min), clock(gains.at_min), totals)
        # Before and after the log, it keeps to the rates.
        within_log_min = np.clip(at_min, gains.at_min[0], gains.at_min[-1])
        outside = rates.so_far(at_min) - rates.so_far(within_log_min)
        return np.maximum(np.diff(recorded + outside), 0)


def logged_bins(scenario: Scenario, point: Point, usual_hours: Floats) -> Iterator[LoggedBins]:
    """Yield the logs that give a point's waste. A sensor outranks emptyings, unless it is new."""
    if scenario.sensors is None:
        return
    logs: list[Readings | Emptyings] = []
    weighed = point.emptyings or ()
    is_replay = scenario.sensors.use == "replay"
    sensors = [log for log in point.readings or () if not _is_new(log, weighed, is_replay)]
    logs += sensors
    logs += [log for log in weighed if not any(_overlap(log, sensor) for sensor in sensors)]
    for log in logs:
        if (bins := LoggedBins(scenario, point, log, usual_hours)).full_kg.any():
            yield bins


def _overlap(one: Readings | Emptyings, other: Readings | Emptyings) -> bool:
    """Tell whether two logs see a bin in common. No stream stands for all of them."""
    return one.stream is None or other.stream in (None, one.stream)


def _is_new(sensor: Readings, weighed: tuple[Emptyings, ...], is_replay: bool) -> bool:
    """Tell whether a sensor has read too briefly to take the place of its bin's emptyings."""
    span_min = np.ptp(sensor.at_min)
    is_brief = span_min == 0 if is_replay else span_min < _BRIEF_MIN
    longer = (log for log in weighed if np.ptp(log.at_min) > span_min)
    return bool(is_brief) and any(_overlap(sensor, log) for log in longer)


def _drawn(mean: Floats, rates: Rates, random: np.random.Generator) -> Floats:
    """Draw gamma amounts: they are never negative, and their variances add up from span to span."""
    if rates.dispersion < _LEAST_DISPERSION:
        return mean
    return random.gamma(mean / rates.dispersion, rates.dispersion)
