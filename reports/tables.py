"""Stops, costs and unserved requests as rows, for any spreadsheet format."""

from dataclasses import replace
from datetime import date, time
from typing import NamedTuple

from ..core.log.dates import day_index, has_weekdays, weekday_name
from ..core.log.excerpt import Excerpt
from ..core.log.explain import explain_unserved
from ..core.log.figures import Summary
from ..core.log.records import Duty, Request
from ..core.model.amounts import assumed_streams
from ..core.model.scenario import Scenario
from ..core.text import clock, tr
from ..maps.page.captions import cost_rows, has_assumed_waste
from .stops import STOP_LABELS, all_stops

Cell = str | int | float | time | date | None


class Column(NamedTuple):
    title: str
    decimals: int | None = None
    """Of a column of amounts."""


class Table(NamedTuple):
    title: str
    columns: list[Column]
    rows: list[list[Cell]]


def stops_table(excerpt: Excerpt) -> Table:
    log, scenario = excerpt.log, excerpt.log.scenario
    assumed = assumed_streams(scenario)
    amounts = [
        (tr("{stream} (kg, assumed)") if s in assumed else tr("{stream} (kg)")).format(
            stream=tr(s.label)
        )
        for s in scenario.streams
    ]
    columns = [
        *map(Column, (tr("Truck"), tr("Tour"), tr("Stop"), tr("Task"), tr("Id"), tr("Name"))),
        *map(Column, (*_day_titles(scenario), tr("Start"), tr("End"))),
        *(Column(title, 1) for title in amounts),
        _distance_column(excerpt),
        Column(tr("Longitude"), 6),
        Column(tr("Latitude"), 6),
        *([Column(tr("Shift"))] if log.duties else []),
    ]
    rows: list[list[Cell]] = [
        [
            *(stop.truck.name, stop.tour, stop.number, tr(STOP_LABELS[stop.kind])),
            *(stop.place.id, stop.name),
            *(
                *_day(scenario, stop.start_min),
                time_of_day(stop.start_min),
                time_of_day(stop.end_min),
            ),
            *(stop.kg or [None] * len(scenario.streams)),
            *(stop.km, stop.place.lon, stop.place.lat),
            *([_hours(stop.duty)] if log.duties else []),
        ]
        for stop in all_stops(excerpt)
    ]
    return Table(tr("Stops"), columns, rows)


def costs_table(excerpt: Excerpt) -> Table:
    """Return a row for each truck that costs anything, one for the bins, and their total."""
    log, total = excerpt.log, excerpt.summary()
    scenario, money = log.scenario, tr("{part} ({currency})")
    collected = (
        tr("Collected (kg, assumed)") if has_assumed_waste(scenario) else tr("Collected (kg)")
    )
    columns = [
        *map(Column, (tr("Truck"), tr("Tours"), tr("Stops"))),
        Column(collected, 1),
        _distance_column(excerpt),
        Column(tr("Crew hours"), 2),
        *(
            Column(money.format(part=cost.label, currency=scenario.currency), 2)
            for cost in cost_rows(scenario, total)
        ),
    ]

    def row(label: str, summary: Summary) -> list[Cell]:
        work = summary.trucks["tours"], summary.trucks["stops"], summary.kg["collected"]
        costs = (cost.amount for cost in cost_rows(scenario, summary))
        return [label, *work, summary.km["total"], summary.trucks["crew_hours"], *costs]

    owned = {c.truck for c in log.charges if c.part == "owning" and c.truck is not None}
    trucks = sorted({*excerpt.trucks, *owned}) if excerpt.truck is None else [excerpt.truck]
    rows = [row(log.trucks[i].name, part.summary()) for i, part in excerpt.by_truck(trucks).items()]
    if excerpt.truck is None:
        of_bins = dict.fromkeys(total.cost, 0.0) | {"total": total.cost_by_fleet["bins"]}
        of_bins |= {part: total.cost[part] for part in ("waiting", "overflow")}
        costs = cost_rows(scenario, replace(total, cost=of_bins))
        rows.append([tr("At the bins"), *[None] * 5, *(cost.amount for cost in costs)])
    return Table(tr("Costs"), columns, [*rows, row(tr("Total"), total)])


def unserved_table(excerpt: Excerpt) -> Table:
    scenario = excerpt.log.scenario
    days = _day_titles(scenario)
    titles = tr("Id"), tr("Name"), *days, tr("Called at"), tr("Reason"), tr("Remedy")
    rows: list[list[Cell]] = []
    for request in excerpt.unserved():
        place, raised_min = excerpt.log.places[request.place], request.raised_min
        if request.served_min is None:
            reason, remedy = explain_open(request)
        else:
            reason, remedy = tr("it is served at {time}", time=excerpt.time(request.served_min)), ""
        called = *_day(scenario, raised_min), time_of_day(raised_min)
        rows.append([place.id, place.name, *called, reason, remedy])
    return Table(tr("Unserved"), list(map(Column, titles)), rows)


def explain_open(request: Request) -> tuple[str, str]:
    """Return why a request is open at the end, and the remedy if it needs one."""
    if request.is_awaiting:
        return tr("its round or shift is yet to come"), tr("None is needed.")
    return explain_unserved(request)


def _day_titles(scenario: Scenario) -> list[str]:
    titles = {tr("Weekday"): has_weekdays(scenario), tr("Date"): scenario.start_date}
    return [tr("Day"), *(title for title, applies in titles.items() if applies)]


def _day(scenario: Scenario, minute: float) -> list[Cell]:
    day = day_index(minute)
    weekday = weekday_name(scenario.weekday_of(day)) if has_weekdays(scenario) else None
    cells: list[Cell] = [day + 1, weekday, scenario.date_of(day)]
    return [cell for cell in cells if cell]


def _hours(duty: Duty | None) -> str | None:
    return f"{clock(duty.start_min)}–{clock(duty.end_min)}" if duty else None


def _distance_column(excerpt: Excerpt) -> Column:
    return Column(tr("km by road") if excerpt.log.by_road else tr("km, estimated"), 2)


def time_of_day(minute: float) -> time:
    return time.fromisoformat(clock(minute))
