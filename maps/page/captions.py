"""The words around a map, the same on screen and on paper."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.log.excerpt import Excerpt
from ...core.log.figures import COST_LABELS, KIND_LABELS, Summary, cost_parts
from ...core.model.amounts import assumed_streams
from ...core.model.scenario import Scenario
from ...core.model.streams import WasteStream
from ...core.text import tr


def has_assumed_waste(scenario: Scenario) -> bool:
    """Tell whether some amounts of waste go by the bins' size alone."""
    return bool(assumed_streams(scenario))


def mark_assumed(label: str, scenario: Scenario) -> str:
    """Return the label of an amount of waste, with a mark if that is only assumed."""
    return tr("{label} (assumed)", label=label) if has_assumed_waste(scenario) else label


def assumed_waste_note(scenario: Scenario, assumed: Sequence[WasteStream]) -> str:
    if len(assumed) == len(scenario.streams):
        return tr("Amounts of waste are assumed")
    return tr("Amounts are assumed for: {streams}", streams=", ".join(tr(s.label) for s in assumed))


def provenance(scenario: Scenario) -> list[str]:
    """Say what on the map is made up or estimated."""
    generated = sum(point.generated for point in scenario.points)
    generated += scenario.point_count - len(scenario.points)
    notes = [tr("Distances by road") if scenario.roads else tr("Distances are estimated")]
    if assumed := assumed_streams(scenario):
        notes.insert(0, assumed_waste_note(scenario, assumed))
    if 0 < generated < scenario.point_count:
        return [tr("Some sites' positions are made up"), *notes]
    return [tr("The sites' positions are made up"), *notes] if generated else notes


def title(excerpt: Excerpt) -> str:
    name = tr(excerpt.log.scenario.name) or tr("Route map")
    return name if excerpt.truck is None else f"{excerpt.log.trucks[excerpt.truck].name} · {name}"


def period(excerpt: Excerpt) -> str:
    return f"{excerpt.time(excerpt.from_min)} – {excerpt.time(excerpt.to_min)}"


def cost_title(excerpt: Excerpt) -> str:
    return tr("Cost in {currency}", currency=excerpt.log.scenario.currency)


class CostRow(NamedTuple):
    label: str
    amount: float
    is_sum: bool = False


def cost_rows(scenario: Scenario, summary: Summary) -> list[CostRow]:
    """Return the parts that apply, each kind followed by its sum, and the total last."""
    rows = []
    for kind, label in KIND_LABELS.items():
        if parts := cost_parts(scenario, kind):
            rows += [CostRow(tr(COST_LABELS[part]), summary.cost[part]) for part in parts]
            rows.append(CostRow(tr(label), summary.cost_by_kind[kind], is_sum=True))
    return [*rows, CostRow(tr(COST_LABELS["total"]), summary.cost["total"], is_sum=True)]


def shown_costs(excerpt: Excerpt) -> list[CostRow]:
    """Return the rows to print. One truck has no share in some parts."""
    rows = cost_rows(excerpt.log.scenario, excerpt.summary())
    return [row for row in rows[:-1] if excerpt.truck is None or row.amount] + rows[-1:]


def summary_rows(excerpt: Excerpt) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
    """Return labelled costs, the total last, and labelled figures of the service."""
    scenario, summary = excerpt.log.scenario, excerpt.summary()
    costs = [(row.label, f"{row.amount:,.2f}") for row in shown_costs(excerpt)]
    collected = tr("{kg:,.0f} kg", kg=summary.kg["collected"])
    figures = [
        (tr("Stops"), f"{summary.trucks['stops']:,}"),
        (mark_assumed(tr("Collected"), scenario), collected),
        (tr("Driven"), tr("{km:,.1f} km", km=summary.km["total"])),
    ]
    if "labour" in cost_parts(scenario):
        figures.append((tr("Crew hours"), f"{summary.trucks['crew_hours']:,.1f}"))
    if excerpt.truck is None:
        figures.append((tr("Missed stops"), f"{summary.missed_stops:,}"))
    return costs, figures
