"""The figures that the window lists and compares, each with its name and unit."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from ...core.log.figures import COST_KINDS, COST_LABELS, KIND_LABELS, CostKind, Summary, cost_parts
from ...core.model.choices import traits_of
from ...core.model.scenario import Scenario
from ...core.text import signed, tr, translatable

Verdict = Literal["good", "bad", "muted"]


class Measure(NamedTuple):
    label: str
    of: Callable[[Summary], float]
    digits: int = 0
    tip: str = ""
    applies: Callable[[Scenario], bool] = lambda scenario: True
    is_sum: bool = False
    """It adds up other measures."""
    is_per_tonne: bool = False
    is_waste: bool = False
    """It is an amount of waste, and so no surer than the scenario's waste is."""

    def title(self, scenario: Scenario) -> str:
        return tr(self.label, currency=scenario.currency)

    def text(self, summary: Summary) -> str:
        if self.is_per_tonne and not summary.kg["collected"]:
            return "–"
        return f"{self.of(summary):,.{self.digits}f}"

    def explanation(self, scenario: Scenario) -> str:
        factors = ", ".join(
            tr("{truck} {factor:g} kg/km", truck=tr(kind.label), factor=kind.co2_kg_per_km)
            for kind in scenario.trucks
        )
        return tr(self.tip, factors=factors) if self.tip else self.title(scenario)

    def change(self, summary: Summary, reference: Summary) -> str:
        """Return the difference between the two figures as shown."""
        difference = round(self.of(summary), self.digits) - round(self.of(reference), self.digits)
        return signed(difference, self.digits) if difference else "="


_PLAIN_LABELS = {
    "fixed": translatable("Using the trucks"),
    "owning": translatable("Owning the trucks"),
    "distance_own": translatable("Own driving"),
    "distance_outsourced": translatable("Outsourced driving"),
    "labour": translatable("Wages"),
    "volume": translatable("For kg collected"),
    "waiting": translatable("For sites waiting"),
    "overflow": translatable("For overflow"),
    "co2": translatable("For CO₂"),
}
_COST_TIPS = {
    "fixed": translatable("Charged for using a truck: each tour or once a day, as its type says"),
    "owning": translatable("Paid for each truck and day, whether it is used or not"),
    "labour": translatable("Wages and overtime, from departure to return"),
    "fees": translatable("Paid at the stations for each kilogram unloaded"),
    "distance_own": translatable("Kilometres of own trucks, times their rate"),
    "distance_outsourced": translatable("Kilometres of outsourced trucks, times their rate"),
    "co2": translatable("The price that the scenario sets on each kilogram of CO₂"),
    "volume": translatable("Charged for each kilogram collected"),
    "waiting": translatable("Charged for each minute from a site's call to its collection"),
    "overflow": translatable("Charged once for each kilogram that does not fit in its bin"),
}


_KIND_TIPS = {
    "paid": translatable("Money that leaves the budget"),
    "assumed": translatable("Prices that steer the planning. Nobody is paid them."),
}


def _cost(part: str) -> Measure:
    return Measure(
        _PLAIN_LABELS.get(part) or COST_LABELS[part],
        lambda s: s.cost[part],
        tip=_COST_TIPS.get(part, ""),
        applies=lambda scenario: part in ("total", *cost_parts(scenario)),
    )


def _kind(kind: CostKind) -> Measure:
    return Measure(
        KIND_LABELS[kind],
        lambda s: s.cost_by_kind[kind],
        tip=_KIND_TIPS[kind],
        applies=lambda scenario: bool(cost_parts(scenario, kind)),
        is_sum=True,
    )


def _has_both_fleets(scenario: Scenario) -> bool:
    return {"distance_own", "distance_outsourced"} <= set(cost_parts(scenario))


def _has_calls(scenario: Scenario) -> bool:
    return traits_of(scenario.policy).uses_thresholds


def _has_crews(scenario: Scenario) -> bool:
    return any(truck.shifts or truck.cost_per_hour for truck in scenario.trucks)


def applying(measures: Iterable[Measure], *scenarios: Scenario) -> list[Measure]:
    """Return the measures that mean something in any of the scenarios."""
    return [measure for measure in measures if any(map(measure.applies, scenarios))]


TOTAL = _cost("total")._replace(label=translatable("Paid + penalties"), is_sum=True)
PARTS = tuple(
    measure
    for kind in KIND_LABELS
    for measure in (_kind(kind), *(_cost(part) for part, of in COST_KINDS.items() if of == kind))
)
FLEETS = tuple(
    measure._replace(applies=_has_both_fleets)
    for measure in (
        Measure(translatable("Own trucks"), lambda s: s.cost_by_fleet["own"]),
        Measure(translatable("Outsourced trucks"), lambda s: s.cost_by_fleet["outsourced"]),
        Measure(
            translatable("Penalties at the bins"),
            lambda s: s.cost_by_fleet["bins"],
            tip=translatable("Waiting and overflow, which belong to no truck"),
        ),
    )
)
PAID = _kind("paid")
COLLECTED = Measure(
    translatable("Collected, t"), lambda s: s.kg["collected"] / 1000, 1, is_waste=True
)
OVERFLOW = Measure(translatable("Overflow, kg"), lambda s: s.kg["overflowed"], is_waste=True)
SERVICE = (
    Measure(
        translatable("Paid per tonne, {currency}"),
        lambda s: s.cost_per_tonne["paid"] or 0.0,
        1,
        tip=translatable("Paid money for each tonne collected"),
        is_per_tonne=True,
        is_waste=True,
    ),
    Measure(
        translatable("Left in the bins, t"),
        lambda s: s.kg["left"] / 1000,
        1,
        tip=translatable("Somebody has to collect this later, and no cost here counts that"),
        is_waste=True,
    ),
    Measure(
        translatable("Calls answered"),
        lambda s: s.requests["served"],
        tip=translatable("A site calls for a truck when a bin reaches its threshold"),
        applies=_has_calls,
    ),
    Measure(
        translatable("Calls waiting"),
        lambda s: s.requests["unserved"],
        tip=translatable("Sites that have called, and have not been emptied yet"),
        applies=_has_calls,
    ),
    Measure(translatable("Average wait, min"), lambda s: s.wait_min["mean"], applies=_has_calls),
    Measure(
        translatable("Long wait, min"),
        lambda s: s.wait_min["p95"],
        tip=translatable("Only one call in twenty waits longer than this"),
        applies=_has_calls,
    ),
    Measure(translatable("Driven, km"), lambda s: s.km["total"]),
    Measure(
        translatable("Bin fill, %"),
        lambda s: 100 * s.trucks["fill_at_collection"],
        tip=translatable("How full the bins are, on average, when they are emptied"),
        applies=_has_crews,
        is_waste=True,
    ),
    Measure(
        translatable("Truck fill, %"),
        lambda s: 100 * s.trucks["utilisation"],
        tip=translatable("How full the compartments are, on average, when they are unloaded"),
    ),
    Measure(
        translatable("Crew hours"),
        lambda s: s.trucks["crew_hours"],
        1,
        tip=translatable("From departure to return, waits and breaks included"),
        applies=_has_crews,
    ),
    Measure(
        translatable("Station queues, h"),
        lambda s: s.trucks["queue_hours"],
        1,
        tip=translatable("The time that trucks wait for a bay at the stations"),
        applies=lambda scenario: any(station.bays for station in scenario.stations),
    ),
    Measure(
        translatable("Gap between crews, h"),
        lambda s: s.trucks["hours_spread"],
        1,
        tip=translatable(
            "How much longer the busiest own crew works in a day than the least busy, on average"
        ),
    ),
    Measure(
        translatable("CO₂, kg"),
        lambda s: s.trucks["co2_kg"],
        tip=translatable(
            "Kilometres times each type's factor ({factors}), and any share for the load"
        ),
    ),
)


def total_change(total: float, reference: float) -> tuple[str, Verdict]:
    """Return how a total differs from another, in money and in percent."""
    difference = round(total - reference, 2)
    if not difference:
        return tr("No change"), "muted"
    # Totals are shown whole, and a large change should be the difference of what is shown.
    money = (
        signed(difference, 2) if abs(difference) < 10 else signed(round(total) - round(reference))
    )
    text = f"{money} ({signed(100 * difference / reference, 1)}%)" if reference else money
    return (f"▼ {text}", "good") if difference < 0 else (f"▲ {text}", "bad")
