"""Which bin of the scenario each row of a log is about: by id, container id, name or position."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...core.model.geo import flat_km, great_circle_km
from ...core.model.scenario import Scenario, bin_capacities
from ...core.model.sites import Device, Point, device_key
from ...core.text import tr
from ..points.choices import Choices
from ..points.fractions import is_unnamed, streams_named
from ..points.positions import locate
from ..tables.findings import Findings
from ..tables.table import Table, as_cell, listing, unguarded

NEAR_M = 30
"""How far a logged position may be from its site."""


class Target(NamedTuple):
    """What a row is about."""

    point: str
    stream: str | None = None
    """None means all of the point's bins together."""
    container: str = ""
    """Empty where the row is about all the containers of a bin."""


class Directory:
    """Finds a bin by any of its ids, even one that a spreadsheet has changed, or by name."""

    def __init__(self, points: Sequence[Point]) -> None:
        ids = [(point.id, Target(point.id)) for point in points]
        containers = [
            (name, Target(point.id, stream, name if bins.count > 1 else ""))
            for point in points
            for stream, bins in (point.containers or {}).items()
            for name in bins.ids or ()
        ]
        # A site that has no id of its own bears that of its first container.
        self._exact = dict(ids) | _unique(containers)
        self._devices = {
            device.key: _seen_by(device, point)
            for point in points
            for device in point.devices or ()
        }
        self._namesakes: dict[str, list[str]] = defaultdict(list)
        for point in points:
            if name := _loosely(point.name):
                self._namesakes[name].append(point.id)
        self._loose: dict[str, Target] = {}
        for named in ([(p.name, Target(p.id)) for p in points], ids, containers):
            self._loose |= _unique([(_loosely(name), target) for name, target in named if name])

    def find(self, text: str) -> Target | None:
        plain = unguarded(text)
        exact = self._exact.get(text) or self._exact.get(plain)
        return exact or self._devices.get(device_key(plain)) or self._loose.get(_loosely(plain))

    def fitting(self, text: str) -> list[str]:
        """Return the ids of the sites that a text could mean."""
        if target := self.find(text):
            return [target.point]
        return self._namesakes.get(_loosely(text), [])


def join(
    table: Table, columns: Mapping[str, int], scenario: Scenario, found: Findings
) -> list[Target | None]:
    """Return each row's bin, or None with a reason."""
    names = table.texts(columns["bin"]) if "bin" in columns else [""] * len(table.rows)
    directory = Directory(scenario.points)
    known = {name: directory.find(name) for name in dict.fromkeys(names)}
    targets = [known[name] for name in names]
    has_positions = "position" in columns or {"lon", "lat"} <= columns.keys()
    if has_positions and None in known.values():
        _place(table, columns, scenario.points, names, targets, found)
    unplaced = {name for name, target in zip(names, targets, strict=True) if target is None}
    shared = {
        name: _shared_name_fault(name, sites)
        for name in known
        if name in unplaced and (sites := directory.fitting(name))
    }
    if not any(targets):
        faults = [*shared.values()] or [_no_point_fault(table, columns, scenario, list(known))]
        raise table.refusal(faults[0])
    if shared:
        note = tr("Rows were left out whose name fits several sites: {names}.")
        found.note(note.format(names=listing(list(shared))))
    if (lost := len(unplaced - shared.keys())) > 1 and not has_positions:
        note = tr("Bins of the log that the scenario lacks, and that were left out: {count:,}.")
        found.note(note.format(count=lost))
    reasons = {name: tr("The scenario has no site {id!r:.60}.", id=name) for name in known}
    too_far = tr("No site lies within {metres} m of its position.", metres=NEAR_M)
    for index, target in enumerate(targets):
        if target is None:
            reason = too_far if has_positions else reasons[names[index]]
            found.skip(index, shared.get(names[index], reason))
    return targets


def in_streams(
    targets: Sequence[Target | None], texts: Sequence[str], scenario: Scenario
) -> list[Target | None]:
    """Narrow each row's bin to the stream that its text names. None is a bin that is not there."""
    points = {point.id: point for point in scenario.points}
    named = {text: _streams_meant(unguarded(text), scenario) for text in set(texts)}
    has_one_stream = is_unnamed(scenario.streams)

    def narrowed(target: Target | None, text: str) -> Target | None:
        if target is None:
            return None
        if has_one_stream:  # each stream that the log names is then a part of the one bin
            part = text if len(named) > 1 else ""
            return target._replace(stream=None, container=target.container or part)
        stream = named[text][0] if len(named[text]) == 1 else target.stream
        is_unknown = text and not named[text] and not stream
        if is_unknown or not capacity_kg(scenario, points[target.point], stream):
            return None
        container = target.container if stream == target.stream else ""
        return target._replace(stream=stream, container=container)

    pairs = list(zip(targets, texts, strict=True))
    known = {pair: narrowed(*pair) for pair in set(pairs)}
    return [known[pair] for pair in pairs]


def capacity_kg(scenario: Scenario, point: Point, stream: str | None) -> float:
    bins = zip(scenario.streams, bin_capacities(scenario, point), strict=True)
    return sum(kg for each, kg in bins if stream in (None, each.id))


def _seen_by(device: Device, point: Point) -> Target:
    sharing = sum(other.stream == device.stream for other in point.devices or ())
    return Target(point.id, device.stream, device.key if sharing > 1 else "")


def _streams_meant(text: str, scenario: Scenario) -> list[str]:
    exact = [stream.id for stream in scenario.streams if stream.id == text]
    return exact or streams_named(text, scenario.streams)


def _place(
    table: Table,
    columns: Mapping[str, int],
    points: Sequence[Point],
    names: Sequence[str],
    targets: list[Target | None],
    found: Findings,
) -> None:
    """Give the rows that no id has placed to the nearest point, if one is near."""
    from scipy.spatial import KDTree

    used = {role: columns[role] for role in ("lon", "lat", "position") if role in columns}
    lost = [index for index, target in enumerate(targets) if target is None]
    cells = [tuple(table.rows[index][column] for column in used.values()) for index in lost]
    distinct = list(dict.fromkeys(cells))
    places = Table(
        table.source, [table.headers[c] for c in used.values()], distinct, range(len(distinct))
    )
    roles = {role: i for i, role in enumerate(used)}
    positions = np.nan_to_num(
        locate(places, roles, Choices(), Findings(places)).positions, posinf=0, neginf=0
    )
    sites = np.array([point.position for point in points]).reshape(-1, 2)
    if not len(sites):
        return
    _, nearest = KDTree(flat_km(sites)).query(flat_km(positions, sites[0]))
    is_near = great_circle_km(sites[nearest], positions) * 1000 <= NEAR_M
    at = {
        cell: points[i].id for cell, i, near in zip(distinct, nearest, is_near, strict=True) if near
    }
    placed = {
        (name, cell): Target(at[cell], None, name)
        for name, cell in zip((names[i] for i in lost), cells, strict=True)
        if cell in at
    }
    for index, cell in zip(lost, cells, strict=True):
        targets[index] = placed.get((names[index], cell))
    if placed:
        note = tr("Rows were joined to the nearest site within {metres} m of their position.")
        found.note(note.format(metres=NEAR_M))


def _shared_name_fault(name: str, sites: Sequence[str]) -> str:
    return tr(
        "The name {name!r:.60} fits several sites: {ids}. Write the id of the one that is meant "
        "in the log, or rename the others in the scenario.",
        name=name,
        ids=listing(sites),
    )


def _no_point_fault(
    table: Table, columns: Mapping[str, int], scenario: Scenario, names: list[str]
) -> str:
    if "bin" not in columns:
        return tr(
            "has no position within {metres} m of a site of the scenario. Import the list of these "
            "bins first.",
            metres=NEAR_M,
        )
    return tr(
        "“{column}” names no site of the scenario: it holds {found}, and the sites are {ids}. "
        "Import the list of these bins first, with the same ids.",
        column=table.headers[columns["bin"]],
        found=listing(names),
        ids=listing([point.id for point in scenario.points]) or tr("generated"),
    )


def _unique(named: list[tuple[str, Target]]) -> dict[str, Target]:
    counts = Counter(name for name, _ in named)
    return {name: target for name, target in named if counts[name] == 1}


def _loosely(text: str) -> str:
    """Return what is left of an id that has been through a spreadsheet's cell."""
    return str(as_cell(text)).casefold().removesuffix(".0").lstrip("0") or text[:1]
