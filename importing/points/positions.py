"""From the coordinate columns to WGS-84, in the right order and the right system."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...core.model.schema import Floats
from ...core.text import tr, with_flag
from ...maps.coordinates import WGS84, CoordinateSystem, coordinate_system
from ...maps.countries import country_at
from ..tables.findings import Findings
from ..tables.numbers import is_blank
from ..tables.table import Cell, Table, as_text, listing
from . import vocabulary as names
from .atlas import near_land, on_globe
from .choices import Choices
from .locating import LARGEST_DEGREES, system_in_header
from .notation import Pair, pair_of, parse_coordinate, parse_pair
from .outliers import checked_positions
from .parts import whole_coordinates


class Located(NamedTuple):
    positions: Floats
    """WGS-84, for each row. Those of skipped rows mean nothing."""
    system: CoordinateSystem
    is_stated: bool
    """Whether the planner or the file said which system it is."""
    swapped: bool


def locate(table: Table, columns: Mapping[str, int], choices: Choices, found: Findings) -> Located:
    """Read each row's position, and skip the rows that have none."""
    used = [columns[role] for role in ("lon", "lat", "position") if role in columns]
    if "position" not in columns and len(set(used)) < 2:
        if "address" in columns:
            fault = with_flag(
                tr(
                    "has addresses, but no coordinates, and Wastehawk does not look addresses up. "
                    "Ask your GIS office for them, or geocode the list, as with QGIS or your "
                    "national address register, and save them as the columns lon and lat. If the "
                    "file has them already, choose those columns."
                ),
                "--column",
            )
            raise table.refusal(fault)
        fault = with_flag(
            tr(
                "has no longitude and latitude columns. Its columns are: {headers}. Name them lon "
                "and lat, or choose them.",
                headers=listing(table.headers),
            ),
            "--column lon=… --column lat=…",
        )
        raise table.refusal(fault)
    system, is_stated = _system(table, used[0], choices, found)
    if system.lacks_datum_shift:
        note = tr(
            "No exact conversion is known from {crs} to WGS-84, so the sites may be hundreds of "
            "metres off. Check them on the map, or have the list converted to WGS-84."
        )
        found.note(note.format(crs=system.name))
    raw, is_ordered = _coordinates(table, used, found)
    rows = np.flatnonzero(~np.isnan(raw[:, 0]))
    if not rows.size:
        return Located(raw, system, is_stated, swapped=False)
    _require_fitting_units(table, used, raw[rows], system)
    swapped = choices.swap
    if swapped is None and table.is_surveyed:
        swapped = False
    if swapped is None:
        swapped = _is_swapped(raw[rows], system, found, is_ordered=is_ordered)
    raw = raw[:, ::-1] if swapped else raw
    positions = raw.copy()
    positions[rows] = checked_positions(raw[rows], rows.tolist(), system, found)
    return Located(positions.round(9), system, is_stated, swapped)


def _system(
    table: Table, column: int, choices: Choices, found: Findings
) -> tuple[CoordinateSystem, bool]:
    declared = table.crs if column == table.geometry else None
    if srid := re.match(r"SRID=(\d+)", "".join(map(as_text, table.sample(column, 1)[:1]))):
        declared = f"EPSG:{srid[1]}"
    named = system_in_header(table.headers[column])
    if not (name := choices.crs or declared or named):
        return WGS84, table.is_surveyed
    system = coordinate_system(name)
    if choices.crs:
        return system, True
    if system != WGS84:
        found.note(
            tr("The coordinates were converted from {crs}, as the file says.", crs=system.name)
        )
    # Map files have no code for China's offset datums, and call them all WGS-84.
    return system, bool(named) or system.is_projected


def _coordinates(table: Table, used: list[int], found: Findings) -> tuple[Floats, bool]:
    """Return east and north for each row, and whether the file says which is which."""
    headers = [table.headers[column] for column in used]
    if len(used) == 2:
        cells = whole_coordinates(table, *used)
        east_first = True
        is_ordered = headers[0] in names.LON or headers[0] in names.X
        if cells != [table.cells(column) for column in used]:
            note = tr(
                "The coordinates were completed with the hemispheres, minutes or seconds "
                "that stand in their headers or beside them."
            )
            found.note(note)
    else:
        cells = [table.cells(used[0])]
        is_ordered = headers[0] in names.EAST_FIRST or headers[0] in names.NORTH_FIRST
        # People write the latitude first, and programs that write arrays the longitude.
        is_array = as_text(next(iter(table.sample(used[0], 1)), "")).startswith("[")
        east_first = headers[0] in names.EAST_FIRST if is_ordered else is_array
    raw: list[tuple[float, ...]] = [(np.nan, np.nan)] * len(table.rows)
    for index, row in enumerate(zip(*cells, strict=True)):
        pair = _pair(row, headers)
        if isinstance(pair, str):
            found.skip(index, pair)
            continue
        is_ordered |= pair.east_first
        raw[index] = pair[:2] if east_first or pair.east_first else pair[1::-1]
        if pair.is_shape:
            found.remark(
                index, tr("It is an area, a line or several positions; its middle was used.")
            )
    return np.array(raw), is_ordered


def _pair(cells: Sequence[Cell], headers: list[str]) -> Pair | str:
    """Return a row's coordinates, or why it has none."""
    if len(cells) == 1:
        pair = parse_pair(cells[0])
        bad = 0
    else:
        first, second = map(parse_coordinate, cells)
        pair = pair_of(first, second) if first and second else None
        bad = int(first is not None)
    if pair and (pair.first or pair.second):
        return pair
    if pair:
        return tr("Its coordinates are (0, 0), which stands for an unknown place. Fill them in.")
    if all(map(is_blank, cells)):
        return tr("It has no coordinates.")
    if is_blank(cells[bad]):
        return tr("“{column}” is empty. Fill it in.", column=headers[bad])
    return tr(
        "“{column}” holds {text!r:.60}, which is not a coordinate.",
        column=headers[bad],
        text=as_text(cells[bad]),
    )


def _require_fitting_units(
    table: Table, used: list[int], raw: Floats, system: CoordinateSystem
) -> None:
    in_metres = np.median(np.abs(raw).max(axis=1)) > LARGEST_DEGREES
    if in_metres == system.is_projected:
        return
    if in_metres:
        fault = with_flag(
            tr(
                "{columns}: values such as {x:.10g}, {y:.10g} are not degrees. If they are "
                "projected, give their coordinate system."
            ),
            "--crs EPSG:…",
        )
    else:
        fault = with_flag(
            tr(
                "{columns}: values such as {x:.10g}, {y:.10g} look like degrees, but {crs} is a "
                "projection. Use wgs84 as the coordinate system."
            ),
            "--crs",
        )
    x, y = raw[len(raw) // 2]
    columns = listing([table.headers[i] for i in used])
    raise table.refusal(fault.format(columns=columns, x=x, y=y, crs=system.name))


def _is_swapped(
    raw: Floats, system: CoordinateSystem, found: Findings, *, is_ordered: bool
) -> bool:
    """Turn the coordinates round only if they make no sense as they are, and do the other way."""
    sample = raw[:: len(raw) // 200 + 1]
    ways = [system.to_wgs84(way) for way in (sample, sample[:, ::-1])]
    tests = [
        (on_globe, tr("some would not be on the globe")),
        (system.covers, tr("they would lie outside the area of the coordinate system")),
        (near_land, tr("they would lie far out at sea")),
    ]
    for test, cause in tests:
        as_given, turned = (test(way).mean() for way in ways)
        if as_given < 0.5 < turned:
            note = with_flag(
                tr(
                    "Longitude and latitude were swapped, since as given {cause}. To keep them as "
                    "given, turn swapping off.",
                    cause=cause,
                ),
                "--no-swap",
            )
            if is_ordered:
                found.note(note)
            return True
    if not is_ordered and near_land(ways[1]).mean() > 0.5:
        note = with_flag(
            tr(
                "The file does not say which coordinate comes first. The first site was put at "
                "longitude {lon:.4f}, latitude {lat:.4f}. If that is wrong, swap them.",
                lon=ways[0][0, 0],
                lat=ways[0][0, 1],
            ),
            "--swap",
        )
        found.note(note)
    elif not system.is_projected:
        _offer_other_reading(ways, found)
    return False


def _offer_other_reading(ways: list[Floats], found: Findings) -> None:
    """Lisbon and a spot in Tanzania have the same two numbers, so only the planner can tell."""
    given, turned = (np.median(way, axis=0) for way in ways)
    if near_land(turned[None])[0] and (there := country_at(*turned)):
        here = country_at(*given)
        if here and here != there:
            note = with_flag(
                tr(
                    "The sites lie in {here}. If they should lie in {there}, the two coordinates "
                    "are the wrong way round: swap them."
                ),
                "--swap",
            )
            found.note(note.format(here=here.name, there=there.name))
