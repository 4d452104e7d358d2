"""Rough prices of collection, so that a timetable can be chosen without planning its routes."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...day.crew import unbound_start
from ...day.driver import Driver
from ...day.hours import Kept
from ...day.router import Router
from ...day.world import SLACK, World
from ...model.schema import Floats, Ints
from ...model.truck_travel import UNREACHABLE, Profile
from ...text import MINUTES_A_DAY

_PARTS_OF_A_TOUR = (0.25, 0.5, 0.75)  # the rest is kept for calls that come up on the way
_SAMPLED_JOBS = 32
_MOST_SWEPT = 1000


class Tariff(NamedTuple):
    """What a wave costs when one type of truck runs it in `spread_min`."""

    spread_min: float
    per_wave: float
    per_visit: float
    per_kg: float
    per_day: float
    """For each day that has a wave."""


class _Work(NamedTuple):
    km: float
    minutes: float


def tariffs(world: World, router: Router, jobs: Ints, drivers: Sequence[Driver]) -> list[Tariff]:
    """Return a tariff for each type of truck and each of a few lengths of wave."""
    counts = Counter(driver.truck.type.id for driver in drivers)
    one_of_each = {driver.truck.type.id: driver.number for driver in drivers}
    return sorted(
        tariff
        for kind, truck in one_of_each.items()
        for tariff in _of_type(world, router, jobs, truck, counts[kind])
    )


def _of_type(world: World, router: Router, jobs: Ints, truck: int, trucks: int) -> list[Tariff]:
    city, kind = world.city, world.city.trucks[truck].type
    profile = city.profiles.all[city.profiles.index(kind, 0)]
    places = city.stop_places[jobs]
    is_its = city.may_serve[city.access[jobs], truck] & profile.reachable[places]
    if not is_its.any():
        return []
    jobs, places = jobs[is_its], places[is_its]
    week_kg = world.mean.at(world.scenario.waste.start_min + 7 * MINUTES_A_DAY, jobs).sum(axis=0)
    week_kg = week_kg + SLACK * city.job_streams[jobs].any(axis=0)
    shares = week_kg / week_kg.sum()
    load_kg = max(1.0, float((city.capacity_kg[truck, shares > 0] / shares[shares > 0]).min()))
    sweep = _sweep(profile, places, city.flat_km[places])
    haul = _haul(world, router, truck, places, shares * load_kg)
    if haul.minutes >= UNREACHABLE:
        return []
    stay_min = float(city.stay_min[jobs].mean())
    full_kg = np.nan_to_num(world.bins.call_kg[jobs], posinf=0).sum()
    all_min = sweep.minutes + len(jobs) * stay_min + full_kg / load_kg * haul.minutes + SLACK
    shift_min = max((shift.until_min - shift.start_min for shift in kind.shifts), default=np.inf)
    longest_min = min(all_min, kind.longest_tour_min, shift_min)
    per_tour = kind.fixed_cost if kind.fixed_cost_per == "tour" else 0.0
    found = []
    for spread_min in {
        min(max(part * longest_min, all_min / trucks), longest_min) for part in _PARTS_OF_A_TOUR
    }:
        per_min = per_tour / spread_min + kind.cost_per_hour / 60
        per_sweep, per_haul = (
            w.km * city.cost_per_km(kind) + w.minutes * per_min for w in (sweep, haul)
        )
        # Even a thin wave crosses the city, and its last truck and last load are half wasted.
        per_wave = (per_sweep + per_tour + per_haul) / 2
        per_visit = per_sweep / len(jobs) + stay_min * per_min
        needed = all_min / spread_min * min(1.0, week_kg.sum() / 7 / (full_kg + SLACK))
        per_day = (kind.fixed_cost - per_tour) * min(max(needed, 1.0), trucks)
        found.append(Tariff(spread_min, per_wave, per_visit, per_haul / load_kg, per_day))
    return found


def _sweep(profile: Profile, places: Ints, places_km: Floats) -> _Work:
    """Measure a drive past every place, always on to the nearest.

    Of many places it takes a sample, since such a drive grows with the root of their number.
    """
    step = -(-len(places) // _MOST_SWEPT)
    spots = (places_km[:, 0] + 1j * places_km[:, 1])[::step]
    order, visited = [0], np.zeros(len(spots))
    for _ in range(len(spots) - 1):
        visited[order[-1]] = np.inf
        order.append(int((np.abs(spots - spots[order[-1]]) + visited).argmin()))
    way = places[::step][order]
    legs = profile.legs(way[:-1], way[1:])
    return _Work(float(legs.km.sum() * step**0.5), float(legs.minutes.sum() * step**0.5))


def _haul(world: World, router: Router, truck: int, places: Ints, load_kg: Floats) -> _Work:
    """Measure the mean trip from a point to the stations and back."""
    city, trips = world.city, []
    start = unbound_start(city, truck, 0.0)._replace(
        load_kg=load_kg, due_min=np.inf, longest_km=np.inf, leaves_by_min=0.0
    )
    legs = city.profiles.all[start.profile].legs
    for place in places[:: max(1, len(places) // _SAMPLED_JOBS)].tolist():
        trip = router.finished(
            world.demand([]), start._replace(place=place, end=place), [], Kept.NONE
        )
        way = [place, *(city.place_of[station] for station in trip.nodes), place]
        trips.append((legs(way[:-1], way[1:]).km.sum(), trip.finish_min))
    return _Work(*np.mean(trips, axis=0).tolist())
