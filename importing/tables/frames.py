"""A pandas or geopandas frame in memory, as a table."""

from typing import TYPE_CHECKING

from ...core.errors import InputError
from ...core.text import tr
from .table import Cell, Table, as_cell, require_size, without_cycle_collection

if TYPE_CHECKING:
    from pandas import DataFrame, Series


@without_cycle_collection()
def read_frame(frame: "DataFrame", max_rows: int) -> Table:
    """Read a frame's columns, and its index where that has a name. Rows count from 1."""
    source = type(frame).__name__
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    if named:
        frame = frame.reset_index(named)
    require_size(source, len(frame), len(frame.columns), max_rows)
    if frame.empty:
        raise InputError(f"{source}: " + tr("has no rows of data. Check how it was filtered."))
    headers = [" ".join(str(name).split()) for name in frame.columns]
    columns = [_cells(column) for _, column in frame.items()]
    geometry = crs = None
    if (name := getattr(frame, "active_geometry_name", None)) in frame.columns:
        geometry = list(frame.columns).index(name)
        crs = frame.crs.to_string() if frame.crs else None
    rows = list(zip(*columns, strict=True))
    return Table(source, headers, rows, range(1, len(rows) + 1), geometry=geometry, crs=crs)


def _cells(column: "Series") -> list[Cell]:
    if column.dtype.name == "geometry":
        from geopandas import GeoSeries

        column = GeoSeries(column).to_wkt(rounding_precision=-1)
    values = zip(column.tolist(), column.isna().tolist(), strict=True)
    return ["" if is_missing else as_cell(value) for value, is_missing in values]
