"""A hand-kept sheet with a column for each bin, or for each date, as a row for each reading."""

import re
from dataclasses import replace

from ...core.model.scenario import Scenario
from ...core.text import tr
from ..tables.dates import parse_stamp
from ..tables.numbers import is_blank, parse_quantity
from ..tables.table import Table, as_text, listing, require_size
from .joining import Directory

_UNIT = re.compile(r"(.*?) ?(?:[(\[](.*)[)\]]|(%|\bkg))")


def lengthened(table: Table, scenario: Scenario, max_rows: int) -> Table:
    """Return a table with a row for each reading. One that is so already is returned as it is."""
    directory = Directory(scenario.points)
    names = [_name_and_unit(header, directory) for header in table.headers]
    bins = [i for i, (name, _) in enumerate(names) if directory.fitting(name)]
    dates = [i for i, (name, _) in enumerate(names) if _is_a_date(name)]
    is_by_bin = len(bins) > 1 or (len(bins) == 1 and len(names) == 2)
    spread = bins if is_by_bin else dates
    if not is_by_bin and len(dates) < 2:
        return table
    others = [i for i in range(len(names)) if i not in spread]
    lost = [i for i in others if is_by_bin and _holds_amounts(table, i)]
    kept = [i for i in others if i not in lost]
    require_size(table.source, len(table.rows) * len(spread), len(kept) + 2, max_rows)
    rows = []
    numbers = []
    for number, row in zip(table.row_numbers, table.rows, strict=True):
        for column in spread:
            if not is_blank(row[column]):
                rows.append([*(row[i] for i in kept), names[column][0], row[column]])
                numbers.append(number)
    if not rows:
        return table
    notes = [tr("The log has a column for each bin or date, and each cell was read as a row.")]
    if lost:
        note = tr("These columns name no bin of the scenario, and were left out: {columns}.")
        notes.append(note.format(columns=listing([table.headers[i] for i in lost])))
    unit = _common_unit(table, [names[column][1] for column in spread])
    added = ["bin" if is_by_bin else "date", f"value {unit}".strip()]
    headers = [*(table.headers[i] for i in kept), *added]
    return replace(
        table, headers=headers, rows=rows, row_numbers=numbers, notes=[*table.notes, *notes]
    )


def _name_and_unit(header: str, directory: Directory) -> tuple[str, str]:
    found = None if directory.fitting(header) else _UNIT.fullmatch(header)
    return (found[1], found[2] or found[3] or "") if found else (header, "")


def _common_unit(table: Table, units: list[str]) -> str:
    distinct = list({unit.casefold(): unit for unit in units if unit}.values())
    if len(distinct) > 1:
        fault = tr("has columns in different units: {units}. Put each unit in a log of its own.")
        raise table.refusal(fault.format(units=listing(distinct)))
    return next(iter(distinct), "")


def _is_a_date(text: str) -> bool:
    return parse_stamp(text) is not None and parse_quantity(text) is None


def _holds_amounts(table: Table, column: int) -> bool:
    cells = table.sample(column, 20)
    return any(parse_quantity(cell) and not parse_stamp(as_text(cell)) for cell in cells)
