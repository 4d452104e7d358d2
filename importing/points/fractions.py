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
from ..tables.weekdays import read_schedules
from ..tables.words import UNSPACED, Match, Vocabulary, key_of, vocabulary, vocabulary_file
from . import vocabulary as names
from .choices import Choices

Streams = tuple[WasteStream, ...]

UNNAMED = STREAMS[1].replace(id="waste", name=translatable("Waste"))
"""The stream of containers whose fraction is not given."""
LITTER = UNNAMED.replace(bin_kg=8, density_kg_per_l=0.082, every_days=3.5)
"""That stream in street litter bins, which are assumed to hold 100 litres of residual waste."""
MERGED = UNNAMED.replace(id="merged", name=translatable("Other fractions"))
_MOST_NAMES = 60
_LONGEST_NAME = 80
_LONGEST_CELL = 300
_AROUND_NAMES = " ,;:|=()[]/&+-–、，：；（）"
_CALLED_SO = 2  # the merit of a header that speaks of fractions
_BETWEEN_NAMES = re.compile(r"\s*[,;|+/&、，]\s*|\s+(?:and|und|en|et|y|e|och|og|i|и)\s+")
_LIST_MARKS = re.compile("[,;|、，]")
_OFTEN_MIXED = ({"paper", "cardboard"}, {"packaging", "cans", "cardboard"}, {"food", "garden"})
_GLASS_COLOURS = vocabulary("glass_colours")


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
    return next(iter(fraction_columns(table, choices)), None)


def fraction_columns(table: Table, choices: Choices) -> list[int]:
    """Return the columns that could be that one, the likeliest first."""
    if "stream" in choices.columns:
        return [column for column in [choices.columns["stream"]] if column is not None]
    if table.is_surveyed:  # few of OpenStreetMap's containers say what they take
        return []
    merits = {i: _merit(table, i) for i in range(len(table.headers))}
    merits = {i: m for i, m in merits.items() if m and i not in choices.columns.values()}
    # Columns of ticks or counts say more than a column that is not plainly the fraction's.
    least = _CALLED_SO + 0.5 if len(_in_headers(table)) > 1 else 0
    return sorted((i for i in merits if merits[i] > least), key=lambda i: -merits[i])


def is_made_of(table: Table, column: int) -> bool:
    """Tell whether a column says what containers are made of, and not what they take."""
    header = table.headers[column]
    if header in names.STREAM and header not in vocabulary("material"):
        return False
    cells = [str(cell) for cell in table.sample(column, 50)]
    names_waste = any(_fractions_in(cell) - {"packaging", "cans"} for cell in cells)
    materials = sum(cell in vocabulary("made_of") for cell in cells)
    return 2 * materials > len(cells) and not names_waste


def by_stream(text: str, streams: Streams) -> dict[str, str]:
    """Split "Paper: Tue; Glass: Fri" or "Tue (paper), Fri (glass)". Other texts give nothing."""
    if len(streams) < 2 or len(text) > _LONGEST_CELL:
        return {}
    found = [
        (word, named[0])
        for word in _name_pattern(tuple(stream.label for stream in streams)).finditer(text)
        if len(named := _streams_in_word(word[0], streams)) == 1
    ]
    if not found:
        return {}
    starts = [word.start() for word, _ in found]
    ends = [word.end() for word, _ in found]
    gaps = [
        text[a:b].strip(_AROUND_NAMES) for a, b in zip([0, *ends], [*starts, None], strict=True)
    ]
    order = [name for _, name in found]
    if gaps[0] and gaps[-1]:
        return {}
    if gaps[0]:  # each name follows what is said of it
        order, gaps = order[::-1], gaps[::-1]
    parts: dict[str, str] = {}
    said = ""
    for name, gap in reversed(list(zip(order, gaps[1:], strict=True))):
        is_link = not gap or vocabulary("and").knows(gap)  # Paper and glass: Tue
        said = said if is_link else gap
        parts[name] = f"{said}, {parts[name]}" if parts.get(name, said) != said else said
    return parts


def mixed_notes(streams: Streams) -> list[str]:
    """Return a note on each stream whose name holds fractions that are seldom collected as one."""
    note = tr(
        "“{name}” was taken for one stream. If it is several, part their names by semicolons."
    )
    return [note.format(name=s.label) for s in streams if _are_kept_apart(_fractions_in(s.label))]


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
    is_colour = [_GLASS_COLOURS.knows(name) for name in found]
    if column is None and sum(is_colour) > 1 and not any(map(_is_a_lids_colour, found)):
        streams = tuple(
            _glass(stream.id) if is_glass else stream
            for stream, is_glass in zip(streams, is_colour, strict=True)
        )
    if len(streams) > MAX_STREAMS and choices.merge_rare:
        return (*streams[: MAX_STREAMS - 1], MERGED)
    return streams[:MAX_STREAMS]


def lists_litter_bins(table: Table, but: int | None = None) -> bool:
    """Tell whether a header, or most of a column, speaks of litter bins."""
    terms = vocabulary("litter_bin")
    for column, header in enumerate(table.headers):
        if column == but:
            continue
        cells = table.sample(column, 50)
        if header in terms or 2 * sum(str(cell) in terms for cell in cells) > len(cells):
            return True
    return False


def litter_rows(table: Table, but: int | None) -> set[int]:
    """Return the rows that a column of types calls litter bins."""
    terms = vocabulary("litter_bin")
    rows = set[int]()
    for column in range(len(table.headers)):
        if column != but and table.headers[column] in names.KIND:
            texts = table.texts(column)
            litter = {text for text in set(texts) if text in terms}
            rows.update(index for index, text in enumerate(texts) if text in litter)
    return rows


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


def _glass(colour: str) -> WasteStream:
    return stream_called("glass").replace(id=colour, name=tr("Glass ({colour})", colour=colour))


def _is_a_lids_colour(name: str) -> bool:
    return vocabulary("colours").knows(name) and not _GLASS_COLOURS.knows(name)


def _fractions_in(text: str) -> set[str]:
    return {fraction for part in _BETWEEN_NAMES.split(text) if (fraction := fraction_of(part))}


def _are_kept_apart(fractions: set[str]) -> bool:
    return len(fractions) > 1 and not any(fractions <= mixed for mixed in _OFTEN_MIXED)


def _is_link(text: str) -> bool:
    return bool(re.search(r"://|^www\.|\w@\w|\.(jpe?g|png|pdf|html?)$", text, re.IGNORECASE))


@lru_cache(maxsize=64)
def _name_pattern(labels: tuple[str, ...]) -> re.Pattern[str]:
    """Match a stream's whole name, or else any word."""
    longest_first = sorted(labels, key=len, reverse=True)
    own = [re.escape(name) + ("" if UNSPACED.search(name) else r"\b") for name in longest_first]
    return re.compile("|".join([*own, r"[^\W\d_]{3,}"]), re.IGNORECASE)


@lru_cache(maxsize=4096)
def _streams_in_word(word: str, streams: Streams) -> list[str]:
    return streams_named(word, streams)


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
    if is_made_of(table, column) or 2 * sum(map(_is_link, counts)) > len(counts):
        return 0
    known = sum(n for text, n in counts.items() if fraction_of(text)) / counts.total()
    if is_called_so and (known or header not in vocabulary("material")):
        is_coded = all(text.isdecimal() for text in counts) and is_called_so is Match.WHOLE
        return (
            _CALLED_SO + known if is_coded or known or not all(map(parse_quantity, counts)) else 0
        )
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
        fractions = _fractions_in(cell)
        is_elsewhere = all(key in alone for key in keys) or sum(uses[key] > 1 for key in keys) > 1
        is_listed = ";" in cell or (_LIST_MARKS.search(cell) and _are_kept_apart(fractions))
        is_list = len(fractions) > 1 and (is_elsewhere or is_listed)
        for name in parts[cell] if is_list else [cell]:
            counts[spellings.setdefault(key_of(name), name[:_LONGEST_NAME])] += count
    return [name for name, _ in counts.most_common()]


def _in_headers(table: Table) -> list[str]:
    """Return the fractions or colours that have a column each: of sizes, counts, ticks or days."""
    found = []
    colours = []
    with_days = []
    for column, header in enumerate(table.headers):
        words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header))
        named = [word for word in words if fraction_of(word) or _default_stream(word)]
        coloured = [word for word in words if vocabulary("colours").knows(word)]
        cells = [str(cell) for cell in table.sample(column, 50) if not is_blank(cell)]
        cells = cells[: len(cells) // 2 + 1]
        if not (cells and (named or coloured)):
            continue
        if not all(map(is_amount, cells)):
            if named and any(read_schedules(map(str, table.sample(column, 20))).values()):
                with_days.append(named[0])
        elif named and coloured and fraction_of(header) == "glass":
            found.append(header[:_LONGEST_NAME])
        elif named:
            found.append(min(named, key=lambda word: fraction_of(word) != fraction_of(header)))
        else:
            colours.append(coloured[0])
    for names_of_a_kind in (colours, with_days):  # of which one alone proves nothing
        if len(set(names_of_a_kind)) > 1:
            found += names_of_a_kind
    return list({key_of(name): name for name in found}.values())


def is_amount(text: str) -> bool:
    """Tell whether a cell could say how many bins of a fraction a site has, or how large."""
    is_sized = re.match(r"\d+ ?[x×*] ?\d", text) or parse_quantity(text)
    return bool(is_sized or is_tick(text) or names.NO.knows(text))


def is_tick(text: str) -> bool:
    return names.YES.knows(text) or text in (
        "✓",
        "✔",
        "✅",
        "√",
        "☑",
        "●",
        "○",
        "〇",
        "•",
        "×",
        "+",
    )


def _default_stream(name: str) -> str | None:
    if fraction_of(name) not in (None, "food", "residual"):
        return None
    return next(
        (s.id for s in STREAMS if name in vocabulary(s.id) or key_of(name).startswith(s.id)), None
    )


def _is_papers(name: str) -> bool:
    return name in vocabulary("papers_streams")
