"""What is known of the bins, as against what is in them.

A bin is *seen* when its sensor is read or a crew empties it. Each sighting tells how much has come
since the one before, and so how the bin's pace compares with its usual rates. Between sightings,
its level is the last one seen plus the usual gain at that pace. Nothing here can see the real
waste: all that it knows has come through `note`.
"""

import numpy as np

from ..log.waste import Curves
from ..model.schema import Bools, Floats, Ints
from ..model.sensors import start_of
from ..text import MINUTES_A_DAY
from .agenda import Agenda
from .city import City

Jobs = int | slice | Ints

FADING_A_DAY = 0.5 ** (1 / 21)
"""A sighting's weight in the pace halves in three weeks, so that the pace follows the seasons."""
LEAST_PACE = 0.1
"""A bin that was thought to get nothing would never be visited, and never prove that wrong."""
_TINY = 1e-12
_LEAST_EXPECTED_KG = 1e-6


class Estimates:
    """Arrays are by job, and amounts of waste by [job, stream]."""

    def __init__(self, mean: Curves, variance: Curves, agenda: Agenda, first_kg: Floats) -> None:
        self._mean = mean
        self._variance = variance
        self._agenda = agenda
        count = len(first_kg)
        self.pace = np.ones(count)
        """How fast each job fills, as a multiple of its usual rates."""
        self.seen_kg = np.zeros_like(first_kg)
        """All that has been seen to arrive."""
        self.seen_overflow_kg = np.zeros(count)
        # At each job's last sighting:
        self._level_kg = first_kg.copy()
        self._mean_kg = np.zeros_like(first_kg)
        self._variance_kg2 = np.zeros(count)
        self._is_guessed = np.zeros(count, dtype=bool)
        # Summed over its sightings, with the older ones fading:
        self._arrived_sum = np.zeros(count)
        self._expected_sum = np.zeros(count)
        self._variance_sum = np.zeros(count)

    def guess_first(self, jobs: Bools, kg: Floats, variance_kg2: Floats) -> None:
        """Replace the first levels of some jobs by guesses, which are uncertain.

        A guess counts as the usual gain since an earlier sighting, and so follows the pace.
        """
        self._is_guessed[jobs] = True
        self._level_kg[jobs] = 0.0
        self._mean_kg[jobs] = -kg[jobs]
        self.seen_kg[jobs] = -kg[jobs]
        self._variance_kg2[jobs] = -variance_kg2[jobs]

    def gained_kg(self, jobs: Jobs = slice(None)) -> Floats:
        """Return what is expected to have come since the last sighting."""
        usual_kg = self._mean.at(self._agenda.now_min, jobs) - self._mean_kg[jobs]
        return usual_kg * np.expand_dims(self.pace[jobs], -1)

    def levels_kg(self, jobs: Jobs = slice(None)) -> Floats:
        return self._level_kg[jobs] + self.gained_kg(jobs)

    def variance_kg2(self, jobs: Jobs = slice(None)) -> Floats:
        """Return how uncertain `levels_kg` is, for all of a job's streams together."""
        return self._variance.at(self._agenda.now_min, jobs)[..., 0] - self._variance_kg2[jobs]

    def mean_at_level_kg(self, job: int, level_kg: Floats) -> Floats:
        """Return how far the mean waste will have come when a job is expected at a level."""
        return self._mean_kg[job] + (level_kg - self._level_kg[job]) / self.pace[job]

    def note(self, jobs: Jobs, found_kg: Floats, left_kg: Floats, overflow_kg: Floats) -> None:
        """Take in a sighting: the level found, the level left, and all the overflow so far."""
        mean_kg = self._mean.at(self._agenda.now_min, jobs)
        arrived_kg = found_kg - self._level_kg[jobs]
        variance_kg2 = self.variance_kg2(jobs)
        # A first sighting after a guess teaches nothing, as the guesses may all err the same way.
        weight = np.where(self._is_guessed[jobs], 0.0, 1.0)
        self._arrived_sum[jobs] += weight * arrived_kg.sum(axis=-1)
        self._expected_sum[jobs] += weight * (mean_kg - self._mean_kg[jobs]).sum(axis=-1)
        self._variance_sum[jobs] += weight * variance_kg2
        self._is_guessed[jobs] = False
        self.seen_kg[jobs] += arrived_kg
        self.seen_overflow_kg[jobs] = overflow_kg
        self._level_kg[jobs] = left_kg
        self._mean_kg[jobs] = mean_kg
        self._variance_kg2[jobs] += variance_kg2

    def add(self, job: int, kg: Floats) -> None:
        """Allow for a heap whose weight is known."""
        self._level_kg[job] += kg

    def learn(self) -> None:
        """Work out the paces anew. This is to be called once a day."""
        self.pace = paces(self._arrived_sum, self._expected_sum, self._variance_sum)
        self.pace = np.maximum(self.pace, LEAST_PACE)
        self._arrived_sum *= FADING_A_DAY
        self._expected_sum *= FADING_A_DAY
        self._variance_sum *= FADING_A_DAY**2


def paces(arrived_kg: Floats, expected_kg: Floats, variance: Floats) -> Floats:
    """Return how fast each job fills, relative to its usual rates.

    The city's pace, and then each job's, is believed only as far as chance does not explain it.
    """
    seen = expected_kg > _LEAST_EXPECTED_KG
    if not seen.any():
        return np.ones(len(seen))
    arrived = arrived_kg[seen]
    expected = expected_kg[seen]
    surprise = arrived.sum() / expected.sum() - 1
    chance = variance[seen].sum() / expected.sum() ** 2
    city = 1 + surprise * max(0.0, 1 - chance / (surprise**2 + _TINY))
    surprises = arrived / expected - city
    chances = variance[seen] * (city / expected) ** 2
    between_jobs = max(0.0, float(np.mean(surprises**2 - chances)))
    pace = np.full(len(seen), city)
    pace[seen] += surprises * between_jobs / (between_jobs + chances + _TINY)
    return pace


def first_guess(
    city: City, capacity_kg: Floats, mean: Curves, variance: Curves
) -> tuple[Floats, Floats]:
    """Return the levels to expect as the run begins, and their variance by job.

    They follow from the log's last emptying. Without a recent one, any of the scenario's first
    fills is as likely as another.
    """
    profile = city.scenario.waste
    sizes_kg = np.nan_to_num(capacity_kg, posinf=0)
    low, high = profile.initial_fill
    any_kg = sizes_kg * (low + high) / 2
    any_variance = (sizes_kg.sum(axis=1) * (high - low)) ** 2 / 12

    week_min = profile.start_min + 7 * MINUTES_A_DAY
    weeks = np.array([_days_since_logged(city, job) / 7 for job in range(len(city.jobs))])
    logged_kg = mean.at(week_min) * weeks[:, None]
    logged_variance = variance.at(week_min)[:, 0] * weeks
    is_recent = (logged_kg <= sizes_kg).all(axis=1)
    kg = np.where(is_recent[:, None], logged_kg, any_kg)
    return kg, np.where(is_recent, logged_variance, any_variance)


def _days_since_logged(city: City, number: int) -> float:
    """Return how long before the run a job's log last shows an emptying, or NaN."""
    scenario = city.scenario
    job = city.jobs[number]
    if not (scenario.sensors and scenario.start_date) or job.point >= len(city.points):
        return np.nan
    start_min = start_of(scenario.start_date) + scenario.waste.start_min
    streams = {None, *(scenario.streams[stream].id for stream in job.streams)}
    earlier_min = [
        log.at_min[log.at_min <= start_min].max()
        for log in city.points[job.point].emptyings or ()
        if log.stream in streams and log.at_min[0] <= start_min
    ]
    return (start_min - max(earlier_min, default=np.nan)) / MINUTES_A_DAY
