"""The commands about fixed rounds, and when each applies."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from ...api.rounds import has_rounds, without_rounds
from ...core.model.choices import traits_of
from ...core.text import tr
from ..viewer.viewer import Viewer
from ..window.commands import Commands
from .current import CurrentRounds
from .tab import RoundsTab


class RoundsCommands(QObject):
    planned = Signal()

    def __init__(
        self,
        window: QWidget,
        viewer: Viewer,
        commands: Commands,
        current: CurrentRounds,
        tab: RoundsTab,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._viewer = viewer
        self._commands = commands
        self._current = current
        self._tab = tab
        commands.plan_rounds.triggered.connect(self._plan)
        commands.move_site.triggered.connect(self._move)
        commands.remove_rounds.triggered.connect(self._remove)
        current.changed.connect(self._enable)
        viewer.selected.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        commands = self._commands
        thing = self._viewer.selection
        known = self._current.scenario
        point = thing.id if thing and thing.kind == "point" else None
        if point and traits_of(self._viewer.scenario.policy).drives_rounds:
            self._current.want()
        rounds = known.schedule.rounds if point and known and known.schedule else ()
        commands.move_site.setEnabled(any(c.point == point for r in rounds for c in r.calls))
        commands.move_site.setVisible(has_rounds(self._viewer.scenario))
        commands.remove_rounds.setVisible(self._viewer.scenario.schedule is not None)

    def _plan(self) -> None:
        from .plan import PlanForm

        self._viewer.hold(True)  # the search is timed, and would lose half its time to a run
        form = PlanForm(self._window, self._viewer.document)
        form.finished.connect(lambda: self._viewer.hold(False))
        form.accepted.connect(self.planned)
        form.open()

    def _move(self) -> None:
        from .move import MoveSiteForm

        if (thing := self._viewer.selection) and (scenario := self._current.scenario):
            self._viewer.clock.pause()
            shown = self._tab.rounds_on_map
            MoveSiteForm(self._window, self._viewer.document, scenario, thing.id, shown).open()

    def _remove(self) -> None:
        scenario = without_rounds(self._viewer.scenario)
        self._viewer.document.apply(scenario, tr("Remove the rounds"))
