"""Shifts, wages, skills and hours, on a line: A is 8 min from the depot, and K 4 min from both."""

import pytest

from support.days import SENSOR_POLICIES, at_km, decisions, line_scenario, play_line, visits
from wastehawk.core.log.explain import describe, explain_unserved
from wastehawk.core.log.figures import summarize

every_policy = pytest.mark.parametrize("policy", SENSOR_POLICIES)
A = at_km("A", 4)
DAY = {"days": ["mon", "tue", "wed", "thu", "fri"], "start_min": 420, "end_min": 930}


def town(points=(A,), truck=None, **fields):
    scenario = line_scenario(points, **fields)
    return scenario.replace(trucks=[scenario.trucks[0].replace(**truck or {})])


def test_wages_overtime_a_break_lifts_and_fees_add_up():
    shift = DAY | {"breaks": [{"window_min": (430, 438), "duration_min": 30}]}
    overtime = {"after_min": 45, "extra_per_hour": 30}
    scenario = town(
        [A | {"containers": {"kitchen": {"count": 2}}, "bin_kg": {"other": 0}}],
        {"shifts": [shift], "cost_per_hour": 60, "overtime": overtime},
        stations=[at_km("K", 2, accepts=["kitchen", "other"], fee_per_kg=0.1)],
        lift_min=1.5,
    )
    streams = [stream.replace(wait_cost_per_min=10) for stream in scenario.streams]
    log = play_line(scenario.replace(streams=streams), [(100, 0)])
    # 8 min out, 3 + 2 x 1.5 at A, the break, 4 to K, 8 there and 4 home: an hour.
    assert visits(log, "own-1") == [("A", 428), ("K", 468)]
    assert [hold[1:3] for hold in log.holds] == [(434, 464)]
    summary = summarize(log)
    assert (summary.cost["labour"], summary.cost["fees"]) == pytest.approx((60 + 15 / 2, 10))
    assert summary.trucks["crew_hours"] == pytest.approx(1)
    assert summary.cost_by_kind["paid"] == pytest.approx(200 + 8 * 3 + 67.5 + 10)


@every_policy
def test_a_weekend_call_waits_for_the_first_shift_after_the_holiday(policy):
    calendar = {"first_day": "2025-03-08", "days_off": ["2025-03-10"], "days": 4}
    log = play_line(town(truck={"shifts": [DAY]}, policy=policy, **calendar), [(100, 0)])
    assert visits(log, "own-1")[0] == ("A", 3 * 1440 + 428)
    assert describe(log, log.decisions[0]) == "A waits for the next shift, at 07:00"


@every_policy
def test_a_night_shift_serves_the_days_calls(policy):
    night = {"start_min": 1430, "end_min": 300}
    log = play_line(town(truck={"shifts": [night]}, policy=policy), [(100, 0)])
    assert visits(log, "own-1") == [("A", 1438), ("K", 1445)]


def test_two_shifts_on_one_truck_pay_its_daily_cost_once():
    shifts = [{"start_min": 420, "end_min": 500}, {"start_min": 1300, "end_min": 1400}]
    scenario = town(truck={"shifts": shifts, "fixed_cost_per": "day"})
    log = play_line(scenario, [(100, 0)], [(0, 0, 600, 700, 100)])
    assert [tour.start_min for tour in log.tours] == [420, 1300]
    assert summarize(log).cost["fixed"] == 200


@every_policy
def test_a_call_after_the_last_shift_awaits_the_next_but_too_short_a_shift_is_named(policy):
    late = play_line(town(truck={"shifts": [DAY]}, policy=policy), [(0, 0)], [(0, 0, 990, 999, 99)])
    short = play_line(town(truck={"shifts": [DAY | {"end_min": 440}]}, policy=policy), [(100, 0)])
    assert [log.requests[0].obstacle for log in (late, short)] == ["no_shift", "no_shift"]
    assert [summarize(log).requests["awaiting"] for log in (late, short)] == [1, 0]


@every_policy
def test_a_station_that_is_closed_throughout_the_shift_is_named(policy):
    stations = [at_km("K", 2, accepts=["kitchen", "other"], window_min=(960, 1200))]
    log = play_line(town(truck={"shifts": [DAY]}, stations=stations, policy=policy), [(100, 0)])
    assert not log.tours
    assert explain_unserved(log, log.requests[0])[0] == "the station is closed"


def test_a_paid_crew_leaves_late_rather_than_wait_at_the_gate():
    stations = [at_km("K", 2, accepts=["kitchen", "other"], window_min=(720, 1200))]
    log = play_line(town(truck={"cost_per_hour": 60}, stations=stations), [(100, 0)])
    assert (visits(log, "own-1"), log.holds) == ([("A", 713), ("K", 720)], ())


@every_policy
def test_only_a_truck_with_the_skill_goes(policy):
    scenario = line_scenario([A | {"skills": ["crane"]}], policy=policy)
    assert play_line(scenario, [(100, 0)]).requests[0].obstacle == "skill"
    own, hired = scenario.trucks
    log = play_line(scenario.replace(trucks=[own, hired.replace(skills=["crane"])]), [(100, 0)])
    assert (visits(log, "own-1"), visits(log, "hired-1")[0][0]) == ([], "A")


@every_policy
def test_each_truck_takes_its_own_stream(policy):
    scenario = town(policy=policy)
    trucks = [scenario.trucks[0].replace(id=s, capacity_kg={s: 500}) for s in ("kitchen", "other")]
    log = play_line(scenario.replace(trucks=trucks), [(100, 150)])
    assert {(log.trucks[v.truck].id, v.kg) for v in log.services} == {
        ("kitchen-1", (100, 0)),
        ("other-1", (0, 150)),
    }


def test_a_truck_also_takes_a_stream_that_has_not_called_if_it_has_room():
    scenario = line_scenario([A])
    own, hired = scenario.trucks
    scenario = scenario.replace(trucks=[own, hired.replace(capacity_kg={"other": 400})])
    log = play_line(scenario, [(100, 40)])
    assert [(v.kg, v.end_min) for v in log.services] == [((100, 0), 551), ((0, 40), 551)]


@every_policy
def test_a_truck_goes_out_for_a_window_that_no_review_falls_in(policy):
    log = play_line(town([A | {"window_min": (330, 360)}], policy=policy, days=2), [(100, 0)])
    assert visits(log, "own-1")[0] == ("A", 1440 + 330)
    assert not log.holds


def test_foresight_answers_a_call_before_its_window_closes():
    scenario = town([A | {"window_min": (420, 870)}], policy="foresight")
    streams = [stream.replace(wait_cost_per_min=0) for stream in scenario.streams]
    log = play_line(scenario.replace(streams=streams), [(0, 0)], [(0, 0, 600, 610, 100)])
    assert 610 < log.requests[0].served_min <= 870


def test_the_planner_knows_which_station_the_driver_will_use():
    both = ["kitchen", "other"]
    stations = [at_km("near", 3, accepts=both, unload_min=45), at_km("quick", 6, accepts=both)]
    log = play_line(town(truck={"longest_tour_min": 40}, stations=stations), [(100, 0)])
    assert visits(log, "own-1") == [("A", 548), ("quick", 555)]
    assert not decisions(log, "dropped")


@pytest.mark.parametrize(("first_day", "at_min"), [("2025-03-07", 552), ("2025-03-08", 548)])
def test_a_drive_slows_when_the_rush_hour_begins_but_not_at_the_weekend(first_day, at_min):
    traffic = {"weekdays": [(544, 0.5)], "weekends": []}
    log = play_line(town(traffic=traffic, first_day=first_day), [(100, 0)])
    assert visits(log, "own-1")[0] == ("A", pytest.approx(at_min))


def test_a_plan_that_knows_the_traffic_keeps_a_window_that_full_speed_would_miss():
    points = [at_km("A", 4), at_km("B", 6, window_min=(540, 565))]
    orders = [
        [place for place, _ in visits(play_line(scenario, [(98, 0), (98, 0)]), "own-1")]
        for scenario in (town(points), town(points, traffic={"weekdays": [(0, 0.5)]}))
    ]
    assert orders == [["A", "B", "K"], ["B", "A", "K"]]


def test_co2_grows_with_the_load_and_its_price_changes_the_truck():
    scenario = town(truck={"co2_kg_per_tonne_km": 0.5})
    assert summarize(play_line(scenario, [(100, 0)])).trucks["co2_kg"] == pytest.approx(8 + 0.1)
    diesel = scenario.trucks[0]
    electric = diesel.replace(id="e", cost_per_km=4, co2_kg_per_km=0.25, co2_kg_per_tonne_km=0)
    for price, km_cost, charge in ((0.1, 24, 0.81), (2, 32, 4)):
        priced = scenario.replace(trucks=[diesel, electric], co2_cost_per_kg=price)
        cost = summarize(play_line(priced, [(100, 0)])).cost
        assert (cost["distance_own"], cost["co2"]) == pytest.approx((km_cost, charge))


def test_a_charge_on_long_days_shares_the_work_out():
    points = [at_km(f"p{i}", 1, service_min=60) for i in range(4)]
    scenario = town(points, {"count": 2, "fixed_cost": 60, "capacity_kg": {"other": 1000}})
    hours = [
        summarize(play_line(scenario.replace(balance_cost=cost), [(0, 150)] * 4)).trucks[
            "hours_max"
        ]
        for cost in (0, 20)
    ]
    assert hours == pytest.approx([(240 + 12) / 60, (120 + 12) / 60])
