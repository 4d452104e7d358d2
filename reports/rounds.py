"""A scenario's fixed rounds as tables: by site, by round, and what a new plan changes."""

from datetime import timedelta
from math import lcm
from typing import NamedTuple

from ..core.errors import InputError
from ..core.log.dates import weekday_name
from ..core.log.excerpt import Excerpt
from ..core.model.rounds import Schedule
from ..core.model.scenario import Scenario
from ..core.model.weekdays import WEEKDAYS
from ..core.text import tr, with_flag
from ..maps.page.rounds import cycle_day_names
from .scenario_frames import rounds_by_bin, rounds_frame, sites_frame
from .tables import (
    Shown,
    Spreadsheet,
    map_data_column,
    position_columns,
    shown,
    table_of,
    time_column,
)


class ChangedBin(NamedTuple):
    point: str
    stream: str
    before: str
    after: str
    """The days in words. Empty where no round calls."""


def sites_table(excerpt: Excerpt) -> Spreadsheet:
    """Return a row for each bin, or for each that one truck empties."""
    scenario = excerpt.log.scenario
    streams = _stream_names(scenario)
    columns = [
        *_site_columns(),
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
    streams = _stream_names(scenario)
    trucks = {truck.id: truck.name for truck in excerpt.log.trucks}
    columns = [
        shown(tr("Round"), "round"),
        shown(tr("Week"), "week"),
        shown(tr("Weekday"), lambda row: weekday_name(WEEKDAYS.index(row["weekday"]))),
        shown(tr("Truck"), lambda row: trucks.get(row["truck"], row["truck"])),
        time_column(tr("Shift starts"), "start"),
        shown(tr("Stop"), "stop"),
        *_site_columns(),
        shown(tr("Streams"), lambda row: ", ".join(streams[name] for name in row["streams"])),
        shown(tr("For the driver"), "notes"),
        *position_columns(),
        *map_data_column(scenario),
    ]
    return table_of(tr("Rounds"), columns, rounds_frame(scenario, _schedule_of(excerpt)).rows)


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


def _schedule_of(excerpt: Excerpt) -> Schedule:
    schedule = require_rounds(excerpt.log.scenario)
    if excerpt.truck is None:
        return schedule
    truck = excerpt.log.trucks[excerpt.truck].id
    return schedule.replace(rounds=[r for r in schedule.rounds if r.truck == truck])


def _site_columns() -> list[Shown]:
    return [shown(tr("Id"), "point"), shown(tr("Name"), "name"), shown(tr("Address"), "address")]


def _stream_names(scenario: Scenario) -> dict[str, str]:
    return {stream.id: tr(stream.label) for stream in scenario.streams}
