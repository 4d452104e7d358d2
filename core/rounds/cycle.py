"""How many weeks a cycle should have, unless the planner says. A short one is easier to keep."""

import numpy as np

from ..model.rounds import MAX_WEEKS
from .goal import USUAL_RISK, goals_within
from .options import Options
from .regions import regions_of
from .work import Work

_CYCLES = 1, 2, MAX_WEEKS
_LEAST_SAVING = 0.03
"""Of the crews' time, for which a cycle is doubled."""
_SLOW_SHARE = 0.2
"""Under a level of risk, the cycle is as long as this share of the bins can wait."""
_FULLEST_CYCLE = 0.75
"""A longer cycle is taken if one visit to each site would use more of the crews' time."""


def usual_weeks(work: Work, risk: float | None, share: float | None) -> int:
    """Return the cycle for a level of `risk`, or for the `share` that may overflow if given."""
    weekly = _options(work, 1)
    if not weekly:
        return 1
    if share is None:
        wanted = _that_bins_can_wait(work, risk or USUAL_RISK)
    else:
        wanted = _that_pays(work, weekly, share)
    needed = max(map(_weeks_for_one_visit, weekly))
    return next((weeks for weeks in _CYCLES if weeks >= max(wanted, needed)), MAX_WEEKS)


def _options(work: Work, weeks: int) -> list[Options]:
    regions = (Options(work, jobs, crews, weeks, ()) for jobs, crews in regions_of(work, []))
    return [options for options in regions if options.ways]


def _that_bins_can_wait(work: Work, risk: float) -> int:
    filling = work.filling_of(np.array(work.jobs))
    for weeks in _CYCLES[:0:-1]:
        can_wait = filling.risk[:, 0, 7 * weeks] <= risk
        can_wait &= work.longest_gap_days[work.jobs] >= 7 * weeks
        if can_wait.mean() > _SLOW_SHARE:
            return weeks
    return 1


def _that_pays(work: Work, weekly: list[Options], share: float) -> int:
    def minutes_a_week(regions: list[Options]) -> float:
        return sum(goal.needed_min for goal in goals_within(regions, share, {})) / regions[0].weeks

    chosen, minutes = 1, minutes_a_week(weekly)
    for weeks in _CYCLES[1:]:
        fewer_min = minutes_a_week(_options(work, weeks))
        if fewer_min > (1 - _LEAST_SAVING) * minutes:
            break
        chosen, minutes = weeks, fewer_min
    return chosen


def _weeks_for_one_visit(options: Options) -> float:
    shifts = options.shifts_to_choose(_FULLEST_CYCLE)
    nothing_kg = np.zeros(len(options.jobs))
    stops_min = np.min([team.handling.minutes(nothing_kg) for team in options.teams], axis=0)
    return float(stops_min[options.allowed.any(axis=0)].sum() / (shifts.minutes @ shifts.trucks))
