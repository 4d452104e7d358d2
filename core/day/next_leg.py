"""What a driver does before every leg: ask the route rules, and amend the stops if need be."""

import math
from collections.abc import Callable

import numpy as np

from ..log.records import Obstacle
from ..solvers.routes import Fault, Schedule
from .crew import Start
from .router import TIME_FAULTS, Router
from .truck_state import TruckState
from .world import SLACK, Demand, World


class NextLeg:
    def __init__(
        self, world: World, router: Router, truck: TruckState, drop: Callable[[int, Obstacle], None]
    ) -> None:
        self._world, self._city, self._router = world, world.city, router
        self._truck, self._drop = truck, drop

    def checked(self, departs_min: float = math.inf) -> tuple[Demand, Start, Schedule]:
        """Amend the stops until the next leg leaves a way home that keeps the rules.

        A truck at rest that has chosen to set off at `departs_min` keeps to that.
        """
        schedule = None
        while schedule is None:
            jobs = self._truck.jobs
            demand = self._world.demand(jobs, seen=jobs[0] if jobs else None)
            start = self._truck.start(demand)
            if start.leaves_by_min > departs_min and not self._truck.on_tour:
                start = start._replace(leaves_by_min=max(start.ready_min, departs_min))
            if not jobs:
                schedule = self._way_home(demand, start)
            elif self._is_idle_unload():
                self._truck.set_stops(self._truck.stops[1:])
            elif self._world.has_sensors and self._world.bins.is_empty(jobs[0]):
                self._drop(jobs[0], "empty")
            else:
                schedule = self._way_on(demand, start)
        while self._is_idle_unload():  # the rules do not mind a station that lies on the way
            self._truck.set_stops(self._truck.stops[1:])
            schedule = self._router.schedule(demand, start, schedule.nodes[1:])
        self._book(demand, schedule)
        return demand, start, schedule

    def _book(self, demand: Demand, schedule: Schedule) -> None:
        """Tell the stations' gates when it is coming, so that others can plan round that."""
        for station, gate in self._world.hours.gates.items():
            kg = np.minimum(
                demand.kg[self._city.jobs_among(schedule.nodes)], self._truck.capacity_kg
            )
            brought_kg = (self._truck.load_kg + kg.sum(axis=0)) @ self._city.accepts[station]
            begins_min = schedule.times["begin_min"][:-1][np.equal(schedule.nodes, station)]
            gate.book(self._truck.number, begins_min.tolist(), float(brought_kg))

    def _without_queue(self, demand: Demand, start: Start, schedule: Schedule) -> Schedule:
        """If the route meets a queue, unload elsewhere or at another time where that is cheaper."""
        gates, times = self._world.hours.gates, schedule.times
        if gates and any(
            stop in gates and wait_min > 1
            for stop, wait_min in zip(
                schedule.nodes, times["begin_min"] - times["arrival_min"], strict=False
            )
        ):
            other = self._router.with_unloads(demand, start, self._truck.jobs)
            if other and other.cost < schedule.cost - SLACK:
                self._truck.set_stops(other.nodes)
                return other
        return schedule

    def _way_home(self, demand: Demand, start: Start) -> Schedule:
        schedule = self._router.schedule(demand, start, self._truck.stops)
        if schedule.faults or self._is_idle_unload():
            schedule = self._router.finished(demand, start, [])
            self._truck.set_stops(schedule.nodes)
        return self._without_queue(demand, start, schedule)

    def _way_on(self, demand: Demand, start: Start) -> Schedule | None:
        """Return a schedule that serves the next job in time, or else give that job up."""
        router, jobs = self._router, self._truck.jobs
        is_blind_unload = not self._world.knows_levels and self._truck.stops[0] != jobs[0]
        if self._unload_first_if_full(demand, start) or not is_blind_unload:
            schedule = router.schedule(demand, start, self._truck.stops)
            if not schedule.faults & ~Fault.CAPACITY:  # later loads are seen to in their turn
                return self._without_queue(demand, start, schedule)
        if mended := router.with_unloads(demand, start, jobs):
            self._truck.set_stops(mended.nodes)
            return mended
        up_to_job = self._truck.stops[: self._truck.stops.index(jobs[0]) + 1]
        if not (last_trip := router.finished(demand, start, up_to_job)).faults & TIME_FAULTS:
            return last_trip
        if alone := router.with_unloads(demand, start, jobs[:1]):
            self._go_by(alone)
            return alone
        self._drop(jobs[0], router.why_late(demand, start, up_to_job))
        return None

    def _is_idle_unload(self) -> bool:
        if not self._truck.stops or self._city.is_job(self._truck.stops[0]):
            return False
        return not self._truck.load_kg[self._city.accepts[self._truck.stops[0]]].any()

    def _unload_first_if_full(self, demand: Demand, start: Start) -> bool:
        router, job = self._router, self._truck.stops[0]
        if not self._city.is_job(job):
            return False
        wanted_kg = self._truck.load_kg + self._world.bins.levels_kg(job)
        full = np.flatnonzero(
            (wanted_kg > self._truck.capacity_kg + SLACK) & (self._truck.load_kg > 0)
        )
        if not len(full):
            return False
        self._world.decide("extra_unload", job, self._truck.number, stream=full[0])
        if mended := router.with_unloads(demand, start, self._truck.jobs):
            self._truck.set_stops(mended.nodes)
        elif alone := router.with_unloads(demand, start, [job]):
            self._go_by(alone)
        else:
            self._truck.set_stops([*router.finished(demand, start, []).nodes, *self._truck.stops])
        return True

    def _go_by(self, schedule: Schedule) -> None:
        """Take the way of `schedule` to the next job, and keep the stops after that."""
        job = self._truck.jobs[0]
        ahead = schedule.nodes[: schedule.nodes.index(job)]
        self._truck.set_stops(ahead + self._truck.stops[self._truck.stops.index(job) :])
