"""The waste that arrives at each point. It depends on the seed, the point's id and the day."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple

import numpy as np

from ..log.waste import Curves, Waste
from ..model.amounts import capacities_kg, sized_kg_per_day
from ..model.generate import random_for
from ..model.profile import Peak, WasteProfile
from ..model.scenario import Scenario, bin_capacities
from ..model.schema import Bools, Floats, Ints
from ..model.sites import Point
from ..progress import Progress, counted, share
from ..text import MINUTES_A_DAY
from .sensed import LoggedBins, logged_bins

FORECAST_DAYS = 8  # the mean runs on past the last day, so that no policy notices the end


class PointWaste(NamedTuple):
    """One point's kilograms by [span between two knots, stream], and their variance by span."""

    real_kg: Floats
    mean_kg: Floats
    variance: Floats

    def retimed(self, shape: Floats, spans_a_day: int) -> "PointWaste":
        """Return the waste with each day's total spread anew, by each span's part of a mean day."""

        def spread(amounts: Floats) -> Floats:
            totals = amounts.reshape(-1, spans_a_day, *amounts.shape[1:]).sum(axis=1)
            return (totals.repeat(spans_a_day, axis=0).T * shape[: len(amounts)]).T

        return PointWaste(*map(spread, self))

    def times(self, factors: Floats | None) -> "PointWaste":
        if factors is None:
            return self
        real_kg = self.real_kg * factors[: len(self.real_kg), None]
        return PointWaste(real_kg, self.mean_kg * factors[:, None], self.variance * factors**2)


def make_waste(
    scenario: Scenario, points: Sequence[Point], idle: int = 0, progress: Progress | None = None
) -> Waste:
    """Draw the waste of `points`, followed by `idle` places at which none arrives."""
    days = scenario.warmup_days + scenario.days
    day = ProfileDay(scenario.waste)
    starts = [day.knots_min[:-1] + d * MINUTES_A_DAY for d in range(days + FORECAST_DAYS)]
    knots = np.append(np.concatenate(starts), starts[-1][0] + MINUTES_A_DAY)
    real_knots = knots[: days * day.spans + 1]
    size = (len(points) + idle, len(scenario.streams))
    initial = np.zeros(size)
    real, mean = np.zeros((len(real_knots), *size)), np.zeros((len(knots), *size))
    spread = np.zeros((len(knots), size[0]))
    sized_kg = sized_kg_per_day(scenario, points) if scenario.waste.by_size else None
    timing = cache(partial(_timing, scenario, knots))
    is_replayed = scenario.sensors is not None and scenario.sensors.use == "replay"
    none_logged = np.zeros(len(scenario.streams), dtype=bool)
    for i, point in enumerate(counted(points, progress)):
        random = random_for(scenario.seed, "point", point.id)
        capacities = np.array(bin_capacities(scenario, point))
        initial[i] = random.uniform(*scenario.waste.initial_fill) * capacities
        logged = _from_logs(scenario, point, day, knots, days) if scenario.sensors else None
        is_expected = logged.is_expected if logged else none_logged
        if sized_kg is None:
            shares = _shares(scenario, capacities, random)
            waste = _from_profile(scenario, point, day, days, shares, is_expected)
        else:
            waste = _by_size(scenario, point, day, days, sized_kg[i], is_expected)
        shape, special = timing(point.kind)
        waste = (waste if shape is None else waste.retimed(shape, day.spans)).times(special)
        if logged:
            seen = logged.waste if is_replayed else logged.waste.times(special)
            initial[i] = np.where(np.isnan(logged.initial_kg), initial[i], logged.initial_kg)
            waste = PointWaste(
                np.where(logged.is_real, seen.real_kg, waste.real_kg),
                np.where(is_expected, seen.mean_kg, waste.mean_kg),
                seen.variance + waste.variance,
            )
        real[1:, i], mean[1:, i], spread[1:, i] = waste
    for amounts in (real, mean, spread):
        for knot in counted(range(1, len(amounts)), share(progress, 1, 1)):
            amounts[knot] += amounts[knot - 1]
    real *= scenario.waste.real_factor
    return Waste(initial, Curves(real_knots, real), Curves(knots, mean), spread)


class KnownRates(NamedTuple):
    """What is known of each bin's waste before the first simulated day."""

    kg_by_weekday: Floats
    """By [point, stream, weekday from Monday]."""
    dispersion_kg: Floats
    """By [point, stream]: the variance of what arrives in any span, divided by its mean."""


def known_rates(
    scenario: Scenario, points: Sequence[Point], logs: Sequence[Iterable[LoggedBins]] | None = None
) -> KnownRates:
    """Return the rates that the earlier part of a log shows, and elsewhere the assumed ones.

    `logs` saves fitting each point's logs again.
    """
    day = ProfileDay(scenario.waste)
    if scenario.waste.by_size:
        kg = sized_kg_per_day(scenario, points)
        dispersion_kg = kg * scenario.waste.by_size.daily_variation**2
    else:
        kg = capacities_kg(scenario, points)
        for i, point in enumerate(points):
            random = random_for(scenario.seed, "point", point.id)
            random.uniform()  # the initial fill is drawn first
            kg[i] = _shares(scenario, kg[i], random) * point.volume * day.mean_kg.sum()
        dispersion_kg = kg * day.variance.sum() / (day.mean_kg.sum() ** 2 or 1)
    curves = {kind: scenario.waste.curve_of(kind) for kind in {point.kind for point in points}}
    weeks = {kind: c.shares().sum(axis=1) if c else np.ones(7) for kind, c in curves.items()}
    by_weekday = kg[..., None] * np.reshape([weeks[point.kind] for point in points], (-1, 1, 7))
    for i, point in enumerate(points if scenario.sensors else ()):
        logged, variance = np.zeros((kg.shape[1], 7)), np.zeros(kg.shape[1])
        seen = np.zeros(kg.shape[1], dtype=bool)
        for bins in logs[i] if logs else logged_bins(scenario, point, day.by_hour):
            if rates := bins.rates:
                logged += np.outer(bins.full_kg, rates.by_weekday)
                variance += rates.dispersion * rates.by_weekday.mean() * bins.full_kg**2
                seen |= bins.full_kg > 0
        by_weekday[i, seen] = logged[seen]
        dispersion_kg[i, seen] = (variance / np.maximum(logged.mean(axis=1), 1e-9))[seen]
    return KnownRates(by_weekday, dispersion_kg)


class ProfileDay:
    """The 24 hours from the profile's start, cut at each full hour and each edge of a peak."""

    def __init__(self, profile: WasteProfile) -> None:
        self._profile = profile
        first, last = profile.start_min, profile.start_min + MINUTES_A_DAY
        edges = [time for peak in profile.peaks for time in (peak.start_min, peak.end_min)]
        hours = np.arange(math.ceil(first / 60) * 60, last, 60)
        self.knots_min = np.unique([first, *hours, *edges, profile.end_min, last])
        self.spans = len(self.knots_min) - 1
        lengths = np.diff(self.knots_min)
        middles = self.knots_min[:-1] + lengths / 2
        self._off_peak_hours = np.array([profile.is_off_peak(m) for m in middles]) * lengths / 60
        self._part_of_peak = np.zeros((len(profile.peaks), self.spans))
        for i, peak in enumerate(profile.peaks):
            inside = (peak.start_min < middles) & (middles < peak.end_min)
            self._part_of_peak[i] = inside * lengths / (peak.end_min - peak.start_min)
        low, high = profile.off_peak_kg_per_hour
        means, variances = np.reshape([_cut_off_at_zero(p) for p in profile.peaks], (-1, 2)).T
        self.mean_kg = self._off_peak_hours * (low + high) / 2 + means @ self._part_of_peak
        self.variance = (self._off_peak_hours * (high - low)) ** 2 / 12
        self.variance += variances @ self._part_of_peak
        hourly_kg = np.bincount((middles // 60 % 24).astype(int), self.mean_kg, 24)
        self.by_hour = hourly_kg / hourly_kg.sum() if hourly_kg.any() else np.full(24, 1 / 24)
        """Each hour's share of the mean, from midnight."""
        weights = self.mean_kg if self.mean_kg.any() else lengths
        self.by_span = weights / weights.sum()

    def draw(self, random: np.random.Generator) -> Floats:
        """Return one point's kilograms in each span of one day."""
        peaks = [max(0.0, random.normal(p.mean_kg, p.sd_kg)) for p in self._profile.peaks]
        rates = random.uniform(*self._profile.off_peak_kg_per_hour, self.spans)
        return rates * self._off_peak_hours + np.array(peaks) @ self._part_of_peak


def _timing(
    scenario: Scenario, knots_min: Floats, kind: str | None
) -> tuple[Floats | None, Floats | None]:
    """Return, by span, a kind of site's part of a mean day, and the special days' factors."""
    days, hours = np.divmod(knots_min[:-1].astype(int) // 60, 24)
    shape = factors = None
    if curve := scenario.waste.curve_of(kind):
        shape = curve.shares()[(days + scenario.weekday_of(0)) % 7, hours] * np.diff(knots_min) / 60
    for special in scenario.waste.special_days:
        if kind in special.kinds or not special.kinds:
            is_on = days == special.number(scenario.start_date)
            factors = np.where(is_on, special.factor, 1.0) * (1 if factors is None else factors)
    return shape, factors


class _Logged(NamedTuple):
    """What a point's logs give. All but `waste` are by stream."""

    waste: PointWaste
    is_real: Bools
    is_expected: Bools
    """False where nothing was logged before the first day, so that the assumed waste has to do."""
    initial_kg: Floats
    """NaN where it is not known."""


def _from_logs(
    scenario: Scenario, point: Point, day: ProfileDay, knots_min: Floats, days: int
) -> _Logged:
    """Add up a point's logs, of which a bin has several if its containers each have a sensor."""
    streams, spans = len(scenario.streams), len(knots_min) - 1
    real_kg, mean_kg = np.zeros((days * day.spans, streams)), np.zeros((spans, streams))
    variance, initial_kg = np.zeros(spans), np.full(streams, np.nan)
    is_real, is_expected = np.zeros((2, streams), dtype=bool)
    earlier = Counter[str | None]()
    for bins in logged_bins(scenario, point, day.by_hour):
        at_min, seen = knots_min + bins.midnight_min, bins.full_kg > 0
        fills = bins.real(at_min[: len(real_kg) + 1], day.spans, earlier[bins.log.stream])
        earlier[bins.log.stream] += 1
        if fills is None:
            continue
        real_kg += np.outer(fills, bins.full_kg)
        is_real |= seen
        if (fill := bins.initial) is not None:
            initial_kg[seen] = (np.nan_to_num(initial_kg) + fill * bins.full_kg)[seen]
        if bins.rates:
            fills = bins.rates.between(at_min)
            mean_kg += np.outer(fills, bins.full_kg)
            variance += fills * bins.rates.dispersion * bins.full_kg.sum() ** 2
            is_expected |= seen
    return _Logged(PointWaste(real_kg, mean_kg, variance), is_real, is_expected, initial_kg)


def _from_profile(
    scenario: Scenario, point: Point, day: ProfileDay, days: int, shares: Floats, logged: Bools
) -> PointWaste:
    draws = [day.draw(random_for(scenario.seed, "waste", point.id, d)) for d in range(days)]
    unlogged, spans = point.volume * shares[~logged].sum(), _spans(day.spans, days)
    return PointWaste(
        real_kg=np.concatenate(draws)[:, None] * (point.volume * shares),
        mean_kg=day.mean_kg[spans, None] * (point.volume * shares),
        variance=day.variance[spans] * unlogged**2,
    )


def _by_size(
    scenario: Scenario, point: Point, day: ProfileDay, days: int, kg_per_day: Floats, logged: Bools
) -> PointWaste:
    """Draw each bin's days apart, from a gamma distribution, which is never negative."""
    assert scenario.waste.by_size is not None
    variance = max(scenario.waste.by_size.daily_variation**2, 1e-12)
    random = random_for(scenario.seed, "waste", point.id)
    drawn_kg = random.gamma(1 / variance, variance, (days, len(kg_per_day))) * kg_per_day
    shape = day.by_span[_spans(day.spans, days)]
    return PointWaste(
        real_kg=(drawn_kg[:, None] * day.by_span[:, None]).reshape(-1, len(kg_per_day)),
        mean_kg=shape[:, None] * kg_per_day,
        variance=shape * variance * np.sum(kg_per_day[~logged] ** 2),
    )


@lru_cache(maxsize=4)
def _spans(spans_a_day: int, days: int) -> Ints:
    """Return, for each span of a run and its forecast, which of the day's spans it is."""
    return np.arange((days + FORECAST_DAYS) * spans_a_day) % spans_a_day


def _shares(scenario: Scenario, capacities: Floats, random: np.random.Generator) -> Floats:
    """Split a point's waste among the streams that it has a bin for."""
    drawn = [random.uniform(*s.share) if s.share else None for s in scenario.streams]
    rest = max(0.0, 1 - sum(filter(None, drawn))) / max(1, drawn.count(None))
    shares = np.array([rest if part is None else part for part in drawn]) * (capacities > 0)
    if not shares.any():
        shares = (capacities > 0) * 1.0
    return shares / (shares.sum() or 1.0)


def _cut_off_at_zero(peak: Peak) -> tuple[float, float]:
    """Return the mean and variance of a normal draw whose negative values count as zero."""
    mean, sd = peak.mean_kg, peak.sd_kg
    if sd == 0:
        return mean, 0.0
    above = (1 + math.erf(mean / sd / math.sqrt(2))) / 2
    density = math.exp(-((mean / sd) ** 2) / 2) / math.sqrt(2 * math.pi)
    first = mean * above + sd * density
    return first, max(0.0, (mean**2 + sd**2) * above + mean * sd * density - first**2)
