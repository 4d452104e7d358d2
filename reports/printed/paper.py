"""A page to draw on, measured in millimetres from its top left corner."""

import re
import unicodedata
from functools import cache
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.textpath import text_to_path

from ...maps.palette import LIGHT
from ..fonts import MISSING, families_for, unprintable

MM_AN_INCH = 25.4
MM_A_POINT = MM_AN_INCH / 72
MARGIN_MM = 12
LINE_HEIGHT = 1.3
NO_BREAK = "\xa0"

_WORDS = re.compile(r"[!-\u2e7f]+ ?|.")  # in a script without spaces, each character is one
_SPACES = re.compile(r"(?:[\x00-\x1f\x7f-\x9f]|[^\S\xa0])+")


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height


PORTRAIT = Box(0, 0, 210, 297)
LANDSCAPE = Box(0, 0, 297, 210)


def within_margins(page: Box) -> Box:
    return Box(MARGIN_MM, MARGIN_MM, page.width - 2 * MARGIN_MM, page.height - 2 * MARGIN_MM)


class Paper:
    """It changes none of matplotlib's global settings, so any thread may draw on one."""

    def __init__(self, page: Box) -> None:
        self._size = width, height = page[2:]
        self.figure = Figure(figsize=(width / MM_AN_INCH, height / MM_AN_INCH), facecolor="white")
        self.axes = self.window(page)
        self.axes.set_zorder(1)

    def window(self, box: Box) -> Axes:
        """Return axes that measure as the page does, lie under it, and clip to `box`."""
        width, height = self._size
        rect = box.left / width, 1 - box.bottom / height, box.width / width, box.height / height
        axes = self.figure.add_axes(rect, xlim=(box.left, box.right), ylim=(box.bottom, box.top))
        axes.set_axis_off()
        return axes

    def text(
        self, x: float, y: float, text: str, size: float = 8, *, bold: bool = False, **style: Any
    ) -> None:
        """Write one line, centred on the height `y`."""
        if text:
            write(self.axes, x, y, text, size, bold=bold, **style)

    def paragraph(
        self, box: Box, text: str, size: float = 8, *, bold: bool = False, **style: Any
    ) -> float:
        """Write as much as fits in `box`, and return the height at which it ends."""
        pitch = size * MM_A_POINT * LINE_HEIGHT
        lines = wrap(text, box.width, size, bold=bold, most=max(1, int(box.height / pitch)))
        for i, line in enumerate(lines):
            self.text(box.left, box.top + (i + 0.5) * pitch, line, size, bold=bold, **style)
        return box.top + len(lines) * pitch

    def rule(self, left: float, right: float, y: float, colour: str = LIGHT.rule) -> None:
        self.axes.add_artist(Line2D([left, right], [y, y], color=colour, linewidth=0.5))

    def replace_unprintable(self) -> set[str]:
        """Put a box for each letter that no font has, and return those letters."""
        letters: set[str] = set()
        for text in (text for axes in self.figure.axes for text in axes.texts):
            if lacking := unprintable(text.get_text()):
                text.set_text(text.get_text().translate(dict.fromkeys(map(ord, lacking), MISSING)))
                letters |= lacking
        return letters


def write(
    axes: Axes, x: float, y: float, text: str, size: float, *, bold: bool = False, **style: Any
) -> None:
    baseline = y + 0.36 * size * MM_A_POINT  # so that Latin and Chinese text stand on one line
    style = {"color": LIGHT.ink} | style
    # The language picks the mainland forms of characters from a font that has several.
    font = _font(families_for(text), size, bold)
    axes.text(x, baseline, text, font=font, parse_math=False, language="zh-Hans", **style)


def wrap(
    text: str, width_mm: float, size: float, *, bold: bool = False, most: int = 1
) -> list[str]:
    """Break text into at most `most` lines. An ellipsis stands for what does not fit."""
    lines = [""]
    for word in _WORDS.findall(_SPACES.sub(" ", text).strip()):
        for piece in word if width_of(word.rstrip(), size, bold) > width_mm else [word]:
            if lines[-1] and width_of(lines[-1] + piece.rstrip(), size, bold) > width_mm:
                lines.append("")
            lines[-1] += piece
    if len(lines) > most:
        last = "".join(lines[most - 1 : most + 1])
        while last and width_of(last + "…", size, bold) > width_mm:
            last = last[:-1]
        lines[most - 1 :] = [last + "…"]
    return [line.replace(NO_BREAK, " ").strip() for line in lines]


def width_of(text: str, size: float, bold: bool = False) -> float:
    return sum(_advance(letter, bold) for letter in text) * size * MM_A_POINT


@cache
def _advance(letter: str, bold: bool) -> float:
    """Return a letter's width in ems. Between two others, its margins are measured too."""
    if unicodedata.category(letter) == "Mn":  # it stands on the letter before
        return 0.0
    letter = MISSING if unprintable(letter) else letter
    font = _font(families_for(letter), 100, bold)
    with_it, without = (
        text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
        for text in (f"|{letter}|", "||")
    )
    return (with_it - without) / 100


@cache
def _font(families: tuple[str, ...], size: float, bold: bool) -> FontProperties:
    return FontProperties(family=list(families), weight="bold" if bold else "normal", size=size)
