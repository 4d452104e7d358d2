"""Text that is kept on disk only to save time, and so never stands in the way of a job.

Each file begins with a digest of the rest, since damaged text may well still parse.
"""

import hashlib
from contextlib import suppress
from pathlib import Path

from .errors import InputError
from .files import atomic_path


def recall(path: Path) -> str | None:
    """Return what `keep` has saved, or None if it is missing, unreadable or damaged."""
    try:
        seal, _, content = path.read_bytes().partition(b"\n")
    except OSError:
        return None
    return content.decode() if seal == _seal(content) else None


def keep(path: Path, text: str) -> None:
    """Save text if that is possible."""
    content = text.encode()
    with suppress(OSError, InputError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with atomic_path(path, is_precious=False) as draft:
            draft.write_bytes(_seal(content) + b"\n" + content)


def _seal(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode()
