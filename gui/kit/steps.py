"""A value over the hours of a day, as steps that the user draws with the mouse or the keys."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from ...core.text import MINUTES_A_DAY, clock, tr
from .theme import colours, faded

Steps = list[tuple[float, float]]
"""From each time of day on, a value."""

_LEFT_PX, _TOP_PX = 42, 8


class Scale(NamedTuple):
    """What can be drawn, in which steps of value and of time, and how a value is written."""

    low: float
    high: float
    grain: float
    slot_min: int
    form: str = ".0%"


def from_hours(values: Iterable[float]) -> Steps:
    return [(60 * hour, value) for hour, value in enumerate(values)]


def to_hours(steps: Steps) -> list[float]:
    return [value_at(steps, 60 * hour) for hour in range(24)]


def value_at(steps: Iterable[tuple[float, float]], minute: float) -> float:
    """Return the value at a time of day. Before the first step it is 1."""
    return [1.0, *(value for from_min, value in steps if from_min <= minute)][-1]


def with_span(steps: Steps, from_min: float, until_min: float, value: float) -> Steps:
    """Return the steps with one value between two times, and no step that changes nothing."""
    edges = {minute: was for minute, was in steps if not from_min <= minute <= until_min}
    edges |= {from_min: value, until_min: value_at(steps, until_min)}
    made: Steps = []
    for minute, level in sorted(edges.items()):
        if minute < MINUTES_A_DAY and level != (made[-1][1] if made else 1):
            made.append((minute, level))
    return made


class StepsEdit(QWidget):
    edited = Signal(list)

    def __init__(self, steps: Steps, scale: Scale) -> None:
        super().__init__()
        self.steps = steps
        self._scale = scale
        self._slot_min = scale.slot_min
        self._high = max([scale.high, *(value for _, value in steps)])
        self._slot = MINUTES_A_DAY // scale.slot_min // 3
        self.setMinimumSize(420, 150)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setToolTip(tr("Drag to draw. Or choose a time with ← and →, and set it with ↑ and ↓."))

    def position_of(self, minute: float, value: float) -> QPointF:
        area = self._area()
        x = area.left() + area.width() * minute / MINUTES_A_DAY
        return QPointF(x, area.bottom() - area.height() * value / self._high)

    def paintEvent(self, event: QPaintEvent) -> None:
        look = colours()
        area = self._area()
        at = self.position_of
        with QPainter(self) as painter:
            self._paint_grid(painter, area)
            corners, level = [at(0, value_at(self.steps, 0))], value_at(self.steps, 0)
            for minute, value in [*self.steps, (MINUTES_A_DAY, 0)]:
                corners += [at(minute, level), at(minute, value)]
                level = value
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(faded(look.accent, 0.18))
            painter.drawPolygon(QPolygonF([at(0, 0), *corners]))
            painter.setPen(QPen(QColor(look.accent), 2))
            painter.drawPolyline(QPolygonF(corners[:-1]))
            if self.hasFocus():
                start = self._slot * self._slot_min
                value = value_at(self.steps, start)
                slot = QRectF(at(start, value), at(start + self._slot_min, 0))
                painter.fillRect(slot, faded(look.accent, 0.4))
                painter.setPen(look.ink)
                painter.drawText(
                    area,
                    Qt.AlignmentFlag.AlignRight,
                    f"{clock(start)}  {value:{self._scale.form}} ",
                )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._slot = self._slot_at(event.position().x())
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        area, last = self._area(), self._slot
        self._slot = self._slot_at(event.position().x())
        value = self._high * (area.bottom() - event.position().y()) / area.height()
        self._draw(min(last + 1, self._slot), max(last - 1, self._slot), value)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if step := {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(key):
            self._slot = (self._slot + step) % (MINUTES_A_DAY // self._slot_min)
            self.update()
        elif change := {Qt.Key.Key_Down: -1, Qt.Key.Key_Up: 1}.get(key):
            value = value_at(self.steps, self._slot * self._slot_min)
            self._draw(self._slot, self._slot, value + change * self._scale.grain)
        else:
            event.ignore()

    def _draw(self, first: int, last: int, value: float) -> None:
        low, _, grain, *_ = self._scale
        value = round(min(max(round(value / grain) * grain, low), self._high), 2)
        span = first * self._slot_min, (last + 1) * self._slot_min
        self.steps = with_span(self.steps, *span, value)
        self.update()
        self.edited.emit(self.steps)

    def _area(self) -> QRectF:
        return QRectF(self.rect()).adjusted(
            _LEFT_PX, _TOP_PX, -20, -self.fontMetrics().height() - 3
        )

    def _slot_at(self, x: float) -> int:
        area, slots = self._area(), MINUTES_A_DAY // self._slot_min
        return min(max(int(slots * (x - area.left()) / area.width()), 0), slots - 1)

    def _paint_grid(self, painter: QPainter, area: QRectF) -> None:
        look, flag = colours(), Qt.AlignmentFlag
        step = 0.25 if self._high <= 1.5 else max(1, round(self._high / 5))
        for value in (n * step for n in range(int(self._high / step) + 1)):
            y = self.position_of(0, value).y()
            painter.fillRect(QRectF(area.left(), y, area.width(), 1), faded(look.rule, 0.8))
            painter.setPen(look.muted)
            box = QRectF(0, y - 10, _LEFT_PX - 5, 20)
            painter.drawText(
                box, flag.AlignRight | flag.AlignVCenter, f"{value:{self._scale.form}}"
            )
        for hour in range(0, 25, 3):
            x = self.position_of(60 * hour, 0).x()
            painter.fillRect(QRectF(x, area.top(), 1, area.height()), faded(look.rule, 0.8))
            box = QRectF(x - 25, area.bottom() + 2, 50, 20)
            painter.drawText(box, flag.AlignHCenter, f"{hour:02d}:00")
