"""The table in which a planner sees how each value of a list was read, and corrects it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from ...api.previews import ValueReading
from ...core.text import tr
from ..kit.widgets import plain_tip

MEANS = 4
_WIDEST_COLUMN = 190


class ValuesTable(QTableWidget):
    """Its last column is typed into."""

    corrected = Signal()

    def __init__(self) -> None:
        super().__init__(0, MEANS + 1)
        self.meanings: dict[int, dict[str, str]] = {}
        """By column, what the planner says that its values mean."""
        self.values: Sequence[ValueReading] = ()
        titles = tr("Column"), tr("Value"), tr("Rows"), tr("Read as"), tr("Type what it means")
        self.setHorizontalHeaderLabels(titles)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.setEditTriggers(
            QTableWidget.EditTrigger.CurrentChanged
            | QTableWidget.EditTrigger.SelectedClicked
            | QTableWidget.EditTrigger.AnyKeyPressed
        )
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.itemChanged.connect(self._take)

    @property
    def unread_count(self) -> int:
        return sum(value.reading is None for value in self.values)

    def show_values(self, values: Sequence[ValueReading]) -> None:
        """Show the values. Those on show keep their rows, since the user may be typing in one."""
        by_key = {value[:3]: value for value in values}
        is_same = by_key.keys() == {value[:3] for value in self.values}
        self.values = [by_key[value[:3]] for value in self.values] if is_same else values
        self.blockSignals(True)
        if not is_same:
            self.setRowCount(0)
            self.setRowCount(len(values))
        for row, value in enumerate(self.values):
            self._show_value(row, value)
        self.blockSignals(False)
        for column in range(MEANS):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(_WIDEST_COLUMN, self.columnWidth(column) + 12))

    def _show_value(self, row: int, value: ValueReading) -> None:
        reading = tr("Not understood") if value.reading is None else value.reading or "–"
        for column, text in enumerate((value.header, value.text, f"{value.rows:,}", reading)):
            item = QTableWidgetItem(text)
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            item.setToolTip(plain_tip(text))
            font = item.font()
            font.setBold(value.reading is None)
            item.setFont(font)
            self.setItem(row, column, item)
        if self.item(row, MEANS) is None:
            meaning = QTableWidgetItem(value.meaning)
            meaning.setToolTip(
                tr("Such as “Tue, odd weeks”, “2 × 240 l”, “Glass” or “retired”. Type - for none.")
            )
            self.setItem(row, MEANS, meaning)

    def _take(self, item: QTableWidgetItem) -> None:
        value = self.values[item.row()]
        said = self.meanings.get(value.column, {})
        said = {text: to for text, to in said.items() if text.casefold() != value.text.casefold()}
        if meaning := item.text().strip():
            said[value.text] = meaning
        self.meanings = self.meanings | {value.column: said}
        self.corrected.emit()
