"""`wastehawk dispatch`: plan the rest of a real day from its journal, or look back on it."""

from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..api.compiling import day_kernels
from ..api.options import unreadable, with_options
from ..core.errors import InputError
from ..core.files import require_writable
from ..core.model.choices import PolicyName
from ..core.model.scenario import Scenario, load_scenario, save_scenario
from ..core.text import MINUTES_A_DAY
from ..importing.tables.findings import by_reason
from ..importing.tables.table import Skipped
from . import day_report, tables
from .console import JsonOption, compile_once, print_json, progress_bar, say
from .options import MaxOverflowOption

if TYPE_CHECKING:
    from ..api.journal import Journal, JournalResult


def _repeatable(flag: str, metavar: str, words: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        flag, metavar=metavar, help=f"{words} Repeatable."
    )
    return option


def dispatch_command(
    source: Annotated[
        str,
        typer.Argument(
            metavar="SCENARIO", help="A scenario file, or the name of a bundled example."
        ),
    ],
    journal_file: Annotated[
        Path,
        typer.Option(
            "--journal",
            metavar="FILE",
            help="The journal, which records what has really happened. It is created if it is "
            "missing.",
        ),
    ],
    at: Annotated[
        str | None,
        typer.Option(
            metavar="TIME",
            help="Plan for this local time, as '2025-03-24 06:00', and use nothing later. By "
            "default, now.",
        ),
    ] = None,
    readings: Annotated[
        list[Path] | None,
        _repeatable(
            "--readings",
            "FILE",
            "Add levels, weights or crews' marks to the journal. The options from --kind to "
            "--encoding say how to read them, and hold for every file.",
        ),
    ] = None,
    absent: Annotated[
        list[str] | None,
        _repeatable(
            "--absent",
            "TRUCK",
            "A truck does no more work today. Give its id, or the name on its sheet.",
        ),
    ] = None,
    complaints: Annotated[
        list[str] | None, _repeatable("--complaint", "SITE", "A site is reported full.")
    ] = None,
    breakdowns: Annotated[
        list[str] | None,
        _repeatable(
            "--breakdown",
            "TRUCK[=MIN]",
            "A truck has broken down. It stops, and unloads after a repair of MIN minutes, "
            "by default 120.",
        ),
    ] = None,
    closures: Annotated[
        list[str] | None,
        _repeatable("--close", "STATION=MIN", "A station is closed for MIN minutes."),
    ] = None,
    withdrawn: Annotated[
        list[str] | None,
        _repeatable(
            "--withdraw",
            "ENTRY",
            "Take back an absence, a complaint, a breakdown or a closure, by the id that was "
            "printed for it.",
        ),
    ] = None,
    preview: Annotated[
        bool,
        typer.Option(
            "--preview",
            help="Show what would change, and issue nothing. The news is recorded all the same.",
        ),
    ] = False,
    afresh: Annotated[
        bool, typer.Option("--afresh", help="Plan anew for the crews that have marked no stop.")
    ] = False,
    review: Annotated[
        bool,
        typer.Option("--review", help="Compare each crew's day with its plan, and issue nothing."),
    ] = False,
    measured: Annotated[
        Path | None,
        typer.Option(
            "--save-stop-times",
            metavar="SCENARIO",
            help="With --review: write the scenario with the stop times that were measured.",
        ),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Write the stops that are still to make, in a format of `export`."
        ),
    ] = None,
    what: Annotated[
        str | None, typer.Option(metavar="KIND", help="What --out holds, as for `export`.")
    ] = None,
    public_url: Annotated[
        str | None,
        typer.Option(
            metavar="URL",
            help="The address at which phones reach `serve`. The sheets of --out then carry the "
            "crews' links as QR codes.",
        ),
    ] = None,
    truck: Annotated[
        str | None, typer.Option(metavar="ID", help="Write only this truck's stops to --out.")
    ] = None,
    timezone: Annotated[
        str | None,
        typer.Option(
            metavar="ZONE", help="For a new journal: the city's time zone, as Asia/Shanghai."
        ),
    ] = None,
    policy: Annotated[
        PolicyName | None,
        typer.Option(
            help="The rule that decides when bins are emptied. It replaces the scenario's. "
            "A real day cannot be planned with recorded."
        ),
    ] = None,
    max_overflow: MaxOverflowOption = None,
    kind: tables.LogKind = None,
    scale: tables.LogScale = None,
    day_first: tables.DayFirst = None,
    columns: tables.LogColumns = None,
    sheet: tables.Sheet = None,
    encoding: tables.Encoding = None,
    as_json: JsonOption = False,
) -> None:
    """Plan the rest of a real day from the bins' levels and the crews' marks, and issue it.

    The news that the options give is added to the journal first. The exit status is 0 even if some
    sites are on no route.
    \f
    ```sh
    wastehawk dispatch city.json --journal city.db --readings levels.csv --absent own-2 \\
        --out sheets.pdf --what sheets
    wastehawk dispatch city.json --journal city.db --readings marks.csv --complaint S17 --preview
    wastehawk dispatch city.json --journal city.db --review --save-stop-times measured.json
    ```

    See [a real day](docs/reference/real-day.md) and [the journal](docs/reference/journal.md).

    `--json` prints these keys, with times written as `2025-03-24T06:00:00+01:00`:

    - `at` is the plan's time, and `issued` says whether the crews have it. `next_review` is when
      the policy next plans by the clock.
    - `routes[]` has each `truck`, when it will `finish`, and the `stops[]` still to make. A stop
      has a `point` or a `station`, and `at`, `expected_kg` and `streams`.
    - `done[]` has the `point`, `truck`, `at` and `streams` of each site that has been emptied.
    - `left[]` has the `point`, `streams`, `reason` and `remedy` of each site that is due and on no
      route.
    - `levels[]` has each bin's `point` and `stream`, its `fill` as a fraction, the `source` of that
      (`sensor` or `estimate`), and `read_at`.
    - `changes[]` has a `truck`, the sites `added` and `removed` since the last plan, and
      `is_reordered`.
    - `alerts[]` has each alert's `kind`, `words`, `points` and `truck`.
    - `added` counts the files' entries that were new. `skipped[]` has the `file`, `row` and
      `reason` of each row that was not used. `warnings[]` has the warnings.
    - `crews[]`, with `--review`, has each `truck`; how many stops were `planned`, are `done` and
      are `to_do`; the sites `blocked`, `missed` and `extra`; `planned_kg` and `weighed_kg`; and
      when the last stop ends, as `planned_last` and `actual_last`.
    - `stop_times[]`, with `--review`, has a `station`, or null for the sites, and `assumed_min`,
      `measured_min` and `count`.
    """
    from ..api import journal as news
    from ..api.crews import crew_links, public_address
    from ..api.evening import review_day, with_stop_times
    from ..api.exports import export, format_for
    from ..api.today import plan_day

    _require_sense(
        review=review,
        afresh=afresh,
        measured=measured,
        out=out,
        shapes_out=what or truck or public_url,
    )
    _require_own_file("--journal", journal_file, [Path(source), *(readings or ())], is_shared=True)
    if out:
        format_for(out, what)
        _require_own_file("--out", out, [Path(source), journal_file, *(readings or ())])
    if measured:
        _require_own_file("--save-stop-times", measured, [journal_file, *(readings or ())])
    address = public_address(public_url) if public_url else None
    is_issued = not (preview or review)
    saved = load_scenario(source)
    scenario = with_options(saved, policy=policy, max_overflow=max_overflow)

    with news.open_journal(scenario, journal_file, timezone) as journal:
        now = datetime.fromtimestamp(news.instant_of(at, journal.zone), journal.zone)
        taken = news.add_to_journal(
            scenario,
            journal,
            readings or [],
            at=now,
            kind=kind,
            scale=scale,
            day_first=day_first,
            column=columns,
            sheet=sheet,
            encoding=encoding,
        )
        for line in _account_of(taken):
            say(line)
        told = _record(scenario, journal, now, absent, complaints, breakdowns, closures, withdrawn)
        for words, entry in told:
            say(f"Recorded as {entry[: news.SHORT_ID]}: {words}.")

        compile_once(day_kernels(), scenario.algorithm)
        with progress_bar("Planning") as show:
            looked_back = review_day(scenario, journal, at=now, progress=show) if review else None
            if looked_back:
                plan = looked_back.plan
            else:
                plan = plan_day(
                    scenario, journal, at=now, issue=is_issued, afresh=afresh, progress=show
                )

    for warning in plan.warnings:
        say(warning)
    if out:
        links = crew_links(scenario, journal_file, address, at=now) if address else []
        try:
            with progress_bar("Writing") as show:
                notes = export(plan, out, what, truck=truck, links=links, progress=show)
        except InputError as error:
            kept = " The plan is issued all the same." if is_issued else ""
            raise InputError(f"{error}{kept}") from error
        say("\n".join([*notes, f"Wrote {out}"]))
    if looked_back and measured:
        save_scenario(with_stop_times(saved, looked_back.stop_times), measured)
        say(f"Wrote {measured}" + ("" if looked_back.stop_times else ", with no time changed"))
    if as_json:
        print_json(day_report.as_json(plan, taken, looked_back, is_issued=is_issued))
    elif looked_back:
        print(*day_report.review_lines(looked_back), sep="\n")
    else:
        print(*day_report.plan_lines(plan, is_preview=preview), sep="\n")


def _require_sense(
    *, review: bool, afresh: bool, measured: Path | None, out: Path | None, shapes_out: str | None
) -> None:
    if review and afresh:
        raise InputError("--review plans nothing anew. Leave out --afresh.")
    if measured and not review:
        raise InputError("--save-stop-times needs the day's review. Add --review.")
    if shapes_out and not out:
        raise InputError(
            "--what, --truck and --public-url say what a file holds. Name the file with --out."
        )


def _require_own_file(
    flag: str, written: Path, others: list[Path], *, is_shared: bool = False
) -> None:
    require_writable(written, is_shared=is_shared)
    if any(written.resolve() == other.resolve() for other in others):
        raise InputError(f"{flag}: {written} is a file being read. Choose another name.")


def _account_of(taken: "JournalResult") -> Iterator[str]:
    """Say what the files have added to the journal, and which of their rows were not used."""
    yield from taken.warnings
    for file in dict.fromkeys(file for file, _, _ in taken.skipped):
        rows = [Skipped(row, reason) for name, row, reason in taken.skipped if name == file]
        yield from (f"{file}: Skipped: {line}" for line in by_reason(rows))
    if taken.newest:
        yield (
            f"Added to the journal: {taken.added:,}; there already: {taken.known:,}; "
            f"rows skipped: {len(taken.skipped):,}."
        )


def _record(
    scenario: Scenario,
    journal: "Journal",
    now: datetime,
    absences: list[str] | None,
    complaints: list[str] | None,
    breakdowns: list[str] | None,
    closures: list[str] | None,
    withdrawn: list[str] | None,
) -> Iterator[tuple[str, str]]:
    """Tell the journal what the options say. Yield each thing in words, with its entry's id."""
    from ..api.journal import absent, intervene, withdraw

    for entry in withdrawn or ():
        yield f"{entry} is withdrawn", withdraw(scenario, journal, entry, at=now)
    for truck in absences or ():
        yield f"{truck} is absent", absent(scenario, journal, truck, at=now)
    for site in complaints or ():
        entry = intervene(scenario, journal, "report_full", at=now, point=site)
        yield f"{site} is reported full", entry
    for text in breakdowns or ():
        is_bare = "=" not in text or text in scenario.truck_ids
        truck, minutes = (text, None) if is_bare else _with_minutes("breakdown", text, "own-1=120")
        repair = {} if minutes is None else {"repair_min": minutes}
        entry = intervene(scenario, journal, "breakdown", at=now, truck=truck, **repair)
        yield f"{truck} has broken down", entry
    for text in closures or ():
        station, minutes = _with_minutes("close", text, f"{scenario.stations[0].id}=90")
        entry = intervene(
            scenario, journal, "close_station", at=now, station=station, for_min=minutes
        )
        yield f"{station} is closed for {minutes:g} min", entry


def _with_minutes(option: str, text: str, example: str) -> tuple[str, float]:
    name, _, minutes = text.rpartition("=")
    if not (name and minutes.strip().isdecimal() and 0 < float(minutes) <= MINUTES_A_DAY):
        raise unreadable(option, text, f"Give the minutes too, as {example}, up to a day.")
    return name.strip(), float(minutes)
