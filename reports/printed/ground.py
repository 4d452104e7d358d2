"""The base map on paper: water, streets and the names of areas."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from numpy.typing import ArrayLike

from ...core.model.scenario import Scenario
from ...core.model.schema import Floats
from ...core.text import tr
from ...maps.basemap import BaseMap, base_map
from ...maps.page import captions
from ...maps.palette import LIGHT
from .paper import MM_A_POINT, Box, write

_STREET_WIDTHS_M = 16, 10, 6  # by rank


def draw_ground(
    axes: Axes, box: Box, scenario: Scenario, mm: Callable[[ArrayLike], Floats], mm_a_km: float
) -> None:
    base = base_map(scenario)
    axes.add_patch(Rectangle(box[:2], *box[2:], color=LIGHT.land, linewidth=0, zorder=0))
    if base.water:
        water = Path.make_compound_path(*(Path(mm(ring)) for ring in base.water))
        colours = {"facecolor": LIGHT.water, "edgecolor": LIGHT.shore}
        axes.add_artist(PathPatch(water, linewidth=0.4, zorder=0.1, **colours))
    for line, metres in zip(_street_lines(base), _STREET_WIDTHS_M, strict=True):
        width_pt = np.clip(metres / 1000 * mm_a_km / MM_A_POINT, metres / 16, metres / 3)
        axes.plot(*mm(line).T, color=LIGHT.street, linewidth=width_pt, zorder=0.2)
    for label in base.labels:
        ((x, y),) = mm((label.lon, label.lat))
        if box.left + 10 < x < box.right - 10 and box.top + 3 < y < box.bottom - 3:
            write(axes, x, y, tr(label.name), 7, color=LIGHT.muted, ha="center", zorder=0.3)


def small_print(scenario: Scenario) -> str:
    """Return what is made up or estimated, and whose data these are."""
    credits = dict.fromkeys([base_map(scenario).credit, scenario.credit])
    return " · ".join([*captions.provenance(scenario), *filter(None, credits)])


@lru_cache(maxsize=1)
def _street_lines(base: BaseMap) -> list[Floats]:
    """Return each rank as one line broken by gaps, which draws far quicker than its streets."""
    gap = np.full((1, 2), np.nan)
    return [
        np.concatenate([gap, *(piece for line in lines for piece in (line, gap))])
        for lines in base.streets
    ]
