"""Planning rounds: how often, on which days, and with which crew."""

import threading
from datetime import date

import numpy as np
import pytest

import wastehawk
from support.days import audit
from support.rounds import days_by_point, planned, site, town
from wastehawk.core.errors import CancelledError, InputError
from wastehawk.core.model.sensors import Emptyings, start_of
from wastehawk.core.rounds.assess import assess
from wastehawk.importing.readings.scenario import with_readings

MIXED = [site(i, every_days=(3.5, 7, 20)[i % 3]) for i in range(24)]
TWICE_A_WEEK = town([site(i, every_days=3.5) for i in range(12)])


def longest_gap(days, cycle_days):
    return np.diff([*days, days[0] + cycle_days]).max()


def test_each_bin_is_emptied_often_enough_and_the_risk_is_what_draws_give():
    scenario = planned(town(MIXED), weeks=2).scenario
    days, risks = days_by_point(scenario), assess(scenario, scenario.travel).risk
    draw = np.random.default_rng(1)
    for point in MIXED:
        assert all(day % 7 < 5 for day in days[point.id])
        gap, kg_per_day = longest_gap(days[point.id], 14), 70 / point.containers["paper"].every_days
        kg = kg_per_day * draw.gamma(1 / 0.4**2, 0.4**2, (gap, 20_000)).sum(axis=0)
        assert 0.05 >= risks[point.id] == pytest.approx(np.mean(kg > 100), abs=0.01)
    visits = [np.mean([len(days[point.id]) for point in MIXED[i::3]]) for i in range(3)]
    assert visits[0] > visits[1] > visits[2]


def test_accepting_more_risk_saves_visits():
    careful, bold = (
        days_by_point(planned(town(MIXED), risk=r, weeks=1).scenario) for r in (0.01, 0.6)
    )
    assert sum(map(len, careful.values())) > sum(map(len, bold.values()))


def test_without_a_level_the_rounds_make_as_many_visits_as_today():
    result = planned(TWICE_A_WEEK.replace(max_overflow=None), risk=None)
    assert np.median(list(map(len, days_by_point(result.scenario).values()))) == 2
    assert "today's number of visits" in result.notes[0]


def test_a_small_town_gets_the_few_short_days_that_its_target_needs():
    result = planned(TWICE_A_WEEK, risk=None)
    schedule = result.scenario.schedule
    assert (result.notes, len(schedule.rounds) / schedule.weeks) == ([], 2)


def test_the_target_is_met_where_visits_cost_more_than_was_estimated():
    # The estimates go by the nearest neighbours, which say nothing of the drive to a far hamlet.
    hamlet = [site(i, 4, (7.9 + i / 5000, 51.92)) for i in range(12, 18)]
    result = planned(TWICE_A_WEEK.replace(points=[*TWICE_A_WEEK.points, *hamlet]), risk=None)
    assert assess(result.scenario, result.scenario.travel).overflow_share <= 0.02


def test_fixed_days_the_longest_gap_and_a_tips_days_are_kept():
    scenario = town([site(0, 60, fixed_days=["tue", "thu"]), *(site(i, 60) for i in range(1, 6))])
    scenario = scenario.replace(
        streams=[scenario.streams[0].replace(longest_gap_days=9)],
        stations=[scenario.stations[0].replace(days=["tue", "wed", "thu"])],
    )
    days = days_by_point(planned(scenario, weeks=4).scenario)
    assert days["s0"] == [1, 3, 8, 10, 15, 17, 22, 24]
    assert all(longest_gap(own, 28) <= 9 for own in days.values())
    assert {day % 7 for own in days.values() for day in own} <= {1, 2, 3}


def test_an_extra_visit_is_made_only_to_a_bin_on_the_way():
    daily = [site(0, 60, (7.7, 51.92), fixed_days=["mon", "thu"])]
    slow = [site(i, 60, (7.64 + i / 1000, 51.92)) for i in range(1, 20)]
    near, far = site(20, 7.2, (7.66, 51.92)), site(21, 7.2, (7.63, 51.99))
    scenario = town([*daily, *slow, near, far])
    scenario = scenario.replace(streams=[scenario.streams[0].replace(overflow_cost_per_kg=500)])
    days = days_by_point(planned(scenario, weeks=1).scenario)
    assert (len(days["s20"]), len(days["s21"])) == (2, 1)


def test_rounds_keep_to_one_side_of_town_and_can_be_driven():
    points = [site(i, 4, (7.55 + i % 2 * 0.16 + i / 5000, 51.92)) for i in range(60)]
    scenario = planned(town(points, count=4).replace(service_min=22)).scenario
    sides = [{int(call.point[1:]) % 2 for call in r.calls} for r in scenario.schedule.rounds]
    assert np.mean([len(each) == 1 for each in sides]) >= 0.7
    log, figures = wastehawk.simulate(scenario), assess(scenario, scenario.travel)
    audit(log)
    assert [each.fault for each in figures.rounds] == [None] * len(figures.rounds)
    driven = wastehawk.summarize(log)
    assert driven.km["total"] == pytest.approx(figures.total.km, rel=0.01)
    assert driven.cost_by_kind["paid"] == pytest.approx(figures.total.cost, rel=0.01)


def test_a_week_that_is_too_short_names_the_hours_and_the_sites_and_more_trucks_mend_it():
    scenario = town([site(i) for i in range(30)], count=1).replace(service_min=100)
    result = planned(scenario, weeks=1)
    # Four stops fit a shift, so ten sites are left, at 100 minutes each.
    assert len(result.left) == 10
    assert result.short_hours >= 10 * 100 / 60
    assert "hours short" in result.notes[0]
    more = scenario.replace(trucks=[scenario.trucks[0].replace(count=2)])
    assert not planned(more, weeks=1).left


@pytest.mark.parametrize("goal", [{"risk": 0.05}, {"risk": None}])
def test_when_hours_are_short_every_site_is_served_less_often(goal):
    scenario = town([site(i) for i in range(30)], count=1).replace(service_min=100)
    result = planned(scenario, **goal)
    assert (result.left, result.scenario.schedule.weeks) == ([], 2)
    assert any("hours short" in note for note in result.notes)


def test_a_site_that_needs_a_day_of_its_own_gets_it():
    points = [site(0, fixed_days=["tue", "fri"]), *(site(i, 30) for i in range(1, 8))]
    result = planned(town(points), risk=None)
    assert result.left == []
    assert {round_.day % 7 for round_ in result.scenario.schedule.rounds} == {1, 4}


def test_a_night_shift_is_not_driven_into_a_morning_on_which_the_station_is_shut():
    night = {"days": ["mon", "tue", "wed", "thu", "fri"], "start_min": 1320, "end_min": 390}
    scenario = town([site(i, 1.5) for i in range(8)], shifts=[night])
    station = scenario.stations[0].replace(window_min=(300, 600), days=night["days"])
    result = planned(scenario.replace(stations=[station]), risk=None)
    assert result.left == []
    assert {round_.day % 7 for round_ in result.scenario.schedule.rounds} == {0, 1, 2, 3}


def test_the_week_is_priced_as_the_simulator_charges_it():
    early, late = ({"start_min": at, "end_min": at + 300} for at in (360, 720))
    scenario = town(MIXED, count=2, owning_cost_per_day=40, shifts=[early, late])
    scenario = planned(scenario.replace(service_min=60), weeks=1).scenario
    truck_days = [(round_.truck, round_.day) for round_ in scenario.schedule.rounds]
    assert len(set(truck_days)) < len(truck_days)
    paid = wastehawk.summarize(wastehawk.simulate(scenario)).cost_by_kind["paid"]
    assert assess(scenario, scenario.travel).total.cost == pytest.approx(paid, rel=0.01)


BUSY = town([site(i, 2.5 + i % 7) for i in range(60)], count=3).replace(service_min=20, days=84)


@pytest.fixture(scope="module")
def by_target():
    return {
        share: planned(BUSY.replace(max_overflow=share), risk=None, effort=0.2).scenario
        for share in (0.01, 0.06)
    }


@pytest.mark.parametrize("share", [0.01, 0.06])
def test_the_simulated_overflow_is_near_its_target(by_target, share):
    kg = wastehawk.summarize(wastehawk.simulate(by_target[share])).kg
    assert kg["overflowed"] / kg["generated"] == pytest.approx(0.9 * share, rel=0.25)


def test_allowing_more_overflow_saves_whole_shifts_and_those_driven_are_full(by_target):
    strict, easy = (assess(each, each.travel) for each in by_target.values())
    weeks = [each.schedule.weeks for each in by_target.values()]
    assert len(easy.rounds) / weeks[1] < len(strict.rounds) / weeks[0]
    assert np.mean([each.hours for each in easy.rounds]) > 0.85 * 8.5


def test_with_a_target_the_assumed_penalty_steers_nothing(by_target):
    dear = BUSY.replace(streams=[BUSY.streams[0].replace(overflow_cost_per_kg=500)])
    again = planned(dear.replace(max_overflow=0.06), risk=None, effort=0.2)
    assert again.scenario.schedule == by_target[0.06].schedule


def test_no_overflow_at_all_asks_for_the_best_service_and_even_days():
    scenario = BUSY.replace(max_overflow=0, trucks=[BUSY.trucks[0].replace(count=1)])
    scenario = planned(scenario, risk=None, effort=0.2, weeks=1).scenario
    hours = [each.hours for each in assess(scenario, scenario.travel).rounds]
    assert len(hours) == 5
    assert min(hours) > 7.5


def test_a_target_that_the_bins_cannot_keep_over_a_weekend_says_so():
    result = planned(town([site(i, 1) for i in range(5)]).replace(max_overflow=0.01), risk=None)
    assert "Even a visit on every working day" in result.notes[0]


def test_a_large_city_is_cut_into_regions_that_share_no_truck(monkeypatch):
    monkeypatch.setattr("wastehawk.core.rounds.regions._MOST_JOBS", 20)
    result = planned(BUSY.replace(max_overflow=0.03), risk=None, effort=0.1)
    crews = {}
    for round_ in result.scenario.schedule.rounds:
        for call in round_.calls:
            crews.setdefault(call.point, set()).add(round_.truck)
    assert (len(crews), {len(trucks) for trucks in crews.values()}) == (60, {1})
    assert assess(result.scenario, BUSY.travel).overflow_share <= 0.03


@pytest.mark.parametrize(
    ("odd", "reason"),
    [
        (site(9).replace(skills=["crane"]), "the skill"),
        (site(9, fixed_days=["sun"]), "fixed days"),
        (site(9).replace(window_min=(1200, 1300)), "access window"),
    ],
)
def test_a_site_that_no_crew_can_serve_has_its_reason(odd, reason):
    result = planned(town([site(0), odd]))
    assert (result.left, reason in result.notes[0]) == (["s9"], True)


def test_planning_again_can_keep_the_days_and_lists_those_that_change():
    before = planned(town(MIXED), weeks=1).scenario
    busier = before.replace(points=[*MIXED[:2], site(2, 4), *MIXED[3:], site(99)], seed=7)
    result = planned(busier, few_changes=True)
    old, new = days_by_point(before), days_by_point(result.scenario)
    assert result.changed == [
        point for point in (p.id for p in busier.points) if old.get(point) != new[point]
    ]
    assert result.changed == ["s2", "s99"]


def test_the_later_weeks_of_a_log_change_no_plan():
    first_day, plans = date(2024, 4, 1), []
    for later_kg, later_gap in ((20, 5), (400, 1)):
        logs = {}
        for i, point in enumerate(MIXED):
            days = [*range(-40, 0, 3 + i % 3), *range(0, 28, later_gap)]
            kg = [30 + (i * 7 + day) % 40 if day < 0 else later_kg for day in days]
            at_min = [start_of(first_day) + day * 1440 + 600 for day in days]
            logs[point.id] = [Emptyings(at_min=at_min, kg=kg)]
        scenario = with_readings(town(MIXED), logs, "replay", first_day, 28).scenario
        plans.append((scenario.trucks, planned(scenario, risk=None).scenario.schedule))
    assert plans[0] == plans[1]


def test_progress_rises_and_cancelling_stops_it():
    done, cancel = [], threading.Event()
    planned(town(MIXED), progress=done.append)
    assert (done == sorted(done), done[-1]) == (True, pytest.approx(1))
    with pytest.raises(CancelledError):
        planned(town(MIXED), progress=lambda share: share and cancel.set(), cancel=cancel)


@pytest.mark.parametrize("options", [{"weeks": 5}, {"risk": 5}, {"risk": 0}, {"seconds": 0}])
def test_bad_options_are_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        planned(town(MIXED), **options)
