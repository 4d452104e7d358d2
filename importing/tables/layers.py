"""Map files, through geopandas: GeoPackage, Shapefile, KML and GPX."""

import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import geopandas
from pyogrio.errors import DataLayerError, DataSourceError
from shapely.errors import ShapelyError

from ...core.errors import InputError
from ...core.files import scratch_folder
from ...core.text import tr
from .records import GEOMETRY, from_records
from .sheets import choose_sheet
from .table import Cell, Table, as_cell

# What the KML driver adds to every placemark, and which says nothing about a bin.
_KML_DISPLAY = {"timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude", "visibility"}


def read_layer(
    source: str,
    files: Mapping[str, bytes],
    layer: str | None,
    max_rows: int,
    encoding: str | None = None,
) -> Table:
    """Read one layer. `files` holds the content by suffix, that of the main file first."""
    suffix = next(iter(files))
    with _unpacked(source, files) as path:
        found = geopandas.list_layers(path)
        kinds = dict(zip(found["name"], map(str, found["geometry_type"]), strict=True))
        notes: list[str] = []
        if suffix == ".kml" and layer is None:  # its layers are only folders of one list
            chosen = list(kinds)
        else:
            layer, notes = choose_sheet(
                source, list(kinds), layer, lambda name: _merit(kinds[name])
            )
            chosen = [layer]
        records: list[dict[str, Cell]] = []
        crs = None
        for name in chosen:
            options = {"encoding": encoding} if encoding else {}
            frame = geopandas.read_file(path, layer=name, rows=max_rows + 1, **options)
            if suffix == ".kml":
                frame = frame.drop(columns=list(_KML_DISPLAY), errors="ignore")
            records += _records(frame)
            if getattr(frame, "crs", None) and not frame.crs.name.startswith("Undefined"):
                crs = frame.crs.to_string()
    table = from_records(source, records, max_rows)
    return replace(table, notes=notes, sheets=list(kinds), sheet=layer, crs=crs)


def _merit(kind: str) -> tuple[bool, bool]:
    return "Point" in kind, kind not in ("None", "nan")


def _records(frame: geopandas.GeoDataFrame) -> list[dict[str, Cell]]:
    if isinstance(frame, geopandas.GeoDataFrame):
        frame = frame.to_wkt(rounding_precision=-1).rename(columns={frame.geometry.name: GEOMETRY})
    plain = frame.astype(object).where(frame.notna(), None)
    return [
        {str(key): as_cell(value) for key, value in record.items()}
        for record in plain.to_dict("records")
    ]


@contextmanager
def _unpacked(source: str, files: Mapping[str, bytes]) -> Iterator[Path]:
    """Give GDAL a copy under a plain name: it reads a meaning into names, and adds files."""
    with scratch_folder() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        paths = [folder / f"layer{suffix}" for suffix in files]
        for path, content in zip(paths, files.values(), strict=True):
            path.write_bytes(content)
        try:
            yield paths[0]
        except InputError:
            raise
        except (DataSourceError, DataLayerError, ShapelyError, ValueError, LookupError) as error:
            cause = str(error).replace(str(paths[0]), Path(source).name).split(";")[0][:200]
            fault = tr("cannot be read as a map layer ({cause}). Export it again.", cause=cause)
            raise InputError(f"{source}: {fault}") from None
