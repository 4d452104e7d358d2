"""Two weeks of rounds side by side, with their difference."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from ..kit.widgets import label


class FiguresGrid(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.rows: Sequence[Sequence[str]] = ()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(24)
        self._grid.setVerticalSpacing(3)

    def show_rows(self, rows: Sequence[Sequence[str]]) -> None:
        """Show a row of headings, and under it rows of a name and its figures."""
        self.rows = rows
        for old in self.findChildren(QLabel):
            self._grid.removeWidget(old)
            old.hide()
            old.deleteLater()
        for line, texts in enumerate(rows):
            for place, text in enumerate(texts):
                cell = label(text, "" if line else "muted")
                side = Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft
                self._grid.addWidget(cell, line, place, side)
                cell.show()
