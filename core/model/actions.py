"""What a planner does while a day is under way. Each action is a timed entry in the scenario."""

from typing import Annotated, Literal

from pydantic import Field

from .frozen import Frozen, FrozenDict
from .schema import Amount, Id, Lat, Lon, Name, Positive, Record

Threshold = Annotated[float, Field(ge=0.01, le=1)]
IntervalMin = Annotated[float, Field(ge=1, le=1440)]


class _Timed(Record):
    at_min: Amount
    """When it happens, after the first midnight: 13:10 on the second day is 1440 + 790."""


class ChangeSettings(_Timed):
    """Change the thresholds or the interval from then on."""

    kind: Literal["settings"] = "settings"
    """Says which action this is."""
    thresholds: Frozen[Id, Threshold] = Field(default_factory=FrozenDict)
    """The new thresholds, by stream."""
    interval_min: IntervalMin | None = None
    """The new length of a period."""


class ReportFull(_Timed):
    """Make a site call for a truck, whatever its sensors read."""

    kind: Literal["report_full"] = "report_full"
    """Says which action this is."""
    point: Id
    """The site that is reported full."""


class AddPickup(_Timed):
    """Ask for one collection at a place that has no bins."""

    kind: Literal["pickup"] = "pickup"
    """Says which action this is."""
    id: Id
    """What the other fields call it. No depot, station, site or other pickup may have the same."""
    name: Name = ""
    """What people call it."""
    lon: Lon
    """The longitude."""
    lat: Lat
    """The latitude."""
    kg: Frozen[Id, Positive] = Field(min_length=1)
    """The waste to collect, by stream."""


class BreakDown(_Timed):
    """Stop a truck where its leg ends. After the repair it unloads, and works no more that day."""

    kind: Literal["breakdown"] = "breakdown"
    """Says which action this is."""
    truck: Id
    """The truck that breaks down, such as `own-1`."""
    repair_min: Annotated[float, Field(ge=0, le=1440)] = 120
    """The time that the repair takes."""


class CloseStation(_Timed):
    """Send trucks to another station for a while, or have them wait if there is none."""

    kind: Literal["close_station"] = "close_station"
    """Says which action this is."""
    station: Id
    """The station that closes."""
    for_min: Annotated[float, Field(gt=0, le=1440)]
    """How long it stays closed."""


class MoveStop(_Timed):
    """Pin a site to a truck, and to a position on its route."""

    kind: Literal["move_stop"] = "move_stop"
    """Says which action this is."""
    point: Id
    """The site to move."""
    truck: Id
    """The truck that gets it."""
    before: Id | None = None
    """The stop of that truck ahead of which it goes. Without it, the site goes last."""


Action = Annotated[
    ChangeSettings | ReportFull | AddPickup | BreakDown | CloseStation | MoveStop,
    Field(discriminator="kind"),
]
