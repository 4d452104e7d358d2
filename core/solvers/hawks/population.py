"""The flock: the improved Harris Hawks Optimization of the paper's section 4.1, on whole plans.

The route search soon settles on which trucks drive and which part of the city each has, and cannot
change its mind. That is what the hawks explore. A hawk is a plan, and the rabbit that they hunt is
the best plan so far. The budget has three parts:

1. A few hawks are each annealed from the highest temperature.
2. They hunt. In each iteration every hawk makes one move, chosen by the rabbit's escape energy, and
   the route search works around what has changed. The hawk keeps its new plan by the Metropolis
   test. Then the best hawks are paired with the worst, and their children replace the worst.
3. The rabbit is annealed once more.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...model.schema import Floats
from ..budget import Budget, Score
from ..instance import Instance, Routes
from .annealing import AnnealingTask, Hawk, Stage, is_packing
from .controller import Controller
from .diversity import changed_visits, mean_distance, ranking
from .moves import change_fleet, cross, exchange_trucks
from .single import anneal_best

_AT_ONCE = 2
"""Hawks move in twos, side by side where there are two cores. It is fixed, so results are too."""
_EXPLORING_ENERGY = 1.0
_SOFT_ENERGY = 0.5


@dataclass(frozen=True)
class FlockParams:
    """The size of the flock, its shares of the budget, and the strength of its moves.

    A level is a temperature on the scale of `Temperatures.at`: 0 is the coldest, 1 the hottest.
    """

    fewest_steps: int = 4000
    """A shorter search has no flock."""
    fewest_steps_a_request: int = 150
    """Nor has one with fewer for each request."""
    large_plan: int = 200
    """With more requests than this, a plan is slow to settle, and `settling_steps` applies."""
    settling_steps: int = 2
    """Times the number of requests: the fewest steps for each request of a large plan."""

    fewest_hawks: int = 4
    most_hawks: int = 8
    pairs: int = 2
    """How many of the best hawks are crossed with as many of the worst, after each iteration."""
    apart: float = 0.5
    """Of the first hawks' mean distance. A hawk closer to a better one ranks among the worst.

    That distance falls to nothing during the hunt.
    """

    first_share: float = 0.25
    """Of the budget, for the first hawks."""
    first_steps: int = 25
    """The least that each of them gets for each request, whatever share that takes."""
    first_deadline: float = 0.5
    """The share of the budget after which no more are made."""
    last_share: float = 0.3
    """Of the budget, for the rabbit at the end."""

    move_steps: int = 30
    """For each request, after a move that has changed every one. A small change gets a third."""
    fewest_move_steps: int = 1000
    largest_move: float = 0.018
    """The most of the budget that those two may take, so that a short hunt still has many moves."""
    most_moves: int = 200
    """With a budget for more, each gets more steps instead."""
    neighbours: int = 4
    """After a move, the search works around so many of the nearest to each changed visit."""

    first_energy: float = 2.0
    last_energy: float = 0.6
    """The limit on the escape energy falls evenly between these two, during the hunt."""
    exchange_share: float = 0.8
    """Of the explorations in a mixed fleet: these exchange trucks. Others open or close a route."""
    reheat_share: float = 0.25
    """Of the hard besieges: these anneal the rabbit anew. The others are crossovers."""

    mixed_fleet_level: float = 1.3
    """A mixed fleet's first hawks start at up to this: the dearest trucks' routes set first."""
    move_level: float = 0.5
    reheat_level: float = 0.65
    metropolis_level: float = 0.5
    """Of the test at the start of the hunt. It falls to 0."""
    last_level: float = 0.5


_PACKING_PARAMS = FlockParams(
    most_hawks=12, first_share=0.3, last_share=0.15, move_steps=8, most_moves=1000
)
"""Single trips settle quickly after a move, so more hawks make more and shorter moves."""
_CYCLE_PARAMS = FlockParams(most_moves=20, reheat_level=0.9)
"""The days of the visits settle early, so a cycle gets few moves, which are long and hot."""
_WAITING_PARAMS = FlockParams(settling_steps=20)
"""Under a charge for waiting, the order of the trips has to settle too, which takes much longer."""


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    """Search with a flock if the budget is enough for one, and else with the route search alone."""
    controller = Controller(instance, budget, start, seed, threads)
    params = _flock_params_for(instance)
    # Under a charge for changes, the good plans all lie near the old one.
    if controller.steps_left < _steps_for_a_flock(instance, params) or instance.change_cost:
        anneal_best(controller)
    else:
        _Flock(controller, params).hunt()
        anneal_best(controller, params.last_level)
    return controller.finish()


def _flock_params_for(instance: Instance) -> FlockParams:
    if instance.days > 1:
        return _CYCLE_PARAMS
    if instance.nodes["wait_cost_per_min"].any():
        return _WAITING_PARAMS
    return _PACKING_PARAMS if is_packing(instance) else FlockParams()


def _steps_for_a_flock(instance: Instance, params: FlockParams) -> int:
    """Return the least budget that makes the first hawks and leaves them some moves."""
    requests = instance.requests
    if requests > params.large_plan:
        return params.settling_steps * requests**2
    return max(params.fewest_steps, params.fewest_steps_a_request * requests)


def passes_metropolis(
    new: Score, old: Score, temperature: float, random: np.random.Generator
) -> bool:
    """Accept a better plan, and a dearer one with the probability exp(-rise / temperature)."""
    tolerated_rise = -temperature * math.log(1 - random.random())
    return new < Score(old.unserved, old.cost + tolerated_rise)


class _Flock:
    """The hawks of one search. They are made when it is."""

    def __init__(self, controller: Controller, params: FlockParams) -> None:
        self._controller = controller
        self._instance = instance = controller.instance
        self._params = params
        self._budget = controller.budget
        self._random = controller.random
        self._all_steps = controller.steps_left
        self._is_cycle = instance.days > 1
        self._is_mixed = len(np.unique(instance.vehicles["type"])) > 1 and not self._is_cycle
        self._hawks = self._first_hawks()
        self._hunt_began = self._budget.done

    def hunt(self) -> None:
        """Move the hawks, iteration by iteration, until only the rabbit's share is left."""
        if self._is_over:
            return
        first_distance = mean_distance(self._instance, self._hawks)
        self._record(self._params.first_energy)
        while True:
            for first in range(0, len(self._hawks), _AT_ONCE):
                self._move(range(first, first + _AT_ONCE))
                if self._is_over:
                    return
            self._pair_best_with_worst(self._params.apart * first_distance * (1 - self._done))
            if self._is_over:
                return

    @property
    def _is_over(self) -> bool:
        return self._budget.done >= 1 - self._params.last_share or self._budget.is_interrupted

    @property
    def _done(self) -> float:
        """The share of the hunt that has passed."""
        began = self._hunt_began
        return min(1.0, (self._budget.done - began) / (1 - self._params.last_share - began))

    @property
    def _energy_limit(self) -> float:
        first, last = self._params.first_energy, self._params.last_energy
        return first + self._done * (last - first)

    def _first_hawks(self) -> list[Hawk]:
        """Anneal each from an earlier one. In a mixed fleet, trucks change places beforehand."""
        controller, steps_for_all = self._controller, self._params.first_share * self._all_steps
        least_steps = self._params.first_steps * self._instance.requests
        affordable = int(steps_for_all / max(least_steps, self._params.fewest_move_steps))
        size = min(max(affordable, self._params.fewest_hawks), self._params.most_hawks)
        size -= size % _AT_ONCE
        steps = max(int(steps_for_all / size), least_steps)
        hawks: list[Hawk] = []
        while len(hawks) < size:
            earlier = hawks or controller.first_plans
            tasks = []
            for i in range(_AT_ONCE):
                routes, level = earlier[-1 - i % len(earlier)].routes, 1.0
                if self._is_mixed and hawks:
                    routes = exchange_trucks(self._instance, routes, self._random)
                    level = self._random.uniform(1, self._params.mixed_fleet_level)
                tasks.append(controller.task(routes, self._stage(steps, level)))
            hawks += [result.best for result in controller.run(tasks)]
            if self._budget.done >= self._params.first_deadline or self._budget.is_interrupted:
                break
        return hawks

    def _move(self, numbers: range) -> None:
        """Move some hawks at once. Each keeps its new plan if that passes the Metropolis test."""
        energy_limit = self._energy_limit
        level = self._params.metropolis_level * (1 - self._done)
        temperature = self._controller.temperatures.at(level)
        energies = [energy_limit * abs(self._random.uniform(-1, 1)) for _ in numbers]
        tasks = [self._task_for(*each) for each in zip(numbers, energies, strict=True)]
        for number, result in zip(numbers, self._controller.run(tasks), strict=True):
            old = self._hawks[number]
            if passes_metropolis(result.best.score, old.score, temperature, self._random):
                self._hawks[number] = result.best
        self._record(energy_limit, tuple(energies))

    def _task_for(self, number: int, energy: float) -> AnnealingTask:
        """Return the move that the size of the escape energy calls for."""
        own = self._hawks[number].routes
        if self._is_cycle:  # trading routes breaks patterns, so that is left to the pairing
            plan = self._controller.best.routes if energy < _SOFT_ENERGY else own
            return self._reheat(plan)
        # A mixed fleet has so much to explore that it does so in place of a soft besiege too.
        if energy >= (_SOFT_ENERGY if self._is_mixed else _EXPLORING_ENERGY):
            return self._explore()
        if energy >= _SOFT_ENERGY:
            return self._besiege_softly(number)
        return self._besiege_hard(own)

    def _explore(self) -> AnnealingTask:
        """Perch by the better of two random hawks: take its plan, and change which trucks drive."""
        rivals = self._random.integers(len(self._hawks), size=2)
        perch = min((self._hawks[i] for i in rivals), key=lambda hawk: hawk.score).routes
        if self._is_mixed and self._random.random() < self._params.exchange_share:
            return self._search_around(perch, exchange_trucks(self._instance, perch, self._random))
        return self._search_around(perch, *change_fleet(self._instance, perch, self._random))

    def _besiege_softly(self, number: int) -> AnnealingTask:
        """Take over the rabbit's routes of one region, or another hawk's if this is the rabbit."""
        own, donor = self._hawks[number].routes, self._controller.best.routes
        if own is donor:
            others = [hawk for i, hawk in enumerate(self._hawks) if i != number]
            donor = others[self._random.integers(len(others))].routes
        return self._crossover(own, donor)

    def _besiege_hard(self, own: Routes) -> AnnealingTask:
        """Take over the rabbit's plan: with the hawk's routes of one region, or annealed anew."""
        rabbit = self._controller.best.routes
        if own is rabbit or self._random.random() < self._params.reheat_share:
            return self._reheat(rabbit)
        return self._crossover(rabbit, own)

    def _pair_best_with_worst(self, apart: float) -> None:
        """Replace each of the worst hawks by its child with one of the best.

        The route search, which repairs and anneals the child, is the mutation.
        """
        hawks, energy_limit = self._hawks, self._energy_limit
        best_first = ranking(self._instance, hawks, apart)
        count = min(self._params.pairs, len(hawks) // 2)
        pairs = [(best_first[i], best_first[-1 - i]) for i in range(count)]
        tasks = [
            self._crossover(hawks[elite].routes, hawks[worst].routes) for elite, worst in pairs
        ]
        for (_, worst), result in zip(pairs, self._controller.run(tasks), strict=True):
            hawks[worst] = result.best
        self._record(energy_limit)

    def _crossover(self, base: Routes, donor: Routes) -> AnnealingTask:
        return self._search_around(base, cross(self._instance, base, donor, self._random))

    def _reheat(self, routes: Routes) -> AnnealingTask:
        steps = self._move_steps(self._instance.requests)
        return self._controller.task(routes, self._stage(steps, self._params.reheat_level))

    def _search_around(
        self, old: Routes, new: Routes, fixed_costs: Floats | None = None
    ) -> AnnealingTask:
        """Return a task that anneals `new` where it differs from `old`, or else everywhere."""
        instance = self._instance
        changed = instance.nodes["request"][changed_visits(instance, old, new)]
        centres = np.unique(instance.near[changed, : self._params.neighbours])
        steps = self._move_steps(len(centres) or instance.requests)
        task = self._controller.task(new, self._stage(steps, self._params.move_level))
        return task._replace(fixed_costs=fixed_costs, centres=centres if len(centres) else None)

    def _move_steps(self, centres: int) -> int:
        """Return the steps for a move that has changed the surroundings of so many requests."""
        wanted = self._params.move_steps * (self._instance.requests + 2 * centres) // 3
        wanted = max(wanted, self._params.fewest_move_steps)
        wanted = min(wanted, int(self._params.largest_move * self._all_steps))
        return max(wanted, self._all_steps // self._params.most_moves)

    def _stage(self, steps: int, level: float) -> Stage:
        temperatures = self._controller.temperatures
        return Stage(steps, temperatures.at(level), temperatures.cold)

    def _record(self, energy_limit: float, energies: tuple[float, ...] = ()) -> None:
        """Note the flock as it stands, after a move for each of `energies`."""
        costs = [hawk.score.cost for hawk in self._hawks]
        self._budget.note_flock(len(energies), energy_limit, energies, costs)
