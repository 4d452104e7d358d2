"""The three hints of a first start: Play, the sliders and Export."""

from typing import NamedTuple

from PySide6.QtCore import QObject, QSettings
from PySide6.QtWidgets import QWidget

from ...core.text import tr
from ..kit.bubble import Bubble, Side
from ..viewer.viewer import Viewer

_ALL_SEEN = "welcomed"


class _Hint(NamedTuple):
    target: QWidget
    side: Side
    text: str


class Hints(QObject):
    """Shows one at a time. A hint goes for good once it is dismissed, or done as it says."""

    def __init__(self, viewer: Viewer, *, play: QWidget, sliders: QWidget, export: QWidget) -> None:
        super().__init__(viewer)
        self._viewer = viewer
        self._hints = {
            "play": _Hint(play, "above", tr("Press Play to watch the trucks work the day.")),
            "sliders": _Hint(
                sliders, "below", tr("Move a slider, and see what it does to the same day.")
            ),
            "export": _Hint(
                export, "above", tr("Export the routes as maps, drivers' sheets or tables.")
            ),
        }
        self.shown: str | None = None
        self.bubble: Bubble | None = None
        viewer.clock.steered.connect(self._follow_clock)
        viewer.status_changed.connect(self._show_next)

    def dismiss(self, name: str) -> None:
        if not _is_seen(name):
            QSettings().setValue(f"hints/{name}", True)
            self._show_next()

    def start_again(self) -> None:
        QSettings().remove(_ALL_SEEN)
        QSettings().remove("hints")
        self._show_next()

    def _follow_clock(self) -> None:
        if self._viewer.clock.is_playing:
            self.dismiss("play")

    def _show_next(self) -> None:
        due = (name for name, hint in self._hints.items() if _is_due(name, hint))
        name = next(due, None) if self._viewer.run and not self._viewer.real_day else None
        if name == self.shown:
            return
        if self.bubble:
            self.bubble.remove()
        self.shown = name
        self.bubble = None
        if name:
            self.bubble = Bubble(*self._hints[name], tr("Got it"), lambda: self.dismiss(name))


def _is_seen(name: str) -> bool:
    return QSettings().contains(_ALL_SEEN) or QSettings().contains(f"hints/{name}")


def _is_due(name: str, hint: _Hint) -> bool:
    """A policy without thresholds hides the sliders, and their hint waits for one that has them."""
    return not hint.target.isHidden() and not _is_seen(name)
