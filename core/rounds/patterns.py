"""The sets of days on which a bin may be emptied. They are kept few, and evenly spaced."""

from collections.abc import Collection
from functools import cache
from itertools import combinations

import numpy as np

from ..model.weekdays import WEEKDAYS
from .filling import gaps_of
from .work import Days, Work

_UNEVENNESS = 1.1
"""How far a pattern's squared gaps may exceed those of the most even with as many visits."""
_MOST_ODD_VISITS = 5
"""In a cycle, of a pattern that differs from week to week."""


@cache
def patterns_on(weekdays: Days, weeks: int) -> list[Days]:
    """Return the same weekdays every week, and a few visits spread over a longer cycle."""
    days = [7 * week + day for week in range(weeks) for day in weekdays]
    found = set()
    for count in range(1, len(weekdays) + 1):
        for chosen in _most_even(list(combinations(weekdays, count))):
            found.add(tuple(day for day in days if day % 7 in chosen))
    for visits in range(1, min(_MOST_ODD_VISITS + 1, len(days))):
        if visits % weeks:
            found.update(_spread_from(first, visits, days, 7 * weeks) for first in days)
    return sorted(found, key=lambda pattern: (len(pattern), pattern))


def fixed_days(work: Work, job: int, weeks: int) -> Days:
    """Return the days that the planner has fixed for a job, if any."""
    named = {day for bins in work.containers(job) for day in bins.fixed_days or ()}
    return days_named(named, weeks)


def required_days(work: Work, job: int, weeks: int) -> Days:
    """Return the days on which the planner wants a job served, whatever its others."""
    named = {day for bins in work.containers(job) for day in bins.required_days or ()}
    return days_named(named, weeks)


def days_named(weekdays: Collection[str], weeks: int) -> Days:
    return tuple(day for day in range(7 * weeks) if WEEKDAYS[day % 7] in weekdays)


def patterns_around(least: Days, usual: Collection[Days], weeks: int) -> list[Days]:
    """Return for each number of visits the most even way to add a usual pattern to some days."""

    def unevenness(days: Days) -> tuple[int, Days]:
        return int((gaps_of(days, 7 * weeks)[1] ** 2).sum()), days

    unions = {tuple(sorted({*least, *days})) for days in usual}
    by_visits = {len(days): days for days in sorted(unions, key=unevenness, reverse=True)}
    return [least, *by_visits.values()]


def _most_even(weekly: list[Days]) -> list[Days]:
    squares = [int((gaps_of(days, 7)[1] ** 2).sum()) for days in weekly]
    most = _UNEVENNESS * min(squares)
    return [days for days, square in zip(weekly, squares, strict=True) if square <= most]


def _spread_from(first: int, visits: int, days: list[int], cycle_days: int) -> Days:
    """Return those of `days` that come nearest to even steps from `first`."""
    ideal = first + np.arange(visits)[:, None] * cycle_days / visits
    ahead = (days - ideal) % cycle_days
    distance = np.minimum(ahead, cycle_days - ahead)
    return tuple(sorted({days[i] for i in distance.argmin(axis=1)}))
