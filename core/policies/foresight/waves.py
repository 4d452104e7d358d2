"""The waves of some trucks: when they go out, and which bins they empty."""

from collections.abc import Callable
from itertools import islice

import numpy as np

from ...day.driver import Driver
from ...day.fleet import Fleet, Option
from ...day.planning import Planner, Routes, changed_stops
from ...day.world import SLACK, Demand, World
from ...solvers.routes import Fault
from .hours import WorkingHours
from .kernels import Forecast
from .reasons import explain_new_plan, explain_review
from .tariffs import tariffs
from .timetable import Timetable, choose_timetable
from .valuation import Valuation

# Shares of the effort that the other policies spend on a search of the same size.
_WAVE_EFFORT = 0.08
_REVISING_EFFORT = 0.01
_MOST_PASSED = 4  # reviews in a row
_REVIEWS_A_PASS = 8  # the first readings change the forecast most, so passing begins slowly
_MOST_TRIED, _MOST_MISSED = 300, 40  # jobs for the running routes: in a review, and in a row


class Waves:
    """For some types of truck, and the jobs that only they can serve."""

    def __init__(self, world: World, fleet: Fleet, planner: Planner, kinds: frozenset[str]) -> None:
        self._world = world
        self._fleet = fleet
        self._planner = planner
        self._drivers = [driver for driver in fleet.drivers if driver.truck.type.id in kinds]
        self._jobs = np.flatnonzero([bool(job.trucks & kinds) for job in world.city.jobs])
        self._bins = world.bins_of(kinds)
        self._tariffs = tariffs(world, fleet.router, self._bins, self._drivers)
        self._hours = WorkingHours(world, self._jobs, kinds)
        self._timetable: Timetable | None = None
        self._out_of_reach: set[int] = set()
        """Jobs that no truck can serve. Waves are not timed for them."""
        self._reviewed_min, self._reviewed_day = -1.0, -1
        self._reviews = self._passed = 0

    def can_go(self) -> bool:
        """Tell whether there is something to look ahead to, and a truck to do it with."""
        if self._reviewed_day != self._world.day:  # a street may have reopened
            demand, obstacles = self._world.demand(), self._planner.obstacles
            self._out_of_reach = {
                job for job in self._out_of_reach if obstacles.is_out_of_reach(demand, job)
            }
        has_bins = not self._out_of_reach.issuperset(self._bins.tolist())
        return has_bins and bool(self._tariffs) and any(d.takes_orders for d in self._drivers)

    def review(
        self, look_ahead: Callable[[], Forecast], next_min: float, *, is_closing: bool
    ) -> None:
        world, fleet = self._world, self._fleet
        self._reviews += 1
        pressing = self._queue() if is_closing else self._pressing(next_min)
        if not pressing and self._can_pass():
            self._passed += 1
            return
        forecast, self._passed = look_ahead(), 0
        planned, timetable = fleet.planned(), self._revise_timetable(forecast)
        valuation = Valuation(world, fleet, forecast, timetable, self._jobs)
        self._refresh_unloads(valuation)
        is_wave = world.now_min in timetable.waves_min
        if not is_wave:
            self._ride_along(valuation, tried=set())
        due = self._queue() if is_wave else pressing
        self._replan(valuation, due, is_wave=is_wave)
        if is_wave or due:
            self._ride_along(valuation, tried=set(due))
        waiting = [job for job in self._queue() if world.bins.raised_min(job) > self._reviewed_min]
        explain_review(world, fleet, forecast, timetable, planned, waiting)
        self._reviewed_min, self._reviewed_day = world.now_min, world.day

    def _can_pass(self) -> bool:
        """Tell whether to skip a review: no wave is due, and the last was recent or none can go."""
        world, timetable = self._world, self._timetable
        if not timetable or self._reviewed_day != world.day or world.now_min in timetable.waves_min:
            return False
        return self._passed < min(_MOST_PASSED, self._reviews // _REVIEWS_A_PASS) or not (
            any(driver.has_work for driver in self._drivers)
            or self._hours.on_duty(np.array([world.now_min]), timetable.tariff.spread_min)
        )

    def _queue(self) -> list[int]:
        mine = set(self._jobs.tolist())
        return [job for job in self._fleet.queue() if job in mine]

    def _pressing(self, next_review_min: float) -> list[int]:
        """Return the requests that are overdue, or whose hours end too soon for them to wait."""
        world, fleet = self._world, self._fleet
        queue = self._queue()
        if not (queue and self._hours.are_limited):
            return [job for job in queue if world.bins.obstacle(job)]
        demand = world.demand()
        later_min = next_review_min + self._hours.work_min(queue)
        return [
            job
            for job in queue
            if world.bins.obstacle(job)
            or not fleet.cheapest_trip(demand, job, self._drivers, later_min)
        ]

    def _revise_timetable(self, forecast: Forecast) -> Timetable:
        """Move the waves as the forecast asks. Each day, try every tariff."""
        world, earlier = self._world, self._timetable
        if earlier and self._reviewed_day == world.day:
            candidates = [earlier]
        else:
            waves_min = earlier.waves_min if earlier else np.empty(0)
            candidates = [Timetable(waves_min, tariff) for tariff in self._tariffs]
        planned_min = self._fleet.expected_min(world.demand())
        jobs = np.setdiff1d(self._bins, list(self._out_of_reach))
        is_paid = any(d.crew.is_paid_for(world.now_min) for d in self._drivers)
        self._timetable = choose_timetable(
            world, forecast, jobs, planned_min, candidates, self._hours, is_paid=is_paid
        )
        return self._timetable

    def _refresh_unloads(self, valuation: Valuation) -> None:
        """Place the unloads anew on the routes whose bins have outgrown them."""
        router, demand = self._fleet.router, valuation.demand()
        for driver in self._drivers:
            if driver.jobs:
                start = driver.start(demand)
                if router.schedule(demand, start, driver.stops).faults & Fault.CAPACITY:
                    found = router.with_unloads(demand, start, driver.jobs)
                    driver.follow(found.nodes if found else driver.stops)

    def _ride_along(self, valuation: Valuation, tried: set[int]) -> None:
        """Add jobs to running routes where they are worth the detour. A search has the `tried`."""
        world, fleet = self._world, self._fleet
        running = [driver for driver in self._drivers if driver.has_work and driver.takes_orders]
        if not running:
            return
        demand, saved = valuation.demand(), valuation.saved_at_best()
        worth = valuation.worth_at_best() - world.scenario.change_cost
        wage = min(driver.truck.type.cost_per_hour for driver in running) / 60
        for_the_detour = worth - wage * world.city.stay_min[: len(worth)]
        jobs, missed = np.flatnonzero((saved > 0) & (for_the_detour > 0)), 0
        order = (
            j for j in jobs[np.argsort(-saved[jobs], kind="stable")].tolist() if j not in tried
        )
        waiting = (j for j in order if not (fleet.is_planned(j) or world.bins.reads_empty(j)))
        for job in islice(waiting, _MOST_TRIED):
            found = fleet.cheapest_insertion(demand, job, running, below=for_the_detour[job])
            if isinstance(found, Option) and found.added_cost < worth[job]:
                longer = {found.driver: found.stops[len(found.driver.fixed_stops) :]}
                if valuation.gain(demand, longer) > world.scenario.change_cost:
                    fleet.take(found, job)
            missed = 0 if fleet.is_planned(job) else missed + 1
            if missed == _MOST_MISSED:
                return

    def _replan(self, valuation: Valuation, due: list[int], *, is_wave: bool) -> None:
        """Optimize the stops not yet started, the requests that are `due`, and what else pays."""
        world, planner = self._world, self._planner
        planned = self._fleet.planned()
        in_hand = {driver: driver.free_stops for driver in self._drivers if driver.takes_orders}
        saved = valuation.saved_in_wave()
        worthwhile = set(np.flatnonzero(saved > valuation.tariff.per_visit).tolist())
        worthwhile = worthwhile.difference(planned, self._out_of_reach, due)
        optional = sorted((j for j in worthwhile if not world.bins.reads_empty(j)), key=saved.item)
        bound = [*world.city.jobs_among(*in_hand.values()), *due]
        if not is_wave and (due or not any(driver.has_work for driver in in_hand)):
            optional = []  # they may ride along, but only a wave sends trucks out for them
        if not (bound or optional):
            return
        routes = in_hand
        if is_wave or due:  # a first search tells when each job is reached, and what it then holds
            routes, unserved, _ = planner.propose(
                valuation.demand(), bound + optional, routes, _WAVE_EFFORT
            )
            optional = self._that_fit(optional, unserved)
        demand = valuation.demand(routes)
        routes, unserved, _ = planner.propose(demand, bound + optional, routes, _REVISING_EFFORT)
        for driver in self._not_worth_a_truck(valuation, demand, routes, optional):
            unserved += world.city.jobs_among(routes[driver])
            routes[driver] = []
        gain, changed = valuation.gain(demand, routes), changed_stops(world.city, in_hand, routes)
        pays = gain > changed * world.scenario.change_cost + SLACK
        added = {*due, *optional}.difference(unserved)
        is_called_for = not added.isdisjoint(due) or (is_wave and bool(added))
        keeps_requests = not any(job in planned and job in world.bins.open for job in unserved)
        if (pays or is_called_for) and keeps_requests:
            leaving = sum(bool(stops) and not driver.has_work for driver, stops in routes.items())
            planner.adopt(routes)
            revision = {"saved": gain, "changed": changed} if pays else {}
            explain_new_plan(world, leaving, len(added), revision, planned.intersection(unserved))
        demand = world.demand()
        self._out_of_reach.update(
            j for j in unserved if planner.obstacles.is_out_of_reach(demand, j)
        )
        for job in sorted(set(due) - self._fleet.planned()):
            planner.leave_unplanned(demand, job)

    def _not_worth_a_truck(
        self, valuation: Valuation, demand: Demand, routes: Routes, optional: list[int]
    ) -> list[Driver]:
        """Return the further trucks that would leave for visits that can wait, and cost more."""
        city, can_wait = self._world.city, set(optional)
        leaving = [driver for driver, stops in routes.items() if stops and not driver.has_work]
        gains = {driver: valuation.gain(demand, {driver: routes[driver]}) for driver in leaving}
        return [
            driver
            for driver in sorted(leaving, key=gains.__getitem__)[:-1]
            if gains[driver] < 0 and can_wait.issuperset(city.jobs_among(routes[driver]))
        ]

    def _that_fit(self, optional: list[int], unserved: list[int]) -> list[int]:
        """Where the trucks have no time for all, leave out the visits that are worth least."""
        if not unserved:
            return optional
        demand = self._world.demand()
        starts = [driver.start(demand) for driver in self._drivers if driver.takes_orders]
        near = self._planner.within_reach(starts, unserved)
        crowded_out = {j for j in near if not self._planner.obstacles.is_out_of_reach(demand, j)}
        hopeless = set(unserved) - crowded_out
        return [job for job in optional if job not in hopeless][len(crowded_out) :] + [
            job for job in optional if job in hopeless
        ]
