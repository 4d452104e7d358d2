"""What `wastehawk` exports. The functions here join several of the private packages."""

import threading
from collections.abc import Callable
from typing import NamedTuple

from .core import simulate as _day
from .core.errors import CancelledError as CancelledError
from .core.errors import InputError as InputError
from .core.files import StrPath
from .core.log.figures import Summary as Summary
from .core.log.figures import summarize as summarize
from .core.log.records import DayLog as DayLog
from .core.model.plan import Plan as Plan
from .core.model.plan import load_plan as load_plan
from .core.model.plan import save_plan as save_plan
from .core.model.problem import Problem as Problem
from .core.model.problem import load_problem as load_problem
from .core.model.scenario import Scenario as Scenario
from .core.model.scenario import load_scenario as load_scenario
from .core.model.scenario import save_scenario as save_scenario
from .core.progress import cancellable as _cancellable
from .core.solvers.solve import Solution as Solution
from .core.solvers.solve import solve as solve
from .maps.travel import travel_for


class ImportResult(NamedTuple):
    scenario: Scenario
    skipped: list[tuple[int, str]]
    """The number of each row that is not in the scenario, and the reason."""
    warnings: list[str]


def simulate(
    scenario: Scenario,
    *,
    progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
) -> DayLog:
    """Play the scenario's days. The same scenario always gives the same log.

    `progress` is told the fraction done. Setting `cancel` raises `CancelledError`.
    """

    def play(report: Callable[[float], None] | None, stop: threading.Event | None) -> DayLog:
        return _day.simulate(scenario, travel_for(scenario), progress=report, cancel=stop)

    return _cancellable(play, progress, cancel) if cancel else play(progress, None)


def import_points(
    path: StrPath, *, crs: str | None = None, roads: StrPath | None = None
) -> ImportResult:
    """Make a scenario from a list of bins, with its depot and a station at their centre.

    `crs` is an EPSG code, `gcj02` or `bd09`. `roads` is an OSM or GraphML file.
    """
    from .importing.lists import import_list

    found, (scenario, warnings) = import_list(path, crs=crs)
    if roads is not None:
        from .maps.roads.files import load_roads
        from .maps.roads.report import doubt_notes

        scenario = scenario.replace(roads=load_roads(roads))
        warnings += doubt_notes(scenario)
    return ImportResult(scenario, [(row, reason) for row, reason in found.skipped], warnings)


def export(
    log: DayLog,
    path: StrPath,
    what: str | None = None,
    *,
    truck: str | None = None,
    from_min: float | None = None,
    to_min: float | None = None,
) -> list[str]:
    """Write a map, drivers' sheets, a table or a GIS file, as `what` or else the suffix says.

    Return notes on what could not be printed.
    """
    from .core.log.excerpt import Selection
    from .reports.export import export as write

    return write(
        log, path, what, selection=Selection(truck=truck, from_min=from_min, to_min=to_min)
    )
