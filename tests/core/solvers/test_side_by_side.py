"""`ihho-ls` where it runs tasks side by side: in the flock, and in the halves of a large plan."""

import threading

import pytest

from support.problems import city
from wastehawk.core.solvers.hawks.annealing import Annealer
from wastehawk.core.solvers.solve import solve


def mixed_fleet():
    problem = city(40)
    small = {"capacity_kg": {"a": 1000, "b": 2000}, "fixed_cost": 0, "cost_per_km": 6}
    hired = [problem.vehicles[0].replace(id=f"hired{i}", **small) for i in range(3)]
    return problem.replace(vehicles=[*problem.vehicles, *hired])


@pytest.mark.parametrize(
    ("make_problem", "iterations", "field"),
    [
        (lambda: city(40), 100, "centres"),
        (mixed_fleet, 150, "centres"),
        (lambda: city(500), 90, "fleet"),
    ],
    ids=["flock", "mixed flock", "decomposition"],
)
def test_a_seed_gives_one_plan_on_any_number_of_threads(
    make_problem, iterations, field, monkeypatch
):
    # Only a hawk's move has `centres`, and only half of a plan has a `fleet`.
    threads_seen, run = set(), Annealer.run

    def watched(annealer, task):
        if getattr(task, field) is not None:
            threads_seen.add(threading.current_thread())
        return run(annealer, task)

    monkeypatch.setattr(Annealer, "run", watched)
    problem = make_problem()
    alone = solve(problem, iterations=iterations, seed=3, threads=1)
    assert threads_seen == {threading.current_thread()}
    for threads in (2, 3):
        threads_seen.clear()
        assert solve(problem, iterations=iterations, seed=3, threads=threads) == alone
        # How many of the pool's threads get such a task is up to the system.
        assert threads_seen - {threading.current_thread()}
