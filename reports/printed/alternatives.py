"""Two sets of rounds on paired maps, and with their figures on one page."""

from collections import defaultdict
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.patches import Circle, Patch, Wedge

from ...core.log.dates import weekday_name
from ...core.log.records import site_place
from ...core.model.amounts import assumed_streams
from ...core.model.generate import all_points
from ...core.model.scenario import Scenario, bin_capacities
from ...core.text import tr
from ...maps.page.rounds import ColourBy
from ...maps.palette import LIGHT
from ..fonts import fonts_to_install
from ..rounds import changed_bins
from .basemap import draw_base_map, small_print
from .chart import MapFrame, draw_frame, draw_sites
from .paper import LANDSCAPE, MM_AN_INCH, Box, Paper, width_of, within_margins, wrap

_PAGE_DPI = 300
_PICTURE_MM = 240
_GAP_MM = 5
_LEGEND_MM = 6
_ROW_MM = 4.6
_COLUMN_MM = 26
_NAMES_MM = 60
_LARGE_MM, _SMALL_MM = 1.0, 0.6
"""A dot's radius, among a few hundred sites."""
_FEW_SITES = 500


class PairedMaps:
    """Each site in the colours of its days or rounds, which mean the same on both maps."""

    def __init__(self, scenarios: Sequence[Scenario], stream: str | None, by: ColourBy) -> None:
        self.scenario = scenario = scenarios[0]
        self.stream = stream
        shown = [i for i, each in enumerate(scenario.streams) if stream in (None, each.id)]
        points = all_points(scenario)
        self._points = [p for p in points if any(bin_capacities(scenario, p)[i] for i in shown)]
        self._sites = [site_place(depot, "depot") for depot in scenario.depots]
        self._legend: dict[int, str] = {}
        self._numbers: dict[str, int] = {}
        self._colours = [self._colours_in(each, by) for each in scenarios]
        changed = changed_bins(*scenarios)
        self._differing = {change.point for change in changed if stream in (None, change.stream)}
        one, other = self._colours
        self._differing |= {p.id for p in self._points if one[p.id] != other[p.id]}

    def draw(self, paper: Paper, box: Box) -> None:
        """Draw both maps in a box, at one scale, over their legend."""
        positions = np.array([p.position for p in self._points] + [s.position for s in self._sites])
        half = box._replace(width=(box.width - _GAP_MM) / 2, height=box.height - _LEGEND_MM)
        for left, colours in zip((box.left, box.right - half.width), self._colours, strict=True):
            chart = MapFrame(half._replace(left=left), positions)
            axes = paper.window(chart.box)
            draw_base_map(axes, chart, self.scenario)
            self._draw_dots(axes, chart, colours)
            draw_sites(axes, chart, self._sites)
            draw_frame(paper, chart)
        self._draw_legend(paper, box)

    def png(self, width_px: int, height_px: int) -> bytes:
        box = Box(0, 0, _PICTURE_MM, _PICTURE_MM * height_px / width_px)
        paper = Paper(box)
        self.draw(paper, box)
        paper.replace_unprintable()
        picture = BytesIO()
        paper.figure.savefig(picture, format="png", dpi=width_px * MM_AN_INCH / _PICTURE_MM)
        return picture.getvalue()

    def _colours_in(self, scenario: Scenario, by: ColourBy) -> dict[str, set[int]]:
        """Return each site's colours by number, and note them in the legend."""
        assert scenario.schedule
        colours = defaultdict(set)
        for round_ in scenario.schedule.rounds:
            for call in round_.calls:
                if self.stream not in (None, *call.streams):
                    continue
                if by == "day":
                    number, name = round_.day % 7, weekday_name(round_.day)
                else:
                    name = round_.name
                    number = self._numbers.setdefault(name, len(self._numbers))
                self._legend[number] = name
                colours[call.point].add(number)
        return colours

    def _draw_dots(self, axes: Axes, chart: MapFrame, colours: dict[str, set[int]]) -> None:
        scale = min(1.0, (_FEW_SITES / max(len(self._points), 1)) ** 0.5)
        dots: list[Patch] = []
        for point in sorted(self._points, key=lambda point: point.id in self._differing):
            ((x, y),) = chart.mm(point.position)
            radius = scale * (_LARGE_MM if point.id in self._differing else _SMALL_MM)
            if not (numbers := sorted(colours[point.id])):
                dots.append(Circle((x, y), radius, fc="white", ec=LIGHT.unserved, lw=0.6))
            for i, number in enumerate(numbers):
                start, end = (360 * turn / len(numbers) - 90 for turn in (i, i + 1))
                dots.append(Wedge((x, y), radius, start, end, fc=LIGHT.truck(number), lw=0))
        axes.add_collection(PatchCollection(dots, match_original=True, zorder=3), False)

    def _draw_legend(self, paper: Paper, box: Box) -> None:
        entries = [
            (LIGHT.truck(n), LIGHT.truck(n), name) for n, name in sorted(self._legend.items())
        ]
        if any(not colours[point.id] for colours in self._colours for point in self._points):
            entries.insert(0, ("white", LIGHT.unserved, tr("On no round")))
        x, y = box.left + 2, box.bottom - _LEGEND_MM / 2
        for done, (fill, edge, name) in enumerate(entries):
            (name,) = wrap(name, 40, 8)
            if x + width_of(name, 8) > box.right - _COLUMN_MM:
                paper.text(x, y, tr("and {count:,} more", count=len(entries) - done), 8)
                return
            paper.axes.add_patch(Circle((x, y), 1.2, fc=fill, ec=edge, lw=0.6))
            paper.text(x + 2.2, y, name, 8)
            x += width_of(name, 8) + 8


def write_page(
    maps: PairedMaps,
    names: Sequence[str],
    rows: Sequence[Sequence[str]],
    remark: str,
    path: Path,
    kind: str,
) -> list[str]:
    """Write the maps under their `names`, and the `rows` of figures. Return any warnings."""
    paper, inside, scenario = Paper(LANDSCAPE), within_margins(LANDSCAPE), maps.scenario
    title = " · ".join(filter(None, [tr("Alternative rounds"), tr(scenario.name)]))
    paper.paragraph(inside._replace(height=8), title, 14, bold=True)
    half_mm = (inside.width - _GAP_MM) / 2
    for left, name in zip((inside.left, inside.right - half_mm), names, strict=True):
        paper.paragraph(Box(left, inside.top + 9, half_mm, 6), name, 11, bold=True)
    table_top = inside.bottom - 6 - _ROW_MM * len(rows)
    maps_top = inside.top + 15
    maps.draw(paper, inside._replace(top=maps_top, height=table_top - 2 - maps_top))
    _write_table(paper, inside._replace(top=table_top), rows)

    remarks = [remark, tr("The figures are those of the plans, for all streams, in a mean week.")]
    for stream in scenario.streams:
        if stream.id == maps.stream:
            remarks.append(tr("The maps show {stream}.", stream=tr(stream.label)))
    if assumed_streams(scenario):
        remarks.append(tr("The amounts of waste are assumed."))
    beside = Box(inside.right - half_mm + 12, table_top, half_mm - 12, _ROW_MM * len(rows))
    paper.paragraph(beside, " ".join(remarks), 9)
    foot = Box(inside.left, inside.bottom - 3, inside.width, 6)
    paper.paragraph(foot, small_print(scenario), 6, color=LIGHT.muted)
    lacking = paper.replace_unprintable()
    paper.figure.savefig(path, format=kind, dpi=_PAGE_DPI, metadata={"Title": title})
    return fonts_to_install(lacking)


def _write_table(paper: Paper, box: Box, rows: Sequence[Sequence[str]]) -> None:
    for line, (name, *figures) in enumerate(rows):
        y = box.top + (line + 0.5) * _ROW_MM
        paper.text(box.left, y, name, 9, bold=not line)
        for place, figure in enumerate(figures, 1):
            x = box.left + _NAMES_MM + place * _COLUMN_MM
            paper.text(x, y, figure, 9, bold=not line, ha="right")
        paper.rule(box.left, box.left + _NAMES_MM + len(figures) * _COLUMN_MM, y + _ROW_MM / 2)
