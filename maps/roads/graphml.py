"""The streets and barriers of a GraphML file, as osmnx saves one."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from xml.etree.ElementTree import ParseError

import numpy as np

from ...core.errors import InputError
from ...core.model.schema import Floats
from ...core.model.signs import CLOSED
from ...core.text import tr
from .access import (
    Rule,
    has_unmodelled_limit,
    is_conditional,
    is_street,
    name_of,
    rule_for,
    strictest,
)
from .elements import ClosedWay, Element, Way, barrier_from

# Osmnx keeps none of these unless it is told to.
_TRUCK_KEYS = {"hgv", "motor_vehicle", "vehicle", "maxheight", "maxwidth", "maxweight", "maxlength"}
_NO_TAGS = {"geometry", "length", "osmid", "reversed", "oneway"}


def read_elements(content: bytes, source: str) -> Iterator[Element]:
    """Read a directed graph, simplified or not, in any coordinate system that it names."""
    import osmnx

    with _refusing_bad_graphs(source):
        if b"<!ENTITY" in content:
            raise ValueError("<!ENTITY")  # a few bytes of these can expand without end
        yield from _elements(osmnx.load_graphml(graphml_str=content.decode("utf-8-sig")))


def graph_elements(graph: Any, source: str) -> Iterator[Element]:
    """Read such a graph that is already in memory."""
    with _refusing_bad_graphs(source):
        yield from _elements(graph)


@contextmanager
def _refusing_bad_graphs(source: str) -> Iterator[None]:
    """Turn whatever a malformed graph raises into one `InputError`."""
    import networkx
    import shapely

    try:
        yield
    except (
        ParseError,
        networkx.NetworkXException,
        shapely.errors.ShapelyError,
        LookupError,
        RuntimeError,
        TypeError,
        ValueError,
    ) as error:
        fault = tr(
            "cannot be read as a street graph ({cause!s:.100}). "
            "Save a directed graph with osmnx.save_graphml.",
            cause=error,
        )
        raise InputError(f"{source}: {fault}") from None


def _elements(graph: Any) -> Iterator[Element]:
    from pyproj import Transformer

    if not graph.is_directed():
        raise ValueError(tr("its edges have no direction"))
    to_wgs84 = Transformer.from_crs(graph.graph.get("crs", 4326), 4326, always_xy=True)
    number: dict[object, int] = {node: i for i, node in enumerate(graph)}
    for node, tags in graph.nodes(data=True):
        yield from barrier_from(number[node], {key: str(value) for key, value in tags.items()})
    for i, (tail, head, edge) in enumerate(graph.edges(data=True)):
        ways = _ways_in(edge)
        if rule := _rule(edge, ways):
            line = _line(graph.nodes[tail], graph.nodes[head], edge)
            # Both directions of a street name its bends alike, so they become one street.
            bends = [(min(tail, head), max(tail, head), *bend) for bend in line[1:-1].tolist()]
            nodes = [number.setdefault(key, len(number)) for key in (tail, *bends, head)]
            positions = list(zip(*to_wgs84.transform(*line.T), strict=True))
            is_counted = edge.get("reversed") is not True and any(map(is_conditional, ways))
            is_unmodelled = edge.get("reversed") is not True and any(
                map(has_unmodelled_limit, ways)
            )
            name = min(map(name_of, ways))
            yield Way(i, nodes, positions, rule, name, is_counted, is_unmodelled)
        elif any(is_street(tags) and not rule_for(tags) for tags in ways):
            yield ClosedWay([number[tail], number[head]])
    yield from _lacks(graph)


def _lacks(graph: Any) -> Iterator[Element]:
    """Yield what the graph cannot tell, so that the planner can be warned."""
    yield "turns"
    edges = [edge for *_, edge in graph.edges(data=True)]
    if all(_TRUCK_KEYS.isdisjoint(edge) for edge in edges):
        yield "limits"
    is_simplified = any("geometry" in edge for edge in edges)
    if is_simplified or not any("barrier" in tags for _, tags in graph.nodes(data=True)):
        yield "barriers"
    if any(_is_merged(edge) and ("bridge" in edge or "tunnel" in edge) for edge in edges):
        yield "bridges"


def _line(tail: Mapping[str, float], head: Mapping[str, float], edge: Mapping[str, Any]) -> Floats:
    """Return an edge's line from its tail to its head, whichever way its geometry runs."""
    ends = np.array([(tail["x"], tail["y"]), (head["x"], head["y"])])
    if "geometry" not in edge:
        return ends
    line = np.array(edge["geometry"].coords)[:, :2]
    is_reversed = np.abs(line[0] - ends[0]).sum() > np.abs(line[-1] - ends[0]).sum()
    return np.vstack([ends[0], (line[::-1] if is_reversed else line)[1:-1], ends[1]])


def _ways_in(edge: Mapping[str, Any]) -> list[dict[str, str]]:
    """Return sets of tags that hold every value of an edge: a merged one has lists for its tags."""
    # Where a merged edge's bridge or tunnel lies is lost, and most of it is plain street.
    unknown = _NO_TAGS | ({"bridge", "tunnel"} if _is_merged(edge) else set())
    tags = {key: _listed(value) for key, value in edge.items() if key not in unknown}
    if edge.get("oneway") is True:  # where it is not, the tags may still say so
        tags["oneway"] = ["yes"]
    return [
        {key: str(values[i % len(values)]) for key, values in tags.items() if values}
        for i in range(max([1, *map(len, tags.values())]))
    ]


def _rule(edge: Mapping[str, Any], ways: list[dict[str, str]]) -> Rule | None:
    """Return the strictest rule of the ways in an edge, for the edge's direction alone."""
    rules = [rule for tags in ways if (rule := rule_for(tags))]
    if len(rules) < len(ways):
        return None
    directions = _listed(edge.get("reversed", False))
    forward = strictest(r.backward if back else r.forward for r in rules for back in directions)
    slowest = min(rules, key=lambda rule: rule.speed_kmh)
    can_stop = all(rule.can_stop for rule in rules)
    merged = slowest._replace(forward=forward, backward=CLOSED, can_stop=can_stop)
    return None if forward == CLOSED else merged


def _is_merged(edge: Mapping[str, Any]) -> bool:
    """Tell whether simplifying has made one edge of several ways."""
    return isinstance(edge.get("osmid"), list)


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
