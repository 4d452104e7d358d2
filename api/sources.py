"""Opening a list or a log, from a file or a frame, and naming its columns."""

import os
import sys
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from ..core.errors import InputError
from ..core.files import StrPath
from ..core.text import option_name
from ..importing.tables.frames import read_frame
from ..importing.tables.table import Table, as_cell, as_text, listing
from .options import Keyed, pairs_of, unreadable

if TYPE_CHECKING:
    from pandas import DataFrame

Source: TypeAlias = "StrPath | DataFrame"
OpenFile = Callable[[StrPath, str | None, str | None], Table]
"""Takes a path, a sheet and an encoding."""


def is_path(source: object) -> bool:
    return isinstance(source, str | os.PathLike)


def open_source(
    source: Source,
    open_file: OpenFile,
    max_rows: int,
    sheet: str | int | None,
    encoding: str | None,
) -> Table:
    if is_path(source):
        return open_file(source, None if sheet is None else str(sheet), encoding)
    pandas = sys.modules.get("pandas")  # whoever has a frame has imported it
    if not (pandas and isinstance(source, pandas.DataFrame)):
        raise InputError(
            f"source: cannot read a {type(source).__name__}. "
            "Give a path, a DataFrame or a GeoDataFrame."
        )
    if sheet is not None or encoding is not None:
        raise InputError("A frame has no sheet and no encoding. Leave those options out.")
    return read_frame(source, max_rows)


def chosen_columns(
    option: Keyed[Any] | None, table: Table, roles: Collection[str]
) -> dict[str, int | None]:
    """Read each ROLE=COLUMN, where the column is a header, a number from 1, or nothing."""
    chosen = {}
    for role, header in pairs_of(option, value_has_equals=True):
        if role not in roles:
            remedy = f"Write ROLE=COLUMN, with one of: {', '.join(roles)}."
            raise unreadable("column", role or header, remedy)
        is_unused = header is None or not str(header).strip()
        chosen[role] = None if is_unused else _column(str(header), table)
    return chosen


def wanted_values(option: Keyed[Any] | None, table: Table) -> dict[int, list[str]]:
    """Read each COLUMN=VALUE. A dictionary may give a column a list of values."""
    wanted: dict[int, list[str]] = {}
    for header, given in pairs_of(option, value_has_equals=True):
        if not header:
            raise unreadable("only", given, "Write COLUMN=VALUE.")
        is_several = isinstance(given, Iterable) and not isinstance(given, str)
        values = [as_text(as_cell(value)) for value in (given if is_several else [given])]
        if not values:
            raise InputError(f"{option_name('only')}: {header!r} has no value. Give one or more.")
        wanted.setdefault(_column(header, table), []).extend(values)
    return wanted


def meanings_of(option: Keyed[Any] | None, table: Table) -> dict[int, dict[str, str]]:
    """Read each COLUMN=VALUE=MEANING, or a dictionary of a dictionary for each column."""
    meanings: dict[int, dict[str, str]] = {}
    for header, given in pairs_of(option, value_has_equals=True):
        said = given
        if isinstance(given, str) and "=" in given:
            value, _, meaning = given.rpartition("=")
            said = {value: meaning}
        if not header or not isinstance(said, Mapping):
            raise unreadable("means", given, "Write COLUMN=VALUE=MEANING, as in 'days=Blue=Tue'.")
        texts = {as_text(as_cell(value)): as_text(as_cell(to)) for value, to in said.items()}
        meanings.setdefault(_column(header, table), {}).update(texts)
    return meanings


def _column(header: str, table: Table) -> int:
    known = {str(i + 1): i for i in range(len(table.headers))}
    known |= {header.casefold(): i for i, header in reversed(list(enumerate(table.headers)))}
    if (key := " ".join(header.split()).casefold()) not in known:
        raise table.refusal(f"has no column {header!r}. Use one of: {listing(table.headers)}.")
    return known[key]
