"""New, Open, Save and the recent files. None of them loses unsaved work without asking."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QSettings
from PySide6.QtWidgets import QMenu, QWidget

from ...core.files import require_writable
from ...core.model.scenario import Scenario, bundled_scenarios, load_scenario, save_scenario
from ...core.text import tr
from ...resources import RESOURCES
from ..kit.notices import Notices
from ..kit.questions import ask, file_to_read, file_to_save
from ..kit.waiting import wait_for
from ..kit.widgets import plain_menu_text, plain_tip
from ..viewer.document import Document

MOST_RECENT = 8


class Files(QObject):
    def __init__(self, document: Document, notices: Notices, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._notices = notices
        self._window = window
        self.may_leave: Callable[[], bool] = lambda: True
        """Asks about whatever else ends with the open scenario."""

    def add_examples(self, menu: QMenu) -> None:
        for name in bundled_scenarios():
            menu.addAction(
                tr(name.replace("-", ", ").capitalize()), partial(self.open_example, name)
            )

    def add_recent(self, menu: QMenu) -> None:
        """Fill `menu` each time it opens, since another window may have added to the list."""

        def fill() -> None:
            menu.clear()
            for path in map(Path, _recent()):
                entry = menu.addAction(plain_menu_text(path.name), partial(self.open, path))
                entry.setToolTip(plain_tip(str(path)))
            if menu.isEmpty():
                menu.addAction(tr("No recent files")).setEnabled(False)

        menu.setToolTipsVisible(True)
        menu.aboutToShow.connect(fill)

    def adopt(self, path: Path) -> None:
        """Note that the document was read from `path`."""
        self._document.mark_saved(self._document.scenario, path.absolute())
        _remember(path)

    def open_example(self, name: str) -> None:
        if scenario := self._read(RESOURCES / "scenarios" / f"{name}.json"):
            self._document.open(scenario)

    def choose_and_open(self) -> None:
        if path := file_to_read(self._window, tr("Open scenario"), tr("Scenarios"), [".json"]):
            self.open(path)

    def open(self, path: Path) -> None:
        if scenario := self._read(path):
            self._document.open(scenario, path.absolute())
            _remember(path)
        elif not path.exists():
            QSettings().setValue("recent", [name for name in _recent() if name != str(path)])

    def save(self) -> bool:
        path = self._document.path
        if path and self._document.is_changed_on_disk:
            answer = ask(
                self._window,
                tr("{file} has been changed elsewhere. Saving would replace that.", file=path.name),
                {"copy": tr("Save as…"), "replace": tr("Replace it"), "cancel": tr("Cancel")},
            )
            if answer != "replace":
                return answer == "copy" and self.save_as()
        return self._write(path) if path else self.save_as()

    def save_as(self) -> bool:
        name = re.sub(r'[\\/:*?"<>|\s]+', " ", self._document.title).strip()[:80]
        suggestion = (self._document.path or Path(f"{name}.json")).with_suffix(".json")
        path = file_to_save(self._window, suggestion, tr("Save scenario"), tr("Scenarios"))
        return path is not None and self._write(path)

    def may_discard(self) -> bool:
        """Offer to save unsaved changes, and tell whether the document may now be let go."""
        if not self.may_leave():
            return False
        if not self._document.is_dirty:
            return True
        answer = ask(
            self._window,
            tr("Save the changes to “{title}”?", title=self._document.title),
            {"save": tr("Save"), "discard": tr("Don't save"), "cancel": tr("Cancel")},
        )
        return self.save() if answer == "save" else answer == "discard"

    def _read(self, path: Path) -> Scenario | None:
        # Asking first matters: saving may change the very file that is to be opened.
        if not self.may_discard():
            return None
        return wait_for(self._window, tr("Open scenario"), lambda _: load_scenario(path))

    def _write(self, path: Path) -> bool:
        scenario = self._document.scenario

        def write(_: object) -> bool:
            require_writable(path)
            save_scenario(scenario, path)
            return True

        if not wait_for(self._window, tr("Save scenario"), write):
            return False
        self._document.mark_saved(scenario, path)
        _remember(path)
        self._notices.say(tr("Saved {file}", file=path.name))
        return True


def _recent() -> list[str]:
    names = QSettings().value("recent") or []
    return [names] if isinstance(names, str) else list(names)  # Qt stores a list of one as text


def _remember(path: Path) -> None:
    names = dict.fromkeys([str(path.absolute()), *_recent()])
    QSettings().setValue("recent", list(names)[:MOST_RECENT])
