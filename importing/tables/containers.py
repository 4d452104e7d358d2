"""The waste containers that an OpenStreetMap file holds."""

from dataclasses import replace
from typing import Any

import osmium

from ...core.errors import InputError
from ...core.text import tr
from .records import GEOMETRY, from_records
from .table import Skipped, Table, as_cell, require_size

_KINDS = ("recycling", "waste_disposal", "waste_basket")
_TAGS = ("name", "amenity", "ref", "operator", "waste", "recycling_type")


def read_containers(source: str, content: bytes, kind: str, max_rows: int) -> Table:
    """Read a file of `kind` osm or pbf. A row's number is its place among the containers."""
    wanted = osmium.filter.TagFilter(*(("amenity", amenity) for amenity in _KINDS))
    records = []
    numbers = []
    skipped = []
    try:
        shapes = osmium.FileProcessor(osmium.io.FileBuffer(content, kind))
        for number, shape in enumerate(shapes.with_locations().with_filter(wanted), start=1):
            require_size(source, number, 0, max_rows)
            name = f"{shape.type_str()}{shape.id}"
            if shape.type_str() != "r" and shape.tags.get("recycling_type") != "centre":
                tags = {tag: as_cell(shape.tags.get(tag)) for tag in _TAGS}
                records.append({"id": name, **tags, GEOMETRY: _geometry(shape)})
                numbers.append(number)
            else:
                reason = tr("{id} is a recycling centre or a whole site, not a container.", id=name)
                skipped.append(Skipped(number, reason))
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
    table = from_records(source, records, max_rows)
    return replace(table, row_numbers=numbers, skipped=skipped, is_surveyed=True)


def _geometry(shape: Any) -> str:
    nodes = shape.nodes if shape.is_way() else [shape]
    corners = sorted({f"{node.lon} {node.lat}" for node in nodes if node.location.valid()})
    if not corners:
        return ""
    kind = "MULTIPOINT" if len(corners) > 1 else "POINT"
    return f"{kind} ({', '.join(corners)})"
