"""The flock: it explores while the rabbit has energy, and closes in as that runs out."""

import math

import numpy as np

from ..budget import Budget, Score
from ..instance import Instance, Routes
from .alone import fly_alone
from .flight import X, Flight, Hawk
from .hunt import Hunt
from .moves import change_fleet, cross, halves


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    hunt = Hunt(instance, budget, start, seed, threads)
    richness = hunt.steps_left / max(instance.requests, 1)
    if richness < 60:
        fly_alone(hunt, 2)
        return hunt.finish()
    size = X.get("N") or int(np.clip(richness / 150, 2, 12))
    G = X.get("G", 20)
    hawks, g = [hunt.rabbit] * size, 0
    while left := hunt.steps_left:
        g = min(g + 1, G)
        done = (g - 1) / G
        steps = -(-left // (G - g + 1))
        n = max(2, round(size * (2 / size) ** (done / X.get("end", 0.7))))
        hawks = sorted(hawks, key=lambda h: h.score)[:n]
        temps = hunt.temperature(done), hunt.temperature(g / G) * X.get("saw", 1) ** (1 - done)
        if (
            n == 2
            and np.count_nonzero(hawks[0].routes.sizes) >= X.get("pin", 6)
            and not hawks[0].score.unserved
        ):
            hawk = hawks[0]
            for _ in range(X.get("cuts", 3)):
                hawk = _pincer(hunt, hawk, -(-steps // X.get("cuts", 3)), temps)
            hawks = [hawk] * 2
            continue
        flights, explores = [], []
        for rank, hawk in enumerate(hawks):
            energy = abs(2 * hunt.random.uniform(-1, 1) * (1 - done))
            flight = hunt.flight(hawk.routes, -(-steps // n), temps)
            elite = hawks[hunt.random.integers(max(1, n // 2))]
            if rank and (g == 1 or energy >= 1 and rank >= n * X.get("ex", 0.5)):
                routes, costs = change_fleet(
                    instance, (elite if X.get("el", 1) else hawk).routes, hunt.random
                )
                flight = flight._replace(routes=routes, fixed_costs=costs)
            elif rank >= n * X.get("worst", 0.75) or rank == n - 1 and n == 2 and done > 0.8:
                routes = (
                    cross(instance, elite.routes, hawk.routes, hunt.random)
                    if energy > X.get("soft", 0.5)
                    else hawks[0].routes
                )
                flight = flight._replace(routes=routes)
            flights.append(flight)
        landings = hunt.fly(flights)
        hawks = [l.best if X.get("best", 1) else l.last for l in landings]
        if X.get("v"):
            print(g, [(round(h.score.cost), np.count_nonzero(h.routes.sizes)) for h in hawks])
    return hunt.finish()


def _pincer(hunt: Hunt, hawk: Hawk, steps: int, temperatures: tuple[float, float]) -> Hawk:
    lists = hawk.routes.lists()
    fleets = halves(hunt.instance, hawk.routes, hunt.random)
    flights = [
        hunt.flight(Routes.of([lists[v] for v in fleet]), -(-steps // 2), temperatures)._replace(
            fleet=fleet
        )
        for fleet in fleets
    ]
    landings = hunt.fly(flights)

    def joined(parts: list[Hawk]) -> Hawk:
        for fleet, part in zip(fleets, parts, strict=True):
            for v, route in zip(fleet, part.routes.lists(), strict=True):
                lists[v] = route
        return Hawk(Score(0, sum(part.score.cost for part in parts)), Routes.of(lists))

    hunt.notice(joined([landing.best for landing in landings]))
    return joined([landing.last for landing in landings])
