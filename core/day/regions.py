"""Dividing a large search into regions, each with its share of the trucks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from ..model.schema import Bools, Floats
from .city import City
from .crew import Start

MOST_UNDIVIDED = 500
REGION_JOBS = 300
_FEWEST_OF_A_TYPE = 48
_JOBS_A_SPARE_TRUCK = 2


class Region(NamedTuple):
    jobs: list[int]
    starts: list[Start]
    begun: list[list[int]]
    """For each truck, the stops that the search starts from."""


class _Bundle(NamedTuple):
    """What stays together: a job on no route, or a truck and the jobs that it has in hand."""

    jobs: list[int]
    start: Start | None = None


def regions_of(city: City, whole: Region) -> list[Region]:
    """Return parts that share no job and no truck.

    They leave out the trucks that there is far too little work for, and the other way round.
    """
    begun = {start.truck: stops for start, stops in zip(whole.starts, whole.begun, strict=True)}
    held = [_Bundle(city.jobs_among(begun[start.truck]), start) for start in whole.starts]
    taken = {job for bundle in held for job in bundle.jobs}
    bundles = [b for b in held if b.jobs] + [_Bundle([j]) for j in whole.jobs if j not in taken]
    free = [b.start for b in held if b.start and not b.jobs]
    parts = [(bundles, free)]
    if len(whole.jobs) > MOST_UNDIVIDED:
        parts = [part for kinds in city.services for part in _of_service(city, kinds, *parts[0])]
    rank = {job: i for i, job in enumerate(whole.jobs)}
    turn = {truck: i for i, truck in enumerate(begun)}
    regions = []
    for bundles, free in parts:
        jobs = sorted((job for bundle in bundles for job in bundle.jobs), key=rank.__getitem__)
        starts = _starts(bundles, _handiest(city, jobs, free))
        starts.sort(key=lambda start: turn[start.truck])
        regions.append(Region(jobs, starts, [begun[start.truck] for start in starts]))
    return regions


_Part = tuple[list[_Bundle], list[Start]]


def _of_service(
    city: City, kinds: frozenset[str], bundles: list[_Bundle], free: list[Start]
) -> Iterator[_Part]:
    bundles = [bundle for bundle in bundles if city.jobs[bundle.jobs[0]].trucks & kinds]
    free = [start for start in free if city.trucks[start.truck].type.id in kinds]
    jobs = sum(len(bundle.jobs) for bundle in bundles)
    pairs = max(1, round(jobs / REGION_JOBS / 2))  # an even number keeps two cores busy to the end
    return _cut(city, bundles, free, 2 * pairs if jobs > MOST_UNDIVIDED else 1)


def _cut(city: City, bundles: list[_Bundle], free: list[Start], count: int) -> Iterator[_Part]:
    """Cut across the longer side, again and again. Each type's trucks are dealt by its work."""
    trucks = len(_starts(bundles, free))
    count = min(count, trucks, len(bundles))
    if count <= 1:
        if count:
            yield _within_means(city, bundles, free), free
        return
    centres = _centres(city, bundles)
    axis = int(centres.var(axis=0).argmax())
    bundles = [bundles[i] for i in centres[:, axis].argsort(kind="stable")]
    sizes = np.array([len(bundle.jobs) for bundle in bundles])
    share = round(trucks * (count // 2) / count) / trucks
    edge = 1 + int(np.abs(sizes.cumsum()[:-1] - share * sizes.sum()).argmin())
    jobs = np.array([job for bundle in bundles for job in bundle.jobs])
    is_low: Bools = np.arange(len(jobs)) < sizes[:edge].sum()
    low, high = list[Start](), list[Start]()
    for kind, starts in _by_type(city, free).items():
        is_its = city.may_serve[city.access[jobs], starts[0].truck]
        busy = [b.start is not None and city.trucks[b.start.truck].type.id == kind for b in bundles]
        due = (len(starts) + sum(busy)) * is_its[is_low].sum() / max(is_its.sum(), 1)
        dealt = max(0, round(due) - sum(busy[:edge]))
        starts.sort(key=lambda start: city.flat_km[start.place, axis])
        low, high = low + starts[:dealt], high + starts[dealt:]
    # A job that needs a rare truck goes where that truck has gone.
    access = city.access[[bundle.jobs[0] for bundle in bundles]]
    has_low, has_high = (
        city.may_serve[:, [start.truck for start in _starts(*side)]].sum(axis=1)[access] > 0
        for side in ((bundles[:edge], low), (bundles[edge:], high))
    )
    goes_low = np.where(has_low == has_high, np.arange(len(bundles)) < edge, has_low)
    yield from _cut(city, [*compress(bundles, goes_low)], low, count // 2)
    yield from _cut(city, [*compress(bundles, ~goes_low)], high, count - count // 2)


def _starts(bundles: list[_Bundle], free: list[Start]) -> list[Start]:
    return [bundle.start for bundle in bundles if bundle.start] + free


def _within_means(city: City, bundles: list[_Bundle], free: list[Start]) -> list[_Bundle]:
    """Of many more jobs than the trucks have time for, keep those near the first."""
    starts = _starts(bundles, free)
    held, loose = [b for b in bundles if b.start], [b for b in bundles if not b.start]
    if len(loose) <= REGION_JOBS // 2:
        return bundles
    duty_min = sum(min(start.due_min - start.ready_min, start.longest_min) for start in starts)
    stay_min = city.stay_min[[bundle.jobs[0] for bundle in loose]].mean()
    most = int(np.clip(2 * duty_min / max(stay_min, 1e-3), REGION_JOBS // 2, 3 * REGION_JOBS))
    away_km = np.hypot(*(_centres(city, loose) - _centres(city, [*held, *loose][:1])).T)
    return held + [loose[i] for i in away_km.argsort(kind="stable")[:most]]


def _handiest(city: City, jobs: Sequence[int], free: list[Start]) -> list[Start]:
    """Of many more trucks than the jobs can need, keep those that come and go most cheaply."""
    most, kept = max(_FEWEST_OF_A_TYPE, len(jobs) // _JOBS_A_SPARE_TRUCK), list[Start]()
    positions = city.flat_km[city.stop_places[jobs]]
    for starts in _by_type(city, free).values():
        if len(starts) > most:
            origins, ends = np.transpose([(start.place, start.end) for start in starts])
            entries = city.flat_km[origins].clip(positions.min(axis=0), positions.max(axis=0))
            per_km = city.trucks[starts[0].truck].type.cost_per_km
            costs = per_km * city.rough_trip_km(origins, entries, ends)
            costs += [start.fixed_cost for start in starts]
            starts = [starts[i] for i in costs.argsort(kind="stable")[:most]]
        kept += starts
    return kept


def _centres(city: City, bundles: list[_Bundle]) -> Floats:
    sizes = np.array([len(bundle.jobs) for bundle in bundles])
    positions = city.flat_km[city.stop_places[[job for b in bundles for job in b.jobs]]]
    return np.add.reduceat(positions, sizes.cumsum() - sizes) / sizes[:, None]


def _by_type(city: City, starts: list[Start]) -> dict[str, list[Start]]:
    found = defaultdict(list)
    for start in starts:
        found[city.trucks[start.truck].type.id].append(start)
    return found
