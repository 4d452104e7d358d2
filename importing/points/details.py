"""The optional columns other than bins: waste volume, service time and access window."""

import re
from collections.abc import Mapping, Sequence
from statistics import fmean, median
from typing import TypeVar

from ...core.text import MINUTES_A_DAY, clock, tr
from ..tables.clocks import (
    Dotted,
    dotted_notation,
    duration_min,
    minutes_in,
    parse_window,
    read_clock,
)
from ..tables.findings import Findings
from ..tables.numbers import read_quantities
from ..tables.table import Table

LARGEST_RELATIVE_VOLUME = 20
MAX_VOLUME = 1e6

T = TypeVar("T")
Window = tuple[float, float]


def read_details(
    table: Table, columns: Mapping[str, int], found: Findings
) -> list[dict[str, object]]:
    """Return the fields of each row's `Point` that the columns give."""
    fields: dict[str, Sequence[object]] = {"window_min": _windows(table, columns, found)}
    if "volume" in columns:
        fields["volume"] = _volumes(table, columns["volume"], found)
    if "service" in columns:
        fields["service_min"] = _services(table, columns["service"], found)
    return [
        {name: value for name, value in zip(fields, row, strict=True) if value is not None}
        for row in zip(*fields.values(), strict=True)
    ]


def _volumes(table: Table, column: int, found: Findings) -> list[float | None]:
    quantities, notes = read_quantities(table, column)
    found.note(*notes)
    in_percent = "%" in table.headers[column]
    volumes = [
        q.value / (100 if in_percent or q.unit == "%" else 1)
        if q and 0 <= q.value <= MAX_VOLUME
        else None
        for q in quantities
    ]
    known = [v for i, v in enumerate(volumes) if v is not None and i not in found.reasons]
    if known and median(known) > LARGEST_RELATIVE_VOLUME:
        mean = fmean(known)
        note = tr(
            "“{column}” was read as relative amounts: its mean, {mean:,.4g}, stands for the waste "
            "of the scenario's ordinary site.",
            column=table.headers[column],
            mean=mean,
        )
        found.note(note)
        volumes = [volume and round(volume / mean, 6) for volume in volumes]
    return checked(table, column, volumes, found)


def _services(table: Table, column: int, found: Findings) -> list[float | None]:
    header = table.headers[column]
    quantities, notes = read_quantities(table, column)
    found.note(*notes)
    pairs = zip(table.texts(column), quantities, strict=True)
    minutes = [duration_min(text, quantity, header) for text, quantity in pairs]
    minutes = [m if m is not None and 0 <= m <= MINUTES_A_DAY else None for m in minutes]
    bare = [q.value for q in quantities if q and not q.unit]
    if bare and median(bare) >= 30 and not minutes_in(header):
        note = tr("“{column}” was read as minutes. If it is seconds, add (s) to its header.")
        found.note(note.format(column=header))
    return checked(table, column, minutes, found)


def _windows(table: Table, columns: Mapping[str, int], found: Findings) -> list[Window | None]:
    windows: list[Window | None]
    used = [columns[role] for role in ("window", "opens", "closes") if role in columns]
    in_minutes = _counts_minutes(table, used, found)
    cells = " ".join(text for column in used for text in set(table.texts(column)))
    dotted, _ = dotted_notation(re.findall(r"\d+\.\d+", cells))
    if (column := columns.get("window")) is not None:
        windows = [
            parse_window(text, in_minutes=in_minutes, dotted=dotted) for text in table.texts(column)
        ]
        windows = checked(table, column, windows, found)
    else:
        opens, closes = (
            _clocks(table, columns.get(role), found, dotted, in_minutes=in_minutes)
            for role in ("opens", "closes")
        )
        windows = [
            (start or 0, MINUTES_A_DAY if end is None else end)
            for start, end in zip(opens, closes, strict=True)
        ]
    for index, window in enumerate(windows):
        if window is None or window == (0, MINUTES_A_DAY):
            windows[index] = None
        elif window[0] == window[1]:
            windows[index] = None
            found.remark(index, tr("Its access hours end when they begin, and were left out."))
        elif window[1] == 0:
            windows[index] = window[0], MINUTES_A_DAY
        elif window[0] > window[1]:
            found.remark(index, tr("Its access hours were read as running past midnight."))
    return windows


def _counts_minutes(table: Table, columns: list[int], found: Findings) -> bool:
    """Tell whether a bare 540 is 9:00, in minutes after midnight, or 5:40."""
    if any(minutes_in(table.headers[column]) == 1 for column in columns):
        return True
    text = " ".join(text for column in columns for text in table.texts(column))
    bare = [number for number in re.findall(r"[\d:.h]+", text) if re.fullmatch(r"\d{3,4}", number)]
    if not bare:
        return False
    in_minutes = not any(number[0] == "0" or int(number) > MINUTES_A_DAY for number in bare)
    in_minutes &= any(int(number) % 100 % 15 or int(number) % 100 >= 60 for number in bare)
    if (minutes := read_clock(bare[0], in_minutes=in_minutes)) is not None:
        note = tr("In the access hours, {text} was read as {time}. If that is wrong, add colons.")
        found.note(note.format(text=bare[0], time=clock(minutes)))
    return in_minutes


def _clocks(
    table: Table, column: int | None, found: Findings, dotted: Dotted, *, in_minutes: bool
) -> list[float | None]:
    if column is None:
        return [None] * len(table.rows)
    clocks = [
        read_clock(cell, in_minutes=in_minutes, dotted=dotted) for cell in table.cells(column)
    ]
    return checked(table, column, clocks, found)


def checked(table: Table, column: int, values: list[T | None], found: Findings) -> list[T | None]:
    """Report the cells that hold something, but gave no value."""
    pairs = zip(table.texts(column), values, strict=True)
    found.unread(column, {text for text, value in pairs if value is not None})
    return values
