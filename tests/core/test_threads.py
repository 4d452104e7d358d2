import pytest

from wastehawk.core.errors import CancelledError
from wastehawk.core.threads import side_by_side

PATIENCE_S = 60


@pytest.mark.parametrize("threads", [1, 3])
def test_results_come_in_the_order_of_the_tasks_and_progress_ends_at_one(threads):
    seen = []
    tasks = [lambda progress, stop, n=n: n * n for n in range(5)]
    assert side_by_side(tasks, threads, seen.append) == [0, 1, 4, 9, 16]
    assert seen[-1] == 1
    assert side_by_side([], threads, seen.append) == []


def test_a_task_that_fails_stops_the_others():
    stopped = []

    def wait(progress, stop):
        stopped.append(stop.wait(PATIENCE_S))

    with pytest.raises(ZeroDivisionError):
        side_by_side([wait, lambda progress, stop: 1 / 0], 2)
    assert stopped == [True]


def test_progress_that_raises_stops_the_running_task():
    stopped = []

    def wait(progress, stop):
        progress(0.5)
        stopped.append(stop.wait(PATIENCE_S))

    def cancel(done):
        if done > 0:
            raise CancelledError

    with pytest.raises(CancelledError):
        side_by_side([wait], 1, cancel)
    assert stopped == [True]
