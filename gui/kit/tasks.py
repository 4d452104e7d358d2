"""Running work in a thread, with its progress, result and errors delivered to the window."""

import threading
import time
import traceback
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from ...core.errors import CancelledError
from .messages import show_failure

THREAD_NAME = "wastehawk-task"


class Job:
    """What the work sees of its task."""

    def __init__(self, post: Callable[["Job", str, object], None]) -> None:
        self.cancel = threading.Event()
        self._post = post

    def report(self, progress: object) -> None:
        """Send anything to the `progress` callback, or raise `CancelledError` once cancelled."""
        if self.cancel.is_set():
            raise CancelledError
        self._post(self, "progress", progress)


class Task(QObject):
    """One piece of work at a time. A new one cancels the last, which is never heard of again."""

    running_changed = Signal(bool)
    _posted = Signal(object, str, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._job: Job | None = None
        self._callbacks: dict[str, Callable[[Any], object] | None] = {}
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_running(self) -> bool:
        return self._job is not None

    def start(
        self,
        work: Callable[[Job], Any],
        done: Callable[[Any], object] | None = None,
        *,
        progress: Callable[[Any], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        """Run `work` in a thread, and the callbacks in this one. By default an error gets a box."""
        if self._job:
            self._job.cancel.set()
        self._job = job = Job(self._post)
        self._callbacks = {"done": done, "progress": progress, "failed": failed or self._show}
        # A daemon, since compiling cannot be interrupted and must not hold up the exit.
        threading.Thread(target=self._run, args=(work, job), name=THREAD_NAME, daemon=True).start()
        self.running_changed.emit(True)

    def cancel(self) -> None:
        """Ask the work to stop, without waiting for it."""
        if self._job:
            self._job.cancel.set()
            self._finish()

    def _run(self, work: Callable[[Job], Any], job: Job) -> None:
        try:
            self._post(job, "done", work(job))
        except CancelledError:
            self._post(job, "cancelled", None)
        except Exception as error:
            if not job.cancel.is_set():
                traceback.clear_frames(error.__traceback__)  # they may hold large matrices
                self._post(job, "failed", error)

    def _post(self, job: Job, outcome: str, value: object) -> None:
        if not job.cancel.is_set():
            try:
                self._posted.emit(job, outcome, value)
            except RuntimeError:  # the owner has been deleted
                job.cancel.set()

    def _deliver(self, job: Job, outcome: str, value: object) -> None:
        if job is self._job:
            callback = self._callbacks.get(outcome)
            if outcome != "progress":
                self._finish()
            if callback:
                callback(value)

    def _finish(self) -> None:
        self._job, self._callbacks = None, {}
        self.running_changed.emit(False)

    def _show(self, error: Exception) -> None:
        owner = self.parent()
        while owner is not None and not isinstance(owner, QWidget):
            owner = owner.parent()
        show_failure(owner, error)


def wait_for_tasks(seconds: float) -> bool:
    """Give all tasks' threads, cancelled ones too, this long to end. Tell whether they did."""
    deadline = time.monotonic() + seconds
    threads = [thread for thread in threading.enumerate() if thread.name == THREAD_NAME]
    for thread in threads:
        thread.join(max(0.0, deadline - time.monotonic()))
    return not any(thread.is_alive() for thread in threads)
