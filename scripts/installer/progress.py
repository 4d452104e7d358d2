"""Showing an installation as it goes, keeping its log, and explaining why it failed."""

import os
import re
import subprocess
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from .pythons import ADVISED

_DOT_EVERY_S = 3.0
_LINES_OF_CAUSE = 4
_FETCHED = re.compile(r"(?:Downloading|Using cached) (?:\S*/)?([^\s-]+)-\S+\.whl (\(.+\))")
_UNPACKING = "Installing collected packages"
# The first that is found in the output counts: without a network, pip also finds no distribution.
_ADVICE = {
    "No space left|Errno 28|WinError 112": "The disk is full. Make 3 GB of room.",
    "Long Path|WinError 206|name too long": (
        "A file's path is too long for Windows. Ask your IT department to enable long paths."
    ),
    r"WinError (5|32)\]|Permission denied": (
        "A file is in use or may not be written. Close Wastehawk if it is open."
    ),
    # pip uses the system's certificates from release 24.2, which every Python 3.13 comes with.
    "CERTIFICATE_VERIFY_FAILED|SSLCertVerificationError": (
        "The download's certificate is not trusted, as happens on a network that inspects its "
        f"traffic. Install Python {ADVISED} from python.org, which trusts what this computer "
        "trusts. If you have it already, use another network, or show this to your IT department."
    ),
    "ConnectionError|ProxyError|connection broken|timed out|IncompleteRead": (
        "The libraries could not be downloaded. Connect to the internet. If you are connected, ask "
        "your IT department to let Python's installer, pip, through."
    ),
    "No matching distribution|ResolutionImpossible": (
        "A library was not found for this computer. Check that your network lets Python's "
        "installer, pip, through, and that you have Windows 10, macOS 14 or newer."
    ),
}


class Progress:
    """Tells the planner the steps, and writes everything to the log."""

    def __init__(self, log: TextIO) -> None:
        self._log = log
        self._output = ""

    def say(self, message: str) -> None:
        _show(message)
        self.note(message)

    def note(self, message: str) -> None:
        print(message, file=self._log, flush=True)

    def succeeds(self, *command: object) -> bool:
        """Run a command. Dots show that it is still at work."""
        words = [str(word) for word in command]
        self.note(subprocess.list2cmdline(words))
        start = self._log.tell()
        # Not a pipe, which stays open as long as anything that the command has started.
        process = subprocess.Popen(
            words,
            stdin=subprocess.DEVNULL,
            stdout=self._log,
            stderr=self._log,
            env=os.environ | {"PYTHONIOENCODING": "utf-8", "PYTHONUNBUFFERED": "1"},
        )
        shown = 0
        while process.returncode is None:
            with suppress(subprocess.TimeoutExpired):
                process.wait(_DOT_EVERY_S)
            self._output = Path(self._log.name).read_bytes()[start:].decode(errors="replace")
            steps = _steps_in(self._output)
            for step in steps[shown:]:
                _show(step)
            shown = len(steps)
            print(".", end="", flush=True)
        return process.returncode == 0

    def cause(self) -> str:
        """Explain the failure of the last command: what to do, then its own words."""
        advice = [text for sign, text in _ADVICE.items() if re.search(sign, self._output)]
        errors = "\n".join(re.findall("ERROR: .*", self._output))
        return "\n\n".join([*advice[:1], last_words(errors or self._output)])


def _steps_in(output: str) -> list[str]:
    """Put what pip has done so far into a planner's words."""
    steps = [f"  Fetching {name} {size}" for name, size in _FETCHED.findall(output)]
    if _UNPACKING in output:
        steps.append("  Unpacking the libraries. This is the longest step.")
    return steps


def _show(message: str) -> None:
    """Print a line, and leave it open for the dots that follow."""
    print(f"\n{message} ", end="", flush=True)


def last_words(output: str) -> str:
    lines = [line for line in output.splitlines() if line.strip()]
    return "\n".join(lines[-_LINES_OF_CAUSE:])
