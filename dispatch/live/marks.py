"""What a phone sends, and the entries that it comes to.

A phone sends a change until it is acknowledged, and a truck may have two phones. So a change that
has had its effect comes to no entries.
"""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from ..entries import Instant, Mark, Withdrawal
from ..intake import LONGEST_REASON
from .links import covers
from .shift import LiveShift

MOST_CHANGES = 50
"""In one request."""

_FULLEST = 2.0


class Marking(Struct, tag_field="kind", tag="mark"):
    place: str
    at: Instant
    status: Literal["done", "blocked"] = "done"
    fills: dict[str, Annotated[float, Meta(ge=0, le=_FULLEST)] | None] = {}
    """Each stream of a site's stop, with how full it was if the crew said so."""
    reason: Annotated[str, Meta(max_length=LONGEST_REASON)] = ""
    known: int = 0
    """How many such visits the phone showed as done before this one."""


class Undoing(Struct, tag_field="kind", tag="undo"):
    place: str
    at: Instant
    """Of the mark."""


class Sync(Struct):
    """A phone's request."""

    have: str = ""
    """The version of its shift that it shows."""
    changes: Annotated[list[Marking | Undoing], Meta(max_length=MOST_CHANGES)] = []


def is_allowed(shift: LiveShift, marking: Marking) -> bool:
    """Tell whether a mark is of the shift's own work. A stop that it has since lost still is."""
    given = shift.given.get(marking.place)
    is_given = given is not None and marking.fills.keys() <= given.keys()
    return is_given and covers(shift.link, marking.at)


def marks_of(shift: LiveShift, marking: Marking) -> list[Mark]:
    if _is_repeat(shift, marking):
        return []
    reason = " ".join(marking.reason.split()) if marking.status == "blocked" else ""
    fills: list[tuple[str | None, float | None]] = [*marking.fills.items()] or [(None, None)]
    truck = shift.link.truck
    return [
        Mark(marking.place, stream, truck, marking.status, fill, reason, at=marking.at)
        for stream, fill in fills
    ]


def withdrawals_of(marks: list[Mark], undoing: Undoing, now: Instant) -> list[Withdrawal]:
    """Return what takes back one visit among a truck's marks."""
    meant = [mark for mark in marks if (mark.place, mark.at) == (undoing.place, undoing.at)]
    return [Withdrawal(mark.id, at=max(now, mark.at)) for mark in meant]


def _is_repeat(shift: LiveShift, marking: Marking) -> bool:
    """Tell whether the stop has been marked already, by this phone or by another."""
    visits = [
        visit
        for visit in shift.visits.values()
        if visit.place == marking.place and visit.concerns(marking.fills)
        if visit.is_by(shift.link.truck, None)
    ]
    if marking.status == "done":
        return sum(visit.is_done for visit in visits) > marking.known
    here = [key for key, stop in shift.stops.items() if stop.place == marking.place]
    return bool(visits) and all(key in shift.visits for key in here)
