"""The good readings of each bin, out of all that its sensors have put into the journal.

Each sensor's readings are cleaned as a log's are. Then those of one bin's containers are joined.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..core.model.gains import (
    FREQUENT_MIN,
    FULL,
    GAP_INTERVALS,
    SHORTEST_GAP_MIN,
    STUCK_MIN,
    blips,
    emptyings_seen,
    long_full,
)
from ..core.model.scenario import Scenario, bin_capacities
from ..core.model.schema import Bools, Floats, Ints
from ..core.model.sensors import MAX_FILL
from ..core.model.sites import Device, Point
from .clock import A_DAY_S
from .entries import Instant
from .journal import Journal, Sensor, SensorLog, Unit

_LOOK_BACK_S = 7 * A_DAY_S
"""Before the first day, to tell whether a sensor was stuck by then."""
_GAP_S = SHORTEST_GAP_MIN * 60
_FEWEST_TO_JUDGE = 3
_FEWEST_FROZEN = 4
_FROZEN_TIMES_LONGER = 3
"""Than the sensor's other runs of one value, so that one with coarse steps is not called stuck."""


class BinLevels(NamedTuple):
    """Good readings, by point, stream and time. Points and streams are given by their numbers."""

    point: Ints
    stream: Ints
    at: Ints
    kg: Floats
    is_full: Bools
    """The sensor could read no more, so there may have been more."""
    follows_emptying: Bools
    """Since the bin's reading before this one here, it was emptied or its sensor saw it fall."""
    stale: list[tuple[int, int]]
    """The point and the stream of each bin with a sensor that has fallen silent."""
    stuck: list[tuple[int, int]]
    """Likewise with one that reads full, or the same, for days on end."""


class _Source(NamedTuple):
    """A sensor of the journal, as the scenario places it."""

    number: int | None
    """None for a device that has never reported."""
    stream: str | None
    is_part: bool
    """It sees one of the bin's containers."""
    device: Device | None = None


class _Series(NamedTuple):
    """Good readings, in order of time."""

    at: Ints
    fill: Floats
    is_stale: bool = False
    is_stuck: bool = False


def bin_levels(
    scenario: Scenario,
    points: Sequence[Point],
    journal: Journal,
    day_starts: Sequence[Instant],
    until: Instant,
    emptied: tuple[Ints, Ints, Ints],
) -> BinLevels:
    """Return each bin's last good reading before each day's start, each emptying and `until`.

    `emptied` has the point, the stream and the time of each known emptying.
    """
    starts = [*day_starts, until]
    emptyings: dict[tuple[int, int], list[Instant]] = defaultdict(list)
    for point_number, stream_number, at in zip(*emptied, strict=True):
        if at <= until:
            emptyings[int(point_number), int(stream_number)].append(int(at))
    reader = _Reader(scenario, journal, min(starts) - _LOOK_BACK_S, until)
    rows = [[np.zeros(0, kind) for kind in (np.int64, np.int64, np.int64, float, bool, bool)]]
    stale, stuck = [], []
    for number, point in enumerate(points):
        for stream, capacity_kg, sources in reader.bins_of(point):
            key = (number, stream)
            emptied_at = np.unique(np.array(emptyings[key], np.int64))
            series = reader.series(point, sources, emptied_at)
            if series.is_stale and point.has_sensor:
                stale.append(key)
            if series.is_stuck:
                stuck.append(key)
            at, fill, follows = _picked(series, np.array(starts, np.int64), emptied_at)
            which = [np.full(len(at), each) for each in key]
            rows.append([*which, at, fill * capacity_kg, fill >= FULL, follows])
    return BinLevels._make([*map(np.concatenate, zip(*rows, strict=True)), stale, stuck])


class _Reader:
    """Reads the sensors of one bin after another, over one span of time."""

    def __init__(self, scenario: Scenario, journal: Journal, since: Instant, until: Instant):
        self._scenario = scenario
        self._journal = journal
        self._since = since
        self._until = until
        self._devices: dict[str, int] = {}
        self._in_files: dict[str, list[tuple[int, Sensor]]] = defaultdict(list)
        for number, sensor in journal.sensors().items():
            if sensor.device:
                self._devices[sensor.device] = number
            else:
                self._in_files[sensor.point].append((number, sensor))
        long_ago = int(until - _GAP_S)
        self._expects_devices = any(
            journal.levels(number, long_ago, long_ago).at.size for number in self._devices.values()
        )

    def bins_of(self, point: Point) -> Iterator[tuple[int, float, list[_Source]]]:
        """Yield the stream, the capacity and the sensors of each of a point's bins that has any."""
        sources = [
            _Source(number, sensor.stream or None, bool(sensor.container))
            for number, sensor in sorted(self._in_files[point.id], key=lambda pair: pair[1])
        ]
        streams = [device.stream for device in point.devices or ()]
        for device in point.devices or ():
            is_part = streams.count(device.stream) > 1
            sources.append(_Source(self._devices.get(device.key), device.stream, is_part, device))
        capacities = bin_capacities(self._scenario, point)
        for number, stream in enumerate(self._scenario.streams):
            own = [source for source in sources if source.stream in (None, stream.id)]
            if own and capacities[number]:
                yield number, capacities[number], own

    def series(self, point: Point, sources: list[_Source], emptied_at: Ints) -> _Series:
        """Return a bin's level over time, from all of its sensors."""
        raw = [(source, self._levels(source)) for source in sources]
        part_count = sum(source.is_part and levels.at.size > 0 for source, levels in raw)
        wholes: list[_Series] = []
        parts: list[_Series] = []
        for source, levels in raw:
            if levels.at.size:
                fill = _fills(levels, source.device, self._full_kg(point, source, part_count))
                series = _cleaned(levels.at, fill, emptied_at, self._until)
                (parts if source.is_part else wholes).append(series)
            elif source.device and self._expects_devices:
                parts.append(_Series(levels.at, levels.value, is_stale=True))
        if parts:
            wholes.append(_mean_of(parts, emptied_at))
        return _merged(wholes)

    def _levels(self, source: _Source) -> SensorLog:
        if source.number is None:
            return SensorLog(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))
        return self._journal.levels(source.number, self._since, self._until)

    def _full_kg(self, point: Point, source: _Source, part_count: int) -> float:
        """Return what the containers that a sensor sees can hold."""
        streams = self._scenario.streams
        bins = zip(streams, bin_capacities(self._scenario, point), strict=True)
        capacity_kg = sum(kg for stream, kg in bins if source.stream in (None, stream.id))
        if not source.is_part:
            return capacity_kg
        containers = point.containers_of(source.stream or streams[0].id).count
        return capacity_kg / max(containers, part_count)


def _fills(levels: SensorLog, device: Device | None, full_kg: float) -> Floats:
    """Return each reading as a fill, or NaN for what a sensor sends when it has a fault."""
    value = levels.value
    fill = np.where(levels.unit == Unit.FILL, value, np.nan)
    fill = np.where(levels.unit == Unit.KG, np.minimum(value / full_kg, MAX_FILL), fill)
    if device and device.empty_mm:
        is_echo = (value > 0) & (value <= MAX_FILL * device.empty_mm)
        measured = (device.empty_mm - value) / (device.empty_mm - (device.full_mm or 0))
        is_distance = is_echo & (levels.unit == Unit.DISTANCE_MM)
        fill = np.where(is_distance, measured.clip(0, MAX_FILL), fill)
    return np.where((fill >= 0) & (fill <= MAX_FILL), fill, np.nan)


def _cleaned(at: Ints, fill: Floats, emptied_at: Ints, until: Instant) -> _Series:
    """Leave out a sensor's faults, repeats and spikes, and what it read while it was stuck."""
    at, fill = _one_at_a_time(at[~np.isnan(fill)], fill[~np.isnan(fill)])
    if at.size < _FEWEST_TO_JUDGE:
        return _Series(at, fill, _is_stale(at, until))
    is_sound = ~blips(at / 60, fill)
    at, fill = at[is_sound], fill[is_sound]
    is_stale = _is_stale(at, until)
    is_frozen = _frozen(at, fill)
    is_long_full = long_full(at / 60, fill)
    is_good = ~is_frozen & ~_full_though_emptied(at, is_long_full, emptied_at)
    is_stuck = not is_stale and bool(is_frozen[-1] or is_long_full[-1])
    return _Series(at[is_good], fill[is_good], is_stale, is_stuck)


def _is_stale(at: Ints, until: Instant) -> bool:
    silent_s = until - at[-1] if at.size else np.inf
    if silent_s <= _GAP_S:
        return False
    return at.size < 2 or bool(silent_s > GAP_INTERVALS * np.median(np.diff(at)))


def _one_at_a_time(at: Ints, fill: Floats) -> tuple[Ints, Floats]:
    """Sort readings by time. Of those at one instant the highest counts, whichever came first."""
    if (np.diff(at) > 0).all():
        return at, fill
    order = np.lexsort((fill, at))
    kept = order[np.append(np.diff(at[order]) > 0, True)]
    return at[kept], fill[kept]


def _frozen(at: Ints, fill: Floats) -> Bools:
    """Mark all but the first reading of each run of one value that is too long to be true."""
    changes = np.flatnonzero(fill[1:] != fill[:-1])
    firsts = np.append(0, changes + 1)
    lasts = np.append(changes, len(fill) - 1)
    lengths_s = at[lasts] - at[firsts]
    is_long = (lengths_s >= STUCK_MIN * 60) & (lasts - firsts + 1 >= _FEWEST_FROZEN)
    is_frozen = np.zeros(len(fill), dtype=bool)
    for run in np.flatnonzero(is_long & (fill[firsts] < FULL)):
        if lengths_s[run] >= _FROZEN_TIMES_LONGER * np.delete(lengths_s, run).max(initial=0):
            is_frozen[firsts[run] + 1 : lasts[run] + 1] = True
    return is_frozen


def _full_though_emptied(at: Ints, is_long_full: Bools, emptied_at: Ints) -> Bools:
    """Mark a long run of full readings from where it goes on straight after an emptying."""
    is_false = np.zeros(len(at), dtype=bool)
    if not is_long_full.any():
        return is_false
    runs = np.flatnonzero(np.diff(is_long_full, prepend=False, append=False)).reshape(-1, 2)
    for first, beyond in runs:
        own = at[first:beyond]
        is_soon_after = own - _last_before(emptied_at, own) <= FREQUENT_MIN * 60
        is_false[first:beyond] = np.logical_or.accumulate(is_soon_after)
    return is_false


def _last_before(emptied_at: Ints, at: Ints) -> Floats:
    """Return the last emptying before each time, or minus infinity."""
    return np.append(-np.inf, emptied_at)[emptied_at.searchsorted(at)]


def _mean_of(parts: list[_Series], emptied_at: Ints) -> _Series:
    """Join a bin's containers. One that has not been read of late is taken to be like the rest."""
    at = np.unique(np.concatenate([part.at for part in parts]))
    valid_after = np.maximum(at - _GAP_S, _last_before(emptied_at, at))
    total = np.zeros(len(at))
    count = np.zeros(len(at))
    for part in parts:
        latest = part.at.searchsorted(at, "right")
        is_valid = np.append(-np.inf, part.at)[latest] > valid_after
        total += np.append(0, part.fill)[latest] * is_valid
        count += is_valid
    is_stale = any(part.is_stale for part in parts)
    return _Series(at, total / count, is_stale, any(part.is_stuck for part in parts))


def _merged(views: list[_Series]) -> _Series:
    """Join what each see a whole bin, as a device and a file of its readings do."""
    if not views:
        return _Series(np.zeros(0, np.int64), np.zeros(0))
    if len(views) == 1:
        return views[0]
    at, fill = _one_at_a_time(
        np.concatenate([view.at for view in views]), np.concatenate([view.fill for view in views])
    )
    is_stale = all(view.is_stale for view in views)
    return _Series(at, fill, is_stale, any(view.is_stuck for view in views))


def _picked(series: _Series, starts: Ints, emptied_at: Ints) -> tuple[Ints, Floats, Bools]:
    """Return the last reading by each of those times, and whether it follows an emptying."""
    last = series.at.searchsorted(np.append(starts, emptied_at), "right") - 1
    picked = np.unique(last[last >= 0])
    emptyings = emptied_at.searchsorted(series.at[picked])
    if series.at.size > 1:
        emptyings += np.append(0, emptyings_seen(series.fill).cumsum())[picked]
    follows = emptyings > np.append(0, emptyings)[:-1]
    return series.at[picked], series.fill[picked], follows
