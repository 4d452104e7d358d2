"""Keeps a copy of unsaved work up to date, and offers what a crash left behind."""

import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from ...core.text import tr
from ..kit.messages import failure_text
from ..kit.notices import Notices
from ..kit.questions import ask
from ..kit.tasks import Job, Task
from ..kit.waiting import wait_for
from ..viewer.document import Document
from .recovery import Copy, Origin, orphans, recovery_folder

DELAY_MS = 2000


class Autosave(QObject):
    def __init__(self, document: Document, notices: Notices, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._notices = notices
        self._window = window
        self._copy = Copy.fresh(recovery_folder())
        self._task = Task(self)
        self._turn = threading.Lock()
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._write)
        document.status_changed.connect(self._schedule)
        if document.is_dirty:
            self._write()

    def offer_recovery(self) -> None:
        """Ask about each orphan until one is recovered. Only Discard ever deletes one."""
        found = orphans(recovery_folder())
        for copy in found:
            answer = self._ask_about(copy)
            if answer == "discard":
                copy.discard()
            elif answer == "later" or self._recover(copy):
                break
        for copy in found:
            if copy is not self._copy:
                copy.release()

    def write_now(self) -> None:
        """Bring the copy up to date before returning."""
        self._task.cancel()
        with self._turn:
            self._writer()() if self._document.is_dirty else self._copy.discard()

    def shut_down(self) -> None:
        """Stop, and delete the copy: the user has saved the work or given it up."""
        self._document.status_changed.disconnect(self._schedule)
        self._discard_now()

    def _ask_about(self, copy: Copy) -> str:
        return ask(
            self._window,
            tr(
                "Wastehawk stopped before “{title}” was saved. Recover it as it was at {time}?",
                title=copy.origin.title or tr("Untitled"),
                time=f"{copy.written:%Y-%m-%d %H:%M}",
            ),
            {"recover": tr("Recover"), "discard": tr("Discard"), "later": tr("Not now")},
        )

    def _recover(self, copy: Copy) -> bool:
        scenario = wait_for(self._window, tr("Recover"), lambda _: copy.read())
        if scenario is None:
            return False
        # It becomes this window's copy, so there is no moment at which the work is in neither.
        self._discard_now()
        self._copy, path = copy, copy.origin.path
        self._document.open(scenario, Path(path) if path else None, dirty=True)
        return True

    def _schedule(self) -> None:
        if not self._document.is_dirty:
            self._timer.stop()
            self._start(self._copy.discard)
        elif not self._timer.isActive():  # not restarted, or steady editing would put it off
            self._timer.start()

    def _write(self) -> None:
        self._start(self._writer())

    def _writer(self) -> Callable[[], None]:
        document = self._document
        origin = Origin(title=document.title, path=str(document.path) if document.path else None)
        return partial(self._copy.write, document.scenario, origin)

    def _start(self, step: Callable[[], None]) -> None:
        def in_turn(job: Job) -> None:
            with self._turn:  # a later step waits for this one, or cancels it before it begins
                if not job.cancel.is_set():
                    step()

        self._task.start(in_turn, failed=self._report)

    def _discard_now(self) -> None:
        self._timer.stop()
        self._task.cancel()
        with self._turn:
            self._copy.discard()

    def _report(self, error: Exception) -> None:
        cause = failure_text(error)
        self._notices.say(tr("No copy for recovery could be kept. {cause}", cause=cause))
