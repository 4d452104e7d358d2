"""Simulating a scenario's days."""

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

from ..core.arguments import checks_arguments
from ..core.model.operation import require_input_of_policy
from ..core.model.scenario import Scenario, require_simulable
from ..core.progress import Progress, cancellable
from ..maps.travel import travel_for

if TYPE_CHECKING:
    from ..core.log.records import DayLog


@checks_arguments
def simulate(
    scenario: Scenario,
    *,
    progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
) -> "DayLog":
    """Play the scenario's days, and return a `DayLog`.

    The same scenario always gives the same log. `progress` is told the fraction done. Setting
    `cancel` raises `CancelledError`.

    >>> log = simulate(load_scenario("xiangzhou").with_point_count(20))
    >>> summarize(log).kg["collected"] > 0
    True
    """
    from ..core import simulate as simulator

    def play(report: Progress | None, stop: threading.Event | None) -> "DayLog":
        return simulator.simulate(scenario, travel_for(scenario), progress=report, cancel=stop)

    return cancellable(play, progress, cancel) if cancel else play(progress, None)


def require_playable(scenario: Scenario) -> None:
    """Raise the `InputError` that `simulate` would, before any time is spent on compiling."""
    require_simulable(scenario)
    require_input_of_policy(scenario)
