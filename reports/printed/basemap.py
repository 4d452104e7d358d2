"""The base map on paper: water, streets and their names."""

import math
from functools import lru_cache

import numpy as np

from ...core.model.scenario import Scenario
from ...core.model.schema import Floats
from ...core.text import tr
from ...maps.basemap import BaseMap, base_map
from ...maps.page import captions
from ...maps.palette import LIGHT
from ...maps.roads.names import straights
from ..credit import map_credit
from .chart import MapFrame, spread
from .drawing import MM_A_POINT, Label, Pen, joined, shortened, width_of

_STREET_WIDTHS_M = 16, 10, 6  # by rank
_NAME_PT = 5.5
_NAME_SHARES = np.array([0.5, 0.35, 0.65, 0.2, 0.8])  # where along a stretch a name may stand
_ASIDE_MM = np.array([2, -2, 3.5, -3.5])
_CLEAR_MM = 3
_SHORTEST_NAME_MM = 9
_MOST_STRETCHES = 600


def draw_base_map(chart: MapFrame, scenario: Scenario) -> None:
    base = base_map(scenario)
    ground = chart.ground
    width, height = chart.size
    ground.polygons([[(0, 0), (width, 0), (width, height), (0, height)]], LIGHT.land)
    ground.areas(map(chart.mm, base.water), LIGHT.water, Pen(LIGHT.shore, 0.4))
    for line, metres in zip(_street_lines(base), _STREET_WIDTHS_M, strict=True):
        true_pt = metres / 1000 * chart.mm_a_km / MM_A_POINT
        ground.line(chart.mm(line), Pen(LIGHT.street, min(max(true_pt, metres / 16), metres / 3)))
    spots = chart.mm([(area.lon, area.lat) for area in base.labels])
    for area, (x, y) in zip(base.labels, spots, strict=True):
        if 10 < x < width - 10 and 3 < y < height - 3:
            ground.labels.append(Label(x, y, tr(area.name), 7, LIGHT.muted))


def draw_street_names(
    chart: MapFrame, scenario: Scenario, routes_mm: list[Floats], told: str = ""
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
        name = shortened(names[i], 50, _NAME_PT)
        if name in written or (width_mm := width_of(name, _NAME_PT)) > 1.3 * lengths_mm[i]:
            continue
        dx, dy = (ends_mm[i, 1] - ends_mm[i, 0]) / lengths_mm[i]
        spots = (middles[i] + _ASIDE_MM[:, None, None] * (dy, -dx)).reshape(-1, 1, 2)
        choices = spots + spread(width_mm) * (dx, dy)
        is_free = chart.shows(choices, 2) & (chart.room(choices, _CLEAR_MM) == _CLEAR_MM)
        free = choices[is_free.all(axis=1)]
        if len(free):
            chosen = free[shapely.dwithin(routes, shapely.points(free), 1.3).sum(axis=1).argmin()]
            chart.take(chosen)
            x, y = chosen.mean(axis=0)
            turn_deg = math.degrees(math.atan2(dy, dx))
            label = Label(x, y, name, _NAME_PT, LIGHT.muted, clockwise_deg=turn_deg)
            chart.routes.labels.append(label)
            written.add(name)


def small_print(scenario: Scenario) -> str:
    """Return what is made up or estimated, and whose data these are."""
    return " · ".join(filter(None, [*captions.provenance(scenario), map_credit(scenario)]))


@lru_cache(maxsize=1)
def _street_lines(base: BaseMap) -> list[Floats]:
    return [joined(lines) for lines in base.streets]
