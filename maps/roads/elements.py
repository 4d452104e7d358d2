"""What a file or a server gives, in the form from which a network is built."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...core.model.geo import LonLat
from ...core.model.signs import OPEN, Lack, Passage
from .access import (
    Rule,
    Tags,
    is_conditional,
    is_street,
    name_of,
    node_passage,
    rule_for,
    turn_rules,
)

NOWHERE = float("nan"), float("nan")
"""The position of a node that the source lacks."""


class Way(NamedTuple):
    """A line of nodes along which some truck may drive."""

    id: int
    nodes: Sequence[int]
    positions: Sequence[LonLat]
    rule: Rule
    name: str = ""
    is_conditional: bool = False


class ClosedWay(NamedTuple):
    """A street that no truck may drive. Its mouth still makes a junction, with room to turn."""

    nodes: Sequence[int]


class Barrier(NamedTuple):
    """A node that not everyone may pass."""

    node: int
    passage: Passage
    is_conditional: bool = False


class Member(NamedTuple):
    """A way or a node of a restriction, in the role `from`, `via` or `to`."""

    role: str
    is_way: bool
    id: int


class Restriction(NamedTuple):
    """A sign that bans a turn, or allows only one."""

    members: Sequence[Member]
    rules: Sequence[tuple[str, Passage]]
    """What it says, such as `no_left_turn`, and whom that leaves free."""
    is_conditional: bool = False


Element = Way | ClosedWay | Barrier | Restriction | Lack


def way_from(
    number: int, nodes: Iterable[int], positions: Iterable[LonLat], tags: Tags
) -> Iterator[Way | ClosedWay]:
    """Yield the way, if it matters to trucks."""
    if rule := rule_for(tags):
        yield Way(number, list(nodes), list(positions), rule, name_of(tags), is_conditional(tags))
    elif is_street(tags):
        yield ClosedWay(list(nodes))


def barrier_from(node: int, tags: Tags) -> Iterator[Barrier]:
    """Yield the node, if it stops some truck."""
    barrier = Barrier(node, node_passage(tags), is_conditional(tags))
    if barrier.passage != OPEN or barrier.is_conditional:
        yield barrier


def restriction_from(members: Iterable[Member], tags: Tags) -> Iterator[Restriction]:
    """Yield the relation, if it restricts some truck's turns."""
    rules = list(turn_rules(tags))
    if rules or (tags.get("type", "").startswith("restriction") and is_conditional(tags)):
        yield Restriction(list(members), rules, is_conditional(tags))
