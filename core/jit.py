"""How kernels are compiled and cached."""

import hashlib
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile `function` on first use, without the GIL, and keep the result on disk."""
    return _compile(function)


def inline_kernel(function: F) -> F:
    """Like `kernel`, for a small function that hot loops call."""
    return _compile(function, inline="always")


@cache
def cache_folder(package: Path) -> Path:
    """Return where the kernels of one package folder are cached.

    Numba does not notice an edit to a callee in another file, so the name is a digest of the
    whole folder. A kernel may therefore call only kernels of its own folder.
    """
    digest = hashlib.sha256(os.environ.get("NUMBA_BOUNDSCHECK", "").encode())
    for source in [Path(__file__), *sorted(package.glob("*.py"))]:
        digest.update(source.read_bytes())
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("wastehawk") / "kernels"
    return Path(root) / digest.hexdigest()[:16]


def _compile(function: F, **options: Any) -> F:
    config: Any = numba.config
    theirs = config.CACHE_DIR  # a program that imports us may have kernels of its own
    config.CACHE_DIR = str(cache_folder(Path(function.__code__.co_filename).parent))
    try:
        jit: Any = numba.njit
        return cast(F, jit(cache=True, nogil=True, error_model="numpy", **options)(function))
    finally:
        config.CACHE_DIR = theirs
