"""A map within a box of a page, and what all printed maps draw on it."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from ...core.log.records import Place
from ...core.model.geo import km_per_degree
from ...core.model.schema import Bools, Floats
from ...core.text import tr
from ...maps.palette import LIGHT
from ..stops import TourStop
from . import symbols
from .paper import Box, Paper, width_of, wrap, write

NUMBER_MM = 4.6

_BORDER_MM = 14
_SMALLEST_SPAN_KM = 0.25
_ARROW_LEG_MM = 9
# Where a stop's number may stand, nearest first.
_ANGLES = np.arange(12) * math.pi / 6
_AROUND = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_NUMBER_OFFSETS_MM = np.vstack([(0, 0), 4.8 * _AROUND, 9.6 * _AROUND])


class MapFrame:
    """Fits positions into a box, north up, at one scale both ways, and keeps labels apart."""

    def __init__(self, box: Box, positions: Floats) -> None:
        self.box = box
        low, high = positions.min(axis=0), positions.max(axis=0)
        self._centre = (low + high) / 2
        km_a_degree = km_per_degree(self._centre[1])
        span_km = np.maximum((high - low) * km_a_degree, _SMALLEST_SPAN_KM)
        self.mm_a_km = float(min((np.array(box[2:]) - 2 * _BORDER_MM) / span_km))
        self._taken = np.empty((0, 2))
        self._mm_a_degree = self.mm_a_km * km_a_degree * (1, -1)

    def mm(self, positions: ArrayLike) -> Floats:
        middle = self.box.left + self.box.width / 2, self.box.top + self.box.height / 2
        return (np.reshape(positions, (-1, 2)) - self._centre) * self._mm_a_degree + middle

    def shows(self, points_mm: Floats, margin_mm: float = 0) -> Bools:
        low, high = np.array([self.box[:2], (self.box.right, self.box.bottom)])
        return ((low + margin_mm < points_mm) & (points_mm < high - margin_mm)).all(axis=-1)

    def room(self, points_mm: Floats, most_mm: float) -> Floats:
        """Return how far each point is from the labels so far."""
        return np.linalg.norm(points_mm[:, None] - self._taken, axis=2).min(axis=1, initial=most_mm)

    def take(self, points_mm: Floats) -> None:
        self._taken = np.vstack([self._taken, points_mm])

    def claim(self, choices: Floats, *, room_mm: float, width_mm: float = 0) -> Floats:
        """Return the first position with room for a label, or else the freest, and keep it."""
        chosen = choices[self.room(choices, room_mm).argmax()]
        across = np.linspace(-width_mm / 2, width_mm / 2, int(width_mm / 2) + 1)
        self.take(chosen + np.outer(across, (1, 0)))
        return chosen


def place_sites(chart: MapFrame, sites: Sequence[Place]) -> list[tuple[Place, Floats, str, Floats]]:
    """Return the depots and stations in sight: each with its spot, its name and the name's spot."""
    spots = chart.mm([site.position for site in sites])
    chart.take(spots)
    placed = []
    for site, spot in zip(sites, spots, strict=True):
        if chart.shows(spot):
            (name,) = wrap(site.name, 40, 6)
            half_mm = width_of(name, 6) / 2
            box = chart.box
            x = np.clip(spot[0], box.left + half_mm + 1, box.right - half_mm - 1)
            choices = np.array([(x, spot[1] + down) for down in (3.6, -3.6, 6.4, -6.4, 9.2)])
            label = chart.claim(choices, room_mm=2.7, width_mm=2 * half_mm)
            placed.append((site, spot, name, label))
    return placed


def draw_sites(axes: Axes, chart: MapFrame, sites: Sequence[Place]) -> None:
    halo = {"boxstyle": "round,pad=0.15", "facecolor": "white", "alpha": 0.8, "linewidth": 0}
    for site, spot, name, (x, y) in place_sites(chart, sites):
        axes.plot(*spot, **(symbols.DEPOT if site.kind == "depot" else symbols.STATION))
        write(axes, x, y, name, 6, ha="center", bbox=halo, zorder=7, clip_on=True)


def place_numbers(chart: MapFrame, stops: Sequence[TourStop]) -> list[tuple[int, Floats, Floats]]:
    """Return each collection's number, its spot and its label's, which steps aside for others."""
    return [
        (stop.number, spot, chart.claim(spot + _NUMBER_OFFSETS_MM, room_mm=NUMBER_MM))
        for stop, spot in zip(stops, chart.mm([stop.place.position for stop in stops]), strict=True)
        if stop.number
    ]


def draw_numbers(axes: Axes, chart: MapFrame, stops: Sequence[TourStop], colour: str) -> None:
    placed = place_numbers(chart, stops)
    leaders = [(spot, label) for _, spot, label in placed]
    axes.add_collection(LineCollection(leaders, colors=LIGHT.ink, linewidths=0.4, zorder=4), False)
    axes.plot(*np.reshape([label for *_, label in placed], (-1, 2)).T, **symbols.number(colour))
    for number, _, (x, y) in placed:
        style = {"color": "white", "ha": "center", "zorder": 9}
        write(axes, x, y, str(number), 6.5 if number < 100 else 5, bold=True, **style)


def draw_arrows(axes: Axes, legs_mm: list[Floats], colour: str, every_mm: float = math.inf) -> None:
    heads = []
    for leg in legs_mm:
        count = min(int(length(leg) / every_mm), 100) + (length(leg) > _ARROW_LEG_MM)
        for tip, heading in (along(leg, (n + 0.6) / count) for n in range(count)):
            turns = heading + np.array([0, 2.5, -2.5])
            heads.append(tip + 1.1 * np.column_stack([np.cos(turns), np.sin(turns)]))
    axes.add_collection(PolyCollection(heads, facecolors=colour, linewidths=0, zorder=2), False)


def draw_frame(paper: Paper, chart: MapFrame) -> None:
    """Draw the border and the scale."""
    frame = Rectangle(chart.box[:2], *chart.box[2:], fill=False, ec=LIGHT.rule, linewidth=0.6)
    paper.axes.add_patch(frame)
    room_km = 30 / chart.mm_a_km
    power = 10 ** math.floor(math.log10(room_km))
    km = max(step * power for step in (1, 2, 5) if step * power <= room_km)
    left, y = chart.box.left + 4, chart.box.bottom - 4
    right = left + km * chart.mm_a_km
    paper.axes.add_patch(Rectangle((left - 1, y - 4), right - left + 2, 5, lw=0, color=LIGHT.land))
    paper.axes.plot([left, left, right, right], [y - 1, y, y, y - 1], color=LIGHT.ink, lw=0.7)
    label = tr("{km:g} km", km=km) if km >= 1 else tr("{metres:g} m", metres=km * 1000)
    paper.text((left + right) / 2, y - 2, label, 6.5, ha="center")


def length(line: Floats) -> float:
    return float(np.linalg.norm(np.diff(line, axis=0), axis=1).sum())


def along(line: Floats, share: float) -> tuple[Floats, float]:
    """Return the position at a share of a line's length, and its heading there."""
    steps = np.diff(line, axis=0)
    reached = np.append(0, np.linalg.norm(steps, axis=1).cumsum())
    distance = share * reached[-1]
    dx, dy = steps[max(0, reached.searchsorted(distance) - 1)]
    return np.array([np.interp(distance, reached, axis) for axis in line.T]), math.atan2(dy, dx)
