"""Cutting a city into regions whose rounds can be planned apart, each with its own trucks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..model.schema import Floats, Ints
from ..partition import bisect, longer_axis
from .work import Drive, Work

_MOST_JOBS = 600
"""A larger region is cut in two, if it has trucks for both halves."""


class CrewRegion(NamedTuple):
    jobs: Ints
    crews: list[int]


def regions_of(work: Work, kept: Sequence[Drive], tied: Sequence[Drive] = ()) -> list[CrewRegion]:
    """Return the regions. Types of truck that share no job are always planned apart.

    The jobs and the truck of a `kept` drive stay together where they can, and those of a `tied`
    drive always.
    """
    jobs_of = defaultdict[int, list[int]](list)
    for drive in kept or tied:
        jobs_of[work.crews[drive.crew].number] += drive.jobs
    positions_km = work.flat_km.copy()
    homes_km = {}
    for truck, own in jobs_of.items():
        if own:
            homes_km[truck] = positions_km[own] = work.flat_km[own].mean(axis=0)

    regions = []
    for kinds in work.city.services:
        jobs = np.array([job for job in work.jobs if work.city.jobs[job].trucks & kinds], np.int64)
        trucks = [n for n, truck in enumerate(work.city.trucks) if truck.type.id in kinds]
        for own_jobs, own_trucks in _cut(work, jobs, trucks, positions_km, homes_km):
            crews = [i for i, crew in enumerate(work.crews) if crew.number in own_trucks]
            regions.append(CrewRegion(np.sort(own_jobs), crews))
    return [region for region in _with_their_crews(regions, tied) if len(region.jobs)]


def _with_their_crews(regions: list[CrewRegion], tied: Sequence[Drive]) -> Iterator[CrewRegion]:
    """Put each tied job in its crew's region. If it has crews in several, those become one."""
    crew_of: dict[int, int] = {}
    for drive in tied:
        for job in drive.jobs:
            regions = _joined(regions, {drive.crew, crew_of.setdefault(job, drive.crew)})
    for jobs, crews in regions:
        own = [job for job in jobs.tolist() if job not in crew_of]
        own += [job for job, crew in crew_of.items() if crew in crews]
        yield CrewRegion(np.array(sorted(own), np.int64), crews)


def _joined(regions: list[CrewRegion], crews: set[int]) -> list[CrewRegion]:
    """Make one region of those that have any of some crews."""
    parts = [region for region in regions if crews.intersection(region.crews)]
    if len(parts) < 2:
        return regions
    jobs = np.concatenate([part.jobs for part in parts])
    whole = CrewRegion(jobs, sorted(crew for part in parts for crew in part.crews))
    return [whole, *(region for region in regions if crews.isdisjoint(region.crews))]


def _cut(
    work: Work, jobs: Ints, trucks: list[int], positions_km: Floats, homes_km: dict[int, Floats]
) -> Iterator[tuple[Ints, list[int]]]:
    by_kind = defaultdict(list)
    for truck in trucks:
        by_kind[work.city.trucks[truck].type.id].append(truck)
    if len(jobs) <= _MOST_JOBS or min(map(len, by_kind.values())) < 2:
        yield jobs, trucks
        return
    axis = longer_axis(positions_km[jobs])
    middle_km = np.median(positions_km[jobs], axis=0)
    low_trucks = []
    for alike in by_kind.values():
        alike.sort(key=lambda truck: homes_km.get(truck, middle_km)[axis])
        low_trucks += alike[: len(alike) // 2]
    high_trucks = [truck for truck in trucks if truck not in low_trucks]
    share = len(low_trucks) / len(trucks)
    low, high = bisect(positions_km[jobs, axis], share, _rough_minutes(work, jobs))
    yield from _cut(work, jobs[low], low_trucks, positions_km, homes_km)
    yield from _cut(work, jobs[high], high_trucks, positions_km, homes_km)


def _rough_minutes(work: Work, jobs: Ints) -> Floats:
    """Return a measure of each job's work, by how often it fills and how long a visit takes."""
    fills_a_day = (work.daily_kg[jobs] / work.capacity_kg[jobs]).max(axis=1)
    return (fills_a_day.clip(1 / 28, 1)) * (work.city.stay_min[jobs] + 1)
