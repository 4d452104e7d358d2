"""How full each bin is, from the times at which it was seen.

A bin is seen when its sensor is read or a crew empties it. Its level is the last one seen, plus its
usual gain since, at its own pace. The pace is learnt as a simulated day learns it, from what has
arrived between sightings. Here a bin is one stream at one site, and they are numbered by site and
then by stream.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..core.day.city import City
from ..core.day.estimates import FADING_A_DAY, LEAST_PACE, paces
from ..core.day.facts import Past, SeenDay
from ..core.day.waste import expected_waste
from ..core.log.waste import Curves, Waste
from ..core.model.schema import Bools, Floats, Ints
from ..core.model.sensors import MAX_FILL
from ..core.progress import Progress
from ..core.text import MINUTES_A_DAY
from .clock import DayClock
from .entries import Instant
from .journal import Journal
from .moment import Moment, on_days
from .sensors import BinLevels, bin_levels
from .visits import CrewVisit

_GUESS, _READING, _EMPTYING = range(3)
"""The kinds of sighting. At one instant, they count in this order."""
_GUESSED_MIN = -1.0
"""When the levels that a journal begins with count as seen: before all else."""
_SETTLING_MIN = 15
"""A reading so soon after a mark may be from before the lift."""
_AT_THE_RIM = 1.02
"""A sensor that reads full, and no more than this, cannot see what lies beside the bin."""
_TINY_KG = 1e-9


class _Sightings(NamedTuple):
    """Parallel arrays, in order of bin and then of time."""

    bin: Ints
    at_min: Floats
    kind: Ints
    found_kg: Floats
    """NaN at an emptying that was neither weighed nor judged."""
    is_at_the_rim: Bools
    follows_emptying: Bools
    visit: Ints
    """An emptying's index among the visits."""

    @property
    def left_kg(self) -> Floats:
        return np.where(self.kind == _EMPTYING, 0.0, self.found_kg)


class Levels:
    """All that is known of the bins at a moment. Times are minutes after `first_known` began."""

    def __init__(
        self,
        city: City,
        journal: Journal,
        moment: Moment,
        emptyings: Sequence[CrewVisit],
        progress: Progress,
    ) -> None:
        self._city = city
        self._moment = moment
        self._clock = DayClock(journal.zone, moment.first_known)
        self._past_days = (moment.clock.day - moment.first_known).days
        self._offset_min = self._past_days * MINUTES_A_DAY
        """What to add to a minute of the run."""
        self._day_starts_min = moment.start_min + MINUTES_A_DAY * np.arange(self._past_days + 1)
        self._shape = city.point_count, len(city.scenario.streams)
        self._bins = np.arange(np.prod(self._shape))

        known = on_days(city.scenario, moment.first_known, self._past_days + moment.days)
        self._usual = expected_waste(known, city.points, self._pickups, progress)
        sizes_kg = np.reshape(
            [place.bin_kg for place in city.places[: city.point_count]], self._shape
        )
        sizes_kg[len(city.points) :] = 0.0
        self.capacity_kg: Floats = sizes_kg
        """By [point, stream]. It is 0 where there is no bin."""

        self._emptyings = emptyings
        emptied = self._emptied()
        self.readings = self._read(journal, emptied)
        self._seen = _in_order([self._guessed(), emptied, self._sensed(self.readings)])
        self._learn()

    @property
    def _pickups(self) -> int:
        return self._city.point_count - len(self._city.points)

    def kg(self, at: Instant) -> Floats:
        """Return the levels at an instant that is not after the moment, by [point, stream]."""
        return self._level_kg(self._minute(at)).reshape(self._shape)

    def is_sensed(self) -> Bools:
        """Tell, by [point, stream], whose level now rests on a reading of a working sensor."""
        is_reading = self._seen.kind[self._last(self._minute(self._moment.at))] == _READING
        return is_reading.reshape(self._shape) & self._has_working_sensor()

    def collected_kg(self) -> Floats:
        """Return, by [emptying, stream], what each took: as weighed, or else as estimated."""
        seen = self._seen
        rows = np.flatnonzero(seen.kind == _EMPTYING)
        kg = np.zeros((len(self._emptyings), self._shape[1]))
        kg[seen.visit[rows], seen.bin[rows] % self._shape[1]] = self._found_kg[rows]
        return kg

    def past(self, prices: Sequence[Mapping[str, float]]) -> Past:
        """Return what a policy may know. `prices` are those of overflow on each earlier day."""
        city = self._city
        lacks_sensor = (self.capacity_kg > 0) & ~self._has_working_sensor()
        start_min = float(self._day_starts_min[-1])
        last = self._last(start_min)
        unseen_kg = self._level_kg(start_min) - self._seen.left_kg[last]
        unseen_kg += np.where(self._seen.kind[last] == _GUESS, self._seen.left_kg[last], 0.0)
        by_day = (
            self._by_day(self._arrived_kg * self._is_watched),
            self._by_day((self._arrived_kg - self._expected_kg) * self._teaches),
            self._by_day(self._teaches & (self._seen.kind == _READING)) > 0,
            self._by_day(self._overflow_kg() * self._is_watched),
        )
        return (
            Past(
                is_read=self._by_job(lacks_sensor.ravel()) == 0,
                variance_kg2=self._by_job(unseen_kg * self._dispersion_kg),
                days=[SeenDay(*each) for each in zip(*by_day, prices, strict=True)],
            )
            if city.jobs
            else Past(np.zeros(0, bool), np.zeros(0), [])
        )

    def waste(self, is_on_a_truck: Bools) -> Waste:
        """Return the run's waste: as it was seen until now, and from then on as it is expected.

        `is_on_a_truck` tells which of the emptyings the run will make.
        """
        usual = self._usual
        first = int(usual.mean.knots_min.searchsorted(self._day_starts_min[-1]))
        knots_min = usual.mean.knots_min[first:]
        pace = self._pace.reshape(self._shape)
        mean_kg = (usual.mean.kg[first:] - usual.mean.kg[first]) * pace
        point_pace = mean_kg[-1].sum(axis=1) / (mean_kg[-1] / pace + _TINY_KG).sum(axis=1)
        variance = (usual.spread[first:] - usual.spread[first]) * point_pace

        now_min = self._moment.now_min + self._offset_min
        end_min = knots_min[0] + self._moment.days * MINUTES_A_DAY
        real_min = np.union1d(knots_min[knots_min <= end_min], now_min)
        totals_kg = self._totals_kg(real_min, now_min, is_on_a_truck).reshape(-1, *self._shape)
        return Waste(
            initial_kg=totals_kg[0],
            real=Curves(real_min - self._offset_min, totals_kg - totals_kg[0]),
            mean=Curves(knots_min - self._offset_min, mean_kg),
            spread=variance,
        )

    # Gathering the sightings

    def _guessed(self) -> _Sightings:
        count = len(self._bins)
        at_min = np.full(count, _GUESSED_MIN)
        return _of_kind(_GUESS, self._bins, at_min, self._usual.initial_kg.ravel())

    def _emptied(self) -> _Sightings:
        city = self._city
        capacity_kg = self.capacity_kg.ravel().tolist()
        bins, visits, found_kg = [], [], []
        for number, visit in enumerate(self._emptyings):
            for stream in visit.streams:
                one = city.place_of[visit.stop] * self._shape[1] + stream
                judged_kg = visit.fill.get(stream, np.nan) * capacity_kg[one]
                bins.append(one)
                visits.append(number)
                found_kg.append(visit.kg.get(stream, judged_kg))
        instants = np.array([self._emptyings[number].at for number in visits], dtype=np.int64)
        self._emptied_at = instants
        at_min = self._clock.minutes(instants)
        emptied = _of_kind(_EMPTYING, np.array(bins, dtype=np.int64), at_min, np.array(found_kg))
        return emptied._replace(visit=np.array(visits, dtype=np.int64))

    def _read(self, journal: Journal, emptied: _Sightings) -> BinLevels:
        city = self._city
        points, streams = np.divmod(emptied.bin, self._shape[1])
        known = points, streams, self._emptied_at
        starts = [self._clock.instant(minute) for minute in self._day_starts_min.tolist()]
        return bin_levels(city.scenario, city.points, journal, starts, self._moment.at, known)

    def _sensed(self, readings: BinLevels) -> _Sightings:
        bins = readings.point * self._shape[1] + readings.stream
        sensed = _of_kind(_READING, bins, self._clock.minutes(readings.at), readings.kg)
        is_within_rim = readings.kg <= _AT_THE_RIM * self.capacity_kg.ravel()[bins]
        return sensed._replace(
            is_at_the_rim=readings.is_full & is_within_rim,
            follows_emptying=readings.follows_emptying,
        )

    # Learning from them

    def _learn(self) -> None:
        """Work out what arrived before each sighting, and from that each bin's pace."""
        seen = self._seen
        all_kg = self._usual.mean.kg[-1]
        shares = all_kg / (all_kg.sum(axis=1, keepdims=True) + _TINY_KG)
        self._dispersion_kg = (
            self._usual.spread[-1, :, None] * shares**2 / (all_kg + _TINY_KG)
        ).ravel()
        self._usual_so_far_kg = self._usual_kg(seen.bin, seen.at_min)
        usual_kg = self._usual_so_far_kg - _before(self._usual_so_far_kg)
        left_before_kg = _before(seen.left_kg)
        measured_kg = seen.found_kg - left_before_kg

        hides_emptying = seen.follows_emptying & (_before(seen.kind) != _EMPTYING)
        has_a_start = (seen.kind != _GUESS) & (_before(seen.kind) != _GUESS) & ~hides_emptying
        self._teaches = has_a_start & ~np.isnan(measured_kg) & ~_before(seen.is_at_the_rim)
        self._is_watched = self._teaches | (has_a_start & (_before(seen.kind) == _READING))
        least_kg = np.where(seen.is_at_the_rim, np.maximum(measured_kg, usual_kg), measured_kg)

        age_days = (self._day_starts_min[-1] - seen.at_min) / MINUTES_A_DAY
        weights = np.where(self._teaches & (age_days >= 0), FADING_A_DAY ** age_days.clip(0), 0.0)
        self._pace = paces(
            self._by_bin(weights * np.nan_to_num(least_kg)),
            self._by_bin(weights * usual_kg),
            self._by_bin(weights**2 * usual_kg) * self._dispersion_kg,
        ).clip(LEAST_PACE)
        self._expected_kg = usual_kg * self._pace[seen.bin]
        self._arrived_kg = np.where(self._teaches, least_kg, self._expected_kg)
        estimated_kg = self._grown_kg(seen.bin, left_before_kg, self._expected_kg)
        self._found_kg = np.where(np.isnan(seen.found_kg), estimated_kg, seen.found_kg)

    def _overflow_kg(self) -> Floats:
        """Return what overflowed before each sighting."""
        before_kg = _before(self._seen.left_kg)
        room_kg = (self.capacity_kg.ravel()[self._seen.bin] - before_kg).clip(0)
        return (self._arrived_kg - room_kg).clip(0)

    def _by_bin(self, values: Floats) -> Floats:
        return np.bincount(self._seen.bin, values, len(self._bins))

    def _by_day(self, values: Floats | Bools) -> Floats:
        """Sum the sightings' values by [day before the run, job]."""
        days = self._day_starts_min.searchsorted(self._seen.at_min) - 1
        is_past = (days >= 0) & (days < self._past_days)
        sums = np.zeros((self._past_days, len(self._bins)))
        np.add.at(sums, (days[is_past], self._seen.bin[is_past]), values[is_past])
        return self._by_job(sums)

    def _by_job(self, by_bin: Floats | Bools) -> Floats:
        city = self._city
        by_point = by_bin.reshape(*by_bin.shape[:-1], *self._shape)
        return (by_point[..., city.stop_places[: len(city.jobs)], :] * city.job_streams).sum(
            axis=-1
        )

    def _has_working_sensor(self) -> Bools:
        works = np.zeros(self._shape, dtype=bool)
        works[self.readings.point, self.readings.stream] = True
        for point, stream in (*self.readings.stale, *self.readings.stuck):
            works[point, stream] = False
        return works

    # Estimating

    def _minute(self, at: Instant) -> float:
        return max(self._clock.minute(at), float(self._seen.at_min.max(initial=0.0)))

    def _last(self, at_min: float) -> Ints:
        """Return each bin's last sighting up to a time."""
        so_far = self._by_bin(self._seen.at_min <= at_min).astype(np.int64)
        return np.flatnonzero(self._seen.kind == _GUESS) + so_far - 1

    def _level_kg(self, at_min: float) -> Floats:
        last = self._last(at_min)
        usual_kg = self._usual.mean.at(at_min).ravel() - self._usual_so_far_kg[last]
        return self._grown_kg(self._bins, self._seen.left_kg[last], usual_kg * self._pace)

    def _grown_kg(self, bins: Ints, seen_kg: Floats, gain_kg: Floats) -> Floats:
        """Add a gain. A bin that nobody has seen for long is not taken to pile up without end."""
        most_kg = np.maximum(seen_kg, MAX_FILL * self.capacity_kg.ravel()[bins])
        return np.minimum(seen_kg + gain_kg, most_kg)

    def _usual_kg(self, bins: Ints, at_min: Floats) -> Floats:
        """Return all that is usual for some bins, each up to a time of its own."""
        mean = self._usual.mean
        by_bin_kg = mean.kg.reshape(len(mean.knots_min), -1)
        knots = np.interp(at_min, mean.knots_min, np.arange(len(mean.knots_min)))
        before = np.minimum(knots.astype(np.int64), len(by_bin_kg) - 2)
        span_kg = by_bin_kg[before + 1, bins] - by_bin_kg[before, bins]
        return by_bin_kg[before, bins] + (knots - before) * span_kg

    def _totals_kg(self, knots_min: Floats, now_min: float, is_on_a_truck: Bools) -> Floats:
        """Return, by [knot, bin], the level plus what the run's trucks have taken. It never falls."""  # noqa: E501
        seen = self._seen
        past_min = knots_min[knots_min <= now_min]
        totals_kg = np.array([self._level_kg(at_min) for at_min in past_min.tolist()])
        in_run = np.flatnonzero(seen.at_min > knots_min[0])
        is_taken = np.append(is_on_a_truck, False)[seen.visit]
        for rows in np.split(in_run, np.flatnonzero(np.diff(seen.bin[in_run])) + 1):
            if len(rows):
                one = seen.bin[rows[0]]
                totals_kg[:, one] = self._through(rows, is_taken[rows], past_min, totals_kg[:, one])
        totals_kg = np.minimum.accumulate(totals_kg[::-1])[::-1]
        mean = self._usual.mean
        later_kg = [mean.at(at_min) - mean.at(now_min) for at_min in knots_min[len(past_min) :]]
        gains_kg = np.reshape(later_kg, (-1, len(self._bins))) * self._pace
        return np.concatenate([totals_kg, totals_kg[-1] + gains_kg])

    def _through(self, rows: Ints, is_taken: Bools, past_min: Floats, level_kg: Floats) -> Floats:
        """Return one bin's totals at some times, so that they pass through its sightings `rows`."""
        taken_kg = np.where(is_taken, self._found_kg[rows], 0.0).cumsum()
        known_kg = [
            level_kg[0],
            *(self._seen.left_kg[rows] + taken_kg),
            level_kg[-1] + taken_kg[-1],
        ]
        known_min = [past_min[0], *self._seen.at_min[rows], past_min[-1]]
        return np.interp(past_min, known_min, known_kg)


def _of_kind(kind: int, bins: Ints, at_min: Floats, found_kg: Floats) -> _Sightings:
    never = np.zeros(len(bins), dtype=bool)
    kinds = np.full(len(bins), kind)
    return _Sightings(bins, at_min, kinds, found_kg, never, never, np.full(len(bins), -1))


def _in_order(parts: Sequence[_Sightings]) -> _Sightings:
    """Join sightings, less the readings from before the first day or from just after a mark."""
    joined = _Sightings(*map(np.concatenate, zip(*parts, strict=True)))
    order = np.lexsort((joined.kind, joined.at_min, joined.bin))
    seen = _Sightings(*(column[order[joined.at_min[order] >= _GUESSED_MIN]] for column in joined))
    is_soon = seen.at_min - _before(seen.at_min) < _SETTLING_MIN
    is_unsettled = (seen.kind == _READING) & (_before(seen.kind) == _EMPTYING) & is_soon
    return _Sightings(*(column[~is_unsettled] for column in seen))


def _before(values: Floats | Ints | Bools) -> np.ndarray:
    """Return each sighting's predecessor's value. That of a guess, which has none, means nothing."""  # noqa: E501
    return np.roll(values, 1)
