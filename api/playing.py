"""Simulating for the window, which plays a day as it is made and runs it again at each change."""

import os
import threading
from typing import TYPE_CHECKING

from ..core.log.records import DayLog
from ..core.log.waste import Waste
from ..core.model.actions import ChangeSettings
from ..core.model.scenario import Scenario
from ..core.progress import Progress
from ..maps.travel import travel_for

if TYPE_CHECKING:
    from ..core.day.searches import Memory
    from ..core.simulate import Hourly

_SEARCHES_KEPT = 1000
_LONG_POINT_DAYS = 500

_searches: "Memory" = {}
"""A change at noon runs the day again, and the morning's searches come out as they did."""
_last_waste: list[tuple[Scenario, Waste]] = []


def simulate_live(
    scenario: Scenario, progress: Progress, hourly: "Hourly", cancel: threading.Event
) -> DayLog:
    """Return the log that `simulate` would, reusing what earlier runs have worked out.

    `hourly` is offered the log so far.
    """
    from ..core.simulate import simulate

    if len(_searches) > _SEARCHES_KEPT:
        _searches.clear()
    fixed = _but_for_sliders(scenario)
    log = simulate(
        scenario,
        travel_for(scenario),
        waste=next((waste for other, waste in _last_waste if other == fixed), None),
        threads=_threads_for(scenario),
        progress=progress,
        hourly=hourly,
        cancel=cancel,
        memory=_searches,
    )
    _last_waste[:] = [(fixed, log.waste)]
    return log


def _threads_for(scenario: Scenario) -> int:
    """In a long run, leave a core free to play it meanwhile."""
    cores = os.cpu_count() or 1
    point_days = scenario.point_count * (scenario.warmup_days + scenario.days)
    return max(1, cores - 1) if point_days > _LONG_POINT_DAYS else cores


def _but_for_sliders(scenario: Scenario) -> Scenario:
    """Blank out what the sliders set, on which no waste depends."""
    streams = tuple(stream.model_copy(update={"threshold": 1}) for stream in scenario.streams)
    actions = tuple(action for action in scenario.actions if not isinstance(action, ChangeSettings))
    return scenario.model_copy(update={"streams": streams, "interval_min": 1, "actions": actions})
