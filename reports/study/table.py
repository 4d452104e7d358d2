"""The columns of a study's table."""

from ...core.studies.catalogue import STUDIES
from ...core.studies.compare import Row
from ...core.studies.result import StudyResult
from ...core.text import tr
from . import sensor_tables, tradeoff
from .labels import NOTHING, VERDICTS, Cell, cost_parts, varied, with_margin

_OWN_CELLS = {"sensors": sensor_tables.cells, "tradeoff": tradeoff.cells}


def main_cells(result: StudyResult, row: Row) -> list[Cell]:
    """Return the setting, its cost beside what it leaves unserved, and the verdict."""
    by_day, compared = STUDIES[result.study].kind == "days", row.verdict != "reference"
    setting = [Cell(each.name, each.value, "setting") for each in varied(result, row.setting)]
    if own_cells := _OWN_CELLS.get(result.study):
        return [*setting, *own_cells(result, row)]
    money = result.basis.currency
    per_tonne = row.cost_per_tonne
    return [
        *setting,
        Cell(
            tr("{money} a day", money=money) if by_day else tr("Mean {money}", money=money),
            f"{row.cost.mean:,.0f}",
        ),
        Cell(tr("Missed stops"), f"{round(row.trial.mean('unserved'), 2):g}"),
        Cell(tr("Change"), with_margin(row.change_percent, 1, "%") if compared else ""),
        Cell(tr("Verdict"), tr(VERDICTS[row.verdict]), "verdict"),
        *(_by_kind(row) if cost_parts(result, "assumed") else ()),
        Cell(
            tr("{money} a tonne", money=money), f"{per_tonne.mean:,.1f}" if per_tonne else NOTHING
        ),
        Cell(
            tr("Change in cost a tonne"), with_margin(row.change_per_tonne, 1) if compared else ""
        ),
        Cell(tr("Run time, s"), f"{row.trial.mean('run_seconds'):,.2f}"),
    ]


def all_cells(result: StudyResult, row: Row) -> list[Cell]:
    trial = row.trial
    money = result.basis.currency
    if result.study in _OWN_CELLS:
        return main_cells(result, row)
    if STUDIES[result.study].kind == "round":
        best = min(trial.outcomes, key=lambda outcome: (outcome.unserved, outcome.cost))
        return [
            *main_cells(result, row),
            Cell(tr("Best {money}", money=money), f"{best.cost:,.0f}"),
            Cell(tr("Iterations"), f"{trial.mean('iterations'):,.0f}"),
        ]
    return [
        *main_cells(result, row),
        Cell(tr("Overflow, kg a day"), f"{trial.mean('overflowed_kg'):,.0f}"),
        Cell(tr("Left in bins, kg"), f"{trial.mean('left_kg'):,.0f}"),
        Cell(tr("95% of calls answered in, min"), f"{trial.mean('wait_p95_min'):,.0f}"),
    ]


def _by_kind(row: Row) -> list[Cell]:
    paid_change = with_margin(row.change.percent("paid"), 1, "%")
    return [
        Cell(tr("Money paid"), f"{row.trial.mean('paid'):,.0f}"),
        Cell(tr("Change in money paid"), "" if row.verdict == "reference" else paid_change),
        Cell(tr("Assumed penalties"), f"{row.trial.mean('assumed'):,.0f}"),
    ]
