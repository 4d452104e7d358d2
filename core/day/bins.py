"""The bins: they fill, call, overflow and are emptied. Only they see the real waste.

A policy may ask for `known_kg`. The true `levels_kg` are for the crew that stands at a bin.
"""

import math
from collections.abc import Callable, Mapping

import numpy as np

from ..log.records import Charge, Obstacle, Records, Request
from ..log.waste import Curves, Waste
from ..model.choices import traits_of
from ..model.schema import Bools, Floats
from ..progress import Progress, counted
from ..text import MINUTES_A_DAY
from .agenda import Agenda, Phase
from .city import City
from .estimates import Estimates, Jobs, first_guess
from .facts import Past

TRACE_KG = 1e-6
QUIET_MIN = 1.0  # a bin that was just visited calls no sooner, so that time always moves on
_ROUNDING_KG = 1e-9


class Bins:
    """Fill levels and open requests, by job. Waiting and overflow are charged as they accrue."""

    def __init__(
        self,
        city: City,
        waste: Waste,
        variance: Curves,
        agenda: Agenda,
        records: Records,
        progress: Progress | None,
        past: Past | None = None,
    ) -> None:
        scenario = city.scenario
        count = len(city.jobs)
        self._real = waste.real
        self._mean = waste.mean
        self._agenda = agenda
        self._records = records
        self._streams = scenario.streams
        self._jobs = city.jobs
        self._is_pickup = np.array([job.point >= len(city.points) for job in city.jobs], dtype=bool)

        self.capacity_kg = _capacities_kg(city, self._is_pickup)
        self.thresholds = np.array([stream.threshold for stream in self._streams])
        self.call_kg = self._call_kg()
        self.overflow_cost_per_kg = np.array([s.overflow_cost_per_kg for s in self._streams])
        self._wait_cost_per_min = np.array([s.wait_cost_per_min for s in self._streams])
        self.free_peaks = scenario.waste.peaks if scenario.peak_calls_wait_from == "round" else ()
        """The peaks in which a new request waits at no charge."""

        self.open: dict[int, int] = {}
        """The jobs that have called, oldest first, with their entries in the log."""
        self.ordered: set[int] = set()
        """Those of them that the planner has asked for: reported bins, and pickups."""
        self.since_min = np.full(count, np.inf)
        """From when each open request is charged for waiting."""
        self.emptied_min = np.full(count, -np.inf)
        self.on_call: Callable[[int], None] = lambda job: None
        self.on_order: Callable[[int], None] = lambda job: None
        self.calls_until_min = math.inf
        """No bin calls later than this."""
        self._left_over: set[int] = set()
        """The jobs that were still full when a truck left them."""
        self._next_call_min = np.full(count, np.inf)

        self._offset_kg = waste.initial_kg.copy()
        """The level, less all that has arrived in the run."""
        self._settled_min = np.full(count, agenda.now_min)
        self._settled_kg = waste.initial_kg.copy()
        self._overflowed_kg = np.zeros(count)

        traits = traits_of(scenario.policy)
        has_sensor = past.is_read if past else _have_sensors(city)
        reads_sensors = traits.uses_thresholds or past is not None
        self.is_known: Bools = (has_sensor & reads_sensors) | traits.follows_log
        """Whether the policy knows a job's level at any time."""
        self._calls_by_estimate = ~has_sensor & traits.uses_thresholds
        self.estimates = Estimates(waste.mean, variance, agenda, waste.initial_kg)
        if past:
            self.estimates.guess_first(~has_sensor, waste.initial_kg, past.variance_kg2)
        elif not has_sensor.all():
            guess = first_guess(city, self.capacity_kg, waste.mean, variance)
            self.estimates.guess_first(~has_sensor, *guess)
        for day in range(1, city.calendar.days):
            agenda.add(agenda.now_min + day * MINUTES_A_DAY, Phase.BOOKS, self._read_sensors)
        for job in counted(range(count), progress):
            self._expect_call(job, agenda.now_min)

    def levels_kg(self, jobs: Jobs = slice(None)) -> Floats:
        """Return what truly lies in and beside the bins now."""
        kg = self._offset_kg[jobs] + self._real.at(self._agenda.now_min, jobs)
        return np.where(kg > TRACE_KG, kg, 0.0)

    def known_kg(self, jobs: Jobs = slice(None)) -> Floats:
        """Return the levels as the policy knows them: read where they can be, or else estimated."""
        is_known = self.is_known[jobs]
        if is_known.all():
            return self.levels_kg(jobs)
        estimated_kg = self.estimates.levels_kg(jobs)
        return np.where(np.expand_dims(is_known, -1), self.levels_kg(jobs), estimated_kg)

    def known_variance_kg2(self) -> Floats:
        """Return, by job, how uncertain `known_kg` is."""
        return np.where(self.is_known, 0.0, self.estimates.variance_kg2())

    def arrived_kg(self) -> Floats:
        """Return all that has arrived so far, as the policy knows it."""
        estimated_kg = self.estimates.seen_kg + self.estimates.gained_kg()
        return np.where(self.is_known[:, None], self._real.at(self._agenda.now_min), estimated_kg)

    def is_empty(self, job: int) -> bool:
        return not self.levels_kg(job).any()

    def reads_empty(self, job: int) -> bool:
        """Tell whether a job's sensors show that it holds nothing."""
        return bool(self.is_known[job]) and self.is_empty(job)

    def is_full(self, job: int) -> bool:
        """Tell whether one of a job's bins is at its threshold."""
        return bool((self.levels_kg(job) >= self.call_kg[job]).any())

    def wait_cost_per_min(self, kg: Floats) -> Floats:
        """Return what waiting costs at jobs that hold `kg`."""
        return (kg > 0) @ self._wait_cost_per_min

    def call(self, job: int) -> None:
        """Raise a request at `job` for the planner, unless one is open."""
        self.ordered.add(job)
        self._raise(job)
        self.on_order(job)

    def obstacle(self, job: int) -> Obstacle | None:
        return self._records.requests[self.open[job]].obstacle

    def note_obstacle(self, job: int, obstacle: Obstacle | None) -> None:
        """Record what keeps an open request off every route."""
        if (entry := self.open.get(job)) is not None:
            requests = self._records.requests
            requests[entry] = requests[entry]._replace(obstacle=obstacle)

    def raised_min(self, job: int) -> float:
        return self._records.requests[self.open[job]].raised_min

    def put(self, job: int, kg: Floats) -> None:
        """Leave a heap at a pickup."""
        self._offset_kg[job] += kg
        self._settled_kg[job] += kg
        self.estimates.add(job, kg)

    def take_as_found(self, job: int, kg: Floats) -> None:
        """Empty the bins in which a real crew has found `kg`, whatever was expected."""
        self._offset_kg[job] += np.where(kg > 0, kg - self.levels_kg(job), 0.0)
        self.take(job, kg)

    def take(self, job: int, room_kg: Floats) -> Floats:
        """Empty a job as far as `room_kg` allows, close its request, and return what was taken."""
        now = self._agenda.now_min
        self.settle(slice(job, job + 1))
        found_kg = self._settled_kg[job].copy()
        taken_kg = np.minimum(found_kg, room_kg)
        left_kg = found_kg - taken_kg
        self._offset_kg[job] -= taken_kg
        self._settled_kg[job] = left_kg
        self.estimates.note(job, found_kg, left_kg, self._overflowed_kg[job])
        self.emptied_min[job] = now
        if (left_kg >= self.call_kg[job]).any():
            self._left_over.add(job)
        else:
            self._left_over.discard(job)
            self.ordered.discard(job)
        if (entry := self.open.pop(job, None)) is not None:
            requests = self._records.requests
            requests[entry] = requests[entry]._replace(served_min=now, obstacle=None)
            self.since_min[job] = np.inf
        self._expect_call(job, now + QUIET_MIN)
        return taken_kg

    def set_thresholds(self, thresholds: Mapping[str, float]) -> None:
        for i, stream in enumerate(self._streams):
            self.thresholds[i] = thresholds.get(stream.id, self.thresholds[i])
        self.call_kg = self._call_kg()
        for job in range(len(self._jobs)):
            self._expect_call(job, self._agenda.now_min)

    def settle(self, jobs: slice = slice(0, None)) -> None:
        """Charge up to now. It must be called at each knot, as levels rise evenly only between."""
        levels_kg = self.levels_kg(jobs)
        self._charge_waiting(jobs, levels_kg)
        self._charge_overflow(jobs, levels_kg)
        self._settled_kg[jobs] = levels_kg
        self._settled_min[jobs] = self._agenda.now_min

    def _charge_waiting(self, jobs: slice, levels_kg: Floats) -> None:
        now = self._agenda.now_min
        waits_from_min = np.maximum(self._settled_min[jobs], self.since_min[jobs])
        for i in np.flatnonzero(waits_from_min < now).tolist():
            start_min = float(waits_from_min[i])
            amount = (now - start_min) * float(self.wait_cost_per_min(levels_kg[i]))
            point = self._jobs[jobs.start + i].point
            self._records.charges.append(Charge("waiting", start_min, now, amount, place=point))

    def _charge_overflow(self, jobs: slice, levels_kg: Floats) -> None:
        now = self._agenda.now_min
        before_kg = self._settled_kg[jobs]
        spilt_kg = levels_kg - np.maximum(before_kg, self.capacity_kg[jobs])
        for i, stream in np.argwhere(spilt_kg > TRACE_KG).tolist():
            job = jobs.start + i
            kg = float(spilt_kg[i, stream])
            gained_kg = levels_kg[i, stream] - before_kg[i, stream]
            start_min = float(now - (now - self._settled_min[job]) * kg / gained_kg)
            amount = kg * self._streams[stream].overflow_cost_per_kg
            point = self._jobs[job].point
            self._records.charges.append(
                Charge("overflow", start_min, now, amount, None, point, kg)
            )
            self._overflowed_kg[job] += kg

    def _read_sensors(self) -> None:
        """Let the estimates learn from the past day."""
        jobs = np.flatnonzero(self.is_known)
        levels_kg = self.levels_kg(jobs)
        self.estimates.note(jobs, levels_kg, levels_kg, self._overflowed_kg[jobs])
        self.estimates.learn()

    def _raise(self, job: int) -> None:
        if job in self.open:
            return
        now = self._agenda.now_min
        self.open[job] = len(self._records.requests)
        self.since_min[job] = self._charged_from(now)
        obstacle: Obstacle | None = "capacity" if job in self._left_over else None
        request = Request(self._jobs[job].point, now, None, obstacle, self._jobs[job].streams)
        self._records.requests.append(request)
        self.on_call(job)

    def _charged_from(self, raised_min: float) -> float:
        days, clock_min = divmod(raised_min, MINUTES_A_DAY)
        ends = (p.end_min for p in self.free_peaks if p.start_min <= clock_min < p.end_min)
        return next((days * MINUTES_A_DAY + end_min for end_min in ends), raised_min)

    def _call_kg(self) -> Floats:
        """Return the level at which each bin calls. A pickup calls while anything is left."""
        return np.where(self._is_pickup[:, None], 2 * TRACE_KG, self.capacity_kg * self.thresholds)

    def _expect_call(self, job: int, earliest_min: float) -> None:
        """Put the moment on the agenda at which a bin reaches its threshold, or is thought to."""
        if self._calls_by_estimate[job]:
            wanted_kg = self.estimates.mean_at_level_kg(job, self.call_kg[job])
            reached_min = _first_reaching_min(self._mean, job, wanted_kg)
        else:
            wanted_kg = self.call_kg[job] - self._offset_kg[job]
            reached_min = _first_reaching_min(self._real, job, wanted_kg)
        due_min = max(reached_min, earliest_min)
        self._next_call_min[job] = due_min

        def call_unless_outdated() -> None:
            if self._next_call_min[job] == due_min <= self.calls_until_min:
                self._raise(job)

        self._agenda.add(due_min, Phase.CALL, call_unless_outdated)


def _capacities_kg(city: City, is_pickup: Bools) -> Floats:
    """Return the sizes by [job, stream]. Where there is no bin, nothing can overflow."""
    sizes_kg = np.reshape(
        [city.places[job.point].bin_kg for job in city.jobs], city.job_streams.shape
    )
    has_bin = city.job_streams & (sizes_kg > 0) & ~is_pickup[:, None]
    return np.where(has_bin, sizes_kg, np.inf)


def _have_sensors(city: City) -> Bools:
    """Tell which jobs can be read. A pickup's weight is known without a sensor."""
    points = city.points
    return np.array(
        [job.point >= len(points) or points[job.point].has_sensor for job in city.jobs], dtype=bool
    )


def _first_reaching_min(curves: Curves, job: int, wanted_kg: Floats) -> float:
    """Return when the first of a job's streams has brought so much, or infinity."""
    knots_min = curves.knots_min
    reached_min = math.inf
    for stream, kg in enumerate(wanted_kg.tolist()):
        so_far_kg = curves.kg[:, job, stream]
        knot = int(so_far_kg.searchsorted(kg - _ROUNDING_KG))
        if knot == 0:
            reached_min = knots_min[0]
        elif knot < len(knots_min):
            span = slice(knot - 1, knot + 1)
            reached_min = min(reached_min, float(np.interp(kg, so_far_kg[span], knots_min[span])))
    return reached_min
