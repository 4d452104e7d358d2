import json
import runpy

import pytest

from support import shared
from wastehawk.core.model.plan import Cost, Route, load_plan
from wastehawk.core.model.pricing import InfeasibleError, price
from wastehawk.core.model.problem import Problem, load_problem

LUNCH = {"breaks": [{"window_min": (125, 130), "duration_min": 15}]}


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


def route(*stops, **timing):
    return [Route(vehicle="t", stops=stops, **timing)]


def test_each_part_of_the_cost():
    cost = price(problem(), route("p", "tip"))
    assert cost == Cost(fixed=7, distance=18, volume=6, waiting=10, total=41)


def test_wages_overtime_a_break_and_a_fee():
    # Out at 105, at p from 115 to 120, resting from 125 to 140, tipping from 150 to 158, in at 168.
    crew = {"cost_per_min": 2, "overtime": {"after_min": 60, "extra_per_min": 1}}
    paid = problem(vehicle=crew | LUNCH)
    paid = paid.replace(stations=[paid.stations[0].replace(fee_per_kg=0.25)])
    cost = price(paid, route("p", "tip", depart_min=105, breaks_after=[1]))
    assert (cost.labour, cost.fees, cost.waiting) == (2 * 63 + 3, 15, 12.5)


def test_a_drive_may_span_several_speeds():
    # Of the 10 minutes to p, 4 are driven by 104, 2 more by 108, and the last 4 take 2.
    plain = problem()
    slowed = plain.replace(travel=dict(plain.travel, speed_factors=[(104, 0.5), (108, 2)]))
    assert price(slowed, route("p", "tip")).waiting == 0.5 * (110 - 90)
    slowed = plain.replace(travel=dict(plain.travel, speed_factors=[(104, 0.5)]))
    assert price(slowed, route("p", "tip")).waiting == 0.5 * (116 - 90)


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
        (problem(), route("p", "tip", day=1), "day off"),
        (problem(), route("p", "tip", depart_min=99), "before ready_min"),
        (problem(vehicle=LUNCH), route("p", "tip"), "works through a break"),
        (problem(vehicle=LUNCH), route("p", "tip", breaks_after=[2]), "window of a break"),
        (problem(vehicle=LUNCH), route("p", "tip", breaks_after=[3]), "do not fit"),
        (problem(vehicle={"longest_min": 42}), route("p", "tip"), "longest_min"),
        (problem(vehicle={"longest_km": 5.9}), route("p", "tip"), "longest_km"),
        (problem(vehicle={"most_kg": 59}), route("p", "tip"), "most_kg"),
        (problem(vehicle={"most_stops": 0}), route("p", "tip"), "most_stops"),
        (problem(request={"skills": ["crane"]}), route("p", "tip"), "lacks a skill"),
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
        assert dict(ours, unserved=0) == pytest.approx({"labour": 0, "fees": 0} | theirs)
