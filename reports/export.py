"""Every export, behind one function that the window and the command line share."""

import threading
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from ..core.errors import CancelledError, InputError
from ..core.files import StrPath, atomic_path
from ..core.log.excerpt import EVERYTHING, Excerpt, Selection
from ..core.log.records import DayLog
from ..core.text import tr, translatable
from ..maps.page import captions
from ..maps.page.export import map_page
from .credit import data_credit
from .gis import write_geojson, write_geopackage
from .gpx import write_gpx
from .phone import write_page, write_pages
from .rounds import rounds_table, sites_table
from .spreadsheets import write_csv, write_xlsx
from .tables import Spreadsheet, costs_table, stops_table, unserved_table

Progress = Callable[[float], None]
Writer = Callable[[Excerpt, Path, Progress], list[str]]
"""Returns what the user should be told."""


class Format(NamedTuple):
    what: str
    label: str
    writers: Mapping[str, Writer]
    """By suffix."""

    @property
    def suffixes(self) -> tuple[str, ...]:
        return tuple(self.writers)


def _at_once(write: Callable[[Excerpt, Path], object]) -> Writer:
    def writer(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
        write(excerpt, path)
        return []

    return writer


def _csv(table: Callable[[Excerpt], Spreadsheet]) -> Writer:
    return _at_once(lambda excerpt, path: write_csv(table(excerpt), path))


def _xlsx(*tables: Callable[[Excerpt], Spreadsheet]) -> Writer:
    def write(excerpt: Excerpt, path: Path) -> None:
        notes = [captions.title(excerpt), captions.period(excerpt)]
        notes += captions.provenance(excerpt.log.scenario)
        notes += filter(None, [data_credit(excerpt.log.scenario)])
        write_xlsx([table(excerpt) for table in tables], notes, path)

    return _at_once(write)


def _picture(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
    from .printed.route_map import write_route_map

    return write_route_map(excerpt, path)


def _sheets(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
    from .printed.sheets import write_sheets

    return write_sheets(excerpt, path, progress)


_html = _at_once(lambda excerpt, path: path.write_bytes(map_page(excerpt).encode()))

# A suffix alone means the first row that has it.
FORMATS = (
    Format("map", translatable("Route map"), {".html": _html, ".png": _picture, ".pdf": _picture}),
    Format("sheets", translatable("Drivers' sheets"), {".pdf": _sheets}),
    Format(
        "phone",
        translatable("Drivers' phone pages"),
        {".zip": write_pages, ".html": write_page},
    ),
    Format(
        "stops",
        translatable("Table of stops"),
        {".xlsx": _xlsx(stops_table, costs_table, unserved_table), ".csv": _csv(stops_table)},
    ),
    Format(
        "costs",
        translatable("Table of costs"),
        {".xlsx": _xlsx(costs_table), ".csv": _csv(costs_table)},
    ),
    Format(
        "sites",
        translatable("Fixed rounds, by site"),
        {".xlsx": _xlsx(sites_table, rounds_table), ".csv": _csv(sites_table)},
    ),
    Format(
        "rounds",
        translatable("Fixed rounds, by round"),
        {".xlsx": _xlsx(rounds_table, sites_table), ".csv": _csv(rounds_table)},
    ),
    Format(
        "gis",
        translatable("Routes and stops for GIS"),
        {".geojson": _at_once(write_geojson), ".gpkg": _at_once(write_geopackage)},
    ),
    Format("gpx", translatable("Tours for navigation"), {".gpx": _at_once(write_gpx)}),
)


def export(
    log: DayLog,
    path: StrPath,
    what: str | None = None,
    *,
    selection: Selection = EVERYTHING,
    progress: Progress | None = None,
    cancel: threading.Event | None = None,
) -> list[str]:
    """Write part or all of a log, in the format that `what` and the file's suffix name.

    Return what the user should be told, such as which font to install.
    A file already there is kept if this raises `InputError` or, after `cancel`, `CancelledError`.
    """

    def advance(done: float) -> None:
        if cancel and cancel.is_set():
            raise CancelledError
        if progress:
            progress(done)

    write, excerpt = writer_for(path, what), Excerpt(log, selection)
    with atomic_path(path) as draft:
        notes = write(excerpt, draft, advance)
        advance(1.0)
    return notes


def writer_for(path: StrPath, what: str | None = None) -> Writer:
    """Return what writes such a file, or raise `InputError` with the choices."""
    formats = [row for row in FORMATS if what in (None, row.what)]
    if not formats:
        known = ", ".join(row.what for row in FORMATS)
        raise InputError(tr("{what!r} cannot be exported. Use {known}.", what=what, known=known))
    writers = {suffix: row.writers[suffix] for row in formats[::-1] for suffix in row.suffixes}
    if (suffix := Path(path).suffix.lower()) not in writers:
        fault = tr("{file}: has no suffix for this export. End its name in {suffixes}.")
        raise InputError(fault.format(file=path, suffixes=", ".join(sorted(writers))))
    return writers[suffix]
