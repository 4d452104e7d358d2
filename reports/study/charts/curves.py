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
from .plot import Plot

_SHARES_OF_SEARCH = np.linspace(0, 1, 101)
_DODGE = 0.015  # of the largest size, so that intervals do not hide one another


def cost_a_tonne_by_size(plot: Plot) -> None:
    _by_size(plot, lambda row: row.cost_per_tonne.mean if row.cost_per_tonne else math.nan)
    plot.axes.set_ylim(bottom=0)
    title = tr("{money} a tonne", money=plot.result.basis.currency)
    plot.label_axes(_size_title(plot), title, grid="y")


def run_time_by_size(plot: Plot) -> None:
    _by_size(plot, lambda row: row.trial.mean("run_seconds"))
    plot.axes.set_ylim(bottom=0)
    plot.label_axes(_size_title(plot), tr("Seconds for a round"), grid="y")


def change_by_size(plot: Plot) -> None:
    _by_size(plot, lambda row: row.change_percent.mean, with_intervals=True)
    plot.label_axes(_size_title(plot), change_title(), grid="y")


def convergence(plot: Plot, group: Group) -> None:
    """Draw the mean best cost. Timed runs differ in iterations, so each is scaled to its own."""
    for index, row in enumerate(rows(group)):
        costs = np.mean([_best_so_far(outcome) for outcome in row.trial.outcomes], axis=0)
        style = plot.series(index)
        label = plot.short_label(row)
        end = 100 if group.seconds else row.trial.mean("iterations")
        (line,) = plot.axes.plot(
            end * _SHARES_OF_SEARCH, costs, markevery=20, markersize=5, label=label, **style
        )
        plot.mark(line, row)
    title = tr("Best cost so far, {money}", money=plot.result.basis.currency)
    progress = tr("Share of the iterations done, %") if group.seconds else tr("Iterations")
    plot.label_axes(progress, title, grid="y")
    plot.legend(len(group.trials))


def _by_size(plot: Plot, value: Callable[[Row], float], *, with_intervals: bool = False) -> None:
    axes = plot.axes
    groups = plot.result.groups
    sizes = np.array([group.points for group in groups])
    choices = list(zip(*map(rows, groups), strict=False))
    for index, found in enumerate(choices):
        style = plot.series(index)
        xs = sizes + with_intervals * (index - (len(choices) - 1) / 2) * _DODGE * sizes.max()
        label = plot.short_label(found[0])
        axes.plot(xs, [value(row) for row in found], label=label, **style)
        for x, row in zip(xs, found, strict=True):
            margin = row.change_percent.margin if with_intervals else None
            hollow = fill(plot, row) if with_intervals else {}
            dot = axes.errorbar(x, value(row), margin, elinewidth=1, zorder=3, **style, **hollow)
            plot.mark(dot.lines[0], row)
            if row.trial.mean("unserved"):
                axes.annotate(
                    "!", (x, value(row)), (5, 3), textcoords="offset points", **_alarm(plot)
                )
    axes.set_xticks(sizes)
    plot.legend(len(choices))


def _alarm(plot: Plot) -> dict[str, Any]:
    return {"color": plot.colours.unserved, "fontweight": "bold"}


def _size_title(plot: Plot) -> str:
    trials = (trial for group in plot.result.groups for trial in group.trials)
    if any(trial.mean("unserved") for trial in trials):
        return tr("Sites (! misses stops)")
    return tr("Sites")


def _best_so_far(outcome: Outcome) -> np.ndarray:
    iterations, costs = np.array(outcome.trace or [(0, outcome.cost)]).T
    reached = iterations.searchsorted(_SHARES_OF_SEARCH * iterations[-1], side="right")
    return costs[np.maximum(reached - 1, 0)]
