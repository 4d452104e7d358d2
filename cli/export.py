"""`wastehawk export`: write a map, a crew's papers, a calendar or tables, without the window."""

import re
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from ..api.compiling import solver_kernels
from ..core.errors import InputError
from ..core.files import require_writable
from ..core.model.scenario import Scenario, load_scenario
from ..core.text import MINUTES_A_DAY
from .console import compile_once, notices, progress_bar, say
from .options import require_apart
from .simulate import run_days

_TIME_HELP = "as 13:30, as 2/13:30 on the second day, or for fixed rounds as 2026-03-02."


def export_command(
    context: typer.Context,
    scenario: Scenario,
    out: Annotated[
        Path,
        typer.Option(
            metavar="FILE",
            help="The file to write. Its suffix picks the format: .html, .png, .pdf, .zip, .xlsx, "
            ".csv, .ics, .geojson, .gpkg or .gpx.",
        ),
    ],
    what: Annotated[
        str | None,
        typer.Option(
            metavar="KIND",
            help="What to write: map, sheets, phone, stops, costs, sites, rounds, calendar, "
            "changes, gis or gpx. By default the suffix decides.",
        ),
    ] = None,
    truck: Annotated[
        str | None,
        typer.Option(
            metavar="ID", help="Write only this truck's work. Give its id, such as own-1."
        ),
    ] = None,
    start: Annotated[
        str | None, typer.Option("--from", metavar="TIME", help=f"Start of the range, {_TIME_HELP}")
    ] = None,
    end: Annotated[
        str | None, typer.Option("--to", metavar="TIME", help=f"End of the range, {_TIME_HELP}")
    ] = None,
    before: Annotated[
        str | None,
        typer.Option(
            metavar="SCENARIO",
            help="For `--what changes`: the earlier scenario, or the name of an alternative. By "
            "default, the register's own days.",
        ),
    ] = None,
) -> None:
    """Write the map, drivers' sheets or phone pages, a calendar, tables, GIS layers or GPX.

    The scenario is simulated first if the export shows a run.
    \f
    ```sh
    wastehawk export city.json --out sheets.pdf --what sheets
    wastehawk export city.json --out phones.zip --from 2026-03-02 --to 2026-03-06
    ```

    [Exports](docs/reference/exports.md) says what each kind of file holds.
    """
    from ..api.exports import export_chosen, format_for
    from ..api.papers import PlanChoices, needs_run, takes_dates
    from ..core.log.excerpt import Selection

    from_date, to_date = _date("--from", start), _date("--to", end)
    first_min = scenario.warmup_days * MINUTES_A_DAY + scenario.waste.start_min
    if from_date:
        first_min = 0
    midnight_min = first_min - first_min % MINUTES_A_DAY
    from_min = None if from_date else _minute("--from", start, after_min=midnight_min)
    after_min = first_min if from_min is None else from_min
    to_min = None if to_date else _minute("--to", end, after_min)
    earlier: Scenario | str | None = before
    if before is not None and before not in (scenario.alternatives or {}):
        require_apart(out, Path(before))
        earlier = load_scenario(before)
    subject = format_for(out, what).subject
    choices = PlanChoices(from_date, to_date, earlier, context.params["days"])
    choices.require_use(takes_dates(scenario, subject), compares=subject == "changes")
    require_writable(out)

    with notices() as said:
        source = run_days(scenario) if needs_run(scenario, subject) else scenario
    if source is scenario and subject == "papers":
        compile_once(solver_kernels(), "ihho-ls")
    with progress_bar("Writing") as show:
        notes = export_chosen(source, out, what, Selection(truck, from_min, to_min), choices, show)
    say("\n".join([*(note for note in notes if note not in said), f"Wrote {out}"]))


def _date(option: str, text: str | None) -> date | None:
    """Read a date, or return None for what is not written like one."""
    if text is None or not re.fullmatch(r"\d{4}-\d\d-\d\d", text.strip()):
        return None
    try:
        return date.fromisoformat(text.strip())
    except ValueError:
        raise InputError(f"{option}: there is no date {text}. Write it as 2026-03-02.") from None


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
