"""`wastehawk export`: play days without the window, and write a map, sheets or tables."""

import re
from pathlib import Path
from typing import Annotated

import typer

from ..core.errors import InputError
from ..core.files import require_writable
from ..core.model.scenario import Scenario
from ..core.text import MINUTES_A_DAY
from .console import progress_bar, say
from .simulate import run_days

_TIME_HELP = "as 13:30, or as 2/13:30 on the second day."


def export_command(
    scenario: Scenario,
    out: Annotated[
        Path,
        typer.Option(
            metavar="FILE",
            help="Its suffix picks the format: .html .png .pdf .zip .xlsx .csv .geojson .gpkg .gpx",
        ),
    ],
    what: Annotated[
        str | None,
        typer.Option(
            metavar="KIND",
            help="map, sheets, phone, stops, costs, sites, rounds, gis or gpx. "
            "By default the suffix decides.",
        ),
    ] = None,
    truck: Annotated[str | None, typer.Option(metavar="ID", help="One truck, as own-1.")] = None,
    start: Annotated[
        str | None, typer.Option("--from", metavar="TIME", help=f"Start of the range, {_TIME_HELP}")
    ] = None,
    end: Annotated[
        str | None, typer.Option("--to", metavar="TIME", help=f"End of the range, {_TIME_HELP}")
    ] = None,
) -> None:
    """Simulate, and write the map, drivers' sheets or phone pages, tables, GIS layers or GPX."""
    from ..api.exports import export, writer_for

    first_min = scenario.warmup_days * MINUTES_A_DAY + scenario.waste.start_min
    from_min = _minute("--from", start, after_min=first_min - first_min % MINUTES_A_DAY)
    to_min = _minute("--to", end, after_min=first_min if from_min is None else from_min)
    writer_for(out, what)
    require_writable(out)
    log = run_days(scenario)
    with progress_bar("Writing") as show:
        notes = export(log, out, what, truck=truck, from_min=from_min, to_min=to_min, progress=show)
    say("\n".join([*notes, f"Wrote {out}"]))


def _minute(option: str, text: str | None, after_min: float) -> float | None:
    """Read a time. Without a day it is the first from `after_min` on, so 21:00 to 01:00 works."""
    if text is None:
        return None
    match = re.fullmatch(r"(?:([1-9]\d{0,3})/)?(\d\d?)(?::([0-5]\d))?", text.strip())
    minute = int(match[2]) * 60 + int(match[3] or 0) if match else None
    if not match or minute is None or minute > MINUTES_A_DAY:
        raise InputError(f"{option}: cannot read {text!r}. Write it {_TIME_HELP}")
    if match[1]:
        return (int(match[1]) - 1) * MINUTES_A_DAY + minute
    on_that_day = after_min - after_min % MINUTES_A_DAY + minute
    return on_that_day if on_that_day >= after_min else on_that_day + MINUTES_A_DAY
