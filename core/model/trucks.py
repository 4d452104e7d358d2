"""The kinds of truck in a scenario."""

import math
from collections.abc import Iterable
from datetime import date
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..text import tr
from .driving import TruckSize
from .frozen import Frozen
from .schema import Amount, FieldError, Id, Lat, Lon, Name, Record
from .shifts import OvertimePay, Shift, require_apart

TruckKind = Literal["own", "outsourced"]


class Ends(Record):
    """Where one outsourced truck starts and ends."""

    start: tuple[Lon, Lat]
    """Where it starts, as `[lon, lat]`."""
    end: tuple[Lon, Lat]
    """Where it ends, as `[lon, lat]`."""


class TruckOff(Record):
    """A truck that starts no shift between two dates, both included."""

    truck: Id
    """The truck, such as `crane-2`."""
    first_day: date
    """Its first day off."""
    last_day: date
    """Its last day off."""

    def covers(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.last_day < self.first_day:
            raise FieldError("last_day", tr("is before the first day. Correct one of them."))
        return self


class TruckType(Record):
    """Trucks that are alike."""

    id: Annotated[Id, Field(max_length=100)]
    """The trucks are called after it: those of `crane` are `crane-1`, `crane-2` and so on."""
    name: Name = ""
    """What people call them."""
    kind: TruckKind
    """Whether they are the city's own, or hired."""
    count: int = Field(ge=0)
    """How many there are."""
    points_per_truck: int | None = Field(default=None, ge=1)
    """With it, the fleet grows past `count` to one truck for this many sites."""
    capacity_kg: Frozen[Id, Amount]
    """The size of a truck's compartments, by stream."""
    most_containers: int | None = Field(default=None, ge=1, le=100)
    """For a truck that takes containers away whole: how many it carries. A skip lorry takes 1."""
    fixed_cost: Amount
    """The cost of sending a truck out."""
    fixed_cost_per: Literal["tour", "day"] = "tour"
    """Whether the fixed cost falls due each time that a truck leaves, or once on a day of use."""
    owning_cost_per_day: Amount = 0
    """Paid for each truck and simulated day, used or not."""
    cost_per_km: Amount
    """The cost of each kilometre."""
    cost_per_hour: Amount = 0
    """The crew's wage, from departure to return."""
    overtime: OvertimePay | None = None
    """Pay on top of the wage."""
    shifts: tuple[Shift, ...] = Field((), max_length=21)
    """When they work. Shifts may not overlap. Without any, these trucks work at any time."""
    skills: tuple[Id, ...] = Field((), max_length=20)
    """What they can do, such as `crane`. A truck serves only the sites whose `skills` it has."""
    size: TruckSize = TruckSize()
    """A truck's size, which counts once the scenario has roads."""
    kerb_side: bool = False
    """Whether they lift bins only on their kerb side."""
    longest_tour_min: Annotated[float, Field(gt=0, le=1440)] = 480
    """The longest that a truck may be out, from setting off to coming home."""
    longest_km: Annotated[Amount, Field(gt=0)] | None = None
    """The range of an electric truck: the most that it drives in one tour."""
    co2_kg_per_km: Amount = 1.0
    """The CO₂ that an empty truck emits."""
    co2_kg_per_tonne_km: Amount = 0
    """The CO₂ that is added for each tonne aboard."""
    depot: Id | None = None
    """The depot where they start and end. Without it, own trucks use the first."""
    ends: tuple[Ends, ...] = ()
    """Where each outsourced truck starts and ends. Those not listed are drawn from the seed."""

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def range_km(self) -> float:
        """Return `longest_km`, or infinity if it has none."""
        return self.longest_km or math.inf

    def carries(self, streams: Iterable[str]) -> bool:
        """Tell whether these trucks have a compartment for each of some streams."""
        return all(self.capacity_kg.get(stream) for stream in streams)

    def count_for(self, points: int) -> int:
        """Return how many of these trucks serve a city of `points` points."""
        return max(self.count, points // self.points_per_truck if self.points_per_truck else 0)

    def ids_for(self, points: int) -> list[str]:
        """Return what those trucks are called."""
        return [f"{self.id}-{number}" for number in range(1, self.count_for(points) + 1)]

    @model_validator(mode="after")
    def _check(self) -> Self:
        require_apart("shifts", self.shifts)
        return self
