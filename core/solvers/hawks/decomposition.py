"""Searching the two halves of one large plan, side by side where there are two cores.

A move changes only routes that lie close together, so routes far apart can be searched at the same
time. The plan's routes are split into those near a random request and those far from it, each half
is annealed alone, and the two are joined again. Requests can change sides only when the plan is
split anew, so that is done several times in each stage.
"""

import numpy as np

from ...model.schema import Ints
from ...partition import bisect
from ..budget import Score
from ..instance import Instance, Routes
from .annealing import Hawk, Stage
from .controller import Controller

_FEWEST_ROUTES = 6
_FEWEST_REQUESTS = 500
_SPLITS_A_STAGE = 3


def can_decompose(instance: Instance, hawk: Hawk) -> bool:
    """Tell whether a plan is large enough, is of one day, and serves every request."""
    has_enough_routes = int(np.count_nonzero(hawk.routes.sizes)) >= _FEWEST_ROUTES
    is_large = has_enough_routes and instance.requests >= _FEWEST_REQUESTS
    return is_large and instance.days == 1 and not hawk.score.unserved


def anneal_in_halves(controller: Controller, hawk: Hawk, stage: Stage) -> Hawk:
    """Take a plan through a stage, half by half, and return it as it ends."""
    for _ in range(_SPLITS_A_STAGE):
        routes = hawk.routes.lists()
        fleets = _split_fleet(controller.instance, hawk.routes, controller.random)
        tasks = []
        for fleet in fleets:
            half = Routes.of([routes[v] for v in fleet])
            task = controller.task(half, stage.share(len(fleets) * _SPLITS_A_STAGE))
            tasks.append(task._replace(fleet=fleet))
        results = controller.run(tasks)
        controller.keep_if_best(_joined(fleets, [result.best for result in results]))
        hawk = _joined(fleets, [result.last for result in results])
        if controller.budget.is_interrupted:
            break
    return hawk


def _split_fleet(instance: Instance, routes: Routes, random: np.random.Generator) -> list[Ints]:
    """Split the vehicles into those that work near a random request and those far from it.

    Each side gets about half of the visits, and half of the unused vehicles.
    """
    places = instance.nodes["place"]
    centre = places[random.integers(instance.requests)]
    is_visit = routes.nodes < instance.visits
    vehicle_of_visit = routes.vehicles()[is_visit]
    visits = np.bincount(vehicle_of_visit, minlength=len(routes.sizes))
    total_km = np.bincount(vehicle_of_visit, instance.km[0, centre, places[routes.nodes[is_visit]]])
    used = np.flatnonzero(visits)
    idle = random.permutation(np.flatnonzero(visits == 0))
    near, far = bisect(total_km[used] / visits[used], 0.5, visits[used])
    return [np.append(used[near], idle[::2]), np.append(used[far], idle[1::2])]


def _joined(fleets: list[Ints], halves: list[Hawk]) -> Hawk:
    route_of: dict[int, list[int]] = {}
    for fleet, half in zip(fleets, halves, strict=True):
        route_of.update(zip(fleet.tolist(), half.routes.lists(), strict=True))
    unserved = sum(half.score.unserved for half in halves)
    cost = sum(half.score.cost for half in halves)
    return Hawk(Score(unserved, cost), Routes.of([route_of[v] for v in range(len(route_of))]))
