"""Rounds against sensors on one printed page, for a manager."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.patches import Rectangle

from ...core.files import atomic_path
from ...core.studies.catalogue import STUDIES
from ...core.studies.compare import rows
from ...core.studies.result import StudyResult
from ...core.text import tr
from ...maps.palette import LIGHT
from ..printed.paper import PORTRAIT, Box, Paper, within_margins, wrap
from . import method, sensors
from .labels import setting_label

_AREA = within_margins(PORTRAIT)
_LISTED_POINTS = 8
_ROW_MM, _TALL_MM = 5.2, 8.4
_SHADE = "#eaf3fd"


def write_one_page(result: StudyResult, path: Path) -> None:
    page = _Page(result)
    page.paper.replace_unprintable()
    with atomic_path(path) as draft:
        title = tr(STUDIES[result.study].title)
        page.paper.figure.savefig(draft, format="pdf", metadata={"Title": title})


class _Page:
    def __init__(self, result: StudyResult) -> None:
        self.paper, self._result, self._top = Paper(PORTRAIT), result, _AREA.top
        *answers, (fit_first, on_points, _) = sensors.answers(result)
        about = [
            "Wastehawk",
            result.basis.name,
            tr("{count:,} points", count=result.groups[0].points),
        ]
        self._write(" · ".join(filter(None, about)), 9, 5, gap_mm=1, color=LIGHT.muted)
        self._write(tr(STUDIES[result.study].question), 15, 14, gap_mm=4, bold=True)
        for heading, text, _ in answers:
            self._write(heading, 11, 6, gap_mm=0.5, bold=True, color=LIGHT.accent)
            self._write(text, 10, 24, gap_mm=3)
        for remark in result.basis.remarks:
            self._write(remark, 8.5, 9, gap_mm=2)
        self._figures()
        self._write(fit_first, 11, 6, gap_mm=0.5, bold=True, color=LIGHT.accent)
        if result.groups[0].gains:
            self._points()
        else:
            self._write(on_points, 10, 5, gap_mm=4)
        for note in method.notes(result):
            self._write(note, 7, _AREA.bottom - self._top, gap_mm=0.8, color=LIGHT.muted)

    def _write(
        self,
        text: str,
        size: float,
        most_mm: float,
        gap_mm: float,
        *,
        bold: bool = False,
        color: str = LIGHT.ink,
    ) -> None:
        box = Box(_AREA.left, self._top, _AREA.width, most_mm)
        self._top = self.paper.paragraph(box, text, size, bold=bold, color=color) + gap_mm

    def _figures(self) -> None:
        result, found = self._result, rows(self._result.groups[0])
        names = [setting_label(result, row.setting) for row in found]
        widths = [40.0] * len(found)
        self._row(["", *names], widths, bold=True)
        for measure in sensors.measures(result):
            if is_paid := measure.figure == "paid":
                band = Rectangle((_AREA.left, self._top), _AREA.width, _TALL_MM, color=_SHADE, lw=0)
                self.paper.axes.add_patch(band)
            cells = [measure.title(result), *map(measure.text, found)]
            self._row(cells, widths, bold=is_paid, under=[measure.change(row) for row in found])
        note = tr("Grey: the change from “{first}”.", first=names[0])
        self._top += 1
        self._write(note, 7, 5, 3, color=LIGHT.muted)

    def _points(self) -> None:
        def pair(amounts: tuple[float, float], digits: int) -> str:
            return " → ".join(f"{sensors.DAYS_A_WEEK * amount:,.{digits}f}" for amount in amounts)

        widths, gains = [24.0, 34.0, 42.0], self._result.groups[0].gains
        titles = [tr("Point"), tr("Containers"), tr("Visits a week"), tr("Overflow, kg a week")]
        self._row(titles, widths, bold=True)
        for gain in gains[:_LISTED_POINTS]:
            name = gain.name if gain.name == gain.id else f"{gain.name} ({gain.id})"
            cells = [name, str(gain.containers), pair(gain.visits, 1), pair(gain.overflowed_kg, 0)]
            self._row(cells, widths)
        note = tr("Without sensors → with. Points that gain: {count:,}.", count=len(gains))
        self._top += 1
        self._write(note, 7, 5, 3, color=LIGHT.muted)

    def _row(
        self,
        cells: Sequence[str],
        widths: Sequence[float],
        *,
        bold: bool = False,
        under: Sequence[str] = (),
    ) -> None:
        """Write a name on the left, and the other cells in columns that end at the right margin."""
        middle, right = self._top + _ROW_MM / 2, _AREA.right - sum(widths)
        (name,) = wrap(cells[0], right - _AREA.left, 8.5, bold=bold)
        self.paper.text(_AREA.left + 1, middle, name, 8.5, bold=bold)
        for cell, small, width in zip(cells[1:], under or [""] * len(widths), widths, strict=True):
            right += width
            self.paper.text(right - 1, middle, cell, 8.5, bold=bold, ha="right")
            self.paper.text(right - 1, middle + 3.5, small, 7, ha="right", color=LIGHT.muted)
        self._top += _TALL_MM if under else _ROW_MM
        self.paper.rule(_AREA.left, _AREA.right, self._top)
