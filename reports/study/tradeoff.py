"""Cost, fairness and CO₂, in words and columns."""

from ...core.studies.compare import Row
from ...core.studies.result import StudyResult
from ...core.studies.tradeoff import unbeaten
from ...core.text import tr
from .labels import Cell, setting_label, with_margin


def answers(result: StudyResult) -> list[tuple[str, str, Row]]:
    """Return the best setting by each objective, among those that nothing beats."""
    best = unbeaten(result.groups[0])
    headings = {"hours_spread": tr("Fairest"), "co2_kg": tr("Least CO₂"), "paid": tr("Cheapest")}
    found = {figure: min(best, key=lambda row: row.trial.mean(figure)) for figure in headings}
    return [
        (headings[figure], _sentence(result, row, figure), row) for figure, row in found.items()
    ]


def cells(result: StudyResult, row: Row) -> list[Cell]:
    def pair(title: str, figure: str, digits: int = 0) -> list[Cell]:
        change = "" if row.verdict == "reference" else _percent(row, figure)
        return [Cell(title, f"{row.trial.mean(figure):,.{digits}f}"), Cell(tr("Change"), change)]

    return [
        *pair(tr("Money paid, {money} a day", money=result.basis.currency), "paid"),
        *pair(tr("Gap between crews' days, h"), "hours_spread", 2),
        *pair(tr("CO₂, kg"), "co2_kg"),
        Cell(tr("Best trade-off"), "★" if row in unbeaten(row.group) else "", "verdict"),
        Cell(tr("Assumed penalties"), f"{row.trial.mean('assumed'):,.0f}"),
        Cell(tr("Missed stops"), f"{round(row.trial.mean('unserved'), 2):g}"),
    ]


def note() -> str:
    return tr(
        "A setting is a best trade-off if no other is better in money paid, fairness or CO₂ and "
        "worse in none, on average. Close ones may differ only by chance. The gap between crews' "
        "days is the longest day minus the shortest, among your own crews that went out."
    )


def _sentence(result: StudyResult, row: Row, figure: str) -> str:
    if row.verdict == "reference":
        return tr("Nothing did better than {setting}.", setting=setting_label(result, row.setting))
    text = tr(
        "{setting}. The gap between crews' days changes by {spread}, CO₂ by {co2} and the money "
        "paid by {paid}.",
        setting=setting_label(result, row.setting),
        spread=_percent(row, "hours_spread"),
        co2=_percent(row, "co2_kg"),
        paid=_percent(row, "paid"),
    )
    is_noise = row.change.amount(figure).spans_zero
    return f"{text} {tr('Its lead may be chance.')}" if is_noise else text


def _percent(row: Row, figure: str) -> str:
    return with_margin(row.change.percent(figure), 1, "%")
