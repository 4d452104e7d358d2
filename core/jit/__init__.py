"""How kernels are compiled.

A kernel is a function that numba compiles to machine code on first use. It runs without the GIL, so
that the window stays alive and several can run side by side. There are two kinds:

- Python calls a `kernel` or a `large_kernel`. Its machine code is kept on disk (`store.py`).
- Only other kernels call an `inner_kernel` or an `inline_kernel`. It becomes part of its callers.

`patches.py` makes them quicker to compile and to run. Without it they are plain `njit`
functions, and give the same results.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

from . import runtime  # noqa: F401 (numba cannot be imported without it)

# isort: split
import numba
from numba.core import event

from . import patches
from .cache import cache_folder, has_marker, leave_marker
from .patches import by_reference
from .store import keep_on_disk

__all__ = [
    "by_reference",
    "cache_folder",
    "compiling",
    "has_marker",
    "inline_kernel",
    "inner_kernel",
    "kernel",
    "large_kernel",
    "leave_marker",
]

F = TypeVar("F", bound=Callable[..., Any])

_KERNELS_BY_FOLDER: dict[Path, set[object]] = defaultdict(set)


def kernel(function: F) -> F:
    """Compile a function that Python calls, and keep the result on disk."""
    return _cached(function, **patches.OUTER_OPTIONS)


def large_kernel(function: F) -> F:
    """Like `kernel`, for much code with short loops, which is quicker to compile left as it is."""
    return _cached(function, **patches.LARGE_OPTIONS)


def inner_kernel(function: F) -> F:
    """Compile a function that only kernels call. It may make no array and use no negative index."""
    # Without `forceinline=False`, it would be inlined whenever its first caller is.
    return _compile(function, forceinline=False, no_cpython_wrapper=True, **patches.INNER_OPTIONS)


def inline_kernel(function: F) -> F:
    """Like `inner_kernel`, for a small function in a hot loop. Each caller gets a copy."""
    return _compile(function, forceinline=True, no_cpython_wrapper=True, **patches.INNER_OPTIONS)


@contextmanager
def compiling(folder: Path, progress: Callable[[float], None]) -> Iterator[None]:
    """Tell `progress` which share of a folder's kernels the block has compiled so far."""
    compiled: set[object] = set()

    class Counter(event.Listener):
        def on_start(self, _: Any) -> None:
            pass

        def on_end(self, ended: Any) -> None:
            if (dispatcher := ended.data["dispatcher"]) in _KERNELS_BY_FOLDER[folder]:
                compiled.add(dispatcher)
                progress(len(compiled) / len(_KERNELS_BY_FOLDER[folder]))

    with event.install_listener("numba:compile", Counter()):
        yield
    progress(1.0)


def _cached(function: F, **options: Any) -> F:
    compiled = _compile(function, **options)
    if compiled is not function:  # NUMBA_DISABLE_JIT leaves it as it is
        keep_on_disk(compiled, cache_folder(_folder_of(function)))
    return compiled


def _compile(function: F, **options: Any) -> F:
    njit: Any = numba.njit
    compiled = njit(function, nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)
    _KERNELS_BY_FOLDER[_folder_of(function)].add(compiled)
    return cast(F, compiled)


def _folder_of(function: Callable[..., Any]) -> Path:
    return Path(function.__code__.co_filename).parent
