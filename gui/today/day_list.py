"""A list of a real day, which follows each new plan."""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QWidget

from ..kit.sheet import Sheet
from ..kit.widgets import column, label
from .board import Board
from .desk import Desk

Row = TypeVar("Row")


class DayList(QWidget, Generic[Row]):
    """Rows of the board. A new plan keeps the selection, and where the list is scrolled to."""

    def __init__(self, desk: Desk, headers: Sequence[str], when_empty: str) -> None:
        super().__init__()
        self.desk = desk
        self.rows: Sequence[Row] = ()
        self._headers = headers
        self.sheet = Sheet()
        self.sheet.setShowGrid(False)
        self.sheet.horizontalHeader().setStretchLastSection(False)  # it would never shrink again
        self.sheet.clicked.connect(self._open)
        self.sheet.activated.connect(self._open)
        self._empty = label(when_empty, "muted", wrap=True)
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.body = column(self.sheet, self._empty, spacing=0)
        self.body.setContentsMargins(8, 0, 0, 0)
        self.body.setStretch(0, 1)
        self.body.setStretch(1, 1)
        self.setLayout(self.body)
        desk.changed.connect(self.refresh)

    def rows_of(self, board: Board) -> Sequence[Row]:
        raise NotImplementedError

    def cells_of(self, board: Board, line: Row) -> Sequence[str]:
        raise NotImplementedError

    def key_of(self, line: Row) -> Hashable:
        """Return what a row is known by in the next plan."""
        raise NotImplementedError

    def open_row(self, line: Row) -> None:
        """Select on the map what a row is about."""

    @property
    def chosen(self) -> list[Row]:
        numbers = sorted(index.row() for index in self.sheet.selectionModel().selectedRows())
        return [self.rows[number] for number in numbers]

    def refresh(self) -> None:
        if not self.isVisible():
            return
        board, sheet = self.desk.board, self.sheet
        chosen = set(map(self.key_of, self.chosen))
        scrolled = sheet.verticalScrollBar().value()
        rows = self.rows = self.rows_of(board) if board else ()

        def text(line: int, column: int) -> str:
            return self.cells_of(board, rows[line])[column] if board else ""

        sheet.show_rows(self._headers, len(rows), text)
        last = len(self._headers) - 1
        sheet.horizontalHeader().setSectionResizeMode(last, QHeaderView.ResizeMode.Stretch)
        sheet.setVisible(bool(rows) or not board)
        self._empty.setVisible(sheet.isHidden())
        sheet.verticalScrollBar().setValue(scrolled)
        if chosen:
            self.choose(lambda line: self.key_of(line) in chosen)

    def choose(self, is_wanted: Callable[[Row], bool]) -> None:
        selection = QItemSelection()
        for number, line in enumerate(self.rows):
            if is_wanted(line):
                index = self.sheet.model().index(number, 0)
                selection.select(index, index)
        flag = QItemSelectionModel.SelectionFlag
        self.sheet.selectionModel().select(selection, flag.ClearAndSelect | flag.Rows)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _open(self, index: QModelIndex) -> None:
        self.open_row(self.rows[index.row()])
