"""A tiny town on the equator, where a block is the same length either way.

4 --> 5 --> 6       The north street is one-way. 2 to 5 is a footway.
|     :     |
1 --- 2 --- 3
"""

import math

from wastehawk.core.model.scenario import Scenario
from wastehawk.maps.roads.files import load_roads

BLOCK_DEG = 0.001
BLOCK_KM = 6371.0088 * math.radians(BLOCK_DEG)

NODES = {1: (0, 0), 2: (1, 0), 3: (2, 0), 4: (0, 1), 5: (1, 1), 6: (2, 1)}
WAYS = [
    ([4, 1, 2, 3, 6], {"highway": "residential"}),
    ([4, 5, 6], {"highway": "residential", "oneway": "yes"}),
    ([2, 5], {"highway": "footway"}),
]


def at(east, north):
    """Return the position so many blocks from node 1."""
    return round(10 + east * BLOCK_DEG, 7), round(north * BLOCK_DEG, 7)


def elements(ways=WAYS, nodes=NODES, node_tags=None):
    """Return a town as the Overpass API lists it."""
    listed = [
        {"type": "node", "id": n, "lon": at(*xy)[0], "lat": at(*xy)[1]}
        | ({"tags": node_tags[n]} if n in (node_tags or ()) else {})
        for n, xy in nodes.items()
    ]
    return listed + [
        {"type": "way", "id": n, "nodes": refs, "tags": tags}
        for n, (refs, tags) in enumerate(ways, start=1)
    ]


def write_osm(path, listed=None):
    lines = []
    for each in elements() if listed is None else listed:
        fields = " ".join(f'{key}="{each[key]}"' for key in ("id", "lon", "lat") if key in each)
        inside = [f'<nd ref="{ref}"/>' for ref in each.get("nodes", ())]
        inside += [f'<tag k="{k}" v="{v}"/>' for k, v in each.get("tags", {}).items()]
        lines.append(f"<{each['type']} {fields}>{''.join(inside)}</{each['type']}>")
    path.write_text(f'<osm version="0.6">{"".join(lines)}</osm>')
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
