"""Reading a list of bins: once as a table, then as points, as often as the choices change."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...core.files import StrPath
from ...core.model.scenario import MAX_POINTS
from ...core.model.sites import Point
from ...core.model.streams import STREAMS, WasteStream
from ...core.text import tr, with_flag
from ..tables.findings import Findings
from ..tables.read import MAP_SUFFIXES, PACKED_SUFFIXES, TABLE_SUFFIXES, read_table
from ..tables.table import Skipped, Table, without_cycle_collection
from .atlas import near_mainland_china
from .capacities import read_bins, with_densities
from .choices import Choices
from .columns import guess_columns
from .details import read_details
from .devices import read_devices
from .emptying import read_emptying
from .positions import locate
from .register import Register, RegisterRow
from .rows import is_log, skip_retired
from .vocabulary import EXPECTED

__all__ = ["FILE_SUFFIXES", "Choices", "Imported", "open_points", "read_points"]

FILE_SUFFIXES = (*TABLE_SUFFIXES, *MAP_SUFFIXES, *PACKED_SUFFIXES)
MAX_ROWS = 250_000  # a site may take a row for each of its containers


@dataclass(frozen=True)
class Imported:
    """The sites and streams that were read from a register."""

    points: tuple[Point, ...]
    rows: tuple[int, ...]
    """The row that each point came from, or the first of them."""
    streams: tuple[WasteStream, ...]
    skipped: list[Skipped]
    warnings: list[str]
    ask_datum: bool
    """The points are in China, and nothing says whether they are WGS-84, GCJ-02 or BD-09."""
    columns: dict[str, int]
    crs: str
    swapped: bool
    rivals: Mapping[str, list[int]]
    """For some roles, the other columns that would fit."""
    readings: Mapping[int, Mapping[str, str]]
    """By column, what each value that was understood was read as."""


def open_points(path: StrPath, sheet: str | None = None, encoding: str | None = None) -> Table:
    return read_table(path, EXPECTED, max_rows=MAX_ROWS, sheet=sheet, encoding=encoding)


@without_cycle_collection()
def read_points(
    table: Table, choices: Choices | None = None, streams: tuple[WasteStream, ...] = STREAMS
) -> Imported:
    """Turn each row into a point or a reason, or raise `InputError` if none gives a point."""
    choices = choices or Choices()
    found = Findings(table)
    streams = with_densities(streams, choices)
    columns, notes, rivals = guess_columns(table, streams, choices)
    found.note(*notes)
    if "status" in columns:
        skip_retired(table, columns["status"], found)
    positions, system, is_stated, swapped = locate(table, columns, choices, found)
    bins = read_bins(table, columns, streams, choices, found)
    details = read_details(table, columns, found)
    emptying = read_emptying(table, columns, streams, bins, found)
    devices = read_devices(table, columns, bins, found)
    rows = {
        index: RegisterRow((lon, lat), bins[index], details[index], emptying[index], devices[index])
        for index, (lon, lat) in enumerate(positions.tolist())
        if index not in found.reasons
    }
    places = [(*position, *kinds) for position, kinds in zip(positions.tolist(), bins, strict=True)]
    register = Register(table, columns, found, is_log=is_log(table, places))
    for index, row in rows.items():
        register.add(index, row)
    points = register.points(streams)
    if not points:
        raise found.refusal()
    if len(points) > MAX_POINTS:
        fault = with_flag(
            tr("has {count:,} sites, above the limit of {limit:,}. Keep one district."), "--only"
        )
        raise table.refusal(fault.format(count=len(points), limit=MAX_POINTS))
    in_china = near_mainland_china(np.array([point.position for point in points.values()]))
    return Imported(
        points=tuple(points.values()),
        rows=tuple(table.row_numbers[index] for index in points),
        streams=streams,
        skipped=found.skipped,
        warnings=found.warnings,
        ask_datum=not is_stated and bool(in_china.mean() >= 0.5),
        columns=columns,
        crs=system.name,
        swapped=swapped,
        rivals=rivals,
        readings=found.readings,
    )
