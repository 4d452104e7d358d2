"""A real day as it stands at one moment: what is done, what is to do, and what needs a decision.

Times are the city's own, and know their offset from UTC. Sites, stations, streams and trucks are
named by their ids.
"""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal, NamedTuple

from ..core.log.records import DayLog
from .clock import DayClock
from .entries import IssuedPlan

AlertKind = Literal[
    "no_news",
    "left",
    "at_risk",
    "absent",
    "closed",
    "silent",
    "late",
    "blocked",
    "refused",
    "carried",
    "stale_sensor",
    "stuck_sensor",
]


class PlannedStop(NamedTuple):
    """A stop that is still to make, at either a `point` or a `station`."""

    point: str | None
    station: str | None
    at: datetime
    expected_kg: float
    streams: tuple[str, ...]


class CrewRoute(NamedTuple):
    """All that one truck has still to do today."""

    truck: str
    stops: list[PlannedStop]
    finish: datetime
    """When it is expected home."""


class DoneStop(NamedTuple):
    """A site that has been emptied today."""

    point: str
    truck: str | None
    at: datetime
    streams: tuple[str, ...]


class LeftStop(NamedTuple):
    """A site that is due, and on no route."""

    point: str
    streams: tuple[str, ...]
    reason: str
    remedy: str


class Level(NamedTuple):
    """How full a bin is now."""

    point: str
    stream: str
    fill: float
    source: Literal["sensor", "estimate"]
    read_at: datetime | None
    """When its sensor last gave a good reading."""


class Change(NamedTuple):
    """How a truck's stops differ from those that it was last given."""

    truck: str
    added: list[str]
    removed: list[str]
    is_reordered: bool


class Alert(NamedTuple):
    """Something that the dispatcher should know, and may have to decide on."""

    kind: AlertKind
    words: str
    points: tuple[str, ...] = ()
    truck: str | None = None


@dataclass(frozen=True, repr=False)
class DayPlan:
    """What `plan_day` returns. Pass it to `export`, `table` or `to_folium` for what is still to do.

    >>> city = import_points("bins.csv").scenario
    >>> plan = plan_day(city, "journal.db", at="2025-03-24 06:00")
    >>> len(plan.levels), plan.done
    (4, [])
    """

    at: datetime
    routes: list[CrewRoute]
    """The routes that are still to drive."""
    done: list[DoneStop]
    """The sites that have been emptied today."""
    left: list[LeftStop]
    """The sites that are due, and on no route."""
    levels: list[Level]
    """How full each bin is."""
    changes: list[Change]
    """What changes for each crew since the plan issued before. The day's first plan has none."""
    alerts: list[Alert]
    """What the dispatcher should know, and may have to decide on."""
    warnings: list[str]
    """What was assumed, or looks wrong, as a list of sentences."""
    skipped: list[tuple[str, int, str]]
    """The file, the number and the reason of each row that was not used."""
    log: DayLog
    """The whole day as a `DayLog`: as marked up to the plan's time, and as planned from then on."""
    next_review: datetime | None
    """When the policy next plans by the clock, so that it pays to plan again without any news."""
    needs_issuing: bool
    """Whether it has yet to go into the journal, as the day's first plan, a changed one, or one of
    the policy's reviews.
    """
    # The rest is private.
    day: date
    clock: DayClock
    """The log's. Its day is yesterday while a night shift lasts."""
    now_min: float
    """`at` on that clock, or the day's start if that is later."""
    is_first: bool
    """Whether the crews hold no plan that this one would replace."""
    done_in_run: list[DoneStop]
    """As `done`, but with all of yesterday's for as long as its last shift lasts."""
    at_risk: list[tuple[str, tuple[str, ...]]]
    """The site and the streams of each stop that is on no route, and may overflow."""
    entry: IssuedPlan
    """What issuing it adds to the journal."""

    def __repr__(self) -> str:
        to_do = sum(stop.point is not None for route in self.routes for stop in route.stops)
        counts = f"done={len(self.done)}, to do={to_do}, left={len(self.left)}"
        return f"<DayPlan {self.at:%Y-%m-%d %H:%M}: {counts}>"
