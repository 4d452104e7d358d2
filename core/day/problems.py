"""A moment of the day as a routing `Problem`, such as could be saved to a file.

Studies compare the algorithms on such a problem, and `city_instance.py` starts from one. Its ids
are the numbers of the city's places and trucks.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from ..model.problem import Break, Overtime, Place, Problem, Request, Station, Stream, Vehicle
from ..model.scenario import Scenario
from ..model.schema import Floats
from ..text import MINUTES_A_DAY
from .city import City
from .crew import Start
from .world import Demand, World

_DAYS_OF_SPEEDS = 8
"""The present day, and a week after it."""


def make_problem(
    world: World, demand: Demand, starts: Mapping[int, Start], jobs: Sequence[int]
) -> Problem:
    """Return the problem of serving `jobs` with the trucks of `starts`, whose keys become ids."""
    city, scenario = world.city, world.scenario
    kg = loads_that_fit(city, demand, jobs, [start.truck for start in starts.values()])
    ends = (place for start in starts.values() for place in (start.place, start.end))
    places = sorted({*(city.place_of[stop] for stop in (*jobs, *city.stations)), *ends})
    first_profile, *other_profiles = (profile.among(places) for profile in city.profiles.all)
    return Problem.model_validate(
        {
            "streams": [
                Stream(id=s.id, cost_per_kg=s.cost_per_kg, wait_cost_per_min=s.wait_cost_per_min)
                for s in scenario.streams
            ],
            "places": [Place(id=str(place)) for place in places],
            "travel": dict(first_profile)
            | {"speed_factors": speed_factors(scenario, world.now_min)},
            "profiles": {str(i): matrices for i, matrices in enumerate(other_profiles, 1)},
            "stations": [_station(world, node) for node in city.stations],
            "vehicles": [_vehicle(city, *pair) for pair in starts.items()],
            "requests": [_request(world, demand, *pair) for pair in zip(jobs, kg, strict=True)],
        }
    )


def speed_factors(scenario: Scenario, from_min: float) -> list[tuple[float, float]]:
    """Return when the speed changes and its new factor, from the midnight before `from_min` on."""
    if not scenario.traffic:
        return []
    today = int(from_min // MINUTES_A_DAY)
    changes, present_factor = [], 1.0
    for day in range(today, today + _DAYS_OF_SPEEDS):
        factors = {0.0: 1.0} | dict(scenario.speeds_on(day))  # a day begins at the listed speed
        for clock_min, factor in factors.items():
            if factor != present_factor:
                changes.append((day * MINUTES_A_DAY + clock_min, factor))
                present_factor = factor
    return changes


def loads_that_fit(
    city: City, demand: Demand, jobs: Sequence[int], trucks: Sequence[int]
) -> Floats:
    """Return each job's load, cut down to what the most suitable of `trucks` could take of it."""
    rows = np.array(jobs, dtype=np.int64)
    kg = demand.kg[rows]
    fitted, most_kg = kg.copy(), np.full(len(rows), -1.0)
    truck_of_type = {city.trucks[truck].type.id: truck for truck in trucks}
    for truck in truck_of_type.values():
        taken_kg = np.minimum(kg, city.capacity_kg[truck])
        takes_more = city.may_serve[city.access[rows], truck] & (taken_kg.sum(axis=1) > most_kg)
        fitted[takes_more] = taken_kg[takes_more]
        most_kg[takes_more] = taken_kg[takes_more].sum(axis=1)
    return fitted


def _by_stream(city: City, amounts: Floats) -> dict[str, float]:
    pairs = zip(city.scenario.streams, amounts.tolist(), strict=True)
    return {stream.id: amount for stream, amount in pairs if amount > 0}


def _station(world: World, node: int) -> Station:
    station, now = world.scenario.stations[node - len(world.city.jobs)], world.now_min
    hours = world.hours.of_station(node, now, now + MINUTES_A_DAY)
    return Station(
        place=str(world.city.place_of[node]),
        accepts=station.accepts,
        unload_min=station.unload_min,
        fee_per_kg=station.fee_per_kg,
        windows_min=tuple(
            (max(0.0, opens), closes) for opens, closes in hours if closes < math.inf
        ),
    )


def _vehicle(city: City, number: int, start: Start) -> Vehicle:
    kind, overtime = city.trucks[start.truck].type, None
    if kind.overtime:
        after_min = min(start.overtime_after_min, kind.overtime.after_min)
        overtime = Overtime(after_min=after_min, extra_per_min=kind.overtime.extra_per_hour / 60)
    return Vehicle(
        id=str(number),
        start=str(start.place),
        end=str(start.end),
        capacity_kg=_by_stream(city, city.capacity_kg[start.truck]),
        load_kg=_by_stream(city, start.load_kg),
        fixed_cost=start.fixed_cost,
        cost_per_km=kind.cost_per_km,
        cost_per_min=kind.cost_per_hour / 60,
        overtime=overtime,
        ready_min=start.ready_min,
        due_min=max(start.due_min, start.ready_min),
        leaves_by_min=_limit_or_none(start.leaves_by_min),
        longest_min=_limit_or_none(start.longest_min),
        longest_km=_limit_or_none(start.longest_km),
        breaks=tuple(
            Break(window_min=(opens, closes), duration_min=minutes)
            for opens, closes, minutes in start.breaks
        ),
        skills=kind.skills,
        profile=str(start.profile) if start.profile else None,
    )


def _limit_or_none(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _request(world: World, demand: Demand, number: int, kg: Floats) -> Request:
    job, window = world.city.jobs[number], None
    if world.hours.has_window[number]:
        opens, closes = world.hours.of_jobs(np.array([number]), world.now_min)
        window = max(0.0, opens[0]), max(0.0, closes[0])
    return Request(
        place=str(job.point),
        id=None if number == job.point else f"{job.point}/{number}",
        kg=_by_stream(world.city, kg),
        since_min=demand.since_min[number],
        service_min=world.city.stay_min[number],
        window_min=window,
        wait_cost_per_min=demand.wait_cost_per_min[number],
        skills=job.skills,
    )
