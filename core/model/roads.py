"""The streets of a scenario. They are kept packed, so that saving and comparing are instant."""

import base64
import zlib
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np
from pydantic import model_validator

from ..text import tr
from .geo import great_circle_km
from .schema import Bools, FieldError, Floats, Ints, Name, Record
from .signs import CLOSED, OPEN, Passage, Signs

MAX_ROWS = 2_000_000
MAX_SPAN_KM = 500
RANKS = 3
STEPS_A_DEGREE = 10**7  # OpenStreetMap's own precision

_STORED = np.dtype("<i4")
_STREET_COLUMNS = 7
_FASTEST_KMH = 200


@dataclass(frozen=True, eq=False)
class Streets:
    """A network unpacked. A street runs from one junction, its tail, to another, its head."""

    junction_count: int
    tail: Ints
    head: Ints
    one_way: Bools
    can_stop: Bools
    speed_kmh: Ints
    rank: Ints
    """0 for main roads, 1 for district roads, 2 for local streets."""
    vertices: Floats
    """The lines of all streets, one after another, each with both its ends."""
    first: Ints
    """Where each street begins in `vertices`, then the number of vertices."""

    @cached_property
    def along_km(self) -> Floats:
        """Return each vertex's distance from the tail of its street."""
        steps = great_circle_km(self.vertices, np.roll(self.vertices, 1, axis=0))
        steps[self.first[:-1]] = 0
        total = np.cumsum(steps)
        return total - np.repeat(total[self.first[:-1]], np.diff(self.first))

    @cached_property
    def length_km(self) -> Floats:
        return self.along_km[self.first[1:] - 1]

    @cached_property
    def arc_start(self) -> Ints:
        """Return the junction at which each arc begins. Arc `n ^ 1` is arc `n` driven back."""
        return np.column_stack([self.tail, self.head]).ravel()

    @cached_property
    def arc_end(self) -> Ints:
        return np.column_stack([self.head, self.tail]).ravel()

    def arc_line(self, arc: int) -> Floats:
        line = self.vertices[self.first[arc // 2] : self.first[arc // 2 + 1]]
        return line[::-1] if arc % 2 else line

    def lines(self) -> list[Floats]:
        return [self.vertices[start:end] for start, end in pairwise(self.first.tolist())]


@dataclass(frozen=True, eq=False)
class Rules:
    """A network's signs unpacked. The arrays hold indices into `passages` and `names`."""

    passages: tuple[Passage, ...]
    names: tuple[str, ...]
    arc_passage: Ints
    street_name: Ints
    is_roundabout: Bools
    junction_passage: Ints
    has_room: Bools
    turns: tuple[tuple[int, ...], ...] = ()


class RoadNetwork(Record):
    """Streets that some truck may drive. `wastehawk roads` writes them.

    Each table is packed as base64 of zlib of little-endian 32-bit integers: column after column,
    and each value as its difference from the one before. Positions are in 10⁻⁷ degrees.
    """

    source: Name = ""
    """Where the roads came from."""
    credit: Name = ""
    """The credit for the map data, which maps and exports carry."""
    junctions: str
    """A table of each junction's longitude and latitude."""
    streets: str
    """A table of each street's two junctions (its tail and its head), its number of bends, whether
    it is one-way (0 or 1), whether a truck may stop (0 or 1), its km/h, and its rank (0 main, 1
    district, 2 local).
    """
    bends: str
    """A table of the longitude and latitude of the bends between junctions, street by street."""
    signs: Signs | None = None
    """The restrictions and the street names. Without them, trucks have no size, and turn round
    anywhere at once.
    """

    def __hash__(self) -> int:
        return hash((self.junctions, self.streets))  # a string keeps its hash; the signs do not

    @cached_property
    def unpacked(self) -> Streets:
        junctions = _positions("junctions", self.junctions)
        bends = _positions("bends", self.bends)
        table = _unpack("streets", self.streets, _STREET_COLUMNS)
        tail, head, bend_count, one_way, can_stop, speed_kmh, rank = np.ascontiguousarray(table.T)
        last = len(junctions) - 1
        lowest, highest = (
            (0, 0, 0, 0, 0, 1, 0),
            (last, last, len(bends), 1, 1, _FASTEST_KMH, RANKS - 1),
        )
        is_in_range = (table >= lowest).all() and (table <= highest).all()
        if not (is_in_range and can_stop.any() and bend_count.sum() == len(bends)):
            raise _damaged("streets")
        first = np.concatenate([[0], np.cumsum(bend_count + 2)])
        vertices = np.full((first[-1], 2), np.nan)
        vertices[first[:-1]] = junctions[tail]
        vertices[first[1:] - 1] = junctions[head]
        vertices[np.isnan(vertices[:, 0])] = bends
        vertices.flags.writeable = False
        if span_km(vertices) > MAX_SPAN_KM:
            raise _damaged("streets")
        return Streets(
            last + 1, tail, head, one_way == 1, can_stop == 1, speed_kmh, rank, vertices, first
        )

    @cached_property
    def rules(self) -> Rules:
        streets = self.unpacked
        signs = self.signs
        count = len(streets.tail)
        if signs is None:
            return _one_way_rules(streets)
        table = _unpack("signs.streets", signs.streets, 4)
        junctions = _unpack("signs.junctions", signs.junctions, 2)
        passages = len(signs.passages)
        if not (
            (len(table), len(junctions)) == (count, streets.junction_count)
            and ((table >= 0) & (table < (passages, passages, len(signs.names), 2))).all()
            and ((junctions >= 0) & (junctions < (passages, 2))).all()
            and all(turn[0] < passages and max(turn[1:]) < 2 * count for turn in signs.turns)
        ):
            raise _damaged("signs")
        return Rules(
            passages=signs.passages,
            names=signs.names,
            arc_passage=table[:, :2].ravel(),
            street_name=table[:, 2],
            is_roundabout=table[:, 3] == 1,
            junction_passage=junctions[:, 0],
            has_room=junctions[:, 1] == 1,
            turns=signs.turns,
        )

    @model_validator(mode="after")
    def _check(self) -> Self:
        streets = self.unpacked
        is_open = np.array([passage != CLOSED for passage in self.rules.passages])
        is_open = is_open[self.rules.arc_passage]
        if not (on_a_circuit(streets.arc_start, streets.arc_end, is_open) & streets.can_stop).any():
            raise _damaged("streets")
        return self


def _one_way_rules(streets: Streets) -> Rules:
    """Return the rules of a network without signs: it has only its one-way streets."""
    count = len(streets.tail)
    return Rules(
        passages=(OPEN, CLOSED),
        names=("",),
        arc_passage=np.column_stack([np.zeros(count, np.int64), streets.one_way]).ravel(),
        street_name=np.zeros(count, np.int64),
        is_roundabout=np.zeros(count, bool),
        junction_passage=np.zeros(streets.junction_count, np.int64),
        has_room=np.ones(streets.junction_count, bool),
    )


def on_a_circuit(start: Ints, end: Ints, is_open: Bools) -> Bools:
    """Mark the streets from which there is a way back. The arguments describe their arcs."""
    from scipy.sparse import coo_array, csgraph

    shape = (start.max(initial=0) + 1,) * 2
    arcs = coo_array((np.ones(is_open.sum()), (start[is_open], end[is_open])), shape=shape)
    _, part = csgraph.connected_components(arcs, connection="strong")
    return (is_open & (part[start] == part[end])).reshape(-1, 2).any(axis=1)


def span_km(positions: Floats) -> float:
    """Return the diagonal of the box around some positions."""
    return float(great_circle_km(positions.min(axis=0), positions.max(axis=0)))


def pack(table: Ints) -> str:
    """Return base64 of zlib of each column's differences, as little-endian 32-bit integers."""
    differences = np.diff(table, axis=0, prepend=0).astype(_STORED)
    return base64.b64encode(zlib.compress(differences.T.tobytes())).decode()


def _unpack(field: str, text: str, columns: int) -> Ints:
    inflater = zlib.decompressobj()
    try:
        packed = base64.b64decode(text, validate=True)
        content = inflater.decompress(packed, MAX_ROWS * columns * _STORED.itemsize + 1)
        differences = np.frombuffer(content, _STORED).reshape(columns, -1)
    except (ValueError, zlib.error):
        raise _damaged(field) from None
    if not inflater.eof:
        raise _damaged(field)
    return np.cumsum(differences, axis=1, dtype=_STORED).T.astype(np.int64)


def _positions(field: str, text: str) -> Floats:
    positions = _unpack(field, text, 2) / STEPS_A_DEGREE
    if (np.abs(positions) > (180, 90)).any():
        raise _damaged(field)
    return positions


def _damaged(field: str) -> FieldError:
    fault = tr("is damaged or too large. Remove the roads from the file, then load them again.")
    return FieldError(field, fault)
