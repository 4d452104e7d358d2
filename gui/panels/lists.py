"""Two short lists: the missed stops, and the planner's actions."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QModelIndex, Qt

from ...core.log import dates
from ...core.log.explain import describe, explain_open
from ...core.log.records import Request
from ...core.text import tr
from ..kit.sheet import Sheet
from ..kit.widgets import button, column, label, row
from ..viewer.acting import without_action
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .panel import Panel


class _List(Panel):
    def __init__(self, viewer: Viewer, when_empty: str) -> None:
        super().__init__(viewer)
        self.sheet = Sheet()
        self.sheet.setShowGrid(False)
        self.sheet.setSelectionMode(Sheet.SelectionMode.SingleSelection)
        self.sheet.clicked.connect(self.open_row)
        self.sheet.activated.connect(self.open_row)
        self._empty = label(when_empty, "muted", wrap=True)
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._run: Run | None = None
        self.rows = column(self.sheet, self._empty, spacing=0)
        self.setLayout(self.rows)

    def open_row(self, index: QModelIndex) -> None:
        raise NotImplementedError

    def clear(self) -> None:
        self.fill(None, (), 0, lambda line: ())

    def fill(
        self,
        run: Run | None,
        headers: Sequence[str],
        count: int,
        cells: Callable[[int], Sequence[str]],
    ) -> None:
        if run is not self._run:
            self._run = run
            self.sheet.show_rows(headers, count, lambda line, column: cells(line)[column])
        self.sheet.setVisible(count > 0)
        self._empty.setVisible(count == 0)


class UnservedList(_List):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer, tr("No stop is missed."))

    def draw(self, run: Run) -> None:
        listed = _listed(run)

        def cells(line: int) -> tuple[str, ...]:
            request = listed[line]
            since = dates.moment(run.scenario, request.raised_min)
            return run.log.places[request.place].name, since, *explain_open(run.log, request)

        headers = tr("Site"), tr("Time"), tr("Reason"), tr("Remedy")
        self.fill(run, headers, len(listed), cells)
        places = [request.place for request in listed]
        if self.viewer.selected_place in places:
            self.sheet.selectRow(places.index(self.viewer.selected_place))
        else:
            self.sheet.clearSelection()

    def open_row(self, index: QModelIndex) -> None:
        if self._run:
            request = _listed(self._run)[index.row()]
            self.viewer.clock.pause()
            self.viewer.clock.seek(request.raised_min)  # when something can still be done about it
            self.viewer.select_place(request.place)


def _listed(run: Run) -> list[Request]:
    return [*run.missed, *run.awaiting]


class ActionList(_List):
    def __init__(self, viewer: Viewer) -> None:
        hint = tr(
            "You have not intervened. Stop the clock, then right-click the map or use Intervene. "
            "Everything before that time stays as it was."
        )
        super().__init__(viewer, hint)
        self.remove_button = button(tr("Remove the selected action"), self._remove, "link")
        self.rows.addLayout(row(None, self.remove_button, margin=2))
        self.sheet.selectionModel().selectionChanged.connect(self._show_button)
        viewer.status_changed.connect(self._show_button)

    def draw(self, run: Run) -> None:
        def cells(number: int) -> tuple[str, str]:
            answer = run.answers.get(number)
            unanswered = tr("Left out: the day is over by then") if run.log.complete else "…"
            at = dates.moment(run.scenario, run.scenario.actions[number].at_min)
            return at, describe(run.log, answer) if answer else unanswered

        self.fill(run, (tr("Time"), tr("Action")), len(run.scenario.actions), cells)
        self._show_button()

    def open_row(self, index: QModelIndex) -> None:
        if self._run and (answer := self._run.answers.get(index.row())):
            self.viewer.go_to(answer)

    def _show_button(self) -> None:
        is_current = self._run is not None and self._run.asked is self.viewer.scenario
        self.remove_button.setVisible(bool(self._run and self._run.scenario.actions))
        self.remove_button.setEnabled(is_current and self.sheet.selectionModel().hasSelection())

    def _remove(self) -> None:
        scenario = without_action(self.viewer.scenario, self.sheet.currentIndex().row())
        self.viewer.document.apply(scenario, tr("Remove an action"))
