"""The fractions that a list names, and the streams that they become."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from ...core.model.problem import MAX_STREAMS
from ...core.model.streams import STREAMS, WasteStream
from ...core.text import tr, translatable, with_flag
from ..tables.numbers import is_blank, parse_quantity
from ..tables.table import Table
from ..tables.words import Match, Vocabulary, key_of, vocabulary, vocabulary_file
from . import vocabulary as names
from .choices import Choices

Streams = tuple[WasteStream, ...]

UNNAMED = STREAMS[1].replace(id="waste", name=translatable("Waste"))
"""The stream of containers whose fraction is not given."""
LITTER = UNNAMED.replace(bin_kg=8, density_kg_per_l=0.082, every_days=3.5)
"""That stream in street litter bins, which are assumed to hold 100 litres of residual waste."""
MERGED = UNNAMED.replace(id="merged", name=translatable("Other streams"))
_MOST_NAMES = 60
_LONGEST_NAME = 80
_BETWEEN_NAMES = re.compile(r"\s*[,;|+/、，]\s*")


class Fraction(NamedTuple):
    words: Vocabulary
    density_kg_per_l: float
    every_days: float
    longest_gap_days: int | None = None


@cache
def known_fractions() -> dict[str, Fraction]:
    return {
        name: Fraction(**fields | {"words": Vocabulary(fields["words"])})
        for name, fields in vocabulary_file("fractions").items()
    }


@lru_cache(maxsize=4096)
def fraction_of(text: str) -> str | None:
    """Return which of the `known_fractions` a name stands for."""
    fits = {name: known.words.match(text) for name, known in known_fractions().items()}
    best = max(fits, key=fits.__getitem__)
    return best if fits[best] else None


def is_unnamed(streams: Sequence[WasteStream]) -> bool:
    """Tell whether these are the streams of a list that names none."""
    return [stream.id for stream in streams] == [UNNAMED.id]


def stream_called(name: str) -> WasteStream:
    """Return a stream under a council's own name, with what is usual for its fraction."""
    usual = LITTER if name in vocabulary("litter_bin") else UNNAMED
    if not (fraction := fraction_of(name)):
        return UNNAMED if name == UNNAMED.id else usual.replace(id=name, name="")
    _, density, every_days, longest_gap_days = known_fractions()[fraction]
    return usual.replace(
        id=name,
        name="",
        density_kg_per_l=density,
        every_days=every_days,
        longest_gap_days=longest_gap_days,
    )


def streams_named(text: str, streams: Streams) -> list[str]:
    """Return the streams that a header or a cell names: by their own names, or a usual word."""
    own = {key_of(name): s.id for s in reversed(streams) for name in (s.name, s.id) if name}
    for parts in ([text], _BETWEEN_NAMES.split(text)):
        if all(key_of(part) in own for part in parts):
            return list(dict.fromkeys(own[key_of(part)] for part in parts))
    named = [stream for stream in streams if stream.id != UNNAMED.id]
    if found := [s.id for s in named if text in _own_words(s.id, s.name)]:
        return found
    if found := [s.id for s in named if s.id in ("kitchen", "other") and text in vocabulary(s.id)]:
        return found
    alike = [s.id for s in named if fraction_of(s.label) == fraction_of(text)]
    return alike if len(alike) == 1 and fraction_of(text) else []


def fraction_column(table: Table, choices: Choices) -> int | None:
    """Return the column that says what each row's containers are for."""
    if "stream" in choices.columns:
        return choices.columns["stream"]
    if table.is_surveyed:  # few of OpenStreetMap's containers say what they take
        return None
    merits = {i: _merit(table, i) for i in range(len(table.headers))}
    merits = {i: m for i, m in merits.items() if m and i not in choices.columns.values()}
    return max(merits, key=merits.__getitem__, default=None)


def streams_of(table: Table, choices: Choices) -> Streams:
    """Return the list's own streams, the commonest first, as far as the limit allows."""
    column = fraction_column(table, choices)
    found = _in_headers(table) if column is None else _in_cells(table.texts(column))
    as_default = [_default_stream(name) for name in found]
    if found and all(as_default) and (len(set(as_default)) == 2 or all(map(_is_papers, found))):
        own = dict(zip(reversed(as_default), reversed(found), strict=True))
        plain = all(map(_is_papers, found))
        return STREAMS if plain else tuple(s.replace(name=own[s.id], share=None) for s in STREAMS)
    streams = tuple(map(stream_called, found)) or (UNNAMED,)
    if len(streams) > MAX_STREAMS and choices.merge_rare:
        return (*streams[: MAX_STREAMS - 1], MERGED)
    return streams[:MAX_STREAMS]


def lists_litter_bins(table: Table) -> bool:
    """Tell whether a header, or most of a column, speaks of litter bins."""
    terms = vocabulary("litter_bin")
    for column, header in enumerate(table.headers):
        cells = table.sample(column, 50)
        if header in terms or 2 * sum(str(cell) in terms for cell in cells) > len(cells):
            return True
    return False


def left_out_note(fractions: Sequence[str], streams: Streams) -> str:
    if len(streams) < MAX_STREAMS:
        note = tr("These kinds of waste are not among the streams, and were left out: {names}.")
    else:
        note = with_flag(
            tr(
                "A scenario has at most {limit} streams, so the rarest were left out: {names}. "
                "They can be merged into one instead."
            ),
            "--merge-rare",
        )
    return note.format(names=", ".join(fractions[:_MOST_NAMES]), limit=MAX_STREAMS)


@lru_cache(maxsize=256)
def _own_words(*own_names: str) -> Vocabulary:
    return Vocabulary(" ".join("_".join(name.replace("*", "").split()) for name in own_names))


def _merit(table: Table, column: int) -> float:
    header = table.headers[column]
    is_called_so = names.STREAM.match(header)
    if not is_called_so and len(set(table.sample(column))) > _MOST_NAMES:
        return 0
    counts = Counter(filter(None, table.texts(column)))
    if not counts or len(counts) > _MOST_NAMES * (10 if is_called_so is Match.WHOLE else 1):
        return 0
    known = sum(n for text, n in counts.items() if fraction_of(text)) / counts.total()
    if is_called_so and (known or "material" not in header.casefold()):  # the bin's own, perhaps
        is_coded = all(text.isdecimal() for text in counts) and is_called_so is Match.WHOLE
        return 2 + known if is_coded or known or not all(map(parse_quantity, counts)) else 0
    if header in names.KIND:
        return 1 + known if known >= 0.6 else 0
    is_short = all(len(text.split()) <= 3 for text in counts)
    is_repeated = 2 * len(counts) <= counts.total() >= len(table.rows) / 2
    are_several = known == 1 and len(set(map(fraction_of, counts))) > 1
    return known if known >= 0.7 and is_short and (is_repeated or are_several) else 0


def _in_cells(texts: list[str]) -> list[str]:
    """Return each fraction in its commonest spelling."""
    cells = Counter[str]()
    for text, count in Counter(texts).items():
        cells[UNNAMED.id if is_blank(text) or not key_of(text) else text] += count
    parts = {cell: [part for part in _BETWEEN_NAMES.split(cell) if key_of(part)] for cell in cells}
    alone = {key_of(cell) for cell in cells}
    uses = Counter(key_of(part) for of_cell in parts.values() for part in of_cell)
    spellings: dict[str, str] = {}
    counts = Counter[str]()
    for cell, count in cells.most_common():
        # "Plastic/Metal" is one fraction, unless its parts also occur in other company.
        keys = [key_of(part) for part in parts[cell]]
        is_list = len({fraction_of(part) for part in parts[cell]} - {None}) > 1 and (
            all(key in alone for key in keys) or sum(uses[key] > 1 for key in keys) > 1
        )
        for name in parts[cell] if is_list else [cell]:
            counts[spellings.setdefault(key_of(name), name[:_LONGEST_NAME])] += count
    return [name for name, _ in counts.most_common()]


def _in_headers(table: Table) -> list[str]:
    """Return the fractions that have a column each, of sizes, counts or yes and no."""
    found = []
    for column, header in enumerate(table.headers):
        cells = [cell for cell in table.sample(column, 50) if not is_blank(cell)]
        if cells and all(is_amount(str(cell)) for cell in cells[: len(cells) // 2 + 1]):
            words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header))
            named = [word for word in words if fraction_of(word) or _default_stream(word)]
            found += sorted(named, key=lambda word: fraction_of(word) != fraction_of(header))[:1]
    return list({key_of(name): name for name in found}.values())


def is_amount(text: str) -> bool:
    """Tell whether a cell could say how many bins of a fraction a site has, or how large."""
    is_sized = re.match(r"\d+ ?[x×*] ?\d", text) or parse_quantity(text)
    return bool(is_sized or names.YES.knows(text) or names.NO.knows(text))


def _default_stream(name: str) -> str | None:
    if fraction_of(name) not in (None, "food", "residual"):
        return None
    return next(
        (s.id for s in STREAMS if name in vocabulary(s.id) or key_of(name).startswith(s.id)), None
    )


def _is_papers(name: str) -> bool:
    return name in vocabulary("papers_streams")
