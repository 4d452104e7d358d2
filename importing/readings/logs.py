"""Gathering the rows of each bin into its `Readings` or its `Emptyings`."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...core.model.scenario import Scenario
from ...core.model.schema import Floats, Ints
from ...core.model.sensors import UNKNOWN_KG, Emptyings, Readings
from ...core.text import tr
from ..tables.findings import Findings
from ..tables.table import Table
from .joining import Target, capacity_kg

VISIT_MIN = 180
"""Entries that follow one another within this long are one visit."""


class LogRows(NamedTuple):
    """The bin and the time of each row of a table."""

    targets: Sequence[Target | None]
    at_min: Floats

    def by_target(
        self, found: Findings, values: Floats | None = None
    ) -> Iterator[tuple[Target, Ints]]:
        """Yield each bin with its rows that are not skipped and have a value, in order of time."""
        numbers: dict[Target | None, int] = {None: -1}
        bins = np.array([numbers.setdefault(target, len(numbers) - 1) for target in self.targets])
        bins[list(found.reasons)] = -1
        if values is not None:
            bins[np.isnan(values)] = -1
        rows = np.flatnonzero(bins >= 0)
        rows = rows[np.lexsort((self.at_min[rows], bins[rows]))]
        for own in np.split(rows, np.flatnonzero(np.diff(bins[rows])) + 1) if rows.size else ():
            target = self.targets[own[0]]
            assert target is not None
            yield target, own


def as_readings(
    rows: LogRows, values: Floats, scenario: Scenario, found: Findings, *, in_kg: bool, columns: int
) -> dict[str, tuple[Readings, ...]]:
    """Return a log for each sensor. Those in one bin's containers each stand for their share.

    `values` is one of so many `columns` that are about the same bins.
    """
    points = {point.id: point for point in scenario.points}
    sensors = list(rows.by_target(found, values))
    sharing = Counter((target.point, target.stream) for target, _ in sensors)
    readings: dict[str, tuple[Readings, ...]] = defaultdict(tuple)
    for target, own in sensors:
        kept = without_repeats(own, rows.at_min, values, found)
        full_kg, unit = None, 1.0
        sensors_in_bin = columns * sharing[target.point, target.stream]
        if in_kg or sensors_in_bin > 1:
            full_kg = capacity_kg(scenario, points[target.point], target.stream) / sensors_in_bin
            if in_kg:
                full_kg = unit = max(full_kg, values[kept].max())
        fill = (values[kept] / unit).round(6)
        log = Readings(stream=target.stream, full_kg=full_kg, at_min=rows.at_min[kept], fill=fill)
        readings[target.point] += (log,)
    return dict(readings)


def as_emptyings(
    table: Table, rows: LogRows, values: Floats, scenario: Scenario, found: Findings, *, in_kg: bool
) -> dict[str, tuple[Emptyings, ...]]:
    """Return each bin's visits. Weights in one visit add up; of its levels, the mean counts."""
    points = {point.id: point for point in scenario.points}
    bins = {target: target and target._replace(container="") for target in set(rows.targets)}
    emptyings: dict[str, tuple[Emptyings, ...]] = defaultdict(tuple)
    whole = LogRows([bins[target] for target in rows.targets], rows.at_min)
    for target, every in whole.by_target(found, values if in_kg else None):
        own = without_copies(table, every, rows.at_min, found)
        starts = np.flatnonzero(np.diff(rows.at_min[own], prepend=-np.inf) > VISIT_MIN)
        known = np.add.reduceat(~np.isnan(values[own]), starts, dtype=int)
        kg = np.add.reduceat(np.nan_to_num(values[own]), starts)
        if not in_kg:
            point = points[target.point]
            kg *= capacity_kg(scenario, point, target.stream) / np.maximum(known, 1)
            if rows.targets[own[0]] != target:  # containers that are emptied one by one
                count = point.containers_of(target.stream or scenario.streams[0].id).count
                kg *= np.minimum(known / count, 1)
        kg = np.where(known > 0, kg.round(3), UNKNOWN_KG)
        log = Emptyings(stream=target.stream, at_min=rows.at_min[own][starts], kg=kg)
        emptyings[target.point] += (log,)
    return dict(emptyings)


def without_repeats(rows: Ints, at_min: Floats, values: Floats, found: Findings) -> Ints:
    """Of the readings in one minute, the file's last one counts."""
    is_last = np.diff(at_min[rows], append=np.inf) > 0
    kept = rows[is_last]
    for index in rows[~is_last].tolist():
        if values[index] == values[kept[at_min[kept].searchsorted(at_min[index])]]:
            found.skip(index, tr("It is a duplicate of another reading."))
        else:
            found.skip(index, tr("A later row gives the bin another level at the same time."))
    return kept


def without_copies(table: Table, rows: Ints, at_min: Floats, found: Findings) -> Ints:
    """Skip a row that repeats another cell for cell, if a time of day shows that it is the same."""
    seen = set()
    copies = []
    shares_time = np.diff(at_min[rows]) == 0
    for index in np.union1d(rows[:-1][shares_time], rows[1:][shares_time]).tolist():
        if (cells := tuple(table.rows[index])) not in seen:
            seen.add(cells)
        elif any(":" in str(cell) for cell in cells):
            found.skip(index, tr("It is a duplicate of another row."))
            copies.append(index)
        else:
            found.remark(index, tr("It repeats another row, and was counted as another container."))
    return rows[~np.isin(rows, copies)] if copies else rows
