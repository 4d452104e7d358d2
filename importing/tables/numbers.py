"""Numbers as people type them: either decimal mark, grouped thousands, a unit beside them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from statistics import median
from typing import NamedTuple

from ...core.text import tr
from .table import Cell, Table

MM_IN = {"mm": 1.0, "cm": 10.0, "m": 1000.0}
_MINUS = str.maketrans("−–—‐‑‒٫", "------.")
_NUMBER = re.compile(
    r"(?P<sign>[-+(]?) ?(?P<digits>[.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*)(?P<power>[eE][-+]?\d+)?"
    r"(?P<after>[-)]?) ?(?P<unit>[^\d\s.,-]\D{0,20}3?)?"
)
_GROUPED = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}(\{other}\d{{2,3}})*\{other}\d{{3}})(\{mark}\d*)?")
    for mark, other in (".,", ",.")
}
_NOTHING = {"", "-", "--", "/", "?", "na", "n/a", "#n/a", "nan", "null", "none", "无", "k.a."}


class Quantity(NamedTuple):
    value: float
    unit: str = ""


def plain(text: str) -> str:
    """Return text with ordinary digits, spaces and minus signs."""
    return text if text.isascii() else unicodedata.normalize("NFKC", text).translate(_MINUS)


def is_blank(cell: Cell) -> bool:
    """Tell whether a cell says that there is no value."""
    return isinstance(cell, str) and plain(cell).casefold() in _NOTHING


def parse_quantity(cell: Cell, decimal_mark: str = ".") -> Quantity | None:
    """Read a number and its unit. `decimal_mark` decides only where both could be meant."""
    if not isinstance(cell, str):
        return Quantity(cell) if math.isfinite(cell) else None
    found = _NUMBER.fullmatch(plain(cell).lstrip("'")) if len(cell) < 80 else None
    if not found or (found["sign"] == "(") != (found["after"] == ")"):
        return None
    values = _readings(found["digits"])
    if not values:
        return None
    value = float(values.get(decimal_mark, next(iter(values.values()))) + (found["power"] or ""))
    negative = found["sign"] == "-" or found["after"]
    if not math.isfinite(value):
        return None
    return Quantity(-value if negative else value, (found["unit"] or "").strip())


def read_quantities(
    table: Table, column: int, usual: float | None = None
) -> tuple[list[Quantity | None], list[str]]:
    """Read a column. Where nothing in it shows whether 1.100 has a decimal mark, a note says so.

    It is then read to lie nearer the `usual` value or the column's others, or else as in the file.
    """
    cells = table.cells(column)
    distinct = list(dict.fromkeys(cells))
    mark = decimal_mark_of(distinct)
    notes: list[str] = []
    if mark is None:
        mark, notes = likelier_mark(distinct, table, column, usual)
    read = {cell: parse_quantity(cell, mark) for cell in distinct}
    return [read[cell] for cell in cells], notes


def likelier_mark(
    cells: Sequence[Cell], table: Table, column: int, usual: float | None = None
) -> tuple[str, list[str]]:
    """Return the decimal mark of numbers that do not show it, with a note if it matters."""
    doubtful = [cell for cell in cells if len(set(_marks(cell).values())) > 1]
    if not doubtful:
        return ".", []
    values = {mark: float(value) for mark, value in _marks(doubtful[0]).items()}
    example, *sure = map(parse_quantity, [doubtful[0], *set(cells).difference(doubtful)])
    alike = [abs(q.value) for q in sure if q and example and q.unit == example.unit]
    if near := usual or median(alike or [0]):
        mark = min(values, key=lambda mark: max(values[mark] / near, near / values[mark]))
    else:
        others = (cell for i in range(len(table.headers)) for cell in table.sample(i, 20))
        mark = decimal_mark_of(others) or "."
    note = tr(
        "In “{column}”, {text} could have a decimal mark or a thousands mark, and was read "
        "as {value:g}. If that is wrong, write the numbers without thousands marks.",
        column=table.headers[column],
        text=doubtful[0],
        value=values[mark],
    )
    return mark, [note]


def decimal_mark_of(cells: Iterable[Cell]) -> str | None:
    """Return the decimal mark of most of those numbers that can be read in only one way."""
    votes = [next(iter(marks)) for cell in cells if len(marks := _marks(cell)) == 1]
    return max(".,", key=votes.count) if votes else None


def _marks(cell: Cell) -> dict[str, str]:
    found = isinstance(cell, str) and len(cell) < 80 and _NUMBER.fullmatch(plain(cell))
    return _readings(found["digits"]) if found else {}


def _readings(digits: str) -> dict[str, str]:
    """Return the number, as Python writes it, for each decimal mark under which it is one."""
    digits = re.sub("[ '’]", "", digits)
    return {
        mark: digits.replace(other, "").replace(mark, ".")
        for mark, other in (".,", ",.")
        if _GROUPED[mark].fullmatch(digits)
    }
