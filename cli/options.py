"""The options that change a scenario before it is run."""

from typing import Annotated

import typer

from ..core.errors import InputError
from ..core.model.scenario import AlgorithmName, FleetName, PolicyName, Scenario, load_scenario

Points = Annotated[int | None, typer.Option(metavar="N", help="Number of collection points.")]
Policy = Annotated[PolicyName | None, typer.Option(help="How requests are given to trucks.")]
Fleet = Annotated[FleetName | None, typer.Option(help="Which trucks may be used.")]
Thresholds = Annotated[
    list[str] | None,
    typer.Option(
        "--threshold",
        metavar="STREAM=X",
        help="Fill at which bins call, as kitchen=0.7. Repeatable.",
    ),
]
Interval = Annotated[float | None, typer.Option(metavar="MIN", help="Length of a period.")]
Days = Annotated[int | None, typer.Option(metavar="N", help="Days that count.")]
WarmupDays = Annotated[
    int | None, typer.Option(metavar="N", help="Days simulated before those, and left out.")
]
Seed = Annotated[int | None, typer.Option(metavar="N", help="Decides the waste and the search.")]
Algorithm = Annotated[AlgorithmName | None, typer.Option(help="The solver that plans routes.")]
Effort = Annotated[float | None, typer.Option(metavar="X", help="Scales the work of each search.")]


def configure(
    source: str,
    *,
    points: int | None = None,
    thresholds: list[str] | None = None,
    **fields: object,
) -> Scenario:
    """Load a scenario, and change the fields for which an option was given."""
    scenario = load_scenario(source)
    if points is not None:
        scenario = scenario.with_point_count(points)
    scenario = scenario.with_thresholds(dict(map(_threshold, thresholds or [])))
    return scenario.replace(**{name: value for name, value in fields.items() if value is not None})


def _threshold(option: str) -> tuple[str, float]:
    stream, _, level = option.rpartition("=")
    try:
        if stream:
            return stream, float(level)
    except ValueError:
        pass
    raise InputError(f"--threshold: cannot read {option!r}. Write STREAM=X, as in kitchen=0.7.")
