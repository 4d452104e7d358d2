"""The waste containers that an OpenStreetMap file holds."""

from dataclasses import replace

import osmium

from ...core.errors import InputError
from ...core.text import tr
from .records import GEOMETRY, from_records
from .table import Cell, Table, as_cell, require_size

_KINDS = ("recycling", "waste_disposal", "waste_basket")
_TAGS = ("name", "amenity", "ref", "operator", "waste", "recycling_type")


def read_containers(source: str, content: bytes, kind: str, max_rows: int) -> Table:
    """Read a file of `kind` osm or pbf. A container drawn as an area stands at its middle."""
    wanted = osmium.filter.TagFilter(*(("amenity", amenity) for amenity in _KINDS))
    records = []
    try:
        file = osmium.io.FileBuffer(content, kind)
        shapes = osmium.FileProcessor(file, osmium.osm.NODE | osmium.osm.WAY)
        for shape in shapes.with_locations().with_filter(wanted):
            if isinstance(shape, osmium.osm.Node | osmium.osm.Way):
                records.append(_record(shape))
                require_size(source, len(records), 0, max_rows)
    except InputError:
        raise
    except (RuntimeError, ValueError, osmium.InvalidLocationError) as error:
        fault = tr("cannot be read as OpenStreetMap data ({cause}). Export it again.", cause=error)
        raise InputError(f"{source}: {fault}") from None
    if not records:
        fault = tr(
            "maps no waste containers (amenity = {kinds}). Import a list of bins instead.",
            kinds=", ".join(_KINDS),
        )
        raise InputError(f"{source}: {fault}")
    return replace(from_records(source, records, max_rows), is_surveyed=True)


def _record(shape: osmium.osm.Node | osmium.osm.Way) -> dict[str, Cell]:
    nodes = [shape] if isinstance(shape, osmium.osm.Node) else list(shape.nodes)
    corners = sorted({(node.lon, node.lat) for node in nodes if node.location.valid()})
    middle = [repr(sum(axis) / len(corners)) for axis in zip(*corners, strict=True)]
    return {
        "id": f"{shape.type_str()}{shape.id}",
        **{tag: as_cell(shape.tags.get(tag)) for tag in _TAGS},
        GEOMETRY: f"POINT ({' '.join(middle)})" if corners else "",
    }
