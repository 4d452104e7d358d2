"""Runs against others on the same seeds, and what may be said of the difference.

The studies and the window both judge by this.
"""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import Literal, NamedTuple

from .runs import Outcome
from .statistics import Interval, interval, paired

Verdict = Literal[
    "reference", "serves_less", "serves_more", "same", "noise", "cheaper", "defers", "dearer"
]

_ROUNDING = 1e-9


def mean_of(outcomes: Sequence[Outcome], figure: str) -> float:
    return fmean(getattr(outcome, figure) for outcome in outcomes)


class Change(NamedTuple):
    """Outcomes beside their references, seed by seed. A `figure` is an attribute of `Outcome`."""

    outcomes: Sequence[Outcome]
    references: Sequence[Outcome]

    def level(self, figure: str = "cost") -> Interval:
        return interval(_values(self.outcomes, figure))

    def amount(self, figure: str = "cost") -> Interval:
        return paired(_values(self.outcomes, figure), _values(self.references, figure))

    def percent(self, figure: str = "cost") -> Interval | None:
        """Return the change as a share of the references' mean, unless that is zero."""
        amount, base = self.amount(figure), mean_of(self.references, figure)
        return Interval(100 * amount.mean / base, 100 * amount.margin / base) if base else None

    def has(self, figure: str) -> bool:
        """Tell whether all runs have a figure. One that collects nothing has no cost a tonne."""
        return None not in _values([*self.outcomes, *self.references], figure)

    @property
    def rank(self) -> tuple[float, float]:
        """Lower is better. Serving a request outranks any cost."""
        return mean_of(self.outcomes, "unserved"), round(self._cost_for_as_much(), 6)

    @property
    def verdict(self) -> Verdict:
        """Costs are comparable only at equal service: not collecting is always cheap.

        One seed cannot show that a change is more than noise.
        """
        if more_unserved := self.amount("unserved").mean:
            return "serves_less" if more_unserved > 0 else "serves_more"
        pairs = zip(self.outcomes, self.references, strict=True)
        if all(abs(outcome.cost - other.cost) < _ROUNDING for outcome, other in pairs):
            return "same"
        change = self.amount()
        defers = change.mean < 0 and self._cost_for_as_much() >= mean_of(self.references, "cost")
        if change.spans_zero:
            return "defers" if defers and len(self.outcomes) == 1 else "noise"
        return "dearer" if change.mean > 0 else "defers" if defers else "cheaper"

    @property
    def wins_only_on_stops(self) -> bool:
        """Tell whether it ranks first for missing fewer stops, although it costs more."""
        return self.verdict == "serves_more" and self.amount("cost").mean > 0

    def _cost_for_as_much(self) -> float:
        """Return the mean cost, scaled up if less is collected: the rest is yet to be paid for."""
        kg, reference_kg = (mean_of(runs, "collected_kg") for runs in self)
        cost = mean_of(self.outcomes, "cost")
        if kg >= reference_kg:
            return cost
        return cost * reference_kg / kg if kg else math.inf


def _values(outcomes: Sequence[Outcome], figure: str) -> list[float]:
    return [getattr(outcome, figure) for outcome in outcomes]
