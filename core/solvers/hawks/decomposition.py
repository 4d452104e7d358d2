"""Searching the two halves of one large plan, side by side where there are two cores."""

import numpy as np

from ...model.schema import Ints
from ..budget import Score
from ..instance import Instance, Routes
from .annealing import Hawk, Stage
from .controller import Controller

_FEWEST_ROUTES, _FEWEST_REQUESTS = 6, 500
_CUTS = 3  # a stage; requests can change sides only when the city is cut anew


def can_decompose(instance: Instance, hawk: Hawk) -> bool:
    has_enough = int(np.count_nonzero(hawk.routes.sizes)) >= _FEWEST_ROUTES
    has_enough &= instance.requests >= _FEWEST_REQUESTS
    return has_enough and not hawk.score.unserved and instance.days == 1


def decompose(controller: Controller, hawk: Hawk, stage: Stage) -> Hawk:
    for _ in range(_CUTS):
        routes, fleets = (
            hawk.routes.lists(),
            _halves(controller.instance, hawk.routes, controller.random),
        )
        parts = (Routes.of([routes[v] for v in fleet]) for fleet in fleets)
        tasks = [
            controller.task(part, stage.share(2 * _CUTS))._replace(fleet=fleet)
            for part, fleet in zip(parts, fleets, strict=True)
        ]
        lasts, bests, _ = zip(*controller.run(tasks), strict=True)
        controller.notice(_joined(fleets, bests))
        hawk = _joined(fleets, lasts)
        if controller.budget.is_interrupted:
            break
    return hawk


def _halves(instance: Instance, routes: Routes, random: np.random.Generator) -> list[Ints]:
    """Split the vehicles into those that work near a random request and those far from it."""
    places = instance.nodes["place"]
    centre = places[random.integers(instance.requests)]
    is_request = routes.nodes < instance.requests
    vehicle = np.repeat(np.arange(len(routes.sizes)), routes.sizes)[is_request]
    km = np.bincount(vehicle, instance.km[0, centre, places[routes.nodes[is_request]]])
    counts = np.bincount(vehicle, minlength=len(routes.sizes))
    used, idle = np.flatnonzero(counts), random.permutation(np.flatnonzero(counts == 0))
    used = used[np.argsort(km[used] / counts[used], kind="stable")]
    cut = 1 + int(np.abs(counts[used].cumsum() - counts.sum() / 2).argmin())
    return [np.append(used[:cut], idle[::2]), np.append(used[cut:], idle[1::2])]


def _joined(fleets: list[Ints], parts: tuple[Hawk, ...]) -> Hawk:
    routes: dict[int, list[int]] = {}
    for fleet, part in zip(fleets, parts, strict=True):
        routes.update(zip(fleet.tolist(), part.routes.lists(), strict=True))
    score = Score(
        sum(part.score.unserved for part in parts), sum(part.score.cost for part in parts)
    )
    return Hawk(score, Routes.of([routes[v] for v in range(len(routes))]))
