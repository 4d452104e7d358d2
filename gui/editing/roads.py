"""Getting roads, giving them up, and speaking up about places that they serve badly."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from ...api.edits import kind_of_site
from ...api.roads import (
    FILE_SUFFIXES,
    closure_at,
    download_roads,
    gaps_in,
    load_roads,
    verdict_on,
    with_sites_along_roads,
    yards_of,
)
from ...core.errors import InputError
from ...core.model.driving import Closure
from ...core.model.roads import RoadNetwork
from ...core.model.sites import Site
from ...core.text import tr
from ..kit.notices import Notices
from ..kit.questions import file_to_read, run_dialog
from ..kit.tasks import Job
from ..kit.waiting import wait_for
from ..map.view import Thing
from ..viewer.document import Document
from .place_check import PlaceChecker
from .roads_dialog import RoadsDialog
from .roads_forms import ClosureForm

_TOPIC = "roads"
_GAPS = "road signs"
_NO_STREET = "no street"
_STALE_ROUNDS = "stale rounds"


class Roads(QObject):
    place_wanted = Signal(object)
    """The user wants to see this `Thing` on the map."""

    def __init__(
        self, document: Document, checker: PlaceChecker, notices: Notices, window: QWidget
    ) -> None:
        super().__init__(window)
        self.document, self.checker = document, checker
        self._notices, self._window = notices, window
        self._announced: set[str] | None = None
        """None until a scenario that has just been opened is checked."""
        self._told_about: RoadNetwork | None = None
        checker.checked.connect(self._announce_gaps)
        document.opened.connect(self._forget)
        checker.checked.connect(self._announce_doubts)

    def download(self) -> None:
        scenario = self.document.scenario
        self._fetch(
            tr("Download roads"),
            lambda job: download_roads(scenario, progress=job.report, cancel=job.cancel),
        )

    def load(self, path: Path | None = None) -> None:
        title = tr("Load roads")
        if path := path or file_to_read(self._front(), title, tr("Road files"), FILE_SUFFIXES):
            yards = yards_of(self.document.scenario)
            self._fetch(title, lambda job: load_roads(path, yards=yards, cancel=job.cancel))

    def remove(self) -> None:
        self.document.apply(self.document.scenario.replace(roads=None), tr("Remove roads"))

    def scatter(self) -> None:
        scenario = self.document.scenario
        if scenario.roads and scenario.generator:
            scattered = with_sites_along_roads(scenario, scenario.generator.count)
            self.document.apply(scattered.scenario, tr("Move the made-up sites onto the roads"))
            for warning in scattered.warnings:
                self._tell(_STALE_ROUNDS, warning)

    def close_street(self, lon: float, lat: float) -> None:
        """Ask for how long, and close the street at a position."""
        if roads := self.document.scenario.roads:
            try:
                closure = closure_at(roads, lon, lat)
            except InputError as error:
                self._tell(_NO_STREET, str(error))
            else:
                self._notices.withdraw(_NO_STREET)
                ClosureForm(self._window, self.document, closure).exec()

    def reopen(self, closure: Closure) -> None:
        scenario = self.document.scenario
        others = [each for each in scenario.driving.closures if each != closure]
        driving = scenario.driving.replace(closures=others)
        self.document.apply(scenario.replace(driving=driving), tr("Reopen a street"))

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
        doubts = self.checker.result.doubts
        doubtful = {doubt.site.id for doubt in doubts}
        if self._announced is None:  # only what changes the costs is worth saying at each opening
            self._announced = {
                doubt.site.id for doubt in doubts if not (doubt.is_outside or doubt.closed_to)
            }
        is_shown = _TOPIC in self._notices.cards
        if not doubtful:
            self._notices.withdraw(_TOPIC)
        elif not doubtful <= self._announced or (is_shown and doubtful != self._announced):
            remedies = {tr("Details"): self.show_dialog, tr("Dismiss"): self._dismiss}
            self._notices.post(_TOPIC, verdict_on(doubts), remedies)
        self._announced = doubtful

    def _announce_gaps(self) -> None:
        """Say once for each network that it lacks restrictions."""
        roads = self.document.scenario.roads
        if roads is self._told_about:
            return
        self._told_about = roads
        self._notices.withdraw(_GAPS)
        if roads and (notes := gaps_in(roads)):
            self._tell(_GAPS, " ".join(notes))

    def _tell(self, topic: str, text: str) -> None:
        """Post a notice that stays until it is dismissed."""
        self._notices.post(topic, text, {tr("Dismiss"): partial(self._notices.withdraw, topic)})

    def _forget(self) -> None:
        self._announced = None
        self._dismiss()
        self._notices.withdraw(_STALE_ROUNDS)

    def _dismiss(self) -> None:
        self._notices.withdraw(_TOPIC)
