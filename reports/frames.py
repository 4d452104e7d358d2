"""Rows under names that are never translated: what GIS files, spreadsheets and DataFrames share.

Programs rely on the columns of each frame. None is removed or renamed, and a new one goes last.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ..core.model.scenario import Scenario
from .credit import data_credit

if TYPE_CHECKING:
    from pandas import DataFrame

GEOMETRY = "geometry"
"""A row's position, or the positions of its line, in WGS-84. None if it is not known."""

Row = dict[str, Any]
Shape = Literal["Point", "LineString"]

_PANDAS_TYPES = {str: "object", bool: "bool", int: "int64", float: "float64"}


class FrameColumn(NamedTuple):
    name: str
    kind: type[str | bool | int | float] = str
    """Of its values. Several texts in one cell are kept as a tuple, until they are handed out."""
    decimals: int | None = None
    """To which amounts are rounded when they are handed out."""
    is_optional: bool = False
    """Whether a whole number may be missing."""

    def value_in(self, row: Row) -> Any:
        value = row[self.name]
        if isinstance(value, tuple):
            return ", ".join(value)
        return value if value is None or self.decimals is None else round(value, self.decimals)


class Frame(NamedTuple):
    columns: list[FrameColumn]
    rows: list[Row]
    shape: Shape | None = None
    """Of each row's geometry, if rows have a place."""

    def values_of(self, row: Row) -> Row:
        return {column.name: column.value_in(row) for column in self.columns}

    def to_pandas(self) -> "DataFrame":
        """Return a DataFrame, or a GeoDataFrame if rows have a place."""
        import pandas

        series = {}
        for column in self.columns:
            dtype = "Int64" if column.is_optional else _PANDAS_TYPES[column.kind]
            values = [column.value_in(row) for row in self.rows]
            series[column.name] = pandas.Series(values, dtype=dtype)
        plain = pandas.DataFrame(series)
        if self.shape is None:
            return plain
        import geopandas
        import shapely

        shape = getattr(shapely, self.shape)
        shapes = [None if row[GEOMETRY] is None else shape(row[GEOMETRY]) for row in self.rows]
        return geopandas.GeoDataFrame(plain, geometry=shapes, crs="EPSG:4326")


def texts(*names: str) -> list[FrameColumn]:
    return [FrameColumn(name) for name in names]


def stream_columns(scenario: Scenario, prefix: str) -> list[str]:
    """Name a column for each stream, as kg_glass.

    They are numbered if two ids differ only in case, which a GeoPackage's columns cannot.
    """
    ids = [stream.id for stream in scenario.streams]
    if len({name.lower() for name in ids}) == len(ids):
        return [f"{prefix}_{name}" for name in ids]
    return [f"{prefix}_{number}_{name}" for number, name in enumerate(ids, 1)]


def credit_column(scenario: Scenario) -> list[FrameColumn]:
    """Return the column for whose map data it is, if anyone's. There it outlives any conversion."""
    return texts("credit") if data_credit(scenario) else []


def credited(scenario: Scenario, rows: Iterable[Row]) -> list[Row]:
    credit = data_credit(scenario)
    return [row | {"credit": credit} for row in rows]
