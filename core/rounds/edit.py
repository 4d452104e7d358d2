"""Moving sites to other days or crews."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..errors import InputError
from ..model.rounds import Schedule
from ..model.scenario import Scenario
from ..model.travel import Travel
from ..text import tr
from .draft import Draft, Visit
from .rules import named
from .today import rounds_of
from .work import Work, work_of


class Edited(NamedTuple):
    schedule: Schedule
    notes: list[str]


class ToCrew(NamedTuple):
    truck: str
    start_min: float | None = None
    """Which of its shifts. None means the day's first."""

    def on(self, work: Work, day: int) -> int | None:
        if self.start_min is not None:
            return work.crew_of(self.truck, day, self.start_min)
        own = (i for i, crew in enumerate(work.crews) if crew.truck.id == self.truck)
        return next((i for i in own if day % 7 in work.crews[i].shifts), None)


class _Move(NamedTuple):
    visit: Visit
    day: int
    crew: int | None
    """None leaves the choice until the visit's turn."""


def move_jobs(
    work: Work,
    schedule: Schedule,
    jobs: Iterable[int],
    new_days: Mapping[int, int],
    to_crew: ToCrew | None = None,
    *,
    keeps_crews: bool = False,
) -> Edited:
    """Move the jobs' visits from each key of `new_days` to its value.

    They go `to_crew`. Without one they go to the cheapest crew that has time, or with `keeps_crews`
    to their own if it works that day. A visit that the crew cannot make stays where it is.
    """
    draft = Draft(work, schedule)
    moves, unable = [], []
    for visit in draft.visits(jobs):
        if (day := new_days.get(visit.on.round.day)) is None:
            continue
        if to_crew:
            crew = to_crew.on(work, day)
        else:
            crew = visit.on.crew if keeps_crews or day == visit.on.round.day else None
        if crew is not None and draft.can_serve(visit.job, crew, day):
            moves.append(_Move(visit, day, crew))
        elif not to_crew and draft.best_bid(visit.job, day):
            moves.append(_Move(visit, day, None))
        else:
            unable.append(visit.job)
    if not moves:
        raise InputError(_unable_note(work, unable) if unable else _no_visit_fault())
    moves = [m for m in moves if (m.day, m.crew) != (m.visit.on.round.day, m.visit.on.crew)]
    notes = _make(draft, moves)
    return Edited(draft.schedule(), [_unable_note(work, unable), *notes] if unable else notes)


def move_call(
    scenario: Scenario,
    travel: Travel,
    point: str,
    from_round: int,
    to_day: int,
    to_truck: str,
    to_start_min: float,
) -> Scenario:
    """Return the scenario with a round's call at a point in the best place of another round.

    That round is made if the crew has none on the day, and a round with no call left is dropped.
    """
    schedule, work = rounds_of(scenario, travel), work_of(scenario, travel)
    source = schedule.rounds[from_round]
    jobs = work.jobs_of(call for call in source.calls if call.point == point)
    if not jobs:
        raise InputError(tr("{point} is not on this round. Choose one of its own.", point=point))
    crew = work.crew_of(to_truck, to_day, to_start_min)
    if crew is None or not 0 <= to_day < schedule.days:
        raise InputError(tr("That truck has no shift on that day. Choose another, or add a shift."))
    if not all(work.can_serve(work.crews[crew], job) for job in jobs):
        fault = tr(
            "That truck lacks the compartment, the skill or a street for it. Choose another."
        )
        raise InputError(fault)
    draft = Draft(work, schedule)
    for visit in draft.visits(jobs):
        if visit.on.round is source:
            draft.take(visit)
            if to_day in draft.days[visit.job]:
                raise InputError(tr("It is emptied on that day already. Choose another."))
            draft.put(visit.job, crew, to_day)
    return scenario.replace(schedule=draft.schedule())


def _make(draft: Draft, moves: list[_Move]) -> list[str]:
    """Make the moves, and return what was lost by them.

    Visits that make up a new round keep their order and times, if they come from one round.
    """
    calls = [draft.take(move.visit) for move in moves]
    founders = {
        (move.crew, move.day): move.visit.on
        for move in reversed(moves)
        if move.crew is not None and draft.is_empty(move.crew, move.day)
    }
    merged, untimed = [], []
    for ((job, source), day, crew), call in zip(moves, calls, strict=True):
        if day in draft.days[job]:
            merged.append(job)
            continue
        keeps_order = crew is not None and founders.get((crew, day)) is source
        if crew is None:
            bid = draft.best_bid(job, day)
            assert bid
            crew = bid.crew
        draft.put(job, crew, day, call if keeps_order else None)
        if call.time_min is not None and not keeps_order:
            untimed.append(job)
    lost = {
        tr("These sites would be emptied twice that day, so they lose a visit: {sites}."): merged,
        tr("These sites lose their announced times: {sites}."): untimed,
    }
    return [note.format(sites=named(draft.work, jobs)) for note, jobs in lost.items() if jobs]


def _unable_note(work: Work, jobs: list[int]) -> str:
    streams = {stream for job in jobs for stream in work.streams(job)}
    return tr(
        "Some visits stay, for lack of a shift that day or of a truck that can serve them "
        "({streams}): {sites}.",
        streams=", ".join(tr(s.label) for s in work.scenario.streams if s.id in streams),
        sites=named(work, jobs),
    )


def _no_visit_fault() -> str:
    return tr("These sites have no such visit. Choose another day, or replan them.")
