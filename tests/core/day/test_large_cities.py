"""What a large city does differently, tried on small ones."""

import threading

import numpy as np
import pytest

from support.days import audit, decisions, small_scenario
from support.odd import odd_scenario
from wastehawk.core.day import fleet, insertion, regions, searches
from wastehawk.core.day.city import City
from wastehawk.core.day.crew import unbound_start
from wastehawk.core.errors import CancelledError
from wastehawk.core.model import truck_travel
from wastehawk.core.model.actions import ChangeSettings
from wastehawk.core.model.generate import with_points_listed
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.simulate import simulate
from wastehawk.maps.travel import travel_for


def play(scenario, **options):
    return simulate(scenario, travel_for(scenario), **{"threads": 1} | options)


def assert_same_without_matrices(scenario, monkeypatch):
    tabulated = play(scenario)
    monkeypatch.setattr(truck_travel, "MOST_TABULATED", 0)
    monkeypatch.setattr(insertion, "NEAREST_GAPS", 1000)
    monkeypatch.setattr(insertion, "ROUTES_AT_FIRST", 1000)
    found = play(scenario)
    assert (found.legs, found.charges) == (tabulated.legs, tabulated.charges)


@pytest.mark.parametrize("seed", range(8))
def test_legs_on_demand_give_the_same_odd_day(seed, monkeypatch):
    assert_same_without_matrices(odd_scenario(seed, algorithm="ihho-ls"), monkeypatch)


@pytest.mark.parametrize("policy", ["hybrid", "continuous"])
def test_legs_on_demand_give_the_same_day_on_roads(policy, monkeypatch):
    scenario = load_scenario("helsinki").replace(effort=0.05, policy=policy)
    assert_same_without_matrices(scenario, monkeypatch)


@pytest.fixture
def small_regions(monkeypatch):
    monkeypatch.setattr(truck_travel, "MOST_TABULATED", 0)
    for name, value in {"MOST_UNDIVIDED": 4, "REGION_JOBS": 4, "_FEWEST_OF_A_TYPE": 2}.items():
        monkeypatch.setattr(regions, name, value)
    monkeypatch.setattr(insertion, "NEAREST_ROUTES", 2)
    monkeypatch.setattr(insertion, "ROUTES_AT_FIRST", 1)
    monkeypatch.setattr(fleet, "TRIED_OF_A_TYPE", 2)


@pytest.mark.parametrize("seed", range(100, 116))
def test_an_odd_day_planned_by_region_passes_the_audit(seed, small_regions):
    audit(play(odd_scenario(seed, algorithm="ihho-ls")))


@pytest.mark.parametrize("policy", ["hybrid", "foresight"])
def test_regions_give_the_same_day_on_any_number_of_cores(policy, small_regions):
    scenario = small_scenario(40, policy=policy)
    assert play(scenario, threads=3) == play(scenario)


def full_town(points, *trucks):
    """Return a town whose bins are all full at the start, and gain nothing."""
    town = small_scenario(points, fleet="own")
    own = town.trucks[0].replace(points_per_truck=None, shifts=[{"start_min": 420, "end_min": 900}])
    waste = {"peaks": [], "off_peak_kg_per_hour": (0, 0), "initial_fill": (1, 1)}
    return town.replace(waste=waste, trucks=[own.replace(**truck) for truck in trucks])


def test_the_one_crane_serves_its_bins_in_every_region(small_regions):
    town = with_points_listed(
        full_town(32, {"count": 8}, {"id": "crane", "count": 1, "skills": ["crane"]})
    )
    points = [p.replace(skills=["crane"] * (i < 5)) for i, p in enumerate(town.points)]
    log = play(town.replace(points=points))
    assert decisions(log, "shift")[0].figures["points"] == 32
    assert {log.trucks[visit.truck].id for visit in log.services if visit.place < 5} == {"crane-1"}


def test_a_region_is_compact_and_has_trucks_by_its_work(monkeypatch):
    monkeypatch.setattr(regions, "MOST_UNDIVIDED", 10)
    monkeypatch.setattr(regions, "REGION_JOBS", 20)
    town = full_town(80, {"count": 12})
    city = City(town, town.travel)
    starts = [unbound_start(city, number, 420) for number in range(12)]
    parts = regions.regions_of(city, regions.Region([*range(80)], starts, [[]] * 12))
    assert sorted(job for part in parts for job in part.jobs) == [*range(80)]
    assert [(len(part.jobs), len(part.starts)) for part in parts] == [(20, 3)] * 4
    areas = [np.ptp(city.flat_km[part.jobs], axis=0).prod() for part in parts]
    assert sum(areas) <= np.ptp(city.flat_km[:80], axis=0).prod()


def test_progress_rises_to_one_and_a_cancel_leaves_no_thread(small_regions):
    told, threads, scenario = [], threading.active_count(), small_scenario(40)
    play(scenario, progress=told.append)
    assert (told, told[-1]) == (sorted(set(told)), 1)
    for share in (0.0, 0.17, 0.7):
        cancel = threading.Event()
        with pytest.raises(CancelledError):
            play(scenario, cancel=cancel, progress=lambda x, c=cancel, s=share: x >= s and c.set())
    assert threading.active_count() == threads


def test_a_change_at_noon_repeats_no_search_of_the_morning(monkeypatch):
    memory, made, search = {}, [], searches.search
    before = small_scenario(30)
    after = before.replace(actions=[ChangeSettings(at_min=720, thresholds={"kitchen": 0.5})])
    expected = play(after)
    play(before, memory=memory)
    monkeypatch.setattr(searches, "search", lambda *args: made.append(1) or search(*args))
    assert play(after, memory=memory) == expected
    assert 0 < len(made) == sum(s.at_min >= 720 for s in expected.searches) < len(expected.searches)
    assert play(after.replace(effort=0.1), memory=memory) == play(after.replace(effort=0.1))
