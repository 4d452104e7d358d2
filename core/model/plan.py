"""The answer to a routing problem."""

from typing import Literal

from ..arguments import checks_arguments
from ..files import StrPath, write_text
from .schema import Id, Number, OpenRecord, load


class Route(OpenRecord):
    """What one vehicle does on one day."""

    vehicle: Id
    """The vehicle that drives it."""
    stops: tuple[Id, ...]
    """Its requests and stations in order, without the vehicle's start and end."""
    day: int = 0
    """Its day in the problem's cycle, counted from 0."""
    depart_min: Number | None = None
    """When the vehicle leaves, if that is after its `ready_min`."""
    breaks_after: tuple[int | None, ...] | None = None
    """For each of the vehicle's breaks, how many stops come before it, or null if it is not owed.
    """


class Unserved(OpenRecord):
    """A request that is on no route."""

    place: Id
    """The request's place."""
    reason: str
    """Why it is not served, and the remedy."""
    id: Id | None = None
    """The request's id, if it has one."""


class Cost(OpenRecord):
    """What a plan costs, by part."""

    first_fields = ("fixed", "distance", "volume", "waiting", "total")

    fixed: float = 0.0
    """The vehicles' `fixed_cost`, once for each route."""
    distance: float = 0.0
    """The cost of the kilometres driven."""
    volume: float = 0.0
    """The streams' `cost_per_kg` on what is collected."""
    waiting: float = 0.0
    """The cost of the time for which requests wait."""
    labour: float = 0.0
    """Wages and overtime."""
    fees: float = 0.0
    """The stations' gate fees."""
    total: float = 0.0
    """The sum of these."""


class Plan(OpenRecord):
    """A route for each vehicle and day in use, the requests left over, and the cost.

    Its attributes are the [fields of the file](docs/reference/formats.md#plan).

    >>> stops = {route.vehicle: route.stops for route in load_plan("plan.json").routes}
    """

    first_fields = ("format", "unserved", "cost")

    format: Literal["wastehawk-plan/1"] = "wastehawk-plan/1"
    """The kind of file, and its version."""
    routes: tuple[Route, ...]
    """A route for each vehicle and day in use."""
    unserved: tuple[Unserved, ...] = ()
    """The requests that are on no route."""
    cost: Cost = Cost()
    """What the plan costs."""

    def __repr__(self) -> str:
        size = f"routes {len(self.routes):,}, unserved {len(self.unserved):,}"
        return f"<Plan: {size}, cost {self.cost.total:,.2f}>"

    __str__ = __repr__


@checks_arguments
def load_plan(path: StrPath) -> Plan:
    """Read a plan file.

    >>> cost = load_plan("plan.json").cost.total
    """
    return load(Plan, path)


@checks_arguments
def save_plan(plan: Plan, path: StrPath) -> None:
    """Write a plan file. One that is there is replaced only when the new one is complete.

    >>> save_plan(load_plan("plan.json"), "copy.json")
    """
    write_text(path, plan.model_dump_json(indent=1, exclude_none=True) + "\n")
