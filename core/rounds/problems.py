"""Some crews' days and some jobs as a routing problem. Ids are the numbers of stops and crews."""

from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ..model.plan import Plan, Route
from ..model.problem import Break, Overtime, Place, Problem, Request, Station, Stream, Vehicle
from ..model.weekdays import WEEKDAYS
from ..text import MINUTES_A_DAY
from .filling import truckload_variation
from .work import Days, Drive, Work

RESERVE = 0.05
"""The part of a shift that a plan leaves free, for the extra unload of a heavy day."""
_LOAD_DEVIATIONS = 1.5
"""A plan leaves so much room in a truckload, or every heavy day would add a trip to the tip."""
_DISTANCE_WEIGHT = 2.0
"""A planned detour is always driven, but the unload that it saves is often made anyway."""


class Hours(Enum):
    PLANNED = auto()
    """The shifts less their reserve, and every window, with a margin on the loads and
    a liking for compact rounds."""
    WHOLE = auto()
    ANY = auto()
    """Neither the end of a shift nor a window holds."""


class Choice(NamedTuple):
    """One way to serve a job."""

    days: Days
    kg: Sequence[float]
    """Of each visit."""
    charge: float = 0.0


def make_problem(
    work: Work,
    duties: Sequence[tuple[int, int]],
    choices: Mapping[int, Sequence[Choice]],
    hours: Hours = Hours.PLANNED,
) -> Problem:
    """Return the problem of serving each job in one of its ways, with some (crew, day) pairs."""
    city, crews = work.city, [work.crews[crew] for crew, _ in duties]
    ends = [place for crew in crews for place in (crew.truck.start, crew.truck.end)]
    stops = [*choices, *city.stations]
    places = list(dict.fromkeys([*(city.place_of[stop] for stop in stops), *ends]))
    layers = {
        i: city.profiles.all[i].among(places) for i in dict.fromkeys(map(work.profile, crews))
    }
    first = work.profile(crews[0])
    days = sorted({day + later for _, day in duties for later in (-1, 0, 1)})
    room_kg = city.capacity_kg[[crew.number for crew in crews]].max(axis=0)
    return Problem(
        streams=tuple(
            Stream(id=s.id, cost_per_kg=0, wait_cost_per_min=0) for s in work.scenario.streams
        ),
        places=tuple(Place(id=f"@{place}") for place in places),
        travel=layers.pop(first),
        profiles={str(profile): travel for profile, travel in layers.items()},
        days=days[-1],
        stations=tuple(_stations(work, days, hours)),
        vehicles=tuple(_vehicle(work, *duty, first, hours) for duty in duties),
        requests=tuple(_request(work, *pair, room_kg, days, hours) for pair in choices.items()),
    )


def fixed(work: Work, job: int, days: Days, cycle_days: int, day: int) -> list[Choice]:
    """Return the one choice of a job's visit on a day, where it has others on its other `days`."""
    kg = work.loads_kg(job, days, cycle_days).sum(axis=1)[days.index(day)]
    return [Choice((day,), [float(kg)])]


def drives_of(plan: Plan) -> list[Drive]:
    return [
        Drive(int(route.vehicle.partition("/")[0]), route.day, jobs)
        for route in plan.routes
        if (jobs := tuple(int(stop) for stop in route.stops if stop.isdecimal()))
    ]


def plan_of(drives: Iterable[Drive]) -> Plan:
    routes = (
        Route(vehicle=f"{c}/{day}", day=day, stops=(*map(str, jobs),)) for c, day, jobs in drives
    )
    return Plan(routes=tuple(routes))


def _daily(window: tuple[float, float], days: Iterable[int]) -> tuple[tuple[float, float], ...]:
    opens, closes = window[0], window[1] + MINUTES_A_DAY * (window[1] < window[0])
    midnights = (day * MINUTES_A_DAY for day in days)
    return tuple((max(0, at + opens), at + closes) for at in midnights if at + closes >= 0)


def _stations(work: Work, days: list[int], hours: Hours) -> Iterable[Station]:
    for stop, station in zip(work.city.stations, work.scenario.stations, strict=True):
        windows: tuple[tuple[float, float], ...] = ()
        if hours is not Hours.ANY and (station.window_min or station.days):
            # The week after keeps the list from being empty, which would mean always open.
            open_days = [
                d
                for d in range(days[0], days[-1] + 7)
                if WEEKDAYS[d % 7] in (station.days or WEEKDAYS)
            ]
            windows = _daily(station.window_min or (0, MINUTES_A_DAY), open_days)
        yield Station(
            place=f"@{work.city.place_of[stop]}",
            accepts=station.accepts,
            unload_min=station.unload_min,
            fee_per_kg=station.fee_per_kg,
            windows_min=windows,
        )


def _vehicle(work: Work, number: int, day: int, first_profile: int, hours: Hours) -> Vehicle:
    crew, midnight = work.crews[number], day * MINUTES_A_DAY
    kind, shift, profile = crew.truck.type, crew.shifts[day % 7], work.profile(crew)
    reserve_min = RESERVE * crew.working_min(day % 7) * (hours is Hours.PLANNED)
    is_bound = hours is not Hours.ANY and kind.longest_tour_min < shift.until_min - shift.start_min
    per_km = kind.cost_per_km + kind.cost_per_hour / work.scenario.travel.speed_kmh
    overtime = kind.overtime and Overtime(
        after_min=kind.overtime.after_min, extra_per_min=kind.overtime.extra_per_hour / 60
    )
    return Vehicle(
        id=f"{number}/{day}",
        start=f"@{crew.truck.start}",
        end=f"@{crew.truck.end}",
        capacity_kg=kind.capacity_kg,
        fixed_cost=kind.fixed_cost,
        cost_per_km=kind.cost_per_km + (_DISTANCE_WEIGHT - 1) * per_km * (hours is Hours.PLANNED),
        cost_per_min=kind.cost_per_hour / 60,
        overtime=overtime,
        ready_min=midnight + shift.start_min,
        due_min=1e9 if hours is Hours.ANY else midnight + shift.until_min - reserve_min,
        longest_min=kind.longest_tour_min - reserve_min if is_bound else None,
        breaks=tuple(
            Break(window_min=(midnight + opens, midnight + closes), duration_min=minutes)
            for opens, closes, minutes in shift.timed_breaks
        ),
        days=(day,),
        skills=kind.skills,
        profile=None if profile == first_profile else str(profile),
    )


def _request(
    work: Work,
    job: int,
    choices: Sequence[Choice],
    room_kg: np.ndarray,
    days: list[int],
    hours: Hours,
) -> Request:
    city, window = work.city, work.point(job).window_min
    weekly_kg = np.maximum(work.filling.kg[work.bins(job), 0, 7], 1e-6)
    room_kg = room_kg[list(city.jobs[job].streams)]
    variation = truckload_variation(work.dispersion_kg[work.bins(job)], room_kg).max()
    margin = 1 + _LOAD_DEVIATIONS * float(variation) * (hours is Hours.PLANNED)
    mix = weekly_kg / weekly_kg.sum()
    # A heap larger than the compartment fills it, and the rest stays behind.
    most_kg = float((room_kg / mix).min()) * (1 - 1e-9)
    return Request(
        id=str(job),
        place=f"@{city.place_of[job]}",
        kg=dict(zip(work.streams(job), mix.tolist(), strict=True)),
        since_min=0,
        service_min=city.stay_min[job],
        windows_min=_daily(window, days) if window and hours is not Hours.ANY else (),
        skills=city.jobs[job].skills,
        patterns=tuple(choice.days for choice in choices),
        pattern_shares=tuple(
            tuple(max(min(margin * kg, most_kg), 1e-3) for kg in c.kg) for c in choices
        ),
        pattern_charges=tuple(choice.charge for choice in choices),
    )
