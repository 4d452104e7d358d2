"""The rows of a list that are not wanted: filtered out, retired, or repeats in a log."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...core.text import tr, with_flag
from ..tables.dates import parse_stamp
from ..tables.findings import Findings
from ..tables.numbers import is_blank
from ..tables.table import Table, listing
from ..tables.words import vocabulary
from .vocabulary import NO, YES

_LOG_REPEATS = 3


def only(table: Table, wanted: Mapping[int, Sequence[str]]) -> Table:
    """Keep the rows that have, in each of some columns, one of the values wanted there."""
    kept = list(range(len(table.rows)))
    for column, values in wanted.items():
        texts = [text.casefold() for text in table.texts(column)]
        keys = {value: " ".join(value.split()).casefold() for value in values}
        present = {texts[index] for index in kept}
        for value in (value for value, key in keys.items() if key not in present):
            held = Counter(table.texts(column)[index] for index in kept)
            fault = with_flag(
                tr(
                    "no row has {value!r:.60} in “{column}”. Keep one of: {values}.",
                    value=value,
                    column=table.headers[column],
                    values=listing([text for text, _ in held.most_common()]),
                ),
                "--only",
            )
            raise table.refusal(fault)
        kept = [index for index in kept if texts[index] in keys.values()]
    if not wanted:
        return table
    note = tr("The filter kept {kept:,} of {count:,} rows.", kept=len(kept), count=len(table.rows))
    return replace(
        table,
        rows=[table.rows[index] for index in kept],
        row_numbers=[table.row_numbers[index] for index in kept],
        notes=[*table.notes, note],
    )


def is_in_service(text: str, header: str) -> bool | None:
    """Read a status, or the answer to a header such as Active or Removed. None is neither."""
    if header in vocabulary("retired"):
        return False if YES.knows(text) or parse_stamp(text) else NO.knows(text) or None
    if YES.knows(text) or NO.knows(text):
        return YES.knows(text) if header in vocabulary("in_service") else None
    if text in vocabulary("retired"):
        return False
    return text not in vocabulary("negation") if text in vocabulary("in_service") else None


def skip_retired(table: Table, column: int, found: Findings) -> None:
    header = table.headers[column]
    texts = table.texts(column)
    states = {text: is_in_service(text, header) for text in dict.fromkeys(texts)}
    words = {True: tr("in service"), False: tr("retired")}
    found.readings[column] = {t: words[state] for t, state in states.items() if state is not None}
    retired = [index for index, text in enumerate(texts) if states[text] is False]
    for index in retired:
        reason = tr("It is not in service: “{column}” is {text!r:.40}.")
        found.skip(index, reason.format(column=header, text=texts[index]))
    if retired:
        found.note(tr("Rows left out as retired or stored: {count:,}.", count=len(retired)))
    if unknown := [text for text, state in states.items() if state is None and not is_blank(text)]:
        note = with_flag(
            tr(
                "In “{column}”, these were taken to be in service: {values}. If some are not, keep "
                "only the others."
            ),
            "--only",
        )
        found.note(note.format(column=header, values=listing(unknown)))


def is_log(table: Table, places: Sequence[object]) -> bool:
    """Tell whether the same bins come again and again, each time with another date."""
    least = _LOG_REPEATS * len(set(places))
    for column, header in enumerate(table.headers):
        if len(places) >= least and header in vocabulary("time"):
            texts = table.texts(column)
            are_dates = all(map(parse_stamp, table.sample(column, 10)))
            if are_dates and len(set(zip(places, texts, strict=True))) >= least:
                return True
    return False
