"""Asking whether the map may use the network, and offering roads once it does."""

from functools import partial

from PySide6.QtCore import QObject, QSettings

from ...core.model.scenario import Scenario
from ...core.text import tr
from ..editing.editor import Editor
from ..kit.notices import Notices
from ..viewer.document import Document
from ..window.preferences import Preferences
from .view import MapView

_QUESTION = "network"
_OFFER = "get roads"


class OnlineMap(QObject):
    """Neither card waits for its answer, and nothing is fetched without a click."""

    def __init__(
        self,
        document: Document,
        view: MapView,
        editor: Editor,
        notices: Notices,
        preferences: Preferences,
    ) -> None:
        super().__init__(view)
        self._document = document
        self._view = view
        self._editor = editor
        self._notices = notices
        self._preferences = preferences
        self._is_offered = False
        preferences.changed.connect(self._ask)
        view.tiles_shown.connect(self._offer_roads)
        document.opened.connect(self._start_afresh)
        document.changed.connect(self._offer_roads)
        self._ask()

    def _ask(self) -> None:
        if self._preferences.is_chosen("tiles"):
            self._notices.withdraw(_QUESTION)
        elif _QUESTION not in self._notices.cards:
            text = tr(
                "May Wastehawk use the network to show a street map? "
                "OpenStreetMap then sees which area you look at, and none of your data."
            )
            answers = {
                tr("Yes, show the map"): partial(self._preferences.set, "tiles", "osm"),
                tr("No, stay offline"): partial(self._preferences.set, "tiles", "none"),
            }
            self._notices.post(_QUESTION, text, answers)

    def _start_afresh(self) -> None:
        self._notices.withdraw(_OFFER)
        self._is_offered = False

    def _offer_roads(self) -> None:
        """Only tiles on the screen show that there is a network, so the offer waits for them."""
        scenario = self._document.scenario
        if scenario.roads is not None or not self._view.has_tiles:
            self._notices.withdraw(_OFFER)
        elif not self._is_offered and not QSettings().contains(_declined_key(scenario)):
            self._is_offered = True
            text = tr("Trucks drive in straight lines until this district's roads are downloaded.")
            answers = {tr("Download roads"): self._download, tr("No, thanks"): self._decline}
            self._notices.post(_OFFER, text, answers)

    def _download(self) -> None:
        self._notices.withdraw(_OFFER)
        self._editor.actions.download_roads.trigger()

    def _decline(self) -> None:
        self._notices.withdraw(_OFFER)
        QSettings().setValue(_declined_key(self._document.scenario), True)


def _declined_key(scenario: Scenario) -> str:
    """Name the setting that holds a refusal for the district, to within about 10 km."""
    lon, lat = scenario.depots[0].position
    return f"declined_roads/{lon:.1f}_{lat:.1f}"
