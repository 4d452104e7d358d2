"""Today's rounds, as far as a register shows them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..model.rounds import MAX_WEEKS, Schedule
from ..model.scenario import Scenario
from ..model.sites import Containers, lists_rounds
from ..model.travel import Travel
from ..model.weekdays import WEEKDAYS
from ..partition import bisect, longer_axis
from ..solvers.solve import iterations_for, solve
from ..text import MINUTES_A_DAY, tr
from .crews import is_whole_round, wait_for
from .problems import CrewDay, Strictness, drives_of, fixed, make_problem
from .timetable import is_timetable, with_timetable
from .work import Days, Drive, Work, work_of

_MOST_AT_ONCE = 1000  # jobs in a search
_EFFORT = 0.3


class _Group(NamedTuple):
    """Jobs that the register has on one round or truck, or on none, in one kind of shift."""

    name: str
    truck: str
    crews: tuple[int, ...]
    """Those that could drive it."""


def rounds_of(
    scenario: Scenario, travel: Travel, progress: Callable[[float], None] | None = None
) -> Schedule:
    """Return the saved rounds, or else today's, or raise `InputError`."""
    if schedule := scenario.schedule or todays_rounds(scenario, travel, progress):
        return schedule
    raise InputError(tr("The scenario has no rounds, and its register gives no days. Plan some."))


def todays_rounds(
    scenario: Scenario, travel: Travel, progress: Callable[[float], None] | None = None
) -> Schedule | None:
    """Return the register's rounds, whether or not they fit their shifts.

    Stops go in the order of their times. Where those are not given, the solver finds one.
    """
    if not lists_rounds(scenario.points):
        return None
    work = work_of(scenario, travel, progress)
    work.today = work.today or _Today(work, progress).schedule()
    return work.today


def listed_weeks(work: Work) -> int:
    """Return the length of the register's cycle."""
    return max((_weeks_apart(bins) for job in work.jobs for bins in _listed(work, job)), default=1)


def listed_days(work: Work) -> dict[int, Days]:
    """Return each job's days in that cycle, or as many working days as its frequency asks for."""
    weeks, days = listed_weeks(work), defaultdict[int, set[int]](set)
    for job in work.jobs:
        for bins in _listed(work, job):
            weekdays = [WEEKDAYS.index(day) for day in bins.days or ()]
            if not weekdays:
                working = sorted(
                    {d for c in work.crews if work.can_serve(c, job) for d in c.shifts}
                )
                count = min(len(working), max(1, round(7 / (bins.every_days or 1))))
                weekdays = [working[i * len(working) // count] for i in range(count)]
            # Where nothing says in which week a fortnightly bin is emptied, the bins take turns.
            turn = bins.week - 1 if bins.week else job
            own_weeks = range(turn % _weeks_apart(bins), weeks, _weeks_apart(bins))
            days[job].update(7 * week + day for week in own_weeks for day in weekdays)
    return {job: tuple(sorted(own)) for job, own in days.items()}


def _listed(work: Work, job: int) -> list[Containers]:
    return [bins for bins in work.containers(job) if bins.is_on_a_round]


class _Today:
    def __init__(self, work: Work, progress: Callable[[float], None] | None) -> None:
        self._work, self._progress = work, progress
        self._days, self._weeks = listed_days(work), listed_weeks(work)
        self._bins = {job: _listed(work, job) for job in self._days}
        self._usual_crew: dict[str, int] = {}
        self._orders: dict[object, tuple[int, ...]] = {}
        self._able: dict[object, tuple[int, ...]] = {}

    def schedule(self) -> Schedule:
        by_day: dict[int, dict[_Group, list[int]]] = defaultdict(lambda: defaultdict(list))
        for job, (bins, *_) in self._bins.items():
            for day in self._days[job]:
                group = _Group(bins.round or "", bins.truck or "", self._crews(job, day))
                by_day[day][group].append(job)
        names: dict[Drive, str] = {}
        for done, day in enumerate(sorted(by_day)):
            if self._progress:
                self._progress(done / len(by_day))
            names |= self._drives(day, by_day[day])
        rounds = self._work.rounds(names, {drive: name for drive, name in names.items() if name})
        rounds = with_timetable(self._work, rounds)
        return Schedule(source="register", weeks=self._weeks, rounds=tuple(rounds))

    def _crews(self, job: int, day: int) -> tuple[int, ...]:
        """Return the crews whose shift best fits a job's time, or any able one if none works."""
        work, time_min = self._work, self._bins[job][0].time_min
        key = work.city.jobs[job].trucks, day % 7, time_min
        if key not in self._able:
            able = [i for i, crew in enumerate(work.crews) if crew.truck.type.id in key[0]]
            waits = {
                i: 0 if time_min is None else wait_for(shift, time_min)
                for i in able
                if (shift := work.crews[i].shifts.get(day % 7))
            }
            self._able[key] = tuple(i for i in waits if waits[i] == min(waits.values())) or (
                *able[:1],
            )
        return self._able[key]

    def _drives(self, day: int, groups: dict[_Group, list[int]]) -> dict[Drive, str]:
        """Give each named round a crew, the same each day if it can, and route what has no name."""
        jobs_of: dict[int, list[int]] = defaultdict(list)
        names: dict[int, str] = {}
        crew_today: dict[str, int] = {}
        most, rest = max(map(len, groups.values())), []
        for group, jobs in sorted(groups.items(), key=lambda item: -len(item[1])):
            key, free = group.truck or group.name, [c for c in group.crews if c not in jobs_of]
            if key and crew_today.get(key) in group.crews:
                jobs_of[crew_today[key]] += jobs
            elif key and free and is_whole_round(len(jobs), most):
                crew = crew_today[key] = self._crew_for(key, free)
                jobs_of[crew], names[crew] = list(jobs), group.name or group.truck
            elif group.crews:
                rest.append((group, jobs))
        for group, jobs in rest:
            free = [crew for crew in group.crews if crew not in jobs_of]
            has_company = bool(group.name or group.truck) and len(free) < len(group.crews)
            if free and not has_company:
                jobs_of |= self._shared_out(day, free, jobs)
            self._join_nearest(jobs, {c: jobs_of[c] for c in group.crews if c in jobs_of})
        return {
            Drive(crew, day, self._ordered(crew, day, jobs)): names.get(crew, "")
            for crew, jobs in jobs_of.items()
        }

    def _crew_for(self, key: str, free: list[int]) -> int:
        called_so = [crew for crew in free if self._work.crews[crew].truck.id == key]
        usual = [crew for crew in free if crew == self._usual_crew.get(key)]
        unclaimed = [crew for crew in free if crew not in self._usual_crew.values()]
        crew = [*called_so, *usual, *unclaimed, *free][0]
        self._usual_crew.setdefault(key, crew)
        return crew

    def _shared_out(self, day: int, crews: list[int], jobs: list[int]) -> dict[int, list[int]]:
        if len(jobs) > _MOST_AT_ONCE and len(crews) > 1:
            half = len(crews) // 2
            places_km = self._work.flat_km[jobs]
            low, high = bisect(places_km[:, longer_axis(places_km)], half / len(crews))
            one, other = np.array(jobs)[low], np.array(jobs)[high]
            first = self._shared_out(day, crews[:half], one.tolist())
            return first | self._shared_out(day, crews[half:], other.tolist())
        drives = self._solved(day, crews, jobs, Strictness.PLANNED)
        return {drive.crew: list(drive.jobs) for drive in drives} or {crews[0]: list(jobs)}

    def _join_nearest(self, jobs: list[int], jobs_of: dict[int, list[int]]) -> None:
        crew_of = {job: crew for crew, own in jobs_of.items() for job in own}
        placed, flat_km = list(crew_of), self._work.flat_km
        for job in jobs:
            if job not in crew_of:
                nearest = np.hypot(*(flat_km[placed] - flat_km[job]).T).argmin()
                jobs_of[crew_of[placed[nearest]]].append(job)

    def _ordered(self, crew: int, day: int, jobs: list[int]) -> tuple[int, ...]:
        times = {job: at for job in jobs if (at := self._bins[job][0].time_min) is not None}
        shift = self._work.crews[crew].shifts.get(day % 7)
        if shift and is_timetable([times.get(job) for job in jobs]):
            return tuple(
                sorted(jobs, key=lambda job: (times[job] - shift.start_min) % MINUTES_A_DAY)
            )
        key = crew, frozenset(jobs)
        if key not in self._orders:
            for strictness in (Strictness.WHOLE, Strictness.ANY):
                order = [
                    job
                    for drive in self._solved(day, [crew], jobs, strictness)
                    for job in drive.jobs
                ]
                if len(order) == len(jobs):
                    break
            self._orders[key] = tuple(dict.fromkeys([*order, *jobs]))
        return self._orders[key]

    def _solved(
        self, day: int, crews: Sequence[int], jobs: list[int], strictness: Strictness
    ) -> list[Drive]:
        work = self._work
        if not (
            duties := [CrewDay(crew, day) for crew in crews if day % 7 in work.crews[crew].shifts]
        ):
            return []
        visits = {job: fixed(work, job, self._days[job], 7 * self._weeks, day) for job in jobs}
        problem = make_problem(work, duties, visits, strictness)
        return drives_of(solve(problem, iterations=iterations_for(len(jobs), _EFFORT)).plan)


def _weeks_apart(bins: Containers) -> int:
    """Return 1, 2 or 4, which all fit one cycle. Every three weeks becomes every two.

    Bins whose dates follow no such cycle are in every week of it. `dated_rounds` picks their dates.
    """
    if bins.week:
        own_weeks = max(bins.week, round((bins.every_days or 14) / 7))
        return 1 if MAX_WEEKS % own_weeks else own_weeks
    if bins.has_dates:
        return 1
    weeks = (bins.every_days or 0) / 7
    return MAX_WEEKS if weeks >= 3.5 else 2 if weeks >= 1.5 else 1
