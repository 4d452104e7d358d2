"""The commands about fixed rounds, and when each applies."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from ...api.rounds import has_rounds, without_rounds
from ...api.shaping import with_locked
from ...core.errors import InputError
from ...core.model.choices import traits_of
from ...core.text import tr
from ..kit.notices import Notices
from ..viewer.viewer import Viewer
from ..window.commands import Commands
from .change import ChangeSitesForm, Chosen, Kind
from .current import CurrentRounds
from .tab import RoundsTab

_SITES = "selected sites"


class RoundsCommands(QObject):
    planned = Signal()

    def __init__(
        self,
        window: QWidget,
        viewer: Viewer,
        commands: Commands,
        current: CurrentRounds,
        tab: RoundsTab,
        notices: Notices,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._viewer = viewer
        self._commands = commands
        self._current = current
        self._tab = tab
        self._notices = notices
        commands.plan_rounds.triggered.connect(self._plan)
        commands.move_site.triggered.connect(self._move)
        commands.remove_rounds.triggered.connect(self._remove)
        commands.change_sites.triggered.connect(lambda: self._change(self._chosen(), "move"))
        commands.lock_sites.triggered.connect(self._lock_sites)
        commands.alternatives.triggered.connect(self._show_alternatives)
        commands.deselect.triggered.connect(tab.sites.clear)
        tab.replan_wanted.connect(lambda chosen: self._change(chosen, "replan"))
        tab.lock_wanted.connect(self._lock_rounds)
        tab.sites.changed.connect(self._enable)
        tab.calendar.itemSelectionChanged.connect(self._enable)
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
        if self._tab.sites.ids:
            self._current.want()
        commands.change_sites.setEnabled(known is not None)
        commands.lock_sites.setEnabled(known is not None)
        applies = has_rounds(self._viewer.scenario)
        for command in (commands.move_site, commands.change_sites, commands.lock_sites):
            command.setVisible(applies)
        commands.alternatives.setVisible(applies or bool(self._viewer.scenario.alternatives))
        self._offer_card()
        commands.remove_rounds.setVisible(self._viewer.scenario.schedule is not None)

    def _offer_card(self) -> None:
        """While sites are selected, say how many over the map, with what can be done."""
        sites, commands = self._tab.sites, self._commands
        if sites.is_drawing:
            text = tr("Drag round the sites. Hold Ctrl to add them to those selected.")
            self._notices.post(_SITES, text, {tr("Cancel"): sites.clear})
        elif sites.ids and self._current.scenario:
            remedies = {
                commands.change_sites.iconText(): commands.change_sites.trigger,
                commands.lock_sites.iconText(): commands.lock_sites.trigger,
                tr("Clear"): sites.clear,
            }
            self._notices.post(
                _SITES, tr("Sites selected: {count:,}", count=len(sites.ids)), remedies
            )
        else:
            self._notices.withdraw(_SITES)

    def _chosen(self) -> Chosen:
        """Return the many sites selected, or the one, or those of the rounds in view."""
        thing, in_view = self._viewer.selection, self._tab.in_view()
        if self._tab.sites.ids:
            return in_view._replace(sites=self._tab.sites.ids)
        if thing and thing.kind == "point":
            return in_view._replace(sites=[thing.id])
        return in_view

    def _change(self, chosen: Chosen, kind: Kind) -> None:
        if scenario := self._current.scenario:
            self._viewer.clock.pause()
            ChangeSitesForm(self._window, self._viewer.document, scenario, chosen, kind).open()

    def _lock_sites(self) -> None:
        from .lock import LockSitesForm

        if scenario := self._current.scenario:
            try:
                form = LockSitesForm(self._window, self._viewer.document, scenario, self._chosen())
            except InputError as error:
                self._notices.say(str(error))
            else:
                form.open()

    def _lock_rounds(self, numbers: set[int], locked: bool) -> None:
        if scenario := self._current.scenario:
            step = tr("Lock rounds") if locked else tr("Unlock rounds")
            self._viewer.document.apply(with_locked(scenario, numbers, locked), step)

    def _show_alternatives(self) -> None:
        from .alternatives import AlternativesDialog

        self._viewer.clock.pause()
        AlternativesDialog(self._window, self._viewer.document).open()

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
