"""Saying why a run overflows more than its target."""

from support.cli import run
from support.days import play
from support.rounds import site, town
from wastehawk.core.log.figures import summarize
from wastehawk.core.log.overflow import over_target
from wastehawk.core.model.scenario import load_scenario, save_scenario

FORESIGHT = {"policy": "foresight", "effort": 0.1}


def city(sites, **changes):
    usual = FORESIGHT | {"max_overflow": 0.01, "days": 7}
    return town(sites, count=1).replace(**usual | changes)


def note(scenario):
    log = play(scenario)
    return over_target(log, summarize(log))


FAST = [site(0, 0.4), site(1, 30)]


def test_a_site_that_fills_between_two_working_days_is_named():
    text = note(city(FAST))
    assert "more than the target of 1%" in text
    assert "most at s0. More bins" in text
    assert "The run is short" in text


def test_more_bins_are_not_advised_where_a_truck_could_come_at_any_time():
    text = note(load_scenario("xiangzhou").replace(**FORESIGHT, max_overflow=0.0001))
    assert "more than the target" in text
    assert "More bins" not in text


def test_too_few_trucks_are_told_from_sites_that_fill_too_fast():
    text = note(city([site(i, 5) for i in range(60)], service_min=100))
    assert "Every truck was out on" in text
    assert "More bins" not in text


def test_nothing_is_said_within_the_target_or_without_one_to_miss():
    assert note(city([site(0, 30)])) == ""
    assert note(city(FAST, max_overflow=0)) == ""
    assert note(city(FAST, policy="periodic")) == ""


def test_simulate_shows_the_share_and_warns(tmp_path):
    save_scenario(city(FAST), path := tmp_path / "city.json")
    found = run("simulate", path, "--json").json
    assert found["overflow_share"] == found["kg"]["overflowed"] / found["kg"]["generated"]
    text = run("simulate", path, "--threshold", "paper=0.5")
    assert "the target is 1%" in text.out
    assert text.out.strip().endswith(found["warnings"][0])
    assert "--threshold only changes when bins call" in text.err
