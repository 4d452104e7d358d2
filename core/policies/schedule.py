"""Driving the scenario's fixed rounds, whatever the bins hold."""

import math
from collections import defaultdict, deque
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from ..day.driver import Driver
from ..day.fleet import Fleet, at_rest
from ..day.planning import Planner
from ..day.world import SLACK, World
from ..log.records import Obstacle
from ..model.rounds import Round
from ..model.schema import Floats
from ..text import MINUTES_A_DAY


class _Due(NamedTuple):
    at_min: float
    driver: Driver
    jobs: list[int]


class FixedRounds:
    def __init__(self, world: World, fleet: Fleet, planner: Planner) -> None:
        self._world, self._fleet = world, fleet
        self._days_of: dict[int, set[int]] = defaultdict(set)
        """The days of the cycle on which each job is on a round."""
        self._coming = deque(sorted(self._dated_rounds(), key=lambda due: due.at_min))
        self._waiting: list[_Due] = []
        """The rounds whose truck is still out on an earlier one."""
        for driver in fleet.drivers:
            driver.on_drop = self._leave

    def next_review_min(self, after_min: float) -> float:
        return self._coming[0].at_min if self._coming else math.inf

    def review(self) -> None:
        while self._coming and self._coming[0].at_min <= self._world.now_min + SLACK:
            self._waiting.append(self._coming.popleft())
        self.on_truck_home()

    def on_call(self, job: int) -> None:
        if job not in self._days_of:
            self._world.bins.note_obstacle(job, "no_round")

    def on_truck_home(self) -> None:
        rounds, self._waiting = self._waiting, []
        for due in rounds:
            if due.driver.has_work:
                self._waiting.append(due)
            else:
                self._start(due.driver, due.jobs)

    def _start(self, driver: Driver, jobs: list[int]) -> None:
        world, router = self._world, self._fleet.router
        is_ready = bool(at_rest([driver]))
        taken = self._fleet.planned()
        order = []
        for job in jobs:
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
            driver.urgency = self._urgency(order)
            found = router.with_unloads(demand, start, order)
            driver.follow((found or router.finished(demand, start, order)).nodes)
            world.decide("fixed_round", truck=driver.number, points=len(order))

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
        schedule = self._world.scenario.schedule
        assert schedule is not None
        today = self._day_of_cycle(int(self._world.now_min // MINUTES_A_DAY))
        days = min((day - today - 1) % schedule.days + 1 for day in self._days_of[job])
        return self._world.now_min + days * MINUTES_A_DAY

    def _day_of_cycle(self, day: int) -> int:
        scenario, schedule = self._world.scenario, self._world.scenario.schedule
        assert schedule is not None
        return schedule.day_of(scenario.date_of(day) or schedule.monday + timedelta(day))

    def _leave(self, driver: Driver, job: int, obstacle: Obstacle) -> None:
        self._world.bins.note_obstacle(job, obstacle)
        self._world.decide("left", job, driver.number, obstacle=obstacle)

    def _dated_rounds(self) -> list[_Due]:
        schedule = self._world.scenario.schedule
        assert schedule is not None
        drivers = {driver.truck.id: driver for driver in self._fleet.drivers}
        rounds = [
            (r, drivers[r.truck], self._jobs(r)) for r in schedule.rounds if r.truck in drivers
        ]
        for round_, _, jobs in rounds:
            for job in jobs:
                self._days_of[job].add(round_.day)
        dated = []
        for day in range(self._world.city.calendar.days):
            today = self._day_of_cycle(day)
            for round_, driver, jobs in rounds:
                if round_.day == today:
                    dated.append(_Due(self._start_min(round_, driver, day), driver, jobs))
        return dated

    def _jobs(self, round_: Round) -> list[int]:
        city, ids = self._world.city, [stream.id for stream in self._world.scenario.streams]
        jobs = []
        for call in round_.calls:
            if (point := city.index.get(call.point, math.inf)) < len(city.points):
                here = city.jobs_at[int(point)]
                jobs += [
                    j for j in here if any(ids[s] in call.streams for s in city.jobs[j].streams)
                ]
        return list(dict.fromkeys(jobs))

    def _start_min(self, round_: Round, driver: Driver, day: int) -> float:
        """Return the round's time, or the start of the day's nearest shift if that is in none."""
        at_min = max(day * MINUTES_A_DAY + round_.start_min, self._world.now_min)
        shifts = [s for s in self._world.city.shifts[driver.truck.type.id] if s.day == day]
        if any(shift.start_min <= at_min < shift.end_min for shift in shifts):
            return at_min
        starts = (shift.start_min for shift in shifts)
        return min(starts, key=lambda start_min: abs(start_min - at_min), default=at_min)
