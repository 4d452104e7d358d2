"""Where a list says what its containers take, and the streams that follow from it."""

import re
from collections import Counter

from ...core.model.problem import MAX_STREAMS
from ...core.model.streams import STREAMS, WasteStream
from ...core.text import tr, with_flag
from ..tables.numbers import is_blank, parse_quantity
from ..tables.table import Table, listing
from ..tables.weekdays import read_schedules
from ..tables.words import Match, key_of, vocabulary
from . import vocabulary as names
from .choices import Choices
from .fractions import (
    BETWEEN_NAMES,
    MERGED,
    MOST_NAMES,
    UNNAMED,
    Streams,
    are_kept_apart,
    fraction_of,
    fractions_in,
    known_fractions,
    stream_called,
    taken_and_refused,
)

_LONGEST_NAME = 80
_CALLED_SO = 2  # the merit of a header that speaks of fractions
_LIST_MARKS = re.compile("[,;|、，]")
_TICKS = set("✓✔✅√☑●○〇•×+")
_OF_PLACES = (names.NAME, names.PLACE, names.ADDRESS)
_GLASS_COLOURS = vocabulary("glass_colours")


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
    names_waste = any(fractions_in(cell) - {"packaging", "cans"} for cell in cells)
    materials = sum(cell in vocabulary("made_of") for cell in cells)
    return 2 * materials > len(cells) and not names_waste


def passed_over_notes(table: Table) -> list[str]:
    """Return a note on each column that may hold the fractions, for a list where none was found."""
    of_material = tr(
        "“{column}” was taken to say what the bins are made of. If it says what "
        "they take, choose it as the stream's column."
    )
    partly_known = tr(
        "“{column}” names some kinds of waste, but was not used, since too few of its values are "
        "known: {values}. If it says what the bins take, choose it as the stream's column."
    )
    has_streams = table.is_surveyed or bool(_in_headers(table))
    notes = []
    for column, header in enumerate(table.headers):
        if is_made_of(table, column):
            if header in vocabulary("material"):
                notes.append(of_material.format(column=header))
        elif not has_streams and _names_some_fractions(table, column):
            values = listing(list(dict.fromkeys(filter(None, table.texts(column)))))
            notes.append(partly_known.format(column=header, values=values))
    return [with_flag(note, "--column") for note in notes]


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


def is_amount(text: str) -> bool:
    """Tell whether a cell could say how many bins of a fraction a site has, or how large."""
    is_sized = re.match(r"\d+ ?[x×*] ?\d", text) or parse_quantity(text)
    return bool(is_sized or is_tick(text) or names.NO.knows(text))


def is_tick(text: str) -> bool:
    return names.YES.knows(text) or text in _TICKS


def _merit(table: Table, column: int) -> float:
    header = table.headers[column]
    is_called_so = names.STREAM.match(header)
    if not is_called_so and len(set(table.sample(column))) > MOST_NAMES:
        return 0
    counts = Counter(filter(None, table.texts(column)))
    if not counts or len(counts) > MOST_NAMES * (10 if is_called_so is Match.WHOLE else 1):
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


def _names_some_fractions(table: Table, column: int) -> bool:
    """Under a header that does not speak of kinds, a fraction must be all that a cell says."""
    header = table.headers[column]
    values = set(table.texts(column))
    if len(values) > MOST_NAMES or any(header in terms for terms in _OF_PLACES):
        return False
    if header in names.KIND:
        return any(fraction_of(text) and text not in vocabulary("litter_bin") for text in values)
    return any(known.words.knows(text) for known in known_fractions().values() for text in values)


def _in_cells(texts: list[str]) -> list[str]:
    """Return each fraction in its commonest spelling."""
    cells = Counter[str]()
    for text, count in Counter(texts).items():
        cells[UNNAMED.id if is_blank(text) or not key_of(text) else text] += count
    taken = {cell: taken_and_refused(cell)[0] for cell in cells}
    parts = {cell: list(filter(key_of, BETWEEN_NAMES.split(taken[cell]))) for cell in cells}
    alone = {key_of(cell) for cell in cells}
    uses = Counter(key_of(part) for of_cell in parts.values() for part in of_cell)
    spellings: dict[str, str] = {}
    counts = Counter[str]()
    for cell, count in cells.most_common():
        # "Plastic/Metal" is one fraction, unless its parts also occur in other company.
        keys = [key_of(part) for part in parts[cell]]
        fractions = fractions_in(taken[cell])
        is_elsewhere = all(key in alone for key in keys) or sum(uses[key] > 1 for key in keys) > 1
        is_listed = ";" in cell or (_LIST_MARKS.search(cell) and are_kept_apart(fractions))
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
        if not (cells and (named or coloured)):
            continue
        if 2 * sum(map(is_amount, cells)) <= len(cells):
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


def _glass(colour: str) -> WasteStream:
    return stream_called("glass").replace(id=colour, name=tr("Glass ({colour})", colour=colour))


def _is_a_lids_colour(name: str) -> bool:
    return vocabulary("colours").knows(name) and not _GLASS_COLOURS.knows(name)


def _is_link(text: str) -> bool:
    return bool(re.search(r"://|^www\.|\w@\w|\.(jpe?g|png|pdf|html?)$", text, re.IGNORECASE))


def _default_stream(name: str) -> str | None:
    if fraction_of(name) not in (None, "food", "residual"):
        return None
    name, _ = taken_and_refused(name)
    return next(
        (s.id for s in STREAMS if name in vocabulary(s.id) or key_of(name).startswith(s.id)), None
    )


def _is_papers(name: str) -> bool:
    return name in vocabulary("papers_streams")
