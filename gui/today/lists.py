"""Under the timeline of a real day: its crews, and beside them its stops, levels and journal."""

from collections.abc import Callable, Hashable, Sequence
from datetime import timedelta
from typing import Generic, TypeVar

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QLineEdit, QSplitter, QTabWidget, QWidget

from ...core.text import tr, translatable
from ...dispatch.day_plan import Level
from ...dispatch.entries import Entry
from ..kit.controls import Choice
from ..kit.sheet import Sheet
from ..kit.widgets import button, column, label, row
from ..panels.decisions import Decisions
from ..panels.gantt import Gantt
from . import words
from .board import Board, CrewRow, StopRow
from .desk import Desk
from .forms import MarkForm

Row = TypeVar("Row")

_A_MINUTE = timedelta(minutes=1)
_CREW_NOTES = {
    "absent": translatable("off duty"),
    "silent": translatable("no word"),
    "late": translatable("late"),
}
_FILTERS = {
    "all": translatable("All stops"),
    "to_do": translatable("To do"),
    "done": translatable("Done"),
    "unmarked": translatable("Not marked"),
    "left": translatable("On no route"),
    "blocked": translatable("Blocked"),
}

_ALERTS = {
    "at_risk": translatable("At risk"),
    "carried": translatable("Carried over"),
    "stale_sensor": translatable("Silent sensors"),
    "stuck_sensor": translatable("Stuck sensors"),
}


class _DayList(QWidget, Generic[Row]):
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


class CrewList(_DayList[CrewRow]):
    def __init__(self, desk: Desk) -> None:
        headers = tr("Crew"), tr("Done"), tr("To do"), tr("Home at"), ""
        super().__init__(desk, headers, tr("No crew has work on this day."))
        self.sheet.setSelectionMode(Sheet.SelectionMode.SingleSelection)
        desk.viewer.selected.connect(self._follow_selection)

    def rows_of(self, board: Board) -> Sequence[CrewRow]:
        return board.crews

    def cells_of(self, board: Board, line: CrewRow) -> Sequence[str]:
        plan = board.plan
        kinds = {alert.kind for alert in plan.alerts if alert.truck == line.truck}
        kinds = {"absent"} if "absent" in kinds else kinds
        notes = [tr(note) for kind, note in _CREW_NOTES.items() if kind in kinds]
        if line.finish and line.shift_end and line.finish - line.shift_end >= _A_MINUTE:
            notes.append(tr("shift ends {time}", time=words.time_of_day(line.shift_end)))
        if plan.needs_issuing:
            notes += [words.change_in_short(c) for c in plan.changes if c.truck == line.truck]
        return (
            board.truck_name(line.truck),
            f"{line.done:,}",
            f"{line.to_do:,}",
            words.time_of_day(line.finish),
            " · ".join(notes),
        )

    def key_of(self, line: CrewRow) -> Hashable:
        return line.truck

    def open_row(self, line: CrewRow) -> None:
        self.desk.select_truck(line.truck)

    def _follow_selection(self) -> None:
        self.choose(lambda line: line.truck == self.desk.selected_truck)


class StopList(_DayList[StopRow]):
    """The stops of the selected crew, or else of all."""

    def __init__(self, desk: Desk) -> None:
        headers = tr("Time"), tr("Crew"), tr("Stop"), tr("kg"), tr("State")
        super().__init__(desk, headers, tr("No stop matches."))
        self._truck: str | None = None
        self.filter = Choice({key: tr(text) for key, text in _FILTERS.items()})
        self.filter.setMinimumContentsLength(10)
        self.filter.setAccessibleName(tr("Show"))
        self.filter.chosen.connect(self.refresh)
        self.search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self.search.textChanged.connect(self.refresh)
        self.all_crews = button(tr("All crews"), lambda: desk.viewer.select(None), "link")
        self.all_crews.hide()
        self.done = button(tr("Done"), self._mark_done)
        self.blocked = button(tr("Blocked…"), self._mark_blocked)
        self.take_back = button(tr("Take back"), self._take_back)
        buttons = self.done, self.blocked, self.take_back
        tools = row(self.filter, self.search, self.all_crews, None, *buttons, margin=4)
        self.body.insertLayout(0, tools)
        self.sheet.selectionModel().selectionChanged.connect(self._enable)
        desk.viewer.selected.connect(self._follow_selection)
        self._enable()

    def show_only(self, wanted: str) -> None:
        """Show all crews' stops of one of the filter's kinds."""
        self.desk.viewer.select(None)
        self.search.clear()
        self.filter.show_value(wanted)
        self.refresh()

    def rows_of(self, board: Board) -> Sequence[StopRow]:
        wanted, typed = self.filter.value, self.search.text().strip().casefold()
        rows = [line for line in board.stops if self._truck in (None, line.truck)]
        if wanted != "all":
            rows = [line for line in rows if line.state == wanted]
        return [line for line in rows if _matches(board, line.place, typed)]

    def cells_of(self, board: Board, line: StopRow) -> Sequence[str]:
        name = board.place_name(line.place)
        return (
            words.time_of_day(line.at),
            board.truck_name(line.truck),
            tr("Unload at {station}", station=name) if line.is_station else name,
            "" if line.kg is None else f"{abs(line.kg):,.0f}",
            words.state(board, line),
        )

    def key_of(self, line: StopRow) -> Hashable:
        # A crew calls at its station many times, and only the time tells those apart.
        return line.place, line.state, line.truck, line.at if line.is_station else None

    def open_row(self, line: StopRow) -> None:
        self.desk.select_place(line.place, self._truck)

    def refresh(self) -> None:
        super().refresh()
        self._enable()

    def _follow_selection(self) -> None:
        if self.desk.selected_truck != self._truck:
            self._truck = self.desk.selected_truck
            self.all_crews.setVisible(self._truck is not None)
            self.refresh()
            self._scroll_to(lambda line: line.state == "to_do")
        thing = self.desk.viewer.selection
        is_place = thing is not None and thing.kind != "truck"
        if thing and is_place and all(line.place != thing.id for line in self.chosen):
            self.choose(
                lambda line: line.place == thing.id and line.is_open and not line.is_station
            )
            self._scroll_to(lambda line: line.place == thing.id)

    def _scroll_to(self, is_wanted: Callable[[StopRow], bool]) -> None:
        for number, line in enumerate(self.rows):
            if is_wanted(line):
                index = self.sheet.model().index(number, 0)
                self.sheet.scrollTo(index, Sheet.ScrollHint.PositionAtCenter)
                return

    @property
    def _waiting(self) -> list[StopRow]:
        return [line for line in self.chosen if line.is_open]

    def _enable(self) -> None:
        self.done.setEnabled(bool(self._waiting))
        self.blocked.setEnabled(bool(self._waiting))
        self.take_back.setEnabled(len(self.chosen) > len(self._waiting))

    def _mark_done(self) -> None:
        if all(line.truck for line in self._waiting):
            self.desk.mark(self._waiting, is_blocked=False)
        else:
            MarkForm(self, self.desk, self._waiting, is_blocked=False).open()

    def _mark_blocked(self) -> None:
        MarkForm(self, self.desk, self._waiting, is_blocked=True).open()

    def _take_back(self) -> None:
        if board := self.desk.board:
            self.desk.take_back([e for line in self.chosen for e in board.entries_behind(line)])


class LevelList(_DayList[Level]):
    """Every bin, the fullest first."""

    def __init__(self, desk: Desk) -> None:
        headers = tr("Site"), tr("Stream"), tr("Full"), tr("Known from")
        super().__init__(desk, headers, tr("No site matches."))
        self.sheet.setSelectionMode(Sheet.SelectionMode.SingleSelection)
        self.search = QLineEdit(placeholderText=tr("Search sites"), clearButtonEnabled=True)
        self.search.textChanged.connect(self.refresh)
        self._kind: str | None = None
        self.all_sites = button(tr("All sites"), lambda: self.show_only(None), "link")
        self.all_sites.hide()
        self._about = label(role="heading")
        self.body.insertLayout(0, row(self.search, self._about, self.all_sites, None, margin=4))

    def show_only(self, kind: str | None) -> None:
        """Show the sites that the alerts of a kind name, or all."""
        self._kind = kind
        self._about.setText(tr(_ALERTS.get(kind, "")) if kind else "")
        self.all_sites.setVisible(kind is not None)
        self.search.clear()
        self.refresh()

    def rows_of(self, board: Board) -> Sequence[Level]:
        typed = self.search.text().strip().casefold()
        found = [level for level in board.plan.levels if _matches(board, level.point, typed)]
        if self._kind:
            named = board.sites_of(self._kind)
            found = [level for level in found if level.point in named]
        return sorted(found, key=lambda level: -level.fill)

    def cells_of(self, board: Board, line: Level) -> Sequence[str]:
        streams = {stream.id: stream.label for stream in board.plan.log.scenario.streams}
        if line.source == "sensor" and line.read_at:
            is_today = line.read_at.date() == board.plan.at.date()
            when = words.time_of_day if is_today else words.day_and_time
            source = tr("The sensor, at {time}", time=when(line.read_at))
        else:
            source = tr("An estimate")
        return board.place_name(line.point), tr(streams[line.stream]), f"{line.fill:.0%}", source

    def key_of(self, line: Level) -> Hashable:
        return line.point, line.stream

    def open_row(self, line: Level) -> None:
        self.desk.select_place(line.point)


class EntryList(_DayList[Entry]):
    """What crews and the dispatcher have told the journal, the newest first."""

    def __init__(self, desk: Desk) -> None:
        hint = tr("Marks, absences and interventions of this day will be listed here.")
        super().__init__(desk, (tr("Time"), tr("Crew"), tr("What happened")), hint)
        self.take_back = button(tr("Take back"), lambda: desk.take_back(self.chosen))
        self.body.insertLayout(0, row(None, self.take_back, margin=4))
        self.sheet.selectionModel().selectionChanged.connect(self._enable)

    def rows_of(self, board: Board) -> Sequence[Entry]:
        return board.told

    def cells_of(self, board: Board, line: Entry) -> Sequence[str]:
        truck = board.truck_name(getattr(line, "truck", None))
        return words.time_of_day(board.time_of(line.at)), truck, words.entry_in_words(board, line)

    def key_of(self, line: Entry) -> Hashable:
        return repr(line)

    def refresh(self) -> None:
        super().refresh()
        self._enable()

    def _enable(self) -> None:
        self.take_back.setEnabled(bool(self.chosen))


class TodayBottom(QSplitter):
    def __init__(self, desk: Desk) -> None:
        super().__init__(handleWidth=1)
        self.crews = CrewList(desk)
        self.stops = StopList(desk)
        self.levels = LevelList(desk)
        self.entries = EntryList(desk)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.crews, tr("Crews"))
        self.tabs.addTab(Gantt(desk.viewer), tr("Hours"))
        self.beside = QTabWidget()
        self.beside.addTab(self.stops, tr("Stops"))
        self.beside.addTab(self.levels, tr("Levels"))
        self.beside.addTab(self.entries, tr("Journal"))
        self.beside.addTab(Decisions(desk.viewer), tr("Decisions"))
        self.addWidget(self.tabs)
        self.addWidget(self.beside)
        self.setChildrenCollapsible(False)
        self.setSizes([470, 620])

    def show_stops(self, wanted: str) -> None:
        """List the stops in a state, or the sites that a kind of alert names."""
        page = self.stops if wanted in _FILTERS else self.levels
        self.beside.setCurrentWidget(page)
        page.show_only(wanted)

    def find_site(self) -> None:
        self.beside.setCurrentWidget(self.levels)
        self.levels.show_only(None)
        self.levels.search.setFocus()


def _matches(board: Board, place: str, typed: str) -> bool:
    return typed in board.place_name(place).casefold() or typed in place.casefold()
