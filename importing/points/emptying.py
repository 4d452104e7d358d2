"""How a register says that its containers are emptied today: days, frequency, round and time."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import TypeVar

from ...core.model.weekdays import WEEKDAYS, Weekday
from ...core.text import MINUTES_A_DAY, tr
from ..tables.clocks import parse_clock, read_clock
from ..tables.findings import Findings
from ..tables.numbers import is_blank, parse_quantity, plain
from ..tables.table import Table
from ..tables.weekdays import read_weekdays
from ..tables.words import vocabulary, words_of
from .details import checked
from .vocabulary import NO

T = TypeVar("T")

_LONGEST_ID = 200
_UNIT_DAYS = {"a_fortnight": 14, "a_month": 30, "a_week": 7, "a_day": 1}
_TIMES = {"once": 1, "twice": 2, "thrice": 3}
_SHIFT_STARTS_MIN = {"morning": 360, "afternoon": 840, "night": 1320}
_HOURS = re.compile(r"(\d\d?(?:[:.h]\d\d)?) ?h? ?(?:-|a|à|às|to|bis|tot) ?\d\d?(?::\d\d| ?h)")


def read_emptying(
    table: Table, columns: Mapping[str, int], found: Findings
) -> list[dict[str, object]]:
    """Return the fields of each row's `Containers` that the columns give."""
    fields: dict[str, Sequence[object]] = {"days": _days(table, columns, found)}
    if (column := columns.get("frequency")) is not None:
        fields["every_days"] = _intervals(table, column, found)
    for role in ("round", "truck"):
        if role in columns:
            texts = table.texts(columns[role])
            fields[role] = [None if is_blank(text) else text[:_LONGEST_ID] for text in texts]
    if (column := columns.get("time")) is not None:
        fields["time_min"] = checked(table, column, _each(table, column, parse_time), found)
    elif (column := columns.get("days")) is not None:
        fields["time_min"] = _each(table, column, _shift_start)
    return [
        {name: value for name, value in zip(fields, row, strict=True) if value is not None}
        for row in zip(*fields.values(), strict=True)
    ]


def parse_time(text: str) -> float | None:
    """Read when a truck comes, as 16:30 or 1630, or else when its shift begins."""
    minutes = read_clock(text, in_minutes=False) or parse_clock(text, 1.5 * MINUTES_A_DAY)
    return _shift_start(text) if minutes is None else minutes % MINUTES_A_DAY


def parse_interval(text: str) -> float | None:
    """Return the days between emptyings, from such as `3 a week`, `every 14 days` or `3/7`."""
    if part := re.fullmatch(r"([1-7]) ?/ ?7", text):
        return 7 / int(part[1])
    words = words_of(text.replace("/", " per "))
    if not (unit_days := _unit_days(" ".join(words))):
        return None
    times = 1.0
    span = 2.0 if text in vocabulary("other_one") else 1.0
    for word, following in zip(words, [*words[1:], ""], strict=True):
        spelt = next((n for name, n in _TIMES.items() if vocabulary(name).knows(word)), 0)
        number = int(word) if word.isdecimal() else spelt
        is_span = _unit_days(following) == unit_days and not word.endswith(("ce", "mal", "maal"))
        if number and is_span:
            span = number
        elif number:
            times = number
    days = unit_days * span / times
    return days if days <= 366 else None


def weekday_columns(table: Table) -> dict[int, Weekday]:
    """Return the columns of a list that has one for each day of the week."""
    days, _ = read_weekdays(table.headers, initials=False)
    single = {i: days[text][0] for i, text in enumerate(table.headers) if len(days[text]) == 1}
    return single if len(set(single.values())) >= 5 else {}


def _unit_days(text: str) -> int | None:
    return next((days for unit, days in _UNIT_DAYS.items() if text in vocabulary(unit)), None)


def _shift_start(text: str) -> float | None:
    if hours := _HOURS.search(plain(text).casefold()):
        return parse_clock(hours[1])
    return next((at for shift, at in _SHIFT_STARTS_MIN.items() if text in vocabulary(shift)), None)


def _days(
    table: Table, columns: Mapping[str, int], found: Findings
) -> Sequence[tuple[Weekday, ...] | None]:
    if (column := columns.get("days")) is not None:
        days, doubts = read_weekdays(table.texts(column))
        found.note(*doubts)
        return checked(table, column, [days[text] or None for text in table.texts(column)], found)
    ticks = {
        day: _each(table, i, lambda text: not is_blank(text) and not NO.knows(text))
        for i, day in weekday_columns(table).items()
    }
    return [
        tuple(day for day in WEEKDAYS if day in ticks and ticks[day][index]) or None
        for index in range(len(table.rows))
    ]


def _intervals(table: Table, column: int, found: Findings) -> list[float | None]:
    header = table.headers[column]
    unit_days = _unit_days(header)
    counts_days = unit_days == 1 and not re.search(r"per|pro|/|次", header.casefold())
    counts_days |= unit_days is None and "interval" in header.casefold()

    def read(text: str) -> float | None:
        number = parse_quantity(text)
        if number is None or number.unit:
            return parse_interval(text)
        if unit_days is None:
            note = tr("“{column}” has no unit and was read as {unit}. If that is wrong, add one.")
            unit = tr("days") if counts_days else tr("times a week")
            found.note(note.format(column=header, unit=unit))
        days = number.value if counts_days else (unit_days or 7) / (number.value or -1)
        return days if 0 < days <= 366 else None

    return checked(table, column, _each(table, column, read), found)


def _each(table: Table, column: int, read: Callable[[str], T]) -> list[T]:
    return list(map(cache(read), table.texts(column)))
