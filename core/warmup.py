"""Compiling, once, everything that a day needs."""

from collections.abc import Callable
from pathlib import Path

from .jit import cache_folder, leave_marker
from .model.choices import AlgorithmName
from .model.scenario import load_scenario
from .policies import foresight
from .simulate import simulate
from .solvers import warmup as solvers

_SOLVER_SHARE = 0.85
"""Of the time that compiling takes."""


def is_compiled(algorithm: AlgorithmName) -> bool:
    """Tell whether a day with `algorithm` can start without compiling anything."""
    return _marker().exists() and all(map(solvers.is_compiled, _needed(algorithm)))


def compile_kernels(
    algorithm: AlgorithmName, progress: Callable[[float], None] | None = None
) -> None:
    """Compile the solver, then the simulator's own kernels by playing a tiny day with each."""
    report = progress or (lambda done: None)
    route_search, *others = _needed(algorithm)
    solvers.compile_kernels(route_search, lambda done: report(done * _SOLVER_SHARE))
    for other in others:
        solvers.compile_kernels(other)
    tiny = load_scenario().with_point_count(12).replace(algorithm=algorithm, effort=0.01)
    simulate(tiny.with_thresholds({"kitchen": 0.3}), tiny.travel, threads=1)
    if not _marker().exists():  # on a warm start, loading these can wait until they are needed
        simulate(tiny.with_point_count(1).replace(policy="foresight"), tiny.travel, threads=1)
    leave_marker(_marker())
    report(1.0)


def _needed(algorithm: AlgorithmName) -> list[AlgorithmName]:
    """The route search places a truck's unloads, whichever algorithm plans the routes."""
    return list(dict.fromkeys(("ihho-ls", algorithm)))


def _marker() -> Path:
    return cache_folder(Path(foresight.__file__).parent) / "compiled"
