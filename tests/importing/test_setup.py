"""A council's first scenario: its waste, its trucks and what is assumed."""

import numpy as np
import pytest

from support.lists import written
from wastehawk.core.day.waste import make_waste
from wastehawk.core.model.amounts import assumed_streams
from wastehawk.core.model.operation import require_trucks_for_all
from wastehawk.importing.lists import read_list, set_up
from wastehawk.importing.points.read import Choices, open_points
from wastehawk.importing.setup.assumed import assumed_inputs, assumptions
from wastehawk.importing.setup.choices import Setup
from wastehawk.importing.setup.shifts import shift_of


def city(folder, header, *rows, at=(7.6, 51.9), **setup):
    lines = [
        f"{at[0] + i % 30 / 500:.4f};{at[1] + i // 30 / 500:.4f};{row}"
        for i, row in enumerate(rows)
    ]
    table = open_points(written(folder, "\n".join([f"lon;lat;{header}", *lines])))
    return set_up(read_list(table, Choices()), Setup(**setup)).scenario


def weekly_kg(curves, weeks=1):
    return (curves.at(360 + weeks * 7 * 1440) - curves.at(360)) / weeks


def test_waste_follows_size_and_frequency(tmp_path):
    scenario = city(tmp_path, "capacity_kg;frequency", "100;", "300;", "100;twice a week")
    waste = make_waste(scenario.replace(days=700), scenario.points)
    assert weekly_kg(waste.mean).ravel() == pytest.approx([70, 210, 140])
    assert weekly_kg(waste.real, 100).ravel() == pytest.approx([70, 210, 140], rel=0.05)
    assert assumed_streams(scenario) == list(scenario.streams)


def test_given_tonnes_are_shared_by_size(tmp_path):
    rows = "glass;100", "glass;300", "paper;100"
    scenario = city(tmp_path, "fraction;capacity_kg", *rows, tonnes_per_week={"Glas": 2})
    expected = np.array([[500, 0], [1500, 0], [0, 70]])
    assert weekly_kg(make_waste(scenario, scenario.points).mean) == pytest.approx(expected)


def test_each_stream_gets_a_tip_and_trucks_that_suit_its_containers(tmp_path):
    scenario = city(tmp_path, "fraction;litres", "glass;3000", "paper;1100", "litter;50")
    assert [station.accepts for station in scenario.stations] == [
        ("glass",),
        ("paper",),
        ("litter",),
    ]
    assert [truck.skills for truck in scenario.trucks] == [("crane",), (), ("narrow",)]
    require_trucks_for_all(scenario)
    paired = city(tmp_path, "fraction", "glass", "paper", "cans", trucks={"": "two-compartment"})
    assert [list(truck.capacity_kg) for truck in paired.trucks] == [["glass", "paper"], ["cans"]]


def test_there_are_enough_trucks_to_lift_every_bin(tmp_path):
    (truck,) = city(tmp_path, "litres;frequency", *["3000;daily"] * 600).trucks
    # 4.5 minutes a stop, in five shifts of eight hours, before any driving.
    assert 600 * 7 * 4.5 / (5 * 480) < truck.count < 25


def test_shifts_cover_the_registers_days_and_times(tmp_path):
    (truck,) = city(tmp_path, "days;time", "Sat;06:30", "Mon;11:00", "Sun;night").trucks
    hours = [(shift.days, shift.start_min, shift.end_min) for shift in truck.shifts]
    assert hours == [(("mon", "sat"), 360, 840), (("sun",), 1320, 360)]


def test_costs_have_the_size_of_the_countrys_currency(tmp_path):
    euros, forints = (city(tmp_path, "id", "a", at=at) for at in ((7.6, 51.9), (19.05, 47.5)))
    assert (euros.currency, forints.currency) == ("EUR", "HUF")
    assert 200 < forints.trucks[0].cost_per_hour / euros.trucks[0].cost_per_hour < 800


def test_what_is_given_is_no_longer_listed_as_assumed(tmp_path):
    given = {"depot": (7.5, 51.9), "tips": {"": (7.7, 51.9)}, "tonnes_per_week": {"": 1}}
    given |= {"wage": 40, "shift": shift_of(["sat"], 300, 600)}
    bare, set_ = (
        {
            each.setting.rpartition(".")[2]
            for each in assumptions(city(tmp_path, "id", "a", **setup))
        }
        for setup in ({}, given)
    )
    assert bare - set_ == {"depots", "stations", "tonnes_per_week", "cost_per_hour", "shifts"}


def test_assumed_costs_span_all_types_of_truck(tmp_path):
    crane_and_loader = city(tmp_path, "fraction;litres", "Glass;3000", "Paper;240")
    lines = [each.text for each in assumptions(crane_and_loader)]
    assert "A crew's wage: 30–55 EUR an hour" in lines
    assert "A truck costs 150–180 EUR a day and 1.2–1.3 a km" in lines
    assert "Shifts: 07:00–15:30, 5 days a week" in lines


@pytest.mark.parametrize(
    ("header", "cell", "kg"),
    [("type", "Litter bin", 8), ("Aschenbecher", "ja", 8), ("type", "B", 180)],
)
def test_street_litter_bins_of_no_size_are_taken_to_be_small(tmp_path, header, cell, kg):
    scenario = city(tmp_path, header, *[cell] * 4)
    assert any(f"hold {kg} kg" in each.text for each in assumptions(scenario))


def test_sensors_are_named_as_an_assumption_until_there_are_rounds(tmp_path):
    assert assumptions(city(tmp_path, "name", "a", "b"))[0].setting == "policy"
    on_rounds = city(tmp_path, "days", "Monday", "Friday")
    assert "policy" not in [each.setting for each in assumptions(on_rounds)]


def test_a_report_is_told_of_the_density_and_not_of_the_policy(tmp_path):
    lines = assumed_inputs(city(tmp_path, "fraction;capacity_l", "glass;1100", "glass;240"))
    assert lines[-1] == "Kilograms a litre of bin: glass 0.225"
    assert "sensor" not in " ".join(lines)
