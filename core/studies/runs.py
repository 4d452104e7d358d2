"""One run of a study: what is asked for, and what comes back."""

from typing import Literal, NamedTuple, Self

from pydantic import Field

from ..log.figures import COST_KINDS, CostKind, Summary
from ..model.scenario import Scenario
from ..model.schema import Amount, Id, Record
from .setting import Setting

RunKind = Literal["days", "round"]
"""Whole days are simulated, or one peak round is solved."""


def seeds_from(first: int, count: int) -> tuple[int, ...]:
    """Count on from a seed, and go round past the largest."""
    return tuple((first + i) % 2**32 for i in range(count))


class RunRequest(NamedTuple):
    kind: RunKind
    setting: Setting
    seed: int
    """Of the waste and the search. A round keeps the scenario's waste, so only of its search."""
    seconds: float | None = None
    """The time for a round's search, in place of the iterations that it has in a day."""
    block_days: int | None = None
    """Asks also for the figures of each point, and of each block of so many days."""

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
    """The missed stops: those that a round left out, and calls that no truck answered."""
    wait_p95_min: Amount = 0
    """Of days."""
    run_seconds: Amount
    trace: tuple[tuple[int, float], ...] = ()
    """Of a round: the best cost after so many iterations."""
    co2: Amount = 0
    """What is charged for it."""
    owning: Amount = 0
    labour: Amount = 0
    fees: Amount = 0
    km: Amount | None = None
    crew_hours: Amount | None = None
    co2_kg: Amount | None = None
    trucks: Amount | None = None
    """The most that are out on one day."""
    fill_at_collection: Amount | None = None
    hours_spread: Amount | None = None
    trucks_by_type: dict[Id, int] = Field(default_factory=dict)
    """The most of each that set off on one day."""
    by_point: tuple[tuple[Amount, Amount], ...] = ()
    """Each point's visits and overflowed kilograms."""
    blocks: tuple["Outcome", ...] = ()
    arrived_kg: Amount | None = None

    @classmethod
    def of(cls, summary: Summary, days: int, run_seconds: float = 0) -> Self:
        return cls(
            **{part: summary.cost[part] / days for part in COST_KINDS},
            collected_kg=summary.kg["collected"] / days,
            overflowed_kg=summary.kg["overflowed"] / days,
            arrived_kg=summary.kg["generated"] / days,
            left_kg=summary.kg["left"],
            unserved=summary.missed_stops,
            wait_p95_min=summary.wait_min["p95"],
            run_seconds=run_seconds,
            km=summary.km["total"] / days,
            crew_hours=summary.trucks["crew_hours"] / days,
            co2_kg=summary.trucks["co2_kg"] / days,
            trucks=summary.trucks["most_a_day"],
            fill_at_collection=summary.trucks["fill_at_collection"],
            hours_spread=summary.trucks["hours_spread"],
        )

    @property
    def iterations(self) -> int:
        return self.trace[-1][0] if self.trace else 0

    @property
    def paid(self) -> float:
        return self._cost_of("paid")

    @property
    def assumed(self) -> float:
        return self._cost_of("assumed")

    @property
    def cost(self) -> float:
        return self.paid + self.assumed

    @property
    def cost_per_tonne(self) -> float | None:
        return 1000 * self.cost / self.collected_kg if self.collected_kg else None

    def _cost_of(self, kind: CostKind) -> float:
        return float(sum(getattr(self, part) for part, its in COST_KINDS.items() if its == kind))
