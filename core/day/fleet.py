"""All the trucks, and the ways of giving one of them a single job."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter

import numpy as np

from ..log.records import Obstacle
from ..model.trucks import TruckKind
from .crew import Start
from .driver import Driver
from .insertion import Insertions
from .insertion import Option as Option
from .router import Router
from .world import NO_TRUCK, Demand, World

HANDIEST_OF_A_TYPE = 12
_has_work = attrgetter("has_work")


class Fleet:
    def __init__(self, world: World) -> None:
        self._world = world
        self.router = Router(world)
        self.drivers = [Driver(world, self.router, i) for i in range(len(world.city.trucks))]
        self._ends = np.array([(t.start, t.end) for t in world.city.trucks], int).reshape(-1, 2)
        self._insertions = Insertions(world, self.router)
        for driver in self.drivers:
            driver.on_drop = self._note_drop
            driver.on_served = self._take_the_rest if world.has_sensors else self._come_back

    def of_kind(self, *kinds: TruckKind) -> list[Driver]:
        return [driver for driver in self.drivers if driver.truck.type.kind in kinds]

    def able(self, job: int, drivers: Iterable[Driver]) -> list[Driver]:
        """Return the trucks that have the compartments and the skills for `job`."""
        kinds = self._world.city.jobs[job].trucks
        return [driver for driver in drivers if driver.truck.type.id in kinds]

    def planned(self) -> set[int]:
        """Return the jobs that are on some route."""
        return set(np.flatnonzero(self._world.truck_of != NO_TRUCK).tolist())

    def is_planned(self, job: int) -> bool:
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
        """Return the jobs that have called and are on no route, oldest first."""
        called = np.fromiter(self._world.bins.open, np.int64)
        return called[self._world.truck_of[called] == NO_TRUCK].tolist()

    def running_near(self, job: int, drivers: Iterable[Driver]) -> list[Driver]:
        """Return the running trucks that could take `job`: of many, those that pass nearest."""
        running = [d for d in self.able(job, filter(_has_work, drivers)) if d.takes_orders]
        return self._insertions.nearest(job, running)

    def handiest(self, job: int, drivers: Iterable[Driver]) -> list[Driver]:
        """Return the trucks that could make a trip for `job`: of many, the likely cheapest."""
        able, by_type = self.able(job, drivers), defaultdict[str, list[int]](list)
        if len(able) <= HANDIEST_OF_A_TYPE:
            return able
        for driver in able:
            by_type[driver.truck.type.id].append(driver.number)
        city, now, kept = self._world.city, self._world.now_min, list[int]()
        for numbers in map(np.array, by_type.values()):
            kind, (starts, ends) = city.trucks[numbers[0]].type, self._ends[numbers].T
            costs = kind.cost_per_km * city.rough_trip_km(
                starts, city.flat_km[city.place_of[job]], ends
            )
            if kind.fixed_cost and kind.fixed_cost_per == "day":
                crews = (self.drivers[number].crew for number in numbers.tolist())
                costs += [0.0 if crew.is_paid_for(now) else kind.fixed_cost for crew in crews]
            kept += numbers[costs.argsort(kind="stable")[:HANDIEST_OF_A_TYPE]].tolist()
        return [self.drivers[number] for number in sorted(kept)]

    def demand_with(self, job: int, drivers: Iterable[Driver]) -> Demand:
        """Return the demand of just one job and of some trucks' routes."""
        stops = [stop for d in drivers for stop in (d.bound_for, *d.stops) if stop is not None]
        return self._world.demand(self._world.city.jobs_among([job], stops))

    def take(self, option: Option, job: int) -> None:
        option.driver.follow(option.stops)
        self._world.bins.note_obstacle(job, None)

    def cheapest_insertion(
        self, demand: Demand, job: int, drivers: Iterable[Driver], below: float = math.inf
    ) -> Option | Obstacle:
        """Find the best position in a running route with a detour `below`, or what bars all."""
        return self._insertions.cheapest(demand, job, self.running_near(job, drivers), below)

    def cheapest_trip(
        self, demand: Demand, job: int, drivers: Iterable[Driver], at_min: float | None = None
    ) -> Option | None:
        """Find the truck that would serve `job` alone most cheaply, from its start."""
        at_min = self._world.now_min if at_min is None else at_min
        unlike: dict[tuple[object, ...], Start] = {}
        for driver in self.handiest(job, drivers):
            if driver.crew.is_on_duty(at_min):
                start = driver.crew.start(at_min)
                limits = start.ready_min, start.fixed_cost, start.worked_min, start.breaks
                unlike.setdefault((driver.truck.type.id, start.place, limits), start)
        best: Option | None = None
        hopeless = set[tuple[object, ...]]()
        for at_least, start in sorted(self._bounded(demand, job, [*unlike.values()])):
            if best and at_least >= best.added_cost:
                break
            kind = self._world.city.trucks[start.truck].type.id
            if (key := (kind, start.place, start.ready_min, start.breaks)) in hopeless:
                continue  # it differs from another only in what it costs
            if (trip := self.router.finished(demand, start, [job])).faults:
                hopeless.add(key)
            elif best is None or trip.cost < best.added_cost:
                best = Option(self.drivers[start.truck], trip.nodes, trip.cost)
        return best

    def _bounded(
        self, demand: Demand, job: int, starts: Sequence[Start]
    ) -> Iterable[tuple[float, Start]]:
        """Estimate trips from below, by the way through the station that lies farthest off each."""
        city = self._world.city
        place, stations = city.place_of[job], city.station_places[:, None]
        takers = city.accepts[city.stations.start :, demand.kg[job] > 0]
        for profile in {start.profile for start in starts}:
            legs, its = city.profiles.all[profile].legs, [s for s in starts if s.profile == profile]
            through = legs(place, stations).km + legs(stations, [start.end for start in its]).km
            home_km = np.where(takers[..., None], through[:, None], np.inf).min(axis=0)
            km = legs([start.place for start in its], place).km + home_km.max(axis=0, initial=0)
            for start, trip_km in zip(its, km.tolist(), strict=True):
                yield start.fixed_cost + city.trucks[start.truck].type.cost_per_km * trip_km, start

    def _note_drop(self, driver: Driver, job: int, obstacle: Obstacle) -> None:
        self._world.decide("dropped", job, driver.number, obstacle=obstacle)

    def _take_the_rest(self, driver: Driver, served: int) -> None:
        """Let a truck also take the point's other streams that it has room and time for."""
        world = self._world
        for job in world.city.jobs_at[world.city.place_of[served]]:
            if job in driver.served_here or not self.able(job, [driver]) or driver.pinned:
                continue
            if not world.bins.is_empty(job) and not self.is_planned(job):
                demand = world.demand(jobs := [job, *driver.jobs])
                found = self.router.with_unloads(demand, driver.start(demand), jobs)
                if found and found.nodes[0] == job:
                    self.take(Option(driver, found.nodes, 0.0), job)

    def _come_back(self, driver: Driver, job: int) -> None:
        """No sensor will call for what did not fit, so the same truck fetches it."""
        if self._world.bins.is_full(job) and job not in driver.stops:
            driver.follow([job, *driver.stops])


def at_rest(drivers: Iterable[Driver]) -> list[Driver]:
    """Return the trucks that could leave their start now, and have nothing to do."""
    return [driver for driver in drivers if not driver.has_work and driver.takes_orders]
