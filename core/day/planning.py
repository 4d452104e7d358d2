"""Optimizing many jobs at once, with the scenario's solver."""

import threading
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..errors import CancelledError
from ..log.records import DecisionKind, Obstacle, Search
from ..solvers import instance as arrays
from ..solvers.budget import Budget
from ..solvers.prepare import StuckError, prepared
from ..solvers.routes import schedule
from ..solvers.solve import iterations_for, search
from .agenda import Phase
from .crew import Start
from .driver import Driver
from .fleet import Fleet, at_rest
from .obstacles import Obstacles
from .world import Demand, World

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
    def __init__(
        self, world: World, fleet: Fleet, threads: int | None, cancel: threading.Event | None
    ) -> None:
        self._world, self._fleet, self._threads, self._cancel = world, fleet, threads, cancel
        self.obstacles = Obstacles(world, fleet)
        self._alarms_min: set[float] = set()

    def optimize(self, kind: DecisionKind, jobs: Sequence[int], drivers: Sequence[Driver]) -> None:
        """Plan `jobs` for `drivers`, and what they cannot take for any other truck at rest."""
        if not jobs:
            return
        halves_min = [driver.crew.half_shift_min() for driver in drivers if kind == "shift"]
        fleet, demand = self._fleet, self._world.demand(ahead_min=max(halves_min, default=0.0))
        left = self._plan(kind, demand, jobs, drivers)
        others = [driver for driver in at_rest(fleet.drivers) if driver not in drivers]
        left = self._plan(kind if left == list(jobs) else "replanned", demand, left, others)
        idle, demand, bins = at_rest(fleet.drivers), self._world.demand(), self._world.bins
        for job in left:  # a search may miss a truck that could take part of a heap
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
        router, routes, cost = self._fleet.router, Routes(), 0.0
        starts = {driver: driver.offer(demand) for driver in in_hand}
        while chosen := self.within_reach(starts.values(), jobs):
            try:
                begun = [in_hand[driver] for driver in starts]
                found, cost = self._search(
                    demand, [*starts.values()], chosen, begun, share_of_effort
                )
            except StuckError as stuck:
                del starts[list(starts)[stuck.vehicle]]
            else:
                routes.update(zip(starts, found, strict=True))
                break
        for driver in in_hand.keys() - routes.keys():  # however late it is, it has to unload
            start = driver.offer(demand)
            routes[driver] = router.finished(demand, start, []).nodes if start.load_kg.any() else []
        routes = {driver: routes[driver] for driver in in_hand}
        served = {stop for stops in routes.values() for stop in stops}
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
        if known and known in _OUTLASTS.get(obstacle, ()):
            obstacle = known
        if obstacle != known:
            world.bins.note_obstacle(job, obstacle)
            if obstacle == "no_shift" and (shift_min := self._next_shift_min(job)):
                world.decide("deferred", job, shift_min=shift_min)
            else:
                world.decide("unplanned", job, obstacle=obstacle)
        if obstacle in _OF_THE_HOUR:
            at_min = self.obstacles.next_chance_min(demand, job)
            if (key := round(at_min, 3)) not in self._alarms_min:
                self._alarms_min.add(key)
                world.agenda.add(at_min, Phase.REVIEW, self.catch_up)

    def within_reach(self, starts: Iterable[Start], jobs: Sequence[int]) -> list[int]:
        """Leave out the jobs that none of some trucks could even drive to in time."""
        in_reach = np.zeros(len(jobs), dtype=bool)
        for start in starts:
            if not in_reach.all():
                in_reach |= self._fleet.router.within_reach(start, jobs)
        return [job for job, is_in in zip(jobs, in_reach, strict=True) if is_in]

    def _next_shift_min(self, job: int) -> float | None:
        city, now = self._world.city, self._world.now_min
        starts = (shift.start_min for kind in city.jobs[job].trucks for shift in city.shifts[kind])
        return min((start_min for start_min in starts if start_min > now), default=None)

    def _plan(
        self, kind: DecisionKind, demand: Demand, jobs: Sequence[int], drivers: Iterable[Driver]
    ) -> list[int]:
        """Plan `jobs` with the stops that `drivers` already have, and return what is left over."""
        in_hand = {driver: driver.free_stops for driver in drivers if driver.takes_orders}
        if not (jobs and in_hand):
            return list(jobs)
        city = self._world.city
        carried = city.jobs_among(*in_hand.values())
        routes, unserved, cost = self.propose(demand, [*carried, *jobs], in_hand)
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
        starts: Sequence[Start],
        jobs: Sequence[int],
        begun: Sequence[Sequence[int]],
        share_of_effort: float,
    ) -> tuple[list[list[int]], float]:
        world, scenario = self._world, self._world.scenario
        instance = prepared(self._fleet.router.part(demand, starts, jobs)(None))
        stops = [*jobs, *world.city.stations]
        node_of = {stop: node for node, stop in enumerate(stops)}
        first = [[node_of[stop] for stop in route if stop in node_of] for route in begun]
        volume = instance.kg @ world.city.cost_per_kg
        budget = Budget(
            iterations=iterations_for(len(jobs), scenario.effort * share_of_effort),
            constant_cost=float(volume.sum()),
            cancel=self._cancel,
        )
        start = arrays.Routes.of(first) if any(first) else None
        seed = scenario.seed + len(world.journal.searches)
        found = search(instance, budget, scenario.algorithm, start, seed, self._threads).lists()
        if self._cancel and self._cancel.is_set():
            raise CancelledError
        instance.vehicles["balance_cost"] = 0.0
        cost = sum(schedule(instance, v, route).cost for v, route in enumerate(found) if route)
        cost += float(volume[[node for route in found for node in route if node < len(jobs)]].sum())
        world.journal.searches.append(Search(world.now_min, len(jobs), budget.trace(cost)))
        return [[stops[node] for node in route] for route in found], cost
