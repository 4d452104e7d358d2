"""Making a scenario from a list of bins."""

from typing import NamedTuple

from ..core.files import StrPath
from ..core.model.scenario import Scenario


class ImportResult(NamedTuple):
    scenario: Scenario
    skipped: list[tuple[int, str]]
    """The number of each row that is not in the scenario, and the reason."""
    warnings: list[str]


def import_points(
    path: StrPath, *, crs: str | None = None, roads: StrPath | None = None
) -> ImportResult:
    """Make a scenario from a list of bins, with its depot and a station at their centre.

    `crs` is an EPSG code, `gcj02` or `bd09`. `roads` is an OSM or GraphML file.
    """
    from ..importing.lists import import_list

    found, (scenario, warnings) = import_list(path, crs=crs)
    if roads is not None:
        from ..maps.roads.files import load_roads
        from ..maps.roads.report import doubt_notes

        scenario = scenario.replace(roads=load_roads(roads))
        warnings += doubt_notes(scenario)
    return ImportResult(scenario, [(row, reason) for row, reason in found.skipped], warnings)
