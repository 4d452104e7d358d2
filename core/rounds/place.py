"""Choosing days and crews for a few sites, while all the others keep theirs, and their order."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ..model.rounds import Round, Schedule
from ..text import tr
from .assess import assess_schedule
from .draft import Bid, Draft
from .edit import Edited
from .locks import Duty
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
    are tried, and set against the rounds as they are. Locks and timetables are kept, and no round
    gets a fault that had none.
    """
    patterns = _Choices(work, schedule)
    as_it_is, one_by_one, all_at_once = (_Placing(work, schedule, patterns) for _ in range(3))
    on_timetable = [job for job in jobs if as_it_is.has_times(job)]
    kept = [job for job in on_timetable if as_it_is.keeps_the_rules(job)]
    free = [job for job in jobs if job not in kept and patterns.of(job).good]
    free.sort(key=lambda job: -work.daily_kg[job].sum())
    for job in free:
        one_by_one.move_if_safe(job)
    all_at_once.lift(free)
    for job in free:
        all_at_once.place(job)
    safe = [each for each in (one_by_one, all_at_once) if not each.spoilt(work.jobs)]
    best = min([as_it_is, *safe], key=lambda placing: placing.rank(jobs))

    left = [job for job in jobs if not best.keeps_the_rules(job)]
    concerned = {
        tr("No crew that is free of locks can serve these sites on their days: {sites}."): [
            job for job in left if job not in free
        ],
        tr("No round has time for these sites: {sites}. Use Plan rounds, or add a shift."): [
            job for job in left if job in free
        ],
        tr("These sites keep their timetable: {sites}."): kept,
        tr("These sites lose their announced times: {sites}."): [
            job for job in on_timetable if not best.has_times(job)
        ],
    }
    notes = [note.format(sites=named(work, own)) for note, own in concerned.items() if own]
    if best is as_it_is:
        return Edited(
            schedule, notes or [tr("No better days or crews were found for these sites.")]
        )
    return Edited(best.draft.schedule(), notes)


class _Patterns(NamedTuple):
    """Of one job, the fewest visits first."""

    possible: list[Days]
    """Its locks allow them, and some crew could drive them."""
    good: list[Days]


class _Choices:
    """The days that each job may be given."""

    def __init__(self, work: Work, schedule: Schedule) -> None:
        self._work = work
        self._schedule = schedule
        self._draft = Draft(work, schedule)
        self._known: dict[int, _Patterns] = {}

    def of(self, job: int) -> _Patterns:
        if job not in self._known:
            possible = self._possible(job)
            self._known[job] = _Patterns(possible, self._good(job, possible))
        return self._known[job]

    def _possible(self, job: int) -> list[Days]:
        locks, weeks = self._draft.locks, self._schedule.weeks
        open_days = {day for day in range(7 * weeks) if self._is_open(job, day)}
        weekdays = tuple(sorted({day % 7 for day in open_days}))
        patterns = [*patterns_on(weekdays, weeks), locks.present_days(job)]
        if least := locks.least_days(job):
            patterns += patterns_around(least, patterns, weeks)
        if only := locks.only_days(job):
            patterns = [only]
        open_days.update(locks.held_days(job))
        possible = {days for days in patterns if days and set(least) <= set(days) <= open_days}
        return sorted(possible, key=lambda days: (len(days), days))

    def _is_open(self, job: int, day: int) -> bool:
        return any(self._draft.may_serve(job, crew, day) for crew in range(len(self._work.crews)))

    def _good(self, job: int, patterns: list[Days]) -> list[Days]:
        """Return those that meet the rounds' goal or overflow no more than now, or the nearest."""
        work, schedule = self._work, self._schedule
        timely = [days for days in patterns if not passes_longest_gap(work, job, days, schedule)]
        overflow_kg = {d: work.overflow_kg(job, d, schedule.days) for d in timely or patterns}
        allowed_kg = _NEAR_THE_LEAST * min(overflow_kg.values(), default=0.0)
        if schedule.max_overflow is not None:
            waste_kg = schedule.days * work.daily_kg[job].sum()
            allowed_kg = max(allowed_kg, schedule.max_overflow * waste_kg)
        now = self._draft.days.get(job)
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


class _Placing:
    def __init__(self, work: Work, schedule: Schedule, patterns: _Choices) -> None:
        self._work = work
        self._patterns = patterns
        self.draft = Draft(work, schedule)
        self._faulty_before = self.draft.faulty(work.jobs)
        self._full: set[Duty] = set()
        """One more visit was too much for these, so no other is tried."""

    def keeps_the_rules(self, job: int) -> bool:
        """Tell whether a job has days that it may, on rounds whose crews can serve it."""
        has_crews = all(
            on.crew is not None and self.draft.can_serve(job, on.crew, on.round.day)
            for _, on in self.draft.visits([job])
        )
        return has_crews and self.draft.days.get(job) in self._patterns.of(job).possible

    def has_times(self, job: int) -> bool:
        """Tell whether a job is announced for a time, or visited twice in a day."""
        rounds = [visit.on for visit in self.draft.visits([job])]
        timed = (call for each in rounds for call in each.calls if call.time_min is not None)
        return job in self._work.jobs_of(timed) or len(rounds) > len(self.draft.days.get(job, ()))

    def spoilt(self, jobs: Sequence[int]) -> set[Duty]:
        """Return those duties of some jobs that have a fault now, and had none."""
        return self.draft.faulty(jobs) - self._faulty_before

    def move_if_safe(self, job: int) -> None:
        """Place a job anew. It stays as it is if every way would spoil a round."""
        before, own = self.draft, self._duties(job)
        barred = self._full - own
        while True:
            self.draft = before.copy()
            self.lift([job])
            if not self.place(job, barred):
                break
            if self._duties(job) == own and not before.faulty([job]):
                break
            if not (spoilt := self.spoilt([job])):
                return
            if spoilt <= barred:  # locked rounds, which would carry more
                break
            barred |= spoilt
            self._full |= {duty for duty in spoilt if before.spare_min(*duty) < 0}
        self.draft = before

    def lift(self, jobs: Sequence[int]) -> None:
        """Take jobs off their rounds, unless those are locked."""
        for visit in self.draft.visits(jobs):
            if not (visit.on.round.locked and visit.on.crew is not None):
                self.draft.take(visit)

    def place(self, job: int, barred: Collection[Duty] = ()) -> bool:
        """Give a job good days, or its own if no crew has time for those. Tell if it got any."""
        possible, good = self._patterns.of(job)
        locks = self.draft.locks
        patterns = good + [days for days in possible if days == locks.present_days(job)]
        held = locks.held_days(job)
        days = {day for pattern in patterns for day in pattern} - set(held)
        self.draft.days[job] = patterns[0]  # so that a bid is for the weight of one visit
        bids = {day: bid for day in days if (bid := self.draft.best_bid(job, day, barred))}
        patterns = [pattern for pattern in patterns if set(pattern) <= {*bids, *held}]
        if not patterns:
            return False

        def total(pattern: Days) -> tuple[float, bool, float]:
            own: list[Bid] = [bids[day] for day in pattern if day not in held]
            overrun_min = sum(bid.overrun_min for bid in own)
            return overrun_min, pattern not in good, sum(bid.cost for bid in own)

        self.draft.days[job] = best = min(patterns, key=total)
        for day in best:
            if day not in held:
                self.draft.put(job, bids[day].crew, day)
        return True

    def rank(self, jobs: Sequence[int]) -> tuple[int, float, int, float]:
        """Serving the jobs comes first, then keeping the shifts, then good days, then the cost."""
        schedule = self.draft.schedule()
        assessment = assess_schedule(self._work, schedule)
        unserved = sum(not self.keeps_the_rules(job) for job in jobs)
        pairs = zip(schedule.rounds, assessment.rounds, strict=True)
        overrun_min = sum(self._overrun_min(r, each.hours) for r, each in pairs if each.fault)
        too_rare = sum(self.draft.days.get(job) not in self._patterns.of(job).good for job in jobs)
        return unserved, overrun_min, too_rare, round(assessment.total.cost, 2)

    def _duties(self, job: int) -> set[tuple[int | None, int]]:
        return {(on.crew, on.round.day) for _, on in self.draft.visits([job])}

    def _overrun_min(self, round_: Round, hours: float) -> float:
        """Return how far a round that cannot be finished runs over its shift, or some at least."""
        crew = self._work.crew_of(round_.truck, round_.day, round_.start_min)
        if crew is None:
            return _LEAST_OVERRUN_MIN
        allowed_min = self._work.crews[crew].allowed_min(round_.day % 7)
        return max(_LEAST_OVERRUN_MIN, 60 * hours - allowed_min)
