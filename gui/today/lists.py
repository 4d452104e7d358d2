"""The lists of a real day's crews, levels and journal entries."""

from collections.abc import Hashable, Sequence
from datetime import timedelta

from PySide6.QtWidgets import QLineEdit

from ...core.text import tr, translatable
from ...dispatch.day_plan import Level
from ...dispatch.entries import Entry
from ..kit.sheet import Sheet
from ..kit.widgets import button, label, row
from . import words
from .board import Board, BoardCrew
from .day_list import DayList
from .desk import Desk

_A_MINUTE = timedelta(minutes=1)
_CREW_NOTES = {
    "absent": translatable("off duty"),
    "silent": translatable("no word"),
    "late": translatable("late"),
}
_ALERTS = {
    "at_risk": translatable("At risk"),
    "carried": translatable("Carried over"),
    "stale_sensor": translatable("Silent sensors"),
    "stuck_sensor": translatable("Stuck sensors"),
}


class CrewList(DayList[BoardCrew]):
    def __init__(self, desk: Desk) -> None:
        headers = tr("Crew"), tr("Done"), tr("To do"), tr("Home at"), ""
        super().__init__(desk, headers, tr("No crew has a route."))
        self.sheet.setSelectionMode(Sheet.SelectionMode.SingleSelection)
        desk.viewer.selected.connect(self._follow_selection)

    def rows_of(self, board: Board) -> Sequence[BoardCrew]:
        return board.crews

    def cells_of(self, board: Board, line: BoardCrew) -> Sequence[str]:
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

    def key_of(self, line: BoardCrew) -> Hashable:
        return line.truck

    def open_row(self, line: BoardCrew) -> None:
        self.desk.select_truck(line.truck)

    def _follow_selection(self) -> None:
        self.choose(lambda line: line.truck == self.desk.selected_truck)


class LevelList(DayList[Level]):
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
        typed = self.search.text()
        found = [level for level in board.plan.levels if board.is_named(level.point, typed)]
        if self._kind == "at_risk":
            bins = {(site, stream) for site, streams in board.at_risk for stream in streams}
            found = [level for level in found if (level.point, level.stream) in bins]
        elif self._kind:
            named = board.sites_of(self._kind)
            found = [level for level in found if level.point in named]
        return sorted(found, key=lambda level: -level.fill)

    def cells_of(self, board: Board, line: Level) -> Sequence[str]:
        streams = board.stream_names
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


class EntryList(DayList[Entry]):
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
