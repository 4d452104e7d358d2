"""Fitting one more job into a running route. In a large city, only what lies near is tried."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..log.records import Obstacle
from ..model.schema import Floats, Ints
from .crew import Start
from .driver import Driver
from .router import Router, obstacle_of
from .world import NO_TRUCK, SLACK, Demand, World

NEAREST_ROUTES = 12
NEAREST_GAPS = 6
ROUTES_AT_FIRST = 4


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
    start: Start
    stops: list[int]
    """Those that may change."""
    places: Ints
    """From its start to its end."""
    room_kg: Floats | None
    """In a large city, by [gap, stream]: what the trip could still take."""
    is_mended: bool


class _Gaps(NamedTuple):
    """Where in a route a job is to be tried: after so many stops."""

    running: _Running
    positions: Ints
    rough_km: float


class Insertions:
    def __init__(self, world: World, router: Router) -> None:
        self._world, self._city, self._router = world, world.city, router
        self._flat = world.city.flat_km @ (1, 1j)  # as complex numbers, whose `abs` is a distance
        self._is_large = world.city.profiles.are_on_demand
        self._known: dict[Driver, _Running] = {}

    def nearest(self, job: int, running: list[Driver]) -> list[Driver]:
        """Return, of many trucks, the few that pass nearest to a job."""
        if len(running) <= NEAREST_ROUTES:
            return running
        city, truck_of = self._city, self._world.truck_of
        here, numbers = self._flat[city.place_of[job]], [driver.number for driver in running]
        least_km = np.full(len(city.trucks), np.inf)
        least_km[numbers] = abs(self._flat[[driver.place for driver in running]] - here)
        planned = np.flatnonzero(truck_of != NO_TRUCK)
        np.minimum.at(
            least_km, truck_of[planned], abs(self._flat[city.stop_places[planned]] - here)
        )
        nearest = least_km[numbers].argsort(kind="stable")[:NEAREST_ROUTES]
        return [running[i] for i in sorted(nearest)]

    def cheapest(
        self, demand: Demand, job: int, drivers: Sequence[Driver], below: float
    ) -> Option | Obstacle:
        """Find the best position, or what rules them all out.

        A route is not tried if the detour alone costs more than `below`, or than the best so far.
        """
        routes = [self._gaps(job, self._running(demand, driver)) for driver in drivers]
        obstacles: list[Obstacle] = ["capacity" for gaps in routes if not len(gaps.positions)]
        routes = [gaps for gaps in routes if len(gaps.positions)]
        batches = [routes]
        if self._is_large:  # farther routes take longer searches
            routes.sort(key=lambda gaps: gaps.rough_km)
            batches = [routes[:ROUTES_AT_FIRST], routes[ROUTES_AT_FIRST:]]
        best: Option | None = None
        for batch in batches:
            detours = self._least_detour_costs(job, batch)
            for i in sorted(range(len(batch)), key=detours.__getitem__):
                if detours[i] >= min(below, best.added_cost if best else math.inf):
                    return best or "cost"
                if not isinstance(found := self._insertion(job, batch[i]), Option):
                    obstacles.append(found)
                elif best is None or found.added_cost < best.added_cost:
                    best = found
            if best:
                return best
        return max(obstacles, key=obstacles.count) if obstacles else "no_route"

    def _running(self, demand: Demand, driver: Driver) -> _Running:
        known = self._known.get(driver)
        if known and known.demand is demand and known.all_stops == driver.stops:
            return known
        known = self._note(driver, demand, driver.offer(demand), driver.free_stops, is_mended=False)
        is_overloaded = known.room_kg is not None and known.room_kg.min() < -SLACK
        return self._mended(known) if is_overloaded else known

    def _mended(self, running: _Running) -> _Running:
        """Place the unloads anew on a route whose bins have outgrown them."""
        driver, demand, _, start, stops, *_ = running
        found = self._router.with_unloads(demand, start, self._city.jobs_among(stops))
        return self._note(driver, demand, start, found.nodes if found else stops, is_mended=True)

    def _note(
        self, driver: Driver, demand: Demand, start: Start, stops: list[int], *, is_mended: bool
    ) -> _Running:
        places = np.array([start.place, *map(self._city.place_of.__getitem__, stops), start.end])
        room_kg = self._room_kg(demand, start, stops) if self._is_large else None
        running = _Running(
            driver, demand, [*driver.stops], start, stops, places, room_kg, is_mended
        )
        self._known[driver] = running
        return running

    def _room_kg(self, demand: Demand, start: Start, stops: list[int]) -> Floats:
        city, rows = self._city, np.array(stops, dtype=np.int64)
        capacity_kg, is_job = city.capacity_kg[start.truck], rows < len(city.jobs)
        kg = np.zeros((len(rows) + 1, len(capacity_kg)))
        kg[0], kg[1:][is_job] = start.load_kg, np.minimum(demand.kg[rows[is_job]], capacity_kg)
        trips = np.zeros(kg.shape, np.int64)
        trips[1:] = city.accepts[rows].cumsum(axis=0)
        trips = trips * len(capacity_kg) + np.arange(len(capacity_kg))
        return capacity_kg - np.bincount(trips.ravel(), kg.ravel())[trips]

    def _gaps(self, job: int, running: _Running) -> _Gaps:
        """Return all gaps, or in a large city the nearest few that have room."""
        if running.room_kg is None:
            return _Gaps(running, np.arange(len(running.stops) + 1), 0.0)
        kg = np.minimum(running.demand.kg[job], self._city.capacity_kg[running.start.truck])
        has_room = (running.room_kg >= kg - SLACK).all(axis=1)
        has_room[-1] &= not kg.any()  # no station follows
        if not len(positions := np.flatnonzero(has_room)):
            return _Gaps(running, positions, math.inf)
        before, after = self._flat[running.places[[positions, positions + 1]]]
        here = self._flat[self._city.place_of[job]]
        detours_km = abs(before - here) + abs(after - here) - abs(after - before)
        nearest = detours_km.argsort(kind="stable")[:NEAREST_GAPS]
        return _Gaps(running, positions[nearest], detours_km[nearest[0]])

    def _least_detour_costs(self, job: int, routes: Sequence[_Gaps]) -> list[float]:
        """Ask for all routes' legs at once, since on roads that takes no longer than for one."""
        place, least_km = self._city.place_of[job], np.zeros(len(routes))
        for profile in {gaps.running.start.profile for gaps in routes}:
            its = [i for i, gaps in enumerate(routes) if gaps.running.start.profile == profile]
            origins, ends = (
                np.concatenate([routes[i].running.places[routes[i].positions + n] for i in its])
                for n in (0, 1)
            )
            legs = self._city.profiles.all[profile].legs
            km: Floats = legs(origins, place).km + legs(place, ends).km - legs(origins, ends).km
            firsts = np.cumsum([0, *(len(routes[i].positions) for i in its[:-1])])
            least_km[its] = np.minimum.reduceat(km, firsts)
        return (least_km * [g.running.driver.truck.type.cost_per_km for g in routes]).tolist()

    def _insertion(self, job: int, gaps: _Gaps) -> Option | Obstacle:
        driver, demand, _, start, stops, *_ = gaps.running
        costs, faults = self._router.insertions(demand, start, stops, job, gaps.positions)
        if faults[-1] and not gaps.running.is_mended:
            gaps = self._gaps(job, self._mended(gaps.running))
            return self._insertion(job, gaps) if len(gaps.positions) else "capacity"
        added, faults = costs[:-1] - costs[-1], faults[:-1]
        if faults.all():
            return obstacle_of(int(faults[np.bitwise_count(faults).argmin()]), start)
        cheapest = int(np.where(faults, np.inf, added).argmin())
        position = gaps.positions[cheapest]
        stops = [*driver.fixed_stops, *stops[:position], job, *stops[position:]]
        return Option(driver, stops, float(added[cheapest]))
