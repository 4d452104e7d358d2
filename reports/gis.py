"""Routes, stops and unserved requests for a GIS, in WGS-84. Field names are never translated."""

import json
from pathlib import Path

from ..core.files import scratch_folder
from ..core.log.excerpt import Excerpt
from .credit import data_credit
from .frames import GEOMETRY, Frame
from .log_frames import routes_frame, stops_frame, unserved_frame


def write_geojson(excerpt: Excerpt, path: Path) -> None:
    """Write all layers as one collection. The property `layer` tells them apart."""
    features = [
        {
            "type": "Feature",
            "geometry": {"type": frame.shape, "coordinates": row[GEOMETRY]},
            "properties": {"layer": name, **frame.values_of(row)},
        }
        for name, frame in _layers(excerpt).items()
        for row in frame.rows
    ]
    collection = {"type": "FeatureCollection", "features": features}
    if credit := data_credit(excerpt.log.scenario):
        collection["attribution"] = credit
    path.write_bytes(json.dumps(collection, ensure_ascii=False).encode())


def write_geopackage(excerpt: Excerpt, path: Path) -> None:
    """Write the layers in a temporary folder, and copy the result to `path`.

    GDAL would read a meaning into a path such as `a.zip!b`, and leave files of its own beside it.
    """
    from pyogrio.errors import DataLayerError, DataSourceError

    with scratch_folder() as folder:
        package = folder / "layers.gpkg"
        try:
            for name, frame in _layers(excerpt).items():
                table = frame.to_pandas()
                table.to_file(package, layer=name, driver="GPKG", geometry_type=frame.shape)
        except (DataLayerError, DataSourceError) as error:
            cause = str(error).rpartition("failed: ")[2].partition(": Failed")[0]  # without SQL
            raise OSError(cause) from None
        content = package.read_bytes()
    path.write_bytes(content)


def _layers(excerpt: Excerpt) -> dict[str, Frame]:
    return {
        "routes": routes_frame(excerpt),
        "stops": stops_frame(excerpt),
        "unserved": unserved_frame(excerpt),
    }
