"""The left side of a real day: its time, what the dispatcher adds, and the live service."""

from datetime import datetime

from PySide6.QtCore import QDateTime, Qt, QTimer, QTimeZone
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDateTimeEdit, QSizePolicy, QWidget

from ...core.text import tr
from ..kit.controls import Choice, scroller
from ..kit.widgets import (
    ElidedLabel,
    action_button,
    button,
    column,
    holding,
    label,
    plain_tip,
    row,
    with_role,
)
from ..window.commands import Commands
from .commands import TodayCommands
from .desk import Desk

_FORMAT = "yyyy-MM-dd HH:mm"
_SIGNS = "-", " ", ":"
_SETTLE_MS = 400  # stepping through the hours plans only for the last
_DEMO_SPEEDS = 0, 10, 60, 300


class _MomentBox(QDateTimeEdit):
    """Takes a date and a time as they are written, with the signs between their parts."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        line = self.lineEdit()
        is_digit = event.text().isdigit()
        if is_digit and line.selectedText() == line.text():
            self.setSelectedSection(QDateTimeEdit.Section.YearSection)
        elif is_digit and self._is_whole and not line.hasSelectedText():
            self.setSelectedSection(self.currentSection())  # a full part has no room for a digit
        # A part that is complete has moved on by itself, and its sign would skip the next.
        if not (event.text() in _SIGNS and line.hasSelectedText()):
            super().keyPressEvent(event)
        if is_digit and self._is_whole and not line.hasSelectedText():
            self.interpretText()  # the last part is complete, and needs no Enter

    @property
    def _is_whole(self) -> bool:
        return len(self.lineEdit().text()) == len(_FORMAT)


class TimeEdit(QWidget):
    """The time that is planned for: now, or one that the dispatcher sets."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.now = QCheckBox(tr("Right now"))
        self.now.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.now.clicked.connect(lambda is_now: desk.set_time(None) if is_now else self._set())
        self.edit = _MomentBox(calendarPopup=True, displayFormat=_FORMAT)
        self.edit.setTimeZone(QTimeZone.utc())  # it shows the city's clocks, not this computer's
        self.edit.setKeyboardTracking(False)
        self.edit.setAccessibleName(tr("Time"))
        self.edit.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._settling = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settling.timeout.connect(self._set)
        self.edit.dateTimeChanged.connect(lambda: self._settling.start())
        self.back = button(tr("Back to the plan's time"), desk.look_at_now, "link")
        self.back.hide()
        heading = row(label(tr("Time"), "heading"), None, self.now)
        self.setLayout(column(heading, self.edit, self.back, spacing=3))
        desk.status_changed.connect(self._show)
        desk.viewer.clock.moved.connect(self._offer_way_back)

    def _set(self) -> None:
        shown = self.edit.dateTime().toString(_FORMAT)
        self._desk.set_time(datetime.fromisoformat(shown))

    def _show(self) -> None:
        desk = self._desk
        if not desk.is_open or self._settling.isActive():
            return
        self.now.setChecked(desk.fixed_at is None)
        for control in (self.now, self.edit):
            control.setEnabled(desk.live is None)
        self.edit.setToolTip(tr("On the clocks of {zone}", zone=desk.journal.zone.key))
        shown = QDateTime.fromString(f"{desk.now:%Y-%m-%dT%H:%M}Z", Qt.DateFormat.ISODate)
        is_being_typed = self.edit.hasFocus() and desk.fixed_at is None and not desk.is_outdated
        if shown != self.edit.dateTime() and not is_being_typed:
            self.edit.blockSignals(True)
            self.edit.setDateTime(shown)
            self.edit.blockSignals(False)
        self._offer_way_back()

    def _offer_way_back(self) -> None:
        self.back.setVisible(not self._desk.is_looking_at_now)


class LiveBox(QWidget):
    def __init__(self, desk: Desk, today: TodayCommands) -> None:
        super().__init__()
        self._desk = desk
        self._today = today
        self._heading = label(role="heading")
        self.status = label(role="muted", wrap=True)
        self._stop = action_button(today.stop_live, "link")
        self.let_through = _check_box(today.let_through)
        self.speed = Choice({speed: _speed_name(speed) for speed in _DEMO_SPEEDS})
        self.speed.setAccessibleName(tr("Speed"))
        self.speed.chosen.connect(self._set_speed)
        self._off = holding(column(action_button(today.live), action_button(today.demo, "link")))
        self.sensors = action_button(today.sensors)
        buttons = row(action_button(today.links), self.sensors)
        self._on = holding(column(self.status, self.speed, self.let_through, buttons, spacing=4))
        self.setLayout(column(row(self._heading, None, self._stop), self._off, self._on, spacing=3))
        desk.status_changed.connect(self._show)
        desk.polled.connect(self._show_status)

    def _show(self) -> None:
        live = self._desk.live
        is_demo = self._desk.is_demo
        self._heading.setText(tr("Demonstration") if is_demo else tr("Sensors and phones"))
        self._off.setVisible(live is None)
        self._on.setVisible(live is not None)
        self._stop.setVisible(live is not None)
        self.speed.setVisible(is_demo)
        if live and is_demo and not self.speed.view().isVisible():
            speeds = sorted({*_DEMO_SPEEDS, live.speed})
            self.speed.offer({speed: _speed_name(speed) for speed in speeds}, live.speed)

    def _show_status(self) -> None:
        if live := self._desk.live:
            status = live.status()
            with_role(self.status, "bad" if status.broker_fault else "muted").setText(status.words)

    def _set_speed(self, speed: float) -> None:
        if live := self._desk.live:
            live.speed = speed


class TodayLeft(QWidget):
    def __init__(self, desk: Desk, commands: Commands, today: TodayCommands) -> None:
        super().__init__()
        self._desk = desk
        self._title = ElidedLabel("title")
        self.leave = button(tr("Simulate"), commands.today.trigger, "link")
        self.leave.setToolTip(tr("Leave the real day, and go back to simulating"))
        self.time = TimeEdit(desk)
        self.add_files = action_button(today.add_files)
        self.live = LiveBox(desk, today)
        self._journal = ElidedLabel("muted")
        self._journal.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        journal = row(self._journal, action_button(today.journal, "link"))
        journal.setStretch(0, 1)
        buttons = self.add_files, action_button(commands.absent), action_button(today.evening)
        rows = column(
            row(self._title, None, self.leave),
            self.time,
            column(*buttons, spacing=4),
            self.live,
            None,
            journal,
            spacing=8,
        )
        rows.setContentsMargins(12, 8, 12, 6)
        area = scroller()
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setWidget(holding(rows))
        self.setLayout(column(area))
        desk.status_changed.connect(self._show)

    def _show(self) -> None:
        desk = self._desk
        self._title.setText(tr(desk.scenario.name) or desk.viewer.document.title)
        if desk.is_open:
            self._journal.setText(desk.journal.path.name)
            self._journal.setToolTip(plain_tip(tr("Journal: {file}", file=desk.journal.path)))


def _check_box(action: QAction) -> QCheckBox:
    box = QCheckBox(action.iconText())
    box.setToolTip(action.toolTip())
    box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    box.clicked.connect(action.trigger)
    action.toggled.connect(box.setChecked)
    return box


def _speed_name(speed: float) -> str:
    return tr("{speed:g} times as fast", speed=speed) if speed else tr("Paused")
