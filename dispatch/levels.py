"""The bins of a real day, in the forms that the simulator takes: levels, waste and a past."""

import math
from collections import deque
from collections.abc import Mapping, Sequence
from datetime import date

import numpy as np

from ..core.day.city import City
from ..core.day.facts import ExpectedTrucks, Past, SeenDay
from ..core.day.waste import expected_waste
from ..core.log.waste import Curves, Waste
from ..core.model.scenario import Scenario
from ..core.model.schema import Bools, Floats, Ints
from ..core.progress import Progress, share
from ..core.text import MINUTES_A_DAY
from .clock import DayClock
from .entries import Instant
from .filling import FillHistory
from .journal import Journal
from .moment import Moment, on_days
from .sightings import (
    EMPTYING,
    READING,
    Sightings,
    bin_sizes_kg,
    readings_of,
    sightings,
    with_later_guess,
)
from .visits import CrewVisit

_SENSOR_DAYS = 28
"""Of so many days the readings are used. They take far longer to read than marks do."""
_TRICKLE_KG_A_MIN = 1e-6
"""Added to what is usual, so that waste seen in a bin's idle hours has a time to arrive in."""

_recent_usual: deque[tuple[tuple[Scenario, int], Waste]] = deque(maxlen=2)
"""What `_usual_waste` has returned for the last plan, which the next is likely to need."""


class Levels:
    """All that is known of the bins at a moment.

    Inside, minutes count from the first day of which the journal is read, and not from the run's.
    """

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
        self._emptyings = emptyings
        self._clock = DayClock(journal.zone, moment.first_known)
        self._offset_min = moment.past_days * MINUTES_A_DAY
        days = np.arange(moment.past_days + 1, dtype=np.float64)
        self._starts_min: Floats = moment.start_min + MINUTES_A_DAY * days
        """Of the days before the run, and lastly of the run."""
        self.capacity_kg = bin_sizes_kg(city)
        self._shape = self.capacity_kg.shape

        weeks = math.ceil((moment.past_days + moment.days) / 7)  # so that it serves for some days
        self._usual = _usual_waste(city, moment.first_known, 7 * weeks, progress)
        starts = [self._clock.instant(minute) for minute in self._starts_min[-_SENSOR_DAYS:]]
        self.readings = readings_of(city, journal, starts, moment.at, emptyings)
        seen = sightings(city, self._clock, self._usual.initial_kg, self.readings, emptyings)
        seen = self._guessed_at_first_plan(seen, share(progress, 1, 1))
        self._filling = FillHistory(seen, self._usual, self.capacity_kg, self._starts_min[-1])

    def kg(self, at: Instant) -> Floats:
        """Return the levels after all that was seen, by [point, stream]."""
        return self._filling.level_kg(self._after_all(at)).reshape(self._shape)

    def is_sensed(self) -> Bools:
        """Tell, by [point, stream], whose level rests on a reading of a working sensor."""
        last = self._filling.last(self._after_all(self._moment.at))
        is_reading = self._filling.seen.kind[last] == READING
        return is_reading.reshape(self._shape) & self._has_working_sensor()

    def collected_kg(self) -> Floats:
        """Return, by [emptying, stream], what each took: as weighed, or else as estimated."""
        seen = self._filling.seen
        streams = self._shape[1]
        rows = np.flatnonzero(seen.kind == EMPTYING)
        kg = np.zeros((len(self._emptyings), streams))
        kg[seen.visit[rows], seen.bin[rows] % streams] = self._filling.found_kg[rows]
        return kg

    def past(self, prices: Sequence[Mapping[str, float]], trucks: ExpectedTrucks) -> Past:
        """Return what a policy may know. `prices` are those of overflow on each earlier day."""
        filling = self._filling
        arrived_kg = self._by_day(filling.arrived_kg * filling.is_watched)
        unexpected_kg = self._by_day(filling.unexpected_kg(self._starts_min))
        is_read = self._by_day(filling.is_measured & (filling.seen.kind == READING)) > 0
        overflow_kg = self._by_day(filling.overflow_kg * filling.is_watched)
        days = zip(arrived_kg, unexpected_kg, is_read, overflow_kg, prices, strict=True)
        lacks_sensor = (self.capacity_kg > 0) & ~self._has_working_sensor()
        variance_kg2 = filling.unseen_kg(self._starts_min[-1]) * filling.dispersion_kg
        return Past(
            is_read=self._by_job(lacks_sensor.ravel()) == 0,
            variance_kg2=self._by_job(variance_kg2),
            days=[SeenDay(*day) for day in days],
            expected_trucks=trucks,
        )

    def waste(self) -> Waste:
        """Return the run's waste: as it was seen until now, and from then on as it is expected."""
        mean, variance = self._expected()
        now_min = self._moment.now_min
        end_min = self._moment.start_min + self._moment.days * MINUTES_A_DAY
        knots_min = np.union1d(mean.knots_min[mean.knots_min <= end_min], now_min)
        past_kg = self._totals_kg(knots_min[knots_min <= now_min] + self._offset_min)
        to_come_kg = [mean.at(at_min) - mean.at(now_min) for at_min in knots_min[len(past_kg) :]]
        totals_kg = np.array([*past_kg, *(past_kg[-1] + kg for kg in to_come_kg)])
        return Waste(totals_kg[0], Curves(knots_min, totals_kg - totals_kg[0]), mean, variance)

    def _guessed_at_first_plan(self, seen: Sightings, progress: Progress) -> Sightings:
        """Keep an old entry for one bin from making all the unseen ones fill up since then."""
        moment = self._moment
        readings = self.readings
        planned_min = (moment.first_planned - moment.first_known).days * MINUTES_A_DAY
        is_unseen = self.capacity_kg > 0
        is_early = readings.at < moment.midnight(moment.first_planned)
        is_unseen[readings.point[is_early], readings.stream[is_early]] = False
        is_unseen.flat[seen.bin[(seen.kind == EMPTYING) & (seen.at_min < planned_min)]] = False
        if not (planned_min and is_unseen.any()):
            return seen
        guessed_kg = _usual_waste(self._city, moment.first_planned, 1, progress).initial_kg
        return with_later_guess(seen, is_unseen.ravel(), planned_min, guessed_kg.ravel())

    def _expected(self) -> tuple[Curves, Floats]:
        """Return the usual waste from the run's start on at the bins' paces, and its variance."""
        usual = self._usual
        first = int(usual.mean.knots_min.searchsorted(self._starts_min[-1]))
        usual_kg = usual.mean.kg[first:] - usual.mean.kg[first]
        pace = self._filling.pace.reshape(self._shape)
        point_pace = np.average(pace, axis=1, weights=usual_kg[-1] + _TRICKLE_KG_A_MIN)
        mean = Curves(usual.mean.knots_min[first:] - self._offset_min, usual_kg * pace)
        return mean, (usual.spread[first:] - usual.spread[first]) * point_pace

    def _totals_kg(self, times_min: Floats) -> Floats:
        """Return, by [time, point, stream], the level plus what the run's trucks have taken.

        It never falls. So what went without a truck's mark is shown as never having been there.
        """
        seen = self._filling.seen
        totals_kg = np.array([self._filling.level_kg(at_min) for at_min in times_min])
        has_a_truck = [visit.truck is not None for visit in self._emptyings]
        is_taken = (seen.kind == EMPTYING) & np.array([*has_a_truck, False])[seen.visit]
        in_run = np.flatnonzero(seen.at_min > times_min[0])
        bins, firsts = np.unique(seen.bin[in_run], return_index=True)
        for one, rows in zip(bins.tolist(), np.split(in_run, firsts)[1:], strict=True):
            taken_kg = np.cumsum(self._filling.found_kg[rows] * is_taken[rows])
            first_kg, last_kg = totals_kg[[0, -1], one]
            known_kg = [first_kg, *(seen.left_kg[rows] + taken_kg), last_kg + taken_kg[-1]]
            known_min = np.array([times_min[0], *seen.at_min[rows], times_min[-1]])
            usual_kg = self._usual_kg(one, times_min)
            totals_kg[:, one] = np.interp(usual_kg, self._usual_kg(one, known_min), known_kg)
        return np.minimum.accumulate(totals_kg[::-1])[::-1].reshape(len(times_min), *self._shape)

    def _usual_kg(self, one: int, times_min: Floats) -> Floats:
        return self._filling.usual_so_far_kg(one, times_min) + _TRICKLE_KG_A_MIN * times_min

    def _after_all(self, at: Instant) -> float:
        """Return an instant's minute. When autumn repeats an hour, a sighting's may be later."""
        return max(self._clock.minute(at), self._filling.seen.at_min.max(initial=0.0))

    def _has_working_sensor(self) -> Bools:
        works = np.zeros(self._shape, dtype=bool)
        works[self.readings.point, self.readings.stream] = True
        for point, stream in (*self.readings.stale, *self.readings.stuck):
            works[point, stream] = False
        return works

    def _by_day(self, values: Floats | Bools) -> Floats:
        """Sum the sightings' values by [day before the run, job]."""
        seen = self._filling.seen
        days: Ints = self._starts_min.searchsorted(seen.at_min) - 1
        is_past = (days >= 0) & (days < self._moment.past_days)
        sums = np.zeros((self._moment.past_days, self.capacity_kg.size))
        np.add.at(sums, (days[is_past], seen.bin[is_past]), values[is_past].astype(float))
        return self._by_job(sums)

    def _by_job(self, by_bin: Floats | Bools) -> Floats:
        """Sum over the last axis."""
        by_point = by_bin.reshape(*by_bin.shape[:-1], *self._shape)
        return self._city.by_job(by_point).sum(axis=-1)


def _usual_waste(city: City, first_day: date, days: int, progress: Progress) -> Waste:
    """Return the waste of some days, as the scenario's logs before them lead one to expect."""
    scenario = on_days(city.scenario, first_day, days)
    pickups = city.point_count - len(city.points)
    for key, usual in list(_recent_usual):
        if key == (scenario, pickups):
            return usual
    usual = expected_waste(scenario, city.points, pickups, progress)
    _recent_usual.append(((scenario, pickups), usual))
    return usual
