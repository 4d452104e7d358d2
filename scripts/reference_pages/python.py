"""The Python API, from the signatures and docstrings of the names in `wastehawk.__all__`."""

import inspect
import textwrap
from collections.abc import Callable
from dataclasses import fields

import wastehawk

from .docstrings import docstring, member_docstring, split_example, split_keys
from .markdown import blocks, fenced, link_to, table

PUBLIC_MEMBERS = {
    "ChangeResult": "scenario warnings broken before after",
    "CrewLink": "truck name start end url expires has_work",
    "DayLog": "scenario",
    "DayPlan": "routes done left levels changes alerts warnings skipped next_review "
    "needs_issuing log",
    "DayReview": "plan crews carried_over stop_times",
    "ImportResult": "scenario skipped warnings changes",
    "JournalResult": "added known newest warnings skipped",
    "Live": "url crews status plan accept wait_until_ready use_scenario stop",
    "ReadingsResult": "scenario warnings skipped",
    "RoundsComparison": "names scenarios weeks unfinished left changed save",
    "RoundsResult": "scenario warnings left short_hours changed",
    "Scenario": "replace with_thresholds with_point_count",
    "ScenarioResult": "scenario warnings",
    "Solution": "plan iterations trace",
    "StudyResult": "study",
    "Summary": " ".join(field.name for field in fields(wastehawk.Summary)),
}
"""What each class shows. A member that is named here must keep working in every later release."""
_LINE_LENGTH = 88


def context() -> dict[str, object]:
    return {"entries": _entries}


def _entries(names: str) -> str:
    """Return the sections of some public names, which are parted by spaces."""
    links = ", ".join(link_to(name, f"`{name}`") for name in names.split())
    return blocks(f"In this part: {links}.", *map(_entry, names.split()))


def _entry(name: str) -> str:
    public = getattr(wastehawk, name)
    prose, example = split_example(docstring(public))
    call = ""
    if inspect.isfunction(public):
        lines = textwrap.wrap(_call(name, public), _LINE_LENGTH, subsequent_indent="    ")
        call = fenced("python", "\n".join(lines))
    rows = [_member(public, member) for member in PUBLIC_MEMBERS.get(name, "").split()]
    members = table(("Member", "Meaning"), rows)
    return blocks(f"### {name}", call, prose, members, fenced("pycon", example))


def _member(cls: type, name: str) -> tuple[str, str]:
    member = inspect.getattr_static(cls, name, None)
    shown = _call(name, member) if inspect.isfunction(member) else name
    meaning, _ = split_keys(member_docstring(cls, name))
    return f"`{shown}`", meaning


def _call(name: str, function: Callable[..., object]) -> str:
    """Return a signature without its annotations, which name private types."""
    parameters = [
        parameter.replace(annotation=parameter.empty)
        for parameter in inspect.signature(function).parameters.values()
        if parameter.name != "self"
    ]
    return name + str(inspect.Signature(parameters)).replace("'", '"')
