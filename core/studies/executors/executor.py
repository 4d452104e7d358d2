"""The one interface through which all runs go."""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import AbstractContextManager
from typing import Protocol

from ...errors import CancelledError
from ..runs import Outcome, RunRequest
from ..worker import Workload

_POLL_SECONDS = 0.1

RunBatch = Callable[[Mapping[str, RunRequest]], Iterable[tuple[str, Outcome]]]
"""Takes jobs by key, and yields each key with its outcome as soon as it is there."""


class Executor(Protocol):
    def open(self, workload: Workload, cancel: threading.Event) -> AbstractContextManager[RunBatch]:
        """Make workers ready for `workload`. Leaving the block abandons what is unfinished."""


def as_finished(
    keys: Mapping[Future[Outcome], str], cancel: threading.Event
) -> Iterator[tuple[str, Outcome]]:
    """Yield outcomes as they arrive, until one job has failed or `cancel` is set."""
    waiting = set(keys)
    while waiting:
        if cancel.is_set():
            raise CancelledError
        done, waiting = wait(waiting, _POLL_SECONDS, FIRST_COMPLETED)
        # Failures come last, so that the runs that finished beside them are kept.
        for future in sorted(done, key=lambda f: f.cancelled() or f.exception() is not None):
            yield keys[future], future.result()
