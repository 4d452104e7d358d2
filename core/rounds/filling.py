"""How full a bin is expected to be at a visit, and how likely it is to have overflowed.

What arrives between two visits has a gamma distribution. Its variance is that of the bin's own
days, widened by the drift of its rate.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import gammainc

from ..day.waste import KnownRates
from ..model.rounds import MAX_WEEKS
from ..model.schema import LARGEST, Floats, Ints

LONGEST_GAP_DAYS = 7 * MAX_WEEKS
_TINY = 1e-9


class Filling(NamedTuple):
    """Tables by [bin or job, weekday of the last emptying, days since]."""

    kg: Floats
    risk: Floats
    overflow_kg: Floats


def filling(
    rates: KnownRates, capacity_kg: Floats, bins: tuple[Ints, Ints], drift: float
) -> Filling:
    """Return the tables of some (points, streams)."""
    weekdays = (np.arange(7)[:, None] + np.arange(LONGEST_GAP_DAYS)) % 7
    mean_kg = np.zeros((len(bins[0]), 7, LONGEST_GAP_DAYS + 1))
    mean_kg[..., 1:] = rates.kg_by_weekday[bins][:, weekdays].cumsum(axis=2)
    room_kg = capacity_kg[bins][:, None, None]
    variance = rates.dispersion_kg[bins][:, None, None] * mean_kg + (drift * mean_kg) ** 2
    shape, scale_kg = _gamma(mean_kg, variance)
    risk = _chance_above(shape, room_kg / scale_kg)
    return Filling(mean_kg, risk, excess_kg(room_kg, mean_kg, variance))


def excess_kg(room_kg: Floats, mean_kg: Floats, variance: Floats) -> Floats:
    """Return how much of an amount with a gamma distribution is expected not to fit."""
    room_kg = np.clip(room_kg, 0.0, LARGEST)
    shape, scale_kg = _gamma(mean_kg, variance)
    excess = mean_kg * _chance_above(shape + 1, room_kg / scale_kg)
    excess -= room_kg * _chance_above(shape, room_kg / scale_kg)
    return np.maximum(excess, 0.0)


def gaps_of(days: tuple[int, ...], cycle_days: int) -> tuple[Ints, Ints]:
    """Return, for each of some sorted days of a cycle, the weekday before and the days since."""
    before = np.roll(days, 1)
    return before % 7, (np.array(days) - before - 1) % cycle_days + 1


def _gamma(mean_kg: Floats, variance: Floats) -> tuple[Floats, Floats]:
    """Return the shape and the scale."""
    scale_kg = variance / (mean_kg + _TINY) + _TINY
    return mean_kg / scale_kg + _TINY, scale_kg


def _chance_above(shape: Floats, amount: Floats) -> Floats:
    """Return the chance that a gamma distribution of scale 1 exceeds `amount`.

    `gammaincc` takes several times as long, to be exact about chances that are too small to matter.
    """
    return 1 - gammainc(shape, amount)
