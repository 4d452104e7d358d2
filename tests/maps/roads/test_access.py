"""Each kind of tag, on a street that is a short cut.

    4 ----- 5       From the depot at 1, a bin at 3 is 2 blocks away by the street under test,
    |       |       and 6 blocks round by the north.
7 - 1 - 2 - 3 - 6
"""

import numpy as np
import pytest

from support.roads import at, network, round_trip, scenario_at, tags
from wastehawk.core.model.scenario import TRUCKS
from wastehawk.core.model.truck_travel import UNREACHABLE, Profiles
from wastehawk.core.simulate import simulate
from wastehawk.maps.roads.access import is_conditional, rule_for
from wastehawk.maps.roads.closures import closed_lines
from wastehawk.maps.roads.report import doubt_notes, doubts
from wastehawk.maps.travel import travel_for

NODES = {1: (0, 0), 2: (1, 0), 3: (2, 0), 4: (0, 2), 5: (2, 2), 6: (3, 0), 7: (-1, 0)}
STREET = {"highway": "residential"}
OPEN, ONE_WAY, CLOSED = 4, 8, 12
"""Blocks there and back."""
LORRY = TRUCKS[0]
VAN = LORRY.replace(id="van", size={"height_m": 2, "width_m": 1.9, "length_m": 5, "weight_t": 3})


def town(folder, way="", node="", bins=((2, 0),), **fields):
    ways = [([1, 2, 3], STREET | tags(way)), ([7, 1, 4, 5, 3, 6], STREET)]
    roads = network(folder, ways, NODES, {2: tags(node)})
    driving = {"turn_min": 0.1} | fields.pop("driving", {})  # the blocks are short
    return scenario_at(*bins, roads=roads, trucks=[LORRY, VAN], driving=driving, **fields)


def blocks(scenario, **options):
    return tuple(round_trip(scenario, truck, **options)[0] for truck in (LORRY, VAN))


WAYS = {
    (OPEN, OPEN): [
        *("", "access=permissive", "access=no, motor_vehicle=yes", "bicycle=no", "psv=no"),
        *("maxheight=default", "maxheight=3.4", "maxheight=12'", "maxweight=40", "maxwidth=none"),
        *("maxweight=20 st", "maxweight=7.5, maxweight:hgv=none", "maxweight:bus=2"),
        *("oneway=alternating", "oneway=yes, oneway:motor_vehicle=no", "oneway:bicycle=yes"),
        *("junction=circular, oneway=no", "hgv:conditional=no @ (22:00-06:00)", "hgv:lanes=no|yes"),
    ],
    (CLOSED, CLOSED): [
        *("access=private", "access=no, bus=yes", "vehicle=no", "motorcar=no", "goods=no"),
        *("motor_vehicle=agricultural;forestry", "access=destination", "vehicle=delivery"),
        *("oneway=reversible", "maxheight=1.9", "maxwidth=5'6\"", "maxweight=2,5", "area=yes"),
        "impassable=yes",
    ],
    (CLOSED, OPEN): [
        *("hgv=no", "hgv=destination", "hgv=delivery", "access=no, motorcar=yes", "access:hgv=no"),
        *("maxheight=3.3", "maxheight=3,2 m", "maxheight=10'6\"", "maxheight=10 ft", "width=2.2"),
        *("maxheight:physical=300 cm", "maxheight=below_default", "maxwidth=6'6\"", "maxlength=7"),
        *("maxweight=7.5 t", "maxweight=7500 kg", "maxweight=19 st", "maxweight=10,000 lbs"),
        *("maxweightrating:hgv=7.5", "hgv:maxweight=7.5", "maxaxleload=8", "maxheight=4;3"),
        *("hgv:conditional=no @ (weight>7.5)", "hgv:conditional=destination @ length > 8"),
        "maxweight=7.5, maxweight:conditional=none @ destination",
    ],
    (OPEN, CLOSED): ["motor_vehicle=no, hgv=designated"],
    (ONE_WAY, ONE_WAY): [
        *("oneway=yes", "oneway=-1", "oneway:motor_vehicle=yes", "oneway=yes, oneway:bicycle=no"),
        *("junction=circular", "vehicle:backward=no", "access:forward=private"),
    ],
    (ONE_WAY, OPEN): ["oneway:hgv=yes", "hgv:forward=no", "maxheight:backward=3"],
    (OPEN, ONE_WAY): ["oneway=yes, oneway:hgv=no", "oneway=yes, hgv:backward=yes"],
}
BARRIERS = {
    (OPEN, OPEN): [
        *("barrier=gate", "barrier=lift_gate, locked=no", "barrier=cattle_grid"),
        *("barrier=block, motor_vehicle=yes", "barrier=height_restrictor, maxheight=4"),
        "highway=crossing, access=no",
    ],
    (CLOSED, CLOSED): [
        *("barrier=bollard", "barrier=planter", "barrier=chain", "barrier=unheard_of"),
        *("barrier=gate, locked=yes", "barrier=lift_gate, access=private", "motor_vehicle=no"),
        *("barrier=bollard, bollard=rising", "barrier=gate, access=destination"),
        *("barrier=bollard, bicycle=yes", "barrier=kerb, kerb=raised"),
    ],
    (CLOSED, OPEN): [
        *("barrier=height_restrictor", "barrier=gate, hgv=no", "maxheight=3", "maxweight=5"),
        "barrier=bollard, motor_vehicle=yes, maxwidth:physical=2.1",
    ],
    (OPEN, CLOSED): ["barrier=bus_trap, hgv=yes"],
}


@pytest.mark.parametrize(("kind", "table"), [("way", WAYS), ("node", BARRIERS)])
def test_who_takes_the_short_cut(tmp_path, kind, table):
    expected = {text: answer for answer, texts in table.items() for text in texts}
    assert {text: blocks(town(tmp_path, **{kind: text})) for text in expected} == expected


@pytest.mark.parametrize(
    "way",
    [
        "hgv=destination",
        "highway=pedestrian, motor_vehicle=delivery",
        "hgv=no, hgv:conditional=yes @ delivery",
        "maxweight=7.5, maxweight:conditional=none @ (destination)",
    ],
)
def test_a_street_for_local_traffic_leads_to_its_own_bins(tmp_path, way):
    assert round_trip(town(tmp_path, way, bins=[(1, 0.1)]))[0] in (OPEN, ONE_WAY)


def test_the_street_up_to_a_barrier_stays_and_turning_there_takes_time(tmp_path):
    scenario = town(tmp_path, node="barrier=bollard", bins=[(0.5, 0)], driving={"turn_min": 2})
    assert round_trip(scenario) == (2, pytest.approx(2 + 2 * 0.1112 * 3, abs=1e-3))


def test_a_bin_that_only_the_van_reaches(tmp_path):
    scenario = town(tmp_path, "maxheight=2.5", bins=[(1, 0), (0.3, 0)])
    positions = np.array([at(0, 0), at(1, 0), at(0.3, 0)])
    twin = VAN.replace(id="twin", size={"height_m": 2.4})
    profiles = Profiles(
        travel_for(scenario), scenario.replace(trucks=[LORRY, VAN, twin]), positions
    )
    assert [profiles.index(truck, 0) for truck in (LORRY, VAN, twin)] == [0, 1, 1]
    lorry, van = profiles.all
    assert (lorry.reachable.tolist(), van.reachable.all()) == ([True, False, True], True)
    assert lorry.matrices.time_min[0].tolist() == [0, UNREACHABLE, 0]  # 33 m can be carried
    (doubt,) = doubts(scenario)
    assert (doubt.site.id, doubt.closed_to) == ("p1", ("Own",))


def test_a_street_closed_for_some_days(tmp_path):
    lon, lat = at(0.5, 0.05)
    closed = {"closures": [{"lon": lon, "lat": lat, "days": [2, 3]}]}
    scenario = town(tmp_path, node="barrier=gate, hgv=destination", driving=closed, days=5)
    assert [round_trip(scenario, VAN, day)[0] for day in range(4)] == [OPEN, CLOSED, CLOSED, OPEN]
    profiles = Profiles(travel_for(scenario), scenario.replace(trucks=[VAN]), np.array([at(0, 0)]))
    assert [profiles.index(VAN, day) for day in range(7)] == [0, 1, 1, 0, 0, 0, 0]
    assert len(closed_lines(scenario)) == 2  # on both sides of the gate


def test_closing_every_street_leaves_nothing_within_reach(tmp_path):
    marks = (0.5, 0), (1, 2), (-0.5, 0), (2.5, 0), (9, 9)
    closures = [dict(zip(("lon", "lat"), at(*mark), strict=True)) for mark in marks]
    scenario = town(tmp_path, driving={"closures": closures})
    assert round_trip(scenario) is None
    assert doubt_notes(scenario)[:2] == [
        "Closures that lie on no street: 1.",
        "Places that some trucks cannot reach: 3.",
    ]


def test_the_part_with_the_places_is_used_and_not_the_largest(tmp_path):
    suburb = {10 + n: (n, 0.5 + n % 2 / 10) for n in range(9)}
    ways = [([1, 2, 3], STREET), *(([n, n + 1], STREET | {"name": str(n)}) for n in range(10, 18))]
    scenario = scenario_at((2, 0), roads=network(tmp_path, ways, NODES | suburb))
    assert round_trip(scenario)[0] == OPEN
    assert doubt_notes(scenario) == ["Streets that trucks cannot get to and back from: 0.9 km."]


def test_rules_that_hold_only_at_times_are_counted(tmp_path):
    timed = "hgv:conditional=no @ (Mo-Fr 07:00-09:00; Sa)"
    (note,) = doubt_notes(town(tmp_path, timed, f"barrier=gate, {timed}"))
    assert note == "Road rules for certain hours, which routes ignore: 2."
    for other in "bicycle:conditional=no @ (Su)", "hgv:conditional=no @ (weight>3.5)":
        assert not is_conditional(tags(other))


@pytest.mark.parametrize(
    "way",
    [
        *("highway=footway", "highway=pedestrian", "highway=track, access=yes", "railway=rail"),
        *("highway=construction", "highway=service, service=parking_aisle"),
    ],
)
def test_what_is_no_street_for_trucks(way):
    assert rule_for(tags(way)) is None


@pytest.mark.parametrize(
    ("way", "can_stop", "speed_kmh"),
    [
        ("highway=residential", True, 20),
        ("highway=primary, maxspeed=30", True, 30),
        ("highway=primary, maxspeed=100", True, 40),
        ("highway=primary, maxspeed=20 mph", True, 32),
        ("highway=primary, maxspeed=CN:urban", True, 40),
        ("highway=tertiary, maxspeed=0", True, 30),
        ("highway=motorway", False, 70),
        ("highway=secondary, tunnel=yes", False, 35),
        ("highway=secondary, bridge=viaduct", False, 35),
    ],
)
def test_speeds_and_where_trucks_stop(way, can_stop, speed_kmh):
    assert rule_for(tags(way))[2:4] == (can_stop, speed_kmh)


def test_a_day_leaves_a_bin_to_the_truck_that_fits_and_none_passes_a_locked_gate(tmp_path):
    nodes = NODES | {8: (9, 0), 9: (1, -3)}
    ways = [([1, 2, 3, 8], STREET), ([2, 9], STREET | tags("maxheight=2.5"))]
    roads = network(tmp_path, ways, nodes, {3: tags("barrier=gate, locked=yes")})
    full = {"waste": {"initial_fill": [0.9, 0.9]}, "fleet": "own", "effort": 0.05}
    scenario = scenario_at((1, -2), (8, 0), roads=roads, trucks=[LORRY, VAN], **full)
    log = simulate(scenario, travel_for(scenario), threads=1)
    assert {(log.trucks[v.truck].type.id, v.place) for v in log.services} == {("van", 0)}
    (left,) = (request for request in log.requests if request.place == 1)
    assert left.obstacle == "no_street"
