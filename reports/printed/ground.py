"""The base map on paper: water, streets and the names of areas."""

from collections.abc import Callable

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from numpy.typing import ArrayLike

from ...core.model.scenario import Scenario
from ...core.model.schema import Floats
from ...core.text import tr
from ...maps.basemap import base_map
from ...maps.page import captions
from ...maps.palette import LIGHT
from .paper import Box, write

_STREET_WIDTHS_PT = 1.3, 0.8, 0.4


def draw_ground(
    axes: Axes, box: Box, mm: Callable[[ArrayLike], Floats], scenario: Scenario
) -> None:
    base = base_map(scenario)
    axes.add_patch(Rectangle(box[:2], *box[2:], color=LIGHT.land, linewidth=0, zorder=0))
    if base.water:
        water = Path.make_compound_path(*(Path(mm(ring)) for ring in base.water))
        colours = {"facecolor": LIGHT.water, "edgecolor": LIGHT.shore}
        axes.add_artist(PathPatch(water, linewidth=0.4, zorder=0.1, **colours))
    for lines, width in zip(base.streets, _STREET_WIDTHS_PT, strict=False):
        streets = LineCollection(
            list(map(mm, lines)), colors=LIGHT.street, linewidths=width, zorder=0.2
        )
        axes.add_collection(streets, autolim=False)
    for label in base.labels:
        ((x, y),) = mm((label.lon, label.lat))
        if box.left + 10 < x < box.right - 10 and box.top + 3 < y < box.bottom - 3:
            write(axes, x, y, tr(label.name), 7, color=LIGHT.muted, ha="center", zorder=0.3)


def small_print(scenario: Scenario) -> str:
    """Return what is made up or estimated, and whose data these are."""
    credits = dict.fromkeys([base_map(scenario).credit, scenario.credit])
    return " · ".join([*captions.provenance(scenario), *filter(None, credits)])
