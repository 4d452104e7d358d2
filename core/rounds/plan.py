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
from .offers import USUAL_RISK
from .patterns import fixed_days
from .search import Allowance, Search
from .today import listed_days, listed_weeks, todays_rounds
from .work import Drive, Work, work_of

_SLOW_SHARE = 0.2
_NAMED = 8


class Planned(NamedTuple):
    scenario: Scenario
    """With the rounds saved, the policy that drives them, and days enough for a cycle."""
    notes: list[str]
    left: list[str]
    """The points with a bin that is on no round."""
    short_hours: float
    """An estimate of the crews' time a week that those would take."""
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

    `risk` is the highest chance of finding a bin overflowing at a visit. Without it, the rounds
    take the lowest that today's number of visits can buy. Without `weeks`, the cycle is as long
    as a fair part of the bins can wait. Setting `cancel` raises `CancelledError`.
    """
    _check(weeks, risk, seconds)
    allowance = Allowance(seconds, effort, progress, cancel)
    work = work_of(scenario, travel, allowance.report)
    if not work.crews:
        raise InputError("trucks: " + tr("the fleet has no truck. Add one."))
    before = scenario.schedule
    if before is None and few_changes:
        before = todays_rounds(scenario, travel, allowance.report)
    risk = risk or (before.risk if before and few_changes and before.source == "planned" else None)
    weeks = weeks or (
        before.weeks if before and few_changes else _usual_weeks(work, risk or USUAL_RISK)
    )
    kept = _drives(work, before, weeks) if before and few_changes else []
    search = Search(work, weeks, risk, allowance, kept)
    search.run()
    rounds = work.rounds(drive for drives in search.drives.values() for drive in drives)
    if not rounds:
        raise InputError(" ".join(_unable_notes(work, search, weeks)) or _no_time_fault())
    first = scenario.start_date or Schedule().monday
    monday = before.monday if before and few_changes else first - timedelta(first.weekday())
    schedule = Schedule(weeks=weeks, monday=monday, risk=search.offers.level, rounds=tuple(rounds))
    days = work.days_in(schedule)
    short_hours = float(search.work_min[search.left].sum() / 60)
    return Planned(
        _for_a_cycle(scenario.replace(schedule=schedule, policy="schedule"), schedule.days),
        [
            *_level_note(schedule.risk) * (risk is None),
            *_notes(work, search, schedule, short_hours),
        ],
        _ids(work, [job for job in work.jobs if job not in days]),
        short_hours,
        _changed(work, before, schedule),
    )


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


def _usual_weeks(work: Work, risk: float) -> int:
    longest = np.array([s.longest_gap_days or np.inf for s in work.scenario.streams])
    for weeks in (4, 2):
        can_wait = work.filling.risk[:, 0, 7 * weeks] <= risk
        can_wait &= longest[work.bin_streams] >= 7 * weeks
        if can_wait.sum() > _SLOW_SHARE * len(can_wait):
            return weeks
    return 1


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


def _level_note(level: float) -> list[str]:
    note = tr(
        "No level of risk was set, so the rounds take the lowest that today's number of visits can "
        "buy: at worst, a bin has a chance of {risk:.0%} of overflowing before a visit."
    )
    return [note.format(risk=level)] * (level != USUAL_RISK)


def _notes(work: Work, search: Search, schedule: Schedule, short_hours: float) -> list[str]:
    notes = _unable_notes(work, search, schedule.weeks)
    if left := search.left:
        note = tr(
            "The trucks cannot cover the week: they are about {hours:,.1f} hours short. Add a "
            "truck or a shift, or accept more risk. Left out: {sites}."
        )
        notes.append(note.format(hours=short_hours, sites=_named(work, left)))
    days = work.days_in(schedule)
    if risky := [j for j, own in days.items() if work.risk(j, own, schedule.days) > schedule.risk]:
        note = tr(
            "On their working or fixed days, these sites cannot be kept under a risk of "
            "{risk:.3g}%. They need more containers or more days: {sites}."
        )
        notes.append(note.format(risk=100 * schedule.risk, sites=_named(work, risky)))
    return notes


def _unable_notes(work: Work, search: Search, weeks: int) -> list[str]:
    by_reason: dict[str, list[int]] = {}
    for job in work.jobs:
        if search.able[job].any():
            continue
        if not any(work.can_serve(crew, job) for crew in work.crews):
            note = tr("No truck has the compartment, the skill or a street for: {sites}. Add one.")
        elif fixed_days(work, job, weeks):
            note = tr("No crew works on all the fixed days of: {sites}. Change those, or a shift.")
        else:
            note = tr(
                "No crew's days and hours meet the access window, the tips' days and the longest "
                "gap of: {sites}. Widen one of those, or add a shift."
            )
        by_reason.setdefault(note, []).append(job)
    return [note.format(sites=_named(work, jobs)) for note, jobs in by_reason.items()]


def _no_time_fault() -> str:
    return tr("No site can be served within a shift. Check the depot, the tips and the hours.")


def _ids(work: Work, jobs: Sequence[int]) -> list[str]:
    return list(dict.fromkeys(work.point(job).id for job in jobs))


def _named(work: Work, jobs: Sequence[int]) -> str:
    labels = list({work.point(job).id: work.point(job).label for job in jobs}.values())
    first = "; ".join(labels[:_NAMED])
    more = len(labels) - _NAMED
    return tr("{first} and {count:,} more", first=first, count=more) if more > 0 else first
