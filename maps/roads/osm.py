"""The streets, barriers and turn restrictions of an OpenStreetMap file."""

import html
import re
from collections.abc import Iterator
from typing import Any

import osmium

from ...core.errors import InputError
from ...core.model.geo import LonLat
from ...core.text import tr
from .access import RULE_KEYS
from .build import require_size
from .elements import NOWHERE, Element, Member, Way, barrier_from, restriction_from, way_from

_PHYSICAL = "maxheight:physical", "maxwidth:physical"
_KEYS = "highway", "barrier", "route", "type", *RULE_KEYS, *_PHYSICAL
# A query that runs out of time or memory still gives a whole file, with what was found so far.
_FAILURE = re.compile(rb"<remark>\s*([^<]{0,200}error[^<]{0,200})")


def read_elements(content: bytes, kind: str, source: str) -> Iterator[Element]:
    """Read a file of `kind` osm or pbf."""
    if kind == "osm" and (failure := _FAILURE.search(content)):
        fault = tr(
            "is incomplete, as the server gave up ({cause}). Get it again, or a smaller area.",
            cause=html.unescape(failure[1].decode(errors="replace")).strip(),
        )
        raise InputError(f"{source}: {fault}")
    try:
        yield from _elements(osmium.io.FileBuffer(content, kind), source)
    except InputError:
        raise
    except (RuntimeError, ValueError, osmium.InvalidLocationError) as error:
        fault = tr("cannot be read as OpenStreetMap data ({cause}). Export it again.", cause=error)
        raise InputError(f"{source}: {fault}") from None


def _elements(file: Any, source: str) -> Iterator[Element]:
    unplaced: list[Way] = []
    unplaced_nodes = 0
    shapes = osmium.FileProcessor(file).with_locations()
    shape: Any
    for shape in shapes.with_filter(osmium.filter.KeyFilter(*_KEYS)):
        if shape.is_node():
            yield from barrier_from(shape.id, dict(shape.tags))
        elif shape.is_relation():
            members = (Member(m.role, m.type == "w", m.ref) for m in shape.members)
            yield from restriction_from(members, dict(shape.tags))
        elif shape.is_way():
            nodes = (node.ref for node in shape.nodes)
            positions = map(_position, shape.nodes)
            for way in way_from(shape.id, nodes, positions, dict(shape.tags)):
                if isinstance(way, Way) and NOWHERE in way.positions:
                    unplaced_nodes += len(way.nodes)
                    require_size(unplaced_nodes, source)
                    unplaced.append(way)
                else:
                    yield way
    if unplaced:
        yield from _placed(file, unplaced)


def _placed(file: Any, ways: list[Way]) -> Iterator[Element]:
    """Find nodes the slow way: those after their way, an editor's new ones, and `out geom`'s."""
    wanted = {node for way in ways for node in way.nodes}
    numbers = {way.id for way in ways}
    found: dict[int, LonLat] = {}
    in_ways: dict[int, LonLat] = {}
    shape: Any
    for shape in osmium.FileProcessor(file, osmium.osm.NODE | osmium.osm.WAY):
        if shape.is_node() and shape.id in wanted:
            found[shape.id] = _position(shape)
        elif shape.is_way() and shape.id in numbers:
            in_ways |= {node.ref: _position(node) for node in shape.nodes if node.location.valid()}
    if in_ways and not found:
        yield "barriers"  # the file has no nodes of its own, and so none of their tags
    found |= in_ways
    for way in ways:
        yield way._replace(positions=[found.get(node, NOWHERE) for node in way.nodes])


def _position(node: Any) -> LonLat:
    location = node.location
    return (location.lon, location.lat) if location.valid() else NOWHERE
