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
from .locks import Locks
from .notes import Shortfall, notes_on, unable_notes
from .options import Options
from .regions import regions_of
from .rules import broken_locks
from .search import Allowance, best_attempts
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
    if not work.jobs:
        raise InputError("points: " + tr("the scenario has no site with a bin. Add some."))
    if not work.crews:
        raise InputError("trucks: " + tr("the fleet has no truck. Add one."))
    before = scenario.schedule
    if before is None and few_changes:
        before = todays_rounds(scenario, travel, allowance.report)
    to_keep = before if few_changes else None
    if to_keep and to_keep.source == "planned" and to_keep.max_overflow is None:
        risk = risk or (to_keep.risk if scenario.max_overflow is None else None)
    share = None if risk else scenario.max_overflow
    locked = before if before and before.has_locks else None
    same_cycle = to_keep or locked
    weeks = weeks or (same_cycle.weeks if same_cycle else usual_weeks(work, risk, share))
    if locked and weeks % locked.weeks:
        raise InputError(_cycle_fault(locked))
    kept = [drive for _, drive in work.drives_in(to_keep, weeks)] if to_keep else []
    locks = Locks(work, locked, weeks)

    planners, level = _planners(work, weeks, risk, share, kept, locks, allowance)
    attempts = best_attempts(planners, allowance, scenario.seed) if planners else []
    drives = [drive for attempt in attempts for drive in attempt.drives]
    regions = [planner.options for planner in planners]
    if not (drives or locks.drives):
        raise InputError(" ".join(unable_notes(work, regions, locks)) or _no_time_fault())
    if not kept:
        drives = _in_districts(drives, regions, locks)

    days = locks.days_of(drives)
    highest_risk = max(work.risk(job, own, 7 * weeks) for job, own in days.items())
    first = scenario.start_date or Schedule().monday
    schedule = Schedule(
        weeks=weeks,
        monday=same_cycle.monday if same_cycle else first - timedelta(first.weekday()),
        risk=level or float(np.clip(highest_risk, *_RISK_RANGE)),
        max_overflow=share,
        rounds=tuple(sorted([*locks.rounds, *work.rounds(drives)], key=lambda round_: round_.day)),
        locked_days=locked.locked_days if locked else (),
        locked_crews=locked.locked_crews if locked else (),
    )
    shortfall = Shortfall.of(planners, attempts)
    notes = notes_on(work, regions, schedule, shortfall, locks, was_level_set=risk is not None)
    return Planned(
        for_a_cycle(scenario.replace(schedule=schedule, policy="schedule"), schedule.days),
        [*notes, *(broken_locks(work, locked, schedule) if locked else ())],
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
    locks: Locks,
    allowance: Allowance,
) -> tuple[list[RegionPlanner], float | None]:
    """Return a planner for each region that can be served, and the level of risk if one holds."""
    kept_days = days_of(kept)
    known_days = days_of(locks.crew_drives) | kept_days
    regions = []
    for jobs, crews in regions_of(work, kept, locks.crew_drives):
        allowance.report()
        own_days = {known_days[job] for job in jobs.tolist() if job in known_days}
        if (options := Options(work, jobs, crews, weeks, own_days, locks)).ways:
            regions.append(options)
    if not regions:
        return [], risk
    if share is None:
        goals, risk = goals_under(regions, risk, kept_days)
    else:
        goals = goals_within(regions, _share_left(share, regions, locks), kept_days)
    return [RegionPlanner(*pair, kept) for pair in zip(regions, goals, strict=True)], risk


def _share_left(share: float, regions: Sequence[Options], locks: Locks) -> float:
    """Take off what overflows in regions whose every shift is locked, and so have no planner."""
    work, cycle_days = regions[0].work, 7 * regions[0].weeks
    planned = {job for options in regions for job in options.jobs.tolist()}
    settled = [(job, days) for job, days in days_of(locks.drives).items() if job not in planned]
    overflow_kg = sum(work.overflow_kg(job, days, cycle_days) for job, days in settled)
    return max(0.0, share - overflow_kg / max(cycle_days * float(work.daily_kg.sum()), 1e-9))


def _in_districts(drives: list[Drive], regions: Sequence[Options], locks: Locks) -> list[Drive]:
    """Swap routes among the crews that no lock names."""
    named = {drive.crew for drive in (*locks.drives, *locks.crew_drives)}
    teams = [[c for c in team.crews if c not in named] for each in regions for team in each.teams]
    return [drive for drive in drives if drive.crew in named] + keep_to_districts(drives, teams)


def _cycle_fault(locked: Schedule) -> str:
    return tr(
        "What is locked repeats every {weeks} weeks, which does not fit this cycle. "
        "Keep the cycle, or unlock it.",
        weeks=locked.weeks,
    )


def _check(weeks: int | None, risk: float | None, seconds: float) -> None:
    if weeks is not None and not 1 <= weeks <= MAX_WEEKS:
        raise InputError("weeks: " + tr("must be between 1 and {most}.", most=MAX_WEEKS))
    if risk is not None and not 0 < risk < 1:
        raise InputError("risk: " + tr("must be a chance between 0 and 1, such as 0.05."))
    if not 0 < seconds < math.inf:
        raise InputError("seconds: " + tr("must be a number above 0."))


def for_a_cycle(scenario: Scenario, days: int) -> Scenario:
    """Return the scenario with days enough for a cycle, if so many can be simulated."""
    try:
        require_simulable(longer := scenario.replace(days=max(scenario.days, days)))
    except InputError:
        return scenario
    return longer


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
