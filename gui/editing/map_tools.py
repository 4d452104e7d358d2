"""The map's edit mode: a bar of tools, and what clicks, drags and keys do meanwhile."""

from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QPushButton

from ...api.edits import SiteKind
from ...core.text import tr
from ...maps.page.scene import scenario_scene
from ..kit.controls import Banner
from ..kit.tasks import Task
from ..kit.widgets import button
from ..map.view import MapView, Thing
from .place_check import PlaceChecker
from .places import Places


class MapTools(Banner):
    finished = Signal()
    details_wanted = Signal(object)
    """For this `Thing`."""
    street_chosen = Signal(float, float)
    """The user wants to close the street at this longitude and latitude."""

    def __init__(self, checker: PlaceChecker, places: Places, map_view: MapView) -> None:
        super().__init__()
        self.is_on = self.has_streets = False
        self._checker = checker
        self._places = places
        self._map = map_view
        self._adding: SiteKind | None = None
        self._drawing = Task(self)
        titles: dict[SiteKind, str] = {
            "point": tr("Add site"),
            "station": tr("Add station"),
            "depot": tr("Add depot"),
        }
        self.adders: dict[SiteKind, QPushButton] = {
            kind: button(title, partial(self._toggle, kind)) for kind, title in titles.items()
        }
        self.delete_button = button(tr("Delete"), self._delete)
        self.done_button = button(tr("Done"), self.finished.emit, "primary")
        for adder in self.adders.values():
            adder.setCheckable(True)
        for widget in (*self.adders.values(), self.delete_button, self.done_button):
            self.line.addWidget(widget)
        delete_key = QShortcut(QKeySequence.StandardKey.Delete, map_view, self._delete)
        delete_key.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        QShortcut(QKeySequence.StandardKey.Cancel, self, self._escape)  # while the bar is shown
        map_view.selected.connect(places.select)
        places.selection_changed.connect(self._show_selection)
        map_view.clicked.connect(self._click)
        map_view.place_moved.connect(places.move)
        map_view.menu_requested.connect(self._show_menu)
        checker.checked.connect(self._draw)
        self._show_selection()
        self.hide()

    def switch(self, on: bool) -> None:
        self.is_on = on
        self.setVisible(on)
        self._map.set_editing(on)
        self._arm(None)
        self._drawing.cancel()
        self._draw()
        self._show_selection()

    def _show_selection(self) -> None:
        self.delete_button.setEnabled(self._places.selection is not None)
        if self.is_on:
            self._map.select(self._places.selection, reveal=True)

    def _draw(self) -> None:
        if self.is_on and self._checker.is_current:
            scenario, check = self._checker.listed(), self._checker.result
            snaps = {doubt.site.id: doubt.stop for doubt in check.doubts}
            self._drawing.start(
                lambda _: scenario_scene(scenario, flags=check.flags, snaps=snaps),
                self._map.show_scene,
            )

    def _toggle(self, kind: SiteKind) -> None:
        self._arm(None if kind == self._adding else kind)

    def _arm(self, kind: SiteKind | None) -> None:
        self._adding = kind
        for each, adder in self.adders.items():
            adder.setChecked(each == kind)
        self._map.set_picking(kind is not None)
        self.text.setText(
            tr("Click the map to add it.") if kind else tr("Drag a place to move it.")
        )

    def _escape(self) -> None:
        if self._adding:
            self._arm(None)
        else:
            self.finished.emit()

    def _click(self, lon: float, lat: float) -> None:
        if kind := self._adding:
            self._arm(kind if kind == "point" else None)  # points come in numbers
            self._places.add(kind, (lon, lat))

    def _delete(self) -> None:
        if self.is_on and self._places.selection:
            self._places.delete([self._places.selection.id])

    def _show_menu(self, thing: Thing | None, lon: float, lat: float, where: QPoint) -> None:
        if not self.is_on:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if thing:
            menu.addAction(tr("Edit details…"), lambda: self.details_wanted.emit(thing))
            menu.addAction(tr("Delete"), lambda: self._places.delete([thing.id]))
        else:
            for kind, adder in self.adders.items():
                menu.addAction(adder.text(), partial(self._places.add, kind, (lon, lat)))
            if self.has_streets:
                menu.addAction(tr("Close this street…"), lambda: self.street_chosen.emit(lon, lat))
        menu.popup(where)
