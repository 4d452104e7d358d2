"""`wastehawk solve`: plan the routes of one problem file."""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from ..api.compiling import solver_kernels
from ..core.errors import InputError
from ..core.files import require_writable
from ..core.model.choices import AlgorithmName
from ..core.model.plan import Plan, save_plan
from ..core.model.problem import Problem
from ..core.model.schema import load
from .console import (
    UNSERVED,
    JsonOption,
    compile_once,
    handling_interrupts,
    print_json,
    progress_bar,
    say,
    unserved_lines,
)


def solve_command(
    problem_file: Annotated[
        Path, typer.Argument(metavar="PROBLEM.json", help="The routing problem to plan.")
    ],
    out: Annotated[Path, typer.Option(metavar="PLAN.json", help="Where to write the plan.")],
    algorithm: Annotated[
        AlgorithmName, typer.Option(help="The solver that plans the routes.")
    ] = "ihho-ls",
    seconds: Annotated[
        float | None, typer.Option(metavar="S", help="Search for this many seconds.  [default: 2]")
    ] = None,
    iterations: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="Search for this many iterations instead. A seed then gives the same plan on any "
            "number of --threads.",
        ),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Decides the search's random steps.")] = 0,
    threads: Annotated[
        int | None, typer.Option(metavar="N", help="Cores that ihho-ls may use.  [default: all]")
    ] = None,
    start: Annotated[
        Path | None,
        typer.Option(
            metavar="PLAN.json",
            help="Begin the search from an earlier plan, which may be partial or out of date.",
        ),
    ] = None,
    change_cost: Annotated[
        float,
        typer.Option(
            metavar="COST",
            help="What the search must save for each stop of --start that it gives to another "
            "truck or puts after another stop.",
        ),
    ] = 0.0,
    as_json: JsonOption = False,
) -> None:
    """Plan the routes of one problem. Ctrl+C ends the search and keeps the best plan so far.

    Each field of the problem that is ignored is named.
    \f
    ```sh
    wastehawk solve round.json --seconds 5 --out plan.json
    wastehawk solve round.json --algorithm ihho --iterations 500 --seed 3 --out plan.json
    ```

    It reads a [problem](docs/reference/formats.md#problem) and writes a
    [plan](docs/reference/formats.md#plan). `--json` prints the plan's `unserved` and `cost`.
    """
    from ..api.solving import check_options, solve

    check_options(algorithm, seconds, iterations, seed, threads, change_cost)
    if change_cost and not start:
        raise InputError("--change-cost: there is no plan to change. Give one with --start.")
    problem = load(Problem, problem_file, _naming_ignored(problem_file))
    begun = load(Plan, start, _naming_ignored(start)) if start else None
    if any(stop.window_min and stop.windows_min for stop in (*problem.requests, *problem.stations)):
        say(f"{problem_file}: window_min is ignored where windows_min is given.")
    if out.resolve() == problem_file.resolve():
        raise InputError(f"--out: {out} is the problem itself. Choose another name for the plan.")
    require_writable(out)
    kernels = solver_kernels()
    compile_once(kernels, algorithm)
    kernels.load(algorithm, None)  # now, while Ctrl+C still ends the program: there is no plan yet
    cancel = threading.Event()
    with handling_interrupts(lambda *_: cancel.set()):
        try:
            with progress_bar("Searching") as show:
                plan = solve(
                    problem,
                    algorithm=algorithm,
                    seconds=seconds,
                    iterations=iterations,
                    seed=seed,
                    start=begun,
                    change_cost=change_cost,
                    threads=threads,
                    progress=lambda progress: show(progress.done),
                    cancel=cancel,
                ).plan
        except InputError as error:
            raise InputError(f"{problem_file}: {error}") from None
        save_plan(plan, out)
    say(
        f"Stopped early. Wrote the best plan so far to {out}" if cancel.is_set() else f"Wrote {out}"
    )
    if as_json:
        print_json(plan.model_dump(exclude={"format", "routes"}, exclude_none=True))
    else:
        print(_report(problem, plan))
    if plan.unserved:
        entries = [f"{entry.id or entry.place}: {entry.reason}" for entry in plan.unserved]
        say("\n".join(unserved_lines(entries, "the plan")))
        raise typer.Exit(UNSERVED)


def _naming_ignored(path: Path) -> Callable[[str], None]:
    return lambda field: say(
        f"{path}: {field} is ignored: it is not a known field, or its value is of another type."
    )


def _report(problem: Problem, plan: Plan) -> str:
    requests, used = len(problem.requests), {route.vehicle for route in plan.routes}
    parts = [(part, cost) for part, cost in plan.cost if cost or part not in ("labour", "fees")]
    lines = [
        f"Requests   {requests - len(plan.unserved):,} of {requests:,} served",
        f"Vehicles   {len(used):,} of {len(problem.vehicles):,} used",
        "",
        *(f"  {part.capitalize():<10}{amount:>14,.2f}" for part, amount in parts),
    ]
    return "\n".join(lines)
