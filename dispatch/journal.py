"""The journal: one SQLite file that holds what really happened, and is only ever added to.

It is a set of entries. One that is given twice counts once, and nothing that is read from it
depends on the order in which they came. Several processes may use it at once, each thread through
a `Journal` of its own. What `add` has returned from is on the disk.

Readings and uplinks outnumber all else by thousands to one. So each is a row of four integers in
`levels`, in order of sensor and time. Every other entry is kept as JSON.
"""

import math
import sqlite3
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from typing import Any, NamedTuple, Self, TypeVar, get_args, overload
from zoneinfo import ZoneInfo

import msgspec
import numpy as np

from ..core.errors import InputError
from ..core.files import StrPath
from ..core.model.schema import Floats, Ints
from ..core.text import tr
from .entries import AnyEntry, Entry, Instant, Reading, Uplink, Withdrawal

FORMAT = "wastehawk-journal"
VERSION = 1
MILLION = 1_000_000
"""A level is kept in millionths of its unit."""

_LARGEST_LEVEL = 1e12
_ALL_TIME = 2**62
_WAIT_S = 60
"""For another process to finish writing."""
_RETRY_S = 0.01
_CACHE_KB = 65_536

_TABLES = {
    "about": "(format TEXT NOT NULL, zone TEXT NOT NULL)",
    "revisions": "(number INTEGER PRIMARY KEY, first_at INTEGER NOT NULL)",
    "entries": """(
        id TEXT PRIMARY KEY, revision INTEGER NOT NULL, kind TEXT NOT NULL, at INTEGER NOT NULL,
        json TEXT NOT NULL
    )""",
    "sensors": """(
        number INTEGER PRIMARY KEY, device TEXT NOT NULL, point TEXT NOT NULL,
        stream TEXT NOT NULL, container TEXT NOT NULL, UNIQUE (device, point, stream, container)
    )""",
    "levels": """(
        sensor INTEGER, at INTEGER, unit INTEGER, millionths INTEGER,
        PRIMARY KEY (sensor, at, unit, millionths)
    ) WITHOUT ROWID""",
}
_INDEXES = {"entries_by_time": "(kind, at)", "entries_by_revision": "(revision)"}

_KINDS = [kind for kind in get_args(AnyEntry) if kind not in (Reading, Uplink)]
_decode = msgspec.json.Decoder(AnyEntry).decode

Kind = TypeVar("Kind", bound=Entry)


class NotBegunError(InputError):
    """There is no journal at a path yet."""


class Unit(IntEnum):
    """What a row of `levels` measures."""

    FILL = 0
    KG = 1
    DISTANCE_MM = 2


class Sensor(NamedTuple):
    """Where levels come from: a `device`, or else a file's site. What does not apply is empty."""

    device: str = ""
    point: str = ""
    stream: str = ""
    container: str = ""


class SensorLog(NamedTuple):
    """One sensor's readings, as it gave them."""

    at: Ints
    unit: Ints
    value: Floats


class _LevelRow(NamedTuple):
    sensor: Sensor
    at: Instant
    unit: int
    millionths: int


class Journal:
    """An open journal. Where there is none yet, it is made with `zone`, if that is given."""

    def __init__(self, path: StrPath, zone: ZoneInfo | None = None) -> None:
        self.path = Path(path)
        self.is_new = False
        """Whether opening it made it."""
        self._numbers: dict[Sensor, int] = {}
        if zone is None and not self.path.exists():
            raise self._not_begun()
        with self._explaining():
            # An absolute path, since SQLite reads a meaning into names such as ":memory:".
            self._db = sqlite3.connect(self.path.absolute(), _WAIT_S, isolation_level=None)
            try:
                self.zone = self._open(zone)
            except BaseException:
                self._db.close()
                raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._db.close()

    def add(self, entries: Iterable[Entry]) -> int:
        """Add all of some entries or none, and return how many were new."""
        levels: list[_LevelRow] = []
        others: list[Entry] = []
        for entry in entries:
            if isinstance(entry, Reading | Uplink):
                levels.append(_level_row(entry))
            else:  # as it will be read back, so that 1 and 1.0 are the same
                others.append(_decode(msgspec.json.encode(entry)))
        if not levels and not others:
            return 0
        earliest = min([row.at for row in levels] + [entry.at for entry in others])
        with self._explaining(), self._writing():
            revision = self.revision + 1
            count = self._add_levels(levels) + self._add_others(others, revision)
            if count:
                before = self.first_at
                first_at = earliest if before is None else min(before, earliest)
                self._db.execute("INSERT INTO revisions VALUES (?, ?)", (revision, int(first_at)))
        return count

    @overload
    def entries(
        self,
        kind: type[Kind],
        /,
        *,
        since: Instant | None = None,
        until: Instant | None = None,
        withdrawn_by: Instant | None = None,
    ) -> list[Kind]: ...

    @overload
    def entries(
        self,
        *kinds: type[Entry],
        since: Instant | None = None,
        until: Instant | None = None,
        withdrawn_by: Instant | None = None,
    ) -> list[Any]: ...

    def entries(
        self,
        *kinds: type[Entry],
        since: Instant | None = None,
        until: Instant | None = None,
        withdrawn_by: Instant | None = None,
    ) -> list[Any]:
        """Return the entries of some kinds, or of all but the levels, by time and then by id.

        Both ends are included. Those are left out that had been withdrawn at `withdrawn_by`,
        which is by default `until`.
        """
        if not set(kinds) <= set(_KINDS):
            raise TypeError("Readings and uplinks are read through dispatch.sensors")
        withdrawn = self._withdrawn(until if withdrawn_by is None else withdrawn_by)
        found = self._by_id(kinds or _KINDS, since, until)
        return [entry for entry_id, entry in found.items() if entry_id not in withdrawn]

    def latest(self, kind: type[Kind], since: Instant, until: Instant) -> list[Kind]:
        """Return those of `entries` that were made last, without reading the others."""
        newest = "SELECT max(at) FROM entries WHERE kind = ? AND at BETWEEN ? AND ?"
        last = until
        while (at := self.query(newest, [_tag(kind), since, last])[0][0]) is not None:
            if found := self.entries(kind, since=at, until=at, withdrawn_by=until):
                return found
            last = at - 1
        return []

    def first_of(self, kind: type[Entry]) -> Instant | None:
        """Return the time of the earliest entry of a kind, whether or not it is withdrawn."""
        return self.query("SELECT min(at) FROM entries WHERE kind = ?", [_tag(kind)])[0][0]

    def entry(self, entry_id: str) -> Entry | None:
        """Return the entry with an id, whether or not it has been withdrawn."""
        found = self._read("id = ?", [entry_id])
        return found.get(entry_id)

    def ids_beginning(self, start: str) -> list[str]:
        """Return the ids that begin with some of their digits."""
        find = "SELECT id FROM entries WHERE id BETWEEN ? AND ? ORDER BY id"
        return [row[0] for row in self.query(find, (start, f"{start}g"))]

    def added_since(self, revision: int) -> list[Any]:
        """Return the entries, but for the levels, that came after a `revision`."""
        return list(self._read("revision > ?", [revision], "entries_by_revision").values())

    @property
    def revision(self) -> int:
        """Return a number that grows whenever any process adds something."""
        return self.query("SELECT coalesce(max(number), 0) FROM revisions")[0][0]

    @property
    def first_at(self) -> Instant | None:
        """Return the time of the earliest entry of any kind."""
        rows = self.query("SELECT first_at FROM revisions ORDER BY number DESC LIMIT 1")
        return rows[0][0] if rows else None

    def sensors(self) -> dict[int, Sensor]:
        """Return all that have ever given a level, by their number in `levels`."""
        rows = self.query("SELECT number, device, point, stream, container FROM sensors")
        return {row[0]: Sensor._make(row[1:]) for row in rows}

    def levels(self, sensor: int, since: Instant, until: Instant) -> SensorLog:
        """Return what a sensor has read up to `until`, from its last reading by `since` on."""
        # Three long texts reach numpy several times faster than a tuple for each row.
        (texts,) = self.query(
            """SELECT group_concat(at), group_concat(unit), group_concat(millionths) FROM levels
            WHERE sensor = ? AND at <= ? AND at >= coalesce(
                (SELECT max(at) FROM levels WHERE sensor = ? AND at <= ?), ?
            )""",
            (sensor, int(until), sensor, int(since), int(since)),
        )
        at, unit, millionths = (np.fromstring(text or "", np.int64, sep=",") for text in texts)
        return SensorLog(at, unit, millionths / MILLION)

    def count_contradicted(self, readings: Iterable[Reading]) -> int:
        """Count the times among some readings for which their sensor has several levels here."""
        times: dict[Sensor, set[Instant]] = defaultdict(set)
        for row in map(_level_row, readings):
            times[row.sensor].add(row.at)
        find = """SELECT at FROM levels WHERE sensor = ? AND at BETWEEN ? AND ?
            GROUP BY at HAVING count(*) > 1"""
        return sum(
            at in own
            for number, sensor in self.sensors().items()
            if (own := times.get(sensor))
            for (at,) in self.query(find, (number, min(own), max(own)))
        )

    def withdrawals_of(self, entry_id: str) -> list[Withdrawal]:
        """Return the withdrawals of an entry that still stand."""
        return [each for each in self.entries(Withdrawal) if each.entry == entry_id]

    def last_uplinks(self) -> list[Uplink]:
        """Return the newest uplink of each device, in order of their ids."""
        rows = self.query(
            """SELECT device, at, unit, millionths FROM sensors CROSS JOIN levels
            WHERE device != '' AND sensor = number
                AND at = (SELECT max(at) FROM levels WHERE sensor = number)
            ORDER BY device, unit, millionths"""
        )
        return list({row[0]: _uplink(*row) for row in rows}.values())

    def last_uplink(self, device: str) -> Uplink | None:
        """Return the newest uplink of one device."""
        rows = self.query(
            """SELECT device, at, unit, millionths FROM sensors CROSS JOIN levels
            WHERE (device, point, stream, container) = (?, ?, ?, ?) AND sensor = number
            ORDER BY at DESC, unit DESC, millionths DESC LIMIT 1""",
            Sensor(device.lower()),
        )
        return _uplink(*rows[0]) if rows else None

    def query(self, sql: str, values: Sequence[object] = ()) -> list[Any]:
        """Return the rows that a SELECT finds."""
        with self._explaining():
            return self._db.execute(sql, values).fetchall()

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Let all that is read inside this block see the journal as it was at one moment."""
        self.query("SAVEPOINT snapshot")
        try:
            yield
        finally:
            if self._db.in_transaction:
                self.query("RELEASE snapshot")

    def _open(self, zone: ZoneInfo | None) -> ZoneInfo:
        self._db.execute("PRAGMA synchronous = FULL")
        self._db.execute("PRAGMA fullfsync = ON")  # macOS otherwise leaves it in the disk's cache
        self._db.execute(f"PRAGMA cache_size = -{_CACHE_KB}")
        if self._is_blank():
            if zone is None:
                raise self._not_begun()
            self._create(zone)
        return self._kept_zone()

    def _is_blank(self) -> bool:
        return not self._db.execute("SELECT 1 FROM sqlite_master LIMIT 1").fetchall()

    def _create(self, zone: ZoneInfo) -> None:
        self._let_readers_pass()
        with self._writing():
            if not self._is_blank():  # another process was quicker
                return
            for table, columns in _TABLES.items():
                self._db.execute(f"CREATE TABLE {table} {columns}")
                for change in ("update", "delete"):
                    self._db.execute(
                        f"CREATE TRIGGER no_{change}_of_{table} BEFORE {change} ON {table} "
                        "BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END"
                    )
            for index, columns in _INDEXES.items():
                self._db.execute(f"CREATE INDEX {index} ON entries {columns}")
            self._db.execute("INSERT INTO about VALUES (?, ?)", (f"{FORMAT}/{VERSION}", zone.key))
        self.is_new = True

    def _let_readers_pass(self) -> None:
        """Turn on the write-ahead log. For this one change, SQLite does not wait by itself."""
        deadline = time.monotonic() + _WAIT_S
        while True:
            try:
                self._db.execute("PRAGMA journal_mode = WAL").fetchall()
                return
            except sqlite3.OperationalError as error:
                if _cause(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                    raise
            time.sleep(_RETRY_S)

    def _kept_zone(self) -> ZoneInfo:
        """Check that the file is a journal of a known version, and return its zone."""
        columns = {row[1] for row in self._db.execute("PRAGMA table_info(about)")}
        rows = self.query("SELECT format FROM about") if "format" in columns else []
        name, _, version = str(rows[0][0] if rows else "").partition("/")
        if name != FORMAT:
            raise self._not_a_journal()
        if version != str(VERSION):
            fault = tr(
                "is a journal of version {version}, from a later Wastehawk. Upgrade to open it.",
                version=version,
            )
            raise self._error(fault)
        key = self.query("SELECT zone FROM about")[0][0]
        try:
            return ZoneInfo(key)
        except (KeyError, ValueError, OSError):
            fault = tr(
                "keeps the time of {zone}, which this computer does not know. Upgrade the package "
                "tzdata.",
                zone=key,
            )
            raise self._error(fault) from None

    @contextmanager
    def _writing(self) -> Iterator[None]:
        self._db.execute("BEGIN IMMEDIATE")
        try:
            yield
            self._db.execute("COMMIT")
        except BaseException:
            self._numbers.clear()  # some may have been given in this transaction
            self._db.rollback()
            raise

    def _add_levels(self, levels: list[_LevelRow]) -> int:
        rows = sorted((self._number_of(sensor), *rest) for sensor, *rest in levels)
        insert = "INSERT OR IGNORE INTO levels VALUES (?, ?, ?, ?)"
        return self._db.executemany(insert, rows).rowcount if rows else 0

    def _number_of(self, sensor: Sensor) -> int:
        if sensor not in self._numbers:
            self._db.execute("INSERT OR IGNORE INTO sensors VALUES (NULL, ?, ?, ?, ?)", sensor)
            find = (
                "SELECT number FROM sensors WHERE (device, point, stream, container) = (?, ?, ?, ?)"
            )
            self._numbers[sensor] = self._db.execute(find, sensor).fetchall()[0][0]
        return self._numbers[sensor]

    def _add_others(self, entries: list[Entry], revision: int) -> int:
        rows = [
            (entry.id, revision, _tag(type(entry)), entry.at, msgspec.json.encode(entry).decode())
            for entry in entries
        ]
        insert = "INSERT OR IGNORE INTO entries VALUES (?, ?, ?, ?, ?)"
        return self._db.executemany(insert, rows).rowcount if rows else 0

    def _by_id(
        self, kinds: Sequence[type[Entry]], since: Instant | None, until: Instant | None
    ) -> dict[str, Any]:
        first = -_ALL_TIME if since is None else int(since)
        last = _ALL_TIME if until is None else int(until)
        slots = ", ".join("?" * len(kinds))
        condition = f"kind IN ({slots}) AND at BETWEEN ? AND ?"
        return self._read(condition, [*map(_tag, kinds), first, last])

    def _read(self, condition: str, values: list[object], index: str = "") -> dict[str, Any]:
        table = f"entries INDEXED BY {index}" if index else "entries"
        rows = self.query(f"SELECT id, json FROM {table} WHERE {condition} ORDER BY at, id", values)
        with self._explaining():
            return {entry_id: _decode(text) for entry_id, text in rows}

    def _withdrawn(self, until: Instant | None) -> set[str]:
        """Return the ids of what stands withdrawn. A withdrawal may itself be withdrawn."""
        standing = self._by_id([Withdrawal], None, until)
        withdrawn: set[str] = set()
        while standing:
            contested = {withdrawal.entry for withdrawal in standing.values()}
            for entry_id in standing.keys() - contested or set(standing):
                withdrawal = standing.pop(entry_id)
                if entry_id not in withdrawn:
                    withdrawn.add(withdrawal.entry)
        return withdrawn

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        """Put what goes wrong with the file into words."""
        try:
            yield
        except sqlite3.ProgrammingError:
            raise
        except (sqlite3.DatabaseError, msgspec.DecodeError) as error:
            if _cause(error) == sqlite3.SQLITE_NOTADB:
                raise self._not_a_journal() from None
            raise self._error(_fault(error)) from error

    def _not_a_journal(self) -> InputError:
        return self._error(tr("is not a journal. Choose a journal, or a name that is not in use."))

    def _not_begun(self) -> InputError:
        fault = tr("there is no such journal. Check the name, or plan a day first.")
        return NotBegunError(f"{self.path}: {fault}")

    def _error(self, fault: str) -> InputError:
        return InputError(f"{self.path}: {fault}")


def _tag(kind: type[Entry]) -> str:
    return str(kind.__struct_config__.tag)


def _level_row(entry: Reading | Uplink) -> _LevelRow:
    if isinstance(entry, Uplink):
        sensor = Sensor(entry.device.lower())
        unit, value = Unit.DISTANCE_MM, entry.distance_mm
    else:
        sensor = Sensor("", entry.point, entry.stream or "", entry.container)
        unit, value = Unit.KG, entry.kg
    if entry.fill is not None:
        unit, value = Unit.FILL, entry.fill
    if value is None or math.isnan(value):
        raise ValueError(f"{entry} has no level")
    within_range = max(-_LARGEST_LEVEL, min(value, _LARGEST_LEVEL))
    return _LevelRow(sensor, int(entry.at), unit.value, round(within_range * MILLION))


def _uplink(device: str, at: Instant, unit: int, millionths: int) -> Uplink:
    if unit == Unit.FILL:
        return Uplink(device, fill=millionths / MILLION, at=at)
    return Uplink(device, distance_mm=millionths / MILLION, at=at)


def _cause(error: Exception) -> int:
    """Return SQLite's primary result code. What has none is text that cannot be decoded."""
    return getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF


def _fault(error: Exception) -> str:
    match _cause(error):
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_LOCKED | sqlite3.SQLITE_PROTOCOL:
            return tr("another program keeps it locked. Close that, and try again.")
        case sqlite3.SQLITE_FULL:
            return tr("the disk is full, so nothing was added. Make room, and try again.")
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_PERM:
            return tr("is read-only, so nothing was added. Check your access to it and its folder.")
        case sqlite3.SQLITE_CANTOPEN:
            return tr("cannot be opened. Check that its folder exists, and your access to it.")
        case sqlite3.SQLITE_IOERR:
            return tr("cannot be read or written. Check that the disk has room, and try again.")
    return tr("is damaged ({cause}). Go back to a copy of it, or begin a new journal.", cause=error)
