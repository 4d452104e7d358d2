"""Filling the trucks that go out with the visits that are worth most for their time.

The solver serves every stop that it is given, so the stops are chosen around it: first by their
estimated minutes, then again by their detours from the routes found, and last one at a time, until
the shifts are full.
"""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from ...day.driver import Driver
from ...day.fleet import Fleet
from ...day.planning import Planner, Routes
from ...day.trimming import with_job
from ...day.world import SLACK, World
from ...model.schema import Floats, Ints
from ...solvers.routes import Schedule
from .week import Opening, WeekChoice

_EFFORTS = 0.02, 0.08
"""Of the two searches, as shares of what other policies spend on one of their size."""
_MOST_MISSES = 6
"""For each truck: so many stops in a row that do not fit end the filling."""
_MOST_GIVING_WAY = 3
"""Stops, to one that is worth more."""
_NEAREST_ROUTES = 2


class Loading:
    """One shift's routes in the making. Its arrays are by the city's jobs."""

    def __init__(
        self,
        world: World,
        fleet: Fleet,
        planner: Planner,
        jobs: Ints,
        choice: WeekChoice,
        going: Sequence[tuple[Driver, Opening]],
    ) -> None:
        self._world = world
        self._router = fleet.router
        self._planner = planner
        self._jobs = jobs
        self._openings = [opening for _, opening in going]
        self._handling = self._openings[0].handling
        self._kg = choice.kg.sum(axis=1)
        self._demand = world.demand()
        self._demand.kg[jobs] = choice.kg
        self._demand.wait_cost_per_min[jobs] = choice.delay_cost_per_min
        self._starts = {driver: driver.start(self._demand) for driver, _ in going}
        can_serve = np.any([opening.can_serve for opening in self._openings], axis=0)
        self._worth = np.zeros(len(world.city.jobs))
        self._worth[jobs] = np.where(can_serve, choice.worth, 0.0)
        self.urgency = np.zeros(len(world.city.jobs))
        """What a visit saves for each minute that it takes, less its own cost."""

    def routes(self) -> Routes:
        routes: Routes = {driver: [] for driver in self._starts}
        drive_min = self._handling.drive_min
        room_min: float = sum(
            opening.minutes + opening.handling.trip_min / 2 for opening in self._openings
        )
        for effort in _EFFORTS:
            self._rank(drive_min)
            chosen = self._best_that_fit(drive_min, room_min)
            if not chosen:
                break
            wanted = {*chosen, *self._world.city.stations}
            begun = {driver: [s for s in stops if s in wanted] for driver, stops in routes.items()}
            routes = self._planner.propose(self._demand, chosen, begun, effort).routes
            drive_min = self._detours_min(routes)
            room_min = self._room_min(routes, drive_min)
        self._rank(drive_min)
        return self._filled(routes)

    def _rank(self, drive_min: Floats) -> None:
        handling, kg = self._handling._replace(drive_min=drive_min), self._kg
        saved = self._worth[self._jobs] - handling.cost(kg)
        self.urgency[self._jobs] = saved / (handling.minutes(kg) + SLACK)

    def _best_that_fit(self, drive_min: Floats, room_min: float) -> list[int]:
        """Return as many of the most urgent jobs as save most. Trips to a station come whole."""
        handling = self._handling
        urgency = self.urgency[self._jobs]
        order = np.argsort(-urgency, kind="stable")[: np.count_nonzero(urgency > 0)]
        minutes = self._minutes_so_far(order, drive_min)
        driven_cost = drive_min * (handling.cost_per_min_driven - handling.wage_per_min)
        saved = np.cumsum((self._worth[self._jobs] - driven_cost)[order])
        saved -= minutes * handling.wage_per_min
        fitting = max(1, np.count_nonzero(minutes <= room_min))
        return self._jobs[order[: saved[:fitting].argmax() + 1]].tolist() if len(order) else []

    def _minutes_so_far(self, order: Ints, drive_min: Floats) -> Floats:
        """Return how long the first, the first two and so on of some of `_jobs` take."""
        handling = self._handling
        loads = np.cumsum((handling.loads_per_kg * self._kg)[order])
        trips = np.maximum(np.ceil(loads), len(self._starts))
        return np.cumsum((handling.stay_min + drive_min)[order]) + trips * handling.trip_min

    def _detours_min(self, routes: Routes) -> Floats:
        """Return, for each of `_jobs`, its detour from between the two nearest other stops."""
        city = self._world.city
        stops = np.array(city.jobs_among(*routes.values()), dtype=np.int64)
        if len(stops) < 3:
            return self._handling.drive_min
        stops_km = city.flat_km[city.stop_places[stops]]
        distances_km, nearest = KDTree(stops_km).query(
            city.flat_km[city.stop_places[self._jobs]], 3
        )
        is_on_route = np.isin(self._jobs, stops)[:, None]
        distances_km = np.where(is_on_route, distances_km[:, 1:], distances_km[:, :2])
        one, other = np.where(is_on_route, nearest[:, 1:], nearest[:, :2]).T
        direct_km = np.linalg.norm(stops_km[one] - stops_km[other], axis=1)
        travel = city.scenario.travel
        return (distances_km.sum(axis=1) - direct_km) * travel.detour / travel.speed_kmh * 60

    def _room_min(self, routes: Routes, drive_min: Floats) -> float:
        """Return the minutes that the routes' stops are estimated at, and those left over."""
        served = np.flatnonzero(np.isin(self._jobs, self._world.city.jobs_among(*routes.values())))
        room_min = float(self._minutes_so_far(served, drive_min)[-1]) if len(served) else 0.0
        for (driver, start), opening in zip(self._starts.items(), self._openings, strict=True):
            if not routes[driver]:
                room_min += opening.minutes
                continue
            route = self._router.schedule(self._demand, start, routes[driver])
            break_min = sum(minutes for _, _, minutes in start.breaks)
            break_min -= float(route.times["rest_min"].sum())  # what a longer route would owe
            allowed_min = min(start.due_min - start.ready_min, start.longest_min)
            room_min += allowed_min - route.used_min(allowed_min, start.longest_km) - break_min
        return room_min

    def _filled(self, routes: Routes) -> Routes:
        """Offer the routes the most urgent jobs that are left. Less urgent ones may give way."""
        city = self._world.city
        schedules = {
            driver: self._router.schedule(self._demand, self._starts[driver], stops)
            for driver, stops in routes.items()
            if stops
        }
        urgency = self.urgency[self._jobs]
        order = self._jobs[np.argsort(-urgency, kind="stable")[: np.count_nonzero(urgency > 0)]]
        served = set(city.jobs_among(*routes.values()))
        misses = 0
        for job in (job for job in order.tolist() if job not in served):
            misses += 1
            for driver in self._nearest(job, schedules):
                if longer := self._with_job(driver, schedules[driver], job):
                    schedules[driver] = longer
                    misses = 0
                    break
            if misses >= _MOST_MISSES * len(schedules):
                break
        return {driver: schedule.nodes for driver, schedule in schedules.items()}

    def _nearest(self, job: int, schedules: dict[Driver, Schedule]) -> list[Driver]:
        city = self._world.city
        here_km = city.flat_km[city.place_of[job]]

        def distance_km(driver: Driver) -> float:
            stops_km = city.flat_km[city.stop_places[city.jobs_among(schedules[driver].nodes)]]
            return float(np.linalg.norm(stops_km - here_km, axis=1).min())

        able = [driver for driver in schedules if driver.truck.type.id in city.jobs[job].trucks]
        return sorted(able, key=distance_km)[:_NEAREST_ROUTES]

    def _with_job(self, driver: Driver, route: Schedule, job: int) -> Schedule | None:
        """Return the route with one more job, if that is worth more than what must give way."""
        start = self._starts[driver]
        longer = with_job(
            self._router, self._demand, start, route.nodes, job, self.urgency, _MOST_GIVING_WAY
        )
        return longer if longer and self._saved(longer) > self._saved(route) + SLACK else None

    def _saved(self, route: Schedule) -> float:
        """Return what a route's visits are worth, less its cost.

        The route is charged for its delays from now on, and the worth is that at mid-shift.
        """
        jobs = self._world.city.jobs_among(route.nodes)
        half_shift_min = self._openings[0].middle_min - self._world.now_min
        delay_cost = self._demand.wait_cost_per_min[jobs].sum() * half_shift_min
        return float(self._worth[jobs].sum() + delay_cost) - route.cost
