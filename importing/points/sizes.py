"""The sizes of containers, as in 1100, 5 m³, "2 x 240 l + 660 l" or "Eurobin 1100L"."""

import re
from collections.abc import Sequence
from functools import cache
from statistics import median
from typing import NamedTuple

from ...core.text import tr, with_flag
from ..tables.findings import Findings
from ..tables.numbers import (
    Quantity,
    decimal_mark_of,
    is_blank,
    parse_quantity,
    plain,
    read_quantities,
)
from ..tables.table import Table
from ..tables.words import vocabulary
from . import vocabulary as names
from .choices import Choices

MAX_BIN_KG = 1e6
TELLING_LITRES = {120, 140, 240, 340, 360, 660, 770, 1100, 1280, 2400, 3200}
"""Sizes of wheeled bins and containers that nobody would choose as a round number of kilograms."""
STANDARD_LITRES = TELLING_LITRES | {
    *(30, 35, 40, 50, 60, 70, 80, 90, 100, 110, 180, 190, 370, 400, 500, 600, 700, 750, 800),
    *(1000, 1300, 1500, 1700, 1800, 2000, 2200, 2250, 2500, 2700, 3000, 3750, 4000, 5000),
}
_LARGEST_M3 = 10
_HEAVIEST_KG = 1500

_TERM = re.compile(
    r"(?:(?P<before>\d{1,3}) ?[x×*] ?)?(?P<number>\d(?:[\d.,]*\d)?) ?"
    r"(?P<unit>(?:m3|[^\W\d_x]+\.?))?(?: ?[x×*] ?(?P<after>\d{1,3})(?![\d.,]))?",
    re.IGNORECASE,
)
_TIMES = re.compile("[x×*]", re.IGNORECASE)

Unit = tuple[float, bool]
"""How many kilograms or litres it is, and whether they are litres."""


class Size(NamedTuple):
    amount: float
    in_litres: bool
    containers: int = 1
    """How many make up the amount."""


def read_sizes(
    table: Table, column: int, choices: Choices, found: Findings, *, of_one_stream: bool
) -> list[Size | None]:
    """Return the size in each cell, or None with a remark."""
    header = table.headers[column]
    texts = table.texts(column)
    quantities, notes = read_quantities(table, column)
    found.note(*notes)
    terms = {
        text: [(1, quantity)] if quantity and not _TIMES.match(quantity.unit) else size_terms(text)
        for text, quantity in dict(zip(texts, quantities, strict=True)).items()
    }
    bare = [q.value for text in texts for _, q in terms[text] if not q.unit and q.value > 0]
    unit = unit_in(choices.capacity_unit or header) or _assumed_unit(header, bare, found)
    sizes = {text: _size(of_cell, unit) for text, of_cell in terms.items()}
    for text, size in sizes.items():
        # Of one stream, 0 means that there is no such bin. Of all of them, that nobody knew.
        if size and not (0 < size.amount <= MAX_BIN_KG or (size.amount == 0 and of_one_stream)):
            sizes[text] = None
    for index, text in enumerate(texts):
        if sizes[text] is None and not is_blank(text):
            remark = tr("“{column}” holds no capacity that can be read, so the default was used.")
            found.remark(index, remark.format(column=header))
    return [sizes[text] for text in texts]


def size_terms(text: str) -> list[tuple[int, Quantity]]:
    """Return each count and size in a text. Among words, only a number with a unit is a size."""
    terms = []
    for found in _TERM.finditer(plain(text[:200])):
        number = found["number"]
        unit = found["unit"] or ""
        count = int(found["before"] or found["after"] or 1)
        if found["before"] and not unit and number.isdecimal() and int(number) < count:
            count, number = int(number), found["before"]  # 240 x 2
        is_litres = unit_in(unit) == (1, True) or not unit
        mark = decimal_mark_of([number]) or _likelier_mark(number, is_litres=is_litres)
        size = parse_quantity(number, mark)
        if size and (unit_in(unit) or (not unit and (found["before"] or found["after"]))):
            terms.append((count, Quantity(size.value, unit)))
        elif size and size.value in TELLING_LITRES:
            terms.append((count, size))
    return terms


def _likelier_mark(number: str, *, is_litres: bool) -> str:
    """Return the decimal mark of a number such as 1.100: thousands in litres, else decimals."""
    written, other = (".", ",") if "." in number else (",", ".")
    return other if is_litres else written


def is_total(header: str, rows: Sequence[tuple[float, int]]) -> bool:
    """Tell from a header, or else from (size, count) pairs, whether sizes are rows' totals."""
    if header in names.TOTAL or header in vocabulary("each"):
        return header in names.TOTAL
    single = {size for size, count in rows if count == 1} | TELLING_LITRES
    several = [(size, count) for size, count in rows if count > 1]
    for known in (single, STANDARD_LITRES):
        as_each = sum(size in known for size, _ in several)
        as_total = sum(round(size / count, 3) in known for size, count in several)
        if as_each != as_total:
            return as_total > as_each
    return False


@cache
def unit_in(text: str) -> Unit | None:
    for units, in_litres in ((names.KG_IN, False), (names.LITRES_IN, True)):
        for terms, amount in units:
            if text in terms:
                return amount, in_litres
    return None


def _assumed_unit(header: str, values: list[float], found: Findings) -> Unit:
    if not values:
        return 1, True
    is_standard = sum(value in STANDARD_LITRES for value in values) >= 0.6 * len(values)
    is_telling = (is_standard and TELLING_LITRES & set(values)) or median(values) >= _HEAVIEST_KG
    if max(values) <= _LARGEST_M3:
        unit = (1000, True)
        name = tr("m³")
    elif is_telling or header in names.VOLUME:
        unit = (1, True)
        name = tr("litres")
    else:
        unit = (1, False)
        name = tr("kilograms")
    note = with_flag(
        tr("“{column}” has no unit and was read as {unit}. If that is wrong, give the unit."),
        "--capacity-unit",
    )
    found.note(note.format(column=header, unit=name))
    return unit


def _size(terms: list[tuple[int, Quantity]], assumed: Unit) -> Size | None:
    amounts = [
        (count * quantity.value * unit[0], unit[1])
        for count, quantity in terms
        if (unit := unit_in(quantity.unit) if quantity.unit else assumed)
    ]
    if len(amounts) < len(terms) or len({in_litres for _, in_litres in amounts}) != 1:
        return None
    return Size(sum(amount for amount, _ in amounts), amounts[0][1], sum(n for n, _ in terms) or 1)
