"""A printed map, and what all of them have on them."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...core.log.records import Place
from ...core.model.geo import km_per_degree
from ...core.model.schema import Bools, Floats
from ...core.text import tr
from ...maps.palette import LIGHT
from ..stops import TourStop
from . import symbols
from .drawing import Drawing, Label, Pen, Size, joined, shortened, width_of

NUMBER_MM = 4.6

_BORDER_MM = 14
_SMALLEST_SPAN_KM = 0.25
_ARROW_LEG_MM = 9
_ARROW_CORNERS = np.array([0, 2.5, -2.5])  # in radians from its heading
_MOST_ARROWS_A_LEG = 100
# Where a stop's number may stand, nearest first.
_ANGLES = np.arange(12) * math.pi / 6
_AROUND = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_NUMBER_OFFSETS_MM = np.vstack([(0, 0), 4.8 * _AROUND, 9.6 * _AROUND])
_NAME_OFFSETS_MM = np.outer([3.6, -3.6, 6.4, -6.4, 9.2], (0, 1))


class MapFrame(Drawing):
    """Fits positions into a drawing, north up, at one scale both ways, and keeps labels apart."""

    def __init__(self, size: Size, positions: Floats) -> None:
        super().__init__(size)
        low, high = positions.min(axis=0), positions.max(axis=0)
        self._centre = (low + high) / 2
        self._corner = np.array(size)
        km_a_degree = km_per_degree(self._centre[1])
        span_km = np.maximum((high - low) * km_a_degree, _SMALLEST_SPAN_KM)
        self.mm_a_km = float(min((self._corner - 2 * _BORDER_MM) / span_km))
        self._taken = np.empty((0, 2))
        self._mm_a_degree = self.mm_a_km * km_a_degree * (1, -1)

    def mm(self, positions: ArrayLike) -> Floats:
        offsets = np.asarray(positions).reshape(-1, 2) - self._centre
        return offsets * self._mm_a_degree + self._corner / 2

    def shows(self, points_mm: Floats, margin_mm: float = 0) -> Bools:
        return ((margin_mm < points_mm) & (points_mm < self._corner - margin_mm)).all(axis=-1)

    def room(self, points_mm: Floats, most_mm: float) -> Floats:
        """Return how far each point is from the labels so far."""
        across = points_mm[..., :1] - self._taken[:, 0]
        down = points_mm[..., 1:] - self._taken[:, 1]
        return np.sqrt((across * across + down * down).min(axis=-1, initial=most_mm**2))

    def take(self, points_mm: Floats) -> None:
        self._taken = np.concatenate([self._taken, points_mm])

    def claim(self, choices: Floats, *, room_mm: float, width_mm: float = 0) -> Floats:
        """Return the first position with room for a label, or else the freest, and keep it."""
        chosen = choices[self.room(choices, room_mm).argmax()]
        self.take(chosen + spread(width_mm) * (1, 0) if width_mm else chosen[None])
        return chosen


def spread(width_mm: float) -> Floats:
    """Return a column of distances from a label's middle, which cover it from end to end."""
    steps = int(width_mm / 2) + 1
    return (np.arange(steps + 1)[:, None] / steps - 0.5) * width_mm


def place_sites(chart: MapFrame, sites: Sequence[Place]) -> list[tuple[Place, Floats, str, Floats]]:
    """Return the depots and stations in sight: each with its spot, its name and the name's spot."""
    spots = chart.mm([site.position for site in sites])
    chart.take(spots)
    placed = []
    for site, spot, is_shown in zip(sites, spots, chart.shows(spots), strict=True):
        if is_shown:
            name = shortened(site.name, 40, 6)
            half_mm = width_of(name, 6) / 2
            x = min(max(spot[0], half_mm + 1), chart.size.width - half_mm - 1)
            choices = np.array([x, spot[1]]) + _NAME_OFFSETS_MM
            label = chart.claim(choices, room_mm=2.7, width_mm=2 * half_mm)
            placed.append((site, spot, name, label))
    return placed


def draw_sites(chart: MapFrame, sites: Sequence[Place]) -> None:
    for site, spot, name, (x, y) in place_sites(chart, sites):
        chart.top.symbols(spot, symbols.DEPOT if site.kind == "depot" else symbols.STATION)
        chart.dots.labels.append(Label(x, y, name, 6, rim=LIGHT.paper))


def place_numbers(chart: MapFrame, stops: Sequence[TourStop]) -> list[tuple[int, Floats, Floats]]:
    """Return each collection's number, its spot and its label's, which steps aside for others."""
    return [
        (stop.number, spot, chart.claim(spot + _NUMBER_OFFSETS_MM, room_mm=NUMBER_MM))
        for stop, spot in zip(stops, chart.mm([stop.place.position for stop in stops]), strict=True)
        if stop.number
    ]


def draw_numbers(chart: MapFrame, stops: Sequence[TourStop], colour: str) -> None:
    placed = place_numbers(chart, stops)
    leaders = joined(np.array([spot, label]) for _, spot, label in placed)
    chart.dots.line(leaders, Pen(LIGHT.ink, 0.4))
    chart.top.symbols([label for *_, label in placed], symbols.number(colour))
    for number, _, (x, y) in placed:
        size_pt = 6.5 if number < 100 else 5
        chart.top.labels.append(Label(x, y, str(number), size_pt, LIGHT.paper, is_bold=True))


def draw_arrows(
    chart: MapFrame, legs_mm: list[Floats], colour: str, every_mm: float = math.inf
) -> None:
    if not legs_mm:
        return
    line = np.concatenate(legs_mm)
    reached = distances_along(line)
    ends = np.cumsum([len(leg) for leg in legs_mm])
    distances = []
    for start, end in zip(reached[np.append(0, ends[:-1])], reached[ends - 1], strict=True):
        mm = end - start
        count = min(int(mm / every_mm), _MOST_ARROWS_A_LEG) + int(mm > _ARROW_LEG_MM)
        distances += [start + mm * (n + 0.6) / count for n in range(count)]
    tips, headings = along(line, np.array(distances))
    turns = headings[:, None] + _ARROW_CORNERS
    heads = tips[:, None] + 1.1 * np.stack([np.cos(turns), np.sin(turns)], axis=-1)
    chart.routes.polygons(heads[chart.shows(tips)], colour)


def draw_scale(chart: MapFrame) -> None:
    room_km = 30 / chart.mm_a_km
    power = 10 ** math.floor(math.log10(room_km))
    km = max(step * power for step in (1, 2, 5) if step * power <= room_km)
    left, y = 4, chart.size.height - 4
    right = left + km * chart.mm_a_km
    backing = (left - 1, y - 4), (right + 1, y - 4), (right + 1, y + 1), (left - 1, y + 1)
    chart.top.polygons([backing], LIGHT.land)
    chart.top.line([(left, y - 1), (left, y), (right, y), (right, y - 1)], Pen(LIGHT.ink, 0.7))
    text = tr("{km:g} km", km=km) if km >= 1 else tr("{metres:g} m", metres=km * 1000)
    chart.top.labels.append(Label((left + right) / 2, y - 2, text, 6.5))


def distances_along(line: Floats) -> Floats:
    """Return how far along a line each of its points lies."""
    return np.append(0, np.hypot(*np.diff(line, axis=0).T).cumsum())


def along(line: Floats, distances: Floats) -> tuple[Floats, Floats]:
    """Return the positions at some distances along a line, and its headings there."""
    reached = distances_along(line)
    dx, dy = np.diff(line, axis=0)[np.maximum(0, reached.searchsorted(distances) - 1)].T
    positions = np.column_stack([np.interp(distances, reached, axis) for axis in line.T])
    return positions, np.arctan2(dy, dx)
