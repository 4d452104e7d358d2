"""Optimizing many jobs at once, with the scenario's solver."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..log.records import DecisionKind, Obstacle
from .agenda import Phase
from .crew import Start
from .driver import Driver
from .fleet import Fleet, at_rest
from .obstacles import Obstacles
from .regions import Region, regions_of
from .searches import Route, Searches
from .world import SLACK, Demand, World

_MOST_SECOND_TRIES = 4
_SPARE_PER_MINUTE_OF_STAY = 6
_OF_THE_HOUR: tuple[Obstacle, ...] = "window", "station_closed", "station_full"
_OUTLASTS: dict[Obstacle | None, tuple[Obstacle, ...]] = {
    "no_shift": ("no_truck", "queue", *_OF_THE_HOUR),
    "station_closed": ("station_full",),
}
"""What stays a request's reason after hours, since that is why the day did not serve it."""

Routes = dict[Driver, list[int]]


class Proposal(NamedTuple):
    routes: Routes
    """What is to follow each truck's fixed stops."""
    unserved: list[int]
    cost: float


class Planner:
    def __init__(self, world: World, fleet: Fleet, searches: Searches) -> None:
        self._world, self._fleet, self._searches = world, fleet, searches
        self.obstacles = Obstacles(world, fleet)
        self._alarms_min: set[float] = set()
        self._waits: dict[int, tuple[int, Obstacle, float]] = {}
        """By job: its request, the reason given, and the time before which no truck can come."""

    def optimize(
        self,
        kind: DecisionKind,
        jobs: Sequence[int],
        drivers: Sequence[Driver],
        share_of_effort: float = 1.0,
    ) -> None:
        """Plan `jobs` for `drivers`, and what they cannot take for any other truck at rest."""
        if not jobs:
            return
        halves_min = [driver.crew.half_shift_min() for driver in drivers if kind == "shift"]
        fleet, demand = self._fleet, self._world.demand(ahead_min=max(halves_min, default=0.0))
        left = self._plan(kind, demand, jobs, drivers, share_of_effort)
        if not left:
            return
        asked = set(drivers)
        others = [driver for driver in at_rest(fleet.drivers) if driver not in asked]
        left = self._plan(kind if left == list(jobs) else "replanned", demand, left, others)
        idle, demand, bins = at_rest(fleet.drivers), self._world.demand(), self._world.bins
        for job in left:  # a search may miss a truck that could take part of a heap
            if self._has_to_wait(job):
                continue
            able = self.obstacles.in_range(demand, job, idle)
            if trip := fleet.cheapest_trip(demand, job, able):
                fleet.take(trip, job)
                idle.remove(trip.driver)
                self._world.decide("dispatched", job, trip.driver.number, added=trip.added_cost)
            elif able or job not in bins.open or bins.obstacle(job) != "no_truck":
                self.leave_unplanned(demand, job)

    def overdue(self) -> list[int]:
        """Return the requests that were given back, or that no plan had room for."""
        return [job for job in self._fleet.queue() if self._world.bins.obstacle(job)]

    def catch_up(self) -> None:
        """Offer the overdue requests to the trucks that are not out."""
        world = self._world
        if world.now_min < world.city.calendar.end_min:
            at_home = [driver for driver in self._fleet.drivers if not driver.on_tour]
            self.optimize("replanned", self.overdue(), at_home)

    def propose(
        self,
        demand: Demand,
        jobs: Sequence[int],
        in_hand: Mapping[Driver, Sequence[int]],
        share_of_effort: float = 1.0,
    ) -> Proposal:
        """Search for routes through `jobs` for the trucks of `in_hand`, starting from it."""
        router, effort = self._fleet.router, self._world.scenario.effort * share_of_effort
        starts = {driver: driver.offer(demand) for driver in in_hand}
        begun = {start.truck: in_hand[driver] for driver, start in starts.items()}
        found = self._search(demand, jobs, [*starts.values()], begun, effort)
        routes = Routes()
        for driver, start in starts.items():
            if start.truck in found:
                routes[driver] = found[start.truck].stops
            else:  # however late it is, it has to unload
                is_loaded = start.load_kg.any()
                routes[driver] = router.finished(demand, start, []).nodes if is_loaded else []
        served = {stop for stops in routes.values() for stop in stops}
        cost = sum(route.cost for route in found.values())
        return Proposal(routes, [job for job in jobs if job not in served], cost)

    def adopt(self, routes: Routes) -> None:
        for driver, stops in routes.items():
            driver.follow(driver.fixed_stops + stops)
            for stop in stops:
                self._world.bins.note_obstacle(stop, None)

    def leave_unplanned(self, demand: Demand, job: int) -> None:
        """Record why no plan has room for a request, and try again when its hours allow."""
        world = self._world
        if job not in world.bins.open:
            return
        known, obstacle = world.bins.obstacle(job), self.obstacles.of(demand, job)
        needs_a_shift = obstacle == "no_shift"  # a window may come within reach at any time
        if known and known in _OUTLASTS.get(obstacle, ()):
            obstacle = known
        if obstacle != known:
            world.bins.note_obstacle(job, obstacle)
            if obstacle == "no_shift" and (shift_min := self._next_shift_min(job)):
                world.decide("deferred", job, shift_min=shift_min)
            else:
                world.decide("unplanned", job, obstacle=obstacle)
        at_min = math.inf
        if obstacle in _OF_THE_HOUR:
            at_min = self.obstacles.next_chance_min(demand, job)
            if (key := round(at_min, 3)) not in self._alarms_min:
                self._alarms_min.add(key)
                world.agenda.add(at_min, Phase.REVIEW, self.catch_up)
        if needs_a_shift:
            until_min = min(at_min, self._next_shift_min(job) or math.inf)
            self._waits[job] = world.bins.open[job], obstacle, until_min

    def within_reach(self, starts: Iterable[Start], jobs: Sequence[int]) -> list[int]:
        """Leave out the jobs that none of some trucks could even drive to in time."""
        is_in = self._fleet.router.within_reach(starts, jobs)
        return np.array(jobs, dtype=np.int64)[is_in].tolist()

    def _has_to_wait(self, job: int) -> bool:
        """Spare a second look at what the shifts rule out: each truck that comes home asks."""
        bins, (request, obstacle, until_min) = self._world.bins, self._waits.get(job, (-1, None, 0))
        is_same = bins.open.get(job) == request and bins.obstacle(job) == obstacle
        return is_same and self._world.now_min < until_min - SLACK

    def _next_shift_min(self, job: int) -> float | None:
        city, now = self._world.city, self._world.now_min
        starts = (shift.start_min for kind in city.jobs[job].trucks for shift in city.shifts[kind])
        return min((start_min for start_min in starts if start_min > now), default=None)

    def _plan(
        self,
        kind: DecisionKind,
        demand: Demand,
        jobs: Sequence[int],
        drivers: Iterable[Driver],
        share_of_effort: float = 1.0,
    ) -> list[int]:
        """Plan `jobs` with the stops that `drivers` already have, and return what is left over."""
        in_hand = {driver: driver.free_stops for driver in drivers if driver.takes_orders}
        if not (jobs and in_hand):
            return list(jobs)
        city = self._world.city
        carried = city.jobs_among(*in_hand.values())
        routes, unserved, cost = self.propose(demand, [*carried, *jobs], in_hand, share_of_effort)
        if set(jobs) <= set(unserved):
            return list(jobs)
        self.adopt(routes)
        self._world.decide(
            kind,
            points=len(carried) + len(jobs) - len(unserved),
            trucks=sum(bool(city.jobs_among(stops)) for stops in routes.values()),
            cost=cost,
        )
        return unserved

    def _search(
        self,
        demand: Demand,
        jobs: Sequence[int],
        starts: list[Start],
        begun: Mapping[int, Sequence[int]],
        effort: float,
    ) -> dict[int, Route]:
        """Search by region. What a region leaves over is offered to trucks with time to spare."""
        city, found = self._world.city, dict[int, Route]()
        left = self.within_reach(starts, jobs)
        wanted, trucks = {*left, *city.stations}, starts
        routes = {truck: [s for s in stops if s in wanted] for truck, stops in begun.items()}
        for _ in range(1 + _MOST_SECOND_TRIES):
            if not (left and trucks):
                break
            in_hand = [routes[start.truck] for start in trucks]
            whole = Region([*dict.fromkeys([*left, *city.jobs_among(*in_hand)])], trucks, in_hand)
            if not (regions := regions_of(city, whole)):
                break
            found |= self._searches.run(demand, regions, effort)
            routes = {truck: found[truck].stops if truck in found else [] for truck in routes}
            served = {stop for stops in routes.values() for stop in stops}
            before, left = len(left), [job for job in whole.jobs if job not in served]
            if regions == [whole] or len(left) >= before:
                break
            trucks = self._with_time_for(left, starts, found)
        return found

    def _with_time_for(
        self, jobs: list[int], starts: list[Start], found: Mapping[int, Route]
    ) -> list[Start]:
        """Return, of each type, the unused trucks, and as many of the least busy as are needed."""

        def spare_min(start: Start) -> float:
            if start.truck in found:
                return found[start.truck].spare_min
            return min(start.due_min - start.ready_min, start.longest_min)

        city, chosen = self._world.city, []
        stays_min, access = np.maximum(city.stay_min[jobs], 1), city.access[jobs]
        samples = {city.trucks[start.truck].type.id: start.truck for start in starts}
        work_min = {k: stays_min[city.may_serve[access, v]].sum() for k, v in samples.items()}
        wanted_min = {kind: _SPARE_PER_MINUTE_OF_STAY * work for kind, work in work_min.items()}
        for start in sorted(starts, key=spare_min, reverse=True) if jobs else ():
            kind = city.trucks[start.truck].type.id
            is_unused = start.truck not in found or not found[start.truck].stops
            has_time = wanted_min[kind] > 0 and spare_min(start) > 2 * stays_min.min()
            if has_time or (is_unused and work_min[kind]):
                chosen.append(start)
                wanted_min[kind] -= spare_min(start)
        return chosen
