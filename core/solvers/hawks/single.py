"""The route search on a single plan: for small budgets, and to show what the hawks add."""

from ..budget import Budget
from ..instance import Instance, Routes
from .controller import Controller
from .decomposition import can_decompose, decompose

_STAGES = 32


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    controller = Controller(instance, budget, start, seed, threads)
    anneal_best(controller)
    return controller.finish()


def anneal_best(controller: Controller, heat: float = 1.0) -> None:
    """Spend what is left of the budget on the best plan."""
    hawk = controller.best
    for stage in controller.stages(_STAGES, heat):
        if can_decompose(controller.instance, hawk):
            hawk = decompose(controller, hawk, stage)
        else:
            hawk = controller.run([controller.task(hawk.routes, stage)])[0].last
