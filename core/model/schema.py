"""What all file schemas share: immutable records, field types and readable validation errors."""

import difflib
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Annotated, Any, ClassVar, Literal, Self, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    PlainSerializer,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import ErrorDetails

from ..errors import InputError
from ..files import StrPath, read_json
from ..text import notify, tr
from .frozen import FrozenDict

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

LARGEST = 1e12  # far above any real amount, and far enough below overflow to sum safely
_ALIKE = 0.85  # how close a name must be to a field's to count as its misspelling

Source = Literal["file", "caller"]
"""Where data is from, as the context of its validation. The program's own data has none."""


def _ordered(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] > pair[1]:
        raise ValueError(tr("the first value is above the second. Swap them."))
    return pair


Id = Annotated[str, Field(min_length=1, max_length=200)]
Name = Annotated[str, Field(max_length=1000)]
Number = Annotated[float, Field(ge=-LARGEST, le=LARGEST)]
Amount = Annotated[float, Field(ge=0, le=LARGEST)]
Positive = Annotated[float, Field(gt=0, le=LARGEST)]
Fraction = Annotated[float, Field(ge=0, le=1)]
Lon = Annotated[float, Field(ge=-180, le=180)]
Lat = Annotated[float, Field(ge=-90, le=90)]
Range = Annotated[tuple[Amount, Amount], AfterValidator(_ordered)]
FractionRange = Annotated[tuple[Fraction, Fraction], AfterValidator(_ordered)]


def _array_of(dtype: type[np.generic]) -> PlainValidator:
    def convert(value: object, info: ValidationInfo) -> NDArray[Any]:
        # Sharing saves a city's matrices from being copied, but a caller may change theirs later.
        may_change = isinstance(value, np.ndarray) and value.flags.writeable
        is_shared = isinstance(value, np.ndarray) and not (may_change and info.context)
        try:
            array = np.asarray(value, dtype).view() if is_shared else np.array(value, dtype)
        except (TypeError, ValueError, OverflowError):
            raise ValueError(tr("must hold only numbers, in rows of equal length.")) from None
        if not np.isfinite(array).all():
            raise ValueError(tr("holds NaN or infinity. Give finite numbers."))
        array.flags.writeable = False
        return array

    return PlainValidator(convert)


_AS_LISTS = PlainSerializer(lambda array: array.tolist(), when_used="json")
FloatArray = Annotated[Floats, _array_of(np.float64), _AS_LISTS]
IntArray = Annotated[Ints, _array_of(np.int64), _AS_LISTS]


class Record(BaseModel):
    """An immutable, validated part of a file. Unknown fields are refused."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def replace(self, **changes: Any) -> Self:
        """Return a validated copy with some fields changed, or raise `InputError`."""
        fields = {name: getattr(self, name) for name in type(self).model_fields}
        return validate(type(self), fields | changes)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """Return a copy that is not validated, and is as immutable as one that is."""
        frozen = {
            name: FrozenDict(value) if type(value) is dict else value
            for name, value in (update or {}).items()
        }
        return super().model_copy(update=frozen, deep=deep)


class OpenRecord(Record):
    """A record of a format that other programs may add fields to.

    A field that the format gained after its first release may bear the name of one that another
    program had added already. So in a file, such a field is ignored if its type is not ours.
    """

    model_config = ConfigDict(extra="ignore")

    first_fields: ClassVar[tuple[str, ...]] = ()
    """The optional fields that it had in the first release. Never add to them."""

    @classmethod
    def _had_at_first(cls, name: object) -> bool:
        field = cls.model_fields.get(str(name))
        return field is not None and (field.is_required() or name in cls.first_fields)

    @model_validator(mode="wrap")
    @classmethod
    def _sift_fields(
        cls, data: Any, build: ModelWrapValidatorHandler[Self], info: ValidationInfo
    ) -> Self:
        """Refuse a misspelt field, and leave out nulls and the fields of other programs."""
        if not isinstance(data, dict):
            return build(data)
        for name in data.keys() - cls.model_fields.keys():
            meant = _most_alike(name, cls.model_fields.keys() - data.keys())
            if cls._had_at_first(meant):
                fault = tr("is not a known field. Rename it to {name}.", name=meant)
                raise FieldError(name, fault)
        given = {name: value for name, value in data.items() if value is not None}
        try:
            return build(given)
        except ValidationError as error:
            mistyped = {fault["loc"][0] for fault in error.errors() if _is_mistyped(fault)}
            foreign = {name for name in mistyped if not cls._had_at_first(name)}
            if info.context != "file" or not foreign:
                raise
        return build({name: value for name, value in given.items() if name not in foreign})


def _is_mistyped(fault: ErrorDetails) -> bool:
    """Tell whether a field, or an entry of its list, is another kind of thing altogether."""
    within = fault["loc"][1:]
    if fault["type"] == "missing" and within and isinstance(fault["input"], dict):
        # Our breaks and overtime have times in minutes. Another program's have their own names.
        return not any(str(name).endswith("_min") for name in fault["input"])
    is_own_value = all(isinstance(step, int) for step in within)
    return is_own_value and fault["type"].endswith(("_type", "_parsing"))


class ArrayRecord(Record):
    """A record with array fields, which compare by content."""

    def __eq__(self, other: object) -> bool:
        return self is other or (
            type(other) is type(self)
            and all(
                np.array_equal(getattr(self, name), getattr(other, name))
                for name in type(self).model_fields
            )
        )


class FieldError(ValueError):
    """Raised by a validator of a whole record to blame one field inside it."""

    def __init__(self, field: str, fault: str) -> None:
        super().__init__(fault)
        self.field = field


def require_unique(field: str, ids: Iterable[str]) -> None:
    """Blame `field` when an id occurs twice."""
    for name, count in Counter(ids).items():
        if count > 1:
            raise FieldError(field, tr("duplicate id {id!r}. Make each one unique.", id=name))


def require_known(field: str, ids: Iterable[str], known: Collection[str], listed_in: str) -> None:
    """Blame `field` when it refers to an id that the list called `listed_in` lacks."""
    for name in ids:
        if name not in known:
            fault = tr("{id!r} is not in {list}. Correct it or add it.", id=name, list=listed_in)
            raise FieldError(field, fault)


def require_a_station_for(streams: Iterable[str], accepted: Collection[str]) -> None:
    """Refuse a stream that could never be unloaded."""
    for stream in streams:
        if stream not in accepted:
            fault = tr("no station accepts stream {id!r}. Add it to a station.", id=stream)
            raise FieldError("stations.accepts", fault)


R = TypeVar("R", bound=Record)


def validate(
    record: type[R], data: object, *, source: StrPath | None = None, made_by: Source = "caller"
) -> R:
    """Build a record, or raise one `InputError` naming the source, the field and the remedy."""
    try:
        return record.model_validate(data, context=made_by)
    except ValidationError as error:
        message = _describe(error.errors(include_url=False)[0])
        raise InputError(f"{source}: {message}" if source else message) from None


def load(record: type[R], path: StrPath, on_ignored: Callable[[str], None] | None = None) -> R:
    """Read a versioned JSON file whose schema is `record`.

    `on_ignored` is told each field that is not used. Without it, those that look as if they were
    meant for this program are logged.
    """
    data = read_json(path)
    expected: str = record.model_fields["format"].default
    found = data.get("format") if isinstance(data, Mapping) else None
    if found != expected:
        raise InputError(f"{path}: format: {_format_fault(found, expected)}")
    loaded = validate(record, data, source=path, made_by="file")
    if isinstance(loaded, OpenRecord):
        for field, looks_like_ours in dict(_ignored(data, loaded, "")).items():
            if on_ignored:
                on_ignored(field)
            elif looks_like_ours:
                note = tr("{field} is ignored. Check its name and its value against the manual.")
                notify(f"{path}: {note.format(field=field)}")
    return loaded


def _ignored(data: object, loaded: object, path: str) -> Iterator[tuple[str, bool]]:
    """Yield each field that `loaded` has not taken, and whether its name is like a known one."""
    if isinstance(loaded, BaseModel) and isinstance(data, dict):
        for name, value in data.items():
            field = f"{path}.{name}".lstrip(".")
            known = type(loaded).model_fields
            if name in loaded.model_fields_set:
                yield from _ignored(value, getattr(loaded, name), field)
            elif value is not None or name not in known:
                yield field, bool(_most_alike(name, known.keys() - loaded.model_fields_set))
    elif isinstance(loaded, tuple) and isinstance(data, list):
        for entry, record in zip(data, loaded, strict=True):
            yield from _ignored(entry, record, f"{path}[]")


def _most_alike(name: object, known: Iterable[str]) -> str | None:
    matches = difflib.get_close_matches(str(name), list(known), n=1, cutoff=_ALIKE)
    return matches[0] if matches else None


def _format_fault(found: object, expected: str) -> str:
    kind, _, version = expected.partition("/")
    found_kind, _, found_version = str(found)[:80].partition("/")
    if found_kind == kind and found_version.isdecimal() and int(found_version) > int(version):
        return tr("{found} is newer than this program reads. Upgrade Wastehawk.", found=found)
    return tr(
        "must be {expected!r}, not {found!r:.60}. Check that this is the right file.",
        expected=expected,
        found=found,
    )


def _describe(error: ErrorDetails) -> str:
    # The tags of a union are written <so>; they are no part of the file.
    steps = [step for step in error["loc"] if not str(step).startswith("<")]
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, FieldError):
        steps.append(cause.field)
    field = "".join(f"[{s}]" if isinstance(s, int) else f".{s}" for s in steps).lstrip(".")
    if cause is not None:
        fault = str(cause)
    elif error["type"] == "missing":
        fault = tr("is missing. Add it.")
    elif error["type"] == "extra_forbidden":
        fault = tr("is not a known field. Correct its spelling or remove it.")
    else:
        rule = error["msg"].removeprefix("Input ").replace("tuple", "list").replace("Tuple", "list")
        if isinstance(error["input"], float) and not np.isfinite(error["input"]):
            rule = "should be a finite number"
        fault = tr("{rule}, but is {value!r:.60}. Correct it.", rule=rule, value=error["input"])
    return f"{field}: {fault}" if field else fault
