"""`ihho-ls` and its placing of unloads against brute force."""

import numpy as np
import pytest

from support.problems import cheapest_routes, on_a_line, optimum, random_problem
from wastehawk.core.model.plan import Route
from wastehawk.core.model.pricing import price
from wastehawk.core.solvers.solve import solve
from wastehawk.core.solvers.unloads import place_unloads


def test_brute_force_finds_a_worked_optimum():
    # The two loads do not fit together, and the truck has no room for the third at all.
    requests = {"p": {"kg": {"a": 6}}, "q": {"kg": {"a": 6, "b": 1}}, "r": {"kg": {"b": 11}}}
    road = {"depot": 0, "tip-b": 1, "tip-a": 4, "p": 5, "q": 7, "r": 8}
    problem = on_a_line(road, {"tip-a": "a", "tip-b": "b"}, [{"fixed_cost": 100}], requests)
    assert optimum(problem) == (1, 100 + 5 + 1 + 3 + 7)


@pytest.mark.parametrize("seed", [*range(28), 82, 90, 104, 118])
def test_small_problems_are_solved_optimally(seed):
    problem = random_problem(seed, 1 + seed % 7)
    plan = solve(problem, iterations=200, seed=seed, threads=1).plan
    assert (len(plan.unserved), plan.cost.total) == pytest.approx(optimum(problem))


def test_unloads_are_placed_optimally():
    possible = 0
    for seed in range(150):
        problem = random_problem(seed, seed % 8, vehicles=1)
        problem = problem.replace(
            vehicles=[v.replace(due_min=v.due_min + 100) for v in problem.vehicles]
        )
        order = (
            np.random.default_rng(seed).permutation([r.place for r in problem.requests]).tolist()
        )
        least = cheapest_routes(problem, problem.vehicles[0], order).get(frozenset(order))
        stops = place_unloads(problem, "t0", order)
        assert (stops is None) == (least is None), seed
        if stops is not None:
            possible += 1
            assert [stop for stop in stops if stop in order] == order
            cost = price(problem, [Route(vehicle="t0", stops=stops)])
            assert cost.total == pytest.approx(least), seed
    assert 50 < possible < 140
