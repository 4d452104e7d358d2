"""The `wastehawk` program, also run as `python -m wastehawk`."""

import gc
import os
import signal
import sys

_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_INTERRUPTED = 130
_CLEAR_LINE_AND_SHOW_CURSOR = b"\r\x1b[2K\x1b[?25h"


def run() -> None:
    signal.signal(signal.SIGINT, _interrupt)
    # For the processes that we start, whose warnings go where ours do.
    os.environ["PYTHONIOENCODING"] = "utf-8"
    # Numba and the other libraries make half a million objects that live for good. Looking them
    # over again and again, and once more at exit, takes a quarter of a short command's time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from .cli.main import main

    try:
        main()
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the work is done
        gc.freeze()


def _interrupt(*_: object) -> None:
    """End at once. An exception would unwind through the compiler or a kernel, and crash there."""
    try:
        if drafts := sys.modules.get("wastehawk.core.drafts"):
            drafts.discard_drafts()
        if os.isatty(2):  # a progress bar may be up
            os.write(2, _CLEAR_LINE_AND_SHOW_CURSOR)
    finally:
        os._exit(_INTERRUPTED)


if __name__ == "__main__":
    run()
