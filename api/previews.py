"""An import in steps, as the window makes it: the file is read anew at each change of a choice."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from ..core.errors import InputError
from ..core.model.scenario import Scenario
from ..core.model.sensors import SensorUse
from ..core.text import tr
from ..importing.lists import Listed as Listed
from ..importing.lists import list_streams, name_of, read_list
from ..importing.lists import set_up as set_up
from ..importing.points import columns as list_columns
from ..importing.points import read as lists
from ..importing.points.capacities import LITRES_RANGE as LITRES_RANGE
from ..importing.points.corrections import ValueReading as ValueReading
from ..importing.points.corrections import corrected, value_readings
from ..importing.points.corrections import with_kept as with_kept
from ..importing.points.locating import guess_position_columns
from ..importing.points.questions import Question as Question
from ..importing.points.read import open_points as open_points
from ..importing.points.rows import only
from ..importing.points.scenario import with_points
from ..importing.readings import columns as log_columns
from ..importing.readings import read as logs
from ..importing.readings.read import open_readings
from ..importing.readings.scenario import with_readings
from ..importing.readings.wide import lengthened
from ..importing.setup.assumed import Assumption as Assumption
from ..importing.setup.assumed import assumptions as assumptions
from ..importing.setup.assumed import weekly_tonnes as weekly_tonnes
from ..importing.setup.choices import Operation, Setup
from ..importing.setup.shifts import shift_of as shift_of
from ..importing.setup.trucks import TRUCK_LABELS as TRUCK_LABELS
from ..importing.setup.trucks import usual_truck as usual_truck
from ..importing.tables.table import Skipped, Table
from .edits import listed as with_sites_listed
from .upkeep import updated_from

ListChoices = lists.Choices
LogChoices = logs.Choices
LIST_SUFFIXES = lists.FILE_SUFFIXES
LOG_SUFFIXES = logs.FILE_SUFFIXES


class ImportPreview(NamedTuple):
    """What a file gives under some choices. It has either a `scenario` or a `fault`."""

    columns: Mapping[str, int]
    roles: Mapping[str, str] = {}
    """Those that a column could have, with their names."""
    scenario: Scenario | None = None
    fault: InputError | None = None
    summary: str = ""
    notes: Sequence[str] = ()
    skipped: Sequence[Skipped] = ()
    details: Any = None
    """Of a list, its `Listed`; of a log, a `BinSummary` for each bin."""


class LogUse(NamedTuple):
    """How a log is used. What is None is worked out from its dates."""

    use: SensorUse = "rates"
    first_day: date | None = None
    days: int | None = None


def preview_list(
    table: Table, choices: ListChoices, into: Scenario | None, operation: Operation | None
) -> ImportPreview:
    """Read a list as a new scenario, or as the sites of the scenario `into`."""
    try:
        listed = read_list(table, choices, streams=into.streams if into else None)
        found = listed.found
        if into:
            built = with_points(into.replace(register_choices=listed.choices), found.points)
        else:
            built = set_up(listed, Setup(name_of(Path(table.source)), operation=operation))
    except InputError as fault:
        streams = (
            into.streams if into else list_streams(corrected(table, choices.meanings), choices)[0]
        )
        columns = list_columns.guess_columns(table, streams, choices).columns
        return ImportPreview(columns, list_columns.role_labels(streams), fault=fault)
    summary = tr(
        "Sites: {sites:,}. Skipped rows: {skipped:,}.",
        sites=len(found.points),
        skipped=len(found.skipped),
    )
    return ImportPreview(
        found.columns,
        list_columns.role_labels(found.streams),
        built.scenario,
        summary=summary,
        notes=[*found.warnings, *built.notes],
        skipped=found.skipped,
        details=listed,
    )


def preview_update(
    table: Table, choices: ListChoices, into: Scenario, places_new: bool
) -> ImportPreview:
    """Read a list as a newer one of the sites of the scenario `into`."""
    read = preview_list(table, choices, into, None)
    if read.fault:
        return read
    try:
        merged = updated_from(into, read.details, places_new)
    except InputError as fault:
        return ImportPreview(read.columns, read.roles, fault=fault)
    notes = [*merged.notes, *read.details.found.warnings]
    return read._replace(scenario=merged.scenario, summary=str(merged.changes), notes=notes)


def values_of(table: Table, choices: ListChoices, listed: Listed) -> list[ValueReading]:
    """Return how each distinct value of a list was read, for the planner to correct."""
    return value_readings(only(table, choices.only), choices.meanings, listed.found.readings)


def open_log(
    scenario: Scenario, path: Path, sheet: str | None = None, encoding: str | None = None
) -> Table:
    """Open a log as a row for each reading, however it is laid out."""
    table = open_readings(path, sheet, encoding)
    return lengthened(table, with_sites_listed(scenario), logs.MAX_ROWS)


def preview_log(
    table: Table, choices: LogChoices, scenario: Scenario, use: LogUse
) -> ImportPreview:
    scenario = with_sites_listed(scenario)  # a log may name generated sites too
    roles = log_columns.role_labels(scenario.streams)
    try:
        found = logs.read_readings(table, scenario, choices)
    except InputError as fault:
        return ImportPreview(
            log_columns.guess_columns(table, scenario, choices), roles, fault=fault
        )
    summary = tr(
        "Readings: {count:,}, {first} to {last}. Sites: {sites:,}. Skipped rows: {skipped:,}.",
        count=found.count,
        first=found.first_day,
        last=found.last_day,
        sites=len(found.readings),
        skipped=len(found.skipped),
    )
    read = ImportPreview(
        found.columns, roles, summary=summary, notes=found.warnings, skipped=found.skipped
    )
    return _used(read, scenario, found.readings, use)


def preview_log_use(scenario: Scenario, use: LogUse) -> ImportPreview:
    """Use the log that the scenario already holds in another way."""
    return _used(ImportPreview({}), scenario, {}, use)


def _used(
    read: ImportPreview, scenario: Scenario, readings: logs.Logs, use: LogUse
) -> ImportPreview:
    try:
        scenario, notes, bins = with_readings(scenario, readings, *use)
    except InputError as fault:
        return read._replace(fault=fault)
    return read._replace(scenario=scenario, notes=[*read.notes, *notes], details=bins)


def is_only_a_log(path: Path, scenario: Scenario) -> bool:
    """Tell whether a table names bins and times, and has no coordinates to make sites of."""
    try:
        table = open_log(scenario, path)
    except InputError:
        return False
    columns = log_columns.guess_columns(table, scenario, LogChoices())
    placing = set(guess_position_columns(table, ListChoices()).columns.values())
    # Some councils make a site's id of its coordinates.
    return {"bin", "time"} <= columns.keys() and placing <= {columns["bin"]}
