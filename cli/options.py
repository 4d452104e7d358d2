"""The options that change a scenario before it is run."""

from collections.abc import Callable
from contextlib import suppress
from inspect import Signature, signature
from pathlib import Path
from typing import Annotated, Any

import typer

from ..api.options import with_options
from ..core.errors import InputError
from ..core.model.choices import AlgorithmName, FleetName, PolicyName
from ..core.model.operation import steers_by_target
from ..core.model.scenario import Scenario, load_scenario
from .console import ScenarioArgument, say

MaxOverflowOption = Annotated[
    str | None,
    typer.Option(
        metavar="SHARE",
        help="The share of the waste that may overflow, as 0.01 or 1%. It replaces the scenario's.",
    ),
]


def configure(
    scenario: ScenarioArgument = "xiangzhou",
    points: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="The number of sites. Of a scenario that lists its sites, an even sample is "
            "taken.",
        ),
    ] = None,
    policy: Annotated[
        PolicyName | None,
        typer.Option(help="The rule that decides when bins are emptied, and by which truck."),
    ] = None,
    fleet: Annotated[FleetName | None, typer.Option(help="Which trucks may be used.")] = None,
    threshold: Annotated[
        list[str] | None,
        typer.Option(
            metavar="STREAM=X",
            help="The fill at which a stream's bins call for a truck, as kitchen=0.7. Repeatable.",
        ),
    ] = None,
    interval: Annotated[
        float | None,
        typer.Option(
            metavar="MIN",
            help="The length of a period. The calls that are waiting are planned at its end.",
        ),
    ] = None,
    days: Annotated[
        int | None, typer.Option(metavar="N", help="The days to simulate and report.")
    ] = None,
    warmup_days: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Days to simulate before the reported ones. They do not count."
        ),
    ] = None,
    seed: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Decides the random waste, the generated places and the searches."
        ),
    ] = None,
    algorithm: Annotated[
        AlgorithmName | None, typer.Option(help="The solver that plans routes.")
    ] = None,
    effort: Annotated[
        float | None,
        typer.Option(metavar="X", help="Scales the work of each search: 2 is twice the usual."),
    ] = None,
    max_overflow: MaxOverflowOption = None,
) -> Scenario:
    """Load a scenario, and change the fields for which an option was given."""
    configured = with_options(
        load_scenario(scenario),
        points=points,
        policy=policy,
        fleet=fleet,
        threshold=threshold,
        interval=interval,
        days=days,
        warmup_days=warmup_days,
        seed=seed,
        algorithm=algorithm,
        effort=effort,
        max_overflow=max_overflow,
    )
    if threshold and steers_by_target(configured):
        say(
            "Foresight plans for this scenario's max_overflow, so --threshold only changes when "
            "bins call. It steers the plans of another --policy, or without a max_overflow."
        )
    return configured


def configurable(command: Callable[..., None]) -> Callable[..., None]:
    """Let a command that takes a `scenario` take the parameters of `configure` in its place.

    Typer reads a command's options from its signature. Those that it has itself stay its own.
    """
    own = {name: p for name, p in signature(command).parameters.items() if name != "scenario"}
    shared = {name: p for name, p in signature(configure).parameters.items() if name not in own}

    def run(**given: Any) -> None:
        scenario = configure(**{name: given[name] for name in shared})
        for path in (given[name] for name in own if isinstance(given[name], Path)):
            require_apart(path, Path(given["scenario"]))
        command(scenario=scenario, **{name: given[name] for name in own})

    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (own | shared).values()]
    run.__doc__, run.__annotations__ = command.__doc__, {p.name: p.annotation for p in parameters}
    run.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
    return run


def require_apart(written: Path, scenario: Path) -> None:
    """Refuse to write over a scenario that the command reads."""
    with suppress(OSError):  # there is no such file yet
        if scenario.is_file() and written.samefile(scenario):
            raise InputError(f"{written}: is the scenario itself. Choose another name to write to.")
