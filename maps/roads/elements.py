"""What a file or a server gives, in the form from which a network is built."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...core.model.geo import LonLat
from ...core.model.signs import OPEN, Lack, LeftOut, Passage
from .access import (
    CLASSES,
    Rule,
    Tags,
    has_unmodelled_limit,
    is_conditional,
    is_street,
    name_of,
    node_passage,
    owners_passage,
    private_rule,
    rule_for,
    timed_admission,
    turn_rules,
)
from .ferries import ferry_rule, is_ferry

NOWHERE = float("nan"), float("nan")
"""The position of a node that the source lacks."""
_MOST_VERTICES = 2000


class Way(NamedTuple):
    """A line of nodes along which some truck may drive."""

    id: int
    nodes: Sequence[int]
    positions: Sequence[LonLat]
    rule: Rule
    name: str = ""
    is_conditional: bool = False
    is_unmodelled: bool = False
    """Whether it has a limit that is not applied."""
    is_ferry: bool = False
    is_private: bool = False
    """Then it is used only if it leads to one of the scenario's depots or stations."""


class ClosedWay(NamedTuple):
    """A street that no truck may drive. Its mouth still makes a junction, with room to turn."""

    nodes: Sequence[int]


class Barrier(NamedTuple):
    """A node that not everyone may pass."""

    node: int
    passage: Passage
    is_conditional: bool = False
    is_unmodelled: bool = False
    for_its_owner: Passage = OPEN
    """Who may pass if it stands on a depot's or a station's own drive."""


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


Element = Way | ClosedWay | LeftOut | Barrier | Restriction | Lack


def way_from(
    number: int, nodes: Iterable[int], positions: Iterable[LonLat], tags: Tags
) -> Iterator[Way | ClosedWay | LeftOut]:
    """Yield the way, if it matters to trucks."""
    if not (is_ferry(tags) or tags.get("highway") in CLASSES):
        return
    nodes = list(nodes)
    line = list(positions)
    rule = ferry_rule(tags, line) if is_ferry(tags) else rule_for(tags)
    if usable := rule or private_rule(tags):
        yield Way(
            number,
            nodes,
            line,
            usable,
            name_of(tags),
            is_conditional=is_conditional(tags),
            is_unmodelled=has_unmodelled_limit(tags),
            is_ferry=is_ferry(tags),
            is_private=rule is None,
        )
    if rule is None:
        yield from _left_out(tags, line)
        if is_street(tags):
            yield ClosedWay(nodes)


def _left_out(tags: Tags, line: list[LonLat]) -> Iterator[LeftOut]:
    known = [(lon, lat) for lon, lat in line if abs(lon) <= 180 and abs(lat) <= 90]
    if len(known) < 2:
        return
    if is_ferry(tags):
        yield LeftOut(kind="ferry", name=name_of(tags), line=(known[0], known[-1]))
    elif rule := timed_admission(tags):
        yield LeftOut(kind="hours", name=name_of(tags), rule=rule, line=known[:_MOST_VERTICES])


def barrier_from(node: int, tags: Tags) -> Iterator[Barrier]:
    """Yield the node, if it stops some truck."""
    barrier = Barrier(node, node_passage(tags), is_conditional(tags), has_unmodelled_limit(tags))
    if barrier.passage != OPEN or barrier.is_conditional or barrier.is_unmodelled:
        yield barrier._replace(for_its_owner=owners_passage(tags))


def restriction_from(members: Iterable[Member], tags: Tags) -> Iterator[Restriction]:
    """Yield the relation, if it restricts some truck's turns."""
    rules = list(turn_rules(tags))
    if rules or (tags.get("type", "").startswith("restriction") and is_conditional(tags)):
        yield Restriction(list(members), rules, is_conditional(tags))
