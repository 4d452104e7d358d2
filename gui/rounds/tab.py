"""The tab of a scenario that has rounds. While it is in front, the map shows them."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from ...core.model.amounts import assumed_streams
from ...core.model.rounds import Round, Schedule
from ...core.model.scenario import Scenario
from ...core.text import tr
from ...maps.page.rounds import colour_numbers, colouring
from ..kit.controls import Choice
from ..kit.messages import failure_text
from ..kit.tasks import Task
from ..kit.widgets import ElidedLabel, action_button, column, row, with_role
from ..viewer.worker import Step
from ..window.commands import Commands
from .calendar import RoundsCalendar
from .crews import streams_of
from .current import CurrentRounds
from .worker import assess_rounds, week_in_words

if TYPE_CHECKING:
    from ...core.rounds.assess import Assessment


class RoundsTab(QWidget):
    coloured = Signal(object)
    """What the map should show, or None for the day."""

    def __init__(self, current: CurrentRounds, commands: Commands) -> None:
        super().__init__()
        self._current, self._task = current, Task(self)
        self._scenario: Scenario | None = None
        self.assessment: Assessment | None = None
        self.colour_by = Choice({"day": tr("Colour by day"), "round": tr("Colour by round")})
        self.stream = Choice({None: ""})
        self.stream.setAccessibleName(tr("Stream"))
        self.stream.setMinimumContentsLength(8)
        self.stream.hide()
        self.summary, self.calendar = ElidedLabel("muted"), RoundsCalendar()
        self.calendar.setIconSize(QSize(10, 10))
        tools = row(self.colour_by, self.stream, self.summary, action_button(commands.move_site))
        tools.setStretchFactor(self.summary, 1)
        self.setLayout(column(tools, self.calendar, spacing=4, margin=4))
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

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # as when the window is minimized
            self.coloured.emit(None)

    def _follow(self) -> None:
        if not self.isVisible():
            return
        scenario = self._current.scenario
        if scenario is None or scenario is not self._scenario:
            self._scenario, self.assessment = scenario, None
            self._task.cancel()
            with_role(self.summary, "muted").setText(tr("Working out the hours…"))
        if scenario is None:
            self.calendar.clearContents()
            self._current.want()
        elif self.assessment is None:
            self._task.start(lambda _: assess_rounds(scenario), self._take, failed=self._fail)
        self._show_rounds()

    def _take(self, assessment: "Assessment") -> None:
        assert self._scenario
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
            tints = colour_numbers(schedule, self.colour_by.value)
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
        if self.isVisible() and self._scenario and (schedule := self._scenario.schedule):
            chosen = self.calendar.chosen_rounds
            shown = chosen or self._shown(schedule)
            self.coloured.emit(colouring(schedule, self.colour_by.value, shown, chosen))
