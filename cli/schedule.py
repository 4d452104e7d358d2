"""`wastehawk schedule`: plan a scenario's fixed rounds."""

from typing import TYPE_CHECKING, Annotated

import typer

from ..api import rounds
from ..api.compiling import day_kernels, solver_kernels
from ..api.present import present_in_words, present_service
from ..core.files import require_writable
from ..core.model.amounts import assumed_streams
from ..core.model.rounds import MAX_WEEKS, Schedule
from ..core.model.scenario import Scenario, load_scenario, save_scenario
from ..core.model.weekdays import WEEKDAYS
from ..core.text import clock
from ..importing.tables.table import listing
from . import tables
from .console import UNSERVED, JsonOption, compile_once, print_json, progress_bar, say
from .options import MaxOverflowOption

if TYPE_CHECKING:
    from ..core.rounds.assess import Assessment
    from ..core.studies.present import PresentService


def schedule_command(
    source: Annotated[
        str,
        typer.Argument(
            metavar="SCENARIO", help="A scenario file, or the name of a bundled example."
        ),
    ],
    out: tables.Out,
    weeks: Annotated[
        int | None,
        typer.Option(
            min=1,
            max=MAX_WEEKS,
            metavar="N",
            help="The weeks after which the rounds repeat, 1 to 4. By default, this is chosen to "
            "suit the bins.",
        ),
    ] = None,
    seconds: Annotated[
        float | None,
        typer.Option(
            metavar="S", help=f"Search for this many seconds.  [default: {rounds.USUAL_SECONDS}]"
        ),
    ] = None,
    effort: Annotated[
        float | None,
        typer.Option(
            metavar="X",
            help="Search for a fixed amount of work instead, such as 1. The same input then "
            "always gives the same rounds.",
        ),
    ] = None,
    max_overflow: MaxOverflowOption = None,
    risk: Annotated[
        float | None,
        typer.Option(
            help="Keep each bin's chance of overflowing before a visit under this, such as 0.05, "
            "instead of planning for a share of the waste. A scenario without such a share "
            "gets the lowest risk that needs no more time at the bins than today's visits "
            "take."
        ),
    ] = None,
    few_changes: Annotated[
        bool,
        typer.Option(
            "--few-changes", help="Keep close to the saved rounds, or else to the register's."
        ),
    ] = False,
    today: Annotated[
        bool,
        typer.Option(
            "--today",
            help="Save the register's own rounds, and plan none. The options for planning are "
            "then refused, and --seconds is ignored with a warning.",
        ),
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Plan fixed rounds, from what is known before the first simulated day.
    \f
    ```sh
    wastehawk schedule city.json --out planned.json --max-overflow 1% --seconds 60
    wastehawk schedule city.json --out planned.json --effort 1
    ```

    [Rounds](docs/reference/rounds.md) says more about what the options do.

    `--json` prints the fields of the new schedule, with each round's figures. It adds a mean
    `week`, the `point_risks`, the sites that are `left` off the rounds and those whose days have
    `changed`, the crews' `short_hours`, the expected `overflow_share`, the `warnings`, and the cost
    and overflow of the service as it is `today`.
    """
    require_writable(out)
    scenario = load_scenario(source)
    compile_once(solver_kernels(), "ihho-ls")
    with progress_bar("Planning") as show:
        planned = rounds.plan_rounds(
            scenario,
            weeks=weeks,
            seconds=seconds,
            effort=effort,
            max_overflow=max_overflow,
            risk=risk,
            few_changes=few_changes,
            today=today,
            progress=show,
        )
    save_scenario(planned.scenario, out)
    assessed = rounds.assess_rounds(planned.scenario)
    present = _present(scenario)
    for warning in planned.warnings:
        say(warning)
    if as_json:
        print_json(_result(planned, assessed) | {"today": present and present._asdict()})
    else:
        print(f"Wrote {out}.", *_report(planned, assessed), sep="\n")
        if present and not today:
            print(present_in_words(present, scenario.currency))
    if planned.left:
        raise typer.Exit(UNSERVED)


def _present(scenario: Scenario) -> "PresentService | None":
    if scenario.sensors:  # a log's visits are routed by simulating them
        compile_once(day_kernels(), "ihho-ls")
    with progress_bar("Costing today") as show:
        return present_service(scenario, show)


def _result(planned: rounds.RoundsResult, assessed: "Assessment") -> dict[str, object]:
    schedule = planned.scenario.schedule
    assert schedule is not None
    pairs = zip(schedule.rounds, assessed.rounds, strict=True)
    return schedule.model_dump(mode="json") | {
        "rounds": [round_.model_dump() | figures._asdict() for round_, figures in pairs],
        "trucks": rounds.trucks_used(planned.scenario),
        "week": rounds.mean_week(planned.scenario, assessed)._asdict(),
        "point_risks": assessed.risk,
        "left": planned.left,
        "short_hours": planned.short_hours,
        "changed": planned.changed,
        "warnings": planned.warnings,
        "overflow_share": assessed.overflow_share,
    }


def _report(planned: rounds.RoundsResult, assessed: "Assessment") -> list[str]:
    scenario = planned.scenario
    assert scenario.schedule is not None
    week = rounds.mean_week(scenario, assessed)
    assumed = " (assumed)" if assumed_streams(scenario) else ""
    lines = _round_lines(scenario.schedule, assessed)
    lines.append(
        f"A week: {week.shifts:g} shifts, {week.stops:,.0f} stops, {week.hours:,.1f} hours, "
        f"{week.km:,.0f} km, {week.kg / 1000:,.1f} t{assumed}, "
        f"{week.cost:,.0f} {scenario.currency} paid. Trucks: {rounds.trucks_used(scenario)}. "
        f"About {assessed.overflow_share:.1%} of the waste is expected to overflow."
    )
    if planned.changed:
        lines.append(f"Days change at {len(planned.changed):,} sites: {listing(planned.changed)}.")
    return lines


def _round_lines(schedule: Schedule, assessed: "Assessment") -> list[str]:
    width = max(len(name) for name in ["Round", *(round_.name for round_ in schedule.rounds)])
    lines = [f"Day    Start  {'Round':<{width}}  Stops  Hours      km  Tonnes"]
    for round_, figures in zip(schedule.rounds, assessed.rounds, strict=True):
        week, weekday = divmod(round_.day, 7)
        day = WEEKDAYS[weekday].title()
        if schedule.weeks > 1:
            day += f" {week + 1}"
        line = (
            f"{day:<7}{clock(round_.start_min)}  {round_.name:<{width}}{len(round_.calls):>7}"
            f"{figures.hours:>7.1f}{figures.km:>8.1f}{figures.kg / 1000:>8.1f}"
        )
        lines.append(f"{line}  {figures.fault}" if figures.fault else line)
    return lines
