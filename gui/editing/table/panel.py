"""The table of points, under its search box and buttons."""

import numpy as np
from PySide6.QtCore import QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QStyledItemDelegate, QWidget

from ....core.model.sites import Point
from ....core.text import tr
from ....maps.coordinates import centre_of
from ...kit.sheet import Index, RowsView
from ...kit.widgets import button, column, label, row
from ...map.view import Thing
from ...viewer.document import Document
from ..place_check import PlaceChecker
from ..places import Places
from .columns import columns_for
from .model import PointsModel


class PointsTable(QWidget):
    selected = Signal(object)
    """The user went to the row of this `Thing`, or added it."""
    picked = Signal(list)
    """The ids of the rows that are selected, if there are several, and else none."""

    def __init__(self, document: Document, checker: PlaceChecker, places: Places) -> None:
        super().__init__()
        self._document = document
        self._checker = checker
        self._places = places
        self.model = PointsModel()
        self.model.edited.connect(places.change)
        self.model.refused.connect(places.refused)
        self.model.selected_points = self._selected_points
        self.view = RowsView()
        self.view.setAccessibleName(tr("Sites"))
        self.view.setModel(self.model)
        self.view.setItemDelegate(_CellEditor(self))
        self.view.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.view.setSortingEnabled(True)
        self.view.selectionModel().currentRowChanged.connect(self._went_to_row)
        self.view.selectionModel().selectionChanged.connect(self._show_status)
        self.view.selectionModel().selectionChanged.connect(self._tell_picked)
        self.model.modelReset.connect(self._restore)
        self.search = QLineEdit(placeholderText=tr("Search sites"), clearButtonEnabled=True)
        self.search.setFixedWidth(220)
        self.search.textChanged.connect(self.model.search)
        self.search.textChanged.connect(self._rewind)
        self.view.horizontalHeader().sortIndicatorChanged.connect(self._rewind)
        self.status = label(role="muted")
        self.add_button = button(tr("Add site"), self._add)
        self.delete_button = button(tr("Delete"), self._delete)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.view, self._delete)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        tools = row(self.search, self.status, None, self.add_button, self.delete_button)
        self.setLayout(column(tools, self.view, spacing=4, margin=4))
        places.selection_changed.connect(self._follow_selection)
        places.added.connect(self.selected)
        checker.checked.connect(self._show_points)
        document.changed.connect(self._show_points)
        self._show_points()

    def commit(self) -> None:
        """Take what is being typed in a cell, as leaving the cell would."""
        if self.view.state() == RowsView.State.EditingState:
            self.view.setFocus()

    def select(self, thing: Thing | None) -> None:
        """Go to a point's row, now or once it has one, without emitting `selected`."""
        self._places.select(thing)

    def _show_points(self) -> None:
        scenario = self._document.scenario
        check = self._checker.result
        points = scenario.points
        if scenario.point_count > len(points):
            if not self._checker.is_current:
                return
            points = check.listed.points
        count = len(self.model.points)
        width = self.model.columnCount()
        self.model.show_points(points, columns_for(scenario, check.flags))
        if abs(len(points) - count) > 1 or self.model.columnCount() != width:
            self.view.fit_columns()

    def _follow_selection(self) -> None:
        # The echo of a click must not undo a selection of many rows.
        if self._places.selection != self._current():
            self._restore()

    def _current(self) -> Thing | None:
        index = self.view.currentIndex()
        return Thing("point", self.model.rows[index.row()].id) if index.isValid() else None

    def _rewind(self) -> None:
        if self._current() is None:
            self.view.scrollToTop()

    def _restore(self) -> None:
        thing = self._places.selection
        found = self.model.row_of(thing.id) if thing else None
        if found is None:
            self.view.selectionModel().clear()
        else:
            flag = QItemSelectionModel.SelectionFlag
            index = self.model.index(found, max(0, self.view.currentIndex().column()))
            self.view.selectionModel().setCurrentIndex(index, flag.ClearAndSelect | flag.Rows)
            self.view.scrollTo(index)
        self._show_status()

    def _went_to_row(self) -> None:
        if (thing := self._current()) and thing != self._places.selection:
            self._places.select(thing)
            self.selected.emit(thing)

    def _tell_picked(self) -> None:
        if self.view.isVisible():
            points = self._selected_points()
            self.picked.emit([point.id for point in points] if len(points) > 1 else [])

    def _show_status(self) -> None:
        shown = len(self.model.rows)
        total = len(self.model.points)
        if (chosen := len(self._selected_points())) > 1:
            text = tr("Selected: {count:,}. Type in a column to change them all.", count=chosen)
        elif shown == total:
            text = tr("Sites: {total:,}. Double-click a cell to edit it.", total=total)
        else:
            text = tr("Sites found: {shown:,} of {total:,}", shown=shown, total=total)
        self.status.setText(text)
        self.delete_button.setEnabled(self.view.selectionModel().hasSelection())

    def _add(self) -> None:
        self.search.clear()
        positions = [site.position for site in self.model.points or self._document.scenario.depots]
        self._places.add("point", centre_of(np.array(positions)))

    def _delete(self) -> None:
        self._places.delete({point.id for point in self._selected_points()})

    def _selected_points(self) -> list[Point]:
        # By ranges: `selectedRows` would ask the model about every cell.
        selection = self.view.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        rows = self.model.rows
        return [point for span in spans for point in rows[span.top() : span.bottom() + 1]]


class _CellEditor(QStyledItemDelegate):
    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Keep what is being typed when the table is refreshed behind it."""
        if not (isinstance(editor, QLineEdit) and editor.isModified()):
            super().setEditorData(editor, index)
