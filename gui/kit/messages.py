"""Message boxes. None blocks the caller, and the text in them stays text."""

import traceback

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from ...core.errors import InputError
from ...core.text import tr


def message_box(
    parent: QWidget | None, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    """Return a box that deletes itself once closed. Add buttons to it, then `open` it."""
    box = QMessageBox(icon, "Wastehawk", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def show_failure(parent: QWidget | None, error: BaseException) -> None:
    """Show bad input as its message, and a fault of ours with the details for a report."""
    box = message_box(parent, failure_text(error))
    if not isinstance(error, InputError):
        box.setDetailedText("".join(traceback.format_exception(error)))
    box.open()


def failure_text(error: BaseException) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return tr("There is not enough memory. Close other programs, or use fewer sites or days.")
    cause = f"{type(error).__name__}: {error}"
    return tr("Something went wrong ({cause}). Your scenario is unharmed.", cause=cause)
