"""Today's cost and overflow, from a register or from a log."""

from datetime import date

import pytest

from support.cli import run
from support.rounds import site, town
from support.studies import rounds_town
from wastehawk.api.present import present_in_words, present_service
from wastehawk.core.model.scenario import bin_capacities, save_scenario
from wastehawk.core.model.sensors import start_of

MONDAY = date(2025, 3, 3)


def logged(fills, days=range(-28, 0)):
    """Return a town whose sites are emptied on these days, and found so full in turn."""
    city = rounds_town()
    full_kg = sum(bin_capacities(city, city.points[0]))
    log = {
        "at_min": [start_of(MONDAY) + 1440 * day + 600 for day in days],
        "kg": [fills[n % len(fills)] * full_kg for n in range(len(days))],
    }
    points = [point.replace(emptyings=[log]) for point in city.points]
    return city.replace(points=points, sensors={"first_day": MONDAY}, schedule=None)


def test_a_log_gives_the_overflow_of_its_weighings_and_the_cost_of_its_visits():
    present = present_service(logged([0.5, 1.5]))
    assert (present.source, present.is_incomplete) == ("log", False)
    assert present.overflow_share == pytest.approx(0.5 / 2)
    assert present.cost == pytest.approx(7 * (200 + 3 * 9), rel=0.01)  # a truck and 9 km a day


def test_weighings_from_the_first_day_on_are_not_todays():
    assert present_service(logged([0.5] * 28 + [3] * 7, range(-28, 7))).overflow_share == 0


def test_a_log_with_a_long_gap_is_said_not_to_stand_for_today():
    present = present_service(logged([0.5], [*range(-28, -10), -1]))
    assert "cannot stand for today" in present_in_words(present, "CNY")


def test_a_few_days_of_a_log_or_no_log_say_nothing():
    assert present_service(logged([0.5], range(-3, 0))) is None
    assert present_service(rounds_town()) is None


def test_schedule_ends_with_the_figures_of_the_registers_rounds(tmp_path):
    city, out = tmp_path / "city.json", tmp_path / "out.json"
    save_scenario(town([site(i, days=["tue"], round="East") for i in range(6)]), city)
    todays = run("schedule", city, "--out", out, "--today", "--json").json
    planned = run("schedule", city, "--out", out, "--effort", "0.1", "--json").json
    assert list(planned)[-1] == "today"
    assert planned["today"]["cost"] == pytest.approx(todays["week"]["cost"])
    assert "Today, by the register" in run("schedule", city, "--out", out, "--effort", "0.1").out
