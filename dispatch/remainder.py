"""What is left of an issued plan, once the stops that have been marked are struck off."""

from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

from .entries import Instant, IssuedPlan, IssuedRoute, IssuedStop
from .visits import CrewVisit, Stops, Visits


class RouteLeft(NamedTuple):
    """The stops of an issued route that nobody has marked."""

    route: IssuedRoute
    passed: list[IssuedStop]
    """The sites before the one that its crew has marked last."""
    ahead: list[IssuedStop]
    is_marked: bool
    """Whether its own crew has marked any of its stops."""

    @property
    def sites(self) -> list[IssuedStop]:
        return [stop for stop in (*self.passed, *self.ahead) if not stop.is_station]


class Remainder(NamedTuple):
    """What is left of a whole plan."""

    routes: list[RouteLeft]
    owed: list[IssuedStop]


def remainder_of(plan: IssuedPlan, visits: Visits, stops: Stops, midnight: Instant) -> Remainder:
    """Strike off the marked stops. `midnight` begins the plan's day, and no earlier mark counts."""
    since = min([midnight, *(route.shift_start for route in plan.routes)])
    unclaimed = {
        stop: deque(visit for visit in made if visit.at >= since)
        for stop, made in visits.by_stop.items()
    }

    def claim(stop: IssuedStop) -> CrewVisit | None:
        """Return the first visit that the plan did not know of, and no earlier stop has claimed."""
        for job in [] if stop.is_station else stops.of(stop):
            while unclaimed.get(job):
                if (visit := unclaimed[job].popleft()).at > stop.marked_at:
                    return visit
        return None

    routes = []
    for route in sorted(plan.routes, key=lambda route: route.depart):
        claims = [claim(stop) for stop in route.stops]
        routes.append(_route_left(route, claims, stops.trucks.get(route.truck)))
    owed = []
    for stop in plan.owed:
        if not _was_emptied(claim(stop)):
            owed.append(stop)
    return Remainder(routes, owed)


def _was_emptied(visit: CrewVisit | None) -> bool:
    return visit is not None and not visit.is_blocked


def _route_left(route: IssuedRoute, claims: list[CrewVisit | None], truck: int | None) -> RouteLeft:
    own = [(visit.at, i) for i, visit in enumerate(claims) if visit and visit.truck == truck]
    reached = max(own)[1] if own else -1

    def unmarked(positions: Iterable[int]) -> list[IssuedStop]:
        return [route.stops[i] for i in positions if claims[i] is None]

    passed = [stop for stop in unmarked(range(reached)) if not stop.is_station]
    return RouteLeft(route, passed, unmarked(range(reached + 1, len(claims))), bool(own))
