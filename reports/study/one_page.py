"""Rounds against sensors on one printed page, for a manager."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.patches import Rectangle

from ...core.files import atomic_path
from ...core.studies.catalogue import STUDIES
from ...core.studies.result import StudyResult
from ...core.text import tr
from ...maps.palette import LIGHT
from ..printed.paper import PORTRAIT, Box, Paper, within_margins, wrap
from . import method, sensor_tables, sensors
from .charts import service
from .charts.plot import Plot
from .labels import operation_label

_AREA = within_margins(PORTRAIT)
_ROW_MM = 4.5
_CHART_MM = 58
_TABLE_SIZE = 7.5
_SHADE = "#eaf3fd"


def write_one_page(result: StudyResult, path: Path) -> None:
    page = _Page(result)
    page.paper.replace_unprintable()
    with atomic_path(path) as draft:
        title = tr(STUDIES[result.study].title)
        page.paper.figure.savefig(draft, format="pdf", metadata={"Title": title})


class _Page:
    def __init__(self, result: StudyResult) -> None:
        self.paper = Paper(PORTRAIT)
        self._result = result
        self._top = _AREA.top
        advice, *answers, (fit_first, on_sites, _) = sensors.answers(result)
        about = [
            "Wastehawk",
            result.basis.name,
            tr("{count:,} sites", count=result.groups[0].points),
        ]
        self._write(" · ".join(filter(None, about)), 9, 5, gap_mm=1, color=LIGHT.muted)
        self._write(tr(STUDIES[result.study].question), 15, 14, gap_mm=3, bold=True)
        self._heading(advice[0])
        self._write(advice[1], 10.5, 20, gap_mm=2.5, bold=True)
        for heading, text, _ in answers:
            self._heading(heading)
            self._write(text, 9, 29, gap_mm=2)
        self._chart()
        self._operations()
        self._heading(fit_first)
        if sensors.ranked_sites(result):
            self._sites()
        else:
            self._write(on_sites, 9, 5, gap_mm=3)
        for note in [*result.basis.remarks, *method.notes(result)]:
            self._write(note, 6.5, _AREA.bottom - self._top, gap_mm=0.5, color=LIGHT.muted)

    def _heading(self, text: str) -> None:
        self._write(text, 10.5, 6, gap_mm=0.3, bold=True, color=LIGHT.accent)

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

    def _chart(self) -> None:
        """Draw the curves, with room for the axes' labels, and their names on the right."""
        box = Box(_AREA.left + 17, self._top + 2, 112, _CHART_MM)
        bottom = 1 - box.bottom / PORTRAIT.height
        size = box.width / PORTRAIT.width, box.height / PORTRAIT.height
        axes = self.paper.figure.add_axes((box.left / PORTRAIT.width, bottom, *size))
        plot = Plot(self.paper.figure, self._result, LIGHT, axes)
        service.draw_curves(plot)
        axes.legend(loc="center left", bbox_to_anchor=(1.02, 0.5), frameon=False, fontsize=8.5)
        plot.finish()
        self._top = box.bottom + 12

    def _operations(self) -> None:
        result = self._result
        lines = sensor_tables.at_equal_service(result)
        widths = [17.0, 29.0, 17.0, 35.0, 26.0, 20.0][: len(lines[0]) - 1]
        self._heading(sensor_tables.heading(result))
        self._row([cell.header for cell in lines[0]], widths, bold=True)
        favoured = operation_label(sensors.recommended(result).operation)
        for cells in lines:
            if is_favoured := cells[0].text == favoured:
                band = Rectangle((_AREA.left, self._top), _AREA.width, _ROW_MM, color=_SHADE, lw=0)
                self.paper.axes.add_patch(band)
            self._row([cell.text for cell in cells], widths, bold=is_favoured)
        self._footnote(sensor_tables.caption(result))

    def _sites(self) -> None:
        def pair(amounts: tuple[float, float], digits: int) -> str:
            return " → ".join(f"{sensors.DAYS_A_WEEK * amount:,.{digits}f}" for amount in amounts)

        widths = [24.0, 34.0, 42.0]
        titles = [tr("Site"), tr("Containers"), tr("Visits a week"), tr("Overflow, kg a week")]
        self._row(titles, widths, bold=True)
        for gain in sensors.ranked_sites(self._result)[: sensors.NAMED_SITES]:
            name = gain.name if gain.name == gain.id else f"{gain.name} ({gain.id})"
            cells = [name, str(gain.containers), pair(gain.visits, 1), pair(gain.overflowed_kg, 0)]
            self._row(cells, widths)
        self._footnote(tr("Without sensors → with.") + " " + sensors.on_missing_data(self._result))

    def _footnote(self, text: str) -> None:
        self._top += 0.8
        self._write(text, 7, 7, gap_mm=2, color=LIGHT.muted)

    def _row(self, cells: Sequence[str], widths: Sequence[float], *, bold: bool = False) -> None:
        """Write a name on the left, and the other cells in columns that end at the right margin."""
        middle = self._top + _ROW_MM / 2
        right = _AREA.right - sum(widths)
        (name,) = wrap(cells[0], right - _AREA.left, _TABLE_SIZE, bold=bold)
        self.paper.text(_AREA.left + 1, middle, name, _TABLE_SIZE, bold=bold)
        for cell, width in zip(cells[1:], widths, strict=True):
            right += width
            self.paper.text(right - 1, middle, cell, _TABLE_SIZE, bold=bold, ha="right")
        self._top += _ROW_MM
        self.paper.rule(_AREA.left, _AREA.right, self._top)
