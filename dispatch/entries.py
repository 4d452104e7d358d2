"""What a journal holds. Their names and fields are its format, so none may change its meaning.

Each entry says that something happened at an instant. Nothing is ever altered: a mistake is put
right by a `Withdrawal`. Places, streams and trucks are named by their ids in the scenario.
"""

import hashlib
from datetime import date
from typing import Any, Literal

from msgspec import Struct, json

Instant = int
"""Seconds since 1970 began in UTC, which a change of summer time leaves alone."""

_ID_LENGTH = 32


class Entry(Struct, frozen=True, kw_only=True, omit_defaults=True, tag_field="kind"):
    """Something that happened. Two with the same fields are one."""

    at: Instant

    @property
    def id(self) -> str:
        """Return a digest of its fields."""
        return hashlib.sha256(json.encode(self, order="sorted")).hexdigest()[:_ID_LENGTH]


class Reading(Entry, frozen=True, tag="reading"):
    """A bin's level, from a file: either as a `fill` or in `kg`."""

    point: str
    stream: str | None = None
    """None means all of the site's bins together."""
    container: str = ""
    """Which of the bin's containers it is about, if they are read one by one."""
    fill: float | None = None
    kg: float | None = None


class Uplink(Entry, frozen=True, tag="uplink"):
    """What a sensor sent: either a `fill` or a distance. The scenario says which bin it is in."""

    device: str
    """Its id, in lower case."""
    fill: float | None = None
    distance_mm: float | None = None


class Mark(Entry, frozen=True, tag="mark"):
    """A crew's word that it has emptied a bin or unloaded at a station, or that it could not."""

    place: str
    stream: str | None = None
    """None means all that the crew was to empty there."""
    truck: str | None = None
    status: Literal["done", "blocked"] = "done"
    fill: float | None = None
    """As the crew found it."""
    reason: str = ""
    """Why it was blocked, in the crew's words."""


class Weighing(Entry, frozen=True, tag="weighing"):
    """What one lift weighed. It also shows that the bin was emptied."""

    point: str
    kg: float
    stream: str | None = None
    container: str = ""
    """Tells apart two lifts that would otherwise be the same entry."""
    truck: str | None = None


class Absence(Entry, frozen=True, tag="absence"):
    """A truck does no more work on a day."""

    truck: str
    day: date


class Intervention(Entry, frozen=True, tag="intervention"):
    """A complaint, an extra pickup, a breakdown, a closed station or a moved stop."""

    action: dict[str, Any]
    """The fields of one of `Scenario.actions`, without its time."""


class Withdrawal(Entry, frozen=True, tag="withdrawal"):
    """From now on, another entry is taken never to have been made."""

    entry: str
    """Its `id`."""


class IssuedStop(Struct, frozen=True, omit_defaults=True):
    """A site to empty or a station to unload at."""

    place: str
    at: Instant
    kg: dict[str, float]
    """By stream: what is expected to be collected or unloaded."""
    is_station: bool = False
    marked_at: Instant = 0
    """The latest mark at this place that the plan knew of. Only a later one is about this stop."""
    is_orphan: bool = False
    """Of one that is owed: its truck has fallen out, so that another may be sent for it."""


class IssuedRoute(Struct, frozen=True, omit_defaults=True):
    """What was left of one tour when a plan was issued."""

    truck: str
    shift_start: Instant
    """For a truck that keeps no shifts, the start of the day."""
    depart: Instant
    finish: Instant
    stops: tuple[IssuedStop, ...]
    breaks: tuple[tuple[Instant, Instant], ...] = ()
    """When each begins and ends."""


class IssuedPlan(Entry, frozen=True, tag="plan"):
    """The routes that the crews were given. It holds until the day's next plan."""

    day: date
    number: int
    """Among the day's plans, from 1."""
    routes: tuple[IssuedRoute, ...]
    left: dict[str, tuple[str, ...]] = {}
    """The streams, by site, that were due and on no route."""
    owed: tuple[IssuedStop, ...] = ()
    """Those of them that are to be made up as soon as a route has room."""
    moves: tuple[str, ...] = ()
    """The ids of the interventions that had moved a stop, or been refused, by then."""
    overflow_prices: dict[str, float] = {}
    """What the policy held against a kilogram of overflow, by group of trucks."""
    expected_trucks: dict[str, list[tuple[Instant, int]]] = {}
    """By type: when each coming shift starts, and how many trucks the policy meant to send."""


class Link(Entry, frozen=True, tag="link"):
    """The secret that opens one truck's shift on a phone. `at` is when the shift starts."""

    truck: str
    end: Instant
    span: tuple[Instant, Instant]
    """From when, and until just before when, the truck's marks are this shift's."""
    token: str
    number: int = 1
    """Among the shift's links. A higher one revokes it."""


AnyEntry = (
    Reading | Uplink | Mark | Weighing | Absence | Intervention | Withdrawal | IssuedPlan | Link
)
