"""95% intervals from a few seeds."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple

_ROUNDING = 1e-9


class Interval(NamedTuple):
    mean: float
    margin: float
    """Half the width."""

    @property
    def low(self) -> float:
        return self.mean - self.margin

    @property
    def high(self) -> float:
        return self.mean + self.margin

    @property
    def is_zero(self) -> bool:
        return abs(self.mean) + self.margin < _ROUNDING

    @property
    def spans_zero(self) -> bool:
        return self.low <= 0 <= self.high


def interval(values: Sequence[float]) -> Interval:
    """Return Student's 95% interval for the mean of two or more independent values."""
    from scipy.special import stdtrit

    count = len(values)
    standard_error = stdev(values) / math.sqrt(count)
    return Interval(fmean(values), float(stdtrit(count - 1, 0.975)) * standard_error)


def paired(values: Sequence[float], references: Sequence[float]) -> Interval:
    """Return the interval for the mean of the differences, seed by seed."""
    return interval([value - other for value, other in zip(values, references, strict=True)])
