"""The editor's commands, with their shortcuts and tips."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence, QUndoStack

from ...core.text import tr
from ..widgets import plain_menu_text, plain_tip


class Actions(QObject):
    def __init__(self, history: QUndoStack, parent: QObject) -> None:
        super().__init__(parent)
        self.open = self._action(tr("Open…"), tr("Open a saved scenario"), "Ctrl+O")
        self.save = self._action(tr("Save"), tr("Save the scenario, with its roads"), "Ctrl+S")
        self.save_as = self._action(tr("Save as…"), tr("Save to another file"), "Ctrl+Shift+S")
        self.import_points = self._action(
            tr("Import points…"), tr("Read your bins from a spreadsheet or a map file"), "Ctrl+I"
        )
        self.undo = self._action(tr("Undo"), "", "Ctrl+Z")
        self.redo = self._action(tr("Redo"), "", "Ctrl+Shift+Z", "Ctrl+Y")
        self.edit_map = self._action(
            tr("Edit places"), tr("Add, move and delete points, depots and stations"), "Ctrl+M"
        )
        self.edit_map.setCheckable(True)
        self.find = self._action(tr("Find a point"), tr("Search the table of points"), "Ctrl+F")
        self.settings = self._action(
            tr("Settings…"), tr("Streams, stations, fleets, costs and the waste profile"), "Ctrl+,"
        )
        self.roads = self._action(tr("Roads…"), tr("Download, load or check the roads"), "Ctrl+R")
        self.download_roads = self._action(
            tr("Download roads"), tr("Get this area's streets from OpenStreetMap")
        )
        self.readings = self._action(
            tr("Sensor readings…"), tr("Take the waste from a log of fill levels")
        )
        self.remove_readings = self._action(
            tr("Remove sensor readings"), tr("Take the waste from the profile again")
        )
        self.undo.triggered.connect(history.undo)
        self.redo.triggered.connect(history.redo)
        history.undoTextChanged.connect(self._name_undo)
        history.redoTextChanged.connect(self._name_redo)
        self._name_undo(history.undoText())
        self._name_redo(history.redoText())

    def _action(self, text: str, tip: str, *keys: str) -> QAction:
        action = QAction(text, self)
        action.setShortcuts([QKeySequence(key) for key in keys])
        shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(f"{tip} ({shortcut})" if keys else tip)
        action.setStatusTip(tip)
        action.setIconText(text.removesuffix("…"))
        return action

    def _name_undo(self, step: str) -> None:
        _name(self.undo, step and tr("Undo: {step}", step=step))

    def _name_redo(self, step: str) -> None:
        _name(self.redo, step and tr("Redo: {step}", step=step))


def _name(action: QAction, title: str) -> None:
    """Without a title, there is no step to take."""
    action.setEnabled(bool(title))
    action.setText(plain_menu_text(title or action.iconText()))
    action.setToolTip(plain_tip(title or action.iconText()))
