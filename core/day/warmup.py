"""Compiling, once, everything that a day needs."""

from collections.abc import Callable

from ..model.scenario import AlgorithmName
from ..solvers import warmup as solvers


def is_compiled(algorithm: AlgorithmName) -> bool:
    return solvers.is_compiled(algorithm)


def compile_kernels(algorithm: AlgorithmName, progress: Callable[[float], None]) -> None:
    solvers.compile_kernels(algorithm, progress)
