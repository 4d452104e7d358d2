"""What the window says over the map about its work: compiling, a failure, or an example."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt

from ...core.errors import InputError
from ...core.model.scenario import Scenario, load_scenario
from ...core.text import tr
from ..editing.editor import Editor
from ..kit.messages import failure_text, show_failure
from ..kit.notices import Notices
from ..viewer.viewer import Viewer

_EXAMPLE = "example"


class StatusNotices(QObject):
    def __init__(self, viewer: Viewer, notices: Notices, editor: Editor) -> None:
        super().__init__(notices)
        self._viewer, self._notices = viewer, notices
        self._editor = editor
        viewer.status_changed.connect(self._show_status)
        viewer.document.changed.connect(self._end_introduction)
        editor.actions.assumptions.triggered.connect(self._end_introduction)
        viewer.clock.steered.connect(self._follow_clock)
        # Queued, since the change that follows an opening would dismiss it.
        viewer.document.opened.connect(self._introduce, Qt.ConnectionType.QueuedConnection)
        self._introduce()

    def _introduce(self) -> None:
        """Say what is not real in an example, where the map does not show it."""
        scenario, editor = self._viewer.scenario, self._editor
        remedies: dict[str, Callable[[], object]]
        if _is_example(scenario, "xiangzhou-fitted", "Xiangzhou, fitted"):
            text = tr(
                "In this example the size of the district, the waste, the bins and the number of "
                "trucks are fitted, so that the day costs about what the paper reports."
            )
            other = partial(editor.files.open_example, "xiangzhou")
            remedies = {tr("Open it with nothing fitted"): other}
        elif _is_example(scenario, "helsinki-rounds", "Helsinki, rounds"):
            text = tr(
                "The streets and the sites are Helsinki's. The bins, waste, trucks, shifts, depot "
                "and stations are assumed, and the rounds are planned for them."
            )
            remedies = {tr("What is assumed"): editor.actions.assumptions.trigger}
        else:
            return
        remedies[tr("Dismiss")] = self._end_introduction
        self._notices.post(_EXAMPLE, text, remedies)

    def _show_status(self) -> None:
        step, error = self._viewer.step, self._viewer.error
        if step and step.compiling:
            text = tr(
                "Preparing the route planner for this computer, which happens only once. "
                "Meanwhile, drag and zoom the map, or point at a site."
            )
            self._notices.show_progress("compiling", text, step.done)
        else:
            self._notices.withdraw("compiling")
        if error:
            self._show_error(error)
        else:
            self._notices.withdraw("error")

    def _show_error(self, error: Exception) -> None:
        history = self._viewer.document.undo_stack
        editor = self._editor
        text = tr("The day could not be simulated. {cause}", cause=failure_text(error))
        remedies: dict[str, Callable[[], object]]
        if isinstance(error, InputError):
            remedies = {tr("Settings…"): partial(editor.edit_settings, "days")}
        else:
            details = partial(show_failure, self._notices.window(), error)
            remedies = {tr("Try again"): self._viewer.rerun, tr("Details"): details}
        if history.canUndo():
            remedies[tr("Undo")] = history.undo
        self._notices.post("error", text, remedies, alert=True)

    def _follow_clock(self) -> None:
        clock = self._viewer.clock
        if clock.is_playing or clock.minute > clock.start_min or self._viewer.real_day:
            self._end_introduction()

    def _end_introduction(self) -> None:
        self._notices.withdraw(_EXAMPLE)


def _is_example(scenario: Scenario, name: str, title: str) -> bool:
    """The titles are compared first, so that a start need not read an example's roads."""
    return scenario.name == title and scenario == load_scenario(name)
