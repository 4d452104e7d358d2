"""Where compiled kernels are kept, so that no cache ever needs clearing by hand.

Numba does not notice an edit to a callee in another file. So each folder of kernels has a cache of
its own, named by a digest of all its sources, and an edit leads to a new one. For that to be
enough, a kernel may call only those of its own folder, and of `kernels` beside it.
"""

import hashlib
import os
import re
import shutil
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from .patches import IN_USE

_UNUSED_S = 14 * 24 * 3600
"""A cache that has not been used for so long is deleted."""
_DIGEST_LENGTH = 8


@cache
def cache_folder(kernels: Path) -> Path:
    """Return where a folder's kernels are cached, and delete the caches that this one replaces."""
    settings = [os.environ.get("NUMBA_BOUNDSCHECK", ""), *sorted(IN_USE)]
    owner = _digest(bytes(kernels), *(setting.encode() for setting in settings))
    folders = {kernels, kernels.with_name("kernels"), Path(__file__).parent}
    sources = sorted(path for folder in folders for path in folder.glob("*.py"))
    # Numba compiles again for another time of change, and the markers have to go stale with it.
    version = _digest(*(b"%d" % path.stat().st_mtime_ns + path.read_bytes() for path in sources))
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("wastehawk") / "kernels"
    folder = Path(root) / f"{owner}{version}"
    with suppress(OSError):
        _prune(folder, owner)
        os.utime(folder)
    return folder


def leave_marker(marker: Path) -> None:
    """Note in a cache folder that something is compiled. Without a cache, nothing stays so."""
    with suppress(OSError):
        marker.parent.mkdir(parents=True, exist_ok=True)
        marker.touch()


def has_marker(marker: Path) -> bool:
    try:
        return marker.exists()
    except OSError:  # a cache that cannot be read holds nothing
        return False


def _digest(*parts: bytes) -> str:
    return hashlib.sha256(b"".join(parts)).hexdigest()[:_DIGEST_LENGTH]


def _prune(folder: Path, owner: str) -> None:
    """Delete the earlier caches of `owner`, and those of any copy that has long lain unused."""
    for other in folder.parent.iterdir():
        is_ours = re.fullmatch(f"[0-9a-f]{{{2 * _DIGEST_LENGTH}}}", other.name)
        is_old = other.name.startswith(owner) or other.stat().st_mtime < time.time() - _UNUSED_S
        if is_ours and is_old and other != folder:
            shutil.rmtree(other, ignore_errors=True)
