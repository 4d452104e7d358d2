"""What a search keeps track of, however many hawks it has: threads, time, penalties, the best plan.

A `Controller` begins by building a first plan or two, and giving each a short descent. That shows
how fast the search runs and what things cost, from which it sets the temperatures and the
penalties. From then on its caller makes tasks, and has it run them, until the budget is spent.
"""

import itertools
import math
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from queue import Empty, SimpleQueue

import numpy as np

from ..budget import Budget
from ..instance import Instance, Routes
from ..kernels.workspace import FEW_VISITS
from ..savings import savings_plans
from .annealing import (
    HARD_LIMITS,
    Annealer,
    AnnealingTask,
    Hawk,
    Penalties,
    Stage,
    TaskResult,
    is_packing,
)
from .temperatures import cost_of_a_visit, temperatures_for

_STEPS_AN_ITERATION = 100
_STEPS_WORTH_A_THREAD = 100
_STEPS_WORTH_A_STAGE = 1500
_TINY = 1e-6


@dataclass(frozen=True)
class StartParams:
    """How a search gets its first plan."""

    little_begun: float = 0.3
    """If the given start has no more than this share of the requests, savings may replace it."""
    many_requests: int = 600
    """With more, greedy insertion is too slow and too poor, and savings are used alone."""
    brief_steps: int = 60
    """For each request. A shorter search takes savings even for a mixed fleet."""
    descent_steps: int = 4
    """For each request, in the descent that each first plan gets."""
    longest_descent: int = 2000
    """In steps."""


@dataclass(frozen=True)
class PenaltyParams:
    """The first penalties, which then adapt, and their use to make room for unserved requests."""

    first_price: float = 3.0
    """In visits' costs: for an overload of one visit's load, or for being `late_min` late."""
    late_min: float = 10.0
    least_late_share: float = 0.01
    """Of the first price of lateness: the least at which a task of a packing problem starts.

    Where no route is near its limit, the price would fall until a whole further trip looked cheap.
    """
    rescues: int = 2
    """How often a plan with a few unserved requests is annealed with overloads allowed."""
    few_unserved: int = 2
    few_unserved_share: float = 0.1
    """Of the requests, on top of `few_unserved`. With more unserved, a rescue is hopeless."""
    rescue_steps: int = 150
    """For each request."""
    rescues_in_a_budget: int = 16
    """One rescue takes no more than the steps that are left, divided by this."""


_START = StartParams()
_PENALTY = PenaltyParams()


class Controller:
    """Runs the tasks of one search within its budget, and keeps the best plan that they find."""

    def __init__(
        self, instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
    ) -> None:
        self.instance = instance
        self.budget = budget
        self.random = np.random.default_rng(seed)
        self._threads = threads
        # Unlike those of `core.threads`, these threads stay, for hundreds of tasks of a few ms.
        self._pool = ThreadPoolExecutor(threads, "wastehawk-solver")
        self._free_annealers: SimpleQueue[Annealer] = SimpleQueue()
        self._steps_taken = 0
        self._steps_a_second = 0.0
        self._penalties = HARD_LIMITS
        self._least_per_min = 0.0

        plans = self._build_plans(start or Routes.empty(instance))
        self.best = min(plans, key=lambda plan: plan.score)
        """The best plan so far."""
        budget.spend(0, self.best.score)
        self.first_plans = self._descend(plans)
        """The plans that were built, each after its descent."""
        self.temperatures = temperatures_for(instance, self.best, self.steps_left)
        visit_cost = cost_of_a_visit(instance, self.best)
        if instance.visits > FEW_VISITS and visit_cost > 0:
            mean_kg = max(instance.nodes["total_kg"][: instance.visits].mean(), _TINY)
            price = _PENALTY.first_price * visit_cost
            penalties = Penalties(price / mean_kg, price / _PENALTY.late_min)
            if is_packing(instance):
                self._least_per_min = _PENALTY.least_late_share * penalties.per_min
            self._rescue_unserved(penalties)
            self._penalties = penalties

    @property
    def steps_left(self) -> int:
        """The steps that the budget allows; for a time limit, at the speed last seen."""
        if self.budget.is_over or not (self.instance.requests and len(self.instance.vehicles)):
            return 0
        if self.budget.iterations:
            return self.budget.iterations * _STEPS_AN_ITERATION - self._steps_taken
        seconds_left = self.budget.seconds_left or 0.0
        return max(1, int(seconds_left * self._steps_a_second))

    def stages(self, most: int, first_level: float) -> Iterator[Stage]:
        """Divide what is left of the budget into up to `most` stages, each cooler than the last.

        They cool from the temperature at `first_level`. The last repeats while time remains.
        """
        count = min(1 + self.steps_left // _STEPS_WORTH_A_STAGE, most)
        for number in itertools.chain(range(count), itertools.repeat(count - 1)):
            steps = self.steps_left
            if steps == 0:
                return
            hot = self.temperatures.at(first_level * (1 - number / count))
            cold = self.temperatures.at(first_level * (1 - (number + 1) / count))
            yield Stage(math.ceil(steps / (count - number)), hot, cold)

    def task(self, routes: Routes, stage: Stage) -> AnnealingTask:
        """Return a task with a new seed, and the penalties as they stand."""
        # A request that no plan can serve would keep every relaxed plan invalid.
        is_relaxed = stage.steps > 0 and not self.best.score.unserved
        penalties = self._penalties if is_relaxed else HARD_LIMITS
        return AnnealingTask(routes, int(self.random.integers(2**63)), stage, penalties)

    def run(self, tasks: Sequence[AnnealingTask]) -> list[TaskResult]:
        """Run the tasks, on several threads if that pays, and count their steps."""
        began = time.perf_counter()
        steps = sum(task.stage.steps for task in tasks)
        if min(self._threads, len(tasks)) > 1 and steps > _STEPS_WORTH_A_THREAD * len(tasks):
            results = list(self._pool.map(self._run_task, tasks))
        else:
            results = [self._run_task(task) for task in tasks]
        self._steps_a_second = steps / max(time.perf_counter() - began, _TINY)
        self._steps_taken += steps
        if results[0].penalties != HARD_LIMITS:
            per_kg, per_min = results[0].penalties
            self._penalties = Penalties(per_kg, max(per_min, self._least_per_min))
        for task, result in zip(tasks, results, strict=True):
            if task.fleet is None:  # otherwise it is only a part of a plan
                self.keep_if_best(result.best)
        iterations = self._steps_taken // _STEPS_AN_ITERATION
        self.budget.spend(iterations - self.budget.spent, self.best.score)
        return results

    def keep_if_best(self, hawk: Hawk) -> None:
        if hawk.score < self.best.score:
            self.best = hawk

    def finish(self) -> Routes:
        """End the search, and return the best plan with the best unloads."""
        self._pool.shutdown()
        if self.budget.is_cancelled:
            return self.best.routes
        return self._free_annealers.get().polish(self.best).routes

    def _build_plans(self, start: Routes) -> list[Hawk]:
        """Build a plan from savings, or by greedy insertion into `start`, or one of each.

        Savings make better trips, but all for one type of truck. Greedy insertion shuns fixed
        costs, and leads to a better mix of trucks where the search then has time to open some.
        """
        instance = self.instance
        begun = int((start.nodes < instance.visits).sum())
        must_keep_start = begun > 0 and instance.change_cost > 0
        may_start_anew = begun <= _START.little_begun * instance.requests and not must_keep_start
        is_mixed = len(np.unique(instance.vehicles[["fixed_cost", "cost_per_km"]])) > 1
        is_large = instance.requests > _START.many_requests
        iterations = self.budget.iterations or math.inf
        steps = iterations * _STEPS_AN_ITERATION
        is_brief = is_large or steps < _START.brief_steps * instance.requests
        suits_savings = instance.visits > FEW_VISITS and (is_brief or not is_mixed)
        savings = savings_plans(instance) if may_start_anew and suits_savings else []
        plans = [self._best_fleet_size(savings)] if savings else []
        if begun or not plans or not is_large:
            plans.append(self._repaired(start))
        return plans

    def _best_fleet_size(self, with_ever_fewer_trucks: list[Routes]) -> Hawk:
        """Go through some plans for as long as each is better than the one before."""
        best = self._repaired(with_ever_fewer_trucks[0])
        for routes in with_ever_fewer_trucks[1:]:
            if self.budget.is_interrupted:
                break
            plan = self._repaired(routes)
            if not plan.score < best.score:
                break
            best = plan
        return best

    def _repaired(self, routes: Routes) -> Hawk:
        """Return routes with their unloads placed and their missing requests inserted."""
        return self._run_task(self.task(routes, Stage(0))).best

    def _descend(self, plans: list[Hawk]) -> list[Hawk]:
        """Improve each plan briefly, taking no move that makes it worse."""
        steps = min(_START.descent_steps * self.instance.requests, _START.longest_descent)
        if self.budget.iterations:  # together they take less than half of it
            steps = min(steps, self.steps_left // (2 * (len(plans) + 1)))
        results = self.run([self.task(plan.routes, Stage(steps)) for plan in plans])
        return [result.best for result in results]

    def _rescue_unserved(self, penalties: Penalties) -> None:
        """Try to make room for the last few requests by passing through overloaded plans."""
        requests = self.instance.requests
        few = _PENALTY.few_unserved + _PENALTY.few_unserved_share * requests
        for _ in range(_PENALTY.rescues):
            if 0 < self.best.score.unserved <= few:
                most_steps = self.steps_left // _PENALTY.rescues_in_a_budget
                stage = Stage(min(_PENALTY.rescue_steps * requests, most_steps), *self.temperatures)
                self.run([self.task(self.best.routes, stage)._replace(penalties=penalties)])

    def _run_task(self, task: AnnealingTask) -> TaskResult:
        try:
            annealer = self._free_annealers.get_nowait()
        except Empty:
            annealer = Annealer(self.instance, lambda: self.budget.is_interrupted)
        result = annealer.run(task)
        self._free_annealers.put(annealer)
        return result
