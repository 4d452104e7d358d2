"""Work that the user has to wait for. The window goes on painting meanwhile."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from ...core.text import tr
from .tasks import Job, Task
from .widgets import button, column, label, row

T = TypeVar("T")

_UNANNOUNCED_MS = 300


class WaitDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, task: Task, *, can_cancel: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._task, self._can_cancel = task, can_cancel
        self.text = label(tr("Please wait…"), wrap=True)
        bar = QProgressBar(maximum=0, textVisible=False)
        bar.setMinimumWidth(380)
        self.cancel_button = button(tr("Cancel"), self.reject)
        buttons = row(None, self.cancel_button)
        self.setLayout(column(self.text, bar, buttons, spacing=10, margin=14))
        self.cancel_button.setVisible(can_cancel)

    def reject(self) -> None:
        if self._can_cancel:
            self._task.cancel()


def wait_for(
    parent: QWidget, title: str, work: Callable[[Job], T], *, can_cancel: bool = False
) -> T | None:
    """Return the result of `work`, or None if it was cancelled or failed, which is shown.

    The work may report a sentence for each of its steps.
    """
    results: list[T] = []
    task, loop = Task(parent), QEventLoop()
    dialog = WaitDialog(parent, title, task, can_cancel=can_cancel)
    task.start(work, results.append, progress=dialog.text.setText)
    task.running_changed.connect(loop.quit)
    task.running_changed.connect(dialog.accept)
    QTimer.singleShot(_UNANNOUNCED_MS, loop, loop.quit)  # a dialog that only flashes is a nuisance
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if task.is_running:
        dialog.exec()
    task.deleteLater()
    dialog.deleteLater()
    return results[0] if results else None
