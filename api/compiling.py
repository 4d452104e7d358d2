"""Compiling the kernels ahead of their first use, so that the wait can be shown."""

from collections.abc import Callable
from typing import NamedTuple

from ..core.model.choices import AlgorithmName
from ..core.progress import Progress


class Kernels(NamedTuple):
    """The compiled code that a job needs."""

    is_compiled: Callable[[AlgorithmName], bool]
    load: Callable[[AlgorithmName, Progress | None], None]
    """Compiles it first, if that has not been done on this machine."""


def solver_kernels() -> Kernels:
    """Return what solving a problem or planning rounds needs."""
    from ..core.solvers import warmup

    return Kernels(warmup.is_compiled, warmup.compile_kernels)


def day_kernels() -> Kernels:
    """Return what simulating needs, the solver included."""
    from ..core import warmup

    return Kernels(warmup.is_compiled, warmup.compile_kernels)
