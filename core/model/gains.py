"""What a bin gained from each reading or emptying to the next, as far as its log can tell."""

from typing import NamedTuple

import numpy as np

from ..text import MINUTES_A_DAY
from .schema import Bools, Floats
from .sensors import UNKNOWN_KG, Emptyings, Readings

FULL = 0.98
FREQUENT_MIN = 240
"""Readings that are no further apart show the hours of a day."""
SHORTEST_GAP_MIN = 1.5 * MINUTES_A_DAY  # so that a sensor may sleep at night
GAP_INTERVALS = 3
_EMPTYING = 0.3
_BLIP_WITHIN_MIN = 180
STUCK_MIN = 3 * MINUTES_A_DAY
_GAP_VISITS = 6
_JITTERS = 4
"""A level that halves is an emptying only if it falls by this many times the sensor's jitter."""
_LEAST_FALL = 0.02
_TOO_OFTEN_FALLING = 0.35  # of all intervals
_SHORTEST_VISIT_GAP_MIN = 21 * MINUTES_A_DAY


class Gains(NamedTuple):
    """The first three fields have an entry for each reading, the others for each interval."""

    at_min: Floats
    fill: Floats
    is_stuck: Bools
    """In a run of full readings that lasts three days or more."""
    emptied: Bools
    is_gap: Bools
    """So long that it may hide an emptying."""

    @property
    def seen(self) -> Floats:
        """Return the rise, in fills. After an emptying, only what lies in the bin was seen."""
        return np.where(self.emptied, self.fill[1:], np.diff(self.fill))

    @property
    def is_measured(self) -> Bools:
        """Tell where the sensor followed the waste, if only until the bin was full."""
        return ~self.emptied & ~self.is_gap & (self.fill[:-1] < FULL) & ~self.is_stuck[1:]

    @property
    def is_exact(self) -> Bools:
        """Tell where `seen` is all that arrived. Elsewhere it is the least that did."""
        return self.is_measured & (self.fill[1:] < FULL)

    @property
    def stuck_min(self) -> float:
        return float(np.diff(self.at_min)[self.is_stuck[:-1] & self.is_stuck[1:]].sum())

    @property
    def misses_emptyings(self) -> bool:
        """Tell whether the bin seems to be emptied about as often as it is read."""
        slow = np.diff(self.at_min) > FREQUENT_MIN
        falls = np.sum(slow & (np.diff(self.fill) < 0))
        return bool(falls > max(3, _TOO_OFTEN_FALLING * len(slow)))

    def completed(self, expected: Floats) -> Floats:
        """Return each interval's gain, with `expected` where the sensor saw only a part."""
        return np.where(self.is_exact, self.seen, np.maximum(self.seen, expected))


class Loads(NamedTuple):
    """What each emptying but the first took, in fills, and so what came since the one before."""

    at_min: Floats
    seen: Floats
    is_gap: Bools
    """So long that emptyings seem to be missing from the log."""
    is_measured: Bools

    def completed(self, expected: Floats) -> Floats:
        """Return each interval's gain, with `expected` where the log does not show it."""
        return np.where(self.is_measured, self.seen, np.maximum(self.seen, expected))


def loads_of(
    emptyings: Emptyings, full_kg: float, usual_fill: float, until_min: float = np.inf
) -> Loads:
    """Sort out the visits up to `until_min`. If none was weighed, each took the `usual_fill`."""
    known = emptyings.at_min <= until_min
    at_min = emptyings.at_min[known].astype(float)
    kg = emptyings.kg[known][1:]
    lengths = np.diff(at_min)
    is_weighed = kg != UNKNOWN_KG
    usual_min = np.median(lengths) if lengths.size else 0.0
    is_gap = lengths > max(_GAP_VISITS * usual_min, _SHORTEST_VISIT_GAP_MIN)
    if not is_weighed.any():
        return Loads(at_min, np.full(len(kg), usual_fill), is_gap, ~is_gap)
    return Loads(at_min, np.where(is_weighed, kg, 0) / full_kg, is_gap, is_weighed & ~is_gap)


def gains_of(readings: Readings, until_min: float = np.inf) -> Gains:
    """Sort out the intervals of a log, without looking at any reading after `until_min`."""
    known = readings.at_min <= until_min
    at_min = readings.at_min[known].astype(float)
    fill = readings.fill[known]
    sound = ~blips(at_min, fill)
    at_min, fill = at_min[sound], fill[sound]
    lengths = np.diff(at_min)
    usual_min = np.median(lengths) if lengths.size else 0.0
    is_gap = lengths > max(GAP_INTERVALS * usual_min, SHORTEST_GAP_MIN)
    return Gains(at_min, fill, long_full(at_min, fill), emptyings_seen(fill), is_gap)


def long_full(at_min: Floats, fill: Floats) -> Bools:
    """Mark the readings in each long run of full ones."""
    is_stuck = np.zeros(len(fill), dtype=bool)
    if not (fill >= FULL).any():
        return is_stuck
    runs = np.flatnonzero(np.diff(fill >= FULL, prepend=False, append=False)).reshape(-1, 2)
    lengths_min = at_min[runs[:, 1] - 1] - at_min[runs[:, 0]]
    for first, beyond in runs[lengths_min >= STUCK_MIN]:
        is_stuck[first:beyond] = True
    return is_stuck


def emptyings_seen(fill: Floats) -> Bools:
    """Tell an emptying from waste that settles, or a sensor that jitters."""
    fall = -np.diff(fill).round(9)
    halved = fill[1:] <= fill[:-1] / 2
    small_falls = fall[(fall > 0) & (fall < _EMPTYING) & ~halved]
    jitter = np.median(small_falls) if small_falls.size else 0.0
    beyond_jitter = fall >= np.clip(_JITTERS * jitter, _LEAST_FALL, _EMPTYING / 2)
    return (fall >= _EMPTYING) | (halved & beyond_jitter)


def blips(at_min: Floats, fill: Floats) -> Bools:
    """Find single readings far from both neighbours, as when a bag passes the sensor."""
    before = fill[:-2]
    here = fill[1:-1]
    after = fill[2:]
    is_blip = np.zeros(len(fill), dtype=bool)
    is_blip[1:-1] = (
        (np.minimum(abs(here - before), abs(here - after)) >= _EMPTYING)
        & (abs(after - before) < _EMPTYING / 2)
        & (at_min[2:] - at_min[:-2] <= 2 * _BLIP_WITHIN_MIN)
    )
    return is_blip
