"""Giving a scenario real streets, and checking its places against them."""

import sys
import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.files import StrPath
from ..core.model.roads import RoadNetwork
from ..core.model.scenario import Scenario
from ..core.text import option_name, tr
from ..maps.roads.closures import closure_at as closure_at
from ..maps.roads.download import download_roads as download_roads
from ..maps.roads.files import FILE_SUFFIXES as FILE_SUFFIXES
from ..maps.roads.files import load_roads as load_roads
from ..maps.roads.files import roads_of_graph
from ..maps.roads.report import NOT_MODELLED as NOT_MODELLED
from ..maps.roads.report import Doubt as Doubt
from ..maps.roads.report import describe as describe
from ..maps.roads.report import doubt_notes
from ..maps.roads.report import doubts as doubts
from ..maps.roads.report import gaps_in as gaps_in
from ..maps.roads.report import road_notes as road_notes
from ..maps.roads.report import verdict_on as verdict_on
from ..maps.roads.scatter import generator_along
from ..maps.roads.sides import driving_side as driving_side
from ..maps.roads.yards import yards_of as yards_of
from .results import ScenarioResult
from .sources import is_path

if TYPE_CHECKING:
    from networkx import MultiDiGraph


@checks_arguments
def add_roads(
    scenario: Scenario,
    source: "StrPath | MultiDiGraph | None" = None,
    *,
    download: bool = False,
    endpoint: str | None = None,
    generate: int | None = None,
    progress: Callable[[str], None] | None = None,
    cancel: threading.Event | None = None,
) -> ScenarioResult:
    """Let the trucks drive on [real streets](docs/reference/roads.md), and return a
    `ScenarioResult`.

    `source` is an OSM or GraphML file, or an osmnx graph. A graph may be simplified or projected.
    By default osmnx drops turn restrictions, barriers and most limits on trucks, and the warnings
    say which are missing. An OSM file keeps them all.

    The options are those of [`wastehawk roads`](docs/reference/commands.md#roads). Only
    `download=True` uses the network, and it tells `progress` its steps in words. The warnings name
    the places that lie far from a street, and say if `generate` has replaced sites that are on
    saved rounds.

    >>> city = add_roads(import_points("bins.csv").scenario, "streets.osm").scenario
    >>> set(table(simulate(city), "routes")["distances"])
    {'road'}
    """
    if download == (source is not None):
        raise InputError(f"Give either a road file or {option_name('download')}.")
    if endpoint and not download:
        raise InputError(
            f"{option_name('endpoint')}: applies only to a download. "
            f"Remove it, or use {option_name('download')}."
        )
    if download:
        roads = download_roads(scenario, endpoint=endpoint, progress=progress, cancel=cancel)
    else:
        roads = _read(source, scenario, cancel)
    scenario = scenario.replace(roads=roads)
    if generate is None:
        return ScenarioResult(scenario, doubt_notes(scenario))
    moved = with_sites_along_roads(scenario, generate)
    return ScenarioResult(moved.scenario, [*moved.warnings, *doubt_notes(moved.scenario)])


def with_sites_along_roads(scenario: Scenario, count: int) -> ScenarioResult:
    """Replace the generated sites by so many along the roads, and warn if rounds go stale."""
    warnings = []
    if scenario.generator and scenario.schedule:
        warnings.append(tr("The rounds were planned for where the sites were. Plan them again."))
    return ScenarioResult(scenario.replace(generator=generator_along(scenario, count)), warnings)


def _read(
    source: "StrPath | MultiDiGraph", scenario: Scenario, cancel: threading.Event | None
) -> RoadNetwork:
    if is_path(source):
        return load_roads(source, yards=yards_of(scenario), cancel=cancel)
    networkx = sys.modules.get("networkx")  # whoever has a graph has imported it
    if not (networkx and isinstance(source, networkx.Graph)):
        raise InputError(
            f"roads: cannot read a {type(source).__name__}. Give a path or an osmnx graph."
        )
    return roads_of_graph(source, "an osmnx graph")
