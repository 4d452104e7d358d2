"""The dialog that shows a scenario's roads, and the places that they serve badly."""

from collections.abc import Sequence
from typing import Protocol

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QDialog, QWidget

from ...api.edits import place_ids
from ...api.roads import NOT_MODELLED, Doubt, verdict_on
from ...core.model.driving import Closure
from ...core.model.scenario import Scenario
from ...core.model.sites import Site
from ...core.text import tr
from ..kit.controls import Choice, side_button
from ..kit.sheet import Sheet
from ..kit.widgets import column, fit_height, label, row, with_role
from ..viewer.document import Document
from .place_check import PlaceChecker
from .roads_forms import DrivingForm, describe_closure


class RoadCommands(Protocol):
    document: Document
    checker: PlaceChecker

    def download(self) -> None: ...
    def load(self) -> None: ...
    def remove(self) -> None: ...
    def scatter(self) -> None: ...
    def reopen(self, closure: Closure) -> None: ...
    def show_place(self, site: Site) -> None: ...


class RoadsDialog(QDialog):
    """Each button acts at once, as a step that can be undone."""

    def __init__(self, roads: RoadCommands, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Roads"))
        self._roads = roads
        self._found: Sequence[Doubt] = ()
        self.state, self.summary = label(role="title"), label(wrap=True)
        self.download_button = side_button(tr("Download roads"), roads.download)
        self.load_button = side_button(tr("Load from a file…"), roads.load)
        self.remove_button = side_button(tr("Remove"), roads.remove)
        self.rules_button = side_button(
            tr("Rules of the road…"), lambda: DrivingForm(self, roads.document).exec()
        )
        self.closure, self._closures = Choice({}), QWidget()
        self.closure.setAccessibleName(tr("Closed streets"))
        self.reopen_button = side_button(tr("Reopen"), lambda: roads.reopen(self.closure.value))
        closures = row(label(tr("Closed streets")), self.closure, self.reopen_button)
        closures.setStretch(1, 1)
        self._closures.setLayout(closures)
        self.verdict, self.doubts = label(role="heading"), Sheet()
        self.reason = label(wrap=True)
        self.doubts.selectionModel().currentRowChanged.connect(self._show_reason)
        self.doubts.activated.connect(self._show_place)
        self.show_button = side_button(tr("Show on the map"), self._show_place)
        self.scatter_button = side_button(
            tr("Move the made-up sites onto the roads"), roads.scatter
        )
        limits = label(tr(NOT_MODELLED), "muted", wrap=True)
        sources = row(
            self.download_button, self.load_button, self.remove_button, None, self.rules_button
        )
        ends = row(
            self.show_button, self.scatter_button, None, side_button(tr("Close"), self.reject)
        )
        parts = (
            self.state,
            self.summary,
            sources,
            self._closures,
            self.verdict,
            self.doubts,
            self.reason,
            limits,
            ends,
        )
        self.setLayout(column(*parts, spacing=10, margin=16))
        self.setMinimumWidth(640)
        roads.checker.checked.connect(self._show_roads)
        roads.document.changed.connect(self._show_roads)
        self._show_roads()

    def _show_roads(self) -> None:
        scenario, checker = self._roads.document.scenario, self._roads.checker
        has_roads = scenario.roads is not None
        network = checker.result.network if checker.is_current else tr("Checking the roads…")
        found = self._found = checker.result.doubts if checker.is_current else ()
        self.state.setText(tr("Distances by road") if has_roads else tr("Distances are estimated"))
        self.summary.setText(network if has_roads else _estimate(scenario))
        self.remove_button.setEnabled(has_roads)
        self.rules_button.setVisible(bool(scenario.roads and scenario.roads.signs))
        self.closure.offer({c: describe_closure(scenario, c) for c in scenario.driving.closures})
        self._closures.setVisible(has_roads and bool(scenario.driving.closures))
        with_role(self.download_button, "" if has_roads else "primary")
        self.verdict.setText(verdict_on(found))
        self.verdict.setVisible(has_roads and checker.is_current)
        headers = [tr("Place"), tr("Distance to a street"), tr("Problem")]
        self.doubts.show_rows(headers, len(found), lambda i, j: _cells(found[i])[j])
        self.doubts.selectRow(0)
        for widget in (self.doubts, self.reason, self.show_button):
            widget.setVisible(bool(found))
        listed = place_ids(scenario)
        self.scatter_button.setVisible(any(doubt.site.id not in listed for doubt in found))
        fit_height(self)

    def _show_reason(self, index: QModelIndex) -> None:
        self.reason.setText(self._found[index.row()].reason if index.isValid() else "")

    def _show_place(self) -> None:
        site = self._found[self.doubts.currentIndex().row()].site
        self.accept()
        self._roads.show_place(site)


def _cells(doubt: Doubt) -> list[str]:
    where = tr("Outside the road network") if doubt.is_outside else tr("Far from a street")
    if doubt.closed_to:
        where = tr("Out of reach: {trucks}", trucks=", ".join(doubt.closed_to))
    return [tr(doubt.site.label), tr("{metres:,.0f} m", metres=doubt.gap_m), where]


def _estimate(scenario: Scenario) -> str:
    return tr(
        "Trucks cover {detour:g} times the straight line, at {speed:g} km/h. A download asks "
        "OpenStreetMap for the streets around this scenario's places, and is saved with it.",
        detour=scenario.travel.detour,
        speed=scenario.travel.speed_kmh,
    )
