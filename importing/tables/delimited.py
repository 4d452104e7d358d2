"""Text whose cells are parted by commas, semicolons, tabs, bars or spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from .layout import HEADER_WITHIN, GridRow, header_merit, lay_out
from .table import MAX_COLUMNS, Table, as_cell, require_size
from .words import Vocabulary

# In the order of preference: a comma may be a decimal mark, and a space part of a name.
_SEPARATORS = ("\t", ";", "|", ",", "，", "；", "^", "~", ":", " ")
_DECLARED = re.compile(r'"?sep=([^"])"?\s*', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'^="(.*)"$')  # how exports keep a spreadsheet from dropping zeros
_LONGEST_CELL_LINES = 200
_EMPTY_LINES = 2**20  # a spreadsheet may write all that it has

csv.field_size_limit(2**26)  # a polygon is one cell


def read_delimited(source: str, text: str, expected: Sequence[Vocabulary], max_rows: int) -> Table:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    require_size(source, text.count("\n") - _EMPTY_LINES, 0, max_rows)
    lines = text.split("\n")
    if declared := _DECLARED.fullmatch(lines[0]):
        separator = declared.group(1)
        lines[0] = ""
    else:
        head = [line[:20_000] for line in islice(filter(str.strip, lines), 3 * HEADER_WITHIN)]
        separator = max(_SEPARATORS, key=lambda candidate: _merit(head, candidate, expected))
    grid: list[GridRow] = []
    widest = 0
    for line in _split(lines, separator):
        widest = max(widest, len(line.cells))
        if len(grid) % 1000 == 0 or widest > MAX_COLUMNS:
            require_size(source, len(grid) - HEADER_WITHIN, widest, max_rows)
        grid.append(line)
    return lay_out(source, grid, expected)


def _merit(head: list[str], separator: str, expected: Sequence[Vocabulary]) -> tuple[bool, float]:
    """Rate a separator: it should give a known header, and rows of the header's length."""
    rows = [line.cells for line in _split(head, separator)]
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return False, 0.0
    width, count = widths.most_common(1)[0]
    headers = [row for row in rows[:HEADER_WITHIN] if len(row) > 1]
    known = max((header_merit(row[:MAX_COLUMNS], expected) for row in headers), default=0)
    if separator in ": " and not any(len(r) == width and header_merit(r, expected) for r in rows):
        return False, count / len(rows) / 2
    return known >= 2, round(count / len(rows), 1)


def _split(lines: list[str], separator: str) -> Iterator[GridRow]:
    """Yield each filled row with the number that a spreadsheet gives it."""
    start = number = 0
    while start < len(lines):
        line = lines[start]
        length = 1
        number += 1
        if '"' in line:
            cells, length = _quoted(lines[start : start + _LONGEST_CELL_LINES], separator)
        else:
            cells = line.split() if separator == " " else line.split(separator, 2 * MAX_COLUMNS)
        start += length
        if any(cells):
            is_clean = line.isascii() and line.isprintable() and "  " not in line and length == 1
            yield GridRow(number, list(map(str.strip if is_clean else as_cell, cells)))


def _quoted(lines: list[str], separator: str) -> tuple[list[str], int]:
    """Split the row that starts at the first line, and count the lines that it takes."""
    ended = (line.rstrip(" ") + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
    cells = next(reader, [])
    taken = lines[: reader.line_num]
    text = "".join(taken)
    # A quote that is never closed would swallow the rows after it.
    runs_on = len(taken) > 1 and (
        max(line.count(separator) for line in taken[1:])
        >= lines[0].count(separator)
        >= max(1, len(cells) - 1)
    )
    if runs_on or (text.count('"') % 2 and cells[-1].endswith("\n")):
        return [cell.strip('"') for cell in lines[0].split(separator)], 1
    if '="' in text:
        cells = [_KEPT_AS_TEXT.sub(r"\1", cell) for cell in cells]
    return cells, reader.line_num
