"""JSON: an array of records or rows, one record a line, GeoJSON and ArcGIS feature sets."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...core.errors import InputError
from ...core.files import json_fault
from ...core.text import tr
from .layout import GridRow, header_merit, lay_out
from .table import MAX_COLUMNS, Cell, Table, as_cell, require_size
from .words import Vocabulary, vocabulary

GEOMETRY = "geometry"
MAX_DEPTH = 20
_MOST_WRAPPERS = 100
_MAX_BRACKETS = 3_000_000

_STRING = r'"(?:[^"\\]|\\.)*+"'
# What people leave in JSON that they edit by hand: comments, and a comma after the last item.
_SLIPS = re.compile(rf"({_STRING})|//[^\n]*|,(?=\s*+[\]}}])")
_BLANK = re.compile(r"[\s\x1e]*")
_WRAPPERS = ("properties", "attributes", "tags", "fields")


def read_json(source: str, text: str, expected: Sequence[Vocabulary], max_rows: int) -> Table:
    if text.count("[") + text.count("{") > _MAX_BRACKETS:
        fault = tr("holds more than {limit:,} arrays and objects. Split it into smaller files.")
        raise InputError(f"{source}: {fault.format(limit=_MAX_BRACKETS)}")
    try:
        document = _parse(source, text)
        items = _by_columns(document, expected) or max(
            _lists(document, 0), key=len, default=[document]
        )
        require_size(source, len(items) - 1, 0, max_rows)
        if all(isinstance(item, list) for item in items):
            lines = [GridRow(i + 1, [_cell(value) for value in row]) for i, row in enumerate(items)]
            return lay_out(source, lines, expected)
        table = from_records(source, [dict(_fields(item, "", 0)) for item in items], max_rows)
    except RecursionError:
        fault = tr("is nested more than {limit} levels deep. Check that it is the right file.")
        raise InputError(f"{source}: {fault.format(limit=MAX_DEPTH)}") from None
    return replace(table, crs=_declared_crs(document) if table.geometry is not None else None)


def from_records(source: str, records: Sequence[Mapping[str, Cell]], max_rows: int) -> Table:
    """Return a table with a column for each key that any record has."""
    keys = list(dict.fromkeys(key for record in records for key in record))
    require_size(source, len(records), len(keys), max_rows)
    rows = [[record.get(key, "") for key in keys] for record in records]
    geometry = keys.index(GEOMETRY) if GEOMETRY in keys else None
    return Table(source, keys, rows, range(1, len(rows) + 1), geometry=geometry)


def _parse(source: str, text: str) -> Any:
    try:
        try:
            return json.loads(text, strict=False)
        except json.JSONDecodeError:
            documents = list(_documents(_SLIPS.sub(r"\1", text)))
            return documents[0] if len(documents) == 1 else documents
    except json.JSONDecodeError as error:
        fault = json_fault(error)
    except ValueError:
        fault = tr("holds an absurdly long number. Check that it is the right file.")
    raise InputError(f"{source}: {fault}")


def _documents(text: str) -> Iterator[Any]:
    decoder = json.JSONDecoder(strict=False)
    at = 0
    while (blank := _BLANK.match(text, at)) and blank.end() < len(text):
        document, at = decoder.raw_decode(text, blank.end())
        yield document


def _by_columns(document: Any, expected: Sequence[Vocabulary]) -> list[list[Any]] | None:
    """Return the header and rows of a table in one of the shapes that data frames are saved in."""
    match document:
        case dict() if table := _header_and_rows(document):
            return table
        case {"type": "MultiPoint", "coordinates": list(positions)}:
            return [["lon", "lat", "height"], *positions]
        case dict() if header_merit(list(document)[:MAX_COLUMNS], expected) >= 2:
            columns = [list(c.values()) if isinstance(c, dict) else c for c in document.values()]
            lengths = {len(column) if isinstance(column, list) else 0 for column in columns}
            if len(lengths) == 1 and 0 not in lengths:
                return [list(document), *map(list, zip(*columns, strict=True))]
    return None


def _header_and_rows(document: dict[str, Any]) -> list[list[Any]] | None:
    """Find rows, and beside them as many names as they have cells, as in Fields and Records."""
    lists = [value for value in document.values() if isinstance(value, list) and value]
    # A list of bins is as long as a row of their distances, and is no header for all that.
    headers = [names for names in lists if not _are_of_bins(names)]
    for rows in (rows for rows in lists if all(isinstance(row, list) for row in rows)):
        for header in (header for header in headers if len(header) == len(rows[0])):
            names = [_column_name(name) for name in header]
            if all(isinstance(name, str) for name in names):
                return [names, *rows]
    return None


def _column_name(column: Any) -> Any:
    if not isinstance(column, dict):
        return column
    return next((v for k, v in column.items() if k.casefold() in ("name", "id", "label")), None)


def _lists(value: Any, depth: int) -> Iterator[list[Any]]:
    """Yield the lists of records in a document, such as its `features` or `result.records`."""
    if depth > MAX_DEPTH:
        raise RecursionError
    if isinstance(value, list) and (not value or any(isinstance(v, dict | list) for v in value)):
        # The answers of a service may each wrap the list, as in [{"result": {"data": […]}}].
        is_wrapper = len(value) <= _MOST_WRAPPERS and not _are_of_bins(value)
        inners = [
            i for v in value if is_wrapper and isinstance(v, dict) for i in _lists(v, depth + 1)
        ]
        wrapped = [record for inner in inners if _are_of_bins(inner) for record in inner]
        yield wrapped or value
    elif isinstance(value, dict) and isinstance(value.get("features"), list):
        yield value["features"]
    elif isinstance(value, dict) and GEOMETRY not in value and "coordinates" not in value:
        inners = list(value.values())
        shapes = {frozenset(inner) if isinstance(inner, dict) else None for inner in inners}
        if len(inners) > 1 and None not in shapes and 2 * len(shapes) <= len(inners) + 1:
            yield [{"id": key} | record for key, record in value.items()]  # keyed by their ids
        for inner in inners:
            yield from _lists(inner, depth + 1)


def _are_of_bins(records: list[Any]) -> bool:
    """Tell whether the first record has a field for a position or a level."""
    keys = [key for record in records[:1] for key, cell in _fields(record, "", 0) if cell != ""]
    return any(
        key in vocabulary(thing) for key in keys for thing in ("lon", "x", "position", "level")
    )


def _fields(record: Any, prefix: str, depth: int) -> Iterator[tuple[str, Cell]]:
    """Flatten a record: {"at": {"lat": 1}} has the field `at.lat`."""
    if depth > MAX_DEPTH:
        raise RecursionError
    if not isinstance(record, dict):
        return
    if "type" in record and ("coordinates" in record or "geometries" in record) and depth:
        yield prefix.rstrip("."), _well_known_text(record)
        return
    is_feature = GEOMETRY in record and "properties" in record
    for key, value in record.items():
        name = prefix + str(as_cell(key))
        if key == GEOMETRY and isinstance(value, dict) and {"x", "y"} <= value.keys():
            yield name, _well_known_text({"coordinates": [value["x"], value["y"]]})
        elif isinstance(value, dict):
            inner = _fields(value, prefix if key in _WRAPPERS else f"{name}.", depth + 1)
            yield from (field for field in inner if key == GEOMETRY or field[0] != GEOMETRY)
        elif not (is_feature and key in ("type", "bbox", "properties")):
            yield name, _cell(value)


def _cell(value: Any) -> Cell:
    if isinstance(value, list):
        if any(isinstance(item, list | dict) for item in value):
            return ""
        return "[" + ", ".join(str(as_cell(item)) for item in value) + "]"
    return "" if isinstance(value, dict) else as_cell(value)


def _well_known_text(geometry: dict[str, Any]) -> str:
    at = geometry.get("coordinates")
    if isinstance(at, list) and not any(isinstance(item, list | dict) for item in at):
        return f"POINT ({' '.join(str(as_cell(item)) or '?' for item in at[:2])})" if at else ""
    from shapely.errors import ShapelyError
    from shapely.geometry import shape

    try:
        return shape(geometry).wkt
    except (ShapelyError, ValueError, TypeError, LookupError, AttributeError, OverflowError):
        return str(as_cell(str(at)[:60]))


def _declared_crs(document: Any) -> str | None:
    """Read the `crs` of GeoJSON from before 2016, or the `spatialReference` of ArcGIS."""
    match document:
        case {"crs": {"properties": {"name": str(name)}}}:
            return name
        case {"crs": {"properties": {"code": code}}} | {"spatialReference": {"latestWkid": code}}:
            return f"EPSG:{code}"
        case {"spatialReference": {"wkid": code}}:
            return "EPSG:3857" if code == 102100 else f"EPSG:{code}"
    return None
