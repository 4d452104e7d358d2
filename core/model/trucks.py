"""The kinds of truck in a scenario."""

import math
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
    start: tuple[Lon, Lat]
    end: tuple[Lon, Lat]


class TruckOff(Record):
    """A truck that starts no shift between two dates, both included."""

    truck: Id
    first_day: date
    last_day: date

    def covers(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.last_day < self.first_day:
            raise FieldError("last_day", tr("is before the first day. Correct one of them."))
        return self


class TruckType(Record):
    """Trucks that are alike. They are called `id`-1, `id`-2 and so on."""

    id: Annotated[Id, Field(max_length=100)]
    name: Name = ""
    kind: TruckKind
    count: int = Field(ge=0)
    points_per_truck: int | None = Field(default=None, ge=1)
    """When given, the fleet grows past `count` to one truck for this many points."""
    capacity_kg: Frozen[Id, Amount]
    most_containers: int | None = Field(default=None, ge=1, le=100)
    """Of a truck that takes containers away whole: how many it carries. A skip lorry takes 1."""
    fixed_cost: Amount
    fixed_cost_per: Literal["tour", "day"] = "tour"
    """Whether the fixed cost falls due each time that a truck leaves, or once on a day of use."""
    owning_cost_per_day: Amount = 0
    """Paid for each truck and simulated day, used or not."""
    cost_per_km: Amount
    cost_per_hour: Amount = 0
    """The crew's wage, from departure to return."""
    overtime: OvertimePay | None = None
    shifts: tuple[Shift, ...] = Field((), max_length=21)
    """Without any, these trucks work at any time."""
    skills: tuple[Id, ...] = Field((), max_length=20)
    size: TruckSize = TruckSize()
    kerb_side: bool = False
    """It lifts only on its kerb side."""
    longest_tour_min: Annotated[float, Field(gt=0, le=1440)] = 480
    longest_km: Annotated[Amount, Field(gt=0)] | None = None
    """The range of an electric truck: the most that it drives in one tour."""
    co2_kg_per_km: Amount = 1.0
    co2_kg_per_tonne_km: Amount = 0
    """Added for the waste aboard."""
    depot: Id | None = None
    """Where they start and end. Own trucks default to the first depot."""
    ends: tuple[Ends, ...] = ()
    """Starts and destinations of outsourced trucks; those not listed come from the seed."""

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def range_km(self) -> float:
        """Return `longest_km`, or infinity if it has none."""
        return self.longest_km or math.inf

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
