"""Finding the table in a grid of cells: its header, below any titles, and its rows."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...core.errors import InputError
from ...core.text import tr
from .table import Cell, Skipped, Table, as_text
from .words import Vocabulary

HEADER_WITHIN = 60

_DATA = re.compile(r"[\W\d]*\d[\W\d]*[NSEW]?|.*\d[.,]\d{3}.*|\d{4}-\d\d-\d\d.*")
_DATE = re.compile(r"\d{1,4}[-./]\d\d?[-./]\d{1,4}( 00:00(:00)?)?")
_LEAST_DATED_COLUMNS = 3


class GridRow(NamedTuple):
    number: int
    cells: Sequence[Cell]


def header_merit(cells: Sequence[Cell], expected: Sequence[Vocabulary]) -> int:
    """Count the cells that name something expected. A row with numbers in it is no header."""
    filled = [as_text(cell) for cell in cells if cell != ""]
    if any(re.search(r"\d[.,]\d{3}", text) and not _DATE.fullmatch(text) for text in filled):
        return 0
    known = sum(any(text in terms for terms in expected) for text in set(filled))
    dates = [text for text in filled if _DATE.fullmatch(text)]
    if len(dates) >= _LEAST_DATED_COLUMNS:  # a log with a column for each day
        filled = [text for text in filled if text not in dates]
    # Years may head columns, but then the known names are more than an accident.
    return 0 if known < 3 and any(map(_is_data, filled)) else known


def lay_out(source: str, lines: Sequence[GridRow], expected: Sequence[Vocabulary]) -> Table:
    """Return the table under the row that looks most like its header."""
    lines = [line for line in lines if line.cells.count("") < len(line.cells)]
    if not lines:
        raise InputError(f"{source}: " + tr("is empty. Export or save it again."))
    top = _header_index(lines[:HEADER_WITHIN], expected)
    notes = []
    if top is None:
        header: Sequence[Cell] = [""] * max(len(line.cells) for line in lines)
        body = lines
    else:
        header = lines[top].cells
        body = lines[top + 1 :]
        if top:
            note = tr("Row {row} was read as the header, and the text above it as a title.")
            notes.append(note.format(row=lines[top].number))
    headers = _names(header, lines[top - 1].cells if top else ())
    rows = []
    numbers = []
    skipped = []
    for number, cells in body:
        if len(cells) > len(headers) and any(cell != "" for cell in cells[len(headers) :]):
            reason = tr(
                "It has more cells than the header, so its columns may have slipped. "
                "Put quotes around text or numbers that hold the separator."
            )
            skipped.append(Skipped(number, reason))
        elif cells == header:
            skipped.append(Skipped(number, tr("It repeats the header.")))
        else:
            lacking = len(headers) - len(cells)
            padding = [""] * lacking
            rows.append([*cells[: len(headers)], *padding] if lacking else cells)
            numbers.append(number)
    return Table(source, headers, rows, numbers, skipped, notes)


def _is_data(text: str) -> bool:
    return len(text) > 200 or _DATA.fullmatch(text) is not None


def _header_index(lines: Sequence[GridRow], expected: Sequence[Vocabulary]) -> int | None:
    texts = [[as_text(cell) for cell in line.cells if cell != ""] for line in lines]
    widths = sorted(map(len, texts))
    wide = [i for i, row in enumerate(texts) if 2 * len(row) > widths[len(widths) * 3 // 4]]
    # A header stands above the data, which starts with two full rows that hold numbers.
    data = {i for i in wide if any(map(_is_data, texts[i]))}
    merits = [header_merit(line.cells, expected) for line in lines]
    end = next((i for i in sorted(data) if i + 1 in data and any(merits[:i])), len(lines))
    best = max(range(end), key=lambda i: (merits[i], len(texts[i])))
    if merits[best] >= 2 or (merits[best] and best in wide and best <= min(data, default=best)):
        # The lower half of a header names the columns that the upper half leaves blank.
        is_halved = best + 1 < end and merits[best + 1] >= 2 and "" in lines[best].cells
        return best + 1 if is_halved else best
    above = [i for i in wide if i < min(data, default=len(lines))]
    return max(above, key=lambda i: len(texts[i]), default=None)


def _names(header: Sequence[Cell], above: Sequence[Cell]) -> list[str]:
    """Name each column. A header merged over two rows has its text in the upper one."""
    upper = list(map(as_text, above)) if sum(cell != "" for cell in above) > 1 else []
    upper += [""] * len(header)
    return [
        as_text(cell) or upper[i] or tr("Column {number}", number=i + 1)
        for i, cell in enumerate(header)
    ]
