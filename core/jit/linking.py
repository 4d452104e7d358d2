"""Making machine code once, for the outermost kernel.

Numba would link, optimize and assemble at every level of calls, each time for all that lies below.
Here an inner kernel only keeps its own code, and a list of what it calls.
"""

from types import SimpleNamespace
from typing import Any

from llvmlite import binding as llvm
from numba.core.codegen import JITCodeLibrary

_FULL_SPEED = 3


class InnerLibrary(JITCodeLibrary):
    """The code of one inner kernel."""

    codegen: Any = SimpleNamespace(set_env=lambda name, environment: None)

    def _optimize_functions(self, module: Any) -> None:
        _tidy(self._codegen, module)

    def finalize(self) -> None:
        self._finalized = True


class OuterLibrary(JITCodeLibrary):
    """The code of a kernel that Python calls, with that of all the kernels below it."""

    def finalize(self) -> None:
        below: dict[Any, None] = {}
        _list_callees_first(self, below)
        # The linker takes from a library only what is called by the code that it has so far.
        self._linking_libraries = list(reversed(below))
        super().finalize()


class LargeLibrary(OuterLibrary):
    """The same for a large kernel. One round of passes does, and leaves its loops as they are."""

    def _optimize_functions(self, module: Any) -> None:
        _tidy(self._codegen, module)

    def _optimize_final_module(self) -> None:
        tuning = llvm.create_pipeline_tuning_options(speed_level=_FULL_SPEED)
        tuning.loop_unrolling = tuning.loop_interleaving = False
        tuning.loop_vectorization = tuning.slp_vectorization = False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)


def _list_callees_first(library: Any, listed: dict[Any, None]) -> None:
    for callee in library._linking_libraries:
        if callee not in listed:
            if isinstance(callee, InnerLibrary):
                _list_callees_first(callee, listed)
            listed[callee] = None


def _tidy(codegen: Any, module: Any) -> None:
    """Clear away the many copies in numba's code, so that there is less to link and to inline."""
    module.data_layout = codegen._data_layout
    passes = llvm.create_new_module_pass_manager()
    passes.add_sroa_pass()
    passes.add_instruction_combine_pass()
    passes.add_simplify_cfg_pass()
    passes.run(module, codegen._pass_builder())
