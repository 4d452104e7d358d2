"""Getting roads, giving them up, and showing the places that they serve badly."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QModelIndex, QObject, Signal
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from ...core.model.roads import RoadNetwork
from ...core.model.scenario import Scenario
from ...core.model.sites import Site
from ...core.text import tr
from ...maps.roads.download import download_roads
from ...maps.roads.files import FILE_SUFFIXES, load_roads
from ...maps.roads.report import NOT_MODELLED, Doubt
from ...maps.roads.scatter import generator_along
from ..document import Document
from ..map_view import Thing
from ..panels.notices import Notices
from ..tasks import Job
from ..widgets import column, label, row, with_role
from .edits import kind_of_site, place_ids
from .parts import side_button
from .questions import file_to_read, run_dialog
from .sheet import Sheet
from .survey import Surveyor
from .waiting import wait_for

_TOPIC = "roads"


class Roads(QObject):
    place_wanted = Signal(object)
    """The user wants to see this `Thing` on the map."""

    def __init__(
        self, document: Document, surveyor: Surveyor, notices: Notices, window: QWidget
    ) -> None:
        super().__init__(window)
        self.document, self.surveyor = document, surveyor
        self._notices, self._window = notices, window
        self._announced: set[str] = set()
        surveyor.surveyed.connect(self._announce_doubts)

    def download(self) -> None:
        scenario = self.document.scenario
        self._fetch(
            tr("Download roads"),
            lambda job: download_roads(scenario, progress=job.report, cancel=job.cancel),
        )

    def load(self, path: Path | None = None) -> None:
        title = tr("Load roads")
        if path := path or file_to_read(self._front(), title, tr("Road files"), FILE_SUFFIXES):
            self._fetch(title, lambda job: load_roads(path, cancel=job.cancel))

    def remove(self) -> None:
        self.document.apply(self.document.scenario.replace(roads=None), tr("Remove roads"))

    def scatter(self) -> None:
        scenario = self.document.scenario
        if scenario.roads and scenario.generator:
            scattered = scenario.replace(
                generator=generator_along(scenario.roads, scenario.generator.count)
            )
            self.document.apply(scattered, tr("Generate the points along the roads"))

    def show_dialog(self) -> None:
        run_dialog(RoadsDialog(self, self._window))

    def show_place(self, site: Site) -> None:
        self._dismiss()
        self.place_wanted.emit(Thing(kind_of_site(site), site.id))

    def _fetch(self, title: str, work: Callable[[Job], RoadNetwork]) -> None:
        if (roads := wait_for(self._front(), title, work, can_cancel=True)) is not None:
            self.document.apply(self.document.scenario.replace(roads=roads), title)

    def _front(self) -> QWidget:
        return QApplication.activeModalWidget() or self._window

    def _announce_doubts(self) -> None:
        """Speak up when a place becomes doubtful. A notice that was dismissed stays so."""
        doubtful = set(self.surveyor.survey.flags)
        is_shown = _TOPIC in self._notices.cards
        if not doubtful:
            self._notices.withdraw(_TOPIC)
        elif not doubtful <= self._announced or (is_shown and doubtful != self._announced):
            remedies = {tr("Details"): self.show_dialog, tr("Dismiss"): self._dismiss}
            self._notices.post(_TOPIC, _verdict(self.surveyor.survey.doubts), remedies)
        self._announced = doubtful

    def _dismiss(self) -> None:
        self._notices.withdraw(_TOPIC)


class RoadsDialog(QDialog):
    """Each button acts at once, as a step that can be undone."""

    def __init__(self, roads: Roads, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Roads"))
        self._roads = roads
        self._found: Sequence[Doubt] = ()
        self.state, self.summary = label(role="title"), label(wrap=True)
        self.download_button = side_button(tr("Download roads"), roads.download)
        self.load_button = side_button(tr("Load from a file…"), roads.load)
        self.remove_button = side_button(tr("Remove"), roads.remove)
        self.verdict, self.doubts = label(role="heading"), Sheet()
        self.reason = label(wrap=True)
        self.doubts.selectionModel().currentRowChanged.connect(self._show_reason)
        self.doubts.activated.connect(self._show_place)
        self.show_button = side_button(tr("Show on the map"), self._show_place)
        self.scatter_button = side_button(tr("Generate the points along the roads"), roads.scatter)
        limits = label(tr(NOT_MODELLED), "muted", wrap=True)
        sources = row(self.download_button, self.load_button, self.remove_button, None)
        ends = row(
            self.show_button, self.scatter_button, None, side_button(tr("Close"), self.reject)
        )
        parts = (
            self.state,
            self.summary,
            sources,
            self.verdict,
            self.doubts,
            self.reason,
            limits,
            ends,
        )
        self.setLayout(column(*parts, spacing=10, margin=16))
        self.setMinimumWidth(640)
        roads.surveyor.surveyed.connect(self._show_roads)
        roads.document.changed.connect(self._show_roads)
        self._show_roads()

    def _show_roads(self) -> None:
        scenario, surveyor = self._roads.document.scenario, self._roads.surveyor
        has_roads = scenario.roads is not None
        network = surveyor.survey.network if surveyor.is_current else tr("Checking the roads…")
        found = self._found = surveyor.survey.doubts if surveyor.is_current else ()
        self.state.setText(tr("Distances by road") if has_roads else tr("Distances are estimated"))
        self.summary.setText(network if has_roads else _estimate(scenario))
        self.remove_button.setEnabled(has_roads)
        with_role(self.download_button, "" if has_roads else "primary")
        self.verdict.setText(_verdict(found))
        self.verdict.setVisible(has_roads and surveyor.is_current)
        headers = [tr("Place"), tr("To a street"), tr("Where")]
        self.doubts.show_rows(headers, len(found), lambda i, j: _cells(found[i])[j])
        self.doubts.selectRow(0)
        for widget in (self.doubts, self.reason, self.show_button):
            widget.setVisible(bool(found))
        listed = place_ids(scenario)
        self.scatter_button.setVisible(any(doubt.site.id not in listed for doubt in found))
        self._fit_height()

    def _fit_height(self) -> None:
        """Grow or shrink about the middle, so as to stay on the screen."""
        if self.isVisible():
            spare = (self.height() - self.heightForWidth(self.width())) // 2
            self.setGeometry(self.geometry().adjusted(0, spare, 0, -spare))

    def _show_reason(self, index: QModelIndex) -> None:
        self.reason.setText(self._found[index.row()].reason if index.isValid() else "")

    def _show_place(self) -> None:
        site = self._found[self.doubts.currentIndex().row()].site
        self.accept()
        self._roads.show_place(site)


def _cells(doubt: Doubt) -> list[str]:
    where = tr("Outside the road network") if doubt.is_outside else tr("Far from a street")
    return [tr(doubt.site.label), tr("{metres:,.0f} m", metres=doubt.gap_m), where]


def _estimate(scenario: Scenario) -> str:
    return tr(
        "Trucks cover {detour:g} times the straight line, at {speed:g} km/h. A download asks "
        "OpenStreetMap for the streets around this scenario's places, and is saved with it.",
        detour=scenario.travel.detour,
        speed=scenario.travel.speed_kmh,
    )


def _verdict(found: Sequence[Doubt]) -> str:
    if not found:
        return tr("Every place is close to a street.")
    outside = sum(doubt.is_outside for doubt in found)
    counts = {
        tr("Places outside the road network: {count:,}."): outside,
        tr("Places far from a street: {count:,}."): len(found) - outside,
    }
    return " ".join(text.format(count=count) for text, count in counts.items() if count)
