"""What the page shows, as ready-made JSON. Building it is heavy: keep it off the UI thread."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from ...core.log.records import DayLog, Place, point_place, site_place
from ...core.model.amounts import assumed_streams
from ...core.model.generate import all_points
from ...core.model.geo import LonLat
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..basemap import BaseMap, base_map
from ..roads.closures import closed_lines
from .captions import provenance
from .columns import Json, columns, packed, runs, to_json
from .day import day_data


@dataclass(frozen=True)
class Scene:
    content: bytes = field(repr=False)
    base: bytes = field(repr=False)
    """The base map, apart, so that it is sent only when it changes."""


def scenario_scene(
    scenario: Scenario,
    *,
    flags: Mapping[str, str] | None = None,
    snaps: Mapping[str, LonLat] | None = None,
) -> Scene:
    """Return a scenario's places, with no day played.

    By a place's id, `flags` say what is doubtful about it and `snaps` where trucks stop for it.
    """
    places = [point_place(scenario, point) for point in all_points(scenario)]
    places += [site_place(station, "station") for station in scenario.stations]
    places += [site_place(depot, "depot") for depot in scenario.depots]
    return _scene(scenario, places, None, flag=flags or {}, snap=snaps or {})


def log_scene(
    log: DayLog,
    *,
    done_min: Mapping[str, float] | None = None,
    at_risk_min: Mapping[str, float] | None = None,
) -> Scene:
    """Return a day, whole or as far as it has been simulated.

    A real day also says, by a site's id, from which minute it is marked done or is at risk.
    """
    details = {"done_min": done_min or {}, "at_risk_min": at_risk_min or {}}
    day = day_data(log) | {"is_real": done_min is not None}
    if day["is_real"]:
        day["unserved"] = []  # a site on no route is not missed yet
    return _scene(log.scenario, log.places, day, **details)


def _scene(
    scenario: Scenario, places: Sequence[Place], day: Json | None, **details: Mapping[str, object]
) -> Scene:
    streams = [stream.id for stream in scenario.streams]
    details["accepts"] = {s.id: list(map(streams.index, s.accepts)) for s in scenario.stations}
    by_place: dict[int, Json] = defaultdict(dict)
    for name, by_id in details.items():
        for i, place in enumerate(places):
            if place.id in by_id:
                by_place[i][name] = by_id[place.id]
    assumed = assumed_streams(scenario)
    content = {
        "streams": [tr(stream.label) for stream in scenario.streams],
        "assumed": [stream in assumed for stream in scenario.streams],
        "notes": provenance(scenario),
        "credit": scenario.credit,
        "places": columns(places, "id", "name", "kind", "bin_kg")
        | {"lon": [place.lon for place in places], "lat": [place.lat for place in places]},
        "closed_streets": [
            (closure.days, packed(line, "float64")) for closure, line in closed_lines(scenario)
        ],
        "details": list(by_place.items()),
        "day": day,
    }
    base = base_map(scenario)
    names = tuple(tr(label.name) for label in base.labels)
    return Scene(to_json(content).encode(), _base_json(base, names))


@lru_cache(maxsize=2)
def _base_json(base: BaseMap, names: tuple[str, ...]) -> bytes:
    content = {
        "water": runs(base.water, "float64"),
        "streets": [runs(lines, "float64") for lines in base.streets],
        "labels": [(name, at.lon, at.lat) for name, at in zip(names, base.labels, strict=True)],
        "names": [
            (n.name, round(n.lon, 6), round(n.lat, 6), round(n.angle_deg), round(n.length_m))
            for n in base.names
        ],
        "credit": base.credit,
    }
    return to_json(content).encode()
