"""Under the timeline of a real day: its crews, and beside them its stops, levels and journal."""

from PySide6.QtWidgets import QSplitter, QTabWidget

from ...core.text import tr
from ..panels.decisions import Decisions
from ..panels.gantt import Gantt
from .desk import Desk
from .lists import CrewList, EntryList, LevelList
from .stop_list import STOP_FILTERS, StopList


class TodayBottom(QSplitter):
    def __init__(self, desk: Desk) -> None:
        super().__init__(handleWidth=1)
        self.crews = CrewList(desk)
        self.stops = StopList(desk)
        self.levels = LevelList(desk)
        self.entries = EntryList(desk)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.crews, tr("Crews"))
        self.tabs.addTab(Gantt(desk.viewer), tr("Hours"))
        self.beside = QTabWidget()
        self.beside.addTab(self.stops, tr("Stops"))
        self.beside.addTab(self.levels, tr("Levels"))
        self.beside.addTab(self.entries, tr("Journal"))
        self.beside.addTab(Decisions(desk.viewer), tr("Decisions"))
        self.addWidget(self.tabs)
        self.addWidget(self.beside)
        self.setChildrenCollapsible(False)
        self.setSizes([470, 620])

    def show_stops(self, wanted: str) -> None:
        """List the stops in a state, or the sites that a kind of alert names."""
        page = self.stops if wanted in STOP_FILTERS else self.levels
        self.beside.setCurrentWidget(page)
        page.show_only(wanted)

    def find_site(self) -> None:
        self.beside.setCurrentWidget(self.levels)
        self.levels.show_only(None)
        self.levels.search.setFocus()
