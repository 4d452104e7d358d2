"""The routing problem on which algorithms are compared."""

from ..day.city import City
from ..day.fleet import Fleet
from ..day.problems import make_problem
from ..day.waste import make_waste
from ..day.world import World
from ..errors import InputError
from ..model.problem import Problem
from ..model.scenario import Scenario
from ..model.travel import Travel
from ..model.trucks import TruckKind
from ..text import tr
from .setting import kinds_present


def round_trucks(scenario: Scenario) -> TruckKind:
    """Return the kind of truck that drives the peak round."""
    for kind in scenario.truck_kinds:
        if kind in kinds_present(scenario):
            return kind
    fault = tr("none is left at {points} points. Raise their count.", points=scenario.point_count)
    raise InputError(f"trucks: {fault}")


def peak_round(scenario: Scenario, travel: Travel) -> Problem:
    """Return the first day's first peak round, with every point to be collected.

    Points that have not called by then do so at that moment, so that a round of 100 points has
    100 requests whatever the thresholds. A day without peaks has its round at the end.
    """
    city = City(scenario, travel)
    world = World(city, make_waste(scenario, city.points))
    round_min = (*scenario.waste.rounds_min, scenario.waste.end_min)[0]
    while world.agenda.next_min <= round_min:
        world.agenda.run_next()
    world.agenda.now_min = round_min
    points = range(len(city.points))
    for point in points:
        world.bins.call(point)
    demand, kind = world.demand(), round_trucks(scenario)
    offers = {d.number: d.offer(demand) for d in Fleet(world).drivers if d.truck.type.kind == kind}
    return make_problem(world, demand, offers, points)
