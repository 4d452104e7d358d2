"""All the trucks, and the ways of giving one of them a single job.

There are two. An *insertion* puts the job into a route that is already running. A *trip* sends a
truck out for it alone. Each is found as an `Option` with its cost, which changes nothing until a
policy decides to `take` it. To plan many jobs at once, see `planning`.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import TypeVar

import numpy as np

from ..log.records import Obstacle
from ..model.schema import Floats
from ..model.trucks import TruckKind
from .crew import Start
from .driver import Driver
from .insertion import Insertions
from .insertion import Option as Option
from .router import Router
from .world import NO_TRUCK, Demand, World

AnyDriver = TypeVar("AnyDriver", bound=Driver)

TRIED_OF_A_TYPE = 12
"""Of each type of truck, how many are priced for a trip."""
_has_work = attrgetter("has_work")


class Fleet:
    """The drivers of all trucks, by their numbers."""

    def __init__(self, world: World, driver_type: type[Driver] = Driver) -> None:
        self._world = world
        self.router = Router(world)
        self.drivers = [driver_type(world, self.router, i) for i in range(len(world.city.trucks))]
        self._ends = np.array([(t.start, t.end) for t in world.city.trucks], int).reshape(-1, 2)
        """By truck, the places at which it starts and ends."""
        self._insertions = Insertions(world, self.router)
        for driver in self.drivers:
            driver.on_drop = self._note_drop
            driver.on_served = self._take_the_rest if world.has_sensors else self._come_back

    def of_kind(self, *kinds: TruckKind) -> list[Driver]:
        """Return the own trucks, the outsourced ones, or both."""
        return [driver for driver in self.drivers if driver.truck.type.kind in kinds]

    def able(self, job: int, drivers: Iterable[AnyDriver]) -> list[AnyDriver]:
        """Return the trucks that have the compartments and the skills for `job`."""
        kinds = self._world.city.jobs[job].trucks
        return [driver for driver in drivers if driver.truck.type.id in kinds]

    def planned(self) -> set[int]:
        """Return the jobs that are on some route."""
        return set(np.flatnonzero(self._world.truck_of != NO_TRUCK).tolist())

    def is_planned(self, job: int) -> bool:
        """Tell whether a job is on some route."""
        return bool(self._world.truck_of[job] != NO_TRUCK)

    def expected_min(self, demand: Demand) -> dict[int, float]:
        """Return when each job that is on a route is expected to be served."""
        times: dict[int, float] = {}
        for driver in self.drivers:
            if driver.has_work:
                start = driver.start(demand)
                times |= self.router.visits_min(demand, start, driver.stops)
                if driver.bound_for is not None and self._world.city.is_job(driver.bound_for):
                    times[driver.bound_for] = start.ready_min
        return times

    def queue(self) -> list[int]:
        """Return the jobs that are owed a visit and are on no route, oldest first."""
        called = np.fromiter(self._world.requests(), np.int64)
        return called[self._world.truck_of[called] == NO_TRUCK].tolist()

    def running_near(self, job: int, drivers: Iterable[Driver]) -> list[Driver]:
        """Return the running trucks that could take `job`: of many, those that pass nearest."""
        running = [d for d in self.able(job, filter(_has_work, drivers)) if d.takes_orders]
        return self._insertions.nearest(job, running)

    def likely_cheapest(self, job: int, drivers: Iterable[Driver]) -> list[Driver]:
        """Return the trucks that could make a trip for `job`: of many, those that seem cheapest."""
        able = self.able(job, drivers)
        if len(able) <= TRIED_OF_A_TYPE:
            return able
        by_type: defaultdict[str, list[int]] = defaultdict(list)
        for driver in able:
            by_type[driver.truck.type.id].append(driver.number)
        chosen = []
        for numbers in by_type.values():
            cheapest_first = self._rough_trip_costs(job, numbers).argsort(kind="stable")
            chosen += [numbers[i] for i in cheapest_first[:TRIED_OF_A_TYPE]]
        return [self.drivers[number] for number in sorted(chosen)]

    def demand_with(self, job: int, drivers: Iterable[Driver]) -> Demand:
        """Return the demand of just one job and of some trucks' routes."""
        stops = [stop for d in drivers for stop in (d.bound_for, *d.stops) if stop is not None]
        return self._world.demand(self._world.city.jobs_among([job], stops))

    def take(self, option: Option, job: int) -> None:
        """Carry out an option for serving `job`."""
        option.driver.follow(option.stops)
        self._world.bins.note_obstacle(job, None)

    def cheapest_insertion(
        self, demand: Demand, job: int, drivers: Iterable[Driver], below: float = math.inf
    ) -> Option | Obstacle:
        """Find the best position in a running route, or the obstacle that rules them all out.

        A route is not tried if its detour alone costs more than `below`.
        """
        return self._insertions.cheapest(demand, job, self.running_near(job, drivers), below)

    def cheapest_trip(
        self, demand: Demand, job: int, drivers: Iterable[Driver], at_min: float | None = None
    ) -> Option | None:
        """Find the truck that would serve `job` alone most cheaply, from its start."""
        at_min = self._world.now_min if at_min is None else at_min
        starts = self._distinct_starts(job, drivers, at_min)
        best: Option | None = None
        infeasible = set()
        for lower_bound, start in sorted(self._with_lower_bounds(demand, job, starts)):
            if best and lower_bound >= best.added_cost:
                break
            # Trucks that differ only in what they cost all keep the rules, or all break them.
            kind = self._world.city.trucks[start.truck].type.id
            limits = kind, start.place, start.ready_min, start.breaks
            if limits in infeasible:
                continue
            trip = self.router.finished(demand, start, [job])
            if trip.faults:
                infeasible.add(limits)
            elif best is None or trip.cost < best.added_cost:
                best = Option(self.drivers[start.truck], trip.nodes, trip.cost)
        return best

    def _distinct_starts(self, job: int, drivers: Iterable[Driver], at_min: float) -> list[Start]:
        """Return the trucks on duty for a trip. Of those that would drive it alike, the first."""
        starts: dict[tuple[object, ...], Start] = {}
        for driver in self.likely_cheapest(job, drivers):
            if driver.crew.is_on_duty(at_min):
                start = driver.crew.start(at_min)
                terms = start.ready_min, start.fixed_cost, start.worked_min, start.breaks
                starts.setdefault((driver.truck.type.id, start.place, terms), start)
        return list(starts.values())

    def _rough_trip_costs(self, job: int, numbers: list[int]) -> Floats:
        """Price a trip for `job` as the crow flies, for some trucks of one type."""
        city = self._world.city
        kind = city.trucks[numbers[0]].type
        starts, ends = self._ends[numbers].T
        job_km = city.flat_km[city.place_of[job]]
        costs = kind.cost_per_km * city.rough_trip_km(starts, job_km, ends)
        if kind.fixed_cost and kind.fixed_cost_per == "day":
            now = self._world.now_min
            is_paid = [self.drivers[number].crew.is_paid_for(now) for number in numbers]
            costs += np.where(is_paid, 0.0, kind.fixed_cost)
        return costs

    def _with_lower_bounds(
        self, demand: Demand, job: int, starts: Sequence[Start]
    ) -> Iterable[tuple[float, Start]]:
        """Yield each start with a cost that its trip for `job` cannot be below.

        Each stream has to reach some station. The way home is at least as long as the shortest
        one that unloads the most awkward stream.
        """
        city = self._world.city
        place = city.place_of[job]
        stations = city.station_places[:, None]
        accepts = city.accepts[city.stations.start :, demand.kg[job] > 0]  # by [station, stream]
        for profile in {start.profile for start in starts}:
            legs = city.profiles.all[profile].legs
            group = [start for start in starts if start.profile == profile]
            ends = [start.end for start in group]
            by_station_km = legs(place, stations).km + legs(stations, ends).km
            by_stream_km = np.where(accepts[..., None], by_station_km[:, None], np.inf).min(axis=0)
            out_km = legs([start.place for start in group], place).km
            trips_km = out_km + by_stream_km.max(axis=0, initial=0)
            for start, trip_km in zip(group, trips_km.tolist(), strict=True):
                cost_per_km = city.trucks[start.truck].type.cost_per_km
                yield start.fixed_cost + cost_per_km * trip_km, start

    def _note_drop(self, driver: Driver, job: int, obstacle: Obstacle) -> None:
        self._world.decide("dropped", job, driver.number, obstacle=obstacle)

    def _take_the_rest(self, driver: Driver, served: int) -> None:
        """Let a truck also take the point's other streams that it has room and time for."""
        world = self._world
        for job in world.city.jobs_at[world.city.place_of[served]]:
            if job in driver.served_here or not self.able(job, [driver]) or driver.pinned:
                continue
            if world.bins.is_empty(job) or self.is_planned(job):
                continue
            jobs = [job, *driver.jobs]
            demand = world.demand(jobs)
            route = self.router.with_unloads(demand, driver.start(demand), jobs)
            if route and route.nodes[0] == job:  # it fits without unloading first
                self.take(Option(driver, route.nodes, 0.0), job)

    def _come_back(self, driver: Driver, job: int) -> None:
        """No sensor will call for what did not fit, so the same truck fetches it."""
        if self._world.bins.is_full(job) and job not in driver.stops:
            driver.follow([job, *driver.stops])


def at_rest(drivers: Iterable[Driver]) -> list[Driver]:
    """Return the trucks that could leave their start now, and have nothing to do."""
    return [driver for driver in drivers if not driver.has_work and driver.takes_orders]
