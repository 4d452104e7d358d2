"""Refusing an argument of the wrong type at the door, before it fails somewhere deep inside."""

import inspect
import threading
from collections.abc import Callable, Mapping
from functools import wraps
from numbers import Real
from os import PathLike
from types import NoneType, UnionType
from typing import Any, NamedTuple, ParamSpec, TypeVar, Union, get_args, get_origin

from .errors import InputError
from .text import option_name

P = ParamSpec("P")
R = TypeVar("R")


class _Wanted(NamedTuple):
    """One type that an argument may have."""

    words: str
    fits: Callable[[Any], bool]


def _is_whole(value: Any) -> bool:
    return isinstance(value, Real) and value % 1 == 0


# Whatever behaves like the type will do: numpy's numbers, or an event of `multiprocessing`.
_LENIENT: dict[Any, _Wanted] = {
    bool: _Wanted("True or False", lambda value: str(value) in ("True", "False", "1", "0")),
    int: _Wanted("a whole number", _is_whole),
    float: _Wanted("a number", lambda value: isinstance(value, Real)),
    str: _Wanted("text", lambda value: isinstance(value, str)),
    PathLike: _Wanted("a path", lambda value: isinstance(value, PathLike)),
    Mapping: _Wanted("a dictionary", lambda value: hasattr(value, "items")),
    Callable: _Wanted("a function", callable),
    threading.Event: _Wanted("a threading.Event", lambda value: hasattr(value, "is_set")),
}


def checks_arguments(function: Callable[P, R]) -> Callable[P, R]:
    """Make a public function raise `InputError` for an argument that its annotation rules out.

    Only plain types and Wastehawk's own classes are checked. An argument with any other annotation,
    such as a choice of words, is left to the function. A whole number such as 1e3 becomes an `int`.
    """
    signature = inspect.signature(function)

    @wraps(function)
    def checked(*args: P.args, **kwargs: P.kwargs) -> R:
        call = signature.bind(*args, **kwargs)
        for name, value in call.arguments.items():
            call.arguments[name] = _accepted(name, value, signature.parameters[name].annotation)
        return function(*call.args, **call.kwargs)

    return checked


def _accepted(name: str, value: Any, annotation: Any) -> Any:
    is_union = get_origin(annotation) in (Union, UnionType)
    types = get_args(annotation) if is_union else (annotation,)
    if value is None and NoneType in types:
        return None
    if int in types and _is_whole(value):
        return int(value)
    allowed = [_wanted(each) for each in types if each is not NoneType]
    if any(wanted is None or wanted.fits(value) for wanted in allowed):
        return value
    words = " or ".join(wanted.words for wanted in allowed if wanted)
    has_scenario = hasattr(value, "scenario") and "Scenario" in words
    hint = ", such as its .scenario" if has_scenario else ""
    raise InputError(
        f"{option_name(name)}: cannot use this {type(value).__name__}. Give {words}{hint}."
    )


def _wanted(annotation: Any) -> _Wanted | None:
    """Return how a type is checked, or None if it is not."""
    kind = get_origin(annotation) or annotation
    if kind in _LENIENT:
        return _LENIENT[kind]
    if isinstance(kind, type) and kind.__module__.startswith("wastehawk."):
        return _Wanted(f"a {kind.__name__}", lambda value: isinstance(value, kind))
    return None
