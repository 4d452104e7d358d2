"""A dictionary that cannot be changed, for the fields of immutable records."""

from typing import Annotated, Any, NoReturn, TypeVar

from pydantic import AfterValidator

K = TypeVar("K")
V = TypeVar("V")


class FrozenDict(dict[K, V]):
    """It reads, compares, pickles and dumps as a `dict` does. `|` and `copy` give plain ones."""

    __slots__ = ()

    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise TypeError("It cannot be changed in place. Make a changed copy with replace().")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self),)


Frozen = Annotated[dict[K, V], AfterValidator(FrozenDict)]
"""The type of a field that is a mapping. Its default is made by `FrozenDict`."""
