"""The kinds of waste that are collected apart. The defaults are those of format 1."""

from typing import Annotated

from pydantic import Field

from .actions import Threshold
from .schema import Amount, FractionRange, Id, Name, Positive, Record

MAX_DENSITY_KG_PER_L = 3

Days = Annotated[float, Field(gt=0, le=366)]


class WasteStream(Record):
    """A kind of waste that is collected apart."""

    id: Id
    """What the other fields call it."""
    name: Name = ""
    """What people call it."""
    threshold: Threshold = 0.8
    """The fill at which a bin calls for a truck."""
    bin_kg: Positive
    """The capacity of a bin, at the sites that give none of their own."""
    share: FractionRange | None = None
    """The range from which this stream's share of a site's waste is drawn. Streams without one
    split the rest.
    """
    cost_per_kg: Amount
    """The assumed charge for each kilogram that is collected."""
    wait_cost_per_min: Amount
    """The assumed penalty for each minute that a call waits."""
    overflow_cost_per_kg: Amount
    """The assumed penalty for each kilogram that does not fit its bin."""
    density_kg_per_l: Annotated[float, Field(gt=0, le=MAX_DENSITY_KG_PER_L)] | None = None
    """The density at which its containers' litres were turned into `bin_kg`."""
    every_days: Days = 7
    """The days between emptyings, where the register gives none. With `waste.by_size`, it sets how
    fast a bin fills.
    """
    tonnes_per_week: Amount | None = None
    """With `waste.by_size`, the waste of all its bins. Without it, that follows from their size and
    how often they are emptied.
    """
    longest_gap_days: Annotated[int, Field(ge=1, le=366)] | None = None
    """The longest that planned rounds may leave a bin unemptied."""

    @property
    def label(self) -> str:
        return self.name or self.id


STREAMS = (
    WasteStream(
        id="kitchen",
        name="Kitchen waste",
        bin_kg=120,
        share=(0.3, 0.5),
        cost_per_kg=0.004,
        wait_cost_per_min=0.04,
        overflow_cost_per_kg=0.4,
    ),
    WasteStream(
        id="other",
        name="Other waste",
        bin_kg=180,
        cost_per_kg=0.002,
        wait_cost_per_min=0.02,
        overflow_cost_per_kg=0.2,
    ),
)
