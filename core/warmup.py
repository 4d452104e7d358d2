"""Compiling, once, the solvers that a day needs.

The few kernels of `foresight`, of the rounds and of the roads compile when they are first called.
"""

from collections.abc import Callable

from .model.choices import AlgorithmName
from .model.scenario import load_scenario
from .simulate import simulate
from .solvers import warmup as solvers


def is_compiled(algorithm: AlgorithmName) -> bool:
    """Tell whether a day with `algorithm` can start without compiling a solver."""
    return all(map(solvers.is_compiled, _needed(algorithm)))


def compile_kernels(
    algorithm: AlgorithmName, progress: Callable[[float], None] | None = None
) -> None:
    """Compile or load the solvers, and play a tiny day which loads all else that a day uses."""
    route_search, *others = _needed(algorithm)
    solvers.compile_kernels(route_search, progress)
    for other in others:
        solvers.compile_kernels(other)
    tiny = load_scenario().with_point_count(12).replace(algorithm=algorithm, effort=0.01)
    simulate(tiny.with_thresholds({"kitchen": 0.3}), tiny.travel, threads=1)


def _needed(algorithm: AlgorithmName) -> list[AlgorithmName]:
    """The route search places a truck's unloads, whichever algorithm plans the routes."""
    return list(dict.fromkeys(("ihho-ls", algorithm)))
