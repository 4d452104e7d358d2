"""Merging a newer list of bins into a scenario, so that the work done on its sites is kept."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ..core.errors import InputError
from ..core.model.generate import all_points
from ..core.model.geo import great_circle_km
from ..core.model.rounds import Schedule, SiteBins
from ..core.model.scenario import Scenario, bin_capacities
from ..core.model.schema import Record
from ..core.model.sensors import MAX_FILL, Readings
from ..core.model.sites import Containers, Device, Point
from ..core.text import tr
from .lists import Listed
from .points.scenario import free_id
from .tables.table import listing

_SAME_PLACE_KM = 0.005
_TODAYS_ROUND = (
    "days",
    "every_days",
    "week",
    "week_numbers",
    "weeks_of_month",
    "round",
    "truck",
    "time_min",
    "later_min",
)
"""What a list says of a bin's emptying. These fields make sense only together."""

_Bins = TypeVar("_Bins", bound=SiteBins)


class SiteChanges(NamedTuple):
    """The ids of the sites that a newer list changes. One can be both moved and resized."""

    added: list[str]
    moved: list[str]
    resized: list[str]
    gone: list[str]

    def __str__(self) -> str:
        counts = {name: len(ids) for name, ids in self._asdict().items()}
        return tr(
            "Sites added: {added:,}; moved: {moved:,}; resized: {resized:,}; gone: {gone:,}.",
            **counts,
        )


class Merged(NamedTuple):
    """A scenario with the sites of a newer list."""

    scenario: Scenario
    changes: SiteChanges
    notes: list[str]
    unplaced: list[str]
    """The sites that have gained a bin, which the saved rounds do not empty."""


def merged(scenario: Scenario, listed: Listed) -> Merged:
    """Return the scenario with the list's sites. What the list does not say of a site is kept."""
    old = {point.id: point for point in all_points(scenario)}
    has_ids = not {"id", "container"}.isdisjoint(listed.found.columns)
    news = _under_old_ids(scenario, old, listed.found.points, has_ids)
    if old.keys().isdisjoint(new.id for new in news):
        fault = tr(
            "None of the list's sites is in this scenario. Choose the column that has their ids, "
            "or import the list as a new scenario."
        )
        raise InputError(fault)
    listed_devices = {device.key for new in news for device in new.devices or ()}
    points = [
        _updated(scenario, old[new.id], new, listed_devices) if new.id in old else new
        for new in news
    ]
    pairs = [(old[point.id], point) for point in points if point.id in old]
    bins = {point.id: _streams_of(scenario, point) for point in points}
    changes = SiteChanges(
        added=[point.id for point in points if point.id not in old],
        moved=[now.id for was, now in pairs if _km_apart(was, now) > _SAME_PLACE_KM],
        resized=[now.id for was, now in pairs if _sizes(scenario, was) != _sizes(scenario, now)],
        gone=[point for point in old if point not in bins],
    )
    alternatives = scenario.alternatives and {
        name: _without_gone(rounds, bins) for name, rounds in scenario.alternatives.items()
    }
    updated = scenario.model_copy(
        update={
            "points": tuple(points),
            "generator": None,
            "register_choices": listed.choices,
            "schedule": scenario.schedule and _without_gone(scenario.schedule, bins),
            "alternatives": alternatives,
        }
    )
    notes = _notes(changes, old | {point.id: point for point in points})
    if not has_ids:
        notes.append(tr("The list has no ids, so sites were matched by their positions."))
    grown = [now.id for was, now in pairs if bins[now.id] - _streams_of(scenario, was)]
    return Merged(updated, changes, notes, [*changes.added, *grown] if scenario.schedule else [])


def _under_old_ids(
    scenario: Scenario, old: dict[str, Point], news: Sequence[Point], has_ids: bool
) -> list[Point]:
    """Give each site the id that it had: its own, or that of its containers or its place."""
    by_own_id = {new.id for new in news if has_ids and new.id in old}
    unmatched = {point.id: point for point in old.values() if point.id not in by_own_id}
    owner = {each: point.id for point in unmatched.values() for each in _container_ids(point)}
    taken = {*old, *(place.id for place in (*scenario.depots, *scenario.stations))}
    renamed = []
    for new in news:
        if new.id in by_own_id:
            renamed.append(new)
            continue
        earlier = [owner[each] for each in _container_ids(new) if owner.get(each) in unmatched]
        if not has_ids:
            earlier = _at_the_place_of(new, list(unmatched.values()))
        own_id = unmatched.pop(earlier[0]).id if earlier else free_id(new.id, taken)
        renamed.append(new.replace(id=own_id))
    return renamed


def _container_ids(point: Point) -> list[str]:
    return [each for bins in (point.containers or {}).values() for each in bins.ids or ()]


def _at_the_place_of(new: Point, points: list[Point]) -> list[str]:
    if not points:
        return []
    km = great_circle_km(np.array([point.position for point in points]), new.position)
    return [points[int(km.argmin())].id] if km.min() <= _SAME_PLACE_KM else []


def _km_apart(one: Point, other: Point) -> float:
    return float(great_circle_km(np.array([one.position]), other.position)[0])


def _streams_of(scenario: Scenario, point: Point) -> set[str]:
    sizes = zip(scenario.streams, bin_capacities(scenario, point), strict=True)
    return {stream.id for stream, kg in sizes if kg}


def _sizes(scenario: Scenario, point: Point) -> dict[str, tuple[int, float]]:
    """Return the number of each stream's containers, and what they hold."""
    sizes = zip(scenario.streams, bin_capacities(scenario, point), strict=True)
    return {s.id: (point.containers_of(s.id).count, kg) for s, kg in sizes if kg}


def _said(record: Record) -> dict[str, Any]:
    """Return the fields that differ from their defaults, which a list gives for an empty cell."""
    fields = type(record).model_fields
    return {
        name: value
        for name, value in record
        if value != fields[name].get_default(call_default_factory=True)
    }


def _updated(scenario: Scenario, old: Point, new: Point, listed_devices: set[str]) -> Point:
    streams = _streams_of(scenario, new)
    containers = {
        stream: _updated_bins(old.containers_of(stream), new.containers_of(stream))
        for stream in streams
        if stream in {*(old.containers or ()), *(new.containers or ())}
    }
    # A bin that is listed as before keeps the capacity that a log or the planner gave it.
    kept_kg = {
        stream: old.bin_kg[stream]
        for stream in streams & _streams_of(scenario, old) & old.bin_kg.keys()
        if stream in (new.containers or ())
        and _as_listed(old.containers_of(stream)) == _as_listed(new.containers_of(stream))
        and scenario.waste.by_size
        and (new.containers_of(stream).litres or _is_usual_size(scenario, new, stream))
    }
    changes = {
        "bin_kg": new.bin_kg | kept_kg,
        "containers": dict(sorted(containers.items())) or None,
        "devices": _updated_devices(old, new, streams, listed_devices) or None,
        "attributes": {**(old.attributes or {}), **(new.attributes or {})} or None,
    }
    point = old.replace(**_said(new) | changes)
    if point.readings:
        point = point.replace(readings=[_rescaled(scenario, r, old, point) for r in point.readings])
    return point


def _updated_devices(old: Point, new: Point, streams: set[str], listed: set[str]) -> list[Device]:
    """Return the list's sensors, and the old ones that it has neither replaced nor moved."""
    before = {device.key: device for device in old.devices or ()}
    devices = []
    for device in new.devices or ():
        if device.empty_mm is None and (was := before.get(device.key)):
            device = device.replace(empty_mm=was.empty_mm, full_mm=was.full_mm)
        devices.append(device)
    measured = {device.stream for device in devices}
    for device in before.values():
        is_replaced = bool(measured) and (device.stream is None or {None, device.stream} & measured)
        if device.key not in listed and not is_replaced and device.stream in (None, *streams):
            devices.append(device)
    return devices


def _as_listed(bins: Containers) -> tuple[int, float | None]:
    return bins.count, bins.litres


def _is_usual_size(scenario: Scenario, point: Point, stream: str) -> bool:
    usual_kg = next(each.bin_kg for each in scenario.streams if each.id == stream)
    return point.bin_kg.get(stream, usual_kg) == usual_kg * point.containers_of(stream).count


def _updated_bins(old: Containers, new: Containers) -> Containers:
    changes = _said(new) | {"count": new.count, "litres": new.litres}
    if not changes.keys().isdisjoint(_TODAYS_ROUND):
        changes |= {name: getattr(new, name) for name in _TODAYS_ROUND}
    return old.replace(**changes)


def _rescaled(scenario: Scenario, log: Readings, old: Point, new: Point) -> Readings:
    """Return a sensor's fills as shares of a resized bin, so that they weigh what they did."""

    def capacity_kg(point: Point) -> float:
        return sum(kg for s, (_, kg) in _sizes(scenario, point).items() if log.stream in (None, s))

    if log.full_kg or capacity_kg(new) in (0, capacity_kg(old)):
        return log
    return log.replace(fill=np.minimum(log.fill * capacity_kg(old) / capacity_kg(new), MAX_FILL))


def _without_gone(schedule: Schedule, bins: dict[str, set[str]]) -> Schedule:
    rounds = (round_.replace(calls=_remaining(round_.calls, bins)) for round_ in schedule.rounds)
    return schedule.replace(
        rounds=[round_ for round_ in rounds if round_.calls],
        locked_days=_remaining(schedule.locked_days, bins),
        locked_crews=_remaining(schedule.locked_crews, bins),
    )


def _remaining(listed: Iterable[_Bins], bins: dict[str, set[str]]) -> list[_Bins]:
    return [
        each.replace(streams=streams)
        for each in listed
        if (streams := [stream for stream in each.streams if stream in bins.get(each.point, ())])
    ]


def _notes(changes: SiteChanges, points: dict[str, Point]) -> list[str]:
    texts = (
        tr("Added: {sites}."),
        tr("Moved: {sites}."),
        tr("Resized: {sites}."),
        tr("Gone, with their logs and their stops: {sites}."),
    )
    return [
        text.format(sites=listing([points[point].label for point in ids]))
        for text, ids in zip(texts, changes, strict=True)
        if ids
    ]
