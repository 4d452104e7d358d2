"""What a chart is drawn on: styled axes, and a record of which mark stands for which row."""

from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from ....core.studies.compare import Row
from ....core.studies.result import StudyResult
from ....maps.palette import Palette
from ...fonts import families_for
from ..labels import varied

FONT_POINTS = 9
_MARKERS = "osD^vP"


class Plot:
    def __init__(
        self, figure: Figure, result: StudyResult, colours: Palette, axes: Axes | None = None
    ) -> None:
        """Fill the figure, or else draw on `axes` that have their place on a page."""
        self.figure = figure
        self.result = result
        self.colours = colours
        self.marks: list[tuple[Artist, Row]] = []
        if axes is None:
            figure.set(facecolor=colours.paper, layout_engine="constrained")
            axes = figure.add_subplot()
        self.axes = axes
        axes.set(facecolor=colours.paper, axisbelow=True)
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[:].set_color(colours.rule)
        axes.tick_params(length=0, pad=5, labelsize=FONT_POINTS, labelcolor=colours.ink)
        axes.tick_params(which="minor", length=0, labelsize=0, labelleft=False)

    def mark(self, artist: Artist, row: Row) -> None:
        self.marks.append((artist, row))

    def series(self, index: int) -> dict[str, Any]:
        """Return a colour and, since colour is never the only cue, a shape."""
        return {"color": self.colours.truck(index), "marker": _MARKERS[index % len(_MARKERS)]}

    def short_label(self, row: Row) -> str:
        """Name a setting without the user's words, which can be of any length."""
        return " · ".join(each.value for each in varied(self.result, row.setting))

    def label_axes(self, x: str, y: str = "", *, grid: str | None) -> None:
        style: dict[str, Any] = {"color": self.colours.muted, "fontsize": FONT_POINTS}
        self.axes.set_xlabel(x, **style)
        self.axes.set_ylabel(y, **style)
        for name, axis in (("x", self.axes.xaxis), ("y", self.axes.yaxis)):
            if name == grid:
                axis.grid(color=self.colours.rule, linewidth=0.6)

    def legend(self, columns: int) -> None:
        self.figure.legend(
            loc="outside upper center",
            ncols=columns,
            frameon=False,
            fontsize=FONT_POINTS,
            labelcolor=self.colours.ink,
            handlelength=1.4,
            columnspacing=1.2,
        )

    def finish(self) -> None:
        """Let every text hold any script, and dollar signs that are no formula."""
        for text in self.figure.findobj(Text):
            text.set(fontfamily=[*families_for(text.get_text()), "sans-serif"], parse_math=False)
