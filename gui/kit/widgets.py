"""Labels, buttons and layouts. `theme.py` styles them by their `role`."""

import html
from collections.abc import Callable
from typing import Literal, TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QLabel,
    QLayout,
    QProgressBar,
    QPushButton,
    QToolButton,
    QWidget,
)

W = TypeVar("W", bound=QWidget)

TextRole = Literal["", "muted", "heading", "title", "figure", "good", "bad"]
ButtonRole = Literal["primary", "link", "segment", "fold", "inverse"]
Role = TextRole | ButtonRole | Literal["alert", "card", "tile", "agenda"]


def keep_room(widget: QWidget) -> None:
    """Let a widget keep its place in a layout while it is hidden."""
    policy = widget.sizePolicy()
    policy.setRetainSizeWhenHidden(True)
    widget.setSizePolicy(policy)


def with_role(widget: W, role: Role) -> W:
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
    return widget


def label(text: str = "", role: Role = "", *, wrap: bool = False) -> QLabel:
    """Return a label that never reads its text as HTML."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    return with_role(made, role)


def button(text: str, clicked: Callable[[], object], role: Role = "") -> QPushButton:
    made = QPushButton(text)
    made.clicked.connect(lambda: clicked())
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # after a click, Space still plays and pauses
    return with_role(made, role)


def action_button(action: QAction, role: Role = "") -> QPushButton:
    """Return a button that does `action`, under its short name."""
    made = _ActionButton(action)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return with_role(made, role)


def tool_button(action: QAction, role: Role = "") -> QToolButton:
    made = QToolButton()
    made.setIconSize(QSize(18, 18))
    made.setDefaultAction(action)
    return with_role(made, role)


def progress_bar(height_px: int = 6) -> QProgressBar:
    made = QProgressBar(textVisible=False)
    made.setFixedHeight(height_px)
    return made


def plain_tip(text: str) -> str:
    """Return a tooltip that shows `text` as it is. Qt would guess whether it is HTML."""
    return f"<p style='white-space:pre-wrap'>{html.escape(text)}</p>" if text else ""


def plain_menu_text(text: str) -> str:
    """Return the text for a menu entry or a button, where & would mark a shortcut."""
    return " ".join(text.split()).replace("&", "&&")


def row(*items: QWidget | QLayout | None, spacing: int = 6, margin: int = 0) -> QBoxLayout:
    """Lay items out from left to right. None takes up the spare room."""
    return _box(QBoxLayout.Direction.LeftToRight, items, spacing, margin)


def column(*items: QWidget | QLayout | None, spacing: int = 6, margin: int = 0) -> QBoxLayout:
    """Lay items out from top to bottom. None takes up the spare room."""
    return _box(QBoxLayout.Direction.TopToBottom, items, spacing, margin)


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def fit_height(dialog: QWidget) -> None:
    """Let an open dialog grow or shrink about its middle, so as to stay on the screen."""
    if dialog.isVisible() and (layout := dialog.layout()):
        before = dialog.geometry()
        layout.activate()  # which may make it taller, downwards
        spare = (before.height() - dialog.heightForWidth(before.width())) // 2
        dialog.setGeometry(before.adjusted(0, spare, 0, -spare))


class ElidedLabel(QLabel):
    """One line of a user's text, cut short where it would widen its panel."""

    def __init__(self, role: Role = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        with_role(self, role)

    def setText(self, text: str) -> None:
        if (text := " ".join(text.split())) != self.text():
            super().setText(text)
            self.setToolTip(plain_tip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.contentsRect()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width())
        with QPainter(self) as painter:
            painter.drawText(area, self.alignment(), text)


class _ActionButton(QPushButton):
    def __init__(self, action: QAction) -> None:
        super().__init__()
        self._action = action
        self.clicked.connect(action.trigger)
        action.changed.connect(self._mirror)
        self._mirror()

    def _mirror(self) -> None:
        self.setText(self._action.iconText())
        self.setIcon(self._action.icon())
        self.setToolTip(self._action.toolTip())
        self.setEnabled(self._action.isEnabled())


def _box(
    direction: QBoxLayout.Direction,
    items: tuple[QWidget | QLayout | None, ...],
    spacing: int,
    margin: int,
) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setSpacing(spacing)
    box.setContentsMargins(margin, margin, margin, margin)
    for item in items:
        if item is None:
            box.addStretch(1)
        elif isinstance(item, QWidget):
            box.addWidget(item)
        else:
            box.addLayout(item)
    return box
