"""What is left of an issued plan, once the stops that have been marked are struck off."""

from collections.abc import Iterable
from typing import NamedTuple

from .entries import Instant, IssuedPlan, IssuedRoute, IssuedStop
from .moment import Moment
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
    """What it owed, and its stops that were blocked on an earlier day."""


def remainder_of(plan: IssuedPlan, visits: Visits, stops: Stops, moment: Moment) -> Remainder:
    """Strike off the marked stops. No mark counts from before the plan's day and its shifts."""
    since = min([moment.midnight(plan.day), *(route.shift_start for route in plan.routes)])
    unclaimed = _Unclaimed(visits, stops, since)
    routes = sorted(plan.routes, key=lambda route: route.depart)
    # A site may be on two routes. Its mark is for that of the crew which made it.
    own_claims = [[unclaimed.take(stop, by=route) for stop in route.stops] for route in routes]
    routes_left = []
    blocked = []
    for route, own in zip(routes, own_claims, strict=True):
        claims = []
        for stop, own_visit in zip(route.stops, own, strict=True):
            visit = own_visit or unclaimed.take(stop)
            claims.append(visit)
            if visit and _is_left_blocked(visit, visits, moment):
                blocked.append(stop)
        routes_left.append(_route_left(route, claims, stops.trucks.get(route.truck)))
    owed = [stop for stop in plan.owed if not unclaimed.has_emptied(stop)]
    return Remainder(routes_left, [*owed, *blocked])


class _Unclaimed:
    """The visits that have not yet been matched with one of a plan's stops."""

    def __init__(self, visits: Visits, stops: Stops, since: Instant) -> None:
        self._stops = stops
        self._by_job = {
            stop: [visit for visit in made if visit.at >= since]
            for stop, made in visits.by_stop.items()
        }

    def take(self, stop: IssuedStop, by: IssuedRoute | None = None) -> CrewVisit | None:
        """Take the first visit to a stop: anybody's, or one made `by` a route that had left."""
        for visit in self._unknown_to(stop):
            if by is None or self._is_on(visit, by):
                self._by_job[visit.stop].remove(visit)
                return visit
        return None

    def has_emptied(self, stop: IssuedStop) -> bool:
        return any(not visit.is_blocked for visit in self._unknown_to(stop))

    def _unknown_to(self, stop: IssuedStop) -> list[CrewVisit]:
        """Return the visits to a site that its plan did not know of."""
        jobs = [] if stop.is_station else self._stops.of(stop)
        visits = (visit for job in jobs for visit in self._by_job.get(job, ()))
        return [visit for visit in visits if visit.at > stop.marked_at]

    def _is_on(self, visit: CrewVisit, route: IssuedRoute) -> bool:
        return visit.truck == self._stops.trucks.get(route.truck) and visit.at >= route.depart


def _is_left_blocked(visit: CrewVisit, visits: Visits, moment: Moment) -> bool:
    """A visit that the run retraces does not count, as the run itself tries that stop again."""
    is_retraced = visit.truck is not None and visit.at >= moment.marks_since
    return visit.is_blocked and visits.by_stop[visit.stop][-1].is_blocked and not is_retraced


def _route_left(route: IssuedRoute, claims: list[CrewVisit | None], truck: int | None) -> RouteLeft:
    own = [(visit.at, i) for i, visit in enumerate(claims) if visit and visit.truck == truck]
    reached = max(own)[1] if own else -1

    def unmarked(positions: Iterable[int]) -> list[IssuedStop]:
        return [route.stops[i] for i in positions if claims[i] is None]

    passed = [stop for stop in unmarked(range(reached)) if not stop.is_station]
    return RouteLeft(route, passed, unmarked(range(reached + 1, len(claims))), bool(own))
