"""Coordinates that are spread over several columns, or have their hemisphere in the header."""

import re

from ..tables.table import Cell, Table, as_text
from ..tables.words import Vocabulary, vocabulary
from .vocabulary import LAT, LON

MINUTES, SECONDS = vocabulary("arc_minutes"), vocabulary("arc_seconds")
_NEGATIVE = {"W": vocabulary("west"), "S": vocabulary("south")}
_EITHER_SIDE = re.compile(r"\b(N\W*S|E\W*W|north\W*south|east\W*west)\b|['’]s\b", re.IGNORECASE)


def whole_coordinates(table: Table, lon: int, lat: int) -> list[list[Cell]]:
    """Return the cells of both columns, each completed with its other parts."""
    (lons, after_lon) = _with_minutes(table, lon)
    (lats, after_lat) = _with_minutes(table, lat)
    # One such column proves nothing: in Spanish, S and N are yes and no.
    if _holds_only(table, after_lon, "EW") and _holds_only(table, after_lat, "NS"):
        sides = table.texts(after_lon), table.texts(after_lat)
    else:
        sides = _side_in_header(table, lon, "W"), _side_in_header(table, lat, "S")
    return [list(map(_with_side, *axis)) for axis in zip((lons, lats), sides, strict=True)]


def _with_minutes(table: Table, column: int) -> tuple[list[Cell], int]:
    """Join degrees to the minutes and seconds beside them. Return the next column too."""
    cells = table.cells(column)
    beside = column + 1
    for terms in (MINUTES, SECONDS):
        if beside < len(table.headers) and _is_part(table, beside, terms):
            parts = zip(cells, table.texts(beside), strict=True)
            cells = [f"{as_text(cell)} {part or 0}" if cell != "" else "" for cell, part in parts]
            beside += 1
    return cells, beside


def _is_part(table: Table, column: int, terms: Vocabulary) -> bool:
    """Look at the header, and at the row under it, where the units often stand."""
    header = table.headers[column]
    is_named = terms.knows(header) or (header in terms and (header in LON or header in LAT))
    follows_fractions = re.search(r"\d[.,°]", " ".join(table.texts(column - 1)))
    return (is_named or terms.knows(table.texts(column)[0])) and not follows_fractions


def _holds_only(table: Table, column: int, letters: str) -> bool:
    sample = table.sample(column) if column < len(table.headers) else []
    return bool(sample) and {as_text(cell).upper() for cell in sample} <= set(letters)


def _side_in_header(table: Table, column: int, side: str) -> list[str]:
    header = table.headers[column]
    is_named = header in _NEGATIVE[side] and not _EITHER_SIDE.search(header)
    return [side if is_named else ""] * len(table.rows)


def _with_side(cell: Cell, side: str) -> Cell:
    is_unsigned = side and re.fullmatch(r"\d[^A-Za-z-]*", as_text(cell))
    return f"{as_text(cell)} {side}" if is_unsigned else cell
