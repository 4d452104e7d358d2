"""Tables as XLSX and CSV files that Excel opens as they are meant."""

import csv
import io
import re
import unicodedata
from datetime import date, time
from pathlib import Path
from typing import Any

from ..core.text import MINUTES_A_DAY
from .tables import Cell, Spreadsheet, SpreadsheetColumn

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_WIDEST_COLUMN = 48


def write_csv(table: Spreadsheet, path: Path) -> None:
    # Without the byte-order mark Excel reads the file in the system's code page.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(_inert(column.title) for column in table.columns)
        writer.writerows(map(_csv_cell, row, table.columns) for row in table.rows)


def write_xlsx(tables: list[Spreadsheet], notes: list[str], path: Path) -> None:
    """Write a sheet for each table. `notes` go into the workbook's properties."""
    import xlsxwriter

    # In memory, so that a full disk is an OSError here like any other.
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"comments": "\n".join(notes)})
        for table in tables:
            _add_sheet(book, table)
    path.write_bytes(content.getvalue())


def _add_sheet(book: Any, table: Spreadsheet) -> None:
    sheet, times = book.add_worksheet(table.title), book.add_format({"num_format": "hh:mm"})
    dates = book.add_format({"num_format": "yyyy-mm-dd"})
    heading = book.add_format({"bold": True, "bottom": 1})
    for x, column in enumerate(table.columns):
        cells = [row[x] for row in table.rows]
        amounts = column.decimals and book.add_format({"num_format": f"0.{'0' * column.decimals}"})
        shown = [column.title, *(_csv_cell(cell, column) for cell in cells)]
        sheet.set_column(x, x, min(max(map(_width, shown)) + 4, _WIDEST_COLUMN))
        sheet.write_string(0, x, column.title, heading)
        for y, cell in enumerate(cells, 1):
            if isinstance(cell, str):
                sheet.write_string(y, x, cell)  # never a formula or a link
            elif isinstance(cell, time):
                sheet.write_number(y, x, (cell.hour * 60 + cell.minute) / MINUTES_A_DAY, times)
            elif isinstance(cell, date):
                sheet.write_datetime(y, x, cell, dates)
            elif cell is not None:
                sheet.write_number(y, x, cell, amounts)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _csv_cell(cell: Cell, column: SpreadsheetColumn) -> str:
    if isinstance(cell, str):
        return _inert(cell)
    if isinstance(cell, time):
        return f"{cell:%H:%M}"
    if isinstance(cell, date):
        return cell.isoformat()
    return "" if cell is None else f"{cell:.{column.decimals or 0}f}"


def _inert(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
