"""The fractions that a list names, and the streams that they become."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...core.model.problem import MAX_STREAMS
from ...core.model.streams import STREAMS, WasteStream
from ...core.text import tr, translatable, with_flag
from ..tables.words import UNSPACED, Vocabulary, key_of, vocabulary, vocabulary_file

Streams = tuple[WasteStream, ...]

UNNAMED = STREAMS[1].replace(id="waste", name=translatable("Waste"))
"""The stream of containers whose fraction is not given."""
LITTER = UNNAMED.replace(bin_kg=8, density_kg_per_l=0.082, every_days=3.5)
"""That stream in street litter bins, which are assumed to hold 100 litres of residual waste."""
MERGED = UNNAMED.replace(id="merged", name=translatable("Other fractions"))
MOST_NAMES = 60
_LONGEST_CELL = 300
_AROUND_NAMES = " ,;:|=()[]/&+-–、，：；（）"
BETWEEN_NAMES = re.compile(r"\s*[,;|+/&、，]\s*|\s+(?:and|und|en|et|y|e|och|og|i|и)\s+")
_WORD = re.compile(r"[不非除]|[^\W_不非除]+")
_OFTEN_MIXED = ({"paper", "cardboard"}, {"packaging", "cans", "cardboard"}, {"food", "garden"})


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
    """Return which of the `known_fractions` a name stands for. "Not glass" stands for none."""
    taken, refused = taken_and_refused(text)
    return _likeliest_fraction(taken) or ("residual" if refused == "recycling" else None)


@lru_cache(maxsize=4096)
def taken_and_refused(text: str) -> tuple[str, str | None]:
    """Split "Recycling (no glass)" into the text before the denial, and the fraction denied."""
    for word, following in pairwise(_WORD.finditer(text[:_LONGEST_CELL])):
        is_abbreviated = word[0].casefold() == "no" and text[word.end()] == "."  # No. is a number
        is_denial = vocabulary("without").knows(word[0]) and not is_abbreviated
        if is_denial and (refused := _likeliest_fraction(following[0])):
            return text[: word.start()].rstrip(_AROUND_NAMES), refused
    return text, None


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
    for parts in ([text], BETWEEN_NAMES.split(text)):
        if all(key_of(part) in own for part in parts):
            return list(dict.fromkeys(own[key_of(part)] for part in parts))
    named = [stream for stream in streams if stream.id != UNNAMED.id]
    if found := [s.id for s in named if text in _own_words(s.id, s.name)]:
        return found
    if found := [s.id for s in named if s.id in ("kitchen", "other") and text in vocabulary(s.id)]:
        return found
    alike = [s.id for s in named if fraction_of(s.label) == fraction_of(text)]
    return alike if len(alike) == 1 and fraction_of(text) else []


def streams_in_cell(text: str, streams: Streams) -> list[str]:
    """Return the streams that a row's containers take, and none that the cell denies."""
    taken, refused = taken_and_refused(text)
    if not refused:
        return streams_named(text, streams)
    own = [s.id for s in streams if key_of(text) in (key_of(s.id), key_of(s.label))]
    return own or streams_named(taken or fraction_of(text) or "", streams)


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
    return [note.format(name=s.label) for s in streams if are_kept_apart(fractions_in(s.label))]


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
    return note.format(names=", ".join(fractions[:MOST_NAMES]), limit=MAX_STREAMS)


def fractions_in(text: str) -> set[str]:
    return {fraction for part in BETWEEN_NAMES.split(text) if (fraction := fraction_of(part))}


def are_kept_apart(fractions: set[str]) -> bool:
    return len(fractions) > 1 and not any(fractions <= mixed for mixed in _OFTEN_MIXED)


def _likeliest_fraction(text: str) -> str | None:
    fits = {name: known.words.match(text) for name, known in known_fractions().items()}
    best = max(fits, key=fits.__getitem__)
    return best if fits[best] else None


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
