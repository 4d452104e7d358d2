"""`ihho-ls` and its placing of unloads against brute force."""

import numpy as np
import pytest

from support import SAMPLES
from support.brute_force import cheapest_routes, optimum
from support.problems import on_a_line, random_problem, ruled_problem
from wastehawk.core.model.problem import load_problem
from wastehawk.core.solvers.encode import make_instance
from wastehawk.core.solvers.routes import with_unloads
from wastehawk.core.solvers.solve import solve


def test_brute_force_finds_a_worked_optimum():
    # The two loads do not fit together, and the truck has no room for the third at all.
    requests = {"p": {"kg": {"a": 6}}, "q": {"kg": {"a": 6, "b": 1}}, "r": {"kg": {"b": 11}}}
    road = {"depot": 0, "tip-b": 1, "tip-a": 4, "p": 5, "q": 7, "r": 8}
    problem = on_a_line(road, {"tip-a": "a", "tip-b": "b"}, [{"fixed_cost": 100}], requests)
    assert optimum(problem) == (1, 100 + 5 + 1 + 3 + 7)


@pytest.mark.parametrize("seed", range(28))
def test_small_problems_are_solved_optimally(seed):
    problem = random_problem(seed, 1 + seed % 7)
    plan = solve(problem, iterations=200, seed=seed, threads=1).plan
    assert (len(plan.unserved), plan.cost.total) == pytest.approx(optimum(problem))


@pytest.mark.parametrize("number", range(1, 5))
def test_problems_whose_optimum_is_hard_to_reach(number):
    problem = load_problem(SAMPLES / f"problems/hard-optimum-{number}.json")
    plan = solve(problem, iterations=200, threads=1).plan
    assert (len(plan.unserved), plan.cost.total) == pytest.approx(optimum(problem))


@pytest.mark.parametrize("seed", range(24))
def test_small_problems_with_every_rule_are_solved_optimally(seed):
    problem = ruled_problem(seed, 1 + seed % 4, days=1 + (seed % 3 == 0))
    plan = solve(problem, iterations=200, seed=seed, threads=1).plan
    assert (len(plan.unserved), plan.cost.total) == pytest.approx(optimum(problem))


def test_small_problems_with_a_range_are_solved_optimally():
    bound = 0
    for seed in range(12):
        free = ruled_problem(seed, 3) if seed % 2 else random_problem(seed, 5)
        range_km = 4 * free.travel.distance_km.mean()
        trucks = [v.replace(longest_km=range_km, load_kg={}) for v in free.vehicles]
        problem = free.replace(vehicles=trucks)
        plan = solve(problem, iterations=200, seed=seed, threads=1).plan
        best = optimum(problem)
        assert (len(plan.unserved), plan.cost.total) == pytest.approx(best), seed
        bound += best > optimum(
            free.replace(vehicles=[v.replace(load_kg={}) for v in free.vehicles])
        )
    assert bound >= 4


def test_unloads_are_placed_optimally():
    possible = 0
    for seed in range(150):
        problem = random_problem(seed, seed % 8, vehicles=1)
        problem = problem.replace(
            vehicles=[v.replace(due_min=v.due_min + 100) for v in problem.vehicles]
        )
        problem = problem.replace(streams=[s.replace(cost_per_kg=0) for s in problem.streams])
        order = np.random.default_rng(seed).permutation(len(problem.requests)).tolist()
        names = [f"p{i}" for i in order]
        least = cheapest_routes(problem, problem.vehicles[0], names).get(frozenset(names))
        found = with_unloads(make_instance(problem), 0, order)
        assert (found is None) == (least is None), seed
        if found and found.nodes:
            possible += 1
            assert [node for node in found.nodes if node < len(order)] == order
            assert found.cost == pytest.approx(least), seed
    assert 50 < possible < 140
