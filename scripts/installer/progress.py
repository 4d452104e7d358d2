"""Showing an installation as it goes, keeping its log, and explaining why it failed."""

import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TextIO

_DOT_EVERY_S = 3.0
_LINES_OF_CAUSE = 4
_FETCHED = re.compile(r"\s*(?:Downloading|Using cached) (?:\S*/)?([^\s-]+)-\S+\.whl (\(.+\))")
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
    "CERTIFICATE_VERIFY_FAILED": (
        "The download's certificate is not trusted, as happens on a network that inspects its "
        "traffic. Use another network, or show this to your IT department."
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
        self._output: list[str] = []

    def say(self, message: str) -> None:
        # A line stays open, for the dots that follow it.
        print(f"\n{message} ", end="", flush=True)
        self.note(message)

    def note(self, message: str) -> None:
        print(message, file=self._log, flush=True)

    def succeeds(self, *command: object) -> bool:
        """Run a command. Dots show that it is still at work."""
        words = [str(word) for word in command]
        self.note(subprocess.list2cmdline(words))
        self._output = []
        with (
            ThreadPoolExecutor(1) as reader,
            subprocess.Popen(
                words,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=os.environ | {"PYTHONIOENCODING": "utf-8", "PYTHONUNBUFFERED": "1"},
                encoding="utf-8",
                errors="replace",
            ) as process,
        ):
            reading = reader.submit(self._follow, process.stdout)
            while wait([reading], _DOT_EVERY_S).not_done:
                print(".", end="", flush=True)
            reading.result()
        return process.returncode == 0

    def cause(self) -> str:
        """Explain the failure of the last command: what to do, then its own words."""
        output = "\n".join(self._output)
        advice = [text for sign, text in _ADVICE.items() if re.search(sign, output)]
        errors = "\n".join(re.findall("ERROR: .*", output))
        return "\n\n".join([*advice[:1], last_words(errors or output)])

    def _follow(self, lines: TextIO) -> None:
        for line in map(str.rstrip, lines):
            self.note(line)
            self._output.append(line)
            if fetched := _FETCHED.match(line):
                self.say(f"  Fetching {fetched[1]} {fetched[2]}")
            elif line.startswith(_UNPACKING):
                self.say("  Unpacking the libraries. This is the longest step.")


def last_words(output: str) -> str:
    lines = [line for line in output.splitlines() if line.strip()]
    return "\n".join(lines[-_LINES_OF_CAUSE:])
