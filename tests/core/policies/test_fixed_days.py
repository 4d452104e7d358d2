"""`schedule` and `recorded`, on a line. The first day is a Friday."""

from datetime import date

import pytest

from support.days import at_km, decisions, line_scenario, play_line, visits
from wastehawk.core.errors import InputError
from wastehawk.core.log.explain import describe
from wastehawk.core.log.figures import summarize
from wastehawk.core.model.operation import policies_for
from wastehawk.core.model.sensors import start_of

FRIDAY = date(2025, 3, 7)
POINTS = [at_km("A", 4), at_km("B", 6), at_km("C", 8)]
WEEKDAYS = {"days": ["mon", "tue", "wed", "thu", "fri"], "start_min": 480, "end_min": 930}


def town(points=POINTS, shift=WEEKDAYS, **fields):
    scenario = line_scenario(points, first_day=FRIDAY, **fields)
    return scenario.replace(trucks=[scenario.trucks[0].replace(shifts=[shift])])


def on_rounds(*rounds, **fields):
    listed = [
        {"name": "r", "day": day, "truck": "own-1", "start_min": 480}
        | {"calls": [{"point": point, "streams": streams} for point in points]}
        for day, points, streams in rounds
    ]
    return town(policy="schedule", schedule={"rounds": listed}, **fields)


def test_rounds_are_driven_on_their_days_in_their_order_for_their_streams():
    scenario = on_rounds((4, "BA", ["kitchen"]), (0, "AX", ["other"]), days=4)
    log = play_line(scenario, [(50, 20), (0, 0), (110, 0)])
    monday = 3 * 1440
    assert visits(log, "own-1") == [
        *(("B", 492), ("A", 499), ("K", 506)),
        *(("A", monday + 488), ("O", monday + 497)),
    ]
    assert [visit.kg for visit in log.services] == [(0, 0), (50, 0), (0, 20)]
    assert [request.obstacle for request in log.requests] == ["no_round"]


def test_a_load_heavier_than_expected_costs_an_extra_unload():
    log = play_line(on_rounds((4, "AB", ["kitchen"])), [(90, 0)] * 3, [(1, 0, 420, 430, 60)])
    assert [place for place, _ in visits(log, "own-1")] == ["A", "K", "B", "K"]
    assert len(decisions(log, "extra_unload")) == 1


def test_a_heap_larger_than_the_truck_is_fetched_in_several_visits():
    log = play_line(on_rounds((4, "A", ["kitchen"])), [(0, 0)] * 3, [(0, 0, 420, 430, 500)])
    assert [visit.kg[0] for visit in log.services] == [200, 200, 100]


def test_it_says_what_it_had_to_leave():
    scenario = on_rounds(
        (4, "ABC", ["other"]), (5, "A", ["other"]), days=2, shift=WEEKDAYS | {"end_min": 520}
    )
    log = play_line(scenario, [(0, 10)] * 3)
    assert [describe(log, decision) for decision in decisions(log, "left")] == [
        "own 1 has to skip C: no shift has time left for it",
        "own 1 has to skip A: no shift has time left for it",
    ]


def test_a_full_bin_whose_round_is_yet_to_come_only_awaits_it():
    summary = summarize(play_line(on_rounds((0, "A", ["kitchen"])), [(100, 0), (0, 0), (0, 0)]))
    assert summary.requests == {"raised": 1, "served": 0, "unserved": 1, "awaiting": 1}


def test_the_logs_visits_are_made_on_their_days_even_at_the_weekend():
    def emptied(point, *days):
        at_min = [int(start_of(FRIDAY) + 1440 * day + 600) for day in days]
        return point | {"emptyings": [{"at_min": at_min, "kg": [50] * len(days)}]}

    points = [emptied(POINTS[0], -3, 0, 0.2, 3), emptied(POINTS[1], 1, 3, 9), POINTS[2]]
    scenario = town(points, policy="recorded", sensors={"first_day": FRIDAY}, days=4)
    log = play_line(scenario, [(10, 0)] * 3)
    made = sorted((visit.start_min // 1440, log.places[visit.place].id) for visit in log.services)
    assert made == [(0, "A"), (1, "B"), (3, "A"), (3, "B")]
    assert [duty.start_min // 1440 for duty in log.duties] == [0, 1, 3]
    assert "recorded" in policies_for(scenario)


@pytest.mark.parametrize(
    ("policy", "remedy"), [("schedule", "plan rounds"), ("recorded", "import a log")]
)
def test_a_policy_without_its_input_names_the_remedy(policy, remedy):
    assert policy not in policies_for(town())
    with pytest.raises(InputError, match=remedy):
        play_line(town(policy=policy), [(0, 0)] * 3)
