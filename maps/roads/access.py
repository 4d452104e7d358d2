"""Where a truck may drive and how fast, from OpenStreetMap's tags. The speeds are assumed."""

import re
from collections.abc import Mapping
from typing import NamedTuple

TRUCK_HEIGHT_M = 3.0

CLASSES = {  # km/h and rank
    "motorway": (70, 0),
    "motorway_link": (40, 0),
    "trunk": (50, 0),
    "trunk_link": (35, 0),
    "primary": (40, 0),
    "primary_link": (30, 0),
    "secondary": (35, 1),
    "secondary_link": (30, 1),
    "tertiary": (30, 1),
    "tertiary_link": (25, 1),
    "unclassified": (25, 2),
    "residential": (20, 2),
    "road": (20, 2),
    "service": (12, 2),
    "living_street": (10, 2),
}

_ACCESS_KEYS = "hgv", "motor_vehicle", "motorcar", "vehicle", "access"  # the most specific first
_OPEN = {"yes", "designated", "permissive", "destination", "delivery", "customers", "unknown"}
_CLOSED_SERVICES = {"parking_aisle", "drive-through", "emergency_access"}
_BARRIERS = {"bollard", "block", "jersey_barrier", "cycle_barrier", "bus_trap", "debris"}
_MOVABLE_BOLLARDS = {"rising", "removable", "foldable"}
_MEASURE = re.compile(r"(\d{1,3}(?:\.\d+)?) ?(mph|m|km/h)?")
_FEET = re.compile(r"(\d{1,2})' ?(?:(\d{1,2})\")?")
_KM_A_MILE, _M_AN_INCH = 1.609344, 0.0254

Tags = Mapping[str, str]


class Rule(NamedTuple):
    """How a truck uses a way. `forward` is the direction in which the way is drawn."""

    forward: bool
    backward: bool
    can_stop: bool
    speed_kmh: int
    rank: int


def rule_for(tags: Tags) -> Rule | None:
    """Return how a truck uses a way, or None if it may not."""
    kind = tags.get("highway", "")
    if kind not in CLASSES or _is_closed(tags):
        return None
    speed_kmh, rank = CLASSES[kind]
    limit_kmh = _measure(tags.get("maxspeed:hgv") or tags.get("maxspeed", ""))
    if limit_kmh is not None and limit_kmh >= 1:
        speed_kmh = min(speed_kmh, round(limit_kmh))
    is_circle = tags.get("junction") in ("roundabout", "circular")
    one_way = tags.get("oneway", "yes" if is_circle or kind == "motorway" else "no")
    # A bin above a tunnel or under a flyover is near it only on the map.
    is_apart = tags.get("bridge", "no") != "no" or tags.get("tunnel", "no") != "no"
    return Rule(
        forward=one_way not in ("-1", "reverse"),
        backward=one_way not in ("yes", "true", "1"),
        can_stop=not (is_apart or kind.startswith("motorway")),
        speed_kmh=speed_kmh,
        rank=rank,
    )


def is_barrier(tags: Tags) -> bool:
    """Tell whether a node stops trucks. Gates are taken to open for them."""
    is_fixed = tags.get("barrier") in _BARRIERS and tags.get("bollard") not in _MOVABLE_BOLLARDS
    return is_fixed and _access(tags) not in _OPEN


def _is_closed(tags: Tags) -> bool:
    return (
        _access(tags) not in (None, *_OPEN)
        or tags.get("area") == "yes"
        or tags.get("service") in _CLOSED_SERVICES
        or tags.get("oneway") == "reversible"
        or (_measure(tags.get("maxheight", "")) or TRUCK_HEIGHT_M) < TRUCK_HEIGHT_M
    )


def _access(tags: Tags) -> str | None:
    for key in _ACCESS_KEYS:
        if key in tags:
            return "yes" if _OPEN.intersection(map(str.strip, tags[key].split(";"))) else "no"
    return None


def _measure(text: str) -> float | None:
    """Read a speed in km/h or a height in metres. Words such as `default` give None."""
    if feet := _FEET.fullmatch(text):
        return (12 * int(feet[1]) + int(feet[2] or 0)) * _M_AN_INCH
    match = _MEASURE.fullmatch(text)
    return float(match[1]) * (_KM_A_MILE if match[2] == "mph" else 1) if match else None
