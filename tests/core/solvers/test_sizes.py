"""A problem that is too large to search is refused before any work is done."""

import pytest

from support.problems import on_a_line
from wastehawk.core.errors import InputError
from wastehawk.core.solvers import sizes
from wastehawk.core.solvers.solve import solve


def crowd(requests, vehicles, service_min):
    """Return a problem of two streams, whose vehicles have 600 minutes."""
    one = {"p": {"kg": {"a": 1}, "service_min": service_min}}
    problem = on_a_line({"depot": 0, "p": 1}, {"depot": "ab"}, [{"due_min": 600}] * vehicles, one)
    return problem.replace(
        requests=[problem.requests[0].model_copy(update={"id": f"r{i}"}) for i in range(requests)]
    )


def test_routes_that_would_not_fit_into_memory_are_refused_with_the_fleet_that_would():
    # 4,000 requests and two unloads after each make 12,000 stops, and 2,500 such routes 30 million.
    with pytest.raises(InputError, match=r"2,501 routes with time for 4,000 .* at most 2,500"):
        solve(crowd(4000, 2501, service_min=0))
    sizes.require_solvable(crowd(4000, 2500, service_min=0))
    sizes.require_solvable(crowd(4000, 2501, service_min=1))


@pytest.mark.parametrize(("limit", "field"), [("REQUESTS", "requests"), ("STATIONS", "stations")])
def test_too_many_requests_or_stations_are_refused(monkeypatch, limit, field):
    monkeypatch.setattr(sizes, f"MAX_{limit}", 0)
    with pytest.raises(InputError, match=f"{field}: 1 is above the limit of 0"):
        solve(crowd(1, 1, service_min=0))
