"""The waste that arrives at each point. It depends on the seed, the point's id and the day.

All of it is drawn before the day begins, so every policy meets the same waste. A point's amounts
come from the first of these that it has:

1. its own log of sensor readings or weighings (see `sensed`);
2. the size of its bins, if the scenario says so;
3. the paper's profile: two peaks, with a steady trickle between them.

Assumed amounts are then moved to the hours of the point's kind of site, and scaled on special days.
Time is cut into *spans*, within which waste arrives evenly. Their edges are the *knots*.
"""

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

FORECAST_DAYS = 8
"""How far the mean runs on past the last day, so that no policy notices the end."""
_WEEK = 7
_LEAST_VARIANCE = 1e-12
"""A gamma distribution cannot have none."""


class _Days(NamedTuple):
    """For how many days real waste is drawn, and for how many the mean is worked out."""

    drawn: int
    expected: int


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

        return PointWaste(spread(self.real_kg), spread(self.mean_kg), spread(self.variance))

    def times(self, factors: Floats | None) -> "PointWaste":
        """Return the waste with each span scaled by its factor, if there are any."""
        if factors is None:
            return self
        real_kg = self.real_kg * factors[: len(self.real_kg), None]
        return PointWaste(real_kg, self.mean_kg * factors[:, None], self.variance * factors**2)


def make_waste(
    scenario: Scenario, points: Sequence[Point], idle: int = 0, progress: Progress | None = None
) -> Waste:
    """Draw the waste of `points`, followed by `idle` places at which none arrives."""
    return _all_waste(_WasteDrawer(scenario, points, is_random=True), points, idle, progress)


def expected_waste(
    scenario: Scenario, points: Sequence[Point], idle: int = 0, progress: Progress | None = None
) -> Waste:
    """Return what `make_waste` would on average, without any real waste."""
    return _all_waste(_WasteDrawer(scenario, points, is_random=False), points, idle, progress)


def _all_waste(
    drawer: "_WasteDrawer", points: Sequence[Point], idle: int, progress: Progress | None
) -> Waste:
    scenario = drawer.scenario
    size = (len(points) + idle, len(scenario.streams))
    initial_kg = np.zeros(size)
    real_kg = np.zeros((len(drawer.real_knots_min), *size))
    mean_kg = np.zeros((len(drawer.knots_min), *size))
    variance = np.zeros((len(drawer.knots_min), size[0]))
    for i, point in enumerate(counted(points, progress)):
        initial_kg[i], waste = drawer.draw(i, point)
        real_kg[1:, i] = waste.real_kg
        mean_kg[1:, i] = waste.mean_kg
        variance[1:, i] = waste.variance
    # Make running totals, knot by knot, so that no copy is needed and a cancel gets through.
    for amounts in (real_kg, mean_kg, variance):
        for knot in counted(range(1, len(amounts)), share(progress, 1, 1)):
            amounts[knot] += amounts[knot - 1]
    real_kg *= scenario.waste.real_factor
    real = Curves(drawer.real_knots_min, real_kg)
    return Waste(initial_kg, real, Curves(drawer.knots_min, mean_kg), variance)


class _WasteDrawer:
    """Draws one point after another, with what they all have in common worked out once."""

    def __init__(self, scenario: Scenario, points: Sequence[Point], *, is_random: bool) -> None:
        self.scenario = scenario
        self._is_random = is_random
        days = scenario.warmup_days + scenario.days
        self._days = _Days(drawn=days if is_random else 0, expected=days + FORECAST_DAYS)
        self._day = ProfileDay(scenario.waste)
        starts_min = [
            self._day.knots_min[:-1] + day * MINUTES_A_DAY for day in range(self._days.expected)
        ]
        self.knots_min = np.append(np.concatenate(starts_min), starts_min[-1][0] + MINUTES_A_DAY)
        """Of the run and its forecast."""
        self.real_knots_min = self.knots_min[: self._days.drawn * self._day.spans + 1]
        self._sized_kg = sized_kg_per_day(scenario, points) if scenario.waste.by_size else None
        self._timing_of = cache(partial(_timing, scenario, self.knots_min))

    def draw(self, number: int, point: Point) -> tuple[Floats, PointWaste]:
        """Return what a point's bins hold at the start, and what then arrives."""
        scenario = self.scenario
        bins_kg = np.array(bin_capacities(scenario, point))
        random = random_for(scenario.seed, "point", point.id)
        low, high = scenario.waste.initial_fill
        drawn_fill = random.uniform(low, high)
        initial_kg = (drawn_fill if self._is_random else (low + high) / 2) * bins_kg
        if scenario.seed_of_city != scenario.seed:
            random = _random_for_shares(scenario, point)
        if scenario.sensors is None:
            none_logged = np.zeros(len(bins_kg), dtype=bool)
            return initial_kg, self._assumed(number, point, bins_kg, random, none_logged)

        logged = _from_logs(scenario, point, self._day, self.knots_min, self._days.drawn)
        assumed = self._assumed(number, point, bins_kg, random, logged.is_expected)
        seen = logged.waste
        if scenario.sensors.use != "replay":  # a replay has its special days in it already
            seen = seen.times(self._timing_of(point.kind).special_factors)
        waste = PointWaste(
            real_kg=np.where(logged.is_real, seen.real_kg, assumed.real_kg),
            mean_kg=np.where(logged.is_expected, seen.mean_kg, assumed.mean_kg),
            variance=seen.variance + assumed.variance,
        )
        return np.where(np.isnan(logged.initial_kg), initial_kg, logged.initial_kg), waste

    def _assumed(
        self,
        number: int,
        point: Point,
        bins_kg: Floats,
        random: np.random.Generator,
        is_logged: Bools,
    ) -> PointWaste:
        """Return a point's waste without its logs. The variance leaves out the logged streams."""
        scenario = self.scenario
        if self._sized_kg is None:
            shares = _stream_shares(scenario, bins_kg, random)
            waste = _from_profile(scenario, point, self._day, self._days, shares, is_logged)
        else:
            kg_per_day = self._sized_kg[number]
            waste = _by_size(scenario, point, self._day, self._days, kg_per_day, is_logged)
        timing = self._timing_of(point.kind)
        if timing.shape is not None:
            waste = waste.retimed(timing.shape, self._day.spans)
        return waste.times(timing.special_factors)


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
    known = _assumed_rates(scenario, points, day)
    if scenario.sensors is None:
        return known
    streams = len(scenario.streams)
    for i, point in enumerate(points):
        kg_by_weekday = np.zeros((streams, _WEEK))
        variance = np.zeros(streams)
        is_logged = np.zeros(streams, dtype=bool)
        for bins in logs[i] if logs else logged_bins(scenario, point, day.by_hour):
            if rates := bins.rates:
                kg_by_weekday += np.outer(bins.full_kg, rates.by_weekday)
                variance += rates.dispersion * rates.by_weekday.mean() * bins.full_kg**2
                is_logged |= bins.full_kg > 0
        dispersion_kg = variance / np.maximum(kg_by_weekday.mean(axis=1), 1e-9)
        known.kg_by_weekday[i, is_logged] = kg_by_weekday[is_logged]
        known.dispersion_kg[i, is_logged] = dispersion_kg[is_logged]
    return known


def _assumed_rates(scenario: Scenario, points: Sequence[Point], day: "ProfileDay") -> KnownRates:
    if scenario.waste.by_size:
        kg_per_day = sized_kg_per_day(scenario, points)
        dispersion_kg = kg_per_day * scenario.waste.by_size.daily_variation**2
    else:
        bins_kg = capacities_kg(scenario, points)
        kg_per_day = np.zeros_like(bins_kg)
        for i, point in enumerate(points):
            shares = _stream_shares(scenario, bins_kg[i], _random_for_shares(scenario, point))
            kg_per_day[i] = shares * point.volume * day.mean_kg.sum()
        dispersion_kg = kg_per_day * day.variance.sum() / (day.mean_kg.sum() ** 2 or 1)
    week_of = {}
    for kind in {point.kind for point in points}:
        curve = scenario.waste.curve_of(kind)
        week_of[kind] = curve.shares().sum(axis=1) if curve else np.ones(_WEEK)
    weeks = np.reshape([week_of[point.kind] for point in points], (-1, 1, _WEEK))
    return KnownRates(kg_per_day[..., None] * weeks, dispersion_kg)


class ProfileDay:
    """The 24 hours from the profile's start, cut at each full hour and each edge of a peak."""

    def __init__(self, profile: WasteProfile) -> None:
        self._profile = profile
        first_min = profile.start_min
        last_min = first_min + MINUTES_A_DAY
        edges_min = [time for peak in profile.peaks for time in (peak.start_min, peak.end_min)]
        hours_min = np.arange(math.ceil(first_min / 60) * 60, last_min, 60)
        self.knots_min = np.unique([first_min, *hours_min, *edges_min, profile.end_min, last_min])
        self.spans = len(self.knots_min) - 1
        """How many there are in a day."""

        lengths = np.diff(self.knots_min)
        middles = self.knots_min[:-1] + lengths / 2
        is_off_peak = [profile.is_off_peak(middle) for middle in middles]
        self._off_peak_hours = np.where(is_off_peak, lengths / 60, 0.0)
        self._part_of_peak = np.zeros((len(profile.peaks), self.spans))
        """By [peak, span]: the share of the peak's waste that arrives in the span."""
        for i, peak in enumerate(profile.peaks):
            is_inside = (peak.start_min < middles) & (middles < peak.end_min)
            self._part_of_peak[i, is_inside] = lengths[is_inside] / (peak.end_min - peak.start_min)

        # Off the peaks the rate is drawn uniformly, with a variance of its range squared over 12.
        low, high = profile.off_peak_kg_per_hour
        means, variances = np.reshape([_cut_off_at_zero(p) for p in profile.peaks], (-1, 2)).T
        self.mean_kg = self._off_peak_hours * (low + high) / 2 + means @ self._part_of_peak
        """By span, for a point of volume 1."""
        self.variance = (self._off_peak_hours * (high - low)) ** 2 / 12
        self.variance += variances @ self._part_of_peak

        hourly_kg = np.bincount((middles // 60 % 24).astype(int), self.mean_kg, 24)
        self.by_hour = hourly_kg / hourly_kg.sum() if hourly_kg.any() else np.full(24, 1 / 24)
        """Each hour's share of the mean, from midnight."""
        weights = self.mean_kg if self.mean_kg.any() else lengths
        self.by_span = weights / weights.sum()
        """Each span's share of the mean."""

    def draw(self, random: np.random.Generator) -> Floats:
        """Return one point's kilograms in each span of one day."""
        peaks = [max(0.0, random.normal(p.mean_kg, p.sd_kg)) for p in self._profile.peaks]
        rates = random.uniform(*self._profile.off_peak_kg_per_hour, self.spans)
        return rates * self._off_peak_hours + np.array(peaks) @ self._part_of_peak


class _Timing(NamedTuple):
    """When a kind of site's waste arrives, by span. Each is None where it changes nothing."""

    shape: Floats | None
    """The span's part of a mean day, by the site's weekly curve."""
    special_factors: Floats | None
    """What special days, such as a fair, multiply the waste by."""


def _timing(scenario: Scenario, knots_min: Floats, kind: str | None) -> _Timing:
    days, hours = np.divmod(knots_min[:-1].astype(int) // 60, 24)
    shape = None
    if curve := scenario.waste.curve_of(kind):
        weekdays = (days + scenario.weekday_of(0)) % _WEEK
        shape = curve.shares()[weekdays, hours] * np.diff(knots_min) / 60
    specials = [s for s in scenario.waste.special_days if kind in s.kinds or not s.kinds]
    factors = np.ones(len(days))
    for special in specials:
        factors[days == special.number(scenario.start_date)] *= special.factor
    return _Timing(shape, factors if specials else None)


class _Logged(NamedTuple):
    """What a point's logs give. All but `waste` are by stream."""

    waste: PointWaste
    is_real: Bools
    """False where the logs give no real waste, so that it is drawn as assumed."""
    is_expected: Bools
    """False where nothing was logged before the first day, so that the assumed waste has to do."""
    initial_kg: Floats
    """NaN where it is not known."""


def _from_logs(
    scenario: Scenario, point: Point, day: ProfileDay, knots_min: Floats, days: int
) -> _Logged:
    """Add up a point's logs, of which a bin has several if its containers each have a sensor."""
    streams = len(scenario.streams)
    spans = len(knots_min) - 1
    real_spans = days * day.spans
    real_kg = np.zeros((real_spans, streams))
    mean_kg = np.zeros((spans, streams))
    variance = np.zeros(spans)
    initial_kg = np.full(streams, np.nan)
    is_real = np.zeros(streams, dtype=bool)
    is_expected = np.zeros(streams, dtype=bool)
    logs_so_far = Counter[str | None]()
    for bins in logged_bins(scenario, point, day.by_hour):
        at_min = knots_min + bins.midnight_min
        is_seen = bins.full_kg > 0
        fills = bins.real(at_min[: real_spans + 1], day.spans, logs_so_far[bins.log.stream])
        logs_so_far[bins.log.stream] += 1
        if (fill := bins.initial) is not None:
            initial_kg[is_seen] = (np.nan_to_num(initial_kg) + fill * bins.full_kg)[is_seen]
        if fills is None:
            continue
        real_kg += np.outer(fills, bins.full_kg)
        is_real |= is_seen
        if bins.rates:
            mean_fills = bins.rates.between(at_min)
            mean_kg += np.outer(mean_fills, bins.full_kg)
            variance += mean_fills * bins.rates.dispersion * bins.full_kg.sum() ** 2
            is_expected |= is_seen
    return _Logged(PointWaste(real_kg, mean_kg, variance), is_real, is_expected, initial_kg)


def _from_profile(
    scenario: Scenario, point: Point, day: ProfileDay, days: _Days, shares: Floats, logged: Bools
) -> PointWaste:
    """Draw one amount for the whole point in each span, and split it by the streams' `shares`."""
    draws = [day.draw(random_for(scenario.seed, "waste", point.id, d)) for d in range(days.drawn)]
    unlogged = point.volume * shares[~logged].sum()
    spans = _spans(day.spans, days.expected)
    return PointWaste(
        real_kg=np.ravel(draws)[:, None] * (point.volume * shares),
        mean_kg=day.mean_kg[spans, None] * (point.volume * shares),
        variance=day.variance[spans] * unlogged**2,
    )


def _by_size(
    scenario: Scenario,
    point: Point,
    day: ProfileDay,
    days: _Days,
    kg_per_day: Floats,
    logged: Bools,
) -> PointWaste:
    """Draw each bin's days apart, from a gamma distribution, which is never negative."""
    assert scenario.waste.by_size is not None
    variance = max(scenario.waste.by_size.daily_variation**2, _LEAST_VARIANCE)
    random = random_for(scenario.seed, "waste", point.id)
    drawn_kg = random.gamma(1 / variance, variance, (days.drawn, len(kg_per_day))) * kg_per_day
    shape = day.by_span[_spans(day.spans, days.expected)]
    return PointWaste(
        real_kg=(drawn_kg[:, None] * day.by_span[:, None]).reshape(-1, len(kg_per_day)),
        mean_kg=shape[:, None] * kg_per_day,
        variance=shape * variance * np.sum(kg_per_day[~logged] ** 2),
    )


@lru_cache(maxsize=4)
def _spans(spans_a_day: int, days: int) -> Ints:
    """Return, for each span of some days, which of the day's spans it is."""
    return np.arange(days * spans_a_day) % spans_a_day


def _random_for_shares(scenario: Scenario, point: Point) -> np.random.Generator:
    """Return the source of a point's shares. Saved rounds rely on them, so they are the city's."""
    random = random_for(scenario.seed_of_city, "point", point.id)
    random.uniform()  # a point's first draw is its initial fill
    return random


def _stream_shares(scenario: Scenario, bins_kg: Floats, random: np.random.Generator) -> Floats:
    """Split a point's waste among the streams that it has a bin for.

    A stream with a range of shares draws one, and the others divide the rest equally.
    """
    drawn = [random.uniform(*s.share) if s.share else None for s in scenario.streams]
    rest = max(0.0, 1 - sum(filter(None, drawn))) / max(1, drawn.count(None))
    has_bin = bins_kg > 0
    shares = np.where(has_bin, [rest if part is None else part for part in drawn], 0.0)
    if not shares.any():
        shares = has_bin.astype(float)
    return shares / (shares.sum() or 1.0)


def _cut_off_at_zero(peak: Peak) -> tuple[float, float]:
    """Return the mean and variance of a normal draw whose negative values count as zero."""
    mean = peak.mean_kg
    sd = peak.sd_kg
    if sd == 0:
        return mean, 0.0
    chance_above = (1 + math.erf(mean / sd / math.sqrt(2))) / 2
    density = math.exp(-((mean / sd) ** 2) / 2) / math.sqrt(2 * math.pi)
    cut_mean = mean * chance_above + sd * density
    cut_mean_square = (mean**2 + sd**2) * chance_above + mean * sd * density
    return cut_mean, max(0.0, cut_mean_square - cut_mean**2)
