"""Making sites of rows: those of one place become one point, with an id of its own."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any, NamedTuple

from ...core.model.geo import LonLat, great_circle_km
from ...core.model.sites import Device, Point
from ...core.text import tr
from ..tables.findings import Findings
from ..tables.table import Table
from .capacities import Bin
from .emptying import Emptying, joined, with_second_visit
from .fractions import Streams

SAME_SITE_M = 50
"""Rows with one id that lie this close are one site."""
_LONGEST_ID = 190  # leaves room for the number that tells duplicates apart
_LONGEST_TEXT = 1000
_MOST_CONTAINERS = 10_000
_MOST_ATTRIBUTES = 100


class RegisterRow(NamedTuple):
    position: LonLat
    bins: dict[str, Bin]
    details: dict[str, object]
    """Fields of `Point`."""
    emptying: dict[str, Emptying]
    """By stream."""
    devices: tuple[Device, ...]


@dataclass
class _Site:
    id: str
    rows: dict[int, RegisterRow] = field(default_factory=dict)
    repeats: set[int] = field(default_factory=set)
    """Rows that only add a day to the containers of an earlier one."""
    seen: dict[object, int] = field(default_factory=dict)
    """The first row with each set of ids and bins."""


def _joined(texts: list[str], site: _Site) -> str:
    """Return all that a column says in a site's rows, each thing once."""
    distinct = dict.fromkeys(texts[index] for index in site.rows)
    return "; ".join(filter(None, distinct))[:_LONGEST_TEXT]


class Register:
    """The sites so far. It notices a row that repeats another."""

    def __init__(
        self, table: Table, columns: Mapping[str, int], found: Findings, *, is_log: bool
    ) -> None:
        self._table = table
        self._found = found
        self._is_log = is_log
        self._has_ids = "id" in columns
        self._texts = {
            role: self._read(columns.get(role), _LONGEST_TEXT)
            for role in ("name", "address", "house_number", "notes")
        }
        self._ids = self._read_ids(columns.get("id"))
        self._containers = self._read_ids(columns.get("container"))
        others = [
            column
            for column in range(len(table.headers))
            if column not in columns.values() and column != table.geometry and not is_log
        ]
        self._others = {
            table.headers[column][:_LONGEST_TEXT]: table.texts(column)
            for column in others[:_MOST_ATTRIBUTES]
        }
        self._taken = set(self._ids)
        self._numbers = count(1)
        self._suffixes: dict[str, Iterable[int]] = {}
        self._site_at: dict[LonLat, _Site] = {}
        self._site_called: dict[str, _Site] = {}
        self._sites: list[_Site] = []
        self._site_of_device: dict[str, _Site] = {}

    def add(self, index: int, row: RegisterRow) -> None:
        given = self._ids[index]
        site = self._site_at.get(row.position) or self._nearby(given, row.position)
        if site is None:
            site = _Site(self._own_id(index))
            self._sites.append(site)
        self._site_at[row.position] = site
        self._site_called[given] = site
        ids = (given, self._containers[index], *(device.key for device in row.devices))
        named = () if self._is_log else (*ids, *row.bins.values())
        first = site.seen.setdefault((*row.bins, *named), index)
        if first != index and self._is_log:
            return
        if first != index and (given or self._containers[index]):
            if site.rows[first].emptying == row.emptying:
                reason = tr("It is a duplicate: row {row} has the same id and position.")
                self._found.skip(index, reason.format(row=self._table.row_numbers[first]))
                return
            site.repeats.add(index)
        site.rows[index] = row

    def points(self, streams: Streams) -> dict[int, Point]:
        """Return each site, by its first row."""
        rows = sum(len(site.rows) for site in self._sites)
        if self._is_log:
            note = tr(
                "This is a log, in which each bin comes many times, so each was taken once. "
                "To use its readings, read it as a log too."
            )
            self._found.note(note)
        elif rows > len(self._sites):
            note = tr("Rows that share a position were joined: {rows:,} rows are {sites:,} sites.")
            self._found.note(note.format(rows=rows, sites=len(self._sites)))
        return {next(iter(site.rows)): self._point(site, streams) for site in self._sites}

    def _point(self, site: _Site, streams: Streams) -> Point:
        fields: dict[str, Any] = {}
        for index, row in reversed(site.rows.items()):  # so that the first row has the last word
            fields |= row.details
            if name := self._texts["name"][index]:
                fields["name"] = name
            if street := self._texts["address"][index]:
                address = f"{street} {self._texts['house_number'][index]}"
                fields["address"] = address.strip()[:_LONGEST_TEXT]
            fields["lon"], fields["lat"] = row.position
        fields["notes"] = _joined(self._texts["notes"], site) or None
        others = {header: _joined(texts, site) for header, texts in self._others.items()}
        fields["attributes"] = {header: text for header, text in others.items() if text} or None
        fields["devices"] = self._devices(site) or None
        bin_kg, containers = {}, {}
        present = {name for row in site.rows.values() for name in row.bins}
        for stream in streams:
            if stream.id not in present:
                bin_kg[stream.id] = 0.0
                continue
            rows = {index: row for index, row in site.rows.items() if stream.id in row.bins}
            bins = [row.bins[stream.id] for i, row in rows.items() if i not in site.repeats]
            if bins != [Bin()]:
                kg = sum(
                    stream.bin_kg * each.containers if each.kg is None else each.kg for each in bins
                )
                bin_kg[stream.id] = round(kg, 6)
            if described := self._described(site, stream.id, rows, bins):
                containers[stream.id] = described
        fields |= {"id": site.id, "bin_kg": bin_kg, "containers": containers or None}
        return Point.model_validate(fields)

    def _devices(self, site: _Site) -> list[Device]:
        """Return a site's sensors. One listed for several streams measures them together."""
        devices: dict[str, Device] = {}
        for index, row in site.rows.items():
            for device in row.devices:
                if self._site_of_device.setdefault(device.key, site) is not site:
                    remark = tr("Its sensor was left out, since an earlier site has the same one.")
                    self._found.remark(index, remark)
                elif devices.setdefault(device.key, device).stream != device.stream:
                    devices[device.key] = devices[device.key].replace(stream=None)
        return list(devices.values())

    def _described(
        self, site: _Site, stream: str, rows: Mapping[int, RegisterRow], bins: list[Bin]
    ) -> dict[str, Any]:
        """Return the fields of `Containers` that differ from those of one plain container."""
        first, *others = rows
        fields = dict(rows[first].emptying[stream])
        for index in others:
            other = rows[index].emptying[stream]
            if index in site.repeats and (twice := with_second_visit(fields, other)):
                fields = twice
                continue
            fields, remark = joined(fields, other)
            if remark:
                self._found.remark(index, remark)
        if (number := sum(each.containers for each in bins)) > 1:
            fields["count"] = min(number, _MOST_CONTAINERS)
        if all(each.litres for each in bins):
            fields["litres"] = round(sum(each.litres or 0 for each in bins), 3)
        ids = dict.fromkeys(self._containers[index] or self._ids[index] for index in rows)
        are_own = len({self._ids[index] for index in site.rows}) > 1 or ids.keys() != {site.id}
        if are_own and (known := [name for name in ids if name]):
            fields["ids"] = known
        return fields

    def _nearby(self, given: str, position: LonLat) -> _Site | None:
        site = self._site_called.get(given) if given else None
        if site is None:
            return None
        km = great_circle_km(next(iter(site.rows.values())).position, position)
        return site if km * 1000 <= SAME_SITE_M else None

    def _own_id(self, index: int) -> str:
        given = self._ids[index]
        if not given:
            if self._has_ids:
                self._found.remark(index, tr("It has no id, and was given one."))
            return self._free(f"p{number}" for number in self._numbers)
        if given not in self._suffixes:
            self._suffixes[given] = count(2)
            return given
        remark = tr("Its id duplicates that of another place, so a number was added to it.")
        self._found.remark(index, remark)
        return self._free(f"{given}-{number}" for number in self._suffixes[given])

    def _free(self, candidates: Iterable[str]) -> str:
        free = next(name for name in candidates if name not in self._taken)
        self._taken.add(free)
        return free

    def _read_ids(self, column: int | None) -> list[str]:
        ids = self._read(column, _LONGEST_ID)
        are_floats = all(re.fullmatch(r"(\d+\.0)?", text) for text in ids)
        return [text.removesuffix(".0") for text in ids] if are_floats else ids

    def _read(self, column: int | None, longest: int) -> list[str]:
        if column is None:
            return [""] * len(self._table.rows)
        texts = self._table.texts(column)
        for index, text in enumerate(texts):
            if len(text) > longest:
                remark = tr("“{column}” was cut to {length:,} characters.")
                self._found.remark(
                    index, remark.format(column=self._table.headers[column], length=longest)
                )
        return [text[:longest] for text in texts]
