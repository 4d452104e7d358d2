"""The frames of a log: its routes, stops, unserved requests and costs."""

from collections.abc import Iterator
from dataclasses import replace

from ..core.log.excerpt import Excerpt, day_of
from ..core.log.explain import explain_open
from ..core.log.figures import COST_KINDS, Summary
from ..core.log.records import Place, Request
from ..core.model.scenario import Scenario
from ..core.text import clock
from ..maps.roads.names import addresses
from .frames import (
    GEOMETRY,
    Frame,
    FrameColumn,
    Row,
    credit_column,
    credited,
    stream_columns,
    texts,
)
from .lines import tour_lines
from .rest_of_day import RestOfDay
from .stops import TourStop, all_stops

_PLACE = [*texts("place", "name"), FrameColumn("generated", bool)]
_COSTS = (*COST_KINDS, "paid", "assumed", "total")


def routes_frame(excerpt: Excerpt) -> Frame:
    """Return a line for each tour."""
    scenario = excerpt.log.scenario
    columns = [
        *texts("truck", "truck_name", "fleet"),
        FrameColumn("tour", int),
        *_time_columns(scenario),
        FrameColumn("km", float, 3),
        FrameColumn("distances"),
        *credit_column(scenario),
    ]
    rows = [
        {
            "truck": line.truck.id,
            "truck_name": line.truck.name,
            "fleet": line.truck.type.kind,
            "tour": line.tour,
            **_times(scenario, line.legs[0].start_min, line.legs[-1].end_min),
            "km": sum(leg.km for leg in line.legs),
            "distances": "road" if excerpt.log.by_road else "estimated",
            GEOMETRY: line.positions.round(7).tolist(),
        }
        for part in excerpt.by_truck().values()
        for line in tour_lines(part)
    ]
    return Frame(columns, credited(scenario, rows), "LineString")


def stops_frame(excerpt: Excerpt, *, with_addresses: bool = True) -> Frame:
    """Return a row for all that a truck does: setting off, collecting, unloading, waiting."""
    scenario = excerpt.log.scenario
    amounts = stream_columns(scenario, "kg")
    streets = addresses(scenario) if with_addresses else {}
    columns = [
        *_PLACE,
        *texts("address", "truck"),
        FrameColumn("tour", int),
        FrameColumn("stop", int, is_optional=True),
        FrameColumn("task"),
        *_time_columns(scenario),
        *(FrameColumn(name, float, 2) for name in amounts),
        *credit_column(scenario),
        FrameColumn("truck_name"),
        FrameColumn("km", float, 3),
        FrameColumn("shift"),
    ]

    def row(stop: TourStop) -> Row:
        duty = stop.duty
        return {
            **_place(stop.place),
            "name": stop.name,
            "address": streets.get(stop.place.id, ""),
            "truck": stop.truck.id,
            "tour": stop.tour,
            "stop": stop.number,
            "task": stop.kind,
            **_times(scenario, stop.start_min, stop.end_min),
            **dict(zip(amounts, stop.kg or [0.0] * len(amounts), strict=True)),
            "truck_name": stop.truck.name,
            "km": stop.km,
            "shift": f"{clock(duty.start_min)}–{clock(duty.end_min)}" if duty else None,
        }

    return Frame(columns, credited(scenario, map(row, all_stops(excerpt))), "Point")


def unserved_frame(excerpt: Excerpt) -> Frame:
    """Return the requests that are open at the end. One that is served later has no reason."""
    scenario = excerpt.log.scenario
    columns = [
        *_PLACE,
        FrameColumn("day", int),
        *texts("called", "reason"),
        *credit_column(scenario),
        *texts("remedy", "served"),
    ]

    def row(request: Request) -> Row:
        served_min = request.served_min
        reason, remedy = explain_open(excerpt.log, request) if served_min is None else (None, None)
        return {
            **_place(excerpt.log.places[request.place]),
            "day": day_of(request.raised_min),
            "called": clock(request.raised_min),
            "reason": reason,
            "remedy": remedy,
            "served": None if served_min is None else excerpt.time(served_min),
        }

    rows = _left_rows(excerpt) if isinstance(excerpt, RestOfDay) else map(row, excerpt.unserved())
    return Frame(columns, credited(scenario, rows), "Point")


def _left_rows(rest: RestOfDay) -> Iterator[Row]:
    """Yield what is due on a real day and on no route. One with no open call is due as from now."""
    places = rest.log.places
    raised_min = {places[call.place].id: call.raised_min for call in rest.unserved()}
    for place, stop in rest.left:
        called_min = min(raised_min.get(place.id, rest.from_min), rest.from_min)
        yield {
            **_place(place),
            "day": day_of(called_min),
            "called": clock(called_min),
            "reason": stop.reason,
            "remedy": stop.remedy,
            "served": None,
        }


def costs_frame(excerpt: Excerpt) -> Frame:
    """Return a row for each truck that costs anything, and one with no truck for the bins."""
    log = excerpt.log
    columns = [
        *texts("truck", "truck_name"),
        *(FrameColumn(name, int, is_optional=True) for name in ("tours", "stops")),
        *(FrameColumn(name, float) for name in ("collected_kg", "km", "crew_hours", *_COSTS)),
    ]
    if excerpt.truck is None:
        owned = {c.truck for c in log.charges if c.part == "owning" and c.truck is not None}
        trucks = sorted({*excerpt.trucks, *owned})
    else:
        trucks = [excerpt.truck]
    rows = [
        {"truck": log.trucks[i].id, "truck_name": log.trucks[i].name, **cost_row(part.summary())}
        for i, part in excerpt.by_truck(trucks).items()
    ]
    if excerpt.truck is None:
        blank = dict.fromkeys(column.name for column in columns)
        rows.append(blank | _costs(_of_the_bins(excerpt.summary())))
    return Frame(columns, rows)


def cost_row(summary: Summary) -> Row:
    return {
        "tours": summary.trucks["tours"],
        "stops": summary.trucks["stops"],
        "collected_kg": summary.kg["collected"],
        "km": summary.km["total"],
        "crew_hours": summary.trucks["crew_hours"],
        **_costs(summary),
    }


def _costs(summary: Summary) -> Row:
    amounts = summary.cost | summary.cost_by_kind
    return {name: amounts[name] for name in _COSTS}


def _of_the_bins(total: Summary) -> Summary:
    cost = dict.fromkeys(total.cost, 0.0)
    cost["waiting"] = total.cost["waiting"]
    cost["overflow"] = total.cost["overflow"]
    cost["total"] = total.cost_by_fleet["bins"]
    return replace(total, cost=cost)


def _place(place: Place) -> Row:
    return {
        "place": place.id,
        "name": place.name,
        "generated": place.generated,
        GEOMETRY: place.position,
    }


def _time_columns(scenario: Scenario) -> list[FrameColumn]:
    dated = texts("date") if scenario.start_date else []
    return [FrameColumn("day", int), *dated, *texts("start", "end")]


def _times(scenario: Scenario, start_min: float, end_min: float) -> Row:
    day = day_of(start_min)
    date = scenario.date_of(day - 1)
    return {
        "day": day,
        "date": date and date.isoformat(),
        "start": clock(start_min),
        "end": clock(end_min),
    }
