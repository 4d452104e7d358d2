"""The answer to a routing problem."""

from typing import Literal

from ..arguments import checks_arguments
from ..files import StrPath, write_text
from .schema import Id, Number, OpenRecord, load


class Route(OpenRecord):
    vehicle: Id
    stops: tuple[Id, ...]
    """Requests and stations, without the vehicle's start and end."""
    day: int = 0
    depart_min: Number | None = None
    """The vehicle's `ready_min` by default."""
    breaks_after: tuple[int | None, ...] | None = None
    """For each of the vehicle's breaks, how many stops come before it. None if it is not owed."""


class Unserved(OpenRecord):
    place: Id
    reason: str
    id: Id | None = None


class Cost(OpenRecord):
    first_fields = ("fixed", "distance", "volume", "waiting", "total")

    fixed: float = 0.0
    distance: float = 0.0
    volume: float = 0.0
    waiting: float = 0.0
    labour: float = 0.0
    fees: float = 0.0
    total: float = 0.0


class Plan(OpenRecord):
    """A route for each vehicle and day in use, the requests left over, and the cost.

    >>> stops = {route.vehicle: route.stops for route in load_plan("plan.json").routes}
    """

    first_fields = ("format", "unserved", "cost")

    format: Literal["wastehawk-plan/1"] = "wastehawk-plan/1"
    routes: tuple[Route, ...]
    unserved: tuple[Unserved, ...] = ()
    cost: Cost = Cost()

    def __repr__(self) -> str:
        size = f"routes {len(self.routes):,}, unserved {len(self.unserved):,}"
        return f"<Plan: {size}, cost {self.cost.total:,.2f}>"

    __str__ = __repr__


@checks_arguments
def load_plan(path: StrPath) -> Plan:
    """Read a `wastehawk-plan/1` file, or raise `InputError`.

    >>> cost = load_plan("plan.json").cost.total
    """
    return load(Plan, path)


@checks_arguments
def save_plan(plan: Plan, path: StrPath) -> None:
    """Write a plan atomically.

    >>> save_plan(load_plan("plan.json"), "copy.json")
    """
    write_text(path, plan.model_dump_json(indent=1, exclude_none=True) + "\n")
