"""One routing problem: requests, stations and vehicles at one moment."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Discriminator, Field, Tag, model_validator

from ..files import StrPath
from ..text import tr
from .schema import (
    Amount,
    FieldError,
    Id,
    Lat,
    Lon,
    Number,
    OpenRecord,
    Range,
    load,
    require_a_station_for,
    require_known,
    require_unique,
)
from .travel import Estimate, Matrices

MAX_PLACES = 17_000
MAX_VEHICLES = 5_000
MAX_STREAMS = 8


class Stream(OpenRecord):
    id: Id
    cost_per_kg: Amount
    wait_cost_per_min: Amount


class Place(OpenRecord):
    id: Id
    lon: Lon | None = None
    lat: Lat | None = None


class Station(OpenRecord):
    place: Id
    accepts: tuple[Id, ...]
    unload_min: Amount


class Vehicle(OpenRecord):
    id: Id
    start: Id
    end: Id
    capacity_kg: dict[Id, Amount]
    load_kg: dict[Id, Amount] = Field(default_factory=dict)
    fixed_cost: Amount
    cost_per_km: Amount
    ready_min: Number
    due_min: Number

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.due_min < self.ready_min:
            raise FieldError("due_min", tr("is before ready_min. Make it later."))
        for stream, kg in self.load_kg.items():
            if kg > self.capacity_kg.get(stream, 0.0) + 1e-6:
                raise FieldError(f"load_kg.{stream}", tr("is above capacity_kg. Lower it."))
        return self


class Request(OpenRecord):
    place: Id
    kg: dict[Id, Amount]
    since_min: Number
    service_min: Amount
    window_min: Range | None = None
    wait_cost_per_min: Amount | None = None
    """Replaces the sum of the rates of the streams that have waste here."""


def _kind_of_travel(value: object) -> str:
    listed = isinstance(value, dict) and ("distance_km" in value or "time_min" in value)
    return "<matrices>" if listed or isinstance(value, Matrices) else "<estimate>"


class Problem(OpenRecord):
    """What a solver is given. `docs/formats.md` describes each field."""

    format: Literal["wastehawk-problem/1"] = "wastehawk-problem/1"
    streams: tuple[Stream, ...] = Field(min_length=1, max_length=MAX_STREAMS)
    places: tuple[Place, ...] = Field(max_length=MAX_PLACES)
    travel: Annotated[
        Annotated[Estimate, Tag("<estimate>")] | Annotated[Matrices, Tag("<matrices>")],
        Discriminator(_kind_of_travel),
    ]
    stations: tuple[Station, ...]
    vehicles: tuple[Vehicle, ...] = Field(max_length=MAX_VEHICLES)
    requests: tuple[Request, ...]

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

    @model_validator(mode="after")
    def _check_ids(self) -> Self:
        require_unique("streams.id", (stream.id for stream in self.streams))
        require_unique("places.id", (place.id for place in self.places))
        require_unique("vehicles.id", (vehicle.id for vehicle in self.vehicles))
        require_unique("stations.place", (station.place for station in self.stations))
        require_unique("requests.place", (request.place for request in self.requests))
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
        for i, request in enumerate(self.requests):
            require_known(f"requests[{i}].place", [request.place], places, "places")
            require_known(f"requests[{i}].kg", request.kg, streams, "streams")
            if request.place in stations:
                fault = tr("is also a station. Give the request a place of its own.")
                raise FieldError(f"requests[{i}].place", fault)
        require_a_station_for(streams, {s for station in self.stations for s in station.accepts})
        return self

    @model_validator(mode="after")
    def _check_travel(self) -> Self:
        if isinstance(self.travel, Matrices):
            size = len(self.places)
            for name in ("distance_km", "time_min"):
                if getattr(self.travel, name).shape != (size, size):
                    fault = tr("must have a row and a column for each of {n} places.", n=size)
                    raise FieldError(f"travel.{name}", fault)
            return self
        for i, place in enumerate(self.places):
            if place.lon is None or place.lat is None:
                fault = tr("is missing. Add it, or give travel as matrices.")
                raise FieldError(f"places[{i}].{'lon' if place.lon is None else 'lat'}", fault)
        return self


def load_problem(path: StrPath) -> Problem:
    """Read a `wastehawk-problem/1` file, or raise `InputError`."""
    return load(Problem, path)
