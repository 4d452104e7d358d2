"""A study's table, whose rows can be clicked."""

import re

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from ...core.studies.compare import Row, rows
from ...core.studies.result import StudyResult
from ...core.text import tr
from ...reports.study.findings import findings
from ...reports.study.labels import Cell, group_label, shown_groups
from ...reports.study.table import all_cells

_GAP = 10
_SIDES = {
    "setting": Qt.AlignmentFlag.AlignLeft,
    "number": Qt.AlignmentFlag.AlignRight,
    "verdict": Qt.AlignmentFlag.AlignHCenter,
}


class ResultTable(QTableWidget):
    chosen = Signal(object)
    """The `Row` that was clicked, or entered with the keyboard."""

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[Row] = []
        self.setAccessibleName(tr("Results"))
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setHighlightSections(False)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        for signal in (self.cellClicked, self.cellActivated):
            signal.connect(lambda line, _: self.chosen.emit(self._rows[line]))

    def show_result(self, result: StudyResult) -> None:
        self._rows = [row for group in shown_groups(result) for row in rows(group)]
        lines = [_cells(result, row) for row in self._rows]
        favoured = [finding.row for finding in findings(result)]
        self.clear()
        self.setRowCount(len(lines))
        self.setColumnCount(len(lines[0]))
        for x, cell in enumerate(lines[0]):
            self.setHorizontalHeaderItem(
                x, _item(cell._replace(text=_broken(cell.header)), bold=False)
            )
        for y, (row, cells) in enumerate(zip(self._rows, lines, strict=True)):
            for x, cell in enumerate(cells):
                self.setItem(y, x, _item(cell, bold=row in favoured))
        self.resizeColumnsToContents()
        for x in range(self.columnCount()):
            self.setColumnWidth(x, self.columnWidth(x) + _GAP)
        self.scrollTo(self.model().index(self._rows.index(favoured[0]), 0))

    def select(self, row: Row) -> None:
        self.selectRow(self._rows.index(row))


def _cells(result: StudyResult, row: Row) -> list[Cell]:
    group = [Cell("", group_label(result, row.group), "setting")] if len(result.groups) > 1 else []
    return [*group, *all_cells(result, row)]


def _broken(header: str) -> str:
    """Put a header on two lines, so that more columns are in view."""
    gaps = re.finditer(" |(?=（)", header)
    gap = min(gaps, key=lambda gap: abs(2 * gap.start() - len(header)), default=None)
    return f"{header[: gap.start()]}\n{header[gap.end() :]}" if gap else header


def _item(cell: Cell, *, bold: bool) -> QTableWidgetItem:
    item = QTableWidgetItem(cell.text)
    item.setTextAlignment(_SIDES[cell.kind] | Qt.AlignmentFlag.AlignVCenter)
    font = item.font()
    font.setBold(bold)
    item.setFont(font)
    return item
