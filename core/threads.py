"""Running long tasks side by side, with one progress report and one way to cancel them all.

Threads are enough, because the compiled kernels release the GIL.
"""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from typing import TypeVar

from .errors import CancelledError
from .progress import Progress

T = TypeVar("T")

_REPORT_EVERY_S = 0.02


def thread_count(threads: int | None) -> int:
    """Return the number of threads that was asked for, or else one for each core."""
    return threads or os.cpu_count() or 1


def side_by_side(
    tasks: Sequence[Callable[[Progress, threading.Event], T]],
    threads: int | None = None,
    progress: Progress | None = None,
) -> list[T]:
    """Run `tasks` on up to `threads` threads, and return their results in order.

    A task is called with a progress function of its own and an event that asks it to stop.
    `progress` gets the mean of the tasks' progress, on the caller's thread. If it raises, or a task
    does, the other tasks are stopped and that error is passed on.
    """
    done = [0.0] * len(tasks)
    stop = threading.Event()

    def run(number: int) -> T:
        def report(fraction: float) -> None:
            done[number] = fraction
            if stop.is_set():
                raise CancelledError

        result = tasks[number](report, stop)
        done[number] = 1.0
        return result

    pool = ThreadPoolExecutor(thread_count(threads), "wastehawk-task")
    try:
        futures = [pool.submit(run, number) for number in range(len(tasks))]
        running = set(futures)
        while running:
            ended, running = wait(running, _REPORT_EVERY_S, FIRST_EXCEPTION)
            for future in ended:
                future.result()  # raises what the task raised
            if progress:
                progress(sum(done) / len(done))
        return [future.result() for future in futures]
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
