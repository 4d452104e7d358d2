"""Rounds for electric trucks."""

from support.days import audit, play
from support.rounds import days_by_point, planned, site, town, with_week
from wastehawk.core.rounds.assess import assess

SITES = [site(i) for i in range(16)]


def longest_round_km(scenario):
    return max(each.km for each in assess(scenario, scenario.travel).rounds)


def test_no_round_is_planned_or_driven_beyond_the_range():
    assert longest_round_km(planned(town(SITES), weeks=1).scenario) > 12
    scenario = planned(town(SITES, longest_km=12), weeks=1).scenario
    assert len(days_by_point(scenario)) == len(SITES)
    assert longest_round_km(scenario) <= 12
    audit(play(scenario.replace(policy="schedule", days=7)))


def test_a_site_beyond_the_range_is_named():
    result = planned(town([*SITES[:4], site(99, at=(7.9, 51.92))], longest_km=20), weeks=1)
    assert any("range" in note and "s99" in note for note in result.notes)
    assert "s99" not in days_by_point(result.scenario)


def test_a_round_that_is_longer_than_the_range_says_so():
    scenario = with_week((0, [0, 1, 2, 3]))
    km = longest_round_km(scenario)
    scenario = scenario.replace(trucks=[scenario.trucks[0].replace(longest_km=km - 2)])
    (round_,) = assess(scenario, scenario.travel).rounds
    assert round_.fault == "It is 2.0 km longer than its truck's range."
