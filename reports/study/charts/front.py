"""Paid cost against a second objective, with the third as the shade of each unbeaten setting."""

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from ....core.studies.compare import rows
from ....core.studies.tradeoff import unbeaten
from ....core.text import tr, translatable
from .plot import FONT_POINTS, Plot

_TITLES = {
    "hours_spread": translatable("Gap between crews' days, h"),
    "co2_kg": translatable("CO₂, kg"),
}


def front(plot: Plot, across: str, shaded: str) -> None:
    group = plot.result.groups[0]
    axes = plot.axes
    colours = plot.colours
    best = unbeaten(group)
    named = set()
    amounts = [trial.mean(shaded) for trial in group.trials]
    shades = ScalarMappable(Normalize(min(amounts), max(amounts)), "YlGnBu")
    for row in sorted(rows(group), key=lambda row: row in best):
        if row.verdict == "reference":
            name = tr("Current")
            marker = "s"
        elif row in best:
            name = tr("Best trade-off")
            marker = "o"
        else:
            name = tr("Another is better")
            marker = "x"
        (dot,) = axes.plot(
            row.trial.mean(across),
            row.trial.mean("paid"),
            lw=0,
            marker=marker,
            markersize=5 if marker == "x" else 8,
            markeredgecolor=colours.muted if marker == "x" else colours.ink,
            markerfacecolor=shades.to_rgba(np.array([row.trial.mean(shaded)]))[0],
            label=None if name in named else name,
        )
        named.add(name)
        plot.mark(dot, row)
    key = plot.figure.colorbar(shades, ax=axes, aspect=25)
    key.set_label(tr(_TITLES[shaded]), color=colours.muted, fontsize=FONT_POINTS)
    key.ax.tick_params(length=0, labelsize=FONT_POINTS, labelcolor=colours.ink)
    paid = tr("Money paid, {money} a day", money=plot.result.basis.currency)
    plot.label_axes(tr(_TITLES[across]), paid, grid="y")
    plot.legend(3)
