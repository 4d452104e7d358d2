"""Numbers packed for the page, which `resources/map/data.js` unpacks.

Typed arrays in base64 keep a large log small. They also keep `json.dumps` brief, and it holds the
interpreter's lock, and so the window, for as long as it runs.
"""

import base64
import json
from collections.abc import Collection, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

Json = dict[str, Any]
NumberType = Literal["int32", "float32", "float64"]

# Times and positions need double precision; kilograms do not.
_TYPE_BY_UNIT: dict[str, NumberType] = {"min": "float64", "degrees": "float64", "kg": "float32"}


def packed(values: ArrayLike, kind: NumberType) -> Json:
    little_endian = np.asarray(values, dtype=np.dtype(kind).newbyteorder("<"))
    return {"type": kind, "base64": base64.b64encode(little_endian.tobytes()).decode()}


def runs(rows: Sequence[Collection[Any]], kind: NumberType) -> Json:
    """Pack rows of different lengths."""
    arrays = [np.ravel(row if isinstance(row, np.ndarray) else list(row)) for row in rows]
    offsets = np.cumsum([0, *map(len, arrays)])
    return {
        "values": packed(np.concatenate([[], *arrays]), kind),
        "offsets": packed(offsets, "int32"),
    }


def columns(records: Sequence[Any], *fields: str) -> Json:
    """Pack fields of records. A name's unit decides its type; one without a unit is an index."""
    table: Json = {}
    for field in fields:
        values = [getattr(record, field) for record in records]
        kind = _TYPE_BY_UNIT.get(field.rpartition("_")[2], "int32")
        if values and isinstance(values[0], str):
            table[field] = values
        elif values and isinstance(values[0], Collection):
            table[field] = runs(values, kind)
        else:
            table[field] = packed(values, kind)
    return table


def to_json(data: object) -> str:
    """Return ASCII JSON that is also safe inside a `<script>` element."""
    return json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
