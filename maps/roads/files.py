"""Reading a road network from a file."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from threading import Event
from typing import Any

from ...core.errors import CancelledError, InputError
from ...core.files import StrPath, read_bytes
from ...core.model.roads import RoadNetwork
from ...core.text import tr
from .build import build_network
from .elements import Element

FILE_SUFFIXES = (".osm", ".pbf", ".graphml", ".xml")
MAX_FILE_MB = 300

_HEAD_BYTES = 4096


def load_roads(path: StrPath, *, cancel: Event | None = None) -> RoadNetwork:
    """Read OpenStreetMap XML or PBF, or GraphML from osmnx. The content tells which it is."""
    content, source = read_bytes(path, limit_mb=MAX_FILE_MB), Path(path).name
    return build_network(_until(cancel or Event(), _elements(content, source)), source)


def roads_of_graph(graph: Any, source: str) -> RoadNetwork:
    """Return the roads of an osmnx graph. `source` names it in messages and on the map."""
    from .graphml import graph_elements

    return build_network(graph_elements(graph, source), source)


def _elements(content: bytes, source: str) -> Iterable[Element]:
    from . import graphml, osm

    head = content[:_HEAD_BYTES]
    if b"OSMHeader" in head[:20]:
        return osm.read_elements(content, "pbf", source)
    if b"<osm" in head:
        return osm.read_elements(content, "osm", source)
    if b"<graphml" in head:
        return graphml.read_elements(content, source)
    fault = tr("is not a road file. Give an .osm, .osm.pbf or .graphml file, unpacked.")
    raise InputError(f"{source}: {fault}")


def _until(cancel: Event, elements: Iterable[Element]) -> Iterator[Element]:
    for element in elements:
        if cancel.is_set():
            raise CancelledError
        yield element
