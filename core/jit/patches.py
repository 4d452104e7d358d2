"""Changes to numba's private workings, each of which makes kernels quicker to compile or to run.

None of them changes a result. They are used only with the versions of numba and llvmlite that they
were tested with, and each only if what it changes is found where it is expected. Otherwise the
kernels are compiled by plain `njit`.

The variable WASTEHAWK_NUMBA_PATCHES names the patches to use, with commas between, or is `none`.
`python benchmarks/solver patches` measures what each gains.
"""

import os
from collections.abc import Callable
from typing import Any, TypeVar

import llvmlite
import numba
from numba.extending import register_jitable

T = TypeVar("T")

# The older pair is the last with wheels for an Intel Mac.
_TESTED_VERSIONS = {numba: ("0.62.", "0.68."), llvmlite: ("0.45.", "0.50.")}
_PACKAGE = __name__.partition(".")[0]

INNER_OPTIONS: dict[str, Any] = {}
"""What the patches add to the `njit` options of an inner kernel."""
OUTER_OPTIONS: dict[str, Any] = {}
LARGE_OPTIONS: dict[str, Any] = {}
"""The same for a `kernel`, and for a `large_kernel`."""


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
    """Leave an inner kernel's code for the outermost kernel to link, optimize and assemble."""
    from .linking import InnerLibrary, LargeLibrary, OuterLibrary

    _require(InnerLibrary.__base__, "_optimize_functions", "_optimize_final_module", "finalize")
    _compile_into(INNER_OPTIONS, InnerLibrary)
    _compile_into(OUTER_OPTIONS, OuterLibrary)
    _compile_into(LARGE_OPTIONS, LargeLibrary)


def _skip_negative_indices() -> None:
    """Leave out of inner kernels the test at each index for whether it counts from the end."""
    from numba.np import arrayobj

    original = arrayobj.fix_integer_index

    def only_cast(context: Any, builder: Any, kind: Any, index: Any, size: Any) -> Any:
        if _PACKAGE in builder.function.name:  # numba's own functions do count from the end
            return context.cast(builder, index, kind, numba.intp)
        return original(context, builder, kind, index, size)

    _replace_for_inner_kernels(arrayobj, "fix_integer_index", only_cast)


def _work_types_out_once() -> None:
    """Remember the types of operations, and compile no kernel again for a constant argument."""
    from numba.core.types.functions import BaseFunction, Dispatcher

    of_function, of_kernel = BaseFunction.get_call_type, Dispatcher.get_call_type
    known: dict[object, tuple[Any, Any]] = {}

    def remembered(function: Any, context: Any, args: Any, keywords: Any) -> Any:
        key = function, *args, *dict(keywords).items()
        if key not in known:
            found: Any = of_function(function, context, args, keywords)
            known[key] = found, function._impl_keys[found.args]
        signature, implementation = known[key]
        function._impl_keys[signature.args] = implementation
        return signature

    def for_any_value(kernel: Any, context: Any, args: Any, keywords: Any) -> Any:
        if kernel.dispatcher.py_func.__module__.startswith(_PACKAGE):  # numba's may need the value
            args = tuple(map(numba.types.unliteral, args))
        return of_kernel(kernel, context, args, keywords)

    _replace_for_inner_kernels(BaseFunction, "get_call_type", remembered)
    _replace_for_inner_kernels(Dispatcher, "get_call_type", for_any_value)


PATCHES: dict[str, Callable[[], None]] = {
    "references": _pass_references,
    "refcounts": _count_no_references,
    "linking": _optimize_once,
    "indexing": _skip_negative_indices,
    "typing": _work_types_out_once,
}
"""Each raises `ImportError` or `AttributeError`, and changes nothing, if it does not apply."""


def _require(owner: object, *names: str) -> None:
    """Raise `AttributeError` unless `owner` has all these attributes."""
    for name in names:
        getattr(owner, name)


def _compiler(options: dict[str, Any]) -> Any:
    """Return the class that compiles one kind of kernel so far, for a patch to extend."""
    from numba.core.compiler import Compiler

    _require(Compiler, "compile_extra", "define_pipelines")
    return options.get("pipeline_class", Compiler)


def _compile_into(options: dict[str, Any], library_class: Any) -> None:
    """Let one kind of kernel keep its code in another class of library."""

    class Redirected(_compiler(options)):  # type: ignore[misc]
        def __init__(self, typing: Any, target: Any, _: Any, *rest: Any) -> None:
            library = library_class(target.codegen(), "kernel")
            library.enable_object_caching()
            super().__init__(typing, target, library, *rest)

    options["pipeline_class"] = Redirected


def _replace_for_inner_kernels(owner: Any, name: str, new: Any) -> None:
    """Replace a part of numba while they compile, and leave it as it is for other programs."""

    class Patched(_compiler(INNER_OPTIONS)):  # type: ignore[misc]
        def compile_extra(self, function: Any) -> Any:
            before = getattr(owner, name)  # kernels compile within one another
            setattr(owner, name, new)
            try:
                return super().compile_extra(function)
            finally:
                setattr(owner, name, before)

    INNER_OPTIONS["pipeline_class"] = Patched


def _apply_patches() -> frozenset[str]:
    """Apply the patches that are wanted and that fit, and return their names."""
    is_tested = all(
        library.__version__.startswith(tested) for library, tested in _TESTED_VERSIONS.items()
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
