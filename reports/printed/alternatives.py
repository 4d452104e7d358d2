"""Two sets of rounds on paired maps, and with their figures on one page."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ...core.log.dates import weekday_name
from ...core.log.records import site_place
from ...core.model.amounts import assumed_streams
from ...core.model.generate import all_points
from ...core.model.scenario import Scenario, bin_capacities
from ...core.model.schema import Floats
from ...core.text import tr
from ...maps.page.rounds import ColourBy
from ...maps.palette import LIGHT
from ..fonts import fonts_to_install
from ..rounds import changed_bins
from .basemap import draw_base_map, small_print
from .chart import MapFrame, draw_scale, draw_sites
from .drawing import MM_A_POINT, Size, Symbol, shortened, width_of
from .typeset import MM_AN_INCH, Content, Typesetter

_PICTURE_MM = 240
_PAGE = Size(273, 163)
"""What the maps, their legend and the table share on a page."""
_GAP_MM = 5
_LEGEND_MM = 6
_ROW_MM = 4.6
_MORE_MM = 26
"""Kept free in the legend, to say how many entries it lacks."""
_ARC = np.linspace(0, 1, 17)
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

    def content(self, size: Size) -> Content:
        """Return both maps, at one scale, and their legend."""
        positions = np.array([p.position for p in self._points] + [s.position for s in self._sites])
        half = Size((size.width - _GAP_MM) / 2, size.height - _LEGEND_MM)
        maps = []
        for colours in self._colours:
            chart = MapFrame(half, positions)
            draw_base_map(chart, self.scenario)
            self._draw_dots(chart, colours)
            draw_sites(chart, self._sites)
            draw_scale(chart)
            maps.append(chart.content())
        return {"maps": maps, **self._legend_within(size.width), **size._asdict()}

    def png(self, width_px: int, height_px: int) -> bytes:
        content = self.content(Size(_PICTURE_MM, _PICTURE_MM * height_px / width_px))
        dpi = width_px * MM_AN_INCH / _PICTURE_MM
        return Typesetter("alternatives").png({"pair": content}, dpi)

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

    def _draw_dots(self, chart: MapFrame, colours: dict[str, set[int]]) -> None:
        scale = min(1.0, (_FEW_SITES / max(len(self._points), 1)) ** 0.5)
        for differs, radius in ((False, scale * _SMALL_MM), (True, scale * _LARGE_MM)):
            alike = defaultdict(list)
            for point in self._points:
                if (point.id in self._differing) == differs:
                    alike[tuple(sorted(colours[point.id]))].append(point.position)
            for numbers, positions in alike.items():
                spots = chart.mm(positions)
                if not numbers:
                    ring = Symbol(None, 2 * radius / MM_A_POINT, LIGHT.paper, LIGHT.unserved)
                    chart.dots.symbols(spots, ring)
                for i, number in enumerate(numbers):
                    wedges = spots[:, None] + radius * _wedge(i, len(numbers))
                    chart.dots.polygons(wedges, LIGHT.truck(number))

    def _legend_within(self, width_mm: float) -> Content:
        entries = [
            (LIGHT.truck(n), LIGHT.truck(n), name) for n, name in sorted(self._legend.items())
        ]
        if any(not colours[point.id] for colours in self._colours for point in self._points):
            entries.insert(0, (LIGHT.paper, LIGHT.unserved, tr("On no round")))
        entries = [(fill, rim, shortened(name, 40, 8)) for fill, rim, name in entries]
        reached = np.cumsum([width_of(name, 8) + 8 for *_, name in entries])
        shown = int((reached <= width_mm - _MORE_MM).sum())
        more = tr("and {count:,} more", count=len(entries) - shown)
        return {"legend": entries[:shown], "more": more if shown < len(entries) else ""}


def _wedge(index: int, count: int) -> Floats:
    """Return the corners of one of the equal slices of a disc, clockwise from the top."""
    turns = 2 * np.pi * (index + _ARC) / count
    return np.vstack([(0, 0), np.column_stack([np.sin(turns), -np.cos(turns)])])


def write_page(
    maps: PairedMaps,
    names: Sequence[str],
    rows: Sequence[Sequence[str]],
    remark: str,
    path: Path,
    kind: str,
) -> list[str]:
    """Write the maps under their `names`, and the `rows` of figures. Return any warnings."""
    scenario = maps.scenario
    remarks = [remark, tr("The figures are those of the plans, for all streams, in a mean week.")]
    for stream in scenario.streams:
        if stream.id == maps.stream:
            remarks.append(tr("The maps show {stream}.", stream=tr(stream.label)))
    if assumed_streams(scenario):
        remarks.append(tr("The amounts of waste are assumed."))
    content = {
        "title": " · ".join(filter(None, [tr("Alternative rounds"), tr(scenario.name)])),
        "names": names,
        "pair": maps.content(_PAGE._replace(height=_PAGE.height - _ROW_MM * len(rows))),
        "rows": rows,
        "remarks": remarks,
        "small-print": small_print(scenario),
    }
    typesetter = Typesetter("alternatives")
    path.write_bytes(typesetter.page(content, kind))
    return fonts_to_install(typesetter.lacking)
