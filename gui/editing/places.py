"""Adding, changing and deleting places, for the map and the table alike."""

from collections.abc import Callable, Collection, Sequence
from typing import get_args

from PySide6.QtCore import QObject, Signal

from ...api import edits
from ...core.errors import InputError
from ...core.model.geo import LonLat
from ...core.model.scenario import Scenario
from ...core.model.sites import Point
from ...core.text import tr
from ..map.view import Thing
from ..viewer.document import Document
from .place_check import PlaceChecker


class Places(QObject):
    selection_changed = Signal()
    added = Signal(object)
    """This `Thing` is new, and is to be selected everywhere."""
    refused = Signal(str)

    def __init__(self, document: Document, checker: PlaceChecker) -> None:
        super().__init__(checker)
        self._document, self._checker = document, checker
        self.selection: Thing | None = None
        checker.checked.connect(self._drop_lost_selection)

    def select(self, thing: Thing | None) -> None:
        """Note what is selected anywhere in the window. Only a place counts."""
        place = thing if thing and thing.kind in get_args(edits.SiteKind) else None
        if place != self.selection:
            self.selection = place
            self.selection_changed.emit()

    def add(self, kind: edits.SiteKind, position: LonLat) -> None:
        scenario = self._document.scenario
        streams = [stream.id for stream in scenario.streams]
        site = edits.new_site(kind, position, edits.place_ids(scenario), streams)
        if self._apply(tr("Add {name}", name=site.label), lambda: edits.with_site(scenario, site)):
            self.select(Thing(kind, site.id))
            self.added.emit(self.selection)

    def move(self, thing: Thing, lon: float, lat: float) -> None:
        scenario = self._holding([thing.id])
        if site := edits.find_site(scenario, thing.id):
            moved = site.replace(**edits.coordinates((lon, lat)))
            moved = moved.replace(generated=False) if isinstance(moved, Point) else moved
            label = tr("Move {name}", name=tr(site.label))
            self._apply(label, lambda: edits.with_site(scenario, moved))

    def change(self, points: Sequence[Point]) -> None:
        """Replace the points that have these ids. The table may hold some that are gone."""
        by_id = {point.id: point for point in points}
        scenario = self._holding(by_id)
        label = (
            tr("Edit {name}", name=points[0].label)
            if len(points) == 1
            else tr("Edit {count:,} sites", count=len(points))
        )
        self._apply(
            label, lambda: scenario.replace(points=[by_id.get(p.id, p) for p in scenario.points])
        )

    def delete(self, ids: Collection[str]) -> None:
        scenario = self._holding(ids)
        if len(ids) > 1:
            label = tr("Delete {count:,} sites", count=len(ids))
        elif ids and (site := edits.find_site(scenario, *ids)):
            label = tr("Delete {name}", name=tr(site.label))
        else:
            return
        self._apply(label, lambda: edits.without_sites(scenario, set(ids)))

    def _drop_lost_selection(self) -> None:
        if self.selection and not edits.find_site(self._checker.result.listed, self.selection.id):
            self.select(None)

    def _holding(self, ids: Collection[str]) -> Scenario:
        """Return the scenario with these places listed. Generated points stay so if they can."""
        scenario = self._document.scenario
        return scenario if edits.place_ids(scenario).issuperset(ids) else self._checker.listed()

    def _apply(self, label: str, edit: Callable[[], Scenario]) -> bool:
        try:
            scenario = edit()
        except InputError as error:
            self.refused.emit(str(error))
            return False
        self._document.apply(scenario, label)
        return True
