"""A shift's maps: the whole of it, and where its numbers would crowd, runs of stops in detail."""

from collections.abc import Sequence

import numpy as np

from ...core.log.records import Place
from ...core.model.schema import Floats
from ...maps.palette import LIGHT
from ..crew import CrewShift, ListedStop
from . import symbols
from .basemap import draw_base_map, draw_street_names
from .chart import (
    NUMBER_MM,
    MapFrame,
    draw_arrows,
    draw_numbers,
    draw_scale,
    draw_sites,
    place_numbers,
    place_sites,
)
from .drawing import Pen, Size, joined

_MOST_MOVED = 0.25  # of the numbers, before a map counts as crowded
_JUMP = 0.6  # of the scale before


def is_crowded(shift: CrewShift, size: Size) -> bool:
    return _is_crowded(MapFrame(size, _extent(shift.calls)), shift, shift.calls)


def fits_one_detail(shift: CrewShift, size: Size) -> bool:
    """Tell whether all the numbers can be read once the drives to and from the yards are cut."""
    return not _is_crowded(_detail_chart(size, shift.calls), shift, shift.calls)


def detail_runs(shift: CrewShift, size: Size) -> list[list[ListedStop]]:
    """Split a shift's calls, in their order, into runs whose numbers all have room at `size`."""
    calls = shift.calls
    runs = []
    while ends := [i + 1 for i, call in enumerate(calls) if call.stop.number]:
        scales: list[float] = []
        for end in ends:
            chart = _detail_chart(size, calls[:end])
            if scales and _is_crowded(chart, shift, calls[:end]):
                # A stop that shrank the map by much is a better place to split than this one.
                drops = np.divide([*scales[1:], chart.mm_a_km], scales)[len(scales) // 3 :]
                if drops.min() < _JUMP:
                    del scales[len(scales) // 3 + drops.argmin() + 1 :]
                break
            scales.append(chart.mm_a_km)
        runs.append(calls[: ends[len(scales) - 1]])
        calls = calls[len(runs[-1]) :]
    return runs


def overview_map(size: Size, shift: CrewShift, numbered: Sequence[ListedStop]) -> MapFrame:
    """Draw a whole shift, with the numbers of some of its stops."""
    return _drawn(MapFrame(size, _extent(shift.calls)), shift, shift.calls, numbered)


def detail_map(size: Size, shift: CrewShift, run: Sequence[ListedStop]) -> MapFrame:
    return _drawn(_detail_chart(size, run), shift, run, run)


def _is_crowded(chart: MapFrame, shift: CrewShift, calls: Sequence[ListedStop]) -> bool:
    """Tell whether a number covers another, or too many have to leave their spot."""
    place_sites(chart, _yards(shift))
    placed = place_numbers(chart, [call.stop for call in calls])
    labels = np.reshape([label for *_, label in placed], (-1, 2))
    touching = np.linalg.norm(labels[:, None] - labels, axis=2) < NUMBER_MM - 1e-6
    moved = sum(spot.tolist() != label.tolist() for _, spot, label in placed)
    return bool(touching.sum() > len(labels)) or moved > max(_MOST_MOVED * len(placed), 4)


def _drawn(
    chart: MapFrame,
    shift: CrewShift,
    calls: Sequence[ListedStop],
    numbered: Sequence[ListedStop],
) -> MapFrame:
    colour = LIGHT.truck(shift.log.turns[shift.index])
    draw_base_map(chart, shift.log.scenario)
    draw_sites(chart, _yards(shift))
    if len(calls) < len(shift.calls):
        whole = joined(call.line for call in shift.calls)
        chart.routes.line(chart.mm(whole), Pen(colour, 0.6, opacity=0.35))
    legs = [chart.mm(call.line) for call in calls]
    chart.routes.line(np.concatenate(legs), symbols.route("own", colour))
    draw_arrows(chart, legs, colour, every_mm=22)
    spots = [call.stop.place.position for call in calls if call.stop.number]
    chart.dots.symbols(chart.mm(spots), symbols.served(colour))
    draw_numbers(chart, [call.stop for call in numbered], colour)
    told = " ".join(phrase for call in calls for phrase in call.way)
    draw_street_names(chart, shift.log.scenario, legs, told)
    draw_scale(chart)
    return chart


def _detail_chart(size: Size, run: Sequence[ListedStop]) -> MapFrame:
    return MapFrame(size, np.array([call.stop.place.position for call in run if call.stop.number]))


def _extent(calls: Sequence[ListedStop]) -> Floats:
    return np.concatenate(
        [part for call in calls for part in (call.line, [call.stop.place.position])]
    )


def _yards(shift: CrewShift) -> list[Place]:
    return list({s.place: None for s in shift.stops if s.place.kind in ("depot", "station")})
