"""The file formats, from their schemas and the docstrings of their fields."""

import json
from collections.abc import Iterator
from dataclasses import fields
from datetime import date
from typing import Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from wastehawk.core import files
from wastehawk.core.log.figures import Summary
from wastehawk.core.model import plan, problem, scenario
from wastehawk.core.model.weekdays import WEEKDAYS
from wastehawk.core.solvers import sizes

from .docstrings import docstring, member_docstring, split_keys
from .field_types import in_words, records_in
from .markdown import alternatives, blocks, link_to, table

Record = type[BaseModel]
FORMATS = scenario.Scenario, problem.Problem, plan.Plan
_HEADERS = "Field", "Type", "Default", "Meaning"
_BELOW = "see below"
"""Stands for a default that is a list of records, which is shown under its table."""


def context() -> dict[str, object]:
    limits = {"files": files, "scenario": scenario, "problem": problem, "sizes": sizes}
    return limits | {
        "fields": {root.__name__: _sections(root) for root in FORMATS},
        "figures": table(("Key", "Meaning"), list(_figures())),
        "number": "{:,}".format,
    }


def headings_of(root: Record) -> dict[Record, str]:
    """Return the heading of each kind of record in a file, after the first path that holds it."""
    headings = {root: f"{root.__name__}: the top level"}

    def visit(record: Record, above: str) -> None:
        for name, field in record.model_fields.items():
            held = list(records_in(field.annotation, above + name))
            for inner, path in held:
                if inner not in headings:
                    variant = f" with `{_mark_of(inner)}`" if len(held) > 1 else ""
                    headings[inner] = f"{root.__name__}: `{path}`{variant}"
                    visit(inner, f"{path}.")

    visit(root, "")
    return headings


def _mark_of(record: Record) -> str:
    """Return what tells a record from the others that may stand in its place."""
    if kind := record.model_fields.get("kind"):
        return f"kind: {kind.default}"
    return next(iter(record.model_fields))


def _sections(root: Record) -> str:
    headings = headings_of(root)
    sections = []
    for record, heading in headings.items():
        rows = [_row(record, name, headings) for name in record.model_fields]
        about = "" if record is root else _about(record)
        sections += [f"### {heading}", about, table(_HEADERS, rows), *_long_defaults(record)]
    return blocks(*sections)


def _about(record: Record) -> str:
    """Return a record's docstring. One that only adds fields to another has that one's."""
    return docstring(record) or _about(record.__base__)


def _row(record: Record, name: str, headings: dict[Record, str]) -> tuple[str, ...]:
    field = record.model_fields[name]
    words = in_words(field)
    held = [inner for inner, _ in records_in(field.annotation, name)]
    if len(held) == 1:
        words = link_to(headings[held[0]], words)
    elif held:
        links = [link_to(headings[inner], f"`{_mark_of(inner)}`") for inner in held]
        words = f"{words} with {alternatives(links)}"
    return f"`{name}`", words, _default(field), member_docstring(record, name)


def _default(field: FieldInfo) -> str:
    # A file must name its `format`, and an action its `kind`, though Python code need not.
    is_tag = get_origin(field.annotation) is Literal and len(get_args(field.annotation)) == 1
    if field.is_required() or is_tag:
        return "required"
    value = _default_in_json(field)
    if value in (None, "", [], {}):
        return "its fields' defaults" if isinstance(field.default, BaseModel) else "none"
    if field.default == WEEKDAYS:
        return "every day"
    if isinstance(value, list) and isinstance(value[0], dict):
        return _BELOW
    return _code(value)


def _code(value: object) -> str:
    if value is None:
        return ""
    return f"`{value if isinstance(value, str) else json.dumps(value)}`"


def _default_in_json(field: FieldInfo) -> object:
    """Return a default as a file would give it, without the fields that it could leave out."""
    return _plain(field.get_default(call_default_factory=True))


def _plain(value: object) -> object:
    if isinstance(value, BaseModel):
        return _plain(value.model_dump(exclude_defaults=True))
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, tuple):
        return [_plain(each) for each in value]
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value.isoformat() if isinstance(value, date) else value


def _long_defaults(record: Record) -> Iterator[str]:
    for name, field in record.model_fields.items():
        if _default(field) == _BELOW:
            entries = _default_in_json(field)
            keys = dict.fromkeys(key for entry in entries for key in entry)
            rows = [(f"`{key}`", *(_code(each.get(key)) for each in entries)) for key in keys]
            headers = [f"Entry {number}" for number in range(1, len(entries) + 1)]
            yield f"By default, `{name}` has these entries. What they leave out has its default."
            yield table(("Field", *headers), rows)


def _figures() -> Iterator[tuple[str, str]]:
    for field in fields(Summary):
        meaning, keys = split_keys(member_docstring(Summary, field.name))
        yield f"**`{field.name}`**", meaning
        for key, meaning in keys.items():
            yield f"`{field.name}.{key}`", meaning
