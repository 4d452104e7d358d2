"""The charts of each study. The report and the window draw the same ones."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from matplotlib.figure import Figure

from ....core.studies.result import StudyResult
from ....core.text import tr
from ....maps.palette import Palette
from ..labels import group_label
from . import bars, curves, heat, service
from .front import front
from .plot import Plot


class StudyChart(NamedTuple):
    title: str
    draw: Callable[[Plot], None]

    def drawn_on(self, figure: Figure, result: StudyResult, colours: Palette) -> Plot:
        plot = Plot(figure, result, colours)
        self.draw(plot)
        plot.finish()
        return plot


def charts(result: StudyResult) -> list[StudyChart]:
    group = result.groups[-1]
    changes = StudyChart(
        tr("Change in cost, with its margin of error"), partial(bars.changes, group=group)
    )
    parts = StudyChart(tr("Cost by part"), partial(bars.parts, group=group))
    match result.study:
        case "recommend":
            return [parts, StudyChart(tr("Cost of each new run"), partial(bars.runs, group=group))]
        case "sensors":
            return [
                StudyChart(tr("Money against overflow"), service.money_against_overflow),
                StudyChart(tr("What sensors save"), service.savings),
            ]
        case "tradeoff":
            return [
                StudyChart(
                    tr("Cost and fairness"), partial(front, across="hours_spread", shaded="co2_kg")
                ),
                StudyChart(
                    tr("Cost and CO₂"), partial(front, across="co2_kg", shaded="hours_spread")
                ),
            ]
        case "peaks":
            return [
                StudyChart(
                    f"{changes.title} · {group_label(result, group)}",
                    partial(bars.changes, group=group),
                )
                for group in result.groups
            ]
        case "thresholds":
            return [
                StudyChart(tr("Cost a day"), heat.cost_a_day),
                StudyChart(tr("Cost a tonne"), heat.cost_a_tonne),
            ]
        case "interval":
            return [
                parts,
                changes,
                StudyChart(tr("Waiting"), partial(bars.waits, group=group)),
                StudyChart(tr("Run time"), partial(bars.run_time, group=group)),
            ]
        case "fleets" | "strategies":
            return [
                StudyChart(tr("Cost a tonne"), curves.cost_a_tonne_by_size),
                StudyChart(changes.title, curves.change_by_size),
            ]
        case "algorithms":
            return [
                StudyChart(f"{title} · {group_label(result, group)}", partial(draw, group=group))
                for group in result.groups
                for title, draw in (
                    (tr("Convergence"), curves.convergence),
                    (tr("Cost of each run"), bars.runs),
                )
            ]
        case "scale":
            return [
                StudyChart(tr("Run time"), curves.run_time_by_size),
                StudyChart(tr("Cost a tonne"), curves.cost_a_tonne_by_size),
            ]
