"""Copies of unsaved work, and finding those that a crash left behind.

Each running window holds a lock beside its copy. A copy whose lock can be taken is an orphan.
"""

import secrets
import shutil
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Literal

from PySide6.QtCore import QLockFile, QStandardPaths

from ...core.errors import InputError
from ...core.files import write_text
from ...core.model.scenario import Scenario, load_scenario, save_scenario
from ...core.model.schema import Record, load


class Origin(Record):
    """The document that a copy is of."""

    format: Literal["wastehawk-recovery/1"] = "wastehawk-recovery/1"
    title: str = ""
    path: str | None = None


def recovery_folder() -> Path:
    data = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    return Path(data) / "recovery"


class Copy:
    """One window's copy, in a folder of its own."""

    def __init__(self, folder: Path) -> None:
        self.file = folder / "scenario.json"
        self._folder, self._origin_file = folder, folder / "origin.json"
        self._lock = QLockFile(f"{folder}.lock")
        self._lock.setStaleLockTime(0)  # stale only once its process is gone, however old

    @classmethod
    def fresh(cls, parent: Path) -> "Copy":
        return cls(parent / secrets.token_hex(8))

    @property
    def origin(self) -> Origin:
        try:
            return load(Origin, self._origin_file)
        except InputError:
            return Origin()  # the scenario is worth having without it

    @property
    def written(self) -> datetime:
        return datetime.fromtimestamp(self.file.stat().st_mtime)

    def claim(self) -> bool:
        """Take the lock, unless a running window has it."""
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def read(self) -> Scenario:
        return load_scenario(self.file)

    def write(self, scenario: Scenario, origin: Origin) -> None:
        # The lock comes first, or another window could take the new folder for an orphan's.
        with suppress(OSError):  # writing fails just below, with a message
            self._folder.parent.mkdir(parents=True, exist_ok=True)
            self.claim()
            self._folder.mkdir(exist_ok=True)
        # An old scenario must never be found beside a new origin, and saved over the wrong file.
        if origin.path != self.origin.path:
            with suppress(OSError):
                self.file.unlink()
        write_text(self._origin_file, origin.model_dump_json())
        save_scenario(scenario, self.file)

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
        self.release()


def orphans(parent: Path) -> list[Copy]:
    """Claim and return the copies that no running window owns, the newest first."""
    found = []
    for copy in filter(Copy.claim, map(Copy, parent.glob("*/"))):
        if copy.file.is_file():
            found.append(copy)
        else:
            copy.discard()
    return sorted(found, key=lambda copy: copy.written, reverse=True)
