"""All the trucks, and the ways of giving one of them a single job."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..log.records import Obstacle
from ..model.schema import Ints
from ..model.truck_travel import Profile
from ..model.trucks import TruckKind
from ..solvers.routes import Schedule
from .crew import Start
from .driver import Driver
from .router import Router, obstacle_of
from .world import Demand, World


class Option(NamedTuple):
    """A way to serve one more job: the truck's new stops, and what they add to the cost."""

    driver: Driver
    stops: list[int]
    added_cost: float


class _Running(NamedTuple):
    """A truck's route as it was at one moment, kept for all the insertions tried then."""

    driver: Driver
    demand: Demand
    stops: list[int]
    start: Start
    route: Schedule
    places: Ints
    profile: Profile

    def least_detour_cost(self, place: int) -> float:
        legs, origins, ends = self.profile.legs, self.places[:-1], self.places[1:]
        detours = legs(origins, place).km + legs(place, ends).km - legs(origins, ends).km
        return float(detours.min()) * self.driver.truck.type.cost_per_km


class Fleet:
    def __init__(self, world: World) -> None:
        self._world = world
        self.router = Router(world)
        self.drivers = [Driver(world, self.router, i) for i in range(len(world.city.trucks))]
        self._last_running: dict[Driver, _Running] = {}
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
        stops = (stop for d in self.drivers if d.has_work for stop in (d.bound_for, *d.stops))
        return {stop for stop in stops if stop is not None and self._world.city.is_job(stop)}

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
        planned = self.planned()
        return [job for job in self._world.bins.open if job not in planned]

    def take(self, option: Option, job: int) -> None:
        option.driver.follow(option.stops)
        self._world.bins.note_obstacle(job, None)

    def cheapest_insertion(
        self, demand: Demand, job: int, drivers: Iterable[Driver], below: float = math.inf
    ) -> Option | Obstacle:
        """Find the best position in a running route, or what rules them all out.

        A route is not tried if the detour alone costs more than `below`, or than the best so far.
        """
        running = (d for d in self.able(job, drivers) if d.has_work and d.takes_orders)
        routes = [self._running(demand, driver) for driver in running]
        place = self._world.city.place_of[job]
        detours = [route.least_detour_cost(place) for route in routes]
        best: Option | None = None
        obstacles: list[Obstacle] = []
        for i in sorted(range(len(routes)), key=detours.__getitem__):
            if detours[i] >= min(below, best.added_cost if best else math.inf):
                return best or "cost"
            if not isinstance(found := self._insertion(job, routes[i]), Option):
                obstacles.append(found)
            elif best is None or found.added_cost < best.added_cost:
                best = found
        return best or (max(obstacles, key=obstacles.count) if obstacles else "no_route")

    def cheapest_trip(
        self, demand: Demand, job: int, drivers: Iterable[Driver], at_min: float | None = None
    ) -> Option | None:
        """Find the truck that would serve `job` alone most cheaply, from its start."""
        at_min = self._world.now_min if at_min is None else at_min
        unlike: dict[tuple[object, ...], tuple[Driver, Start]] = {}
        for driver in self.able(job, drivers):
            if driver.crew.is_on_duty(at_min):
                start = driver.crew.start(at_min)
                limits = start.ready_min, start.fixed_cost, start.worked_min, start.breaks
                unlike.setdefault((driver.truck.type.id, start.place, limits), (driver, start))
        trips = [(self._at_least(demand, job, s), d.number, s) for d, s in unlike.values()]
        best: Option | None = None
        for at_least, number, start in sorted(trips):
            if best and at_least >= best.added_cost:
                break
            trip = self.router.finished(demand, start, [job])
            if not trip.faults and (best is None or trip.cost < best.added_cost):
                best = Option(self.drivers[number], trip.nodes, trip.cost)
        return best

    def _at_least(self, demand: Demand, job: int, start: Start) -> float:
        """Estimate a trip from below, by the way through the station that lies farthest off it."""
        city = self._world.city
        legs, place = city.profiles.all[start.profile].legs, city.place_of[job]
        through = legs(place, city.station_places).km + legs(city.station_places, start.end).km
        takers = city.accepts[city.stations.start :, demand.kg[job] > 0]
        home_km = np.where(takers, through[:, None], np.inf).min(axis=0).max(initial=0)
        per_km = city.trucks[start.truck].type.cost_per_km
        return start.fixed_cost + per_km * float(legs(start.place, place).km + home_km)

    def _running(self, demand: Demand, driver: Driver) -> _Running:
        known = self._last_running.get(driver)
        if known and known.demand is demand and known.stops == driver.stops:
            return known
        city, start = self._world.city, driver.offer(demand)
        route = self.router.schedule(demand, start, driver.free_stops)
        if route.faults:  # its bins have outgrown its unloads
            route = self.router.with_unloads(demand, start, city.jobs_among(route.nodes)) or route
        places = np.array([start.place, *(city.place_of[stop] for stop in route.nodes), start.end])
        profile = city.profiles.all[start.profile]
        known = _Running(driver, demand, [*driver.stops], start, route, places, profile)
        self._last_running[driver] = known
        return known

    def _insertion(self, job: int, running: _Running) -> Option | Obstacle:
        driver, demand, _, start, route, *_ = running
        costs, faults = self.router.insertions(demand, start, route.nodes, job)
        if faults.all():
            return obstacle_of(int(faults[np.bitwise_count(faults).argmin()]), start)
        position = int(np.where(faults, np.inf, costs).argmin())
        stops = [*driver.fixed_stops, *route.nodes[:position], job, *route.nodes[position:]]
        return Option(driver, stops, float(costs[position]) - route.cost)

    def _note_drop(self, driver: Driver, job: int, obstacle: Obstacle) -> None:
        self._world.decide("dropped", job, driver.number, obstacle=obstacle)

    def _take_the_rest(self, driver: Driver, served: int) -> None:
        """Let a truck also take the point's other streams that it has room and time for."""
        world = self._world
        for job in world.city.jobs_at[world.city.place_of[served]]:
            if job in driver.served_here or not self.able(job, [driver]) or driver.pinned:
                continue
            if not world.bins.is_empty(job) and job not in self.planned():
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
    return [driver for driver in drivers if driver.takes_orders and not driver.has_work]
