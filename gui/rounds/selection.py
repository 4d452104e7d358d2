"""Many sites at once: those that the user has drawn round, picked as rows or chosen by a column."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from ...core.model.generate import all_points
from ..viewer.document import Document


class SiteSelection(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.ids: list[str] = []
        self.is_drawing = False
        """Whether the next drag on the map is a lasso."""
        document.opened.connect(self.clear)
        document.changed.connect(self._drop_lost)

    def choose(self, ids: Iterable[str], adds: bool = False) -> None:
        chosen = list(dict.fromkeys([*(self.ids if adds else ()), *ids]))
        if chosen != self.ids or self.is_drawing:
            self.ids = chosen
            self.is_drawing = False
            self.changed.emit()

    def clear(self) -> None:
        self.choose(())

    def start_drawing(self) -> None:
        self.is_drawing = True
        self.changed.emit()

    def _drop_lost(self) -> None:
        if self.ids:
            known = {point.id for point in all_points(self._document.scenario)}
            self.choose(filter(known.__contains__, self.ids))
