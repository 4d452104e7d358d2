"""A list of collections and unloads, and the panel of a station or depot, which is only that."""

from collections.abc import Sequence
from itertools import accumulate

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QHeaderView, QSizePolicy

from ...core.log import dates
from ...core.log.records import Visit
from ...core.text import tr
from ..kit.sheet import Sheet
from ..kit.widgets import column, label
from ..viewer import words
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .panel import Panel


class VisitList(Sheet):
    """A row leads to its truck or its place, whichever the list names."""

    def __init__(self, viewer: Viewer) -> None:
        super().__init__()
        self._viewer, self._by_truck = viewer, False
        self._visits: Sequence[Visit] = ()
        self.setShowGrid(False)
        self.setMinimumHeight(90)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setSelectionMode(Sheet.SelectionMode.SingleSelection)
        self.horizontalHeader().setStretchLastSection(False)
        self.activated.connect(self._open)

    def show_visits(self, run: Run, visits: Sequence[Visit], *, by_truck: bool = False) -> None:
        log = run.log
        self._visits = visits
        self._by_truck = by_truck
        numbers = list(accumulate(visit.place < log.point_count for visit in visits))

        def text(line: int, column: int) -> str:
            visit = visits[line]
            if by_truck:
                name, kg = log.trucks[visit.truck].name, sum(visit.kg)
            elif visit.place < log.point_count:  # numbered as on the map
                name, kg = f"{numbers[line]:d}. {log.places[visit.place].name}", sum(visit.kg)
            else:
                name, kg = log.places[visit.place].name, -sum(visit.kg)
            return (dates.short_moment(run.scenario, visit.start_min), name, f"{kg:,.0f}")[column]

        kg = words.starred(tr("kg"), bool(run.assumed))
        self.show_rows((tr("Time"), tr("Truck") if by_truck else tr("Stop"), kg), len(visits), text)
        self.setColumnWidth(2, self.fontMetrics().horizontalAdvance("-00,000") + 8)
        self.setColumnWidth(0, self.columnWidth(0) - 12)
        self.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)

    def _open(self, index: QModelIndex) -> None:
        visit, viewer = self._visits[index.row()], self._viewer
        viewer.select_truck(visit.truck) if self._by_truck else viewer.select_place(visit.place)


class SitePanel(Panel):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.status, self.visits = label(wrap=True), VisitList(viewer)
        self.setLayout(layout := column(self.status, self.visits, None))
        layout.setStretch(1, 100)

    def draw(self, run: Run) -> None:
        if (site := self.viewer.selected_place) is None:
            return
        log, is_depot = run.log, run.log.places[site].kind == "depot"
        unloads = [visit for visit in log.unloads if visit.place == site]
        self.visits.setVisible(not is_depot)
        self.visits.show_visits(run, unloads, by_truck=True)
        if is_depot:
            tours = sum(log.trucks[tour.truck].start == site for tour in log.tours)
            self.status.setText(tr("Tours that start here: {count:,}", count=tours))
        else:
            tonnes = sum(sum(visit.kg) for visit in unloads) / 1000
            text = tr(
                "Unloads: {count:,}, of {tonnes:,.1f} t in all", count=len(unloads), tonnes=tonnes
            )
            self.status.setText(words.starred(text, bool(run.assumed)))
