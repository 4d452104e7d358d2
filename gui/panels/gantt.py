"""A row for each truck: its shifts, and when it drives, collects, unloads, waits and rests."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from operator import attrgetter
from typing import TypeVar

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPen,
    QWheelEvent,
)
from PySide6.QtWidgets import QScrollBar, QToolTip

from ...core.log import dates
from ...core.log.records import Duty, Hold, Tour, Visit
from ...core.text import clock, tr
from ..kit.theme import colours, faded
from ..kit.widgets import plain_tip, row
from ..viewer import words
from ..viewer.run import SHIFT_MARGIN_MIN, Run
from ..viewer.viewer import Viewer
from .axis import TimeAxis
from .canvas import TimeCanvas

Span = TypeVar("Span", Duty, Hold, Tour, Visit)

_NAMES_PX, _HOURS_PX = 104, 58
_CLOSEST_ZOOM_MIN = 60
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class Gantt(TimeCanvas):
    """Shows the working day that the clock is in. Trucks that go out come first."""

    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self._order: list[int] = []
        self._day_min = self._view_min = (0.0, 0.0)
        self._row_px = max(17, self.fontMetrics().height())
        self._scroller = QScrollBar(Qt.Orientation.Vertical)
        self._scroller.valueChanged.connect(self.repaint_all)
        self.setLayout(row(None, self._scroller))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(tr("Trucks"))
        viewer.selected.connect(self._reveal_selected)

    def axis(self, run: Run) -> TimeAxis:
        return TimeAxis(*self._view_min, _NAMES_PX, self.width() - _HOURS_PX)

    def centre_of(self, truck: int, minute: float) -> QPointF:
        assert self.viewer.run
        line = self._order.index(truck) - self._scroller.value()
        return QPointF(self.axis(self.viewer.run).x(minute), (line + 1.5) * self._row_px)

    def draw(self, run: Run) -> None:
        self._order = sorted(range(len(run.log.trucks)), key=lambda i: not run.replay.tours[i])
        self.repaint_all()

    def clear(self) -> None:
        self._order = []
        super().clear()

    def follow(self, run: Run, minute: float) -> None:
        if (day_min := run.working_day(minute)) != self._day_min:
            self._day_min = self._view_min = day_min
            self.repaint_all()
        self.update()

    def repaint_all(self) -> None:
        self._scroller.setPageStep(self._rows_in_view())
        self._scroller.setMaximum(max(0, len(self._order) - self._rows_in_view()))
        self._scroller.setVisible(self._scroller.maximum() > 0)
        super().repaint_all()

    def paint_run(self, painter: QPainter, run: Run, axis: TimeAxis) -> None:
        look, top = colours(), self._row_px
        for left, right in axis.peaks(run.scenario) if not run.rests else ():
            peak = QRectF(left, top, right - left, self.height())
            painter.fillRect(peak, faded(look.calling, 0.09))
        for left, right, factor in axis.slow_hours(run.scenario):
            slow = QRectF(left, 0, right - left, top)
            painter.fillRect(slow, faded(look.overflowing, 0.45 * (1 - factor)))
        for minute, _ in axis.ticks(run.scenario):
            line = QRectF(round(axis.x(minute)), top, 1, self.height())
            painter.fillRect(line, faded(look.rule, 0.6))
        self.paint_ticks(painter, run, axis, 2)
        if run.rests:  # the day on show may be the next one
            day = dates.day_name(run.scenario, dates.day_index(self._day_min[0] + SHIFT_MARGIN_MIN))
            painter.setPen(look.ink)
            painter.drawText(QRectF(10, 2, _NAMES_PX, top), _LEFT, day)
        first = self._scroller.value()
        for number, truck in enumerate(self._order[first : first + self._rows_in_view() + 1], 1):
            band = QRectF(0, number * self._row_px, self.width(), self._row_px)
            self._paint_labels(painter, run, truck, band)
            painter.setClipRect(band.adjusted(_NAMES_PX, 0, -_HOURS_PX, 0))
            self._paint_work(painter, run, truck, axis, band)
            painter.setClipping(False)

    def paint_clock(self, painter: QPainter, x: float) -> None:
        painter.setPen(QPen(QColor(colours().ink), 1.5))
        painter.drawLine(QPointF(x, self._row_px), QPointF(x, self.height()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (run := self.viewer.run) and (truck := self._truck_at(event.position())) is not None:
            self.viewer.select_truck(truck)
        elif run and event.position().y() < self._row_px:
            self.mouseDoubleClickEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (run := self.viewer.run) and event.position().x() >= _NAMES_PX:
            self.viewer.clock.seek(self.axis(run).minute(event.position().x()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        run, truck = self.viewer.run, self._truck_at(event.position())
        tip = ""
        if run and truck is not None:
            minute = self.axis(run).minute(event.position().x())
            doing, tip = run.replay.truck(truck, minute).activity, run.log.trucks[truck].name
            if doing and event.position().x() >= _NAMES_PX:
                tip += f"  {clock(doing.start_min)}–{clock(doing.end_min)}\n"
                tip += words.activity(run.log, doing)
            for duty in _in_view(run.duties[truck], minute, minute):
                hours = {"start": clock(duty.start_min), "end": clock(duty.end_min)}
                tip += "\n" + tr("Shift {start}–{end}", **hours)
        QToolTip.showText(event.globalPosition().toPoint(), plain_tip(tip), self)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.viewer.run and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            about_min = self.axis(self.viewer.run).minute(event.position().x())
            self._zoom(0.8 ** (event.angleDelta().y() / 120), about_min)
        else:
            self._scroller.event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, chosen = Qt.Key(event.key()), self.viewer.selected_truck
        if (step := {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}.get(key)) and self._order:
            line = 0 if chosen is None else self._order.index(chosen) + step
            self.viewer.select_truck(self._order[min(max(line, 0), len(self._order) - 1)])
        elif factor := {"+": 0.7, "=": 0.7, "-": 1 / 0.7}.get(event.text()):
            self._zoom(factor, self.viewer.clock.minute)
        else:
            event.ignore()

    def _paint_labels(self, painter: QPainter, run: Run, truck: int, band: QRectF) -> None:
        look, (start, end) = colours(), self._day_min
        tours = _in_view(run.replay.tours[truck], start, end)
        hours = sum(min(t.end_min, end) - max(t.start_min, start) for t in tours) / 60
        if truck == self.viewer.selected_truck:
            painter.fillRect(band, faded(look.accent, 0.26 if self.hasFocus() else 0.18))
        painter.setPen(look.ink if tours else look.muted)
        name = " ".join(run.log.trucks[truck].name.split())
        name = painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, _NAMES_PX - 14)
        painter.drawText(band.adjusted(10, 0, 0, 0), _LEFT, name)
        painter.setPen(look.muted)
        worked = tr("{hours:.1f} h", hours=hours) if tours else "–"
        painter.drawText(band.adjusted(0, 0, -14, 0), _RIGHT, worked)

    def _paint_work(
        self, painter: QPainter, run: Run, truck: int, axis: TimeAxis, band: QRectF
    ) -> None:
        look = colours()
        replay = run.replay
        chosen = self.viewer.selected_place
        colour, middle = QColor(look.truck(run.log.turns[truck])), band.center().y()

        def block(span: Duty | Hold | Tour | Visit, height: float) -> QRectF:
            width = max((span.end_min - span.start_min) * axis.px_per_min, 1.2)
            return QRectF(axis.x(span.start_min), middle - height / 2, width, height)

        is_own = run.log.trucks[truck].type.kind == "own"
        style = Qt.PenStyle.SolidLine if is_own else Qt.PenStyle.DotLine
        for duty in _in_view(run.duties[truck], *self._view_min):
            painter.setPen(QPen(faded(look.muted, 0.55), 1))
            painter.setBrush(faded(look.muted, 0.08))
            painter.drawRoundedRect(block(duty, band.height() - 3), 2, 2)
        for tour in _in_view(replay.tours[truck], *self._view_min):
            painter.fillRect(bar := block(tour, 10), faded(colour.name(), 0.16))
            painter.setPen(QPen(colour, 1.5, style, Qt.PenCapStyle.FlatCap))
            painter.drawLine(QPointF(bar.left(), middle), QPointF(bar.right(), middle))
        for hold in _in_view(replay.holds[truck], *self._view_min):
            painter.fillRect(block(hold, 12), QColor(look.paper))
            painter.fillRect(block(hold, 12), _hatching(hold.reason))
        painter.setPen(QPen(colour, 1.2))
        painter.setBrush(QColor(look.paper))
        rings = QPainterPath()
        for visit in _in_view(replay.visits[truck], *self._view_min):
            if visit.place < run.log.point_count:
                painter.fillRect(block(visit, 10), colour)
            else:
                painter.drawRect(block(visit, 12))
            if visit.place == chosen:
                rings.addEllipse(block(visit, 0).center(), 7, 7)
        painter.strokePath(rings, QPen(QColor(look.ink), 2))

    def _rows_in_view(self) -> int:
        return max(1, self.height() // self._row_px - 1)

    def _truck_at(self, position: QPointF) -> int | None:
        line = int(position.y() // self._row_px) - 1
        trucks = self._order[self._scroller.value() :]
        return trucks[line] if self.viewer.run and 0 <= line < len(trucks) else None

    def _reveal_selected(self) -> None:
        run = self.viewer.run
        truck = self.viewer.selected_truck
        point = self.viewer.selected_place
        if run and truck is None and point is not None:
            truck = run.truck_for(point, self.viewer.clock.minute)
        if truck is not None and truck in self._order:
            line = self._order.index(truck)
            first = max(self._scroller.value(), line - self._rows_in_view() + 1)
            self._scroller.setValue(min(first, line))

    def _zoom(self, factor: float, about_min: float) -> None:
        (first, last), (start, end) = self._day_min, self._view_min
        length = min(max((end - start) * factor, _CLOSEST_ZOOM_MIN), last - first)
        start = about_min - (about_min - start) * length / max(end - start, 1)
        start = min(max(start, first), last - length)
        self._view_min = start, start + length
        self.repaint_all()


def _hatching(reason: str) -> QBrush:
    look = colours()
    if reason == "break":  # Qt's own stripes are too far apart for so low a row
        stripes = QImage(1, 3, QImage.Format.Format_RGB32)
        stripes.fill(QColor(look.paper))
        stripes.setPixelColor(0, 0, QColor(look.muted))
        return QBrush(stripes)
    if reason == "queue":
        return QBrush(QColor(look.calling), Qt.BrushStyle.Dense3Pattern)
    return QBrush(QColor(look.overflowing), Qt.BrushStyle.DiagCrossPattern)


def _in_view(spans: Sequence[Span], start_min: float, end_min: float) -> Sequence[Span]:
    first = bisect_right(spans, start_min, key=attrgetter("end_min"))
    return spans[first : bisect_left(spans, end_min, key=attrgetter("start_min"))]
