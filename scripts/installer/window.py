"""Opening the window without a console, and telling the planner if it fails."""

import ctypes
import os
import subprocess
import sys
import time
from pathlib import Path

from .home import Home
from .progress import last_words

WATCH = "--watch"
_LONGEST_LOG_BYTES = 1_000_000
_HIGHEST_PLAIN_STATUS = 255  # above it are Windows' own, which are looked up in hexadecimal
_ERROR_BOX_IN_FRONT = 0x10 | 0x10000  # MB_ICONERROR | MB_SETFOREGROUND
_ALERT = 'display alert "Wastehawk" message (item 1 of words_given) as critical'


def open_window(home: Home) -> None:
    """Start `watch` in a process that outlives the launcher's console."""
    subprocess.Popen(
        [home.environment.python, home.program / "scripts" / "launch.py", WATCH],
        cwd=Path.home(),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        # Unlike pythonw, this has a hidden console, so no process that it starts opens one.
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def watch(home: Home) -> int:
    """Run the window with its output in the log. If it fails, show why in a box."""
    try:
        status, output = _run_logged(home.environment.command(), home.window_log)
    except OSError as error:
        status, output = 1, str(error)
    if status != 0:
        code = hex(status) if status > _HIGHEST_PLAIN_STATUS else status
        paragraphs = [
            f"Wastehawk has stopped with an error (status {code}).",
            last_words(output),
            f"The log is {home.window_log}",
            f"If it never starts, delete the folder {home.environment.folder} and start "
            "Wastehawk again. It then installs its libraries afresh.",
        ]
        _alert("\n\n".join(filter(None, paragraphs)))
    return status


def _run_logged(command: list[str], path: Path) -> tuple[int, str]:
    """Run a command, and return its status and what it added to the log."""
    is_long = path.exists() and path.stat().st_size > _LONGEST_LOG_BYTES
    with path.open("w+b" if is_long else "a+b", buffering=0) as log:
        log.write(f"Started at {time.ctime()}\n".encode())
        start = log.tell()
        variables = os.environ | {"PYTHONIOENCODING": "utf-8"}
        status = subprocess.call(command, stdout=log, stderr=log, env=variables)
        log.seek(start)
        return status, log.read().decode(errors="replace")


def _alert(message: str) -> None:
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, message, "Wastehawk", _ERROR_BOX_IN_FRONT)
    else:
        script = ["-e", "on run words_given", "-e", "activate", "-e", _ALERT, "-e", "end run"]
        subprocess.run(["osascript", *script, message], check=False)
