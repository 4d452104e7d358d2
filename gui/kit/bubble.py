"""A speech bubble that points at a widget."""

from collections.abc import Callable, Iterator
from typing import Literal

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPolygon
from PySide6.QtWidgets import QWidget

from .theme import colours
from .widgets import button, label, row

Side = Literal["above", "below"]

_TAIL_PX = 8
_TEXT_PX = 132


class Bubble(QWidget):
    """Floats over the window on one `side` of `target`, and follows it about."""

    def __init__(
        self, target: QWidget, side: Side, text: str, verb: str, clicked: Callable[[], object]
    ) -> None:
        super().__init__(target.window())
        self._target = target
        self._side = side
        self.text = label(text, "inverse", wrap=True)
        self.text.setFixedWidth(_TEXT_PX)
        self.button = button(verb, clicked, "inverse")
        line = row(self.text, self.button, spacing=8, margin=_TAIL_PX + 9)
        line.setAlignment(self.button, Qt.AlignmentFlag.AlignVCenter)
        self.setLayout(line)
        for widget in _with_ancestors(target):  # it moves with any of them
            widget.installEventFilter(self)
        self._place()

    def remove(self) -> None:
        for widget in _with_ancestors(self._target):
            widget.removeEventFilter(self)
        self.hide()
        self.deleteLater()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kinds = QEvent.Type
        if event.type() in (kinds.Move, kinds.Resize, kinds.Show, kinds.Hide):
            self._place()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        tip = self.mapFromParent(self._tip())
        reach = _TAIL_PX + 1
        rise = -reach if self._side == "above" else reach
        tail = QPolygon([tip, tip + QPoint(-reach, rise), tip + QPoint(reach, rise)])
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours().accent))
            body = self.rect().adjusted(_TAIL_PX, _TAIL_PX, -_TAIL_PX, -_TAIL_PX)
            painter.drawRoundedRect(body, 8, 8)
            painter.drawPolygon(tail)

    def _tip(self) -> QPoint:
        """Return the spot on the target's edge that the tail touches, in the window."""
        target = QRect(self._target.mapTo(self.window(), QPoint()), self._target.size())
        y = target.top() - 2 if self._side == "above" else target.bottom() + 2
        return QPoint(target.center().x(), y)

    def _place(self) -> None:
        width = self.sizeHint().width()
        height = self.heightForWidth(width)
        tip = self._tip()
        left = max(0, min(tip.x() - width // 2, self.window().width() - width))
        top = tip.y() - height if self._side == "above" else tip.y()
        self.setGeometry(left, top, width, height)
        self.setVisible(self._is_target_in_view())
        self.raise_()

    def _is_target_in_view(self) -> bool:
        """Beside an edge that is scrolled out of sight, the bubble would cover something else."""
        area = self._target.rect()
        edge = QPoint(area.center().x(), area.top() if self._side == "above" else area.bottom())
        return self._target.isVisible() and all(
            widget.rect().contains(self._target.mapTo(widget, edge))
            for widget in _with_ancestors(self._target)
        )


def _with_ancestors(widget: QWidget | None) -> Iterator[QWidget]:
    while widget:
        yield widget
        widget = widget.parentWidget()
