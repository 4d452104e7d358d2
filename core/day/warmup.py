"""Compiling, once, everything that a day needs."""

from collections.abc import Callable
from pathlib import Path

from ..jit import cache_folder
from ..model.scenario import AlgorithmName, load_scenario
from ..solvers import warmup as solvers
from . import kernels
from .simulate import simulate

_SOLVER_SHARE = 0.85


def is_compiled(algorithm: AlgorithmName) -> bool:
    return _marker().exists() and solvers.is_compiled(algorithm)


def compile_kernels(
    algorithm: AlgorithmName, progress: Callable[[float], None] | None = None
) -> None:
    """Compile the solver, then the simulator's own kernels by playing a tiny day with each."""
    report = progress or (lambda done: None)
    # Unloads are placed by the route search's kernels, whichever algorithm plans the routes.
    solvers.compile_kernels(algorithm, lambda done: report(done * _SOLVER_SHARE))
    tiny = load_scenario().with_point_count(12).replace(algorithm=algorithm, effort=0.01)
    simulate(tiny.with_thresholds({"kitchen": 0.3}), tiny.travel, threads=1)
    _marker().parent.mkdir(parents=True, exist_ok=True)
    _marker().touch()
    report(1.0)


def _marker() -> Path:
    return cache_folder(Path(kernels.__file__).parent) / "compiled"
