"""How the bins have filled between their sightings, and so how full they are at any time.

A bin's level is the last one seen, plus its usual gain since at its own pace. The pace is learnt as
a simulated day learns it, from what has arrived between one sighting and the next.
"""

import numpy as np

from ..core.day.estimates import FADING_A_DAY, LEAST_PACE, paces
from ..core.log.waste import Waste
from ..core.model.schema import Bools, Floats, Ints
from ..core.model.sensors import MAX_FILL
from ..core.text import MINUTES_A_DAY
from .sightings import EMPTYING, GUESS, READING, Sightings, before

_TINY_KG = 1e-9
_SHORTEST_WATCH_MIN = 1.5 * MINUTES_A_DAY
"""In less, a bin gains too little to tell its pace from the errors of sensors, scales and eyes."""


class FillHistory:
    """Its arrays are by bin or by sighting. Paces are learnt from those up to `learnt_min`."""

    def __init__(self, seen: Sightings, usual: Waste, sizes_kg: Floats, learnt_min: float) -> None:
        self.seen = seen
        self._mean = usual.mean
        self._sizes_kg = sizes_kg.ravel()
        self.dispersion_kg = _dispersion_kg(usual)
        """By bin: the variance of what arrives in any span, divided by its mean."""
        self._usual_by_then_kg = self.usual_so_far_kg(seen.bin, seen.at_min)
        self._usual_kg = usual_kg = self._usual_by_then_kg - before(self._usual_by_then_kg)
        self._span_min = seen.at_min - before(seen.at_min)
        left_before_kg = before(seen.left_kg)
        measured_kg = seen.found_kg - left_before_kg
        measured_kg = np.where(seen.is_at_the_rim, np.maximum(measured_kg, usual_kg), measured_kg)

        hides_emptying = seen.follows_emptying & (before(seen.kind) != EMPTYING)
        has_a_start = (seen.kind != GUESS) & (before(seen.kind) != GUESS) & ~hides_emptying
        self.is_measured: Bools = has_a_start & ~np.isnan(measured_kg) & ~before(seen.is_at_the_rim)
        """By sighting: whether it shows what has arrived since the one before."""
        self.is_watched: Bools = self.is_measured | (has_a_start & (before(seen.kind) == READING))
        """Whether it does that, or the one before was a reading."""

        self._measured_kg = np.where(self.is_measured, measured_kg, 0.0)
        self.pace = self._paces(learnt_min)
        """By bin: how fast it fills, as a multiple of its usual rates."""
        expected_kg = usual_kg * self.pace[seen.bin]
        self.arrived_kg = np.where(self.is_measured, measured_kg, expected_kg)
        """By sighting, since the one before. So is the overflow."""
        room_kg = np.maximum(self._sizes_kg[seen.bin] - left_before_kg, 0.0)
        self.overflow_kg = np.maximum(self.arrived_kg - room_kg, 0.0)
        estimated_kg = _grown_kg(left_before_kg, expected_kg, self._sizes_kg[seen.bin])
        self.found_kg = np.where(np.isnan(seen.found_kg), estimated_kg, seen.found_kg)
        """By sighting: as it was seen, or else as it is estimated."""

    def last(self, at_min: float) -> Ints:
        """Return each bin's last sighting up to a time."""
        so_far = self._by_bin(self.seen.at_min <= at_min).astype(np.int64)
        return np.flatnonzero(self.seen.kind == GUESS) + so_far - 1

    def level_kg(self, at_min: float) -> Floats:
        """Return what each bin holds at a time."""
        last = self.last(at_min)
        usual_kg = self._mean.at(at_min).ravel() - self._usual_by_then_kg[last]
        return _grown_kg(self.seen.left_kg[last], usual_kg * self.pace, self._sizes_kg)

    def unseen_kg(self, at_min: float) -> Floats:
        """Return how much of each level is only estimated."""
        last = self.last(at_min)
        seen_kg = np.where(self.seen.kind[last] == GUESS, 0.0, self.seen.left_kg[last])
        return self.level_kg(at_min) - seen_kg

    def unexpected_kg(self, starts_min: Floats) -> Floats:
        """Return, by sighting, what came beyond the pace that was known at the start before it."""
        paces_by_day = np.array([self._paces(start_min) for start_min in starts_min])
        days = np.maximum(starts_min.searchsorted(self.seen.at_min) - 1, 0)
        expected_kg = self._usual_kg * paces_by_day[days, self.seen.bin]
        return np.where(self.is_measured, self._measured_kg - expected_kg, 0.0)

    def usual_so_far_kg(self, bins: Ints | int, at_min: Floats) -> Floats:
        """Return all that usually arrives in some bins, each up to a time of its own."""
        knots_min = self._mean.knots_min
        so_far_kg = self._mean.kg.reshape(len(knots_min), -1)
        position = np.interp(at_min, knots_min, np.arange(len(knots_min)))
        knot = np.minimum(position.astype(np.int64), len(knots_min) - 2)
        span_kg = so_far_kg[knot + 1, bins] - so_far_kg[knot, bins]
        return so_far_kg[knot, bins] + (position - knot) * span_kg

    def _paces(self, learnt_min: float) -> Floats:
        age_days = (learnt_min - self.seen.at_min) / MINUTES_A_DAY
        counts = self.is_measured & (age_days >= 0)
        watched_min = self._by_bin(self._span_min * counts)
        counts &= (watched_min >= _SHORTEST_WATCH_MIN)[self.seen.bin]
        weights = np.exp(age_days * np.log(FADING_A_DAY)) * counts
        arrived_kg = self._by_bin(weights * self._measured_kg)
        expected_kg = self._by_bin(weights * self._usual_kg)
        variance = self._by_bin(weights**2 * self._usual_kg) * self.dispersion_kg
        return np.maximum(paces(arrived_kg, expected_kg, variance), LEAST_PACE)

    def _by_bin(self, values: Floats | Bools) -> Floats:
        return np.bincount(self.seen.bin, values, len(self._sizes_kg)).astype(float)


def _grown_kg(seen_kg: Floats, gain_kg: Floats, sizes_kg: Floats) -> Floats:
    """Add a gain. A bin that nobody has seen for long is not taken to pile up without end."""
    return np.minimum(seen_kg + gain_kg, np.maximum(seen_kg, MAX_FILL * sizes_kg))


def _dispersion_kg(usual: Waste) -> Floats:
    """Share each point's variance among its bins, as a simulated day does among its jobs."""
    all_kg = usual.mean.kg[-1]
    shares = all_kg / (all_kg.sum(axis=1, keepdims=True) + _TINY_KG)
    variance = usual.spread[-1, :, None] * shares**2
    return (variance / (all_kg + _TINY_KG)).ravel()
