"""The flock's moves, and the choices that a search makes before and around the route search."""

from itertools import chain

import numpy as np
import pytest

from support.problems import on_a_line
from wastehawk.core.solvers.budget import Score
from wastehawk.core.solvers.encode import make_instance
from wastehawk.core.solvers.hawks.annealing import Hawk
from wastehawk.core.solvers.hawks.diversity import changed_visits, mean_distance, ranking
from wastehawk.core.solvers.hawks.moves import cross, exchange_trucks
from wastehawk.core.solvers.instance import Routes
from wastehawk.core.solvers.prepare import prepared
from wastehawk.core.solvers.solve import solve

SMALL, LARGE = {"capacity_kg": {"a": 10}}, {"capacity_kg": {"a": 20}}


def street(vehicles, kg, first_km=1):
    """Return a problem with a request at each kilometre, and the tip at the depot."""
    requests = {f"p{i}": {"kg": {"a": each}} for i, each in enumerate(kg)}
    road = {"depot": 0, "tip": 0} | {name: first_km + i for i, name in enumerate(requests)}
    return on_a_line(road, {"tip": "ab"}, vehicles, requests)


def instance_of(vehicles, count):
    return prepared(make_instance(street(vehicles, [5] * count)))


def hawk(cost, *routes):
    return Hawk(Score(0, cost), Routes.of(routes))


def test_a_large_truck_changes_places_with_as_many_small_ones_as_carry_its_load():
    instance, routes = instance_of([LARGE, SMALL, SMALL], 8), [[0, 1, 2, 3], [4, 5], [6, 7]]
    found = [
        exchange_trucks(instance, Routes.of(routes), np.random.default_rng(seed)).lists()
        for seed in range(30)
    ]
    assert all(sorted(chain(*each)) == list(range(8)) for each in found)
    assert all(each[0] != routes[0] for each in found)
    assert any(sorted(each[0]) == [4, 5, 6, 7] and all(each[1:]) for each in found)


def test_trucks_of_one_kind_have_nothing_to_exchange():
    routes = Routes.of([[0, 1], [2, 3]])
    assert exchange_trucks(instance_of([SMALL] * 2, 4), routes, np.random.default_rng(0)) is routes


def test_a_child_has_a_route_of_its_mate_and_no_visit_twice():
    instance = instance_of([SMALL] * 3, 6)
    elite, mate = [[0, 1], [2, 3], [4, 5]], [[0, 5], [1, 2], [3, 4]]
    for seed in range(10):
        random = np.random.default_rng(seed)
        child = cross(instance, Routes.of(elite), Routes.of(mate), random).lists()
        assert any(route in mate for route in child)
        assert len(visits := list(chain(*child))) == len(set(visits))


def test_plans_differ_by_neighbours_and_kinds_of_truck_and_not_by_direction():
    instance, plan = instance_of([SMALL, SMALL, LARGE], 4), hawk(0, [0, 1], [2, 3], [])
    assert mean_distance(instance, [plan, hawk(0, [3, 2], [1, 0], [])]) == 0
    # Each visit has one new neighbour of two.
    assert mean_distance(instance, [plan, hawk(0, [0, 2], [1, 3], [])]) == 0.5
    moved = hawk(0, [0, 1], [], [2, 3])
    assert mean_distance(instance, [plan, moved]) == 0.5
    assert changed_visits(instance, plan.routes, moved.routes).tolist() == [2, 3]


def test_a_dearer_hawk_that_differs_ranks_above_a_cheaper_copy():
    instance = instance_of([SMALL] * 2, 4)
    best, copy, other = hawk(1, [0, 1], [2, 3]), hawk(2, [1, 0], [2, 3]), hawk(3, [0, 2], [1, 3])
    assert ranking(instance, [other, copy, best], 0.1) == [2, 0, 1]
    assert ranking(instance, [other, copy, best], 0.6) == [2, 1, 0]


@pytest.mark.parametrize(("fixed_cost", "truck", "total"), [(1000, "t1", 1238), (5000, "t0", 2856)])
def test_a_very_short_search_sends_a_large_truck_only_if_it_pays(fixed_cost, truck, total):
    # Twenty stops from 100 to 119 km away: one trip of 238 km, at 12 or at 1 a kilometre.
    hired = {"capacity_kg": {"a": 20}, "cost_per_km": 12}
    own = {"capacity_kg": {"a": 40}, "fixed_cost": fixed_cost}
    plan = solve(street([hired, own], [1] * 20, first_km=100), iterations=2).plan
    assert [route.vehicle for route in plan.routes if route.stops] == [truck]
    assert plan.cost.total == total


def test_requests_that_fit_only_one_way_are_all_served():
    # Each of five trucks has time for one trip, and the 15 loads fill them to the kilogram.
    kg = [5, 3, 2, 4, 4, 2, 6, 3, 1, 7, 2, 1, 4, 3, 3]
    problem = street([SMALL | {"due_min": 190}] * 5, kg)
    problem = problem.replace(stations=[problem.stations[0].replace(unload_min=100)])
    for seed in range(5):
        assert not solve(problem, iterations=200, seed=seed).plan.unserved
