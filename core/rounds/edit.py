"""Moving a site to another day or crew."""

import numpy as np

from ..errors import InputError
from ..model.geo import detour_km
from ..model.rounds import Call, Round
from ..model.scenario import Scenario
from ..model.travel import Travel
from ..text import tr
from .assess import figures_of
from .today import rounds_of
from .work import Drive, Work, work_of

_PLACES_TRIED = 4


def move_call(
    scenario: Scenario,
    travel: Travel,
    point: str,
    from_round: int,
    to_day: int,
    to_truck: str,
    to_start_min: float,
) -> Scenario:
    """Return the scenario with a round's call at a point in the best place of another round.

    That round is made if the crew has none on the day, and a round with no call left is dropped.
    """
    schedule, work = rounds_of(scenario, travel), work_of(scenario, travel)
    rounds = list(schedule.rounds)
    source = rounds[from_round]
    moved = tuple(call for call in source.calls if call.point == point)
    jobs = work.jobs_of(moved)
    if not jobs:
        raise InputError(tr("{point} is not on this round. Choose one of its own.", point=point))
    crew = work.crew_of(to_truck, to_day, to_start_min)
    if crew is None or not 0 <= to_day < schedule.days:
        raise InputError(tr("That truck has no shift on that day. Choose another, or add a shift."))
    if not all(work.can_serve(work.crews[crew], job) for job in jobs):
        fault = tr(
            "That truck lacks the compartment, the skill or a street for it. Choose another."
        )
        raise InputError(fault)
    rounds[from_round] = source.replace(
        calls=[call for call in source.calls if call.point != point]
    )
    that_day = [i for i, round_ in enumerate(rounds) if round_.day == to_day]
    if any(not set(jobs).isdisjoint(work.jobs_of(rounds[i].calls)) for i in that_day):
        raise InputError(tr("It is emptied on that day already. Choose another."))
    own = [
        i for i in that_day if work.crew_of(rounds[i].truck, to_day, rounds[i].start_min) == crew
    ]
    if not own:
        rounds += work.rounds([Drive(crew, to_day, ())])
    number = own[0] if own else len(rounds) - 1
    target = rounds[number]
    rounds[number] = _with_calls(target, len(target.calls), moved)
    days = work.days_in(schedule.replace(rounds=rounds))

    def merit(position: int) -> tuple[bool, float]:
        drive = Drive(crew, to_day, work.jobs_of(_with_calls(target, position, moved).calls))
        figures = figures_of(work, schedule, days, drive)
        return figures.fault is not None, figures.cost

    best = min(_likely_positions(work, crew, target, jobs[0]), key=merit)
    rounds[number] = _with_calls(target, best, moved)
    kept = sorted((round_ for round_ in rounds if round_.calls), key=lambda round_: round_.day)
    return scenario.replace(schedule=schedule.replace(rounds=kept))


def _with_calls(round_: Round, position: int, calls: tuple[Call, ...]) -> Round:
    return round_.replace(calls=(*round_.calls[:position], *calls, *round_.calls[position:]))


def _likely_positions(work: Work, number: int, round_: Round, job: int) -> list[int]:
    """Return the places with the least detour, or all where a window may rule those out."""
    city, crew = work.city, work.crews[number]
    stops = [city.index.get(call.point, crew.truck.start) for call in round_.calls]
    before, after = [crew.truck.start, *stops], [*stops, crew.truck.end]
    legs, place = city.profiles.all[work.profile(crew)].legs, city.place_of[job]
    detours_km = detour_km(lambda a, b: legs(a, b).km, before, place, after)
    order = np.argsort(detours_km).tolist()
    return order if work.point(job).window_min else order[:_PLACES_TRIED]
