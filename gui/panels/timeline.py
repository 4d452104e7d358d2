"""The whole run as one bar to scrub along, with its peaks and decisions."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QKeyEvent, QMouseEvent, QPainter, QPen, QPolygonF

from ...core.text import tr
from ..kit.theme import colours, faded
from ..kit.widgets import plain_tip
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .axis import TimeAxis
from .canvas import TimeCanvas

_TOP = 8
_BAR = 16
_MARGIN = 8
_SOLVER_KINDS = "round", "period", "replanned", "shift", "fixed_round"
_KEY_STEPS_MIN = {
    Qt.Key.Key_Left: -5,
    Qt.Key.Key_Right: 5,
    Qt.Key.Key_PageUp: -60,
    Qt.Key.Key_PageDown: 60,
    Qt.Key.Key_Home: -1e9,
    Qt.Key.Key_End: 1e9,
}


class Timeline(TimeCanvas):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.setFixedHeight(_TOP + _BAR + self.fontMetrics().height() + 2)
        self.setMinimumWidth(160)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName(tr("Timeline"))

    def draw(self, run: Run) -> None:
        super().draw(run)
        tip = tr(
            "Drag, or use the arrow keys, to go to any time. Shaded: the hours with most waste. "
            "Tall marks: routes are planned. Short marks: other decisions. Triangles: your actions."
        )
        if run.scenario.traffic:
            tip += " " + tr("Red along the top: slow traffic.")
        if run.rests:
            tip += " " + tr("Hatched: no shift.")
        self.setToolTip(plain_tip(tip))

    def axis(self, run: Run) -> TimeAxis:
        return TimeAxis(*run.span_min, _MARGIN, self.width() - _MARGIN)

    def paint_run(self, painter: QPainter, run: Run, axis: TimeAxis) -> None:
        look = colours()
        painter.setPen(look.rule)
        painter.drawRoundedRect(_band(axis.left_px, axis.right_px), 3, 3)
        painter.fillRect(
            _band(axis.left_px, axis.x(run.log.end_min)),
            faded(look.muted, 0.28 if run.rests else 0.14),
        )
        for left, right in axis.peaks(run.scenario):
            painter.fillRect(_band(left, right), faded(look.calling, 0.3))
        for left, right, factor in axis.slow_hours(run.scenario):
            slow = _band(left, right).adjusted(0, 0, 0, -_BAR / 2)  # clear of the peaks' shade
            painter.fillRect(slow, faded(look.overflowing, 0.1 + 0.8 * (1 - factor)))
        for start_min, end_min in run.rests:
            rest = _band(axis.x(start_min), axis.x(min(end_min, axis.end_min)))
            painter.fillRect(rest.adjusted(0, 0.5, 0, -0.5), QColor(look.paper))
            painter.fillRect(rest, QBrush(QColor(look.rule), Qt.BrushStyle.BDiagPattern))
        marks = {(round(axis.x(d.at_min)), d.kind in _SOLVER_KINDS) for d in run.log.decisions}
        for x, is_tall in sorted(marks):
            height, colour = (_BAR - 3, look.ink) if is_tall else (6, look.muted)
            painter.fillRect(QRectF(x, _TOP + _BAR - height, 1, height), QColor(colour))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(look.unserved))
        for at in {round(axis.x(action.at_min)) for action in run.scenario.actions}:
            corners = QPointF(at - 4, 0), QPointF(at + 4, 0), QPointF(at, _TOP - 1)
            painter.drawPolygon(QPolygonF(corners))
        self.paint_ticks(painter, run, axis, _TOP + _BAR + 2)

    def paint_clock(self, painter: QPainter, x: float) -> None:
        look = colours()
        painter.fillRect(QRectF(_MARGIN, _TOP + _BAR - 1, x - _MARGIN, 2), QColor(look.accent))
        painter.setPen(QPen(QColor(look.ink if self.hasFocus() else look.paper), 1.2))
        painter.setBrush(QColor(look.accent))
        painter.drawRoundedRect(QRectF(x - 3.5, _TOP - 3, 7, _BAR + 6), 3.5, 3.5)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.viewer.run and event.buttons() & Qt.MouseButton.LeftButton:
            self.viewer.clock.seek(self.axis(self.viewer.run).minute(event.position().x()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step_min := _KEY_STEPS_MIN.get(Qt.Key(event.key())):
            self.viewer.clock.seek(self.viewer.clock.minute + step_min)
        else:
            event.ignore()


def _band(left: float, right: float) -> QRectF:
    return QRectF(left, _TOP, right - left, _BAR)
