import threading

import pytest

from wastehawk.core.errors import CancelledError
from wastehawk.core.progress import cancellable, counted, share


def test_a_step_reports_within_its_share():
    told = []
    assert list(counted(range(256), share(told.append, 0.5, 0.9))) == list(range(256))
    assert told == pytest.approx([0.6, 0.7, 0.8])


def test_progress_the_result_and_errors_reach_the_calling_thread():
    def work(progress, stop):
        progress(0.5)
        progress(1.0)
        return "done"

    told, here, cancel = [], threading.get_ident(), threading.Event()
    assert cancellable(work, lambda x: told.append((x, threading.get_ident())), cancel) == "done"
    assert told == [(0.5, here), (1.0, here)]
    with pytest.raises(ZeroDivisionError):
        cancellable(lambda progress, stop: 1 / 0, None, cancel)


def test_a_cancel_does_not_wait_for_a_step_that_cannot_be_interrupted():
    cancel, step, ended, seen = threading.Event(), threading.Event(), threading.Event(), []

    def work(progress, stop):
        progress(0.1)
        step.wait()
        seen.append(stop.is_set())
        ended.set()

    with pytest.raises(CancelledError):
        cancellable(work, lambda done: cancel.set(), cancel)
    step.set()
    assert ended.wait(5)
    assert seen == [True]
