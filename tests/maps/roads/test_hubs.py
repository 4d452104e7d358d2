"""Legs by way of hubs are those that searches find."""

import numpy as np
import pytest

from wastehawk.core.model.scenario import load_scenario
from wastehawk.maps.roads import cells, hubs
from wastehawk.maps.roads.hubs import HubLegs
from wastehawk.maps.roads.legs import SearchedLegs
from wastehawk.maps.roads.travel import road_travel


def scattered(seed, count):
    """Return Helsinki with sites all over and around its streets, and on some junctions."""
    town, random = load_scenario("helsinki"), np.random.default_rng(seed)
    streets = town.roads.unpacked
    low, high = streets.vertices.min(axis=0), streets.vertices.max(axis=0)
    anywhere = random.uniform(low - 0.003, high + 0.003, (count, 2))
    junctions = streets.vertices[random.choice(streets.first[:-1], 20)]
    places = np.vstack([anywhere, junctions, anywhere[:20] + 2e-5]).tolist()
    points = [
        {"id": f"p{i}", "lon": lon, "lat": lat, "kerb_side": i % 5 == 0}
        for i, (lon, lat) in enumerate(places)
    ]
    return town.replace(points=points, driving=town.driving.replace(u_turns=seed % 2 == 1))


@pytest.mark.parametrize("seed", range(2))
def test_hubs_give_the_very_figures_of_the_matrices(seed, monkeypatch):
    monkeypatch.setattr(cells, "_FEW_DESTINATIONS", 4)
    monkeypatch.setattr(cells, "_DESTINATIONS_A_HUB", 1)
    monkeypatch.setattr(hubs, "_MOST_SEARCHES_A_PLACE", np.inf)
    travel = road_travel(scattered(seed, 200))
    places = travel.area.places
    by_hubs = travel.on_demand(places, 2**30)
    assert len(by_hubs._cells) > 10
    found, searched = by_hubs.among(np.arange(len(places))), travel.matrices(places)
    assert np.array_equal(found.distance_km, searched.distance_km)
    assert np.array_equal(found.time_min, searched.time_min)
    assert by_hubs.legs(3, 40).km == searched.distance_km[3, 40]


def test_hubs_are_used_only_where_they_pay_and_fit():
    few, many = road_travel(load_scenario("helsinki")), road_travel(scattered(0, 600))
    assert isinstance(few.on_demand(few.area.places, 2**30), SearchedLegs)
    assert isinstance(many.on_demand(many.area.places, 2**30), HubLegs)
    assert isinstance(many.on_demand(many.area.places, 1000), SearchedLegs)
