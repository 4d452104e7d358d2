"""Stop times, measured from the crews' marks."""

import pytest

from support.days import Line, at_km
from support.journals import DAY, HOUR, MONDAY, begun, town
from wastehawk.core.day.city import City
from wastehawk.dispatch.entries import Mark, Weighing
from wastehawk.dispatch.stop_times import StopTime, measured_stop_times, with_measured

SITES = [f"S{km}" for km in range(1, 31)]


def street(own_times=(), **fields):
    """Return sites that are 2 minutes' drive apart, where a stop is assumed to take 2 + 2 × 0.5."""
    points = [
        at_km(site, km, service_min=10 if site in own_times else None)
        for km, site in enumerate(SITES, 1)
    ]
    tip = at_km("tip", 31, accepts=["glass", "paper"], unload_min=8)
    return town(*points, service_min=2, lift_min=0.5, stations=[tip], **fields)


def marks(gaps_min, day=0, places=SITES):
    at = MONDAY + day * DAY + 7 * HOUR
    for place, gap_min in zip(places, gaps_min, strict=False):
        at += round(gap_min * 60)
        yield Mark(place, truck="van-1", at=at)


@pytest.fixture
def measure(tmp_path):
    def measure(entries, scenario=None):
        with begun(tmp_path) as journal:
            journal.add(entries)
            city = City(scenario or street(), Line())
            return measured_stop_times(city, journal, MONDAY + 7 * DAY)

    return measure


def test_a_stop_is_the_time_between_marks_less_the_drive(measure):
    assert measure(marks([6, 8] * 14 + [6])) == [StopTime(None, 3, 5, 28)]


def test_a_break_and_marks_made_after_the_fact_do_not_count(measure):
    gaps = [7] * 10 + [37] + [7] * 13 + [12, 1 / 60, 1 / 60, 3, 7, 7]
    assert measure(marks(gaps)) == [StopTime(None, 3, 5, 24)]


def test_an_unmarked_unload_does_not_pass_for_a_stop_however_much_they_vary(measure):
    gaps = [7, *[5, 9] * 12, 7 + 8 + 4, 7 + 8 + 4]
    assert measure(marks(gaps)) == [StopTime(None, 3, 5, 24)]


def test_a_stops_marks_and_weights_are_one_and_end_it(measure):
    made = list(marks([7] * 30))
    lifts = [Weighing(mark.place, 9, "glass", truck="van-1", at=mark.at - 40) for mark in made]
    assert measure(made + lifts) == [StopTime(None, 3, 5, 29)]


def test_slow_traffic_is_not_taken_for_slow_stops(measure):
    assert measure(marks([7] * 30), street(traffic={"weekdays": [(360, 0.5)]})) == []


@pytest.mark.parametrize(
    "entries",
    [list(marks([7] * 20)), list(marks([5.2] * 30)), list(marks([7] * 30, day=-22))],
    ids=["too few", "as assumed", "too old"],
)
def test_nothing_is_offered_without_cause(measure, entries):
    assert measure(entries) == []


def test_the_measured_times_take_the_place_of_the_assumed_ones(measure):
    scenario = street(own_times=["S2"], origins={"service_min": "assumed", "travel": "assumed"})
    gaps = [8, 13, *[8] * 28, 22]
    week = [mark for day in range(5) for mark in marks(gaps, day, [*SITES, "tip"])]
    times = measure(week, scenario)
    assert times == [StopTime(None, 3, 6, 5 * 28), StopTime("tip", 8, 20, 5)]
    changed = with_measured(scenario, times)
    assert (changed.service_min, changed.lift_min, changed.stations[0].unload_min) == (4, 1, 20)
    assert (changed.points, changed.origins) == (scenario.points, {"travel": "assumed"})
    assert measure(week, changed) == []
