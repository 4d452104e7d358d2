"""The route map on one page, as PDF or PNG."""

from pathlib import Path

from ...core.log.excerpt import Excerpt
from ...core.text import tr
from ...maps.page import captions
from ...maps.palette import LIGHT
from ..fonts import fonts_to_install
from . import symbols
from .basemap import small_print
from .drawing import Drawing, Pen, Size, Symbol
from .routes import routes_map
from .typeset import Content, Typesetter

_MAP = Size(205, 182)
_KEY = Size(8, 4)
_MOST_TRUCKS = 40
"""More than the column beside the map can list."""


def write_route_map(excerpt: Excerpt, path: Path) -> list[str]:
    _, figures = captions.summary_rows(excerpt)
    costs = captions.shown_costs(excerpt)
    content = {
        "title": captions.title(excerpt),
        "period": captions.period(excerpt),
        "map": routes_map(_MAP, excerpt).content(),
        "titles": [captions.cost_title(excerpt), tr("Legend"), tr("Trucks")],
        "costs": [(label, f"{amount:,.2f}", is_sum) for label, amount, is_sum in costs],
        "figures": figures,
        "legend": [(_key(look), label) for label, look in _legend(excerpt)],
        "trucks": _trucks(excerpt) if excerpt.truck is None else [],
        "small-print": small_print(excerpt.log.scenario),
    }
    typesetter = Typesetter("route_map")
    path.write_bytes(typesetter.page(content, path.suffix.lower().removeprefix(".")))
    return fonts_to_install(typesetter.lacking)


def _legend(excerpt: Excerpt) -> list[tuple[str, Pen | Symbol]]:
    entries: list[tuple[str, Pen | Symbol]] = [
        (tr("Own route"), symbols.route("own", LIGHT.ink)),
        (tr("Outsourced route"), symbols.route("outsourced", LIGHT.ink)),
        (tr("Its start or destination"), symbols.truck_end(LIGHT.ink)),
        (tr("Site emptied"), symbols.served(LIGHT.ink)),
    ]
    if excerpt.truck is None:
        entries += [(tr("Site not visited"), symbols.UNVISITED), (tr("Missed"), symbols.UNSERVED)]
    return [*entries, (tr("Depot"), symbols.DEPOT), (tr("Station"), symbols.STATION)]


def _trucks(excerpt: Excerpt) -> list[Content]:
    """Return a row for each truck, with what to say instead if the room ends there."""
    rows: list[Content] = []
    for index, part in excerpt.by_truck(excerpt.trucks[:_MOST_TRUCKS]).items():
        truck = excerpt.log.trucks[index]
        pen = symbols.route(truck.type.kind, LIGHT.truck(excerpt.log.turns[index]), 1.3)
        km = tr("{km:,.1f} km", km=part.summary().km["total"])
        more = tr("and {count:,} more", count=len(excerpt.trucks) - len(rows))
        rows.append({"key": _key(pen), "name": truck.name, "km": km, "more": more})
    return rows


def _key(look: Pen | Symbol) -> Content:
    key = Drawing(_KEY)
    y = _KEY.height / 2
    if isinstance(look, Pen):
        key.top.line([(0, y), (_KEY.width, y)], look)
    else:
        key.top.symbols((_KEY.width / 2, y), look)
    return key.content()
