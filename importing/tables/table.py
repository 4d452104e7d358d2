"""A list as it was read from a file, before any column has a meaning."""

import gc
import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from ...core.errors import InputError
from ...core.text import tr

MAX_FILE_MB = 200
MAX_COLUMNS = 1_000
MAX_CELLS = 20_000_000

Cell = str | float
"""Text as it was typed, or a number that the format itself marks as one."""

_CONTROL = re.compile(
    r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\ufeff\ud800-\udfff]"
)
_GUARD = re.compile(r"^'\s*(?=[=+\-@])")
_LISTED = 8
_SAMPLED_ROWS = 5_000


class Skipped(NamedTuple):
    row: int
    reason: str


@dataclass(frozen=True)
class Table:
    """Rows of equal length. A geometry is a cell of well-known text, as POINT (7.6 51.9)."""

    source: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    row_numbers: Sequence[int]
    """As a spreadsheet shows them. Features and JSON records count from 1."""
    skipped: Sequence[Skipped] = ()
    """Rows that could not be split into the columns."""
    notes: Sequence[str] = ()
    sheets: Sequence[str] = ()
    """A workbook's sheets or a map file's layers, of which `sheet` was read."""
    sheet: str | None = None
    encoding: str | None = None
    geometry: int | None = None
    crs: str | None = None
    """The coordinate system that the file declares for its `geometry` column."""
    is_surveyed: bool = False
    """Whether the format itself vouches for WGS-84, as OpenStreetMap does."""
    _texts: dict[int, list[str]] = field(default_factory=dict, init=False, compare=False)
    _sampled: dict[int, list[Cell]] = field(default_factory=dict, init=False, compare=False)

    def cells(self, column: int) -> list[Cell]:
        return [row[column] for row in self.rows]

    def texts(self, column: int) -> list[str]:
        if column not in self._texts:
            self._texts[column] = [as_text(row[column]) for row in self.rows]
        return self._texts[column]

    def sample(self, column: int, size: int = 200) -> list[Cell]:
        """Return some of a column's filled cells, from all over it."""
        if column not in self._sampled:
            rows = self.rows[:: len(self.rows) // _SAMPLED_ROWS + 1]
            filled = [row[column] for row in rows if row[column] != ""]
            self._sampled[column] = filled or [cell for cell in self.cells(column) if cell != ""]
        filled = self._sampled[column]
        return filled[:: len(filled) // size + 1]

    def refusal(self, fault: str) -> InputError:
        return InputError(f"{self.source}: {fault}")


@contextmanager
def without_cycle_collection() -> Iterator[None]:
    """Spare Python its searches for cycles among a million new rows, which have none."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def as_text(cell: Cell) -> str:
    """Return a cell as a person would type it: the id 17 is not 17.0."""
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def unguarded(text: str) -> str:
    """Take off the apostrophe that keeps a spreadsheet from running a text such as =1+1."""
    return _GUARD.sub("", text)


def as_cell(value: object) -> Cell:
    """Return a library's value as a cell: trimmed, on one line, and empty where it is missing."""
    if isinstance(value, str):
        if value.isascii() and value.isprintable() and "  " not in value:
            return value.strip()
        return " ".join(unicodedata.normalize("NFC", _CONTROL.sub("", value)).split())
    if isinstance(value, float):
        return "" if math.isnan(value) else float(value)
    # A whole number stays text, since a float would lose the end of a long id.
    return "" if value is None else str(value)


def require_size(source: str, rows: int, columns: int, max_rows: int) -> None:
    """Refuse a table that is past a limit."""
    for count, limit, fault in (
        (rows, max_rows, tr("has more than {limit:,} rows. Split it into smaller files.")),
        (columns, MAX_COLUMNS, tr("has more than {limit:,} columns. Keep only those needed.")),
        (rows * columns, MAX_CELLS, tr("has more than {limit:,} cells. Keep only those needed.")),
    ):
        if count > limit:
            raise InputError(f"{source}: {fault.format(limit=limit)}")


def listing(items: Sequence[object]) -> str:
    """Return the first few of many things, for a message."""
    shown = ", ".join(str(item)[:60] for item in items[:_LISTED])
    if len(items) <= _LISTED:
        return shown
    return tr("{first} and {count:,} more", first=shown, count=len(items) - _LISTED)
