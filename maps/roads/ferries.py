"""Which ferries take trucks, and how long they take."""

import re
from collections.abc import Sequence

import numpy as np

from ...core.model.geo import LonLat, great_circle_km
from ...core.model.signs import Passage
from .access import CLASSES, Rule, Tags, rule_for, strictest

_WAIT_MIN = 10  # assumed, for boarding and for the next departure
_USUAL_KMH = 12  # assumed, where the map gives no duration
_FASTEST_KMH = 60
_LONGEST_KM = 60  # of a crossing that a round could make
_DURATION = re.compile(r"(?:(\d\d?):)?(\d{1,3})(?::\d\d)?")
_ONLY_TO_GET_THERE = Passage(heavy="destination", light="destination")


def is_ferry(tags: Tags) -> bool:
    return tags.get("route") == "ferry" and "highway" not in tags


def ferry_rule(tags: Tags, positions: Sequence[LonLat]) -> Rule | None:
    """Return how trucks use a ferry, or None unless it is short and is said to take vehicles."""
    line = np.reshape(positions, (-1, 2))
    length_km = float(np.nansum(great_circle_km(line[:-1], line[1:])))
    # As on a track, only a tag admits vehicles. `ferry=secondary` is one: it carries such a road.
    kind = "road" if tags.get("ferry") in CLASSES else "track"
    rule = rule_for({**tags, "highway": kind})
    if rule is None or length_km > _LONGEST_KM:
        return None
    if duration := _DURATION.fullmatch(tags.get("duration", "")):
        minutes = 60 * int(duration[1] or 0) + int(duration[2])
    else:
        minutes = round(60 * length_km / _USUAL_KMH)
    forward, backward = (
        strictest([way, _ONLY_TO_GET_THERE]) for way in (rule.forward, rule.backward)
    )
    speed_kmh = max(1, round(60 * length_km / (minutes + _WAIT_MIN)))
    return rule._replace(
        forward=forward, backward=backward, can_stop=False, speed_kmh=min(speed_kmh, _FASTEST_KMH)
    )
