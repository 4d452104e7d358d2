"""Putting a log into a scenario, and telling what it says of each bin."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from ...core.day.sensed import LoggedBins, logged_bins
from ...core.day.waste import ProfileDay
from ...core.errors import InputError
from ...core.model.gains import Gains
from ...core.model.scenario import MAX_POINT_DAYS, Scenario, bin_capacities
from ...core.model.sensors import Emptyings, Readings, SensorUse, day_of, start_of
from ...core.model.sites import Point
from ...core.text import MINUTES_A_DAY, tr
from ..setup.assumed import is_unsized
from ..setup.trucks import with_enough_trucks, with_logged_days
from ..tables.table import listing
from .logs import VISIT_MIN

REPLAYED_DAYS = 7
_OVERFULL_SHARE = 0.02


class BinSummary(NamedTuple):
    """The counts cover a whole log, the rates its entries before the first day."""

    point: str
    stream: str | None
    readings: int
    emptyings: int
    gaps: int
    stuck_days: float
    kg_per_day: float | None
    kg_by_weekday: list[float] | None
    """From Monday."""
    kg_by_hour: list[float] | None
    """Of a mean day from midnight, where readings are frequent enough."""


class Logged(NamedTuple):
    scenario: Scenario
    notes: list[str]
    bins: list[BinSummary]


def with_readings(
    scenario: Scenario,
    readings: Mapping[str, Sequence[Readings | Emptyings]],
    use: SensorUse = "rates",
    first_day: date | None = None,
    days: int | None = None,
) -> Logged:
    """Return a scenario whose waste comes from logs. Bins not named keep those that they have."""
    points = [_with_logs(p, readings[p.id]) if p.id in readings else p for p in scenario.points]
    replaced = _lost_readings(scenario.points, points)
    times = [log.at_min for point in points for log in _logs(point)]
    if not times:
        raise InputError(tr("The scenario has no readings. Import a log first."))
    start, end = day_of(min(own[0] for own in times)), day_of(max(own[-1] for own in times))
    if use == "replay":
        first_day, days = _replayed_days(scenario, start, end, first_day, days)
    first_day = first_day or end + timedelta(days=1)
    scenario = scenario.replace(
        points=[_with_room(scenario, point, start_of(first_day)) for point in points],
        sensors={"use": use, "first_day": first_day},
        first_day=scenario.first_day and first_day,
        days=days or scenario.days,
    )
    usual_hours = ProfileDay(scenario.waste).by_hour
    by_point = [list(logged_bins(scenario, point, usual_hours)) for point in scenario.points]
    logs = [bins for of_point in by_point for bins in of_point]
    staffed = with_enough_trucks(with_logged_days(scenario), by_point)
    notes = _notes(scenario, logs, end)
    if replaced:
        note = tr(
            "These sites have other sensors than before, so older readings are dropped: {ids}."
        )
        notes.append(note.format(ids=listing(replaced)))
    if staffed.trucks != scenario.trucks:
        notes.append(tr("The assumed trucks and working days were fitted to the log."))
    return Logged(staffed, notes, list(map(_summary, logs)))


def without_readings(scenario: Scenario) -> Scenario:
    points = [point.replace(readings=None, emptyings=None) for point in scenario.points]
    return scenario.replace(points=points).without_sensors()


def _logs(point: Point) -> list[Readings | Emptyings]:
    return [*(point.readings or ()), *(point.emptyings or ())]


def _with_logs(point: Point, logs: Sequence[Readings | Emptyings]) -> Point:
    """Add logs to those of the same bins. Over the days that both cover, the new one counts."""
    readings = [log for log in logs if isinstance(log, Readings)]
    if readings:
        sensed = {log.stream for log in readings}
        kept = [old for old in point.readings or () if not sensed & {None, old.stream}]
        joined = [_after_earlier(log, readings, point.readings or ()) for log in readings]
        return point.replace(readings=[*(old for old in kept if old.stream), *joined])
    emptyings = {log.stream: log for log in point.emptyings or ()}
    for log in logs:
        assert isinstance(log, Emptyings)
        others = [name for name in emptyings if None in (name, log.stream) or name == log.stream]
        earlier = [emptyings.pop(name) for name in others]
        emptyings[log.stream] = _joined(earlier[0], log) if len(earlier) == 1 else log
    return point.replace(emptyings=list(emptyings.values()))


def _after_earlier(new: Readings, news: Sequence[Readings], olds: Sequence[Readings]) -> Readings:
    """Return a sensor's readings with its earlier ones. A bin's sensors are paired in order."""
    own_news = [log for log in news if log.stream == new.stream]
    own_olds = [log for log in olds if log.stream == new.stream]
    if len(own_olds) != len(own_news):
        return new
    old = next(old for old, log in zip(own_olds, own_news, strict=True) if log is new)
    if (old.full_kg is None) != (new.full_kg is None):
        return new
    full_kg = max(old.full_kg or 1, new.full_kg or 1)
    outside = (old.at_min < new.at_min[0]) | (old.at_min > new.at_min[-1])
    at_min = np.append(old.at_min[outside], new.at_min)
    kg = np.append(old.fill[outside] * (old.full_kg or 1), new.fill * (new.full_kg or 1))
    fill = kg[at_min.argsort()] / full_kg
    return new.replace(at_min=np.sort(at_min), fill=fill, full_kg=new.full_kg and full_kg)


def _lost_readings(before: Sequence[Point], after: Sequence[Point]) -> list[str]:
    """Return the sites whose earlier readings could not be joined to the new ones."""
    return [
        old.id
        for old, new in zip(before, after, strict=True)
        if not all(_is_covered(log, new.readings or ()) for log in old.readings or ())
    ]


def _is_covered(old: Readings, logs: Sequence[Readings]) -> bool:
    """Tell whether some log of the same bin spans all the time of an old one."""
    return any(
        log.at_min[0] <= old.at_min[0] and old.at_min[-1] <= log.at_min[-1]
        for log in logs
        if old.stream == log.stream or None in (old.stream, log.stream)
    )


def _joined(old: Emptyings, new: Emptyings) -> Emptyings:
    outside = (old.at_min < new.at_min[0] - VISIT_MIN) | (old.at_min > new.at_min[-1] + VISIT_MIN)
    at_min = np.append(old.at_min[outside], new.at_min)
    kg = np.append(old.kg[outside], new.kg)
    return new.replace(at_min=np.sort(at_min), kg=kg[at_min.argsort()])


def _with_room(scenario: Scenario, point: Point, before_min: int) -> Point:
    """Let a bin whose size is only assumed hold the heaviest load that was taken from it."""
    for log in point.emptyings or ():
        bins = zip(scenario.streams, bin_capacities(scenario, point), strict=True)
        seen = [(stream, kg) for stream, kg in bins if kg and log.stream in (None, stream.id)]
        heaviest_kg = float(log.kg[log.at_min < before_min].max(initial=0))
        if len(seen) == 1 and is_unsized(scenario, point, seen[0][0]) and heaviest_kg > seen[0][1]:
            point = point.replace(bin_kg=point.bin_kg | {seen[0][0].id: heaviest_kg})
    return point


def _summary(bins: LoggedBins) -> BinSummary:
    whole = bins.whole
    rates = bins.rates
    by_weekday = by_hour = kg_per_day = None
    if rates:
        weekdays_kg = rates.by_weekday * bins.full_kg.sum()
        by_weekday = weekdays_kg.tolist()
        kg_per_day = float(weekdays_kg.mean())
        by_hour = (rates.by_hour * kg_per_day).tolist() if rates.has_own_hours else None
    entries = len(bins.log.at_min)
    emptyings = int(whole.emptied.sum()) if isinstance(whole, Gains) else entries
    stuck_days = whole.stuck_min / MINUTES_A_DAY if isinstance(whole, Gains) else 0.0
    return BinSummary(
        point=bins.point.id,
        stream=bins.log.stream,
        readings=entries,
        emptyings=emptyings,
        gaps=int(whole.is_gap.sum()),
        stuck_days=stuck_days,
        kg_per_day=kg_per_day,
        kg_by_weekday=by_weekday,
        kg_by_hour=by_hour,
    )


def _replayed_days(
    scenario: Scenario, start: date, end: date, first_day: date | None, days: int | None
) -> tuple[date, int]:
    """By default, replay the last week, but leave half of a short log to learn from."""
    most = min(REPLAYED_DAYS, MAX_POINT_DAYS // scenario.point_count - scenario.warmup_days)
    if first_day is None:
        days = days or max(1, min(most, (end - start).days // 2))
        return end - timedelta(days=min(days + scenario.warmup_days, (end - start).days)), days
    if not start <= first_day <= end:
        fault = tr("The readings run from {start} to {end}. Choose a first day between them.")
        raise InputError(fault.format(start=start, end=end))
    return first_day, days or max(1, min(most, (end - first_day).days - scenario.warmup_days))


def _has_unlogged_bin(scenario: Scenario, point: Point, streams: set[str | None]) -> bool:
    """Tell whether a point lacks a log for one of the streams that others have one for."""
    logged = {log.stream for log in _logs(point)}
    bins = zip(scenario.streams, bin_capacities(scenario, point), strict=True)
    lacking = {stream.id for stream, kg in bins if kg and stream.id not in logged}
    is_wanted = None in streams or scenario.waste.by_size is None or lacking & streams
    return None not in logged and bool(lacking and is_wanted)


def _notes(scenario: Scenario, logs: list[LoggedBins], end: date) -> list[str]:
    assert scenario.sensors is not None
    sensors = [(bins.point.id, bins.whole) for bins in logs if isinstance(bins.whole, Gains)]
    streams = {bins.log.stream for bins in logs}
    concerns = (
        (
            [point.id for point in scenario.points if _has_unlogged_bin(scenario, point, streams)],
            tr("These sites have bins without a log, which keep their assumed waste: {ids}."),
        ),
        (
            [bins.point.id for bins in logs if bins.rates is None],
            tr(
                "These sites have too few entries before the first day to show how fast they fill, "
                "so plans rely on their assumed waste: {ids}."
            ),
        ),
        (
            [b.point.id for b in logs if isinstance(b.log, Emptyings) and b.log.kg.max() < 0],
            tr("These sites' emptyings have no amounts, so the usual fill is assumed: {ids}."),
        ),
        (
            [point for point, gains in sensors if gains.stuck_min],
            tr(
                "These sites read full for three days or more. Those days are not used to learn "
                "how fast they fill: {ids}."
            ),
        ),
        (
            [point for point, gains in sensors if gains.misses_emptyings],
            tr(
                "These sites' levels fall almost as often as they rise. If they are emptied "
                "between most readings, their waste is underestimated: {ids}."
            ),
        ),
        (
            [bins.point.id for bins in logs if bins.whole.is_gap.any()],
            tr(
                "These sites have gaps in their logs, which are not used to learn how fast they "
                "fill: {ids}."
            ),
        ),
    )
    names = {p.id: p.id if p.label == p.id else f"{p.name[:30]} ({p.id})" for p in scenario.points}
    notes = [
        text.format(ids=listing([names[point] for point in dict.fromkeys(ids)]))
        for ids, text in concerns
        if ids
    ]
    loads = [bins.whole.seen for bins in logs if not isinstance(bins.whole, Gains)]
    if (fills := np.concatenate([[], *loads])).size and np.mean(fills > 1) > _OVERFULL_SHARE:
        note = tr(
            "{share:.0%} of the emptyings weigh more than their bins hold, which counts as "
            "overflow. If the bins did not overflow, their sizes or densities are too low."
        )
        notes.append(note.format(share=np.mean(fills > 1)))
    days = scenario.warmup_days + scenario.days
    if scenario.sensors.use == "replay" and days > (end - scenario.sensors.first_day).days + 1:
        note = tr("The readings end on {end}. After it, waste arrives at each bin's rate.", end=end)
        notes.append(note)
    return notes
