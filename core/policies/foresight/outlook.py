"""How full each bin will be over the coming days, and how much is likely to overflow.

A bin grows by its usual rates, times its pace, with the variance that its own history shows. The
sensors teach two more things, which are taken to hold for the whole city: how much of one day's
surprise carries on into the next, and how large the surprises that remain are.
"""

from typing import NamedTuple

import numpy as np

from ...day.facts import SeenDay
from ...day.world import World
from ...model.schema import Bools, Floats, Ints
from ...rounds.filling import excess_kg
from ...text import MINUTES_A_DAY

_LEAST_VARIATION = 0.1
"""A day's waste varies at least so much, as a share of its mean."""
_LARGEST_SURPRISE = 4.0
"""In standard deviations. A larger one counts as this large in what is learnt."""
_MOST_CARRY_OVER = 0.9
_FIRST_READINGS = 20
"""The history's own variance, with no carry-over, counts as much as so many readings."""
_LEAST_GROWTH = 0.1
"""Of the usual, however slow the last day was."""
_SURGE_CHANCE = 0.05
_SURGE_VARIANCE = 12.0
"""Now and then a bin gets far more than usual: with so many times the variance."""
_CALM_VARIANCE = (1 - _SURGE_CHANCE * _SURGE_VARIANCE) / (1 - _SURGE_CHANCE)
_CLIPPED_VARIANCE = 1.5
"""Makes up for the surges that `_LARGEST_SURPRISE` keeps out of what is learnt."""


class Growth(NamedTuple):
    """Of some jobs, from now until each of some times."""

    streams: Bools
    """Which of the scenario's streams they have. The arrays hold only those."""
    capacity_kg: Floats
    """By [job, stream], as are the next two."""
    level_kg: Floats
    """Now. Without a sensor, as last seen."""
    daily_kg: Floats
    gain_kg: Floats
    """By [time, job, stream]: what comes on top of `level_kg`."""
    variance: Floats
    """By [time, job], in kg²: that of `gain_kg`, given the readings so far."""
    usual_variance: Floats
    """The same without them, for the spans that begin later."""
    daily_variance: Floats

    def overflow_kg(self, level_kg: Floats, gain_kg: Floats, variance: Floats) -> Floats:
        """Return, by [..., job], how much more is expected to overflow as `gain_kg` comes."""
        squares = gain_kg**2 + 1e-12
        by_stream = variance[..., None] * squares / squares.sum(axis=-1, keepdims=True)
        room_kg = self.capacity_kg - level_kg
        calm_kg = excess_kg(room_kg, gain_kg, _CALM_VARIANCE * by_stream)
        surge_kg = excess_kg(room_kg, gain_kg, _SURGE_VARIANCE * by_stream)
        return ((1 - _SURGE_CHANCE) * calm_kg + _SURGE_CHANCE * surge_kg).sum(axis=-1)


class Outlook:
    def __init__(self, world: World) -> None:
        self._world = world
        week_min = world.now_min + 7 * MINUTES_A_DAY
        self.daily_kg = world.mean.at(week_min) / 7
        """By [job, stream], at the usual rates."""
        self._least_variance = (_LEAST_VARIATION * self.daily_kg.sum(axis=1)) ** 2 + 1e-6
        self._daily_variance = world.variance.at(week_min)[:, 0] / 7 + self._least_variance
        self._read_min = world.now_min
        self._arrived_kg = np.zeros(len(self.daily_kg))
        self._surprise = np.zeros(len(self.daily_kg))
        """Of each job's last day, in standard deviations."""
        # Sums over all readings, of the surprise before and the one after:
        self._count = float(_FIRST_READINGS)
        self._before_squared = float(_FIRST_READINGS)
        self._after_squared = float(_FIRST_READINGS)
        self._before_times_after = 0.0

    def learn(self) -> None:
        """Take in the sensors' readings. This is to be called once a day."""
        world, bins = self._world, self._world.bins
        if world.now_min <= self._read_min:
            return
        arrived_kg = bins.arrived_kg().sum(axis=1)
        usual_kg = (world.mean.at(world.now_min) - world.mean.at(self._read_min)).sum(axis=1)
        unexpected_kg = arrived_kg - self._arrived_kg - bins.estimates.pace * usual_kg
        self._take_in(unexpected_kg * bins.is_known, bins.is_known & (usual_kg > 0))
        self._read_min = world.now_min
        self._arrived_kg = arrived_kg

    def recall(self, day: SeenDay) -> None:
        """Take in the readings of a day before the run."""
        self._take_in(day.unexpected_kg * day.is_read, day.is_read)

    def _take_in(self, unexpected_kg: Floats, is_read: Bools) -> None:
        surprise = unexpected_kg / np.sqrt(self._daily_variance)
        if self._surprise.any():
            before = self._surprise[is_read].clip(-_LARGEST_SURPRISE, _LARGEST_SURPRISE)
            after = surprise[is_read].clip(-_LARGEST_SURPRISE, _LARGEST_SURPRISE)
            self._count += len(after)
            self._before_squared += before @ before
            self._after_squared += after @ after
            self._before_times_after += before @ after
        self._surprise = surprise

    def growth(self, jobs: Ints, times_min: Floats) -> Growth:
        world, bins = self._world, self._world.bins
        now, pace = world.now_min, bins.estimates.pace[jobs]
        streams = np.asarray(world.city.job_streams[jobs].any(axis=0))
        days = (times_min - now) / MINUTES_A_DAY
        daily_kg = self.daily_kg[jobs] * pace[:, None]
        usual_kg = np.array([world.mean.at(at_min, jobs) for at_min in times_min])
        usual_kg = (usual_kg - world.mean.at(now, jobs)) * pace[:, None]
        usual_variance = np.array([world.variance.at(at_min, jobs)[:, 0] for at_min in times_min])
        usual_variance -= world.variance.at(now, jobs)[:, 0]
        usual_variance = usual_variance * pace + np.outer(days, self._least_variance[jobs])

        carried, narrowing = self._effect_of_readings(days)
        surprise_kg = self._surprise[jobs] * np.sqrt(self._daily_variance[jobs])
        mix = self.daily_kg[jobs] / (self.daily_kg[jobs].sum(axis=1, keepdims=True) + 1e-9)
        gain_kg = usual_kg + np.outer(carried, surprise_kg)[..., None] * mix
        gain_kg = np.maximum.accumulate(np.maximum(gain_kg, _LEAST_GROWTH * usual_kg))

        is_known = bins.is_known[jobs]
        unseen_kg = bins.estimates.gained_kg(jobs) * ~is_known[:, None]
        variance = usual_variance * np.where(is_known, narrowing[:, None], 1.0)
        return Growth(
            streams=streams,
            capacity_kg=bins.capacity_kg[jobs][:, streams],
            level_kg=(bins.known_kg(jobs) - unseen_kg)[:, streams],
            daily_kg=daily_kg[:, streams],
            gain_kg=(gain_kg + unseen_kg)[..., streams],
            variance=variance + bins.known_variance_kg2()[jobs],
            usual_variance=usual_variance,
            daily_variance=self._daily_variance[jobs] * pace,
        )

    def _effect_of_readings(self, days: Floats) -> tuple[Floats, Floats]:
        """Return, for so many days ahead, what the readings change.

        That is how many times the last day's surprise is still to come, and the variance as a
        multiple of the usual.
        """
        carry_over = self._before_times_after / self._before_squared
        carry_over = float(np.clip(carry_over, 0.0, _MOST_CARRY_OVER))
        squares = self._after_squared - 2 * carry_over * self._before_times_after
        squares += carry_over**2 * self._before_squared
        unexplained = _CLIPPED_VARIANCE * squares / self._count
        carried = carry_over * (1 - carry_over**days) / (1 - carry_over)
        # A surprise on each day ahead goes on adding to the level on the days after it.
        whole_days = np.arange(np.ceil(days.max()) + 1)
        reach = (1 - carry_over**whole_days) / (1 - carry_over)
        spread = np.interp(days, whole_days, np.cumsum(reach**2)) / np.maximum(days, 1e-9)
        return carried, np.minimum(unexplained * spread, max(unexplained, 1.0))
