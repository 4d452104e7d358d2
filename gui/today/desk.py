"""The state that the Today view's panels share: the journal, the time, and the newest plan.

All that the dispatcher says goes into the journal. The plan then follows from it, as a proposal:
the crews get it only when it is issued.
"""

import time
from collections.abc import Callable, Sequence
from datetime import date, datetime
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from ...api.journal import Journal, Status, absent, intervene
from ...api.live import Live
from ...api.today import issue_plan
from ...core.errors import InputError
from ...core.model.actions import Action
from ...core.model.scenario import Scenario
from ...core.text import tr
from ...dispatch.day_plan import DayPlan
from ...dispatch.entries import Entry
from ..kit.tasks import Task
from ..kit.waiting import wait_for
from ..map.view import Thing
from ..viewer.viewer import Viewer
from ..viewer.worker import Played, Step
from . import worker
from .board import Board, BoardStop
from .worker import PlannedDay

T = TypeVar("T")

_POLL_MS = 250
_REFRESH_S = 60
"""How often the passing of time, or sensors that report to another program, bring a new plan."""


class Desk(QObject):
    changed = Signal()
    """The `board` is another one."""
    status_changed = Signal()
    """The journal, the time, `live`, `is_outdated` or `error` may have changed."""
    told = Signal()
    """The dispatcher has written to the journal."""
    polled = Signal()

    def __init__(self, viewer: Viewer, window: QWidget) -> None:
        super().__init__(window)
        self.viewer = viewer
        self.board: Board | None = None
        self.fixed_at: datetime | None = None
        """The time that the dispatcher has set. None follows the clock on the wall."""
        self.live: Live | None = None
        """While it runs, it makes the plans."""
        self.is_outdated = False
        """Whether the plan on show was made before the dispatcher's last word."""
        self.error: Exception | None = None
        self._window = window
        self._journal: Journal | None = None
        self._revision = 0
        self._planned_s = 0.0
        self._shown_now_min: float | None = None
        self._plays_next = False
        self._task = Task(self)
        self._drawing = Task(self)
        self._drawn: DayPlan | None = None
        self._polling = QTimer(self, interval=_POLL_MS)
        self._polling.timeout.connect(self._poll)
        viewer.document.changed.connect(self._take_edit)

    @property
    def is_open(self) -> bool:
        return self._journal is not None

    @property
    def journal(self) -> Journal:
        """Return the window's own connection. A worker opens another, by its `path`."""
        assert self._journal
        return self._journal

    @property
    def revision(self) -> int:
        """Return the journal's. If that cannot be read, it is for the planning to say so."""
        try:
            return self.journal.revision
        except InputError:
            return self._revision

    @property
    def scenario(self) -> Scenario:
        return self.live.scenario if self.live and self.is_demo else self.viewer.scenario

    @property
    def is_demo(self) -> bool:
        return self.live is not None and self.live.is_demo

    @property
    def now(self) -> datetime:
        if self.live:
            return self.live.now()
        zone = self.journal.zone
        if self.fixed_at:
            return self.fixed_at.replace(tzinfo=self.fixed_at.tzinfo or zone)
        return datetime.now(zone).replace(microsecond=0)

    @property
    def now_min(self) -> float:
        return self.board.plan.now_min if self.board else 0.0

    @property
    def selected_truck(self) -> str | None:
        truck, run = self.viewer.selected_truck, self.viewer.run
        return run.log.trucks[truck].id if run and truck is not None else None

    @property
    def selected_site(self) -> str | None:
        thing = self.viewer.selection
        return thing.id if thing and thing.kind in ("point", "pickup") else None

    @property
    def selected_stop(self) -> BoardStop | None:
        """Return the next stop at the selected site, or else its last."""
        site = self.selected_site
        if not (self.board and site):
            return None
        stops = [stop for stop in self.board.stops if stop.place == site]
        still_open = (stop for stop in stops if stop.is_open)
        return next(still_open, stops[-1] if stops else None)

    @property
    def is_looking_at_now(self) -> bool:
        clock = self.viewer.clock
        return self._shown_now_min in (None, clock.minute) and not clock.is_playing

    def look_at_now(self) -> None:
        """Put the map's clock at the plan's time, where it then keeps up with each new plan."""
        clock = self.viewer.clock
        self._shown_now_min = min(max(self.now_min, clock.start_min), clock.known_min)
        clock.pause()
        clock.seek(self.now_min)

    def select_truck(self, truck: str) -> None:
        self.viewer.select(Thing("truck", truck))

    def select_place(self, place: str, truck: str | None = None) -> None:
        if (run := self.viewer.run) and place in run.place_index:
            self.viewer.select_place(run.place_index[place], truck)

    def open(self, journal: Journal) -> None:
        """Show the day of a journal, which the desk then owns."""
        self.close()
        self._journal = journal
        self.viewer.follow(self)
        self._polling.start()
        self.replan()

    def close(self) -> None:
        self._polling.stop()
        self._task.cancel()
        self._drawing.cancel()
        if self._journal:
            self._journal.close()
        self._journal = self.board = self.error = self._shown_now_min = None
        self.changed.emit()

    def set_time(self, at: datetime | None) -> None:
        """Stand at a time of the city's clocks, or follow the present."""
        self.fixed_at = at
        self._shown_now_min = None
        self._plays_next = False
        self.replan(is_same_day=False)

    def play_until(self, at: datetime) -> None:
        """Play the day on the map from its start, as it was known at a time."""
        if self.fixed_at is None or at <= self.now:
            self._play_from_start()
        else:
            self.set_time(at)
            self._plays_next = True

    def replan(self, *, is_same_day: bool = True) -> None:
        """Drop the work in hand, and plan from the journal as it now stands."""
        self.is_outdated = True
        self.error = None
        self._task.cancel()
        if self.live:
            self.live.replan()
            self.viewer.set_status(Step(0.0))
        else:
            self._drawing.cancel()
            self._propose(self.board if is_same_day else None)
        self.status_changed.emit()

    def tell(self, title: str, work: Callable[[Path], T]) -> T | None:
        """Write to the journal, in a worker, and plan again. A failure is shown, and gives None."""
        path = self.journal.path
        result = wait_for(self._window, title, lambda job: work(path))
        if self.is_open:
            self.told.emit()
            self.replan()
        return result

    def edit(self, scenario: Scenario, label: str) -> None:
        """Change the scenario. A demonstration changes only its own copy."""
        if self.live and self.is_demo:
            self.live.use_scenario(scenario)
        else:
            self.viewer.document.apply(scenario, label, keeps_origins=True)

    def act(self, action: Action) -> None:
        fields = action.model_dump(exclude={"at_min"})
        self.viewer.select(None)  # its details would hide what the action changes, or its refusal
        self.tell(tr("Intervene"), partial(intervene, self.scenario, at=self.now, **fields))

    def say_absent(self, truck: str, day: date) -> None:
        work = partial(absent, self.scenario, truck=truck, at=self.now, day=day)
        self.viewer.select(None)
        self.tell(tr("A truck is absent"), work)

    def mark(self, stops: Sequence[BoardStop], status: Status, reason: str = "") -> None:
        work = partial(
            worker.mark_stops, self.scenario, stops=stops, status=status, reason=reason, at=self.now
        )
        self.tell(tr("Mark stops"), work)

    def take_back(self, entries: Sequence[Entry]) -> None:
        work = partial(worker.take_back, self.scenario, entries=entries, at=self.now)
        self.tell(tr("Take back"), work)

    def issue(self, plan: DayPlan) -> bool:
        """Give the crews a plan, unless they have it already. Tell whether they have it now."""
        live = self.live

        def work(path: Path) -> bool:
            if live:
                live.accept(plan)
            else:
                issue_plan(path, plan)
            return True

        return not plan.needs_issuing or bool(self.tell(tr("Issue the plan"), work))

    def _take_edit(self) -> None:
        if self.is_open:
            if self.live and not self.is_demo:
                self.live.use_scenario(self.viewer.scenario)
            self.replan()

    def _poll(self) -> None:
        if not self._task.is_running:
            try:
                self._catch_up()
            except InputError as error:
                self._fail(error)
        self.polled.emit()

    def _catch_up(self) -> None:
        if self.live:
            self._follow_live(self.live)
        elif self._has_news():
            self._propose(self.board)

    def _has_news(self) -> bool:
        is_stale = time.monotonic() - self._planned_s > _REFRESH_S
        if self.revision == self._revision:
            return is_stale and self.fixed_at is None
        return is_stale or bool(self.journal.added_since(self._revision))

    def _propose(self, before: Board | None) -> None:
        self._planned_s = time.monotonic()
        self._revision = self.revision
        work = partial(worker.propose, self.scenario, self.journal.path, self.now, before)
        self._task.start(work, self._finish, progress=self._advance, failed=self._fail)
        self.viewer.set_status(Step(0.0))

    def _follow_live(self, live: Live) -> None:
        """Keep up with its plans. The map has a task of its own, so that it holds up no mark."""
        plan = live.plan
        new_marks = live.new_marks()
        board = self.board
        is_on_show = board and board.plan is plan and board.new_marks == new_marks
        if plan and not is_on_show:
            path = self.journal.path
            self._task.start(
                lambda job: worker.board_of(plan, new_marks, path, board),
                self._take_live_board,
                failed=self._fail,
            )
        if board and board.plan is not self._drawn and not self._drawing.is_running:
            self._drawn = board.plan
            self._drawing.start(lambda job: worker.map_of(board), self._draw, failed=self._fail)

    def _take_live_board(self, board: Board) -> None:
        is_new_plan = self.board is None or self.board.plan is not board.plan
        self._take_board(board)
        if is_new_plan:
            self._settle()

    def _advance(self, news: Step | Board) -> None:
        if isinstance(news, Board):
            self._take_board(news)
        else:
            self.viewer.set_status(news)

    def _finish(self, planned: PlannedDay) -> None:
        self._take_board(planned.board)
        self._draw(planned.played)
        self._settle()

    def _take_board(self, board: Board) -> None:
        self.board = board
        self.changed.emit()

    def _draw(self, played: Played) -> None:
        keeps_up = self.is_looking_at_now
        self.viewer.show(played)
        if keeps_up:
            self.look_at_now()
        if self._plays_next:
            self._play_from_start()

    def _settle(self) -> None:
        self.is_outdated = False
        self.error = None
        self.viewer.set_status(None)
        self.status_changed.emit()

    def _play_from_start(self) -> None:
        self._plays_next = False
        clock = self.viewer.clock
        clock.seek(clock.start_min)
        clock.play()

    def _fail(self, error: Exception) -> None:
        self.error = error
        self.viewer.set_status(None)
        self.status_changed.emit()
