"""Making each visit of the collection log on its day, on routes that the solver plans.

This is the baseline for a council that has a log of its weighings: what its present service costs,
priced by the same rules as any other policy. The log says which bins were emptied on which day, but
not by which route, so the routes are planned.
"""

from collections import defaultdict

from ..day.calendar import days_of
from ..day.fleet import Fleet
from ..day.planning import Planner
from ..day.world import World
from ..text import MINUTES_A_DAY
from .daily import ShiftStarts, is_now, next_of_daily

_EFFORT = 0.5
"""Of the usual. With no waiting to price, twice as much finds routes that cost the same."""


class Recorded:
    """A visit that a day has no room for is said to be left, and made as soon as it can be."""

    def __init__(self, world: World, fleet: Fleet, planner: Planner) -> None:
        self._world = world
        self._fleet = fleet
        self._planner = planner
        self._shifts = ShiftStarts(world, fleet.drivers)
        all_keep_shifts = all(kind.shifts for kind in world.city.kinds)
        self._daily_min = [] if all_keep_shifts else [world.scenario.waste.start_min]
        """The time of day at which trucks without shifts are planned, if there are any."""
        self._jobs_on = _logged_visits(world)
        self._due_min: dict[int, float] = {}
        """When each job that is yet to be done fell due."""
        self._reported_left: set[int] = set()
        """The jobs that the log already says were left."""

    def next_review_min(self, after_min: float) -> float:
        """Return when the next shift or the next day starts."""
        return min(next_of_daily(self._daily_min, after_min), self._shifts.next_min(after_min))

    def review(self) -> None:
        """Add today's visits to those that are due, and plan them."""
        now = self._world.now_min
        for job in self._jobs_on.pop(int(now // MINUTES_A_DAY), ()):
            self._due_min[job] = now
            self._reported_left.discard(job)
        self._plan(is_shift=not is_now(self._world, self._daily_min))

    def on_call(self, job: int) -> None:
        """The crews of the log had no sensors."""

    def on_truck_home(self) -> None:
        """Offer the truck the visits that are still due."""
        if self._world.now_min < self._world.city.calendar.end_min:
            self._plan(is_shift=False)

    def _plan(self, *, is_shift: bool) -> None:
        world = self._world
        fleet = self._fleet
        emptied_min = world.bins.emptied_min
        self._due_min = {job: at for job, at in self._due_min.items() if emptied_min[job] < at}
        jobs = sorted(self._due_min.keys() - fleet.planned())
        at_home = [driver for driver in fleet.drivers if not driver.on_tour]
        self._planner.optimize("shift" if is_shift else "replanned", jobs, at_home, _EFFORT)
        next_midnight = (world.now_min // MINUTES_A_DAY + 1) * MINUTES_A_DAY
        is_last_chance = self._shifts.next_min(world.now_min) >= next_midnight
        if is_last_chance and not any(driver.has_work for driver in fleet.drivers):
            demand = world.demand()
            for job in sorted(set(jobs) - self._reported_left):
                world.decide("left", job, obstacle=self._planner.obstacles.of(demand, job))
                self._reported_left.add(job)


def _logged_visits(world: World) -> dict[int, set[int]]:
    """Return the jobs of each day. A bin that the log empties twice in a day is visited once."""
    city = world.city
    ids = [stream.id for stream in world.scenario.streams]
    jobs_on = defaultdict(set)
    for number, job in enumerate(city.jobs):
        logs = city.points[job.point].emptyings if job.point < len(city.points) else None
        for log in logs or ():
            if any(log.stream in (None, ids[stream]) for stream in job.streams):
                for day in days_of(world.scenario, log.at_min):
                    jobs_on[day].add(number)
    return jobs_on
