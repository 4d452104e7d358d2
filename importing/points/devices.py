"""The sensors that a list names, and the distances that they measure in an empty and a full bin."""

import re
from collections.abc import Collection, Mapping, Sequence
from statistics import median

from ...core.model.sites import Device, device_key
from ...core.text import tr
from ..tables.findings import Findings
from ..tables.numbers import MM_IN, is_blank, read_quantities
from ..tables.table import Table
from ..tables.words import words_of
from .details import checked

_SEPARATOR = re.compile(r"[;,|]")
_ROUNDED = re.compile(r"\d([.,]\d+)?e\+\d+", re.IGNORECASE)
"""What a spreadsheet makes of a long id that has only digits."""
_LONGEST_ID = 200
_DEEPEST_MM = 20_000
_DEEPEST_BIN = {"m": 10, "cm": 400}
"""Without a unit, depths under these are in that unit."""


def read_devices(
    table: Table, columns: Mapping[str, int], streams: Sequence[Collection[str]], found: Findings
) -> list[tuple[Device, ...]]:
    """Return each row's sensors. `streams` are those of the row's bins."""
    if "device" not in columns:
        return [()] * len(table.rows)
    empty_mm, full_mm = _distances_mm(table, columns, found)
    devices = []
    for index, text in enumerate(table.texts(columns["device"])):
        empty, full = empty_mm[index], full_mm[index]
        if empty is not None and empty <= (full or 0):
            remark = tr("Its sensor's distances were left out: empty must be further than full.")
            found.remark(index, remark)
            empty = full = None
        stream = next(iter(streams[index])) if len(streams[index]) == 1 else None
        devices.append(
            tuple(
                Device(id=name, stream=stream, empty_mm=empty, full_mm=full)
                for name in _ids(text, index, found)
            )
        )
    return devices


def _ids(text: str, index: int, found: Findings) -> list[str]:
    if _ROUNDED.fullmatch(text):
        remark = tr(
            "Its sensor's id was left out, since a spreadsheet has rounded it. Format the column "
            "as text, and enter the ids again."
        )
        found.remark(index, remark)
        return []
    names = (name.strip().removeprefix("'")[:_LONGEST_ID] for name in _SEPARATOR.split(text))
    return [] if is_blank(text) else list({device_key(n): n for n in names if n.strip()}.values())


def _distances_mm(
    table: Table, columns: Mapping[str, int], found: Findings
) -> list[list[float | None]]:
    """Read the distances in an empty bin, and in a full one, which are in the same unit."""
    distances: list[list[float | None]] = []
    unit = None
    for role in ("empty_mm", "full_mm"):
        if role not in columns:
            distances.append([None] * len(table.rows))
            continue
        header = table.headers[columns[role]]
        quantities, notes = read_quantities(table, columns[role])
        found.note(*notes)
        unit = next((word for word in words_of(header) if word in MM_IN), unit)
        if unit is None and (bare := [q.value for q in quantities if q and not q.unit]):
            unit = next((name for name, most in _DEEPEST_BIN.items() if median(bare) < most), "mm")
            note = tr("“{column}” has no unit and was read as {unit}. If that is wrong, add one.")
            found.note(note.format(column=header, unit=unit))
        values = [q and _in_mm(q.value, q.unit.lower() or unit) for q in quantities]
        distances.append(checked(table, columns[role], values, found))
    return distances


def _in_mm(value: float, unit: str | None) -> float | None:
    if unit not in MM_IN or not 0 <= value * MM_IN[unit] <= _DEEPEST_MM:
        return None
    return round(value * MM_IN[unit], 1)
