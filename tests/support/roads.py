"""A tiny town on the equator, where a block is the same length either way.

4 --> 5 --> 6       The north street is one-way. 2 to 5 is a footway.
|     :     |
1 --- 2 --- 3
"""

import math
from xml.sax.saxutils import quoteattr

import numpy as np
import pytest

from wastehawk.core.model.geo import great_circle_km
from wastehawk.core.model.scenario import Scenario
from wastehawk.maps.roads.files import load_roads
from wastehawk.maps.travel import travel_for

BLOCK_DEG = 0.001
BLOCK_KM = 6371.0088 * math.radians(BLOCK_DEG)

NODES = {1: (0, 0), 2: (1, 0), 3: (2, 0), 4: (0, 1), 5: (1, 1), 6: (2, 1)}
WAYS = [
    ([4, 1, 2, 3, 6], {"highway": "residential"}),
    ([4, 5, 6], {"highway": "residential", "oneway": "yes"}),
    ([2, 5], {"highway": "footway"}),
]

_MEMBER = '<member type="{type}" ref="{ref}" role="{role}"/>'


def tags(text):
    """Return the tags of "highway=primary, oneway=yes"."""
    return dict(pair.strip().split("=", 1) for pair in text.split(", ") if pair)


def at(east, north):
    """Return the position so many blocks from node 1."""
    return round(10 + east * BLOCK_DEG, 7), round(north * BLOCK_DEG, 7)


def elements(ways=WAYS, nodes=NODES, node_tags=None, turns=()):
    """Return a town as the Overpass API lists it. Ways are numbered from 1.

    A turn is its members, as "from w1, via n2, to w3", and its tags.
    """
    listed = [
        {"type": "node", "id": n, "lon": at(*xy)[0], "lat": at(*xy)[1]}
        | ({"tags": node_tags[n]} if n in (node_tags or ()) else {})
        for n, xy in nodes.items()
    ]
    listed += [
        {"type": "way", "id": n, "nodes": refs, "tags": tagged}
        for n, (refs, tagged) in enumerate(ways, start=1)
    ]
    for n, (text, tagged) in enumerate(turns, start=1):
        members = [
            {"type": {"w": "way", "n": "node"}[ref[0]], "ref": int(ref[1:]), "role": role}
            for role, ref in map(str.split, text.split(","))
        ]
        tagged = {"type": "restriction"} | tagged
        listed.append({"type": "relation", "id": n, "members": members, "tags": tagged})
    return listed


def write_osm(path, listed=None):
    lines = []
    for each in elements() if listed is None else listed:
        fields = " ".join(f'{key}="{each[key]}"' for key in ("id", "lon", "lat") if key in each)
        inside = [f'<nd ref="{ref}"/>' for ref in each.get("nodes", ())]
        inside += [_MEMBER.format(**member) for member in each.get("members", ())]
        inside += [f'<tag k="{k}" v={quoteattr(str(v))}/>' for k, v in each.get("tags", {}).items()]
        lines.append(f"<{each['type']} {fields}>{''.join(inside)}</{each['type']}>")
    path.write_text(f'<osm version="0.6">{"".join(lines)}</osm>', encoding="utf-8")
    return path


def network(folder, *town, **options):
    return load_roads(write_osm(folder / "town.osm", elements(*town, **options)))


def scenario_at(*blocks, **fields):
    """Return a scenario with its depot and station at node 1, and a point at each of `blocks`."""

    def site(name, xy):
        return dict(zip(("id", "lon", "lat"), (name, *at(*xy)), strict=True))

    return Scenario(
        depots=[site("depot", (0, 0))],
        stations=[site("tip", (0, 0)) | {"accepts": ["kitchen", "other"]}],
        points=[site(f"p{n}", xy) for n, xy in enumerate(blocks, start=1)],
        **fields,
    )


def length_km(line):
    return great_circle_km(line[:-1], line[1:]).sum()


def round_trip(scenario, truck=None, day=0):
    """Return the blocks and minutes from the depot by all points and back, or None if cut off.

    What is charged is checked against the lines that are drawn.
    """
    travel = travel_for(scenario, truck, day)
    places = [site.position for site in (scenario.depots[0], *scenario.points)]
    matrices = travel.matrices(np.array(places))
    if not travel.reaches(np.array(places)).all():
        return None
    legs = np.arange(len(places)), np.roll(np.arange(len(places)), -1)
    drawn = [length_km(travel.path(places[i], places[j])) for i, j in zip(*legs, strict=True)]
    assert drawn == pytest.approx(matrices.distance_km[legs], abs=1e-5)
    return round(sum(drawn) / BLOCK_KM, 2), matrices.time_min[legs].sum()
