"""Harris Hawks Optimization as Heidari et al. published it."""

from ..budget import Budget
from ..instance import Instance, Routes
from .besiege import NO_METROPOLIS, end_iteration, hunt, make_flock
from .run import BaselineRun


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    """Move every hawk once in each iteration."""
    run = BaselineRun(instance, budget, start, seed)
    flock = make_flock(run)
    while run.goes_on:
        hunt(run, flock, budget, NO_METROPOLIS)
        end_iteration(run, flock)
    return run.routes()
