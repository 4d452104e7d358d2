"""`wastehawk schedule`: plan a scenario's fixed rounds."""

from typing import TYPE_CHECKING, Annotated

import typer

from ..core.errors import InputError
from ..core.files import require_writable
from ..core.model.rounds import MAX_WEEKS
from ..core.model.scenario import Scenario, load_scenario, save_scenario
from ..core.model.weekdays import WEEKDAYS
from ..core.text import clock
from ..importing.tables.table import listing
from . import tables
from .console import UNSERVED, JsonOption, compiling_bar, print_json, progress_bar, say

if TYPE_CHECKING:
    from ..core.rounds.assess import Assessment
    from ..core.rounds.plan import Planned


def schedule_command(
    source: Annotated[
        str, typer.Argument(metavar="SCENARIO", help="A scenario file, or a bundled name.")
    ],
    out: tables.Out,
    weeks: Annotated[
        int | None,
        typer.Option(
            min=1, max=MAX_WEEKS, metavar="N", help="The cycle. By default, what the bins allow."
        ),
    ] = None,
    seconds: Annotated[float, typer.Option(metavar="S", help="How long to search.")] = 10,
    risk: Annotated[
        float | None,
        typer.Option(
            help="The highest chance of finding a bin overflowing at a visit. By default, the "
            "lowest that today's number of visits can buy, or else 0.05."
        ),
    ] = None,
    few_changes: Annotated[
        bool, typer.Option("--few-changes", help="Keep close to the rounds as they are.")
    ] = False,
    today: Annotated[
        bool, typer.Option("--today", help="Save the register's own rounds, and plan none.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Plan fixed rounds, from what is known before the first simulated day."""
    from ..core.rounds.assess import assess
    from ..core.rounds.plan import Planned, plan_rounds
    from ..core.rounds.today import rounds_of
    from ..core.solvers.warmup import compile_kernels, is_compiled
    from ..maps.travel import travel_for

    if today and (weeks or risk is not None or few_changes):
        raise InputError(
            "--today: plans nothing, so --weeks, --risk and --few-changes do not apply. "
            "Remove them, or remove --today."
        )
    require_writable(out)
    scenario = load_scenario(source)
    if not is_compiled("ihho-ls"):
        with compiling_bar() as show:
            compile_kernels("ihho-ls", show)
    travel = travel_for(scenario)
    with progress_bar("Planning") as show:
        if today:
            schedule = rounds_of(scenario.replace(schedule=None), travel, show)
            planned = Planned(scenario.replace(schedule=schedule, policy="schedule"), [], [], 0, [])
        else:
            planned = plan_rounds(
                scenario,
                travel,
                weeks=weeks,
                risk=risk,
                seconds=seconds,
                few_changes=few_changes,
                progress=show,
            )
    save_scenario(planned.scenario, out)
    assessed = assess(planned.scenario, travel)
    for note in planned.notes:
        say(note)
    if as_json:
        print_json(_result(planned, assessed))
    else:
        print(f"Wrote {out}.", *_report(planned, assessed), sep="\n")
    if planned.left:
        raise typer.Exit(UNSERVED)


def _weekly(scenario: Scenario, assessed: "Assessment") -> dict[str, float]:
    assert scenario.schedule is not None
    rounds, total = scenario.schedule.rounds, assessed.total
    sums = {"shifts": len(rounds), "stops": sum(len(round_.calls) for round_ in rounds)}
    sums_of_figures = {"hours": total.hours, "km": total.km, "kg": total.kg, "cost": total.cost}
    return {name: of / scenario.schedule.weeks for name, of in (sums | sums_of_figures).items()}


def _result(planned: "Planned", assessed: "Assessment") -> dict[str, object]:
    schedule = planned.scenario.schedule
    assert schedule is not None
    pairs = zip(schedule.rounds, assessed.rounds, strict=True)
    return schedule.model_dump(mode="json") | {
        "rounds": [round_.model_dump() | figures._asdict() for round_, figures in pairs],
        "trucks": len({round_.truck for round_ in schedule.rounds}),
        "week": _weekly(planned.scenario, assessed),
        "point_risks": assessed.risk,
        "left": planned.left,
        "short_hours": planned.short_hours,
        "changed": planned.changed,
        "warnings": planned.notes,
    }


def _report(planned: "Planned", assessed: "Assessment") -> list[str]:
    from ..core.model.amounts import assumed_streams

    scenario, schedule = planned.scenario, planned.scenario.schedule
    assert schedule is not None
    width = max(len(name) for name in ["Round", *(round_.name for round_ in schedule.rounds)])
    lines = [f"Day    Start  {'Round':<{width}}  Stops  Hours      km  Tonnes"]
    for round_, (hours, km, kg, _, fault) in zip(schedule.rounds, assessed.rounds, strict=True):
        day = WEEKDAYS[round_.day % 7].title() + (f" {round_.day // 7 + 1}" * (schedule.weeks > 1))
        figures = f"{len(round_.calls):>7}{hours:>7.1f}{km:>8.1f}{kg / 1000:>8.1f}  {fault or ''}"
        lines.append(f"{day:<7}{clock(round_.start_min)}  {round_.name:<{width}}{figures}".rstrip())
    week = _weekly(scenario, assessed)
    lines.append(
        "A week: {shifts:g} shifts, {stops:,.0f} stops, {hours:,.1f} hours, {km:,.0f} km, ".format(
            **week
        )
        + f"{week['kg'] / 1000:,.1f} t{' (assumed)' * bool(assumed_streams(scenario))}, "
        + f"{week['cost']:,.0f} {scenario.currency} paid. "
        + f"Trucks: {len({round_.truck for round_ in schedule.rounds})}."
    )
    if planned.changed:
        lines.append(f"Days change at {len(planned.changed):,} sites: {listing(planned.changed)}.")
    return lines
