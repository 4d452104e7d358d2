"""The frames of a scenario: its sites, its bins with their days, and the stops of its rounds."""

from collections import defaultdict

from ..core.model.generate import all_points
from ..core.model.rounds import Round, Schedule
from ..core.model.scenario import Scenario
from ..core.model.sites import Point
from ..core.model.weekdays import WEEKDAYS
from ..core.text import clock
from ..maps.page.rounds import cycle_day_names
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


def points_frame(scenario: Scenario) -> Frame:
    """Return a row for each site, the generated ones too, with what its bins hold."""
    capacities = stream_columns(scenario, "capacity_kg")
    columns = [
        *texts("id", "name", "address", "notes"),
        FrameColumn("generated", bool),
        FrameColumn("has_sensor", bool),
        *(FrameColumn(name, float) for name in capacities),
        *credit_column(scenario),
    ]

    def row(point: Point) -> Row:
        kg = [point.bin_kg.get(stream.id, stream.bin_kg) for stream in scenario.streams]
        return {
            **site_row(point),
            "id": point.id,
            "generated": point.generated,
            "has_sensor": point.has_sensor,
            **dict(zip(capacities, kg, strict=True)),
        }

    return Frame(columns, credited(scenario, map(row, all_points(scenario))), "Point")


def sites_frame(scenario: Scenario, schedule: Schedule) -> Frame:
    """Return a row for each bin. One that no round calls at has no days."""
    columns = [
        *texts("point", "name", "address", "stream"),
        FrameColumn("containers", int),
        *texts("days", "rounds"),
        FrameColumn("visits_per_week", float),
        *credit_column(scenario),
    ]
    by_bin = rounds_by_bin(schedule)
    rows = []
    for point in all_points(scenario):
        for stream in scenario.streams:
            rounds = by_bin.get((point.id, stream.id), [])
            if rounds or point.bin_kg.get(stream.id, stream.bin_kg):
                visits = {
                    "stream": stream.id,
                    "containers": point.containers_of(stream.id).count,
                    "days": cycle_day_names(schedule, (round_.day for round_ in rounds)),
                    "rounds": tuple(dict.fromkeys(round_.name for round_ in rounds)),
                    "visits_per_week": len(rounds) / schedule.weeks,
                }
                rows.append(site_row(point) | visits)
    return Frame(columns, credited(scenario, rows), "Point")


def rounds_frame(scenario: Scenario, schedule: Schedule) -> Frame:
    """Return a row for each stop of each round, in the order in which they are driven.

    `missing` says whether the scenario has lost the stop's `site` or the round's `truck`.
    """
    columns = [
        FrameColumn("round"),
        FrameColumn("week", int),
        *texts("weekday", "truck", "start"),
        FrameColumn("stop", int),
        *texts("point", "name", "address", "streams", "notes"),
        *credit_column(scenario),
        FrameColumn("missing"),
    ]
    points = {point.id: point for point in all_points(scenario)}
    streams = {stream.id for stream in scenario.streams}
    trucks = set(scenario.truck_ids)
    rows = []
    for round_ in sorted(schedule.rounds, key=lambda r: (r.name, r.day, r.start_min)):
        week, weekday = divmod(round_.day, 7)
        crew = {
            "round": round_.name,
            "week": week + 1,
            "weekday": WEEKDAYS[weekday],
            "truck": round_.truck,
            "start": clock(round_.start_min),
        }
        for number, call in enumerate(round_.calls, 1):
            point = points.get(call.point)
            is_there = {"site": point is not None, "truck": round_.truck in trucks}
            stop = {
                "stop": number,
                "streams": tuple(stream for stream in call.streams if stream in streams),
                "missing": tuple(name for name in is_there if not is_there[name]),
            }
            rows.append(crew | (site_row(point) if point else lost_site_row(call.point)) | stop)
    return Frame(columns, credited(scenario, rows), "Point")


def rounds_by_bin(schedule: Schedule) -> dict[tuple[str, str], list[Round]]:
    """Return the rounds that call at each site and stream, in the order of their days."""
    found = defaultdict(list)
    for round_ in sorted(schedule.rounds, key=lambda round_: round_.day):
        for call in round_.calls:
            for stream in call.streams:
                found[call.point, stream].append(round_)
    return found


def lost_site_row(point: str) -> Row:
    """Return the row of a site of which only the id is left."""
    return {"point": point, "name": point, "address": None, "notes": None, GEOMETRY: None}


def site_row(point: Point) -> Row:
    return {
        "point": point.id,
        "name": point.label,
        "address": point.address,
        "notes": point.notes,
        GEOMETRY: point.position,
    }
