"""Each site's collection dates, for a call centre as a table and for residents as a calendar."""

import hashlib
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

from ..core.log.dates import day_index, weekday_name
from ..core.log.excerpt import Excerpt
from ..core.log.planned import PlanLog, PlannedRound
from ..core.model.generate import all_points
from ..core.model.scenario import Scenario
from ..core.model.weekdays import WEEKDAYS
from ..core.progress import Progress, counted
from ..core.text import MINUTES_A_DAY, tr
from .crew import NoWorkError
from .file_names import distinct_stems
from .frames import Frame, FrameColumn, Row, credit_column, credited, texts
from .rounds import site_columns, stream_names
from .scenario_frames import site_row
from .tables import Cell, Spreadsheet, map_data_column, position_columns, shown, table_of

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")
"""RFC 5545 allows none in a text, but for tabs and escaped line breaks."""


def planned_rounds(excerpt: Excerpt) -> list[PlannedRound]:
    """Return the rounds of an excerpt of a plan: its truck's, on the days that it touches."""
    log = excerpt.log
    assert isinstance(log, PlanLog)
    days = range(day_index(excerpt.from_min), int(excerpt.last_min // MINUTES_A_DAY) + 1)
    return [
        round_
        for round_ in log.rounds
        if excerpt.truck in (None, round_.truck) and day_index(round_.start_min) in days
    ]


def calendar_frame(excerpt: Excerpt) -> Frame:
    """Return a row for each bin and date on which it is emptied, site by site."""
    log = excerpt.log
    assert isinstance(log, PlanLog)
    scenario = log.scenario
    columns = [
        *texts("point", "name", "address", "stream", "date", "weekday", "round", "truck"),
        FrameColumn("usual_date"),
        *credit_column(scenario),
    ]
    by_site: dict[str, dict[tuple[date, str], Row]] = defaultdict(dict)
    for round_ in planned_rounds(excerpt):
        on = log.date_at(round_.start_min)
        for call in round_.calls:
            usual = round_.usual_dates.get(call, on)
            visit = {
                "date": on.isoformat(),
                "weekday": WEEKDAYS[on.weekday()],
                "round": round_.name,
                "truck": log.trucks[round_.truck].id,
                "usual_date": None if usual == on else usual.isoformat(),
            }
            for stream in call.streams:
                by_site[call.point].setdefault((on, stream), visit | {"stream": stream})
    streams = stream_names(scenario)
    rows = [
        site_row(point) | visit
        for point in all_points(scenario)
        for (_, stream), visit in sorted(by_site[point.id].items())
        if stream in streams
    ]
    return Frame(columns, credited(scenario, rows), "Point")


def calendar_table(excerpt: Excerpt) -> Spreadsheet:
    scenario = excerpt.log.scenario
    streams = stream_names(scenario)
    trucks = {truck.id: truck.name for truck in excerpt.log.trucks}
    columns = [
        *site_columns(),
        shown(tr("Stream"), lambda row: streams[row["stream"]]),
        shown(tr("Date"), _date_in("date")),
        shown(tr("Weekday"), lambda row: weekday_name(WEEKDAYS.index(row["weekday"]))),
        shown(tr("Moved from"), _date_in("usual_date")),
        shown(tr("Round"), "round"),
        shown(tr("Truck"), lambda row: trucks[row["truck"]]),
        *position_columns(),
        *map_data_column(scenario),
    ]
    return table_of(tr("Collection calendar"), columns, _collections(excerpt))


def write_calendar(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
    """Write one iCalendar file of all sites."""
    scenario = excerpt.log.scenario
    title = tr(scenario.name) or tr("Collection calendar")
    path.write_bytes(_calendar(scenario, title, _collections(excerpt), progress))
    return []


def write_calendars(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
    """Write an archive with an iCalendar file for each site, named after its id."""
    by_site = defaultdict(list)
    for row in _collections(excerpt):
        by_site[row["point"]].append(row)
    by_stem = dict(zip(distinct_stems(by_site), by_site.values(), strict=True))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for stem, rows in counted(list(by_stem.items()), progress):
            calendar = _calendar(excerpt.log.scenario, _place_of(rows[0]), rows)
            archive.writestr(f"{stem}.ics", calendar)
    return []


def _collections(excerpt: Excerpt) -> list[Row]:
    if rows := calendar_frame(excerpt).rows:
        return rows
    raise NoWorkError(tr("No round is driven then. Choose another truck or other dates."))


def _date_in(column: str) -> Callable[[Row], Cell]:
    return lambda row: row[column] and date.fromisoformat(row[column])


def _calendar(
    scenario: Scenario, title: str, rows: Sequence[Row], progress: Progress | None = None
) -> bytes:
    """Return an all-day event for each row. One that is exported again keeps its identity."""
    from icalendar import Calendar, Event, vText

    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//Wastehawk//Collection calendar//EN")
    calendar.add("x-wr-calname", vText(_plain(title)))
    streams = stream_names(scenario)
    now = datetime.now(UTC)
    for row in counted(rows, progress):
        on = date.fromisoformat(row["date"])
        identity = repr((scenario.name, row["point"], row["stream"], row["date"]))
        summary = tr("{stream} collection: {site}", stream=streams[row["stream"]], site=row["name"])
        event = Event()
        event.add("uid", f"{hashlib.sha256(identity.encode()).hexdigest()[:32]}@wastehawk")
        event.add("dtstamp", now)
        event.add("dtstart", on)
        event.add("dtend", on + timedelta(1))
        event.add("summary", _plain(summary))
        event.add("location", _plain(_place_of(row)))
        event.add("transp", "TRANSPARENT")  # it leaves the day free for appointments
        if row["usual_date"]:
            event.add("description", tr("Moved from {date}", date=row["usual_date"]))
        calendar.add_component(event)
    return calendar.to_ical()


def _place_of(row: Row) -> str:
    return row["address"] or row["name"]


def _plain(text: str) -> str:
    return _CONTROL_CHARACTERS.sub(" ", text)
