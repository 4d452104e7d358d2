"""Planning fixed rounds from what is known before the first simulated day."""

import math
import threading
from collections.abc import Callable, Sequence
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..model.rounds import MAX_WEEKS, Schedule
from ..model.scenario import Scenario, require_simulable
from ..model.travel import Travel
from ..text import tr
from .attempts import RegionPlanner
from .cycle import usual_weeks
from .districts import keep_to_districts
from .goal import goals_under, goals_within
from .notes import Shortfall, notes_on, unable_notes
from .options import Options
from .regions import regions_of
from .search import Allowance, CycleSearch
from .today import listed_days, listed_weeks, todays_rounds
from .work import Drive, Work, days_of, work_of

_RISK_RANGE = 1e-3, 0.999


class Planned(NamedTuple):
    scenario: Scenario
    """With the rounds saved, the policy that drives them, and days enough for a cycle."""
    notes: list[str]
    left: list[str]
    """The points with a bin that is on no round."""
    short_hours: float
    """An estimate of the crews' time a week that is lacking, for those or to meet the goal."""
    changed: list[str]
    """The points whose days differ from those of the earlier rounds, if there were any."""


def plan_rounds(
    scenario: Scenario,
    travel: Travel,
    *,
    weeks: int | None = None,
    risk: float | None = None,
    seconds: float = 10,
    effort: float | None = None,
    few_changes: bool = False,
    progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
) -> Planned:
    """Search for `seconds`, or with an `effort` that always gives the same rounds.

    The rounds pay as little as the scenario's `max_overflow` allows. A `risk` replaces that: it is
    the highest chance of finding a bin overflowing at a visit. With neither, they take the lowest
    risk that today's number of visits can buy. Without `weeks`, the cycle is the shortest that
    suits the bins and the crews. Setting `cancel` raises `CancelledError`.
    """
    _check(weeks, risk, seconds)
    allowance = Allowance(seconds, effort, progress, cancel)
    work = work_of(scenario, travel, allowance.report)
    if not work.crews:
        raise InputError("trucks: " + tr("the fleet has no truck. Add one."))
    before = scenario.schedule
    if before is None and few_changes:
        before = todays_rounds(scenario, travel, allowance.report)
    to_keep = before if few_changes else None
    if to_keep and to_keep.source == "planned" and to_keep.max_overflow is None:
        risk = risk or (to_keep.risk if scenario.max_overflow is None else None)
    share = None if risk else scenario.max_overflow
    weeks = weeks or (to_keep.weeks if to_keep else usual_weeks(work, risk, share))
    kept = _drives(work, to_keep, weeks) if to_keep else []

    planners, level = _planners(work, weeks, risk, share, kept, allowance)
    attempts = CycleSearch(planners, allowance, scenario.seed).run() if planners else []
    drives = [drive for attempt in attempts for drive in attempt.drives]
    regions = [planner.options for planner in planners]
    if not drives:
        raise InputError(" ".join(unable_notes(work, regions, weeks)) or _no_time_fault())
    if not kept:
        drives = keep_to_districts(drives, [t.crews for r in regions for t in r.teams])

    days = days_of(drives)
    highest_risk = max(work.risk(job, own, 7 * weeks) for job, own in days.items())
    first = scenario.start_date or Schedule().monday
    schedule = Schedule(
        weeks=weeks,
        monday=to_keep.monday if to_keep else first - timedelta(first.weekday()),
        risk=level or float(np.clip(highest_risk, *_RISK_RANGE)),
        max_overflow=share,
        rounds=tuple(work.rounds(drives)),
    )
    shortfall = Shortfall.of(planners, attempts)
    return Planned(
        _for_a_cycle(scenario.replace(schedule=schedule, policy="schedule"), schedule.days),
        notes_on(work, regions, schedule, shortfall, was_level_set=risk is not None),
        _ids(work, [job for job in work.jobs if job not in days]),
        shortfall.hours,
        _changed(work, before, schedule),
    )


def _planners(
    work: Work,
    weeks: int,
    risk: float | None,
    share: float | None,
    kept: Sequence[Drive],
    allowance: Allowance,
) -> tuple[list[RegionPlanner], float | None]:
    """Return a planner for each region that can be served, and the level of risk if one holds."""
    kept_days = days_of(kept)
    regions = []
    for jobs, crews in regions_of(work, kept):
        allowance.report()
        own_days = {kept_days[job] for job in jobs.tolist() if job in kept_days}
        if (options := Options(work, jobs, crews, weeks, own_days)).ways:
            regions.append(options)
    if not regions:
        return [], risk
    if share is None:
        goals, risk = goals_under(regions, risk, kept_days)
    else:
        goals = goals_within(regions, share, kept_days)
    return [RegionPlanner(*pair, kept) for pair in zip(regions, goals, strict=True)], risk


def _check(weeks: int | None, risk: float | None, seconds: float) -> None:
    if weeks is not None and not 1 <= weeks <= MAX_WEEKS:
        raise InputError("weeks: " + tr("must be between 1 and {most}.", most=MAX_WEEKS))
    if risk is not None and not 0 < risk < 1:
        raise InputError("risk: " + tr("must be a chance between 0 and 1, such as 0.05."))
    if not 0 < seconds < math.inf:
        raise InputError("seconds: " + tr("must be a number above 0."))


def _for_a_cycle(scenario: Scenario, days: int) -> Scenario:
    """Return the scenario with days enough for a cycle, if so many can be simulated."""
    try:
        require_simulable(longer := scenario.replace(days=max(scenario.days, days)))
    except InputError:
        return scenario
    return longer


def _drives(work: Work, schedule: Schedule, weeks: int) -> list[Drive]:
    """Return the rounds that still have a crew, repeated or cut to a cycle of `weeks`."""
    return [
        Drive(crew, day, work.jobs_of(round_.calls))
        for round_ in schedule.rounds
        if (crew := work.crew_of(round_.truck, round_.day, round_.start_min)) is not None
        for day in range(round_.day, 7 * weeks, schedule.days)
    ]


def _changed(work: Work, before: Schedule | None, after: Schedule) -> list[str]:
    """Compare the dates of each job with those of the earlier rounds, or else of the register."""
    old, new = work.days_in(before) if before else listed_days(work), work.days_in(after)
    before = before or Schedule(weeks=listed_weeks(work))
    dates = [after.monday + timedelta(day) for day in range(math.lcm(before.days, after.days))]
    pairs = [(before.day_of(date), after.day_of(date)) for date in dates]
    changed = [
        job
        for job in (work.jobs if old else ())
        if any((was in old.get(job, ())) != (now in new.get(job, ())) for was, now in pairs)
    ]
    return _ids(work, changed)


def _no_time_fault() -> str:
    return tr("No site can be served within a shift. Check the depot, the stations and the hours.")


def _ids(work: Work, jobs: Sequence[int]) -> list[str]:
    return list(dict.fromkeys(work.point(job).id for job in jobs))
