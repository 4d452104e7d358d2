"""Making each visit of the collection log on its day, on routes that the solver plans."""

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
        self._world, self._fleet, self._planner = world, fleet, planner
        self._shifts = ShiftStarts(world, fleet.drivers)
        keeps_no_shifts = not all(kind.shifts for kind in world.city.kinds)
        self._daily_min = [world.scenario.waste.start_min] * keeps_no_shifts
        self._jobs_on = _logged_visits(world)
        self._due_min: dict[int, float] = {}
        """When each job that is yet to be done fell due."""
        self._said: set[int] = set()

    def next_review_min(self, after_min: float) -> float:
        return min(next_of_daily(self._daily_min, after_min), self._shifts.next_min(after_min))

    def review(self) -> None:
        now = self._world.now_min
        for job in self._jobs_on.pop(int(now // MINUTES_A_DAY), ()):
            self._due_min[job] = now
            self._said.discard(job)
        self._plan(is_shift=not is_now(self._world, self._daily_min))

    def on_call(self, job: int) -> None:
        """The crews of the log had no sensors."""

    def on_truck_home(self) -> None:
        if self._world.now_min < self._world.city.calendar.end_min:
            self._plan(is_shift=False)

    def _plan(self, *, is_shift: bool) -> None:
        world, fleet, emptied_min = self._world, self._fleet, self._world.bins.emptied_min
        self._due_min = {job: at for job, at in self._due_min.items() if emptied_min[job] < at}
        jobs = sorted(self._due_min.keys() - fleet.planned())
        at_home = [driver for driver in fleet.drivers if not driver.on_tour]
        self._planner.optimize("shift" if is_shift else "replanned", jobs, at_home, _EFFORT)
        later_min = self._shifts.next_min(world.now_min)
        is_last_chance = later_min >= (world.now_min // MINUTES_A_DAY + 1) * MINUTES_A_DAY
        if is_last_chance and not any(driver.has_work for driver in fleet.drivers):
            demand = world.demand()
            for job in sorted(set(jobs) - self._said):
                world.decide("left", job, obstacle=self._planner.obstacles.of(demand, job))
                self._said.add(job)


def _logged_visits(world: World) -> dict[int, set[int]]:
    """Return the jobs of each day. A bin that the log empties twice in a day is visited once."""
    city, ids = world.city, [stream.id for stream in world.scenario.streams]
    jobs_on = defaultdict(set)
    for number, job in enumerate(city.jobs):
        logs = city.points[job.point].emptyings if job.point < len(city.points) else None
        for log in logs or ():
            if any(log.stream in (None, ids[stream]) for stream in job.streams):
                for day in days_of(world.scenario, log.at_min):
                    jobs_on[day].add(number)
    return jobs_on
