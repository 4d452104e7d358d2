"""Forecasting each bin from its readings so far and the mean profile."""

import math

import numpy as np

from ...day.city import City
from ...day.estimates import paces
from ...day.waste import FORECAST_DAYS
from ...day.world import SLACK, World
from ...model.schema import Floats, Ints
from ...text import MINUTES_A_DAY
from .kernels import Forecast

_FILLS_AHEAD = 2.5  # far enough that the horizon does not bend the next decision
_SLOTS_AHEAD = 64  # about; finer slots cost time with their square
_FILL_OF_THE_PRIOR = 0.01  # the first readings outweigh it


class Forecaster:
    """Lays the same slots over every working day: finely if bins fill fast, else far ahead."""

    def __init__(self, world: World) -> None:
        self._world = world
        profile, city = world.scenario.waste, world.city
        capacity_kg = world.bins.capacity_kg
        week_kg = world.mean.at(profile.start_min + 7 * MINUTES_A_DAY)
        fills_a_day = (week_kg / 7 / capacity_kg).max(axis=1)[np.isfinite(capacity_kg).any(axis=1)]
        usual = float(np.median(fills_a_day)) if len(fills_a_day) else 0.0
        self._days = min(max(math.ceil(_FILLS_AHEAD / (usual + SLACK)), 2), FORECAST_DAYS - 1)
        working_min, idle_min = _daily_slots(city, _SLOTS_AHEAD // self._days)
        self.working_min = np.unique([*working_min, profile.end_min])
        """The times of day at which decisions are taken."""
        self._daily_min = np.unique([*self.working_min, *idle_min])
        self._has_one_profile = np.zeros(len(city.jobs), dtype=bool)
        """The jobs whose streams are unknown shares of the profile's waste."""
        for i, job in enumerate(city.jobs):
            if job.point < len(city.points) and not profile.by_size:
                point = city.points[job.point]
                is_logged = world.scenario.sensors and (point.readings or point.emptyings)
                self._has_one_profile[i] = not is_logged

    def forecast(self) -> Forecast:
        world = self._world
        now = world.now_min
        bins = world.bins
        today = math.floor(now / MINUTES_A_DAY)
        midnights = np.arange(today - 1, today + self._days + 1) * MINUTES_A_DAY
        slots = np.unique(midnights[:, None] + self._daily_min)
        ahead = (slots > now + SLACK) & (slots <= now + self._days * MINUTES_A_DAY)
        slots = np.append(now, slots[ahead])
        mean_kg = np.stack([world.mean.at(minute) for minute in slots], axis=1)
        variance = np.stack([world.variance.at(minute)[:, 0] for minute in slots], axis=1)
        world.check_cancel()
        pace = paces(bins.arrived_kg().sum(axis=1), mean_kg[:, 0].sum(axis=1), variance[:, 0])
        growth_kg = (mean_kg - mean_kg[:, :1]) * pace[:, None, None]
        learnt = self._has_one_profile
        growth_kg[learnt] = growth_kg[learnt].sum(axis=2, keepdims=True) * self._shares()[:, None]
        level_kg = bins.known_kg()
        return Forecast(
            slots_min=slots,
            level_kg=level_kg,
            growth_kg=growth_kg,
            variance=(variance - variance[:, :1]) * pace[:, None] ** 2,
            call_kg=bins.call_kg,
            capacity_kg=bins.capacity_kg,
            has_called=np.isfinite(bins.since_min),
            is_charged=bins.since_min <= now,
            free_share=self._free_share(slots),
            wait_cost_per_min=bins.wait_cost_per_min(level_kg + growth_kg[:, -1]),
            overflow_cost_per_kg=bins.overflow_cost_per_kg,
        )

    def _shares(self) -> Floats:
        """Return how the profile's waste divides: as read so far, and at first as the bins do."""
        bins, jobs = self._world.bins, self._has_one_profile
        sizes_kg = np.nan_to_num(bins.capacity_kg[jobs], posinf=0)
        kg = bins.arrived_kg()[jobs] + _FILL_OF_THE_PRIOR * sizes_kg
        return kg / (kg.sum(axis=1, keepdims=True) + SLACK)

    def _free_share(self, slots_min: Floats) -> Floats:
        days, clock_min = np.divmod(slots_min, MINUTES_A_DAY)
        so_far_min = np.zeros(len(slots_min))
        for peak in self._world.bins.free_peaks:
            length_min = peak.end_min - peak.start_min
            so_far_min += days * length_min + (clock_min - peak.start_min).clip(0, length_min)
        return np.append(0, np.diff(so_far_min) / np.diff(slots_min))


def _daily_slots(city: City, steps: int) -> tuple[list[float], list[float]]:
    """Return about `steps` times of day through the working hours, and a few through the rest."""
    profile = city.scenario.waste
    spans = {(s.start_min, s.until_min) for kind in city.kinds for s in kind.shifts}
    working = [start for start, _ in spans]
    if not spans or not all(kind.shifts for kind in city.kinds):
        spans.add((profile.start_min, profile.end_min))
    merged: list[list[float]] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1][1] = max(merged[-1][1], end)
        else:
            merged.append([start, end])
    step_min = sum(end - start for start, end in merged) / steps
    for start, end in merged:
        inner = np.linspace(start, end, max(1, round((end - start) / step_min)) + 1)[1:-1]
        working += [start, *inner.round().clip(start, end), end]
    night = np.linspace(merged[-1][1], merged[0][0] + MINUTES_A_DAY, steps // 4 + 1)
    return working, night[:-1].tolist()


def at_price(forecast: Forecast, per_overflow_kg: float) -> Forecast:
    """Return the forecast with one price for overflow in place of the scenario's penalties."""
    return forecast._replace(
        wait_cost_per_min=np.zeros_like(forecast.wait_cost_per_min),
        overflow_cost_per_kg=np.full_like(forecast.overflow_cost_per_kg, per_overflow_kg, float),
    )


def of_jobs(forecast: Forecast, jobs: Ints) -> Forecast:
    """Return the forecast of some of the jobs, for just the streams that they have."""
    shared = ("slots_min", "free_share", "overflow_cost_per_kg")
    some = {name: a if name in shared else a[jobs] for name, a in forecast._asdict().items()}
    has = np.isfinite(some["capacity_kg"]).any(axis=0) | some["level_kg"].any(axis=0)
    for name in ("level_kg", "growth_kg", "call_kg", "capacity_kg", "overflow_cost_per_kg"):
        some[name] = np.ascontiguousarray(some[name][..., has if has.any() else slice(None)])
    return Forecast(**some)
