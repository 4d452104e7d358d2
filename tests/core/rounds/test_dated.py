import random
from dataclasses import replace
from datetime import date, timedelta

import pytest

from support.rounds import site, town
from wastehawk import InputError, add_holidays, rounds_between, simulate
from wastehawk.core.log.explain import explain_unserved
from wastehawk.core.log.missed import missed_stops
from wastehawk.core.model.rounds import Schedule
from wastehawk.core.rounds.assess import assess

MONDAY = date(2025, 12, 22)


def day(number):
    return MONDAY + timedelta(number)


def with_rounds(sites_by_day, count=1, service_min=None, **settings):
    """Return a town in which truck 1 has a round of some sites on each of some weekdays."""
    numbers = sorted({number for sites in sites_by_day.values() for number in sites})
    points = [site(n, at=(7.63, 51.92)).replace(service_min=service_min) for n in numbers]
    scenario = town(points, id="t", count=count)
    rounds = [
        {
            "name": "North",
            "day": weekday,
            "truck": "t-1",
            "start_min": 420,
            "calls": [{"point": f"s{n}", "streams": ["paper"]} for n in sites],
        }
        for weekday, sites in sites_by_day.items()
    ]
    usual = {"policy": "schedule", "first_day": MONDAY, "days": 7, "warmup_days": 0}
    return scenario.replace(schedule=Schedule(rounds=rounds), **usual | settings)


def listed(scenario, first=0, last=6):
    rounds = rounds_between(scenario, day(first), day(last)).rounds
    return sorted(
        ((each.on - MONDAY).days, each.round.truck, call.point)
        for each in rounds
        for call in each.round.calls
    )


def driven(log):
    return sorted(
        (int(visit.start_min // 1440), log.trucks[visit.truck].id, log.places[visit.place].id)
        for visit in log.services
    )


@pytest.mark.parametrize(
    ("catch_up", "days"), [("replan", [1, 1, 4]), ("shift", [1, 2, 5]), ("none", [None, 1, 4])]
)
def test_a_monday_off_is_made_up_as_asked(catch_up, days):
    scenario = with_rounds({0: [0], 1: [1], 4: [2]}, days_off=[MONDAY], catch_up=catch_up)
    expected = [(on, "t-1", f"s{n}") for n, on in enumerate(days) if on is not None]
    assert listed(scenario) == driven(simulate(scenario)) == expected


def test_a_week_is_not_moved_on_to_a_day_when_the_station_is_shut():
    scenario = with_rounds({4: [0]}, days_off=[MONDAY], catch_up="shift")
    weekdays = ["mon", "tue", "wed", "thu", "fri"]
    scenario = scenario.replace(stations=[scenario.stations[0].replace(days=weekdays)])
    assert listed(scenario) == driven(simulate(scenario)) == [(4, "t-1", "s0")]


def test_a_site_that_is_emptied_on_both_sides_of_a_day_off_needs_no_making_up():
    scenario = with_rounds({0: [0], 1: [0], 2: [0]}, days_off=[day(1)])
    assert listed(scenario) == [(0, "t-1", "s0"), (2, "t-1", "s0")]
    assert not rounds_between(scenario, day(0), day(6)).lost


def test_another_truck_drives_for_one_that_is_off():
    off = {"truck": "t-1", "first_day": day(0), "last_day": day(1)}
    scenario = with_rounds({1: [0, 1], 2: [2]}, count=2, trucks_off=[off])
    expected = [(1, "t-2", "s0"), (1, "t-2", "s1"), (2, "t-1", "s2")]
    assert listed(scenario) == driven(simulate(scenario)) == expected


def test_a_truck_that_is_off_stays_at_home_under_any_policy():
    off = {"truck": "t-1", "first_day": day(0), "last_day": day(6)}
    scenario = with_rounds({0: [0, 1]}, count=2, trucks_off=[off], policy="foresight", days=12)
    first_week = [truck for on, truck, _ in driven(simulate(scenario)) if on < 7]
    assert set(first_week) == {"t-2"}


def test_what_no_shift_has_room_for_is_blamed_on_the_day_off():
    full_days = {weekday: [2 * weekday, 2 * weekday + 1] for weekday in range(5)}
    scenario = with_rounds(full_days, service_min=200, days_off=[day(2)])
    (lost,) = rounds_between(scenario, day(0), day(6)).lost
    assert "North" in lost.reason
    assert "2025-12-24 is a day off" in lost.reason
    log = simulate(scenario)
    missed = {(log.places[stop.place].id, stop.obstacle) for stop in missed_stops(log)}
    assert missed == {("s4", "day_off"), ("s5", "day_off")}


@pytest.mark.parametrize(
    ("catch_up", "remedy"),
    [("none", "Have rounds made up"), ("replan", "Move the week on"), ("shift", "Add a truck")],
)
def test_the_remedy_for_a_day_off_is_not_what_is_done_already(catch_up, remedy):
    log = simulate(with_rounds({2: [0]}, days_off=[day(2)], catch_up="none"))
    (stop,) = missed_stops(log)
    log = replace(log, scenario=log.scenario.replace(catch_up=catch_up))
    assert explain_unserved(log, stop)[1].startswith(remedy)


@pytest.mark.parametrize(
    ("start_min", "times", "moved_min", "order"),
    [
        (22 * 60, [23 * 60, 120], 60, ["s0", "s2", "s1"]),
        (420, [480, 720, None], 600, ["s0", "s3", "s1", "s2"]),
    ],
)
def test_an_announced_call_is_made_up_between_those_before_and_after_it(
    start_min, times, moved_min, order
):
    scenario = with_rounds({0: [len(times)], 1: range(len(times))}, days_off=[MONDAY])
    shift = {"start_min": start_min, "end_min": (start_min + 480) % 1440}
    rounds = []
    for round_, own in zip(scenario.schedule.rounds, [[moved_min], times], strict=True):
        calls = [call.replace(time_min=at) for call, at in zip(round_.calls, own, strict=True)]
        rounds.append(round_.replace(start_min=start_min, calls=calls))
    truck = scenario.trucks[0].replace(shifts=[shift])
    scenario = scenario.replace(trucks=[truck], schedule=Schedule(rounds=rounds))
    (tuesday,) = rounds_between(scenario, day(0), day(6)).rounds
    assert [call.point for call in tuesday.round.calls] == order


def test_a_round_that_a_day_off_has_made_too_heavy_says_so():
    scenario = with_rounds({0: [0, 1], 2: [0, 1]}, service_min=215, catch_up="none")
    truck = scenario.trucks[0].replace(capacity_kg={"paper": 100})
    station = scenario.stations[0].replace(unload_min=30)
    scenario = scenario.replace(trucks=[truck], stations=[station], days=10)
    scenario = scenario.replace(days_off=[day(2), day(7)])
    later = [stop for stop in missed_stops(simulate(scenario)) if stop.raised_min > 9 * 1440]
    assert {stop.obstacle for stop in later} == {"backlog"}


def test_a_round_whose_truck_is_gone_is_named():
    scenario = with_rounds({0: [0]})
    scenario = scenario.replace(trucks=[scenario.trucks[0].replace(id="other")])
    (lost,) = rounds_between(scenario, day(0), day(6)).lost
    assert "North" in lost.reason
    assert "no truck t-1" in lost.reason


@pytest.mark.parametrize("seed", range(6))
def test_each_weekly_call_is_made_once_or_lost_whatever_dates_are_asked_for(seed):
    draw = random.Random(seed)
    off = {"truck": "t-1", "first_day": day(15), "last_day": day(15 + draw.randrange(5))}
    scenario = with_rounds(
        {weekday: range(3 * weekday, 3 * weekday + draw.randint(1, 3)) for weekday in range(5)},
        count=draw.randint(1, 2),
        service_min=130,
        days_off=[day(n) for n in draw.sample(range(7, 19), 3)],
        trucks_off=[off],
        catch_up=draw.choice(["replan", "shift"]),
    )
    whole = listed(scenario, 0, 34)
    assert whole == [call for week in range(0, 35, 7) for call in listed(scenario, week, week + 6)]
    assert not any(day(on) in scenario.days_off for on, _, _ in whole)
    assert not any(scenario.is_truck_off(truck, day(on)) for on, truck, _ in whole)
    lost = sum(len(each.round.calls) for each in rounds_between(scenario, day(0), day(34)).lost)
    assert len(whole) + lost == 5 * len(scenario.points)


def test_unknown_trucks_and_dates_the_wrong_way_round_are_refused():
    with pytest.raises(InputError, match="t-3"):
        with_rounds(
            {0: [0]}, trucks_off=[{"truck": "t-3", "first_day": MONDAY, "last_day": MONDAY}]
        )
    with pytest.raises(InputError, match="before the first day"):
        with_rounds(
            {0: [0]}, trucks_off=[{"truck": "t-1", "first_day": day(1), "last_day": MONDAY}]
        )


def test_public_holidays_are_those_of_the_depots_country():
    days_off = add_holidays(with_rounds({0: [0]})).days_off
    assert days_off[:3] == (date(2025, 12, 25), date(2025, 12, 26), date(2026, 1, 1))
    assert date(2026, 10, 3) in days_off
    with pytest.raises(InputError, match="XX"):
        add_holidays(with_rounds({0: [0]}), "XX")


def from_register(points, days=7, **truck):
    settings = {"policy": "schedule", "first_day": MONDAY, "days": days, "warmup_days": 0}
    return town(points, id="t", **truck).replace(**settings)


def test_the_second_tuesday_of_the_month_is_kept():
    scenario = from_register([site(0, None, days=["tue"], weeks_of_month=[2])], days=56)
    dates = [day(on) for on, _, _ in driven(simulate(scenario))]
    assert dates == [date(2026, 1, 13), date(2026, 2, 10)]


def test_a_timetable_is_kept_past_midnight_and_counted_in_the_hours():
    times = [22 * 60 + 30, 23 * 60 + 40, 90]
    points = [site(n, days=["mon"], round="Night", time_min=at) for n, at in enumerate(times)]
    scenario = from_register(points, shifts=[{"start_min": 22 * 60, "end_min": 360}])
    log = simulate(scenario)
    assert [visit.start_min for visit in log.services] == pytest.approx([1350, 1420, 1530])
    (tour,) = log.tours
    hours = (tour.end_min - tour.start_min) / 60
    assert assess(scenario, scenario.travel).total.hours == pytest.approx(hours, abs=0.02)


def test_a_truck_without_shifts_keeps_an_evening_timetable():
    points = [site(n, days=["mon"], round="A", time_min=at) for n, at in enumerate([1020, 1200])]
    log = simulate(from_register(points, shifts=[], longest_tour_min=480))
    assert [visit.start_min for visit in log.services] == pytest.approx([1020, 1200])


def test_a_site_is_visited_twice_in_one_shift_and_its_waste_counted_once():
    points = [
        site(0, days=["mon"], round="A", time_min=480, later_min=[780]),
        site(1, days=["mon"], round="A", time_min=540),
        site(2, days=["mon"], round="A", time_min=840),
    ]
    scenario = from_register(points, shifts=[{"start_min": 420, "end_min": 930}])
    log = simulate(scenario)
    visits = [(log.places[visit.place].id, round(visit.start_min)) for visit in log.services]
    assert visits == [("s0", 480), ("s1", 540), ("s0", 780), ("s2", 840)]
    figures = assess(scenario, scenario.travel)
    assert figures.total.kg == pytest.approx(figures.waste_kg)


def test_twice_a_day_without_times_is_spread_over_the_shift():
    scenario = from_register([site(0, 0.5, days=["mon"])], days=1)
    first, second = simulate(scenario).services
    assert second.start_min - first.start_min == pytest.approx(255)


@pytest.mark.parametrize(("most", "unloads"), [(None, 1), (2, 2), (1, 4)])
def test_a_truck_carries_no_more_containers_than_it_has_places_for(most, unloads):
    scenario = from_register([site(n, days=["mon"]) for n in range(4)], most_containers=most)
    log = simulate(scenario)
    assert (len(log.services), len(log.unloads)) == (4, unloads)
    figures = assess(scenario, scenario.travel).total
    assert figures.kg == pytest.approx(4 * 70)
    assert figures.km == pytest.approx(sum(leg.km for leg in log.legs), rel=0.02)


def with_a_full_monday(**settings):
    """Site 0 misses its Friday. Monday's two stops fill the shift, and Tuesday is free."""
    scenario = with_rounds({4: [0], 0: [1, 2]}, service_min=200, days=9, **settings)
    roomy = [point.replace(bin_kg={"paper": 1000}) for point in scenario.points]
    slow = [site(n, 28, at=(7.63, 51.92)).containers for n in (1, 2)]
    points = [roomy[0], *(p.replace(containers=c) for p, c in zip(roomy[1:], slow, strict=True))]
    return scenario.replace(points=points, days_off=[day(n) for n in (1, 2, 3, 4)])


def test_a_stop_that_can_wait_gives_way_to_one_that_would_overflow():
    scenario = with_a_full_monday()
    expected = [(7, "t-1", "s0"), (7, "t-1", "s2"), (8, "t-1", "s1")]
    assert listed(scenario, 7, 8) == driven(simulate(scenario))[2:] == expected
    tuesday = rounds_between(scenario, day(8), day(8)).rounds[0]
    assert list(tuesday.made_up.values()) == [day(7)]


def test_a_locked_stop_does_not_give_way():
    scenario = with_a_full_monday()
    locked = [{"point": f"s{n}", "streams": ["paper"]} for n in (1, 2)]
    scenario = scenario.replace(schedule=scenario.schedule.replace(locked_days=locked))
    assert listed(scenario, 7, 8) == [(7, "t-1", "s1"), (7, "t-1", "s2"), (8, "t-1", "s0")]


def test_a_round_that_a_day_off_has_made_too_heavy_is_spread_over_two_days():
    scenario = with_rounds({0: [0, 1], 4: [0, 1]}, service_min=215, days=9)
    truck = scenario.trucks[0].replace(capacity_kg={"paper": 130})
    station = scenario.stations[0].replace(unload_min=30)
    scenario = scenario.replace(trucks=[truck], stations=[station])
    scenario = scenario.replace(days_off=[day(n) for n in (1, 2, 3, 4)])
    assert [on for on, _, _ in listed(scenario, 5, 8)] == [7, 8]
    assert not rounds_between(scenario, day(0), day(8)).lost
