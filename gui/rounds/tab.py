"""The tab of a scenario that has rounds. While it is in front, the map shows them."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from ...core.model.amounts import assumed_streams
from ...core.model.generate import all_points
from ...core.model.rounds import Round, Schedule
from ...core.model.scenario import Scenario
from ...core.model.weekdays import WEEKDAYS
from ...core.text import tr
from ...maps.page.rounds import ColourBy, by_groups, colour_numbers, colouring, site_groups
from ..kit.controls import Choice
from ..kit.messages import failure_text
from ..kit.tasks import Task
from ..kit.widgets import (
    ElidedLabel,
    action_button,
    button,
    column,
    holding,
    plain_menu_text,
    plain_tip,
    row,
    with_role,
)
from ..viewer.worker import Step
from ..window.commands import Commands
from .calendar import RoundsCalendar
from .change import Chosen, first_few
from .crews import streams_of
from .current import CurrentRounds
from .selection import SiteSelection
from .worker import examine_rounds, week_in_words

if TYPE_CHECKING:
    from ...core.rounds.assess import Assessment
    from ...core.rounds.rules import Faults


class RoundsTab(QWidget):
    coloured = Signal(object)
    """What the map should show, or None for the day."""
    replan_wanted = Signal(object)
    """For these `Chosen` sites."""
    lock_wanted = Signal(object, bool)
    """The numbers of some rounds, and whether they are to be locked."""

    def __init__(self, current: CurrentRounds, sites: SiteSelection, commands: Commands) -> None:
        super().__init__()
        self._current, self._task = current, Task(self)
        self._scenario: Scenario | None = None
        self.assessment: Assessment | None = None
        self.sites = sites
        self._groups: dict[str, dict[str, list[str]]] = {}
        self._at_fault = Chosen(())
        self.colour_by = Choice({"day": ""})
        self.stream = Choice({None: ""})
        self.stream.setAccessibleName(tr("Stream"))
        self.stream.setMinimumContentsLength(8)
        self.stream.hide()
        self.summary, self.calendar = ElidedLabel("muted"), RoundsCalendar()
        self.calendar.setIconSize(QSize(12, 12))
        self.select_menu = QMenu(self)
        self.select_menu.aboutToShow.connect(self._fill_select_menu)
        self.select_button = QPushButton(tr("Select sites"))
        self.select_button.setMenu(self.select_menu)
        self.lock_button = button("", self._toggle_lock)
        self.faults = ElidedLabel("bad")
        self.replan_button = button(tr("Replan these sites…"), self._replan)
        self._lay_out(commands)
        sites.changed.connect(self._colour_map)
        self.colour_by.chosen.connect(self._show_rounds)
        self.stream.chosen.connect(self.calendar.clearSelection)
        self.stream.chosen.connect(self._show_rounds)
        self.calendar.itemSelectionChanged.connect(self._colour_map)
        current.changed.connect(self._follow)
        current.advanced.connect(self._advance)
        current.failed.connect(self._fail)
        commands.deselect.triggered.connect(self.calendar.clearSelection)

    @property
    def rounds_on_map(self) -> list[Round]:
        if not (self.isVisible() and self._scenario and (schedule := self._scenario.schedule)):
            return []
        return [schedule.rounds[i] for i in self.calendar.chosen_rounds or self._shown(schedule)]

    def in_view(self) -> Chosen:
        """Return the sites of the chosen rounds, or else of all, with their one stream and day."""
        scenario = self._current.scenario
        assert scenario
        assert scenario.schedule
        rounds = self.rounds_on_map or scenario.schedule.rounds
        called = {call.point for round_ in rounds for call in round_.calls}
        sites = [point.id for point in all_points(scenario) if point.id in called]
        streams = {stream for round_ in rounds for stream in streams_of(round_)}
        stream = streams.pop() if len(streams) == 1 else None
        days = {round_.day for round_ in rounds} if self.calendar.chosen_rounds else set()
        if len({day % 7 for day in days}) != 1:
            return Chosen(sites, stream)
        is_weekly = len(days) == scenario.schedule.weeks
        return Chosen(sites, stream, WEEKDAYS[min(days) % 7] if is_weekly else min(days))

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # as when the window is minimized
            self.coloured.emit(None)

    def _lay_out(self, commands: Commands) -> None:
        tools = row(self.colour_by, self.stream, self.summary, self.select_button)
        tools.setStretchFactor(self.summary, 1)
        for each in (action_button(commands.change_sites), self.lock_button):
            tools.addWidget(each)
        tools.addWidget(action_button(commands.alternatives))
        alarm = row(self.faults, self.replan_button)
        alarm.setStretch(0, 1)
        self._alarm = holding(alarm)
        self._alarm.hide()
        self.setLayout(column(tools, self._alarm, self.calendar, spacing=4, margin=4))

    def _fill_select_menu(self) -> None:
        menu = self.select_menu
        menu.clear()
        menu.addAction(tr("Draw round them on the map (Shift and drag)"), self.sites.start_drawing)
        if self.calendar.chosen_rounds:
            own = partial(self.sites.choose, self.in_view().sites)
            menu.addAction(tr("Those of the selected rounds"), own)
        menu.addSeparator()
        for name, groups in self._groups.items():
            values = menu.addMenu(plain_menu_text(name))
            for value, ids in groups.items():
                text = f"{plain_menu_text(value)} ({len(ids):,})"
                values.addAction(text, partial(self.sites.choose, ids))

    def _are_locked(self) -> bool:
        return bool(self.calendar.chosen_rounds) and all(r.locked for r in self.rounds_on_map)

    def _toggle_lock(self) -> None:
        self.lock_wanted.emit(self.calendar.chosen_rounds, not self._are_locked())

    def _replan(self) -> None:
        self.replan_wanted.emit(self._at_fault)

    def _follow(self) -> None:
        if not self.isVisible():
            return
        scenario = self._current.scenario
        if scenario is None or scenario is not self._scenario:
            self._scenario, self.assessment = scenario, None
            self._task.cancel()
            self._alarm.hide()
            self._offer_colours()
            with_role(self.summary, "muted").setText(tr("Working out the hours…"))
        if scenario is None:
            self.calendar.clearContents()
            self.coloured.emit(None)
            self._current.want()
        elif self.assessment is None:
            self._task.start(lambda _: examine_rounds(scenario), self._take, failed=self._fail)
        self._show_rounds()

    def _offer_colours(self) -> None:
        self._groups = site_groups(self._scenario.points) if self._scenario else {}
        names: dict[object, str] = {"day": tr("Colour by day"), "round": tr("Colour by round")}
        names |= {(name,): tr("Colour by {column}", column=name) for name in self._groups}
        self.colour_by.offer(names, self.colour_by.value)

    @property
    def _rounds_by(self) -> ColourBy:
        """Return what the rounds are coloured by. The sites may go by a column instead."""
        return "day" if self.colour_by.value == "day" else "round"

    def _take(self, examined: "tuple[Assessment, Faults]") -> None:
        assert self._scenario
        assessment, faults = examined
        self._at_fault = Chosen(faults.sites, faults.stream)
        self.faults.setText(" ".join(faults.texts))
        self.faults.setToolTip(plain_tip("\n".join(first_few(faults.texts))))
        self.replan_button.setVisible(bool(faults.sites))
        self._alarm.setVisible(bool(faults.texts))
        self.assessment, text = assessment, week_in_words(self._scenario, assessment)
        is_assumed = assumed_streams(self._scenario)
        self.summary.setText(tr("{week} Tonnes are assumed.", week=text) if is_assumed else text)
        self._show_rounds()

    def _advance(self, step: Step) -> None:
        self.summary.setText(
            tr("Putting the register's rounds in order… {done:.0%}", done=step.done)
        )

    def _fail(self, error: Exception) -> None:
        with_role(self.summary, "bad").setText(failure_text(error))

    def _show_rounds(self) -> None:
        if self._scenario and (schedule := self._scenario.schedule):
            self._offer_streams(self._scenario, schedule)
            figures = self.assessment.rounds if self.assessment else None
            self.calendar.blockSignals(True)  # until each cell is of the new rounds
            tints = colour_numbers(schedule, self._rounds_by)
            self.calendar.show_rounds(self._scenario, figures, tints, self._shown(schedule))
            self.calendar.blockSignals(False)
            self._colour_map()

    def _offer_streams(self, scenario: Scenario, schedule: Schedule) -> None:
        """Offer one stream at a time where they have rounds of their own, whose colours mix."""
        taken = {streams_of(round_) for round_ in schedule.rounds}
        names: dict[str | None, str] = {None: tr("All streams")}
        if len(taken) > 1:
            names |= {s.id: tr(s.label) for s in scenario.streams if any(s.id in t for t in taken)}
        self.stream.offer(names, self.stream.value)
        self.stream.setVisible(len(names) > 1)

    def _shown(self, schedule: Schedule) -> list[int]:
        stream = self.stream.value
        return [i for i, r in enumerate(schedule.rounds) if stream in (None, *streams_of(r))]

    def _colour_map(self) -> None:
        self.lock_button.setEnabled(bool(self.calendar.chosen_rounds))
        self.lock_button.setText(tr("Unlock rounds") if self._are_locked() else tr("Lock rounds"))
        if self.isVisible() and self._scenario and (schedule := self._scenario.schedule):
            chosen = self.calendar.chosen_rounds
            shown = chosen or self._shown(schedule)
            coloured = colouring(schedule, self._rounds_by, shown, chosen)
            if isinstance(self.colour_by.value, tuple):
                coloured = by_groups(coloured, self._groups[self.colour_by.value[0]])
            self.coloured.emit(
                coloured | {"chosen": self.sites.ids, "lasso": self.sites.is_drawing}
            )
