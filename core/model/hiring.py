"""Outsourced trucks for a city that lists only its own."""

from collections.abc import Sequence

from ..text import tr
from .trucks import TruckType

HIRED = "hired"
ASSUMED_FIELDS = ("count", "capacity_kg", "fixed_cost", "cost_per_km", "cost_per_hour")
_MARGIN = 1.15
"""A contractor's price, as a multiple of what the same work costs the city."""
_HOURS_A_DAY = 8


def trucks_to_hire(own: Sequence[TruckType]) -> list[TruckType]:
    """Return a contractor's match for each type. It charges by the hour, with no fixed cost."""
    taken = {truck.id for truck in own}
    hired = []
    for truck in own:
        is_only_one = len(own) == 1 and HIRED not in taken
        hourly_cost = truck.cost_per_hour + truck.fixed_cost / _HOURS_A_DAY
        match = truck.replace(
            id=HIRED if is_only_one else f"{HIRED}-{truck.id}",
            name=tr("{truck}, outsourced", truck=tr(truck.label)),
            kind="outsourced",
            fixed_cost=0,
            owning_cost_per_day=0,
            cost_per_km=round(truck.cost_per_km * _MARGIN, 3),
            cost_per_hour=round(hourly_cost * _MARGIN, 3),
        )
        hired.append(match)
    return hired
