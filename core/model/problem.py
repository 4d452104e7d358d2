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
    """A kind of waste that is collected apart."""

    id: Id
    """What the other fields call it."""
    cost_per_kg: Amount
    """The cost of each kilogram that is collected."""
    wait_cost_per_min: Amount
    """The cost of each minute for which a request with this waste waits."""


class Place(OpenRecord):
    """A position at which a vehicle starts, stops or ends."""

    first_fields = ("lon", "lat")

    id: Id
    """What the other fields call it."""
    lon: Lon | None = None
    """The longitude. It is needed unless `travel` holds matrices."""
    lat: Lat | None = None
    """The latitude. It is needed unless `travel` holds matrices."""


class Stop(OpenRecord):
    """What requests and stations share: a place, and the times at which work there may begin."""

    place: Id
    """Where it is."""
    window_min: Range | None = None
    """When work there may begin, as `[opens, closes]`. A truck that is early waits."""
    windows_min: tuple[Range, ...] = ()
    """Several such windows. They replace `window_min`."""

    @property
    def windows(self) -> list[tuple[float, float]]:
        """Return them in order. With none, any time will do."""
        return sorted(self.windows_min or ([self.window_min] if self.window_min else []))


class Station(Stop):
    """A place where vehicles unload. Each stream needs a station that accepts it."""

    accepts: tuple[Id, ...]
    """The streams that it takes."""
    unload_min: Amount
    """The time that unloading takes."""
    fee_per_kg: Amount = 0.0
    """The gate fee."""


class Break(OpenRecord):
    """A crew's rest, which is taken where the truck stands.

    It is owed if the truck is out when its window closes. A break needs clock times: one that falls
    due after so many hours of work cannot be given.
    """

    window_min: Range
    """When it may begin, as `[earliest, latest]`."""
    duration_min: Amount
    """How long it lasts."""


class Overtime(OpenRecord):
    """Pay on top of the wage, for a long route."""

    after_min: Amount
    """The time from departure after which it is paid."""
    extra_per_min: Amount
    """What each further minute costs on top of the wage."""


class Vehicle(OpenRecord):
    """A truck with its crew."""

    first_fields = ("load_kg",)

    id: Id
    """What a plan calls it."""
    start: Id
    """The place where its route begins."""
    end: Id
    """The place where its route ends. It must arrive there empty."""
    capacity_kg: Frozen[Id, Amount]
    """The size of its compartments, by stream."""
    load_kg: Frozen[Id, Amount] = Field(default_factory=FrozenDict)
    """What is aboard at the start, by stream. It must have the time to unload that."""
    fixed_cost: Amount
    """The cost of each route that it drives."""
    cost_per_km: Amount
    """The cost of each kilometre."""
    ready_min: Number
    """The earliest departure."""
    due_min: Number
    """The latest arrival at its end."""
    leaves_by_min: Number | None = None
    """The latest departure. For a truck that is under way, set it to `ready_min`. Without it, the
    vehicle leaves when that is cheapest.
    """
    cost_per_min: Amount = 0.0
    """The wage, from departure to arrival."""
    overtime: Overtime | None = None
    """Pay on top of the wage."""
    longest_min: Amount | None = None
    """The longest that a route may take."""
    longest_km: Amount | None = None
    """The most that it drives from its start to its end, such as an electric truck's range."""
    most_kg: Amount | None = None
    """The most that it collects on a route, over all its loads."""
    most_stops: Annotated[int, Field(ge=0, le=10**9)] | None = None
    """The most requests that it serves on a route."""
    breaks: tuple[Break, ...] = Field((), max_length=MAX_BREAKS)
    """The crew's breaks."""
    days: tuple[Day, ...] = ()
    """The days of the cycle on which it works. Without any, it works on all."""
    skills: tuple[Id, ...] = ()
    """What it can do, such as `crane`."""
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
    """Waste that waits at a place. One vehicle takes all of it."""

    first_fields = ("window_min", "wait_cost_per_min")

    id: Id | None = None
    """What a plan calls it, which lets one place have several requests. Without it, a plan calls it
    by its place.
    """
    kg: Frozen[Id, Amount]
    """The waste to collect at each visit, by stream."""
    since_min: Number
    """The time from which its waiting is charged, which may lie ahead."""
    service_min: Amount
    """The time that the stop takes."""
    wait_cost_per_min: Amount | None = None
    """Replaces the sum of the rates of the streams that have waste here."""
    skills: tuple[Id, ...] = ()
    """What its vehicle must have."""
    patterns: tuple[Annotated[tuple[Day, ...], Field(min_length=1)], ...] = ()
    """The sets of days on which it may be served, such as `[[0, 3], [1, 4]]`. Without any, it is
    served on any one day.
    """
    pattern_shares: tuple[tuple[Amount, ...], ...] = ()
    """For each visit of each pattern, the multiple of `kg` that is collected. Without them, it is
    1.
    """
    pattern_charges: tuple[Amount, ...] = ()
    """A penalty for each pattern, which steers the search. It is no part of a plan's cost."""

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


class _Estimate(Estimate):
    speed_factors: SpeedFactors = ()
    """Traffic, as `[[from_min, factor], …]` in order of time. From each time on, a minute covers
    `factor` minutes of the usual travel time. A factor is from 0.001 to 1,000.
    """


class _Matrices(Matrices):
    speed_factors: SpeedFactors = ()
    """Traffic, as for an estimate."""


def _kind_of_travel(value: object) -> str:
    listed = isinstance(value, dict) and ("distance_km" in value or "time_min" in value)
    return "<matrices>" if listed or isinstance(value, Matrices) else "<estimate>"


class Problem(OpenRecord):
    """One routing problem: the requests, stations and vehicles that a solver is given.

    Its attributes are the [fields of the file](docs/reference/formats.md#problem).

    >>> load_problem("problem.json").days
    1
    """

    first_fields = ("format",)

    format: Literal["wastehawk-problem/1"] = "wastehawk-problem/1"
    """The kind of file, and its version."""
    streams: tuple[Stream, ...] = Field(min_length=1, max_length=MAX_STREAMS)
    """The kinds of waste."""
    places: tuple[Place, ...] = Field(max_length=MAX_PLACES)
    """Every position that the other fields name."""
    travel: Annotated[
        Annotated[_Estimate, Tag("<estimate>")] | Annotated[_Matrices, Tag("<matrices>")],
        Discriminator(_kind_of_travel),
    ]
    """Distances and times between the places: either an estimate, or matrices."""
    profiles: Frozen[Id, Matrices] = Field(default_factory=FrozenDict)
    """More matrices, by name, for the vehicles that may not use every street."""
    days: int = Field(default=1, ge=1, le=MAX_CYCLE_DAYS)
    """The length of a repeating cycle. Days count from 0, and each has its own routes."""
    stations: tuple[Station, ...]
    """Where vehicles unload."""
    vehicles: tuple[Vehicle, ...] = Field(max_length=MAX_VEHICLES)
    """The trucks that may be used."""
    requests: tuple[Request, ...]
    """What is to be collected."""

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
    """Read a problem file.

    >>> first_request = load_problem("problem.json").requests[0]
    """
    return load(Problem, path)
