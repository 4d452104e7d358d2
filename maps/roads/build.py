"""Making a network of ways, whichever file or server they came from."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...core.errors import InputError
from ...core.model.geo import LonLat
from ...core.model.roads import (
    MAX_ROWS,
    MAX_SPAN_KM,
    STEPS_A_DEGREE,
    RoadNetwork,
    main_part,
    pack,
    span_km,
)
from ...core.model.schema import Bools, Floats, Ints
from ...core.text import tr
from ..basemap import OSM_CREDIT
from .access import Rule

NOWHERE = float("nan"), float("nan")
"""The position of a node that cannot be passed: a barrier, or one that the file lacks."""


class Way(NamedTuple):
    nodes: Sequence[int]
    positions: Sequence[LonLat]
    rule: Rule


class _Segments(NamedTuple):
    """Straight pieces between nodes."""

    tail: Ints
    head: Ints
    traits: Ints
    """One-way, can stop, km/h and rank, as the network's table has them."""


class NoRoadsError(InputError):
    """Nothing in the source can be driven."""


def build_network(ways: Iterable[Way], source: str) -> RoadNetwork:
    """Keep the largest part in which a truck gets everywhere and back, and join it into streets."""
    positions, segments = _segments(ways, source)
    if len(segments.tail):
        is_kept = main_part(
            segments.tail, segments.head, segments.traits[:, 0] == 1, len(positions)
        )
        is_inside = is_kept[segments.tail] & is_kept[segments.head]
        segments = _Segments(*(column[is_inside] for column in segments))
    if not segments.traits[:, 1].any():
        fault = tr(
            "has no connected streets where a truck may drive and stop. "
            "Use OpenStreetMap data that includes the area's roads."
        )
        raise NoRoadsError(f"{source}: {fault}")
    if span_km(positions[np.union1d(segments.tail, segments.head)]) > MAX_SPAN_KM:
        fault = tr("spans more than {limit} km. Cut out the area you need.", limit=MAX_SPAN_KM)
        raise InputError(f"{source}: {fault}")
    return _packed(positions, segments, source)


def require_size(node_count: int, source: str) -> None:
    if node_count > MAX_ROWS:
        fault = tr("has more than {limit:,} road nodes. Cut out the area you need.", limit=MAX_ROWS)
        raise InputError(f"{source}: {fault}")


def _segments(ways: Iterable[Way], source: str) -> tuple[Floats, _Segments]:
    """Return the nodes' positions, and one segment for each pair of nodes that a way links."""
    number: dict[int, int] = {}
    lines, rules, placed = [np.empty(0, np.int64)], [Rule(False, False, False, 0, 0)], []
    count = 0
    for way in ways:
        require_size(count := count + len(way.nodes), source)
        lines.append(np.array([number.setdefault(n, len(number)) for n in way.nodes], np.int64))
        placed.append(np.reshape(way.positions, (-1, 2)))
        rules.append(way.rule)
    nodes, positions = np.concatenate(lines), np.empty((len(number), 2))
    positions[nodes] = np.concatenate([np.empty((0, 2)), *placed])
    way_of = np.repeat(np.arange(len(lines)), list(map(len, lines)))
    is_passable = (np.abs(positions[nodes, 0]) <= 180) & (np.abs(positions[nodes, 1]) <= 90)
    is_link = (way_of[:-1] == way_of[1:]) & (nodes[:-1] != nodes[1:])
    is_link &= is_passable[:-1] & is_passable[1:]
    rule = np.array(rules, np.int64)[way_of[1:][is_link]]
    return positions, _once_each(nodes[:-1][is_link], nodes[1:][is_link], rule)


def _once_each(start: Ints, end: Ints, rule: Ints) -> _Segments:
    """Merge links between the same nodes, such as the two directions of a street in a graph."""
    low, high = np.minimum(start, end), np.maximum(start, end)
    _, first, pair = np.unique(low * MAX_ROWS + high, return_index=True, return_inverse=True)
    forward, backward = rule[:, 0], rule[:, 1]
    goes_up = np.bincount(pair, np.where(start < end, forward, backward)) > 0
    goes_down = np.bincount(pair, np.where(start < end, backward, forward)) > 0
    low, high = low[first], high[first]
    traits = np.column_stack([goes_up != goes_down, rule[first, 2:]])
    return _Segments(np.where(goes_up, low, high), np.where(goes_up, high, low), traits)


def _packed(positions: Floats, segments: _Segments, source: str) -> RoadNetwork:
    touching = _Touching.of(segments, len(positions))
    is_junction = _junctions(segments, touching)
    number = np.cumsum(is_junction) - 1
    firsts, tails, heads, counts, bends = [], [], [], [], []
    for segment, line in _chains(segments, touching, is_junction):
        firsts.append(segment)
        tails.append(line[0])
        heads.append(line[-1])
        counts.append(len(line) - 2)
        bends += line[1:-1]
    streets = np.column_stack([number[tails], number[heads], counts, segments.traits[firsts]])
    steps = np.rint(np.nan_to_num(positions) * STEPS_A_DEGREE)
    return RoadNetwork(
        source=source,
        credit=OSM_CREDIT,
        junctions=pack(steps[is_junction].astype(np.int64)),
        streets=pack(streets),
        bends=pack(steps[bends].astype(np.int64)),
    )


class _Touching(NamedTuple):
    """For each node, how many segments touch it, and the first and the last of them."""

    degree: Ints
    first: Ints
    last: Ints

    @classmethod
    def of(cls, segments: _Segments, node_count: int) -> "_Touching":
        ends = np.concatenate([segments.tail, segments.head])
        degree = np.bincount(ends, minlength=node_count)
        by_node = np.argsort(ends, kind="stable") % len(segments.tail)
        end = np.cumsum(degree)
        return cls(degree, by_node.take(end - degree, mode="clip"), by_node[end - 1])


def _junctions(segments: _Segments, touching: _Touching) -> Bools:
    """Mark the nodes where streets meet, end or change their traits."""
    is_alike = (segments.traits[touching.first] == segments.traits[touching.last]).all(axis=1)
    is_junction: Bools = (touching.degree > 0) & ~((touching.degree == 2) & is_alike)
    is_junction[segments.tail[0]] |= not is_junction.any()  # a lone ring has to start somewhere
    return is_junction


def _chains(
    segments: _Segments, touching: _Touching, is_junction: Bools
) -> Iterator[tuple[int, list[int]]]:
    """Yield each street's first segment and its nodes, from junction to junction."""
    tail, head = segments.tail.tolist(), segments.head.tolist()
    first, last, ends_here = touching.first.tolist(), touching.last.tolist(), is_junction.tolist()
    is_done = [False] * len(tail)
    for start, one_way in enumerate(segments.traits[:, 0].tolist()):
        origin = tail[start] if one_way or ends_here[tail[start]] else head[start]
        if is_done[start] or not ends_here[origin]:
            continue
        line, segment = [origin], start
        while len(line) == 1 or not ends_here[line[-1]]:
            is_done[segment] = True
            node = head[segment] if tail[segment] == line[-1] else tail[segment]
            line.append(node)
            segment = last[node] if first[node] == segment else first[node]
        yield start, line
