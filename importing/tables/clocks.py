"""Times of day and durations, in minutes."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from ...core.text import MINUTES_A_DAY
from .numbers import Quantity, plain
from .table import Cell, as_text
from .words import vocabulary

Dotted = Literal["clock", "hours", "day"]
"""What 8.25 is: 08:25, a quarter past eight, or as 0.25 a part of a day."""

_DOTTED = re.compile(r"(?P<whole>\d\d?)[.,](?P<fraction>\d+)")
_CLOCK = re.compile(
    r"(?P<half>上午|下午|晚上|午前|午後|오전|오후)? ?(?P<hour>\d{1,2})"
    r"(?:[:.h时時点]? ?(?P<minute>\d\d)分?(?::(?P<second>\d\d(?:[.,]\d+)?))?|[h时時点])?"
    r" ?(?P<suffix>[ap]\.? ?m\.?|uhr|h|hrs)?"
)
_NOON_MIN = 720
_AFTERNOON = ("下午", "晚上", "午後", "오후")
_UNTIL = re.compile(r" ?(?:-|~|〜|/|,|;|至|到|\bto\b|\bbis\b|\ba\b|\bà\b|\bàs\b|\bдо\b) ?")
_ALL_DAY = vocabulary("all_day")
_UNITS_MIN = (
    (vocabulary("minutes"), 1.0),
    (vocabulary("seconds"), 1 / 60),
    (vocabulary("hours"), 60.0),
)


def parse_clock(text: str, latest_min: float = MINUTES_A_DAY) -> float | None:
    """Read 8:30, 08.30, 0830, 8h30, 8 or 8:30 pm as minutes after midnight."""
    found = _CLOCK.fullmatch(plain(text).casefold())
    if not found:
        return None
    hour = int(found["hour"])
    minute = int(found["minute"] or 0)
    half = found["half"] or (found["suffix"] or "")[:1]
    if found["half"] or half in ("a", "p"):
        if hour > 12 and half == "a":
            return None
        hour %= 12
        if half == "p" or half in _AFTERNOON:
            hour += 12
    minutes = hour * 60 + minute + float((found["second"] or "0").replace(",", ".")) / 60
    return minutes if minute < 60 and minutes <= latest_min else None


def dotted_notation(texts: Iterable[str]) -> tuple[Dotted, bool]:
    """Return what all the numbers such as 8.25 in a column are, and whether that is doubtful."""
    numbers = [found for text in set(texts) if (found := _DOTTED.fullmatch(text))]
    fractions = [number["fraction"] for number in numbers]
    is_padded = any(len(f) == 2 and f[1] == "0" for f in fractions) or any(
        len(number["whole"]) == 2 and number["whole"][0] == "0" for number in numbers
    )
    could_be_minutes = all(len(f) <= 2 and f[0] < "6" for f in fractions)
    if all(int(number["whole"]) == 0 for number in numbers) and not (
        could_be_minutes and is_padded
    ):
        return "day", False
    if not could_be_minutes:
        return "hours", False
    if is_padded:
        return "clock", False
    # A spreadsheet drops the zero of 8.30, and 8.5 is then ten to nine.
    are_quarters = all(fraction in ("0", "25", "5") for fraction in fractions)
    return ("hours" if are_quarters else "clock"), any(f != "0" and len(f) == 1 for f in fractions)


@lru_cache(maxsize=4096)
def read_clock(
    cell: Cell, *, in_minutes: bool, dotted: Dotted | None = None, latest_min: float = MINUTES_A_DAY
) -> float | None:
    """Read a cell that may also hold minutes, hours, or a spreadsheet's part of a day."""
    text = as_text(cell)
    if in_minutes and re.fullmatch(r"\d+(\.\d+)?", text):
        return float(text) if float(text) <= latest_min else None
    if found := _DOTTED.fullmatch(text):
        dotted = dotted or dotted_notation([text])[0]
        if dotted == "clock":
            return parse_clock(f"{found['whole']}:{found['fraction']:0<2}", latest_min)
        minutes = float(text.replace(",", ".")) * (MINUTES_A_DAY if dotted == "day" else 60)
        return round(minutes, 3) if minutes <= latest_min else None
    return parse_clock(re.sub(r"^\d{4}-\d\d-\d\d ", "", text), latest_min)


@lru_cache(maxsize=4096)
def parse_window(
    text: str, *, in_minutes: bool, dotted: Dotted | None = None
) -> tuple[float, float] | None:
    """Read a daily span such as 08:00-12:00."""
    if _ALL_DAY.knows(text):
        return 0, MINUTES_A_DAY
    parts = _UNTIL.split(plain(text).casefold().strip("[]()"))
    if len(parts) != 2:
        return None
    opens, closes = (read_clock(part, in_minutes=in_minutes, dotted=dotted) for part in parts)
    if opens is None or closes is None:
        return None
    shares_its_pm = parts[1].rstrip(".m ").endswith("p") and parts[0][-1].isdigit()  # 2-5 pm
    if shares_its_pm and opens + _NOON_MIN < closes:
        opens += _NOON_MIN
    return opens, closes


@lru_cache(maxsize=256)
def minutes_in(unit: str) -> float | None:
    """Return the length of the unit of time that a cell or a header names."""
    return next((minutes for terms, minutes in _UNITS_MIN if unit in terms), None)


def duration_min(text: str, quantity: Quantity | None, header: str) -> float | None:
    """Read 3, 3 min, 90 s, 2:30 (minutes and seconds) or 0:02:30."""
    if found := re.fullmatch(r"(?:(\d{1,2}):)?(\d{1,2}):([0-5]\d)", text):
        hours, minutes, seconds = (int(part or 0) for part in found.groups())
        if found[1] is None and found[2] == "00":  # 00:05 is a spreadsheet's five minutes
            return seconds
        return hours * 60 + minutes + seconds / 60
    if quantity is None:
        return None
    unit_min = minutes_in(quantity.unit) if quantity.unit else minutes_in(header) or 1.0
    return None if unit_min is None else quantity.value * unit_min
