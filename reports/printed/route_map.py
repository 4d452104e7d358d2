"""The route map on one page, as PDF or PNG."""

from pathlib import Path

from ...core.log.excerpt import Excerpt
from ...core.text import tr
from ...maps.page import captions
from ...maps.palette import LIGHT
from ..fonts import fonts_to_install
from . import symbols
from .basemap import small_print
from .paper import LANDSCAPE, Box, Paper, width_of, within_margins, wrap
from .routes import draw_routes

PNG_DPI = 300
_PANEL_MM = 62
_ROW_MM = 4.2


def write_route_map(excerpt: Excerpt, path: Path) -> list[str]:
    paper = Paper(LANDSCAPE)
    inside = within_margins(LANDSCAPE)
    chart = inside._replace(width=inside.width - _PANEL_MM - 6, height=inside.height - 4)
    draw_routes(paper, chart, excerpt)
    foot = Box(inside.left, chart.bottom + 1, inside.width, 6)
    paper.paragraph(foot, small_print(excerpt.log.scenario), 6, color=LIGHT.muted)
    panel = _Panel(paper, Box(inside.right - _PANEL_MM, inside.top, _PANEL_MM, chart.height))
    panel.add_summary(excerpt)
    panel.add_legend(excerpt)
    panel.add_trucks(excerpt)
    lacking = paper.replace_unprintable()
    paper.figure.savefig(path, dpi=PNG_DPI, metadata={"Title": captions.title(excerpt)})
    return fonts_to_install(lacking)


class _Panel:
    """The column beside the map, filled from the top."""

    def __init__(self, paper: Paper, box: Box) -> None:
        self._paper = paper
        self._box = box
        self._y = box.top

    def add_summary(self, excerpt: Excerpt) -> None:
        paper = self._paper
        box = self._box
        self._y = paper.paragraph(box._replace(height=17), captions.title(excerpt), 12, bold=True)
        self._row(captions.period(excerpt), color=LIGHT.muted)
        _, figures = captions.summary_rows(excerpt)
        self._heading(captions.cost_title(excerpt))
        for label, amount, is_sum in captions.shown_costs(excerpt):
            if is_sum:
                paper.rule(box.left, box.right, self._y - 0.4)
            self._row(label, f"{amount:,.2f}", bold=is_sum)
        self._y += 2
        for label, figure in figures:
            self._row(label, figure)

    def add_legend(self, excerpt: Excerpt) -> None:
        self._heading(tr("Legend"))
        entries = [
            (tr("Own route"), symbols.route("own", LIGHT.ink)),
            (tr("Outsourced route"), symbols.route("outsourced", LIGHT.ink)),
            (tr("Its start or destination"), symbols.truck_end(LIGHT.ink)),
            (tr("Site emptied"), symbols.served(LIGHT.ink)),
        ]
        if excerpt.truck is None:
            entries += [
                (tr("Site not visited"), symbols.UNVISITED),
                (tr("Missed"), symbols.UNSERVED),
            ]
        for label, style in [
            *entries,
            (tr("Depot"), symbols.DEPOT),
            (tr("Station"), symbols.STATION),
        ]:
            self._row(label, symbol=style)

    def add_trucks(self, excerpt: Excerpt) -> None:
        if excerpt.truck is not None or not excerpt.trucks:
            return
        self._heading(tr("Trucks"))
        room = int((self._box.bottom - self._y) / _ROW_MM)
        parts = list(excerpt.by_truck().items())
        listed = parts if len(parts) <= room else parts[: max(0, room - 1)]
        for index, part in listed:
            truck, km = excerpt.log.trucks[index], part.summary().km["total"]
            style = symbols.route(truck.type.kind, LIGHT.truck(excerpt.log.turns[index]), 1.3)
            self._row(truck.name, tr("{km:,.1f} km", km=km), symbol=style)
        if len(listed) < len(parts):
            self._row(tr("and {count:,} more", count=len(parts) - len(listed)), color=LIGHT.muted)

    def _heading(self, text: str) -> None:
        self._y += 3
        self._row(text, bold=True)

    def _row(
        self,
        label: str,
        value: str = "",
        *,
        symbol: symbols.Style | None = None,
        bold: bool = False,
        color: str = LIGHT.ink,
    ) -> None:
        box = self._box
        y = self._y + 1.7
        indent = 10 if symbol else 0
        if symbol:
            xs = [box.left + 4] if "marker" in symbol else [box.left, box.left + 8]
            self._paper.axes.plot(xs, [y] * len(xs), **symbol)
        room = box.width - indent - width_of(value, 7.5, bold) - 1
        (line,) = wrap(label, room, 7.5, bold=bold)
        self._paper.text(box.left + indent, y, line, 7.5, bold=bold, color=color)
        self._paper.text(box.right, y, value, 7.5, bold=bold, ha="right")
        self._y += _ROW_MM
