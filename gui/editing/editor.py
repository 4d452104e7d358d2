"""The one object through which the main window makes, changes and keeps scenarios."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu, QWidget

from ...core.text import tr
from ...maps.page.tiles import Tiles
from ..importing.importer import Importer
from ..kit.messages import message_box
from ..kit.notices import Notices
from ..kit.questions import ask, run_dialog
from ..map.view import MapView, Thing
from ..viewer.document import Document
from .actions import Actions
from .autosave import Autosave
from .drops import DropTarget, kind_of
from .files import Files
from .map_tools import MapTools
from .place_check import PlaceChecker
from .places import Places
from .roads import Roads
from .settings.dialog import SettingsDialog
from .table.panel import PointsTable

_NEXT_STEPS = "next steps"


class Editor(QObject):
    editing_changed = Signal(bool)
    """While it is True the map shows the places to edit, and the window must leave it alone."""
    table_wanted = Signal()
    rounds_wanted = Signal()

    def __init__(
        self, document: Document, map_view: MapView, notices: Notices, window: QWidget
    ) -> None:
        super().__init__(window)
        self._document = document
        self._notices = notices
        self._window = window
        self.actions = Actions(document.undo_stack, self)
        self.files = Files(document, notices, window)
        self.importer = Importer(document, self.files, notices, window)
        self._autosave = Autosave(document, notices, window)
        self._checker = PlaceChecker(document, self)
        self._places = Places(document, self._checker)
        self.roads = Roads(document, self._checker, notices, window)
        self.points_table = PointsTable(document, self._checker, self._places)
        self.map_bar = MapTools(self._checker, self._places, map_view)
        self._connect_actions()
        self._connect_parts()
        self._show_state()

    @property
    def is_editing(self) -> bool:
        return self.map_bar.is_on

    def fill_file_menu(self, menu: QMenu) -> None:
        self.files.add_examples(menu.addMenu(tr("New from example")))
        menu.addAction(self.actions.open)
        self.files.add_recent(menu.addMenu(tr("Open recent")))
        menu.addAction(self.actions.import_points)
        menu.addSeparator()
        menu.addActions([self.actions.save, self.actions.save_as])

    def fill_edit_menu(self, menu: QMenu) -> None:
        menu.addActions([self.actions.undo, self.actions.redo])
        menu.addSeparator()
        menu.addActions([self.actions.edit_map, self.actions.find])

    def fill_scenario_menu(self, menu: QMenu) -> None:
        menu.addActions([self.actions.settings, self.actions.working_week])
        menu.addAction(self.actions.assumptions)
        menu.addSeparator()
        menu.addActions([self.actions.download_roads, self.actions.roads])
        menu.addSeparator()
        menu.addActions([self.actions.readings, self.actions.remove_readings])

    def set_dark(self, dark: bool) -> None:
        self.importer.dark = dark

    def set_tiles(self, tiles: Tiles | None) -> None:
        self.importer.tiles = tiles

    def start(self, source: str | None) -> None:
        """Note the file or example that the document was read from, and offer what a crash left."""
        if source and Path(source).is_file():
            self.files.adopt(Path(source))
        self._autosave.offer_recovery()

    def confirm_close(self) -> bool:
        self.points_table.commit()
        return self.files.may_discard()

    def keep_for_recovery(self) -> None:
        self._autosave.write_now()

    def shut_down(self) -> None:
        self.map_bar.switch(False)
        self._checker.stop()
        self._autosave.shut_down()

    def edit_settings(self, path: str = "") -> None:
        """Open the settings, on the one whose path in `Scenario.origins` would be `path`."""
        dialog = SettingsDialog(self._document.scenario, self._window, path)
        if run_dialog(dialog):
            self._document.apply(dialog.scenario, tr("Change the settings"))

    def take_file(self, path: Path) -> None:
        """Do with a file whatever its content is for."""
        kind: str = kind_of(path)
        if kind == "map":
            kind = ask(
                self._window,
                tr("What should be taken from {file}?", file=path.name),
                {"roads": tr("Its roads"), "points": tr("Its waste containers"), "": tr("Cancel")},
            )
        takers = {
            "scenario": self.files.open,
            "table": self.importer.take_table,
            "points": self.importer.import_points,
            "roads": self.roads.load,
        }
        if kind:
            takers[kind](path)

    def _connect_actions(self) -> None:
        actions = self.actions
        for action, slot in (
            (actions.open, self.files.choose_and_open),
            (actions.save, self.files.save),
            (actions.save_as, self.files.save_as),
            (actions.import_points, self.importer.import_points),
            (actions.find, self._find),
            (actions.settings, self.edit_settings),
            (actions.working_week, partial(self.edit_settings, "first_day")),
            (actions.assumptions, self.importer.show_assumptions),
            (actions.roads, self.roads.show_dialog),
            (actions.download_roads, self.roads.download),
            (actions.readings, self.importer.import_readings),
            (actions.remove_readings, self.importer.remove_readings),
        ):
            action.triggered.connect(self.points_table.commit)
            action.triggered.connect(lambda _=False, slot=slot: slot())
        actions.edit_map.toggled.connect(self._set_editing)

    def _connect_parts(self) -> None:
        self._document.opened.connect(self._start_afresh)
        self._document.changed.connect(self._show_state)
        DropTarget(self._window).dropped.connect(lambda paths: self.take_file(*paths))
        self.importer.sites_placed.connect(self._suggest_next_steps)
        self.importer.setting_wanted.connect(self._show_setting)
        self.map_bar.street_chosen.connect(self.roads.close_street)
        self.roads.place_wanted.connect(self._show_place)
        self._places.refused.connect(self._refuse)
        self.map_bar.finished.connect(self.actions.edit_map.toggle)
        self.map_bar.details_wanted.connect(self._show_details)

    def _start_afresh(self) -> None:
        self._notices.withdraw(_NEXT_STEPS)
        self._places.select(None)
        self.points_table.search.clear()
        self.actions.edit_map.setChecked(False)

    def _show_state(self) -> None:
        scenario = self._document.scenario
        self.actions.remove_readings.setEnabled(scenario.sensors is not None)
        self.actions.assumptions.setVisible(scenario.waste.by_size is not None)
        self.map_bar.has_streets = scenario.roads is not None
        if scenario.roads is not None:
            self._notices.withdraw(_NEXT_STEPS)

    def _suggest_next_steps(self) -> None:
        self._notices.post(
            _NEXT_STEPS,
            tr(
                "The list does not say where the depot and stations are, so they were put at "
                "the centre of the sites."
            ),
            {
                tr("Move them"): self._start_editing,
                tr("Download roads"): self.roads.download,
                tr("Dismiss"): partial(self._notices.withdraw, _NEXT_STEPS),
            },
        )

    def _show_setting(self, path: str) -> None:
        if path in ("depots", "stations"):
            self._start_editing()
        elif path == "roads":
            self.roads.show_dialog()
        elif path == "policy":
            self.rounds_wanted.emit()
        else:
            self.edit_settings(path)

    def _start_editing(self) -> None:
        self.actions.edit_map.setChecked(True)

    def _set_editing(self, editing: bool) -> None:
        self.map_bar.switch(editing)
        self.editing_changed.emit(editing)

    def _show_place(self, thing: Thing) -> None:
        self._start_editing()
        self._places.select(thing)

    def _find(self) -> None:
        self.table_wanted.emit()
        if self.points_table.isVisible():
            self.points_table.search.setFocus()
            self.points_table.search.selectAll()

    def _show_details(self, thing: Thing) -> None:
        if thing.kind == "point":
            self.table_wanted.emit()
            self.points_table.search.clear()
            self._places.select(thing)
            self.points_table.view.setFocus()
        else:
            self.edit_settings(f"{thing.kind}s.{thing.id}")

    def _refuse(self, reason: str) -> None:
        message_box(self._window, reason).open()
