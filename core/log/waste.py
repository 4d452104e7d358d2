"""The waste of a run, as it arrives over time.

It is kept as running totals at a few times a day, the knots, between which it arrives evenly. What
arrives in any span is then the difference of two look-ups, whatever the trucks have done.
"""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.schema import Floats, Ints


@dataclass(frozen=True, eq=False)
class Curves:
    """Kilograms so far, by [knot, point, stream], rising evenly from one knot to the next."""

    knots_min: Floats
    kg: Floats

    @cached_property
    def _knots(self) -> list[float]:
        return self.knots_min.tolist()

    def at(self, minute: float, points: int | slice | Sequence[int] | Ints = slice(None)) -> Floats:
        """Return the kilograms so far, by [point, stream], or by stream for one point."""
        knot = min(max(bisect_right(self._knots, minute) - 1, 0), len(self._knots) - 2)
        start, end = self._knots[knot : knot + 2]
        part = min(max((minute - start) / (end - start), 0.0), 1.0)
        before, after = self.kg[knot], self.kg[knot + 1]
        if isinstance(points, np.ndarray):  # several times quicker than indexing
            before, after = before.take(points, axis=0), after.take(points, axis=0)
        else:
            before, after = before[points], after[points]
        return before + part * (after - before)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Curves)
            and np.array_equal(self.knots_min, other.knots_min)
            and np.array_equal(self.kg, other.kg)
        )


@dataclass(frozen=True, eq=False)
class Waste:
    """The real waste, and what a policy may know of it beforehand."""

    initial_kg: Floats
    """By [point, stream]: what the bins hold as the run starts."""
    real: Curves
    mean: Curves
    """What is expected. It runs on for some days after the last."""
    spread: Floats
    """By [knot, point]: the variance so far of the real waste about the mean, in kg²."""

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Waste)
            and np.array_equal(self.initial_kg, other.initial_kg)
            and self.real == other.real
        )
