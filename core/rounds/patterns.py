"""The sets of days on which a job may be served, and which of them keep its risk low enough."""

from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..model.schema import Bools, Floats, Ints
from ..model.weekdays import WEEKDAYS
from .filling import gaps_of
from .problems import Choice
from .work import Days, Work

_OFFERED = (14, 7)
"""How many patterns the search gets of the lowest frequency that will do, and of the next."""
_NEAR_THE_LEAST = 1.05
_MOST_UNEVEN_VISITS = 5


@cache
def patterns_on(weekdays: tuple[int, ...], weeks: int) -> list[Days]:
    """Return any weekdays every week, and fewer visits spread evenly over a longer cycle."""
    days = [7 * week + day for week in range(weeks) for day in weekdays]
    found = {
        tuple(day for day in days if day % 7 in chosen)
        for count in range(1, len(weekdays) + 1)
        for chosen in combinations(weekdays, count)
    }
    for visits in (n for n in range(1, _MOST_UNEVEN_VISITS + 1) if n % weeks and n < len(days)):
        for first in days:
            ideal = first + np.arange(visits)[:, None] * 7 * weeks / visits
            off = np.abs((days - ideal + 3.5 * weeks) % (7 * weeks) - 3.5 * weeks)
            found.add(tuple(sorted({days[i] for i in off.argmin(axis=1)})))
    return sorted(found, key=lambda pattern: (len(pattern), pattern))


class Options(NamedTuple):
    """What each pattern of some working days means for each job. Tables are by [job, pattern]."""

    patterns: list[Days]
    visits: Ints
    """By pattern."""
    risk: Floats
    overflow_cost: Floats
    """Expected, in a cycle."""
    allowed: Bools
    """By the planner's fixed days and the streams' longest gaps."""

    def least_risk(self) -> Floats:
        """Return, by job, that of its best pattern, or infinity where none is allowed."""
        return np.where(self.allowed, self.risk, np.inf).min(axis=1, initial=np.inf)

    def fewest_visits(self, job: int, levels: Floats) -> Ints:
        """Return how many visits a job needs to stay under each level, or to come nearest."""
        allowed = np.flatnonzero(self.allowed[job])
        most = self.visits[self.fitting(job, 0.0)].min()
        is_under = self.risk[job, allowed] <= levels[:, None]
        return np.where(is_under, self.visits[allowed], most).min(axis=1)

    def paying_visits(self, job: int, visit_costs: Floats) -> Ints:
        """Return how many visits are cheapest with their overflow, at each cost of a visit."""
        least = np.full(self.visits[-1] + 1, np.inf)
        np.minimum.at(
            least, self.visits, np.where(self.allowed[job], self.overflow_cost[job], np.inf)
        )
        return (least + visit_costs[:, None] * np.arange(len(least))).argmin(axis=1)

    def fitting(self, job: int, level: float) -> Ints:
        """Return the patterns under a level of risk, or else those that come nearest to it."""
        risk = np.where(self.allowed[job], self.risk[job], np.inf)
        least = risk.min(initial=np.inf)
        if least <= level:
            return np.flatnonzero(risk <= level)
        cost = np.where(self.allowed[job], self.overflow_cost[job] + 1e-6 * risk, np.inf)
        return np.flatnonzero(
            self.allowed[job] & (cost <= _NEAR_THE_LEAST * cost.min(initial=np.inf))
        )


def options_on(work: Work, weekdays: tuple[int, ...], weeks: int) -> Options:
    patterns, streams = patterns_on(weekdays, weeks), work.scenario.streams
    size = len(work.city.jobs), len(patterns)
    risk, cost, allowed = np.zeros(size), np.zeros(size), np.ones(size, dtype=bool)
    cost_per_kg = np.array([stream.overflow_cost_per_kg for stream in streams])[work.bin_streams]
    longest = np.array([stream.longest_gap_days or np.inf for stream in streams])[work.bin_streams]
    for i, pattern in enumerate(patterns):
        before, gaps = gaps_of(pattern, 7 * weeks)
        np.maximum.at(risk[:, i], work.bin_jobs, work.filling.risk[:, before, gaps].max(axis=1))
        overflow_kg = work.filling.overflow_kg[:, before, gaps].sum(axis=1)
        np.add.at(cost[:, i], work.bin_jobs, overflow_kg * cost_per_kg)
        allowed[work.bin_jobs[gaps.max() > longest], i] = False
    for job in work.jobs:
        if days := fixed_days(work, job, weeks):
            allowed[job] = [pattern == days for pattern in patterns]
    return Options(patterns, np.array(list(map(len, patterns))), risk, cost, allowed)


def fixed_days(work: Work, job: int, weeks: int) -> Days:
    named = {day for bins in work.containers(job) for day in bins.fixed_days or ()}
    return tuple(day for day in range(7 * weeks) if WEEKDAYS[day % 7] in named)


def choices_for(
    work: Work, options: Options, job: int, level: float, weeks: int, now: Days
) -> list[Choice]:
    """Return the patterns to pick from: the fewest visits, a few more, and `now`."""
    fitting = options.fitting(job, level).tolist()
    fitting.sort(key=lambda i: options.overflow_cost[job, i] + 1e-6 * options.risk[job, i])
    counts = sorted({len(options.patterns[i]) for i in fitting})
    chosen = [i for i in fitting if options.patterns[i] == now]
    for count, most in zip(counts, _OFFERED, strict=False):
        chosen += [i for i in fitting if len(options.patterns[i]) == count][: most * weeks]
    return [
        Choice(
            days := options.patterns[i],
            work.loads_kg(job, days, 7 * weeks).sum(axis=1).tolist(),
            float(options.overflow_cost[job, i]),
        )
        for i in dict.fromkeys(chosen)
    ]
