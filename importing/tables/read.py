"""Telling a file's format from its content, and reading it as a table."""

import re
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from ...core.errors import InputError
from ...core.files import StrPath, read_bytes
from ...core.text import tr
from .archives import gunzip, open_zip
from .decoding import decode
from .delimited import read_delimited
from .findings import Findings
from .records import read_json
from .sheets import choose_sheet
from .table import MAX_FILE_MB, Table, require_size, without_cycle_collection
from .words import Vocabulary

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".json", ".jsonl")
MAP_SUFFIXES = (".geojson", ".gpkg", ".shp", ".kml", ".kmz", ".gpx", ".osm", ".pbf")
PACKED_SUFFIXES = (".zip", ".gz")

_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")
_CODE_FENCE = re.compile(r"\A\s*```\w*[ \t]*|```\s*\Z")
# A web map keeps its JSON in a script: var bins = {...}; or callback({...}).
_SCRIPT = re.compile(
    r"\s*+(?://[^\n]*+\s*+)*+"
    r"(?:(?:export )?(?:var|let|const) )?[\w$.]++ *+[=(]\s*+([\[{].*[\]}])[\s);]*+",
    re.DOTALL,
)
_JSON_START = re.compile(r'\s*(//[^\n]*\n\s*)*[\x1e]?(\{|\[\s*[\[{\]"\d-])')
_XML_ENCODING = re.compile(rb"<\?xml[^>]*encoding=[\"']([\w-]+)")
_XML_ROOT = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->)*+<(?:\w+:)?(!?\w+)", re.DOTALL)
_KML_FOLDER = re.compile(rb"</?(?:\w+:)?Folder\b[^>]*>")
_MAX_FOLDERS = 8
_MAX_PACKING = 2  # a workbook in a zip file


@without_cycle_collection()
def read_table(
    path: StrPath,
    expected: Sequence[Vocabulary],
    *,
    max_rows: int,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Table:
    """Read any supported file, or raise `InputError`.

    The `expected` column names help to find the sheet, the header, the separator and the encoding.
    """
    reader = _Reader(str(path), expected, max_rows, sheet, encoding)
    content = read_bytes(path, limit_mb=MAX_FILE_MB)
    table = reader.read(content, lambda suffix: _file_beside(Path(path), suffix))
    require_size(table.source, len(table.rows), len(table.headers), max_rows)
    if not table.rows:
        if table.skipped:
            raise Findings(table).refusal()
        raise table.refusal(tr("has no rows of data. Export or save it again."))
    return table


Beside = Callable[[str], bytes | None]
"""Returns the file that has the same name and another suffix."""


@dataclass(frozen=True)
class _Reader:
    source: str
    expected: Sequence[Vocabulary]
    max_rows: int
    sheet: str | None
    encoding: str | None
    packing: int = 0

    def read(self, content: bytes, beside: Beside = lambda suffix: None) -> Table:
        if content.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b")):
            return self._packed(content)
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            return self._workbook(content)
        if content.startswith(b"SQLite format 3\0"):
            return self._layer({".gpkg": content})
        if content.startswith(b"\0\0\x27\x0a"):
            return self._shapefile(content, beside)
        if b"OSMHeader" in content[:20]:
            return self._containers(content, "pbf")
        return self._text(content)

    def _packed(self, content: bytes) -> Table:
        if self.packing >= _MAX_PACKING:
            raise self._refusal(tr("holds archives within archives. Unpack it first."))
        inner = replace(self, packing=self.packing + 1)
        if content.startswith(b"\x1f\x8b"):
            return inner.read(gunzip(self.source, content))
        with open_zip(self.source, content) as archive:
            if not {"[Content_Types].xml", "content.xml"} & set(archive.namelist()):
                return inner._member(archive)
            from .workbook import require_compact_sheets

            require_compact_sheets(self.source, archive)
        return self._workbook(content)

    def _member(self, archive: zipfile.ZipFile) -> Table:
        paths = {name: PurePosixPath(name.lower()) for name in archive.namelist()}
        by_path = {path: name for name, path in paths.items()}
        suffixes = (*MAP_SUFFIXES, *TABLE_SUFFIXES, *PACKED_SUFFIXES)
        names = [n for n, p in paths.items() if p.suffix in suffixes and p.name[:2] != "._"]

        def merit(name: str) -> tuple[bool, bool, bool]:
            suffix = paths[name].suffix
            of_points = suffix == ".shp" and archive.read(name)[32:33] in b"\x01\x0b\x15"
            return of_points, suffix in MAP_SUFFIXES, suffix != ".txt"

        # A lone member leaves the choice of sheet to the file inside.
        asked = self.sheet if len(names) > 1 else None
        chosen, notes = choose_sheet(self.source, names, asked, merit)

        def beside(suffix: str) -> bytes | None:
            name = by_path.get(paths[chosen].with_suffix(suffix))
            return archive.read(name) if name else None

        if len(names) == 1:
            return self.read(archive.read(chosen), beside)
        table = replace(self, sheet=None).read(archive.read(chosen), beside)
        return replace(table, sheets=names, sheet=chosen, notes=[*notes, *table.notes])

    def _text(self, content: bytes) -> Table:
        declared = _XML_ENCODING.match(content)
        named = declared[1].decode() if declared and b"utf" not in declared[1].lower() else None
        text, encoding, notes = decode(content, self.source, self.encoding or named, self.expected)
        text = _CODE_FENCE.sub("", text) if "```" in text else text
        if len(re.findall(r"[\x01-\x08\x0e-\x1a]", text[:2000])) > 20 or text.startswith("%PDF"):
            raise self._unknown_format()
        if assigned := _SCRIPT.fullmatch(text):
            text = assigned[1]
        if root := _XML_ROOT.match(text):
            table = self._xml(text, root[1])
        elif _JSON_START.match(text):
            table = read_json(self.source, text, self.expected, self.max_rows)
        else:
            table = read_delimited(self.source, text, self.expected, self.max_rows)
        return replace(table, encoding=encoding, notes=[*notes, *table.notes])

    def _xml(self, text: str, root: str) -> Table:
        # A document type, which could define entities that expand without end, is no such root.
        content = re.sub(r"\A\s*<\?xml.*?\?>", "", text, count=1).encode()
        if root == "osm":
            return self._containers(content, "osm")
        if root == "kml" and len(_KML_FOLDER.findall(content)) > 2 * _MAX_FOLDERS:
            content = _KML_FOLDER.sub(b"", content)  # each would cost a pass over the whole file
        if root in ("kml", "gpx"):
            return self._layer({f".{root}": content})
        raise self._unknown_format()

    def _shapefile(self, content: bytes, beside: Beside) -> Table:
        parts = {suffix: part for suffix in _SHAPEFILE_PARTS if (part := beside(suffix))}
        if ".shx" not in parts:
            fault = tr("lacks its .shx file. Keep the .shp, .shx, .dbf and .prj files together.")
            raise self._refusal(fault)
        encoding = self.encoding
        notes = tuple[str, ...]()
        if encoding or ".cpg" not in parts:
            _, encoding, notes = decode(_dbf_text(parts.get(".dbf", b"")), self.source, encoding)
        table = self._layer({".shp": content, **parts}, encoding)
        return replace(table, encoding=encoding, notes=notes, sheets=(), sheet=None)

    def _workbook(self, content: bytes) -> Table:
        from .workbook import read_workbook

        return read_workbook(self.source, content, self.sheet, self.expected, self.max_rows)

    def _layer(self, files: dict[str, bytes], encoding: str | None = None) -> Table:
        from .layers import read_layer

        return read_layer(self.source, files, self.sheet, self.max_rows, encoding)

    def _containers(self, content: bytes, kind: str) -> Table:
        from .containers import read_containers

        return read_containers(self.source, content, kind, self.max_rows)

    def _unknown_format(self) -> InputError:
        return self._refusal(
            tr(
                "is in no format that can be imported. Save it as CSV, XLSX, JSON, GeoJSON, "
                "GeoPackage, Shapefile or KML."
            )
        )

    def _refusal(self, fault: str) -> InputError:
        return InputError(f"{self.source}: {fault}")


def _dbf_text(dbf: bytes) -> bytes:
    """Return the records of a dBASE file, without its binary header and its padding."""
    return b" ".join(dbf[int.from_bytes(dbf[8:10], "little") :].replace(b"\0", b" ").split())


def _file_beside(path: Path, suffix: str) -> bytes | None:
    for other in (path.with_suffix(suffix), path.with_suffix(suffix.upper())):
        if other.is_file():
            return read_bytes(other, limit_mb=MAX_FILE_MB)
    return None
