"""The Today view as a whole: entering and leaving it, and what each of its commands does."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from ...api.journal import Journal, Status, open_journal
from ...api.live import Live
from ...core.errors import InputError
from ...core.text import tr
from ..editing.drops import DropTarget, kind_of
from ..kit.messages import failure_text, show_failure
from ..kit.notices import Remedies
from ..kit.questions import keep_file_locks
from ..window.layout import Sides
from . import intake, journals
from .board import BoardStop
from .bottom import TodayBottom
from .commands import TodayCommands
from .desk import Desk
from .evening import EveningReport
from .forms import AbsentForm, JournalForm, MarkForm
from .intake import FileIntake
from .left import TodayLeft
from .links import LinksReport
from .papers import Papers
from .right import TodayRight
from .sensors import Devices, SensorsReport
from .service import Service

if TYPE_CHECKING:
    from ..window.main import MainWindow

_LISTS_SHARE = 0.38
_ERROR = "today's error"
_NEW_JOURNAL = "new journal"


class TodayView(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self._is_on = False
        self._own_journal: Path | None = None
        """Where to return to after a demonstration."""
        self._fault = ""
        self.desk = desk = Desk(window.viewer, window)
        self.commands = TodayCommands(window)
        self.intake = FileIntake(desk, window.notices, window)
        self.papers = Papers(desk, window.notices, window)
        self.service = Service(desk, window)
        self.devices = Devices(desk)
        self.left = TodayLeft(desk, window.commands, self.commands)
        self.bottom = TodayBottom(desk)
        self.right = TodayRight(desk, window.commands, self.commands, self._show_stops)
        self._sides = Sides(self.left, self.bottom, self.right)
        window.panels.add_sides(self._sides)
        bar = window.menuBar()
        menu = self.commands.menu(bar, window.commands)
        self._menu = bar.insertMenu(window.compare_menu.menuAction(), menu)
        self._menu.setVisible(False)
        self._drops = DropTarget(window, takes_several=True)
        window.removeEventFilter(self._drops)
        self._connect()

    def switch(self) -> None:
        if not self._is_on:
            self.enter()
        elif self.service.may_stop():
            self.leave()
        self._window.commands.today.setChecked(self._is_on)

    def enter(self, at: datetime | None = None) -> None:
        """Show the day of the scenario's journal. Where that cannot be opened, ask for another."""
        document = self._window.document
        path = journals.journal_path(document)
        self.desk.fixed_at = at
        if journals.known_journal(document) and not path.exists():
            fault = tr("{file} is no longer there. Find it, or begin it afresh.", file=path.name)
            self._ask_for_journal(fault)
            return
        try:
            journals.make_folder_for(path)
            self._use(open_journal(document.scenario, path))
        except InputError as error:
            self._ask_for_journal(str(error))

    def leave(self) -> None:
        self._own_journal = None
        self.desk.close()
        self.service.stop()
        if self._is_on:
            self._turn(on=False)
            self._window.viewer.follow(None)

    def shut_down(self) -> None:
        self.desk.close()
        if live := self.desk.live:
            self.desk.live = None
            live.stop()

    def _connect(self) -> None:
        window, desk = self._window, self.desk
        c = self.commands
        jobs: dict[QAction, Callable[[], object]] = {
            c.add_files: lambda: self._take_files(self.intake.choose()),
            c.issue: lambda: desk.board and desk.issue(desk.board.plan),
            c.papers: self.papers.print_sheets,
            c.evening: lambda: EveningReport(window, desk).open(),
            c.journal: self._ask_for_journal,
            c.live: self.service.ask_to_start,
            c.stop_live: self.service.ask_to_stop,
            c.let_through: lambda: self.service.let_through(c.let_through.isChecked()),
            c.links: lambda: LinksReport(window, desk).open(),
            c.sensors: lambda: SensorsReport(window, desk, self.devices).open(),
            c.demo: self.service.demonstrate,
            window.commands.absent: lambda: AbsentForm(window, desk).open(),
            window.commands.mark_done: partial(self._mark_selected, "done"),
            window.commands.mark_blocked: partial(self._mark_selected, "blocked"),
        }
        for command, job in jobs.items():
            command.triggered.connect(lambda _=False, job=job: job())
        self.devices.changed.connect(self._count_devices)
        desk.told.connect(partial(window.notices.withdraw, _NEW_JOURNAL))
        self.service.started.connect(self._take_live)
        self.service.stopping.connect(self._let_go_of_live)
        self._drops.dropped.connect(self._take_files)
        window.document.opened.connect(self.leave)
        for signal in (desk.changed, desk.status_changed, window.viewer.selected):
            signal.connect(self._enable)
        desk.status_changed.connect(self._show_fault)
        desk.polled.connect(self._show_fault)

    def _use(self, journal: Journal) -> None:
        journals.remember(self._window.document, journal.path)
        self._own_journal = journal.path
        self._show(journal)
        self._window.notices.withdraw(_NEW_JOURNAL)
        if journal.is_new:
            self._introduce(journal)

    def _show(self, journal: Journal) -> None:
        self.desk.open(journal)
        if not self._is_on:
            self._turn(on=True)

    def _turn(self, *, on: bool) -> None:
        window, commands = self._window, self._window.commands
        self._is_on = on
        keep_file_locks(on)
        window.editor.actions.edit_map.setChecked(False)
        window.bottom.tabs.setCurrentWidget(window.bottom.gantt)  # rounds would hold the map
        commands.today.setChecked(on)
        self._menu.setVisible(on)
        for command in commands.of_a_real_day:
            command.setVisible(on)
        for command in (*commands.of_a_simulation, window.editor.actions.edit_map):
            command.setVisible(not on)
        window.panels.show_sides(self._sides if on else None)
        window.panels.enlarge_lists(on, _LISTS_SHARE)
        if on:
            window.installEventFilter(self._drops)
        else:
            window.removeEventFilter(self._drops)
            for topic in (_ERROR, _NEW_JOURNAL, intake.TOPIC):
                window.notices.withdraw(topic)

    def _introduce(self, journal: Journal) -> None:
        text = tr(
            "A new journal, {file}, keeps all that happens, on the clocks of {zone}.",
            file=journal.path.name,
            zone=journal.zone.key,
        )
        notices = self._window.notices
        remedies: Remedies = {
            tr("Another…"): self._ask_for_journal,
            tr("Dismiss"): partial(notices.withdraw, _NEW_JOURNAL),
        }
        notices.post(_NEW_JOURNAL, text, remedies)

    def _ask_for_journal(self, fault: str = "") -> None:
        document = self._window.document
        form = JournalForm(self._window, document.scenario, journals.journal_path(document))
        form.opened.connect(self._use)
        if fault:
            form.show_fault(fault)
        form.open()

    def _take_live(self, live: Live) -> None:
        self.commands.let_through.setChecked(live.accept_changes)
        self.desk.live = live
        if live.is_demo:
            self._window.notices.withdraw(_NEW_JOURNAL)
            self._show(Journal(live.journal))
        self.desk.set_time(None)

    def _let_go_of_live(self) -> None:
        was_demo = self.desk.is_demo
        self.desk.live = None
        if not self.desk.is_open:
            return
        if not was_demo:
            self.desk.replan()
        elif self._own_journal:
            self.desk.close()
            self.enter()
        else:
            self.leave()

    def _take_files(self, paths: list[Path]) -> None:
        if any(journals.is_part_of(self.desk.journal.path, path) for path in paths):
            # Reading it as a file would give up its locks.
            self._window.notices.say(tr("That is the journal, which is open already."))
        elif len(paths) == 1 and kind_of(paths[0]) != "table":
            self._window.editor.take_file(paths[0])
        elif self.desk.is_demo:
            self._window.notices.say(tr("Stop the demonstration first. It keeps no files."))
        else:
            self.intake.add(paths)

    def _show_stops(self, wanted: str) -> None:
        self._window.commands.only_map.setChecked(False)
        self.bottom.show_stops(wanted)

    def _mark_selected(self, status: Status) -> None:
        """Mark the next stop at the selected site. A site that has none can be marked as well."""
        if site := self.desk.selected_site:
            stop = self.desk.selected_stop
            if stop is None or not stop.is_open:
                stop = BoardStop(site, "left")
            MarkForm(self._window, self.desk, [stop], status).open()

    def _enable(self) -> None:
        desk = self.desk
        c, shared = self.commands, self._window.commands
        plan = desk.board.plan if desk.board else None
        current = None if desk.is_outdated or desk.error else plan
        is_new = current is not None and current.needs_issuing
        c.issue.setEnabled(is_new)
        c.papers.setEnabled(current is not None and bool(current.routes))
        c.papers.setText(tr("Issue and print…") if is_new else tr("Print the sheets…"))
        c.papers.setIconText(c.papers.text())
        c.add_files.setEnabled(not desk.is_demo)
        c.evening.setEnabled(plan is not None)
        shared.absent.setEnabled(plan is not None)
        for command in (shared.mark_done, shared.mark_blocked):
            command.setEnabled(plan is not None and desk.selected_site is not None)
        for command in (c.live, c.demo):
            command.setVisible(desk.live is None)
        c.journal.setEnabled(desk.live is None)
        for command in (c.stop_live, c.let_through, c.links):
            command.setVisible(desk.live is not None)

    def _count_devices(self) -> None:
        count = len(self.devices.unknown)
        name = tr("Sensors")
        self.commands.sensors.setIconText(f"{name} ({count:,})" if count else name)

    def _show_fault(self) -> None:
        desk, notices = self.desk, self._window.notices
        error = desk.error
        fault = desk.live.status().plan_fault if desk.live else ""
        if error:
            fault = failure_text(error)
        if fault == self._fault:
            return
        self._fault = fault
        if not fault:
            notices.withdraw(_ERROR)
            return
        remedies: dict[str, Callable[[], object]] = {tr("Try again"): desk.replan}
        if error and not isinstance(error, InputError):
            remedies[tr("Details")] = partial(show_failure, self._window, error)
        text = tr("The day could not be planned. {cause}", cause=fault)
        notices.post(_ERROR, text, remedies, alert=True)
