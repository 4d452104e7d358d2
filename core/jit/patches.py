"""Changes to numba's private workings, each of which makes kernels quicker to compile or to run.

None of them changes a result. They are used only with the versions of numba and llvmlite that they
were tested with, and each only if what it changes is found where it is expected. Otherwise the
kernels are compiled by plain `njit`.

The variable WASTEHAWK_NUMBA_PATCHES names the patches to use, with commas between, or is `none`.
`python benchmarks/solver patches` measures what each gains.
"""

import os
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar

import llvmlite
import numba
from numba.extending import register_jitable

T = TypeVar("T")

_TESTED_VERSIONS = {numba: "0.68.", llvmlite: "0.50."}
_PACKAGE = __name__.partition(".")[0]

INNER_OPTIONS: dict[str, Any] = {}
"""What the patches add to the `njit` options of an inner kernel."""


def by_reference(fields: T) -> T:
    """In a kernel, return what reads like the named tuple `fields` but travels as a pointer.

    It lasts until the kernel that made it ends. Without the patch, it is `fields` itself.
    """
    return fields


def _pass_references() -> None:
    """Let `by_reference` do what it says."""
    from .references import register

    register(by_reference)


def _count_no_references() -> None:
    """Let inner kernels use their arrays without counting references to them."""
    from numba.core.cpu import CPUTargetOptions

    _require(CPUTargetOptions, "_nrt")
    INNER_OPTIONS["_nrt"] = False


def _optimize_once() -> None:
    """Leave an inner kernel's code for the outermost kernel to optimize and assemble.

    Numba would do both at every level of calls, for all that lies below.
    """
    from numba.core.codegen import JITCodeLibrary

    _require(JITCodeLibrary, "_optimize_final_module", "_finalize_final_module")

    class LinkOnly(JITCodeLibrary):
        codegen: Any = SimpleNamespace(set_env=lambda name, environment: None)

        def _optimize_final_module(self) -> None:
            pass

        def _finalize_final_module(self) -> None:
            self._finalized = True

    class Linker(_inner_compiler()):  # type: ignore[misc]
        def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
            super().__init__(typing, target, LinkOnly(target.codegen(), "inner"), *rest)

    INNER_OPTIONS["pipeline_class"] = Linker


def _skip_negative_indices() -> None:
    """Leave out of inner kernels the test at each index for whether it counts from the end."""
    from numba.np import arrayobj

    _require(_inner_compiler(), "compile_extra")
    original = arrayobj.fix_integer_index

    def only_cast(context: Any, builder: Any, kind: Any, index: Any, size: Any) -> Any:
        if _PACKAGE in builder.function.name:  # numba's own functions do count from the end
            return context.cast(builder, index, kind, numba.intp)
        return original(context, builder, kind, index, size)

    class Unwrapped(_inner_compiler()):  # type: ignore[misc]
        def compile_extra(self, function: Any) -> Any:
            before = arrayobj.fix_integer_index  # kernels compile within one another
            arrayobj.fix_integer_index = only_cast
            try:
                return super().compile_extra(function)
            finally:
                arrayobj.fix_integer_index = before

    INNER_OPTIONS["pipeline_class"] = Unwrapped


PATCHES: dict[str, Callable[[], None]] = {
    "references": _pass_references,
    "refcounts": _count_no_references,
    "linking": _optimize_once,
    "indexing": _skip_negative_indices,
}
"""Each raises `ImportError` or `AttributeError`, and changes nothing, if it does not apply."""


def _require(owner: object, *names: str) -> None:
    """Raise `AttributeError` unless `owner` has all these attributes."""
    for name in names:
        getattr(owner, name)


def _inner_compiler() -> Any:
    """Return the class that compiles inner kernels so far, for a patch to extend."""
    from numba.core.compiler import Compiler

    return INNER_OPTIONS.get("pipeline_class", Compiler)


def _apply_patches() -> frozenset[str]:
    """Apply the patches that are wanted and that fit, and return their names."""
    is_tested = all(
        library.__version__.startswith(version) for library, version in _TESTED_VERSIONS.items()
    )
    wanted = os.environ.get("WASTEHAWK_NUMBA_PATCHES", ",".join(PATCHES)).split(",")
    applied = set()
    for name, patch in PATCHES.items():
        if is_tested and name in wanted:
            try:
                patch()
            except (ImportError, AttributeError):
                continue
            applied.add(name)
    if "references" not in applied:
        register_jitable(by_reference)
    return frozenset(applied)


IN_USE = _apply_patches()
