"""The open scenario, its file and its history. Every change in the window goes through here."""

from collections.abc import Callable, Hashable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from ...core.model.scenario import Scenario
from ...core.text import tr
from .origins import with_true_origins

UNDO_STEPS = 200


class Document(QObject):
    changed = Signal()
    """`scenario` is another one: after an edit, an undo, a redo or an opening."""
    opened = Signal()
    """The history has started afresh. It comes just before `changed`."""
    status_changed = Signal()
    """`title`, `path` or `is_dirty` may have changed."""

    def __init__(self, scenario: Scenario, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.scenario = scenario
        self.path: Path | None = None
        self._saved: Scenario | None = scenario
        self._stamp: tuple[int, int] | None = None
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(UNDO_STEPS)
        self._gesture = 0

    @property
    def title(self) -> str:
        return self.path.name if self.path else tr(self.scenario.name) or tr("Untitled")

    @property
    def is_dirty(self) -> bool:
        return self.scenario is not self._saved

    @property
    def is_changed_on_disk(self) -> bool:
        """Tell whether something else has written the file since it was read or saved."""
        return _stamp_of(self.path) not in (None, self._stamp)

    def apply(
        self,
        scenario: Scenario,
        label: str,
        merge_key: Hashable = None,
        *,
        keeps_origins: bool = False,
    ) -> None:
        """Make `scenario` the current one, as a step that `label` names in the Edit menu.

        Changes in a row with the same `merge_key` are one step, until `end_gesture` is called.
        What changes counts as the user's own from then on, unless the step `keeps_origins`.
        """
        if scenario != self.scenario:
            scenario = scenario if keeps_origins else with_true_origins(self.scenario, scenario)
            key = None if merge_key is None else (merge_key, self._gesture)
            self.undo_stack.push(_Step(self._show, self.scenario, scenario, label, key))

    def end_gesture(self) -> None:
        """Let the next change be a step of its own, as when a slider is let go."""
        self._gesture += 1

    def open(self, scenario: Scenario, path: Path | None = None, *, dirty: bool = False) -> None:
        """Start on another scenario. It is `dirty` if neither a file nor an example holds it."""
        self.undo_stack.clear()
        self.scenario, self.path = scenario, path
        self._saved, self._stamp = None if dirty else scenario, _stamp_of(path)
        self.opened.emit()
        self._show(scenario)

    def mark_saved(self, scenario: Scenario, path: Path) -> None:
        """Note that `path` holds `scenario`, which edits made during the save may have outdated."""
        self._saved = scenario
        self.path = path
        self._stamp = _stamp_of(path)
        self.end_gesture()
        self.status_changed.emit()

    def _show(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.changed.emit()
        self.status_changed.emit()


def _stamp_of(path: Path | None) -> tuple[int, int] | None:
    try:
        status = path.stat() if path else None
    except OSError:
        return None
    return (status.st_mtime_ns, status.st_size) if status else None


class _Step(QUndoCommand):
    """Scenarios are immutable and share their parts, so a step simply holds both."""

    def __init__(
        self,
        show: Callable[[Scenario], None],
        before: Scenario,
        after: Scenario,
        label: str,
        key: Hashable,
    ) -> None:
        super().__init__(" ".join(label.split()))  # Qt would cut it at a line break
        self._show = show
        self._before = before
        self._after = after
        self._key = key

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)

    def id(self) -> int:
        return -1 if self._key is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Step) or other._key != self._key:
            return False
        self._after = other._after
        self.setText(other.text())
        return True
