"""Fitting one more job into a running route.

A route of n stops has n + 1 *gaps* where the job could go. The route rules price each gap exactly,
but asking them is slow, so routes are tried in the order of their least detour, until a detour
alone costs more than the best price so far.

In a city too large for a matrix even a detour takes a road search. There, straight lines first
pick a few routes, and in each a few gaps whose trip has room for the job.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..log.records import Obstacle
from ..model.geo import detour_km
from ..model.schema import Floats, Ints
from ..model.truck_travel import Places
from .crew import Start
from .driver import Driver
from .router import Router, obstacle_of
from .world import NO_TRUCK, SLACK, Demand, World

NEAREST_ROUTES = 12
"""How many running routes are considered for a job."""
NEAREST_GAPS = 6
"""In a large city, how many gaps of each route are tried."""
ROUTES_AT_FIRST = 4
"""In a large city, how many routes are tried first. The rest are tried only if these fail."""


class Option(NamedTuple):
    """A way to serve one more job: the truck's new stops, and what they add to the cost."""

    driver: Driver
    stops: list[int]
    added_cost: float


class _Running(NamedTuple):
    """A truck's route as it was at one moment, kept for all the insertions tried then."""

    driver: Driver
    demand: Demand
    all_stops: list[int]
    """The driver's stops then. If they or the demand have changed since, this is out of date."""
    start: Start
    stops: list[int]
    """Those that may change."""
    places: Ints
    """From its start to its end."""
    room_kg: Floats | None
    """In a large city, by [gap, stream]: what the trip could still take."""
    is_mended: bool
    """Whether its unloads have been placed anew."""


class _Gaps(NamedTuple):
    """Where in a route a job is to be tried: after so many stops."""

    running: _Running
    positions: Ints
    rough_km: float
    """In a large city, the least of their detours as the crow flies."""


class Insertions:
    """Finds insertions, and remembers what it has worked out about each running route."""

    def __init__(self, world: World, router: Router) -> None:
        self._world = world
        self._city = world.city
        self._router = router
        self._flat = world.city.flat_km @ (1, 1j)  # as complex numbers, whose `abs` is a distance
        self._is_large = world.city.profiles.are_on_demand
        self._known: dict[Driver, _Running] = {}

    def nearest(self, job: int, running: list[Driver]) -> list[Driver]:
        """Return, of many trucks, the few that pass nearest to a job."""
        if len(running) <= NEAREST_ROUTES:
            return running
        city = self._city
        truck_of = self._world.truck_of
        place = city.place_of[job]
        numbers = [driver.number for driver in running]
        least_km = np.full(len(city.trucks), np.inf)
        least_km[numbers] = self._straight_km([driver.place for driver in running], place)
        planned = np.flatnonzero(truck_of > NO_TRUCK)
        planned_km = self._straight_km(city.stop_places[planned], place)
        np.minimum.at(least_km, truck_of[planned], planned_km)
        nearest = least_km[numbers].argsort(kind="stable")[:NEAREST_ROUTES]
        return [running[i] for i in sorted(nearest)]

    def cheapest(
        self, demand: Demand, job: int, drivers: Sequence[Driver], below: float
    ) -> Option | Obstacle:
        """Find the best position, or else the obstacle that most of the routes meet.

        A route is not tried if the detour alone costs more than `below`, or than the best so far.
        """
        routes = [self._gaps(job, self._running(demand, driver)) for driver in drivers]
        obstacles: list[Obstacle] = ["capacity" for gaps in routes if not len(gaps.positions)]
        with_room = [gaps for gaps in routes if len(gaps.positions)]
        for batch in self._batches(with_room):
            best: Option | None = None
            detour_costs = self._least_detour_costs(job, batch)
            for i in sorted(range(len(batch)), key=detour_costs.__getitem__):
                if detour_costs[i] >= min(below, best.added_cost if best else math.inf):
                    return best or "cost"
                found = self._insertion(job, batch[i])
                if not isinstance(found, Option):
                    obstacles.append(found)
                elif best is None or found.added_cost < best.added_cost:
                    best = found
            if best:
                return best
        return max(obstacles, key=obstacles.count) if obstacles else "no_route"

    def _straight_km(self, origins: Places, destinations: Places) -> Floats:
        return abs(self._flat[origins] - self._flat[destinations])

    def _batches(self, routes: list[_Gaps]) -> list[list[_Gaps]]:
        """Return the routes to try first, and those to try only if none of them will do."""
        if not self._is_large:
            return [routes]
        nearest_first = sorted(routes, key=lambda gaps: gaps.rough_km)
        return [nearest_first[:ROUTES_AT_FIRST], nearest_first[ROUTES_AT_FIRST:]]

    def _running(self, demand: Demand, driver: Driver) -> _Running:
        """Return a truck's route, from memory if nothing has changed."""
        known = self._known.get(driver)
        if known and known.demand is demand and known.all_stops == driver.stops:
            return known
        start = driver.offer(demand)
        running = self._remember(driver, demand, start, driver.free_stops, is_mended=False)
        is_overloaded = running.room_kg is not None and running.room_kg.min() < -SLACK
        return self._mended(running) if is_overloaded else running

    def _mended(self, running: _Running) -> _Running:
        """Place the unloads anew on a route whose bins have outgrown them."""
        jobs = self._city.jobs_among(running.stops)
        route = self._router.with_unloads(running.demand, running.start, jobs)
        stops = route.nodes if route else running.stops
        return self._remember(running.driver, running.demand, running.start, stops, is_mended=True)

    def _remember(
        self, driver: Driver, demand: Demand, start: Start, stops: list[int], *, is_mended: bool
    ) -> _Running:
        place_of = self._city.place_of
        self._known[driver] = _Running(
            driver=driver,
            demand=demand,
            all_stops=list(driver.stops),
            start=start,
            stops=stops,
            places=np.array([start.place, *[place_of[stop] for stop in stops], start.end]),
            room_kg=self._room_kg(demand, start, stops) if self._is_large else None,
            is_mended=is_mended,
        )
        return self._known[driver]

    def _room_kg(self, demand: Demand, start: Start, stops: list[int]) -> Floats:
        """Return, by [gap, stream], how much more fits between the unloads before and after."""
        city = self._city
        capacity_kg = city.capacity_kg[start.truck]
        streams = len(capacity_kg)
        rows = np.array(stops, dtype=np.int64)
        is_job = rows < len(city.jobs)
        # What comes aboard just before each gap.
        loaded_kg = np.zeros((len(rows) + 1, streams))
        loaded_kg[0] = start.load_kg
        loaded_kg[1:][is_job] = np.minimum(demand.kg[rows[is_job]], capacity_kg)
        # Each stream's trips end at the stations that take it. All trips get different numbers.
        unloads_before = np.zeros(loaded_kg.shape, np.int64)
        unloads_before[1:] = city.accepts[rows].cumsum(axis=0)
        trip = unloads_before * streams + np.arange(streams)
        trip_kg = np.bincount(trip.ravel(), loaded_kg.ravel())
        return capacity_kg - trip_kg[trip]

    def _gaps(self, job: int, running: _Running) -> _Gaps:
        """Return all gaps, or in a large city the nearest few that have room."""
        if running.room_kg is None:
            return _Gaps(running, np.arange(len(running.stops) + 1), 0.0)
        kg = np.minimum(running.demand.kg[job], self._city.capacity_kg[running.start.truck])
        has_room = (running.room_kg >= kg - SLACK).all(axis=1)
        if kg.any():
            has_room[-1] = False  # no station follows the last gap
        positions = np.flatnonzero(has_room)
        if not len(positions):
            return _Gaps(running, positions, math.inf)
        before = running.places[positions]
        after = running.places[positions + 1]
        detours_km = detour_km(self._straight_km, before, self._city.place_of[job], after)
        nearest = detours_km.argsort(kind="stable")[:NEAREST_GAPS]
        return _Gaps(running, positions[nearest], detours_km[nearest[0]])

    def _least_detour_costs(self, job: int, routes: Sequence[_Gaps]) -> list[float]:
        """Return, for each route, what the distance of its shortest detour to `job` costs."""
        least_km = np.zeros(len(routes))
        for profile in {gaps.running.start.profile for gaps in routes}:
            rows = [i for i, gaps in enumerate(routes) if gaps.running.start.profile == profile]
            least_km[rows] = self._least_detours_km(job, [routes[i] for i in rows], profile)
        costs_per_km = [gaps.running.driver.truck.type.cost_per_km for gaps in routes]
        return (least_km * costs_per_km).tolist()

    def _least_detours_km(self, job: int, routes: Sequence[_Gaps], profile: int) -> Floats:
        """Measure all the routes' gaps at once, which on roads takes no longer than for one."""
        legs = self._city.profiles.all[profile].legs

        def driven_km(origins: Places, destinations: Places) -> Floats:
            return legs(origins, destinations).km

        before = np.concatenate([gaps.running.places[gaps.positions] for gaps in routes])
        after = np.concatenate([gaps.running.places[gaps.positions + 1] for gaps in routes])
        detours_km = detour_km(driven_km, before, self._city.place_of[job], after)
        first_gaps = np.cumsum([0, *(len(gaps.positions) for gaps in routes[:-1])])
        return np.minimum.reduceat(detours_km, first_gaps)

    def _insertion(self, job: int, gaps: _Gaps) -> Option | Obstacle:
        """Ask the route rules for the cheapest of some gaps."""
        running = gaps.running
        costs, faults = self._router.insertions(
            running.demand, running.start, running.stops, job, gaps.positions
        )
        # The last of each is for the route without the job.
        is_already_broken = faults[-1]
        if is_already_broken and not running.is_mended:
            gaps = self._gaps(job, self._mended(running))
            return self._insertion(job, gaps) if len(gaps.positions) else "capacity"
        added_costs = costs[:-1] - costs[-1]
        faults = faults[:-1]
        if faults.all():
            fewest_faults = faults[np.bitwise_count(faults).argmin()]
            return obstacle_of(int(fewest_faults), running.start)
        cheapest = int(np.where(faults, np.inf, added_costs).argmin())
        stops = list(running.stops)
        stops.insert(gaps.positions[cheapest], job)
        driver = running.driver
        return Option(driver, driver.fixed_stops + stops, float(added_costs[cheapest]))
