"""Which rules a set of rounds breaks, in words."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..log.dates import weekday_name
from ..model.rounds import Round, Schedule
from ..text import tr
from .assess import Assessment
from .locks import Locks
from .patterns import fixed_days, required_days
from .work import Days, Work

_NAMED = 8


class Faults(NamedTuple):
    texts: list[str]
    sites: list[str]
    """The ids of those concerned, which replanning may help."""
    stream: str | None
    """The only one concerned, if there is just one."""


def newly_broken(
    work: Work, before: Schedule, after: Schedule, was: Assessment, now: Assessment
) -> list[str]:
    """Return the rules that an edit breaks, or breaks in another way than they were."""
    old_faults = _round_faults(before, was)
    broken = [fault for fault in _round_faults(after, now) if fault not in old_faults]
    old_breaches = _site_breaches(work, before)
    for note, jobs in _site_breaches(work, after).items():
        if new := [job for job in jobs if job not in old_breaches[note]]:
            broken.append(note.format(sites=named(work, new)))
    return broken + broken_locks(work, before, after)


def standing_faults(work: Work, schedule: Schedule, assessment: Assessment) -> Faults:
    """Return all that is wrong with some rounds as they are."""
    texts = _round_faults(schedule, assessment)
    pairs = zip(schedule.rounds, assessment.rounds, strict=True)
    jobs = [job for round_, figures in pairs if figures.fault for job in work.jobs_of(round_.calls)]
    for note, breaching in _site_breaches(work, schedule).items():
        if breaching:
            texts.append(note.format(sites=named(work, breaching)))
            jobs += breaching
    streams = {stream for job in jobs for stream in work.streams(job)}
    sites = list(dict.fromkeys(work.point(job).id for job in jobs))
    return Faults(texts, sites, streams.pop() if len(streams) == 1 else None)


def broken_locks(work: Work, before: Schedule, after: Schedule) -> list[str]:
    """Say what was locked in the earlier rounds, and is different in the later."""
    locks = Locks(work, before, after.weeks)
    broken = []
    kept = {(r.day % before.days, r.truck, r.calls) for r in after.rounds}
    changed = [r for r in before.rounds if r.locked and (r.day, r.truck, r.calls) not in kept]
    if changed:
        names = "; ".join(round_label(before, round_) for round_ in changed)
        broken.append(tr("These rounds are locked, and change: {rounds}.", rounds=names))
    days = work.days_in(after)
    moved = [
        job
        for job in work.jobs_of(before.locked_days)
        if locks.only_days(job) not in ((), days.get(job))
    ]
    if moved:
        broken.append(tr("These sites leave their locked days: {sites}.", sites=named(work, moved)))
    handed_over = [
        job
        for _, drive in work.drives_in(after, after.weeks)
        for job in drive.jobs
        if not locks.may_drive(job, drive.crew, drive.day)
    ]
    if handed_over:
        sites = named(work, handed_over)
        broken.append(tr("These sites leave their locked crew: {sites}.", sites=sites))
    return broken


def passes_longest_gap(work: Work, job: int, days: Days, schedule: Schedule) -> bool:
    return bool(np.diff([*days, days[0] + schedule.days]).max() > work.longest_gap_days[job])


def named(work: Work, jobs: Iterable[int]) -> str:
    """Return the names of the first few jobs' sites."""
    labels = list({work.point(job).id: work.point(job).label for job in jobs}.values())
    first = "; ".join(labels[:_NAMED])
    more = len(labels) - _NAMED
    return tr("{first} and {count:,} more", first=first, count=more) if more > 0 else first


def round_label(schedule: Schedule, round_: Round) -> str:
    day = weekday_name(round_.day)
    if schedule.weeks > 1:
        day = tr("{days}, week {week}", days=day, week=round_.day // 7 + 1)
    return f"{round_.name}, {day}"


def _round_faults(schedule: Schedule, assessment: Assessment) -> list[str]:
    pairs = zip(schedule.rounds, assessment.rounds, strict=True)
    return [f"{round_label(schedule, r)}: {figures.fault}" for r, figures in pairs if figures.fault]


def _site_breaches(work: Work, schedule: Schedule) -> dict[str, list[int]]:
    """Return the jobs that break each rule, by the words for it."""
    days, weeks = work.days_in(schedule), schedule.weeks
    return {
        tr("These sites are on no round: {sites}."): [job for job in work.jobs if job not in days],
        tr("These sites leave their fixed days: {sites}."): [
            job for job, own in days.items() if fixed_days(work, job, weeks) not in ((), own)
        ],
        tr("These sites lose a day that they must have: {sites}."): [
            job for job, own in days.items() if set(required_days(work, job, weeks)) - set(own)
        ],
        tr("These sites wait longer than their stream's longest gap: {sites}."): [
            job for job, own in days.items() if passes_longest_gap(work, job, own, schedule)
        ],
    }
