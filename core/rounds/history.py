"""What the logs before the first day say of the weeks to come, beyond each bin's rates."""

from collections.abc import Iterable

import numpy as np

from ..day.sensed import LoggedBins
from ..text import MINUTES_A_DAY

_LEAST_DRIFT = 0.16
"""Assumed. Weeks that follow a quiet log are seldom as quiet."""
_LEAST_INTERVALS = 3
"""In each half of a log."""
_LARGEST_CHANGE = 1.0
"""Of the mean rate. A larger one counts as this large."""
_USUAL_FILL = 0.7
_LEAST_SPANS = 3
"""That a log must be long enough for."""


def rate_drift(logs: Iterable[LoggedBins]) -> float:
    """Return how much rates change, as a share, beyond what the days' own scatter explains.

    It is the standard deviation from the first half of each log to the second, weighted by waste,
    but no less than is usual. Without logs it is 0, as the simulator then draws the assumed rates.
    """
    squares, weights = [], []
    for bins in logs:
        if bins.rates is None:
            continue
        log, is_measured = bins.past, bins.past.is_measured
        usual = bins.rates.between(log.at_min)
        found = log.completed(usual)
        is_early = log.at_min[1:] <= (log.at_min[0] + log.at_min[-1]) / 2
        halves = [is_measured & is_early, is_measured & ~is_early]
        if any(half.sum() < _LEAST_INTERVALS or usual[half].sum() <= 0 for half in halves):
            continue
        early, late = (found[half].sum() / usual[half].sum() for half in halves)
        by_chance = sum(bins.rates.dispersion / usual[half].sum() for half in halves)
        squares.append(min(abs(late - early), _LARGEST_CHANGE) ** 2 - by_chance)
        weights.append(bins.rates.by_weekday.sum() * bins.full_kg.sum())
    if not squares:
        return 0.0
    return float(np.sqrt(max(np.average(squares, weights=weights), _LEAST_DRIFT**2)))


def replayed_scatter(logs: Iterable[LoggedBins]) -> float:
    """Return what share of the bins' variance is left when their logs are replayed.

    A replay spreads each weighing evenly over the days before it, so a visit on another day finds
    a blend of two. This is measured over the time that each bin takes to fill.
    """
    shares, weights = [], []
    for bins in logs:
        if bins.rates is None or bins.rates.dispersion <= 0:
            continue
        log = bins.past
        daily_fill = bins.rates.by_weekday.mean()
        span_days = int(np.ceil(_USUAL_FILL / daily_fill))
        days_min = np.arange(log.at_min[0], log.at_min[-1], MINUTES_A_DAY)
        if len(days_min) < _LEAST_SPANS * span_days:
            continue
        usual = bins.rates.between(log.at_min)
        surprises = np.append(0, np.cumsum(log.completed(usual) - usual))
        by_day = np.interp(days_min, log.at_min, surprises)
        variance = np.mean((by_day[span_days:] - by_day[:-span_days]) ** 2)
        expected = bins.rates.dispersion * daily_fill * span_days
        shares.append(variance / expected)
        weights.append(expected * daily_fill * bins.full_kg.sum())
    return min(1.0, float(np.average(shares, weights=weights))) if shares else 1.0
