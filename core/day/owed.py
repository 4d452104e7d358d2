"""The work that a real day owes beyond what its policy plans, and what becomes of it.

A stop is owed once it has been on a crew's route or is due on a round. If it is on no route now, it
is fitted into one that has room. A truck is sent out only for the stops of one that has fallen out,
which are *orphans*, and for what the dispatcher has asked for.
"""

import math
from collections.abc import Iterable, Sequence

from ..log.records import Obstacle
from ..model.choices import traits_of
from .facts import Facts, MarkedStop
from .fleet import Fleet, at_rest
from .marked import MarkedDriver
from .steady import SteadyPlanner
from .trimming import trimmed
from .world import NO_TRUCK, World

_RETRY_AFTER_MIN = 30
"""A blocked stop is tried once more, at least so much later."""
_SPARE_MIN = 30
"""A truck that is home so long before its shift ends has time for more."""
_LACK_OF_TIME: tuple[Obstacle | None, ...] = None, "no_shift", "backlog"
_SETTLED: tuple[Obstacle, ...] = "day_off", "truck_off", "unknown"
"""What becomes of a round that is lost for one of these is the scenario's `catch_up` to say."""


class OwedWork:
    """Shares out what is owed, and says why the rest is left."""

    def __init__(
        self,
        world: World,
        fleet: Fleet,
        planner: SteadyPlanner,
        drivers: Sequence[MarkedDriver],
        facts: Facts,
    ) -> None:
        self._world = world
        self._fleet = fleet
        self._planner = planner
        self._drivers = drivers
        self._facts = facts
        self._drives_rounds = traits_of(world.scenario.policy).drives_rounds
        self._owed = set(facts.owed)
        self.orphans = set(facts.orphans)
        self._blocked: set[int] = set()
        self._too_soon: list[tuple[MarkedDriver, int, float]] = []
        """The blocked jobs that may not be tried again yet: whose they are, and from when."""

    def retry_blocked(self) -> None:
        """Let a truck come back to each stop that was blocked once, but not too soon."""
        world = self._world
        for driver, crew in zip(self._drivers, self._facts.crews, strict=True):
            for job, times_min in _times_blocked(crew.marks).items():
                if not world.city.is_job(job) or world.bins.emptied_min[job] > times_min[-1]:
                    continue
                self._blocked.add(job)
                retry_min = times_min[0] + _RETRY_AFTER_MIN if len(times_min) == 1 else math.inf
                if not self._fleet.is_planned(job):
                    self._append(driver, job, retry_min)
                if world.now_min < retry_min:
                    world.withhold(job)
                    self._too_soon.append((driver, job, retry_min))
                else:
                    self._owed.add(job)

    def share_out(self) -> None:
        """Find a place for as much as there is room for, and for the fullest bins first."""
        world, planner = self._world, self._planner
        if self._drives_rounds:
            self._take_over_from_rounds()
        for job in planner.share_out(self._waiting(world.bins.ordered), self._busy()):
            planner.push_in(job, self._busy())
        pressing = self.orphans | world.bins.ordered
        self.send_for(pressing)
        planner.share_out(self._waiting(self._owed - pressing), self._busy())
        while self._too_soon:  # a route that has grown may now end late enough
            driver, job, retry_min = self._too_soon.pop(0)
            if world.truck_of[job] <= NO_TRUCK:
                self._append(driver, job, retry_min)

    def send_for(self, jobs: set[int]) -> None:
        """Share out some jobs together, among the running routes and the spare trucks."""
        world, planner = self._world, self._planner
        spare = [d for d in at_rest(self._drivers) if d.booked_until_min <= world.now_min]
        for job in planner.share_out(self._waiting(jobs), [*self._busy(), *spare]):
            if world.max_overflow is not None and job in self._facts.full:
                planner.push_in(job, self._busy())

    def unserved(self) -> set[int]:
        """Return, once the day has run, what it still owes."""
        if self._drives_rounds:
            self._note_skipped()
        owed = self._owed | self.orphans | self._blocked | self._world.bins.ordered
        return owed - self._served()

    def left(self) -> dict[int, Obstacle | None]:
        """Return why each job that is due got on no route. None means that its turn is to come."""
        due = self.unserved() | self._facts.full
        if self._drives_rounds:
            due |= self._world.skipped.keys()
        left = {job: self._reason(job) for job in sorted(due - self._served())}
        for driver in self._drivers:
            for stop, visit in driver.stops_ahead:
                if visit.start_min < self._facts.now_min and self._world.city.is_job(stop):
                    left[stop] = "unmarked"
        return left

    def _take_over_from_rounds(self) -> None:
        """Owe what the rounds that have just started leave out."""
        for driver in self._drivers:
            driver.shorten()
        self._note_skipped()

    def _note_skipped(self) -> None:
        for job, obstacle in self._world.skipped.items():
            if obstacle == "no_truck":
                self.orphans.add(job)
            elif obstacle not in _SETTLED:
                self._owed.add(job)

    def _append(self, driver: MarkedDriver, job: int, earliest_min: float) -> None:
        """Put a job at the end of a route. If it is full, an emptier one may give way."""
        if not (driver.on_tour and driver.takes_orders):
            return
        router = self._fleet.router
        demand = self._world.demand()
        start = driver.start(demand)
        urgency = self._planner.urgency()
        urgency[urgency >= urgency[job]] = math.inf
        urgency[list(driver.pinned)] = math.inf
        giving_way = int(job in self._facts.full)
        longer = trimmed(router, demand, start, [*driver.jobs, job], urgency, giving_way)
        if longer and router.visits_min(demand, start, longer.nodes)[job] >= earliest_min:
            driver.follow(longer.nodes)

    def _busy(self) -> list[MarkedDriver]:
        return [driver for driver in self._drivers if driver.has_work and not driver.goes_out_again]

    def _waiting(self, jobs: set[int]) -> list[int]:
        """Return those of some jobs that are neither on a route nor served."""
        return sorted(jobs - self._fleet.planned() - self._served())

    def _served(self) -> set[int]:
        return {ahead.stop for driver in self._drivers for ahead in driver.stops_ahead}

    def _reason(self, job: int) -> Obstacle | None:
        world = self._world
        if job in self._blocked:
            return "blocked"
        if job in self.orphans:
            return "fell_out"
        if job in self._facts.unfinished:
            return "not_done"
        obstacle = world.bins.obstacle(job) if job in world.bins.open else None
        obstacle = obstacle or world.skipped.get(job)
        is_owed_a_call = world.answers_calls and job in world.bins.open
        is_optional = world.max_overflow is not None or (job in self._owed and not is_owed_a_call)
        if obstacle not in _LACK_OF_TIME or not is_optional:
            return obstacle
        has_time = any(map(self._has_time_to_spare, self._fleet.able(job, self._drivers)))
        return "can_wait" if has_time else "no_shift"

    def _has_time_to_spare(self, driver: MarkedDriver) -> bool:
        """Tell whether a truck will be at home, and fit to go, for a while of its shift."""
        tours = (tour for tour in self._world.records.tours if tour.truck == driver.number)
        free_min = max([self._facts.now_min, *(tour.end_min for tour in tours)])
        ends_min: Iterable[float] = [math.inf]
        if driver.truck.type.shifts:
            ends_min = (shift.end_min for shift in self._world.city.shifts_of(driver.number))
        return not driver.has_fallen_out and any(free_min + _SPARE_MIN < end for end in ends_min)


def _times_blocked(marks: Iterable[MarkedStop]) -> dict[int, list[float]]:
    """Return when a crew has found each stop blocked, since it last worked there."""
    times_min: dict[int, list[float]] = {}
    for mark in marks:
        if mark.is_blocked:
            times_min.setdefault(mark.stop, []).append(mark.at_min)
        else:
            times_min.pop(mark.stop, None)
    return times_min
