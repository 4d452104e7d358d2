"""Carrying out the planner's actions.

An action is a timed entry in the scenario, such as a breakdown at 13:10. When its time comes it is
either done or refused, and a decision in the log says which. The checks come first, so that a
refused action changes nothing.
"""

import numpy as np

from ..log.records import Obstacle
from ..model.actions import (
    Action,
    AddPickup,
    BreakDown,
    ChangeSettings,
    CloseStation,
    MoveStop,
    ReportFull,
)
from ..solvers.routes import Fault
from .agenda import Phase
from .driver import Driver
from .fleet import Fleet
from .planning import Planner
from .router import TIME_FAULTS, obstacle_of
from .world import Demand, World


class RefusedError(Exception):
    """An action cannot be done. It becomes a decision in the log, and never leaves this module."""

    def __init__(self, obstacle: Obstacle, place: int | None = None, truck: int | None = None):
        self.obstacle = obstacle
        self.place = place
        self.truck = truck


class Interventions:
    """Applies actions to a running day. Each comes with its number in `Scenario.actions`."""

    def __init__(self, world: World, fleet: Fleet, planner: Planner) -> None:
        self._world = world
        self._fleet = fleet
        self._planner = planner

    def apply(self, action: Action, number: int) -> None:
        """Do `action` now, or write down the rule that forbids it."""
        try:
            match action:
                case ChangeSettings():
                    self._change_settings(action, number)
                case ReportFull():
                    self._report_full(action, number)
                case AddPickup():
                    self._add_pickup(action, number)
                case BreakDown():
                    self._break_down(action, number)
                case CloseStation():
                    self._close_station(action, number)
                case MoveStop():
                    self._move_stop(action, number)
        except RefusedError as refusal:
            self._world.decide(
                "refused", refusal.place, refusal.truck, obstacle=refusal.obstacle, action=number
            )

    def _change_settings(self, action: ChangeSettings, number: int) -> None:
        self._world.decide("settings", action=number)
        self._world.interval_min = action.interval_min or self._world.interval_min
        self._world.bins.set_thresholds(action.thresholds)

    def _report_full(self, action: ReportFull, number: int) -> None:
        point = self._point(action.point)
        jobs = self._with_waste(point)
        self._world.decide("report_full", point, action=number)
        self._call(jobs)

    def _add_pickup(self, action: AddPickup, number: int) -> None:
        world = self._world
        point = world.city.index[action.id]
        kg = np.array(world.city.places[point].bin_kg)
        world.decide("pickup", point, action=number, kg=kg.sum())
        for job in world.city.jobs_at[point]:
            world.bins.put(job, kg * world.city.job_streams[job])
        self._call(world.city.jobs_at[point])

    def _call(self, jobs: list[int]) -> None:
        """Raise requests. If the policy lets them wait without a word, say so."""
        decisions = self._world.records.decisions
        decided_before = len(decisions)
        for job in jobs:
            self._world.bins.call(job)
        if len(decisions) == decided_before and not self._fleet.planned().issuperset(jobs):
            self._world.decide("deferred", jobs[0])

    def _break_down(self, action: BreakDown, number: int) -> None:
        world = self._world
        driver = self._driver(action.truck)
        load_kg = driver.load_kg.sum()
        jobs = driver.break_down(action.repair_min, out_until_min=world.tomorrow_min)
        world.decide("breakdown", truck=driver.number, action=number, points=len(jobs), kg=load_kg)
        self._planner.optimize("replanned", jobs, self._fleet.drivers)

    def _close_station(self, action: CloseStation, number: int) -> None:
        world = self._world
        router = self._fleet.router
        ids = [station.id for station in world.scenario.stations]
        if action.station not in ids:
            raise RefusedError("unknown")
        station = world.city.stations[ids.index(action.station)]
        world.hours.close(station, world.now_min + action.for_min)
        router.list_ways_anew()
        until_min = world.hours.closed_until_min[station]
        world.decide("close_station", station, action=number, until_min=until_min)
        if world.has_sensors:
            world.agenda.add(until_min, Phase.REVIEW, self._planner.catch_up)
        demand = world.demand()
        for driver in self._fleet.drivers:
            if station in driver.stops:
                found = router.with_unloads(demand, driver.start(demand), driver.jobs)
                driver.follow(found.nodes if found else driver.stops)

    def _move_stop(self, action: MoveStop, number: int) -> None:
        world = self._world
        demand = world.demand()
        point = self._point(action.point)
        target = self._driver(action.truck)
        jobs = self._movable(point, target)
        order = [job for job in target.jobs if job not in jobs]
        position = len(order)
        if action.before:
            places = [world.city.place_of[job] for job in order]
            before = self._point(action.before)
            if before not in places:
                raise RefusedError("too_late", point, target.number)
            position = places.index(before)
        order[position:position] = jobs

        routes = {target: self._with_unloads(demand, target, order, point)}
        for source in self._fleet.drivers:
            if source is not target and not set(jobs).isdisjoint(source.stops):
                routes[source] = self._without(demand, source, jobs)
        added = sum(
            self._cost(demand, driver, stops) - self._cost(demand, driver, driver.stops)
            for driver, stops in routes.items()
        )

        for driver, stops in routes.items():
            driver.follow(stops)
        for job in jobs:
            target.pin(job)
            world.bins.note_obstacle(job, None)
        world.decide("moved", point, target.number, action=number, added=added)

    def _without(self, demand: Demand, driver: Driver, jobs: list[int]) -> list[int]:
        """Return a truck's stops less some jobs, with the unloads that the rest then need."""
        rest = [stop for stop in driver.stops if stop not in jobs]
        kept_jobs = self._world.city.jobs_among(rest)
        route = self._fleet.router.with_unloads(demand, driver.start(demand), kept_jobs)
        return route.nodes if route else rest

    def _movable(self, point: int, target: Driver) -> list[int]:
        """Return the point's jobs that `target` can take over."""
        fleet = self._fleet
        all_jobs = self._with_waste(point, target.number)
        jobs = [job for job in all_jobs if fleet.able(job, [target])]
        if not jobs:
            city = self._world.city
            carries = city.capacity_kg[target.number] @ city.job_streams[all_jobs].any(axis=0)
            raise RefusedError("unskilled" if carries else "capacity", point, target.number)
        if any(driver.bound_for in jobs for driver in fleet.drivers):
            raise RefusedError("too_late", point, target.number)
        if not target.takes_orders:
            raise RefusedError("off_duty", point, target.number)
        return jobs

    def _with_unloads(
        self, demand: Demand, driver: Driver, order: list[int], point: int
    ) -> list[int]:
        """Return the stops that serve jobs in this `order`, or refuse to move `point`."""
        router = self._fleet.router
        start = driver.start(demand)
        if found := router.with_unloads(demand, start, order):
            return found.nodes
        if not router.finished(demand, start, order).faults & TIME_FAULTS:
            # There is time for the jobs, but not for the unloads between them.
            raise RefusedError(obstacle_of(Fault.DUE, start), point, driver.number)
        raise RefusedError(router.why_late(demand, start, order), point, driver.number)

    def _cost(self, demand: Demand, driver: Driver, stops: list[int]) -> float:
        """Return what the rest of a truck's tour would cost with these stops."""
        if not (driver.on_tour or self._world.city.jobs_among(stops)):
            return 0.0
        return self._fleet.router.schedule(demand, driver.start(demand), stops).cost

    def _with_waste(self, point: int, truck: int | None = None) -> list[int]:
        """Return the point's jobs that have something to collect."""
        jobs = [j for j in self._world.city.jobs_at[point] if not self._world.bins.is_empty(j)]
        if not jobs:
            raise RefusedError("empty", point, truck)
        return jobs

    def _point(self, point_id: str) -> int:
        """Return the number of a point, or of a pickup that has already appeared."""
        city = self._world.city
        point = city.index.get(point_id)
        if point is None or point >= city.point_count:
            raise RefusedError("unknown")
        if city.places[point].from_min > self._world.now_min:
            raise RefusedError("unknown")
        return point

    def _driver(self, truck_id: str) -> Driver:
        for driver in self._fleet.drivers:
            if driver.truck.id == truck_id:
                return driver
        raise RefusedError("unknown")
