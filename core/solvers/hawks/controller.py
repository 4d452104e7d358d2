"""What a search keeps track of, however many hawks it has: threads, time, temperature, the best."""

import itertools
import math
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import Empty, SimpleQueue

import numpy as np

from ..budget import Budget
from ..instance import Instance, Routes
from ..kernels.work import FEW_VISITS
from ..savings import savings_plans
from .annealing import Annealer, Hawk, Penalties, Result, Stage, Task

_STEPS_AN_ITERATION = 100
_HOT, _COLD = 0.4, 0.01  # of what a visit costs
_HOT_LEGS, _COLD_LEGS = 2.0, 0.06
_FIRST_PENALTY = 3  # requests' costs for a request's load, or for ten minutes; it then adapts
_FEW_UNSERVED, _RESCUES, _RESCUE_STEPS = 0.1, 2, 150
_LITTLE_BEGUN = 0.3  # of the requests, in a start that a new plan may replace
_MANY_REQUESTS = 600
_BRIEF = 60  # steps a request
_FIRST_DESCENT = 4  # steps a request
_LONGEST_DESCENT = 2000
_STEPS_WORTH_A_THREAD = 100
_STEPS_WORTH_A_STAGE = 1500


class Controller:
    def __init__(
        self, instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
    ) -> None:
        self.instance, self.budget, self._threads = instance, budget, threads
        self.random = np.random.default_rng(seed)
        self._annealers: SimpleQueue[Annealer] = SimpleQueue()
        self._pool = ThreadPoolExecutor(threads, "wastehawk-solver")
        self._steps, self._steps_a_second = 0, 0.0
        self._penalties = Penalties()
        plans = self._first_plans(start)
        self.best = min(plans, key=lambda plan: plan.score)
        """The best plan so far."""
        budget.spend(0, self.best.score)
        # A short descent shows the speed of the search and the scale of the costs.
        steps = min(_FIRST_DESCENT * instance.requests, _LONGEST_DESCENT)
        if budget.iterations:
            steps = min(steps, self.steps_left // (2 + 2 * len(plans)))
        results = self.run([self.task(plan.routes, Stage(steps)) for plan in plans])
        self.firsts = [result.best for result in results]
        """The plans that were built, each after its descent."""
        self._cost_of_a_visit = _cost_of_a_visit(instance, self.best)
        self._hot, self._cold = self._temperatures()
        if instance.visits > FEW_VISITS and self._cost_of_a_visit > 0:
            mean_kg = max(instance.nodes["total_kg"][: instance.visits].mean(), 1e-6)
            price = _FIRST_PENALTY * self._cost_of_a_visit
            self._penalties = Penalties(price / mean_kg, price / 10)
            self._rescue_unserved()

    @property
    def steps_left(self) -> int:
        """Return the steps that the budget allows; for a time limit, at the speed last seen."""
        if self.budget.is_over or not (self.instance.requests and len(self.instance.vehicles)):
            return 0
        if self.budget.iterations:
            return self.budget.iterations * _STEPS_AN_ITERATION - self._steps
        return max(1, int((self.budget.seconds_left or 0) * self._steps_a_second))

    def temperature(self, heat: float) -> float:
        """Return the temperature at a heat from 0 to 1."""
        return float(self._cold * (self._hot / self._cold) ** heat)

    def stages(self, most: int, heat: float) -> Iterator[Stage]:
        """Divide what is left of the budget. The last stage repeats if time remains."""
        count = min(1 + self.steps_left // _STEPS_WORTH_A_STAGE, most)
        for number in itertools.chain(range(count), itertools.repeat(count - 1)):
            if not (steps := self.steps_left):
                return
            hot, cold = (
                self.temperature(heat * (1 - edge / count)) for edge in (number, number + 1)
            )
            yield Stage(math.ceil(steps / (count - number)), hot, cold)

    def task(self, routes: Routes, stage: Stage) -> Task:
        # A request that no plan can serve would keep every relaxed plan invalid.
        is_relaxed = stage.steps > 0 and not self.best.score.unserved
        penalties = self._penalties if is_relaxed else Penalties()
        return Task(routes, int(self.random.integers(2**63)), stage, penalties)

    def run(self, tasks: Sequence[Task]) -> list[Result]:
        """Run the tasks, on several threads if that pays, and count their steps."""
        began, steps = time.perf_counter(), sum(task.stage.steps for task in tasks)
        pays = min(self._threads, len(tasks)) > 1 and steps > _STEPS_WORTH_A_THREAD * len(tasks)
        results = list(self._pool.map(self._run, tasks) if pays else map(self._run, tasks))
        self._steps_a_second = steps / max(time.perf_counter() - began, 1e-6)
        self._steps += steps
        if results[0].penalties != Penalties():
            self._penalties = results[0].penalties
        for task, result in zip(tasks, results, strict=True):
            if task.fleet is None:
                self.notice(result.best)
        self.budget.spend(self._steps // _STEPS_AN_ITERATION - self.budget.spent, self.best.score)
        return results

    def notice(self, hawk: Hawk) -> None:
        if hawk.score < self.best.score:
            self.best = hawk

    def finish(self) -> Routes:
        self._pool.shutdown()
        if self.budget.is_cancelled:
            return self.best.routes
        return self._annealers.get().polish(self.best).routes

    def _rescue_unserved(self) -> None:
        """Try to make room for the last few requests by passing through overloaded plans."""
        requests, penalties = self.instance.requests, self._penalties
        for _ in range(_RESCUES):
            if 0 < self.best.score.unserved <= 2 + _FEW_UNSERVED * requests:
                steps = min(_RESCUE_STEPS * requests, self.steps_left // 16)
                task = self.task(self.best.routes, Stage(steps, self._hot, self._cold))
                self.run([task._replace(penalties=penalties)])
        self._penalties = penalties

    def _first_plans(self, start: Routes | None) -> list[Hawk]:
        """Build a plan from savings, or by greedy insertion into `start`, or both.

        Savings make better trips, but all for one kind of truck. Greed shuns fixed costs, and
        leads to a better mix of trucks where the search then has time to open some.
        """
        instance, vehicles = self.instance, self.instance.vehicles
        start = start or Routes.of([[]] * len(vehicles))
        begun = int((start.nodes < instance.visits).sum())
        is_new = begun <= _LITTLE_BEGUN * instance.requests and not (begun and instance.change_cost)
        is_mixed = len(np.unique(vehicles[["fixed_cost", "cost_per_km"]])) > 1
        steps = (self.budget.iterations or math.inf) * _STEPS_AN_ITERATION
        is_large = instance.requests > _MANY_REQUESTS
        is_brief = is_large or steps < _BRIEF * instance.requests
        may_save = is_new and instance.visits > FEW_VISITS and (is_brief or not is_mixed)
        savings = savings_plans(instance) if may_save else []
        plans = [self._best_of(savings)] if savings else []
        if begun or not (plans and is_large):
            plans.append(self._best_of([start]))
        return plans

    def _best_of(self, starts: list[Routes]) -> Hawk:
        plans = (self._run(self.task(routes, Stage(0))).best for routes in starts)
        best = next(plans)
        # With ever fewer trucks, while that helps.
        while not self.budget.is_interrupted and (plan := next(plans, best)).score < best.score:
            best = plan
        return best

    def _run(self, task: Task) -> Result:
        try:
            annealer = self._annealers.get_nowait()
        except Empty:
            annealer = Annealer(self.instance, lambda: self.budget.is_interrupted)
        result = annealer.run(task)
        self._annealers.put(annealer)
        return result

    def _temperatures(self) -> tuple[float, float]:
        """Return the first and the last, from what a visit costs and what a usual leg does."""
        requests, unit = max(self.instance.requests, 1), self._cost_of_a_visit or 1e-9
        leg = _usual_leg_cost(self.instance, self.best.routes) / unit
        # A large plan takes more heat to reshape, but none should melt that has no time to set.
        hot = max(_HOT * max(1.0, math.sqrt(requests / 200)), _HOT_LEGS * leg)
        hot = min(hot, self.steps_left / requests / 300)
        # In a small plan every change is a large share of the cost, so it is kept warm throughout.
        cold = max(_COLD, (3 / requests) ** 2, min(_COLD_LEGS * leg, hot / 20))
        return unit * max(hot, 8 / requests, cold), unit * cold


def _cost_of_a_visit(instance: Instance, hawk: Hawk) -> float:
    """Leave out the wages for the time at the bins, which no plan can save."""
    nodes, sizes = hawk.routes
    is_visit = nodes < instance.visits
    wages = instance.nodes["stay_min"][nodes] * instance.vehicles["cost_per_min"].repeat(sizes)
    return max(0.0, hawk.score.cost - wages[is_visit].sum()) / max(int(is_visit.sum()), 1)


def _usual_leg_cost(instance: Instance, routes: Routes) -> float:
    if len(routes.nodes) < 2:
        return 0.0
    places, vehicles = instance.nodes["place"][routes.nodes], instance.vehicles.repeat(routes.sizes)
    legs = vehicles["profile"][1:], places[:-1], places[1:]
    wages = instance.minutes[legs] * vehicles["cost_per_min"][1:]
    return float(np.median(instance.km[legs] * vehicles["cost_per_km"][1:] + wages))
