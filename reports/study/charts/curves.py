"""Charts with a curve for each choice: over the size of the city, or over a search."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ....core.studies.compare import Row, rows
from ....core.studies.result import Group
from ....core.studies.runs import Outcome
from ....core.text import tr
from .bars import change_title, fill
from .sheet import Sheet

_SHARES_OF_SEARCH = np.linspace(0, 1, 101)
_DODGE = 0.015  # of the largest size, so that intervals do not hide one another


def cost_a_tonne_by_size(sheet: Sheet) -> None:
    _by_size(sheet, lambda row: row.cost_per_tonne.mean if row.cost_per_tonne else math.nan)
    sheet.axes.set_ylim(bottom=0)
    title = tr("{money} a tonne", money=sheet.result.basis.currency)
    sheet.label_axes(_size_title(sheet), title, grid="y")


def run_time_by_size(sheet: Sheet) -> None:
    _by_size(sheet, lambda row: row.trial.mean("run_seconds"))
    sheet.axes.set_ylim(bottom=0)
    sheet.label_axes(_size_title(sheet), tr("Seconds for a round"), grid="y")


def change_by_size(sheet: Sheet) -> None:
    _by_size(sheet, lambda row: row.change_percent.mean, with_intervals=True)
    sheet.label_axes(_size_title(sheet), change_title(), grid="y")


def convergence(sheet: Sheet, group: Group) -> None:
    """Draw the mean best cost. Timed runs differ in iterations, so each is scaled to its own."""
    for index, row in enumerate(rows(group)):
        costs = np.mean([_best_so_far(outcome) for outcome in row.trial.outcomes], axis=0)
        style, label = sheet.series(index), sheet.short_label(row)
        end = 100 if group.seconds else row.trial.mean("iterations")
        (line,) = sheet.axes.plot(
            end * _SHARES_OF_SEARCH, costs, markevery=20, markersize=5, label=label, **style
        )
        sheet.mark(line, row)
    title = tr("Best cost so far, {money}", money=sheet.result.basis.currency)
    progress = tr("Share of the iterations done, %") if group.seconds else tr("Iterations")
    sheet.label_axes(progress, title, grid="y")
    sheet.legend(len(group.trials))


def _by_size(sheet: Sheet, value: Callable[[Row], float], *, with_intervals: bool = False) -> None:
    axes, groups = sheet.axes, sheet.result.groups
    sizes = np.array([group.points for group in groups])
    choices = list(zip(*map(rows, groups), strict=False))
    for index, found in enumerate(choices):
        style = sheet.series(index)
        xs = sizes + with_intervals * (index - (len(choices) - 1) / 2) * _DODGE * sizes.max()
        label = sheet.short_label(found[0])
        axes.plot(xs, [value(row) for row in found], label=label, **style)
        for x, row in zip(xs, found, strict=True):
            margin = row.change_percent.margin if with_intervals else None
            hollow = fill(sheet, row) if with_intervals else {}
            dot = axes.errorbar(x, value(row), margin, elinewidth=1, zorder=3, **style, **hollow)
            sheet.mark(dot.lines[0], row)
            if row.trial.mean("unserved"):
                axes.annotate(
                    "!", (x, value(row)), (5, 3), textcoords="offset points", **_alarm(sheet)
                )
    axes.set_xticks(sizes)
    sheet.legend(len(choices))


def _alarm(sheet: Sheet) -> dict[str, Any]:
    return {"color": sheet.colours.unserved, "fontweight": "bold"}


def _size_title(sheet: Sheet) -> str:
    trials = (trial for group in sheet.result.groups for trial in group.trials)
    if any(trial.mean("unserved") for trial in trials):
        return tr("Points (! leaves requests unserved)")
    return tr("Points")


def _best_so_far(outcome: Outcome) -> np.ndarray:
    iterations, costs = np.array(outcome.trace or [(0, outcome.cost)]).T
    reached = iterations.searchsorted(_SHARES_OF_SEARCH * iterations[-1], side="right")
    return costs[np.maximum(reached - 1, 0)]
