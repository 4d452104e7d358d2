"""What rounds are planned for, as charges on the patterns and a limit on their overflow.

With a share of the waste that may overflow, they are to pay as little as that allows. With a level
of risk, they keep every bin under it, and weigh the scenario's penalty for overflow too. Either way
a pattern that misses the level, or a stream's longest gap, is not ruled out but charged so heavily
that it is taken only when hours are short.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..model.schema import Floats
from ..model.sensors import start_of
from ..text import MINUTES_A_DAY
from .handling import overflow_prices
from .limit import OverflowLimit
from .options import Options
from .work import Days, Work

USUAL_RISK = 0.05
_LEVELS = np.arange(1, 91) / 100
_PENALTY_WEIGHTS = np.geomspace(1e-4, 1, 200)
_AIM = 0.96
"""Of the share that may overflow. What is expected is often exceeded a little."""
_HALVINGS = 12
"""Of the range in which the price of overflow is looked for."""
_LOWEST_PRICE = 1e-6
"""Of the highest. It only has to prefer even gaps to uneven ones."""
_NEAR_THE_LEAST = 1.05
"""A bin that no pattern keeps under the level may overflow so much more than with its best."""
_BREACH_SHIFTS = 10
"""Missing the level or the longest gap is held to cost as much as so many shifts a week."""
_DAY_CHANGES = 10
"""Changing a site's days is held to cost as much as this many changed stops."""
_SHORTEST_LOG_DAYS = 14
_LEAST_KNOWN = 0.2
"""The share of the jobs whose visits today must be known, to set the level for all."""


class Goal(NamedTuple):
    """Of one region."""

    charges: Floats
    """By [pattern, job]. They steer the search, and nobody pays them."""
    limit: OverflowLimit | None
    overflow_price: float
    """A first guess."""
    needed_min: float
    """What a cycle's visits would take if there were trucks enough."""


def goals_within(regions: Sequence[Options], share: float, kept: Mapping[int, Days]) -> list[Goal]:
    """Return the goals for a share of overflow, which each fleet is to keep for its own bins.

    Otherwise a light stream would be left to overflow, to save money on a heavy one.
    """
    city = regions[0].work.city
    goal_of: dict[Options, Goal] = {}
    for kinds in city.services:
        own = [options for options in regions if city.jobs[options.jobs[0]].trucks & kinds]
        if own:
            goal_of.update(zip(own, _shared_out(own, _AIM * share, kept), strict=True))
    return [goal_of[options] for options in regions]


def _shared_out(regions: Sequence[Options], share: float, kept: Mapping[int, Days]) -> list[Goal]:
    """Share out one fleet's overflow, so that a kilogram has the same price in all its regions."""
    work, weeks = regions[0].work, regions[0].weeks
    charges = [_usual_charges(options, kept) for options in regions]
    costs = [options.full_cost() for options in regions]
    waste_kg = 7 * weeks * sum(work.daily_kg[options.jobs].sum() for options in regions)
    all_cost = sum(_of_chosen(cost, cost).sum() for cost in costs)
    all_cost += regions[0].shifts_to_choose(1.0).cost.min()  # however few the bins are
    _, highest = overflow_prices(all_cost / max(waste_kg, 1e-9), share)
    lowest = _LOWEST_PRICE * highest

    def outcomes(price: float) -> Floats:
        """Return each region's overflow and minutes, if every job takes its cheapest way."""
        found = []
        for options, cost, own in zip(regions, costs, charges, strict=True):
            kg = options.overflow_kg[options.pattern_of_way]
            total = cost + own[options.pattern_of_way] + price * kg
            found.append((_of_chosen(kg, total).sum(), _of_chosen(options.minutes, total).sum()))
        return np.transpose(found)

    too_low, enough = lowest, highest
    for _ in range(_HALVINGS):
        price = math.sqrt(too_low * enough)
        if outcomes(price)[0].sum() > share * waste_kg:
            too_low = price
        else:
            enough = price
    overflow_kg, minutes = outcomes(enough)
    limits_kg = share * waste_kg * (overflow_kg + 1e-9) / (overflow_kg + 1e-9).sum()
    return [
        Goal(own, OverflowLimit(kg, highest), enough, needed_min)
        for own, kg, needed_min in zip(charges, limits_kg, minutes, strict=True)
    ]


def goals_under(
    regions: Sequence[Options], level: float | None, kept: Mapping[int, Days]
) -> tuple[list[Goal], float]:
    """Return the goals for a level of risk, and that level.

    The penalty for overflow is only assumed, and must not overrule the level. So it is lowered
    until the visits that it would pay for take no longer than those that the level asks for.
    Without a level, choose the lowest whose time at the bins does not exceed today's.
    """
    levels = np.array([level]) if level else _LEVELS
    asked = np.hstack([_visits_under(options, levels) for options in regions])
    paying = np.hstack([_visits_that_pay(options) for options in regions])
    work, weeks = regions[0].work, regions[0].weeks
    jobs = np.concatenate([options.jobs for options in regions])
    stay_min = work.city.stay_min[jobs] + 1e-6
    weights = ((paying @ stay_min).searchsorted(asked @ stay_min + 1e-9) - 1).clip(0)

    chosen = 0
    if not level:
        chosen = int(levels.searchsorted(USUAL_RISK))
        today = weeks * np.array([todays_visits(work, job) for job in jobs.tolist()])
        if np.count_nonzero(today) > _LEAST_KNOWN * len(today):
            needed_min = np.maximum(asked, paying[weights]) @ (stay_min * (today > 0))
            allowed_min = max(1.001 * stay_min @ today, needed_min[-1])
            chosen = int(np.argmax(needed_min <= allowed_min))
    level = float(levels[chosen])

    goals = []
    for options in regions:
        charges = _usual_charges(options, kept) + _breach_charges(options, level)
        charges += _PENALTY_WEIGHTS[weights[chosen]] * _penalties(options)
        cost = options.full_cost() + charges[options.pattern_of_way]
        needed_min = _of_chosen(options.minutes, cost).sum()
        goals.append(Goal(charges, None, 0.0, needed_min))
    return goals, level


def todays_visits(work: Work, job: int) -> float:
    """Return a job's visits a week, by the log before the first day or the register, or else 0."""
    if start_date := work.scenario.start_date:
        for log in work.point(job).emptyings or ():
            days = np.unique(log.at_min[log.at_min < start_of(start_date)] // MINUTES_A_DAY)
            is_its_log = log.stream in (None, *work.streams(job))
            if is_its_log and days.size and np.ptp(days) >= _SHORTEST_LOG_DAYS:
                return 7 * (len(days) - 1) / float(np.ptp(days))
    intervals = [bins.interval_days for bins in work.containers(job) if bins.interval_days]
    return 7 / min(intervals) if intervals else 0.0


def _of_chosen(values: Floats, cost: Floats) -> Floats:
    """Return each job's value of its cheapest way, or 0 if it has none."""
    if not len(cost):
        return np.zeros(cost.shape[1])
    chosen = cost.argmin(axis=0), np.arange(cost.shape[1])
    return np.where(np.isfinite(cost[chosen]), values[chosen], 0.0)


def least_of(options: Options, table: Floats) -> Floats:
    """Return each job's least value of a table by [pattern, job], over its allowed ways."""
    by_way = table[options.pattern_of_way]
    return _of_chosen(by_way, np.where(options.allowed, by_way, np.inf))


def _breach_cost(options: Options) -> float:
    shifts = options.shifts_to_choose(1.0)
    visits_cost = _of_chosen(options.visit_cost, options.visit_cost).max(initial=0.0)
    return _BREACH_SHIFTS * options.weeks * (shifts.cost.max(initial=0.0) + visits_cost + 1e-3)


def _usual_charges(options: Options, kept: Mapping[int, Days]) -> Floats:
    """Charge for passing a stream's longest gap, and for changing the days of the `kept` jobs."""
    work = options.work
    late_days = (options.longest_gap_days[:, None] - work.longest_gap_days[options.jobs]).clip(0)
    charges = _breach_cost(options) * (late_days - least_of(options, late_days)).clip(0)
    change_cost = _DAY_CHANGES * work.scenario.change_cost * options.weeks
    for i, job in enumerate(options.jobs.tolist()):
        if job in kept:
            charges[:, i] += [change_cost * (days != kept[job]) for days in options.patterns]
    return charges


def _is_over(options: Options, level: float) -> np.ndarray:
    """Tell, by [pattern, job], what misses the level where another pattern would do better."""
    can_keep = least_of(options, options.risk) <= level
    is_near_best = options.overflow_kg <= _NEAR_THE_LEAST * least_of(options, options.overflow_kg)
    return (options.risk > level) & (can_keep | ~is_near_best)


def _breach_charges(options: Options, level: float) -> Floats:
    """Charge more the more overflows, so that a shortage is shared among all the sites."""
    usual_kg = 7 * options.weeks * options.work.daily_kg[options.jobs].sum(axis=1).mean()
    severity = 0.1 + 10 * options.overflow_kg / max(usual_kg, 1e-9)
    return _breach_cost(options) * severity * _is_over(options, level)


def _penalties(options: Options) -> Floats:
    return options.overflow_kg * options.work.overflow_cost_per_kg[options.jobs]


def _visits_of_ways(options: Options) -> Floats:
    counts = np.array([len(options.patterns[way.pattern]) for way in options.ways], dtype=float)
    return np.broadcast_to(counts[:, None], options.allowed.shape)


def _visits_under(options: Options, levels: Floats) -> Floats:
    """Return, by [level, job], the fewest visits that keep the level, or come nearest."""
    visits = _visits_of_ways(options)
    fewest = []
    for level in levels:
        will_do = options.allowed & ~_is_over(options, level)[options.pattern_of_way]
        fewest.append(_of_chosen(visits, np.where(will_do, visits, np.inf)))
    return np.array(fewest)


def _visits_that_pay(options: Options) -> Floats:
    """Return, by [weight of the penalty, job], how many visits are cheapest."""
    visits = _visits_of_ways(options)
    penalties = _penalties(options)[options.pattern_of_way]
    costs = (options.visit_cost + weight * penalties for weight in _PENALTY_WEIGHTS)
    return np.array([_of_chosen(visits, cost) for cost in costs])
