"""The phone page as a crew's link opens it, made from the plans that were issued."""

import math
from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta
from functools import lru_cache
from html import escape
from itertools import count
from zoneinfo import ZoneInfo

import numpy as np

from ..core.log.dates import date_name
from ..core.log.records import Place, Truck, point_place, site_place
from ..core.model.actions import AddPickup
from ..core.model.geo import LonLat
from ..core.model.scenario import Scenario
from ..core.model.schema import Floats
from ..core.text import tr
from ..dispatch.clock import DayClock, local_time
from ..dispatch.entries import Intervention
from ..dispatch.live.links import FleetTruck, fleet_of
from ..dispatch.live.shift import LiveShift, ShiftStop
from ..importing.tables.table import listing
from ..maps.page.columns import Json
from ..maps.travel import travel_for
from .crew import ListedStop, Wording, drive
from .phone import city_data, document, ground_data, route_data, stop_data
from .stops import StopKind, TourStop

_MOST_DRIVES_HELD = 20_000
_MOST_GROUNDS_HELD = 32
_GROUND_STEP_DEG = 0.01
"""The map's edges are rounded to this, so that most changes of a route need no new streets."""


class LinkedPages:
    """The server's `Pages`. One thread at a time may ask it for routes."""

    def __init__(self, scenario: Scenario, zone: ZoneInfo) -> None:
        self.scenario = scenario
        self._zone = zone
        self._city: _City | None = None

    def route(self, shift: LiveShift, interventions: Sequence[Intervention]) -> Mapping[str, Json]:
        scenario = self.scenario
        link = shift.link
        if self._city is None or self._city.scenario is not scenario:
            self._city = _City(scenario)
        start = local_time(link.at, self._zone)
        end = local_time(link.end, self._zone)
        clock = DayClock(self._zone, start.date())
        calls = dict(self._city.calls(shift, clock, interventions))

        truck = self._city.fleet.get(link.truck)
        title = " · ".join(filter(None, [truck.name if truck else link.truck, tr(scenario.name)]))
        day = tr("{day} {year}", day=date_name(start.date()), year=start.year)
        hours = f"{start:%H:%M} – {end:%H:%M}"
        when = tr("{day}, {time}", day=day, time=hours) if truck and truck.type.shifts else day
        stem = f"{start:%Y-%m-%d_%H%M}_{link.truck}"
        route = route_data(link.truck, title, when, stem, _lost_stops(shift, calls))
        route |= self._city.data
        route["key"] = f"{link.at} {link.truck} {scenario.depots[0].position}"
        route["utc_offset_s"] = (start.utcoffset() or timedelta()).total_seconds()
        route["stops"] = [self._stop(key, shift.stops[key], call) for key, call in calls.items()]
        return {"route": route, "ground": self._city.ground(list(calls.values()))}

    def marks(self, shift: LiveShift) -> Json:
        return {
            key: {
                "status": "emptied" if visit.is_done else "blocked",
                "at": visit.at,
                "fills": {m.stream: round(100 * m.fill) for m in visit.marks if m.fill is not None},
                "reason": visit.marks[0].reason,
                "is_final": not visit.is_by(shift.link.truck),
            }
            for key, visit in shift.visits.items()
        }

    def page(self, news: str) -> str:
        hint = tr("To mark stops and see the map, open this link in a browser, such as Chrome.")
        return document("Wastehawk", f'<p id="plain">{escape(hint)}</p>', news, is_linked=True)

    def ended_page(self) -> str:
        words = tr("This link does not work any more. Ask the office for a new one.")
        return (
            '<!doctype html>\n<meta charset="utf-8">\n<title>Wastehawk</title>\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f'<p style="margin: 24px; font: 20px system-ui, sans-serif">{escape(words)}</p>\n'
        )

    def _stop(self, key: str, stop: ShiftStop, call: ListedStop) -> Json:
        data = stop_data(self.scenario, key, call, is_real=True)
        if call.stop.kind == "collect":
            labels = {stream.id: tr(stream.label) for stream in self.scenario.streams}
            data["streams"] = [(stream, labels.get(stream, stream)) for stream in stop.streams]
        return data | {"after": stop.after}


class _City:
    """What is worked out once for a scenario."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.fleet = fleet_of(scenario)
        self.data = city_data(scenario)
        self._wording = Wording(scenario)
        self._stations = {site.id: site_place(site, "station") for site in scenario.stations}
        self._depots = {site.id: site_place(site, "depot") for site in scenario.depots}
        self._drive = lru_cache(_MOST_DRIVES_HELD)(self._find_drive)
        self._ground = lru_cache(_MOST_GROUNDS_HELD)(self._find_ground)

    def calls(
        self, shift: LiveShift, clock: DayClock, interventions: Sequence[Intervention]
    ) -> Iterator[tuple[str, ListedStop]]:
        """Yield, with its key, each stop whose place is known."""
        member = self.fleet.get(shift.link.truck) or FleetTruck(self.scenario.trucks[0], 1)
        truck = Truck(shift.link.truck, member.number, member.type, (), 0, 0)
        day = (clock.day - self.scenario.start_date).days if self.scenario.start_date else 0
        ends = self._ends(member)
        pickups = _pickups(self.scenario, interventions)
        numbers = count(1)
        here = ends.get("start")
        for key, stop in shift.stops.items():
            if stop.kind == "visit":
                place = self._place(stop.place) or pickups.get(stop.place)
            else:
                place = here if stop.kind == "break" else ends.get(stop.kind)
            if place is None:
                continue
            kind = _kind_of(stop, place)
            expected = dict(stop.kg)
            told = TourStop(
                truck=truck,
                tour=1,
                kind=kind,
                number=next(numbers) if kind == "collect" else None,
                place=place,
                start_min=clock.minute(stop.at),
                end_min=clock.minute(stop.until or stop.at),
                kg=tuple(expected.get(s.id, 0) for s in self.scenario.streams) if stop.kg else None,
                km=0,
            )
            origin = place if here is None or kind == "start" else here
            way, line = self._drive(member.type.id, day, origin.position, place.position)
            yield key, ListedStop(told, *self._wording.words(told), way, line)
            here = place

    def ground(self, calls: list[ListedStop]) -> Json:
        home = np.array([self.scenario.depots[0].position])
        driven = np.concatenate([call.line for call in calls] or [home])
        low = tuple(math.floor(each / _GROUND_STEP_DEG) for each in driven.min(axis=0))
        high = tuple(math.ceil(each / _GROUND_STEP_DEG) for each in driven.max(axis=0))
        return self._ground(low, high)

    def _find_ground(self, low: tuple[int, ...], high: tuple[int, ...]) -> Json:
        return ground_data(self.scenario, np.array([low, high]) * _GROUND_STEP_DEG)

    def _place(self, place: str) -> Place | None:
        point = self._wording.points.get(place)
        return point_place(self.scenario, point) if point else self._stations.get(place)

    def _ends(self, truck: FleetTruck) -> dict[str, Place]:
        """Return where a truck starts and ends. Those that a simulation makes up are left out."""
        kind = truck.type
        if kind.depot or kind.kind == "own":
            depot = self._depots[kind.depot or self.scenario.depots[0].id]
            return {"start": depot, "end": depot}
        if truck.number > len(kind.ends):
            return {}
        ends = kind.ends[truck.number - 1]
        return {
            "start": Place("", "", "truck_end", *ends.start),
            "end": Place("", "", "truck_end", *ends.end),
        }

    def _find_drive(
        self, kind_id: str, day: int, origin: LonLat, destination: LonLat
    ) -> tuple[list[str], Floats]:
        if origin == destination:
            return [], np.array([destination])
        kind = next(kind for kind in self.scenario.trucks if kind.id == kind_id)
        return drive(travel_for(self.scenario, kind, day), [(origin, destination)])


def _kind_of(stop: ShiftStop, place: Place) -> StopKind:
    if stop.kind != "visit":
        return stop.kind
    return "unload" if place.kind == "station" else "collect"


def _pickups(scenario: Scenario, interventions: Sequence[Intervention]) -> dict[str, Place]:
    pickups = [action for action in scenario.actions if isinstance(action, AddPickup)]
    for each in interventions:
        if each.action.get("kind") == "pickup":
            pickups.append(AddPickup(**{**each.action, "at_min": 0}))
    return {p.id: Place(p.id, p.name or p.id, "pickup", p.lon, p.lat) for p in pickups}


def _lost_stops(shift: LiveShift, calls: Mapping[str, ListedStop]) -> list[str]:
    """Name the stops that were planned from a scenario with other sites."""
    lost = [stop.place for key, stop in shift.stops.items() if stop.place and key not in calls]
    if not lost:
        return []
    return [tr("These stops cannot be shown: {names}. Ask the office.", names=listing(lost))]
