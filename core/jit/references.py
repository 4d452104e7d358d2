"""Passing a named tuple of arrays between kernels by its address.

Numba passes a tuple as all the numbers that describe its arrays: hundreds for each call, which
take longer to compile and to copy than the work that the call does.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import impl_ret_borrowed
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    type_callable,
)


def register(by_reference: Callable[[Any], Any]) -> None:
    """Teach numba that a call of `by_reference` makes a reference, and how to read its fields."""
    if not isinstance(ir.IntType(8).as_pointer().pointee, ir.IntType):
        raise AttributeError("llvmlite's pointers no longer know what they point to")
    register_model(_Reference)(_Pointer)
    infer_getattr(_Fields)
    type_callable(by_reference)(lambda context: lambda fields: _Reference(fields))
    lower_builtin(by_reference, types.BaseNamedTuple)(_store)
    lower_getattr_generic(_Reference)(_read)


class _Reference(types.Type):
    """Numba's type for the address of a named tuple."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(name=f"&{target.instance_class.__name__}")

    @property
    def key(self) -> Any:
        return self.target


class _Pointer(models.PrimitiveModel):
    """How a reference is held in machine code."""

    def __init__(self, manager: Any, reference: _Reference) -> None:
        pointer = manager.lookup(reference.target).get_value_type().as_pointer()
        super().__init__(manager, reference, pointer)


class _Fields(AttributeTemplate):
    """Gives each field of a reference the type that it has in the tuple."""

    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:  # type: ignore[override]
        return dict(zip(reference.target.fields, reference.target.types, strict=True)).get(name)


def _store(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Emit the code that copies a tuple onto the stack and returns its address."""
    slot = cgutils.alloca_once_value(builder, arguments[0])
    # An empty instruction hides where the address came from. Otherwise the reads, which are
    # declared never to change, could be moved ahead of this write.
    identity = ir.FunctionType(slot.type, [slot.type])
    return builder.asm(identity, "", "=r,0,~{memory}", [slot], side_effect=True)


def _read(context: Any, builder: Any, reference: _Reference, pointer: Any, name: str) -> Any:
    """Emit the code that reads one field through a reference."""
    index = reference.target.fields.index(name)
    value = _read_constant(builder, cgutils.gep_inbounds(builder, pointer, 0, index))
    return impl_ret_borrowed(context, builder, reference.target.types[index], value)


def _read_constant(builder: Any, pointer: Any) -> Any:
    """Emit reads that are declared never to change, so that LLVM can lift them out of loops."""
    kind = pointer.type.pointee
    if not isinstance(kind, ir.Aggregate):
        value = builder.load(pointer)
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
        return value
    value = kind(ir.Undefined)
    for i in range(len(kind)):
        part = _read_constant(builder, cgutils.gep_inbounds(builder, pointer, 0, i))
        value = builder.insert_value(value, part, i)
    return value
