"""A column of sizes: its unit, its decimal mark, and whether it holds totals."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from statistics import median
from typing import NamedTuple

from ...core.text import tr, with_flag
from ..tables.findings import Findings, counted
from ..tables.numbers import decimal_mark_of, is_blank, likelier_mark, parse_quantity
from ..tables.table import Table
from ..tables.words import vocabulary
from . import vocabulary as names
from .choices import Choices
from .fractions import Streams, by_stream
from .size_grammar import TELLING_LITRES, SizeUnit, Term, size_terms, unit_called, unit_in

MAX_BIN_KG = 1e6
STANDARD_LITRES = TELLING_LITRES | {
    *(30, 35, 40, 50, 60, 70, 80, 90, 100, 110, 180, 190, 370, 400, 500, 600, 700, 750, 800),
    *(1000, 1300, 1500, 1700, 1800, 2000, 2200, 2250, 2500, 2700, 3000, 3750, 4000, 5000),
}
BELIEVABLE_LITRES = (15, 45_000)
"""Of one container: from a kitchen caddy to the largest roll-on skip."""
_LARGEST_M3 = 10
_HEAVIEST_KG = 1500
_KG = SizeUnit(1, in_litres=False)
_LITRE = SizeUnit(1, in_litres=True)
_M3 = SizeUnit(1000, in_litres=True)

_Cell = tuple[str, str]
"""A size, and the unit in the column beside it."""


class Size(NamedTuple):
    amount: float
    in_litres: bool
    containers: int = 1
    """How many make up the amount."""

    def __str__(self) -> str:
        each = f"{self.amount / self.containers:.6g} {'l' if self.in_litres else 'kg'}"
        return each if self.containers == 1 else f"{self.containers} × {each}"


def read_sizes(
    table: Table,
    role: str,
    columns: Mapping[str, int],
    streams: Streams,
    choices: Choices,
    found: Findings,
) -> dict[str, list[Size | None]]:
    """Return each row's size, under the stream that the role or the cell names, or else ""."""
    column = columns[role]
    header = table.headers[column]
    own_stream = role.partition(":")[2]
    texts = table.texts(column)
    units = table.texts(columns["unit"]) if "unit" in columns else [""] * len(texts)
    cells = list(zip(texts, units, strict=True))
    is_model = not (own_stream or header in names.CAPACITY or header in names.VOLUME)
    terms = {
        cell: _terms(cell, own_stream, streams, is_model=is_model)
        for cell in dict.fromkeys(cells)
        if not is_blank(cell[0])
    }
    every = [term for parts in terms.values() for own in parts.values() for term in own]
    unit = unit_in(choices.capacity_unit or header)
    values = _values(every, unit, table, column, found)
    bare = [values[term] for cell in cells for term in _bare(terms.get(cell, {})) if values[term]]
    unit = unit or _assumed_unit(header, bare, found)
    if SizeUnit(names.US_GALLON_L, in_litres=True) in {term.unit or unit for term in every}:
        note = tr("“{column}” was read in US gallons. For imperial ones, write “imp gal”.")
        found.note(note.format(column=header))

    sizes = {}
    for cell, parts in terms.items():
        read = {name: _size(own, values, unit) for name, own in parts.items()}
        # Of one stream, 0 means that there is no such bin. Of all of them, that nobody knew.
        if read and all(size and (size.amount or name) for name, size in read.items()):
            sizes[cell] = read
    found.read_as(column, {cell[0]: _described(read, own_stream) for cell, read in sizes.items()})
    if is_model:
        guessed = {cell for cell in sizes if not _terms(cell, own_stream, streams, is_model=False)}
        if guessed:
            found.note(_other_words_note(header, [cell[0] for cell in cells if cell in guessed]))
    for index, cell in enumerate(cells):
        if cell[1] and cell in terms and cell not in sizes:
            found.remark(index, tr("Its size, with the unit beside it, was not understood."))
    named = dict.fromkeys([own_stream, *(name for read in sizes.values() for name in read)])
    return {name: [sizes.get(cell, {}).get(name) for cell in cells] for name in named}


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


def _terms(
    cell: _Cell, own_stream: str, streams: Streams, *, is_model: bool
) -> dict[str, tuple[Term, ...]]:
    text, beside = cell
    unit = unit_called(beside)
    terms = {}
    for name, part in (by_stream(text, streams) or {own_stream: text}).items():
        own = size_terms(part, is_model=is_model)
        lacks_a_unit = any(term.unit is None for term in own)
        if not own or (lacks_a_unit and not unit and not is_blank(beside)):
            return {}
        # In "2 x 240 + 660 l", the last unit is that of all.
        terms[name] = tuple(term._replace(unit=term.unit or own[-1].unit or unit) for term in own)
    return terms


def _other_words_note(header: str, texts: Iterable[str]) -> str:
    note = tr(
        "In “{column}”, a size was taken from among words that are not known: {values}. "
        "If those change it, say what the values mean."
    )
    return with_flag(note.format(column=header, values=counted(texts)), "--means")


def _bare(parts: Mapping[str, tuple[Term, ...]]) -> list[Term]:
    return [term for own in parts.values() for term in own if term.unit is None]


def _values(
    terms: Iterable[Term], usual: SizeUnit | None, table: Table, column: int, found: Findings
) -> dict[Term, float | None]:
    """Read the numbers. All those of one unit have one decimal mark."""
    by_unit = defaultdict(list)
    for term in dict.fromkeys(terms):
        by_unit[term.unit or usual].append(term)
    values = {}
    for unit, own in by_unit.items():
        numbers = [term.number for term in own]
        mark = _believable_mark(numbers, unit) or decimal_mark_of(numbers)
        if mark is None:
            mark, notes = likelier_mark(numbers, table, column)
            found.note(*notes)
        for term in own:
            quantity = parse_quantity(term.number, mark)
            values[term] = quantity.value if quantity else None
    return values


def _believable_mark(numbers: list[str], unit: SizeUnit | None) -> str | None:
    """Return the decimal mark under which such as 1.100 are sizes that containers have."""
    if unit is None or not unit.in_litres:
        return None
    least, most = BELIEVABLE_LITRES
    votes = Counter[str]()
    for mark in ".,":
        read = [quantity for number in numbers if (quantity := parse_quantity(number, mark))]
        votes[mark] = sum(least <= quantity.value * unit.amount <= most for quantity in read)
    return None if votes["."] == votes[","] else max(votes, key=votes.__getitem__)


def _assumed_unit(header: str, values: Sequence[float | None], found: Findings) -> SizeUnit:
    known = [value for value in values if value]
    if not known:
        return _LITRE
    is_standard = sum(value in STANDARD_LITRES for value in known) >= 0.6 * len(known)
    is_telling = (is_standard and TELLING_LITRES & set(known)) or median(known) >= _HEAVIEST_KG
    if max(known) <= _LARGEST_M3:
        unit, name = _M3, tr("m³")
    elif is_telling or header in names.VOLUME:
        unit, name = _LITRE, tr("litres")
    else:
        unit, name = _KG, tr("kilograms")
    note = with_flag(
        tr("“{column}” has no unit and was read as {unit}. If that is wrong, give the unit."),
        "--capacity-unit",
    )
    found.note(note.format(column=header, unit=name))
    return unit


def _size(
    terms: Sequence[Term], values: Mapping[Term, float | None], usual: SizeUnit
) -> Size | None:
    amount = 0.0
    for term in terms:
        if (value := values[term]) is None:
            return None
        unit = term.unit or usual
        if len(terms) > 1 and unit.in_litres and value * unit.amount < BELIEVABLE_LITRES[0]:
            return None  # the 2 of "240 l, 2" is no container
        amount += term.containers * value * unit.amount
    in_litres, *others = {(term.unit or usual).in_litres for term in terms}
    if others or amount > MAX_BIN_KG:
        return None
    return Size(amount, in_litres, sum(term.containers for term in terms))


def _described(sizes: Mapping[str, Size | None], own_stream: str) -> str:
    return "; ".join(
        str(size) if name == own_stream else f"{name}: {size}" for name, size in sizes.items()
    )
