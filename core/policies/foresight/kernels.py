"""Expected penalties of leaving a bin alone, and the search for a timetable of waves."""

import math
from typing import NamedTuple

import numpy as np

from ...jit import inline_kernel, kernel
from ...model.schema import Bools, Floats, Ints

_STEEPNESS = 1.702  # makes the logistic curve follow the normal distribution to within 0.01
_CERTAIN = 6  # this many softnesses from zero, the curve is within 0.003 of its limit
_STEPS = 20  # a softness, in tables that take half the time of the functions
_SOFTNESSES = np.arange(-_CERTAIN * _STEPS, _CERTAIN * _STEPS + 2) / _STEPS
_LOGISTIC, _SOFTPLUS = 1 / (1 + np.exp(-_SOFTNESSES)), np.logaddexp(0, _SOFTNESSES)


class Forecast(NamedTuple):
    """What is expected of some jobs, at each of the times `slots_min`, the first being now."""

    slots_min: Floats
    level_kg: Floats
    """By [job, stream]: there now."""
    growth_kg: Floats
    """By [job, slot, stream]: arriving from now on."""
    variance: Floats
    """By [job, slot]: of that growth, all streams together."""
    call_kg: Floats
    capacity_kg: Floats
    has_called: Bools
    is_charged: Bools
    """By job: it has called, and its waiting already costs."""
    free_share: Floats
    """By slot: how much of the time since the slot before lies in a peak whose calls wait free."""
    wait_cost_per_min: Floats
    overflow_cost_per_kg: Floats


@kernel
def expected_penalties(forecast: Forecast, is_wanted: Bools) -> Floats:
    """Return waiting plus overflow by [emptied at slot, left alone until slot, job].

    One more row, the last, starts from the bins as they are now. Of the others, only
    the wanted ones are filled in.
    """
    jobs, slots, streams = forecast.growth_kg.shape
    table = np.zeros((slots + 1, slots, jobs))
    empty = np.zeros(streams)
    for job in range(jobs):
        for first in range(slots):
            if is_wanted[first]:
                _accrue(forecast, job, first, empty, 0.0, table[first, :, job])
        level_kg, calling = forecast.level_kg[job], 1.0 * forecast.has_called[job]
        _accrue(forecast, job, 0, level_kg, calling, table[slots, :, job])
    return table


@inline_kernel
def _accrue(
    forecast: Forecast, job: int, first: int, level_kg: Floats, calling: float, row: Floats
) -> None:
    growth_kg, capacity_kg = forecast.growth_kg[job], forecast.capacity_kg[job]
    waiting, charged = 0.0, calling * forecast.is_charged[job]
    for slot in range(first + 1, len(row)):
        total_kg = 1e-9
        for stream in range(len(level_kg)):
            total_kg += growth_kg[slot, stream] - growth_kg[first, stream]
        variance = max(0.0, forecast.variance[job, slot] - forecast.variance[job, first])
        softness_per_kg = math.sqrt(variance) / total_kg / _STEEPNESS
        overflow, nearest_call = 0.0, -math.inf
        for stream in range(len(level_kg)):
            grown_kg = growth_kg[slot, stream] - growth_kg[first, stream]
            kg, softness = level_kg[stream] + grown_kg, grown_kg * softness_per_kg + 1e-9
            if calling < 1:
                nearest_call = max(nearest_call, (kg - forecast.call_kg[job, stream]) / softness)
            if forecast.overflow_cost_per_kg[stream] > 0:
                spilt_kg = _mean_above_zero(kg - capacity_kg[stream], softness)
                charged_kg = max(0.0, level_kg[stream] - capacity_kg[stream])
                overflow += (spilt_kg - charged_kg) * forecast.overflow_cost_per_kg[stream]
        before, calling = calling, max(calling, _chance_above_zero(nearest_call))
        minutes = forecast.slots_min[slot] - forecast.slots_min[slot - 1]
        free = forecast.free_share[slot]
        chance = free * charged + (1 - free) * (before + calling) / 2
        waiting += chance * minutes * forecast.wait_cost_per_min[job]
        charged = charged if free > 0.5 else calling
        row[slot] = waiting + overflow


@inline_kernel
def _chance_above_zero(softnesses: float) -> float:
    if abs(softnesses) > _CERTAIN:
        return 1.0 if softnesses > 0 else 0.0
    return _looked_up(_LOGISTIC, softnesses)


@inline_kernel
def _mean_above_zero(mean: float, softness: float) -> float:
    if abs(mean) > _CERTAIN * softness:
        return max(mean, 0.0)
    return softness * _looked_up(_SOFTPLUS, mean / softness)


@inline_kernel
def _looked_up(table: Floats, softnesses: float) -> float:
    position = (softnesses + _CERTAIN) * _STEPS
    i = min(max(int(position), 0), len(table) - 2)
    return table[i] + (position - i) * (table[i + 1] - table[i])


@kernel
def blend(weights: Floats, table: Floats) -> Floats:
    """Return `weights @ table[i]` for each i. Most weights are 0, and BLAS would use threads."""
    blended = np.zeros((table.shape[0], len(weights), table.shape[2]))
    waves, slots = np.nonzero(weights)
    for i in range(table.shape[0]):
        for k in range(len(waves)):
            _add_scaled(blended[i, waves[k]], weights[waves[k], slots[k]], table[i, slots[k]])
    return blended


@inline_kernel
def _add_scaled(total: Floats, weight: float, row: Floats) -> None:
    for j in range(len(row)):
        total[j] += weight * row[j]


@kernel
def costs_to_go(spans: Floats, waves: Ints, visit_cost: float) -> Floats:
    """Return each job's least cost from a visit in each of `waves` on, and lastly from now on.

    `spans` is by [from wave, to wave, job]; its last row is now and its last column the horizon.
    A job is visited in just the waves that suit it.
    """
    to_go = np.empty((len(waves) + 1, spans.shape[2]))
    for i in range(len(waves) - 1, -2, -1):
        onwards, least = spans[waves[i] if i >= 0 else -1], to_go[i]
        for job in range(len(least)):
            least[job] = onwards[-1, job]
        for j in range(i + 1, len(waves)):
            until, after = onwards[waves[j]], to_go[j]
            for job in range(len(least)):
                least[job] = min(least[job], until[job] + visit_cost + after[job])
    return to_go


class Prices(NamedTuple):
    """For each job."""

    per_visit: float
    per_wave: float
    per_day: float


@kernel
def _timetable_cost(spans: Floats, waves: Bools, days: Ints, prices: Prices) -> float:
    chosen = np.flatnonzero(waves)
    cost, paid_day = costs_to_go(spans, chosen, prices.per_visit)[-1].mean(), -1
    for slot in chosen:
        cost += prices.per_wave + prices.per_day * (days[slot] > paid_day)
        paid_day = days[slot]
    return cost


@inline_kernel
def _between_neighbours(waves: Bools, wave: int) -> tuple[int, int]:
    """Return the first and last slots to which a wave may move. A new one may go anywhere."""
    if wave < 0:
        return 0, len(waves) - 1
    first = last = wave
    while first > 0 and not waves[first - 1]:
        first -= 1
    while last < len(waves) - 1 and not waves[last + 1]:
        last += 1
    return first, last


@kernel
def improve_timetable(spans: Floats, waves: Bools, days: Ints, prices: Prices) -> float:
    """Add, drop and move waves in place, the best change first, and return the final cost.

    `days` numbers each slot's day. Day -1 is paid for already.
    """
    cost = _timetable_cost(spans, waves, days, prices)
    trial, best = waves.copy(), waves.copy()
    while True:
        before = cost
        for dropped in range(-1, len(waves)):
            if dropped >= 0 and not waves[dropped]:
                continue
            first, last = _between_neighbours(waves, dropped)
            for added in range(-1, last + 1):
                if added >= 0 and (added < first or waves[added]):
                    continue
                for slot in range(len(waves)):
                    trial[slot] = slot == added or (waves[slot] and slot != dropped)
                tried = _timetable_cost(spans, trial, days, prices)
                if tried < cost - 1e-9:
                    cost, best, trial = tried, trial, best
        if cost == before:
            return cost
        for slot in range(len(waves)):
            waves[slot] = best[slot]
