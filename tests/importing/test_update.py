from datetime import date

import pandas as pd
import pytest

from wastehawk import InputError, add_readings, import_points, plan_rounds, simulate
from wastehawk.api.edits import revised
from wastehawk.importing.points.scenario import with_points
from wastehawk.importing.readings.scenario import without_readings

COLUMNS = ["id", "lon", "lat", "fraction", "size"]
OLD = [[f"s{n}", 7.6 + n / 200, 51.95, "Paper", "1100 L"] for n in range(5)]
NEW = [
    OLD[0],
    ["s1", 7.606, 51.951, "Paper", "1100 L"],
    ["s2", 7.61, 51.95, "Paper", "2200 L"],
    OLD[3],
    ["s9", 7.612, 51.952, "Paper", "1100 L"],
]
A_DAY_OFF = {"first_day": "2025-05-01", "last_day": "2025-05-01"}


def register(rows):
    return pd.DataFrame(rows, columns=COLUMNS)


def weighings():
    times = pd.date_range("2025-03-03 08:00", periods=6, freq="7D").astype(str)
    rows = [(site, at, 35) for site, *_ in OLD for at in times]
    return pd.DataFrame(rows, columns=["id", "time", "net weight (kg)"])


def levels(*rows):
    return pd.DataFrame(rows, columns=["id", "time", "fill_percent"])


def stops(scenario):
    return {(call.point, r.day, r.truck) for r in scenario.schedule.rounds for call in r.calls}


@pytest.fixture(scope="module")
def city():
    scenario = add_readings(import_points(register(OLD)).scenario, weighings()).scenario
    first, *others = scenario.points
    ((stream, bins),) = first.containers.items()
    containers = {stream: bins.replace(fixed_days=["wed"])}
    first = first.replace(window_min=(480, 720), has_sensor=False, containers=containers)
    return plan_rounds(scenario.replace(points=[first, *others]), effort=0.1).scenario


def test_an_update_tells_what_changed_and_keeps_the_rest(city):
    result = import_points(register(NEW), update=city)
    assert result.changes == (["s9"], ["s1"], ["s2"], ["s4"])
    assert result.scenario.points[0] == city.points[0]
    assert result.scenario.points[2].emptyings == city.points[2].emptyings
    before, after = stops(city), stops(result.scenario)
    assert {site for site, *_ in before - after} == {"s4"}
    assert {site for site, *_ in after - before} == {"s9"}
    assert any(warning.startswith("s9 was put on") for warning in result.warnings)


def test_a_shift_that_is_added_for_a_new_site_is_told(city):
    def warned(scenario, rows):
        warnings = import_points(register(rows), update=scenario).warnings
        return any("shifts of their own" in warning for warning in warnings)

    assert not warned(city, NEW)
    locked = city.schedule.replace(rounds=[r.replace(locked=True) for r in city.schedule.rounds])
    assert warned(city.replace(schedule=locked), NEW)


@pytest.mark.parametrize(
    "dated",
    [
        {"days_off": ["2025-05-01"]},
        {"trucks_off": [{"truck": "rear-loader-1", **A_DAY_OFF}]},
        {"waste": {"special_days": [{"day": "2025-05-01", "factor": 2}]}},
    ],
)
def test_dates_keep_their_calendar_when_the_log_that_gave_it_goes(city, dated):
    scenario = city.replace(**dated)
    unlogged = [point.replace(emptyings=None) for point in scenario.points]
    for without in (
        without_readings(scenario),
        revised(scenario, points=unlogged),
        with_points(scenario, unlogged).scenario,
    ):
        assert (without.sensors, without.first_day) == (None, date(2025, 4, 8))


def test_the_same_list_changes_nothing(city):
    assert import_points(register(OLD), update=city).scenario == city


def test_new_sites_can_be_left_off_the_rounds_and_that_is_said(city):
    result = import_points(register(NEW), update=city, place_new=False)
    assert stops(result.scenario) < stops(city)
    assert any("on no round yet: 1" in warning for warning in result.warnings)


def test_a_list_without_ids_is_matched_by_place_not_by_row():
    city = import_points(register(OLD).drop(columns="id")).scenario
    result = import_points(register([NEW[4], *OLD[1:]]).drop(columns="id"), update=city)
    assert result.scenario.points[1:] == city.points[1:]
    assert (len(result.changes.added), result.changes.gone) == (1, [city.points[0].id])


def test_another_citys_list_and_options_for_a_new_city_are_refused(city):
    with pytest.raises(InputError, match="None of the list's sites"):
        import_points(register([NEW[4]]), update=city)
    with pytest.raises(InputError, match="keeps the scenario's"):
        import_points(register(NEW), update=city, wage=30)


def test_one_reading_sets_a_bins_level_and_keeps_its_learnt_rate(city):
    log = levels(["s1", "2025-04-09 23:50", 90], ["s2", "2025-04-09 23:50", 20])
    result = add_readings(city, log)
    assert [bins.kg_per_day for bins in result.bins] == pytest.approx([5] * 5, rel=0.01)
    first_kg = simulate(result.scenario.replace(days=1)).waste.initial_kg[1].sum()
    capacity_kg = sum(city.points[1].bin_kg.values())
    assert first_kg == pytest.approx(0.9 * capacity_kg, abs=1.5)


def test_one_reading_sets_the_level_of_a_bin_that_was_never_weighed():
    city = import_points(register(OLD)).scenario
    city = add_readings(city, levels(["s1", "2025-04-09 23:50", 90])).scenario
    first_kg = simulate(city.replace(days=1)).waste.initial_kg[1].sum()
    assert first_kg == pytest.approx(0.9 * sum(city.points[1].bin_kg.values()))


def test_later_readings_are_added_to_earlier_ones(city):
    first = levels(["s1", "2025-04-08 06:00", 10], ["s1", "2025-04-09 06:00", 20])
    second = levels(["s1", "2025-04-09 06:00", 25], ["s1", "2025-04-10 06:00", 30])
    scenario = add_readings(add_readings(city, first).scenario, second).scenario
    assert scenario.points[1].readings[0].fill == pytest.approx([0.1, 0.25, 0.3])
