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
    """Return the journal last used with a scenario, or else a place for a new one."""
    if remembered := QSettings().value(_setting(document)):
        return Path(str(remembered))
    if document.path:
        return document.path.with_name(f"{document.path.stem}-journal{SUFFIX}")
    name = re.sub(r"\W+", "-", document.scenario.name).strip("-").lower()[:_LONGEST_NAME]
    data = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    return Path(data, "journals") / f"{name or 'city'}-{_digest(_district(document))[:4]}{SUFFIX}"


def make_folder_for(path: Path) -> None:
    with suppress(OSError):  # opening the journal says what is wrong
        path.parent.mkdir(parents=True, exist_ok=True)


def is_remembered(document: Document) -> bool:
    return QSettings().contains(_setting(document))


def remember(document: Document, path: Path) -> None:
    QSettings().setValue(_setting(document), str(path.absolute()))


def _setting(document: Document) -> str:
    return f"journals/{_digest(str(document.path or _district(document)))}"


def _district(document: Document) -> str:
    """Name a scenario that has no file, so that two cities of one name keep apart."""
    lon, lat = document.scenario.depots[0].position
    return f"{document.scenario.name} {lon:.1f} {lat:.1f}"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:_DIGEST_LENGTH]
