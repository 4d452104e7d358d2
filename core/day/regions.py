"""Dividing a large search into regions, each with its share of the trucks.

A search takes more than twice as long for twice the jobs, and its matrices four times the memory.
So a large one is cut in two across its longer side, again and again, until each region has a few
hundred jobs. At each cut, the unused trucks of each type are dealt to the two sides by the work
that each has for that type. A truck that has jobs in hand stays with them.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from ..model.schema import Bools, Floats
from ..partition import bisect, longer_axis
from .city import City
from .crew import Start

MOST_UNDIVIDED = 500
"""A search of up to so many jobs is not divided."""
REGION_JOBS = 300
"""The size that a region aims at."""
_FEWEST_OF_A_TYPE = 48
"""So many unused trucks of a type are always offered to a region, if it has them."""
_JOBS_A_SPARE_TRUCK = 2
"""Beyond those, it is offered one for so many jobs."""
_JOBS_OFFERED_A_JOB_DONE = 2
"""A region is offered so many times the jobs that its trucks could serve if they never drove."""
_LARGEST_IN_REGIONS = 3
"""And never more loose jobs than so many times `REGION_JOBS`."""
_SHORTEST_STAY_MIN = 1e-3


class Region(NamedTuple):
    """The jobs and the trucks of one search."""

    jobs: list[int]
    starts: list[Start]
    begun: list[list[int]]
    """For each truck, the stops that the search starts from."""


class _Bundle(NamedTuple):
    """What stays together: a loose job, or a truck and the jobs that it has in hand."""

    jobs: list[int]
    start: Start | None = None


class _Part(NamedTuple):
    """A piece of the city while it is being divided."""

    bundles: list[_Bundle]
    unused: list[Start]
    """The trucks with no job in hand."""

    @property
    def jobs(self) -> list[int]:
        return [job for bundle in self.bundles for job in bundle.jobs]

    @property
    def starts(self) -> list[Start]:
        return [bundle.start for bundle in self.bundles if bundle.start] + self.unused


def regions_of(city: City, whole: Region) -> list[Region]:
    """Return regions that share no job and no truck, with both in the order that `whole` has.

    They leave out the trucks that there is far too little work for, and the other way round.
    """
    begun = {start.truck: stops for start, stops in zip(whole.starts, whole.begun, strict=True)}
    parts = [_bundled(city, whole)]
    if len(whole.jobs) > MOST_UNDIVIDED:
        parts = [part for kinds in city.services for part in _divide_service(city, kinds, parts[0])]
    job_rank = {job: i for i, job in enumerate(whole.jobs)}
    truck_rank = {truck: i for i, truck in enumerate(begun)}
    regions = []
    for part in parts:
        jobs = sorted(part.jobs, key=job_rank.__getitem__)
        starts = part._replace(unused=_nearest_trucks(city, jobs, part.unused)).starts
        starts.sort(key=lambda start: truck_rank[start.truck])
        regions.append(Region(jobs, starts, [begun[start.truck] for start in starts]))
    return regions


def _bundled(city: City, whole: Region) -> _Part:
    busy, unused = list[_Bundle](), list[Start]()
    for start, stops in zip(whole.starts, whole.begun, strict=True):
        if jobs := city.jobs_among(stops):
            busy.append(_Bundle(jobs, start))
        else:
            unused.append(start)
    in_hand = {job for bundle in busy for job in bundle.jobs}
    loose = [_Bundle([job]) for job in whole.jobs if job not in in_hand]
    return _Part(busy + loose, unused)


def _divide_service(city: City, kinds: frozenset[str], whole: _Part) -> Iterator[_Part]:
    """Divide the work of one service: some types of truck that share no job with any other."""
    part = _Part(
        [bundle for bundle in whole.bundles if city.jobs[bundle.jobs[0]].trucks & kinds],
        [start for start in whole.unused if _type_of(city, start) in kinds],
    )
    job_count = len(part.jobs)
    pairs = max(1, round(job_count / REGION_JOBS / 2))  # an even number keeps two cores busy
    return _divide(city, part, 2 * pairs if job_count > MOST_UNDIVIDED else 1)


def _divide(city: City, part: _Part, count: int) -> Iterator[_Part]:
    """Cut a part into `count`, or fewer if it has too few trucks or bundles."""
    trucks = len(part.starts)
    count = min(count, trucks, len(part.bundles))
    if count == 1:
        yield _without_surplus_jobs(city, part)
    elif count > 1:
        low_count = count // 2
        share = round(trucks * low_count / count) / trucks  # the work follows whole trucks
        low, high = _cut_in_two(city, part, share)
        yield from _divide(city, low, low_count)
        yield from _divide(city, high, count - low_count)


def _cut_in_two(city: City, part: _Part, share: float) -> tuple[_Part, _Part]:
    """Cut across the longer side, so that the low side has about `share` of the jobs."""
    centres = _centres(city, part.bundles)
    axis = longer_axis(centres)
    sizes = np.array([len(bundle.jobs) for bundle in part.bundles])
    low_indices, high_indices = bisect(centres[:, axis], share, sizes)
    low = _Part([part.bundles[i] for i in low_indices], [])
    high = _Part([part.bundles[i] for i in high_indices], [])
    for starts in _by_type(city, part.unused).values():
        starts.sort(key=lambda start: city.flat_km[start.place, axis])
        for_low = _trucks_due_to_low(city, starts, low, high)
        low.unused.extend(starts[:for_low])
        high.unused.extend(starts[for_low:])

    # A job that needs a rare truck goes where that truck has gone.
    bundles = low.bundles + high.bundles
    low_can, high_can = _can_serve(city, low, bundles), _can_serve(city, high, bundles)
    lies_low = np.arange(len(bundles)) < len(low.bundles)
    goes_low = np.where(low_can == high_can, lies_low, low_can)
    return (
        _Part([*compress(bundles, goes_low)], low.unused),
        _Part([*compress(bundles, ~goes_low)], high.unused),
    )


def _trucks_due_to_low(city: City, unused: list[Start], low: _Part, high: _Part) -> int:
    """Return how many `unused` trucks of one type the low side needs for its share."""
    kind, sample = _type_of(city, unused[0]), unused[0].truck

    def work(side: _Part) -> int:
        return int(city.may_serve[city.access[side.jobs], sample].sum())

    def busy(side: _Part) -> int:
        return sum(_type_of(city, each.start) == kind for each in side.bundles if each.start)

    trucks = len(unused) + busy(low) + busy(high)
    due = trucks * work(low) / max(work(low) + work(high), 1)
    return max(0, round(due) - busy(low))


def _can_serve(city: City, side: _Part, bundles: list[_Bundle]) -> Bools:
    """Tell for each bundle whether any truck of `side` may serve its first job."""
    access = city.access[[bundle.jobs[0] for bundle in bundles]]
    trucks = [start.truck for start in side.starts]
    return np.asarray(city.may_serve[:, trucks].any(axis=1))[access]


def _without_surplus_jobs(city: City, part: _Part) -> _Part:
    """Of far more loose jobs than the trucks have time for, keep those near the first bundle."""
    in_hand = [bundle for bundle in part.bundles if bundle.start]
    loose = [bundle for bundle in part.bundles if not bundle.start]
    fewest = REGION_JOBS // 2
    if len(loose) <= fewest:
        return part
    duty_min = sum(longest_duty_min(start) for start in part.starts)
    stay_min = max(city.stay_min[[bundle.jobs[0] for bundle in loose]].mean(), _SHORTEST_STAY_MIN)
    offered = _JOBS_OFFERED_A_JOB_DONE * duty_min / stay_min
    most = int(np.clip(offered, fewest, _LARGEST_IN_REGIONS * REGION_JOBS))
    first = (in_hand or loose)[0]
    away_km = np.hypot(*(_centres(city, loose) - _centres(city, [first])).T)
    nearest = [loose[i] for i in away_km.argsort(kind="stable")[:most]]
    return _Part(in_hand + nearest, part.unused)


def longest_duty_min(start: Start) -> float:
    """Return how long a truck could stay out."""
    return min(start.due_min - start.ready_min, start.longest_min)


def _nearest_trucks(city: City, jobs: Sequence[int], unused: list[Start]) -> list[Start]:
    """Of many more trucks than the jobs can need, keep those that come and go most cheaply."""
    most = max(_FEWEST_OF_A_TYPE, len(jobs) // _JOBS_A_SPARE_TRUCK)
    job_km = city.flat_km[city.stop_places[jobs]]
    kept: list[Start] = []
    for starts in _by_type(city, unused).values():
        if len(starts) <= most:
            kept += starts
            continue
        origins, ends = np.transpose([(start.place, start.end) for start in starts])
        # Each is taken to drive to the nearest point of the box around the jobs, and home.
        entries = city.flat_km[origins].clip(job_km.min(axis=0), job_km.max(axis=0))
        cost_per_km = city.trucks[starts[0].truck].type.cost_per_km
        costs = cost_per_km * city.rough_trip_km(origins, entries, ends)
        costs += [start.fixed_cost for start in starts]
        kept += [starts[i] for i in costs.argsort(kind="stable")[:most]]
    return kept


def _centres(city: City, bundles: list[_Bundle]) -> Floats:
    """Return the mean position of each bundle's jobs, in kilometres."""
    sizes = np.array([len(bundle.jobs) for bundle in bundles])
    jobs = [job for bundle in bundles for job in bundle.jobs]
    sums_km = np.add.reduceat(city.flat_km[city.stop_places[jobs]], sizes.cumsum() - sizes)
    return sums_km / sizes[:, None]


def _type_of(city: City, start: Start) -> str:
    return city.trucks[start.truck].type.id


def _by_type(city: City, starts: list[Start]) -> dict[str, list[Start]]:
    found = defaultdict(list)
    for start in starts:
        found[_type_of(city, start)].append(start)
    return found
