"""Starting and ending the application."""

import gc
import os
import signal
import socket
import sys
import traceback
from functools import partial
from types import TracebackType

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QSettings, QSocketNotifier, Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from ..core import VERSION
from ..core.drafts import discard_drafts
from ..core.model.scenario import Scenario
from ..core.text import tr
from .kit.graphics import avoid_emulated_opengl
from .kit.icons import app_icon
from .kit.language import apply_language
from .kit.messages import show_failure
from .kit.questions import ask
from .kit.tasks import wait_for_tasks
from .kit.theme import apply_theme
from .map.view import MapView
from .viewer.document import Document
from .window.main import MainWindow
from .window.preferences import shared_preferences

# A repaint takes Python's lock hundreds of times, and waits this long each time for a busy worker.
# Windows waits in whole milliseconds, rounded down, so with less its waiting threads would spin.
_SWITCH_INTERVAL_S = 0.001 if sys.platform == "win32" else 0.00005
_OBJECTS_BETWEEN_COLLECTIONS = 700  # Python's default: many short pauses, not a few long ones
_EXIT_PATIENCE_S = 2.0
_INTERRUPTED = 130


class Shell(QObject):
    """Holds the document and its window, which it builds anew when the language changes."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__()
        self.preferences = shared_preferences()
        self.document = Document(scenario, self)
        apply_language(self.preferences.get("language"))
        apply_theme(self.preferences.get("theme"))
        self.window = MainWindow(self.document, self.preferences)
        # Queued, since the menu that asks for a language goes with the old window.
        self.preferences.changed.connect(self._follow, Qt.ConnectionType.QueuedConnection)
        QApplication.styleHints().colorSchemeChanged.connect(self._restyle)

    def interrupt(self) -> None:
        """End at once, from under any dialog. Unsaved work is offered back at the next start."""
        try:
            self.window.editor.keep_for_recovery()
            for view in self.window.findChildren(MapView):
                view.shutdown()
            QSettings().sync()
            discard_drafts()
        finally:
            os._exit(_INTERRUPTED)

    def _follow(self, preference: str) -> None:
        if preference == "language":
            self._translate()
        elif preference == "theme":
            self._restyle()
        else:
            self.window.take_on_preferences()

    def _restyle(self) -> None:
        apply_theme(self.preferences.get("theme"))
        self.window.take_on_preferences()

    def _translate(self) -> None:
        old = self.window
        if old.studies and old.studies.view.is_running:
            question = tr("Changing the language now stops the study. Its finished runs are kept.")
            if (
                ask(old, question, {"now": tr("Change it now"), "": tr("At the next start")})
                != "now"
            ):
                return
        if not old.may_stop_live():
            return
        was_today = old.today and old.today.desk.is_open and not old.today.desk.is_demo
        old.shut_down()
        apply_language(self.preferences.get("language"))
        self.window = MainWindow(self.document, self.preferences)
        self.window.viewer.resume(old.viewer)
        self.window.show()
        if was_today and old.today:
            self.window.today_view().enter(old.today.desk.fixed_at)
        old.close()
        old.deleteLater()


class _Interrupts(QSocketNotifier):
    """Turns Ctrl+C into an event. Python's own handler would wait for one, and raise inside it."""

    def __init__(self, parent: QObject) -> None:
        reader, writer = socket.socketpair()
        super().__init__(reader.fileno(), QSocketNotifier.Type.Read, parent)
        self._sockets = reader, writer
        writer.setblocking(False)
        signal.set_wakeup_fd(writer.fileno())
        signal.signal(signal.SIGINT, lambda *_: None)


def make_application() -> QApplication:
    app = QApplication(sys.argv[:1])
    app.setOrganizationName("wastehawk")
    app.setApplicationName("wastehawk")
    app.setApplicationVersion(VERSION)
    app.setWindowIcon(app_icon())
    avoid_emulated_opengl()
    sys.setswitchinterval(_SWITCH_INTERVAL_S)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    return app


def run(scenario: Scenario, source: str | None = None, *, demo_speed: float | None = None) -> int:
    """Open the window on a scenario, read from the file `source`, and return the exit status.

    With a `demo_speed`, it opens on a demonstration of a live day.
    """
    app = make_application()
    sys.excepthook = _show_uncaught
    interrupts = _Interrupts(app)
    gc.disable()  # what is made now lives for good, and looking it over only delays the start
    shell = Shell(scenario)
    gc.freeze()
    gc.enable()
    interrupts.activated.connect(shell.interrupt)
    shell.window.show()
    shell.window.editor.start(source)
    if demo_speed is not None:
        shell.window.today_view().service.demonstrate(demo_speed)
    status = app.exec()
    shell.window.shut_down()
    shell.window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if not wait_for_tasks(_EXIT_PATIENCE_S):
        # The compiler cannot be interrupted, and would crash an interpreter that is shutting down.
        QSettings().sync()
        discard_drafts()
        os._exit(status)
    return status


def _show_uncaught(
    kind: type[BaseException], error: BaseException, trace: TracebackType | None
) -> None:
    traceback.print_exception(error)
    # A fault in painting comes again with every frame, and one box says it all.
    if not any(
        isinstance(w, QMessageBox) and w.isVisible() for w in QApplication.topLevelWidgets()
    ):
        QTimer.singleShot(0, partial(show_failure, QApplication.activeWindow(), error))
