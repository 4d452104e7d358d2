"""What the Today view's worker does: it reads the journal, plans, and prepares the views."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from ...api.journal import Journal
from ...api.today import plan_day
from ...core.model.scenario import Scenario
from ...dispatch.day_plan import DayPlan
from ...dispatch.entries import Absence, Entry, Intervention, Mark, Weighing
from ...maps.page.scene import log_scene
from ..kit.tasks import Job
from ..viewer.run import Run
from ..viewer.worker import Played, Step, load_kernels
from .board import Board


class Shown(NamedTuple):
    board: Board
    played: Played


def propose(scenario: Scenario, path: Path, at: datetime, before: Board | None, job: Job) -> Shown:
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
    return Shown(board, map_of(board))


def board_of(plan: DayPlan, new_marks: Sequence[Mark], path: Path, before: Board | None) -> Board:
    """Return the board of a plan that the live service has made."""
    entries = before.entries if before and before.plan is plan else _told_of(path, plan, plan.at)
    return Board(plan, entries, new_marks)


def map_of(board: Board) -> Played:
    plan = board.plan
    done_min = {stop.point: board.minute_of(stop.at) for stop in reversed(plan.done)}
    at_risk_min = dict.fromkeys(board.at_risk, plan.now_min)
    scene = log_scene(plan.log, done_min=done_min, at_risk_min=at_risk_min)
    return Played(Run(plan.log), scene)


def _told_of(path: Path, plan: DayPlan, at: datetime) -> list[Entry]:
    """Return what crews and the dispatcher have said of a plan's day, up to a time."""
    since = round((plan.at - timedelta(minutes=plan.now_min)).timestamp())
    until = int(at.timestamp())
    with Journal(path) as journal, journal.snapshot():
        absences = [each for each in journal.entries(Absence, until=until) if each.day == plan.day]
        return [*absences, *journal.entries(Mark, Weighing, Intervention, since=since, until=until)]
