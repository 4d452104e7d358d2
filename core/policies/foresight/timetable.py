"""When trucks should go out in waves, and what it costs to leave each job to a later one."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...day.world import SLACK, World
from ...model.schema import Bools, Floats, Ints
from ...text import MINUTES_A_DAY
from .forecast import of_jobs
from .hours import WorkingHours
from .kernels import Forecast, Prices, blend, costs_to_go, expected_penalties, improve_timetable
from .tariffs import Tariff

_SAMPLED_JOBS = 24
_JOBS_AT_ONCE = 128  # a job's table takes about 50 kB
_MOMENTS_OF_A_WAVE = np.array([1, 3, 5]) / 6
_LEAST_NOTICE_MIN = 90  # a wave that leaves later than this before a window closes misses it
_NEVER = 1e12


class Timetable(NamedTuple):
    waves_min: Floats
    tariff: Tariff

    def waves_after(self, minute: float) -> Floats:
        return self.waves_min[self.waves_min > minute]


def choose_timetable(
    world: World,
    forecast: Forecast,
    jobs: Ints,
    planned_min: Mapping[int, float],
    candidates: Sequence[Timetable],
    hours: WorkingHours,
    *,
    is_paid: bool,
) -> Timetable:
    """Improve each candidate for a sample of `jobs`, and return the cheapest.

    If `is_paid`, today's daily costs are spent already.
    """
    slots = forecast.slots_min
    days = ((slots - world.scenario.waste.start_min) // MINUTES_A_DAY).astype(np.int64)
    days = days - days[0] - is_paid
    sample = jobs[np.linspace(0, len(jobs) - 1, min(len(jobs), _SAMPLED_JOBS), dtype=int)]
    starts = [np.flatnonzero(hours.allowed(slots, each.tariff.spread_min)) for each in candidates]
    is_wanted = np.zeros(len(slots), dtype=bool)
    for allowed, (_, tariff) in zip(starts, candidates, strict=True):
        is_wanted |= spread_over_slots(slots, slots[allowed], tariff.spread_min).any(axis=0)
    on_its_way = {
        i: np.abs(slots - planned_min[job]).argmin()
        for i, job in enumerate(sample.tolist())
        if job in planned_min
    }
    is_wanted[list(on_its_way.values())] = True
    penalties = _Penalties(world, forecast, sample, is_wanted)
    for i, slot in on_its_way.items():  # its costs begin anew with that visit
        penalties.table[-1, :, i] = penalties.table[slot, :, i]
    kg = (forecast.level_kg + forecast.growth_kg[:, -1])[sample].sum(axis=1).mean()
    options = []
    for allowed, (earlier_min, tariff) in zip(starts, candidates, strict=True):
        waves = np.isin(slots[allowed], earlier_min)
        prices = Prices(tariff.per_visit, tariff.per_wave / len(jobs), tariff.per_day / len(jobs))
        _, spans = penalties.spans(slots[allowed], tariff)
        cost = improve_timetable(spans, waves, days[allowed], prices)
        options.append((cost + tariff.per_kg * kg, Timetable(slots[allowed][waves], tariff)))
    return min(options, key=lambda option: option[0])[1]


def savings(
    world: World, forecast: Forecast, timetable: Timetable, among: Ints, until_min: float
) -> Floats:
    """Return, by [job, slot], what a visit then saves against waiting for a later wave.

    It is worked out up to `until_min`, and stays at that value afterwards.
    """
    later_min, tariff = timetable.waves_after(world.now_min), timetable.tariff
    saved = np.zeros(forecast.variance.shape)
    slots = forecast.slots_min
    last = min(int(slots.searchsorted(until_min)), len(slots) - 1)
    is_wanted = spread_over_slots(slots, later_min, tariff.spread_min).sum(axis=0) > 0
    is_wanted[: last + 1] = True
    for first in range(0, len(among), _JOBS_AT_ONCE):
        world.check_cancel()
        jobs = among[first : first + _JOBS_AT_ONCE]
        penalties = _Penalties(world, forecast, jobs, is_wanted)
        from_slots, spans = penalties.spans(later_min, tariff)
        after = costs_to_go(spans, np.arange(len(later_min)), tariff.per_visit) + tariff.per_visit
        after[-1] = 0.0  # the horizon
        to_go = (from_slots + after).min(axis=1)
        saved[jobs] = (to_go[-1] - penalties.table[-1] - to_go[:-1]).T
    saved[:, last:] = saved[:, last, None]
    return saved


def spread_over_slots(slots_min: Floats, waves_min: Floats, spread_min: float) -> Floats:
    """Return, by [wave, slot], the chance that a wave reaches a given job at that slot."""
    moments = waves_min[:, None] + spread_min * _MOMENTS_OF_A_WAVE
    position = np.interp(moments, slots_min, np.arange(len(slots_min)))
    return (1 - np.abs(position[..., None] - np.arange(len(slots_min)))).clip(0).mean(axis=1)


class _Penalties:
    """The expected penalties of some jobs between any two times."""

    def __init__(self, world: World, forecast: Forecast, jobs: Ints, is_wanted: Bools) -> None:
        some = of_jobs(forecast, jobs)
        self.table = expected_penalties(some, is_wanted)
        self._slots_min = forecast.slots_min
        self._opens_min, self._closes_min = world.hours.of_jobs(jobs, world.now_min)
        at_first_kg = np.concatenate([-some.growth_kg, some.level_kg[:, None]], axis=1)
        left_kg = at_first_kg + some.growth_kg[:, -1:]
        self._fill_at_horizon = (left_kg / some.call_kg[:, None]).max(axis=2).clip(0, 1).T

    def spans(self, waves_min: Floats, tariff: Tariff) -> tuple[Floats, Floats]:
        """Return the penalties until each wave and the horizon: from each slot, and each wave."""
        weights = spread_over_slots(self._slots_min, waves_min, tariff.spread_min)
        to_waves = blend(weights, self.table)
        for i in np.flatnonzero(np.isfinite(self._closes_min)):
            reached_min = waves_min + min(tariff.spread_min / 2, _LEAST_NOTICE_MIN)
            days = np.ceil((reached_min - self._closes_min[i] - SLACK) / MINUTES_A_DAY)
            opens_min = self._opens_min[i] + days * MINUTES_A_DAY
            to_waves[:, opens_min > waves_min + tariff.spread_min, i] = _NEVER
        # What is left at the horizon has used up its share of a visit.
        to_horizon = self.table[:, -1] + self._fill_at_horizon * tariff.per_visit
        from_slots = np.concatenate([to_waves, to_horizon[:, None]], axis=1)
        slots, ends, jobs = from_slots[:-1].shape
        from_waves = blend(weights, from_slots[:-1].reshape(1, slots, ends * jobs))
        return from_slots, np.concatenate([from_waves.reshape(-1, ends, jobs), from_slots[-1:]])
