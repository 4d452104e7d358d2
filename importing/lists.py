"""From a list of bins to a scenario: the one way that the window, the command and the API share."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..core.model.scenario import Scenario
from ..core.model.sites import RegisterChoices
from ..core.model.streams import STREAMS
from ..core.text import tr, with_flag
from ..maps.basemap import OSM_CREDIT
from ..maps.coordinates import centre_of
from ..maps.countries import country_at
from .points.choices import Choices, datum_warning
from .points.corrections import corrected, to_keep
from .points.fraction_columns import fraction_column, lists_litter_bins, streams_of
from .points.fractions import LITTER, UNNAMED, Streams, stream_called
from .points.questions import Question, questions_on
from .points.read import Imported, read_points
from .points.rows import only
from .points.scenario import Built, new_scenario, streams_for
from .points.totals import stream_totals as stream_totals
from .points.totals import unbelievable_bins, unbelievable_tonnes, unsized_warning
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
    questions: Sequence[Question] = ()
    choices: RegisterChoices | None = None


def name_of(path: Path) -> str:
    """Return the name of the scenario that is made from a file."""
    return path.stem.removesuffix(".osm").encode(errors="replace").decode()


def read_list(
    table: Table, choices: Choices, named: Sequence[str] = (), streams: Streams | None = None
) -> Listed:
    """Read the sites, with some `streams`, those that are `named`, or else those of the list."""
    table = corrected(only(table, choices.only), choices.meanings)
    found, is_papers = _read(table, choices, named, streams)
    found.warnings.extend([*unbelievable_bins(found), *unsized_warning(found)])

    def read_with(role: str, column: int) -> Imported:
        others = replace(choices, columns={**choices.columns, role: column})
        return _read(table, others, named, streams)[0]

    country = country_at(*centre_of(np.array([point.position for point in found.points])))
    roles = {role.partition(":")[0] for role in found.columns}
    has_rounds = not roles.isdisjoint({"days", "frequency", "round", "truck"})
    return Listed(
        found,
        country and country.name,
        is_papers and not has_rounds,
        OSM_CREDIT if table.is_surveyed else "",
        questions_on(found, table, read_with),
        to_keep(table, choices),
    )


def list_streams(table: Table, choices: Choices, named: Sequence[str] = ()) -> tuple[Streams, bool]:
    """Return the streams that a list is read with, and whether they are the paper's kind."""
    if choices.is_papers:
        return streams_for(named), True
    if named and (streams_for(named) == STREAMS or fraction_column(table, choices) is None):
        return streams_for(named), True
    streams = tuple(map(stream_called, dict.fromkeys(named))) or streams_of(table, choices)
    return streams, streams == STREAMS


def _read(
    table: Table, choices: Choices, named: Sequence[str], streams: Streams | None
) -> tuple[Imported, bool]:
    """Return the sites, and whether their streams are the paper's kind."""
    are_own = not (streams or named or choices.is_papers)
    streams, is_papers = (streams, False) if streams else list_streams(table, choices, named)
    is_litter = (
        are_own and not is_papers and lists_litter_bins(table, fraction_column(table, choices))
    )
    if is_litter:
        streams = tuple(
            LITTER if s == UNNAMED else s.replace(bin_kg=LITTER.bin_kg) for s in streams
        )
    found = read_points(table, choices, streams)
    used = tuple(total.stream for total in stream_totals(found) if total.sites)
    if are_own and not is_papers and len(used) < len(streams):  # as a footer or a retired bin names
        found = read_points(
            table, replace(choices, density_kg_per_l=None, stream_densities={}), used
        )
    if is_litter and not (choices.litres or "capacity" in found.columns):
        note = tr(
            "These look like street litter bins, so each is taken to hold {kg:g} kg. "
            "If that is wrong, give their size in litres."
        )
        found.warnings.append(with_flag(note.format(kg=LITTER.bin_kg), "--litres"))
    return found, is_papers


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
        city = city_scenario(points, streams, setup)
        built = Built(city, unbelievable_tonnes(city) if setup.tonnes_per_week else [])
    scenario = built.scenario
    if listed.credit or listed.choices:
        scenario = scenario.replace(credit=listed.credit, register_choices=listed.choices)
    return Built(scenario, built.notes)


def list_warnings(listed: Listed) -> list[str]:
    """Return what a command has to tell of the list itself, where there is no dialog to ask."""
    warnings = [*(question.warning for question in listed.questions), *listed.found.warnings]
    if listed.found.ask_datum:
        warnings.append(datum_warning())
    return warnings


def all_warnings(listed: Listed, scenario: Scenario, notes: list[str]) -> list[str]:
    """Return all that a command has to tell, where there is no dialog to ask and no card."""
    warnings = [*list_warnings(listed), *notes]
    for each in assumptions(scenario):
        assumed = f"Assumed: {each.text}."
        warnings.append(with_flag(assumed, each.option) if each.option else assumed)
    return warnings
