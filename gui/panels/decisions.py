"""The decisions in words. The list keeps up with the clock, and what is yet to come is grey."""

from bisect import bisect_left

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QBrush, QColor, QPalette
from PySide6.QtWidgets import QCheckBox, QStyledItemDelegate, QStyleOptionViewItem

from ...core.log import dates
from ...core.log.explain import describe, has_penalised_costs
from ...core.text import tr
from ..kit.sheet import Sheet
from ..kit.theme import colours, faded
from ..kit.widgets import column, holding, label, row
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .panel import Panel


class Decisions(Panel):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.only_selected = QCheckBox(tr("Only the selected"))
        self.only_selected.setToolTip(tr("List only what is about the selected truck or site"))
        self.only_selected.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.only_selected.toggled.connect(self.refresh)
        self.penalties = label(tr("Costs include penalties"), "muted")
        self.penalties.setToolTip(tr("Prices that steer the planning. Nobody is paid them."))
        self.corner = holding(row(self.penalties, self.only_selected, spacing=16))
        """What stands beside the name of its tab."""
        self.sheet = Sheet()
        self.sheet.setAccessibleName(tr("Decisions"))
        self.sheet.horizontalHeader().hide()
        self.sheet.setShowGrid(False)
        self.sheet.setViewportMargins(6, 0, 0, 0)
        self.sheet.verticalHeader().setMinimumSectionSize(0)
        self.sheet.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.sheet.setSelectionMode(Sheet.SelectionMode.NoSelection)
        self.sheet.setItemDelegate(shading := _Shading(self.sheet))
        self.sheet.selectionModel().currentRowChanged.connect(self._step_onto)
        self.sheet.clicked.connect(self._go_to)
        self._shading = shading
        self._run: Run | None = None
        self._listed: list[int] = []
        self._is_going = False
        self.setLayout(column(self.sheet))

    def clear(self) -> None:
        self._run, self._listed = None, []
        self.penalties.hide()
        self.sheet.show_rows((), 0, self._text)

    def draw(self, run: Run) -> None:
        place = self.viewer.selected_place
        truck = self.viewer.selected_truck
        decisions = run.log.decisions
        self.penalties.setVisible(has_penalised_costs(run.log))
        if place is not None:
            about = [i for i, decision in enumerate(decisions) if decision.place == place]
        else:
            about = [i for i, d in enumerate(decisions) if truck is not None and d.truck == truck]
        narrowed = self.only_selected.isChecked() and self.viewer.selection is not None
        listed = about if narrowed else list(range(len(decisions)))
        if run is not self._run or (listed != self._listed and not self._is_going):
            self._run = run
            self._listed = listed
            self._shading.taken = -1
            self.sheet.show_rows(("", ""), len(listed), self._text)
            self.sheet.setColumnWidth(0, self.sheet.columnWidth(0) - 10)
        self._shading.marked = {
            bisect_left(self._listed, i) for i in set(about) & set(self._listed)
        }
        self.sheet.viewport().update()

    def follow(self, run: Run, minute: float) -> None:
        taken = bisect_left(self._listed, run.decisions_by(minute))
        if taken != self._shading.taken:
            self._shading.taken = taken
            if not self._is_going:
                latest = self.sheet.model().index(max(taken - 1, 0), 0)
                self.sheet.scrollTo(latest, Sheet.ScrollHint.PositionAtCenter)
            self.sheet.viewport().update()

    def _text(self, line: int, column: int) -> str:
        assert self._run
        decision = self._run.log.decisions[self._listed[line]]
        if column == 0:
            return dates.short_moment(self._run.scenario, decision.at_min)
        return describe(self._run.log, decision)

    def _step_onto(self, current: QModelIndex, previous: QModelIndex) -> None:
        if previous.isValid():  # else the list has only just been given the focus
            self._go_to(current)

    def _go_to(self, index: QModelIndex) -> None:
        if self._run and index.isValid():
            self._is_going = True  # the list must hold still under the user's hand
            self.viewer.go_to(self._run.log.decisions[self._listed[index.row()]])
            self._is_going = False


class _Shading(QStyledItemDelegate):
    taken = 0
    """How many of the rows lie in the past."""
    marked: frozenset[int] | set[int] = frozenset()

    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        look, line = colours(), index.row()
        colour = QColor(look.ink) if line < self.taken else faded(look.muted, 0.85)
        option.palette.setColor(QPalette.ColorRole.Text, colour)
        if line in self.marked:
            option.backgroundBrush = QBrush(faded(look.accent, 0.18))
        elif line == self.taken - 1:
            option.backgroundBrush = QBrush(faded(look.muted, 0.12))
