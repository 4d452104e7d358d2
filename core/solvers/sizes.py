"""The largest problem that is searched. A file may hold a larger one, and still opens."""

import numpy as np

from ..errors import InputError
from ..model.problem import Problem
from ..text import tr

MAX_REQUESTS = 50_000
MAX_STATIONS = 1_000
MAX_ROUTE_STOPS = 30_000_000
"""Of all routes together, if each were as long as it can be. A thread keeps 4 to 6 GB for those."""


def require_solvable(problem: Problem) -> None:
    """Raise `InputError` for a problem that would take too much time or memory to set up."""
    for field, count, limit in (
        ("requests", len(problem.requests), MAX_REQUESTS),
        ("stations", len(problem.stations), MAX_STATIONS),
    ):
        if count > limit:
            too_many = tr("{count:,} is above the limit of {limit:,}. Use fewer.")
            raise InputError(f"{field}: {too_many.format(count=count, limit=limit)}")
    routes = len(problem.shifts())
    requests = _most_requests_on_a_route(problem)
    stops = requests * (1 + len(problem.streams))  # each stream may be unloaded after each request
    if routes * stops > MAX_ROUTE_STOPS:
        fault = tr(
            "{routes:,} routes with time for {requests:,} requests each need too much memory. "
            "Use at most {most:,} vehicles × days, or give the requests a longer service_min.",
            routes=routes,
            requests=requests,
            most=MAX_ROUTE_STOPS // stops,
        )
        raise InputError(f"vehicles: {fault}")


def _most_requests_on_a_route(problem: Problem) -> int:
    shift_min = max((each.due_min - each.ready_min for each in problem.vehicles), default=0.0)
    shortest_first = np.sort([request.service_min for request in problem.requests])
    return int(np.count_nonzero(shortest_first.cumsum() <= shift_min))
