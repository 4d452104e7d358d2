"""The charts of `sensors`: what each way of working pays for the overflow that it allows."""

from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from ....core.studies.compare import Row
from ....core.studies.service import DAYS_A_YEAR, TODAY
from ....core.text import tr
from ..labels import operation_label, percent
from ..sensors import DAYS_A_WEEK, compared, name_in
from .plot import Plot

_LINES = {"today": "none", "rounds": "solid", "daily": "solid", "rule": "dashed"}


def money_against_overflow(plot: Plot) -> None:
    draw_curves(plot)
    plot.legend(2)


def draw_curves(plot: Plot) -> None:
    """Draw a curve for each operation, a dot for today, and a line where they are compared."""
    service = compared(plot.result)
    axes = plot.axes
    for index, (operation, runs) in enumerate(service.curves.items()):
        name = name_in(service, operation)
        style = plot.series(index - (service.today is not None))
        style["markersize"] = 5
        if operation == TODAY:
            style = {"color": plot.colours.ink, "marker": "o", "markersize": 9}
            if service.group.log_gaps:
                style["markerfacecolor"] = plot.colours.paper
        runs = sorted(runs, key=lambda run: run.overflow)
        overflow = [run.overflow for run in runs]
        paid = [DAYS_A_WEEK * run.paid for run in runs]
        axes.plot(overflow, paid, linestyle=_LINES[operation.kind], label=name, **style)
        for run, x, y in zip(runs, overflow, paid, strict=True):
            (dot,) = axes.plot(x, y, **style)
            plot.mark(dot, Row(service.group, run.trial))
    axes.axvline(service.level, color=plot.colours.muted, lw=1, ls=":", label=tr("Compared here"))
    axes.set_xlim(left=0)
    axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(lambda share, _: percent(share))
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    money = tr("Paid, {money} a week", money=plot.result.basis.currency)
    plot.label_axes(tr("Share of the waste that overflows"), money, grid="y")


def savings(plot: Plot) -> None:
    service = compared(plot.result)
    names = [operation_label(each.reading.operation) for each in service.investments]
    plot.axes.set_yticks(range(len(names)), names)
    plot.axes.set_ylim(len(names) - 0.4, -0.6)
    plot.axes.axvline(0, color=plot.colours.muted, linewidth=1)
    for y, investment in enumerate(service.investments):
        saved, margin = (DAYS_A_YEAR * amount for amount in investment.saving)
        (bar,) = plot.axes.barh(y, saved, 0.6, color=plot.colours.truck(0))
        plot.axes.errorbar(saved, y, xerr=margin, capsize=3, color=plot.colours.ink)
        plot.mark(bar, Row(service.group, investment.reading.trial))
    plot.axes.xaxis.set_major_locator(MaxNLocator(4))
    plot.axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    plot.label_axes(tr("Saved, {money} a year", money=plot.result.basis.currency), grid="x")
