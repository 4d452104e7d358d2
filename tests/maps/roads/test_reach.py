"""What decides whether a place can be reached: traps, ferries, hours and private drives."""

import bz2
import gzip
import lzma

import pytest

from support.roads import at, elements, round_trip, scenario_at, tags, write_osm
from wastehawk import add_roads
from wastehawk.core.errors import InputError

LINE = {n: (3 * (n - 1), 0) for n in range(1, 6)}
STREET = tags("highway=residential")


def with_roads(folder, scenario, ways, nodes=LINE, **more):
    return add_roads(scenario, write_osm(folder / "town.osm", elements(ways, nodes, **more)))


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_a_trap_costs_only_itself(tmp_path):
    nodes = {1: (0, 0), 2: (1, 0), 3: (2, 0), 4: (3, 0), 5: (0, 2), 6: (3, 2), 7: (5, 0)}
    one_way = STREET | {"oneway": "yes"}
    ways = [([1, 2], one_way), ([2, 3], one_way), ([3, 4], one_way), ([1, 5, 6, 4, 7], STREET)]
    ban = "from w1, via w2, to w3", {"restriction": "no_straight_on"}
    result = with_roads(tmp_path, scenario_at((5, 0)), ways, nodes, turns=[ban])
    assert round_trip(result.scenario)[0] == 2 * (2 + 3 + 2 + 2)


def test_a_ferry_for_vehicles_is_taken_and_any_other_is_named(tmp_path):
    def island(ferry):
        ways = [([1, 2], STREET), ([2, 3, 4], tags(ferry)), ([4, 5], STREET)]
        return with_roads(tmp_path, scenario_at((1, 0), (2, 0), (12, 0)), ways)

    taken = island("route=ferry, motor_vehicle=yes, duration=00:10")
    blocks, minutes = round_trip(taken.scenario)
    assert (blocks, minutes > 2 * 20) == (24, True)
    assert warned(taken, "no timetable and no fare: 1")
    assert warned(island("route=ferry, foot=yes, name=Otter"), "the ferry nearby (Otter)")


def test_delivery_hours_are_named_as_the_cause(tmp_path):
    mall = tags("highway=pedestrian, name=Mall, vehicle:conditional=yes @ (05:00-10:00)")
    result = with_roads(tmp_path, scenario_at((5, 0)), [([1, 2], STREET), ([2, 3], mall)])
    assert warned(result, "(Mall) admits trucks only at times")
    assert warned(result, "05:00-10:00")


def test_only_the_private_drive_to_a_station_is_driven(tmp_path):
    private = tags("highway=service, access=private")
    ways = [([1, 2], STREET), ([2, 3], private), ([3, 4], private), ([1, 6], private)]
    scenario = scenario_at((9, 0))
    lon, lat = at(9, 0)
    scenario = scenario.replace(stations=[scenario.stations[0].replace(lon=lon, lat=lat)])
    gate = {3: tags("barrier=gate, access=private")}
    result = with_roads(tmp_path, scenario, ways, LINE | {6: (0, 5)}, node_tags=gate)
    assert round_trip(result.scenario)[0] == 18
    assert warned(result, "lead to a depot or station: 2")


def test_the_kerb_of_a_crossing_leaves_the_street_open(tmp_path):
    kerb = {2: tags("highway=crossing, barrier=kerb, kerb=raised")}
    result = with_roads(tmp_path, scenario_at((6, 0)), [([1, 2, 3], STREET)], node_tags=kerb)
    assert round_trip(result.scenario)[0] == 12


@pytest.mark.parametrize(
    ("tag", "words"),
    [
        ("hgv:conditional=no @ (weight>7.5 AND Mo-Fr)", "routes ignore: 1"),
        *((f"{key}=3", "axles: 1") for key in ("maxaxles", "maxbogieweight", "maxunladenweight")),
        ("maxheight=low", "axles: 1"),
    ],
)
def test_no_restriction_is_dropped_without_being_counted(tmp_path, tag, words):
    assert warned(with_roads(tmp_path, scenario_at((2, 0)), [([1, 2], STREET | tags(tag))]), words)


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_a_packed_file_is_read_and_one_cut_short_is_refused(tmp_path, packer):
    path = write_osm(tmp_path / "town.osm")
    plain = add_roads(scenario_at((2, 0)), path).scenario
    path.write_bytes(packer.compress(path.read_bytes()))
    assert add_roads(scenario_at((2, 0)), path).scenario == plain
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(InputError, match="cannot be unpacked"):
        add_roads(scenario_at((2, 0)), path)
