"""The charts of each study. The report and the window draw the same ones."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from matplotlib.figure import Figure

from ....core.studies.result import StudyResult
from ....core.text import tr
from ....maps.palette import Palette
from ..labels import group_label
from . import bars, curves, heat
from .front import front
from .plot import Plot


class Chart(NamedTuple):
    title: str
    draw: Callable[[Plot], None]

    def drawn_on(self, figure: Figure, result: StudyResult, colours: Palette) -> Plot:
        plot = Plot(figure, result, colours)
        self.draw(plot)
        plot.finish()
        return plot


def charts(result: StudyResult) -> list[Chart]:
    group = result.groups[-1]
    changes = Chart(
        tr("Change in cost, with its margin of error"), partial(bars.changes, group=group)
    )
    parts = Chart(tr("Cost by part"), partial(bars.parts, group=group))
    match result.study:
        case "recommend":
            return [parts, Chart(tr("Cost of each new run"), partial(bars.runs, group=group))]
        case "sensors":
            return [parts, Chart(tr("Overflow"), partial(bars.overflow, group=group))]
        case "tradeoff":
            return [
                Chart(
                    tr("Cost and fairness"), partial(front, across="hours_spread", shaded="co2_kg")
                ),
                Chart(tr("Cost and CO₂"), partial(front, across="co2_kg", shaded="hours_spread")),
            ]
        case "peaks":
            return [
                Chart(
                    f"{changes.title} · {group_label(result, group)}",
                    partial(bars.changes, group=group),
                )
                for group in result.groups
            ]
        case "thresholds":
            return [
                Chart(tr("Cost a day"), heat.cost_a_day),
                Chart(tr("Cost a tonne"), heat.cost_a_tonne),
            ]
        case "interval":
            return [
                parts,
                changes,
                Chart(tr("Waiting"), partial(bars.waits, group=group)),
                Chart(tr("Run time"), partial(bars.run_time, group=group)),
            ]
        case "fleets" | "strategies":
            return [
                Chart(tr("Cost a tonne"), curves.cost_a_tonne_by_size),
                Chart(changes.title, curves.change_by_size),
            ]
        case "algorithms":
            return [
                Chart(f"{title} · {group_label(result, group)}", partial(draw, group=group))
                for group in result.groups
                for title, draw in (
                    (tr("Convergence"), curves.convergence),
                    (tr("Cost of each run"), bars.runs),
                )
            ]
        case "scale":
            return [
                Chart(tr("Run time"), curves.run_time_by_size),
                Chart(tr("Cost a tonne"), curves.cost_a_tonne_by_size),
            ]
