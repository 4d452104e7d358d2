"""`wastehawk simulate`: play days without the window, and print what they cost."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..api.compiling import day_kernels
from ..api.days import require_playable, simulate
from ..core.files import require_writable
from ..core.model.amounts import assumed_streams
from ..core.model.choices import traits_of
from ..core.model.scenario import Scenario
from .console import (
    JsonOption,
    compile_once,
    print_json,
    progress_bar,
    say,
    unserved_lines,
)

if TYPE_CHECKING:
    from ..core.log.figures import Summary
    from ..core.log.records import DayLog

_RECORDED = "Visits     on the days of the log; the routes are the solver's, not those driven"


def simulate_command(
    scenario: Scenario,
    map_file: Annotated[
        Path | None,
        typer.Option("--map", metavar="FILE.html", help="Write a map of the routes to this file."),
    ] = None,
    decisions: Annotated[
        bool, typer.Option("--decisions", help="List every decision with its reason.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Simulate one or more days and print their cost. Options override the scenario.

    To compare settings, use several days and a warm-up day. On a single day, waste that is left in
    the bins looks like a saving.
    \f
    ```sh
    wastehawk simulate --points 300 --policy foresight --days 7 --warmup-days 1 --json
    wastehawk simulate city.json --threshold kitchen=0.7 --interval 90 --map day.html
    ```

    `--json` prints [the figures of a day](docs/reference/formats.md#the-figures-of-a-day).
    """
    if map_file:
        require_writable(map_file)
    log = run_days(scenario)
    try:
        if map_file:
            from ..api.exports import export_map

            export_map(log, map_file)
            say(f"Wrote the route map to {map_file}")
    finally:  # a map that cannot be written must not cost the figures
        _print_result(log, decisions=decisions, as_json=as_json)


def _print_result(log: "DayLog", *, decisions: bool, as_json: bool) -> None:
    from ..core.log.figures import summarize
    from ..core.log.overflow import over_target, overflow_share

    summary = summarize(log)
    warnings = [warning] if (warning := over_target(log, summary)) else []
    if as_json:
        service = {
            "overflow_share": overflow_share(summary),
            "max_overflow": log.scenario.max_overflow,
            "warnings": warnings,
        }
        print_json(asdict(summary) | _details(log, decisions=decisions) | service)
    else:
        if decisions:
            print("\n".join(_decisions(log)), end="\n\n")
        print("\n\n".join([_report(log, summary), *warnings]))


def run_days(scenario: Scenario) -> "DayLog":
    """Simulate with progress bars, the one-time compilation included."""
    require_playable(scenario)
    compile_once(day_kernels(), scenario.algorithm)
    with progress_bar("Simulating") as show:
        return simulate(scenario, progress=show)


def _decisions(log: "DayLog") -> list[str]:
    from ..core.log.explain import describe
    from ..core.text import MINUTES_A_DAY, clock

    def time(at_min: float) -> str:
        date = log.scenario.date_of(int(at_min // MINUTES_A_DAY)) if log.duties else None
        return f"{date:%a %Y-%m-%d} {clock(at_min)}" if date else clock(at_min)

    return [f"{time(d.at_min)} {describe(log, d)}" for d in log.decisions]


def _unserved(log: "DayLog") -> list[dict[str, Any]]:
    from ..core.log.explain import explain_unserved

    entries = []
    for request in log.requests:
        if request.served_min is None:
            place, (reason, remedy) = log.places[request.place], explain_unserved(log, request)
            entries.append(
                {
                    "place": place.id,
                    "name": place.name,
                    "streams": [log.scenario.streams[stream].id for stream in request.streams],
                    "reason": reason,
                    "remedy": remedy,
                    "awaiting": request.is_awaiting,
                }
            )
    return entries


def _left(log: "DayLog") -> list[dict[str, Any]]:
    from ..core.log.explain import obstacle_text

    return [
        {"place": log.places[d.place].id, "at_min": d.at_min, "reason": obstacle_text(d.obstacle)}
        for d in log.decisions
        if d.kind == "left" and d.place is not None and d.at_min >= log.counted_from_min
    ]


def _undone_lines(log: "DayLog") -> list[str]:
    lines, unserved = [], _unserved(log)
    if awaiting := sum(entry["awaiting"] for entry in unserved):
        what = "shift" if traits_of(log.scenario.policy).uses_thresholds else "round"
        lines.append(f"Awaiting   the next {what}, above their threshold: {awaiting:,}")
    for reason, count in Counter(entry["reason"] for entry in _left(log)).most_common():
        lines.append(f"Left       stops that could not be made, as {reason}: {count:,}")
    texts = ["{name}: {reason}. {remedy}".format(**e) for e in unserved if not e["awaiting"]]
    return [*lines, *unserved_lines(list(dict.fromkeys(texts)), "--json")]


def _details(log: "DayLog", *, decisions: bool) -> dict[str, object]:
    return {
        "currency": log.scenario.currency,
        "distances": "road" if log.by_road else "estimated",
        "assumed_waste": [stream.id for stream in assumed_streams(log.scenario)],
        "unserved": _unserved(log),
        "left": _left(log),
        **({"decisions": _decisions(log)} if decisions else {}),
    }


def _cost_lines(scenario: Scenario, summary: "Summary") -> list[str]:
    from ..core.log.figures import COST_LABELS, KIND_LABELS, cost_parts

    rows = []
    for kind, label in KIND_LABELS.items():
        if parts := cost_parts(scenario, kind):
            rows.append((label, summary.cost_by_kind[kind]))
            rows += [(f"  {COST_LABELS[part]}", summary.cost[part]) for part in parts]
    rows.append((COST_LABELS["total"], summary.cost["total"]))
    if (paid := summary.cost_per_tonne["paid"]) is not None:
        rows.append(("Paid a tonne", paid))
    return [f"  {label:<24}{amount:>12,.2f} {scenario.currency}" for label, amount in rows]


def _overflow_lines(scenario: Scenario, summary: "Summary") -> list[str]:
    from ..core.log.overflow import overflow_share

    if (target := scenario.max_overflow) is None:
        return []
    aim = f"the target is {100 * target:g}%" if target else "the aim is the best service"
    return [f"Overflow   {overflow_share(summary):.1%} of the waste; {aim}"]


def _report(log: "DayLog", summary: "Summary") -> str:
    scenario = log.scenario
    kg = summary.kg
    wait = summary.wait_min
    generated = " generated" if any(place.generated for place in log.places) else ""
    assumed = ", ".join(stream.label for stream in assumed_streams(scenario))
    queued = summary.trucks["queue_hours"]
    days = "1 day" if scenario.days == 1 else f"{scenario.days} days"
    lines = [
        f"{scenario.name or 'Scenario'}: {scenario.point_count:,}{generated} sites, {days}, "
        f"{scenario.policy} policy, {scenario.fleet} fleet, seed {scenario.seed}",
        "",
        *_cost_lines(scenario, summary),
        "",
        f"Waste      {kg['collected']:,.0f} kg collected, {kg['overflowed']:,.0f} kg overflowed, "
        f"{kg['left']:,.0f} kg left in bins",
        *([f"           assumed from the size of the bins: {assumed}"] if assumed else []),
        *_overflow_lines(scenario, summary),
        *([f"Queues     {queued:,.1f} crew hours at the stations"] if queued else []),
        *([_RECORDED] if traits_of(scenario.policy).follows_log else []),
        f"Requests   {summary.requests['served']:,} of {summary.requests['raised']:,} served",
        f"Waits      mean {wait['mean']:.0f} min, 95% within {wait['p95']:.0f} min, "
        f"longest {wait['max']:.0f} min",
        f"Driving    {summary.km['total']:,.1f} km {'by road' if log.by_road else '(estimated)'} "
        f"in {summary.trucks['tours']} tours, {summary.trucks['crew_hours']:,.1f} crew hours, "
        f"{summary.trucks['co2_kg']:,.0f} kg of CO2",
    ]
    return "\n".join([*lines, *_undone_lines(log)])
