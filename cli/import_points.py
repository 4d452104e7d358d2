"""`wastehawk import`: make a scenario from a list of bins."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, get_args

import typer

from ..api.choices import CapacityUnit, Operation, TruckName
from ..core.model.scenario import load_scenario, save_scenario
from ..core.model.sites import Point
from ..importing.tables.findings import by_reason
from ..importing.tables.table import Skipped, without_cycle_collection
from . import tables
from .console import JsonOption, print_json, say

if TYPE_CHECKING:
    from ..api.points import ImportResult

_SKIPPED_IN_FULL = 20
_TOTALS = ("sites", "containers", "litres", "kg", "visits_a_week", "tonnes_a_week")


def import_command(
    points_file: Annotated[
        Path,
        typer.Argument(
            metavar="POINTS_FILE",
            help="The list of bins: CSV, TSV, XLSX, JSON, GeoJSON, GeoPackage, zipped Shapefile, "
            "KML or OSM.",
        ),
    ],
    out: tables.Out,
    crs: Annotated[
        str | None,
        typer.Option(
            "--crs",
            metavar="CRS",
            help="The list's coordinate system: an EPSG code, wgs84, gcj02 or bd09. It overrides "
            "what the file declares.",
        ),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="COLUMN=VALUE",
            help="Keep only the rows that have this value in this column. Give a column twice to "
            "keep either value. With several columns, a row must match in each. Repeatable.",
        ),
    ] = None,
    depot: Annotated[
        str | None,
        typer.Option(
            metavar="LON,LAT",
            help="Where own trucks start and end, in the list's coordinate system. If that is a "
            "projection, degrees are taken as WGS-84. By default, the centre of the sites.",
        ),
    ] = None,
    tips: Annotated[
        list[str] | None,
        typer.Option(
            "--tip",
            metavar="[STREAM=]LON,LAT",
            help="A station, where trucks unload, for all streams or for one. A stream without a "
            "station gets one at the centre of the sites. Repeatable.",
        ),
    ] = None,
    stations: Annotated[
        list[str] | None,
        typer.Option(
            "--station",
            metavar="STREAM=LON,LAT",
            help="As --tip, but it also decides which streams the scenario has. If you name only "
            "kitchen or other, it has both of those. Otherwise it has exactly those named.",
        ),
    ] = None,
    trucks: Annotated[
        list[str] | None,
        typer.Option(
            "--truck",
            metavar="[STREAM=]TYPE",
            help="The type of truck, for all streams or for one: "
            f"{', '.join(get_args(TruckName))}. Repeatable.",
        ),
    ] = None,
    shift: Annotated[
        str | None,
        typer.Option(
            metavar="'DAYS HOURS'", help="The crews' working week, such as 'mon-fri 07:00-15:30'."
        ),
    ] = None,
    wage: Annotated[float | None, typer.Option(min=0, help="A crew's pay for an hour.")] = None,
    tonnes: Annotated[
        list[str] | None,
        typer.Option(
            "--tonnes-per-week",
            metavar="[STREAM=]T",
            help="The waste that is collected in a week. A total is shared among the streams by "
            "the size of their bins. Repeatable.",
        ),
    ] = None,
    operation: Annotated[
        Operation | None,
        typer.Option(
            help="Which waste, trucks and costs to assume: a city's, with waste by the size of "
            "the bins and trucks with shifts, or the paper's peaks and fleets. The paper's "
            "takes no --truck, --shift, --wage or --tonnes-per-week."
        ),
    ] = None,
    roads: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Add the streets of an .osm, .osm.pbf or GraphML file."),
    ] = None,
    columns: Annotated[
        list[str] | None,
        typer.Option(
            "--column",
            metavar="ROLE=COLUMN",
            help="Say which column has a role, by its header or its number from 1. ROLE= leaves "
            "the role without a column. The roles are lon, lat, position, id, container, "
            "device, empty_mm, full_mm, name, stream, count, capacity, unit, status, days, "
            "week, frequency, round, truck, time, address, house_number, notes, volume, "
            "service, window, opens and closes. For one stream, write count:STREAM, and "
            "likewise capacity, days, week and frequency. Repeatable.",
        ),
    ] = None,
    means: Annotated[
        list[str] | None,
        typer.Option(
            metavar="COLUMN=VALUE=MEANING",
            help="What to read in place of a value, as in 'days=Blue week=Tue, odd weeks'. "
            "Repeatable.",
        ),
    ] = None,
    like: Annotated[
        Path | None,
        typer.Option(
            metavar="SCENARIO",
            help="Use the columns and meanings that were saved in that scenario.",
        ),
    ] = None,
    update: Annotated[
        Path | None,
        typer.Option(
            metavar="SCENARIO", help="Merge the list into that scenario, matching the sites by id."
        ),
    ] = None,
    place_new: Annotated[
        bool, typer.Option(help="With --update: put new sites on the rounds, or leave them off.")
    ] = True,
    sheet: tables.Sheet = None,
    encoding: tables.Encoding = None,
    swap: Annotated[
        bool | None,
        typer.Option(
            "--swap/--no-swap",
            help="Exchange the two coordinates, or never do. By default, they are exchanged where "
            "that brings sites from the sea onto land.",
        ),
    ] = None,
    capacity_unit: Annotated[
        CapacityUnit | None, typer.Option(help="The unit of capacities that have none beside them.")
    ] = None,
    densities: Annotated[
        list[str] | None,
        typer.Option(
            "--density",
            metavar="[STREAM=]X",
            help="The kilograms in a litre of bin. By default, each known kind of waste has its "
            "own. Repeatable.",
        ),
    ] = None,
    litres: Annotated[
        float | None,
        typer.Option(
            help="The size of a container for which the list gives none. By default it holds 180 "
            "kg, or 8 kg if it is a street litter bin."
        ),
    ] = None,
    merge_rare: Annotated[
        bool,
        typer.Option(
            "--merge-rare",
            help="Merge the streams past the limit of 8 into one. Otherwise the rarest are left "
            "out.",
        ),
    ] = False,
    name: Annotated[
        str | None, typer.Option(help="The scenario's name. By default, the file's.")
    ] = None,
    currency: Annotated[
        str | None, typer.Option(help="The currency of its costs. By default, the country's.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Make a scenario from a list of bins, and say what had to be assumed.
    \f
    ```sh
    wastehawk import bins.xlsx --out city.json --depot 7.62,51.95 --tip 7.65,51.99
    wastehawk import bins.xlsx --update city.json --out city.json
    ```

    [Registers](docs/reference/registers.md) says how a list is read, and what is assumed.

    `--json` prints `points` (each with `bin_litres` by stream), `streams`, `totals`, `country`,
    `currency`, `skipped`, `warnings`, `columns`, `crs`, `depots` and `stations`. Positions are in
    WGS-84. With `--update`, it also prints `changes`.
    """
    from ..api.points import import_points

    tables.require_output(out, points_file, roads)
    result = import_points(
        points_file,
        crs=crs,
        roads=roads,
        only=only,
        depot=depot,
        tip=tips,
        station=stations,
        truck=trucks,
        shift=shift,
        wage=wage,
        tonnes_per_week=tonnes,
        operation=operation,
        column=columns,
        means=means,
        like=load_scenario(like) if like else None,
        update=load_scenario(update) if update else None,
        place_new=place_new,
        sheet=sheet,
        encoding=encoding,
        swap=swap,
        capacity_unit=capacity_unit,
        density=densities,
        litres=litres,
        merge_rare=merge_rare,
        name=name,
        currency=currency,
    )
    with without_cycle_collection():
        save_scenario(result.scenario, out)
    for warning in result.warnings:
        say(warning)
    found = result.listed.found
    done = f"Wrote {out}. Sites: {len(found.points):,}; rows skipped: {len(found.skipped):,}."
    if result.changes:
        done = f"{done} {result.changes}"
    if as_json:
        say(done)
        print_json(_result(result))
    else:
        account = tables.account(result.table, found.columns)
        print(done, *_report(result), account, *_skipped_lines(found.skipped), sep="\n")


def _skipped_lines(skipped: list[Skipped]) -> list[str]:
    if len(skipped) <= _SKIPPED_IN_FULL:
        return [f"Skipped row {row}: {reason}" for row, reason in skipped]
    return [f"Skipped: {line}" for line in by_reason(skipped)]


def _report(result: "ImportResult") -> list[str]:
    from ..api.points import total_lines

    country = result.listed.country or "none; the sites are at sea"
    return [f"Country: {country}.", *total_lines(result.scenario)]


def _result(result: "ImportResult") -> dict[str, object]:
    from ..api.points import stream_totals

    def litres(point: Point) -> dict[str, float]:
        return {name: bins.litres for name, bins in (point.containers or {}).items() if bins.litres}

    scenario, listed = result.scenario, result.listed
    hidden = {"generated", "readings", "emptyings"}
    return {
        "points": [
            p.model_dump(exclude=hidden) | {"bin_litres": litres(p)} for p in scenario.points
        ],
        "streams": [stream.id for stream in scenario.streams],
        "totals": {
            total.stream.id: {name: getattr(total, name) for name in _TOTALS}
            for total in stream_totals(scenario)
        },
        "country": listed.country,
        "currency": scenario.currency,
        "skipped": [skipped._asdict() for skipped in listed.found.skipped],
        "depots": [depot.model_dump() for depot in scenario.depots],
        "stations": [station.model_dump() for station in scenario.stations],
        "crs": listed.found.crs,
        "columns": tables.headers_used(result.table, listed.found.columns),
        "warnings": result.warnings,
    } | ({"changes": result.changes._asdict()} if result.changes else {})
