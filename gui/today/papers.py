"""The crews' papers for what is still to do, and the day's other exports."""

from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from ...api.exports import FORMATS, Format, export
from ...core.files import require_writable
from ...core.text import tr
from ..kit.controls import Choice
from ..kit.form import Form
from ..kit.notices import Notices
from ..kit.questions import file_to_save
from ..kit.tasks import Job
from ..kit.waiting import wait_for
from ..window.export import file_kinds, file_name, offer_to_open
from .board import Board
from .desk import Desk

_OF_A_DAY = {each.what: each for each in FORMATS if each.subject in ("papers", "run")}


class Papers(QObject):
    """A plan is issued before its papers are made, so the journal knows what the crews hold."""

    def __init__(self, desk: Desk, notices: Notices, window: QWidget) -> None:
        super().__init__(window)
        self._desk = desk
        self._notices = notices
        self._window = window

    def print_sheets(self) -> None:
        if board := self._desk.board:
            self.write(board, _OF_A_DAY["sheets"], ".pdf", None)

    def choose(self) -> None:
        if board := self._desk.board:
            PapersForm(self._window, self, board, self._desk.selected_truck).open()

    def write(self, board: Board, chosen: Format, suffix: str, truck: str | None) -> None:
        desk, plan = self._desk, board.plan
        parts = desk.scenario.name, chosen.what, truck or "", f"{plan.at:%Y-%m-%d %H%M}"
        suggestion = file_name(*parts, suffix=suffix)
        path = file_to_save(self._window, suggestion, tr(chosen.label), suffix[1:].upper())
        is_for_crews = chosen.subject == "papers"
        if path is None or not self._is_writable(path, tr(chosen.label)):
            return
        if is_for_crews and not desk.issue(plan):
            return
        live = desk.live if is_for_crews else None

        def work(job: Job) -> list[str]:
            links = live.crews() if live else ()
            return export(plan, path, chosen.what, truck=truck, links=links, cancel=job.cancel)

        notes = wait_for(self._window, tr(chosen.label), work, can_cancel=True)
        if notes is not None:
            offer_to_open(self._notices, Path(path), notes)

    def _is_writable(self, path: Path, title: str) -> bool:
        """Tell the user if not, so that no plan is issued whose papers cannot be made."""

        def check(_: Job) -> bool:
            require_writable(path)
            return True

        return bool(wait_for(self._window, title, check))


class PapersForm(Form):
    def __init__(self, parent: QWidget, papers: Papers, board: Board, truck: str | None) -> None:
        intro = tr("It shows what is still to do. Making the drivers' papers also issues the plan.")
        super().__init__(parent, tr("Export"), intro, tr("Export…"))
        self._papers = papers
        self._board = board
        self.what = Choice({what: tr(each.label) for what, each in _OF_A_DAY.items()}, "sheets")
        self.suffix = Choice({})
        trucks: dict[str | None, str] = {None: tr("All trucks")}
        trucks |= {route.truck: board.truck_name(route.truck) for route in board.plan.routes}
        self.truck = Choice(trucks, truck)
        self.add_row(tr("What"), self.what)
        self.add_row(tr("Format"), self.suffix)
        self.add_row(tr("Trucks"), self.truck)
        self.what.chosen.connect(self._offer_formats)
        self._offer_formats()

    def act(self) -> None:
        chosen = _OF_A_DAY[self.what.value]
        self._papers.write(self._board, chosen, self.suffix.value, self.truck.value)

    def _offer_formats(self) -> None:
        self.suffix.offer(file_kinds(_OF_A_DAY[self.what.value]))
