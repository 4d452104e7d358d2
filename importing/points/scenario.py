"""Putting imported points into a scenario."""

from collections.abc import Collection, Sequence
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from ...core.model.geo import LonLat, great_circle_km
from ...core.model.scenario import TRUCKS, Scenario
from ...core.model.schema import Floats, validate
from ...core.model.sites import Point, Site
from ...core.model.streams import STREAMS, WasteStream
from ...core.model.trucks import TruckType
from ...core.text import tr
from ...maps.coordinates import centre_of

ELSEWHERE_KM = 60
"""A depot or station this far from the nearest point belongs to another city."""


class Built(NamedTuple):
    scenario: Scenario
    notes: list[str]


def streams_for(names: Sequence[str]) -> tuple[WasteStream, ...]:
    """Return the default streams, or just those named if any of them is not a default one."""
    defaults = {stream.id: stream for stream in STREAMS}
    if set(names) <= defaults.keys():
        return STREAMS
    template = defaults["other"]
    return tuple(
        defaults.get(name) or template.replace(id=name, name="") for name in dict.fromkeys(names)
    )


def new_scenario(
    points: Sequence[Point],
    name: str = "",
    currency: str | None = None,
    streams: tuple[WasteStream, ...] = STREAMS,
    depot: LonLat | None = None,
    stations: Sequence[tuple[str, LonLat]] = (),
) -> Built:
    """Return a scenario with format 1's defaults. Sites that are not given stand at the centre."""
    centre = centre_of(_positions(points))
    notes = []
    if depot is None:
        note = tr("The depot was placed at the centre of the sites: {lon:.5f}, {lat:.5f}.")
        notes.append(note.format(lon=centre[0], lat=centre[1]))
    unplaced = [stream for stream in streams if stream.id not in dict(stations)]
    if unplaced:
        note = tr("A station was placed at the centre of the sites, for: {streams}.")
        notes.append(note.format(streams=", ".join(tr(stream.label) for stream in unplaced)))
    if not _are_default(streams):
        note = tr(
            "The streams are {streams}. New ones have the bins and costs of other waste, and each "
            "truck's capacity is shared among them.",
            streams=", ".join(stream.id for stream in streams),
        )
        notes.append(note)
    accepted: dict[LonLat, dict[str, None]] = {}
    for stream_id, position in [*stations, *((stream.id, centre) for stream in unplaced)]:
        accepted.setdefault(position, {})[stream_id] = None
    taken = {point.id for point in points}
    fields = {
        "name": name,
        "streams": streams,
        "trucks": [_with_compartments(truck, streams) for truck in TRUCKS],
        "depots": [new_site("depot", tr("Depot"), depot or centre, taken)],
        "stations": [
            new_site("station", _station_name(list(ids), streams), position, taken)
            | {"accepts": list(ids)}
            for position, ids in accepted.items()
        ],
        "points": points,
    }
    return Built(validate(Scenario, fields | ({"currency": currency} if currency else {})), notes)


def with_points(scenario: Scenario, points: Sequence[Point]) -> Built:
    """Return a scenario with its settings kept and its points replaced."""
    positions = _positions(points)
    notes = []
    lon, lat = centre_of(positions)
    taken = {point.id for point in points}

    def settled(site: Site) -> Site:
        if is_elsewhere(site.position, points):
            note = tr("{site} was far from the new sites, and was moved to their centre.")
            notes.append(note.format(site=tr(site.label)))
            site = site.replace(lon=lon, lat=lat)
        return site.replace(id=free_id(site.id, taken))

    depots = {depot.id: settled(depot) for depot in scenario.depots}
    changes = {
        "depots": list(depots.values()),
        "stations": [settled(station) for station in scenario.stations],
        "trucks": [
            truck.replace(
                depot=truck.depot and depots[truck.depot].id,
                ends=[ends for ends in truck.ends if not is_elsewhere(ends.start, points)],
            )
            for truck in scenario.trucks
        ],
    }
    if scenario.actions:
        notes.append(tr("The day's actions were removed with the old sites."))
    if scenario.sensors:
        notes.append(tr("The sensor readings were removed with the old sites."))
    if scenario.schedule:
        notes.append(tr("The rounds were removed with the old sites."))
    if any(point.id in taken for point in scenario.points):
        note = tr(
            "Some of these sites are here already. Replacing them drops their access hours and "
            "fixed days. To keep those, update the sites instead."
        )
        notes.append(note)
    has_moved = all(is_elsewhere(depot.position, points) for depot in scenario.depots)
    if has_moved and scenario.roads is not None:
        notes.append(tr("The roads were those of another city, and were removed."))
    local = {"roads": None, "credit": ""} if has_moved else {}
    return Built(
        scenario.replace(
            points=points,
            generator=None,
            actions=(),
            schedule=None,
            alternatives=None,
            **changes,
            **local,
        ).without_sensors(),
        notes,
    )


def is_elsewhere(position: LonLat, points: Sequence[Point]) -> bool:
    return bool(great_circle_km(_positions(points), position).min() > ELSEWHERE_KM)


def _are_default(streams: tuple[WasteStream, ...]) -> bool:
    return [stream.id for stream in streams] == [stream.id for stream in STREAMS]


def _positions(points: Sequence[Point]) -> Floats:
    return np.array([point.position for point in points])


def _with_compartments(truck: TruckType, streams: tuple[WasteStream, ...]) -> TruckType:
    if _are_default(streams):
        return truck
    kg_per_bin_kg = sum(truck.capacity_kg.values()) / sum(stream.bin_kg for stream in streams)
    return truck.replace(capacity_kg={s.id: round(s.bin_kg * kg_per_bin_kg) for s in streams})


def _station_name(accepted: Collection[str], streams: tuple[WasteStream, ...]) -> str:
    if len(accepted) == len(streams):
        return tr("Station")
    labels = [tr(stream.label) for stream in streams if stream.id in accepted]
    return tr("Station: {streams}", streams=", ".join(labels))


def new_site(kind: str, name: str, position: LonLat, taken: set[str]) -> dict[str, object]:
    return {"id": free_id(kind, taken), "name": name, "lon": position[0], "lat": position[1]}


def free_id(wanted: str, taken: set[str]) -> str:
    candidates = chain([wanted], (f"{wanted}-{number}" for number in count(2)))
    free = next(name for name in candidates if name not in taken)
    taken.add(free)
    return free
