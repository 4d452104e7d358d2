"""What a search keeps track of, however many hawks fly: threads, time, temperature, the best."""

import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import Empty, SimpleQueue

import numpy as np

from ..budget import Budget
from ..instance import Instance, Routes
from .flight import X, Flight, Flyer, Hawk, Landing

STEPS_AN_ITERATION = 100

_HOT, _COLD = X.get("hot", 0.3), X.get("cold", 0.01)  # as shares of what one request costs
_FIRST_DESCENT = 4  # steps a request
_STEPS_WORTH_A_THREAD = 200


class Hunt:
    def __init__(
        self, instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
    ) -> None:
        self.instance, self.budget, self._threads = instance, budget, threads
        self.random = np.random.default_rng(seed)
        self._flyers: SimpleQueue[Flyer] = SimpleQueue()
        self._pool = ThreadPoolExecutor(threads, "wastehawk-solver")
        self._steps, self._steps_a_second = 0, 0.0
        self.nothing = Routes.of([[]] * len(instance.vehicles))
        self.rabbit: Hawk = self._fly(self.flight(start or self.nothing, 0, (0, 0))).best
        """The best plan so far."""
        budget.spend(0, self.rabbit.score)
        steps = _FIRST_DESCENT * instance.requests
        if budget.iterations:
            steps = min(steps, budget.iterations * STEPS_AN_ITERATION // 4)
        self.fly([self.flight(self.rabbit.routes, min(steps, 2000), (0, 0))])
        served = instance.requests - self.rabbit.score.unserved
        self.cost_of_a_request = self.rabbit.score.cost / max(served, 1)

    @property
    def steps_left(self) -> int:
        """Return the steps that the budget allows; for a time limit, at the speed seen so far."""
        if self.budget.is_over or not (self.instance.requests and len(self.instance.vehicles)):
            return 0
        if self.budget.iterations:
            return self.budget.iterations * STEPS_AN_ITERATION - self._steps
        return max(1, int((self.budget.seconds_left or 0) * self._steps_a_second))

    def temperature(self, done: float) -> float:
        return self.cost_of_a_request * _HOT * (_COLD / _HOT) ** done

    def flight(self, routes: Routes, steps: int, temperatures: tuple[float, float]) -> Flight:
        return Flight(routes, int(self.random.integers(2**63)), steps, temperatures)

    def fly(self, flights: Sequence[Flight]) -> list[Landing]:
        """Make the flights, on several threads if that pays, and count their steps."""
        began, steps = time.perf_counter(), sum(flight.steps for flight in flights)
        is_shared = (
            min(self._threads, len(flights)) > 1 and flights[0].steps > _STEPS_WORTH_A_THREAD
        )
        landings = list((self._pool.map if is_shared else map)(self._fly, flights))
        self._steps_a_second = steps / max(time.perf_counter() - began, 1e-6)
        self._steps += steps
        for flight, landing in zip(flights, landings, strict=True):
            if flight.fleet is None:
                self.notice(landing.best)
        self.budget.spend(self._steps // STEPS_AN_ITERATION - self.budget.spent, self.rabbit.score)
        return landings

    def notice(self, hawk: Hawk) -> None:
        if hawk.score < self.rabbit.score:
            self.rabbit = hawk

    def finish(self) -> Routes:
        self._pool.shutdown()
        return self._flyers.get().polish(self.rabbit).routes

    def _fly(self, flight: Flight) -> Landing:
        try:
            flyer = self._flyers.get_nowait()
        except Empty:
            flyer = Flyer(self.instance, lambda: self.budget.is_interrupted)
        landing = flyer.fly(flight)
        self._flyers.put(flyer)
        return landing
