"""The frames of a log as people read them in a spreadsheet, with titles in their language.

Programs read these too, so no column is removed or renamed, and a new one goes last.
"""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, time
from operator import itemgetter
from typing import NamedTuple

from ..core.log.dates import has_weekdays, weekday_name
from ..core.log.excerpt import Excerpt
from ..core.log.figures import cost_parts
from ..core.model.amounts import assumed_streams
from ..core.model.scenario import Scenario
from ..core.model.streams import STREAMS
from ..core.text import tr, translatable
from ..maps.page.captions import has_assumed_waste
from .credit import OSM_AUTHOR, data_credit
from .frames import GEOMETRY, Row, stream_columns
from .log_frames import cost_row, costs_frame, stops_frame, unserved_frame
from .stops import STOP_LABELS

Cell = str | int | float | time | date | None

# Apart from the window's labels, which may be reworded.
_COST_TITLES = {
    "fixed": translatable("Fixed"),
    "owning": translatable("Owning"),
    "distance_own": translatable("Distance, own"),
    "distance_outsourced": translatable("Distance, outsourced"),
    "labour": translatable("Labour"),
    "fees": translatable("Gate fees"),
    "paid": translatable("Paid"),
    "volume": translatable("Volume"),
    "waiting": translatable("Waiting"),
    "overflow": translatable("Overflow"),
    "co2": translatable("CO₂ charge"),
    "assumed": translatable("Assumed penalties"),
    "total": translatable("Total"),
}
_COSTS_ALWAYS_LISTED = (
    "fixed",
    "distance_own",
    "distance_outsourced",
    "volume",
    "waiting",
    "overflow",
)


class SpreadsheetColumn(NamedTuple):
    title: str
    decimals: int | None = None
    """Of a column of amounts."""


class Spreadsheet(NamedTuple):
    title: str
    columns: list[SpreadsheetColumn]
    rows: list[list[Cell]]


class Shown(NamedTuple):
    """A column of a table, and how its cell comes from a row of a frame."""

    column: SpreadsheetColumn
    cell: Callable[[Row], Cell]


def shown(title: str, source: str | Callable[[Row], Cell], decimals: int | None = None) -> Shown:
    """Show a frame's column of that name, or what a function makes of each row."""
    return Shown(
        SpreadsheetColumn(title, decimals),
        itemgetter(source) if isinstance(source, str) else source,
    )


def table_of(title: str, columns: Sequence[Shown], rows: Iterable[Row]) -> Spreadsheet:
    cells = [[each.cell(row) for each in columns] for row in rows]
    return Spreadsheet(title, [each.column for each in columns], cells)


def stops_table(excerpt: Excerpt) -> Spreadsheet:
    scenario = excerpt.log.scenario
    assumed = assumed_streams(scenario)
    amounts, unmarked = [], []
    for stream, name in zip(scenario.streams, stream_columns(scenario, "kg"), strict=True):
        plain = _amount(tr("{stream} (kg)", stream=tr(stream.label)), name)
        if stream not in assumed:
            amounts.append(plain)
            continue
        amounts.append(_amount(tr("{stream} (kg, assumed)", stream=tr(stream.label)), name))
        if any(stream.id == papers.id for papers in STREAMS):  # these always have the plain title
            unmarked.append(plain)
    columns = [
        shown(tr("Truck"), "truck_name"),
        shown(tr("Tour"), "tour"),
        shown(tr("Stop"), "stop"),
        shown(tr("Task"), lambda row: tr(STOP_LABELS[row["task"]])),
        shown(tr("Id"), "place"),
        shown(tr("Name"), "name"),
        *_day_columns(scenario),
        time_column(tr("Start"), "start"),
        time_column(tr("End"), "end"),
        *amounts,
        _distance_column(excerpt),
        *position_columns(),
        *([shown(tr("Shift"), "shift")] if excerpt.log.duties else []),
        *map_data_column(scenario),
        *unmarked,
    ]
    return table_of(tr("Stops"), columns, stops_frame(excerpt, with_addresses=False).rows)


def costs_table(excerpt: Excerpt) -> Spreadsheet:
    """Return a row for each truck that costs anything, one for the bins, and their total."""
    scenario = excerpt.log.scenario

    def cost(part: str) -> Shown:
        title = tr("{part} ({currency})", part=tr(_COST_TITLES[part]), currency=scenario.currency)
        return shown(title, part, 2)

    priced = _priced_costs(scenario)
    collected = shown(tr("Collected (kg)"), "collected_kg", 1)
    assumed = shown(tr("Collected (kg, assumed)"), "collected_kg", 1)
    is_assumed = has_assumed_waste(scenario)
    columns = [
        shown(tr("Truck"), lambda row: row["truck_name"] or tr("At the bins")),
        shown(tr("Tours"), "tours"),
        shown(tr("Stops"), "stops"),
        assumed if is_assumed else collected,
        _distance_column(excerpt),
        shown(tr("Crew hours"), "crew_hours", 2),
        *map(cost, priced),
        *map_data_column(scenario),
        *(cost(part) for part in _COSTS_ALWAYS_LISTED if part not in priced),
        *([collected] if is_assumed else []),
    ]
    total = {"truck_name": tr("Total"), **cost_row(excerpt.summary())}
    return table_of(tr("Costs"), columns, [*costs_frame(excerpt).rows, total])


def unserved_table(excerpt: Excerpt) -> Spreadsheet:
    def reason(row: Row) -> str:
        return row["reason"] or tr("it is served at {time}", time=row["served"])

    columns = [
        shown(tr("Id"), "place"),
        shown(tr("Name"), "name"),
        *_day_columns(excerpt.log.scenario),
        time_column(tr("Called at"), "called"),
        shown(tr("Reason"), reason),
        shown(tr("Remedy"), lambda row: row["remedy"] or ""),
        *map_data_column(excerpt.log.scenario),
    ]
    return table_of(tr("Unserved"), columns, unserved_frame(excerpt).rows)


def time_column(title: str, name: str) -> Shown:
    return shown(title, lambda row: time.fromisoformat(row[name]))


def position_columns() -> list[Shown]:
    return [
        shown(tr("Longitude"), lambda row: row[GEOMETRY] and row[GEOMETRY][0], 6),
        shown(tr("Latitude"), lambda row: row[GEOMETRY] and row[GEOMETRY][1], 6),
    ]


def map_data_column(scenario: Scenario) -> list[Shown]:
    """Return a column for the credit, if the scenario is made from OpenStreetMap."""
    credit = data_credit(scenario)
    return [shown(tr("Map data"), lambda row: credit)] if OSM_AUTHOR in credit else []


def _priced_costs(scenario: Scenario) -> list[str]:
    """Return the parts that have a price, each kind followed by its sum, and the total last."""
    names: list[str] = []
    for kind in ("paid", "assumed"):
        if parts := cost_parts(scenario, kind):
            names += [*parts, kind]
    return [*names, "total"]


def _amount(title: str, name: str) -> Shown:
    return shown(title, lambda row: row[name] if row["task"] in ("collect", "unload") else None, 1)


def _day_columns(scenario: Scenario) -> list[Shown]:
    columns = [shown(tr("Day"), "day")]
    if has_weekdays(scenario):
        columns.append(
            shown(tr("Weekday"), lambda row: weekday_name(scenario.weekday_of(row["day"] - 1)))
        )
    if scenario.start_date:
        columns.append(shown(tr("Date"), lambda row: scenario.date_of(row["day"] - 1)))
    return columns


def _distance_column(excerpt: Excerpt) -> Shown:
    return shown(tr("km by road") if excerpt.log.by_road else tr("km, estimated"), "km", 2)
