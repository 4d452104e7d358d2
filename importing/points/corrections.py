"""What a planner says of a list's columns and values, and how a scenario keeps it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ...core.model.sites import RegisterChoices
from ...core.text import tr
from ..tables.numbers import is_blank
from ..tables.table import Table, as_cell, as_text
from .choices import Choices

_LONGEST_TEXT = 1000
_MOST_VALUES = 200  # of a column, in a table that someone is to read


class ValueReading(NamedTuple):
    """One of a column's distinct values, and what became of it."""

    column: int
    header: str
    text: str
    rows: int
    meaning: str
    """What the planner said of it, if anything."""
    reading: str | None
    """None if it was not understood."""


def corrected(table: Table, meanings: Mapping[int, Mapping[str, str]]) -> Table:
    """Return a table that holds, in place of some values, what they are said to mean."""
    if not any(meanings.values()):
        return table
    rows = [list(row) for row in table.rows]
    notes = list(table.notes)
    for column, said in meanings.items():
        wanted = {_key(value): as_cell(meaning) for value, meaning in said.items()}
        texts = table.texts(column)
        keys = {text: _key(text) for text in set(texts)}
        changed = [index for index, text in enumerate(texts) if keys[text] in wanted]
        for index in changed:
            rows[index][column] = wanted[keys[texts[index]]]
        if said:
            note = tr("In “{column}”, cells that were read as you said: {count:,}.")
            notes.append(note.format(column=table.headers[column], count=len(changed)))
    return replace(table, rows=rows, notes=notes)


def value_readings(
    table: Table,
    meanings: Mapping[int, Mapping[str, str]],
    readings: Mapping[int, Mapping[str, str]],
) -> list[ValueReading]:
    """Return the values of the columns that were read: the unread first, then the commonest."""
    values = []
    for column in sorted(readings.keys() | {i for i, said in meanings.items() if said}):
        said = {_key(value): meaning for value, meaning in meanings.get(column, {}).items()}
        own = []
        for text, rows in Counter(table.texts(column)).most_common():
            meaning = said.get(_key(text))
            read = text if meaning is None else as_text(as_cell(meaning))
            reading = "" if is_blank(read) else readings.get(column, {read: read}).get(read)
            if meaning is not None or not is_blank(text):
                header = table.headers[column]
                own.append(ValueReading(column, header, text, rows, meaning or "", reading))
        own.sort(key=lambda value: value.reading is not None and not value.meaning)
        values += own[:_MOST_VALUES]
    return sorted(values, key=lambda value: value.reading is not None)


def to_keep(table: Table, choices: Choices) -> RegisterChoices | None:
    """Return the choices by header, since the next list may have its columns in another order."""
    headers = [header[:_LONGEST_TEXT] for header in table.headers]
    columns = {role: None if i is None else headers[i] for role, i in choices.columns.items()}
    meanings = {headers[i]: dict(said) for i, said in choices.meanings.items() if said}
    kept = RegisterChoices().replace(columns=columns, meanings=meanings)
    return kept if columns or meanings else None


def with_kept(choices: Choices, kept: RegisterChoices | None, table: Table) -> Choices:
    """Return new choices on top of those that a scenario kept, as far as the table has a use."""
    if kept is None:
        return choices
    at = {_key(header): column for column, header in enumerate(table.headers)}
    columns = {
        role: None if header is None else at[_key(header)]
        for role, header in kept.columns.items()
        if header is None
        or (_key(header) in at and at[_key(header)] not in choices.columns.values())
    }
    meanings = {at[_key(h)]: dict(said) for h, said in kept.meanings.items() if _key(h) in at}
    for column, said in choices.meanings.items():
        meanings[column] = meanings.get(column, {}) | dict(said)
    return replace(choices, columns=columns | dict(choices.columns), meanings=meanings)


def _key(text: str) -> str:
    return as_text(as_cell(text)).casefold()
