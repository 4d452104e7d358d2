"""Making a scenario from a list of bins."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, get_args

import numpy as np

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.files import StrPath
from ..core.model.geo import LonLat
from ..core.model.scenario import Scenario
from ..core.model.shifts import Shift
from ..core.model.streams import STREAMS
from ..core.text import MINUTES_A_DAY, option_name
from ..importing.lists import (
    Listed,
    all_warnings,
    list_streams,
    list_warnings,
    name_of,
    read_list,
    set_up,
)
from ..importing.lists import stream_totals as stream_totals
from ..importing.points.atlas import on_globe
from ..importing.points.choices import CapacityUnit, Choices
from ..importing.points.columns import role_labels
from ..importing.points.corrections import corrected, with_kept
from ..importing.points.fractions import streams_named
from ..importing.points.read import MAX_ROWS, Imported, open_points
from ..importing.points.scenario import free_id, is_elsewhere
from ..importing.points.totals import total_lines as total_lines
from ..importing.setup.choices import EVERY, Operation, Setup, TruckName
from ..importing.setup.shifts import WEEKDAY_SHIFT, shift_of
from ..importing.tables.clocks import parse_window
from ..importing.tables.table import Table
from ..importing.tables.weekdays import read_weekdays
from ..importing.update import SiteChanges
from ..maps.coordinates import WGS84, coordinate_system
from .edits import place_ids
from .options import Keyed, by_stream, pairs_of, require_one_of, unreadable
from .sources import Source, chosen_columns, is_path, meanings_of, open_source, wanted_values
from .upkeep import updated_from

if TYPE_CHECKING:
    from networkx import MultiDiGraph

_POSITION_REMEDY = "Write LON,LAT, as in 113.55,22.22."
_SAME_DEGREES = 1e-6


class _ImportFields(NamedTuple):
    scenario: Scenario
    """The new scenario."""
    skipped: list[tuple[int, str]]
    """The number of each row that is not in the scenario, and the reason."""
    warnings: list[str]
    """What was assumed, not understood, or looks wrong, as a list of sentences."""


class ImportResult(_ImportFields):
    """What `import_points` returns. It unpacks into `scenario`, `skipped` and `warnings`.

    >>> scenario, skipped, warnings = import_points("bins.csv")
    >>> skipped
    []
    """

    changes: SiteChanges | None = None
    """After an `update`, the ids of the sites that are `added`, `moved`, `resized` and `gone`."""

    # Private, and outside the tuple, which programs unpack into three.
    table: Table
    listed: Listed

    def __repr__(self) -> str:
        counts = f"rows skipped: {len(self.skipped):,}, warnings: {len(self.warnings)}"
        return f"<ImportResult: {self.scenario!r}, {counts}>"


@checks_arguments
def import_points(
    source: "Source | None" = None,
    *,
    crs: str | int | None = None,
    roads: "StrPath | MultiDiGraph | None" = None,
    only: Keyed[Any] | None = None,
    depot: LonLat | str | None = None,
    tip: Keyed[LonLat | Sequence[LonLat]] | None = None,
    station: Keyed[LonLat | Sequence[LonLat]] | None = None,
    truck: Keyed[TruckName] | None = None,
    shift: str | None = None,
    wage: float | None = None,
    tonnes_per_week: Keyed[float] | None = None,
    operation: Operation | None = None,
    column: Keyed[Any] | None = None,
    means: Keyed[Mapping[str, str]] | None = None,
    like: Scenario | None = None,
    update: Scenario | None = None,
    place_new: bool = True,
    sheet: str | int | None = None,
    encoding: str | None = None,
    swap: bool | None = None,
    capacity_unit: CapacityUnit | None = None,
    density: Keyed[float] | None = None,
    litres: float | None = None,
    merge_rare: bool = False,
    name: str | None = None,
    currency: str | None = None,
    path: StrPath | None = None,
) -> ImportResult:
    """Make a scenario from a [list of bins](docs/reference/registers.md), as an `ImportResult`.

    `source` is a file, a DataFrame or a GeoDataFrame, and `path` is another name for it. The
    streams are the list's own kinds of waste, or the one stream `waste`. With `operation="paper"`
    they are `kitchen` and `other`, with the paper's trucks and waste. What is not given is assumed,
    and named in the warnings.

    The options are those of [`wastehawk import`](docs/reference/commands.md#import). One that can
    be repeated takes a dictionary, as in `truck={"glass": "crane"}`. `tip` may be a list of
    positions, or hold one for a stream. `roads` is a road file or an osmnx graph.
    `means={"days": {"Blue week": "Tue, odd weeks"}}` says what some values mean, and `like` is an
    earlier scenario whose columns and meanings are used again.

    With a scenario as `update`, the list is merged into it by id. Unless `place_new` is false, new
    sites are put on its rounds.

    >>> result = import_points("bins.csv", depot=(7.60, 51.93), shift="mon-fri 06:00-14:30")
    >>> result.scenario.depots[0].lat
    51.93
    >>> import_points("bins.csv", update=result.scenario).changes.added
    []
    """
    if (source is None) == (path is None):
        raise InputError("source: give one list of bins: a path, a DataFrame or a GeoDataFrame.")
    source = path if source is None else source
    require_one_of("operation", operation, get_args(Operation))
    require_one_of("capacity_unit", capacity_unit, get_args(CapacityUnit))
    stations = _stations(station)
    densities = by_stream("density", density, float, "0.15")

    table = open_source(source, open_points, MAX_ROWS, sheet, encoding)
    is_papers = operation == "paper"
    named = [stream for stream, _ in stations]
    like = like or update
    kept = like.register_choices if like else None
    said = with_kept(Choices(meanings=meanings_of(means, table), is_papers=is_papers), kept, table)
    own_streams, _ = list_streams(corrected(table, said.meanings), said, named)
    own_streams = update.streams if update else own_streams
    choices = Choices(
        columns=chosen_columns(column, table, role_labels((*STREAMS, *own_streams))),
        meanings=said.meanings,
        crs=None if crs is None else str(crs),
        swap=swap,
        capacity_unit=capacity_unit,
        density_kg_per_l=densities.pop(EVERY, None),
        stream_densities=densities,
        litres=litres,
        only=wanted_values(only, table),
        merge_rare=merge_rare,
        is_papers=is_papers,
    )
    choices = with_kept(choices, kept, table)
    named = named or _papers_streams_named(choices, [stream.id for stream in own_streams])
    listed = read_list(table, choices, named, update.streams if update else None)
    skipped = [(row, reason) for row, reason in listed.found.skipped]
    if update is not None:
        of_a_new_city = depot, tip, station, truck, shift, wage, tonnes_per_week, operation
        _require_no_set_up([*of_a_new_city, roads, name, currency])
        merged = updated_from(update, listed, place_new)
        result = ImportResult(merged.scenario, skipped, [*list_warnings(listed), *merged.notes])
        result.table = table
        result.listed = listed
        result.changes = merged.changes
        return result

    places = _Places(listed.found, choices.crs or table.crs)
    unloading = [(stream, places.read("station", at)) for stream, at in stations]
    unloading += [(stream, places.read("tip", at)) for stream, at in _positions(tip)]
    setup = Setup(
        name=name or (name_of(Path(source)) if is_path(source) else ""),  # type: ignore[arg-type]
        currency=currency,
        depot=None if depot is None else places.read("depot", depot),
        tips=_first_for_each_stream(unloading),
        trucks=by_stream("truck", truck, _truck, " or ".join(get_args(TruckName))),
        tonnes_per_week=by_stream("tonnes_per_week", tonnes_per_week, float, "240"),
        shift=None if shift is None else _shift(shift),
        wage=wage,
        operation=operation,
    )
    _require_one_operation(setup)
    scenario, notes = set_up(listed, setup)
    scenario = _with_further_stations(scenario, unloading)
    if roads is not None:
        scenario, road_notes = _with_roads(scenario, roads)
        notes += road_notes

    warnings = all_warnings(listed, scenario, [*places.warnings, *notes])
    result = ImportResult(scenario, skipped, warnings)
    result.table, result.listed = table, listed
    return result


def _require_no_set_up(options: Sequence[object]) -> None:
    if any(option not in (None, [], {}, ()) for option in options):
        raise InputError(
            f"{option_name('update')} keeps the scenario's name, depots, stations, trucks, waste "
            "and roads. Leave out the options that set those up."
        )


def _positions(option: Keyed[Any] | None) -> list[tuple[str, Any]]:
    """Return each position with its stream. In place of one position, there may be several."""
    pairs = []
    for stream, given in pairs_of(option):
        are_several = isinstance(given, list | tuple) and given and not any(map(np.isscalar, given))
        pairs += [(stream, position) for position in (given if are_several else [given])]
    return pairs


def _stations(option: Keyed[Any] | None) -> list[tuple[str, Any]]:
    papers = {stream.id for stream in STREAMS}
    stations = []
    for stream, position in _positions(option):
        if not stream:
            remedy = "Write STREAM=LON,LAT, as in kitchen=113.55,22.22."
            raise unreadable("station", position, remedy)
        stations.append((stream.casefold() if stream.casefold() in papers else stream, position))
    return stations


def _papers_streams_named(choices: Choices, own: Sequence[str]) -> list[str]:
    """A role or a density for kitchen or other waste names those streams, as a station does."""
    said = {role.partition(":")[2] for role in choices.columns} | set(choices.stream_densities)
    return [stream.id for stream in STREAMS if stream.id in said and stream.id not in own]


def _truck(name: str) -> TruckName:
    names: tuple[TruckName, ...] = get_args(TruckName)
    return names[names.index(str(name).strip().casefold())]


def _shift(option: str) -> Shift:
    text, _, span = str(option).strip().rpartition(" ")
    days = read_weekdays(text, initials=True) if text else WEEKDAY_SHIFT.days
    hours = parse_window(span, in_minutes=False)
    if not (days and hours):
        raise unreadable("shift", option, "Write it as 'mon-fri 07:00-15:30'.")
    return shift_of(days, hours[0] % MINUTES_A_DAY, hours[1])


def _require_one_operation(setup: Setup) -> None:
    if setup.operation == "paper" and setup.describes_a_city:
        others = ", ".join(map(option_name, ("truck", "shift", "wage", "tonnes_per_week")))
        operation = option_name("operation")
        raise InputError(
            f"{operation} paper: has its own trucks and waste, so these do not apply: {others}. "
            f"Remove them, or use {operation} city."
        )


class _Places:
    """Reads positions in the list's own system. Beside a projection, degrees are WGS-84."""

    def __init__(self, imported: Imported, declared_crs: str | None) -> None:
        self._imported = imported
        try:
            self._system = coordinate_system(imported.crs)
        except InputError:  # a system that has no code is known only by its whole definition
            self._system = coordinate_system(declared_crs or imported.crs)
        self.warnings: list[str] = []

    def read(self, option: str, given: Any) -> LonLat:
        x, y = _coordinates(option, given)
        system = self._system
        if system.is_projected and max(abs(x), abs(y)) <= 180:
            system = WGS84
        position, swapped = system.to_wgs84(np.array([(x, y), (y, x)]))
        subject = f"{option_name(option)}: {x:.12g},{y:.12g}"
        if not self._is_near(position):
            if self._is_near(swapped):
                raise InputError(f"{subject} looks swapped. Write the longitude first: {y},{x}.")
            if not _is_on_globe(position):
                raise InputError(f"{subject} is out of range. {_POSITION_REMEDY}")
            self.warnings.append(f"{subject} is far from all the sites. Check it.")
        lon, lat = position.round(9).tolist()
        return lon, lat

    def _is_near(self, position: Any) -> bool:
        return _is_on_globe(position) and not is_elsewhere(position, self._imported.points)


def _is_on_globe(position: Any) -> bool:
    return bool(on_globe(np.array([position]))[0])


def _coordinates(option: str, given: Any) -> tuple[float, float]:
    """Read a pair of numbers, a shapely point, or the text LON,LAT."""
    try:
        if isinstance(given, str):
            x, y = map(float, given.replace("，", ",").split(","))
        elif hasattr(given, "x"):
            x, y = float(given.x), float(given.y)
        else:
            x, y = map(float, given)
    except (TypeError, ValueError):
        x = y = math.nan
    if not math.isfinite(x + y):
        raise unreadable(option, given, _POSITION_REMEDY)
    return x, y


def _first_for_each_stream(unloading: Sequence[tuple[str, LonLat]]) -> dict[str, LonLat]:
    first: dict[str, LonLat] = {}
    for stream, position in unloading:
        first.setdefault(stream, position)
    return first


def _with_further_stations(scenario: Scenario, unloading: Sequence[tuple[str, LonLat]]) -> Scenario:
    """A stream that is given several positions gets a station at each, made like its first."""
    streams = {name: streams_named(name, scenario.streams) for name, _ in unloading if name}
    with_their_own = {stream for named in streams.values() for stream in named}
    streams[EVERY] = [stream.id for stream in scenario.streams if stream.id not in with_their_own]
    for name, position in unloading:
        for stream in streams[name]:
            scenario = _with_station(scenario, stream, position, streams[name])
    return scenario


def _with_station(
    scenario: Scenario, stream: str, position: LonLat, sharing: Sequence[str]
) -> Scenario:
    """Give a stream a station at a position. Those `sharing` it, and its first, use it too."""
    own = [station for station in scenario.stations if stream in station.accepts]
    if any(math.dist(station.position, position) < _SAME_DEGREES for station in own):
        return scenario
    further = own[0].replace(
        id=free_id("station", place_ids(scenario)),
        name=f"{own[0].name} {len(own) + 1}",
        lon=position[0],
        lat=position[1],
        accepts=[each for each in own[0].accepts if each in sharing],
    )
    return scenario.replace(stations=[*scenario.stations, further])


def _with_roads(scenario: Scenario, source: "StrPath | MultiDiGraph") -> tuple[Scenario, list[str]]:
    from .roads import add_roads, describe

    added = add_roads(scenario, source)
    assert added.scenario.roads
    return added.scenario, [describe(added.scenario.roads), *added.warnings]
