"""A table to read. It asks for a cell's text only when the cell is on screen."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractItemModel,
    QAbstractTableModel,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtWidgets import QTableView

from .widgets import plain_tip

Index = QModelIndex | QPersistentModelIndex

ROOT = QModelIndex()
# Looking up an enum's member is slow, and `data` is called for each role of each cell.
TEXT, TIP = int(Qt.ItemDataRole.DisplayRole), int(Qt.ItemDataRole.ToolTipRole)

_MEASURED_COLUMNS = 30
_MEASURED_ROWS = 20
_WIDEST_COLUMN = 260


class RowsView(QTableView):
    """Compact rows, selected whole. Nothing in it takes longer for having more rows."""

    def __init__(self) -> None:
        super().__init__()
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)

    def setModel(self, model: QAbstractItemModel | None) -> None:
        super().setModel(model)
        # To learn whether a column is selected, the header would ask the model about every row.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(self.model(), self))

    def fit_columns(self) -> None:
        model, measure = self.model(), self.fontMetrics().horizontalAdvance
        rows = range(0, model.rowCount(), model.rowCount() // _MEASURED_ROWS + 1)
        for column in range(min(model.columnCount() - 1, _MEASURED_COLUMNS)):
            widths = [measure(model.data(model.index(row, column))) + 24 for row in rows]
            header = self.horizontalHeader().sectionSizeHint(column) + 12
            self.setColumnWidth(column, min(_WIDEST_COLUMN, max([header, *widths])))


class Sheet(RowsView):
    def __init__(self) -> None:
        super().__init__()
        self._cells = _Cells(self)
        self.setModel(self._cells)

    def show_table(self, headers: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        self.show_rows(headers, len(rows), lambda row, column: rows[row][column])

    def show_rows(
        self, headers: Sequence[str], count: int, text: Callable[[int, int], str]
    ) -> None:
        """Show `count` rows. `text` gives the cell at a row and a column."""
        self._cells.beginResetModel()
        self._cells.headers = headers
        self._cells.count = count
        self._cells.text = text
        self._cells.endResetModel()
        self.fit_columns()


class _Cells(QAbstractTableModel):
    headers: Sequence[str] = ()
    count = 0
    text: Callable[[int, int], str]

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.count

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = TEXT) -> Any:
        shown = role == TEXT and orientation == Qt.Orientation.Horizontal
        return self.headers[section] if shown else None

    def data(self, index: Index, role: int = TEXT) -> Any:
        if role not in (TEXT, TIP):
            return None
        text = self.text(index.row(), index.column())
        return plain_tip(text) if role == TIP else text
