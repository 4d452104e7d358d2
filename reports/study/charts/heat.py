"""The grid of thresholds as a heat map: the first stream across, the others down."""

from collections.abc import Callable

from matplotlib import colormaps
from matplotlib.colors import Normalize
from matplotlib.patches import Rectangle

from ....core.studies.compare import Row, best_row, rows
from ....core.studies.statistics import Interval
from ....core.text import signed, tr
from ....maps.palette import LIGHT
from ..labels import NOTHING, percent
from .plot import FONT_POINTS, Plot

_SHADES = colormaps["YlGnBu"]
_NAME_LENGTH = 40

Figures = tuple[Interval | None, Interval | None]
"""An amount, and its change from the reference."""


def cost_a_day(plot: Plot) -> None:
    _heat_map(plot, lambda row: (row.cost, row.change.amount()), digits=0)


def cost_a_tonne(plot: Plot) -> None:
    _heat_map(plot, lambda row: (row.cost_per_tonne, row.change_per_tonne), digits=1)


def _heat_map(plot: Plot, figures: Callable[[Row], Figures], digits: int) -> None:
    group = plot.result.groups[0]
    axes = plot.axes
    cells = _grid(plot, rows(group))
    across, down = (sorted({cell[axis] for cell in cells}) for axis in (0, 1))
    amounts = [amount.mean for row in cells.values() if (amount := figures(row)[0])]
    scale = Normalize(min(amounts, default=0), max(amounts, default=0))
    best = best_row(group).trial
    for (first, other), row in cells.items():
        x, y = across.index(first), down.index(other)
        amount, change = figures(row)
        depth = 0.08 + 0.8 * float(scale(amount.mean)) if amount else 0.0
        tile = Rectangle((x - 0.48, y - 0.47), 0.96, 0.94, facecolor=_SHADES(depth))
        plot.mark(axes.add_patch(tile), row)
        axes.text(
            x,
            y,
            _cell_text(row, amount, change, digits, is_best=row.trial is best),
            color=LIGHT.paper if depth > 0.55 else LIGHT.ink,
            fontsize=FONT_POINTS - 1,
            ha="center",
            va="center",
        )
    first_name, *other_names = (tr(stream.label) for stream in plot.result.basis.streams)
    axes.set_xticks(range(len(across)), [percent(level) for level in across])
    axes.set_yticks(range(len(down)), [percent(level) if other_names else "" for level in down])
    axes.set(xlim=(-0.5, len(across) - 0.5), ylim=(-0.5, len(down) - 0.5), frame_on=False)
    plot.label_axes(_shortened(first_name), _shortened(", ".join(other_names)), grid=None)
    key = tr("★ best · ≈ no clear change from current · ! misses stops")
    axes.set_title(key, fontsize=FONT_POINTS - 1, color=plot.colours.muted)


def _grid(plot: Plot, found: list[Row]) -> dict[tuple[float, float], Row]:
    """Place the rows, but for a current setting that lies off the grid."""
    first, *others = (stream.id for stream in plot.result.basis.streams)
    tried = {row.setting.thresholds[first] for row in found if row.verdict != "reference"}
    if not others:
        return {(row.setting.thresholds[first], 0): row for row in found}
    cells = {}
    for row in found:
        across = row.setting.thresholds[first]
        down = {row.setting.thresholds[s] for s in others}
        if len(down) == 1 and {across, *down} <= tried:
            cells[across, down.pop()] = row
    return cells


def _cell_text(
    row: Row, amount: Interval | None, change: Interval | None, digits: int, *, is_best: bool
) -> str:
    top = f"{amount.mean:,.{digits}f}" if amount else NOTHING
    if row.verdict == "reference":
        bottom = tr("current")
    elif change is None:
        bottom = ""
    elif change.spans_zero:
        bottom = f"≈ {signed(change.mean, digits)}"
    else:
        bottom = signed(change.mean, digits)
    if is_best:
        top = f"★ {top}"
    if row.trial.mean("unserved") > 0:
        top = f"{top} !"
    return f"{top}\n{bottom}"


def _shortened(name: str) -> str:
    return name if len(name) <= _NAME_LENGTH else name[: _NAME_LENGTH - 1] + "…"
