"""`wastehawk [SCENARIO]`: open the window, or do its main job in text where there is no screen."""

import os
import sys
from itertools import count
from pathlib import Path
from typing import Annotated

import typer

from ..core.model.scenario import Scenario, load_scenario
from .console import FAILED, say
from .simulate import simulate_command


def open_command(
    scenario: Annotated[
        str | None,
        typer.Argument(
            metavar="[SCENARIO]", help="A scenario file, or the name of a bundled example."
        ),
    ] = None,
) -> None:
    """Open the window. This is what `wastehawk [SCENARIO]` does.

    Without a display, it simulates the scenario, prints the costs and writes `wastehawk-map.html`.
    \f
    [The window](docs/reference/window.md) describes its views.
    """
    # A bad file is reported here, not in a window.
    loaded = load_scenario(scenario or "xiangzhou")
    if not has_display():
        say("There is no display, so the day is simulated here.")
        simulate_command(loaded, map_file=_unused_map_name())
        return
    raise typer.Exit(open_window(loaded, scenario))


def open_window(scenario: Scenario, source: str | None, demo_speed: float | None = None) -> int:
    """Run the window until it is closed, and return the exit status."""
    try:
        from ..gui.app import run
    except ImportError as error:
        if not error.path:  # a fault of ours, not a library that the system lacks
            raise
        say(f"wastehawk: Qt does not load ({error}). scripts/start.py installs what it needs.")
        return FAILED
    return run(scenario, source, demo_speed=demo_speed)


def has_display() -> bool:
    named = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, named))


def _unused_map_name() -> Path:
    names = (Path(f"wastehawk-map{f'-{n}' if n > 1 else ''}.html") for n in count(1))
    return next(name for name in names if not name.exists())
