"""Searching for a cycle: enough crews, a district for each, and in each its days and routes."""

import os
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field

import numpy as np

from ..errors import CancelledError
from ..model.problem import Problem
from ..solvers.solve import iterations_for, solve
from .crews import Crew
from .districts import districts, enough_crews
from .offers import Offers
from .problems import RESERVE, drives_of, make_problem, plan_of
from .work import Days, Drive, Work

_TRIALS = 4
_TRIAL_SHARE = 0.1
_NEIGHBOURS = 3
_SLIGHT_SHORTAGE = 0.02
_SECONDS_A_REPORT = 0.05
_ENOUGH_FOR_A_FIRST_PLAN = 20  # iterations
_TIE = 1e-4


@dataclass
class Allowance:
    """What the whole search may spend: seconds, or an effort that gives the same plan again."""

    seconds: float
    effort: float | None
    progress: Callable[[float], None] | None
    cancel: threading.Event | None
    began: float = field(default_factory=time.perf_counter)
    spent: float = 0.0

    @property
    def left(self) -> float:
        """Return the share that has not been spent."""
        by_clock = (time.perf_counter() - self.began) / self.seconds
        return max(0.0, 1 - (by_clock if self.effort is None else self.spent))

    def report(self, _: object = None) -> None:
        if self.cancel and self.cancel.is_set():
            raise CancelledError
        if self.progress:
            self.progress(1 - self.left)


class Search:
    """`drives` has each crew's best days so far."""

    def __init__(
        self,
        work: Work,
        weeks: int,
        level: float | None,
        allowance: Allowance,
        kept: Sequence[Drive],
    ) -> None:
        self._work, self._weeks, self._allowance, self._kept = work, weeks, allowance, kept
        self.offers = offers = Offers(work, weeks, level, _days_of(kept), allowance.report)
        self.able, self.work_min, self._jobs = offers.able, offers.work_min, offers.jobs
        self.drives: dict[int, list[Drive]] = {}
        self._turns: dict[int, int] = {}

    @property
    def left(self) -> list[int]:
        """Return the jobs that some crew could serve, and none has time for."""
        served = _days_of([drive for drives in self.drives.values() for drive in drives])
        return [job for job in self._jobs.tolist() if job not in served]

    def run(self) -> None:
        if not self._jobs.size:
            return
        jobs_of = self._kept_districts() if self._kept else self._new_districts()
        self._solve_all(jobs_of, 0.5 * self._allowance.left if self.left else 0)
        self._place_leftovers()
        served = {crew: list(_days_of(drives)) for crew, drives in self.drives.items() if drives}
        self._solve_all(served, self._allowance.left)

    def _new_districts(self) -> dict[int, list[int]]:
        """Begin with the fewest crews that could do, and add more while sites are left over."""
        work, jobs, need = self._work, self._jobs, self.work_min[self._jobs]
        crew_min = np.array([crew.week_min for crew in work.crews]) * (1 - RESERVE)
        preferred = np.argsort([_cost_per_min(work, crew) for crew in work.crews], kind="stable")
        able, places_km = self.able[jobs], work.flat_km[jobs]
        crews = enough_crews(need, able, crew_min, preferred)
        for _ in range(_TRIALS):
            own = districts(
                places_km, need, able[:, crews], crew_min[crews], self._allowance.report
            )
            given = np.array(crews)[own]
            jobs_of = {crew: jobs[given == crew].tolist() for crew in crews if crew in given}
            self.drives = {}
            self._solve_all(jobs_of, _TRIAL_SHARE)
            left = self.left
            spare = np.where(np.isin(np.arange(len(crew_min)), crews), 0, crew_min)
            is_slight = (
                self.work_min[left].sum() <= _SLIGHT_SHORTAGE * need.sum() and len(crews) > 1
            )
            if is_slight:
                self._place_leftovers(may_add_crews=False)
            if not (left := self.left):
                break
            if not (more := enough_crews(self.work_min[left], self.able[left], spare, preferred)):
                break
            crews += more
        moved = {job: crew for crew, drives in self.drives.items() for job in _days_of(drives)}
        crew_of = {job: crew for crew, own in jobs_of.items() for job in own} | moved
        return _grouped(crew_of)

    def _kept_districts(self) -> dict[int, list[int]]:
        """Leave each job with its crew, and give a new one to that of its nearest neighbour."""
        crew_of = {j: d.crew for d in self._kept for j in d.jobs if self.able[j, d.crew]}
        settled = dict(crew_of)
        for job in self._jobs.tolist():
            if job not in settled:
                crew_of[job] = [*self._nearest_crews(job, settled), int(self.able[job].argmax())][0]
        for drive in self._kept:
            self.drives.setdefault(drive.crew, []).append(drive)
        jobs_of = _grouped(crew_of)
        self.drives = {crew: drives for crew, drives in self.drives.items() if crew in jobs_of}
        self._solve_all(jobs_of, _TRIAL_SHARE)
        return jobs_of

    def _place_leftovers(self, *, may_add_crews: bool = True) -> None:
        """Offer the jobs that are left to the crews nearby, and then to those that are idle."""
        for rank in range(_NEIGHBOURS + may_add_crews * len(self._work.crews)):
            settled = {job: crew for crew, own in self.drives.items() for job in _days_of(own)}
            idle = [crew for crew in range(len(self._work.crews)) if crew not in self.drives]
            offers = {}
            for job in self.left:
                near = self._nearest_crews(job, settled)[rank : rank + 1] * (rank < _NEIGHBOURS)
                free = [crew for crew in idle if self.able[job, crew]] * (rank >= _NEIGHBOURS)
                if near or free:
                    offers[job] = [*near, *free][0]
            if not offers and rank >= _NEIGHBOURS:
                return
            for crew, jobs in _grouped(offers).items():
                before = self.drives.get(crew, [])
                self._solve({crew: [*_days_of(before), *jobs]}, 0)
                if len(_days_of(self.drives[crew])) < len(_days_of(before)):
                    self.drives[crew] = before

    def _nearest_crews(self, job: int, crew_of: Mapping[int, int]) -> list[int]:
        jobs, crews = np.array(list(crew_of), dtype=np.int64), np.array(list(crew_of.values()))
        km = np.hypot(*(self._work.flat_km[jobs] - self._work.flat_km[job]).T)
        return [
            crew for crew in dict.fromkeys(crews[km.argsort()].tolist()) if self.able[job, crew]
        ]

    def _solve_all(self, jobs_of: Mapping[int, list[int]], share: float) -> None:
        if not share and self.drives:
            return
        crews = sorted(jobs_of, key=lambda crew: len(jobs_of[crew]))
        count, end = sum(map(len, jobs_of.values())), self._allowance.left - share
        batches = 1 if self._allowance.effort else max(1, len(crews) // _cores())
        for batch in np.array_split(crews, batches) if crews else ():
            some = {crew: jobs_of[crew] for crew in batch.tolist()}
            size = sum(map(len, some.values()))
            self._solve(some, max(0.0, self._allowance.left - end) * size / count)
            count -= size

    def _solve(self, jobs_of: Mapping[int, list[int]], share: float) -> None:
        """Search some crews' districts side by side, with a `share` of the allowance in all."""
        allowance, stop = self._allowance, threading.Event()
        count = sum(map(len, jobs_of.values()))
        until_s = time.perf_counter() + share * allowance.seconds
        with ThreadPoolExecutor(_cores() if allowance.effort else len(jobs_of)) as pool:
            try:
                searches = {}
                for crew, jobs in jobs_of.items():
                    allowance.report()
                    effort = (allowance.effort or 0) * share * len(jobs) / count
                    problem = self._problem(crew, jobs)
                    searches[crew] = pool.submit(self._search, crew, problem, effort, until_s, stop)
                while wait(searches.values(), _SECONDS_A_REPORT).not_done:
                    allowance.report()
            finally:
                stop.set()
        allowance.spent += share
        allowance.report()
        self.drives |= {crew: search.result() for crew, search in searches.items()}

    def _problem(self, number: int, jobs: list[int]) -> Problem:
        crew = self._work.crews[number]
        duties = [(number, day) for day in range(7 * self._weeks) if day % 7 in crew.shifts]
        # Crews with days to spare would all take the first of the week, so each likes others.
        first, weekdays = 2 * self._turns.setdefault(number, len(self._turns)), sorted(crew.shifts)
        dislike = {day: _TIE * ((i - first) % len(weekdays)) for i, day in enumerate(weekdays)}
        choices = {
            job: [
                each._replace(charge=each.charge + dislike[each.days[0] % 7])
                for each in self.offers.choices(job, crew)
            ]
            for job in jobs
        }
        return make_problem(self._work, duties, choices)

    def _search(
        self, crew: int, problem: Problem, effort: float, until_s: float, stop: threading.Event
    ) -> list[Drive]:
        if stop.is_set():
            return []
        scenario, seconds = self._work.scenario, until_s - time.perf_counter()
        least = min(iterations_for(len(problem.requests), 0.05), _ENOUGH_FOR_A_FIRST_PLAN)
        by_clock = self._allowance.effort is None and seconds > 0.05
        solution = solve(
            problem,
            seconds=seconds if by_clock else None,
            iterations=None if by_clock else max(least, iterations_for(len(self._jobs), effort)),
            seed=scenario.seed,
            start=plan_of(self.drives[crew]) if crew in self.drives else None,
            change_cost=scenario.change_cost if self._kept else 0.0,
            cancel=stop,
        )
        return drives_of(solution.plan)


def _cores() -> int:
    return os.cpu_count() or 1


def _cost_per_min(work: Work, crew: Crew) -> float:
    kind, km_per_min = crew.truck.type, work.scenario.travel.speed_kmh / 60 / 2
    fixed = kind.fixed_cost * len(crew.shifts) / max(crew.week_min, 1)
    return fixed + kind.cost_per_hour / 60 + kind.cost_per_km * km_per_min


def _days_of(drives: Sequence[Drive]) -> dict[int, Days]:
    days: dict[int, Days] = {}
    for drive in sorted(drives, key=lambda drive: drive.day):
        for job in drive.jobs:
            days[job] = (*days.get(job, ()), drive.day)
    return days


def _grouped(crew_of: Mapping[int, int]) -> dict[int, list[int]]:
    jobs_of: dict[int, list[int]] = {}
    for job, crew in crew_of.items():
        jobs_of.setdefault(crew, []).append(job)
    return jobs_of
