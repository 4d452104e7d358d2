"""Compiling an algorithm's kernels ahead of its first search, with progress.

A marker file in the kernels' cache says that this has been done, so that a caller can tell whether
to warn of a wait.
"""

from collections.abc import Callable
from pathlib import Path

from ..jit import cache_folder, compiling, has_marker, leave_marker
from ..model.choices import AlgorithmName
from .solve import sample_problem, solve


def is_compiled(algorithm: AlgorithmName) -> bool:
    """Tell whether the kernels of `algorithm` only need loading."""
    return has_marker(_marker(algorithm))


def compile_kernels(
    algorithm: AlgorithmName, progress: Callable[[float], None] | None = None
) -> None:
    """Compile what `algorithm` needs, or load it if that has been done."""
    with compiling(_folder(algorithm), progress or (lambda done: None)):
        solve(sample_problem(), algorithm=algorithm, iterations=1)
    leave_marker(_marker(algorithm))


def _folder(algorithm: AlgorithmName) -> Path:
    return Path(__file__).parent / ("kernels" if algorithm == "ihho-ls" else "baselines")


def _marker(algorithm: AlgorithmName) -> Path:
    return cache_folder(_folder(algorithm)) / f"{algorithm}.compiled"
