"""What decides which streets a truck may use, beside the signs that are saved with the roads."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..text import tr
from .schema import FieldError, Lat, Lon, Name, Record

Side = Literal["right", "left"]
Day = Annotated[int, Field(ge=1, le=10_000)]


class TruckSize(Record):
    """What decides which streets a truck fits. The defaults are a rear loader's, on two axles."""

    height_m: Annotated[float, Field(gt=0, le=6)] = 3.4
    """Its height."""
    width_m: Annotated[float, Field(gt=0, le=4)] = 2.5
    """Its width."""
    length_m: Annotated[float, Field(gt=0, le=30)] = 9
    """Its length."""
    weight_t: Annotated[float, Field(gt=0, le=100)] = 18
    """Its weight when fully laden."""


class Closure(Record):
    """The street nearest to a position is closed, from one junction to the next."""

    name: Name = ""
    """What people call the street."""
    lon: Lon
    """The longitude."""
    lat: Lat
    """The latitude."""
    days: tuple[Day, Day] | None = None
    """The first and the last day, where 1 is the first simulated day, warm-up included. Without
    them, the street is closed for good.
    """

    def holds_on(self, day: int) -> bool:
        """Tell whether it is closed `day` whole days after the first midnight."""
        return self.days is None or self.days[0] <= day + 1 <= self.days[1]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.days and self.days[0] > self.days[1]:
            raise FieldError("days", tr("the first value is above the second. Swap them."))
        return self


class Driving(Record):
    """The planner's rules of the road. They apply once a scenario has roads."""

    side: Side | None = None
    """The side that traffic keeps to. Without it, that of the first depot's country."""
    u_turns: bool = False
    """Whether a truck may turn round in mid-street."""
    turn_min: Annotated[float, Field(ge=0, le=30)] = 1.5
    """The time that turning round takes."""
    closures: tuple[Closure, ...] = Field((), max_length=200)
    """The streets that are closed."""
