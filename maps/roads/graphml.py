"""The edges of a GraphML file, as osmnx saves one, that a truck may drive."""

from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import ParseError

import numpy as np

from ...core.errors import InputError
from ...core.model.schema import Floats
from ...core.text import tr
from .access import Rule, rule_for
from .build import Way


def read_ways(content: bytes, source: str) -> Iterator[Way]:
    """Read a directed graph, simplified or not, in any coordinate system that it names."""
    import networkx
    import osmnx
    import shapely

    try:
        if b"<!ENTITY" in content:
            raise ValueError("<!ENTITY")  # a few bytes of these can expand without end
        yield from _ways(osmnx.load_graphml(graphml_str=content.decode("utf-8-sig")))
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


def _ways(graph: Any) -> Iterator[Way]:
    from pyproj import Transformer

    if not graph.is_directed():
        raise ValueError(tr("its edges have no direction"))
    to_wgs84 = Transformer.from_crs(graph.graph.get("crs", 4326), 4326, always_xy=True)
    number: dict[object, int] = {}
    for tail, head, edge in graph.edges(data=True):
        if rule := _rule(edge):
            line = _line(graph.nodes[tail], graph.nodes[head], edge)
            # Both directions of a street name its bends alike, so they become one street.
            bends = [(min(tail, head), max(tail, head), *bend) for bend in line[1:-1].tolist()]
            nodes = [number.setdefault(key, len(number)) for key in (tail, *bends, head)]
            yield Way(nodes, list(zip(*to_wgs84.transform(*line.T), strict=True)), rule)


def _line(tail: Mapping[str, float], head: Mapping[str, float], edge: Mapping[str, Any]) -> Floats:
    ends = np.array([(tail["x"], tail["y"]), (head["x"], head["y"])])
    if "geometry" not in edge:
        return ends
    line = np.array(edge["geometry"].coords)[:, :2]
    is_reversed = np.abs(line[0] - ends[0]).sum() > np.abs(line[-1] - ends[0]).sum()
    return np.vstack([ends[0], (line[::-1] if is_reversed else line)[1:-1], ends[1]])


def _rule(edge: Mapping[str, Any]) -> Rule | None:
    """Return the strictest rule of the ways in an edge: a merged one has lists for its tags."""
    tags = {key: value if isinstance(value, list) else [value] for key, value in edge.items()}
    # The graph's own edges say which directions there are.
    tags |= {"geometry": [], "oneway": ["yes"]}
    rules = []
    for i in range(max(map(len, tags.values()))):
        rule = rule_for({key: str(v[i % len(v)]) for key, v in tags.items() if v})
        if rule is None:
            return None
        rules.append(rule)
    slowest = min(rules, key=lambda rule: rule.speed_kmh)
    return slowest._replace(can_stop=all(rule.can_stop for rule in rules))
