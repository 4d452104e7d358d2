"""A page for a list of records: a tab for each, and buttons that add and remove one."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QTabBar, QWidget

from ....core.text import tr
from ...kit.controls import side_button
from ...kit.widgets import plain_menu_text, row
from .draft import Values, label_of


@dataclass(frozen=True)
class Records:
    items: list[Values]
    add: Callable[[], None]
    remove: Callable[[int], object]
    fewest: int = 1
    most: int = 100
    title: Callable[[Values], str] = label_of


class RecordBar(QWidget):
    switched = Signal()
    """Another record is `current`."""
    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._records: Records | None = None
        self.tabs = QTabBar(expanding=False, drawBase=False, usesScrollButtons=True)
        self.tabs.currentChanged.connect(self.switched)
        self.add_button = side_button(tr("Add"), self._add)
        self.remove_button = side_button(tr("Remove"), self._remove)
        line = row(self.tabs, self.add_button, self.remove_button)
        line.setStretch(0, 1)
        self.setLayout(line)

    @property
    def current(self) -> Values | None:
        items = self._records.items if self._records else []
        return items[self.tabs.currentIndex()] if items else None

    def show_records(self, records: Records | None, index: int = 0) -> None:
        self._records = records
        self.setVisible(records is not None)
        if records is None:
            return
        with QSignalBlocker(self.tabs):
            while self.tabs.count():
                self.tabs.removeTab(0)
            for _ in records.items:
                self.tabs.addTab("")
            self.tabs.setCurrentIndex(min(index, len(records.items) - 1))
        self.retitle()
        self.add_button.setEnabled(len(records.items) < records.most)
        self.remove_button.setEnabled(len(records.items) > records.fewest)

    def retitle(self) -> None:
        if records := self._records:
            for index, item in enumerate(records.items):
                self.tabs.setTabText(index, plain_menu_text(records.title(item)))

    def _add(self) -> None:
        assert self._records is not None
        old = list(map(id, self._records.items))
        self._records.add()
        self._show_change(next(i for i, r in enumerate(self._records.items) if id(r) not in old))

    def _remove(self) -> None:
        assert self._records is not None
        self._records.remove(self.tabs.currentIndex())
        self._show_change(self.tabs.currentIndex())

    def _show_change(self, index: int) -> None:
        self.show_records(self._records, index)
        self.switched.emit()
        self.edited.emit()
