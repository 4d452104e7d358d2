"""The route search on a single plan: for small budgets, and to show what the hawks add."""

from ..budget import Budget
from ..instance import Instance, Routes
from .controller import Controller
from .decomposition import anneal_in_halves, can_decompose

_MOST_STAGES = 32
"""After each stage, the steps that are left are worked out anew and progress is reported."""


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    """Spend the whole budget on one annealing."""
    controller = Controller(instance, budget, start, seed, threads)
    anneal_best(controller)
    return controller.finish()


def anneal_best(controller: Controller, first_level: float = 1.0) -> None:
    """Spend what is left of the budget on the best plan, cooling from a temperature level."""
    hawk = controller.best
    for stage in controller.stages(_MOST_STAGES, first_level):
        if can_decompose(controller.instance, hawk):
            hawk = anneal_in_halves(controller, hawk, stage)
        else:
            (result,) = controller.run([controller.task(hawk.routes, stage)])
            hawk = result.last
