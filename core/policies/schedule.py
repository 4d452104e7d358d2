"""Driving the scenario's fixed rounds, whatever the bins hold."""

import math
from collections import defaultdict, deque
from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from ..day.crew import Start
from ..day.driver import Driver
from ..day.fleet import Fleet, at_rest
from ..day.planning import Planner
from ..day.world import SLACK, Demand, World
from ..log.records import Obstacle
from ..model.rounds import Round
from ..model.schema import Floats
from ..rounds.dated import Cause, dated_rounds
from ..rounds.timetable import LEAD_MIN, minutes_until
from ..text import MINUTES_A_DAY, notify


class _Due(NamedTuple):
    """A round, or with a `cause` and no driver, the part of one that is lost."""

    at_min: float
    driver: Driver | None
    jobs: dict[int, float | None]
    """In order, each with its announced time of day."""
    cause: Cause = "unknown"
    has_backlog: bool = False
    """Whether some of its sites have missed a visit, so that it has more to carry than usual."""


class FixedRounds:
    def __init__(self, world: World, fleet: Fleet, planner: Planner) -> None:
        self._world, self._fleet = world, fleet
        assert world.scenario.schedule is not None
        self._schedule = world.scenario.schedule
        self._first_date = world.scenario.start_date or self._schedule.monday
        self._lost: dict[int, Cause] = {}
        """Why each job missed its last round, until it is on another."""
        self._with_backlog: set[int] = set()
        """The trucks whose present round has one."""
        self._days_of: dict[int, set[int]] = defaultdict(set)
        """The days of the cycle on which each job is on a round."""
        for round_ in self._schedule.rounds:
            for job in self._jobs(round_):
                self._days_of[job].add(round_.day)
        self._coming = deque(sorted(self._dated_rounds(), key=lambda due: due.at_min))
        self._waiting: list[_Due] = []
        """The rounds whose truck is still out on an earlier one."""
        for driver in fleet.drivers:
            driver.on_drop = self._leave
        for due in self._coming:
            if due.driver:
                due.driver.booked_until_min = due.at_min

    def next_review_min(self, after_min: float) -> float:
        return self._coming[0].at_min if self._coming else math.inf

    def review(self) -> None:
        while self._coming and self._coming[0].at_min <= self._world.now_min + SLACK:
            self._waiting.append(self._coming.popleft())
        self.on_truck_home()

    def on_call(self, job: int) -> None:
        if job not in self._days_of:
            self._world.bins.note_obstacle(job, "no_round")
        elif job in self._lost:
            self._world.bins.note_obstacle(job, self._lost[job])

    def on_truck_home(self) -> None:
        rounds, self._waiting = self._waiting, []
        for due in rounds:
            if due.driver is None:
                for job in due.jobs:
                    self._lost[job] = due.cause
                    self._leave(None, job, due.cause)
            elif due.at_min <= due.driver.planned_until_min:
                self._announce(due.jobs, due.driver.start(self._world.demand()))
            elif due.driver.has_work:
                self._waiting.append(due)
            else:
                self._with_backlog.discard(due.driver.number)
                if due.has_backlog:
                    self._with_backlog.add(due.driver.number)
                self._start(due.driver, due.jobs)

    def _start(self, driver: Driver, jobs: dict[int, float | None]) -> None:
        world, router = self._world, self._fleet.router
        is_ready = bool(at_rest([driver]))
        taken = self._fleet.planned()
        order = []
        for job in jobs:
            self._lost.pop(job, None)
            if not self._fleet.able(job, [driver]):
                has_room = world.city.capacity_kg[driver.number, world.city.job_streams[job]].all()
                self._leave(driver, job, "unskilled" if has_room else "capacity")
            elif not is_ready:
                is_on_duty = driver.crew.is_on_duty(world.now_min)
                self._leave(driver, job, "no_truck" if is_on_duty else "no_shift")
            elif job not in taken:
                order.append(job)
        if order:
            demand = world.demand(order)
            start = driver.start(demand)
            if self._announce({job: jobs[job] for job in order}, start):
                start = start._replace(leaves_by_min=self._leaves_by_min(demand, start, order[0]))
                leaves_by_min = start.leaves_by_min
            else:
                leaves_by_min = math.inf
            driver.urgency = self._urgency(order)
            found = router.with_unloads(demand, start, order)
            driver.follow((found or router.finished(demand, start, order)).nodes, leaves_by_min)
            world.decide("fixed_round", truck=driver.number, points=len(order))

    def _announce(self, times: dict[int, float | None], start: Start) -> bool:
        """Hold jobs to their times of day, and tell whether any has one that is yet to come."""
        now, hours = self._world.now_min, self._world.hours
        is_any_ahead = False
        for job, clock_min in times.items():
            at_min = math.inf if clock_min is None else now + (clock_min - now) % MINUTES_A_DAY
            is_ahead = at_min <= start.due_min  # else the round is late, and its time has passed
            if hours.has_window[job]:
                hours.announce(job, at_min if is_ahead else None, now)
            is_any_ahead |= is_ahead
        return is_any_ahead

    def _leaves_by_min(self, demand: Demand, start: Start, first_job: int) -> float:
        """Return when to set off to be on time. To wait nowhere, a truck would leave too late."""
        at_once = start._replace(leaves_by_min=start.ready_min, breaks=())
        first_stop = self._fleet.router.schedule(demand, at_once, [first_job]).times[0]
        return start.ready_min + float(first_stop["begin_min"] - first_stop["arrival_min"])

    def _urgency(self, jobs: list[int]) -> Floats:
        """Rank a round's stops by what would overflow if they were left until their next round."""
        world, bins = self._world, self._world.bins
        now = world.now_min
        urgency = np.zeros(len(world.city.jobs))
        for job in jobs:
            next_min = self._next_visit_min(job)
            gain_kg = (
                world.mean.at(next_min, job) - world.mean.at(now, job)
            ) * bins.estimates.pace[job]
            kg = bins.known_kg(job) + gain_kg
            overflow_kg = (kg - bins.capacity_kg[job]).clip(0).sum()
            fill = (kg / bins.capacity_kg[job]).max()  # for those that would not overflow
            urgency[job] = (overflow_kg + fill) / (world.city.stay_min[job] + 1)
        return urgency

    def _next_visit_min(self, job: int) -> float:
        schedule = self._schedule
        today = schedule.day_of(self._first_date) + int(self._world.now_min // MINUTES_A_DAY)
        days = min((day - today - 1) % schedule.days + 1 for day in self._days_of[job])
        return self._world.now_min + days * MINUTES_A_DAY

    def _leave(self, driver: Driver | None, job: int, obstacle: Obstacle) -> None:
        if obstacle == "no_shift" and driver and driver.number in self._with_backlog:
            obstacle = "backlog"
        self._world.skip(job, obstacle)
        self._world.decide("left", job, driver.number if driver else None, obstacle=obstacle)

    def _dated_rounds(self) -> list[_Due]:
        city = self._world.city
        drivers = {driver.truck.id: driver for driver in self._fleet.drivers}
        last_date = self._first_date + timedelta(city.calendar.days - 1)
        dated = dated_rounds(
            city.scenario, self._schedule, city.travel, self._first_date, last_date
        )
        due = []
        missed = deque(self._missed_visits())
        behind: set[int] = set()
        for each in dated.rounds:
            day, driver = (each.on - self._first_date).days, drivers[each.round.truck]
            while missed and missed[0][0] <= day:
                behind.add(missed.popleft()[1])
            jobs = self._jobs(each.round)
            has_backlog = bool(each.made_up) or not behind.isdisjoint(jobs)
            behind -= jobs.keys()
            at_min = self._start_min(each.round, driver, day)
            due.append(_Due(at_min, driver, jobs, has_backlog=has_backlog))
        for words in dict.fromkeys(lost.reason for lost in dated.lost if lost.cause == "unknown"):
            notify(words)  # the log cannot name a truck that it lacks
        for lost in dated.lost:
            midnight = (lost.on - self._first_date).days * MINUTES_A_DAY
            at_min = max(midnight + lost.round.start_min, self._world.now_min)
            due.append(_Due(at_min, None, self._jobs(lost.round), lost.cause))
        return due

    def _missed_visits(self) -> Iterator[tuple[int, int]]:
        """Yield the day and the job of each usual visit on a day off, or by a truck that is off."""
        scenario = self._world.scenario
        for day in range(self._world.city.calendar.days):
            on = self._first_date + timedelta(day)
            for round_ in self._schedule.rounds:
                is_off = on in scenario.days_off or scenario.is_truck_off(round_.truck, on)
                if is_off and round_.day == self._schedule.day_of(on):
                    yield from ((day, job) for job in self._jobs(round_))

    def _jobs(self, round_: Round) -> dict[int, float | None]:
        city, ids = self._world.city, [stream.id for stream in self._world.scenario.streams]
        jobs: dict[int, float | None] = {}
        for call in round_.calls:
            if (point := city.index.get(call.point, math.inf)) < len(city.points):
                for job in city.jobs_at[int(point)]:
                    if any(ids[s] in call.streams for s in city.jobs[job].streams):
                        jobs.setdefault(job, call.time_min)
        return jobs

    def _start_min(self, round_: Round, driver: Driver, day: int) -> float:
        """Return the round's time, or the start of the day's nearest shift if that is in none."""
        at_min = max(day * MINUTES_A_DAY + round_.start_min, self._world.now_min)
        first_time = round_.calls[0].time_min if round_.calls else None
        if first_time is not None and not driver.truck.type.shifts:
            return at_min + max(0, minutes_until(first_time, at_min) - LEAD_MIN)
        shifts = [s for s in self._world.city.shifts[driver.truck.type.id] if s.day == day]
        if any(shift.start_min <= at_min < shift.end_min for shift in shifts):
            return at_min
        starts = (shift.start_min for shift in shifts)
        return min(starts, key=lambda start_min: abs(start_min - at_min), default=at_min)
