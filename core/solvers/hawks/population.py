"""The flock: it explores while the rabbit has energy, and closes in as that runs out.

The route search cannot change its mind about which trucks drive, or which part of the city each
has, so that is what the hawks explore. The last of the budget goes to the best plan.
"""

import numpy as np

from ..budget import Budget
from ..instance import Instance, Routes
from .annealing import Hawk, Stage, Task
from .controller import Controller
from .diversity import changed_visits, mean_distance, most_different
from .moves import change_fleet, cross, exchange_trucks
from .single import anneal_best

# Steps for each request: that a flock needs, that its first hawks get, and that a move gets.
_AFFORDABLE, _FIRST_STEPS, _MOVE_STEPS = 300, 25, 30
_FEWEST_STEPS = 1000
_MOST_HAWKS = 8
_MOST_MOVES, _MOST_MOVES_IN_A_CYCLE = 200, 20
_AT_ONCE = 2
_FIRST_SHARE, _LAST_SHARE = 0.25, 0.3
# Heats, from 0 for the coldest to 1 for the hottest temperature.
_MOVE_HEAT, _REHEAT, _REHEAT_IN_A_CYCLE, _LAST_HEAT = 0.5, 0.65, 0.9, 0.5
_MIXED_FLEET_HEAT = 1.3  # the dearest trucks' routes set first
_APART = 0.5  # of the first hawks' mean distance
_EXCHANGE = 0.8


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    controller = Controller(instance, budget, start, seed, threads)
    each = max(_AFFORDABLE, 2 * instance.requests)  # a large plan is slow to settle
    needed = max(each * instance.requests, _MOST_HAWKS * _FEWEST_STEPS)
    if controller.steps_left < needed or instance.change_cost:
        anneal_best(controller)
    else:
        _Flock(controller).hunt()
        anneal_best(controller, _LAST_HEAT)
    return controller.finish()


class _Flock:
    def __init__(self, controller: Controller) -> None:
        self._controller, self._random = controller, controller.random
        self._instance = instance = controller.instance
        self._steps = controller.steps_left
        self._is_cycle = instance.days > 1
        self._is_mixed = len(set(instance.vehicles["type"].tolist())) > 1 and not self._is_cycle

    def hunt(self) -> None:
        budget, instance = self._controller.budget, self._instance
        hawks = self._first_hawks()
        size, began = len(hawks), budget.done
        apart = _APART * mean_distance(instance, hawks)
        while budget.done < 1 - _LAST_SHARE and not budget.is_interrupted:
            done = (budget.done - began) / (1 - _LAST_SHARE - began)
            hawks = most_different(instance, hawks, apart * (1 - done))
            del hawks[max(2, round(size * (1 - done / 2))) :]
            results = self._controller.run([self._move(hawks, done) for _ in range(_AT_ONCE)])
            hawks += [result.best for result in results]

    def _first_hawks(self) -> list[Hawk]:
        """Each settles from full heat. In a mixed fleet, trucks change places beforehand."""
        controller, instance, random = self._controller, self._instance, self._random
        least = max(_FIRST_STEPS * instance.requests, _FEWEST_STEPS)
        size = int(np.clip(_FIRST_SHARE * self._steps / least, 2, _MOST_HAWKS))
        hawks, steps = list[Hawk](), int(_FIRST_SHARE * self._steps / size)
        while len(hawks) < size and controller.budget.done < 1.5 * _FIRST_SHARE:
            tasks = []
            for i in range(_AT_ONCE):
                earlier = hawks or controller.first_plans
                routes, heat = earlier[-1 - i % len(earlier)].routes, 1.0
                if self._is_mixed and hawks:
                    routes = exchange_trucks(instance, routes, random)
                    heat = random.uniform(1, _MIXED_FLEET_HEAT)
                tasks.append(controller.task(routes, self._stage(steps, heat)))
            hawks += [result.best for result in controller.run(tasks)]
        return hawks or [controller.best] * 2

    def _move(self, hawks: list[Hawk], done: float) -> Task:
        """Choose a hawk and its new position, by the rabbit's escape energy."""
        instance, random = self._instance, self._random
        energy = abs(2 * random.uniform(-1, 1) * (1 - done * (1 - _LAST_SHARE)))
        one, other = random.permutation(len(hawks))[:2]
        if energy < 1 and random.random() < 0.75:  # a besiege is led by the better of two
            one, other = sorted((one, other))
        hawk, fixed_costs = hawks[one], None
        if self._is_cycle or (energy < 0.5 and random.random() < 0.25):
            heat = _REHEAT_IN_A_CYCLE if self._is_cycle else _REHEAT
            return self._controller.task(hawk.routes, self._move_stage(instance.requests, heat))
        if energy >= 0.5 and self._is_mixed and random.random() < _EXCHANGE:
            routes = exchange_trucks(instance, hawk.routes, random)
        elif energy >= (0.5 if self._is_mixed else 1):
            routes, fixed_costs = change_fleet(instance, hawk.routes, random)
        else:
            routes = cross(instance, hawk.routes, hawks[other].routes, random)
        centres = np.unique(instance.near[changed_visits(instance, hawk.routes, routes), :4])
        stage = self._move_stage(len(centres) or instance.requests, _MOVE_HEAT)
        task = self._controller.task(routes, stage)
        return task._replace(fixed_costs=fixed_costs, centres=centres if len(centres) else None)

    def _move_stage(self, centres: int, heat: float) -> Stage:
        steps = _MOVE_STEPS * (self._instance.requests + 2 * centres) // 3
        least = self._steps // (_MOST_MOVES_IN_A_CYCLE if self._is_cycle else _MOST_MOVES)
        return self._stage(max(steps, least, _FEWEST_STEPS), heat)

    def _stage(self, steps: int, heat: float) -> Stage:
        return Stage(
            steps, self._controller.temperatures.at(heat), self._controller.temperatures.at(0)
        )
