"""Under the timeline: the Gantt chart and its fellow tabs, and beside them the decisions."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from ...core.model.choices import traits_of
from ...core.text import tr, translatable
from ..kit.widgets import label
from ..rounds.worker import has_rounds
from ..viewer.viewer import Viewer
from .decisions import Decisions
from .gantt import Gantt
from .lists import ActionList, UnservedList
from .search import Convergence

_HOLD_SIGNS = {"break": translatable("▤ break"), "queue": translatable("▒ queues")}


class Bottom(QSplitter):
    room_wanted = Signal(bool)
    """Whether the tab in front is one to work in, which needs more rows."""

    def __init__(self, viewer: Viewer, points_table: QWidget, rounds: QWidget) -> None:
        super().__init__()
        self._viewer = viewer
        self._points_table = points_table
        self._rounds = rounds
        self.gantt, self.convergence = Gantt(viewer), Convergence(viewer)
        self.unserved, self.action_list = UnservedList(viewer), ActionList(viewer)
        self.decisions = Decisions(viewer)
        self.tabs, self._beside = QTabWidget(), QTabWidget()
        self.tabs.addTab(self.gantt, tr("Trucks"))
        self.tabs.addTab(rounds, tr("Rounds"))
        self.tabs.addTab(points_table, tr("Sites"))
        self.tabs.addTab(self.convergence, tr("Convergence"))
        self.tabs.addTab(self.action_list, "")
        self.tabs.addTab(self.unserved, "")
        self._signs: list[str] = []
        self._legend = label(role="muted")
        self._legend.setToolTip(tr("Double-click to go to a time. Ctrl and the wheel zoom."))
        self.tabs.setCornerWidget(self._legend)
        self.tabs.setMinimumWidth(260)
        self.splitterMoved.connect(self._show_legend)
        self.tabs.currentChanged.connect(self._make_room)
        self._beside.addTab(self.decisions, tr("Decisions"))
        self._beside.setCornerWidget(self.decisions.corner)
        self.addWidget(self.tabs)
        self.addWidget(self._beside)
        self.setHandleWidth(1)
        self.setStretchFactor(0, 3)
        self.setStretchFactor(1, 2)
        viewer.changed.connect(self._count)
        viewer.document.changed.connect(self._offer_rounds)
        self._count()
        self._offer_rounds()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._show_legend()

    def _show_legend(self) -> None:
        room = self.tabs.width() - self.tabs.tabBar().sizeHint().width()
        texts = ("   ".join(self._signs[first:]) for first in range(len(self._signs)))
        width = self.fontMetrics().horizontalAdvance  # the plainest signs are the first to go
        self._legend.setText(next((text for text in texts if width(text) + 12 < room), ""))
        self._legend.setVisible(self.tabs.currentWidget() is self.gantt)

    def _make_room(self) -> None:
        wide_tabs = self._points_table, self._rounds, self.unserved, self.convergence
        is_wide = self.tabs.currentWidget() in wide_tabs
        self._beside.setVisible(not is_wide)
        self.room_wanted.emit(is_wide)
        self._show_legend()

    def _offer_rounds(self) -> None:
        is_offered = has_rounds(self._viewer.scenario)
        if not is_offered and self.tabs.currentWidget() is self._rounds:
            self.tabs.setCurrentWidget(self.gantt)
        self.tabs.setTabVisible(self.tabs.indexOf(self._rounds), is_offered)
        is_searched = not traits_of(self._viewer.scenario.policy).drives_rounds
        self.tabs.setTabVisible(self.tabs.indexOf(self.convergence), is_searched)

    def _count(self) -> None:
        run = self._viewer.run
        holds: set[str] = {hold.reason for hold in run.log.holds} if run else set()
        signs = [tr("▮ collects"), tr("▯ unloads")]
        signs += [tr(sign) for reason, sign in _HOLD_SIGNS.items() if reason in holds]
        signs += [tr("▩ is held up")] if holds - _HOLD_SIGNS.keys() else []
        self._signs = signs
        for page, name, count in (
            (self.action_list, tr("Your actions"), len(run.scenario.actions) if run else 0),
            (self.unserved, tr("Missed stops"), len(run.missed) if run else 0),
        ):
            self.tabs.setTabText(self.tabs.indexOf(page), f"{name} ({count:,})" if count else name)
        self._show_legend()
