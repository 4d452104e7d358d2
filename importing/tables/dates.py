"""Dates and times as spreadsheets, databases and people write them."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from .clocks import parse_clock
from .numbers import plain
from .table import Cell, as_text
from .words import vocabulary_file, words_of

_MONTHS = vocabulary_file("words")["months"]
_NAME = r"[^\W\d_]{3,10}\.?"
_DATES = [
    re.compile(rf"(?:{_NAME},? )??{pattern}(?:,? (?:at |- )?|T|_|$|(?<=[日일]))(?P<rest>.*)")
    for pattern in (
        r"(?P<year>\d{4}) ?[-/.年년] ?(?P<month>\d\d?) ?[-/.月월] ?(?P<day>\d\d?) ?[日일.]??",
        r"(?P<a>\d\d?)[-/.] ?(?P<b>\d\d?)[-/.] ?(?P<year>\d{4}|\d\d)",
        rf"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?:de )?(?P<name>{_NAME})[-/ ,]*(?:de )?"
        r"(?P<year>\d{4}|\d\d)",
        rf"(?P<name>{_NAME})[- ](?P<day>\d\d?)(?:st|nd|rd|th)?[-, ]+(?P<year>\d{{4}})",
    )
]
_USUAL = re.compile(r"(\d{4})-(\d\d)-(\d\d)[ T]([01]\d|2[0-3]):([0-5]\d)(?::[\d.]+)?(Z?)")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(?:\d\d)?(Z?))?")
_ZONE = re.compile(r"(.*?\d.*?) ?(?:(Z|UTC|GMT)|(?:UTC|GMT)?([-+])(\d\d?):?(\d\d)?)")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_UNIX_EPOCH = datetime(1970, 1, 1)
# The years 2000 and 2100, in each count.
_SPREADSHEET_DAYS = (36_526, 73_051)
_UNIX_SECONDS = (9.4e8, 4.1e9)
_MILLISECONDS_FROM = 1e11


class Stamp(NamedTuple):
    year: int
    month: int
    day: int
    clock_min: float | None = None
    offset_min: int | None = None
    """From UTC, where the text gives one."""
    is_ordered: bool = True
    """If not, as in 01/02/2024, `day` is the first number and may be the month."""

    def moment(self, *, day_first: bool) -> datetime | None:
        """Return the time as it is written, or None if there is no such date."""
        as_written = self.is_ordered or day_first
        month, day = (self.month, self.day) if as_written else (self.day, self.month)
        try:
            return datetime(self.year, month, day) + timedelta(minutes=self.clock_min or 0)
        except (ValueError, OverflowError):
            return None


def parse_stamp(cell: Cell) -> Stamp | None:
    """Read a date, with or without a time of day."""
    text = plain(as_text(cell)[:80])
    if found := _USUAL.fullmatch(text):  # a short cut for the form that most long logs have
        year, month, day, hour, minute = map(int, found.groups()[:5])
        return Stamp(year, month, day, hour * 60 + minute, 0 if found[6] else None)
    if found := _COMPACT.fullmatch(text):
        clock = f" {found[4]}:{found[5]}{found[6]}" if found[4] else ""
        text = "-".join(found.groups()[:3]) + clock
    elif re.fullmatch(r"\d+([.,]\d+)?", text):
        return _counted(float(text.replace(",", ".")))
    found = next(filter(None, (pattern.fullmatch(text) for pattern in _DATES)), None)
    return _written(found.groupdict()) if found else None


def _written(parts: dict[str, str]) -> Stamp | None:
    month_number = (
        _month(parts["name"]) if "name" in parts else int(parts.get("month") or parts["b"])
    )
    rest = parts["rest"].strip()
    offset_min = None
    if zoned := _ZONE.fullmatch(rest):
        rest, _, sign, hours, minutes = zoned.groups("0")
        offset_min = (int(hours) * 60 + int(minutes)) * (-1 if sign == "-" else 1)
    clock_min = parse_clock(rest) if rest else None
    if month_number is None or (rest and clock_min is None):
        return None
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year += 2000
    day = int(parts.get("day") or parts["a"])
    return Stamp(year, month_number, day, clock_min, offset_min, is_ordered="a" not in parts)


def _month(name: str) -> int | None:
    word = "".join(words_of(name))
    named = (i + 1 for i, starts in enumerate(_MONTHS) if word.startswith(tuple(starts.split())))
    return next(named, None)


def _counted(number: float) -> Stamp | None:
    """Read a spreadsheet's count of days, or Unix seconds or milliseconds, from 2000 to 2099."""
    seconds = number / 1000 if number > _MILLISECONDS_FROM else number
    if _SPREADSHEET_DAYS[0] <= number < _SPREADSHEET_DAYS[1]:
        moment = _SPREADSHEET_EPOCH + timedelta(seconds=round(number * 86_400))
        offset_min = None
    elif _UNIX_SECONDS[0] <= seconds < _UNIX_SECONDS[1]:
        moment = _UNIX_EPOCH + timedelta(seconds=seconds)
        offset_min = 0
    else:
        return None
    clock_min = moment.hour * 60 + moment.minute
    return Stamp(moment.year, moment.month, moment.day, clock_min, offset_min)
