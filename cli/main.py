"""The `wastehawk` program: its commands, and how it ends."""

import sys
from collections.abc import Callable
from contextlib import nullcontext
from typing import Annotated

import typer

from ..core import VERSION
from ..core.errors import InputError
from ..core.text import naming_flags, tr
from .console import BAD_INPUT, FAILED, OutputError, checked_output, say
from .dispatch import dispatch_command
from .export import export_command
from .import_points import import_command
from .import_readings import readings_command
from .options import configurable
from .roads import roads_command
from .schedule import schedule_command
from .serve import demo_command, serve_command
from .simulate import simulate_command
from .solve import solve_command
from .study import study_command
from .window import open_command

COMMANDS: dict[str, Callable[..., None]] = {
    "open": open_command,
    "simulate": configurable(simulate_command),
    "solve": solve_command,
    "export": configurable(export_command),
    "import": import_command,
    "readings": readings_command,
    "schedule": schedule_command,
    "dispatch": dispatch_command,
    "roads": roads_command,
    "study": configurable(study_command),
    "serve": serve_command,
    "demo": demo_command,
}

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for _name, _command in COMMANDS.items():
    app.command(_name)(_command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"wastehawk {VERSION}")
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"]})
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Plan municipal waste collection. Without a command, `wastehawk [SCENARIO]` opens the window.

    Exit status: 0 done, 1 the result could not be printed, 2 bad input, 3 a plan was written but
    leaves requests unserved, 130 interrupted.
    """


def main(arguments: list[str] | None = None) -> None:
    """Run the command line, and exit."""
    arguments = sys.argv[1:] if arguments is None else arguments
    if not arguments or not (arguments[0] in COMMANDS or arguments[0].startswith("-")):
        arguments = ["open", *arguments]
    flags = nullcontext() if arguments[0] == "open" else naming_flags()
    try:
        with checked_output(), flags:
            app(arguments, prog_name="wastehawk")
    except (InputError, OutputError) as error:
        say(f"wastehawk: {error}")
        sys.exit(BAD_INPUT if isinstance(error, InputError) else FAILED)
    except MemoryError:
        fault = tr("There is not enough memory. Close other programs, or use fewer sites or days.")
        say(f"wastehawk: {fault}")
        sys.exit(FAILED)
