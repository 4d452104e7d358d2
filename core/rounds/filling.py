"""How full a bin is expected to be at a visit, and how likely it is to have overflowed."""

from typing import NamedTuple

import numpy as np
from scipy.special import gammaincc

from ..day.waste import KnownRates
from ..model.rounds import MAX_WEEKS
from ..model.schema import Floats, Ints

LONGEST_GAP_DAYS = 7 * MAX_WEEKS
RATE_ERROR = 0.15
"""Assumed: how far, as a standard deviation, a bin's rate will be from the one that is known."""
_SHARED_ERROR = RATE_ERROR / 2
"""Assumed: the part of that which neighbours share, and so does not even out in a truckload."""


class Filling(NamedTuple):
    """Tables by [bin, weekday of the last emptying, days since]."""

    kg: Floats
    risk: Floats
    overflow_kg: Floats


def filling(rates: KnownRates, capacity_kg: Floats, bins: tuple[Ints, Ints]) -> Filling:
    """Return the tables of some (points, streams). What arrives has a gamma distribution."""
    weekdays = (np.arange(7)[:, None] + np.arange(LONGEST_GAP_DAYS)) % 7
    mean = np.zeros((len(bins[0]), 7, LONGEST_GAP_DAYS + 1))
    mean[..., 1:] = rates.kg_by_weekday[bins][:, weekdays].cumsum(axis=2)
    room = capacity_kg[bins][:, None, None]
    scale = rates.dispersion_kg[bins][:, None, None] + RATE_ERROR**2 * mean + 1e-9
    shape = mean / scale + 1e-12
    risk = gammaincc(shape, room / scale)
    overflow_kg = mean * gammaincc(shape + 1, room / scale) - room * risk
    return Filling(mean, risk, np.maximum(overflow_kg, 0))


def truckload_variation(dispersion_kg: Floats, room_kg: Floats) -> Floats:
    """Return the standard deviation of a truckload of such bins, as a share of its mean."""
    return np.sqrt(dispersion_kg / np.maximum(room_kg, 1) + _SHARED_ERROR**2)


def gaps_of(days: tuple[int, ...], cycle_days: int) -> tuple[Ints, Ints]:
    """Return, for each of some sorted days of a cycle, the weekday before and the days since."""
    before = np.roll(days, 1)
    return before % 7, (np.array(days) - before - 1) % cycle_days + 1
