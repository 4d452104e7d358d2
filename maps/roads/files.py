"""Reading a road network from a file."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from threading import Event
from typing import IO, Any

from ...core.errors import CancelledError, InputError
from ...core.files import StrPath, read_bytes
from ...core.model.geo import LonLat
from ...core.model.roads import RoadNetwork
from ...core.text import tr
from .build import build_network
from .elements import Element

FILE_SUFFIXES = (".osm", ".pbf", ".graphml", ".xml", ".gz", ".bz2", ".xz", ".zip")
MAX_FILE_MB = 300

_HEAD_BYTES = 4096


def load_roads(
    path: StrPath, *, yards: Sequence[LonLat] = (), cancel: Event | None = None
) -> RoadNetwork:
    """Read OpenStreetMap XML or PBF, or GraphML from osmnx. The content tells which it is.

    Private drives are kept where they lead to one of `yards`.
    """
    source = Path(path).name
    content = _unpacked(read_bytes(path, limit_mb=MAX_FILE_MB), source)
    return build_network(_until(cancel or Event(), _elements(content, source)), source, yards)


def roads_of_graph(graph: Any, source: str) -> RoadNetwork:
    """Return the roads of an osmnx graph. `source` names it in messages and on the map."""
    from .graphml import graph_elements

    return build_network(graph_elements(graph, source), source)


def _unpacked(content: bytes, source: str) -> bytes:
    limit = MAX_FILE_MB * 2**20
    try:
        if (packed := _packed_file(content)) is None:
            return content
        with packed:
            content = packed.read(limit + 1)
    except (
        OSError,
        EOFError,
        RuntimeError,
        ValueError,
        zlib.error,
        lzma.LZMAError,
        zipfile.BadZipFile,
    ):
        raise InputError(f"{source}: " + tr("cannot be unpacked. Get it again.")) from None
    if len(content) > limit:
        fault = tr("unpacks to more than {limit} MB. Cut out the area you need.", limit=MAX_FILE_MB)
        raise InputError(f"{source}: {fault}")
    return content


def _packed_file(content: bytes) -> IO[bytes] | io.BufferedIOBase | None:
    """Open what a file holds, if it is packed. Of a zip, that is its largest member."""
    file = io.BytesIO(content)
    if content.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=file)
    if content.startswith(b"BZh"):
        return bz2.BZ2File(file)
    if content.startswith(b"\xfd7zXZ"):
        return lzma.LZMAFile(file)
    if content.startswith(b"PK\x03\x04"):
        archive = zipfile.ZipFile(file)
        return archive.open(max(archive.infolist(), key=lambda member: member.file_size))
    return None


def _elements(content: bytes, source: str) -> Iterable[Element]:
    from . import graphml, osm

    head = content[:_HEAD_BYTES]
    if b"OSMHeader" in head[:20]:
        return osm.read_elements(content, "pbf", source)
    if b"<osm" in head:
        return osm.read_elements(content, "osm", source)
    if b"<graphml" in head:
        return graphml.read_elements(content, source)
    fault = tr("is not a road file. Give an .osm, .osm.pbf or .graphml file.")
    raise InputError(f"{source}: {fault}")


def _until(cancel: Event, elements: Iterable[Element]) -> Iterator[Element]:
    for element in elements:
        if cancel.is_set():
            raise CancelledError
        yield element
