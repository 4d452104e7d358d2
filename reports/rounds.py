"""A scenario's fixed rounds as tables: by site, by round, and what a new plan changes."""

from datetime import timedelta
from math import lcm
from typing import NamedTuple

from ..core.errors import InputError
from ..core.log.dates import weekday_name
from ..core.log.excerpt import Excerpt
from ..core.log.planned import PlanLog
from ..core.model.generate import all_points
from ..core.model.rounds import Schedule
from ..core.model.scenario import Scenario
from ..core.model.weekdays import WEEKDAYS
from ..core.text import tr, translatable, with_flag
from ..maps.page.rounds import cycle_day_names
from .frames import Frame, credit_column, credited, texts
from .scenario_frames import lost_site_row, rounds_by_bin, rounds_frame, site_row, sites_frame
from .tables import (
    Shown,
    Spreadsheet,
    map_data_column,
    position_columns,
    shown,
    table_of,
    time_column,
)

_MISSING = {"site": translatable("The site is gone"), "truck": translatable("The truck is gone")}


class ChangedBin(NamedTuple):
    point: str
    stream: str
    before: str
    after: str
    """The days in words. Empty where no round calls."""


def sites_table(excerpt: Excerpt) -> Spreadsheet:
    """Return a row for each bin, or for each that one truck empties."""
    scenario = excerpt.log.scenario
    streams = stream_names(scenario)
    columns = [
        *site_columns(),
        shown(tr("Stream"), lambda row: streams[row["stream"]]),
        shown(tr("Containers"), "containers"),
        shown(tr("Collection days"), "days"),
        shown(tr("Round"), lambda row: ", ".join(row["rounds"])),
        shown(tr("Visits a week"), "visits_per_week", 2),
        *position_columns(),
        *map_data_column(scenario),
    ]
    rows = sites_frame(scenario, _schedule_of(excerpt)).rows
    if excerpt.truck is not None:
        rows = [row for row in rows if row["rounds"]]
    return table_of(tr("Rounds by site"), columns, rows)


def rounds_table(excerpt: Excerpt) -> Spreadsheet:
    """Return a row for each call, in the order in which they are driven."""
    scenario = excerpt.log.scenario
    streams = stream_names(scenario)
    trucks = {truck.id: truck.name for truck in excerpt.log.trucks}
    columns = [
        shown(tr("Round"), "round"),
        shown(tr("Week"), "week"),
        shown(tr("Weekday"), lambda row: weekday_name(WEEKDAYS.index(row["weekday"]))),
        shown(tr("Truck"), lambda row: trucks.get(row["truck"], row["truck"])),
        time_column(tr("Shift starts"), "start"),
        shown(tr("Stop"), "stop"),
        *site_columns(),
        shown(tr("Streams"), lambda row: ", ".join(streams[name] for name in row["streams"])),
        shown(tr("For the driver"), "notes"),
        *position_columns(),
        *map_data_column(scenario),
        shown(tr("Warning"), lambda row: "; ".join(tr(_MISSING[name]) for name in row["missing"])),
    ]
    return table_of(tr("Rounds"), columns, rounds_frame(scenario, _schedule_of(excerpt)).rows)


def changes_table(excerpt: Excerpt) -> Spreadsheet:
    """Return the bins whose days change, or those of them that one truck empties in either plan."""
    log = excerpt.log
    assert isinstance(log, PlanLog)
    assert log.before is not None
    streams = stream_names(log.before) | stream_names(log.scenario)
    columns = [
        *site_columns(),
        shown(tr("Stream"), lambda row: streams.get(row["stream"], row["stream"])),
        shown(tr("Days before"), lambda row: row["days_before"] or tr("On no round")),
        shown(tr("New days"), lambda row: row["days"] or tr("On no round")),
        *position_columns(),
        *map_data_column(log.scenario),
    ]
    rows = changes_frame(log.before, log.scenario).rows
    if excerpt.truck is not None:
        own = rounds_by_bin(_schedule_of(excerpt))
        own |= rounds_by_bin(_schedule_of(excerpt, log.before))
        rows = [row for row in rows if (row["point"], row["stream"]) in own]
    return table_of(tr("Changed days"), columns, rows)


def changes_frame(before: Scenario, after: Scenario) -> Frame:
    """Return a row for each bin that two plans empty on different dates, by site."""
    columns = texts("point", "name", "address", "stream", "days_before", "days")
    sites = {p.id: site_row(p) for scenario in (before, after) for p in all_points(scenario)}
    rows = [
        sites.get(change.point, lost_site_row(change.point))
        | {"stream": change.stream, "days_before": change.before, "days": change.after}
        for change in sorted(changed_bins(before, after))
    ]
    return Frame([*columns, *credit_column(after)], credited(after, rows), "Point")


def changed_bins(before: Scenario, after: Scenario) -> list[ChangedBin]:
    """Return the bins that the new rounds empty on other dates than the old."""
    old, new = before.schedule or Schedule(), after.schedule or Schedule()
    dates = [old.monday + timedelta(day) for day in range(lcm(old.days, new.days))]
    old_rounds, new_rounds = rounds_by_bin(old), rounds_by_bin(new)
    pairs = {(old.day_of(date), new.day_of(date)) for date in dates}
    changed = []
    for key in old_rounds | new_rounds:
        was, now = ({r.day for r in rounds.get(key, ())} for rounds in (old_rounds, new_rounds))
        if any((a in was) != (b in now) for a, b in pairs):
            changed.append(ChangedBin(*key, cycle_day_names(old, was), cycle_day_names(new, now)))
    return changed


def require_rounds(scenario: Scenario) -> Schedule:
    if scenario.schedule is None:
        fault = tr("The scenario has no rounds. Plan them first.")
        raise InputError(with_flag(fault, "wastehawk schedule"))
    return scenario.schedule


def _schedule_of(excerpt: Excerpt, scenario: Scenario | None = None) -> Schedule:
    schedule = require_rounds(scenario or excerpt.log.scenario)
    if excerpt.truck is None:
        return schedule
    truck = excerpt.log.trucks[excerpt.truck].id
    return schedule.replace(rounds=[r for r in schedule.rounds if r.truck == truck])


def site_columns() -> list[Shown]:
    return [shown(tr("Id"), "point"), shown(tr("Name"), "name"), shown(tr("Address"), "address")]


def stream_names(scenario: Scenario) -> dict[str, str]:
    return {stream.id: tr(stream.label) for stream in scenario.streams}
