"""Reading a log: once as a table, then as readings or emptyings, as often as the choices change."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from ...core.files import StrPath
from ...core.model.scenario import Scenario
from ...core.model.schema import Floats
from ...core.model.sensors import Emptyings, Readings, day_of
from ...core.text import MINUTES_A_DAY, tr, with_flag
from ..points.fractions import is_unnamed
from ..tables.findings import Findings
from ..tables.numbers import is_blank
from ..tables.read import PACKED_SUFFIXES, TABLE_SUFFIXES, read_table
from ..tables.table import Skipped, Table, listing, without_cycle_collection
from ..tables.words import vocabulary
from .choices import KIND_LABELS, Choices, Kind, Scale
from .columns import EXPECTED, guess_columns, unread_levels
from .joining import Target, in_streams, join
from .kinds import Series, guess_kind
from .logs import LogRows, as_emptyings, as_readings
from .times import read_times
from .values import Values, fills, fills_below, read_values, weights_kg

__all__ = ["FILE_SUFFIXES", "Choices", "Imported", "open_readings", "read_readings"]

FILE_SUFFIXES = (*TABLE_SUFFIXES, *PACKED_SUFFIXES)
MAX_ROWS = 1_100_000

Logs = dict[str, tuple[Readings | Emptyings, ...]]
"""By point."""


@dataclass(frozen=True)
class Imported:
    """The levels or weighings that were read from a log."""

    readings: Logs
    kind: Kind
    count: int
    """Of the rows that were used."""
    first_day: date
    last_day: date
    skipped: list[Skipped]
    warnings: list[str]
    columns: dict[str, int]
    scale: Scale


class ReadRows(NamedTuple):
    """A log's rows, before they are gathered by bin."""

    parts: list[LogRows]
    """One for each column of values."""
    values: list[Floats]
    """Likewise. They are fills, or kilograms if that is the `scale`."""
    kind: Kind
    scale: Scale
    columns: dict[str, int]
    found: Findings
    is_guessed: bool
    """Whether the `kind` is."""

    @property
    def warnings(self) -> list[str]:
        if not self.is_guessed:
            return self.found.warnings
        told = tr("The log was read as: {kind}. If that is wrong, say what it holds.")
        note = with_flag(told.format(kind=tr(KIND_LABELS[self.kind])), "--kind")
        return [note, *self.found.warnings]

    @property
    def usual_note_count(self) -> int:
        """Count the `warnings` that only say which kind and scale were guessed."""
        return len(self.found.usual_notes) + (1 if self.is_guessed else 0)


class _Column(NamedTuple):
    """A column of values, with the bin of each row."""

    rows: LogRows
    read: Values


def open_readings(path: StrPath, sheet: str | None = None, encoding: str | None = None) -> Table:
    return read_table(path, EXPECTED, max_rows=MAX_ROWS, sheet=sheet, encoding=encoding)


@without_cycle_collection()
def read_readings(table: Table, scenario: Scenario, choices: Choices | None = None) -> Imported:
    """Give each row to a bin of the scenario, or a reason. It may raise `AmbiguousError`."""
    read = read_rows(table, scenario, choices or Choices())
    found = read.found
    logs = _logs(table, read.parts, read.values, read.kind, read.scale, scenario, found)
    times = [log.at_min for of_point in logs.values() for log in of_point]
    if not times:
        raise found.refusal()
    is_wide = len(read.parts) > 1
    return Imported(
        readings=logs,
        kind=read.kind,
        count=sum(map(len, times)) if is_wide else len(table.rows) - len(found.reasons),
        first_day=day_of(min(own[0] for own in times)),
        last_day=day_of(max(own[-1] for own in times)),
        skipped=found.skipped,
        warnings=read.warnings,
        columns=read.columns,
        scale=read.scale,
    )


def read_rows(
    table: Table, scenario: Scenario, choices: Choices, *, keeps_marks: bool = False
) -> ReadRows:
    """Find each row's bin, time and value. With `keeps_marks`, a status alone makes it of use."""
    found = Findings(table)
    columns = guess_columns(table, scenario, choices)
    roles = _value_roles(table, columns, choices)
    targets = join(table, columns, scenario, found)
    at_min = read_times(table, columns, choices, found)
    has_marks = keeps_marks and "status" in columns
    if "status" in columns and not keeps_marks:
        _skip_not_emptied(table, columns["status"], found)
    parts = [
        _Column(
            LogRows(_bins(table, columns, role, targets, scenario, found), at_min),
            read_values(table, columns[role], choices, found)
            if role in columns
            else Values(np.full(len(at_min), np.nan), "", "", is_weight=False),
        )
        for role in roles
    ]
    kind = choices.kind or _kind(table, columns, parts[0], found)
    if kind in ("emptyings", "weights") and not (at_min[~np.isnan(at_min)] % MINUTES_A_DAY).any():
        at_min += MINUTES_A_DAY / 2  # a date alone stands for its noon
    scale: Scale = "kg"
    scaled = []
    for part in parts:
        if kind == "weights":
            values = weights_kg(part.read, found, is_alone="level" in columns and not has_marks)
        else:
            values, scale = _fills(table, columns, part.read, kind, choices, found)
        scaled.append(values)
    if kind != "weights" or has_marks:
        _skip_unsound(table, [columns.get(role) for role in roles], scaled, kind, found)
    _note_streams(table, columns, scenario, found)
    rows = [part.rows for part in parts]
    return ReadRows(rows, scaled, kind, scale, columns, found, is_guessed=choices.kind is None)


def _logs(
    table: Table,
    parts: list[LogRows],
    scaled: list[Floats],
    kind: Kind,
    scale: Scale,
    scenario: Scenario,
    found: Findings,
) -> Logs:
    """Gather each column of values into the logs of its bins."""
    in_kg = scale == "kg"
    are_readings = kind in ("levels", "distances")
    columns_a_bin = len(parts) if is_unnamed(scenario.streams) else 1
    if columns_a_bin > 1 and not are_readings:  # one visit empties all the parts of a bin
        values = np.ma.masked_invalid(scaled)
        joined = values.sum(axis=0) if in_kg else values.mean(axis=0)
        parts = parts[:1]
        scaled = [joined.filled(np.nan)]
    logs: Logs = {}
    for rows, of_rows in zip(parts, scaled, strict=True):
        gathered: Mapping[str, tuple[Readings | Emptyings, ...]] = (
            as_readings(rows, of_rows, scenario, found, in_kg=in_kg, columns=columns_a_bin)
            if are_readings
            else as_emptyings(table, rows, of_rows, scenario, found, in_kg=in_kg)
        )
        for point, own in gathered.items():
            logs[point] = (*logs.get(point, ()), *own)
    return logs


def _note_streams(
    table: Table, columns: Mapping[str, int], scenario: Scenario, found: Findings
) -> None:
    """Say where the log tells streams apart that the scenario does not."""
    if unread := unread_levels(table, scenario, columns):
        note = tr(
            "These columns were not read: {columns}. To use them, give the scenario their streams."
        )
        found.note(with_flag(note.format(columns=listing(unread)), "import --operation paper"))
    named = [table.headers[i] for role, i in columns.items() if role.startswith("level:")]
    if "stream" in columns:
        named = sorted(set(table.texts(columns["stream"])) - {""})
    if is_unnamed(scenario.streams) and len(named) > 1:
        note = tr(
            "The scenario has one stream, so these count as equal parts of one bin: {names}. For "
            "kitchen and other waste apart, import the sites again with the paper's operation."
        )
        found.note(with_flag(note.format(names=listing(named)), "--operation paper"))


def _value_roles(table: Table, columns: Mapping[str, int], choices: Choices) -> list[str]:
    """Return the roles of the columns of values. A bare list of emptyings has none in `columns`."""
    roles = [role for role in columns if role.startswith("level")]
    names_bins = not {"bin", "lon", "position"}.isdisjoint(columns)
    if names_bins and "time" in columns:
        said = table.headers[columns["time"]] in vocabulary("emptying") or "status" in columns
        names_trucks = any(header in vocabulary("truck") for header in table.headers)
        if roles or said or names_trucks or choices.kind == "emptyings":
            return roles or ["level"]
    fault = tr(
        "needs a row for each reading, with a column each for the bin, the time and the level or "
        "weight. Its columns are: {headers}. Name them bin, time and level or weight, or choose "
        "them. If it only lists emptyings, say so.",
        headers=listing(table.headers),
    )
    raise table.refusal(with_flag(fault, "--column, or --kind emptyings"))


def _bins(
    table: Table,
    columns: Mapping[str, int],
    role: str,
    targets: list[Target | None],
    scenario: Scenario,
    found: Findings,
) -> list[Target | None]:
    """Return the bin that each row's value in one column is about."""
    texts = [role.partition(":")[2]] * len(targets)
    if role == "level" and "stream" in columns:
        texts = table.texts(columns["stream"])
    bins = in_streams(targets, texts, scenario)
    reason = tr("Its site has no bin of this stream.")
    for index, target in enumerate(bins):
        if target is None and role == "level":
            found.skip(index, reason)
        elif target is None and table.rows[index][columns[role]] != "":
            found.remark(index, reason)  # with a column for each stream, the others are of use
    return bins


def _skip_not_emptied(table: Table, column: int, found: Findings) -> None:
    texts = table.texts(column)
    reasons = {
        text: tr("The bin was not emptied: {status!r:.40}.", status=text)
        for text in set(texts)
        if text in vocabulary("not_done")
    }
    for index, text in enumerate(texts):
        if text in reasons:
            found.skip(index, reasons[text])


def _kind(table: Table, columns: Mapping[str, int], part: _Column, found: Findings) -> Kind:
    numbers = part.read.numbers
    sound = [own for _, own in part.rows.by_target(found, np.where(numbers < 0, np.nan, numbers))]
    if not sound:
        is_bare = "status" in columns or not part.read.header
        return "emptyings" if is_bare else "weights" if part.read.is_weight else "levels"
    rows = np.concatenate(sound)
    bins = np.repeat(np.arange(len(sound)), list(map(len, sound)))
    return guess_kind(
        table, columns, part.read, Series(bins, part.rows.at_min[rows], numbers[rows])
    )


def _fills(
    table: Table,
    columns: Mapping[str, int],
    read: Values,
    kind: Kind,
    choices: Choices,
    found: Findings,
) -> tuple[Floats, Scale]:
    """Return each row's fill, or its kilograms."""
    if kind == "distances":
        return fills_below(table, read, choices.scale)
    values, scale = fills(table, read, choices.scale, found)
    if kind == "emptyings" and "after" in columns:
        left, _ = fills(table, read_values(table, columns["after"], choices, found), scale, found)
        values = np.maximum(values - np.nan_to_num(left), 0)
    return values, scale


def _skip_unsound(
    table: Table, columns: list[int | None], scaled: list[Floats], kind: Kind, found: Findings
) -> None:
    reason = tr("Its level is missing, cannot be read or is off the scale.")
    remark = tr("Its level cannot be used, so only its time counts.")
    if kind == "weights":
        remark = tr("Its weight cannot be used, so only its time counts.")
    for index in np.flatnonzero(np.isnan(scaled).all(axis=0)).tolist():
        if kind not in ("emptyings", "weights"):
            found.skip(index, reason)
        elif any(c is not None and not is_blank(table.rows[index][c]) for c in columns):
            found.remark(index, remark)
