"""Spreadsheets: XLSX, XLS, XLSB and ODS."""

import io
import re
import zipfile
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from itertools import islice

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from ...core.errors import InputError
from ...core.text import tr
from .layout import HEADER_WITHIN, GridRow, header_merit, lay_out
from .sheets import choose_sheet
from .table import Cell, Table, as_cell, require_size
from .words import Vocabulary

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>')


def read_workbook(
    source: str, content: bytes, sheet: str | None, expected: Sequence[Vocabulary], max_rows: int
) -> Table:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = {s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible}

        def merit(name: str) -> tuple[bool, int]:
            page = book.get_sheet_by_name(name)
            head = _lines(page, HEADER_WITHIN)
            known = max((header_merit(line.cells, expected) for line in head), default=0)
            return name in shown and len(head) > 1, min(known, 3)

        chosen, notes = choose_sheet(source, book.sheet_names, sheet, merit)
        page = book.get_sheet_by_name(chosen)
        lines = _lines(page, max_rows + HEADER_WITHIN + 1)
        require_size(source, len(lines) - HEADER_WITHIN, page.width, max_rows)
        table = lay_out(source, lines, expected)
    except CalamineError as error:
        fault = tr("cannot be read as a workbook ({cause}). Save it again as XLSX.", cause=error)
        raise InputError(f"{source}: {fault}") from None
    return replace(table, sheets=book.sheet_names, sheet=chosen, notes=[*notes, *table.notes])


def require_compact_sheets(source: str, archive: zipfile.ZipFile) -> None:
    """Refuse a sheet with a far-off cell: it is read into a grid that reaches that far."""
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            rows = 0
            seen = {b""}
            for cell in _FILLED_CELL.finditer(archive.read(name)):
                rows = max(rows, int(cell[2]))
                seen.add(cell[1])
            letters = max(seen, key=lambda column: (len(column), column))
            columns = sum((code - 64) * 26**i for i, code in enumerate(reversed(letters)))
            require_size(source, rows, columns, max_rows=rows)


def _lines(page: CalamineSheet, most: int) -> list[GridRow]:
    if page.start is None:
        return []
    numbered = enumerate(page.to_python(skip_empty_area=True), start=page.start[0] + 1)
    filled = islice(((n, row) for n, row in numbered if row.count("") < len(row)), most)
    return [GridRow(number, [_cell(value) for value in row]) for number, row in filled]


def _cell(value: object) -> Cell:
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02d}:{seconds:02d}"
    return as_cell(value)
