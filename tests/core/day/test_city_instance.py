"""The instance that a day keeps up to date, against the same moment encoded as a problem."""

import pytest

from wastehawk.core.day.city import City
from wastehawk.core.day.fleet import Fleet
from wastehawk.core.day.problems import make_problem
from wastehawk.core.day.waste import make_waste
from wastehawk.core.day.world import World
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.solvers import routes
from wastehawk.core.solvers.encode import make_instance

SHIFT = {
    "start_min": 420,
    "end_min": 930,
    "breaks": [{"window_min": (600, 630), "duration_min": 30}],
}


@pytest.mark.parametrize(
    "crew", [{}, {"cost_per_hour": 40, "shifts": [SHIFT]}], ids=["free", "paid"]
)
def test_a_route_has_the_same_cost_and_times_by_either_encoding(crew):
    scenario = load_scenario("xiangzhou").with_point_count(12)
    scenario = scenario.replace(trucks=[truck.replace(**crew) for truck in scenario.trucks])
    city = City(scenario, scenario.travel)
    world = World(city, make_waste(scenario, city.points))
    while world.agenda.next_min <= 540:
        world.agenda.run_next()
    world.agenda.now_min = 540
    jobs = list(range(len(city.jobs)))
    for job in jobs:
        world.bins.call(job)
    fleet, demand = Fleet(world), world.demand()
    for driver in (fleet.drivers[0], fleet.drivers[-1]):  # an own truck and an outsourced one
        start = driver.offer(demand)
        encoded = make_instance(make_problem(world, demand, {0: start}, jobs))
        expected = routes.with_unloads(encoded, 0, jobs[:8])
        found = fleet.router.with_unloads(demand, start, jobs[:8])
        assert (found.nodes, found.timing) == (expected.nodes, expected.timing)
        assert found.cost == pytest.approx(expected.cost)
        assert found.times["begin_min"] == pytest.approx(expected.times["begin_min"])
