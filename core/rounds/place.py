"""Choosing days and crews for a few sites, while all the others keep theirs, and their order."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model.rounds import Round, Schedule
from ..text import tr
from .assess import assess_schedule
from .draft import Bid, Draft
from .edit import Edited
from .patterns import patterns_around, patterns_on
from .rules import named, passes_longest_gap
from .work import Days, Work

_NEAR_THE_LEAST = 1.05
"""A bin that no pattern serves well enough may overflow so much more than with its best."""
_LEAST_OVERRUN_MIN = 15
"""What any fault of a round counts as, such as a missed break."""
_TINY_KG = 1e-6


def replan_jobs(work: Work, schedule: Schedule, jobs: Sequence[int]) -> Edited:
    """Give each job the cheapest days that serve it well enough, on rounds that have the time.

    One job at a time cannot close a round, and all at once may lose a good arrangement. So both
    are tried, and set against the rounds as they are. Locks are kept.
    """
    known: dict[int, _Patterns] = {}
    as_it_is, one_by_one, all_at_once = (_Placing(work, schedule, known) for _ in range(3))
    tried = [as_it_is] if all(map(as_it_is.keeps_the_rules, jobs)) else []
    heaviest_first = sorted(jobs, key=lambda job: -work.daily_kg[job].sum())
    for job in heaviest_first:
        one_by_one.lift([job])
        one_by_one.place(job)
    all_at_once.lift(jobs)
    for job in heaviest_first:
        all_at_once.place(job)
    best = min([*tried, one_by_one, all_at_once], key=lambda placing: placing.rank(jobs))

    notes = []
    if best is as_it_is:
        notes.append(tr("No better days or crews were found for these sites."))
    if best.left:
        note = tr("No crew that is free of locks can serve these sites on their days: {sites}.")
        notes.append(note.format(sites=named(work, best.left)))
    return Edited(schedule if best is as_it_is else best.draft.schedule(), notes)


class _Patterns(NamedTuple):
    """Of one job, the fewest visits first."""

    possible: list[Days]
    """Its locks allow them, and some crew could drive them."""
    good: list[Days]


class _Placing:
    def __init__(self, work: Work, schedule: Schedule, known: dict[int, _Patterns]) -> None:
        self._work = work
        self._schedule = schedule
        self.draft = Draft(work, schedule)
        self._days_before = dict(self.draft.days)
        self._known = known
        self.left: list[int] = []
        """The jobs that have no way to be served, and stay as they are."""

    def keeps_the_rules(self, job: int) -> bool:
        """Tell whether a job has days that it may, on rounds whose crews can serve it."""
        has_crews = all(
            on.crew is not None and self.draft.can_serve(job, on.crew, on.round.day)
            for _, on in self.draft.visits([job])
        )
        return has_crews and self._days_before.get(job) in self._patterns(job).possible

    def lift(self, jobs: Sequence[int]) -> None:
        """Take jobs off their rounds, unless those are locked or the jobs could go nowhere."""
        for visit in self.draft.visits(job for job in jobs if self._patterns(job).good):
            if not (visit.on.round.locked and visit.on.crew is not None):
                self.draft.take(visit)

    def place(self, job: int) -> None:
        """Give a job good days. If no crew has the time for those, its own may have to do."""
        possible, good = self._patterns(job)
        if not good:
            self.left.append(job)
            return
        patterns = good + [days for days in possible if days == self._days_before.get(job)]
        held = self.draft.locks.held_days(job)
        days = {day for pattern in patterns for day in pattern} - set(held)
        self.draft.days[job] = patterns[0]  # so that a bid is for the weight of one visit
        bids = {day: bid for day in days if (bid := self.draft.best_bid(job, day))}

        def total(pattern: Days) -> tuple[float, bool, float]:
            own: list[Bid] = [bids[day] for day in pattern if day not in held]
            overrun_min = sum(bid.overrun_min for bid in own)
            return overrun_min, pattern not in good, sum(bid.cost for bid in own)

        self.draft.days[job] = best = min(patterns, key=total)
        for day in best:
            if day not in held:
                self.draft.put(job, bids[day].crew, day)

    def rank(self, jobs: Sequence[int]) -> tuple[float, int, float]:
        """Rounds that keep their shifts come first, then good days for the jobs, then the cost."""
        schedule = self.draft.schedule()
        assessment = assess_schedule(self._work, schedule)
        pairs = zip(schedule.rounds, assessment.rounds, strict=True)
        overrun_min = sum(self._overrun_min(r, each.hours) for r, each in pairs if each.fault)
        too_rare = sum(self.draft.days.get(job) not in self._patterns(job).good for job in jobs)
        return overrun_min, too_rare, round(assessment.total.cost, 2)

    def _overrun_min(self, round_: Round, hours: float) -> float:
        """Return how far a round that cannot be finished runs over its shift, or some at least."""
        crew = self._work.crew_of(round_.truck, round_.day, round_.start_min)
        if crew is None:
            return _LEAST_OVERRUN_MIN
        shift = self._work.crews[crew].shifts[round_.day % 7]
        return max(_LEAST_OVERRUN_MIN, 60 * hours - (shift.until_min - shift.start_min))

    def _patterns(self, job: int) -> _Patterns:
        if job not in self._known:
            locks, weeks = self.draft.locks, self._schedule.weeks
            open_days = {day for day in range(7 * weeks) if self._is_open(job, day)}
            weekdays = tuple(sorted({day % 7 for day in open_days}))
            patterns = [*patterns_on(weekdays, weeks), self._days_before.get(job, ())]
            if least := locks.least_days(job):
                patterns += patterns_around(least, patterns, weeks)
            if only := locks.only_days(job):
                patterns = [only]
            open_days.update(locks.held_days(job))
            possible = {days for days in patterns if days and set(least) <= set(days) <= open_days}
            in_order = sorted(possible, key=lambda days: (len(days), days))
            self._known[job] = _Patterns(in_order, self._good(job, in_order))
        return self._known[job]

    def _is_open(self, job: int, day: int) -> bool:
        return any(self.draft.may_serve(job, crew, day) for crew in range(len(self._work.crews)))

    def _good(self, job: int, patterns: list[Days]) -> list[Days]:
        """Return those that meet the rounds' goal or overflow no more than now, or the nearest."""
        work, schedule = self._work, self._schedule
        timely = [days for days in patterns if not passes_longest_gap(work, job, days, schedule)]
        overflow_kg = {d: work.overflow_kg(job, d, schedule.days) for d in timely or patterns}
        allowed_kg = _NEAR_THE_LEAST * min(overflow_kg.values(), default=0.0)
        if schedule.max_overflow is not None:
            waste_kg = schedule.days * work.daily_kg[job].sum()
            allowed_kg = max(allowed_kg, schedule.max_overflow * waste_kg)
        now = self._days_before.get(job)
        if now and (schedule.source == "register" or self._keeps_risk(job, now)):
            allowed_kg = max(allowed_kg, work.overflow_kg(job, now, schedule.days))
        return [
            days
            for days, kg in overflow_kg.items()
            if kg <= allowed_kg + _TINY_KG
            or (schedule.max_overflow is None and self._keeps_risk(job, days))
        ]

    def _keeps_risk(self, job: int, days: Days) -> bool:
        return self._work.risk(job, days, self._schedule.days) <= self._schedule.risk
