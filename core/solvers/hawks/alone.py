"""The route search with no flock around it: the yardstick for what the hawks add."""

from ..budget import Budget
from ..instance import Instance, Routes
from .hunt import Hunt

_STAGES = 40


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    hunt = Hunt(instance, budget, start, seed, threads)
    fly_alone(hunt, _STAGES)
    return hunt.finish()


def fly_alone(hunt: Hunt, stages: int) -> None:
    routes, stage = hunt.rabbit.routes, 0
    while steps := hunt.steps_left:
        stage = min(stage + 1, stages)
        temperatures = hunt.temperature((stage - 1) / stages), hunt.temperature(stage / stages)
        flight = hunt.flight(routes, -(-steps // (stages - stage + 1)), temperatures)
        routes = hunt.fly([flight])[0].last.routes
