"""A vector drawing, measured in millimetres from its top left corner.

Its shapes become SVG. Its labels stay text, which Typst sets like any other.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...core.model.schema import Bools, Floats, Ints
from ...maps.palette import LIGHT
from ..fonts import width_em
from .typeset import MM_AN_INCH, Content

MM_A_POINT = MM_AN_INCH / 72

_UNITS_A_MM = 50
"""Positions are written as whole numbers, each a dot at about 1,200 dots an inch."""
_BLEED_MM = 2
_GAP = np.full((1, 2), np.nan)


class Size(NamedTuple):
    width: float
    height: float


class Pen(NamedTuple):
    colour: str
    width_pt: float
    is_dashed: bool = False
    opacity: float = 1


class Symbol(NamedTuple):
    corners: tuple[tuple[float, float], ...] | None
    """Within ±1 of its middle. A disc has none."""
    size_pt: float
    fill: str
    rim: str


class Label(NamedTuple):
    """One line of text, centred on a spot."""

    x: float
    y: float
    text: str
    size_pt: float
    colour: str = LIGHT.ink
    is_bold: bool = False
    clockwise_deg: float = 0
    rim: str | None = None
    """Of a white tag under it, if it has one."""


class Layer:
    """Shapes in the order in which they are drawn, and labels over them."""

    def __init__(self, size: Size) -> None:
        self._size = size
        self._paths: list[str] = []
        self.labels: list[Label] = []

    def line(self, points: ArrayLike, pen: Pen) -> None:
        """Draw a line, which `joined` may have made of several."""
        points = np.reshape(points, (-1, 2))
        sides = self._sides(points)
        is_real = ~np.isnan(points[:, 0])
        is_drawn = is_real[:-1] & is_real[1:] & (sides[:-1] & sides[1:] == 0)
        arrives, leaves = np.append(False, is_drawn), np.append(is_drawn, False)
        if is_drawn.any():
            kept = arrives | leaves
            self._add(_steps(points[kept], ~arrives[kept]), "none", pen)

    def areas(self, rings: Iterable[Floats], fill: str, pen: Pen | None = None) -> None:
        """Fill rings. One that winds the other way is a hole."""
        self._add("".join(map(self._outline, rings)), fill, pen)

    def polygons(self, corners: ArrayLike, fill: str) -> None:
        """Fill small shapes that have equally many corners, given as (shape, corner, 2)."""
        corners = np.asarray(corners)
        if len(corners):
            begins = np.tile(np.arange(corners.shape[1]) == 0, len(corners))
            self._add(_steps(corners.reshape(-1, 2), begins), fill, None)

    def symbols(self, spots: ArrayLike, symbol: Symbol) -> None:
        spots = np.reshape(spots, (-1, 2))
        radius = symbol.size_pt * MM_A_POINT / 2
        if symbol.corners:
            first = radius * np.array(symbol.corners[0])
            sides = _units(radius * np.diff(symbol.corners, axis=0))
            shape = f"l{' '.join(map(str, sides))}z"
        else:
            first, r = np.array([-radius, 0]), round(radius * _UNITS_A_MM)
            shape = f"a{r} {r} 0 0 0 {2 * r} 0a{r} {r} 0 0 0 {-2 * r} 0z"
        starts = spots[self._sides(spots) == 0] + first
        steps = (f"M%d %d{shape}" * len(starts)) % tuple(_units(starts))
        self._add(steps, symbol.fill, Pen(symbol.rim, 0.5))

    def content(self) -> Content:
        width, height = _units(np.array(self._size))
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'stroke-linejoin="round">{"".join(self._paths)}</svg>'
        )
        return {"shapes": svg.encode() if self._paths else None, "labels": self.labels}

    def _outline(self, ring: Floats) -> str:
        """Leave out the corners of a ring that change nothing in sight."""
        sides = self._sides(ring)
        if np.bitwise_and.reduce(sides):
            return ""
        is_idle = (sides > 0) & (sides == np.roll(sides, 1)) & (sides == np.roll(sides, -1))
        corners = ring[~is_idle]
        return _steps(corners, np.arange(len(corners)) == 0) + "z"

    def _sides(self, points: Floats) -> Ints:
        """Return a bit for each edge of the drawing that a point lies beyond."""
        x, y = points.T
        right, bottom = self._size.width + _BLEED_MM, self._size.height + _BLEED_MM
        return (x < -_BLEED_MM) + 2 * (x > right) + 4 * (y < -_BLEED_MM) + 8 * (y > bottom)

    def _add(self, steps: str, fill: str, pen: Pen | None) -> None:
        stroke = ""
        if pen:
            width = pen.width_pt * MM_A_POINT * _UNITS_A_MM
            stroke = f'stroke="{pen.colour}" stroke-width="{width:.1f}" '
            stroke += f'stroke-opacity="{pen.opacity}" '
            dashes = f'stroke-dasharray="{4 * width:.1f} {2.5 * width:.1f}"'
            stroke += dashes if pen.is_dashed else 'stroke-linecap="round"'
        if steps:
            self._paths.append(f'<path d="{steps}" fill="{fill}" {stroke}/>')


class Drawing:
    """Four layers, from the bottom up."""

    def __init__(self, size: Size) -> None:
        self.size = size
        self.ground, self.routes, self.dots, self.top = (Layer(size) for _ in range(4))

    def content(self) -> Content:
        """Return what `drawing` in page.typ takes."""
        layers = [layer.content() for layer in (self.ground, self.routes, self.dots, self.top)]
        return {**self.size._asdict(), "layers": layers}


def joined(lines: Iterable[Floats]) -> Floats:
    """Return lines as one that is broken by gaps, which draws far quicker."""
    return np.concatenate([_GAP, *(piece for line in lines for piece in (line, _GAP))])


def width_of(text: str, size_pt: float) -> float:
    """Return about how many millimetres a label needs."""
    return sum(map(width_em, text)) * size_pt * MM_A_POINT


def shortened(text: str, width_mm: float, size_pt: float) -> str:
    """Return a label, with an ellipsis for what does not fit."""
    if width_of(text, size_pt) <= width_mm:
        return text
    reached = np.cumsum([width_of(letter, size_pt) for letter in "…" + text])
    return text[: (reached[1:] <= width_mm).sum()] + "…"


def _steps(points: Floats, begins: Bools) -> str:
    """Return an SVG path through points, which moves afresh to each that `begins`."""
    pattern = "".join(["M%d %d" if is_first else " %d %d" for is_first in begins.tolist()])
    return pattern % tuple(_units(points))


def _units(mm: Floats) -> list[int]:
    return np.rint(mm * _UNITS_A_MM).astype(int).ravel().tolist()
