"""Lengths, weights and speeds as OpenStreetMap writes them. Words such as `default` give None."""

import re
from collections.abc import Mapping

_M_AN_INCH = 0.0254
_METRES = {"": 1, "m": 1, "meter": 1, "metre": 1, "cm": 0.01, "ft": 0.3048, "feet": 0.3048}
_TONNES = {"": 1, "t": 1, "tonne": 1, "ton": 1, "kg": 1e-3, "st": 0.90718, "lt": 1.01605}
_TONNES |= {"lb": 0.00045359}
_KMH = {"": 1, "km/h": 1, "kmh": 1, "kph": 1, "mph": 1.609344}

_MEASURE = re.compile(r"(\d{1,6}(?:\.\d+)?) *([a-z/]*?)s?")
_FEET = re.compile(r"(\d{1,3}) *(?:['′’]|ft) *-? *(?:(\d{1,2}(?:\.\d+)?) *(?:[\"″”]|''|in)?)?")
_THOUSANDS = re.compile(r",(?=\d{3}\b)")


def metres(text: str) -> float | None:
    """Read a length such as 3.5, 350 cm or 11 ft 6 in."""
    if feet := _FEET.fullmatch(text.strip()):
        inches = 12 * int(feet[1]) + float(feet[2] or 0)
        return round(inches * _M_AN_INCH, 3)
    return _measure(text, _METRES)


def tonnes(text: str) -> float | None:
    """Read a weight such as 7.5, 3500 kg or 10 st."""
    return _measure(text, _TONNES)


def kmh(text: str) -> float | None:
    """Read a speed such as 50 or 20 mph."""
    return _measure(text, _KMH)


def _measure(text: str, units: Mapping[str, float]) -> float | None:
    """Return the least of the values between semicolons."""
    values = _THOUSANDS.sub("", text).replace(",", ".").lower().split(";")
    matches = filter(None, (_MEASURE.fullmatch(value.strip()) for value in values))
    found = [round(float(m[1]) * units[m[2]], 3) for m in matches if m[2] in units]
    return min(filter(None, found), default=None)
