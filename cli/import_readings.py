"""`wastehawk readings`: take a scenario's waste from a log of levels, emptyings or weights."""

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..core.model.scenario import load_scenario, save_scenario
from ..importing.tables.findings import by_reason
from . import tables
from .console import JsonOption, print_json, progress_bar, say

if TYPE_CHECKING:
    from ..api.readings import BinSummary, ReadingsResult


def readings_command(
    readings_file: Annotated[
        Path,
        typer.Argument(
            metavar="READINGS_FILE",
            help="The log, as CSV or XLSX, with the bin, the time, and a level or a weight.",
        ),
    ],
    source: Annotated[
        str, typer.Argument(metavar="SCENARIO", help="The scenario that has these bins.")
    ],
    out: tables.Out,
    replay: Annotated[
        bool,
        typer.Option(
            "--replay",
            help="Replay the recorded days, instead of drawing days from the rates. Without "
            "--from, these are the last seven, or the later half of a short log.",
        ),
    ] = False,
    first_day: Annotated[
        datetime | None,
        typer.Option(
            "--from",
            formats=["%Y-%m-%d"],
            metavar="YYYY-MM-DD",
            help="The first simulated day. Rates come from the readings before it.",
        ),
    ] = None,
    days: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="The days to simulate and report.")
    ] = None,
    kind: tables.LogKind = None,
    scale: tables.LogScale = None,
    day_first: tables.DayFirst = None,
    timezone: Annotated[
        str | None,
        typer.Option(
            metavar="ZONE",
            help="The city's time zone, as Asia/Shanghai, to convert times that are given in UTC. "
            "Without it, times count as written.",
        ),
    ] = None,
    columns: tables.LogColumns = None,
    sheet: tables.Sheet = None,
    encoding: tables.Encoding = None,
    as_json: JsonOption = False,
) -> None:
    """Estimate each bin's rates from its levels or emptyings, or replay the recorded days.
    \f
    ```sh
    wastehawk readings log.csv city.json --out rates.json
    wastehawk readings log.csv city.json --out march.json --replay --from 2024-03-04 --days 28
    ```

    [Logs](docs/reference/logs.md) says how a log is read.

    `--json` prints the log's `kind`, and for each of the `bins` its `emptyings`, its `kg_per_day`
    and its rates.
    """
    from ..api.readings import add_readings

    tables.require_output(out, readings_file)
    scenario = load_scenario(source)
    with progress_bar("Reading") as show:
        result = add_readings(
            scenario,
            readings_file,
            replay=replay,
            first_day=first_day,
            days=days,
            kind=kind,
            scale=scale,
            day_first=day_first,
            timezone=timezone,
            column=columns,
            sheet=sheet,
            encoding=encoding,
            progress=show,
        )
    save_scenario(result.scenario, out)
    for warning in result.warnings:
        say(warning)
    if as_json:
        print_json(_result(result))
    else:
        print(*_report(result, out), sep="\n")


def _result(result: "ReadingsResult") -> dict[str, object]:
    found, sensors = result.found, result.scenario.sensors
    assert sensors is not None
    return {
        "kind": found.kind,
        "readings": found.count,
        "from": found.first_day.isoformat(),
        "to": found.last_day.isoformat(),
        "scale": found.scale,
        "sensors": sensors.model_dump(mode="json"),
        "bins": [summary._asdict() for summary in result.bins],
        "skipped": [skipped._asdict() for skipped in found.skipped],
        "columns": tables.headers_used(result.table, found.columns),
        "warnings": result.warnings,
    }


def _report(result: "ReadingsResult", out: Path) -> list[str]:
    found, sensors = result.found, result.scenario.sensors
    assert sensors is not None
    use = "replays the days" if sensors.use == "replay" else "draws days from the rates"
    return [
        f"Wrote {out}, which {use} starting {sensors.first_day}.",
        f"Readings: {found.count:,}, from {found.first_day} to {found.last_day}; "
        f"rows skipped: {len(found.skipped):,}.",
        tables.account(result.table, found.columns),
        *(f"Skipped: {line}" for line in by_reason(found.skipped)),
        "",
        *_rate_table(result.bins),
    ]


def _rate_table(summaries: "list[BinSummary]") -> list[str]:
    labels = [f"{s.point} {s.stream or ''}".strip() for s in summaries]
    width = max(map(len, ["Bin", *labels]))
    weekdays = "".join(f"{name:>7}" for name in ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"))
    lines = [f"{'Bin':<{width}}  Readings  Emptyings  kg a day{weekdays}"]
    for label, s in zip(labels, summaries, strict=True):
        rates = "".join(f"{kg:>7.1f}" for kg in s.kg_by_weekday or ())
        mean = "–" if s.kg_per_day is None else f"{s.kg_per_day:.1f}"
        lines.append(f"{label:<{width}}{s.readings:>10,}{s.emptyings:>11,}{mean:>10}{rates}")
    return [*lines, f"In all: {sum(s.kg_per_day or 0 for s in summaries):,.1f} kg a day."]
