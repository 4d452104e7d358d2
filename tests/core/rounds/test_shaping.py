"""Moving many sites, and planning around what is locked."""

import numpy as np
import pytest

import wastehawk
from support.rounds import days_by_point, planned, site, town
from wastehawk import InputError, lock_rounds, lock_sites, move_sites, replan_sites, swap_days
from wastehawk.api.rounds import assess_rounds

ONE, TWO = "rear-loader-1", "rear-loader-2"
LINE = [site(i, 9, (7.63 + i / 200, 51.92)) for i in range(8)]


def with_rounds(*rounds, points=LINE, weeks=1):
    """Each round is its day, its truck and the numbers of its sites."""
    saved = [
        {"name": f"R{n}", "day": day, "truck": truck, "start_min": 420}
        | {"calls": [{"point": f"s{i}", "streams": ["paper"]} for i in sites]}
        for n, (day, truck, sites) in enumerate(rounds)
    ]
    return town(points, count=2).replace(schedule={"weeks": weeks, "rounds": saved})


def layout(scenario):
    rounds = scenario.schedule.rounds
    return sorted((r.day, r.truck, [int(call.point[1:]) for call in r.calls]) for r in rounds)


TWO_DAYS = with_rounds((0, ONE, [0, 2, 4, 6]), (3, ONE, [7, 1, 5, 3]))


def test_sites_are_selected_by_a_column_of_the_register():
    points = [p.replace(attributes={"ward": "AB"[i % 2]}) for i, p in enumerate(LINE[:4])]
    assert wastehawk.select_sites(town(points), "ward", "B") == ["s1", "s3"]
    with pytest.raises(InputError, match="Use id, ward"):
        wastehawk.select_sites(town(points), "wijk", "B")


def test_sites_go_to_another_crew_on_their_own_days_and_the_cost_is_two_more_trucks():
    change = move_sites(TWO_DAYS, ["s4", "s6", "s7"], to_truck=TWO)
    expected = [(0, ONE, [0, 2]), (0, TWO, [4, 6]), (3, ONE, [1, 5, 3]), (3, TWO, [7])]
    assert (layout(change.scenario), change.broken) == (expected, [])
    extra = change.after.cost - change.before.cost
    assert 2 < extra / TWO_DAYS.trucks[0].fixed_cost < 3
    assert change.after.overflow_kg == pytest.approx(change.before.overflow_kg)


def test_sites_that_move_to_a_day_join_its_round_without_a_detour():
    change = move_sites(TWO_DAYS, ["s1", "s3", "s5", "s7"], to_day="mon")
    ((day, truck, order),) = layout(change.scenario)
    turn = order.index(7)
    assert (day, truck, sorted(order)) == (0, ONE, list(range(8)))
    assert order == sorted(order[:turn]) + sorted(order[turn:], reverse=True)


def test_a_visit_that_is_lost_by_a_move_is_told_and_shows_as_overflow():
    points = [site(i, 4) for i in range(2)]
    scenario = with_rounds((0, ONE, [0, 1]), (3, ONE, [0, 1]), points=points)
    change = move_sites(scenario, ["s0"], from_day="thu", to_day="mon")
    assert change.warnings == [
        "These sites would be emptied twice that day, so they lose a visit: s0."
    ]
    assert change.after.overflow_kg > change.before.overflow_kg + 10


def test_swapping_two_days_keeps_each_rounds_order_in_every_week():
    rounds = (0, ONE, [2, 0, 1]), (3, TWO, [5, 3, 4]), (7, ONE, [7, 0, 6])
    swapped = swap_days(with_rounds(*rounds, weeks=2), "mon", "thu").scenario
    assert layout(swapped) == [(0, TWO, [5, 3, 4]), (3, ONE, [2, 0, 1]), (10, ONE, [7, 0, 6])]


def test_a_move_names_each_rule_that_it_breaks_and_none_that_was_broken_before():
    scenario = lock_rounds(TWO_DAYS.replace(service_min=100), day="mon")
    scenario = lock_sites(scenario, ["s1"], days=True)
    scenario = lock_sites(scenario, ["s3"], crew=True)
    scenario = lock_sites(scenario, ["s5"], at_least=["thu"])
    scenario = lock_sites(scenario, ["s7", "s0"], only=["thu"])
    change = move_sites(scenario, ["s0", "s1", "s3", "s5", "s7"], to_day="tue", to_truck=TWO)
    assert "more than its shift" in change.broken[0]
    assert change.broken[1:] == [
        "These sites leave their fixed days: s7.",
        "These sites lose a day that they must have: s5.",
        "These rounds are locked, and change: R0, Mon.",
        "These sites leave their locked days: s1.",
        "These sites leave their locked crew: s3.",
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "Choose a day or a crew"),
        ({"to_day": "sun"}, "lack of a shift"),
        ({"to_day": 7}, "no day of the rounds"),
        ({"to_truck": "van"}, "no truck is called"),
        ({"to_day": "tue", "from_day": "fri"}, "no such visit"),
        ({"to_day": "tue", "stream": "glass"}, "no stream is called"),
    ],
)
def test_a_move_that_cannot_be_made_says_why(options, message):
    with pytest.raises(InputError, match=message):
        move_sites(TWO_DAYS, ["s0"], **options)


def test_replanning_some_sites_places_new_and_stranded_ones_and_moves_no_other():
    scenario = with_rounds((0, ONE, [4, 0, 2]), (1, TWO, [5]), (2, "gone-1", [6]))
    change = replan_sites(scenario, ["s1", "s3", "s5", "s6", "s7"])
    ((day, truck, order),) = layout(change.scenario)
    assert (day, truck, sorted(order)) == (0, ONE, list(range(8)))
    assert [i for i in order if i in (0, 2, 4)] == [4, 0, 2]
    again = replan_sites(change.scenario, ["s5"])
    assert (again.scenario, len(again.warnings)) == (change.scenario, 1)


def test_replanning_some_sites_keeps_to_locks_and_to_the_length_of_a_shift():
    scenario = with_rounds((0, ONE, [0]), (1, ONE, [1, 2, 3, 4])).replace(service_min=100)
    scenario = lock_sites(lock_rounds(scenario, day="mon"), ["s5"], at_least=["fri"])
    change = replan_sites(scenario, ["s0", "s5", "s6", "s7"])
    assert [each[:1] for each in layout(change.scenario)] == [(0,), (1,), (4,)]
    assert (layout(change.scenario)[:2], change.broken) == (layout(scenario), [])


def faults(scenario):
    return [figures.fault for figures in assess_rounds(scenario).rounds]


def test_replanning_eases_an_overrun_as_far_as_another_round_has_time():
    """A shift of 510 minutes has time for four visits of 100, with its break and its driving."""
    points = [site(i, 60, fixed_days=["mon"]) for i in range(10)]
    scenario = with_rounds((0, ONE, range(10)), points=points).replace(service_min=100)
    after = replan_sites(scenario, [point.id for point in points]).scenario
    assert ([len(order) for *_, order in layout(after)], faults(after)[1]) == ([6, 4], None)


def test_a_new_site_that_no_round_has_time_for_is_named_and_spoils_none():
    points = [site(i, 60, fixed_days=["mon"]) for i in range(9)]
    rounds = (0, ONE, range(4)), (0, TWO, range(4, 8))
    scenario = with_rounds(*rounds, points=points).replace(service_min=100)
    change = replan_sites(scenario, ["s8"])
    assert change.scenario == scenario
    assert change.warnings[0].startswith("No round has time for these sites: s8.")


@pytest.mark.parametrize("seed", range(4))
def test_replanning_gives_no_fault_to_a_round_that_had_none(seed):
    draw = np.random.default_rng(seed)
    points = [site(i, draw.choice([4, 9])) for i in range(40)]
    points[::5] = [point.replace(window_min=(420, 540)) for point in points[::5]]
    groups = np.split(draw.permutation(40), np.sort(draw.choice(range(1, 40), 9, replace=False)))
    rounds = [(n // 2, (ONE, TWO)[n % 2], group) for n, group in enumerate(groups)]
    scenario = with_rounds(*rounds, points=points).replace(service_min=80)
    after = replan_sites(scenario, [point.id for point in points[10:]]).scenario
    was, now = (
        {(r.day, r.truck) for r, fault in zip(s.schedule.rounds, faults(s), strict=True) if fault}
        for s in (scenario, after)
    )
    assert (now <= was, after != scenario, len(days_by_point(after))) == (True, True, 40)


def test_replanning_keeps_a_time_that_is_announced():
    first, second = (scenario := with_rounds((0, ONE, [0]), (1, ONE, [1]))).schedule.rounds
    second = second.replace(calls=[second.calls[0].replace(time_min=600)])
    scenario = scenario.replace(schedule=scenario.schedule.replace(rounds=[first, second]))
    change = replan_sites(scenario, ["s1"])
    assert (change.scenario, change.warnings) == (
        scenario,
        ["These sites keep their timetable: s1."],
    )


@pytest.mark.parametrize(
    ("access", "opening", "fault"),
    [
        ((420, 480), None, "It misses the access hours of s2."),
        ((900, 1000), None, "It loses too much time waiting for s2 to open."),
        (None, (420, 480), "It finds the station Quay closed."),
    ],
)
def test_a_fault_names_the_hours_that_a_round_misses(access, opening, fault):
    points = [*LINE[:2], LINE[2].replace(window_min=access), LINE[3]]
    scenario = with_rounds((1, ONE, range(4)), points=points).replace(service_min=60)
    station = scenario.stations[0].replace(name="Quay", window_min=opening)
    assert faults(scenario.replace(stations=[station])) == [fault]


def test_an_overrun_counts_the_break():
    """Four visits of 122 minutes and the driving fit into 510, but not with the break of 30."""
    scenario = with_rounds((0, ONE, range(4))).replace(service_min=122)
    (figures,) = assess_rounds(scenario).rounds
    assert 60 * figures.hours > 4 * 122 + 30
    assert figures.fault == f"It takes {60 * figures.hours - 510:.0f} min more than its shift."


def test_a_fault_names_an_announced_time_that_is_too_late():
    scenario = with_rounds((0, ONE, [0])).replace(service_min=60)
    (round_,) = scenario.schedule.rounds
    round_ = round_.replace(calls=[round_.calls[0].replace(time_min=900)])
    scenario = scenario.replace(schedule=scenario.schedule.replace(rounds=[round_]))
    assert faults(scenario) == ["Its announced times keep it out after its shift."]


@pytest.mark.parametrize("few_changes", [False, True])
@pytest.mark.parametrize("second_crew", [[], [0]])
def test_crews_stay_locked_in_a_city_that_is_cut_into_regions(
    monkeypatch, few_changes, second_crew
):
    """The locked sites lie at both ends of the town, and one may have a crew for each day."""
    monkeypatch.setattr("wastehawk.core.rounds.regions._MOST_JOBS", 4)
    rounds = (0, ONE, [0, 1, 2, 7]), (3, TWO, [3, 4, 5, 6, *second_crew])
    locked = ["s0", "s3", "s7"]
    scenario = lock_sites(with_rounds(*rounds), locked, crew=True, days=True)
    result = planned(scenario, effort=0.1, few_changes=few_changes)
    was, now = (
        {(c.point, r.day, r.truck) for r in s.schedule.rounds for c in r.calls if c.point in locked}
        for s in (scenario, result.scenario)
    )
    assert (now, result.left) == (was, [])


def test_at_least_monday_allows_other_days_and_only_monday_does_not():
    scenario = town([site(i, 3) for i in range(4)])
    scenario = lock_sites(lock_sites(scenario, ["s0"], at_least=["wed"]), ["s1"], only=["wed"])
    days = days_by_point(planned(scenario, weeks=1).scenario)
    assert (2 in days["s0"], len(days["s0"]) > 1, days["s1"]) == (True, True, [2])


@pytest.mark.parametrize("seed", range(6))
def test_planning_keeps_whatever_is_locked_and_serves_every_site(seed):
    draw = np.random.default_rng(seed)
    points = [site(i, (3.5, 7, 20)[i % 3]) for i in range(18)]
    groups = draw.permutation(18).reshape(6, 3).tolist()
    duties = [(n // 2, (ONE, TWO)[n % 2]) for n in draw.permutation(10)[:6].tolist()]
    scenario = with_rounds(*((*d, g) for d, g in zip(duties, groups, strict=True)), points=points)
    scenario = lock_rounds(scenario, day=duties[0][0], truck=duties[0][1])
    keep_days, keep_crew = ([f"s{i}" for i in groups[n]] for n in (1, 2))
    scenario = lock_sites(lock_sites(scenario, keep_days, days=True), keep_crew, crew=True)
    weeks = 1 + seed // 4
    options = {"few_changes": seed % 3 == 0, "risk": 0.05 if seed % 2 else None, "weeks": weeks}
    result = planned(scenario, effort=0.1, **options)

    rounds, days = result.scenario.schedule.rounds, days_by_point(result.scenario)
    first = scenario.schedule.rounds[0]
    assert [r for r in rounds if r.locked] == [
        first.replace(day=first.day + 7 * week) for week in range(weeks)
    ]
    assert all(days[s] == list(range(duties[1][0], 7 * weeks, 7)) for s in keep_days)
    assert {r.truck for r in rounds for c in r.calls if c.point in keep_crew} == {duties[2][1]}
    assert len({(r.truck, r.day) for r in rounds}) == len(rounds)
    assert (len(days), all(len(set(own)) == len(own) for own in days.values())) == (18, True)
    assert result.scenario.schedule.locked_crews == scenario.schedule.locked_crews
    if options["risk"]:  # a fast bin on the locked round gets its other visits elsewhere
        assert max(assess_rounds(result.scenario).risk[f"s{i}"] for i in groups[0]) <= 0.05


def test_rounds_that_are_all_locked_stay_and_a_new_site_is_told_why_it_is_left():
    scenario = with_rounds(*((day, ONE, [day]) for day in range(5)), points=LINE[:6])
    scenario = lock_rounds(scenario.replace(trucks=[scenario.trucks[0].replace(count=1)]))
    result = planned(scenario)
    assert (layout(result.scenario), result.left) == (layout(scenario), ["s5"])
    assert result.notes[0].startswith("The locks leave no crew for: s5.")


def test_a_cycle_that_the_locks_do_not_fit_is_refused():
    with pytest.raises(InputError, match="every 2 weeks"):
        planned(lock_rounds(with_rounds((7, ONE, [0]), weeks=2)), weeks=3)
