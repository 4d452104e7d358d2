"""The routes of some trucks on their base map, within a box of a page."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...core.log.excerpt import Excerpt
from ...core.log.records import DayLog, Truck
from ...core.model.schema import Floats
from ...core.text import tr
from ...maps.palette import LIGHT
from ..lines import TourLine, tour_lines
from ..stops import truck_stops
from . import symbols
from .basemap import draw_base_map, draw_street_names
from .chart import MapFrame, along, draw_arrows, draw_frame, draw_numbers, draw_sites, length
from .paper import Box, Paper, width_of, wrap, write

_MOST_ROUTES_WITH_ARROWS = 40


def draw_routes(paper: Paper, box: Box, excerpt: Excerpt) -> None:
    """Draw an excerpt's routes. One truck's stops are numbered."""
    log = excerpt.log
    parts = excerpt.by_truck()
    lines = {truck: tour_lines(part) for truck, part in parts.items()}
    driven = [line.positions for tours in lines.values() for line in tours]
    everywhere = np.array([place.position for place in log.places])
    alone = excerpt.truck is not None and driven
    chart = MapFrame(box, np.concatenate(driven if alone else [everywhere, *driven]))
    axes = paper.window(box)
    draw_base_map(axes, chart, log.scenario)
    draw_sites(axes, chart, [place for place in log.places if place.kind in ("depot", "station")])
    for truck, tours in lines.items():
        _draw_tours(axes, chart, tours, log.trucks[truck], _colour(log, truck), len(lines))
    _draw_points(axes, chart, excerpt)
    if excerpt.truck in parts:
        draw_numbers(axes, chart, truck_stops(parts[excerpt.truck]), _colour(log, excerpt.truck))
    draw_street_names(axes, chart, log.scenario, [chart.mm(line) for line in driven])
    draw_frame(paper, chart)


def _draw_tours(
    axes: Axes, chart: MapFrame, tours: list[TourLine], truck: Truck, colour: str, trucks: int
) -> None:
    crowded = trucks > _MOST_ROUTES_WITH_ARROWS
    style = symbols.route(truck.type.kind, colour, 0.4 if crowded else 1.0)
    for tour in tours:
        axes.plot(*chart.mm(tour.positions).T, **style)
        if not crowded:
            draw_arrows(axes, [chart.mm(path) for path in tour.paths], colour)
        if truck.type.kind == "outsourced" and not crowded:
            axes.plot(*chart.mm(tour.positions[[0, -1]]).T, **symbols.truck_end(colour))
    if tours and trucks > 1 and not crowded:
        _draw_name(
            axes, chart, [chart.mm(path) for tour in tours for path in tour.paths], truck, colour
        )


def _draw_name(
    axes: Axes, chart: MapFrame, legs_mm: list[Floats], truck: Truck, colour: str
) -> None:
    """Put a truck's name on one of its long legs: colours repeat, and may be printed in grey."""
    longest = sorted(legs_mm, key=length, reverse=True)[:5]
    choices = np.array([along(leg, share)[0] for leg in longest for share in (0.4, 0.8)])
    name = f"{wrap(tr(truck.type.label), 20, 5)[0]} {truck.number}"
    x, y = chart.claim(choices, room_mm=10, width_mm=width_of(name, 5))
    tag = {"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": colour, "lw": 0.5}
    write(axes, x, y, name, 5, color=colour, ha="center", bbox=tag, zorder=6)


def _draw_points(axes: Axes, chart: MapFrame, excerpt: Excerpt) -> None:
    log = excerpt.log
    served = {visit.place: visit.truck for visit in excerpt.visits if visit.place < log.point_count}
    size = 1.0 if log.point_count <= 500 else 0.5
    groups: list[tuple[Sequence[int], dict[str, Any]]] = []
    if excerpt.truck is None:
        groups.append(
            ([i for i, p in enumerate(log.places) if p.kind == "point"], symbols.UNVISITED)
        )
    by_colour = defaultdict(list)
    for place, truck in served.items():
        by_colour[_colour(log, truck)].append(place)
    groups += [(places, symbols.served(colour)) for colour, places in by_colour.items()]
    unserved = [request.place for request in excerpt.unserved() if not request.is_awaiting]
    groups.append((unserved, symbols.UNSERVED))
    for places, style in groups:
        at = chart.mm([log.places[place].position for place in places])
        axes.plot(*at.T, **style | {"markersize": style["markersize"] * size})


def _colour(log: DayLog, truck: int) -> str:
    return LIGHT.truck(log.turns[truck])
