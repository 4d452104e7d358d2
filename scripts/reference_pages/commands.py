"""The commands, from their docstrings and the help texts of their options.

In a command's docstring, what follows a form feed is left out of `--help`, and is shown here.
"""

import re
from collections.abc import Callable, Iterator
from inspect import signature
from typing import Any, Literal, NamedTuple, get_args, get_origin

import typer

from wastehawk.cli.main import COMMANDS, app
from wastehawk.cli.options import configure
from wastehawk.core.model.scenario import bundled_scenarios

from .docstrings import docstring
from .markdown import alternatives, blocks, fenced, link_to, table

_SHARED_HEADING = "Options that change the scenario"
_HEADERS = "Option", "Meaning"


class Option(NamedTuple):
    """An argument or an option of a command."""

    usage: str
    """As it is typed, such as `--days N`."""
    help: str
    is_argument: bool
    is_required: bool
    is_shared: bool
    """Whether it is one of the options that change a scenario."""
    choices: tuple[str, ...]
    default: object


def context() -> dict[str, object]:
    return {
        "bundled": alternatives(f"`{name}`" for name in bundled_scenarios()),
        "overview": table(("Command", "What it does"), [_overview(name) for name in COMMANDS]),
        "shared_heading": _SHARED_HEADING,
        "shared_options": _table([each for each in options_of("simulate") if each.is_shared]),
        "commands": blocks(*map(_section, COMMANDS)),
    }


def options_of(name: str) -> list[Option]:
    """Return a command's arguments, and then its options."""
    function = COMMANDS[name]
    parameters = typer.main.get_command(app).commands[name].params
    options = [_option(function, parameter) for parameter in parameters]
    return sorted(options, key=lambda option: not option.is_argument)


def _option(function: Callable[..., None], parameter: Any) -> Option:
    annotation = signature(function).parameters[parameter.name].annotation
    is_argument = parameter.param_type_name == "argument"
    value = (parameter.metavar or parameter.name.upper()).removeprefix("[").removesuffix("]")
    if is_argument:
        usage = value if parameter.required else f"[{value}]"
    elif parameter.is_flag:
        usage = ", ".join([*parameter.opts, *parameter.secondary_opts])
    else:
        usage = f"{parameter.opts[0]} {parameter.metavar or value}"
    shared = signature(configure).parameters.get(parameter.name)
    is_configurable = hasattr(function, "__signature__")
    is_shared = is_configurable and shared is not None and shared.annotation is annotation
    return Option(
        usage=usage,
        help=get_args(annotation)[1].help or "",  # some versions of click drop an argument's
        is_argument=is_argument,
        is_required=parameter.required,
        is_shared=is_shared and not is_argument,
        choices=tuple(_choices(annotation)),
        default=_default(parameter),
    )


def _choices(annotation: object) -> Iterator[str]:
    if get_origin(annotation) is Literal:
        yield from get_args(annotation)
    else:
        for inner in get_args(annotation):
            yield from _choices(inner)


def _default(parameter: Any) -> object:
    """Return the value that holds without it, or None where there is nothing to tell."""
    if parameter.required or parameter.default is False:
        return None
    return parameter.opts[0] if parameter.default is True else parameter.default


def _overview(name: str) -> tuple[str, str]:
    summary = docstring(COMMANDS[name]).partition("\n")[0]
    return link_to(name, f"`{name}`"), summary.partition(". ")[0].removesuffix(".") + "."


def _section(name: str) -> str:
    help_text, _, more = docstring(COMMANDS[name]).partition("\f")
    options = options_of(name)
    needed = [option.usage for option in options if option.is_argument or option.is_required]
    has_more = len(needed) < len(options)
    usage = " ".join(["wastehawk", name, *needed]) + (" [OPTIONS]" if has_more else "")
    also = ""
    if any(option.is_shared for option in options):
        also = f"It also takes the {link_to(_SHARED_HEADING, _SHARED_HEADING.lower())}."
    return blocks(
        f"## {name}",
        fenced("text", usage),
        help_text.strip(),
        _table([option for option in options if not option.is_shared]),
        also,
        more.strip(),
    )


def _table(options: list[Option]) -> str:
    return table(_HEADERS, [(f"`{option.usage}`", _meaning(option)) for option in options])


def _meaning(option: Option) -> str:
    text = re.sub(r"(?<!`)--[a-z][a-z-]*", r"`\g<0>`", option.help)
    sentences = [re.sub(r"\[default: (.*)\]", r"Default: \1.", text)]
    if option.choices:
        sentences.append(f"One of {alternatives(f'`{each}`' for each in option.choices)}.")
    if option.is_required:
        sentences.append("Required.")
    if option.default is not None:
        sentences.append(f"Default: `{option.default}`.")
    return " ".join(sentences)
