"""Setting against setting: paired differences, and what may be said of them."""

from dataclasses import dataclass
from typing import Literal

from .result import Group, Trial
from .setting import Setting
from .statistics import Interval, interval, paired

Verdict = Literal[
    "reference", "serves_less", "serves_more", "same", "noise", "cheaper", "defers", "dearer"
]


@dataclass(frozen=True)
class Row:
    """A trial beside its group's reference. Costs a tonne are None if a run collected nothing."""

    group: Group
    trial: Trial
    cost: Interval
    change: Interval
    cost_per_tonne: Interval | None
    change_per_tonne: Interval | None

    @property
    def setting(self) -> Setting:
        return self.trial.setting

    @property
    def reference(self) -> Trial:
        return self.group.trials[self.group.reference]

    @property
    def change_percent(self) -> Interval:
        """Return the change as a share of the reference's mean cost, or zero if that is free."""
        cost = self.reference.mean("cost")
        scale = 100 / cost if cost else 0.0
        return Interval(self.change.mean * scale, self.change.margin * scale)

    @property
    def verdict(self) -> Verdict:
        """Costs are comparable only at equal service: not collecting is always cheap."""
        if self.trial is self.reference:
            return "reference"
        if more_unserved := self.trial.mean("unserved") - self.reference.mean("unserved"):
            return "serves_less" if more_unserved > 0 else "serves_more"
        if self.change.is_zero:
            return "same"
        if self.change.spans_zero:
            return "noise"
        if self.change.mean > 0:
            return "dearer"
        saves = self.trial.cost_for_as_much_as(self.reference) < self.reference.mean("cost")
        return "cheaper" if saves else "defers"


def rows(group: Group) -> list[Row]:
    return [_row(group, trial) for trial in group.trials]


def best_row(group: Group) -> Row:
    """Return the cheapest of those that serve most, or the reference if it is as good."""
    reference = group.trials[group.reference]
    return _row(group, min((reference, *group.trials), key=lambda trial: trial.rank(reference)))


def _row(group: Group, trial: Trial) -> Row:
    reference = group.trials[group.reference]
    costs, reference_costs = ([o.cost for o in t.outcomes] for t in (trial, reference))
    by_tonne, reference_by_tonne = _costs_per_tonne(trial), _costs_per_tonne(reference)
    return Row(
        group,
        trial,
        interval(costs),
        paired(costs, reference_costs),
        interval(by_tonne) if by_tonne else None,
        paired(by_tonne, reference_by_tonne) if by_tonne and reference_by_tonne else None,
    )


def _costs_per_tonne(trial: Trial) -> list[float] | None:
    costs = [o.cost_per_tonne for o in trial.outcomes if o.cost_per_tonne is not None]
    return costs if len(costs) == len(trial.outcomes) else None
