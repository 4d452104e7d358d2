"""One routing problem: requests, stations and vehicles at one moment."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import (
    AfterValidator,
    Discriminator,
    Field,
    Tag,
    ValidationInfo,
    field_validator,
    model_validator,
)

from ..arguments import checks_arguments
from ..files import StrPath
from ..text import tr
from .frozen import Frozen, FrozenDict
from .schema import (
    Amount,
    FieldError,
    Id,
    Lat,
    Lon,
    Number,
    OpenRecord,
    Range,
    Record,
    load,
    require_a_station_for,
    require_known,
    require_unique,
)
from .travel import Estimate, Matrices

MAX_PLACES = 17_000
MAX_VEHICLES = 5_000
MAX_STREAMS = 8
MAX_CYCLE_DAYS = 62
MAX_BREAKS = 8
MAX_VISITS = 500_000
"""Over all the patterns of all the requests."""

Day = Annotated[int, Field(ge=0)]


class Stream(OpenRecord):
    id: Id
    cost_per_kg: Amount
    wait_cost_per_min: Amount


class Place(OpenRecord):
    first_fields = ("lon", "lat")

    id: Id
    lon: Lon | None = None
    lat: Lat | None = None


class Stop(OpenRecord):
    """What requests and stations share: a place, and the times at which work there may begin."""

    place: Id
    window_min: Range | None = None
    windows_min: tuple[Range, ...] = ()
    """Replaces `window_min`."""

    @property
    def windows(self) -> list[tuple[float, float]]:
        """Return them in order. With none, any time will do."""
        return sorted(self.windows_min or ([self.window_min] if self.window_min else []))


class Station(Stop):
    accepts: tuple[Id, ...]
    unload_min: Amount
    fee_per_kg: Amount = 0.0


class Break(OpenRecord):
    window_min: Range
    """When it may begin."""
    duration_min: Amount


class Overtime(OpenRecord):
    after_min: Amount
    extra_per_min: Amount


class Vehicle(OpenRecord):
    first_fields = ("load_kg",)

    id: Id
    start: Id
    end: Id
    capacity_kg: Frozen[Id, Amount]
    load_kg: Frozen[Id, Amount] = Field(default_factory=FrozenDict)
    fixed_cost: Amount
    cost_per_km: Amount
    ready_min: Number
    due_min: Number
    leaves_by_min: Number | None = None
    """The latest departure. For a truck that is under way, it is `ready_min`."""
    cost_per_min: Amount = 0.0
    overtime: Overtime | None = None
    longest_min: Amount | None = None
    longest_km: Amount | None = None
    """Its range: the most that it drives from its start to its end."""
    most_kg: Amount | None = None
    most_stops: Annotated[int, Field(ge=0, le=10**9)] | None = None
    breaks: tuple[Break, ...] = Field((), max_length=MAX_BREAKS)
    days: tuple[Day, ...] = ()
    """Those on which it works. With none given, all."""
    skills: tuple[Id, ...] = ()
    profile: Id | None = None
    """Which of the problem's `profiles` it travels by, if not by `travel`."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.due_min < self.ready_min:
            raise FieldError("due_min", tr("is before ready_min. Make it later."))
        if self.leaves_by_min is not None and self.leaves_by_min < self.ready_min:
            raise FieldError("leaves_by_min", tr("is before ready_min. Make it later."))
        for stream, kg in self.load_kg.items():
            if kg > self.capacity_kg.get(stream, 0.0) + 1e-6:
                raise FieldError(f"load_kg.{stream}", tr("is above capacity_kg. Lower it."))
        return self


class Request(Stop):
    first_fields = ("window_min", "wait_cost_per_min")

    id: Id | None = None
    kg: Frozen[Id, Amount]
    since_min: Number
    service_min: Amount
    wait_cost_per_min: Amount | None = None
    """Replaces the sum of the rates of the streams that have waste here."""
    skills: tuple[Id, ...] = ()
    patterns: tuple[Annotated[tuple[Day, ...], Field(min_length=1)], ...] = ()
    """The sets of days on which it may be served. With none given, any one day."""
    pattern_shares: tuple[tuple[Amount, ...], ...] = ()
    """By pattern and visit, the multiple of `kg` that is collected. 1 by default."""
    pattern_charges: tuple[Amount, ...] = ()
    """What the search holds against each pattern. It is no part of a plan's cost."""

    @property
    def name(self) -> str:
        """Return what a plan calls it."""
        return self.id or self.place

    @model_validator(mode="after")
    def _check(self) -> Self:
        if any(len(set(days)) < len(days) for days in self.patterns):
            raise FieldError("patterns", tr("names a day twice. Name each once."))
        if self.pattern_shares and [*map(len, self.pattern_shares)] != [*map(len, self.patterns)]:
            raise FieldError("pattern_shares", tr("must have the shape of patterns."))
        if self.pattern_charges and len(self.pattern_charges) != len(self.patterns):
            raise FieldError("pattern_charges", tr("must hold one value for each pattern."))
        return self


def _rising(factors: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
    if any(one[0] >= other[0] for one, other in pairwise(factors)):
        raise ValueError(tr("the times must rise. Sort them, and give each once."))
    return factors


SpeedFactors = Annotated[
    tuple[tuple[Number, Annotated[float, Field(ge=0.001, le=1000)]], ...], AfterValidator(_rising)
]
"""From each time on, a minute covers so many minutes of the listed travel time."""


class _Estimate(Estimate):
    speed_factors: SpeedFactors = ()


class _Matrices(Matrices):
    speed_factors: SpeedFactors = ()


def _kind_of_travel(value: object) -> str:
    listed = isinstance(value, dict) and ("distance_km" in value or "time_min" in value)
    return "<matrices>" if listed or isinstance(value, Matrices) else "<estimate>"


class Problem(OpenRecord):
    """What a solver is given. `docs/formats.md` describes each field.

    >>> load_problem("problem.json").replace(days=2).days
    2
    """

    first_fields = ("format",)

    format: Literal["wastehawk-problem/1"] = "wastehawk-problem/1"
    streams: tuple[Stream, ...] = Field(min_length=1, max_length=MAX_STREAMS)
    places: tuple[Place, ...] = Field(max_length=MAX_PLACES)
    travel: Annotated[
        Annotated[_Estimate, Tag("<estimate>")] | Annotated[_Matrices, Tag("<matrices>")],
        Discriminator(_kind_of_travel),
    ]
    profiles: Frozen[Id, Matrices] = Field(default_factory=FrozenDict)
    """Other travel, for the vehicles that may not use every street."""
    days: int = Field(default=1, ge=1, le=MAX_CYCLE_DAYS)
    stations: tuple[Station, ...]
    vehicles: tuple[Vehicle, ...] = Field(max_length=MAX_VEHICLES)
    requests: tuple[Request, ...]

    def __repr__(self) -> str:
        size = f"requests {len(self.requests):,}, vehicles {len(self.vehicles):,}"
        return f"<Problem: {size}, stations {len(self.stations)}, days {self.days}>"

    __str__ = __repr__

    def matrices(self) -> Matrices:
        """Return travel between the places, in their order. An estimate is computed anew."""
        if isinstance(self.travel, Matrices):
            return self.travel
        return self.travel.matrices(np.array([(place.lon, place.lat) for place in self.places]))

    def wait_cost_per_min(self, request: Request) -> float:
        """Return what each minute costs that `request` waits past its `since_min`."""
        if request.wait_cost_per_min is not None:
            return request.wait_cost_per_min
        return sum(s.wait_cost_per_min for s in self.streams if request.kg.get(s.id, 0.0) > 0)

    def patterns_of(self, request: Request) -> list[dict[int, float]]:
        """Return the ways to serve `request`: for each day of one, the multiple of its `kg`."""
        patterns = request.patterns or [(day,) for day in range(self.days)]
        shares = request.pattern_shares or [[1.0] * len(days) for days in patterns]
        pairs = zip(patterns, shares, strict=True)
        return [dict(zip(days, multiples, strict=True)) for days, multiples in pairs]

    def shifts(self) -> list[tuple[Vehicle, int]]:
        """Return each vehicle with each day on which it works, day by day."""
        days = range(self.days)
        return [(v, day) for day in days for v in self.vehicles if day in (v.days or days)]

    @field_validator("vehicles", mode="before")
    @classmethod
    def _drop_foreign_profiles(cls, vehicles: Any, info: ValidationInfo) -> Any:
        """In a file without `profiles`, a vehicle's `profile` is another program's field."""
        if info.context != "file" or info.data.get("profiles") or not isinstance(vehicles, list):
            return vehicles
        return [v | {"profile": None} if isinstance(v, dict) else v for v in vehicles]

    @field_validator("travel", mode="before")
    @classmethod
    def _take_plain_travel(cls, travel: Any) -> Any:
        is_plain = isinstance(travel, Record) and type(travel) in (Estimate, Matrices)
        return dict(travel) if is_plain else travel

    @model_validator(mode="after")
    def _check_ids(self) -> Self:
        require_unique("streams.id", (stream.id for stream in self.streams))
        require_unique("places.id", (place.id for place in self.places))
        require_unique("vehicles.id", (vehicle.id for vehicle in self.vehicles))
        require_unique("stations.place", (station.place for station in self.stations))
        named_by = "requests.id" if any(r.id for r in self.requests) else "requests.place"
        require_unique(named_by, (request.name for request in self.requests))
        streams = [stream.id for stream in self.streams]
        places = {place.id for place in self.places}
        stations = {station.place for station in self.stations}
        for i, station in enumerate(self.stations):
            require_known(f"stations[{i}].place", [station.place], places, "places")
            require_known(f"stations[{i}].accepts", station.accepts, streams, "streams")
        for i, vehicle in enumerate(self.vehicles):
            require_known(f"vehicles[{i}].start", [vehicle.start], places, "places")
            require_known(f"vehicles[{i}].end", [vehicle.end], places, "places")
            require_known(f"vehicles[{i}].capacity_kg", vehicle.capacity_kg, streams, "streams")
            require_known(f"vehicles[{i}].load_kg", vehicle.load_kg, streams, "streams")
            if vehicle.profile:
                require_known(
                    f"vehicles[{i}].profile", [vehicle.profile], self.profiles, "profiles"
                )
        for i, request in enumerate(self.requests):
            require_known(f"requests[{i}].place", [request.place], places, "places")
            require_known(f"requests[{i}].kg", request.kg, streams, "streams")
            if request.name in stations:
                fault = tr("is also a station. Give the request an id of its own.")
                raise FieldError(f"requests[{i}].{'id' if request.id else 'place'}", fault)
        require_a_station_for(streams, {s for station in self.stations for s in station.accepts})
        return self

    @model_validator(mode="after")
    def _check_days(self) -> Self:
        named = [(f"vehicles[{i}].days", v.days) for i, v in enumerate(self.vehicles) if v.days]
        for i, request in enumerate(self.requests):
            named += [(f"requests[{i}].patterns", days) for days in request.patterns]
        for field, days in named:
            if max(days) >= self.days:
                fault = tr("names day {day}. Days count from 0: raise days.", day=max(days))
                raise FieldError(field, fault)
        too_many = tr("{count:,} is above the limit of {limit:,}. Use fewer.")
        visits = sum(sum(map(len, r.patterns)) or self.days for r in self.requests)
        for field, count, limit in (
            ("vehicles × days", len(self.shifts()), MAX_VEHICLES),
            ("requests × patterns × days", visits, MAX_VISITS),
        ):
            if count > limit:
                raise FieldError(field, too_many.format(count=count, limit=limit))
        return self

    @model_validator(mode="after")
    def _check_travel(self) -> Self:
        size = len(self.places)
        listed = {f"profiles.{name}": matrices for name, matrices in self.profiles.items()}
        if isinstance(self.travel, Matrices):
            listed["travel"] = self.travel
        for field, matrices in listed.items():
            for name in ("distance_km", "time_min"):
                if getattr(matrices, name).shape != (size, size):
                    fault = tr("must have a row and a column for each of {n} places.", n=size)
                    raise FieldError(f"{field}.{name}", fault)
        for i, place in enumerate(() if "travel" in listed else self.places):
            if place.lon is None or place.lat is None:
                fault = tr("is missing. Add it, or give travel as matrices.")
                raise FieldError(f"places[{i}].{'lon' if place.lon is None else 'lat'}", fault)
        return self


@checks_arguments
def load_problem(path: StrPath) -> Problem:
    """Read a `wastehawk-problem/1` file, or raise `InputError`.

    >>> first_request = load_problem("problem.json").requests[0]
    """
    return load(Problem, path)
