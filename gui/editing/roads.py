"""Getting roads, giving them up, and showing the places that they serve badly."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from ...core.model.roads import RoadNetwork
from ...core.model.scenario import Scenario
from ...core.model.sites import Site
from ...core.text import tr
from ..document import Document
from ..map_view import Thing
from ..panels.notices import Notices
from ..tasks import Job
from ..widgets import column, label, row, with_role
from .edits import kind_of_site, sites_of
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
        from ...maps.roads.download import download_roads

        scenario = self.document.scenario

        def work(job: Job) -> RoadNetwork:
            return download_roads(
                scenario, progress=lambda *step: job.report(step), cancel=job.cancel
            )

        self._fetch(tr("Download roads"), work)

    def load(self, path: Path | None = None) -> None:
        from ...maps.roads.files import FILE_SUFFIXES, load_roads

        title, scenario = tr("Load roads"), self.document.scenario
        if path := path or file_to_read(self._front(), title, tr("Road files"), FILE_SUFFIXES):
            self._fetch(title, lambda _: load_roads(path, around=scenario))

    def remove(self) -> None:
        self.document.apply(self.document.scenario.replace(roads=None), tr("Remove roads"))

    def scatter(self) -> None:
        from ...maps.roads.scatter import along_roads

        title, scenario = tr("Generate the points along the roads"), self.document.scenario
        if scattered := wait_for(self._front(), title, lambda _: along_roads(scenario)):
            self.document.apply(scattered, title)

    def show_dialog(self) -> None:
        run_dialog(RoadsDialog(self, self._window))

    def _fetch(self, title: str, work: Callable[[Job], RoadNetwork]) -> None:
        if (roads := wait_for(self._front(), title, work, can_cancel=True)) is not None:
            self.document.apply(self.document.scenario.replace(roads=roads), title)
            self._notices.say(tr("Distances now follow the roads."))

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
            self._notices.post(_TOPIC, _verdict(len(doubtful)), remedies)
        self._announced = doubtful

    def _dismiss(self) -> None:
        self._notices.withdraw(_TOPIC)


class RoadsDialog(QDialog):
    """Each button acts at once, as a step that can be undone."""

    def __init__(self, roads: Roads, parent: QWidget) -> None:
        super().__init__(parent)
        from ...maps.roads.report import NOT_MODELLED

        self.setWindowTitle(tr("Roads"))
        self._roads = roads
        self._doubtful: list[Site] = []
        self.state, self.summary = label(role="title"), label(wrap=True)
        self.download_button = side_button(tr("Download roads"), roads.download)
        self.load_button = side_button(tr("Load from a file…"), roads.load)
        self.remove_button = side_button(tr("Remove"), roads.remove)
        self.verdict, self.doubts = label(role="heading"), Sheet()
        self.doubts.activated.connect(self._show_place)
        self.show_button = side_button(tr("Show on the map"), self._show_place)
        self.scatter_button = side_button(tr("Generate the points along the roads"), roads.scatter)
        limits = label(tr(NOT_MODELLED), "muted", wrap=True)
        sources = row(self.download_button, self.load_button, self.remove_button, None)
        ends = row(
            self.show_button, self.scatter_button, None, side_button(tr("Close"), self.reject)
        )
        parts = self.state, self.summary, sources, self.verdict, self.doubts, limits, ends
        self.setLayout(column(*parts, spacing=10, margin=16))
        self.setMinimumWidth(720)
        roads.surveyor.surveyed.connect(self._show_roads)
        roads.document.changed.connect(self._show_roads)
        self._show_roads()

    def _show_roads(self) -> None:
        from ...maps.roads.report import describe

        scenario, surveyor = self._roads.document.scenario, self._roads.surveyor
        roads = scenario.roads
        has_roads = roads is not None
        self.state.setText(tr("Distances by road") if has_roads else tr("Distances are estimated"))
        self.summary.setText(_estimate(scenario) if roads is None else describe(roads))
        self.remove_button.setEnabled(has_roads)
        with_role(self.download_button, "" if has_roads else "primary")
        survey = surveyor.survey
        flags = survey.flags if surveyor.is_current else {}
        sites = self._doubtful = [site for site in sites_of(survey.listed) if site.id in flags]
        self.doubts.show_rows(
            [tr("Place"), tr("Why")],
            len(sites),
            lambda i, j: flags[sites[i].id] if j else tr(sites[i].label),
        )
        self.doubts.selectRow(0)
        self.verdict.setText(_verdict(len(sites)) if surveyor.is_current else tr("Checking…"))
        self.verdict.setVisible(has_roads)
        self.doubts.setVisible(bool(sites))
        self.show_button.setVisible(bool(sites))
        self.scatter_button.setVisible(bool(sites) and scenario.point_count > len(scenario.points))
        self.adjustSize()

    def _show_place(self) -> None:
        site = self._doubtful[self.doubts.currentIndex().row()]
        self.accept()
        self._roads.place_wanted.emit(Thing(kind_of_site(site), site.id))


def _estimate(scenario: Scenario) -> str:
    return tr(
        "Trucks cover {detour:g} times the straight line, at {speed:g} km/h. A download asks "
        "OpenStreetMap for the streets around this scenario's places, and is saved with it.",
        detour=scenario.travel.detour,
        speed=scenario.travel.speed_kmh,
    )


def _verdict(count: int) -> str:
    if count:
        return tr("Places far from the roads: {count:,}.", count=count)
    return tr("Every place is close to a road.")
