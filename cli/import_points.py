"""`wastehawk import`: make a scenario from a list of bins."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar, get_args

import numpy as np
import typer

from ..core.errors import InputError
from ..core.model.geo import LonLat
from ..core.model.scenario import Scenario, save_scenario
from ..core.model.shifts import Shift
from ..core.model.sites import Point
from ..core.model.streams import STREAMS
from ..core.text import MINUTES_A_DAY
from ..importing.points.choices import CapacityUnit, Choices
from ..importing.setup.choices import EVERY, Operation, Setup, TruckName
from ..importing.tables.findings import by_reason
from ..importing.tables.table import without_cycle_collection
from . import tables
from .console import JsonOption, print_json, say

if TYPE_CHECKING:
    from ..importing.lists import Listed
    from ..importing.points.read import Imported

T = TypeVar("T")

_SKIPPED_IN_FULL = 20


def import_command(
    points_file: Annotated[
        Path,
        typer.Argument(
            metavar="POINTS_FILE",
            help="CSV, TSV, XLSX, JSON, GeoJSON, GeoPackage, zipped Shapefile, KML or OSM.",
        ),
    ],
    out: tables.Out,
    crs: Annotated[
        str | None, typer.Option("--crs", metavar="CRS", help="An EPSG code, gcj02 or bd09.")
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN=VALUE", help="Keep only those rows. Repeatable."),
    ] = None,
    depot: Annotated[
        str | None, typer.Option(metavar="LON,LAT", help="Where own trucks start and end.")
    ] = None,
    tips: Annotated[
        list[str] | None,
        typer.Option("--tip", metavar="[STREAM=]LON,LAT", help="Where trucks unload. Repeatable."),
    ] = None,
    stations: Annotated[
        list[str] | None,
        typer.Option(
            "--station",
            metavar="STREAM=LON,LAT",
            help="As --tip, but the streams are then those that you name, or kitchen and other.",
        ),
    ] = None,
    trucks: Annotated[
        list[str] | None,
        typer.Option(
            "--truck",
            metavar="[STREAM=]TYPE",
            help=f"One of {', '.join(get_args(TruckName))}. Repeatable.",
        ),
    ] = None,
    shift: Annotated[
        str | None, typer.Option(metavar="'DAYS HOURS'", help="Such as 'mon-fri 07:00-15:30'.")
    ] = None,
    wage: Annotated[float | None, typer.Option(min=0, help="A crew's, for an hour.")] = None,
    tonnes: Annotated[
        list[str] | None,
        typer.Option(
            "--tonnes-per-week", metavar="[STREAM=]T", help="The waste collected. Repeatable."
        ),
    ] = None,
    operation: Annotated[
        Operation | None,
        typer.Option(help="Waste by size and trucks with shifts, or the paper's peaks and fleets."),
    ] = None,
    roads: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Streets: .osm, .osm.pbf or GraphML.")
    ] = None,
    columns: Annotated[
        list[str] | None,
        typer.Option(
            "--column",
            metavar="ROLE=COLUMN",
            help="A column's role: lon, lat, position, id, container, name, stream, count, "
            "capacity, count:STREAM, capacity:STREAM, status, days, frequency, round, truck, time, "
            "address, house_number, notes, volume, service, window, opens or closes. Repeatable.",
        ),
    ] = None,
    sheet: tables.Sheet = None,
    encoding: tables.Encoding = None,
    swap: Annotated[
        bool | None, typer.Option("--swap/--no-swap", help="Exchange longitude and latitude.")
    ] = None,
    capacity_unit: Annotated[
        CapacityUnit | None, typer.Option(help="For capacities without a unit.")
    ] = None,
    densities: Annotated[
        list[str] | None,
        typer.Option(
            "--density",
            metavar="[STREAM=]X",
            help="Kilograms a litre of bin. Each known fraction has its own. Repeatable.",
        ),
    ] = None,
    litres: Annotated[
        float | None, typer.Option(help="The size of a container for which the list gives none.")
    ] = None,
    merge_rare: Annotated[
        bool, typer.Option("--merge-rare", help="Make one stream of the fractions past the limit.")
    ] = False,
    name: Annotated[str | None, typer.Option(help="The scenario's name.")] = None,
    currency: Annotated[
        str | None, typer.Option(help="That of its costs. By default, the country's.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Make a scenario from a list of bins, and say what had to be assumed."""
    from ..importing.lists import all_warnings, list_streams, name_of, read_list, set_up
    from ..importing.points.columns import role_labels
    from ..importing.points.read import open_points

    tables.require_output(out, points_file, roads)
    placed = dict(map(_station, stations or []))
    table = open_points(points_file, sheet, encoding)
    by_stream = _by_stream("--density", densities, float, "0.15")
    # A role or a density for kitchen or other waste names those streams, as a station does.
    said = [option.partition("=")[0].partition(":")[2] for option in columns or []] + [*by_stream]
    own, _ = list_streams(table, Choices(), [*placed])
    named = [*placed] or [s.id for s in STREAMS if s.id in said and s.id not in {o.id for o in own}]
    roles = role_labels((*STREAMS, *own))
    choices = Choices(
        columns=tables.chosen_columns(columns, table, roles),
        crs=crs,
        swap=swap,
        capacity_unit=capacity_unit,
        density_kg_per_l=by_stream.pop(EVERY, None),
        stream_densities=by_stream,
        litres=litres,
        only=tables.wanted_values(only, table),
        merge_rare=merge_rare,
    )
    listed = read_list(table, choices, named)
    found = listed.found
    sites = {stream: _position("--station", at, found) for stream, at in placed.items()}
    for stream, at in _by_stream("--tip", tips, str, "").items():
        sites[stream] = _position("--tip", at, found)
    setup = Setup(
        name=name or name_of(points_file),
        currency=currency,
        depot=None if depot is None else _position("--depot", depot, found),
        tips=sites,
        trucks=_by_stream("--truck", trucks, _truck, " or ".join(get_args(TruckName))),
        tonnes_per_week=_by_stream("--tonnes-per-week", tonnes, float, "240"),
        shift=None if shift is None else _shift(shift),
        wage=wage,
        operation=operation,
    )
    if operation == "paper" and setup.describes_a_city:
        raise InputError(
            "--operation paper: has its own trucks and waste, so --truck, --shift, --wage and "
            "--tonnes-per-week do not apply. Remove them, or use --operation city."
        )
    scenario, notes = set_up(listed, setup)
    if roads:
        scenario, road_notes = _with_roads(scenario, roads)
        notes += road_notes
    warnings = all_warnings(listed, scenario, notes)
    with without_cycle_collection():
        save_scenario(scenario, out)
    for warning in warnings:
        say(warning)
    done = f"Wrote {out}. Points: {len(found.points):,}; rows skipped: {len(found.skipped):,}."
    if as_json:
        say(done)
        used = tables.headers_used(table, found.columns)
        print_json(_result(listed, scenario) | {"columns": used, "warnings": warnings})
    else:
        print(done, *_report(listed), tables.account(table, found.columns), sep="\n")
        if len(found.skipped) <= _SKIPPED_IN_FULL:
            print(*(f"Skipped row {row}: {why}\n" for row, why in found.skipped), sep="", end="")
        else:
            print(*(f"Skipped: {line}" for line in by_reason(found.skipped)), sep="\n")


def _station(option: str) -> tuple[str, str]:
    stream, _, position = option.rpartition("=")
    if not (stream := stream.strip()):
        remedy = "Write STREAM=LON,LAT, as in kitchen=113.55,22.22."
        raise InputError(f"--station: cannot read {option!r}. {remedy}")
    return next((s.id for s in STREAMS if s.id == stream.casefold()), stream), position


def _by_stream(
    flag: str, options: list[str] | None, read: Callable[[str], T], example: str
) -> dict[str, T]:
    """Read each [STREAM=]VALUE."""
    values = {}
    for option in options or []:
        stream, _, value = option.rpartition("=")
        try:
            values[stream.strip()] = read(value)
        except ValueError:
            raise InputError(f"{flag}: cannot read {option!r}. Write it as {example}.") from None
    return values


def _truck(name: str) -> TruckName:
    names: tuple[TruckName, ...] = get_args(TruckName)
    return names[names.index(name.strip().casefold())]


def _shift(option: str) -> Shift:
    from ..importing.setup.shifts import WEEKDAY_SHIFT, shift_of
    from ..importing.tables.clocks import parse_window
    from ..importing.tables.weekdays import read_weekdays

    text, _, span = option.strip().rpartition(" ")
    days = read_weekdays([text])[0][text] if text else WEEKDAY_SHIFT.days
    if not days or not (hours := parse_window(span, in_minutes=False)):
        raise InputError(f"--shift: cannot read {option!r}. Write it as 'mon-fri 07:00-15:30'.")
    return shift_of(days, hours[0] % MINUTES_A_DAY, hours[1])


def _position(option: str, text: str, imported: "Imported") -> LonLat:
    """Read a site in the points' own system. Beside a projection, degrees are WGS-84."""
    from ..importing.points.atlas import on_globe
    from ..importing.points.scenario import is_elsewhere
    from ..maps.coordinates import WGS84, coordinate_system

    try:
        x, y = map(float, text.replace("，", ",").split(","))
    except ValueError:
        x = y = math.nan
    if not math.isfinite(x + y):
        raise InputError(f"{option}: cannot read {text!r}. Write LON,LAT, as in 113.55,22.22.")
    system = coordinate_system(imported.crs)
    if system.is_projected and max(abs(x), abs(y)) <= 180:
        system = WGS84
    ways = system.to_wgs84(np.array([(x, y), (y, x)]))
    valid = on_globe(ways)
    near = [
        ok and not is_elsewhere(way, imported.points) for way, ok in zip(ways, valid, strict=True)
    ]
    if near[1] and not near[0]:
        raise InputError(f"{option}: {text} looks swapped. Write the longitude first: {y},{x}.")
    if not valid[0]:
        raise InputError(f"{option}: {text} is out of range. Write LON,LAT, as in 113.55,22.22.")
    if not near[0]:
        say(f"{option}: {text} is far from all the points. Check it.")
    lon, lat = ways[0].round(9).tolist()
    return lon, lat


def _with_roads(scenario: Scenario, path: Path) -> tuple[Scenario, list[str]]:
    from ..maps.roads.files import load_roads
    from ..maps.roads.report import describe, doubt_notes

    roads = load_roads(path)
    scenario = scenario.replace(roads=roads)
    return scenario, [describe(roads), *doubt_notes(scenario)]


def _report(listed: "Listed") -> list[str]:
    from ..importing.lists import stream_totals

    lines = [f"Country: {listed.country or 'none; the points are at sea'}."]
    for total in stream_totals(listed.found):
        volume = f", {total.litres / 1000:,.1f} m³" if total.litres else ""
        counts = f"sites {total.sites:,}, containers {total.containers:,}"
        lines.append(f"{total.stream.label}: {counts}{volume}.")
    return lines


def _result(listed: "Listed", scenario: Scenario) -> dict[str, object]:
    def litres(point: Point) -> dict[str, float]:
        return {name: bins.litres for name, bins in (point.containers or {}).items() if bins.litres}

    hidden = {"generated", "readings", "emptyings"}
    return {
        "points": [
            p.model_dump(exclude=hidden) | {"bin_litres": litres(p)} for p in scenario.points
        ],
        "streams": [stream.id for stream in scenario.streams],
        "country": listed.country,
        "currency": scenario.currency,
        "skipped": [skipped._asdict() for skipped in listed.found.skipped],
        "depots": [depot.model_dump() for depot in scenario.depots],
        "stations": [station.model_dump() for station in scenario.stations],
        "crs": listed.found.crs,
    }
