"""The one way in to every algorithm.

`solve` takes a problem and returns a plan. `search` is its middle step alone, for a caller that has
an instance already and wants routes.
"""

import math
import threading
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import NamedTuple, Protocol

from ..arguments import checks_arguments
from ..errors import InputError
from ..model.choices import AlgorithmName
from ..model.plan import Plan
from ..model.problem import Problem
from ..text import tr
from ..threads import thread_count
from .budget import Budget, SearchProgress, Trace
from .encode import make_instance
from .instance import Instance, Routes
from .plans import on_first_vehicles, plan_of, routes_of
from .prepare import StuckError, prepared
from .routes import with_unloads
from .sizes import require_solvable

DEFAULT_SECONDS = 2.0
_ITERATIONS_A_REQUEST = 2.5
"""For a search inside a simulated day, at an effort of 1."""
_FEW_REQUESTS = 40
"""A problem with fewer is easier, and gets less for each request in proportion."""

ALGORITHMS: dict[AlgorithmName, str] = {
    "ihho-ls": ".hawks.population",
    "ihho": ".baselines.ihho",
    "hho": ".baselines.hho",
    "ga": ".baselines.ga",
    "sa": ".baselines.sa",
}
"""The module of each. Only the one in use is imported, as each loads its own compiled code."""


class Algorithm(Protocol):
    """What the module of an algorithm offers."""

    def search(
        self, instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
    ) -> Routes:
        """Return routes that keep every rule. `start` may break some, or lack requests."""


class Solution(NamedTuple):
    """What `solve` found, and how the search went.

    >>> solution = solve(load_problem("problem.json"), iterations=10)
    >>> solution.trace[-1] == (solution.iterations, solution.plan.cost.total)
    True
    """

    plan: Plan
    """The best `Plan`."""
    trace: Trace
    """Pairs of an iteration and the best cost that had been found by then."""
    iterations: int
    """How many iterations the search made."""

    def __repr__(self) -> str:
        plan = self.plan
        return (
            f"<Solution: cost {plan.cost.total:,.1f}, {len(plan.routes):,} routes, "
            f"{len(plan.unserved):,} unserved, {self.iterations:,} iterations>"
        )


@checks_arguments
def solve(
    problem: Problem,
    *,
    algorithm: AlgorithmName = "ihho-ls",
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    start: Plan | None = None,
    change_cost: float = 0.0,
    threads: int | None = None,
    progress: Callable[[SearchProgress], None] | None = None,
    cancel: threading.Event | None = None,
) -> Solution:
    """Search for the best plan of a `Problem`, and return a `Solution`.

    The search runs for `seconds` (2 by default) or for `iterations`. With `iterations`, a seed
    gives the same plan on any number of `threads`. A `start` plan is mended where it does not fit
    the problem, and the search must save `change_cost` for each of its stops that it changes.

    `progress` is called with an object that has `done` and `best_cost`. Setting `cancel` returns
    the best plan so far.

    >>> solve(load_problem("problem.json"), iterations=10).plan.cost.total > 0
    True
    """
    check_options(algorithm, seconds, iterations, seed, threads, change_cost)
    require_solvable(problem)
    _loaded(algorithm)  # before the clock starts
    budget = Budget(
        seconds=DEFAULT_SECONDS if seconds is None and iterations is None else seconds,
        iterations=iterations,
        constant_cost=_volume_charge(problem),
        progress=progress,
        cancel=cancel,
    )
    matrices = problem.matrices()
    instance = make_instance(problem, matrices)
    begun = routes_of(problem, instance, start) if start else None
    try:
        instance = prepared(instance, begun, change_cost)
    except StuckError as stuck:
        number = problem.vehicles.index(problem.shifts()[stuck.vehicle][0])
        raise InputError(f"vehicles[{number}].{stuck.field}: {stuck}") from None
    found = search(instance, budget, algorithm, begun, seed, threads)
    plan = plan_of(problem, matrices, instance, found)
    return Solution(plan, budget.trace(plan.cost.total), budget.spent)


def search(
    instance: Instance,
    budget: Budget,
    algorithm: AlgorithmName,
    start: Routes | None,
    seed: int,
    threads: int | None,
) -> Routes:
    """Return routes that keep every rule of a prepared instance."""
    found = _loaded(algorithm).search(instance, budget, start, seed, thread_count(threads))
    return on_first_vehicles(instance, found)


def iterations_for(request_count: int, effort: float = 1.0) -> int:
    """Return the work that one search inside a simulated day gets, whatever the algorithm."""
    difficulty = min(request_count, _FEW_REQUESTS)
    return math.ceil(effort * request_count * difficulty / (_FEW_REQUESTS / _ITERATIONS_A_REQUEST))


@cache
def _loaded(algorithm: AlgorithmName) -> Algorithm:
    """Import an algorithm and run it once, which compiles its kernels or loads them from disk."""
    module: Algorithm = import_module(ALGORITHMS[algorithm], __package__)
    instance = prepared(make_instance(sample_problem()))
    module.search(instance, Budget(iterations=3), None, 0, 1)
    with_unloads(instance, 0, [0])
    return module


def sample_problem() -> Problem:
    """Return the smallest problem that makes an algorithm use all its kernels."""
    truck = {"id": "t", "start": "s", "end": "s", "capacity_kg": {"w": 1}}
    return Problem.model_validate(
        {
            "streams": [{"id": "w", "cost_per_kg": 0, "wait_cost_per_min": 1}],
            "places": [{"id": name, "lon": i, "lat": 0} for i, name in enumerate("sabc")],
            "travel": {"detour": 1, "speed_kmh": 1000},
            "stations": [{"place": "s", "accepts": ["w"], "unload_min": 1}],
            "vehicles": [
                truck | {"fixed_cost": 1, "cost_per_km": 1, "ready_min": 0, "due_min": 1e3}
            ],
            "requests": [
                {"place": p, "kg": {"w": 1}, "since_min": 0, "service_min": 1} for p in "abc"
            ],
        }
    )


def _volume_charge(problem: Problem) -> float:
    """Return the charge on all the waste, which is the same in every plan that serves it all."""
    rates = {stream.id: stream.cost_per_kg for stream in problem.streams}
    return sum(
        kg * rates[stream] * sum(problem.patterns_of(request)[0].values())
        for request in problem.requests
        for stream, kg in request.kg.items()
    )


def check_options(
    algorithm: str,
    seconds: float | None,
    iterations: int | None,
    seed: int,
    threads: int | None,
    change_cost: float = 0.0,
) -> None:
    """Raise `InputError` for an option of `solve` that makes no sense."""
    if algorithm not in ALGORITHMS:
        raise InputError("algorithm: " + tr("must be one of {names}.", names=", ".join(ALGORITHMS)))
    if seconds is not None and iterations is not None:
        raise InputError(tr("Give seconds or iterations, not both."))
    for name, value in {"seconds": seconds, "iterations": iterations, "threads": threads}.items():
        if value is not None and not 0 < value < math.inf:
            raise InputError(f"{name}: " + tr("must be a number above 0."))
    for name, value in {"seed": seed, "change_cost": change_cost}.items():
        if not 0 <= value < math.inf:
            raise InputError(f"{name}: " + tr("must be 0 or more."))
