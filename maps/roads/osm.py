"""The ways of an OpenStreetMap file that a truck may drive."""

from collections.abc import Iterator
from typing import Any

import osmium

from ...core.errors import InputError
from ...core.model.geo import LonLat
from ...core.text import tr
from .access import is_barrier, rule_for
from .build import NOWHERE, Way, require_size


def read_ways(content: bytes, kind: str, source: str) -> Iterator[Way]:
    """Read a file of `kind` osm or pbf."""
    try:
        yield from _ways(osmium.io.FileBuffer(content, kind), source)
    except InputError:
        raise
    except (RuntimeError, ValueError, osmium.InvalidLocationError) as error:
        fault = tr("cannot be read as OpenStreetMap data ({cause}). Export it again.", cause=error)
        raise InputError(f"{source}: {fault}") from None


def _ways(file: Any, source: str) -> Iterator[Way]:
    barriers: set[int] = set()
    unplaced: list[Way] = []
    unplaced_nodes = 0
    shapes = osmium.FileProcessor(file, osmium.osm.NODE | osmium.osm.WAY).with_locations()
    shape: Any
    for shape in shapes.with_filter(osmium.filter.KeyFilter("highway", "barrier")):
        if shape.is_node():
            if is_barrier(shape.tags):
                barriers.add(shape.id)
        elif rule := rule_for(dict(shape.tags)):
            way = Way([n.ref for n in shape.nodes], list(map(_position, shape.nodes)), rule)
            if NOWHERE in way.positions:
                require_size(unplaced_nodes := unplaced_nodes + len(way.nodes), source)
                unplaced.append(way)
            else:
                yield _blocked(way, barriers)
    if unplaced:
        yield from (_blocked(way, barriers) for way in _placed(file, unplaced))


def _placed(file: Any, ways: list[Way]) -> Iterator[Way]:
    """Find nodes the slow way: osmium misses those after their way, and an editor's new ones."""
    wanted = {node for way in ways for node in way.nodes}
    nodes = osmium.FileProcessor(file, osmium.osm.NODE)
    found = {node.id: _position(node) for node in nodes if node.id in wanted}
    for way in ways:
        yield way._replace(positions=[found.get(node, NOWHERE) for node in way.nodes])


def _position(node: Any) -> LonLat:
    location = node.location
    return (location.lon, location.lat) if location.valid() else NOWHERE


def _blocked(way: Way, barriers: set[int]) -> Way:
    pairs = zip(way.nodes, way.positions, strict=True)
    return way._replace(positions=[NOWHERE if node in barriers else at for node, at in pairs])
