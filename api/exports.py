"""Handing results to other people and programs: files, frames and maps."""

import threading
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.files import StrPath, require_writable
from ..core.log.excerpt import Excerpt, Selection
from ..core.log.records import DayLog
from ..core.model.rounds import Schedule
from ..core.model.scenario import Scenario
from ..core.progress import share
from ..core.studies.result import StudyResult
from ..core.text import notify
from ..dispatch.day_plan import DayPlan
from ..dispatch.live.links import CrewLink
from ..maps.page.export import export_map as export_map
from ..reports import export as files
from ..reports.calendar import calendar_frame
from ..reports.export import FORMATS as FORMATS
from ..reports.export import Format as Format
from ..reports.export import format_for as format_for
from ..reports.frames import Frame
from ..reports.log_frames import costs_frame, routes_frame, stops_frame, unserved_frame
from ..reports.plan_notes import plan_notes
from ..reports.rest_of_day import excerpt_of
from ..reports.rounds import changes_frame, require_rounds
from ..reports.scenario_frames import points_frame, rounds_frame, sites_frame
from .days import simulate
from .papers import PlanChoices, earlier_plan, needs_run, plan_for, takes_dates
from .rounds import has_rounds, with_rounds

if TYPE_CHECKING:
    import folium
    from pandas import DataFrame

_PREPARING_SHARE = 0.3
"""Of an export that has first to simulate a scenario or to lay out its plan."""

_FRAMES_OF_A_LOG: dict[str, Callable[[Excerpt], Frame]] = {
    "stops": stops_frame,
    "routes": routes_frame,
    "costs": costs_frame,
    "unserved": unserved_frame,
}


def _sites(scenario: Scenario, _: PlanChoices) -> Frame:
    return sites_frame(scenario, _with_any_rounds(scenario).schedule or Schedule())


def _rounds(scenario: Scenario, _: PlanChoices) -> Frame:
    return rounds_frame(scenario, require_rounds(_with_any_rounds(scenario)))


def _changes(scenario: Scenario, choices: PlanChoices) -> Frame:
    return changes_frame(earlier_plan(scenario, choices.before), with_rounds(scenario))


def _calendar(scenario: Scenario, choices: PlanChoices) -> Frame:
    excerpt = Excerpt(plan_for(scenario, "calendar", choices))
    for note in plan_notes(excerpt):
        notify(note)
    return calendar_frame(excerpt)


_FRAMES_OF_A_SCENARIO: dict[str, Callable[[Scenario, PlanChoices], Frame]] = {
    "points": lambda scenario, _: points_frame(scenario),
    "sites": _sites,
    "rounds": _rounds,
    "calendar": _calendar,
    "changes": _changes,
}


@checks_arguments
def export(
    log: DayLog | Scenario | DayPlan,
    path: StrPath,
    what: str | None = None,
    *,
    truck: str | None = None,
    from_min: float | None = None,
    to_min: float | None = None,
    from_date: date | str | None = None,
    to_date: date | str | None = None,
    before: Scenario | str | None = None,
    links: Sequence[CrewLink] = (),
    progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
) -> list[str]:
    """Write any of the [exports](docs/reference/exports.md), as `wastehawk export` does.

    `what` names the kind of export, and by default the suffix of `path` decides. `log` is a
    `DayLog`, a `DayPlan` or a scenario, which is simulated only if the export shows a run. `truck`,
    `from_min` and `to_min` narrow it to one truck and a range of time.

    Where crews drive fixed rounds, their papers show the plan. Those and the `calendar` run from
    `from_date` to `to_date`, both included, each a `date` or text such as `"2026-03-02"`. `changes`
    compares the rounds with those of `before`, an earlier scenario or the name of an alternative.

    A real day's plan gives what is still to do, and its sheets carry the crews' `links`.

    It returns a list of notes, such as that a round's truck is gone. `progress` is told the
    fraction done. Setting `cancel` raises `CancelledError`, and a file that was there is kept.

    >>> log = simulate(load_scenario().with_point_count(20))
    >>> export(log, "stops.xlsx", truck="own-1")
    []
    """
    selection = Selection(truck, from_min, to_min)
    choices = PlanChoices.read(from_date, to_date, before)
    _require_links(links, is_plan=isinstance(log, DayPlan))
    subject = format_for(path, what).subject
    require_writable(path)
    if not isinstance(log, DayPlan):
        return export_chosen(log, path, what, selection, choices, progress, cancel)
    if subject not in ("run", "papers"):  # it shows the fixed rounds
        return export_chosen(log.log, path, what, selection, choices, progress, cancel)
    choices.require_use(takes_dates=False, compares=False)
    return files.export(
        log, path, what, selection=selection, links=links, progress=progress, cancel=cancel
    )


def _require_links(links: object, *, is_plan: bool) -> None:
    if not isinstance(links, Sequence) or not all(isinstance(each, CrewLink) for each in links):
        raise InputError("links: cannot use this. Give the list that crew_links returns.")
    if links and not is_plan:
        raise InputError("links: only a real day has them. Export what plan_day returns.")


def export_chosen(
    log: DayLog | Scenario,
    path: StrPath,
    what: str | None,
    selection: Selection,
    choices: PlanChoices,
    progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
) -> list[str]:
    """Do what `export` does, for options that have been read."""
    scenario = log if isinstance(log, Scenario) else log.scenario
    subject = format_for(path, what).subject
    choices.require_use(takes_dates(scenario, subject), compares=subject == "changes")
    preparing = share(progress, 0, _PREPARING_SHARE)
    if not needs_run(scenario, subject):
        log = plan_for(scenario, subject, choices, preparing, cancel)
        progress = share(progress, _PREPARING_SHARE, 1)
    elif isinstance(log, Scenario):
        log = simulate(log, progress=preparing, cancel=cancel)
        progress = share(progress, _PREPARING_SHARE, 1)
    return files.export(log, path, what, selection=selection, progress=progress, cancel=cancel)


@checks_arguments
def table(
    of: Scenario | DayLog | DayPlan | StudyResult,
    what: str,
    *,
    from_date: date | str | None = None,
    to_date: date | str | None = None,
    before: Scenario | str | None = None,
) -> "DataFrame":
    """Return a DataFrame, or a GeoDataFrame in WGS-84 where rows have a place.

    Columns are never translated, removed or renamed, and new ones go last. Where rows have a place
    and the scenario's map data has a credit, there is also a column `credit`.

    Of a scenario, `what` is one of these. Its rounds are the saved ones, or else those that its
    register gives.

    - `points` has a row for each site: `id`, `name`, `address`, `notes`, `generated`, `has_sensor`,
      and `capacity_kg_STREAM` for each stream.
    - `sites` has a row for each bin of a site: `point`, `name`, `address`, `stream`, `containers`,
      `days`, `rounds` and `visits_per_week`.
    - `rounds` has a row for each stop of a round, in driving order: `round`, `week`, `weekday`,
      `truck`, `start`, `stop`, `point`, `name`, `address`, `streams`, `notes`, and `missing`, which
      says if the `site` or the `truck` is gone.
    - `calendar` has a row for each bin and date on which it is emptied, from `from_date` to
      `to_date`: `point`, `name`, `address`, `stream`, `date`, `weekday`, `round`, `truck`, and
      `usual_date` if it was moved.
    - `changes` has a row for each bin whose dates differ from those in the scenario `before`, or
      else in the register: `point`, `name`, `address`, `stream`, `days_before` and `days`.

    Of a `DayLog`, without its warm-up, or of what a `DayPlan` has still to do:

    - `routes`, `stops` and `unserved` have a row for each tour, stop, or request still open, with
      the fields of the [GIS export](docs/reference/exports.md).
    - `costs` has a row for each truck, and one with no truck for what the bins cost. They add up to
      the total. The columns are `truck`, `truck_name`, `tours`, `stops`, `collected_kg`, `km`,
      `crew_hours`, each [part of the cost](docs/reference/formats.md#the-figures-of-a-day), `paid`,
      `assumed` and `total`.

    Of a `StudyResult`:

    - `trials` has a row for each setting that was tried, with means and 95% intervals, as in the
      study's `NAME-summary.csv`.
    - `runs` has a row for each setting and seed, as in its `NAME.csv`.

    >>> log = simulate(load_scenario().with_point_count(20))
    >>> km_by_truck = table(log, "routes").groupby("truck")["km"].sum()
    >>> len(table(log.scenario, "points"))
    20
    """
    choices = PlanChoices.read(from_date, to_date, before)
    choices.require_use(takes_dates=what == "calendar", compares=what == "changes")
    if isinstance(of, DayLog | DayPlan):
        return _maker(_FRAMES_OF_A_LOG, what, "a log")(excerpt_of(of)).to_pandas()
    if isinstance(of, Scenario):
        return _maker(_FRAMES_OF_A_SCENARIO, what, "a scenario")(of, choices).to_pandas()
    import pandas

    from ..reports.study.tidy import run_lines, summary_lines

    lines = _maker({"trials": summary_lines, "runs": run_lines}, what, "a study")
    return pandas.DataFrame(lines(of))


@checks_arguments
def to_folium(of: Scenario | DayLog | DayPlan, *, tiles: Any = "OpenStreetMap") -> "folium.Map":
    """Return a `folium.Map` of a scenario, a `DayLog` or a `DayPlan`.

    It has a layer for each round of a scenario, or else for each truck. A round's line joins its
    sites, and leaves out its unloads. `tiles` is passed to folium. Showing the map loads those, and
    Leaflet, from the network; the map of `export` needs none.

    >>> log = simulate(load_scenario().with_point_count(20))
    >>> to_folium(log).save("day.html")
    """
    from ..reports.folium_map import log_map, scenario_map

    if isinstance(of, DayLog | DayPlan):
        return log_map(excerpt_of(of), tiles)
    return scenario_map(_with_any_rounds(of), tiles)


def _with_any_rounds(scenario: Scenario) -> Scenario:
    return with_rounds(scenario) if has_rounds(scenario) else scenario


def _maker(makers: Mapping[str, Callable[..., Any]], what: str, of: str) -> Callable[..., Any]:
    if what not in makers:
        raise InputError(f"what: {of} has no table {what!r}. Use one of: {', '.join(makers)}.")
    return makers[what]
