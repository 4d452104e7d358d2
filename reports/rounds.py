"""A scenario's fixed rounds as tables: by site, by round, and what a new plan changes."""

from collections import defaultdict
from datetime import timedelta
from math import lcm
from typing import NamedTuple

from ..core.errors import InputError
from ..core.log.dates import weekday_name
from ..core.log.excerpt import Excerpt
from ..core.model.generate import all_points
from ..core.model.rounds import Round, Schedule
from ..core.model.scenario import Scenario
from ..core.text import tr, with_flag
from ..maps.page.rounds import cycle_day_names
from .tables import Cell, Column, Table, time_of_day


class ChangedBin(NamedTuple):
    point: str
    stream: str
    before: str
    after: str
    """The days in words. Empty where no round calls."""


def sites_table(excerpt: Excerpt) -> Table:
    """Return a row for each bin. One that no round calls at has no days."""
    scenario, schedule = excerpt.log.scenario, _schedule_of(excerpt)
    rounds = _rounds_by_bin(schedule)
    titles = [tr("Id"), tr("Name"), tr("Address"), tr("Stream"), tr("Containers")]
    titles += tr("Collection days"), tr("Round")
    columns = [*map(Column, titles), Column(tr("Visits a week"), 2), *_position()]
    rows: list[list[Cell]] = []
    for point in all_points(scenario):
        for stream in scenario.streams:
            own = rounds.get((point.id, stream.id), [])
            if own or (excerpt.truck is None and point.bin_kg.get(stream.id, stream.bin_kg)):
                site = point.id, point.label, point.address, tr(stream.label)
                days = cycle_day_names(schedule, (round_.day for round_ in own))
                names = ", ".join(dict.fromkeys(round_.name for round_ in own))
                count, often = point.containers_of(stream.id).count, len(own) / schedule.weeks
                rows.append([*site, count, days, names, often, *point.position])
    return Table(tr("Rounds by site"), columns, rows)


def rounds_table(excerpt: Excerpt) -> Table:
    """Return a row for each call, in the order in which they are driven."""
    scenario, schedule = excerpt.log.scenario, _schedule_of(excerpt)
    points = {point.id: point for point in all_points(scenario)}
    streams = {stream.id: tr(stream.label) for stream in scenario.streams}
    trucks = {truck.id: truck.name for truck in excerpt.log.trucks}
    titles = [tr("Round"), tr("Week"), tr("Weekday"), tr("Truck"), tr("Shift starts"), tr("Stop")]
    titles += [tr("Id"), tr("Name"), tr("Address"), tr("Streams"), tr("For the driver")]
    rows: list[list[Cell]] = []
    for round_ in sorted(schedule.rounds, key=lambda r: (r.name, r.day, r.start_min)):
        when = round_.day // 7 + 1, weekday_name(round_.day)
        crew = trucks.get(round_.truck, round_.truck), time_of_day(round_.start_min)
        for number, call in enumerate((c for c in round_.calls if c.point in points), 1):
            point, taken = (
                points[call.point],
                ", ".join(filter(None, map(streams.get, call.streams))),
            )
            site = point.id, point.label, point.address, taken, point.notes, *point.position
            rows.append([round_.name, *when, *crew, number, *site])
    return Table(tr("Rounds"), [*map(Column, titles), *_position()], rows)


def changed_bins(before: Scenario, after: Scenario) -> list[ChangedBin]:
    """Return the bins that the new rounds empty on other dates than the old."""
    old, new = before.schedule or Schedule(), after.schedule or Schedule()
    dates = [old.monday + timedelta(day) for day in range(lcm(old.days, new.days))]
    old_rounds, new_rounds = _rounds_by_bin(old), _rounds_by_bin(new)
    pairs = {(old.day_of(date), new.day_of(date)) for date in dates}
    changed = []
    for key in old_rounds | new_rounds:
        was, now = ({r.day for r in rounds.get(key, ())} for rounds in (old_rounds, new_rounds))
        if any((a in was) != (b in now) for a, b in pairs):
            changed.append(ChangedBin(*key, cycle_day_names(old, was), cycle_day_names(new, now)))
    return changed


def _rounds_by_bin(schedule: Schedule) -> dict[tuple[str, str], list[Round]]:
    found = defaultdict(list)
    for round_ in sorted(schedule.rounds, key=lambda round_: round_.day):
        for call in round_.calls:
            for stream in call.streams:
                found[call.point, stream].append(round_)
    return found


def _schedule_of(excerpt: Excerpt) -> Schedule:
    schedule = excerpt.log.scenario.schedule
    if schedule is None:
        fault = tr("The scenario has no rounds. Plan them first.")
        raise InputError(with_flag(fault, "wastehawk schedule"))
    if excerpt.truck is None:
        return schedule
    truck = excerpt.log.trucks[excerpt.truck].id
    return schedule.replace(rounds=[r for r in schedule.rounds if r.truck == truck])


def _position() -> list[Column]:
    return [Column(tr("Longitude"), 6), Column(tr("Latitude"), 6)]
