"""Charts with a line of the page for each setting of one group."""

from typing import Any

from ....core.log.figures import COST_KINDS, COST_LABELS
from ....core.studies.catalogue import STUDIES
from ....core.studies.compare import Row, rows
from ....core.studies.result import Group
from ....core.text import tr
from ..labels import cost_parts
from .plot import Plot


def parts(plot: Plot, group: Group) -> None:
    shown = cost_parts(plot.result)
    for y, row in _lines(plot, group):
        left = 0.0
        for index, part in enumerate(shown):
            amount = row.trial.mean(part)
            (bar,) = plot.axes.barh(
                y,
                amount,
                0.6,
                left,
                color=plot.colours.truck(index),
                edgecolor=plot.colours.paper,
                linewidth=0.5,
                hatch="////" if COST_KINDS[part] == "assumed" else "",
                label=None if y else tr(COST_LABELS[part]),
            )
            plot.mark(bar, row)
            left += amount
    title = _cost_title(plot)
    if cost_parts(plot.result, "assumed"):
        title = tr("{title} (hatched: assumed penalties)", title=title)
    plot.label_axes(title, grid="x")
    if shown:
        plot.legend(3)


def changes(plot: Plot, group: Group) -> None:
    plot.axes.axvline(0, color=plot.colours.muted, linewidth=1)
    for y, row in _lines(plot, group):
        change = row.change_percent
        drawn = plot.axes.errorbar(
            change.mean, y, xerr=change.margin, capsize=3, **plot.series(0), **fill(plot, row)
        )
        plot.mark(drawn.lines[0], row)
    plot.label_axes(change_title(), grid="x")


def runs(plot: Plot, group: Group) -> None:
    for y, row in _lines(plot, group):
        costs = [outcome.cost for outcome in row.trial.outcomes]
        (dots,) = plot.axes.plot(costs, [y] * len(costs), lw=0, alpha=0.55, **plot.series(y))
        plot.axes.vlines(row.cost.mean, y - 0.25, y + 0.25, color=plot.colours.ink)
        plot.mark(dots, row)
    plot.label_axes(tr("{title} (the line is the mean)", title=_cost_title(plot)), grid="x")


def run_time(plot: Plot, group: Group) -> None:
    _means(plot, group, "run_seconds", tr("Seconds for a simulated day"))


def waits(plot: Plot, group: Group) -> None:
    _means(plot, group, "wait_p95_min", tr("Minutes within which 95% of calls are answered"))


def change_title() -> str:
    return tr("Change in cost, % (hollow: may be chance)")


def fill(plot: Plot, row: Row) -> dict[str, Any]:
    return {"markerfacecolor": plot.colours.paper} if row.verdict == "noise" else {}


def _means(plot: Plot, group: Group, figure: str, title: str) -> None:
    for y, row in _lines(plot, group):
        (bar,) = plot.axes.barh(y, row.trial.mean(figure), 0.6, color=plot.colours.truck(0))
        plot.mark(bar, row)
    plot.label_axes(title, grid="x")


def _cost_title(plot: Plot) -> str:
    money = plot.result.basis.currency
    by_day = STUDIES[plot.result.study].kind == "days"
    return tr("{money} a day", money=money) if by_day else tr("{money} a round", money=money)


def _lines(plot: Plot, group: Group) -> list[tuple[int, Row]]:
    found = rows(group)
    plot.axes.set_yticks(range(len(found)), [_line_label(plot, row) for row in found])
    plot.axes.set_ylim(len(found) - 0.4, -0.6)
    return list(enumerate(found))


def _line_label(plot: Plot, row: Row) -> str:
    label = plot.short_label(row)
    if row.group.stage == "confirm":
        label = tr("Current") if row.verdict == "reference" else tr("Found")
    if unserved := row.trial.mean("unserved"):
        return label + "\n" + tr("{count:.1f} stops missed", count=unserved)
    return label
