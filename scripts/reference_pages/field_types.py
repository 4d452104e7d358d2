"""A field's type in plain words, such as "list of up to 8 objects"."""

from collections.abc import Iterator, Sequence
from datetime import date
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from wastehawk.core.model.schema import LARGEST, Floats, Id, Ints, Name
from wastehawk.core.model.weekdays import WEEKDAYS

from .markdown import alternatives

Limits = dict[str, Any]
_LIMITS = "ge", "gt", "le", "lt", "min_length", "max_length"
_NOUNS = {int: "whole number", float: "number", date: "date"}
_ARRAYS = {Floats: "array of numbers", Ints: "array of whole numbers"}


def in_words(field: FieldInfo) -> str:
    return _words(field.annotation, _limits(field.metadata), is_plural=False)


def records_in(annotation: object, path: str) -> Iterator[tuple[type[BaseModel], str]]:
    """Yield each kind of record that a field can hold, with the path that leads to it."""
    origin = get_origin(annotation)
    if origin is None and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation, path
    step = {tuple: "[]", dict: ".KEY"}.get(origin, "")
    for inner in get_args(annotation):
        yield from records_in(inner, path + step)


def _limits(metadata: Sequence[object]) -> Limits:
    """Gather the bounds and the lengths that `Field` has put on a type."""
    found = {}
    for entry in metadata:
        if isinstance(entry, FieldInfo):
            found |= _limits(entry.metadata)
        else:
            found |= {name: getattr(entry, name) for name in _LIMITS if hasattr(entry, name)}
    return found


def _words(annotation: Any, limits: Limits, *, is_plural: bool) -> str:
    origin = get_origin(annotation)
    inner = get_args(annotation)
    ending = "s" if is_plural else ""
    if origin is Annotated:
        return _words(inner[0], _limits(inner[1:]) | limits, is_plural=is_plural)
    if annotation in _ARRAYS:
        return _ARRAYS[annotation]
    if origin in (Union, UnionType):
        given = [each for each in inner if each is not NoneType]
        words = [_words(each, limits, is_plural=is_plural) for each in given]
        return alternatives(dict.fromkeys(words))
    if origin is Literal:
        choices = alternatives(f"`{each}`" for each in inner)
        return f"weekday{ending}" if inner == WEEKDAYS else choices
    if origin is tuple and inner[-1] is not ...:
        are_alike = inner[0] == inner[1]
        return f"pair{ending} of {_plural(inner[0]) if are_alike else 'numbers'}"
    if origin is tuple:
        return f"list{ending} of {_count(limits)}{_plural(inner[0])}"
    if origin is dict:
        keys = f" of {_count(limits)}keys" if limits else ""
        return f"mapping{ending}{keys} to {_plural(inner[1])}"
    return _simple_words(annotation, limits, ending)


def _simple_words(annotation: type, limits: Limits, ending: str) -> str:
    if annotation is bool:
        return "`true` or `false`"
    if annotation is str:
        noun = "id" if "min_length" in limits else "text"
        usual = _limits(get_args(Id if noun == "id" else Name)[1:])["max_length"]
        longest = limits.get("max_length", usual)
        return noun + ending + ("" if longest == usual else f" (up to {longest} characters)")
    if issubclass(annotation, BaseModel):
        return f"object{ending}"
    return _NOUNS[annotation] + ending + _bounds(limits)


def _plural(annotation: object) -> str:
    return _words(annotation, {}, is_plural=True)


def _count(limits: Limits) -> str:
    least = limits.get("min_length")
    most = limits.get("max_length")
    if least and most:
        return f"{least} to {most:,} "
    if most:
        return f"up to {most:,} "
    return f"{least} or more " if least else ""


def _bounds(limits: Limits) -> str:
    """Return the range of a number or a date. A limit that only keeps sums finite is left out."""
    shown = {
        name: _number(limit) for name, limit in limits.items() if limit not in (LARGEST, -LARGEST)
    }
    if "gt" in shown:  # it narrows a type that has a lower bound already
        shown.pop("ge", None)
    if "ge" in shown and "le" in shown:
        return f" ({shown['ge']} to {shown['le']})"
    forms = {"ge": "{} or more", "gt": "above {}", "le": "up to {}", "lt": "below {}"}
    parts = [form.format(shown[name]) for name, form in forms.items() if name in shown]
    return f" ({', '.join(parts)})" if parts else ""


def _number(limit: float | date) -> str:
    return str(limit) if isinstance(limit, date) else f"{limit:,.12g}"
