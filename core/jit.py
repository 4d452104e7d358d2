"""How kernels are compiled and cached."""

import hashlib
import os
import re
import shutil
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.np import arrayobj
from platformdirs import user_cache_path

F = TypeVar("F", bound=Callable[..., Any])


class _LinkOnly(JITCodeLibrary):
    """An inner kernel's code, left for the kernel that calls it to optimize and assemble.

    Numba would do both at every level of calls, for all that lies below: minutes, not seconds.
    """

    codegen: Any = SimpleNamespace(set_env=lambda name, environment: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _InnerCompiler(Compiler):
    def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
        super().__init__(typing, target, _LinkOnly(target.codegen(), "inner"), *rest)

    def compile_extra(self, function: Any) -> Any:
        """Leave out the test for a negative index, which takes a third of a search's time."""
        wrapped = arrayobj.fix_integer_index

        def fix(context: Any, builder: Any, kind: Any, index: Any, size: Any) -> Any:
            if _PACKAGE in builder.function.name:
                return context.cast(builder, index, kind, numba.intp)
            return wrapped(context, builder, kind, index, size)

        arrayobj.fix_integer_index = fix
        try:
            return super().compile_extra(function)
        finally:
            arrayobj.fix_integer_index = wrapped


class _ScalarCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        config: Any = numba.config
        theirs, config.LOOP_VECTORIZE = config.LOOP_VECTORIZE, 0
        try:
            return super().compile_extra(function)
        finally:
            config.LOOP_VECTORIZE = theirs


_INNER = {"_nrt": False, "no_cpython_wrapper": True, "pipeline_class": _InnerCompiler}
_PACKAGE = __name__.partition(".")[0]
_UNUSED_S = 14 * 24 * 3600
_KERNELS: dict[Path, set[object]] = defaultdict(set)


def kernel(function: F) -> F:
    """Compile `function` on first use, without the GIL, and keep the result on disk."""
    return _compile(function, cache=True)


def scalar_kernel(function: F) -> F:
    """Like `kernel`, for loops over a few streams, which vector instructions slow by a third."""
    return _compile(function, cache=True, pipeline_class=_ScalarCompiler)


def inner_kernel(function: F) -> F:
    """Like `kernel`, for a function that only kernels call and that makes no array.

    It counts no references to its arguments, which would cost more than its work. A negative
    index does not count from the end.
    """
    return _compile(function, forceinline=False, **_INNER)  # or it would follow its caller


def inline_kernel(function: F) -> F:
    """Like `inner_kernel`, for a small function in a hot loop."""
    return _compile(function, forceinline=True, **_INNER)


@cache
def cache_folder(package: Path) -> Path:
    """Return where the kernels of one package folder are cached.

    Numba does not notice an edit to a callee in another file, so the name is a digest of the
    whole folder. A kernel may call only those of its own folder, and of `kernels` beside it.
    """
    owner = _digest(bytes(package), os.environ.get("NUMBA_BOUNDSCHECK", "").encode())
    folders = {package, package.with_name("kernels")}
    sources = [Path(__file__), *sorted(path for each in folders for path in each.glob("*.py"))]
    # Numba compiles again for another time of change, and the markers have to go stale with it.
    version = _digest(*(b"%d" % path.stat().st_mtime_ns + path.read_bytes() for path in sources))
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("wastehawk") / "kernels"
    folder = Path(root) / f"{owner}{version}"
    with suppress(OSError):
        _prune(folder, owner)
        os.utime(folder)
    return folder


def _digest(*parts: bytes) -> str:
    return hashlib.sha256(b"".join(parts)).hexdigest()[:8]


def _prune(folder: Path, owner: str) -> None:
    """Delete the caches that `folder` replaces, and those of any copy that has long lain unused."""
    for other in folder.parent.iterdir():
        is_old = other.name.startswith(owner) or other.stat().st_mtime < time.time() - _UNUSED_S
        if is_old and other != folder and re.fullmatch("[0-9a-f]{16}", other.name):
            shutil.rmtree(other, ignore_errors=True)


def leave_marker(marker: Path) -> None:
    """Note in a cache folder that something is compiled. Without a cache, nothing stays so."""
    with suppress(OSError):
        marker.parent.mkdir(parents=True, exist_ok=True)
        marker.touch()


@contextmanager
def compiling(package: Path, progress: Callable[[float], None]) -> Iterator[None]:
    """Tell `progress` which share of a folder's kernels the block has compiled so far."""
    compiled: set[object] = set()

    class Counter(event.Listener):
        def on_start(self, _: Any) -> None:
            pass

        def on_end(self, ended: Any) -> None:
            if (dispatcher := ended.data["dispatcher"]) in _KERNELS[package]:
                compiled.add(dispatcher)
                progress(len(compiled) / len(_KERNELS[package]))

    with event.install_listener("numba:compile", Counter()):
        yield
    progress(1.0)


def _compile(function: F, **options: Any) -> F:
    package = Path(function.__code__.co_filename).parent
    config: Any = numba.config
    theirs = config.CACHE_DIR  # a program that imports us may have kernels of its own
    config.CACHE_DIR = str(cache_folder(package))
    try:
        jit: Any = numba.njit
        shared = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
        compiled = jit(**shared, **options)(function)
    finally:
        config.CACHE_DIR = theirs
    _KERNELS[package].add(compiled)
    return cast(F, compiled)
