"""The grammar of a size: 1100, 5 m³, "2 x 240 l + 660 l" or "Eurobin 1100L".

A cell is one or more terms, each a size with perhaps a count. Every number in it must belong to a
term, and no word beside them may change their meaning, or else the cell is not read at all.
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from ..tables.numbers import plain
from ..tables.words import key_of, vocabulary, words_of
from . import vocabulary as names
from .fractions import fraction_of

TELLING_LITRES = {120, 140, 240, 340, 360, 660, 770, 1100, 1280, 2400, 3200}
"""Sizes of wheeled bins and containers that nobody would choose as a round number of kilograms."""

_LONGEST_TEXT = 200
_MOST_COUNTED = 999
_PIECE = re.compile(
    r"(?P<number>\d(?:[\d.,]*\d)?(?:[ '’]\d{3}(?!\d))*(?:[.,]\d+)?(?:e[-+]\d+)?|(?<![\w.])[.,]\d+)"
    r"|(?P<times>[×*]|(?<![^\W\d_])[xх](?![^\W\d_])|(?<=\dl)x)"
    r"|(?P<word>(?:m|м|yd)\^?3(?!\d)|l(?=x)|[^\W\d_]+(?:[-'’][^\W\d_]+)*)"
    r"|(?P<plus>[+&;,、])|(?P<dash>-)|[\s.:()\[\]']|(?P<other>.)"
)
# N number, u unit, x times, b a word for containers, c a count in words, w any other word
_TERM = re.compile(
    r"(?P<name>[wb-]*)(?:(?P<count>[Nc])(?:[bw]*x|b[bw]*|(?<=c)[bw]*)[wb]*)?"
    r"(?P<size>N)(?:-?(?P<unit>u))?(?P<after>[wb-]*)(?:x(?P<times>N)b?(?!u))?(?:\+|$|(?<=u)(?=Nx))"
)


class SizeUnit(NamedTuple):
    amount: float
    """How many kilograms or litres it is."""
    in_litres: bool


class Term(NamedTuple):
    containers: int
    number: str
    """As it is written, since the column decides what its marks mean."""
    unit: SizeUnit | None


@cache
def unit_in(text: str) -> SizeUnit | None:
    """Return the unit that a header or a word names."""
    for units, in_litres in ((names.KG_IN, False), (names.LITRES_IN, True)):
        for terms, amount in units:
            if text in terms:
                return SizeUnit(amount, in_litres)
    return None


@cache
def unit_called(text: str) -> SizeUnit | None:
    """Return the unit that a text is, with nothing beside it."""
    is_a_unit = any(terms.knows(text) for terms, _ in (*names.KG_IN, *names.LITRES_IN))
    return unit_in(text) if is_a_unit else None


@lru_cache(maxsize=4096)
def size_terms(text: str, *, is_model: bool = False) -> tuple[Term, ...]:
    """Return the terms of a cell, or none. A model's name may have any words around its size."""
    pieces = _pieces(text) if len(text) <= _LONGEST_TEXT else []
    kinds = "".join(kind for kind, _ in pieces)
    terms = []
    at = 0
    while at < len(kinds):
        if not (found := _TERM.match(kinds, at)):
            return ()
        said = {
            part: pieces[found.start(part)][1] for part, own in found.groupdict().items() if own
        }
        left_over = [word for kind, word in pieces[at : found.end()] if kind == "w"]
        if not is_model and not all(map(_describes_a_container, left_over)):
            return ()
        if (term := _term(said)) is None:
            return ()
        terms.append(term)
        at = found.end()
    return tuple(terms)


def _term(said: dict[str, str]) -> Term | None:
    size = said["size"]
    count = said.get("count") or said.get("times") or "1"
    unit = unit_called(said["unit"]) if "unit" in said else None
    if not count.isdecimal() or said.keys() >= {"count", "times"}:
        return None
    if not unit and size.isdecimal() and int(size) < int(count) and int(size):
        count, size = size, count  # 240 x 2
    is_counted = "count" in said or "times" in said
    is_among_words = "name" in said or "after" in said
    # Among words, a number with no unit is a size only if bins are made in it.
    if is_among_words and not (unit or is_counted or _is_telling(size)):
        return None
    if said.get("name") == "-" or not 0 < int(count) <= _MOST_COUNTED:
        return None
    first, space, rest = size.partition(" ")
    if space and _is_telling(rest) and not _is_telling(first + rest):
        return None  # "2 240 l" may be two bins
    if "," in size and all(map(_is_telling, size.split(","))):
        return None  # and so may "240,660"
    return Term(int(count), size, unit)


def _pieces(text: str) -> list[tuple[str, str]]:
    pieces: list[tuple[str, str]] = []
    for found in _PIECE.finditer(plain(text).casefold()):
        kind = found.lastgroup
        if kind == "word":
            _add_word(pieces, found[0])
        elif kind:
            signs = {"number": "N", "times": "x", "plus": "+", "dash": "-", "other": "?"}
            pieces.append((signs[kind], found[0]))
    return pieces


def _add_word(pieces: list[tuple[str, str]], word: str) -> None:
    last_kind, last = pieces[-1] if pieces else ("", "")
    first, dash, rest = word.partition("-")
    counts = [
        n for n, name in enumerate(("one", "two", "three"), 1) if vocabulary(name).knows(word)
    ]
    if last_kind in ("w", "u") and unit_called(f"{last} {word}"):  # cubic metres
        pieces[-1] = "u", f"{last} {word}"
    elif last_kind in ("N", "-") and unit_called(word):
        pieces.append(("u", word))
    elif dash and unit_called(first):  # 240-Liter-Tonne
        _add_word(pieces, first)
        _add_word(pieces, rest)
    elif word in vocabulary("hedge") or (unit_called(word) and word not in names.CONTAINER):
        pieces.append(("?", word))
    elif vocabulary("and").knows(word):
        pieces.append(("+", word))
    elif counts:
        pieces.append(("c", str(counts[0])))
    elif word in names.CONTAINER or vocabulary("count_alone").knows(word):
        pieces.append(("b", word))
    elif key_of(word):
        pieces.append(("w", word))


def _describes_a_container(text: str) -> bool:
    known = ("container_words", "litter_bin", "colours", "made_of")
    return all(
        fraction_of(word) or any(word in vocabulary(thing) for thing in known)
        for word in words_of(text)
    )


def _is_telling(number: str) -> bool:
    digits = re.sub(r"[., ](?=\d{3}$)", "", number)
    return digits.isdecimal() and int(digits) in TELLING_LITRES
