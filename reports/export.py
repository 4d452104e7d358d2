"""Every export, behind one function that the window and the command line share."""

import threading
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from ..core.errors import CancelledError, InputError
from ..core.files import StrPath, atomic_path
from ..core.log.excerpt import EVERYTHING, Excerpt, Selection
from ..core.log.planned import PlanLog
from ..core.log.records import DayLog
from ..core.model.choices import traits_of
from ..core.text import tr, translatable
from ..dispatch.day_plan import DayPlan
from ..dispatch.live.links import CrewLink
from ..maps.page import captions
from ..maps.page.export import map_page
from .calendar import calendar_table, write_calendar, write_calendars
from .credit import data_credit
from .crew import NoWorkError
from .gis import write_geojson, write_geopackage
from .gpx import write_gpx
from .phone import write_page, write_pages
from .plan_notes import broken_rounds, part_of_cycle, plan_notes
from .rest_of_day import RestOfDay, excerpt_of
from .rounds import changes_table, rounds_table, sites_table
from .spreadsheets import write_csv, write_xlsx
from .tables import Spreadsheet, costs_table, stops_table, unserved_table

Progress = Callable[[float], None]
Writer = Callable[[Excerpt, Path, Progress], list[str]]
"""Returns what the user should be told."""
Subject = Literal["run", "papers", "cycle", "calendar", "changes"]
"""What an export shows: a simulated run; the crews' work, which is the plan where they drive
fixed rounds; the rounds without dates; the rounds by date; or how two plans differ."""


class Format(NamedTuple):
    what: str
    label: str
    writers: Mapping[str, Writer]
    """By suffix."""
    subject: Subject = "run"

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


def _sheets_apart(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
    from .printed.sheets import write_sheets_apart

    return write_sheets_apart(excerpt, path, progress)


_html = _at_once(lambda excerpt, path: path.write_bytes(map_page(excerpt).encode()))

# A suffix alone means the first row that has it.
FORMATS = (
    Format("map", translatable("Route map"), {".html": _html, ".png": _picture, ".pdf": _picture}),
    Format(
        "phone",
        translatable("Drivers' phone pages"),
        {".zip": write_pages, ".html": write_page},
        "papers",
    ),
    Format(
        "sheets",
        translatable("Drivers' sheets"),
        {".pdf": _sheets, ".zip": _sheets_apart},
        "papers",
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
        "cycle",
    ),
    Format(
        "rounds",
        translatable("Fixed rounds, by round"),
        {".xlsx": _xlsx(rounds_table, sites_table), ".csv": _csv(rounds_table)},
        "cycle",
    ),
    Format(
        "calendar",
        translatable("Collection calendar"),
        {
            ".xlsx": _xlsx(calendar_table),
            ".csv": _csv(calendar_table),
            ".ics": write_calendar,
            ".zip": write_calendars,
        },
        "calendar",
    ),
    Format(
        "changes",
        translatable("Sites whose days change"),
        {".xlsx": _xlsx(changes_table), ".csv": _csv(changes_table)},
        "changes",
    ),
    Format(
        "gis",
        translatable("Routes and stops for GIS"),
        {".geojson": _at_once(write_geojson), ".gpkg": _at_once(write_geopackage)},
    ),
    Format("gpx", translatable("Tours for navigation"), {".gpx": _at_once(write_gpx)}, "papers"),
)


def export(
    log: DayLog | DayPlan,
    path: StrPath,
    what: str | None = None,
    *,
    selection: Selection = EVERYTHING,
    links: Sequence[CrewLink] = (),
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

    chosen = format_for(path, what)
    excerpt = excerpt_of(log, selection, links)
    notes = _notes_on(excerpt, chosen.subject)
    try:
        with atomic_path(path) as draft:
            notes += chosen.writers[Path(path).suffix.lower()](excerpt, draft, advance)
            advance(1.0)
    except NoWorkError as error:
        raise InputError("\n".join([*notes, str(error)])) from None
    return notes


def _notes_on(excerpt: Excerpt, subject: Subject) -> list[str]:
    """Name the fixed rounds and the stops that an export lacks."""
    if isinstance(excerpt, RestOfDay):
        return excerpt.notes
    if subject == "changes" and not changes_table(excerpt).rows:
        return [tr("No site's days change."), *broken_rounds(excerpt)]
    if subject in ("cycle", "changes"):
        return broken_rounds(excerpt)
    if isinstance(excerpt.log, PlanLog):
        return plan_notes(excerpt)
    if traits_of(excerpt.log.scenario.policy).drives_rounds:
        return [*broken_rounds(excerpt), *part_of_cycle(excerpt)]
    return []


def format_for(path: StrPath, what: str | None = None) -> Format:
    """Return the format of such a file, or raise `InputError` with the choices."""
    formats = [row for row in FORMATS if what in (None, row.what)]
    if not formats:
        known = ", ".join(row.what for row in FORMATS)
        raise InputError(tr("{what!r} cannot be exported. Use {known}.", what=what, known=known))
    by_suffix = {suffix: row for row in formats[::-1] for suffix in row.suffixes}
    if (suffix := Path(path).suffix.lower()) not in by_suffix:
        fault = tr("{file}: has no suffix for this export. End its name in {suffixes}.")
        raise InputError(fault.format(file=path, suffixes=", ".join(sorted(by_suffix))))
    return by_suffix[suffix]
