"""What tells one build of the program from another, as far as results go."""

import hashlib
import inspect
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from .. import VERSION

_CORE = Path(__file__).parents[1]
_LIBRARIES = ("numba", "numpy", "scipy")


@cache
def fingerprint(travel_for: Callable[..., object]) -> str:
    """Digest the versions, the source of `core`, and that of the package of `travel_for`."""
    digest = hashlib.sha256(" ".join([VERSION, *map(version, _LIBRARIES)]).encode())
    for folder in (_CORE, Path(inspect.getfile(travel_for)).parent):
        # Read as text and sorted by content, so that Windows and Linux agree.
        for source in sorted(path.read_text("utf-8") for path in folder.rglob("*.py")):
            digest.update(source.encode())
    return digest.hexdigest()[:16]
