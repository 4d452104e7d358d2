"""Where the panels stand, and remembering it."""

from typing import NamedTuple

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt
from PySide6.QtWidgets import QMainWindow, QSplitter, QStackedWidget, QWidget

from ..kit.widgets import column, holding

_VERSION = "layout1"
_USUAL_SIZE = QSize(1600, 960)
_ENLARGED_SHARE = 0.45


class Sides(NamedTuple):
    """The panels around the map and the timeline."""

    left: QWidget
    bottom: QSplitter
    right: QWidget


class PanelLayout:
    """The left side and the map stand on the timeline and the lists. The right is full height."""

    def __init__(
        self, window: QMainWindow, usual: Sides, *, centre: QWidget, playback: QWidget
    ) -> None:
        self._window = window
        self._usual = usual
        left, bottom, right = self._around_map = [QStackedWidget() for _ in usual]
        upper = _split(Qt.Orientation.Horizontal, left, centre, growing=1)
        lower = holding(lower_rows := column(playback, bottom, spacing=0))
        lower_rows.setStretch(1, 1)
        self._rows = _split(Qt.Orientation.Vertical, upper, lower, growing=0)
        self._rows.setChildrenCollapsible(False)
        sides = _split(Qt.Orientation.Horizontal, self._rows, right, growing=0)
        self._splitters = {"upper": upper, "rows": self._rows, "sides": sides}
        self._splitters["bottom"] = usual.bottom
        self._lower_px = self._added_px = 0
        """What the lists had before they were hidden, and what has been added to them since."""
        self.add_sides(usual)
        window.setCentralWidget(sides)

    def add_sides(self, sides: Sides) -> None:
        for stack, panel in zip(self._around_map, sides, strict=True):
            stack.addWidget(panel)

    def show_sides(self, sides: Sides | None) -> None:
        """Put panels that were added around the map, or the usual ones again."""
        for stack, panel in zip(self._around_map, sides or self._usual, strict=True):
            stack.setCurrentWidget(panel)

    def restore(self) -> None:
        window, screen = self._window, self._window.screen().availableSize()
        window.resize(screen.boundedTo(_USUAL_SIZE))
        is_small = window.size() != _USUAL_SIZE  # its frame would then hang over the screen's edge
        if not window.restoreGeometry(_saved("geometry")) and is_small:
            window.setWindowState(Qt.WindowState.WindowMaximized)
        self.reset()
        for name, splitter in self._splitters.items():
            splitter.restoreState(_saved(name))

    def save(self) -> None:
        self.show_only_map(False)
        self.enlarge_lists(False)
        QSettings().setValue(f"{_VERSION}/geometry", self._window.saveGeometry())
        for name, splitter in self._splitters.items():
            QSettings().setValue(f"{_VERSION}/{name}", splitter.saveState())

    def reset(self) -> None:
        width, height = self._window.width(), self._window.height()
        left = 224
        right = max(272, width // 6)
        lower = round(0.25 * height)
        rest = width - right
        self._added_px = 0
        sizes = {
            "sides": [rest, right],
            "upper": [left, rest - left],
            "rows": [height - lower, lower],
            "bottom": [round(0.47 * rest), round(0.53 * rest)],
        }
        for name, splitter in self._splitters.items():
            splitter.setSizes(sizes[name])

    def enlarge_lists(self, wanted: bool, share: float = _ENLARGED_SHARE) -> None:
        upper, lower = self._rows.sizes()
        more = max(0, round(share * (upper + lower)) - lower) if wanted else -self._added_px
        self._rows.setSizes([upper - more, lower + more])
        self._added_px += more

    def show_only_map(self, only: bool) -> None:
        """Hide all but the map and the timeline, or bring it back."""
        if only == bool(self._lower_px):
            return
        for panel in self._around_map:
            panel.setVisible(not only)
        upper, lower = self._rows.sizes()
        self._rows.setSizes([upper + lower - self._lower_px, max(self._lower_px, 1)])
        self._lower_px = lower if only else 0


def _split(way: Qt.Orientation, first: QWidget, second: QWidget, *, growing: int) -> QSplitter:
    splitter = QSplitter(way, handleWidth=1)
    splitter.addWidget(first)
    splitter.addWidget(second)
    splitter.setStretchFactor(growing, 1)
    splitter.setCollapsible(growing, False)
    return splitter


def _saved(name: str) -> QByteArray:
    value = QSettings().value(f"{_VERSION}/{name}")
    return value if isinstance(value, QByteArray) else QByteArray()
