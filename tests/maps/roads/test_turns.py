"""Turn restrictions, U-turns, the side of the street, and all of it in words.

7 - 8 - 9       Every block is a way of its own: 1 to 6 run east, row by row from the south,
|   |   |       and 7 to 12 run north, column by column from the west.
4 - 5 - 6
|   |   |
1 - 2 - 3
"""

from itertools import pairwise

import pytest

from support.roads import at, network, round_trip, scenario_at, tags
from wastehawk.maps.basemap import base_map
from wastehawk.maps.roads.directions import directions
from wastehawk.maps.roads.names import addresses
from wastehawk.maps.roads.report import road_notes
from wastehawk.maps.travel import travel_for

NODES = {1 + x + 3 * y: (x, y) for x in range(3) for y in range(3)}
LINES = {
    "South St": (1, 2, 3),
    "Middle St": (4, 5, 6),
    "North St": (7, 8, 9),
    "West Rd": (1, 4, 7),
    "Centre Rd": (2, 5, 8),
    "East Rd": (3, 6, 9),
}
WAYS = [
    (pair, {"highway": "residential", "name": name})
    for name, line in LINES.items()
    for pair in pairwise(line)
]
STREET = {"highway": "residential"}


def grid(folder, *turns, ways=WAYS):
    return network(folder, ways, NODES, turns=[(members, tags(text)) for members, text in turns])


def passed(roads, origin, destination):
    """Return the nodes on the way between two yards."""
    scenario = scenario_at(roads=roads)
    ends = [{"id": str(xy), "lon": at(*xy)[0], "lat": at(*xy)[1]} for xy in (origin, destination)]
    line = travel_for(scenario.replace(depots=ends)).path(at(*origin), at(*destination))
    number = {at(*xy): n for n, xy in NODES.items()}
    return [number[p] for p in map(tuple, line.tolist()) if p in number]


@pytest.mark.parametrize(
    ("members", "text", "is_banned"),
    [
        ("from w3, via n5, to w10", "restriction=no_left_turn", True),
        ("from w3, via n5, to w4", "restriction=only_straight_on", True),
        ("from w3, via n5, to w99", "restriction=only_right_turn", True),
        ("from w4, from w3, via n5, to w10", "restriction=no_entry", True),
        ("from w3, via n5, to w9, to w10", "restriction=no_exit", True),
        ("from w3, via n5, to w10", "restriction:hgv=no_left_turn", True),
        ("from w3, via n5, to w10", "type=restriction:hgv, restriction=no_left_turn", True),
        ("from w3, via n5, to w10", "restriction=no_left_turn, except=psv;bicycle", True),
        ("from w3, via n5, to w10", "restriction=no_left_turn, except=motorcar", True),
        ("from w3, via n5, to w10", "restriction=no_left_turn, except=psv; hgv", False),
        ("from w3, via n5, to w10", "restriction:bus=no_left_turn", False),
        ("from w3, via n5, to w10", "type=restriction:bicycle, restriction=no_left_turn", False),
        ("from w3, via n5, to w10", "restriction=only_left_turn", False),
        ("from w3, via n5, to w10", "restriction=no_left_turn_on_red", False),
        ("from w10, via n5, to w3", "restriction=no_right_turn", False),
        ("from w3, via n5, to w3", "restriction=no_u_turn", False),
    ],
)
def test_a_left_turn_at_a_node(tmp_path, members, text, is_banned):
    way = passed(grid(tmp_path, (members, text)), (0.8, 1), (1, 1.2))
    assert (way != [5]) == is_banned


def test_ways_that_are_not_split_at_the_junction(tmp_path):
    ways = [(line, STREET) for line in LINES.values()]
    roads = grid(tmp_path, ("from w2, via n5, to w5", "restriction=no_left_turn"), ways=ways)
    assert passed(roads, (0.8, 1), (1, 1.2)) != [5]
    assert passed(roads, (0.8, 1), (1, 0.8)) == [5]


def test_a_restriction_by_ways_binds_only_those_who_came_that_way(tmp_path):
    roads = grid(tmp_path, ("from w7, via w3, to w10", "restriction=no_left_turn"))
    assert passed(roads, (0, 0.9), (1, 1.1)) == [4, 7, 8]
    assert passed(roads, (0, 1.1), (1, 1.1)) == [4, 5]
    roads = grid(tmp_path, ("from w7, via w4, via w3, to w12", "restriction=only_left_turn"))
    assert passed(roads, (0, 0.9), (2, 1.1)) == [4, 5, 6]
    assert passed(roads, (0, 0.9), (0, 1.1)) == [1, 2, 5, 4]
    assert passed(roads, (0, 0.9), (1, 1.1)) == [1, 2, 5]


def test_stopping_at_a_bin_does_not_lift_a_restriction(tmp_path):
    def blocks(*turns):
        one_way = [(nodes, tagged | {"oneway": "yes"}) for nodes, tagged in WAYS]
        ways = [one_way[n] if n in (2, 6, 9) else way for n, way in enumerate(WAYS)]
        roads = grid(tmp_path, *turns, ways=ways)
        return round_trip(scenario_at((0, 0.5), (0.5, 1), (1, 1.5), roads=roads))[0]

    assert blocks() < blocks(("from w7, via w3, to w10", "restriction=no_left_turn"))


def test_restrictions_that_make_no_turn_are_counted(tmp_path):
    turns = "from w1, to w2", "from w1, via n9, to w2", "from w1, via w6, to w2"
    roads = grid(tmp_path, *((members, "restriction=no_u_turn") for members in turns))
    assert road_notes(scenario_at(roads=roads)) == ["Turn restrictions that cannot be read: 3."]


def test_no_u_turn_in_mid_street_unless_it_is_allowed(tmp_path):
    roads = network(tmp_path, [([1, 2], STREET), ([2, 3], STREET | {"name": "Renamed"})], NODES)
    assert round_trip(scenario_at((0.5, 0), roads=roads))[0] == 4
    assert round_trip(scenario_at((0.5, 0), roads=roads, driving={"u_turns": True}))[0] == 1


def test_bins_round_a_block_are_passed_in_one_lap(tmp_path):
    bins = (0.3, 0), (0.7, 0), (1, 0.5), (0.5, 1), (0, 0.6)
    assert round_trip(scenario_at(*bins, roads=grid(tmp_path)))[0] == 4


@pytest.mark.parametrize(("side", "first"), [("right", (1, 0)), ("left", (0.5, 0))])
@pytest.mark.parametrize("flagged", ["points", "trucks"])
def test_a_bin_on_the_kerb_side(tmp_path, flagged, side, first):
    scenario = scenario_at((0.5, 0.1), roads=network(tmp_path, [([1, 2], STREET)], NODES))
    needs = {flagged: [each.replace(kerb_side=True) for each in getattr(scenario, flagged)]}
    line = travel_for(scenario.replace(**needs, driving={"side": side})).path(
        at(0, 0), at(0.5, 0.1)
    )
    assert line[1] == pytest.approx(at(*first))


@pytest.mark.parametrize(("lon", "lat", "side"), [(-1.9, 52.5, -1), (13.4, 52.5, 1)])
def test_the_side_is_the_countrys(tmp_path, lon, lat, side):
    scenario = scenario_at(roads=grid(tmp_path)).replace(
        depots=[{"id": "d", "lon": lon, "lat": lat}]
    )
    assert (
        travel_for(scenario, scenario.trucks[0].replace(kerb_side=True)).side_wanted(at(1, 1))
        == side
    )


def test_the_far_side_of_a_one_way_street_is_reported(tmp_path):
    scenario = scenario_at((1, 1.1), (1.5, 0.9), roads=network(tmp_path), driving={"side": "right"})
    (note,) = road_notes(
        scenario.replace(points=[p.replace(kerb_side=True) for p in scenario.points])
    )
    assert note.endswith("on which the truck loads: 1.")


def test_a_drive_in_words(tmp_path):
    closed = {"closures": [dict(zip(("lon", "lat"), at(0, 0.5), strict=True))]}
    scenario = scenario_at((1.5, 0.95), (1.8, 1.05), roads=grid(tmp_path), driving=closed)
    travel, (first, second) = travel_for(scenario), (point.position for point in scenario.points)
    assert directions(travel, at(0, 0), first).words() == [
        "east along South St, 110 m",
        "left into Centre Rd, 110 m",
        "right into Middle St, 60 m",
        "on the right",
    ]
    assert directions(travel, first, second).words() == ["along Middle St, 30 m", "on the left"]


def test_a_roundabouts_exits_are_counted(tmp_path):
    circle = ([2, 6, 8, 4, 2], STREET | {"junction": "roundabout"})
    arms = [([1, 2], STREET), ([6, 3], STREET), ([9, 8], STREET | {"oneway": "yes"})]
    roads = network(tmp_path, [circle, *arms, ([4, 7], STREET | {"name": "Far St"})], NODES)
    words = directions(travel_for(scenario_at((0, 2), roads=roads)), at(0, 0), at(0, 2)).words()
    assert words == ["east, 110 m", "roundabout, exit 2 into Far St, 580 m"]


def test_streets_are_named_on_the_map_and_give_addresses(tmp_path):
    scenario = scenario_at((1.5, 0.9), (2.1, 1.5), (9, 9), roads=grid(tmp_path))
    first, second, far = scenario.points
    found = addresses(scenario.replace(points=[first, second.replace(address="5 High St"), far]))
    assert [found.get(id) for id in ("p1", "p2", "p3")] == ["Middle St", "5 High St", None]
    longest = {name.name: name for name in reversed(base_map(scenario).names)}
    assert longest["North St"][1:5] == (*at(1, 2), 0, 222)
    assert abs(longest["East Rd"].angle_deg) == 90
