"""The base map on paper: water, streets and their names."""

import math
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path

from ...core.model.scenario import Scenario
from ...core.model.schema import Floats
from ...core.text import tr
from ...maps.basemap import BaseMap, base_map
from ...maps.page import captions
from ...maps.palette import LIGHT
from ...maps.roads.names import straights
from ..credit import map_credit
from .chart import MapFrame
from .paper import MM_A_POINT, width_of, wrap, write
from .symbols import Style

_STREET_WIDTHS_M = 16, 10, 6  # by rank
_NAME_PT = 5.5
_NAME_SHARES = np.array([0.5, 0.35, 0.65, 0.2, 0.8])  # where along a stretch a name may stand
_ASIDE_MM = 2, -2, 3.5, -3.5
_SHORTEST_NAME_MM = 9
_MOST_STRETCHES = 600


def draw_base_map(axes: Axes, chart: MapFrame, scenario: Scenario) -> None:
    base = base_map(scenario)
    box = chart.box
    mm = chart.mm
    mm_a_km = chart.mm_a_km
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


def draw_street_names(
    axes: Axes, chart: MapFrame, scenario: Scenario, routes_mm: list[Floats], told: str = ""
) -> None:
    """Name each street once, clear of other labels and if it can be of the routes.

    Streets that are `told` of come first.
    """
    if scenario.roads is None:
        return
    import shapely

    names, ends, *_ = straights(scenario.roads)
    ends_mm = chart.mm(ends).reshape(-1, 2, 2)
    lengths_mm = np.linalg.norm(ends_mm[:, 1] - ends_mm[:, 0], axis=1)
    middles = ends_mm[:, :1] + _NAME_SHARES[:, None] * np.diff(ends_mm, axis=1)
    shown = np.flatnonzero(chart.shows(middles, 4).any(axis=1) & (lengths_mm > _SHORTEST_NAME_MM))
    routes = shapely.MultiLineString([line for line in routes_mm if len(line) > 1])
    shapely.prepare(routes)
    written: set[str] = set()
    for i in sorted(shown[:_MOST_STRETCHES], key=lambda i: names[i] not in told):
        (name,) = wrap(names[i], 50, _NAME_PT)
        ahead = np.diff(ends_mm[i], axis=0)[0] / lengths_mm[i]
        if name in written or (width_mm := width_of(name, _NAME_PT)) > 1.3 * lengths_mm[i]:
            continue
        letters = np.outer(np.linspace(-0.5, 0.5, int(width_mm / 2) + 2) * width_mm, ahead)
        aside = np.array([ahead[1], -ahead[0]])
        choices = [middle + mm * aside + letters for mm in _ASIDE_MM for middle in middles[i]]
        free = [c for c in choices if chart.shows(c, 2).all() and chart.room(c, 3).min() == 3]
        if free:
            chosen = min(free, key=lambda c: shapely.dwithin(routes, shapely.points(c), 1.3).sum())
            chart.take(chosen)
            _write_along(axes, chosen.mean(axis=0), ahead, name)
            written.add(name)


def _write_along(axes: Axes, middle: Floats, ahead: Floats, name: str) -> None:
    x, y = middle - (0, 0.36 * _NAME_PT * MM_A_POINT)  # `write` would lower it to its baseline
    turn: Style = {
        "rotation": math.degrees(math.atan2(-ahead[1], ahead[0])),
        "rotation_mode": "anchor",
    }
    style: Style = {"color": LIGHT.muted, "ha": "center", "va": "center_baseline", "zorder": 3}
    write(axes, x, y, name, _NAME_PT, **turn, **style)


def small_print(scenario: Scenario) -> str:
    """Return what is made up or estimated, and whose data these are."""
    return " · ".join(filter(None, [*captions.provenance(scenario), map_credit(scenario)]))


@lru_cache(maxsize=1)
def _street_lines(base: BaseMap) -> list[Floats]:
    """Return each rank as one line broken by gaps, which draws far quicker than its streets."""
    gap = np.full((1, 2), np.nan)
    return [
        np.concatenate([gap, *(piece for line in lines for piece in (line, gap))])
        for lines in base.streets
    ]
