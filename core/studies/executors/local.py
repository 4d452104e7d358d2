"""Runs in processes on this machine."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator, Mapping
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from types import ModuleType

from ...errors import InputError
from ...text import tr
from ..runs import Outcome, RunRequest
from ..worker import Workload
from .executor import RunBatch, as_finished
from .interrupts import workers_spared_interrupts

MAX_WORKERS = 61  # the most that Windows can wait for
_ATTEMPTS = 3

_workload: Workload  # in a worker


@dataclass(frozen=True)
class LocalProcesses:
    workers: int | None = None
    """One for each core by default."""

    def __post_init__(self) -> None:
        if self.workers is not None and not 1 <= self.workers <= MAX_WORKERS:
            raise InputError("workers: " + tr("must be between 1 and {most}.", most=MAX_WORKERS))

    @contextmanager
    def open(self, workload: Workload, cancel: threading.Event) -> Iterator[RunBatch]:
        workers = self.workers or min(_cores(), MAX_WORKERS)
        with closing(_Pool(workers, workload, cancel)) as pool:
            yield pool.run


class _Pool:
    """Workers hold the far end of a pipe, and exit when it closes: by a cancel, or by a crash."""

    def __init__(self, workers: int, workload: Workload, cancel: threading.Event) -> None:
        self._workers = workers
        self._workload = workload
        self._cancel = cancel
        self._start()

    def run(self, jobs: Mapping[str, RunRequest]) -> Iterator[tuple[str, Outcome]]:
        left = dict(jobs)
        for _ in range(_ATTEMPTS):
            try:
                with workers_spared_interrupts(), _script_hidden():
                    keys = {self._pool.submit(_run, job): key for key, job in left.items()}
                for key, outcome in as_finished(keys, self._cancel):
                    del left[key]
                    yield key, outcome
                return
            except BrokenProcessPool:
                self.close()
                self._start()
        raise InputError(
            tr(
                "The worker processes keep dying, perhaps for lack of memory. "
                "Use fewer workers; the finished runs are kept."
            )
        )

    def close(self) -> None:
        self._pipe.close()
        self._pool.shutdown()
        self._far_end.close()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")  # a fork of Qt's threads would hang
        self._far_end, self._pipe = context.Pipe(duplex=False)
        self._pool = ProcessPoolExecutor(
            self._workers, context, _become_worker, (self._workload, self._far_end)
        )


@contextmanager
def _script_hidden() -> Iterator[None]:
    """Keep workers that start meanwhile from running the user's script again, as Python has them.

    They need nothing from it, so it need not guard itself with `if __name__ == "__main__"`.
    """
    script = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _become_worker(workload: Workload, pipe: Connection) -> None:
    global _workload
    _workload = workload
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to handle
    threading.Thread(target=_exit_with, args=(pipe,), daemon=True).start()


def _exit_with(pipe: Connection) -> None:
    wait([pipe])
    os._exit(0)


def _run(job: RunRequest) -> Outcome:
    return _workload.run(job)
