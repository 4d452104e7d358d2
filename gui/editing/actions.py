"""The editor's commands, with their shortcuts and tips."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QUndoStack

from ...core.text import tr
from ..kit.actions import make_action
from ..kit.widgets import plain_menu_text, plain_tip


class Actions(QObject):
    def __init__(self, history: QUndoStack, parent: QObject) -> None:
        super().__init__(parent)
        make = partial(make_action, self)
        self.open = make(tr("Open…"), "Ctrl+O", tr("Open a saved scenario"), icon="open")
        self.save = make(tr("Save"), "Ctrl+S", tr("Save the scenario, with its roads"), icon="save")
        self.save_as = make(tr("Save as…"), "Ctrl+Shift+S")
        self.import_points = make(
            tr("Import sites…"),
            "Ctrl+I",
            tr("Read your bins from a spreadsheet or a map file"),
            icon="import",
        )
        self.undo = make(tr("Undo"), "Ctrl+Z", icon="undo")
        self.redo = make(tr("Redo"), "Ctrl+Shift+Z Ctrl+Y", icon="redo")
        self.edit_map = make(
            tr("Edit places"),
            "Ctrl+M",
            tr("Add, move and delete sites, depots and stations"),
            icon="edit",
        )
        self.edit_map.setCheckable(True)
        self.find = make(tr("Find a site"), "Ctrl+F")
        self.settings = make(
            tr("Settings…"),
            "Ctrl+,",
            tr("Streams, stations, trucks, costs, and when the waste comes"),
            icon="settings",
        )
        self.working_week = make(tr("Working week…"), "Ctrl+K", tr("Shifts, breaks and wages"))
        self.assumptions = make(tr("What is assumed"))
        self.roads = make(tr("Roads…"), "Ctrl+R", tr("Download, load or check the roads"))
        self.download_roads = make(
            tr("Download roads"), tip=tr("Get this area's streets from OpenStreetMap")
        )
        self.readings = make(tr("Collection log or sensor readings…"))
        self.remove_readings = make(tr("Remove the log"))

        self.undo.triggered.connect(history.undo)
        self.redo.triggered.connect(history.redo)
        history.undoTextChanged.connect(self._name_undo)
        history.redoTextChanged.connect(self._name_redo)
        self._name_undo(history.undoText())
        self._name_redo(history.redoText())

    def _name_undo(self, step: str) -> None:
        _name(self.undo, step and tr("Undo: {step}", step=step))

    def _name_redo(self, step: str) -> None:
        _name(self.redo, step and tr("Redo: {step}", step=step))


def _name(action: QAction, title: str) -> None:
    """Without a title, there is no step to take."""
    action.setEnabled(bool(title))
    action.setText(plain_menu_text(title or action.iconText()))
    action.setToolTip(plain_tip(title or action.iconText()))
