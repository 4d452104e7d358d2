"""Running the feed in a process of its own.

Beside the planner and the window, it would wait for Python's lock a dozen times for each message,
and fall so far behind that the broker dropped some. The two processes exchange lines of JSON. The
feed ends when its input does, so it does not outlive a server that is killed.
"""

import os
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache
from pathlib import Path
from queue import SimpleQueue
from typing import IO, NamedTuple

import msgspec

from ...core.text import tr, use_translator
from .broker import Broker
from .inbox import Counts, Inbox

_REPORT_S = 0.1
_RESTART_S = 2
_STOPPING_S = 10


class FeedState(NamedTuple):
    """What the feed's process reports."""

    is_connected: bool = False
    fault: str = ""
    has_tried: bool = False
    counts: Counts = Counts()


class _Order(NamedTuple):
    """The first line that the process reads. Other programs could see a password in arguments."""

    broker: Broker
    password: str | None
    journal: str
    counts: Counts


class FeedProcess:
    """Keeps that process running until `stop`."""

    def __init__(self, broker: Broker, password: str | None, journal: Path) -> None:
        self.state = FeedState()
        self.has_tried = threading.Event()
        self._order = _Order(broker, password, str(journal.absolute()), Counts())
        self._starting = threading.Lock()
        self._stopping = threading.Event()
        self._process = _start()
        self._thread = threading.Thread(target=self._run, name="wastehawk-feed", daemon=True)
        self._thread.start()

    @property
    def is_stopped(self) -> bool:
        return self._stopping.is_set()

    def stop(self) -> None:
        with self._starting:
            self._stopping.set()
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()
        self._thread.join(_STOPPING_S)
        self._process.kill()

    def _run(self) -> None:
        while True:
            with suppress(OSError, ValueError), self._process:  # a pipe is closed, or cut short
                self._converse()
            self._process.wait()
            if not self._stopping.is_set():
                fault = tr("The sensors' feed ended unexpectedly, and is being started again.")
                self.state = self.state._replace(is_connected=False, fault=fault)
            self.has_tried.set()
            self._stopping.wait(_RESTART_S)
            with self._starting:
                if self._stopping.is_set():
                    return
                self._process = _start()

    def _converse(self) -> None:
        """Take the process's reports, and translate the texts that it asks for."""
        assert self._process.stdin
        assert self._process.stdout
        _send(self._process.stdin, self._order._replace(counts=self.state.counts))
        for line in self._process.stdout:
            said = msgspec.json.decode(line, type=FeedState | str)
            if isinstance(said, str):
                _send(self._process.stdin, tr(said))
            else:
                self.state = said
                if said.has_tried:
                    self.has_tried.set()


def _start() -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        # Either keeps Ctrl+C from it, on its own system.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _send(pipe: IO[bytes], content: object) -> None:
    pipe.write(msgspec.json.encode(content) + b"\n")
    pipe.flush()


class _Parent:
    """The server, as the feed's process sees it."""

    def __init__(self) -> None:
        self.has_gone = threading.Event()
        self._answers = SimpleQueue[str | None]()
        self._sending = threading.Lock()
        threading.Thread(target=self._listen).start()

    def send(self, content: object) -> None:
        with self._sending, suppress(OSError):
            _send(sys.stdout.buffer, content)

    def translate(self, text: str) -> str:
        if self.has_gone.is_set():
            return text
        self.send(text)
        return self._answers.get() or text

    def _listen(self) -> None:
        for line in sys.stdin.buffer:
            self._answers.put(msgspec.json.decode(line))
        self.has_gone.set()
        self._answers.put(None)


def _main() -> None:
    from .feed import Feed

    first_line = sys.stdin.buffer.readline()
    if not first_line:
        return
    order = msgspec.json.decode(first_line, type=_Order)
    parent = _Parent()
    use_translator(cache(parent.translate))
    inbox = Inbox()
    inbox.counts = order.counts
    feed = Feed(order.broker, order.password, Path(order.journal), inbox)
    reported = None
    is_ending = False
    while not is_ending:
        is_ending = parent.has_gone.wait(_REPORT_S)
        if is_ending:
            feed.stop()
        has_tried = feed.has_tried.is_set()
        state = FeedState(feed.is_connected, feed.fault, has_tried, inbox.counts)
        if state != reported:
            parent.send(state)
            reported = state
    os._exit(0)  # Python would complain of output that a killed server never took


if __name__ == "__main__":
    _main()
