"""What a driver does before every leg: ask the route rules, and amend the stops if need be.

A route is planned on expected loads, and the real ones differ. So before each leg the driver makes
the smallest change that keeps the rules: skip an unload with nothing to unload, go to a station
first if the next job will not fit, and give up that job only if no way through it gets the truck
home in time. Later jobs are seen to in their turn, when more is known. Where the policy ranks its
jobs, a route that has grown too long loses the least urgent ones rather than its last.
"""

import math
from collections.abc import Callable

import numpy as np

from ..log.records import Obstacle
from ..solvers.routes import Fault, Schedule
from .crew import Start
from .router import TIME_FAULTS, Router, obstacle_of
from .trimming import trimmed
from .truck_state import TruckState
from .world import SLACK, Demand, World

_MOST_GIVEN_UP = 15
"""At once. If that is not enough, the trouble is not the length of the route."""
_TOLERATED_QUEUE_MIN = 1
"""A shorter wait at a station is not worth looking for another."""


class NextLeg:
    """The check of one truck's stops. It calls `drop` with a job that the truck must give up."""

    def __init__(
        self, world: World, router: Router, truck: TruckState, drop: Callable[[int, Obstacle], None]
    ) -> None:
        self._world = world
        self._city = world.city
        self._router = router
        self._truck = truck
        self._drop = drop

    def checked(self, departs_min: float = math.inf) -> tuple[Demand, Start, Schedule]:
        """Amend the stops until the next leg leaves a way home that keeps the rules.

        A truck at rest that has chosen to set off at `departs_min` keeps to that.
        """
        truck = self._truck
        schedule = None
        while schedule is None:
            jobs = truck.jobs
            demand = self._world.demand(jobs, seen=jobs[0] if jobs else None)
            start = truck.start(demand)
            if start.leaves_by_min > departs_min and not truck.on_tour:
                start = start._replace(leaves_by_min=max(start.ready_min, departs_min))
            if not jobs:
                schedule = self._way_home(demand, start)
            elif self._has_nothing_to_unload_next():
                truck.set_stops(truck.stops[1:])
            elif self._world.has_sensors and self._world.bins.reads_empty(jobs[0]):
                self._drop(jobs[0], "empty")
            else:
                schedule = self._way_on(demand, start)
        # The rules do not mind a needless station that lies on the way.
        while self._has_nothing_to_unload_next():
            truck.set_stops(truck.stops[1:])
            schedule = self._router.schedule(demand, start, schedule.nodes[1:])
        self._book_stations(demand, schedule)
        return demand, start, schedule

    def _way_home(self, demand: Demand, start: Start) -> Schedule:
        """Return a schedule that empties a truck with no job left, and takes it home."""
        schedule = self._router.schedule(demand, start, self._truck.stops)
        if schedule.faults or self._has_nothing_to_unload_next():
            schedule = self._router.finished(demand, start, [])
            self._truck.set_stops(schedule.nodes)
        return self._avoiding_queues(demand, start, schedule)

    def _way_on(self, demand: Demand, start: Start) -> Schedule | None:
        """Return a schedule that serves the next job in time, or else give some job up."""
        router = self._router
        truck = self._truck
        jobs = truck.jobs
        next_job = jobs[0]

        # Best is the route as it stands. But an unload that was planned on a guess at the
        # bins' levels is placed anew, now that the load is known.
        is_guessed_unload = not self._world.knows_levels and truck.stops[0] != next_job
        is_replaced = self._unload_first_if_full(demand, start)
        if truck.jobs != jobs:
            return None
        if is_replaced or not is_guessed_unload:
            schedule = router.schedule(demand, start, truck.stops)
            if not schedule.faults & ~Fault.CAPACITY:  # later loads are seen to in their turn
                return self._avoiding_queues(demand, start, schedule)

        # Next best is all the jobs, with the unloads elsewhere.
        if mended := router.with_unloads(demand, start, jobs):
            truck.set_stops(mended.nodes)
            return mended
        if self.shorten(demand, start):
            return None

        # Failing that, the next job at least: by the planned way there, or by another.
        up_to_job = truck.stops[: truck.stops.index(next_job) + 1]
        last_trip = router.finished(demand, start, up_to_job)
        if not last_trip.faults & TIME_FAULTS:
            return last_trip
        if alone := router.with_unloads(demand, start, [next_job]):
            self._reach_next_job_by(alone)
            return alone

        self._drop(next_job, router.why_late(demand, start, up_to_job))
        return None

    def _has_nothing_to_unload_next(self) -> bool:
        """Tell whether the next stop is a station that takes nothing of what is aboard."""
        stops = self._truck.stops
        if not stops or self._city.is_job(stops[0]):
            return False
        return not self._truck.load_kg[self._city.accepts[stops[0]]].any()

    def _unload_first_if_full(self, demand: Demand, start: Start) -> bool:
        """Put a station first if the next stop's waste will not fit, and tell whether it did."""
        router = self._router
        truck = self._truck
        job = truck.stops[0]
        if not self._city.is_job(job):
            return False
        wanted_kg = truck.load_kg + self._world.bins.levels_kg(job)
        is_too_much = wanted_kg > truck.capacity_kg + SLACK
        is_too_much |= not truck.has_place_for(job)
        # Where the compartment is empty and still too small, unloading would not help.
        full_streams = np.flatnonzero(is_too_much & (truck.load_kg > 0))
        if not len(full_streams):
            return False
        self._world.decide("extra_unload", job, truck.number, stream=full_streams[0])
        if mended := router.with_unloads(demand, start, truck.jobs):
            truck.set_stops(mended.nodes)
        elif self.shorten(demand, start):
            pass
        elif alone := router.with_unloads(demand, start, [job]):
            self._reach_next_job_by(alone)
        else:
            stations = router.finished(demand, start, []).nodes
            truck.set_stops([*stations, *truck.stops])
        return True

    def shorten(self, demand: Demand, start: Start, most: int = _MOST_GIVEN_UP) -> bool:
        """Give up the least urgent jobs, if the policy ranks them and the rest then fit."""
        truck = self._truck
        if truck.urgency is None:
            return False
        jobs = truck.jobs
        urgency = truck.urgency.copy()
        urgency[list(truck.pinned)] = np.inf
        shorter = trimmed(self._router, demand, start, jobs, urgency, most)
        if shorter is None:
            return False
        fault = Fault.RANGE if self._lacks_only_range(demand, start) else Fault.DUE
        for job in jobs:
            if job not in shorter.nodes:
                self._drop(job, obstacle_of(fault, start))
        truck.set_stops(shorter.nodes)
        return True

    def _lacks_only_range(self, demand: Demand, start: Start) -> bool:
        """Tell whether the truck could serve all its jobs if it could drive any distance."""
        if start.longest_km == math.inf:
            return False
        unlimited = start._replace(longest_km=math.inf)
        return self._router.with_unloads(demand, unlimited, self._truck.jobs) is not None

    def _reach_next_job_by(self, schedule: Schedule) -> None:
        """Take the stations of `schedule` up to the next job, and keep the stops from there on."""
        truck = self._truck
        job = truck.jobs[0]
        stations = schedule.nodes[: schedule.nodes.index(job)]
        truck.set_stops(stations + truck.stops[truck.stops.index(job) :])

    def _avoiding_queues(self, demand: Demand, start: Start, schedule: Schedule) -> Schedule:
        """If the route meets a queue, unload elsewhere or at another time where that is cheaper."""
        if self._meets_a_queue(schedule):
            other = self._router.with_unloads(demand, start, self._truck.jobs)
            if other and other.cost < schedule.cost - SLACK:
                self._truck.set_stops(other.nodes)
                return other
        return schedule

    def _meets_a_queue(self, schedule: Schedule) -> bool:
        gates = self._world.hours.gates
        if not gates:
            return False
        waits_min = schedule.times["begin_min"] - schedule.times["arrival_min"]
        return any(
            stop in gates and wait_min > _TOLERATED_QUEUE_MIN
            for stop, wait_min in zip(schedule.nodes, waits_min, strict=False)
        )

    def _book_stations(self, demand: Demand, schedule: Schedule) -> None:
        """Tell the stations' gates when it is coming, so that others can plan round that."""
        gates = self._world.hours.gates
        if not gates:
            return
        truck = self._truck
        jobs = self._city.jobs_among(schedule.nodes)
        tour_kg = truck.load_kg + np.minimum(demand.kg[jobs], truck.capacity_kg).sum(axis=0)
        begins_min = schedule.times["begin_min"][:-1]  # the last row is the way home
        for station, gate in gates.items():
            unloads_min = begins_min[np.equal(schedule.nodes, station)].tolist()
            gate.book(truck.number, unloads_min, float(tour_kg @ self._city.accepts[station]))
