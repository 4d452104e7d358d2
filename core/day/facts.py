"""What is known of a real day, in the numbering of its `City`.

A simulated day draws its waste and drives its own trucks. A real one is told all that has happened
up to some moment, and is simulated only from then on.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..model.schema import Bools, Floats

ExpectedTrucks = dict[str, dict[float, int]]
"""How many trucks the policy means to send on the coming shifts, by type and starting minute."""


class SeenDay(NamedTuple):
    """What an earlier day showed of the bins. The arrays are by job."""

    arrived_kg: Floats
    unexpected_kg: Floats
    """What arrived beyond the expected amount."""
    is_read: Bools
    """Whether sensors showed the level at both ends of the day."""
    overflow_kg: Floats
    overflow_prices: Mapping[str, float]
    """Those by which the day was planned, as in `World.overflow_prices`."""


class Past(NamedTuple):
    """How well a real day's levels are known, and what the days before it have shown."""

    is_read: Bools
    """By job, whether its level comes from working sensors."""
    variance_kg2: Floats
    """By job, how uncertain its first level is if it does not."""
    days: Sequence[SeenDay]
    """The oldest first."""
    expected_trucks: ExpectedTrucks
    """As the last plan left them."""


class MarkedStop(NamedTuple):
    """A job or a station that a crew has marked."""

    at_min: float
    """When the work there ended."""
    stop: int
    kg: Floats | None = None
    """By stream, what was collected at a job."""
    is_blocked: bool = False
    stations_before: Sequence[int] = ()
    """Where the crew was told to unload on its way there."""


class Order(NamedTuple):
    """What is left of a tour that a crew has been given."""

    start_min: float
    stops: list[int]
    passed: Sequence[int] = ()
    """The jobs that the crew has gone past without marking them."""
    minutes: float = 0.0
    """How long the whole tour was to take."""
    first_stop_min: float = -math.inf
    """When the first of `stops` was to begin, unless the crew has marked any of the tour since."""


class TimeOff(NamedTuple):
    """When a truck is absent."""

    from_min: float
    until_min: float


class CrewFacts(NamedTuple):
    """What one truck has done, and has been told to do."""

    marks: Sequence[MarkedStop] = ()
    """In order of time."""
    under_way: Order | None = None
    """The tour to which its last mark belongs."""
    orders: Sequence[Order] = ()
    """Its other tours, in order."""
    planned_until_min: float = -math.inf
    """The shifts and rounds that start until then are not planned again."""
    pinned: frozenset[int] = frozenset()
    absence: TimeOff | None = None

    @property
    def last_mark_min(self) -> float:
        return self.marks[-1].at_min if self.marks else -math.inf


class Facts(NamedTuple):
    """A real day up to `now_min`."""

    now_min: float
    past: Past
    crews: Sequence[CrewFacts]
    """By truck."""
    planned_min: float | None
    """When the crews were last given a plan, or None if the day is to be planned afresh."""
    full: frozenset[int]
    """The jobs that are at or above their threshold."""
    done: frozenset[int]
    """The jobs that have been emptied today."""
    owed: frozenset[int]
    """The jobs that have been on a route, today or before, and are still to do."""
    unfinished: frozenset[int]
    """Those of them whose shift has ended today."""
    orphans: frozenset[int]
    """Those of them that a truck left behind when it fell out."""
