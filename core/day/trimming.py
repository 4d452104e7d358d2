"""Making room in a route whose shift is full, by leaving out the stops that can best wait.

`urgency` is by job. A job whose urgency is infinite is never left out.
"""

from collections.abc import Sequence

import numpy as np

from ..model.schema import Floats
from ..solvers.routes import Fault, Schedule
from .crew import Start
from .router import Router
from .world import Demand


def trimmed(
    router: Router, demand: Demand, start: Start, jobs: Sequence[int], urgency: Floats, most: int
) -> Schedule | None:
    """Follow `jobs` without the fewest of the least urgent that let the route keep the rules.

    Return None if leaving out `most` of them is not enough. One job always stays.
    """
    kept = list(jobs)
    can_wait = sorted((job for job in kept if urgency[job] < np.inf), key=urgency.item)
    can_wait = can_wait[: min(most, len(kept) - 1)]
    found = router.with_unloads(demand, start, kept)
    while found is None and can_wait:
        kept.remove(can_wait.pop(0))
        found = router.with_unloads(demand, start, kept)
    return found


def with_job(
    router: Router,
    demand: Demand,
    start: Start,
    stops: Sequence[int],
    job: int,
    urgency: Floats,
    most: int,
) -> Schedule | None:
    """Put `job` into its cheapest gap among `stops`. Up to `most` less urgent jobs give way."""
    longer = in_cheapest_gap(router, demand, start, stops, job)
    jobs = [stop for stop in longer if stop < len(urgency)]  # stations are numbered after the jobs
    less_urgent = int(np.count_nonzero(urgency[jobs] < urgency[job]))
    return trimmed(router, demand, start, jobs, urgency, min(less_urgent, most))


def in_cheapest_gap(
    router: Router, demand: Demand, start: Start, stops: Sequence[int], job: int
) -> list[int]:
    """Return `stops` with `job` where it costs least, whether or not there is time and room."""
    gaps = np.arange(max(len(stops), 1))  # not after the last stop, which is a station
    costs, faults = router.insertions(demand, start, stops, job, gaps)
    gap = np.lexsort((costs[:-1], faults[:-1] & Fault.WINDOW))[0]
    return [*stops[:gap], job, *stops[gap:]]
