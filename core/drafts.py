"""The hidden file in which a file is written, until it is whole and takes the real name.

A process that is killed leaves its draft behind, and the next write to that folder clears it away.
To tell it from a draft that is still being written, each writer holds a lock on an empty file
beside its draft. The system lets go of that lock when the writer dies.

A lock need not reach other computers, as in a folder that is synchronized. So a draft's name says
which computer made it. One from elsewhere, or one without a lock, is kept until it is a day old.
"""

import hashlib
import os
import re
import secrets
import socket
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .file_locks import lock

_ABANDONED_S = 24 * 3600
_LOCK_ENDING = "-lock"
_OF_THIS_COMPUTER = f".draft-{hashlib.sha256(socket.gethostname().encode()).hexdigest()[:6]}-"
_NAME = re.compile(
    r"(?P<stem>\.draft-(?:"
    r"[0-9a-f]{6}-[0-9a-f]{8}"
    r"|(?![0-9]{8})[0-9a-f]{8}"  # as releases up to 0.2 name it. Digits alone may be a user's date
    rf"))(?:{_LOCK_ENDING}|\..+)?",
    re.DOTALL,
)
"""A draft, its lock, or what a library has put beside it, such as SQLite's `.gpkg-journal`."""

_in_progress: set[Path] = set()
"""This process's drafts, each without its suffix."""


@contextmanager
def draft_for(target: Path) -> Iterator[Path]:
    """Yield a free name beside `target`, with its suffix: some libraries pick a format by it.

    Afterwards nothing of that name is left. A folder that cannot be written raises `OSError`.
    """
    _clear_abandoned(target.parent)
    stem = target.with_name(_OF_THIS_COMPUTER + secrets.token_hex(4))
    _in_progress.add(stem)
    try:
        with _lock_file(stem).open("xb") as file:
            with suppress(OSError):
                lock(file)
            yield stem.with_name(stem.name + target.suffix)
    finally:
        _discard(stem)
        _in_progress.discard(stem)


def discard_drafts() -> None:
    """Delete what is being written, ahead of an exit that unwinds nothing."""
    for stem in tuple(_in_progress):
        _discard(stem)


def _discard(stem: Path) -> None:
    _delete(_drafts_in(stem.parent).get(stem, ()))


def _clear_abandoned(folder: Path) -> None:
    for stem, files in _drafts_in(folder).items():
        with suppress(OSError):  # its writer has just finished
            if _is_abandoned(stem, files):
                _delete(files)


def _drafts_in(folder: Path) -> dict[Path, list[Path]]:
    """Return the files of each draft, by the name that they all begin with."""
    drafts: dict[Path, list[Path]] = defaultdict(list)
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if found := _NAME.fullmatch(entry.name):
                drafts[folder / found["stem"]].append(folder / entry.name)
    return drafts


def _is_abandoned(stem: Path, files: list[Path]) -> bool:
    if stem in _in_progress:
        return False
    try:
        with _lock_file(stem).open("rb+") as file:
            lock(file)
    except BlockingIOError:
        return False
    except OSError:  # there is no lock to go by
        pass
    else:
        if stem.name.startswith(_OF_THIS_COMPUTER):
            return True
    return all(time.time() - path.lstat().st_mtime > _ABANDONED_S for path in files)


def _delete(files: Iterable[Path]) -> None:
    """Delete a draft's files, the lock last: if one is in use, the next write tries again."""
    with suppress(OSError):
        for path in sorted(files, key=lambda path: path.name.endswith(_LOCK_ENDING)):
            path.unlink(missing_ok=True)


def _lock_file(stem: Path) -> Path:
    return stem.with_name(stem.name + _LOCK_ENDING)
