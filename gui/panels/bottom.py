"""Under the timeline: the Gantt chart and its fellow tabs, and beside them the decisions."""

from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from ...core.text import tr
from ..desk.desk import Desk
from ..widgets import plain_tip
from .decisions import Decisions
from .gantt import Gantt
from .lists import ActionList, UnservedList
from .search import Convergence


class Bottom(QSplitter):
    def __init__(self, desk: Desk, points_table: QWidget) -> None:
        super().__init__()
        self._desk = desk
        self.gantt, self.convergence = Gantt(desk), Convergence(desk)
        self.unserved, self.action_list = UnservedList(desk), ActionList(desk)
        self.decisions = Decisions(desk)
        self.tabs, beside = QTabWidget(), QTabWidget()
        self.tabs.addTab(self.gantt, tr("Trucks"))
        self.tabs.addTab(points_table, tr("Points"))
        self.tabs.addTab(self.convergence, tr("Convergence"))
        self.tabs.addTab(self.action_list, "")
        self.tabs.addTab(self.unserved, "")
        legend = tr(
            "A row for each truck. Coloured: collecting. Tall and plain: unloading. Hatched: held "
            "up. Outsourced trucks drive on dotted lines. Double-click to go to a time; Ctrl and "
            "the wheel zoom."
        )
        self.tabs.setTabToolTip(0, plain_tip(legend))
        beside.addTab(self.decisions, tr("Decisions"))
        beside.setCornerWidget(self.decisions.only_selected)
        self.addWidget(self.tabs)
        self.addWidget(beside)
        self.setHandleWidth(1)
        self.setStretchFactor(0, 3)
        self.setStretchFactor(1, 2)
        desk.changed.connect(self._count)
        self._count()

    def _count(self) -> None:
        run = self._desk.run
        for page, name, count in (
            (self.action_list, tr("Actions"), len(run.scenario.actions) if run else 0),
            (self.unserved, tr("Unserved"), len(run.unserved) if run else 0),
        ):
            self.tabs.setTabText(self.tabs.indexOf(page), f"{name} ({count:,})" if count else name)
