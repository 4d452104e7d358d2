from itertools import product

import pytest

from support.days import line_scenario, play, small_scenario
from support.roads import network
from support.studies import InProcess, bowl, study, with_streams
from wastehawk.core.errors import InputError
from wastehawk.core.log.figures import summarize
from wastehawk.core.model.actions import ReportFull
from wastehawk.core.model.generate import with_points_listed
from wastehawk.core.model.profile import WasteProfile
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.studies.peak_round import peak_round
from wastehawk.core.studies.setting import Setting

LEVELS = (0.5, 0.6, 0.7, 0.8, 0.9)


def imported(points):
    return with_points_listed(small_scenario(points)).replace(generator=None)


def settings(group):
    return [trial.setting for trial in group.trials]


def test_fleets_are_compared_with_the_mixed_one_at_the_papers_sizes(tmp_path):
    groups = study("fleets", load_scenario(), tmp_path).groups
    assert [group.points for group in groups] == [50, 100, 150, 200, 300]
    for group in groups:
        assert {setting.fleet for setting in settings(group)} == {"own", "outsourced", "mixed"}
        assert settings(group)[group.reference].fleet == "mixed"
    assert settings(groups[-1])[0].trucks == {"own": 25, "hired": 30}


def test_strategies_leave_out_the_policies_that_need_rounds_or_a_log(tmp_path):
    result = study("strategies", load_scenario(), tmp_path, quick=True)
    policies = [setting.policy for setting in settings(result.groups[0])]
    assert policies == ["hybrid", "periodic", "continuous", "foresight"]


@pytest.mark.parametrize(
    ("points", "sizes"),
    [(60, [10, 20, 30, 40, 60]), (2, [1, 2]), (320, [50, 100, 150, 200, 300, 320])],
)
def test_sizes_fit_an_imported_city(tmp_path, points, sizes):
    groups = study("fleets", imported(points), tmp_path, seeds=2).groups
    assert [group.points for group in groups] == sizes


@pytest.mark.parametrize(
    ("streams", "grid"),
    [
        ("a", [(a,) for a in LEVELS]),
        ("ab", list(product(LEVELS, LEVELS))),
        ("abc", [(a, b, b) for a, b in product(LEVELS, LEVELS)]),
    ],
)
def test_the_threshold_grid_takes_any_number_of_streams(tmp_path, streams, grid):
    scenario = with_streams(small_scenario(), *streams)
    (group,) = study("thresholds", scenario, tmp_path, seeds=2).groups
    assert [tuple(setting.thresholds.values()) for setting in settings(group)] == grid


def test_a_current_setting_off_the_grid_is_still_the_reference(tmp_path):
    (group,) = study("interval", small_scenario(interval_min=45), tmp_path).groups
    assert [s.interval_min for s in settings(group)] == [30, 45, 60, 90, 120, 180, 240]
    assert group.reference == 1


def test_algorithms_run_ten_times_on_both_budgets(tmp_path):
    usual, timed = study("algorithms", load_scenario(), tmp_path).groups
    assert (usual.seconds, timed.seconds) == (None, 1.0)
    for group in (usual, timed):
        assert [s.algorithm for s in settings(group)] == ["sa", "ga", "hho", "ihho", "ihho-ls"]
        assert (group.points, len(group.seeds)) == (100, 10)


def test_timed_actions_are_left_out(tmp_path):
    executor = InProcess(bowl)
    scenario = small_scenario(actions=[ReportFull(at_min=600, point="p1")])
    result = study("interval", scenario, tmp_path, executor, quick=True)
    assert executor.workloads[0].scenario.actions == ()
    assert result.basis.actions_left_out == 1


def test_seeds_wrap_round_at_the_largest(tmp_path):
    result = study("interval", small_scenario(seed=2**32 - 1), tmp_path, quick=True)
    assert result.groups[0].seeds == (2**32 - 1, 0, 1)


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("fleets", lambda s: s.replace(trucks=s.trucks[:1]), "both own and outsourced"),
        ("interval", lambda s: s.replace(trucks=s.trucks[:1], fleet="outsourced"), "has none"),
        ("scale", lambda s: s.with_point_count(0), "none to study"),
    ],
)
def test_a_scenario_that_cannot_be_studied_is_refused(tmp_path, name, change, message):
    with pytest.raises(InputError, match=message):
        study(name, change(small_scenario()), tmp_path)


def test_a_run_is_what_simulate_gives_and_all_settings_meet_the_same_waste(tmp_path):
    scenario = small_scenario(8)
    (group,) = study("interval", scenario, tmp_path, InProcess(), seeds=2).groups
    alone = summarize(play(scenario.replace(seed=2, interval_min=30, days=2, warmup_days=1)))
    run = group.trials[0].outcomes[1]
    assert run.cost == pytest.approx(alone.cost["total"] / 2)
    assert run.cost_per_tonne == pytest.approx(1000 * alone.cost["total"] / alone.kg["collected"])
    assert run.left_kg == pytest.approx(alone.kg["left"])
    assert sum(run.trucks_by_type.values()) >= run.trucks >= run.trucks_by_type["own"] >= 1
    longest = Setting.of(scenario).replace(interval_min=240).applied_to(scenario)
    assert play(longest).waste == play(scenario).waste


@pytest.mark.parametrize(("waste", "round_min"), [({}, 540), ({"peaks": ()}, 1260)])
def test_the_peak_round_has_every_point_and_only_own_trucks(waste, round_min):
    scenario = small_scenario(30, waste=WasteProfile(**waste))
    problem = peak_round(scenario, scenario.travel)
    assert len(problem.requests) == 30
    assert [(v.fixed_cost, v.ready_min) for v in problem.vehicles] == [(200, round_min)] * 3
    assert 420 < min(request.since_min for request in problem.requests) < round_min


def test_the_peak_round_has_each_trucks_streams_and_lies_in_a_shift():
    scenario = small_scenario(5)
    late = {"days": ["mon"], "start_min": 840, "end_min": 1320}
    trucks = [
        scenario.trucks[0].replace(id=stream, capacity_kg={stream: 3000}, shifts=[late])
        for stream in ("kitchen", "other")
    ]
    problem = peak_round(scenario.replace(trucks=trucks), scenario.travel)
    assert sorted(list(r.kg) for r in problem.requests) == [["kitchen"]] * 5 + [["other"]] * 5
    assert {vehicle.ready_min for vehicle in problem.vehicles} == {840}


def test_a_rounds_cost_is_where_its_search_ends(tmp_path):
    result = study("scale", imported(12), tmp_path, InProcess(), seeds=2, quick=True)
    assert [group.points for group in result.groups] == [2, 4, 12]
    for trial in result.groups[-1].trials:
        for run in trial.outcomes:
            assert run.cost == pytest.approx(run.trace[-1][1])
            assert run.run_seconds > 0


def test_applying_a_setting_changes_only_the_named_parameters():
    scenario = small_scenario(policy="periodic")
    found = Setting.of(small_scenario(50, interval_min=90)).replace(trucks={"own": 3, "hired": 2})
    applied = found.applied_to(scenario, ["interval_min", "trucks"])
    assert (applied.policy, applied.point_count, applied.interval_min) == ("periodic", 20, 90)
    assert applied.trucks[0] == scenario.trucks[0]
    assert applied.trucks[1].count_for(300) == 2


def test_a_study_drives_on_the_scenarios_roads(tmp_path):
    # A one-way square of about 1.11 km a side: every tour is a whole number of laps.
    corners = {1: (-10000, 0), 2: (-9990, 0), 3: (-9990, 10), 4: (-10000, 10)}
    ring = [1, 2, 3, 4, 1], {"highway": "tertiary", "oneway": "yes"}
    scenario = line_scenario(
        [{"id": "p", "lon": 0.004, "lat": 0}],
        depots=[{"id": "depot", "lon": 0.002, "lat": 0}],
        stations=[{"id": "tip", "lon": 0.006, "lat": 0, "accepts": ["kitchen", "other"]}],
        fleet="own",
        roads=network(tmp_path, [ring], corners),
    )
    result = study("interval", scenario, tmp_path, InProcess(), quick=True, seeds=2)
    assert result.basis.by_road
    for run in result.groups[0].trials[0].outcomes:
        tours = run.fixed / 200
        assert tours >= 1
        assert run.distance_own == pytest.approx(tours * 4 * 1.112 * 3, rel=0.01)
