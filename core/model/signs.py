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
    height_m: Amount | None = None
    width_m: Amount | None = None
    length_m: Amount | None = None
    weight_t: Amount | None = None
    axle_t: Amount | None = None


class Passage(Record):
    """Who may drive a street in one direction, pass a junction or make a turn."""

    heavy: Access = "yes"
    light: Access = "yes"
    limits: Limits | None = None
    through_limits: Limits | None = None
    """A larger truck may pass only to reach a place there."""


OPEN = Passage()
CLOSED = Passage(heavy="no", light="no")


class LeftOut(Record):
    """A way that trucks are not sent along, though a planner may expect it."""

    kind: Literal["ferry", "hours"]
    """A ferry that is not said to take trucks, or a street that admits them only at times."""
    name: Name = ""
    rule: Name = ""
    """In the map's own words."""
    line: tuple[tuple[Lon, Lat], ...] = Field(min_length=2, max_length=2000)


class Signs(Record):
    """The tables are packed as the network's are, and follow its streets and junctions."""

    passages: tuple[Passage, ...]
    names: tuple[Name, ...]
    streets: str
    """The passage from tail to head, the passage back, the name, and roundabout (0 or 1)."""
    junctions: str
    """The passage, and whether a side street gives room to turn round (0 or 1)."""
    turns: tuple[Annotated[tuple[Count, ...], Field(min_length=3, max_length=1000)], ...] = ()
    """A passage, then the arcs that only those whom it admits may drive one after another.

    Street `n` is arc `2n` from tail to head, and arc `2n + 1` back.
    """
    restrictions: Count = 0
    """How many turn restrictions these were made from."""
    unreadable: Count = 0
    """Turn restrictions whose members do not make a turn."""
    conditional: Count = 0
    """Ways, nodes and turn restrictions with a rule that holds only at times."""
    unmodelled: Count = 0
    """Ways and nodes with a limit that is not modelled or cannot be read, such as one of axles."""
    ferries: Count = 0
    """Those that trucks may take."""
    drives: Count = 0
    """Private ways that were opened, since they lead to a depot or a station."""
    left_out: tuple[LeftOut, ...] = ()
    lacks: tuple[Lack, ...] = ()
    """What the source could not tell."""
