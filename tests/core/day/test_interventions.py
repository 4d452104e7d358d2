"""The planner's actions, on a line where the own truck leaves at 540 for A (548), B and C."""

import numpy as np
import pytest

from support.days import (
    SENSOR_POLICIES,
    at_km,
    audit,
    decisions,
    line_scenario,
    play,
    play_line,
    small_scenario,
    visits,
)
from wastehawk.core.log.explain import describe
from wastehawk.core.log.figures import summarize
from wastehawk.core.log.replay import Replay

POINTS = [at_km("A", 4), at_km("B", 6), at_km("C", 8), at_km("quiet", 7)]
INITIAL_KG = [(0, 150), (100, 0), (100, 0), (0, 90)]


def day_with(*actions, points=POINTS, **fields):
    pickups = [(0, 0)] * sum(action["kind"] == "pickup" for action in actions)
    return play_line(line_scenario(points, actions=actions, **fields), INITIAL_KG + pickups)


def move(point, truck, at_min=545, **fields):
    return {"kind": "move_stop", "at_min": at_min, "point": point, "truck": truck, **fields}


def test_without_actions():
    timetable = [("A", 548), ("B", 555), ("C", 562), ("K", 577), ("O", 587)]
    assert visits(day_with(), "own-1") == timetable


def test_a_reported_bin_is_collected():
    log = day_with({"kind": "report_full", "at_min": 545, "point": "quiet"})
    assert ("quiet", 560) in visits(log, "own-1")  # 15 x 0.02 + 3 x 0.04; on the way back, 0.44
    assert summarize(log).kg["left"] == 0


def test_a_pickup_adds_its_mass_and_never_overflows():
    pickup = {"kind": "pickup", "at_min": 700, **at_km("sofa", 10), "kg": {"other": 390}}
    log = day_with(pickup)
    assert visits(log, "hired-1")[0] == ("sofa", 740)
    assert [summarize(log).kg[key] for key in ("generated", "overflowed")] == [390, 0]
    assert [Replay(log).levels_kg(minute)[4, 1] for minute in (699, 700, 741)] == [0, 390, 0]


def test_a_lower_threshold_makes_a_bin_call_at_once_and_a_new_interval_moves_the_period():
    change = {"kind": "settings", "at_min": 700, "thresholds": {"other": 0.5}, "interval_min": 100}
    log = day_with(change)
    assert log.requests[-1].raised_min == 700
    assert visits(log, "hired-1")[0] == ("quiet", 540 + 2 * 100 + 13 * 2)
    assert describe(log, decisions(log, "settings")[0]) == (
        "From now on: Other waste bins call for a truck at 50% full, "
        "routes are planned every 100 min"
    )


def test_a_breakdown_hands_the_stops_over_and_unloads_after_the_repair():
    log = day_with({"kind": "breakdown", "at_min": 553, "truck": "own-1", "repair_min": 60})
    assert visits(log, "own-1") == [("A", 548), ("O", 555 + 60 + 5 * 2)]
    assert visits(log, "hired-1")[:2] == [("C", 553 + 12 * 2), ("B", 584)]
    assert [log.places[stop].id for stop in Replay(log).truck(0, 560).stops] == ["O"]


def test_a_truck_waits_at_a_closed_station_that_has_no_stand_in():
    log = day_with({"kind": "close_station", "at_min": 550, "station": "K", "for_min": 100})
    assert ("K", 650) in visits(log, "own-1")
    assert [hold.reason for hold in log.holds] == ["station_closed"]


def test_a_truck_goes_to_another_station_if_there_is_one():
    stations = [*line_scenario([]).stations, at_km("far", 12, accepts=["kitchen"])]
    closure = {"kind": "close_station", "at_min": 550, "station": "K", "for_min": 100}
    log = day_with(closure, stations=stations)
    assert [place for place, _ in visits(log, "own-1")] == ["A", "B", "C", "far", "O"]


def test_a_stop_moves_within_its_route_at_the_price_shown():
    log = day_with(move("C", "own-1", before="B"))
    assert visits(log, "own-1")[:3] == [("A", 548), ("C", 559), ("B", 566)]
    added = (11 - 3) * 0.04  # B is 11 min later and C 3 earlier, over the same distance
    assert decisions(log, "moved")[0].figures["added"] == pytest.approx(added)
    assert summarize(log).cost["total"] - summarize(day_with()).cost["total"] == pytest.approx(
        added
    )


def test_a_stop_moves_to_a_truck_at_rest():
    log = day_with(move("C", "hired-1"))
    assert visits(log, "hired-1")[0] == ("C", 569)
    assert decisions(log, "moved")[0].figures["added"] == pytest.approx(20 * 4 - 4 * 3 + 7 * 0.04)


@pytest.mark.parametrize(
    ("action", "obstacle"),
    [
        (move("A", "hired-1"), "too_late"),
        (move("B", "own-1", before="quiet"), "too_late"),
        (move("quiet", "own-1", at_min=596), "off_duty"),
        (move("A", "hired-1", at_min=560), "empty"),
        ({"kind": "report_full", "at_min": 560, "point": "A"}, "empty"),
        (move("nowhere", "own-1"), "unknown"),
        (move("B", "own-9"), "unknown"),
        ({"kind": "close_station", "at_min": 545, "station": "A", "for_min": 5}, "unknown"),
    ],
)
def test_an_impossible_action_is_refused_and_changes_nothing(action, obstacle):
    log = day_with(action)
    assert [(d.obstacle, d.action) for d in decisions(log, "refused")] == [(obstacle, 0)]
    assert log.legs == day_with().legs


def test_a_move_names_the_window_that_it_would_miss():
    points = [POINTS[0], at_km("B", 6, window_min=(540, 556)), *POINTS[2:]]
    log = day_with(move("B", "hired-1"), points=points)
    assert describe(log, decisions(log, "refused")[0]) == (
        "B cannot be moved to hired 1: an access window would be missed"
    )


@pytest.mark.parametrize("policy", SENSOR_POLICIES)
def test_a_pinned_stop_stays_on_its_truck(policy):
    scenario = small_scenario(30, policy=policy)
    plan = next(plan for plan in play(scenario).itineraries if len(plan.stops) > 5)
    point = max(stop for stop in plan.stops[2:] if stop < 30)
    log = play(scenario.replace(actions=[move(f"p{point + 1}", "hired-2", plan.at_min + 1)]))
    audit(log)
    service = next(s for s in log.services if s.place == point and s.start_min > plan.at_min)
    assert log.trucks[service.truck].id == "hired-2"


@pytest.mark.parametrize("policy", SENSOR_POLICIES)
@pytest.mark.parametrize("seed", range(3))
def test_random_actions_keep_the_rules_and_leave_the_past_alone(policy, seed):
    random = np.random.default_rng(seed)
    scenario = small_scenario(policy=policy, seed=seed)
    times = random.uniform(560, 1300, 9)

    def point():
        return f"p{random.integers(1, 21)}"

    actions = [
        {"kind": "report_full", "point": point()},
        {"kind": "pickup", "id": "x", "lon": 113.55, "lat": 22.26, "kg": {"kitchen": 2500}},
        {"kind": "breakdown", "truck": "own-1"},
        {"kind": "breakdown", "truck": f"hired-{random.integers(1, 7)}"},
        {"kind": "close_station", "station": "other_station", "for_min": 90},
        {"kind": "settings", "thresholds": {"kitchen": 0.5}, "interval_min": 25},
        *(move(point(), truck) for truck in ("own-1", "own-2", "hired-1")),
    ]
    timed = [action | {"at_min": time} for action, time in zip(actions, times, strict=True)]
    before, after = play(scenario), play(scenario.replace(actions=timed))
    audit(after)

    def past(log):
        legs = [leg for leg in log.legs if leg.start_min < times.min()]
        return [(leg.truck, leg.start_min, log.places[leg.destination].id) for leg in legs]

    assert past(before) == past(after)
    assert {d.action for d in after.decisions} >= {i for i, t in enumerate(times) if t < 1260}


@pytest.mark.parametrize(("policy", "at_min"), [("hybrid", 500), ("foresight", 501)])
def test_a_reported_bin_that_has_to_wait_is_said_to(policy, at_min):
    report = {"kind": "report_full", "at_min": at_min, "point": "quiet"}
    log = play_line(line_scenario(POINTS[3:], actions=[report], policy=policy), INITIAL_KG[3:])
    assert [describe(log, d) for d in log.decisions if d.at_min == at_min] == [
        "quiet is reported full",
        "quiet waits until routes are next planned",
    ]


def test_a_truck_keeps_its_colour_whichever_goes_out_first():
    assert day_with().turns == (0, 5)
    assert day_with(move("quiet", "hired-1", at_min=500)).turns == (0, 5)
