"""The bins: they fill, call, overflow and are emptied. Only they see the real waste."""

import math
from collections.abc import Callable, Mapping

import numpy as np

from ..log.records import Charge, Journal, Obstacle, Request
from ..log.waste import Waste
from ..model.schema import Floats, Ints
from ..progress import Progress, counted
from ..text import MINUTES_A_DAY
from .agenda import Agenda, Phase
from .city import City

TRACE_KG = 1e-6
QUIET_MIN = 1.0  # a bin that was just visited calls no sooner, so that time always moves on


class Bins:
    """Fill levels and open requests, by job. Waiting and overflow are charged as they accrue."""

    def __init__(
        self, city: City, waste: Waste, agenda: Agenda, journal: Journal, progress: Progress | None
    ) -> None:
        self._real, self._agenda, self._journal = waste.real, agenda, journal
        self._streams = streams = city.scenario.streams
        self._jobs, self._mean, count = city.jobs, waste.mean, len(city.jobs)
        self._points = points = [job.point for job in city.jobs]
        sizes = np.reshape([city.places[p].bin_kg for p in points], (count, len(streams)))
        sizes = sizes * city.job_streams
        self._is_pickup = np.array(points)[:, None] >= len(city.points)
        self.capacity_kg: Floats = np.where(self._is_pickup | (sizes == 0), np.inf, sizes)
        self.thresholds = np.array([stream.threshold for stream in streams])
        self.call_kg = self._call_kg()
        self.overflow_cost_per_kg = np.array([stream.overflow_cost_per_kg for stream in streams])
        self._wait_cost_per_min = np.array([stream.wait_cost_per_min for stream in streams])
        self.since_min = np.full(count, np.inf)
        """From when each open request is charged for waiting."""
        is_free = city.scenario.peak_calls_wait_from == "round"
        self.free_peaks = city.scenario.waste.peaks if is_free else ()
        """The peaks in which a new request waits at no charge."""
        self.open: dict[int, int] = {}
        """The jobs that have called, oldest first, with their entries in the journal."""
        self.on_call: Callable[[int], None] = lambda job: None
        self._offset_kg = waste.initial_kg.copy()
        self._expected_offset_kg = waste.initial_kg.copy()
        self.emptied_min = np.full(count, -np.inf)
        self._left_over: set[int] = set()
        """The jobs that were still full when a truck left them."""
        self._settled_min = np.full(count, agenda.now_min)
        self._settled_kg = waste.initial_kg.copy()
        self._next_call_min = np.full(count, np.inf)
        for job in counted(range(count), progress):
            self._expect_call(job, agenda.now_min)

    def levels_kg(self, job: int | slice | Ints = slice(None)) -> Floats:
        """Return what lies in and beside the bins now."""
        kg = self._offset_kg[job] + self._real.at(self._agenda.now_min, job)
        return np.where(kg > TRACE_KG, kg, 0.0)

    def expected_kg(self, jobs: slice | Ints) -> Floats:
        """Return what the mean waste has brought since each bin was last emptied."""
        kg = self._expected_offset_kg[jobs] + self._mean.at(self._agenda.now_min, jobs)
        return np.maximum(kg, 0.0)

    def is_empty(self, job: int) -> bool:
        return not self.levels_kg(job).any()

    def is_full(self, job: int) -> bool:
        """Tell whether one of a job's bins is at its threshold."""
        return bool((self.levels_kg(job) >= self.call_kg[job]).any())

    def arrived_kg(self) -> Floats:
        """Return all that the readings so far have shown to arrive."""
        return self._real.at(self._agenda.now_min)

    def wait_cost_per_min(self, kg: Floats) -> Floats:
        """Return what waiting costs at jobs that hold `kg`."""
        return (kg > 0) @ self._wait_cost_per_min

    def call(self, job: int) -> None:
        """Raise a request at `job`, unless one is open."""
        if job not in self.open:
            self.open[job] = len(self._journal.requests)
            self.since_min[job] = self._charged_from(self._agenda.now_min)
            point, streams = self._jobs[job].point, self._jobs[job].streams
            obstacle: Obstacle | None = "capacity" if job in self._left_over else None
            request = Request(point, self._agenda.now_min, None, obstacle, streams)
            self._journal.requests.append(request)
            self.on_call(job)

    def obstacle(self, job: int) -> Obstacle | None:
        return self._journal.requests[self.open[job]].obstacle

    def note_obstacle(self, job: int, obstacle: Obstacle | None) -> None:
        """Record what keeps an open request off every route."""
        if (entry := self.open.get(job)) is not None:
            requests = self._journal.requests
            requests[entry] = requests[entry]._replace(obstacle=obstacle)

    def put(self, job: int, kg: Floats) -> None:
        """Leave a heap at a pickup."""
        self._offset_kg[job] += kg
        self._settled_kg[job] += kg
        self._expected_offset_kg[job] += kg

    def take(self, job: int, room_kg: Floats) -> Floats:
        """Empty a job as far as `room_kg` allows, and close its request."""
        now = self._agenda.now_min
        self.settle(slice(job, job + 1))
        taken = np.minimum(self._settled_kg[job], room_kg)
        self._offset_kg[job] -= taken
        left_kg = self._settled_kg[job] - taken
        self._expected_offset_kg[job] = left_kg - self._mean.at(now, job)
        self.emptied_min[job] = now
        self._left_over.discard(job)
        if (left_kg >= self.call_kg[job]).any():
            self._left_over.add(job)
        self._settled_kg[job] -= taken
        if (entry := self.open.pop(job, None)) is not None:
            requests = self._journal.requests
            requests[entry] = requests[entry]._replace(served_min=now, obstacle=None)
            self.since_min[job] = np.inf
        self._expect_call(job, now + QUIET_MIN)
        return taken

    def set_thresholds(self, thresholds: Mapping[str, float]) -> None:
        for i, stream in enumerate(self._streams):
            self.thresholds[i] = thresholds.get(stream.id, self.thresholds[i])
        self.call_kg = self._call_kg()
        for job in range(len(self.since_min)):
            self._expect_call(job, self._agenda.now_min)

    def settle(self, jobs: slice = slice(0, None)) -> None:
        """Charge up to now. It must be called at each knot, as levels rise evenly only between."""
        now, charges = self._agenda.now_min, self._journal.charges
        before, after = self._settled_kg[jobs], self.levels_kg(jobs)
        from_min = self._settled_min[jobs]
        waits_from = np.maximum(from_min, self.since_min[jobs])
        for i in (waits_from < now).nonzero()[0].tolist():
            start = float(waits_from[i])
            amount = (now - start) * float(self.wait_cost_per_min(after[i]))
            charges.append(
                Charge("waiting", start, now, amount, place=self._points[jobs.start + i])
            )
        spilt = after - np.maximum(before, self.capacity_kg[jobs])
        for i, stream in zip(
            *(each.tolist() for each in (spilt > TRACE_KG).nonzero()), strict=True
        ):
            kg = float(spilt[i, stream])
            start = now - (now - from_min[i]) * kg / (after[i, stream] - before[i, stream])
            amount = kg * self._streams[stream].overflow_cost_per_kg
            charges.append(
                Charge(
                    "overflow", float(start), now, amount, None, self._points[jobs.start + i], kg
                )
            )
        self._settled_kg[jobs], self._settled_min[jobs] = after, now

    def raised_min(self, job: int) -> float:
        return self._journal.requests[self.open[job]].raised_min

    def _charged_from(self, raised_min: float) -> float:
        days, clock_min = divmod(raised_min, MINUTES_A_DAY)
        ends = (p.end_min for p in self.free_peaks if p.start_min <= clock_min < p.end_min)
        return next((days * MINUTES_A_DAY + end_min for end_min in ends), raised_min)

    def _call_kg(self) -> Floats:
        """Return the level at which each bin calls. A pickup calls while anything is left."""
        return np.where(self._is_pickup, 2 * TRACE_KG, self.capacity_kg * self.thresholds)

    def _expect_call(self, job: int, earliest_min: float) -> None:
        """Put the moment on the agenda at which the real waste brings a bin to its threshold."""
        knots, reached_min = self._real.knots_min, math.inf
        for stream, kg in enumerate((self.call_kg[job] - self._offset_kg[job]).tolist()):
            so_far = self._real.kg[:, job, stream]
            knot = int(so_far.searchsorted(kg - 1e-9))
            if knot == 0:
                reached_min = knots[0]
            elif knot < len(knots):
                span = slice(knot - 1, knot + 1)
                reached_min = min(reached_min, float(np.interp(kg, so_far[span], knots[span])))
        self._next_call_min[job] = due_min = max(reached_min, earliest_min)

        def call_unless_outdated() -> None:
            if self._next_call_min[job] == due_min:
                self.call(job)

        self._agenda.add(due_min, Phase.CALL, call_unless_outdated)
