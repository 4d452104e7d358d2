"""The level among the fields that a maker's decoder gives. No two makers name it alike."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...core.model.sensors import MAX_FILL
from ...core.text import tr
from ...importing.tables.numbers import MM_IN, Quantity, parse_quantity
from ...importing.tables.table import listing

_FIELD = re.compile(
    r"(?P<name>fill(?:ing)?(?:level)?|fullness|level|(?:lidar)?distance|dist|airheight)"
    r"(?P<unit>percent(?:age)?|pct|mm|cm|m)?"
)
_PUNCTUATION = re.compile("[^a-z0-9]")
_PERCENT = ("%", "percent", "percentage", "pct")
_DINGTEK_FIELDS = {"alarmlevel", "framecounter"}
"""Beside one of these, a bare `level` is a distance."""


class UnreadableError(Exception):
    """A message that gives no reading. Its text says why."""


class NoLevelError(UnreadableError):
    """A sound message from a sensor, in which there is no level."""


class Level(NamedTuple):
    """One of the two."""

    fill: float | None = None
    distance_mm: float | None = None


def level_in(decoded: Mapping[str, Any]) -> Level:
    """Return a fill if there is one, since that needs no depth of the bin, and else a distance."""
    fields = {_PUNCTUATION.sub("", name.lower()): value for name, value in decoded.items()}
    is_dingtek = not _DINGTEK_FIELDS.isdisjoint(fields)
    levels = []
    fault = None
    for field, value in fields.items():
        if named := _FIELD.fullmatch(field):
            quantity = quantity_in(value)
            unit = (quantity and quantity.unit.lower()) or named["unit"]
            if quantity and (level := _level(named["name"], quantity.value, unit, is_dingtek)):
                levels.append(level)
            else:
                fault = no_level(field, value)
    if levels:
        return min(levels, key=lambda level: level.fill is None)
    if fault:
        raise fault
    names = listing([name[:40] for name in decoded])
    raise NoLevelError(tr("It has no distance and no fill level, only: {fields}.", fields=names))


def quantity_in(value: object) -> Quantity | None:
    """Read a number that is 0 or more, or such a text as "2000 mm"."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return None
    quantity = parse_quantity(value if isinstance(value, float) else str(value).strip())
    return quantity if quantity and quantity.value >= 0 else None


def no_level(field: str, value: object) -> NoLevelError:
    return NoLevelError(tr("Its {field} is {value!r:.40}.", field=field, value=value))


def _level(name: str, value: float, unit: str | None, is_dingtek: bool) -> Level | None:
    says_fill = name.startswith(("fill", "full"))
    says_distance = not says_fill and name != "level"
    if unit in MM_IN:
        return None if says_fill else Level(distance_mm=value * MM_IN[unit])
    if unit in _PERCENT:
        return None if says_distance else Level(fill=value / 100)
    if unit:
        return None
    if says_distance or (name == "level" and (is_dingtek or value > 100 * MAX_FILL)):
        return Level(distance_mm=value)
    return _bare_fill(value, is_fiwares=name == "fillinglevel")


def _bare_fill(value: float, *, is_fiwares: bool) -> Level | None:
    """Tell a fraction from a percentage. A plain 1 could be full or all but empty."""
    if value <= MAX_FILL and (is_fiwares or value != 1):
        return Level(fill=value)
    return None if value == 1 else Level(fill=value / 100)
