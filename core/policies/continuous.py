"""The paper's B2: each dynamic request goes at once to any running route, or to a new trip."""

from ..day.fleet import Option, at_rest
from ..log.records import DecisionKind
from .paper import PaperPolicy, priced


class Continuous(PaperPolicy):
    """Lets no request wait while any truck could take it, whatever that costs."""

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
        """Insert `job` or send a truck for it, whichever is cheaper. Tell whether either works."""
        fleet = self.fleet
        near = fleet.running_near(job, fleet.drivers)
        demand = fleet.demand_with(job, near)
        found = fleet.cheapest_insertion(demand, job, near)
        inserted = found if isinstance(found, Option) else None
        alone = fleet.cheapest_trip(demand, job, at_rest(self.spare_trucks_for(job)))
        if inserted and (alone is None or inserted.added_cost <= alone.added_cost):
            self._choose("inserted", job, inserted, alone)
        elif alone:
            self._choose("dispatched", job, alone, inserted)
        return bool(inserted or alone)

    def _choose(self, kind: DecisionKind, job: int, chosen: Option, other: Option | None) -> None:
        figures = priced(self.world, job, chosen, other)
        self.fleet.take(chosen, job)
        self.world.decide(kind, job, chosen.driver.number, **figures)
