"""How long stops really take, measured from the crews' marks.

A crew marks a stop when it has finished there. So the time from one of its marks to the next is a
drive and a stop, and the scenario says how long the drive takes.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..core.day.city import City
from ..core.model.scenario import Scenario
from ..core.model.schema import Floats
from .clock import A_DAY_S, local_time
from .entries import Instant, Mark, Weighing
from .journal import Journal

MEASURED_DAYS = 28
FEWEST_STOPS = 20
FEWEST_UNLOADS = 5
_LEAST_DIFFERENCE = 0.1
"""Of the assumed time, for a measured one to be worth offering."""
_QUICKEST_S = 15
"""Marks that follow one another sooner were entered together, after the fact."""
_LONGEST_S = 90 * 60
_FENCE = 3
"""A stop that is so many times the spread longer than most holds a break, or an unmarked unload."""
_LEAST_MARGIN_MIN = 3.0


@dataclass(frozen=True)
class StopTime:
    """The mean time of a stop at the sites, lifts included, or of an unload at one `station`."""

    station: str | None
    assumed_min: float
    measured_min: float
    count: int


class _Call(NamedTuple):
    """A truck's stop at a place, from its marks and weighings there."""

    place: int
    at: Instant
    """When the last of them was made."""
    streams: frozenset[str | None]
    """Those that it emptied. None stands for all that it was to."""


def measured_stop_times(city: City, journal: Journal, until: Instant) -> list[StopTime]:
    """Return the times that the last four weeks' marks show, where they are not those assumed."""
    stays: dict[str | None, list[tuple[float, float]]] = defaultdict(list)
    for truck, calls in _calls(city, journal, until).items():
        pairs = list(_timed_pairs(calls))
        drives_min = _drives_min(city, truck, pairs, journal)
        for (before, call), drive_min in zip(pairs, drives_min, strict=True):
            if (assumed_min := _assumed_min(city, truck, call)) is not None:
                place = city.places[call.place]
                stay_min = (call.at - before.at) / 60 - drive_min
                stays[place.id if place.kind == "station" else None].append((assumed_min, stay_min))
    order = [None, *(station.id for station in city.scenario.stations)]
    unload_min = min(station.unload_min for station in city.scenario.stations)
    offers = (_offer(each, np.array(stays[each]), unload_min) for each in order if stays[each])
    return [offer for offer in offers if offer]


def with_measured(scenario: Scenario, times: Sequence[StopTime]) -> Scenario:
    """Return a scenario whose stops take as long as was measured. A site's own time is kept."""
    measured = {time.station: time for time in times}
    changes: dict[str, object] = {}
    if (sites := measured.get(None)) and sites.assumed_min:
        factor = sites.measured_min / sites.assumed_min
        changes["service_min"] = round(scenario.service_min * factor, 2)
        changes["lift_min"] = round(scenario.lift_min * factor, 2)
    elif sites:
        changes["service_min"] = sites.measured_min
    paths = {*changes, *(f"stations.{station}.unload_min" for station in measured)}
    stations = [
        each.replace(unload_min=measured[each.id].measured_min) if each.id in measured else each
        for each in scenario.stations
    ]
    origins = {path: origin for path, origin in scenario.origins.items() if path not in paths}
    return scenario.replace(**changes, stations=stations, origins=origins)


def _calls(city: City, journal: Journal, until: Instant) -> dict[int, list[_Call]]:
    """Return each truck's stops in order. A blocked one has no streams."""
    trucks = {truck.id: number for number, truck in enumerate(city.trucks)}
    calls: dict[int, list[_Call]] = defaultdict(list)
    since = until - MEASURED_DAYS * A_DAY_S
    for entry in journal.entries(Mark, Weighing, since=since, until=until):
        is_mark = isinstance(entry, Mark)
        place = city.index.get(entry.place if is_mark else entry.point)
        if place is None or entry.truck not in trucks:
            continue
        streams = frozenset([] if is_mark and entry.status == "blocked" else [entry.stream])
        own = calls[trucks[entry.truck]]
        if own and own[-1].place == place and entry.at - own[-1].at <= _LONGEST_S:
            streams |= own.pop().streams
        own.append(_Call(place, entry.at, streams))
    return calls


def _timed_pairs(calls: list[_Call]) -> Iterator[tuple[_Call, _Call]]:
    """Yield each stop with the one before, if both were marked when they were made."""
    is_apart = [after.at - call.at >= _QUICKEST_S for call, after in pairwise(calls)]
    is_prompt = [a and b for a, b in pairwise([True, *is_apart, True])]
    for i, (before, call) in enumerate(pairwise(calls)):
        if is_prompt[i] and is_prompt[i + 1] and call.streams and call.at - before.at <= _LONGEST_S:
            yield before, call


def _drives_min(
    city: City, truck: int, pairs: list[tuple[_Call, _Call]], journal: Journal
) -> list[float]:
    """Return how long the scenario has each drive take, at the speed of its hour."""
    if not pairs:
        return []
    scenario = city.scenario
    profile = city.profiles.all[city.profiles.index(city.trucks[truck].type, 0)]
    origins, destinations = np.array([(before.place, call.place) for before, call in pairs]).T
    _, usual_min = profile.legs(origins, destinations)
    drives_min = []
    for (before, _), minutes in zip(pairs, usual_min.tolist(), strict=True):
        left = local_time(before.at, journal.zone)
        day = (left.date() - scenario.start_date).days if scenario.start_date else left.weekday()
        clock_min = left.hour * 60 + left.minute
        factors = [factor for from_min, factor in scenario.speeds_on(day) if from_min <= clock_min]
        drives_min.append(minutes / (factors[-1] if factors else 1))
    return drives_min


def _assumed_min(city: City, truck: int, call: _Call) -> float | None:
    """Return how long the scenario has a stop take, unless the site has a time of its own."""
    if call.place in city.station_places:
        return float(city.stay_min[city.place_of.index(call.place, len(city.jobs))])
    if call.place >= len(city.points) or city.points[call.place].service_min is not None:
        return None
    streams = city.scenario.streams
    jobs = [
        job
        for job in city.jobs_at[call.place]
        if city.may_serve[city.access[job], truck]
        and call.streams & {None, *(streams[stream].id for stream in city.jobs[job].streams)}
    ]
    return float(city.stay_min[jobs].sum()) if jobs else None


def _offer(station: str | None, stays: Floats, unload_min: float) -> StopTime | None:
    """Take the mean of rows of (assumed, measured), if there are enough and it differs."""
    excess_min = stays[:, 1] - stays[:, 0]
    low, high = np.quantile(excess_min, (0.25, 0.75))
    margin_min = _FENCE * (high - low)
    if station is None:  # however much the stops vary, an unload must not pass for one of them
        margin_min = min(margin_min, unload_min / 2)
    margin_min = max(margin_min, _LEAST_MARGIN_MIN)
    usual = stays[(excess_min >= low - margin_min) & (excess_min <= high + margin_min)]
    assumed_min, measured_min = usual.mean(axis=0).tolist()
    is_enough = len(usual) >= (FEWEST_UNLOADS if station else FEWEST_STOPS)
    differs = abs(measured_min - assumed_min) > _LEAST_DIFFERENCE * assumed_min
    if not (is_enough and differs and measured_min >= _QUICKEST_S / 60):
        return None
    return StopTime(station, round(assumed_min, 2), round(measured_min, 2), len(usual))
