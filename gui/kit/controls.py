"""Controls that panels and dialogs share."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QPushButton,
    QScrollArea,
    QWidget,
)

from ...core.text import tr
from .widgets import button, column, label, row, with_role


def side_button(text: str, clicked: Callable[[], object]) -> QPushButton:
    """Return a button that Enter does not press in place of a dialog's own."""
    made = button(text, clicked)
    made.setAutoDefault(False)
    return made


def scroller() -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return area


class Choice(QComboBox):
    """A combo box of values, each with its text."""

    chosen = Signal(object)
    """The user picked this value."""

    def __init__(self, options: Mapping[Any, str], value: object = None) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(14)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._options: dict[Any, str] = {}
        self.offer(options, value)
        self.activated.connect(self._announce)

    @property
    def value(self) -> Any:
        """Return the value on show. Text that the user typed is its own value."""
        if self.isEditable():
            text = self.currentText().strip()
            values = {text: value for value, text in self._options.items()}
            return values.get(text, text or None)
        return list(self._options)[self.currentIndex()]

    def offer(self, options: Mapping[Any, str], value: object = None) -> None:
        if options != self._options:  # an open list must not close under the user's hand
            self._options = dict(options)
            self.clear()
            self.addItems(list(options.values()))
        self.show_value(value)

    def show_value(self, value: object) -> None:
        if value in self._options:
            self.setCurrentIndex(list(self._options).index(value))
        self.setEditText(self._options.get(value, str(value)))
        self._shown = self.value if self._options else None

    def allow_typing(self) -> None:
        self.setEditable(True)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        if line := self.lineEdit():
            line.editingFinished.connect(self._announce)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # the wheel scrolls the page

    def _announce(self) -> None:
        if self.value != self._shown:
            self._shown = self.value
            self.chosen.emit(self.value)


class Banner(QFrame):
    """A framed strip with a message. Controls go beside it in `line`, or under it in `rows`."""

    def __init__(self, text: str = "") -> None:
        super().__init__()
        with_role(self, "card")
        self.text = label(text, wrap=True)
        self.line = row(self.text)
        self.line.setStretch(0, 1)
        self.rows = column(self.line, margin=6)
        self.setLayout(self.rows)


class Footer(QWidget):
    """A dialog's buttons, beside the reason why it cannot be accepted yet."""

    def __init__(self, dialog: QDialog, verb: str) -> None:
        super().__init__()
        self.status = label(wrap=True)
        buttons = QDialogButtonBox()
        self.ok_button = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(dialog.accept)
        buttons.rejected.connect(dialog.reject)
        with_role(self.ok_button, "primary")
        line = row(self.status, buttons, spacing=12)
        line.setStretch(0, 1)
        self.setLayout(line)

    def show_ready(self, text: str = "") -> None:
        self._show(text, ready=True)

    def show_busy(self, text: str) -> None:
        self._show(text)

    def show_fault(self, text: str) -> None:
        self._show(text, warn=True)

    def _show(self, text: str, *, ready: bool = False, warn: bool = False) -> None:
        self.status.setText(text)
        with_role(self.status, "bad" if warn else "")
        self.ok_button.setEnabled(ready)


def name_lowest(box: QAbstractSpinBox, word: str) -> None:
    """Show a word for a box's lowest value. Typing a number replaces the word."""
    box.setSpecialValueText(word)
    box.installEventFilter(_TypeOverWord(box))


class _TypeOverWord(QObject):
    def eventFilter(self, box: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and isinstance(box, QAbstractSpinBox)):
            return False
        begins_number = event.text().isdigit() or event.text() in (".", ",")
        if begins_number and box.text() == box.specialValueText():
            box.selectAll()
        return False
