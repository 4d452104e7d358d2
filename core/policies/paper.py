"""What the paper's three policies share: peak rounds, periods and the insertion test.

Most waste arrives in two peaks. Requests raised in a peak wait until it ends, and are then planned
together for the own trucks: the *peak round*. A request raised off the peaks is *dynamic*, and the
three policies differ only in how they answer it. The time between peaks is cut into *periods* of
the scenario's interval. At the end of each, whatever still waits is planned for the *spare* trucks,
which are the outsourced ones.
"""

import math
from typing import Any

from ..day.driver import Driver
from ..day.fleet import Fleet, Option, at_rest
from ..day.planning import Planner
from ..day.world import SLACK, World
from ..text import MINUTES_A_DAY
from .daily import ShiftStarts, is_now, next_of_daily, period_ends_min


class PaperPolicy:
    """Optimizes the own fleet after each peak, and the queue at each period's end.

    The start of a shift counts as the one or the other, for the trucks that come on duty.
    """

    def __init__(self, world: World, fleet: Fleet, planner: Planner) -> None:
        self.world = world
        self.fleet = fleet
        self.planner = planner
        kinds = world.scenario.truck_kinds
        # With one kind of truck, it plays both parts.
        self.round_trucks = fleet.of_kind(kinds[0]) or fleet.drivers
        self.spare_trucks = fleet.of_kind(kinds[-1]) or fleet.drivers
        self._one_of_each = list({d.truck.type.id: d for d in fleet.drivers}.values())
        self._round_shifts = ShiftStarts(world, self.round_trucks)
        self._all_shifts = ShiftStarts(world, fleet.drivers)

    def next_review_min(self, after_min: float) -> float:
        """Return when a peak or a period next ends, or a shift starts."""
        profile = self.world.scenario.waste
        times = [*profile.rounds_min, *period_ends_min(profile, self.world.interval_min)]
        return min(next_of_daily(times, after_min), self._all_shifts.next_min(after_min))

    def review(self) -> None:
        """Plan all the requests that are on no route."""
        if self._round_shifts.is_now():
            self.planner.optimize("shift", self.fleet.queue(), self.round_trucks)
        elif is_now(self.world, self.world.scenario.waste.rounds_min):
            self.planner.optimize("round", self.fleet.queue(), self.round_trucks)
        else:
            self.end_period()

    def on_call(self, job: int) -> None:
        """Answer a dynamic request. One raised in a peak waits for the round."""
        if not self.is_off_peak() or self.fleet.is_planned(job):
            return
        if self._types_on_duty(job):
            self.on_dynamic_call(job)
        else:
            self.planner.leave_unplanned(self.world.demand([job]), job)

    def on_truck_home(self) -> None:
        """Offer the truck what earlier plans had no room for."""
        self.planner.catch_up()

    def on_dynamic_call(self, job: int) -> None:
        """Answer a request off the peaks, for which some truck is on duty."""
        raise NotImplementedError

    def end_period(self) -> None:
        """Send the spare trucks for the requests that are on no route."""
        self.planner.optimize("period", self.fleet.queue(), self.spare_trucks)

    def is_off_peak(self) -> bool:
        """Tell whether a request raised now is a dynamic one."""
        return self.world.scenario.waste.is_off_peak(self.world.now_min % MINUTES_A_DAY)

    def spare_trucks_for(self, job: int) -> list[Driver]:
        """Return the spare trucks on duty that can serve `job`, or else all that can."""
        kinds = self._types_on_duty(job)
        return [d for d in self.spare_trucks if d.truck.type.id in kinds] or self.fleet.drivers

    def _types_on_duty(self, job: int) -> set[str]:
        able = self.fleet.able(job, self._one_of_each)
        return {d.truck.type.id for d in able if d.crew.is_on_duty(self.world.now_min)}

    def insert_if_cheap(self, job: int) -> None:
        """Put `job` into a running route, unless a truck for it alone would cost less."""
        world, fleet = self.world, self.fleet
        near = fleet.running_near(job, self.round_trucks)
        demand = fleet.demand_with(job, near)
        found = fleet.cheapest_insertion(demand, job, near)
        if not isinstance(found, Option):
            world.decide("queued", job, obstacle=found)
            return
        spare = self.spare_trucks_for(job)
        # If all spare trucks are out, one that comes home later sets the price.
        alone = fleet.cheapest_trip(demand, job, at_rest(spare) or spare)
        figures = priced(world, job, found, alone)
        if figures["added"] <= figures.get("against", math.inf) + SLACK:
            fleet.take(found, job)
            world.decide("inserted", job, found.driver.number, **figures)
        else:
            world.decide("queued", job, found.driver.number, obstacle="cost", **figures)


def priced(world: World, job: int, chosen: Option, other: Option | None) -> dict[str, Any]:
    """Return the figures of a choice between two options, each with the volume charge."""
    volume = float(world.bins.known_kg(job) @ world.city.cost_per_kg)
    figures = {"added": chosen.added_cost + volume}
    if other:
        figures["against"] = other.added_cost + volume
    return figures
