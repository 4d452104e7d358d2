"""A scenario or a log as a plain `folium.Map`, for an analyst to add to."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import folium
import numpy as np

from ..core.errors import InputError
from ..core.log.excerpt import Excerpt
from ..core.model.generate import all_points
from ..core.model.geo import LonLat
from ..core.model.rounds import Round, Schedule
from ..core.model.scenario import Scenario
from ..core.model.sites import Site
from ..core.text import clock, tr
from ..maps.page.rounds import cycle_day_name
from ..maps.palette import LIGHT
from ..maps.travel import travel_for
from .credit import data_credit
from .frames import GEOMETRY
from .log_frames import routes_frame, stops_frame

# Folium passes text through Jinja and a JavaScript template, and Leaflet then reads it as HTML.
_MEANINGFUL = re.compile(r"[&<>{}`$\\]")
_SITE_PX = 3
_STOP_PX = 4
_DEPOT_PX = 8

Labelled = tuple[Any, str]
"""A position or a line, and its tooltip."""


def scenario_map(scenario: Scenario, tiles: Any) -> folium.Map:
    """Draw the sites, and a layer for each round. A round's line leaves out its unloads."""
    drawn = _base(scenario, tiles)
    schedule = scenario.schedule or Schedule()
    points = {point.id: point for point in all_points(scenario)}
    travel = travel_for(scenario)
    names = _apart(_round_name(schedule, round_) for round_ in schedule.rounds)
    for number, (round_, name) in enumerate(zip(schedule.rounds, names, strict=True)):
        sites = [points[call.point] for call in round_.calls if call.point in points]
        legs = [travel.path(site.position, then.position) for site, then in pairwise(sites)]
        lines = [(np.concatenate(legs).tolist(), name)] if legs else []
        stops = [(site.position, f"{name} · {i} · {site.label}") for i, site in enumerate(sites, 1)]
        _layer(name, LIGHT.truck(number), lines, stops).add_to(drawn)
    return _finished(drawn, scenario, has_layers=bool(schedule.rounds))


def log_map(excerpt: Excerpt, tiles: Any) -> folium.Map:
    """Draw the sites, and a layer for each truck that goes out."""
    log = excerpt.log
    drawn = _base(log.scenario, tiles)
    parts = excerpt.by_truck()
    names = _apart(log.trucks[truck].name for truck in parts)
    for (truck, part), name in zip(parts.items(), names, strict=True):
        lines = [
            (tour[GEOMETRY], f"{name} · {tour['start']}–{tour['end']} · {tour['km']:,.1f} km")
            for tour in routes_frame(part).rows
        ]
        stops = [
            (stop[GEOMETRY], f"{name} · {stop['start']} · {stop['name']}")
            for stop in stops_frame(part, with_addresses=False).rows
            if stop["task"] == "collect"
        ]
        _layer(name, LIGHT.truck(log.turns[truck]), lines, stops).add_to(drawn)
    return _finished(drawn, log.scenario, has_layers=bool(parts))


def _base(scenario: Scenario, tiles: Any) -> folium.Map:
    try:
        drawn = folium.Map(tiles=tiles, control_scale=True, prefer_canvas=True)
    except ValueError:
        raise InputError(
            f"tiles: folium knows none called {tiles!r:.100}. Give a name such as OpenStreetMap, "
            "a folium.TileLayer, or None."
        ) from None
    points = all_points(scenario)
    sites: list[Site] = [*points, *scenario.depots, *scenario.stations]
    corners = np.array([(site.lat, site.lon) for site in sites])
    drawn.fit_bounds([corners.min(axis=0).tolist(), corners.max(axis=0).tolist()])
    _add_dots(drawn, [(point.position, point.label) for point in points], LIGHT.muted, _SITE_PX)
    return drawn


def _finished(drawn: folium.Map, scenario: Scenario, *, has_layers: bool) -> folium.Map:
    """Add what lies on top: the depots, the stations and the list of layers."""
    for sites, colour in ((scenario.stations, LIGHT.calling), (scenario.depots, LIGHT.ink)):
        _add_dots(drawn, [(site.position, tr(site.label)) for site in sites], colour, _DEPOT_PX)
    if credit := data_credit(scenario):
        folium.FeatureGroup(control=False, attribution=_inert(credit)).add_to(drawn)
    if has_layers:
        folium.LayerControl().add_to(drawn)
    return drawn


def _layer(
    name: str, colour: str, lines: Sequence[Labelled], stops: Sequence[Labelled]
) -> folium.FeatureGroup:
    layer = folium.FeatureGroup(name=_inert(name))
    for line, label in lines:
        locations = [(lat, lon) for lon, lat in line]
        folium.PolyLine(locations, tooltip=_inert(label), color=colour, weight=3).add_to(layer)
    _add_dots(layer, stops, colour, _STOP_PX)
    return layer


def _add_dots(parent: Any, dots: Sequence[tuple[LonLat, str]], colour: str, radius_px: int) -> None:
    """Add them as one GeoJSON layer, which is much smaller than a marker for each."""
    if not dots:
        return
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": list(position)},
            "properties": {"label": _inert(label)},
        }
        for position, label in dots
    ]
    folium.GeoJson(
        {"type": "FeatureCollection", "features": features},
        marker=folium.CircleMarker(
            radius=radius_px, color=colour, weight=1, fill=True, fill_opacity=0.9
        ),
        tooltip=folium.GeoJsonTooltip(["label"], labels=False),
        control=False,
    ).add_to(parent)


def _round_name(schedule: Schedule, round_: Round) -> str:
    return f"{round_.name} · {cycle_day_name(schedule, round_.day)} {clock(round_.start_min)}"


def _apart(names: Iterable[str]) -> list[str]:
    """Number the names that repeat, since Leaflet lists only one layer of a name."""
    seen: Counter[str] = Counter()
    numbered = []
    for name in names:
        seen[name] += 1
        numbered.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return numbered


def _inert(text: str) -> str:
    return _MEANINGFUL.sub(lambda found: f"&#{ord(found[0])};", text)
