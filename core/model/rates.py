"""Estimating how fast a bin fills: a rate for each weekday, shared out over the hours."""

from dataclasses import dataclass, replace

import numpy as np

from ..text import MINUTES_A_DAY
from .gains import FREQUENT_MIN, Gains, Loads
from .schema import Floats

_WEEK_MIN = 7 * MINUTES_A_DAY
_MONDAY_MIN = 4 * MINUTES_A_DAY  # 1970 began on a Thursday
_PASSES = 8
_TINY = 1e-9
# Added to the rates that share a gain out, so that no weekday or hour is ruled out for good.
_LEAST_A_DAY = 1e-4
_LEAST_AN_HOUR = 1e-5
# A weekday or an hour that was watched for less takes its rate from the others.
_LEAST_WATCHED_DAYS = 0.25
_LEAST_WATCHED_HOURS = 0.1


@dataclass(frozen=True, eq=False)
class Rates:
    """Amounts are fills: 1 is a whole bin."""

    by_weekday: Floats
    """A day's amount, from Monday."""
    by_hour: Floats
    """Each hour's share of a day."""
    has_own_hours: bool
    dispersion: float = 0.0
    """The variance of what arrives in any span, divided by its mean."""

    def so_far(self, at_min: Floats) -> Floats:
        """Return a running total of what is expected, of which only differences mean anything."""
        return _Week(at_min).so_far(self)

    def between(self, at_min: Floats) -> Floats:
        """Return what is expected from each time to the next."""
        return _Week(at_min).between(self)


def fit_rates(gains: Gains | Loads, usual_hours: Floats) -> Rates | None:
    """Return a bin's rates, or None without half a day of measured intervals.

    `usual_hours` are the hours' shares for a bin whose readings are too far apart to show them.
    """
    lengths = np.diff(gains.at_min)
    measured = gains.is_measured
    if lengths[measured].sum() < MINUTES_A_DAY / 2:
        return None
    is_frequent = isinstance(gains, Gains) and np.median(lengths[measured]) <= FREQUENT_MIN
    own_hours = bool(is_frequent and lengths[measured].sum() >= MINUTES_A_DAY)
    week = _Week(gains.at_min)
    watched = week.spread(measured.astype(float))
    rates = Rates(np.zeros(7), np.full(24, 1 / 24) if is_frequent else usual_hours, own_hours)
    # An interval may span several hours or days. Each pass shares its gain among them as the
    # rates so far would, and takes new rates from the shares.
    for _ in range(_PASSES):
        guide = Rates(rates.by_weekday + _LEAST_A_DAY, rates.by_hour + _LEAST_AN_HOUR, own_hours)
        amounts = gains.completed(week.between(rates)) * measured
        arrived = week.spread(amounts / week.between(guide))
        arrived *= guide.by_weekday[:, None] * guide.by_hour
        rates = _separate(arrived, watched, rates)
    return _shrunk_to_mean(
        rates if own_hours else replace(rates, by_hour=usual_hours), gains, watched
    )


class _Week:
    """Folds the intervals of a log onto the hours of one week."""

    def __init__(self, at_min: Floats) -> None:
        self._weeks, within_min = np.divmod(at_min - _MONDAY_MIN, _WEEK_MIN)
        hours = within_min / 60
        self._slots = np.minimum(hours.astype(int), 7 * 24 - 1)
        self._part_of_hour = hours - self._slots

    def so_far(self, rates: Rates) -> Floats:
        """Return the running total of `rates` at each of the times."""
        totals = np.zeros(7 * 24 + 1)
        totals[1:] = (rates.by_weekday[:, None] * rates.by_hour).cumsum()
        before, after = totals[self._slots], totals[1:][self._slots]
        return self._weeks * totals[-1] + (before + (after - before) * self._part_of_hour)

    def between(self, rates: Rates) -> Floats:
        """Return what `rates` bring in each interval."""
        so_far = self.so_far(rates)
        return np.maximum(so_far[1:] - so_far[:-1], 0)

    def spread(self, values: Floats) -> Floats:
        """Sum each interval's value times the hours that it spends in each [weekday, hour]."""
        # An interval's hours are those up to its end, less those up to its start.
        weights = np.zeros(len(values) + 1)
        weights[1:] = values
        weights[:-1] -= values
        ending = np.bincount(self._slots, weights, 7 * 24)
        passed = ending.sum() - ending.cumsum()
        begun = np.bincount(self._slots, weights * self._part_of_hour, 7 * 24)
        return (weights @ (self._weeks - self._weeks[0]) + passed + begun).reshape(7, 24)


def _separate(arrived: Floats, watched: Floats, before: Rates) -> Rates:
    """Split amounts by [weekday, hour] into weekdays and hours. Unwatched ones are filled in."""
    by_hour = before.by_hour
    if before.has_own_hours and arrived.sum() > _TINY:
        weight = (before.by_weekday + _LEAST_A_DAY) @ watched
        hours = np.flatnonzero(watched.sum(axis=0) > _LEAST_WATCHED_HOURS)
        known = np.maximum(arrived.sum(axis=0)[hours] / weight[hours], 0)
        by_hour = np.interp(np.arange(24), hours, known + _TINY, period=24)
        by_hour /= by_hour.sum()
    days = watched @ by_hour
    overall = arrived.sum() / max(days.sum(), _TINY)
    own_rates = arrived.sum(axis=1) / np.maximum(days, _LEAST_WATCHED_DAYS)
    by_weekday = np.where(days > _LEAST_WATCHED_DAYS, own_rates, overall)
    return Rates(np.maximum(by_weekday, 0), by_hour, before.has_own_hours)


def _shrunk_to_mean(rates: Rates, gains: Gains | Loads, watched: Floats) -> Rates:
    """Add the dispersion, and believe the weekdays' differences only as far as it allows."""
    days = watched @ rates.by_hour
    overall = float(rates.by_weekday @ days / max(days.sum(), _TINY))
    expected = rates.between(gains.at_min)
    surprises = np.where(gains.is_measured, gains.completed(expected) - expected, 0)
    # Summed by day, a sensor's jitter cancels out.
    day = (gains.at_min[:-1] // MINUTES_A_DAY).astype(int)
    squares = np.sum(np.bincount(day - day[0], surprises) ** 2)
    daily_variance = squares / max(days.sum() - 7, 1)
    # An interval of several days does not say on which of them its waste came, and telling
    # the days apart magnifies the noise by about the square of their number.
    interval_days = np.diff(gains.at_min)[gains.is_measured].mean() / MINUTES_A_DAY
    chance_variance = (
        daily_variance / np.maximum(days, _LEAST_WATCHED_DAYS) * max(1.0, interval_days) ** 2
    )
    differences = rates.by_weekday - overall
    real_variance = max(0.0, float(np.sum(differences**2) / 6 - chance_variance.mean()))
    all_variance = real_variance + chance_variance
    by_weekday = overall + differences * (real_variance + _TINY**2) / (all_variance + _TINY**2)
    dispersion = float(daily_variance / overall) if overall > _TINY else 0.0
    return Rates(by_weekday, rates.by_hour, rates.has_own_hours, dispersion)
