"""What a planner may say of the operation. Whatever is left open is assumed, and marked so."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ...core.model.geo import LonLat
from ...core.model.shifts import Shift

TruckName = Literal["rear-loader", "crane", "two-compartment", "small", "electric"]
Operation = Literal["city", "paper"]

EVERY = ""
"""Stands for all the streams that have no entry of their own."""


@dataclass(frozen=True)
class Setup:
    name: str = ""
    currency: str | None = None
    depot: LonLat | None = None
    tips: Mapping[str, LonLat] = field(default_factory=dict)
    """By stream, as are the next three."""
    trucks: Mapping[str, TruckName] = field(default_factory=dict)
    truck_counts: Mapping[str, int] = field(default_factory=dict)
    tonnes_per_week: Mapping[str, float] = field(default_factory=dict)
    shift: Shift | None = None
    wage: float | None = None
    """A crew's, for an hour."""
    operation: Operation | None = None
    """`paper` gives the waste, trucks and costs of format 1's defaults."""

    @property
    def describes_a_city(self) -> bool:
        by_stream = self.trucks or self.truck_counts or self.tonnes_per_week
        return bool(by_stream or self.shift or self.wage is not None)
