"""Telling how far some long work has come.

Work takes a `Progress` function and calls it now and then. Work with several steps gives each a
`share` of its own. The same calls are the places at which it can be cancelled.
"""

import threading
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import Future, wait
from queue import SimpleQueue
from typing import TypeVar

from .errors import CancelledError

T = TypeVar("T")

Progress = Callable[[float], None]
"""Takes the fraction done. It cancels the work by raising."""

_ITEMS_A_REPORT = 64
_POLL_S = 0.02
_WINDING_UP_S = 0.1


def share(progress: Progress | None, first: float, last: float) -> Progress:
    """Return the progress of a step that takes the whole from `first` to `last`."""
    return lambda done: progress(first + (last - first) * done) if progress else None


def counted(items: Collection[T], progress: Progress | None) -> Iterator[T]:
    """Yield `items`, and report every so often which fraction of them is done."""
    for done, item in enumerate(items):
        if progress and done and not done % _ITEMS_A_REPORT:
            progress(done / len(items))
        yield item


def cancellable(
    work: Callable[[Progress, threading.Event], T],
    progress: Progress | None,
    cancel: threading.Event,
) -> T:
    """Do `work` on a thread of its own, so that a cancel need not wait for one of its longer steps.

    Loading compiled code or building a graph cannot be interrupted. The work stops after that.
    """
    result = Future[T]()
    reports = SimpleQueue[float]()
    stop = threading.Event()

    def run() -> None:
        try:
            result.set_result(work(reports.put, stop))
        except BaseException as error:
            result.set_exception(error)

    thread = threading.Thread(target=run, name="wastehawk-work", daemon=True)
    thread.start()
    try:
        while not cancel.is_set():
            if not reports.empty():
                done = reports.get()
                if progress:
                    progress(done)
            elif wait([result], _POLL_S).done and reports.empty():
                return result.result()
        raise CancelledError
    finally:
        stop.set()
        thread.join(_WINDING_UP_S)
