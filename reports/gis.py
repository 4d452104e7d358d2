"""Routes, stops and unserved requests for a GIS, in WGS-84. Field names are never translated."""

import json
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ..core.log.excerpt import Excerpt, day_of
from ..core.log.explain import explain_unserved
from ..core.log.records import Place
from ..core.text import clock
from ..maps.roads.names import addresses
from .credit import data_credit
from .lines import tour_lines
from .stops import all_stops


class Feature(NamedTuple):
    coordinates: Any
    properties: dict[str, object]


class Layer(NamedTuple):
    name: str
    shape: Literal["Point", "LineString"]
    features: list[Feature]

    def as_geojson(self) -> list[dict[str, object]]:
        return [
            {
                "type": "Feature",
                "geometry": {"type": self.shape, "coordinates": feature.coordinates},
                "properties": {"layer": self.name, **feature.properties},
            }
            for feature in self.features
        ]


def write_geojson(excerpt: Excerpt, path: Path) -> None:
    """Write all layers as one collection. The property `layer` tells them apart."""
    features = [feature for layer in _layers(excerpt) for feature in layer.as_geojson()]
    collection = {"type": "FeatureCollection", "features": features}
    if credit := data_credit(excerpt.log.scenario):
        collection["attribution"] = credit
    path.write_bytes(json.dumps(collection, ensure_ascii=False).encode())


def write_geopackage(excerpt: Excerpt, path: Path) -> None:
    import geopandas

    for layer in _layers(excerpt):
        columns = None if layer.features else ["geometry"]
        frame = geopandas.GeoDataFrame.from_features(layer.as_geojson(), "EPSG:4326", columns)
        frame = frame.drop(columns="layer", errors="ignore")
        if "stop" in frame:
            frame["stop"] = frame["stop"].astype("Int64")  # whole, though not every row has one
        frame.to_file(path, layer=layer.name, driver="GPKG", geometry_type=layer.shape)


def _layers(excerpt: Excerpt) -> list[Layer]:
    layers = [
        Layer("routes", "LineString", _routes(excerpt)),
        Layer("stops", "Point", _stops(excerpt)),
        Layer("unserved", "Point", _unserved(excerpt)),
    ]
    if credit := data_credit(excerpt.log.scenario):  # on each feature, it outlives any conversion
        for feature in (feature for layer in layers for feature in layer.features):
            feature.properties["credit"] = credit
    return layers


def _routes(excerpt: Excerpt) -> list[Feature]:
    return [
        Feature(
            line.positions.round(7).tolist(),
            {
                "truck": line.truck.id,
                "truck_name": line.truck.name,
                "fleet": line.truck.type.kind,
                "tour": line.tour,
                **_times(excerpt, line.legs[0].start_min, line.legs[-1].end_min),
                "km": round(sum(leg.km for leg in line.legs), 3),
                "distances": "road" if excerpt.log.by_road else "estimated",
            },
        )
        for part in excerpt.by_truck().values()
        for line in tour_lines(part)
    ]


def _stops(excerpt: Excerpt) -> list[Feature]:
    # Numbered if two ids differ only in case, which a GeoPackage's columns cannot.
    ids = [stream.id for stream in excerpt.log.scenario.streams]
    distinct = len({name.lower() for name in ids}) == len(ids)
    fields = [f"kg_{name}" if distinct else f"kg_{i}_{name}" for i, name in enumerate(ids, 1)]
    streets = addresses(excerpt.log.scenario)
    return [
        _at(
            stop.place,
            address=streets.get(stop.place.id, ""),
            truck=stop.truck.id,
            tour=stop.tour,
            stop=stop.number,
            task=stop.kind,
            **_times(excerpt, stop.start_min, stop.end_min),
            **{name: round(stop.kg[i], 2) if stop.kg else 0.0 for i, name in enumerate(fields)},
        )
        for stop in all_stops(excerpt)
    ]


def _unserved(excerpt: Excerpt) -> list[Feature]:
    return [
        _at(
            excerpt.log.places[request.place],
            day=day_of(request.raised_min),
            called=clock(request.raised_min),
            reason=explain_unserved(request)[0] if request.served_min is None else None,
        )
        for request in excerpt.unserved()
    ]


def _at(where: Place, **properties: object) -> Feature:
    identity = {"place": where.id, "name": where.name, "generated": where.generated}
    return Feature(where.position, identity | properties)


def _times(excerpt: Excerpt, start_min: float, end_min: float) -> dict[str, object]:
    day = day_of(start_min)
    dated = {"date": date.isoformat()} if (date := excerpt.log.scenario.date_of(day - 1)) else {}
    return {"day": day, **dated, "start": clock(start_min), "end": clock(end_min)}
