"""The places of a scenario: depots, stations and collection points."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, ModelWrapValidatorHandler, field_validator, model_validator

from ..text import MINUTES_A_DAY, tr
from .datum import Datum, to_wgs84
from .frozen import Frozen, FrozenDict
from .geo import LonLat
from .schema import Amount, FieldError, Id, Lat, Lon, Name, Positive, Record
from .sensors import MAX_FILL, Emptyings, Readings
from .streams import Days
from .weekdays import WEEKDAYS, Weekday

ClockMin = Annotated[float, Field(ge=0, le=MINUTES_A_DAY)]
Minutes = Annotated[float, Field(ge=0, le=MINUTES_A_DAY)]
HourlyArrivals = tuple[Annotated[float, Field(ge=0, le=600)], ...]

FIRST_WEEK = date(2024, 1, 1)
"""The Monday from which a register's weeks are counted: week 1, or A, of any cycle."""
LAST = -1
"""Among the weeks of a month."""
_DAYS_A_MONTH = 365.25 / 12
_EUI = re.compile(r"(?:eui-)?((?:[0-9a-f]{2}[-: ]?){7}[0-9a-f]{2})")


class Site(Record):
    """A named position.

    A depot, a station or a site whose position is in one of China's systems may say so with a field
    `datum`, of `gcj02` or `bd09`. It is then converted to WGS-84 on loading.
    """

    id: Id
    """What the other fields call it. No other depot, station, site or pickup may have the same."""
    name: Name = ""
    """What people call it."""
    lon: Lon
    """The longitude."""
    lat: Lat
    """The latitude."""

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def position(self) -> LonLat:
        return self.lon, self.lat

    @model_validator(mode="wrap")
    @classmethod
    def _convert_datum(cls, data: Any, build: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, dict) or "datum" not in data:
            return build(data)
        if data["datum"] not in get_args(Datum):
            raise FieldError("datum", tr("is unknown. Use wgs84, gcj02 or bd09."))
        site = build({name: value for name, value in data.items() if name != "datum"})
        lon, lat = to_wgs84(site.lon, site.lat, data["datum"])
        return site.model_copy(update={"lon": round(lon, 7), "lat": round(lat, 7)})


class Station(Site):
    """A place where trucks unload."""

    accepts: tuple[Id, ...] = Field(min_length=1)
    """The streams that it takes."""
    unload_min: Minutes = 8
    """The time that unloading takes."""
    window_min: tuple[ClockMin, ClockMin] | None = None
    """When unloading may begin each day, as `[opens, closes]`. Hours that close before they open
    run past midnight.
    """
    days: Annotated[tuple[Weekday, ...], Field(min_length=1)] | None = None
    """The weekdays on which it opens. Without them, it opens every day."""
    fee_per_kg: Amount = 0
    """The gate fee."""
    bays: Annotated[int, Field(le=100)] | None = None
    """How many trucks can unload at once, 1 or more. Without it, no truck ever queues."""
    daily_limit_t: Positive | None = None
    """The tonnes that it takes from the scenario's trucks in a day."""
    others_per_hour: HourlyArrivals | None = None
    """How many other trucks come to queue in each of the 24 hours from midnight. One number stands
    for all hours. It needs `bays`.
    """

    @field_validator("others_per_hour", mode="before")
    @classmethod
    def _repeat_one_number(cls, value: object) -> object:
        return [value] * 24 if isinstance(value, int | float) else value

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.bays is not None and self.bays < 1:
            fault = tr(
                "a station needs at least one. Give 1 or more, or leave it out for no queue."
            )
            raise FieldError("bays", fault)
        if self.others_per_hour is not None and len(self.others_per_hour) != 24:
            raise FieldError(
                "others_per_hour", tr("must be one number, or 24. Give one for each hour.")
            )
        if self.others_per_hour and self.bays is None:
            raise FieldError(
                "bays", tr("is needed for other trucks to queue at. Give their number.")
            )
        return self


class Containers(Record):
    """What a register says of a site's containers of one stream, which count as one bin.

    The fields from `days` to `later_min` describe the present service. The last two are the
    planner's.
    """

    count: int = Field(default=1, ge=1, le=10_000)
    """How many containers there are."""
    litres: Positive | None = None
    """The size of all of them together."""
    ids: tuple[Id, ...] | None = None
    """The containers' own ids, by which a log can name them."""
    days: tuple[Weekday, ...] | None = None
    """The weekdays on which they are emptied."""
    every_days: Days | None = None
    """The days between emptyings. With `days`, it is how often those come round: 14 is fortnightly.
    """
    week: Annotated[int, Field(ge=1, le=52)] | None = None
    """In which of the weeks that `every_days` spans. Week 1 of any cycle began on 1 January 2024.
    """
    week_numbers: Literal["odd", "even"] | None = None
    """Only in the weeks that have such a number in the ISO calendar."""
    weeks_of_month: tuple[Literal[1, 2, 3, 4, 5, -1], ...] | None = None
    """Only on these of a month's `days`: `[1, 3]` are the first and third, and -1 is the last."""
    round: Id | None = None
    """The name of their round."""
    truck: Id | None = None
    """Their truck, in the register's own words. It need not be a truck of the scenario."""
    time_min: ClockMin | None = None
    """When the truck comes, or its shift begins."""
    later_min: tuple[ClockMin, ...] | None = None
    """When it comes again on each of those days."""
    fixed_days: tuple[Weekday, ...] | None = None
    """Planned rounds come on these weekdays, every week, and on no others."""
    required_days: tuple[Weekday, ...] | None = None
    """Planned rounds come on these weekdays, every week, and may come on others."""

    @property
    def is_on_a_round(self) -> bool:
        return bool(self.days or self.round or self.truck)

    @property
    def interval_days(self) -> float | None:
        """Return the mean time between today's emptyings, if the register shows it."""
        if not self.days:
            return self.every_days
        if self.every_days and self.every_days < 1:  # several times on each of its days
            return self.every_days * len(WEEKDAYS) / len(self.days)
        visits = len(self.days) * (1 + len(self.later_min or ()))
        if self.weeks_of_month:
            return _DAYS_A_MONTH / len(self.weeks_of_month) / visits
        return max(14 if self.week_numbers else 7, self.every_days or 0) / visits

    @property
    def has_dates(self) -> bool:
        """Tell whether the register says in which weeks they are emptied, and in which not."""
        return bool(self.week or self.week_numbers or self.weeks_of_month)

    def falls_on(self, day: date) -> bool:
        """Tell whether the register allows an emptying on a date. What it leaves open, it allows.

        A night shift belongs to the date on which it begins.
        """
        if self.days and WEEKDAYS[day.weekday()] not in self.days:
            return False
        if self.weeks_of_month:
            nth = (day.day - 1) // 7 + 1
            is_last = (day + timedelta(7)).month != day.month
            return nth in self.weeks_of_month or (is_last and LAST in self.weeks_of_month)
        if self.week_numbers:
            is_odd = day.isocalendar().week % 2 == 1
            return is_odd == (self.week_numbers == "odd")
        if self.week:
            cycle_weeks = max(self.week, round((self.every_days or 14) / 7))
            return (day - FIRST_WEEK).days // 7 % cycle_weeks == self.week - 1
        return True


_ONE_CONTAINER = Containers()


def device_key(device_id: str) -> str:
    """Return a sensor's id as it is compared: in lower case, and an EUI as its 16 digits alone."""
    key = device_id.strip().lower()
    eui = _EUI.fullmatch(key)
    return re.sub("[-: ]", "", eui[1]) if eui else key


class Device(Record):
    """A sensor that reports a bin's level by itself."""

    id: Id
    """The id under which it reports, such as its DevEUI."""
    stream: Id | None = None
    """The stream whose bin it is in. Without it, it stands for all the site's bins together."""
    empty_mm: Positive | None = None
    """The distance that it measures in an empty bin. Without it, a distance gives no level."""
    full_mm: Amount | None = None
    """The distance that it measures in a full bin. Without it, that is 0."""

    @property
    def key(self) -> str:
        return device_key(self.id)

    def fill_at(self, distance_mm: float) -> float | None:
        """Return the level that a distance stands for, if the bin's depth is known."""
        if self.empty_mm is None:
            return None
        fill = (self.empty_mm - distance_mm) / (self.empty_mm - (self.full_mm or 0))
        return min(max(fill, 0.0), MAX_FILL)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.empty_mm is not None and (self.full_mm or 0) >= self.empty_mm:
            fault = tr("must be less than the distance in an empty bin. Swap or correct them.")
            raise FieldError("full_mm", fault)
        return self


class Point(Site):
    """A site: a place where a truck stops, with one bin for each stream."""

    bin_kg: Frozen[Id, Amount] = Field(default_factory=FrozenDict)
    """By stream, the capacities that differ from the stream's own `bin_kg`. 0 means that the site
    has no bin, and no waste, of that stream.
    """
    volume: Annotated[float, Field(ge=0, le=1e6)] = 1.0
    """Its waste compared with that of a usual site."""
    service_min: Minutes | None = None
    """The time that a stop here takes, in place of the scenario's."""
    window_min: tuple[ClockMin, ClockMin] | None = None
    """The daily access window, as `[opens, closes]`. One that closes before it opens runs past
    midnight.
    """
    generated: bool = False
    """Whether its position is made up."""
    has_sensor: bool = True
    """Without a sensor, a policy learns its bins' levels only by emptying them, and they call on
    its estimate.
    """
    devices: tuple[Device, ...] | None = None
    """The sensors that report on a [live day](docs/reference/live.md)."""
    readings: tuple[Readings, ...] | None = None
    """Its logs of fill levels. They count only if the scenario has `sensors`."""
    emptyings: tuple[Emptyings, ...] | None = None
    """Its logs of collections. They count only if the scenario has `sensors`."""
    containers: Frozen[Id, Containers] | None = None
    """Its containers, by stream. A bin that is not listed is one container."""
    skills: tuple[Id, ...] | None = None
    """What a truck must have to serve it, such as `crane`."""
    kerb_side: bool | None = None
    """Whether a truck must stop with the bins on its kerb side."""
    kind: Id | None = None
    """Chooses the curve by which its waste arrives: one of `waste.kinds`, or the preset `homes`,
    `restaurants`, `market` or `offices`.
    """
    address: Name | None = None
    """Its address, for the crews' sheets."""
    notes: Name | None = None
    """Notes for the driver."""
    attributes: Frozen[Name, Name] | None = None
    """The register's other columns, by header."""

    def containers_of(self, stream: str) -> Containers:
        return (self.containers or {}).get(stream) or _ONE_CONTAINER


def lists_rounds(points: Iterable[Point]) -> bool:
    """Tell whether a register gives enough to drive today's rounds."""
    return any(bins.is_on_a_round for point in points for bins in (point.containers or {}).values())


class RegisterChoices(Record):
    """What the planner said of the list that the sites came from. The next import starts there."""

    columns: Frozen[Name, Name | None] = Field(default_factory=FrozenDict)
    """By role, the header of the column that was chosen, or null if the role is to have none."""
    meanings: Frozen[Name, Frozen[Name, Name]] = Field(default_factory=FrozenDict)
    """By header, what to read in place of some of the column's values."""


class Centre(Record):
    """A built-up centre, around which sites are made up."""

    name: Name = ""
    """What people call it."""
    lon: Lon
    """The longitude."""
    lat: Lat
    """The latitude."""
    weight: Positive = 1.0
    """Its share of the sites, relative to the other centres' weights."""


class Generator(Record):
    """Made-up sites, drawn from the seed around built-up centres."""

    count: int = Field(ge=0)
    """How many sites to make up."""
    centres: tuple[Centre, ...] = Field(min_length=1)
    """Where they cluster."""
    spread_deg: Annotated[float, Field(gt=0, le=1)] = 0.005
    """The standard deviation of a site's longitude and latitude around its centre."""
    land: tuple[tuple[tuple[Lon, Lat], ...], ...] = ()
    """Rings of `[lon, lat]` that a site must lie inside. A ring inside another is a hole. Without
    any, a site may lie anywhere.
    """
