"""The route search with no flock around it: for small budgets, and to show what the hawks add."""

from ..budget import Budget
from ..instance import Instance, Routes
from .hunt import Hunt

_STAGES = 32


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    hunt = Hunt(instance, budget, start, seed, threads)
    fly_alone(hunt)
    return hunt.finish()


def fly_alone(hunt: Hunt) -> None:
    routes = hunt.rabbit.routes
    for stage in hunt.stages(_STAGES):
        routes = hunt.fly([hunt.flight(routes, stage)])[0].last.routes
