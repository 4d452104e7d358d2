"""What the Today view's worker does: it uses the journal, plans, and prepares the views."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from ...api.journal import Journal, Status, mark, withdraw
from ...api.today import plan_day
from ...core.model.scenario import Scenario
from ...dispatch.day_plan import DayPlan
from ...dispatch.entries import Absence, Entry, Intervention, Mark, Weighing
from ...maps.page.scene import log_scene
from ..kit.tasks import Job
from ..viewer.run import Run
from ..viewer.worker import Played, Step, load_kernels
from .board import Board, BoardStop


class PlannedDay(NamedTuple):
    board: Board
    played: Played


def propose(
    scenario: Scenario, path: Path, at: datetime, before: Board | None, job: Job
) -> PlannedDay:
    """Plan without issuing. The board `before` is reported first, with any new marks."""
    if before:
        job.report(before.with_news(_told_of(path, before.plan, at)))
    load_kernels(scenario.algorithm, job.report)
    plan = plan_day(
        scenario,
        path,
        at=at,
        issue=False,
        progress=lambda done: job.report(Step(done)),
        cancel=job.cancel,
    )
    board = Board(plan, _told_of(path, plan, at))
    return PlannedDay(board, map_of(board))


def board_of(plan: DayPlan, new_marks: Sequence[Mark], path: Path, before: Board | None) -> Board:
    """Return the board of a plan that the live service has made."""
    entries = before.entries if before and before.plan is plan else _told_of(path, plan, plan.at)
    return Board(plan, entries, new_marks)


def map_of(board: Board) -> Played:
    plan = board.plan
    done_min = {stop.point: board.minute_of(stop.at) for stop in reversed(plan.done)}
    at_risk_min = {site: plan.now_min for site, _ in board.at_risk}
    scene = log_scene(plan.log, done_min=done_min, at_risk_min=at_risk_min)
    return Played(Run(plan.log), scene)


def mark_stops(
    scenario: Scenario,
    path: Path,
    stops: Sequence[BoardStop],
    *,
    status: Status,
    reason: str,
    at: datetime,
) -> None:
    """Mark stops for their crews. They are a second apart, which keeps their order."""
    with Journal(path) as journal:
        for number, stop in enumerate(stops, 1):
            for stream in _streams_to_mark(scenario, stop):
                mark(
                    scenario,
                    journal,
                    stop.place,
                    truck=stop.truck,
                    stream=stream,
                    status=status,
                    reason=reason,
                    at=at - timedelta(seconds=len(stops) - number),
                )


def _streams_to_mark(scenario: Scenario, stop: BoardStop) -> Sequence[str | None]:
    """Return the stream of each mark to make. None makes a single mark for the whole stop."""
    has_all = len(stop.streams) == len(scenario.streams) > 1
    return [None] if stop.is_station or has_all or not stop.streams else stop.streams


def take_back(scenario: Scenario, path: Path, entries: Sequence[Entry], at: datetime) -> None:
    with Journal(path) as journal:
        for entry in entries:
            withdraw(scenario, journal, entry.id, at=at)


def _told_of(path: Path, plan: DayPlan, at: datetime) -> list[Entry]:
    """Return what crews and the dispatcher have said of a plan's day, up to a time."""
    since = plan.clock.instant(0)
    until = int(at.timestamp())
    days = plan.clock.day, plan.day
    with Journal(path) as journal, journal.snapshot():
        absences = [each for each in journal.entries(Absence, until=until) if each.day in days]
        return [*absences, *journal.entries(Mark, Weighing, Intervention, since=since, until=until)]
