"""The routing problem on which algorithms are compared."""

from ..day.city import City
from ..day.fleet import Fleet
from ..day.problems import make_problem
from ..day.waste import make_waste
from ..day.world import World
from ..errors import InputError
from ..model.problem import MAX_VEHICLES, Problem
from ..model.scenario import Scenario
from ..model.travel import Travel
from ..model.trucks import TruckKind
from ..text import tr
from .setting import kinds_present

_MOST_POINTS = 12_000  # one problem holds full matrices


def round_trucks(scenario: Scenario) -> TruckKind:
    """Return the kind of truck that drives the peak round."""
    for kind in scenario.truck_kinds:
        if kind in kinds_present(scenario):
            return kind
    fault = tr(
        "none is left for a city of {points} sites. Add more trucks.", points=scenario.point_count
    )
    raise InputError(f"trucks: {fault}")


def require_round_size(scenario: Scenario) -> None:
    """Raise `InputError` for a city that is too large for one problem."""
    trucks = sum(kind.count_for(scenario.point_count) for kind in scenario.trucks)
    for field, count, limit in (
        ("points", scenario.point_count, _MOST_POINTS),
        ("trucks", trucks, MAX_VEHICLES // 2),
    ):
        if count > limit:
            fault = tr(
                "{count:,} is above the limit of {limit:,}. Use fewer.", count=count, limit=limit
            )
            raise InputError(f"{field}: {fault}")


def peak_round(scenario: Scenario, travel: Travel) -> Problem:
    """Return the first day's first peak round, with every point to be collected.

    Points that have not called by then do so at that moment, so that a round of 100 points has
    100 requests whatever the thresholds. A day without peaks has its round at the end. A round
    that lies in no shift moves to the start of the first.
    """
    require_round_size(scenario)
    city = City(scenario, travel)
    world = World(city, make_waste(scenario, city.points))
    kind, round_min = (
        round_trucks(scenario),
        (*scenario.waste.rounds_min, scenario.waste.end_min)[0],
    )
    shifts = [shift for t in city.kinds if t.kind == kind for shift in city.shifts[t.id]]
    if not any(shift.start_min <= round_min < shift.end_min for shift in shifts):
        starts = (shift.start_min for shift in shifts if shift.start_min >= world.now_min)
        round_min = min(starts, default=round_min)
    while world.agenda.next_min <= round_min:
        world.agenda.run_next()
    world.agenda.now_min = round_min
    jobs = range(len(city.jobs))
    for job in jobs:
        world.bins.call(job)
    drivers = [d for d in Fleet(world).drivers if d.truck.type.kind == kind and d.takes_orders]
    if not drivers:
        raise InputError("trucks.shifts: " + tr("none falls on the days studied. Study more days."))
    demand = world.demand()
    return make_problem(world, demand, {d.number: d.offer(demand) for d in drivers}, jobs)
