"""Making a network of ways, barriers and turn restrictions, whichever source they came from.

OpenStreetMap draws a road as a *way*, a line of *nodes*, and splits it wherever a mapper saw fit.
A network wants *streets*, each running from one junction to the next with the same rules all along.
So the ways are cut into straight *segments*, those from which a truck could not return are dropped,
and the rest are chained together again up to the next junction. The nodes between are *bends*.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ...core.errors import InputError
from ...core.model.geo import LonLat
from ...core.model.roads import (
    MAX_ROWS,
    MAX_SPAN_KM,
    STEPS_A_DEGREE,
    RoadNetwork,
    on_a_circuit,
    pack,
    span_km,
)
from ...core.model.schema import Bools, Floats, Ints
from ...core.model.signs import CLOSED, OPEN, Lack, LeftOut, Signs
from ...core.text import tr
from ..basemap import OSM_CREDIT
from .elements import Barrier, ClosedWay, Element, Restriction, Way
from .restrictions import Manoeuvre, banned_turns, manoeuvres
from .yards import drives_to


class NoRoadsError(InputError):
    """Nothing in the source can be driven."""


class _Numbers(dict[Any, int]):
    """Numbers things from 0, as they come."""

    def __missing__(self, thing: Hashable) -> int:
        self[thing] = len(self)
        return len(self) - 1


_CLOSED_NUMBER = 0
# The columns of a table of traits: all about a way that is the same in both directions.
_CAN_STOP, _SPEED_KMH, _RANK, _IS_ROUNDABOUT, _NAME = _TRAITS = range(5)


@dataclass
class _Source:
    """All that has been read, with nodes, passages and names replaced by numbers."""

    nodes: _Numbers = field(default_factory=_Numbers)
    passages: _Numbers = field(default_factory=lambda: _Numbers({CLOSED: _CLOSED_NUMBER, OPEN: 1}))
    names: _Numbers = field(default_factory=lambda: _Numbers({"": 0}))
    lines: list[tuple[int, Ints]] = field(default_factory=list)
    """Each way's id and its nodes."""
    way_positions: list[Floats] = field(default_factory=list)
    way_passages: list[tuple[int, int]] = field(default_factory=list)
    """Forward and backward."""
    way_traits: list[tuple[int, ...]] = field(default_factory=list)
    closed_nodes: set[int] = field(default_factory=set)
    """The ids of the nodes of streets that no truck may drive."""
    barriers: list[Barrier] = field(default_factory=list)
    restrictions: list[Restriction] = field(default_factory=list)
    lacks: set[Lack] = field(default_factory=set)
    conditional: int = 0
    """How many rules hold only at times."""
    unmodelled: int = 0
    ferries: int = 0
    drives: int = 0
    left_out: list[LeftOut] = field(default_factory=list)

    def add(self, way: Way) -> None:
        rule = way.rule
        self.lines.append((way.id, np.array([self.nodes[node] for node in way.nodes], np.int64)))
        self.way_positions.append(np.reshape(way.positions, (-1, 2)))
        self.way_passages.append((self.passages[rule.forward], self.passages[rule.backward]))
        name = self.names[way.name]
        self.way_traits.append((rule.can_stop, rule.speed_kmh, rule.rank, rule.is_roundabout, name))
        self.conditional += way.is_conditional
        self.unmodelled += way.is_unmodelled
        self.ferries += way.is_ferry
        self.drives += way.is_private


class _Segments(NamedTuple):
    """Straight pieces between nodes. One that is one-way runs from its tail to its head."""

    tail: Ints
    head: Ints
    passages: Ints
    """From tail to head, and back."""
    traits: Ints


def build_network(
    elements: Iterable[Element], name: str, yards: Sequence[LonLat] = ()
) -> RoadNetwork:
    """Join ways into streets, leaving out those from which no truck could return.

    `yards` are the depots and stations, whose private drives are kept.
    """
    source = _read(elements, name, yards)
    positions, segments = _segments(source)
    ends = np.column_stack([segments.tail, segments.head])
    # A truck has room to turn round where three streets meet, even if one is closed to it.
    has_room = np.bincount(ends.ravel(), minlength=len(positions)) > 2
    has_room[[source.nodes[node] for node in source.closed_nodes & source.nodes.keys()]] = True
    is_open = segments.passages != _CLOSED_NUMBER
    is_kept = on_a_circuit(ends.ravel(), ends[:, ::-1].ravel(), is_open.ravel())
    segments = _Segments(*(column[is_kept] for column in segments))
    if not segments.traits[:, _CAN_STOP].any():
        fault = tr(
            "has no connected streets where a truck may drive and stop. "
            "Use OpenStreetMap data that includes the area's roads."
        )
        raise NoRoadsError(f"{name}: {fault}")
    if span_km(positions[np.union1d(segments.tail, segments.head)]) > MAX_SPAN_KM:
        fault = tr("spans more than {limit} km. Cut out the area you need.", limit=MAX_SPAN_KM)
        raise InputError(f"{name}: {fault}")
    return _packed(source, positions, segments, has_room, name)


def require_size(node_count: int, source: str) -> None:
    """Refuse a source with more nodes than a scenario can hold."""
    if node_count > MAX_ROWS:
        fault = tr("has more than {limit:,} road nodes. Cut out the area you need.", limit=MAX_ROWS)
        raise InputError(f"{source}: {fault}")


def _read(elements: Iterable[Element], name: str, yards: Sequence[LonLat]) -> _Source:
    source = _Source()
    private: list[Way] = []
    node_count = 0
    for element in elements:
        if isinstance(element, Way):
            node_count += len(element.nodes)
            require_size(node_count, name)
            if element.is_private:
                private.append(element)
            else:
                source.add(element)
        elif isinstance(element, LeftOut):
            source.left_out.append(element)
        elif isinstance(element, ClosedWay):
            source.closed_nodes.update(element.nodes)
        elif isinstance(element, Barrier):
            source.barriers.append(element)
        elif isinstance(element, Restriction):
            source.restrictions.append(element)
        else:
            source.lacks.add(element)
    drives = drives_to(yards, private, source.way_positions)
    for drive in drives:
        source.add(drive)
    on_a_drive = {node for drive in drives for node in drive.nodes}
    source.barriers = [
        barrier._replace(passage=barrier.for_its_owner) if barrier.node in on_a_drive else barrier
        for barrier in source.barriers
        if barrier.node in source.nodes
    ]
    source.unmodelled += sum(barrier.is_unmodelled for barrier in source.barriers)
    source.conditional += sum(barrier.is_conditional for barrier in source.barriers)
    source.conditional += sum(turn.is_conditional for turn in source.restrictions)
    return source


def _segments(source: _Source) -> tuple[Floats, _Segments]:
    """Return the nodes' positions, and one segment for each pair of nodes that a way links."""
    lines = [line for _, line in source.lines]
    nodes = np.concatenate([np.empty(0, np.int64), *lines])
    positions = np.empty((len(source.nodes), 2))
    positions[nodes] = np.concatenate([np.empty((0, 2)), *source.way_positions])
    way_of = np.repeat(np.arange(len(lines)), np.array(list(map(len, lines)), np.int64))
    is_placed = (np.abs(positions[nodes, 0]) <= 180) & (np.abs(positions[nodes, 1]) <= 90)
    # Each node and the next make a segment, if they are two nodes of one way and both are known.
    is_link = (way_of[:-1] == way_of[1:]) & (nodes[:-1] != nodes[1:])
    is_link &= is_placed[:-1] & is_placed[1:]
    way = way_of[1:][is_link]
    links = _Segments(
        tail=nodes[:-1][is_link],
        head=nodes[1:][is_link],
        passages=np.array(source.way_passages, np.int64).reshape(-1, 2)[way],
        traits=np.array(source.way_traits, np.int64).reshape(-1, len(_TRAITS))[way],
    )
    return positions, _once_each(links)


def _once_each(links: _Segments) -> _Segments:
    """Merge links between the same nodes, such as the two directions of a street in a graph."""
    low = np.minimum(links.tail, links.head)
    high = np.maximum(links.tail, links.head)
    _, first, pair = np.unique(low * MAX_ROWS + high, return_index=True, return_inverse=True)
    # Seen from the node with the lower number, a direction is open if it is in any of the links.
    starts_low = (links.tail < links.head)[:, None]
    passages = np.full((len(first), 2), _CLOSED_NUMBER, np.int64)
    np.maximum.at(passages, pair, np.where(starts_low, links.passages, links.passages[:, ::-1]))
    # Turn round those that can only be driven the other way.
    is_turned = passages[:, 0] == _CLOSED_NUMBER
    passages[is_turned] = passages[is_turned, ::-1]
    tail = np.where(is_turned, high[first], low[first])
    head = np.where(is_turned, low[first], high[first])
    return _Segments(tail, head, passages, links.traits[first])


def _packed(
    source: _Source, positions: Floats, segments: _Segments, has_room: Bools, name: str
) -> RoadNetwork:
    """Chain the segments into streets, and write them in the tables of a saved network."""
    node_passage = np.full(len(positions), source.passages[OPEN])
    for barrier in source.barriers:
        node_passage[source.nodes[barrier.node]] = source.passages[barrier.passage]
    turns, unreadable = manoeuvres(source.restrictions, dict(source.lines), source.nodes, positions)

    # A street also ends at a barrier, at either end of a restriction, and where trucks can turn.
    touching = _Touching.of(segments, len(positions))
    is_junction = _junctions(segments, touching) | has_room
    is_junction |= node_passage != source.passages[OPEN]
    is_junction[[node for turn in turns for node in (turn.via[0], turn.via[-1])]] = True
    is_junction &= touching.degree > 0

    chains = list(_chains(segments, touching, is_junction))
    first_segments = [first for first, _ in chains]
    lines = [line for _, line in chains]
    tails = np.array([line[0] for line in lines])
    heads = np.array([line[-1] for line in lines])
    bend_counts = [len(line) - 2 for line in lines]
    traits = segments.traits[first_segments]
    passages = segments.passages[first_segments]
    is_reversed = tails != segments.tail[first_segments]
    passages[is_reversed] = passages[is_reversed, ::-1]
    is_one_way = passages[:, 1] == _CLOSED_NUMBER

    junction_number = np.cumsum(is_junction) - 1
    streets = [junction_number[tails], junction_number[heads], bend_counts, is_one_way]
    streets.append(traits[:, [_CAN_STOP, _SPEED_KMH, _RANK]])
    steps = np.rint(np.nan_to_num(positions) * STEPS_A_DEGREE).astype(np.int64)
    street_signs = np.column_stack([passages, traits[:, [_NAME, _IS_ROUNDABOUT]]])
    junction_signs = np.column_stack([node_passage, has_room])[is_junction]
    return RoadNetwork(
        source=name,
        credit=OSM_CREDIT,
        junctions=pack(steps[is_junction]),
        streets=pack(np.column_stack(streets)),
        bends=pack(steps[[node for line in lines for node in line[1:-1]]]),
        signs=_signs(source, street_signs, junction_signs, turns, lines, unreadable),
    )


def _signs(
    source: _Source,
    streets: Ints,
    junctions: Ints,
    turns: list[Manoeuvre],
    lines: list[list[int]],
    unreadable: int,
) -> Signs:
    banned = banned_turns(turns, lines)
    rows = [(source.passages[free], *arcs) for found in banned for free, arcs in found]
    return Signs(
        passages=tuple(source.passages),
        names=tuple(source.names),
        streets=pack(streets),
        junctions=pack(junctions),
        turns=tuple(dict.fromkeys(rows)),
        restrictions=len({turn.restriction for turn, b in zip(turns, banned, strict=True) if b}),
        unreadable=unreadable,
        conditional=source.conditional,
        unmodelled=source.unmodelled,
        ferries=source.ferries,
        drives=source.drives,
        left_out=tuple(source.left_out),
        lacks=tuple(sorted(source.lacks)),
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
    """Mark the nodes where streets meet, end or change their signs or traits."""
    degree, first, last = touching
    node = np.arange(len(degree))
    # Of a node with two segments: whether they point the same way, one to it and one from it.
    runs_on = ((segments.head[first] == node) == (segments.tail[last] == node))[:, None]
    onward = np.where(runs_on, segments.passages[last], segments.passages[last, ::-1])
    is_alike = (segments.traits[first] == segments.traits[last]).all(axis=1)
    is_alike &= (segments.passages[first] == onward).all(axis=1)
    return (degree != 2) | ~is_alike


def _chains(
    segments: _Segments, touching: _Touching, is_junction: Bools
) -> Iterator[tuple[int, list[int]]]:
    """Yield each street's first segment and its nodes. A lone ring is given a junction."""
    # Lists are quicker than arrays, one item at a time.
    tail = segments.tail.tolist()
    head = segments.head.tolist()
    first = touching.first.tolist()
    last = touching.last.tolist()
    ends_here = is_junction.tolist()
    is_one_way = (segments.passages[:, 1] == _CLOSED_NUMBER).tolist()
    is_done = [False] * len(tail)

    def follow(origin: int, segment: int) -> list[int]:
        line = [origin]
        while True:
            is_done[segment] = True
            node = head[segment] if tail[segment] == line[-1] else tail[segment]
            line.append(node)
            if ends_here[node]:
                return line
            segment = last[node] if first[node] == segment else first[node]

    # The streets that start at a junction come first. Whatever is left after them is a ring.
    for only_rings_are_left in (False, True):
        for segment in range(len(tail)):
            starts_at_tail = is_one_way[segment] or ends_here[tail[segment]]
            origin = tail[segment] if starts_at_tail else head[segment]
            if not is_done[segment] and (ends_here[origin] or only_rings_are_left):
                ends_here[origin] = is_junction[origin] = True
                yield segment, follow(origin, segment)
