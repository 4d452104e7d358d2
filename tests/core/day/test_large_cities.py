"""What a large city does differently, tried on small ones."""

import pytest

from support.odd import odd_scenario
from wastehawk.core.model import truck_travel
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.simulate import simulate
from wastehawk.maps.travel import travel_for


def play(scenario, **options):
    return simulate(scenario, travel_for(scenario), **{"threads": 1} | options)


def assert_same_without_matrices(scenario, monkeypatch):
    tabulated = play(scenario)
    monkeypatch.setattr(truck_travel, "MOST_TABULATED", 0)
    assert play(scenario) == tabulated


@pytest.mark.parametrize("seed", range(8))
def test_legs_on_demand_give_the_same_odd_day(seed, monkeypatch):
    assert_same_without_matrices(odd_scenario(seed, algorithm="ihho-ls"), monkeypatch)


@pytest.mark.parametrize("policy", ["hybrid", "continuous"])
def test_legs_on_demand_give_the_same_day_on_roads(policy, monkeypatch):
    scenario = load_scenario("helsinki").replace(effort=0.05, policy=policy)
    assert_same_without_matrices(scenario, monkeypatch)
