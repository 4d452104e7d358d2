"""Parting a point's bins into jobs, each of which one truck empties in one visit.

Where every truck carries every stream, a point is one job. Where glass goes with one truck and
paper with another, it is two, each with its own request and its own place on a route. The rest of
the day deals only in jobs, and need not know which of the two it is.
"""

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

_TINY_KG = 1e-12
"""Added to a divisor, for a point at which no waste arrives."""


class Job(NamedTuple):
    """The bins at one point that are always emptied together."""

    point: int
    streams: tuple[int, ...]
    skills: tuple[str, ...]
    """What a truck needs to work there, such as a crane."""
    trucks: frozenset[str]
    """The types that have its skills and a compartment for each of its streams."""


def make_jobs(
    scenario: Scenario, places: Iterable[Place], points: Sequence[Point], kinds: Sequence[TruckType]
) -> list[Job]:
    """Return the jobs of `places`, which are the `points` and then the pickups.

    Each place's first job has the place's number, and the others follow after all of those.
    """
    stream_ids = [stream.id for stream in scenario.streams]
    fixed_visits = _fixed_visits(scenario)
    firsts = []
    others = []
    for number, place in enumerate(places):
        is_pickup = number >= len(points)
        skills = () if is_pickup else points[number].skills or ()
        skilled = [kind for kind in kinds if set(skills) <= set(kind.skills)]
        # Streams stay together if the same trucks carry them and the same visits empty them.
        groups = defaultdict(list)
        for stream, stream_id in enumerate(stream_ids):
            if place.bin_kg[stream]:
                trucks = frozenset(kind.id for kind in skilled if kind.capacity_kg.get(stream_id))
                visits = tuple(stream_id in emptied for emptied in fixed_visits[place.id])
                groups[trucks, visits].append(stream)
        jobs = [
            Job(number, tuple(streams), skills, trucks) for (trucks, _), streams in groups.items()
        ]
        firsts.append(jobs[0] if jobs else Job(number, (), skills, frozenset()))
        others += jobs[1:]
    return firsts + others


def waste_by_job(waste: Waste, jobs: Sequence[Job], streams: Bools) -> Waste:
    """Return `waste` with a row for each job, which holds only its `streams`."""
    if len(jobs) == len(waste.initial_kg):
        return waste
    points = [job.point for job in jobs]
    real = Curves(waste.real.knots_min, waste.real.kg[:, points] * streams)
    mean = Curves(waste.mean.knots_min, waste.mean.kg[:, points] * streams)
    job_kg = mean.kg[-1].sum(axis=1)
    point_kg = waste.mean.kg[-1, points].sum(axis=1)
    shares = job_kg / (point_kg + _TINY_KG)
    variance = waste.spread[:, points] * shares**2
    return Waste(waste.initial_kg[points] * streams, real, mean, variance)


def _fixed_visits(scenario: Scenario) -> defaultdict[str, list[tuple[str, ...]]]:
    """Return, by point, the streams of each visit that the policy is bound to make."""
    traits = traits_of(scenario.policy)
    visits = defaultdict(list)
    if traits.drives_rounds and scenario.schedule:
        for round_ in scenario.schedule.rounds:
            for call in round_.calls:
                visits[call.point].append(call.streams)
    if traits.follows_log:
        for point in scenario.points:
            visits[point.id] += [(log.stream,) for log in point.emptyings or () if log.stream]
    return visits
