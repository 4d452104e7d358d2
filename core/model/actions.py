"""What a planner does while a day is under way. Each action is a timed entry in the scenario."""

from typing import Annotated, Literal

from pydantic import Field

from .frozen import Frozen, FrozenDict
from .schema import Amount, Id, Lat, Lon, Name, Positive, Record

Threshold = Annotated[float, Field(ge=0.01, le=1)]
IntervalMin = Annotated[float, Field(ge=1, le=1440)]


class _Timed(Record):
    at_min: Amount
    """Minutes after the first midnight; 13:10 on the second day is 1440 + 790."""


class ChangeSettings(_Timed):
    """Move sliders from now on."""

    kind: Literal["settings"] = "settings"
    thresholds: Frozen[Id, Threshold] = Field(default_factory=FrozenDict)
    interval_min: IntervalMin | None = None


class ReportFull(_Timed):
    """Make a point call now, whatever its sensors read."""

    kind: Literal["report_full"] = "report_full"
    point: Id


class AddPickup(_Timed):
    """Ask for one collection at a place that has no bins."""

    kind: Literal["pickup"] = "pickup"
    id: Id
    name: Name = ""
    lon: Lon
    lat: Lat
    kg: Frozen[Id, Positive] = Field(min_length=1)


class BreakDown(_Timed):
    """Stop a truck where its leg ends. After the repair it unloads and is out for the day."""

    kind: Literal["breakdown"] = "breakdown"
    truck: Id
    repair_min: Annotated[float, Field(ge=0, le=1440)] = 120


class CloseStation(_Timed):
    """Send trucks to another station for a while, or have them wait if there is none."""

    kind: Literal["close_station"] = "close_station"
    station: Id
    for_min: Annotated[float, Field(gt=0, le=1440)]


class MoveStop(_Timed):
    """Pin a point to a truck, ahead of its stop `before`, or after its last point."""

    kind: Literal["move_stop"] = "move_stop"
    point: Id
    truck: Id
    before: Id | None = None


Action = Annotated[
    ChangeSettings | ReportFull | AddPickup | BreakDown | CloseStation | MoveStop,
    Field(discriminator="kind"),
]
