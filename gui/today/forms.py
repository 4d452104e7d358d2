"""The dispatcher's short questions: who is absent, what became of a stop, and which journal."""

from collections.abc import Sequence
from pathlib import Path
from zoneinfo import available_timezones

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from ...api.journal import LONGEST_REASON, Status, open_journal
from ...core.errors import InputError
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..kit.controls import Choice, side_button
from ..kit.form import Form
from ..kit.questions import file_to_save
from ..kit.widgets import holding, row
from . import words
from .board import Board, BoardStop
from .desk import Desk


def _crews(board: Board) -> dict[str, str]:
    """Name the trucks, those with work first."""
    busy = {crew.truck: board.truck_name(crew.truck) for crew in board.crews if crew.to_do}
    return busy | board.truck_names


class AbsentForm(Form):
    def __init__(self, parent: QWidget, desk: Desk) -> None:
        assert desk.board
        self._desk = desk
        self._day = desk.board.plan.day
        intro = tr(
            "It does no more work on {day}, and its stops are shared out.",
            day=words.day_name(self._day),
        )
        super().__init__(parent, tr("A truck is absent"), intro, tr("Share its work out"))
        self.truck = Choice(_crews(desk.board), desk.selected_truck)
        self.add_row(tr("Truck"), self.truck)

    def act(self) -> None:
        self._desk.say_absent(self.truck.value, self._day)


class MarkForm(Form):
    """Marks stops for a crew that cannot do so itself."""

    def __init__(
        self, parent: QWidget, desk: Desk, rows: Sequence[BoardStop], status: Status
    ) -> None:
        assert desk.board
        self._desk = desk
        self._rows = rows
        self._status = status
        is_blocked = status == "blocked"
        title = tr("Mark as blocked") if is_blocked else tr("Mark as done")
        names = words.some_names(desk.board, [each.place for each in rows])
        super().__init__(parent, title, names, tr("Mark"))
        self.reason = QLineEdit(maxLength=LONGEST_REASON)
        self.reason.setPlaceholderText(tr("A parked car, a locked gate…"))
        streams = {stream for each in rows if not each.is_station for stream in each.streams}
        crews: dict[str | None, str] = {
            truck: name
            for truck, name in _crews(desk.board).items()
            if desk.board.can_carry(truck, streams)
        }
        planned = {each.truck for each in rows}
        if not crews or (len(planned) > 1 and None not in planned):
            crews = {None: tr("As planned")} | crews
        self.truck = Choice(crews, rows[0].truck if len(planned) == 1 else None)
        if is_blocked:
            self.add_row(tr("Reason"), self.reason)
        self.add_row(tr("Crew"), self.truck)

    def act(self) -> None:
        rows = [each._replace(truck=self.truck.value or each.truck) for each in self._rows]
        self._desk.mark(rows, self._status, self.reason.text().strip())


class JournalForm(Form):
    opened = Signal(object)
    """The `Journal`, which the listener then owns."""

    def __init__(self, parent: QWidget, scenario: Scenario, path: Path) -> None:
        intro = tr(
            "The journal is the file that keeps all readings, marks and issued plans. Open one, "
            "or give a new name to begin one. Keep it on this computer's own disk."
        )
        super().__init__(parent, tr("Journal"), intro, tr("Use this journal"))
        self._scenario = scenario
        self.path = QLineEdit(str(path))
        self.path.setAccessibleName(tr("File"))
        zones: dict[str | None, str] = {None: tr("The journal's own, or else the city's")}
        self.zone = Choice(zones | {zone: zone for zone in sorted(available_timezones())})
        browse = side_button(tr("Choose…"), self._browse)
        self.add_row(tr("File"), holding(row(self.path, browse)))
        self.add_row(tr("Time zone"), self.zone)

    def act(self) -> None:
        path = Path(self.path.text().strip()).expanduser()
        if not path.is_absolute():
            raise InputError(tr("Give the file's whole path, or choose it."))
        self.opened.emit(open_journal(self._scenario, path, self.zone.value))

    def _browse(self) -> None:
        suggestion = Path(self.path.text().strip())
        if path := file_to_save(self, suggestion, tr("Journal"), tr("Journals"), replaces=False):
            self.path.setText(str(path))
