"""The waste of bins that have fill readings: drawn from their rates, or replayed."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..model.gains import SHORTEST_GAP_MIN, Gains, gains_of
from ..model.generate import random_for
from ..model.rates import Rates, fit_rates
from ..model.scenario import Scenario, bin_capacities
from ..model.schema import Floats
from ..model.sensors import Readings, start_of
from ..model.sites import Point


class Sensed(NamedTuple):
    """One sensor's bins. Amounts are fills, in each span between two knots."""

    full_kg: Floats
    """By stream, what a fill of 1 weighs. It is 0 for the bins that the sensor does not see."""
    initial: float | None
    real: Floats
    mean: Floats | None
    """None where nothing was read before the first day, so that the profile has to do."""
    dispersion: float


def sensed_bins(
    scenario: Scenario, point: Point, knots_min: Floats, spans_a_day: int, usual_hours: Floats
) -> Iterator[Sensed]:
    """Yield the waste of each of a point's sensors. Its mean comes from earlier readings alone."""
    if scenario.sensors is None:
        return
    days = scenario.warmup_days + scenario.days
    at_min = knots_min + start_of(scenario.sensors.first_day)
    for readings in point.readings or ():
        past = gains_of(readings, until_min=at_min[0])
        known = fit_rates(past, usual_hours)
        mean = known.between(at_min) if known else None
        if scenario.sensors.use == "replay":
            real = _replayed(
                gains_of(readings), known, at_min[: days * spans_a_day + 1], usual_hours
            )
        elif known and mean is not None:
            keys = (scenario.seed, "sensed", point.id, readings.stream)
            daily = enumerate(mean.reshape(-1, spans_a_day)[:days])
            real = np.concatenate([_drawn(m, known, random_for(*keys, d)) for d, m in daily])
        else:
            real = None
        if real is not None:
            is_fresh = past.at_min.size and at_min[0] - past.at_min[-1] <= SHORTEST_GAP_MIN
            initial = min(float(past.fill[-1]), 1.0) if is_fresh else None
            weight = full_kg(scenario, point, readings)
            yield Sensed(weight, initial, real, mean, known.dispersion if known else 0.0)


def full_kg(scenario: Scenario, point: Point, readings: Readings) -> Floats:
    """Return, by stream, what a fill of 1 weighs. The bins under one sensor fill alike."""
    is_seen = [readings.stream in (None, stream.id) for stream in scenario.streams]
    capacities = np.array(bin_capacities(scenario, point)) * is_seen
    if readings.full_kg is None or not capacities.any():
        return capacities
    return capacities * readings.full_kg / capacities.sum()


def _drawn(mean: Floats, rates: Rates, random: np.random.Generator) -> Floats:
    """Draw gamma amounts: they are never negative, and their variances add up from span to span."""
    if rates.dispersion < 1e-6:
        return mean
    return random.gamma(mean / rates.dispersion, rates.dispersion)


def _replayed(
    gains: Gains, known: Rates | None, at_min: Floats, usual_hours: Floats
) -> Floats | None:
    """Return what the readings show, with the bin's rates for what they do not."""
    rates = known or fit_rates(gains, usual_hours)
    if rates is None:
        return None
    totals = np.append(0, gains.completed(rates.between(gains.at_min)).cumsum())
    # Jitter must not become waste that leaves a bin, nor be counted each time that it rises.
    totals = (np.maximum.accumulate(totals) + np.minimum.accumulate(totals[::-1])[::-1]) / 2
    # Between two readings the waste keeps to the hours; before and after the log, to the rates.
    clock = Rates(np.ones(7), rates.by_hour + 1e-7, rates.has_own_hours).so_far
    recorded = np.interp(clock(at_min), clock(gains.at_min), totals)
    outside = rates.so_far(at_min) - rates.so_far(np.clip(at_min, *gains.at_min[[0, -1]]))
    return np.maximum(np.diff(recorded + outside), 0)
