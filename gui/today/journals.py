"""Where a scenario's journal is kept: suggested at first, and then remembered."""

import hashlib
import re
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths

from ..viewer.document import Document

SUFFIX = ".db"

_LONGEST_NAME = 60
_DIGEST_LENGTH = 16


def journal_path(document: Document) -> Path:
    """Return the journal that goes with a scenario, or else a place for a new one."""
    return known_journal(document) or _suggestion(document)


def known_journal(document: Document) -> Path | None:
    """Return the journal last used with the scenario's file, or beside it, or with its city.

    So it is found again after the two files were moved together, and after Save as.
    """
    if document.path:
        if of_file := _remembered(str(document.path)):
            return of_file
        if _suggestion(document).exists():
            return _suggestion(document)
    return _remembered(_district(document))


def remember(document: Document, path: Path) -> None:
    for key in filter(None, [document.path, _district(document)]):
        QSettings().setValue(f"journals/{_digest(str(key))}", str(path.absolute()))


def is_part_of(journal: Path, path: Path) -> bool:
    """Tell whether a file is a journal, or one of those that SQLite keeps beside it."""
    return str(path.resolve()) in {f"{journal.resolve()}{end}" for end in ("", "-wal", "-shm")}


def make_folder_for(path: Path) -> None:
    with suppress(OSError):  # opening the journal says what is wrong
        path.parent.mkdir(parents=True, exist_ok=True)


def _remembered(key: str) -> Path | None:
    name = QSettings().value(f"journals/{_digest(key)}")
    return Path(str(name)) if name else None


def _suggestion(document: Document) -> Path:
    if document.path:
        return document.path.with_name(f"{document.path.stem}-journal{SUFFIX}")
    name = re.sub(r"\W+", "-", document.scenario.name).strip("-").lower()[:_LONGEST_NAME]
    data = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    return Path(data, "journals", f"{name or 'city'}-{_digest(_district(document))[:4]}{SUFFIX}")


def _district(document: Document) -> str:
    """Name a city. Its streams tell apart two services that share a register and a depot."""
    scenario = document.scenario
    lon, lat = scenario.depots[0].position
    return f"{scenario.name} {lon:.2f} {lat:.2f} {[stream.id for stream in scenario.streams]}"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:_DIGEST_LENGTH]
