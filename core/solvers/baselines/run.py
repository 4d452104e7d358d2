"""What every baseline does around its own steps: starting, keeping time, and keeping the best."""

import time
from collections.abc import Callable

import numpy as np

from ..budget import Budget, Score
from ..instance import Instance, Routes
from ..kernels.labels import QUICK, make_label_pool
from ..kernels.search import load
from ..kernels.workspace import best_routes, make_workspace
from ..savings import savings_plans
from .decoder import last_decoded, make_decoder, order_for
from .population import SIZE, Population, evaluate

_BATCH_SECONDS = 0.01
"""How long a kernel runs between two looks at the clock."""
_BUILDING_SHARE = 0.1
"""Of the budget, at most, for building the first population."""


class BaselineRun:
    """One search. Its first population is built, with `start` as the first individual."""

    def __init__(self, instance: Instance, budget: Budget, start: Routes | None, seed: int) -> None:
        self.random = np.random.default_rng(seed)
        self._instance = instance
        self._budget = budget
        self._batch = 1
        plans = self._first_plans(start)
        self._decoder = make_decoder(instance, plans[0])
        orders = [order_for(self._decoder, routes) for routes in plans]
        self.population = Population.of(np.array([orders[i % len(orders)] for i in range(SIZE)]))
        self.in_batches(SIZE, evaluate, self.population)
        self.best = self.population.take(self.population.ranking()[:1])
        """The best individual so far, as a population of one."""
        budget.spend(0, _score(self.best, 0))

    @property
    def goes_on(self) -> bool:
        """True while there is budget left, and anything to choose."""
        has_choice = self._instance.requests > 0 and len(self._instance.vehicles) > 0
        return has_choice and not self._budget.is_over

    def in_batches(self, count: int, step: Callable[..., None], *arguments: object) -> None:
        """Call `step(instance, decoder, *arguments, first, end)` on batches of range(count).

        They are short enough to stop between; their length never changes the result.
        """
        first = 0
        while first < count:
            end, began = min(count, first + self._batch), time.perf_counter()
            step(self._instance, self._decoder, *arguments, first, end)
            seconds_each = max(time.perf_counter() - began, 1e-6) / (end - first)
            self._batch = max(1, min(int(_BATCH_SECONDS / seconds_each), 2 * self._batch, SIZE))
            if self._budget.is_interrupted:
                break
            first = end

    def end_iteration(self, population: Population) -> None:
        """Count the iteration, and keep the best of `population` if it is the best so far."""
        leader = population.ranking()[:1]
        if _score(population, leader[0]) < _score(self.best, 0):
            self.best = population.take(leader)
        self._budget.spend(1, _score(self.best, 0))

    def routes(self) -> Routes:
        """Return the plan of the best individual."""
        evaluate(self._instance, self._decoder, self.best, 0, 1)
        return last_decoded(self._decoder)

    def _first_plans(self, start: Routes | None) -> list[Routes]:
        """Build plans by savings and by cheapest insertion, while a tenth of the time lasts."""
        instance, plans = self._instance, list[Routes]()
        workspace = make_workspace(instance)
        pool = make_label_pool(instance, workspace.drafts.shape[1])
        sketches = [] if start is None else [start]
        sketches += savings_plans(instance)
        sketches += [Routes.empty(instance)] * SIZE
        for sketch in sketches[:SIZE]:
            workspace.random[0] = self.random.integers(2**63) | 1
            load(instance, workspace, pool, *sketch, QUICK)
            plans.append(best_routes(workspace))
            if self._budget.is_interrupted or self._budget.done > _BUILDING_SHARE:
                break
        return plans


def _score(population: Population, one: int) -> Score:
    return Score(int(population.unserved[one]), float(population.cost[one]))
