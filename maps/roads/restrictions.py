"""From turn restrictions, which name ways, to the sequences of arcs that they ban.

A restriction says: *from* this way, *via* this node or these ways, you must not (or must) go on
*to* that way. It is read in two steps. Before the streets exist, it becomes `Manoeuvre`s in nodes,
which tell the builder where a street has to end. Afterwards, each gives the runs of arcs it bans.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from ...core.model.schema import Floats, Ints
from ...core.model.signs import Passage
from .compass import bearing_deg, turn_deg
from .elements import Member, Restriction

_MOST_VIA_NODES = 900
_ANGLES = {"left_turn": -90, "right_turn": 90, "straight_on": 0, "u_turn": 180}
_FIT_DEG = 45
"""How far a turn may be from the angle that its sign names."""


class Manoeuvre(NamedTuple):
    """One way through a restriction, in nodes."""

    restriction: int
    """Its index."""
    before: int
    """The node from which a truck comes."""
    via: list[int]
    after: list[int]
    is_only: bool
    """Whether the truck must go on to one of `after`, rather than must not."""
    free: Passage
    """Who is not bound by it."""


class _Passing(NamedTuple):
    """The nodes of a manoeuvre, before the sign is read."""

    before: int
    via: list[int]
    after: list[int]


def manoeuvres(
    restrictions: Sequence[Restriction],
    ways: Mapping[int, Ints],
    nodes: Mapping[int, int],
    positions: Floats,
) -> tuple[list[Manoeuvre], int]:
    """Return the manoeuvres, and how many restrictions make no sense. `nodes` numbers the ids."""
    found = []
    unreadable = 0
    for number, (members, rules, _) in enumerate(restrictions):
        starts = [member for member in members if member.role == "from"]
        via = [member for member in members if member.role == "via"]
        ends = [member for member in members if member.role == "to"]
        from_ways = _drivable(starts, ways)
        to_ways = _drivable(ends, ways)
        passings = []
        if starts and via and ends:
            is_via_drivable = all(m.id in (ways if m.is_way else nodes) for m in via)
            if not (from_ways and is_via_drivable):
                continue  # no truck gets there
            pieces = [ways[m.id].tolist() if m.is_way else [nodes[m.id]] for m in via]
            passings = list(_passings(from_ways, pieces, to_ways))
        if rules and not passings:
            unreadable += 1
        for value, free in rules:
            is_only = value.startswith("only_")
            for passing in _meant(passings, value, len(from_ways) + len(to_ways), positions):
                found.append(Manoeuvre(number, *passing, is_only, free))
    return found, unreadable


def _drivable(members: Sequence[Member], ways: Mapping[int, Ints]) -> list[list[int]]:
    """Return the nodes of those members that are ways on which trucks drive."""
    return [ways[member.id].tolist() for member in members if member.is_way and member.id in ways]


def _passings(
    from_ways: list[list[int]], via_pieces: list[list[int]], to_ways: list[list[int]]
) -> Iterator[_Passing]:
    """Yield each way in which the members of a restriction join up."""
    for from_way in from_ways:
        for via in _joined(via_pieces):
            after = [node for way in to_ways for node in _beside(way, via[-1])]
            if after or not to_ways:
                for before in _beside(from_way, via[0]):
                    yield _Passing(before, via, after)


def banned_turns(
    turns: Sequence[Manoeuvre], lines: Sequence[Sequence[int]]
) -> list[list[tuple[Passage, tuple[int, ...]]]]:
    """Return what each manoeuvre bans. `lines` holds each street's nodes."""
    wanted = {node for turn in turns for node in turn.via}
    leaving: dict[int, dict[int, int]] = defaultdict(dict)  # by junction and next node, the arc
    for street, line in enumerate(lines):
        if line[0] in wanted:
            leaving[line[0]][line[1]] = 2 * street
        if line[-1] in wanted:
            leaving[line[-1]][line[-2]] = 2 * street + 1
    return [[(turn.free, arcs) for arcs in _bans(turn, leaving)] for turn in turns]


def _bans(turn: Manoeuvre, leaving: Mapping[int, Mapping[int, int]]) -> Iterator[tuple[int, ...]]:
    """Yield the banned runs of arcs: for "no" the named one, for "only" each that strays."""
    if turn.before not in leaving.get(turn.via[0], ()):
        return
    arriving = leaving[turn.via[0]][turn.before] ^ 1
    driven: tuple[int, ...] = (arriving,)
    steps = [(a, [b]) for a, b in pairwise(turn.via)] + [(turn.via[-1], turn.after)]
    for step, (junction, onward) in enumerate(steps, start=1):
        if junction not in leaving:
            continue  # a bend
        named = [arc for node, arc in leaving[junction].items() if node in onward]
        if turn.is_only:
            yield from ((*driven, arc) for arc in leaving[junction].values() if arc not in named)
        elif step == len(steps):
            yield from ((*driven, arc) for arc in named)
        if not named:
            return
        driven += (named[0],)


def _beside(way: Sequence[int], node: int) -> list[int]:
    """Return a node's neighbours in a way: one, if the way is split there as it should be."""
    return [b if a == node else a for a, b in pairwise(way) if node in (a, b)]


def _joined(pieces: list[list[int]]) -> Iterator[list[int]]:
    """Yield the via members end to end, in both directions. They may be listed in any order."""
    line, *rest = pieces
    while rest and line and len(line) <= _MOST_VIA_NODES:
        for piece, ours, direction in product(rest, (line, line[::-1]), (1, -1)):
            theirs = piece[::direction]
            if theirs and theirs[0] == ours[-1]:
                line = ours + theirs[1:]
                rest.remove(piece)
                break
        else:
            return
    if 0 < len(line) <= _MOST_VIA_NODES:
        yield line
        if len(line) > 1:
            yield line[::-1]


def _meant(
    through: list[_Passing], value: str, way_count: int, positions: Floats
) -> list[_Passing]:
    """Where a way runs on through the junction, keep the turns that the sign's name fits."""
    wanted = _ANGLES.get(value.partition("_")[2])
    if wanted is None or sum(len(passing.after) for passing in through) <= 1:
        return through
    if wanted == _ANGLES["u_turn"] and len(through[0].via) > 1:
        return through

    def miss_deg(before: int, via: list[int], after: int) -> float:
        arriving = bearing_deg(positions[before], positions[via[0]])
        turned = turn_deg(arriving, bearing_deg(positions[via[-1]], positions[after]))
        return abs(turn_deg(wanted, turned))

    misses = [[miss_deg(before, via, node) for node in after] for before, via, after in through]
    least_miss = min(miss for some in misses for miss in some)
    # With several ways to come from or go to, as for "no entry", all of them are meant.
    allowed_miss = max(_FIT_DEG, least_miss) if way_count == 2 else math.inf
    fitting = []
    for passing, some in zip(through, misses, strict=True):
        pairs = zip(passing.after, some, strict=True)
        if after := [node for node, miss in pairs if miss <= allowed_miss]:
            fitting.append(passing._replace(after=after))
    return fitting
