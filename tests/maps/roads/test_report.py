import pytest

from support.roads import WAYS, at, network, scenario_at
from wastehawk.core.model.generate import all_points
from wastehawk.maps.roads.report import describe, doubt_notes, doubts
from wastehawk.maps.roads.scatter import generator_along


def test_far_and_outside_places_are_listed_farthest_first(tmp_path):
    scenario = scenario_at((1, -0.5), (1.5, -1), (0.5, 5), roads=network(tmp_path))
    outside, far = doubts(scenario)
    assert (outside.site.id, outside.is_outside, far.site.id, far.is_outside) == (
        *("p3", True),
        *("p2", False),
    )
    assert far.stop == pytest.approx(at(1.5, 0), abs=1e-9)
    assert "445 m" in outside.reason
    assert "counted as a straight line" in outside.reason
    assert "111 m" in far.reason
    assert "adds no cost" in far.reason
    assert doubt_notes(scenario.replace(roads=None)) == []


def test_a_long_list_is_cut_and_counted(tmp_path):
    notes = doubt_notes(scenario_at(*[(1, -n) for n in range(1, 14)], roads=network(tmp_path)))
    assert notes[0] == "Places outside the road network: 11. Places far from a street: 2."
    assert notes[1].startswith("p13: ")
    assert notes[11:] == ["Places not listed here: 3."]


def test_a_network_in_a_sentence(tmp_path):
    sentence = "0.7 km of streets (0.2 km one-way) and 2 junctions, from town.osm."
    sentence += " Turn restrictions: 0."
    assert describe(network(tmp_path)) == sentence


def test_generated_points_fall_along_streets_where_trucks_can_stop(tmp_path):
    nodes = {1: (0, 0), 2: (5, 0), 3: (10, 0), 4: (0, 9), 5: (5, 9), 6: (10, 9)}
    roads = network(tmp_path, [*WAYS, ([2, 5], {"highway": "primary", "tunnel": "yes"})], nodes)
    scenario = scenario_at(roads=roads, generator=generator_along(scenario_at(roads=roads), 200))
    assert doubts(scenario) == []
    north = sum(point.lat > at(0, 4.5)[1] for point in all_points(scenario))
    assert 75 < north < 125
