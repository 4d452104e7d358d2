"""What it takes a truck to serve a bin, roughly: enough to choose visits before routing them."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ..day.city import City
from ..day.world import SLACK
from ..model.schema import Bools, Floats, Ints
from ..model.sites import Station
from ..model.truck_travel import UNREACHABLE, Profile
from ..model.trucks import TruckType
from ..model.weekdays import WEEKDAYS
from ..text import MINUTES_A_DAY

Span = tuple[float, float]

_NEIGHBOURS = (2, 3, 4, 5)
"""Counting a site itself as the first. Not all are served on one day, so not just the nearest."""
_ELASTICITY = 0.15
"""The usual elasticity of the money: 10% more overflow saves about 1.5% of it."""
_USUAL_FILL = 0.8
_DEAREST_OVERFLOW = 1000
"""A kilogram of overflow is never priced above the collection of so many."""


class Handling(NamedTuple):
    """For one truck. The arrays are by the jobs that were asked about."""

    is_able: Bools
    stay_min: Floats
    drive_min: Floats
    """From the stop before."""
    trips_km_cost: Floats
    """Of a visit's own trips to a station, where a truck carries whole containers."""
    haul_min_per_kg: Floats
    """A kilogram's share of the trips to the stations."""
    haul_cost_per_kg: Floats
    loads_per_kg: Floats
    """The share of a truckload that a kilogram is."""
    wage_per_min: float
    cost_per_min_driven: float
    """With the wage."""
    approach_min: float
    """The driving to the first stop and home, which every tour has."""
    trip_min: float
    """Of one trip to the stations and back, on average."""
    fixed_cost: float

    def minutes(self, kg: Floats) -> Floats:
        """Return how long a visit takes that collects `kg`, whose last axis is the job."""
        return self.stay_min + self.drive_min + self.haul_min_per_kg * kg

    def cost(self, kg: Floats) -> Floats:
        """Return what that visit adds to the cost of a truck that is out anyway."""
        stop_cost = self.stay_min * self.wage_per_min + self.drive_min * self.cost_per_min_driven
        return stop_cost + self.trips_km_cost + self.haul_cost_per_kg * kg

    def tour_cost(self, break_min: float) -> float:
        """Return what a tour costs beside its visits. Its last load is half wasted, on average."""
        waited_min = break_min + self.trip_min / 2
        approach_cost = self.approach_min * self.cost_per_min_driven
        return self.fixed_cost + approach_cost + waited_min * self.wage_per_min

    def minutes_for_visits(self, working_min: float) -> float:
        """Return what is left of a tour's working time, and a little even if nothing is."""
        return max(working_min - self.approach_min - self.trip_min / 2, working_min / 10, 1.0)

    def cost_per_kg(self, daily_kg: Floats, full_kg: Floats, working_min: float) -> float:
        """Return what a kilogram costs to collect, from bins that are nearly full.

        The shifts are full too, unless a visit to every bin would not fill one.
        """
        load_kg = _USUAL_FILL * full_kg[self.is_able]
        kg = np.zeros(len(full_kg))
        kg[self.is_able] = load_kg
        all_visits_min = max(float(self.minutes(kg)[self.is_able].sum()), 1.0)
        per_min = self.tour_cost(0.0) / min(self.minutes_for_visits(working_min), all_visits_min)
        visit_costs = (self.cost(kg) + per_min * self.minutes(kg))[self.is_able]
        weights = daily_kg[self.is_able] + 1e-9
        return float(weights @ (visit_costs / load_kg) / weights.sum())


def overflow_prices(cost_per_kg: float, max_overflow: float) -> tuple[float, float]:
    """Return a first guess at the price of overflow that keeps it to a share, and the highest."""
    cost_per_kg = max(cost_per_kg, 1e-9)
    highest = _DEAREST_OVERFLOW * cost_per_kg
    # Below the cost of collecting it, it would be cheapest to leave all the waste lying.
    guess = cost_per_kg * (1 + _ELASTICITY / max(max_overflow, 1e-9))
    return min(guess, highest), highest


def full_kg(daily_kg: Floats, capacity_kg: Floats) -> Floats:
    """Return, by job, what its bins hold together as the first of them fills up."""
    days = (capacity_kg / (daily_kg + 1e-9)).min(axis=1)
    return (daily_kg + 1e-9 * np.isfinite(capacity_kg)).sum(axis=1) * days


def handling_of(city: City, truck: int, profile: Profile, jobs: Ints, daily_kg: Floats) -> Handling:
    """Work out a truck's handling of some jobs, whose waste is by [job, stream]."""
    kind, places = city.trucks[truck].type, city.stop_places[jobs]
    is_able = city.may_serve[city.access[jobs], truck] & profile.reachable[places]
    is_able &= within_range(city, kind, profile, jobs)
    travel = city.scenario.travel
    wage_per_min = kind.cost_per_hour / 60
    cost_per_min_driven = wage_per_min + kind.cost_per_km * travel.speed_kmh / 60

    kg = daily_kg + 1e-9 * city.job_streams[jobs]
    loads_per_kg = kg / kg.sum(axis=1, keepdims=True) / np.maximum(city.capacity_kg[truck], 1.0)
    # Stations come first in the legs, so that roads need no search for each job.
    stations = city.station_places[:, None]
    out_min = profile.legs(places, stations).minutes
    back_min = profile.legs(stations, places).minutes
    unload_min = city.stay_min[city.stations.start :, None]
    accepts = city.accepts[city.stations.start :]
    trips_min = np.where(accepts[:, None], (out_min + back_min + unload_min)[..., None], np.inf)
    nearest = trips_min.argmin(axis=0)  # by [job, stream]
    trip_min = np.minimum(trips_min.min(axis=0), UNREACHABLE)
    is_able &= ((trip_min < UNREACHABLE) | (kg == 0)).all(axis=1)
    driven_min = trip_min - unload_min[nearest, 0]
    trip_cost = driven_min * cost_per_min_driven + unload_min[nearest, 0] * wage_per_min

    # The last trip ends at the truck's own end, and not back among the bins.
    last_station = nearest[np.arange(len(jobs)), kg.argmax(axis=1)]
    start, end = city.trucks[truck].start, city.trucks[truck].end
    approach_min = (
        profile.legs(start, places).minutes
        + profile.legs(city.station_places, end).minutes[last_station]
        - back_min[last_station, np.arange(len(jobs))]
    )
    haul_min_per_kg = (loads_per_kg * trip_min).sum(axis=1)
    loads = loads_per_kg.sum(axis=1)
    handling = Handling(
        is_able=is_able,
        stay_min=city.stay_min[jobs],
        drive_min=_to_neighbours_km(city.flat_km[places]) * travel.detour / travel.speed_kmh * 60,
        trips_km_cost=np.zeros(len(jobs)),
        haul_min_per_kg=np.where(is_able, haul_min_per_kg, 0.0),
        haul_cost_per_kg=np.where(is_able, (loads_per_kg * trip_cost).sum(axis=1), 0.0),
        loads_per_kg=np.where(is_able, loads, 0.0),
        wage_per_min=wage_per_min,
        cost_per_min_driven=cost_per_min_driven,
        approach_min=max(0.0, _mean(approach_min[is_able])),
        trip_min=_mean((haul_min_per_kg / loads)[is_able]),
        fixed_cost=kind.fixed_cost,
    )
    if kind.most_containers is None:
        return handling
    # It carries whole containers, so its trips go by the visits and not by the weight.
    trips = np.minimum(city.containers[jobs] / kind.most_containers, 1.0)
    trips_min = np.where(is_able, trips * haul_min_per_kg / loads, 0.0)
    trips_cost = trips * handling.haul_cost_per_kg / loads
    nothing = np.zeros(len(jobs))
    return handling._replace(
        trips_km_cost=trips_cost - trips_min * wage_per_min,
        stay_min=handling.stay_min + trips_min,
        haul_min_per_kg=nothing,
        haul_cost_per_kg=nothing,
        loads_per_kg=nothing,
    )


def within_range(city: City, kind: TruckType, profile: Profile, jobs: Ints) -> Bools:
    """Tell for each job whether some truck of a type may have the range for a trip to it alone."""
    if kind.longest_km is None:
        return np.ones(len(jobs), dtype=bool)
    places, stations = city.stop_places[jobs], city.station_places[:, None]
    accepts = city.accepts[city.stations.start :]
    to_station_km = profile.legs(places, stations).km
    least_km = np.full(len(jobs), np.inf)
    for start, end in {(t.start, t.end) for t in city.trucks if t.type.id == kind.id}:
        home_km = to_station_km + profile.legs(stations, end).km
        by_stream_km = np.where(accepts[:, None], home_km[..., None], np.inf).min(axis=0)
        longest_home_km = by_stream_km.max(axis=1, where=city.job_streams[jobs], initial=0.0)
        least_km = np.minimum(least_km, profile.legs(start, places).km + longest_home_km)
    return least_km <= kind.longest_km + SLACK


def open_minutes(city: City, jobs: Ints, weekday: int, shift: Span) -> Floats:
    """Return, by job, how much of a shift is left once the stations' hours are allowed for.

    It is 0 where the shift misses a job's access window, or every station for one of its streams.
    The shift's times are after the midnight that begins `weekday`, which is 0 for Monday.
    """
    start_min, end_min = shift
    until_min = np.array([_last_unload_min(s, weekday, shift) for s in city.scenario.stations])
    accepts = city.accepts[city.stations.start :]
    by_stream_min = np.where(accepts, until_min[:, None], start_min).max(axis=0)
    minutes = np.where(city.job_streams[jobs], by_stream_min, end_min).min(axis=1) - start_min
    for i, job in enumerate(jobs.tolist()):
        point = city.jobs[job].point
        if point < len(city.points) and (window := city.points[point].window_min):
            usable = start_min, start_min + minutes[i]
            if not any(_overlap(on_day(window, day), usable) for day in (-1, 0, 1)):
                minutes[i] = 0.0
    return minutes


def _last_unload_min(station: Station, weekday: int, shift: Span) -> float:
    """Return when a truck on a shift has to be done unloading, or its start if it never can."""
    until_min = shift[0]
    for day in (-1, 0, 1):
        hours = on_day(station.window_min or (0, MINUTES_A_DAY), day)
        if WEEKDAYS[(weekday + day) % 7] in (station.days or WEEKDAYS) and _overlap(hours, shift):
            until_min = min(hours[1] + station.unload_min, shift[1])
    return until_min


def on_day(hours: Span, day: int) -> Span:
    """Return daily hours on a day, counted from 0. They may run past midnight."""
    opens_min, closes_min = hours
    if closes_min < opens_min:
        closes_min += MINUTES_A_DAY
    return opens_min + day * MINUTES_A_DAY, closes_min + day * MINUTES_A_DAY


def _overlap(one: Span, other: Span) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def _to_neighbours_km(positions_km: Floats) -> Floats:
    ranks = [rank for rank in _NEIGHBOURS if rank <= len(positions_km)] or [1]
    distances_km, _ = KDTree(positions_km).query(positions_km, ranks)
    return distances_km.mean(axis=1)


def _mean(values: Floats) -> float:
    return float(values.mean()) if len(values) else 0.0
