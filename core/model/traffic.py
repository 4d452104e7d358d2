"""How fast trucks get about at each time of day."""

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from ..text import MINUTES_A_DAY, tr, translatable
from .schema import Record

SLOWEST, FASTEST = 0.1, 2.0

Steps = tuple[tuple[float, float], ...]


def _checked(steps: Steps) -> Steps:
    times = [from_min for from_min, _ in steps]
    if any(a >= b for a, b in pairwise(times)) or not all(0 <= t < MINUTES_A_DAY for t in times):
        raise ValueError(tr("the times must rise, and lie within a day. Sort them."))
    for _, factor in steps:
        if not SLOWEST <= factor <= FASTEST:
            fault = tr(
                "a speed factor is {factor:g}. Give one from {least:g} to {most:g}; 1 is as usual.",
                factor=factor,
                least=SLOWEST,
                most=FASTEST,
            )
            raise ValueError(fault)
    return steps


Speeds = Annotated[Steps, Field(max_length=96), AfterValidator(_checked)]
"""From each time of day on, the share of the usual speed. Before the first, it is 1."""


class Traffic(Record):
    """How fast trucks drive at each time of day."""

    weekdays: Speeds = ()
    """`[[from_min, factor], …]` in order of time. From each time on, trucks drive at `factor` times
    the usual speed, from 0.1 to 2. Before the first, the factor is 1.
    """
    weekends: Speeds | None = None
    """The same, for Saturdays, Sundays and days off. Without it, they are like the other days."""


TRAFFIC_PRESETS: dict[str, Traffic] = {
    translatable("Light rush hours"): Traffic(
        weekdays=((420, 0.8), (540, 1), (960, 0.8), (1080, 1)), weekends=()
    ),
    translatable("Heavy rush hours"): Traffic(
        weekdays=((420, 0.55), (600, 0.85), (960, 0.55), (1140, 1)),
        weekends=((660, 0.85), (1080, 1)),
    ),
    translatable("Busy all day"): Traffic(weekdays=((420, 0.7), (1200, 1))),
}
"""Round figures, all assumed."""
