import json
import runpy

import pytest

from support import shared
from wastehawk.core.model.plan import Route, load_plan
from wastehawk.core.model.pricing import InfeasibleError, price
from wastehawk.core.model.problem import Problem, load_problem


def problem(vehicle=(), request=()):
    """Return three places in a ring: 2 km and 10 min onwards, ten times that backwards."""
    km = [[0, 2, 20], [20, 0, 2], [2, 20, 0]]
    truck = {"id": "t", "start": "depot", "end": "depot", "capacity_kg": {"a": 100, "b": 100}}
    truck |= {"fixed_cost": 7, "cost_per_km": 3, "ready_min": 100, "due_min": 200}
    call = {"place": "p", "kg": {"a": 60, "b": 0}, "since_min": 90, "service_min": 5}
    return Problem(
        streams=[{"id": s, "cost_per_kg": 0.1, "wait_cost_per_min": 0.5} for s in "ab"],
        places=[{"id": name} for name in ("depot", "p", "tip")],
        travel={"distance_km": km, "time_min": [[5 * x for x in row] for row in km]},
        stations=[{"place": "tip", "accepts": ["a", "b"], "unload_min": 8}],
        vehicles=[truck | dict(vehicle)],
        requests=[call | dict(request)],
    )


def route(*stops):
    return [Route(vehicle="t", stops=stops)]


def test_each_part_of_the_cost():
    cost = price(problem(), route("p", "tip"))
    assert dict(cost) == {"fixed": 7, "distance": 18, "volume": 6, "waiting": 10, "total": 41}


@pytest.mark.parametrize(
    ("change", "waiting"),
    [({"window_min": (130, 140)}, 20), ({"since_min": 115}, 0), ({"wait_cost_per_min": 2}, 40)],
)
def test_waiting(change, waiting):
    assert price(problem(request=change), route("p", "tip")).waiting == waiting


@pytest.mark.parametrize(
    ("broken", "routes", "rule"),
    [
        (problem(), route("p"), "waste aboard"),
        (problem(vehicle={"load_kg": {"a": 1}}), [], "waste aboard"),
        (problem(vehicle={"load_kg": {"a": 41}}), route("p", "tip"), "overloads a"),
        (problem(vehicle={"due_min": 142}), route("p", "tip"), "after due_min"),
        (problem(request={"window_min": (0, 109)}), route("p", "tip"), "misses the window"),
        (problem(), route("p", "p", "tip"), "served twice"),
        (problem(), route("p", "tip") * 2, "two routes"),
    ],
)
def test_a_broken_rule_is_named(broken, routes, rule):
    with pytest.raises(InfeasibleError, match=rule):
        price(broken, routes)


def test_the_referee_agrees():
    referee = runpy.run_path(str(shared("referee.py")))["price"]
    plans = sorted(shared("problems").glob("*.best.json"))
    assert plans
    for plan in plans:
        source = plan.with_name(plan.name.replace(".best", ""))
        theirs = referee(json.loads(source.read_bytes()), json.loads(plan.read_bytes()))
        ours = price(load_problem(source), load_plan(plan).routes)
        assert dict(ours, unserved=0) == pytest.approx(theirs)
