"""What every algorithm promises."""

import threading
from collections import Counter
from itertools import pairwise

import pytest

from support import SAMPLES, shared
from support.problems import city, on_a_line, random_problem, referee_check, ruled_problem
from wastehawk.core.errors import InputError
from wastehawk.core.model.plan import Plan, Route, load_plan
from wastehawk.core.model.pricing import price
from wastehawk.core.model.problem import load_problem
from wastehawk.core.solvers.solve import ALGORITHMS, solve

pytestmark = pytest.mark.parametrize("algorithm", ALGORITHMS)

ROAD = {"depot": 0, "tip": 2, "p": 5, "q": 9}
TIP = {"tip": "ab"}


def assert_valid(problem, plan):
    assert price(problem, plan.routes) == plan.cost
    mentions = Counter(stop for route in plan.routes for stop in route.stops)
    mentions.update(entry.place for entry in plan.unserved)
    assert all(mentions[request.place] == 1 for request in problem.requests)


@pytest.mark.parametrize(
    "name",
    [f"xiangzhou-{size}" for size in (50, 100, "100-mixed", 300)] + ["milano-day1", "milano-day2"],
)
def test_the_referee_accepts_the_plan(algorithm, name):
    problem = load_problem(shared(f"problems/{name}.json"))
    plan = solve(problem, algorithm=algorithm, iterations=20).plan
    assert referee_check(problem, plan)["total"] == pytest.approx(plan.cost.total)
    assert not plan.unserved


@pytest.mark.parametrize("name", ["station_hours", "break", "skills"])
def test_the_referee_accepts_the_plan_of_each_case(algorithm, name):
    problem = load_problem(shared(f"cases/problems/{name}.json"))
    assert not referee_check(problem, solve(problem, algorithm=algorithm, iterations=5).plan)[
        "unserved"
    ]


def test_the_referee_accepts_a_plan_under_every_rule(algorithm):
    for seed in range(30, 70):
        days, slow_hours = 1 + seed % 3, seed % 2
        problem = ruled_problem(
            seed, seed % 19, vehicles=seed % 5, days=days, slow_hours=slow_hours
        )
        plan = solve(problem, algorithm=algorithm, iterations=2, seed=seed).plan
        assert referee_check(problem, plan)["total"] == pytest.approx(plan.cost.total), seed


@pytest.mark.parametrize("shortcuts", [False, True])
def test_any_problem_gets_a_valid_plan(algorithm, shortcuts):
    for seed in range(60):
        problem = random_problem(seed, seed % 23, vehicles=seed % 7, shortcuts=shortcuts)
        assert_valid(problem, solve(problem, algorithm=algorithm, iterations=4, seed=seed).plan)


def test_any_start_gives_a_valid_plan(algorithm):
    for seed in range(30):
        other = solve(random_problem(seed + 100, 14, vehicles=4), algorithm="sa", iterations=1).plan
        problem = random_problem(seed, 12, vehicles=3)
        assert_valid(problem, solve(problem, algorithm=algorithm, iterations=2, start=other).plan)


def test_a_start_may_repeat_stops_and_name_unknown_ones(algorithm):
    problem = city(10)
    routes = [Route(vehicle=v, stops=("p1", "gone", "p1", *["a"] * 999)) for v in ("t0", "t1", "x")]
    plan = solve(problem, algorithm=algorithm, iterations=2, start=Plan(routes=routes)).plan
    assert_valid(problem, plan)
    assert not plan.unserved


def test_a_good_start_is_not_lost(algorithm):
    problem = city(60)
    good = solve(problem, algorithm="ihho-ls" if algorithm == "ihho-ls" else "sa", iterations=300)
    cold, warm = (
        solve(problem, algorithm=algorithm, iterations=1, seed=1, start=start).plan.cost.total
        for start in (None, good.plan)
    )
    assert warm <= good.plan.cost.total + 1e-6 < cold


@pytest.mark.parametrize(("requests", "iterations"), [(12, 60), (200, 30)])
def test_a_seed_gives_one_plan_on_any_number_of_threads(algorithm, requests, iterations):
    problem = city(requests)
    one, two = (
        solve(problem, algorithm=algorithm, iterations=iterations, seed=3, threads=threads)
        for threads in (1, 2)
    )
    assert one == two


def test_another_seed_searches_otherwise(algorithm):
    one, two = (solve(city(60), algorithm=algorithm, iterations=30, seed=s).plan for s in (1, 2))
    assert one != two


def test_progress_and_the_trace_fall_to_the_cost_of_the_plan(algorithm):
    seen = []
    plan, trace, spent = solve(city(40), algorithm=algorithm, iterations=50, progress=seen.append)
    done, costs = zip(*seen, strict=True)
    assert list(done) == sorted(done)
    assert done[-1] == 1
    assert list(costs) == sorted(costs, reverse=True)
    assert costs[0] > costs[-1] > plan.cost.total - 1e-6  # the last unloads may yet be bettered
    assert costs[-1] == pytest.approx(plan.cost.total, rel=0.01)
    assert trace[-1] == (spent, plan.cost.total)
    assert all(a[0] <= b[0] and a[1] >= b[1] - 1e-6 for a, b in pairwise(trace))


def test_a_search_on_the_clock_ends(algorithm):
    assert not solve(city(30), algorithm=algorithm, seconds=0.05).plan.unserved


def test_cancelling_returns_the_best_plan_so_far(algorithm):
    cancel, seen = threading.Event(), []

    def cancel_soon(progress):
        seen.append(progress.best_cost)
        if len(seen) == 2:
            cancel.set()

    found = solve(
        city(50), algorithm=algorithm, iterations=5000, progress=cancel_soon, cancel=cancel
    )
    assert found.iterations < 2500
    assert not found.plan.unserved
    assert found.plan.cost.total <= seen[1] + 1e-6


def test_a_search_cancelled_beforehand_still_gives_a_whole_plan(algorithm):
    cancel = threading.Event()
    cancel.set()
    assert not solve(city(50), algorithm=algorithm, seconds=600, cancel=cancel).plan.unserved


def test_a_loaded_truck_unloads_even_with_no_request(algorithm):
    problem = on_a_line(ROAD, TIP, [{}, {"start": "q", "load_kg": {"b": 1}, "fixed_cost": 50}], {})
    plan = solve(problem, algorithm=algorithm, iterations=2).plan
    assert plan.routes == (Route(vehicle="t1", stops=("tip",)),)
    assert plan.cost.total == 50 + 9


def test_a_loaded_truck_with_no_time_to_unload_is_refused(algorithm):
    problem = on_a_line(ROAD, TIP, [{"load_kg": {"a": 1}, "due_min": 3}], {})
    with pytest.raises(InputError, match=r"vehicles\[0\].due_min: .* 4 or later"):
        solve(problem, algorithm=algorithm, iterations=2)


def test_a_loaded_truck_without_the_range_to_unload_is_refused(algorithm):
    problem = on_a_line(ROAD, TIP, [{"load_kg": {"a": 1}, "longest_km": 3}], {})
    with pytest.raises(InputError, match=r"vehicles\[0\].longest_km: is too short"):
        solve(problem, algorithm=algorithm, iterations=2)


def test_a_range_divides_the_work_among_trucks(algorithm):
    # One truck would drive 20 km for both. Each alone is 10 km there and back.
    road, requests = {"depot": 0, "p": 5, "q": -5}, {p: {"kg": {"a": 1}} for p in "pq"}
    fleet = [{"fixed_cost": 100, "longest_km": 19}] * 3
    problem = on_a_line(road, {"depot": "ab"}, fleet, requests)
    plan = solve(problem, algorithm=algorithm, iterations=10).plan
    assert (len(plan.routes), plan.cost.total) == (2, 220)


@pytest.mark.parametrize(
    ("fixed_cost", "trucks", "total"), [(0, 2, 20 + 100), (180, 1, 180 + 20 + 200)]
)
def test_the_number_of_trucks_follows_their_cost(algorithm, fixed_cost, trucks, total):
    # One truck makes the second request wait 15 minutes; two make each wait 5.
    urgent = {"kg": {"a": 1}, "wait_cost_per_min": 10}
    road = {"depot": 0, "p": 5, "q": -5}
    fleet = [{"fixed_cost": fixed_cost}] * 3
    problem = on_a_line(road, {"depot": "ab"}, fleet, {"p": urgent, "q": urgent})
    plan = solve(problem, algorithm=algorithm, iterations=10).plan
    assert (len(plan.routes), plan.cost.total) == (trucks, total)


LUNCH = {"window_min": (4, 4), "duration_min": 30}


@pytest.mark.parametrize(
    ("vehicles", "request_", "reason", "remedy"),
    [
        ([], {}, "no vehicle", [{}]),
        ([{}], {"kg": {"a": 11}}, "larger than any vehicle", [{"capacity_kg": {"a": 11}}]),
        ([{"capacity_kg": {"a": 9}}], {"kg": {"b": 1}}, "carries b", [{}]),
        (
            [{"capacity_kg": {"a": 99}}, {"capacity_kg": {"b": 99}}],
            {"kg": {"a": 1, "b": 1}},
            "Split it into a request for each",
            [{}],
        ),
        ([{}], {"skills": ["crane"]}, "needs: crane", [{"skills": ["crane"]}]),
        ([{"ready_min": 5}], {"window_min": (0, 9)}, "before its window closes", [{}]),
        ([{"due_min": 17}], {}, "reach its end in time", [{"due_min": 18}]),
        ([{"longest_min": 17}], {}, "longest_min", [{"longest_min": 18}]),
        ([{"longest_km": 17}], {}, "drive than longest_km", [{"longest_km": 18}]),
        ([{"most_kg": 2}], {"kg": {"a": 3}}, "most_kg", [{"most_kg": 4}]),
        ([{"due_min": 19, "breaks": [LUNCH]}], {}, "in time", [{"due_min": 22, "breaks": [LUNCH]}]),
        ([{"most_stops": 1}], {}, "Add vehicles", [{"most_stops": 1}] * 2),
    ],
)
def test_what_is_unserved_has_its_reason(algorithm, vehicles, request_, reason, remedy):
    requests = {"p": {"kg": {"a": 1}}, "q": {"kg": {"a": 1}} | request_}
    unserved, remedied = (
        solve(
            on_a_line(ROAD, TIP, fleet, requests), algorithm=algorithm, iterations=5
        ).plan.unserved
        for fleet in (vehicles, remedy)
    )
    assert [entry.place for entry in unserved] == (["q"] if vehicles else ["p", "q"])
    assert reason in unserved[-1].reason
    assert not remedied


def test_a_station_that_closes_too_early_is_the_reason(algorithm):
    problem = on_a_line(ROAD, TIP, [{}], {"q": {"kg": {"a": 1}}})
    early, later = (
        solve(closing, algorithm=algorithm, iterations=2).plan.unserved
        for closes_min in (15, 16)
        for closing in [
            problem.replace(stations=[problem.stations[0].replace(window_min=(0, closes_min))])
        ]
    )
    assert "stations close" in early[0].reason
    assert not later


def test_a_paid_crew_leaves_late_and_does_not_wait_at_the_gate(algorithm):
    request = {"kg": {"a": 1}, "window_min": (300, 400)}
    problem = on_a_line(ROAD, TIP, [{"cost_per_min": 2}], {"q": request})
    plan = solve(problem, algorithm=algorithm, iterations=2).plan
    assert (plan.routes[0].depart_min, plan.cost.labour) == (291, 2 * 18)


def test_a_charge_for_changes_keeps_the_stops_that_gain_less_by_moving(algorithm):
    # One truck could take both for 18; the two that have them drive 10 and 18.
    problem = on_a_line(ROAD, TIP, [{}, {}], dict.fromkeys("pq", {"kg": {"a": 1}}))  # noqa: RUF024
    start = Plan(routes=[Route(vehicle=f"t{i}", stops=(p, "tip")) for i, p in enumerate("pq")])
    cheap, dear = (
        solve(problem, algorithm=algorithm, iterations=20, start=start, change_cost=cost).plan
        for cost in (9, 11)
    )
    assert (cheap.cost.total, dear.routes) == (18, start.routes)


def test_a_cycle_puts_neighbours_on_the_same_days(algorithm):
    requests = {
        "p": {"kg": {"a": 1}, "patterns": [[0, 2], [1, 3]]},
        "q": {"kg": {"a": 1}, "patterns": [[1, 3]]},
    }
    problem = on_a_line(ROAD, TIP, [{}], requests, days=4)
    plan = solve(problem, algorithm=algorithm, iterations=10).plan
    assert ([route.day for route in plan.routes], plan.cost.total) == ([1, 3], 2 * 18)


def test_limits_may_be_met_exactly(algorithm):
    request = {"kg": {"a": 10, "b": 10}, "window_min": (9, 9)}
    problem = on_a_line(ROAD, TIP, [{"due_min": 18}], {"q": request})
    assert solve(problem, algorithm=algorithm, iterations=2).plan.routes[0].stops == ("q", "tip")


def test_the_samples_open_and_agree(algorithm):
    problem, sample = load_problem(SAMPLES / "problem-1.json"), load_plan(SAMPLES / "plan-1.json")
    plan = solve(problem, algorithm=algorithm, iterations=20).plan
    assert plan.routes == sample.routes
    assert dict(plan.cost) == pytest.approx(dict(sample.cost))
    assert [entry.place for entry in plan.unserved] == [entry.place for entry in sample.unserved]
