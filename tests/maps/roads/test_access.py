import pytest

from wastehawk.maps.roads.access import is_barrier, rule_for


def tags(text):
    return dict(pair.split("=") for pair in text.split(","))


@pytest.mark.parametrize(
    "way",
    [
        "highway=footway",
        "highway=pedestrian",
        "highway=construction",
        "railway=rail",
        "highway=service,access=private",
        "highway=service,service=parking_aisle",
        "highway=service,area=yes",
        "highway=primary,access=yes,hgv=no",
        "highway=residential,maxheight=2.2",
        "highway=residential,maxheight=8'6\"",
        "highway=primary,oneway=reversible",
    ],
)
def test_closed_ways(way):
    assert rule_for(tags(way)) is None


@pytest.mark.parametrize(
    ("way", "forward", "backward", "can_stop", "speed_kmh"),
    [
        ("highway=residential", True, True, True, 20),
        ("highway=service,access=no,hgv=delivery", True, True, True, 12),
        ("highway=service,motor_vehicle=private;destination", True, True, True, 12),
        ("highway=primary,oneway=yes,maxspeed=30", True, False, True, 30),
        ("highway=primary,oneway=-1,maxspeed=100", False, True, True, 40),
        ("highway=primary,maxspeed=20 mph,maxheight=default", True, True, True, 32),
        ("highway=primary,maxspeed=CN:urban,maxheight=12'", True, True, True, 40),
        ("highway=tertiary,junction=roundabout,maxspeed=0", True, False, True, 30),
        ("highway=motorway", True, False, False, 70),
        ("highway=secondary,tunnel=yes", True, True, False, 35),
        ("highway=secondary,bridge=viaduct", True, True, False, 35),
    ],
)
def test_open_ways(way, forward, backward, can_stop, speed_kmh):
    assert rule_for(tags(way))[:4] == (forward, backward, can_stop, speed_kmh)


def test_only_fixed_barriers_stop_a_truck():
    assert is_barrier(tags("barrier=bollard"))
    for node in "barrier=gate", "barrier=bollard,bollard=rising", "barrier=block,hgv=yes":
        assert not is_barrier(tags(node))
