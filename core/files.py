"""Reading files within limits, and writing them so that a crash never leaves half of one."""

import errno
import json
import os
import shutil
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from .drafts import draft_for
from .errors import InputError
from .file_locks import is_in_use, patiently, stays_in_use
from .text import tr

MAX_JSON_MB = 400

StrPath = str | os.PathLike[str]

_PATIENCE_S = 2.0
"""How long a file may be in use, as by a virus scanner, before the user is asked to close it."""
_LAST_PATIENCE_S = 10.0
"""The same once the work is done. A scanner then has the whole new file to go through."""
_DENIED = errno.EACCES, errno.EPERM, errno.EBUSY
_FULL = errno.ENOSPC, errno.EDQUOT


class SavedBesideError(InputError):
    """A file could not be replaced, so the new one has another name."""


def read_bytes(path: StrPath, *, limit_mb: int) -> bytes:
    """Return a file's content, or refuse it unread when it is larger than `limit_mb`."""
    limit = limit_mb * 2**20
    source = Path(path)
    try:
        with patiently(lambda: source.open("rb"), source, patience_s=_PATIENCE_S) as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            content = b"" if too_large else file.read(limit + 1)  # a pipe has no size
    except OSError as error:
        if is_in_use(source):
            raise InputError(_in_use(path)) from None
        raise InputError(
            tr(
                "{file}: cannot be read ({cause}). Check the name and your access to it.",
                file=path,
                cause=error.strerror,
            )
        ) from None
    if too_large or len(content) > limit:
        raise InputError(
            tr(
                "{file}: is larger than the limit of {limit} MB. Use a smaller file.",
                file=path,
                limit=limit_mb,
            )
        )
    return content


def read_json(path: StrPath) -> Any:
    """Parse a JSON file in UTF-8, -16 or -32, with or without a byte-order mark."""
    content = read_bytes(path, limit_mb=MAX_JSON_MB)
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        fault = json_fault(error)
    except UnicodeDecodeError:
        fault = tr("is not UTF-8 text. Save it as JSON in UTF-8.")
    except (RecursionError, ValueError):
        fault = tr("holds absurdly deep nesting or long numbers. Check that it is the right file.")
    raise InputError(f"{path}: {fault}")


def json_fault(error: json.JSONDecodeError) -> str:
    return tr(
        "is not valid JSON at line {line}, column {column} ({cause}). Correct it there.",
        line=error.lineno,
        column=error.colno,
        cause=error.msg,
    )


def require_writable(path: StrPath, *, is_shared: bool = False) -> None:
    """Refuse a target that cannot be written, before any work is spent on its content.

    A file that is open in another program is refused too. Set `is_shared` for one that is changed
    in place, such as a journal, which others may have open.
    """
    with writing(path):
        target = _target(path)
        with draft_for(target):
            pass
    if not is_shared and stays_in_use(target, _PATIENCE_S):
        raise InputError(_in_use(path))


@contextmanager
def atomic_path(path: StrPath, *, is_precious: bool = True) -> Iterator[Path]:
    """Yield a path to write to. It replaces `path` only if the block ends without an error.

    If `path` cannot be replaced, as when Excel has opened it meanwhile, the new file is saved under
    a free name beside it, and `SavedBesideError` gives that name. With `is_precious=False`, as for
    a cache, the new file is dropped and the error is a plain `InputError`.
    """
    with writing(path):
        target = _target(path)
        with draft_for(target) as draft:
            yield draft
            try:
                patience_s = _LAST_PATIENCE_S if is_precious else 0
                patiently(partial(_replace, target, draft), target, draft, patience_s=patience_s)
            except OSError as error:
                if not (is_precious and error.errno in _DENIED):
                    raise
                fault = _in_use(path) if is_in_use(target) else _unwritable(path, error)
                kept = tr("The new file is saved as {file}.", file=_copy_beside(target, draft))
                raise SavedBesideError(f"{fault} {kept}") from None


def write_text(path: StrPath, text: str) -> None:
    """Write UTF-8 text atomically."""
    with atomic_path(path) as draft:
        draft.write_bytes(text.encode())


@contextmanager
def writing(path: StrPath) -> Iterator[None]:
    """Turn the system's failure to write `path` into an `InputError`."""
    try:
        yield
    except OSError as error:
        raise InputError(_unwritable(path, error)) from None


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Yield a temporary folder. Any `OSError` in the block is raised as a `scratch_fault`."""
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            yield Path(folder)
    except OSError as error:
        raise scratch_fault(error) from None


def scratch_fault(error: OSError) -> InputError:
    """Return the error to raise when the folder for temporary files cannot be written."""
    fault = tr(
        "The folder for temporary files cannot be written ({cause}). Free some space on its disk, "
        "or name another folder in the environment variable TMPDIR.",
        cause=error.strerror or error,
    )
    return InputError(fault)


def _target(path: StrPath) -> Path:
    """Return the file that is to be replaced. A link is followed, so that it stays a link."""
    target = Path(os.path.realpath(path))
    try:
        mode = target.stat().st_mode
    except FileNotFoundError:
        return target
    if not stat.S_ISREG(mode):
        raise OSError(0, tr("it is not a regular file"))
    if sys.platform == "win32" and not mode & stat.S_IWRITE:  # other systems do replace it
        raise OSError(0, tr("it is read-only"))
    return target


def _replace(target: Path, draft: Path) -> None:
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    with suppress(OSError):  # there is no target yet, or its disk has no modes
        shutil.copymode(target, draft)
    draft.replace(target)


def _copy_beside(target: Path, draft: Path) -> Path:
    """Copy a draft to a name that no file has yet, such as `stops (2).xlsx`."""
    names = (target.with_stem(f"{target.stem} ({number})") for number in count(2))
    spare = next(name for name in names if not os.path.lexists(name))
    try:
        shutil.copyfile(draft, spare)
    except OSError:
        spare.unlink(missing_ok=True)
        raise
    return spare


def _in_use(path: StrPath) -> str:
    return tr(
        "{file}: is open in another program, such as Excel. Close it there, and try again.",
        file=path,
    )


def _unwritable(path: StrPath, error: OSError) -> str:
    if error.errno in _FULL:
        fault = tr("{file}: cannot be written ({cause}). Free some space, or choose another disk.")
    else:
        fault = tr("{file}: cannot be written ({cause}). Choose another name or folder.")
    return fault.format(file=path, cause=error.strerror or error)
