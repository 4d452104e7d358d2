"""The list of a real day's stops, in which the dispatcher can mark them."""

from collections.abc import Callable, Hashable, Sequence

from PySide6.QtWidgets import QLineEdit

from ...core.text import tr, translatable
from ..kit.controls import Choice
from ..kit.sheet import Sheet
from ..kit.widgets import button, row
from . import words
from .board import Board, BoardStop
from .day_list import DayList
from .desk import Desk
from .forms import MarkForm

STOP_FILTERS = {
    "all": translatable("All stops"),
    "to_do": translatable("To do"),
    "done": translatable("Done"),
    "unmarked": translatable("Not marked"),
    "left": translatable("On no route"),
    "blocked": translatable("Blocked"),
}
_STREAM_COLUMN = 3


class StopList(DayList[BoardStop]):
    """The stops of the selected crew, or else of all."""

    def __init__(self, desk: Desk) -> None:
        headers = tr("Time"), tr("Crew"), tr("Stop"), tr("Stream"), tr("kg"), tr("State")
        super().__init__(desk, headers, tr("No stop matches."))
        self._truck: str | None = None
        self.filter = Choice({key: tr(text) for key, text in STOP_FILTERS.items()})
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

    def rows_of(self, board: Board) -> Sequence[BoardStop]:
        wanted, typed = self.filter.value, self.search.text()
        rows = [line for line in board.stops if self._truck in (None, line.truck)]
        if wanted != "all":
            rows = [line for line in rows if line.state == wanted]
        return [line for line in rows if board.is_named(line.place, typed)]

    def cells_of(self, board: Board, line: BoardStop) -> Sequence[str]:
        name = board.place_name(line.place)
        return (
            words.time_of_day(line.at),
            board.truck_name(line.truck),
            tr("Unload at {station}", station=name) if line.is_station else name,
            words.stream_names(board, line.streams),
            "" if line.kg is None else f"{abs(line.kg):,.0f}",
            words.state(board, line),
        )

    def key_of(self, line: BoardStop) -> Hashable:
        # A crew calls at its station many times, and only the time tells those apart.
        return line.place, line.state, line.truck, line.at if line.is_station else line.streams

    def open_row(self, line: BoardStop) -> None:
        self.desk.select_place(line.place, self._truck)

    def refresh(self) -> None:
        super().refresh()
        if board := self.desk.board:
            self.sheet.setColumnHidden(_STREAM_COLUMN, len(board.stream_names) == 1)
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
            here = (line for line in self.rows if line.place == thing.id and not line.is_station)
            next_stop = next((line for line in here if line.is_open), None)
            self.choose(lambda line: line is next_stop)
            self._scroll_to(lambda line: line.place == thing.id)

    def _scroll_to(self, is_wanted: Callable[[BoardStop], bool]) -> None:
        for number, line in enumerate(self.rows):
            if is_wanted(line):
                index = self.sheet.model().index(number, 0)
                self.sheet.scrollTo(index, Sheet.ScrollHint.PositionAtCenter)
                return

    @property
    def _waiting(self) -> list[BoardStop]:
        return [line for line in self.chosen if line.is_open]

    def _enable(self) -> None:
        self.done.setEnabled(bool(self._waiting))
        self.blocked.setEnabled(bool(self._waiting))
        self.take_back.setEnabled(len(self.chosen) > len(self._waiting))

    def _mark_done(self) -> None:
        if all(line.truck for line in self._waiting):
            self.desk.mark(self._waiting, "done")
        else:
            MarkForm(self, self.desk, self._waiting, "done").open()

    def _mark_blocked(self) -> None:
        MarkForm(self, self.desk, self._waiting, "blocked").open()

    def _take_back(self) -> None:
        if board := self.desk.board:
            self.desk.take_back([e for line in self.chosen for e in board.entries_behind(line)])
