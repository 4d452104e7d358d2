"""Parting a point's bins into jobs, each of which one truck empties in one visit."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..log.records import Place
from ..log.waste import Curves, Waste
from ..model.choices import traits_of
from ..model.scenario import Scenario
from ..model.schema import Bools
from ..model.sites import Point
from ..model.trucks import TruckType


class Job(NamedTuple):
    point: int
    streams: tuple[int, ...]
    skills: tuple[str, ...]
    trucks: frozenset[str]
    """The types that have its skills and a compartment for each of its streams."""


def make_jobs(
    scenario: Scenario, places: Iterable[Place], points: Sequence[Point], kinds: Sequence[TruckType]
) -> list[Job]:
    """Keep together the streams that the same trucks carry, and that are emptied on the same days.

    Each place's first job has the place's number, and the others follow after all of those.
    """
    ids, emptied_together = [s.id for s in scenario.streams], _fixed_visits(scenario)
    firsts, others = [], []
    for number, place in enumerate(places):
        skills = (points[number].skills if number < len(points) else None) or ()
        skilled = [kind for kind in kinds if set(skills) <= set(kind.skills)]
        groups = defaultdict(list)
        for stream in (stream for stream, kg in enumerate(place.bin_kg) if kg):
            trucks = frozenset(kind.id for kind in skilled if kind.capacity_kg.get(ids[stream]))
            visits = tuple(ids[stream] in streams for streams in emptied_together[place.id])
            groups[trucks, visits].append(stream)
        jobs = [Job(number, (*streams,), skills, key[0]) for key, streams in groups.items()]
        firsts.append(jobs[0] if jobs else Job(number, (), skills, frozenset()))
        others += jobs[1:]
    return firsts + others


def waste_by_job(waste: Waste, jobs: Sequence[Job], streams: Bools) -> Waste:
    """Return `waste` with a row for each job, which holds only its `streams`."""
    if len(jobs) == len(waste.initial_kg):
        return waste
    points = [job.point for job in jobs]
    real, mean = (Curves(c.knots_min, c.kg[:, points] * streams) for c in (waste.real, waste.mean))
    shares = mean.kg[-1].sum(axis=1) / (waste.mean.kg[-1, points].sum(axis=1) + 1e-12)
    return Waste(
        waste.initial_kg[points] * streams, real, mean, waste.spread[:, points] * shares**2
    )


def _fixed_visits(scenario: Scenario) -> defaultdict[str, list[tuple[str, ...]]]:
    """Return, by point, the streams of each visit that the policy is bound to make."""
    visits = defaultdict(list)
    if traits_of(scenario.policy).drives_rounds and scenario.schedule:
        for call in (call for round_ in scenario.schedule.rounds for call in round_.calls):
            visits[call.point].append(call.streams)
    if traits_of(scenario.policy).follows_log:
        for point in scenario.points:
            visits[point.id] += [(log.stream,) for log in point.emptyings or () if log.stream]
    return visits
