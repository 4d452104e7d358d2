"""What can be chosen in one region: its crews' shifts, and a pattern of days for each job."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ..model.schema import Bools, Floats, Ints
from .filling import gaps_of
from .handling import Handling, handling_of, open_minutes
from .kernels.paths import NO_SHIFT, Network
from .locks import Locks, joined
from .patterns import patterns_around, patterns_on
from .truck_days import Shifts
from .work import Days, Work

_SAFE_RISK = 0.05
_TIE_BREAK = 0.05
"""At most, as a share of what a visit costs."""


class Team(NamedTuple):
    """Crews that are alike: the same type of truck, on the same shifts."""

    crews: list[int]
    handling: Handling
    can_serve: Bools
    """By [weekday, job]."""
    working_min: Floats
    """By weekday, less the breaks."""
    break_min: Floats


class WayToServe(NamedTuple):
    """A team and a pattern, by their numbers."""

    team: int
    pattern: int
    held: Days
    """Those of its days that are on locked rounds, and so take none of the team's time."""


class Options:
    """Tables are by [pattern, job] or [way, job], where a job is its place among `jobs`."""

    def __init__(
        self,
        work: Work,
        jobs: Ints,
        crews: Sequence[int],
        weeks: int,
        kept: Iterable[Days],
        locks: Locks | None = None,
    ) -> None:
        """`kept` are patterns to offer beside the usual ones."""
        self.work = work
        self.jobs = jobs
        self.weeks = weeks
        self.locks = locks or Locks(work, None, weeks)
        self.teams = _teams(work, jobs, crews)
        self.shifts = [
            (number, day)
            for number, team in enumerate(self.teams)
            for day in range(7 * weeks)
            if team.can_serve[day % 7].any() and self.free_crews(number, day)
        ]
        """As (team, day of the cycle)."""
        self._patterns_of = self._patterns_by_job(kept)
        every_pattern = set[Days]().union(*self._patterns_of)
        self.patterns = sorted(every_pattern, key=lambda days: (len(days), days))
        self.ways, self.allowed = self._ways()
        self.pattern_of_way = np.array([way.pattern for way in self.ways], dtype=np.int64)

        filling = work.filling_of(jobs)
        gaps = [gaps_of(days, 7 * weeks) for days in self.patterns]
        shape = len(self.patterns), len(jobs)
        self.visit_kg = [filling.kg[:, *each].T for each in gaps]
        """By pattern, and in it by [visit, job]."""
        self.risk = np.reshape([filling.risk[:, *each].max(axis=1) for each in gaps], shape)
        """Of overflow, at the worst of its visits."""
        self.overflow_kg = np.reshape([filling.overflow_kg[:, *g].sum(axis=1) for g in gaps], shape)
        """Expected in a cycle."""
        self.longest_gap_days = np.array([days.max() for _, days in gaps])
        """By pattern."""
        self.visit_cost, self.minutes = self._work_of_ways()
        """Of all a way's visits. The cost is infinite where the way is not allowed."""

    def free_crews(self, team: int, day: int) -> list[int]:
        """Return those of a team's crews that drive no locked round on a day."""
        return [crew for crew in self.teams[team].crews if (crew, day) not in self.locks.taken]

    def is_free(self, pattern: int, held: Days) -> Bools:
        """Tell which of a pattern's visits are still to be planned."""
        return np.array([day not in held for day in self.patterns[pattern]])

    def shifts_to_choose(self, fit: float) -> Shifts:
        """Return the shifts. `fit` corrects their minutes for what routes have shown."""
        rows = []
        for number, day in self.shifts:
            team = self.teams[number]
            cost = team.handling.tour_cost(team.break_min[day % 7])
            minutes = team.handling.minutes_for_visits(team.working_min[day % 7])
            trucks = len(self.free_crews(number, day))
            rows.append((cost, fit * minutes, team.handling.wage_per_min, trucks))
        return Shifts(*map(np.array, zip(*rows, strict=True)))

    def full_cost(self) -> Floats:
        """Return each way's cost with its share of the trucks, if those were always full."""
        shifts = self.shifts_to_choose(1.0)
        team_of_shift = np.array([team for team, _ in self.shifts])
        per_min = [
            (shifts.cost / shifts.minutes)[team_of_shift == way.team].mean() for way in self.ways
        ]
        return self.visit_cost + np.reshape(per_min, (-1, 1)) * self.minutes

    def network(self, charges: Floats, left_cost: float) -> Network:
        """Return each way as a chain of visits, with the `charges` of its pattern.

        The arcs from node 0 are the ways in order, and then one that leaves a job out.
        """
        number_of = {shift: number for number, shift in enumerate(self.shifts)}
        nothing = np.zeros(len(self.jobs))
        end = 1 + sum(len(self.patterns[way.pattern]) - 1 for way in self.ways)
        ties = self._tie_breaks()
        first_arcs, later_arcs = [], []
        nodes = 1
        for i, (team, pattern, held) in enumerate(self.ways):
            days = self.patterns[pattern]
            path = [0, *range(nodes, nodes + len(days) - 1), end]
            nodes += len(days) - 1
            minutes = self.teams[team].handling.minutes(self.visit_kg[pattern])
            for visit, day in enumerate(days):
                shift = NO_SHIFT if day in held else number_of[team, day]
                arc = path[visit], path[visit + 1], shift
                if visit == 0:  # it bears all the way's cost
                    cost = self.visit_cost[i] + charges[pattern] + ties[i]
                    first_arcs.append((*arc, cost, minutes[0], self.overflow_kg[pattern]))
                else:
                    later_arcs.append((*arc, nothing, minutes[visit], nothing))
        left_out = 0, end, NO_SHIFT, nothing + left_cost, nothing, nothing
        return Network(*map(np.array, zip(*first_arcs, left_out, *later_arcs, strict=True)))

    def _tie_breaks(self) -> Floats:
        """Return a small random cost by [way, job], as lying on some days' routes would give.

        Without it all jobs would switch at once between days that cost alike, and no prices could
        share them out.
        """
        visits = np.array([len(self.patterns[way.pattern]) for way in self.ways])
        visit_cost = (self.full_cost() / visits[:, None]).min(axis=0)
        draws = np.random.default_rng(0).uniform(-1, 1, self.allowed.shape)
        return _TIE_BREAK * draws * np.where(np.isfinite(visit_cost), visit_cost, 0.0)

    def _usual_patterns(self) -> set[Days]:
        usual: set[Days] = set()
        for team in self.teams:
            for is_open in np.unique(team.can_serve, axis=1).T:
                usual.update(patterns_on(tuple(np.flatnonzero(is_open).tolist()), self.weeks))
        return usual

    def _ways(self) -> tuple[list[WayToServe], Bools]:
        """Return the ways that some job may take, and which job may take which."""
        held_days = [self.locks.held_days(job) for job in self.jobs.tolist()]
        holders = {held: np.array([own == held for own in held_days]) for held in set(held_days)}
        shifts = set(self.shifts)
        has_its_crew = {team: self._has_its_crew(team) for team, _ in self.shifts}
        ways, allowed = [], []
        for pattern, days in enumerate(self.patterns):
            keeps_days = np.array([days in own for own in self._patterns_of])
            for team, held in product(has_its_crew, sorted(holders)):
                free = [day for day in days if day not in held]
                jobs = keeps_days & holders[held]
                if free:
                    can_serve = self.teams[team].can_serve[np.array(free) % 7].all(axis=0)
                    jobs &= can_serve & has_its_crew[team]
                if jobs.any() and shifts.issuperset((team, day) for day in free):
                    ways.append(WayToServe(team, pattern, held))
                    allowed.append(jobs)
        return ways, np.reshape(allowed, (len(ways), len(self.jobs))).astype(bool)

    def _patterns_by_job(self, kept: Iterable[Days]) -> list[set[Days]]:
        """Return the patterns that each job's fixed, locked and required days allow."""
        locks, jobs = self.locks, self.jobs.tolist()
        usual = self._usual_patterns()
        common = {*usual, *kept, *map(locks.only_days, jobs)} - {()}
        leasts = set(map(locks.least_days, jobs)) - {()}
        around = {least: patterns_around(least, usual, self.weeks) for least in leasts}
        found = []
        for job in jobs:
            least = locks.least_days(job)
            if only := locks.only_days(job):
                found.append({only})
            elif locks.held_days(job):
                found.append(self._beside_locked_rounds(job, around[least]))
            elif least:
                found.append({*around[least], *(d for d in common if set(least) <= set(d))})
            else:
                found.append(common)
        return found

    def _beside_locked_rounds(self, job: int, around: list[Days]) -> set[Days]:
        """Return the days that a job has, and the fewest that are safe.

        Jobs on locked rounds need ways of their own, so more would slow the search for all.
        """
        fewest_first = sorted(around, key=len)
        safe = (d for d in fewest_first if self.work.risk(job, d, 7 * self.weeks) <= _SAFE_RISK)
        present = joined(self.locks.present_days(job), self.locks.least_days(job))
        return {present, next(safe, fewest_first[-1])}

    def _has_its_crew(self, team: int) -> Bools:
        """Tell, by job, whether a team has a crew that it may go to."""
        locked = map(self.locks.crews, self.jobs.tolist())
        return np.array([not own or not own.isdisjoint(self.teams[team].crews) for own in locked])

    def _work_of_ways(self) -> tuple[Floats, Floats]:
        cost = np.zeros(self.allowed.shape)
        minutes = np.zeros(self.allowed.shape)
        for i, (team, pattern, held) in enumerate(self.ways):
            handling = self.teams[team].handling
            kg = self.visit_kg[pattern][self.is_free(pattern, held)]
            cost[i] = handling.cost(kg).sum(axis=0)
            minutes[i] = handling.minutes(kg).sum(axis=0)
        return np.where(self.allowed, cost, np.inf), minutes


def _teams(work: Work, jobs: Ints, crews: Sequence[int]) -> list[Team]:
    alike = defaultdict(list)
    for number in crews:
        crew = work.crews[number]
        alike[crew.truck.type.id, *crew.shifts.items()].append(number)
    return [_team(work, jobs, numbers) for numbers in alike.values()]


def _team(work: Work, jobs: Ints, crews: list[int]) -> Team:
    city, crew = work.city, work.crews[crews[0]]
    profile = city.profiles.all[work.profile(crew)]
    handling = handling_of(city, crew.number, profile, jobs, work.daily_kg[jobs])
    can_serve = np.zeros((7, len(jobs)), dtype=bool)
    working_min = np.zeros(7)
    break_min = np.zeros(7)
    for weekday, shift in crew.shifts.items():
        open_min = open_minutes(city, jobs, weekday, (shift.start_min, shift.until_min))
        can_serve[weekday] = handling.is_able & (open_min > 0)
        break_min[weekday] = sum(rest.duration_min for rest in shift.breaks)
        length_min = min(open_min.max(), crew.truck.type.longest_tour_min)
        working_min[weekday] = length_min - break_min[weekday]
    return Team(crews, handling, can_serve, working_min, break_min)
