"""Files that another program has open, as Windows treats them."""

import errno
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from wastehawk.core import file_locks, files


@contextmanager
def open_elsewhere(path, patience_s=0.1):
    """Keep a file from being replaced until the file that this yields is closed.

    On Windows that is so by itself. Elsewhere, its rule is imitated.
    """
    with pytest.MonkeyPatch.context() as patch, path.open("rb") as held:
        patch.setattr(files, "_PATIENCE_S", patience_s)
        patch.setattr(files, "_LAST_PATIENCE_S", patience_s)
        if sys.platform != "win32":
            replace = Path.replace

            def is_in_use(other):
                return not held.closed and other.resolve() == path.resolve()

            def replace_unless_in_use(source, target):
                if is_in_use(target):
                    raise PermissionError(errno.EACCES, "Access is denied")
                return replace(source, target)

            patch.setattr(files, "is_in_use", is_in_use)
            patch.setattr(file_locks, "is_in_use", is_in_use)
            patch.setattr(Path, "replace", replace_unless_in_use)
        yield held
