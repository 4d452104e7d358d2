"""What routes are worth, counting what their visits save later."""

from collections.abc import Sequence

import numpy as np

from ...day.driver import Driver
from ...day.fleet import Fleet
from ...day.planning import Routes
from ...day.world import Demand, World
from ...model.schema import Floats, Ints
from .kernels import Forecast
from .tariffs import Tariff
from .timetable import Timetable, savings, spread_over_slots

_LONGEST_MIN = 600  # of the tours whose visits are valued by their time


class Valuation:
    """The value of a visit to each job at each time, as seen at one moment."""

    def __init__(
        self, world: World, fleet: Fleet, forecast: Forecast, timetable: Timetable, jobs: Ints
    ) -> None:
        self._world = world
        self._fleet = fleet
        self._slots_min = forecast.slots_min
        self.tariff: Tariff = timetable.tariff
        longest_min = max(min(kind.longest_tour_min, _LONGEST_MIN) for kind in world.city.kinds)
        until_min = world.now_min + max(longest_min, self.tariff.spread_min)
        self._saved = savings(world, forecast, timetable, jobs, until_min)
        self._kg = forecast.level_kg[:, None] + forecast.growth_kg
        # Every kilogram taken now is one that no later truck has to haul.
        self._worth = self._saved + self.tariff.per_kg * self._kg.sum(axis=2)
        self._jobs = np.arange(len(self._saved))
        self._known = world.demand()._replace(wait_cost_per_min=np.zeros(len(self._saved)))

    def saved_in_wave(self) -> Floats:
        """Return what a visit saves at each job, on average over a wave that leaves now."""
        slots = self._slots_min
        return (self._saved * spread_over_slots(slots, slots[:1], self.tariff.spread_min)).sum(
            axis=1
        )

    def saved_at_best(self) -> Floats:
        return self._saved[:, self._reach()].max(axis=1)

    def worth_at_best(self) -> Floats:
        return self._worth[:, self._reach()].max(axis=1)

    def demand(self, proposed: Routes | None = None) -> Demand:
        """Return loads at the expected times of service, and lateness priced as the solver can.

        A job's cost rises evenly from the time at which a visit saves most.
        """
        reach = self._reach()
        slots, saved = self._slots_min[reach], self._saved[:, reach]
        best = saved.argmax(axis=1)
        late_min = (slots - slots[best, None]).clip(0)
        lost = saved[self._jobs, best, None] - saved
        rate = (lost * late_min).sum(axis=1) / ((late_min**2).sum(axis=1) + 1e-9)
        planned_min = self._fleet.expected_min(self._known)
        for driver, stops in (proposed or {}).items():
            if stops:
                planned_min |= self._fleet.router.visits_min(
                    self._known, driver.offer(self._known), stops
                )
        expected_min = np.full(len(best), slots[0] + self.tariff.spread_min / 2)
        expected_min[list(planned_min)] = list(planned_min.values())
        kg = self._at(self._kg, self._jobs, expected_min)
        return self._known._replace(kg=kg, since_min=slots[best], wait_cost_per_min=rate)

    def gain(self, demand: Demand, routes: Routes) -> float:
        """Return how much better `routes` are than the stops that their trucks now have."""
        return sum(
            self._net_cost(demand, driver, driver.free_stops)
            - self._net_cost(demand, driver, stops)
            for driver, stops in routes.items()
        )

    def _net_cost(self, demand: Demand, driver: Driver, stops: Sequence[int]) -> float:
        """Return what a route costs to drive, less what its visits are worth."""
        if not stops and not driver.on_tour:
            return 0.0
        loads = self._known._replace(kg=demand.kg)
        schedule = self._fleet.router.schedule(loads, driver.offer(loads), stops)
        nodes = np.array(stops, dtype=np.int64)
        visits = nodes < len(self._jobs)
        begins_min = schedule.times["begin_min"][:-1]
        return schedule.cost - float(self._at(self._worth, nodes[visits], begins_min[visits]).sum())

    def _reach(self) -> slice:
        """Return the slots in which a wave that leaves now makes its visits."""
        last_min = self._slots_min[0] + self.tariff.spread_min
        return slice(int(self._slots_min.searchsorted(last_min)) + 1)

    def _at(self, table: Floats, jobs: Ints, minutes: Floats) -> Floats:
        position = np.interp(minutes, self._slots_min, np.arange(len(self._slots_min)))
        slot = np.minimum(position.astype(int), len(self._slots_min) - 2)
        before, after = table[jobs, slot], table[jobs, slot + 1]
        return before + ((after - before).T * (position - slot)).T
