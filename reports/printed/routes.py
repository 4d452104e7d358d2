"""The routes of some trucks on their base map."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...core.log.excerpt import Excerpt
from ...core.log.records import DayLog, Truck
from ...core.model.schema import Floats
from ...core.text import tr
from ...maps.palette import LIGHT
from ..lines import TourLine, tour_lines
from ..stops import truck_stops
from . import symbols
from .basemap import draw_base_map, draw_street_names
from .chart import (
    MapFrame,
    along,
    distances_along,
    draw_arrows,
    draw_numbers,
    draw_scale,
    draw_sites,
)
from .drawing import Label, Size, Symbol, shortened, width_of

_MOST_ROUTES_WITH_ARROWS = 40
_NAME_SHARES = np.array([0.4, 0.8])  # where along a leg a truck's name may stand


def routes_map(size: Size, excerpt: Excerpt) -> MapFrame:
    """Draw an excerpt's routes. One truck's stops are numbered."""
    log = excerpt.log
    parts = excerpt.by_truck()
    lines = {truck: tour_lines(part) for truck, part in parts.items()}
    driven = [line.positions for tours in lines.values() for line in tours]
    everywhere = np.array([place.position for place in log.places])
    alone = excerpt.truck is not None and driven
    chart = MapFrame(size, np.concatenate(driven if alone else [everywhere, *driven]))
    draw_base_map(chart, log.scenario)
    draw_sites(chart, [place for place in log.places if place.kind in ("depot", "station")])
    for truck, tours in lines.items():
        _draw_tours(chart, tours, log.trucks[truck], _colour(log, truck), len(lines))
    _draw_points(chart, excerpt)
    if excerpt.truck in parts:
        draw_numbers(chart, truck_stops(parts[excerpt.truck]), _colour(log, excerpt.truck))
    draw_street_names(chart, log.scenario, [chart.mm(line) for line in driven])
    draw_scale(chart)
    return chart


def _draw_tours(
    chart: MapFrame, tours: list[TourLine], truck: Truck, colour: str, trucks: int
) -> None:
    crowded = trucks > _MOST_ROUTES_WITH_ARROWS
    pen = symbols.route(truck.type.kind, colour, 0.4 if crowded else 1.0)
    for tour in tours:
        chart.routes.line(chart.mm(tour.positions), pen)
        if not crowded:
            draw_arrows(chart, [chart.mm(path) for path in tour.paths], colour)
        if truck.type.kind == "outsourced" and not crowded:
            chart.dots.symbols(chart.mm(tour.positions[[0, -1]]), symbols.truck_end(colour))
    if tours and trucks > 1 and not crowded:
        _draw_name(chart, [chart.mm(path) for tour in tours for path in tour.paths], truck, colour)


def _draw_name(chart: MapFrame, legs_mm: list[Floats], truck: Truck, colour: str) -> None:
    """Put a truck's name on one of its long legs: colours repeat, and may be printed in grey."""
    legs = [(leg, distances_along(leg)[-1]) for leg in legs_mm]
    longest = sorted(legs, key=lambda leg: -leg[1])[:5]
    choices = np.concatenate([along(leg, mm * _NAME_SHARES)[0] for leg, mm in longest])
    name = f"{shortened(tr(truck.type.label), 20, 5)} {truck.number}"
    x, y = chart.claim(choices, room_mm=10, width_mm=width_of(name, 5))
    chart.dots.labels.append(Label(x, y, name, 5, colour, rim=colour))


def _draw_points(chart: MapFrame, excerpt: Excerpt) -> None:
    log = excerpt.log
    served = {visit.place: visit.truck for visit in excerpt.visits if visit.place < log.point_count}
    size = 1.0 if log.point_count <= 500 else 0.5
    groups: list[tuple[Sequence[int], Symbol]] = []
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
    for places, symbol in groups:
        at = chart.mm([log.places[place].position for place in places])
        chart.dots.symbols(at, symbol._replace(size_pt=symbol.size_pt * size))


def _colour(log: DayLog, truck: int) -> str:
    return LIGHT.truck(log.turns[truck])
