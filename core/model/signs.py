"""What the signs and barriers of a road network say, and the names of its streets."""

from typing import Annotated, Literal

from pydantic import Field

from .schema import Amount, Lat, Lon, Name, Record

Access = Literal["yes", "destination", "no"]
Lack = Literal["turns", "limits", "barriers", "bridges"]
Count = Annotated[int, Field(ge=0)]

HEAVY_T = 3.5
"""A truck that weighs more is a heavy goods vehicle."""


class Limits(Record):
    """The largest truck that may pass. A limit that is left out does not apply."""

    height_m: Amount | None = None
    """The greatest height."""
    width_m: Amount | None = None
    """The greatest width."""
    length_m: Amount | None = None
    """The greatest length."""
    weight_t: Amount | None = None
    """The greatest weight."""
    axle_t: Amount | None = None
    """The greatest load on an axle."""


class Passage(Record):
    """Who may drive a street in one direction, pass a junction or make a turn."""

    heavy: Access = "yes"
    """Whether a truck of over 3.5 t may pass. `destination` admits it only to reach a place there.
    """
    light: Access = "yes"
    """The same, for a lighter truck."""
    limits: Limits | None = None
    """No larger truck may pass."""
    through_limits: Limits | None = None
    """A larger truck may pass only to reach a place there."""


OPEN = Passage()
CLOSED = Passage(heavy="no", light="no")


class LeftOut(Record):
    """A way that trucks are not sent along, though a planner may expect it."""

    kind: Literal["ferry", "hours"]
    """A ferry that is not said to take trucks, or a street that admits them only at times."""
    name: Name = ""
    """The name of the way."""
    rule: Name = ""
    """The rule, in the map's own words."""
    line: tuple[tuple[Lon, Lat], ...] = Field(min_length=2, max_length=2000)
    """Its course, as `[lon, lat]` positions."""


class Signs(Record):
    """The restrictions and the names of a network's streets.

    The two tables are packed as the network's are, and have a row for each of its streets and
    junctions. They refer to `passages` and `names` by position, from 0.
    """

    passages: tuple[Passage, ...]
    """Each different set of rules that a street, a junction or a turn has."""
    names: tuple[Name, ...]
    """The names of the streets."""
    streets: str
    """A table of the passage from tail to head, the passage back, the name, and whether it is a
    roundabout (0 or 1).
    """
    junctions: str
    """A table of the passage, and whether a side street gives room to turn round (0 or 1)."""
    turns: tuple[Annotated[tuple[Count, ...], Field(min_length=3, max_length=1000)], ...] = ()
    """The restricted turns. Each is a passage, then arcs that only the trucks which it admits may
    drive one after another.

    Street `n` is arc `2n` from tail to head, and arc `2n + 1` back.
    """
    restrictions: Count = 0
    """How many turn restrictions these were made from."""
    unreadable: Count = 0
    """How many turn restrictions have members that do not make a turn."""
    conditional: Count = 0
    """How many ways, nodes and turn restrictions have a rule that holds only at times."""
    unmodelled: Count = 0
    """How many ways and nodes have a limit that is not modelled or cannot be read."""
    ferries: Count = 0
    """How many ferries trucks may take."""
    drives: Count = 0
    """How many private ways were opened, since they lead to a depot or a station."""
    left_out: tuple[LeftOut, ...] = ()
    """The ways that trucks are not sent along."""
    lacks: tuple[Lack, ...] = ()
    """What the source could not tell."""
