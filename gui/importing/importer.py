"""Runs the import dialogs, and puts what they return into the document."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from ...api.previews import is_only_a_log
from ...api.readings import without_readings
from ...core.text import tr
from ...maps.page.tiles import Tiles
from ..editing.files import Files
from ..kit.notices import Notices
from ..kit.questions import run_dialog
from ..kit.waiting import wait_for
from ..viewer.document import Document
from .assumed import AssumedCard
from .points import PointsDialog
from .readings import ReadingsDialog


class Importer(QObject):
    sites_placed = Signal()
    """The depot and stations have been put at a guessed position."""
    setting_wanted = Signal(str)
    """`depots`, `stations`, `roads`, `policy`, or a path as in `Scenario.origins`."""

    def __init__(self, document: Document, files: Files, notices: Notices, window: QWidget) -> None:
        super().__init__(window)
        self.dark = False
        self.tiles: Tiles | None = None
        self._document = document
        self._files = files
        self._window = window
        self._notices = notices
        self.assumed = AssumedCard(document, notices, self.import_readings)
        self.assumed.setting_wanted.connect(self.setting_wanted)

    def show_assumptions(self) -> None:
        self.assumed.show()

    def take_table(self, path: Path) -> None:
        """Import a dropped table as a list of points, unless it can only be a log."""
        scenario = self._document.scenario
        is_log = wait_for(
            self._window, tr("Reading…"), lambda _: is_only_a_log(path, scenario), can_cancel=True
        )
        if is_log is not None:
            self.import_readings(path) if is_log else self.import_points(path)

    def import_points(self, path: Path | None = None) -> None:
        if not (path := path or PointsDialog.choose_file(self._window)):
            return
        before = self._document.scenario
        dialog = PointsDialog(before, self._window, self._files.may_discard)
        dialog.set_look(self.tiles, dark=self.dark)
        dialog.load(path)
        if not run_dialog(dialog) or (scenario := dialog.outcome.scenario) is None:
            return
        if dialog.is_update:
            self._document.apply(scenario, tr("Update sites"), keeps_origins=True)
            self._notices.say(dialog.outcome.summary)
            return
        if dialog.keeps_settings:
            self._document.apply(scenario, tr("Import sites"))
        else:
            self._document.open(scenario, dirty=True)
        if scenario.waste.by_size:
            self.show_assumptions()
        elif not dialog.keeps_settings or scenario.depots[0].position != before.depots[0].position:
            self.sites_placed.emit()
        else:
            self._notices.say(dialog.outcome.summary)

    def import_readings(self, path: Path | None = None) -> None:
        """Ask for a log, unless the scenario has one: then the dialog opens on that."""
        scenario = self._document.scenario
        if not (path or scenario.sensors or (path := ReadingsDialog.choose_file(self._window))):
            return
        dialog = ReadingsDialog(scenario, self._window)
        if path:
            dialog.load(path)
        else:
            dialog.refresh()
        if run_dialog(dialog) and dialog.outcome.scenario:
            self._document.apply(dialog.outcome.scenario, tr("Use a log"), keeps_origins=True)

    def remove_readings(self) -> None:
        self._document.apply(without_readings(self._document.scenario), tr("Remove the log"))
