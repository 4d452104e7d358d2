"""Changes to a scenario that leave it valid, or raise `InputError` saying why they cannot."""

from collections.abc import Collection, Iterable
from itertools import count
from typing import Any, Literal, TypeVar

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.model.actions import (
    Action,
    AddPickup,
    ChangeSettings,
    CloseStation,
    MoveStop,
    ReportFull,
)
from ..core.model.generate import with_points_listed
from ..core.model.geo import LonLat
from ..core.model.scenario import Scenario, bin_capacities
from ..core.model.schema import validate
from ..core.model.sites import Device, Point, Site, Station
from ..core.text import tr

SiteKind = Literal["point", "depot", "station"]
T = TypeVar("T")

_LISTS = ("depots", "stations", "points")


def _sites(scenario: Scenario) -> Iterable[Site]:
    return (site for name in _LISTS for site in getattr(scenario, name))


def kind_of_site(site: Site) -> SiteKind:
    return (
        "point" if isinstance(site, Point) else "station" if isinstance(site, Station) else "depot"
    )


def free_id(prefix: str, taken: Collection[str]) -> tuple[str, int]:
    """Return the first id like `prefix`-1 that is not taken, and its number."""
    return next((f"{prefix}-{n}", n) for n in count(1) if f"{prefix}-{n}" not in taken)


def place_ids(scenario: Scenario) -> set[str]:
    """Return the ids of all places but the generated ones, which give way to any other."""
    pickups = [action for action in scenario.actions if isinstance(action, AddPickup)]
    places: list[Site | AddPickup] = [*_sites(scenario), *pickups]
    return {place.id for place in places}


def find_site(scenario: Scenario, site_id: str) -> Site | None:
    return next((site for site in _sites(scenario) if site.id == site_id), None)


def new_site(
    kind: SiteKind, position: LonLat, taken: Collection[str], streams: Iterable[str]
) -> Site:
    """Return a place with an id that is not `taken`. A station accepts all the `streams`."""
    site_id, number = free_id(kind, taken)
    fields: dict[str, Any] = {"id": site_id, **coordinates(position)}
    if kind == "point":
        return Point(name=tr("New site {number}", number=number), **fields)
    if kind == "depot":
        return Site(name=tr("New depot {number}", number=number), **fields)
    return Station(name=tr("New station {number}", number=number), accepts=tuple(streams), **fields)


def coordinates(position: LonLat) -> dict[str, float]:
    """Return a position on the map, which repeats to the east and west, as a site's fields."""
    lon, lat = position
    return {"lon": round((lon + 180) % 360 - 180, 6), "lat": round(lat, 6)}


def with_site(scenario: Scenario, site: Site) -> Scenario:
    """Return a copy with `site` in the place of the one with its id, or added."""
    name = f"{kind_of_site(site)}s"
    by_id = {old.id: old for old in getattr(scenario, name)} | {site.id: site}
    return scenario.replace(**{name: tuple(by_id.values())})


def without_sites(scenario: Scenario, ids: Collection[str]) -> Scenario:
    """Return a copy without some listed places."""
    kept = {name: [s for s in getattr(scenario, name) if s.id not in ids] for name in _LISTS}
    return revised(scenario, **kept)


@checks_arguments
def assign_device(
    scenario: Scenario,
    device: str,
    point: str,
    *,
    stream: str | None = None,
    empty_mm: float | None = None,
    full_mm: float | None = None,
) -> Scenario:
    """Return the scenario with the sensor `device` in a bin of the site `point`, and in no other.

    Without a `stream`, it stands for all the site's bins. `empty_mm` and `full_mm` are the
    distances that it measures in an empty and in a full bin.

    >>> city = assign_device(import_points("bins.csv").scenario, "24E124713D392240", "S2")
    >>> city.points[1].devices[0].id
    '24E124713D392240'
    """
    scenario = listed(scenario)
    site = find_site(scenario, point)
    if not isinstance(site, Point):
        raise InputError(tr("No site is called {id!r}. Check its id.", id=point))
    sizes = zip(scenario.streams, bin_capacities(scenario, site), strict=True)
    streams = [each.id for each, kg in sizes if kg]
    if stream not in (None, *streams):
        fault = tr("{site} has no bin for {stream!r}. Use one of: {streams}.")
        raise InputError(fault.format(site=site.label, stream=stream, streams=", ".join(streams)))
    fields = {"id": device.strip(), "stream": stream, "empty_mm": empty_mm, "full_mm": full_mm}
    sensor = validate(Device, fields)
    points = []
    for each in scenario.points:
        devices = tuple(other for other in each.devices or () if other.key != sensor.key)
        if each is site:
            each = each.replace(devices=(*devices, sensor), has_sensor=True)
        elif devices != (each.devices or ()):
            each = each.replace(devices=devices or None)
        points.append(each)
    return scenario.replace(points=points)


def listed(scenario: Scenario) -> Scenario:
    """Return a scenario whose points are all listed: itself, if they already are."""
    return (
        scenario if scenario.point_count == len(scenario.points) else with_points_listed(scenario)
    )


def revised(scenario: Scenario, **changes: Any) -> Scenario:
    """Like `Scenario.replace`, but what referred to a removed stream or place lets go of it."""
    new = scenario.model_copy(update=changes)  # not yet validated
    streams = {stream.id for stream in new.streams}
    gone = {site.id for site in _sites(scenario)} - {site.id for site in _sites(new)}
    _require_sites(new)
    changes["trucks"] = [t.replace(depot=None) if t.depot in gone else t for t in new.trucks]
    if any(stream.id not in streams for stream in scenario.streams):
        changes["points"] = [_within(point, streams) for point in new.points]
    changes["actions"] = [kept for a in new.actions if (kept := _what_remains(a, streams, gone))]
    new = scenario.replace(**changes)
    has_log = any(point.readings or point.emptyings for point in new.points)
    return new if has_log else new.without_sensors()


def _require_sites(scenario: Scenario) -> None:
    if not scenario.depots:
        raise InputError(tr("A scenario needs a depot. Move this one, or add another first."))
    for stream in scenario.streams:
        if not any(stream.id in station.accepts for station in scenario.stations):
            raise InputError(
                tr(
                    "No station would accept “{stream}”. Let another station accept it first.",
                    stream=tr(stream.label),
                )
            )


def _within(point: Point, streams: set[str]) -> Point:
    logs = {
        name: tuple(log for log in getattr(point, name) or () if log.stream in (None, *streams))
        or None
        for name in ("readings", "emptyings", "devices")
    }
    containers = _only(point.containers or {}, streams) or None
    # Validating is slow for thousands of points, and a part of what was valid needs none.
    return point.model_copy(
        update={"bin_kg": _only(point.bin_kg, streams), "containers": containers, **logs}
    )


def _what_remains(action: Action, streams: set[str], gone: set[str]) -> Action | None:
    match action:
        case ReportFull(point=place) | MoveStop(point=place) | CloseStation(station=place) if (
            place in gone
        ):
            return None
        case MoveStop(before=before) if before in gone:
            return action.replace(before=None)
        case AddPickup():
            kg = _only(action.kg, streams)
            return action.replace(kg=kg) if kg else None
        case ChangeSettings():
            return action.replace(thresholds=_only(action.thresholds, streams))
    return action


def _only(by_stream: dict[str, T], streams: set[str]) -> dict[str, T]:
    return {stream: value for stream, value in by_stream.items() if stream in streams}
