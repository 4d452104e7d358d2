"""The paper's B2: each dynamic request goes at once to any running route, or to a new trip."""

from ..day.fleet import Option, at_rest
from ..log.records import DecisionKind
from .paper import PaperPolicy, priced


class Continuous(PaperPolicy):
    def on_dynamic_call(self, job: int) -> None:
        if not self._place(job):
            self.planner.leave_unplanned(self.world.demand([job]), job)

    def on_truck_home(self) -> None:
        if self.is_off_peak():
            self._place_queue()
        else:
            super().on_truck_home()

    def end_period(self) -> None:
        self._place_queue()
        self.planner.optimize("period", self.fleet.queue(), at_rest(self.fleet.drivers))

    def _place_queue(self) -> None:
        """Try again the requests that found every truck busy."""
        for job in self.fleet.queue():
            self._place(job)

    def _place(self, job: int) -> bool:
        world, fleet = self.world, self.fleet
        near = fleet.running_near(job, fleet.drivers)
        demand = fleet.demand_with(job, near)
        inserted = fleet.cheapest_insertion(demand, job, near)
        alone = fleet.cheapest_trip(demand, job, at_rest(self.spare_trucks_for(job)))
        options = [option for option in (inserted, alone) if isinstance(option, Option)]
        if options:
            best, *others = sorted(options, key=lambda option: option.added_cost)
            figures = priced(world, job, best, others[0] if others else None)
            kind: DecisionKind = "inserted" if best is inserted else "dispatched"
            fleet.take(best, job)
            world.decide(kind, job, best.driver.number, **figures)
        return bool(options)
