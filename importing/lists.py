"""From a list of bins to a scenario: the one way that the window, the command and the API share."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..core.model.scenario import Scenario
from ..core.model.streams import STREAMS, WasteStream
from ..core.text import tr, with_flag
from ..maps.basemap import OSM_CREDIT
from ..maps.coordinates import centre_of
from ..maps.countries import country_at
from .points.choices import Choices, datum_warning
from .points.fractions import (
    LITTER,
    UNNAMED,
    Streams,
    fraction_column,
    lists_litter_bins,
    stream_called,
    streams_of,
)
from .points.read import Imported, read_points
from .points.rows import only
from .points.scenario import Built, new_scenario, streams_for
from .setup.assumed import assumptions
from .setup.choices import EVERY, Setup
from .setup.city import city_scenario
from .tables.table import Table, without_cycle_collection


class Listed(NamedTuple):
    """What a list holds, before anything is said of the operation."""

    found: Imported
    country: str | None
    is_papers: bool
    """Whether it says no more than the paper's model knows of: its streams, and their bins."""
    credit: str


class StreamTotal(NamedTuple):
    stream: WasteStream
    sites: int
    containers: int
    litres: float
    """Of those that have a size."""


def name_of(path: Path) -> str:
    """Return the name of the scenario that is made from a file."""
    return path.stem.removesuffix(".osm").encode(errors="replace").decode()


def read_list(
    table: Table, choices: Choices, named: Sequence[str] = (), streams: Streams | None = None
) -> Listed:
    """Read the sites, with some `streams`, those that are `named`, or else those of the list."""
    table = only(table, choices.only)
    are_own = not (streams or named or choices.is_papers)
    streams, is_papers = (streams, False) if streams else list_streams(table, choices, named)
    if is_litter := are_own and streams == (UNNAMED,) and lists_litter_bins(table):
        streams = (LITTER,)
    found = read_points(table, choices, streams)
    if is_litter and not (choices.litres or "capacity" in found.columns):
        note = tr(
            "These look like street litter bins, so each is taken to hold {kg:g} kg. "
            "If that is wrong, give their size in litres."
        )
        found.warnings.append(with_flag(note.format(kg=LITTER.bin_kg), "--litres"))
    used = tuple(total.stream for total in stream_totals(found) if total.sites)
    if are_own and not is_papers and len(used) < len(streams):  # as a footer or a retired bin names
        found = read_points(
            table, replace(choices, density_kg_per_l=None, stream_densities={}), used
        )
    country = country_at(*centre_of(np.array([point.position for point in found.points])))
    has_rounds = not {"days", "frequency", "round", "truck"}.isdisjoint(found.columns)
    return Listed(
        found,
        country and country.name,
        is_papers and not has_rounds,
        OSM_CREDIT if table.is_surveyed else "",
    )


def list_streams(table: Table, choices: Choices, named: Sequence[str] = ()) -> tuple[Streams, bool]:
    """Return the streams that a list is read with, and whether they are the paper's kind."""
    if choices.is_papers:
        return streams_for(named), True
    if named and (streams_for(named) == STREAMS or fraction_column(table, choices) is None):
        return streams_for(named), True
    streams = tuple(map(stream_called, dict.fromkeys(named))) or streams_of(table, choices)
    return streams, streams == STREAMS


def stream_totals(found: Imported) -> list[StreamTotal]:
    totals = []
    for stream in found.streams:
        bins = [p.containers_of(stream.id) for p in found.points if p.bin_kg.get(stream.id) != 0]
        count, litres = sum(each.count for each in bins), sum(each.litres or 0 for each in bins)
        totals.append(StreamTotal(stream, len(bins), count, litres))
    return totals


@without_cycle_collection()
def set_up(listed: Listed, setup: Setup) -> Built:
    """Return the scenario for a list. What `setup` leaves open is assumed."""
    points, streams = listed.found.points, listed.found.streams
    is_papers = listed.is_papers and not setup.describes_a_city
    if setup.operation == "paper" or (is_papers and setup.operation is None):
        tips = {stream.id: setup.tips[EVERY] for stream in streams if EVERY in setup.tips}
        tips |= {name: at for name, at in setup.tips.items() if name != EVERY}
        built = new_scenario(
            points, setup.name, setup.currency, streams, setup.depot, [*tips.items()]
        )
        note = tr(
            "The waste, trucks and costs are assumed to be Xiangzhou's, whatever the size "
            "of the bins. You can instead set it up with waste by bin size, and crews on "
            "shifts."
        )
        built.notes.append(with_flag(note, "--operation city"))
    else:
        built = Built(city_scenario(points, streams, setup), [])
    scenario = built.scenario.replace(credit=listed.credit) if listed.credit else built.scenario
    return Built(scenario, built.notes)


def all_warnings(listed: Listed, scenario: Scenario, notes: list[str]) -> list[str]:
    """Return all that a command has to tell, where there is no dialog to ask and no card."""
    warnings = list(listed.found.warnings)
    if listed.found.ask_datum:
        warnings.append(datum_warning())
    warnings += notes
    for each in assumptions(scenario):
        assumed = f"Assumed: {each.text}."
        warnings.append(with_flag(assumed, each.option) if each.option else assumed)
    return warnings
