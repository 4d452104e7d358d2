"""When waste arrives at a point, and how much."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from ..text import tr
from .curves import SITE_KINDS, Curve, SpecialDay, presets
from .frozen import Frozen, FrozenDict
from .schema import Amount, FieldError, FractionRange, Id, Range, Record
from .sites import ClockMin


class Peak(Record):
    """A rush of waste. Its amount is random, and arrives evenly. A peak round follows it."""

    start_min: ClockMin
    """When it begins."""
    end_min: ClockMin
    """When it ends."""
    mean_kg: Amount
    """The mean of a usual site's waste in the peak, over all streams."""
    sd_kg: Amount
    """The standard deviation of that amount, which is normally distributed."""


class BySize(Record):
    """Each bin's waste follows its capacity and how often it is emptied."""

    fill_at_emptying: Annotated[float, Field(gt=0, le=1.5)] = 0.7
    """The share of its capacity that a bin gains between two emptyings."""
    daily_variation: Annotated[float, Field(ge=0, le=10)] = 0.4
    """The standard deviation of a day's waste, as a share of its mean."""


class WasteProfile(Record):
    """The day of a usual site."""

    start_min: ClockMin = 420
    """When waste begins to arrive each day. The run begins then on its first day."""
    end_min: ClockMin = 1260
    """When waste stops arriving each day."""
    peaks: tuple[Peak, ...] = (
        Peak(start_min=420, end_min=540, mean_kg=123, sd_kg=70),
        Peak(start_min=1140, end_min=1260, mean_kg=166, sd_kg=48),
    )
    """The rushes of waste, in order and within the day."""
    off_peak_kg_per_hour: Range = (0, 20)
    """The range from which a site's waste is drawn for each hour outside the peaks."""
    initial_fill: FractionRange = (0, 0.7)
    """The range from which each bin's fill is drawn at the start of the run."""
    real_factor: Annotated[float, Field(ge=0, le=100)] = 1.0
    """Scales the real waste, without telling the policies."""
    by_size: BySize | None = None
    """Makes waste follow the size of the bins. The amounts above then only share it out over the
    hours.
    """
    curve: Curve | None = None
    """When waste arrives, at every site without a curve of its own. It replaces the timing above,
    but not the amounts.
    """
    kinds: Frozen[Id, Curve] = Field(default_factory=FrozenDict, max_length=50)
    """A curve for each `kind` of site. `homes`, `restaurants`, `market` and `offices` have assumed
    presets.
    """
    special_days: tuple[SpecialDay, ...] = Field((), max_length=400)
    """Days with more or less waste than usual."""

    def curve_of(self, kind: str | None) -> Curve | None:
        """Return a kind of site's own curve, or else its preset, or else that of all sites."""
        if kind in self.kinds:
            return self.kinds[kind]
        return presets()[kind] if kind in SITE_KINDS else self.curve

    @property
    def rounds_min(self) -> tuple[float, ...]:
        """Return the times of day of the peak rounds."""
        return tuple(peak.end_min for peak in self.peaks)

    def is_off_peak(self, clock_min: float) -> bool:
        """Tell whether a request raised at this time of day is a dynamic one."""
        in_peak = any(peak.start_min <= clock_min <= peak.end_min for peak in self.peaks)
        return self.start_min <= clock_min <= self.end_min and not in_peak

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.end_min <= self.start_min:
            raise FieldError("end_min", tr("is not after start_min. Make it later."))
        edges = [time for peak in self.peaks for time in (peak.start_min, peak.end_min)]
        in_order = all(a <= b for a, b in pairwise([self.start_min, *edges, self.end_min]))
        if not in_order or any(peak.start_min == peak.end_min for peak in self.peaks):
            fault = tr("must each have a length, follow one another and lie within the day.")
            raise FieldError("peaks", fault)
        return self
