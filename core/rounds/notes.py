"""What a planner should know about the rounds found: who is left out, and what was not reached."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from ..model.rounds import Schedule
from ..text import tr
from .attempts import Attempt, RegionPlanner
from .goal import USUAL_RISK, least_of
from .handling import within_range
from .locks import Locks
from .options import Options
from .rules import named, passes_longest_gap
from .work import Days, Work

_WORST_SITES_SHARE = 0.5
"""The sites named as too small are the fewest that have this much of the overflow."""


class Shortfall(NamedTuple):
    hours: float
    """Of crews' time a week."""
    left: list[int]
    """The jobs that some crew could serve, and that are on no round."""

    @classmethod
    def of(cls, planners: Sequence[RegionPlanner], attempts: Sequence[Attempt]) -> Self:
        minutes = 0.0
        for planner, attempt in zip(planners, attempts, strict=True):
            options = planner.options
            shifts = options.shifts_to_choose(attempt.fit)
            lacking_min = planner.goal.needed_min - float(shifts.minutes @ shifts.trucks)
            least_min = options.minutes.min(axis=0, where=options.allowed, initial=np.inf)
            left_min = least_min[np.isin(options.jobs, attempt.left)].sum()
            minutes += max(lacking_min, left_min) / options.weeks
        return cls(float(minutes) / 60, [job for attempt in attempts for job in attempt.left])


def notes_on(
    work: Work,
    regions: Sequence[Options],
    schedule: Schedule,
    shortfall: Shortfall,
    locks: Locks,
    *,
    was_level_set: bool,
) -> list[str]:
    days = work.days_in(schedule)
    notes = []
    if schedule.max_overflow is None and not was_level_set and schedule.risk != USUAL_RISK:
        note = tr(
            "No level of risk was set, so the rounds take the lowest that today's number of visits "
            "can buy: at worst, a bin has a chance of {risk:.0%} of overflowing before a visit."
        )
        notes.append(note.format(risk=schedule.risk))
    notes += unable_notes(work, regions, locks)
    if shortfall.left:
        note = tr(
            "The crews have no time for these sites, and are about {hours:,.1f} hours short a "
            "week. Add a truck or a shift, or take a longer cycle. Left out: {sites}."
        )
        notes.append(note.format(hours=shortfall.hours, sites=named(work, shortfall.left)))
    is_short = shortfall.left or shortfall.hours > 0
    if is_short and any(crew.truck.type.longest_km for crew in work.crews):
        notes.append(tr("A round also ends when its truck's range does. A longer range may help."))
    if schedule.max_overflow is None:
        notes += _risk_notes(work, schedule, days, shortfall)
    elif schedule.max_overflow > 0:
        notes += _overflow_notes(work, regions, schedule, days, shortfall)
    late = [job for job, own in days.items() if passes_longest_gap(work, job, own, schedule)]
    if late:
        note = tr("These sites wait longer than their stream's longest gap: {sites}.")
        notes.append(note.format(sites=named(work, late)))
    return notes


def unable_notes(work: Work, regions: Sequence[Options], locks: Locks) -> list[str]:
    """Say why some sites can be on no round, whatever the crews' hours."""
    servable = {job for each in regions for job in each.jobs[each.allowed.any(axis=0)].tolist()}
    out_of_range = _out_of_range(work)
    by_reason = defaultdict(list)
    for job in work.jobs:
        if job in servable or locks.held_days(job):
            continue
        if not any(work.can_serve(crew, job) for crew in work.crews):
            note = tr("No truck has the compartment, the skill or a street for: {sites}. Add one.")
        elif job in out_of_range:
            note = tr("No truck has the range to drive to: {sites}. Add one that has.")
        elif locks.crews(job) or _meets_locked_round(work, job, locks):
            note = tr("The locks leave no crew for: {sites}. Unlock a round or a site's crew.")
        elif locks.only_days(job) or locks.least_days(job):
            note = tr("No crew works on all the fixed days of: {sites}. Change those, or a shift.")
        else:
            note = tr(
                "No shift meets both the access window and the stations' hours of: {sites}. "
                "Widen one of those, or add a shift."
            )
        by_reason[note].append(job)
    return [note.format(sites=named(work, jobs)) for note, jobs in by_reason.items()]


def _out_of_range(work: Work) -> set[int]:
    """Return the jobs that no truck of a suitable type has the range for."""
    city, jobs = work.city, np.array(work.jobs)
    is_reached = np.zeros(len(jobs), dtype=bool)
    for crew in {crew.truck.type.id: crew for crew in work.crews}.values():
        in_range = within_range(city, crew.truck.type, city.profiles.all[work.profile(crew)], jobs)
        is_reached |= in_range & city.may_serve[city.access[jobs], crew.number]
    return set(jobs[~is_reached].tolist())


def _meets_locked_round(work: Work, job: int, locks: Locks) -> bool:
    return any(work.can_serve(work.crews[crew], job) for crew, _ in locks.taken)


def _risk_notes(
    work: Work, schedule: Schedule, days: dict[int, Days], shortfall: Shortfall
) -> list[str]:
    risky = [job for job, own in days.items() if work.risk(job, own, schedule.days) > schedule.risk]
    if not risky:
        return []
    if shortfall.hours > 0:
        note = tr(
            "The crews are about {hours:,.1f} hours short a week, so these sites are emptied less "
            "often than a risk of {risk:.3g}% asks. Add a truck or a shift: {sites}."
        )
    else:
        note = tr(
            "On their working or fixed days, these sites cannot be kept under a risk of "
            "{risk:.3g}%. They need more bins or more days: {sites}."
        )
    sites = named(work, risky)
    return [note.format(hours=shortfall.hours, risk=100 * schedule.risk, sites=sites)]


def _overflow_notes(
    work: Work,
    regions: Sequence[Options],
    schedule: Schedule,
    days: dict[int, Days],
    shortfall: Shortfall,
) -> list[str]:
    """Say so if more is expected to overflow than was allowed, and why."""
    assert schedule.max_overflow is not None
    waste_kg = max(schedule.days * float(work.daily_kg.sum()), 1e-9)
    overflow_kg = {job: work.overflow_kg(job, own, schedule.days) for job, own in days.items()}
    share = sum(overflow_kg.values()) / waste_kg
    if share <= schedule.max_overflow:
        return []
    least_share = sum(least_of(each, each.overflow_kg).sum() for each in regions) / waste_kg
    missed = tr(
        "About {share:.1%} of the waste is expected to overflow, and not {target:.1%}.",
        share=share,
        target=schedule.max_overflow,
    )
    if least_share > schedule.max_overflow and not schedule.has_locks:
        reason = tr(
            "Even a visit on every working day would leave {least:.1%}. Add bins or working days, "
            "above all at: {sites}."
        )
    elif schedule.has_locks:
        reason = tr(
            "What is locked may stand in the way. Unlock some of it, or add a truck or a shift. "
            "Most overflows at: {sites}."
        )
    elif shortfall.hours > 0:
        reason = tr(
            "The crews are about {hours:,.1f} hours short a week, so sites are emptied less often. "
            "Add a truck or a shift. Most overflows at: {sites}."
        )
    else:
        reason = tr(
            "The crews have no more time on the days when it is needed. Add a truck or a working "
            "day. Most overflows at: {sites}."
        )
    worst = sorted(overflow_kg, key=overflow_kg.__getitem__, reverse=True)
    so_far_kg = np.cumsum([overflow_kg[job] for job in worst])
    count = 1 + int(so_far_kg.searchsorted(_WORST_SITES_SHARE * so_far_kg[-1]))
    sites = named(work, worst[:count])
    return [f"{missed} {reason.format(least=least_share, hours=shortfall.hours, sites=sites)}"]
