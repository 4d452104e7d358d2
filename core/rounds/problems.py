"""Some crews' days and some jobs as a routing problem. Ids are the numbers of stops and crews."""

from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple, TypeVar

import numpy as np

from ..model.plan import Plan, Route
from ..model.problem import Break, Overtime, Place, Problem, Request, Station, Stream, Vehicle
from ..model.schema import Floats
from ..model.weekdays import WEEKDAYS
from ..text import MINUTES_A_DAY
from .handling import on_day
from .work import Days, Drive, Work

_Skilled = TypeVar("_Skilled", Vehicle, Request)

_LOAD_DEVIATIONS = 1.5
"""A plan leaves so many standard deviations of room in a truckload. With less, it pays no less for
the same overflow, and heavy days make the crews skip stops."""
_SHARED_DRIFT = 0.5
"""Assumed: the part of a rate's drift that neighbours share, which does not even out in a load."""


class Strictness(Enum):
    """Which of the rules a problem keeps."""

    PLANNED = auto()
    """The shifts and every window, with a margin on the loads."""
    WHOLE = auto()
    ANY = auto()
    """No window holds, nor the end of a shift, nor a truck's range."""


class CrewDay(NamedTuple):
    """A crew's shift on one day of the cycle."""

    crew: int
    day: int
    price_per_min: float = 0.0
    """What the search holds against each minute, on top of the wage."""
    reserve: float = 0.0
    """The share of its working time and of its range that is kept free."""
    is_paid_for: bool = False
    """Whether it is settled that the truck goes, so that staying home would save nothing."""


class Offer(NamedTuple):
    """One way to serve a job."""

    days: Days
    kg: Floats
    """Of each visit."""
    charge: float = 0.0


def make_problem(
    work: Work,
    duties: Sequence[CrewDay],
    choices: Mapping[int, Sequence[Offer]],
    strictness: Strictness = Strictness.PLANNED,
    tied: Mapping[int, frozenset[CrewDay]] = {},
) -> Problem:
    """Return the problem of serving each job in one of its ways, on some duties.

    A job that is `tied` to some of the duties needs a skill that only those have.
    """
    skill_of = {own: f"tied/{n}" for n, own in enumerate(dict.fromkeys(tied.values()))}
    city, crews = work.city, [work.crews[duty.crew] for duty in duties]
    ends = [place for crew in crews for place in (crew.truck.start, crew.truck.end)]
    stops = [*choices, *city.stations]
    places = list(dict.fromkeys([*(city.place_of[stop] for stop in stops), *ends]))
    layers = {
        i: city.profiles.all[i].among(places) for i in dict.fromkeys(map(work.profile, crews))
    }
    first = work.profile(crews[0])
    days = sorted({duty.day + later for duty in duties for later in (-1, 0, 1)})
    room_kg = city.capacity_kg[[crew.number for crew in crews]].max(axis=0)
    vehicles = []
    for duty in duties:
        skills = [skill for own, skill in skill_of.items() if duty in own]
        vehicles.append(_with_skills(_vehicle(work, duty, first, strictness), skills))
    requests = []
    for job, offers in choices.items():
        skills = [skill_of[tied[job]]] if job in tied else []
        requests.append(
            _with_skills(_request(work, job, offers, room_kg, days, strictness), skills)
        )
    return Problem(
        streams=tuple(
            Stream(id=s.id, cost_per_kg=0, wait_cost_per_min=0) for s in work.scenario.streams
        ),
        places=tuple(Place(id=f"@{place}") for place in places),
        travel=layers.pop(first),
        profiles={str(profile): travel for profile, travel in layers.items()},
        days=days[-1],
        stations=tuple(_stations(work, days, strictness)),
        vehicles=tuple(vehicles),
        requests=tuple(requests),
    )


def fixed(work: Work, job: int, days: Days, cycle_days: int, day: int) -> list[Offer]:
    """Return the one choice of a job's visit on a day, where it has others on its other `days`."""
    kg = work.loads_kg(job, days, cycle_days).sum(axis=1)[days.index(day)]
    return [Offer((day,), np.array([kg]))]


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


def _with_skills(record: _Skilled, more: Sequence[str]) -> _Skilled:
    return record.replace(skills=(*record.skills, *more)) if more else record


def _daily(window: tuple[float, float], days: Iterable[int]) -> tuple[tuple[float, float], ...]:
    spans = (on_day(window, day) for day in days)
    return tuple((max(0, opens), closes) for opens, closes in spans if closes >= 0)


def _stations(work: Work, days: list[int], strictness: Strictness) -> Iterable[Station]:
    for stop, station in zip(work.city.stations, work.scenario.stations, strict=True):
        windows: tuple[tuple[float, float], ...] = ()
        if strictness is not Strictness.ANY and (station.window_min or station.days):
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


def _vehicle(work: Work, duty: CrewDay, first_profile: int, strictness: Strictness) -> Vehicle:
    number, day = duty.crew, duty.day
    crew, midnight = work.crews[number], day * MINUTES_A_DAY
    kind = crew.truck.type
    shift = crew.shifts[day % 7]
    profile = work.profile(crew)
    reserve_min = duty.reserve * crew.working_min(day % 7)
    is_bound = (
        strictness is not Strictness.ANY
        and kind.longest_tour_min < shift.until_min - shift.start_min
    )
    longest_km = None
    if kind.longest_km and strictness is not Strictness.ANY:
        longest_km = (1 - duty.reserve) * kind.longest_km
    overtime = kind.overtime and Overtime(
        after_min=kind.overtime.after_min, extra_per_min=kind.overtime.extra_per_hour / 60
    )
    return Vehicle(
        id=f"{number}/{day}",
        start=f"@{crew.truck.start}",
        end=f"@{crew.truck.end}",
        capacity_kg=kind.capacity_kg,
        fixed_cost=kind.fixed_cost,
        cost_per_km=kind.cost_per_km,
        cost_per_min=kind.cost_per_hour / 60 + duty.price_per_min,
        overtime=overtime,
        ready_min=midnight + shift.start_min,
        due_min=1e9 if strictness is Strictness.ANY else midnight + shift.until_min - reserve_min,
        longest_min=kind.longest_tour_min - reserve_min if is_bound else None,
        longest_km=longest_km,
        breaks=tuple(
            Break(window_min=(midnight + opens, midnight + closes), duration_min=minutes)
            for opens, closes, minutes in shift.timed_breaks
        ),
        days=(day,),
        skills=kind.skills,
        profile=None if profile == first_profile else str(profile),
    )


def _share_of_a_load(work: Work, job: int) -> float:
    """Return the room that a job takes whatever it weighs, if its containers are carried whole."""
    city = work.city
    limits = [kind.most_containers for kind in city.kinds if kind.id in city.jobs[job].trucks]
    if not limits or None in limits:
        return 0.0
    return min(1.0, int(city.containers[job]) / max(filter(None, limits)))


def _request(
    work: Work,
    job: int,
    choices: Sequence[Offer],
    room_kg: np.ndarray,
    days: list[int],
    strictness: Strictness,
) -> Request:
    city, window = work.city, work.point(job).window_min
    weekly_kg = np.maximum(work.filling.kg[work.bins(job), 0, 7], 1e-6)
    room_kg = room_kg[list(city.jobs[job].streams)]
    scatter = work.dispersion_kg[work.bins(job)] / np.maximum(room_kg, 1)
    variation = np.sqrt(scatter.max() + (_SHARED_DRIFT * work.drift) ** 2)
    margin = 1 + _LOAD_DEVIATIONS * float(variation) if strictness is Strictness.PLANNED else 1.0
    mix = weekly_kg / weekly_kg.sum()
    # A heap larger than the compartment fills it, and the rest stays behind.
    most_kg = float((room_kg / mix).min()) * (1 - 1e-9)
    least_kg = max(1e-3, _share_of_a_load(work, job) * most_kg)
    return Request(
        id=str(job),
        place=f"@{city.place_of[job]}",
        kg=dict(zip(work.streams(job), mix.tolist(), strict=True)),
        since_min=0,
        service_min=city.stay_min[job],
        windows_min=_daily(window, days) if window and strictness is not Strictness.ANY else (),
        skills=city.jobs[job].skills,
        patterns=tuple(choice.days for choice in choices),
        pattern_shares=[np.clip(margin * c.kg, least_kg, most_kg).tolist() for c in choices],
        pattern_charges=tuple(choice.charge for choice in choices),
    )
