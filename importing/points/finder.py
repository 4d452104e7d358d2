"""What is asked of a column, to tell whether it fits a role."""

from collections.abc import Callable, Iterator
from itertools import islice
from statistics import median

from ..tables.clocks import parse_window
from ..tables.numbers import is_blank, parse_quantity
from ..tables.table import Table, as_text
from ..tables.words import Match, Vocabulary, vocabulary
from .fractions import Streams

Finders = Iterator[tuple[str, Callable[[], list[int]]]]
"""Roles, in the order in which they choose, each with how to find its columns."""


class Finder:
    """Each method of a subclass returns the free columns that fit a role, the likeliest first."""

    def __init__(self, table: Table, streams: Streams, free: set[int]) -> None:
        self._table = table
        self._headers = table.headers
        self._streams = streams
        self.free = free
        """The columns without a role so far. All finders share this set."""

    def _is_called(self, column: int, *things: str) -> bool:
        return any(self._headers[column] in vocabulary(thing) for thing in things)

    def _named(self, terms: Vocabulary, least: Match = Match.PART) -> list[int]:
        return [i for i in sorted(self.free) if terms.match(self._headers[i]) >= least]

    def _some(self, column: int, test: Callable[[str], bool]) -> bool:
        """Tell whether at least half of a column's cells pass a test."""
        texts = list(islice(filter(None, self._table.texts(column)), 50))
        return 2 * sum(map(test, texts)) >= len(texts)

    def _any(self, column: int, test: Callable[[str], bool]) -> bool:
        return any(test(as_text(cell)) for cell in self._table.sample(column, 50))

    def _typical(self, column: int) -> float | None:
        """Return the median of a column, if at least half of it is numbers."""
        sample = [cell for cell in self._table.sample(column, 50) if not is_blank(cell)]
        values = [found.value for cell in sample if (found := parse_quantity(cell))]
        return median(values) if values and 2 * len(values) >= len(sample) else None

    def _filled(self, column: int) -> float:
        """Return the share of a column's cells that are not empty."""
        return 1 - self._table.texts(column).count("") / len(self._table.rows)

    def _variety(self, column: int) -> float:
        """Return 1 if all its filled cells differ, and nearly 0 if all are alike."""
        texts = [text for text in self._table.texts(column) if text]
        return len(set(texts)) / len(texts)

    def _holds_spans(self, column: int) -> bool:
        return self._some(column, lambda text: parse_window(text, in_minutes=True) is not None)


def is_wording(text: str) -> bool:
    is_markup = text.startswith(("http", "<", "{", "POINT", "POLYGON", "MULTI"))
    return any(map(str.isalpha, text)) and len(text) < 200 and not is_markup
