"""The right side of a real day: how far it has got, what needs a decision, and issuing the plan."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QGridLayout, QListWidget, QListWidgetItem

from ...core.model.choices import traits_of
from ...core.text import tr
from ...dispatch.day_plan import Alert
from ..kit.widgets import (
    ElidedLabel,
    action_button,
    button,
    column,
    keep_room,
    label,
    plain_tip,
    progress_bar,
    row,
    with_role,
)
from ..panels.details import DetailsSide
from ..panels.totals import Tile
from ..window.commands import Commands
from . import words
from .board import Board
from .commands import TodayCommands
from .desk import Desk

_NAMES_IN_A_TIP = 60
_ONLY_TO_KNOW = "absent", "closed", "carried", "stale_sensor", "stuck_sensor"


class _Line(NamedTuple):
    text: str
    about: Alert | str | None = None
    """An alert, or a truck."""
    is_heading: bool = False
    tip: str = ""


class CountTile(Tile):
    clicked = Signal()

    def __init__(self, name: str, meaning: str) -> None:
        super().__init__(meaning)
        self.show_name(name)
        self.so_far.hide()
        if rows := self.layout():
            rows.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setAccessibleName(name)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.clicked.emit()


class AgendaList(QListWidget):
    """What would change for whom, and what needs a decision. A click leads to it."""

    def __init__(self, desk: Desk, show_stops: Callable[[str], None]) -> None:
        super().__init__()
        self._desk = desk
        self._show_stops = show_stops
        self._lines: list[_Line] = []
        self.setAccessibleName(tr("Needs a decision"))
        self.setWordWrap(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        with_role(self, "agenda")
        self.itemClicked.connect(self._open)
        self.itemActivated.connect(self._open)
        desk.changed.connect(self._refresh)

    def _refresh(self) -> None:
        board = self._desk.board
        lines = [*_changes(board), *_alerts(board)] if board else []
        if lines == self._lines:
            return
        self._lines = lines
        scrolled = self.verticalScrollBar().value()
        self.clear()
        for line in lines:
            item = QListWidgetItem(line.text, self)
            item.setToolTip(plain_tip(line.tip))
            if line.is_heading:
                font = self.font()
                font.setBold(True)
                item.setFont(font)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def _open(self, item: QListWidgetItem) -> None:
        match self._lines[self.row(item)].about:
            case str(truck):
                self._desk.select_truck(truck)
            case Alert(points=(point,)):
                self._desk.select_place(point)
            case Alert(kind=kind, points=(_, *_)):
                self._show_stops(kind)
            case Alert(truck=str(truck)):
                self._desk.select_truck(truck)


def _changes(board: Board) -> Iterator[_Line]:
    plan = board.plan
    if plan.needs_issuing and plan.changes:
        yield _Line(tr("What would change"), is_heading=True)
        for change in plan.changes:
            tip = words.change_in_full(board, change, _NAMES_IN_A_TIP)
            yield _Line(words.change_in_full(board, change), change.truck, tip=tip)


def _alerts(board: Board) -> Iterator[_Line]:
    plan = board.plan
    to_decide = [_Line(each.words, each) for each in plan.alerts if each.kind not in _ONLY_TO_KNOW]
    to_know = [_Line(each.words, each) for each in plan.alerts if each.kind in _ONLY_TO_KNOW]
    to_know += map(_Line, plan.warnings)
    review = plan.next_review
    if plan.left and review and review.date() == plan.day:
        to_know.append(
            _Line(tr("Routes are next planned at {time}.", time=words.time_of_day(review)))
        )
    is_read = any(level.source == "sensor" for level in plan.levels)
    if not is_read and not traits_of(plan.log.scenario.policy).drives_rounds:
        to_know.append(_Line(tr("All levels are estimated. Add this morning's, if you have them.")))
    if to_decide:
        yield _Line(tr("Needs a decision"), is_heading=True)
        yield from to_decide
    elif not plan.needs_issuing or not plan.changes:
        yield _Line(tr("Nothing needs a decision."))
    if to_know:
        yield _Line(tr("Good to know"), is_heading=True)
        yield from to_know


class TodayRight(DetailsSide):
    def __init__(
        self,
        desk: Desk,
        commands: Commands,
        today: TodayCommands,
        show_stops: Callable[[str], None],
    ) -> None:
        offers = {
            "truck": (commands.break_down,),
            "point": (commands.report_full, commands.move_stop),
            "station": (commands.close_station,),
        }
        self.agenda = AgendaList(desk, show_stops)
        super().__init__(desk.viewer, self.agenda, commands.deselect, offers)
        self._desk = desk
        self.heading = ElidedLabel("title")
        self._progress = progress_bar(3)
        keep_room(self._progress)
        self.tiles = {
            "done": CountTile(tr("Done"), tr("Stops that have been made today")),
            "to_do": CountTile(tr("To do"), tr("Stops that are still on a route")),
            "at_risk": CountTile(tr("At risk"), tr("Stops on no route whose bins may overflow")),
            "left": CountTile(tr("On no route"), tr("Stops that are due, and that no crew has")),
        }
        grid = QGridLayout()
        grid.setSpacing(6)
        for number, (kind, tile) in enumerate(self.tiles.items()):
            grid.addWidget(tile, *divmod(number, 2))
            tile.clicked.connect(partial(show_stops, kind))
        self.selected_stop = label(wrap=True)
        self.standing = label(wrap=True)
        self.see_changes = button(tr("See what would change"), commands.deselect.trigger, "link")
        self.issue = action_button(today.issue)
        self.papers = action_button(today.papers)
        head = column(column(self.heading, self._progress, spacing=1), grid)
        head.setContentsMargins(12, 8, 12, 4)
        issuing = self.standing, row(self.see_changes, None), row(self.issue, self.papers)
        foot = column(self.selected_stop, self.buttons, *issuing)
        foot.setContentsMargins(12, 0, 12, 8)
        self.setLayout(rows := column(head, self.area, foot, spacing=4))
        rows.setStretchFactor(self.area, 1)
        desk.changed.connect(self._show_board)
        desk.status_changed.connect(self._show_board)
        desk.viewer.status_changed.connect(self._show_progress)

    def offer_commands(self, kind: str) -> None:
        super().offer_commands(kind)
        self._offer_changes()
        self._show_selected_stop()

    def _offer_changes(self) -> None:
        """While the selection's details hide the changes, lead back to them."""
        plan = self._desk.board.plan if self._desk.board else None
        has_changes = plan is not None and plan.needs_issuing and bool(plan.changes)
        self.see_changes.setVisible(has_changes and self.agenda.isHidden())

    def _show_selected_stop(self) -> None:
        """Say which crew has the selected site, or why none has."""
        board = self._desk.board
        stop = self._desk.selected_stop
        self.selected_stop.setVisible(stop is not None)
        if board and stop:
            self.selected_stop.setText(words.stop_in_full(board, stop))

    def _show_progress(self) -> None:
        step = self.viewer.step
        self._progress.setVisible(step is not None)
        self._progress.setValue(round(100 * step.done) if step else 0)

    def _show_board(self) -> None:
        board = self._desk.board
        self.heading.setText(words.day_and_time(board.plan.at) if board else "…")
        alarms = {alert.kind for alert in board.plan.alerts} if board else set()
        for kind, tile in self.tiles.items():
            count = board.count(kind) if board else 0
            tile.whole.setText(f"{count:,}" if board else "…")
            with_role(tile, "alert" if count and kind in alarms else "tile")
        unmarked = board.count("unmarked") if board else 0
        note = self.tiles["done"].so_far
        note.setText(tr("{count:,} not marked", count=unmarked))
        note.setVisible(unmarked > 0)
        self._offer_changes()
        self._show_selected_stop()
        text, is_pressing = self._standing()
        with_role(self.standing, "heading" if is_pressing else "muted").setText(text)
        is_on_phones = self._desk.live is not None
        with_role(self.issue, "primary" if is_pressing and is_on_phones else "")
        with_role(self.papers, "primary" if is_pressing and not is_on_phones else "")

    def _standing(self) -> tuple[str, bool]:
        """Say whether the crews have the plan on show, and tell whether it waits to be issued."""
        desk = self._desk
        if desk.error:
            return tr("This is out of date."), False
        if desk.board is None or desk.is_outdated:
            return tr("Planning…"), False
        plan = desk.board.plan
        if not (plan.routes or plan.changes):
            return "", False
        if not plan.needs_issuing:
            return tr("The crews have this plan."), False
        if plan.changes:
            return tr("Crews with changes to issue: {count:,}", count=len(plan.changes)), True
        if plan.is_first:
            return tr("This plan is not issued yet."), True
        return tr("No crew's stops change."), False
