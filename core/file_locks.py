"""Files that another program has open.

On Windows such a file cannot be replaced, and often not read. Excel keeps its files open for as
long as it shows them. A virus scanner or a search indexer opens each new file for a moment.
"""

import ctypes
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import IO, TypeVar

T = TypeVar("T")

_RETRY_S = 0.05
# Of Windows' CreateFile.
_GENERIC_READ = 0x8000_0000
_SHARE_NOTHING = 0
_OPEN_EXISTING = 3
_INVALID_HANDLE = -1
_ERROR_SHARING_VIOLATION = 32


def is_in_use(path: Path) -> bool:
    """Tell whether a file is open in some program. It is always false outside Windows."""
    if sys.platform != "win32":
        return False
    kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    kernel.CreateFileW.restype = ctypes.c_ssize_t
    access = ctypes.c_uint32(_GENERIC_READ)
    handle = kernel.CreateFileW(str(path), access, _SHARE_NOTHING, None, _OPEN_EXISTING, 0, None)
    if handle == _INVALID_HANDLE:
        return ctypes.get_last_error() == _ERROR_SHARING_VIOLATION
    kernel.CloseHandle(ctypes.c_ssize_t(handle))
    return False


def stays_in_use(path: Path, patience_s: float) -> bool:
    """Wait up to `patience_s` for a file to be closed, and tell whether it is still in use."""
    deadline = time.monotonic() + patience_s
    while is_in_use(path):
        if time.monotonic() > deadline:
            return True
        time.sleep(_RETRY_S)
    return False


def patiently(step: Callable[[], T], *paths: Path, patience_s: float) -> T:
    """Do a step, and try it again for as long as it is denied because one of `paths` is in use."""
    deadline = time.monotonic() + patience_s
    while time.monotonic() < deadline:
        try:
            return step()
        except PermissionError:
            if not any(map(is_in_use, paths)):
                break  # one more try, since the file may have been closed just now
        time.sleep(_RETRY_S)
    return step()


def lock(file: IO[bytes]) -> None:
    """Lock a file until it is closed or its process dies.

    Raise `BlockingIOError` if another has the lock, and another `OSError` on a disk without locks.
    """
    if sys.platform == "win32":
        import msvcrt

        try:
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        except PermissionError:
            raise BlockingIOError from None
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
