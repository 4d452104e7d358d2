import time
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import numpy as np
import pytest
import shapely

from support import SAMPLES
from support.roads import BLOCK_DEG, BLOCK_KM, NODES, WAYS, at, length_km, network, scenario_at
from wastehawk.core.errors import CancelledError
from wastehawk.core.model.geo import great_circle_km
from wastehawk.core.model.scenario import load_scenario
from wastehawk.maps.roads import matrices, routes
from wastehawk.maps.roads.matrices import MatrixCache
from wastehawk.maps.roads.report import road_notes
from wastehawk.maps.roads.scatter import generator_along
from wastehawk.maps.roads.stops import any_street
from wastehawk.maps.roads.travel import area_of
from wastehawk.maps.travel import travel_for

STREET = {"highway": "residential"}


def drive(roads, origin, destination):
    """Return the blocks and minutes charged, having checked them against the line drawn."""
    ends = at(*origin), at(*destination)
    yards = [{"id": str(i), "lon": lon, "lat": lat} for i, (lon, lat) in enumerate(ends)]
    travel = travel_for(scenario_at(roads=roads).replace(depots=yards))
    found = travel.matrices(np.array(ends))
    km = found.distance_km[0, 1]
    assert length_km(travel.path(*ends)) == pytest.approx(km, abs=1e-5)
    return round(km / BLOCK_KM, 3), found.time_min[0, 1]


@pytest.mark.parametrize(
    ("origin", "destination", "blocks"),
    [
        ((0.5, 1), (1.5, 1), 1),  # along the one-way street
        ((1.5, 1), (0.5, 1), 5),  # round the block rather than against it
        ((1, 0), (1, 1), 3),  # not by the footway
        ((1.7, 0), (0.2, 0), 1.5),  # back along a two-way street
        ((0.3, -0.4), (0.8, 0.1), 0.5),  # from kerb to kerb, not from node to node
        ((0.3, -0.4), (0.3, 0.1), 0),
        ((1, -5), (2, 0), 6),  # from outside: straight to the street, then along it
        ((1, -5), (2, -5), 1),  # two outside places need no street
    ],
)
def test_worked_drives(tmp_path, origin, destination, blocks):
    minutes = pytest.approx(blocks * BLOCK_KM * 3, abs=1e-3)  # at 20 km/h
    assert drive(network(tmp_path), origin, destination) == (blocks, minutes)


def test_the_quickest_way_beats_the_shortest(tmp_path):
    ways = [([1, 2, 3], {"highway": "living_street"}), ([1, 4, 6, 3], {"highway": "primary"})]
    minutes = pytest.approx(4 * BLOCK_KM * 1.5, abs=1e-3)  # at 40 km/h
    assert drive(network(tmp_path, ways), (0, 0), (2, 0)) == (4, minutes)


def test_a_bin_above_a_tunnel_is_served_from_the_street(tmp_path):
    ways = [*WAYS, ([2, 5], STREET | {"tunnel": "yes"})]
    assert drive(network(tmp_path, ways), (0, 0), (0.9, 0.3))[0] == 0.9


def test_a_lone_roundabout(tmp_path):
    ring = network(tmp_path, [([1, 3, 6, 4, 1], STREET | {"junction": "roundabout"})], NODES)
    assert drive(ring, (0.5, 0), (1.5, 0))[0] == 1
    assert drive(ring, (1.5, 0), (0.5, 0))[0] == 5


def afresh(travel, places):
    snapped_stops = travel.snapped_stops(list(map(tuple, places.tolist())))
    return MatrixCache(travel.part.graph).matrices(snapped_stops, lambda done: None)


def random_town(folder, random):
    """Return a tangle with loops, dead ends and one-way streets, and places in and outside it."""
    nodes = dict(enumerate(random.uniform(0, 6, (25, 2)).tolist(), start=1))
    ways = [
        (
            random.integers(1, 26, random.integers(2, 5)).tolist(),
            {
                "highway": random.choice(["primary", "residential", "service"]),
                "hgv": random.choice(["yes", "yes", "destination"]),
                "oneway": random.choice(["yes", "-1", "no", "no"]),
            },
        )
        for _ in range(20)
    ]
    blocks = [*random.uniform(-4, 10, (6, 2)), *random.uniform(0, 6, (4, 2)), nodes[1], nodes[2]]
    return network(folder, ways, nodes), np.array([at(*xy) for xy in blocks])


@pytest.mark.parametrize("seed", range(12))
def test_every_line_is_as_long_as_its_cell(tmp_path, seed):
    roads, places = random_town(tmp_path, np.random.default_rng(seed))
    points = [
        {"id": f"p{i}", "lon": x, "lat": y, "kerb_side": i < 4} for i, (x, y) in enumerate(places)
    ]
    scenario = scenario_at(roads=roads, driving={"u_turns": seed % 2, "side": "right"})
    travel, places = travel_for(scenario.replace(points=points)), np.vstack([places, at(0, 0)])
    found = travel.matrices(places)
    drawn = [length_km(travel.path(*leg)) for leg in product(map(tuple, places), repeat=2)]
    assert drawn == pytest.approx(found.distance_km.ravel(), abs=2e-5)
    assert not found.time_min.diagonal().any()


@pytest.mark.parametrize("seed", range(4))
def test_a_new_place_searches_only_its_row_and_column(tmp_path, monkeypatch, seed):
    roads, places = random_town(tmp_path, np.random.default_rng(seed))
    moved, travel = np.vstack([places[:0:-1], at(3, 3)]), travel_for(scenario_at(roads=roads))
    expected = afresh(travel, moved)
    travel.matrices(places)
    searches, search = [], routes.weights_between

    def counted(arcs, sources, targets):
        searches.append(len(sources.first) - 1)
        return search(arcs, sources, targets)

    monkeypatch.setattr(routes, "weights_between", counted)
    assert travel.matrices(moved) == expected
    assert searches == [1, 1]


def test_places_snap_to_the_nearest_of_many_segments(tmp_path):
    random = np.random.default_rng(1)
    walk = np.cumsum(random.normal(0, 1, (700, 2)), axis=0)
    roads = network(tmp_path, [(list(range(1, 701)), STREET)], dict(enumerate(walk, start=1)))
    blocks = walk[::4] + random.normal(0, 3, (175, 2))
    gaps = shapely.distance(shapely.points(blocks), shapely.LineString(walk))
    stops = any_street(roads).snap([at(*xy) for xy in blocks])
    assert stops.gap_km == pytest.approx(gaps * BLOCK_KM, abs=2e-5)


def test_a_place_snaps_to_the_street_that_is_nearest_in_metres_not_in_degrees(tmp_path):
    """At 60° north a degree to the east is half as long as one to the north."""
    north = 60 / BLOCK_DEG
    nodes = {1: (0, north + 1), 2: (1.5, north + 1), 3: (1.5, north - 1)}
    roads = network(tmp_path, [([1, 2], STREET), ([2, 3], {"highway": "service"})], nodes)
    snaps = any_street(roads).snap(at(0, north))
    assert snaps.kerb[0] == pytest.approx(at(1.5, north), abs=1e-7)
    assert snaps.gap_km[0] == pytest.approx(0.75 * BLOCK_KM, rel=1e-4)


def test_two_nodes_at_one_spot_cost_nothing_to_pass(tmp_path):
    ways = [([1, 2], STREET), ([2, 7], {"highway": "service"}), ([7, 3], STREET)]
    assert drive(network(tmp_path, ways, NODES | {7: NODES[2]}), (0, 0), (2, 0))[0] == 2


def test_threads_share_one_travel_and_get_their_own_answers(tmp_path):
    roads, places = random_town(tmp_path, np.random.default_rng(0))
    scenarios = [scenario_at(roads=roads.model_dump(), seed=seed) for seed in range(12)]
    asked = [np.roll(places, n, axis=0)[:9] for n in range(12)]
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(travel_for, scenarios))) == 1
        answers = list(pool.map(lambda s, p: travel_for(s).matrices(p), scenarios, asked))
    assert answers == [afresh(travel_for(scenarios[0]), positions) for positions in asked]


def test_without_roads_travel_is_the_estimate():
    scenario = scenario_at()
    assert travel_for(scenario) is scenario.travel


def test_matrices_tell_their_progress_and_can_be_cancelled(tmp_path, monkeypatch):
    search = routes.weights_between

    def slowly(*arguments):  # or all would be done before the first report is due
        time.sleep(0.02)
        return search(*arguments)

    monkeypatch.setattr(routes, "weights_between", slowly)
    scenario = scenario_at(*[(n / 20, 0) for n in range(1, 40)], roads=network(tmp_path))
    travel, places = travel_for(scenario), np.array([point.position for point in scenario.points])

    def give_up(done):
        if done > 0.3:
            raise CancelledError

    with pytest.raises(CancelledError):
        travel.tabulated(places, give_up)
    told = []
    assert travel.tabulated(places, told.append).matrices == afresh(travel, places)
    assert len(set(told)) > 1
    assert (told, told[-1]) == (sorted(told), 1)


def test_roads_saved_by_the_release_give_its_distances_and_a_note():
    scenario = load_scenario(SAMPLES / "helsinki-1.json")
    sites = *scenario.depots, *scenario.stations, *scenario.points
    km, minutes = dict(
        travel_for(scenario).matrices(np.array([s.position for s in sites]))
    ).values()
    assert km[0, 3:6].tolist() == [1.104791, 1.820498, 1.863614]  # as the release found them
    assert (km.sum(), minutes.sum()) == pytest.approx((1947.433988, 4122.709383), abs=1e-6)
    assert "Load or download them again" in road_notes(scenario)[0]


def test_a_district_with_its_far_depot_gets_the_citys_own_figures():
    scenario = load_scenario("helsinki")
    scenario = scenario.replace(generator=generator_along(scenario, 300))
    travel, places = travel_for(scenario), area_of(scenario).places
    district = np.append(0, np.argsort(great_circle_km(places[2], places))[:40])
    whole, part = afresh(travel, places), afresh(travel, places[district])
    assert matrices._is_far(places[district])[0]
    assert part.time_min.tolist() == whole.time_min[np.ix_(district, district)].tolist()
