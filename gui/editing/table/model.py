"""Points as rows. It sorts and searches by itself: a proxy would call into Python for each cell."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QGuiApplication

from ....core.errors import InputError
from ....core.model.sites import Point
from ...kit.sheet import ROOT, TEXT, TIP, Index
from ...kit.widgets import plain_tip
from .columns import SiteColumn

Role = Qt.ItemDataRole

_DIGITS = re.compile(r"\d+")
_SHOWN = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _SHOWN | Qt.ItemFlag.ItemIsEditable
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_EDIT = int(Role.EditRole)
_INK, _ALIGNMENT = int(Role.ForegroundRole), int(Role.TextAlignmentRole)


class PointsModel(QAbstractTableModel):
    edited = Signal(object)
    """Some points as they should be. The model itself changes only through `show_points`."""
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.points: Sequence[Point] = ()
        self._sorted: list[Point] = []
        self.rows: list[Point] = []
        self._columns: list[SiteColumn] = []
        self._words: list[str] = []
        self.selected_points: Callable[[], list[Point]] = list
        """An edit to one of these is made to them all."""
        self._sorted_by = -1
        self._descending = False

    def show_points(self, points: Sequence[Point], columns: list[SiteColumn]) -> None:
        """Show a scenario's points. After a mere edit each keeps its row, as in a spreadsheet."""
        same_shape = len(columns) == len(self._columns) and len(points) == len(self.points)
        if same_shape and self._take_edits(points):
            self._columns = columns
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(columns) - 1)
            if self.rows:
                last = self.index(len(self.rows) - 1, len(columns) - 1)
                self.dataChanged.emit(self.index(0, 0), last)
        else:
            self._arrange(points, columns)

    def search(self, text: str) -> None:
        """Keep the points with every word of `text` in their id, name, note or other columns."""
        self._words = text.casefold().split()
        self.beginResetModel()
        self._filter()
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by = column
        self._descending = order == Qt.SortOrder.DescendingOrder
        self._arrange(self.points, self._columns)

    def row_of(self, point_id: str) -> int | None:
        return next((row for row, point in enumerate(self.rows) if point.id == point_id), None)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = TEXT) -> Any:
        if role not in (TEXT, TIP, _ALIGNMENT) or orientation != Qt.Orientation.Horizontal:
            return None
        column = self._columns[section]
        if role == _ALIGNMENT:
            return _alignment(column, self.points[0]) if self.points else None
        return column.title if role == TEXT else column.tip

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.isValid() and self._columns[index.column()].changes else _SHOWN

    def data(self, index: Index, role: int = TEXT) -> Any:
        if role not in (TEXT, _EDIT, TIP, _INK, _ALIGNMENT):
            return None
        point, column = self.rows[index.row()], self._columns[index.column()]
        if role == _INK:
            return QGuiApplication.palette().placeholderText() if column.is_default(point) else None
        if role == _ALIGNMENT:
            return _alignment(column, point)
        text = column.text(point)
        return plain_tip(text) if role == TIP else text

    def setData(self, index: Index, value: Any, role: int = _EDIT) -> bool:
        point, column = self.rows[index.row()], self._columns[index.column()]
        points = self.selected_points()
        if column.is_personal or not any(each is point for each in points):
            points = [point]
        if column.changes is None or all(value == column.text(each) for each in points):
            return False
        try:
            changed = [each.replace(**column.changes(each, value.strip())) for each in points]
        except InputError as error:
            fault = re.sub(r"^[a-z_]+(\.\S+)?: ", "", str(error))  # the field's name in a file
            self.refused.emit(f"{point.label}, {column.title}: {fault}")
            return False
        self.edited.emit(changed)
        return True

    def _take_edits(self, points: Sequence[Point]) -> bool:
        """Put changed points in their rows, unless they are other points altogether."""
        changed = [
            (old, new) for old, new in zip(self.points, points, strict=True) if old is not new
        ]
        if any(old.id != new.id for old, new in changed):
            return False
        if changed:
            successors = {id(old): new for old, new in changed}
            self._sorted = [successors.get(id(point), point) for point in self._sorted]
            self.rows = [successors.get(id(point), point) for point in self.rows]
        self.points = points
        return True

    def _arrange(self, points: Sequence[Point], columns: list[SiteColumn]) -> None:
        self.beginResetModel()
        self.points = points
        self._columns = columns
        self._sorted = list(points)
        if 0 <= self._sorted_by < len(columns):
            value = columns[self._sorted_by].value
            self._sorted.sort(key=lambda point: _natural(value(point)), reverse=self._descending)
        self._filter()
        self.endResetModel()

    def _filter(self) -> None:
        self.rows = self._sorted
        for word in self._words if self._columns else ():
            note = self._columns[-1].value
            self.rows = [p for p in self.rows if word in f"{_texts(p)} {note(p)}".casefold()]


def _texts(point: Point) -> str:
    return " ".join([point.id, point.name, point.address or "", *(point.attributes or {}).values()])


def _alignment(column: SiteColumn, point: Point) -> Qt.AlignmentFlag | None:
    return None if isinstance(column.value(point), str) else _RIGHT


@lru_cache(maxsize=2**15)  # the rows are sorted again whenever one is added or deleted
def _natural(value: str | float) -> str | float:
    """Sort “Bin 9” before “Bin 10”."""
    if isinstance(value, str):
        return _DIGITS.sub(lambda digits: digits[0].zfill(20), value.casefold())
    return value
