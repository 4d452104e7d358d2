"""Planning many jobs at once, with the scenario's solver.

A policy says when to plan, which jobs, and for which trucks. `Planner.optimize` does the rest, and
sees to it that no job is dropped quietly:

1. It searches for routes for the trucks that the policy named.
2. What those cannot take is offered to every other truck at rest.
3. Each job that is still left gets a trip of its own, if any truck can make one.
4. Otherwise the reason goes into the log, and the job is offered again when that may have changed.

A policy that wants to compare plans before it commits to one calls `propose`, and then `adopt`.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..log.records import DecisionKind, Obstacle
from ..model.schema import Floats
from .agenda import Phase
from .city import City
from .crew import Start
from .driver import Driver
from .fleet import Fleet, at_rest
from .obstacles import Obstacles
from .regions import Region, longest_duty_min, regions_of
from .searches import PlannedRoute, Searches
from .trimming import with_job
from .world import SLACK, Demand, World

_MOST_SECOND_TRIES = 4
"""How often what the regions have left over is searched again, with other regions' trucks."""
_SPARE_MIN_A_MINUTE_OF_STAY = 6
"""A second try gathers so much spare time for each minute that its jobs take at the bins."""
_LEAST_SPARE_STAYS = 2
"""A truck takes part in one only if it has time for so many of the shortest stays."""
MOST_GIVING_WAY = 10
"""Stops, to one that is more urgent."""
_REVIEW_DECIMALS = 3
"""Reviews whose minutes agree to so many decimals are one."""

_PASSES_WITH_TIME: tuple[Obstacle, ...] = "window", "station_closed", "station_full"
"""The obstacles that end at a known time, at which the job is offered again."""
_KEEPS_EARLIER_REASON: dict[Obstacle | None, tuple[Obstacle, ...]] = {
    "no_shift": ("no_truck", "queue", *_PASSES_WITH_TIME),
    "station_closed": ("station_full",),
}
"""By a new obstacle, the earlier ones that it does not replace as a request's reason.

After hours every job lacks a shift, but that is not why the day did not serve it.
"""

Routes = dict[Driver, list[int]]


class Proposal(NamedTuple):
    """A plan that no truck follows yet."""

    routes: Routes
    """What is to follow each truck's fixed stops."""
    unserved: list[int]
    cost: float


class _Wait(NamedTuple):
    """Why a request cannot be served before some time."""

    request: int
    obstacle: Obstacle
    until_min: float


def changed_stops(city: City, before: Routes, after: Routes) -> int:
    """Count the stops that get another truck, or come after another of the old stops."""
    old = set(city.jobs_among(*before.values()))

    def links(routes: Routes) -> set[tuple[int, int, int]]:
        return {
            (driver.number, one, other)
            for driver, stops in routes.items()
            for one, other in pairwise([-1, *(stop for stop in stops if stop in old)])
        }

    return len(links(before) - links(after))


class Planner:
    """Turns a policy's jobs into trucks' routes."""

    def __init__(self, world: World, fleet: Fleet, searches: Searches) -> None:
        self._world = world
        self._fleet = fleet
        self._searches = searches
        self.obstacles = Obstacles(world, fleet)
        self._reviews_min: set[float] = set()
        """When `catch_up` is on the agenda."""
        self._waits_for_shift: dict[int, _Wait] = {}
        """By job."""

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
        demand = self._demand_at_mid_shift(drivers) if kind == "shift" else self._world.demand()
        left = self._plan(kind, demand, jobs, drivers, share_of_effort)
        if not left:
            return
        asked = set(drivers)
        others = [driver for driver in at_rest(self._fleet.drivers) if driver not in asked]
        is_first_plan = left == list(jobs)
        left = self._plan(kind if is_first_plan else "replanned", demand, left, others)
        self._dispatch_singly(left)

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
        effort = self._world.scenario.effort * share_of_effort
        starts = {driver: driver.offer(demand) for driver in in_hand}
        begun = {start.truck: in_hand[driver] for driver, start in starts.items()}
        found = self._search(demand, jobs, [*starts.values()], begun, effort)
        routes = Routes()
        for driver, start in starts.items():
            if start.truck in found:
                routes[driver] = found[start.truck].stops
            elif start.load_kg.any():  # however late it is, it has to unload
                routes[driver] = self._fleet.router.finished(demand, start, []).nodes
            else:
                routes[driver] = []
        served = {stop for stops in routes.values() for stop in stops}
        cost = sum(route.cost for route in found.values())
        return Proposal(routes, [job for job in jobs if job not in served], cost)

    def adopt(self, routes: Routes) -> None:
        """Send the trucks on the routes of a proposal."""
        for driver, stops in routes.items():
            driver.follow(driver.fixed_stops + stops)
            for stop in stops:
                self._world.bins.note_obstacle(stop, None)

    def make_room(
        self, demand: Demand, driver: Driver, job: int, urgency: Floats, most: int = MOST_GIVING_WAY
    ) -> bool:
        """Put a job on a route, if need be in place of less urgent ones. Tell whether it is on."""
        world, router = self._world, self._fleet.router
        start = driver.offer(demand)
        stops = driver.free_stops
        longer = with_job(router, demand, start, stops, job, urgency, most)
        if longer is None:
            return False
        self.adopt({driver: longer.nodes})
        arrival_min = router.visits_min(demand, start, longer.nodes)[job]
        world.decide("inserted", job, driver.number, arrival_min=arrival_min)
        for other in world.city.jobs_among(stops):
            if other not in longer.nodes:
                world.decide("postponed", other)
        return True

    def leave_unplanned(self, demand: Demand, job: int) -> None:
        """Record why no plan has room for a request, and try again when its hours allow."""
        world = self._world
        if job not in world.bins.open:
            return
        earlier, present = world.bins.obstacle(job), self.obstacles.of(demand, job)
        reason = present
        if earlier and earlier in _KEEPS_EARLIER_REASON.get(present, ()):
            reason = earlier
        if reason != earlier:
            self._record_reason(job, reason)
        chance_min = math.inf
        if reason in _PASSES_WITH_TIME:
            chance_min = self.obstacles.next_chance_min(demand, job)
            self._catch_up_at(chance_min)
        if present == "no_shift":  # nothing else is remembered: a window may come within reach
            until_min = min(chance_min, self._next_shift_min(job) or math.inf)
            self._waits_for_shift[job] = _Wait(world.bins.open[job], reason, until_min)

    def within_reach(self, starts: Iterable[Start], jobs: Sequence[int]) -> list[int]:
        """Leave out the jobs that none of some trucks could even drive to in time."""
        is_reached = self._fleet.router.within_reach(starts, jobs)
        return np.array(jobs, dtype=np.int64)[is_reached].tolist()

    def _demand_at_mid_shift(self, drivers: Sequence[Driver]) -> Demand:
        """On average, a bin fills for half of what is left of a shift before the truck comes."""
        ahead_min = max((driver.crew.half_shift_min() for driver in drivers), default=0.0)
        return self._world.demand(ahead_min=ahead_min)

    def _dispatch_singly(self, jobs: list[int]) -> None:
        """Send an idle truck to each job. A search may miss one that could take part of a heap."""
        world, fleet = self._world, self._fleet
        idle, demand = at_rest(fleet.drivers), world.demand()
        for job in jobs:
            if self._waits_for_a_shift(job):
                continue
            able = self.obstacles.in_range(demand, job, idle)
            if trip := fleet.cheapest_trip(demand, job, able):
                fleet.take(trip, job)
                idle.remove(trip.driver)
                world.decide("dispatched", job, trip.driver.number, added=trip.added_cost)
                continue
            lacked_a_truck = job in world.bins.open and world.bins.obstacle(job) == "no_truck"
            if able or not lacked_a_truck:  # otherwise the reason stands
                self.leave_unplanned(demand, job)

    def _record_reason(self, job: int, reason: Obstacle) -> None:
        world = self._world
        world.bins.note_obstacle(job, reason)
        if reason == "no_shift" and (shift_min := self._next_shift_min(job)):
            world.decide("deferred", job, shift_min=shift_min)
        else:
            world.decide("unplanned", job, obstacle=reason)

    def _catch_up_at(self, at_min: float) -> None:
        rounded_min = round(at_min, _REVIEW_DECIMALS)
        if rounded_min not in self._reviews_min:
            self._reviews_min.add(rounded_min)
            self._world.agenda.add(at_min, Phase.REVIEW, self.catch_up)

    def _waits_for_a_shift(self, job: int) -> bool:
        """True if the job is known not to be servable until a later shift.

        That is cached, because each truck that comes home asks about every overdue job.
        """
        wait, bins = self._waits_for_shift.get(job), self._world.bins
        if wait is None:
            return False
        is_unchanged = bins.open.get(job) == wait.request and bins.obstacle(job) == wait.obstacle
        return is_unchanged and self._world.now_min < wait.until_min - SLACK

    def _next_shift_min(self, job: int) -> float | None:
        """Return when a truck that may serve the job next comes on duty."""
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
        all_jobs = [*city.jobs_among(*in_hand.values()), *jobs]
        proposal = self.propose(demand, all_jobs, in_hand, share_of_effort)
        if set(jobs) <= set(proposal.unserved):  # then the routes may as well stay as they are
            return list(jobs)
        self.adopt(proposal.routes)
        self._world.decide(
            kind,
            points=len(all_jobs) - len(proposal.unserved),
            trucks=sum(bool(city.jobs_among(stops)) for stops in proposal.routes.values()),
            cost=proposal.cost,
        )
        return proposal.unserved

    def _search(
        self,
        demand: Demand,
        jobs: Sequence[int],
        starts: list[Start],
        begun: Mapping[int, Sequence[int]],
        effort: float,
    ) -> dict[int, PlannedRoute]:
        """Search by region. What a region leaves over is offered to trucks with time to spare."""
        city = self._world.city
        left = self.within_reach(starts, jobs)
        wanted = {*left, *city.stations}
        routes = {truck: [s for s in stops if s in wanted] for truck, stops in begun.items()}
        found: dict[int, PlannedRoute] = {}
        offered = starts
        for _ in range(1 + _MOST_SECOND_TRIES):
            if not (left and offered):
                break
            in_hand = [routes[start.truck] for start in offered]
            all_jobs = list(dict.fromkeys([*left, *city.jobs_among(*in_hand)]))
            whole = Region(all_jobs, offered, in_hand)
            regions = regions_of(city, whole)
            if not regions:
                break
            found |= self._searches.run(demand, regions, effort)
            routes = {truck: found[truck].stops if truck in found else [] for truck in routes}
            served = {stop for stops in routes.values() for stop in stops}
            still_left = [job for job in all_jobs if job not in served]
            has_seen_all = regions == [whole]
            if has_seen_all or len(still_left) >= len(left):
                break
            left = still_left
            offered = self._trucks_with_time_for(left, starts, found)
        return found

    def _trucks_with_time_for(
        self, jobs: list[int], starts: list[Start], found: Mapping[int, PlannedRoute]
    ) -> list[Start]:
        """Return, of each type, the unused trucks, and as many of the least busy as are needed."""
        if not jobs:
            return []

        def spare_min(start: Start) -> float:
            return found[start.truck].spare_min if start.truck in found else longest_duty_min(start)

        city = self._world.city
        stays_min, access = np.maximum(city.stay_min[jobs], 1), city.access[jobs]
        truck_of_type = {city.trucks[start.truck].type.id: start.truck for start in starts}
        work_min = {
            kind: stays_min[city.may_serve[access, truck]].sum()
            for kind, truck in truck_of_type.items()
        }
        needed_min = {kind: _SPARE_MIN_A_MINUTE_OF_STAY * work for kind, work in work_min.items()}
        chosen = []
        for start in sorted(starts, key=spare_min, reverse=True):
            kind = city.trucks[start.truck].type.id
            is_unused = start.truck not in found or not found[start.truck].stops
            has_time = spare_min(start) > _LEAST_SPARE_STAYS * stays_min.min()
            if (has_time and needed_min[kind] > 0) or (is_unused and work_min[kind] > 0):
                chosen.append(start)
                needed_min[kind] -= spare_min(start)
        return chosen
