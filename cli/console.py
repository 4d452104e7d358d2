"""What the commands share: results on standard output, everything else on standard error."""

import io
import json
import logging
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from ..api.compiling import Kernels
from ..core.model.choices import AlgorithmName

FAILED = 1
BAD_INPUT = 2
UNSERVED = 3
COMPILING = "Compiling the solver for this machine. This happens once."
_UNSERVED_SHOWN = 10

ScenarioArgument = Annotated[
    str,
    typer.Argument(metavar="[SCENARIO]", help="A scenario file, or the name of a bundled example."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


class OutputError(Exception):
    """Standard output takes no more."""


class _Output(io.FileIO):
    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            os.dup2(os.open(os.devnull, os.O_WRONLY), self.fileno())  # for what is still buffered
            remedy = "Send it to a file with room, or to a program that reads it all."
            raise OutputError(f"cannot print the result ({error.strerror}). {remedy}") from None


@contextmanager
def checked_output() -> Iterator[None]:
    """Make a full disk or a closed pipe raise `OutputError`, and any name printable.

    What goes to a file or a pipe is UTF-8. Python would use Windows' code page, which lacks most
    letters.
    """
    if isinstance(sys.stderr, io.TextIOWrapper) and not sys.stderr.isatty():
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    if not isinstance(plain := sys.stdout, io.TextIOWrapper):
        yield
    elif plain is not sys.__stdout__ or plain.isatty():
        plain.reconfigure(errors="replace")
        yield
    else:
        stream = io.BufferedWriter(_Output(plain.fileno(), "w", closefd=False))
        output = io.TextIOWrapper(stream, "utf-8", "replace", line_buffering=True)
        with output, redirect_stdout(output):
            yield


@contextmanager
def handling_interrupts(handler: Callable[..., object]) -> Iterator[None]:
    """Let `handler` answer Ctrl+C, which otherwise ends the program at once."""
    before = signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def say(message: str) -> None:
    """Tell the user something that is not the result."""
    print(message, file=sys.stderr)


@contextmanager
def notices() -> Iterator[list[str]]:
    """Yield a list that gathers what `notify` says meanwhile, so that it need not be said again."""
    said: list[str] = []

    def gather(record: logging.LogRecord) -> bool:
        said.append(record.getMessage())
        return True

    logger = logging.getLogger("wastehawk")
    logger.addFilter(gather)
    try:
        yield said
    finally:
        logger.removeFilter(gather)


def print_json(result: object) -> None:
    print(json.dumps(result, indent=1, allow_nan=False))


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[float], None]]:
    """Show a bar on a terminal, and yield a function that takes the fraction done."""
    console = Console(stderr=True)
    columns = TextColumn(title, markup=False), BarColumn(), TaskProgressColumn()
    with Progress(
        *columns,
        TimeElapsedColumn(),
        console=console,
        transient=True,
        redirect_stdout=False,
        disable=not console.is_terminal,
    ) as bar:
        task = bar.add_task(title, total=1.0)
        yield lambda done: bar.update(task, completed=done)


def compile_once(kernels: Kernels, algorithm: AlgorithmName) -> None:
    """Compile with a progress bar, unless that has been done on this machine."""
    if not kernels.is_compiled(algorithm):
        say(COMPILING)
        with progress_bar("Compiling") as show:
            kernels.load(algorithm, show)


def unserved_lines(entries: Sequence[str], listed_in: str) -> list[str]:
    """Return the first few unserved requests, and where to find the rest."""
    lines = [f"Unserved   {entry}" for entry in entries[:_UNSERVED_SHOWN]]
    if rest := entries[_UNSERVED_SHOWN:]:
        lines.append(f"           and {len(rest):,} more; {listed_in} lists all")
    return lines
