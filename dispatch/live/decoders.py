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


class SentLevel(NamedTuple):
    """What a sensor sent: either a fill or a distance."""

    fill: float | None = None
    distance_mm: float | None = None


def level_in(decoded: Mapping[str, Any]) -> SentLevel:
    """Return a fill if there is one, since that needs no depth of the bin, and else a distance."""
    fields = {_PUNCTUATION.sub("", name.lower()): value for name, value in decoded.items()}
    is_dingtek = not _DINGTEK_FIELDS.isdisjoint(fields)
    levels = []
    fault = None
    for field, value in fields.items():
        if named := _FIELD.fullmatch(field):
            if level := _level(named["name"], named["unit"], value, is_dingtek):
                levels.append(level)
            else:
                fault = no_level(field, value)
    if levels:
        fills = [level for level in levels if level.fill is not None]
        return (fills or levels)[0]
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


def _level(name: str, named_unit: str | None, sent: object, is_dingtek: bool) -> SentLevel | None:
    """Read one field. A unit in its text outranks one in its name."""
    quantity = quantity_in(sent)
    if quantity is None:
        return None
    value = quantity.value
    unit = quantity.unit.lower() or named_unit
    says_fill = name.startswith(("fill", "full"))
    says_distance = not says_fill and name != "level"
    if unit in MM_IN:
        return None if says_fill else SentLevel(distance_mm=value * MM_IN[unit])
    if unit in _PERCENT:
        return None if says_distance else SentLevel(fill=value / 100)
    if unit:
        return None
    if says_distance or (name == "level" and (is_dingtek or value > 100 * MAX_FILL)):
        return SentLevel(distance_mm=value)
    return _bare_fill(value, is_fiwares=name == "fillinglevel")


def _bare_fill(value: float, *, is_fiwares: bool) -> SentLevel | None:
    """Tell a fraction from a percentage. A plain 1 could be full or all but empty."""
    if value == 1 and not is_fiwares:
        return None
    return SentLevel(fill=value if value <= MAX_FILL else value / 100)
