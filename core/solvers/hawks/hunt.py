"""What a search keeps track of, however many hawks fly: threads, time, temperature, the best."""

import itertools
import math
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import Empty, SimpleQueue

import numpy as np

from ..budget import Budget
from ..instance import Instance, Routes
from .flight import Flight, Flyer, Hawk, Landing, Stage
from .savings import savings_plans

_STEPS_AN_ITERATION = 100
_HOT, _COLD = 0.4, 0.01
_MANY_REQUESTS = 150
_FIRST_DESCENT = 4  # steps a request
_LONGEST_DESCENT = 2000
_STEPS_WORTH_A_THREAD = 100
_STEPS_WORTH_A_STAGE = 1500


class Hunt:
    def __init__(
        self, instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
    ) -> None:
        self.instance, self.budget, self._threads = instance, budget, threads
        self.random = np.random.default_rng(seed)
        self._flyers: SimpleQueue[Flyer] = SimpleQueue()
        self._pool = ThreadPoolExecutor(threads, "wastehawk-solver")
        self._steps, self._steps_a_second = 0, 0.0
        self.rabbit = self._first_plan(start)
        """The best plan so far."""
        budget.spend(0, self.rabbit.score)
        # A short descent shows the speed of the search and the scale of the costs.
        steps = min(_FIRST_DESCENT * instance.requests, _LONGEST_DESCENT)
        if budget.iterations:
            steps = min(steps, self.steps_left // 4)
        self.fly([self.flight(self.rabbit.routes, Stage(steps))])
        served = instance.requests - self.rabbit.score.unserved
        self._cost_of_a_request = self.rabbit.score.cost / max(served, 1)

    @property
    def steps_left(self) -> int:
        """Return the steps that the budget allows; for a time limit, at the speed last seen."""
        if self.budget.is_over or not (self.instance.requests and len(self.instance.vehicles)):
            return 0
        if self.budget.iterations:
            return self.budget.iterations * _STEPS_AN_ITERATION - self._steps
        return max(1, int((self.budget.seconds_left or 0) * self._steps_a_second))

    def stages(self, most: int) -> Iterator[Stage]:
        """Divide what is left of the budget. The last stage repeats if time remains."""
        count = min(1 + self.steps_left // _STEPS_WORTH_A_STAGE, most)
        first, last = _temperatures(max(self.instance.requests, 1), self.steps_left)
        for number in itertools.chain(range(count), itertools.repeat(count - 1)):
            if not (steps := self.steps_left):
                return
            hot, cold = (
                self._cost_of_a_request * first * (last / first) ** (edge / count)
                for edge in (number, number + 1)
            )
            yield Stage(math.ceil(steps / (count - number)), hot, cold, number / count)

    def flight(self, routes: Routes, stage: Stage) -> Flight:
        return Flight(routes, int(self.random.integers(2**63)), stage)

    def fly(self, flights: Sequence[Flight]) -> list[Landing]:
        """Make the flights, on several threads if that pays, and count their steps."""
        began, steps = time.perf_counter(), sum(flight.stage.steps for flight in flights)
        pays = min(self._threads, len(flights)) > 1 and steps > _STEPS_WORTH_A_THREAD * len(flights)
        landings = list(self._pool.map(self._fly, flights) if pays else map(self._fly, flights))
        self._steps_a_second = steps / max(time.perf_counter() - began, 1e-6)
        self._steps += steps
        for flight, landing in zip(flights, landings, strict=True):
            if flight.fleet is None:
                self.notice(landing.best)
        self.budget.spend(self._steps // _STEPS_AN_ITERATION - self.budget.spent, self.rabbit.score)
        return landings

    def notice(self, hawk: Hawk) -> None:
        if hawk.score < self.rabbit.score:
            self.rabbit = hawk

    def finish(self) -> Routes:
        self._pool.shutdown()
        if self.budget.is_cancelled:
            return self.rabbit.routes
        return self._flyers.get().polish(self.rabbit).routes

    def _first_plan(self, start: Routes | None) -> Hawk:
        instance = self.instance
        if start is None and instance.requests >= _MANY_REQUESTS and len(instance.vehicles):
            starts = savings_plans(instance)
        else:
            starts = [start or Routes.of([[]] * len(instance.vehicles))]
        plans = (self._fly(self.flight(routes, Stage(0))).best for routes in starts)
        best = next(plans)
        # With ever fewer trucks, while that helps.
        while not self.budget.is_interrupted and (plan := next(plans, best)).score < best.score:
            best = plan
        return best

    def _fly(self, flight: Flight) -> Landing:
        try:
            flyer = self._flyers.get_nowait()
        except Empty:
            flyer = Flyer(self.instance, lambda: self.budget.is_interrupted)
        landing = flyer.fly(flight)
        self._flyers.put(flyer)
        return landing


def _temperatures(requests: int, steps: int) -> tuple[float, float]:
    """Return the first and the last temperature, as shares of what one request costs."""
    # A large plan takes more heat to reshape, but none should melt that has no time to set again.
    hot = min(_HOT * max(1.0, math.sqrt(requests / 200)), steps / requests / 300)
    # In a small plan every change is a large share of the cost, so it is kept warm throughout.
    cold = max(_COLD, (3 / requests) ** 2)
    return max(hot, 8 / requests, cold), cold
