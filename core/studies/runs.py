"""One run of a study: what is asked for, and what comes back."""

from typing import Literal, NamedTuple

from ..model.scenario import Scenario
from ..model.schema import Amount, Record
from .setting import Setting

RunKind = Literal["days", "round"]
"""Whole days are simulated, or one peak round is solved."""


class Job(NamedTuple):
    kind: RunKind
    setting: Setting
    seed: int
    """Of the waste and the search. A round keeps the scenario's waste, so only of its search."""
    seconds: float | None = None
    """The time for a round's search, in place of the iterations that it has in a day."""

    def scenario(self, base: Scenario) -> Scenario:
        scenario = self.setting.applied_to(base)
        return scenario.replace(seed=self.seed) if self.kind == "days" else scenario


class Outcome(Record):
    """Amounts are for one day, averaged over those after the warm-up, or for the one round."""

    fixed: Amount
    distance_own: Amount
    distance_outsourced: Amount
    volume: Amount
    waiting: Amount
    overflow: Amount
    collected_kg: Amount
    overflowed_kg: Amount
    left_kg: Amount
    """In the bins at the end."""
    unserved: int
    """Requests still open at the end."""
    wait_p95_min: Amount = 0
    """Of days."""
    run_seconds: Amount
    trace: tuple[tuple[int, float], ...] = ()
    """Of a round: the best cost after so many iterations."""

    @property
    def iterations(self) -> int:
        return self.trace[-1][0] if self.trace else 0

    @property
    def cost(self) -> float:
        driving = self.fixed + self.distance_own + self.distance_outsourced
        return driving + self.volume + self.waiting + self.overflow

    @property
    def cost_per_tonne(self) -> float | None:
        return 1000 * self.cost / self.collected_kg if self.collected_kg else None
