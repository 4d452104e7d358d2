"""Planning for crews who already hold their stops.

A simulated truck follows whatever it is told. A real crew has a sheet, and every change must be
passed on to it. So new jobs are first fitted into the routes as they stand, and the stops that
crews hold are moved only where that saves the scenario's `change_cost` for each.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from ..log.records import DecisionKind
from ..model.schema import Floats
from ..text import MINUTES_A_DAY
from .driver import Driver
from .fleet import Fleet, Option
from .planning import MOST_GIVING_WAY, Planner, Routes, changed_stops
from .searches import Searches
from .world import SLACK, Demand, World

_REVISING_EFFORT = 0.05
"""Of the usual. The search starts from routes that are already good."""
_ROUTES_REARRANGED = 3
"""For a job that fits no route as it stands, so many are tried with their unloads placed anew."""
_DELAY_MIN = 15
"""What one more stop may hold up the later ones."""


class SteadyPlanner(Planner):
    """A planner that changes as little as it can, and nothing before the present."""

    def __init__(self, world: World, fleet: Fleet, searches: Searches) -> None:
        super().__init__(world, fleet, searches)
        self.is_asleep = True
        """While the past is retraced, it plans nothing."""

    def optimize(
        self,
        kind: DecisionKind,
        jobs: Sequence[int],
        drivers: Sequence[Driver],
        share_of_effort: float = 1.0,
    ) -> None:
        if not self.is_asleep:
            super().optimize(kind, jobs, drivers, share_of_effort)

    def share_out(self, jobs: Sequence[int], drivers: Sequence[Driver]) -> list[int]:
        """Give jobs to some trucks and to no others, and return those that none could take."""
        if not jobs:
            return []
        return self._plan("replanned", self._demand_at_mid_shift(drivers), jobs, drivers)

    def urgency(self) -> Floats:
        """Rank the jobs by how full they would be tomorrow. What was asked for never gives way."""
        world, bins = self._world, self._world.bins
        gain_kg = world.mean.at(world.now_min + MINUTES_A_DAY) - world.mean.at(world.now_min)
        urgency = ((bins.known_kg() + gain_kg) / bins.capacity_kg).max(axis=1)
        urgency[list(bins.ordered)] = np.inf
        return urgency

    def push_in(self, job: int, drivers: Sequence[Driver]) -> bool:
        """Put a job on a nearby route, if need be in place of less urgent stops."""
        return self._rearrange(self._demand_on_arrival(drivers), job, drivers, MOST_GIVING_WAY)

    def _plan(
        self,
        kind: DecisionKind,
        demand: Demand,
        jobs: Sequence[int],
        drivers: Iterable[Driver],
        share_of_effort: float = 1.0,
    ) -> list[int]:
        drivers = [driver for driver in drivers if driver.takes_orders]
        busy = [driver for driver in drivers if driver.has_work]
        idle = [driver for driver in drivers if not driver.has_work]
        given = {driver: driver.free_stops for driver in busy}
        left = list(jobs)
        if busy:
            left = self._insert_all(sorted(jobs, key=self.urgency().item, reverse=True), busy)
        left = super()._plan(kind, demand, left, idle, share_of_effort)
        if busy and len(left) < len(jobs) and self._revise(drivers, given):
            left = self._insert_all(left, [driver for driver in drivers if driver.has_work])
        return left

    def _insert_all(self, jobs: Sequence[int], drivers: Sequence[Driver]) -> list[int]:
        """Fit jobs into the running routes one by one, and return those that fit nowhere."""
        demand = self._demand_on_arrival(drivers)
        left = []
        for job in jobs:
            if self._insert(demand, job, drivers):
                self._fill_until_arrival(demand, self._fleet.drivers[self._world.truck_of[job]])
            else:
                left.append(job)
        return left

    def _demand_on_arrival(self, drivers: Sequence[Driver]) -> Demand:
        """Return the loads that trucks will find. A job on no route fills until the shift ends.

        With any less, a route is packed too full, and then has to give up one of its last stops.
        """
        shift_min = 2 * max((driver.crew.half_shift_min() for driver in drivers), default=0.0)
        demand = self._world.demand(ahead_min=shift_min)
        for driver in drivers:
            self._fill_until_arrival(demand, driver)
        return demand

    def _fill_until_arrival(self, demand: Demand, driver: Driver) -> None:
        """Write into `demand` what a truck's jobs will hold when it comes, if a little late."""
        world = self._world
        visits_min = self._fleet.router.visits_min(demand, driver.start(demand), driver.stops)
        if driver.bound_for is not None and world.city.is_job(driver.bound_for):
            visits_min[driver.bound_for] = world.now_min
        for job, at_min in visits_min.items():
            gain_kg = world.mean.at(at_min + _DELAY_MIN, job) - world.mean.at(world.now_min, job)
            demand.kg[job] = world.bins.known_kg(job) + gain_kg

    def _insert(self, demand: Demand, job: int, drivers: Sequence[Driver]) -> bool:
        """Put a job on the route that takes it most cheaply, and tell whether any does."""
        found = self._fleet.cheapest_insertion(demand, job, drivers)
        if isinstance(found, Option):
            self._fleet.take(found, job)
            self._world.decide("inserted", job, found.driver.number, added=found.added_cost)
            return True
        return found == "capacity" and self._rearrange(demand, job, drivers, most=0)

    def _rearrange(self, demand: Demand, job: int, drivers: Sequence[Driver], most: int) -> bool:
        """Put a job on a nearby route, with new unloads and in place of up to `most` stops."""
        urgency = self.urgency()
        nearest = self._nearest(job, drivers)
        return any(self.make_room(demand, driver, job, urgency, most) for driver in nearest)

    def _nearest(self, job: int, drivers: Sequence[Driver]) -> list[Driver]:
        city = self._world.city

        def distance_km(driver: Driver) -> float:
            places = [driver.place, *city.stop_places[driver.jobs]]
            offsets_km = city.flat_km[places] - city.flat_km[city.place_of[job]]
            return float(np.linalg.norm(offsets_km, axis=1).min())

        return sorted(self._fleet.running_near(job, drivers), key=distance_km)[:_ROUTES_REARRANGED]

    def _revise(self, drivers: Sequence[Driver], given: Routes) -> bool:
        """Adopt better routes if they pay for the stops of `given` that they move."""
        world = self._world
        demand = self._demand_on_arrival([driver for driver in drivers if driver.has_work])
        in_hand = {driver: driver.free_stops for driver in drivers}
        jobs = world.city.jobs_among(*in_hand.values())
        proposal = self.propose(demand, jobs, in_hand, _REVISING_EFFORT)
        if proposal.unserved:
            return False
        saved = self._cost(demand, in_hand) - self._cost(demand, proposal.routes)
        changed = changed_stops(world.city, given, proposal.routes)
        if saved <= changed * world.scenario.change_cost + SLACK:
            return False
        self.adopt(proposal.routes)
        world.decide("revised", saved=saved, changed=changed)
        return True

    def _cost(self, demand: Demand, routes: Routes) -> float:
        return sum(
            self._fleet.router.schedule(demand, driver.offer(demand), stops).cost
            for driver, stops in routes.items()
            if stops or driver.on_tour
        )
