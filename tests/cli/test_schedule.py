"""`wastehawk schedule`."""

import pytest

from support.cli import run
from support.rounds import site, town
from wastehawk.core.model.scenario import load_scenario, save_scenario


@pytest.fixture
def city(tmp_path):
    save_scenario(
        town([site(i, days=["tue"], round="East") for i in range(6)]), tmp_path / "c.json"
    )
    return tmp_path / "c.json"


def test_rounds_are_saved_and_driven(city):
    result = run("schedule", city, "--out", city, "--weeks", "1", "--seconds", "0.2", "--json")
    assert (result.code, result.json["left"], result.json["week"]["stops"]) == (0, [], 6)
    week = run("simulate", city, "--json").json
    assert week["km"]["total"] == pytest.approx(result.json["week"]["km"])


def test_todays_rounds_are_saved_as_they_are(city):
    assert "Tue    07:00  East" in run("schedule", city, "--out", city, "--today").out
    assert load_scenario(city).schedule.source == "register"


@pytest.mark.parametrize(
    "option",
    [
        ["--weeks", "2"],
        ["--risk", "0.1"],
        ["--few-changes"],
        ["--effort", "1"],
        ["--max-overflow", "1%"],
    ],
)
def test_an_option_for_planning_is_refused_beside_today(city, option):
    result = run("schedule", city, "--out", city, "--today", *option)
    assert (result.code, "remove --today" in result.err) == (2, True)
    assert load_scenario(city).schedule is None


def test_a_time_to_search_beside_today_is_accepted_with_a_word(city):
    result = run("schedule", city, "--out", city, "--today", "--seconds", "3", "--json")
    assert (result.code, "--seconds" in result.err, len(result.json["warnings"])) == (0, True, 1)


def test_an_effort_gives_the_same_rounds_again(city, tmp_path):
    for name in ("a.json", "b.json"):
        assert run("schedule", city, "--out", tmp_path / name, "--effort", "0.1").code == 0
    assert (tmp_path / "a.json").read_bytes() == (tmp_path / "b.json").read_bytes()


@pytest.mark.parametrize(
    "options",
    [
        ["--effort", "1", "--seconds", "1"],
        ["--effort", "0"],
        *(["--max-overflow", share] for share in ("5", "100%", "-1%", "nan", "little")),
    ],
)
def test_options_that_make_no_sense_are_named(city, options):
    result = run("schedule", city, "--out", city, *options)
    assert (result.code, options[0].lstrip("-") in result.err) == (2, True)


@pytest.mark.parametrize("share", ["0.03", "3%", "3 %"])
def test_the_overflow_allowed_is_saved_with_the_rounds(city, share):
    result = run("schedule", city, "--out", city, "--effort", "0.1", "--max-overflow", share)
    assert (result.code, load_scenario(city).max_overflow) == (0, 0.03)


def test_sites_that_are_left_are_named_and_the_rest_is_saved(city):
    scenario = load_scenario(city)
    save_scenario(
        scenario.replace(points=[*scenario.points, site(9).replace(skills=["crane"])]), city
    )
    result = run("schedule", city, "--out", city, "--seconds", "0.2")
    assert (result.code, "s9" in result.err) == (3, True)
    assert load_scenario(city).schedule.rounds
