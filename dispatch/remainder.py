"""What is left of an issued plan, once the stops that have been marked are struck off."""

from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

from .entries import IssuedPlan, IssuedRoute, IssuedStop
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

    def is_made_up(stop: IssuedStop) -> bool:
        return any(not visit.is_blocked for visit in iter(lambda: claim(stop), None))

    def was_left_blocked(visit: CrewVisit) -> bool:
        """A visit that is retraced does not count: the run itself tries that stop again."""
        is_retraced = visit.truck is not None and visit.at >= moment.start
        return visits.by_stop[visit.stop][-1].is_blocked and visit.is_blocked and not is_retraced

    routes = []
    blocked = []
    for route in sorted(plan.routes, key=lambda route: route.depart):
        claims = [claim(stop) for stop in route.stops]
        routes.append(_route_left(route, claims, stops.trucks.get(route.truck)))
        for stop, visit in zip(route.stops, claims, strict=True):
            if visit and was_left_blocked(visit):
                blocked.append(stop)
    owed = [stop for stop in plan.owed if not is_made_up(stop)]
    return Remainder(routes, [*owed, *blocked])


def _route_left(route: IssuedRoute, claims: list[CrewVisit | None], truck: int | None) -> RouteLeft:
    own = [(visit.at, i) for i, visit in enumerate(claims) if visit and visit.truck == truck]
    reached = max(own)[1] if own else -1

    def unmarked(positions: Iterable[int]) -> list[IssuedStop]:
        return [route.stops[i] for i in positions if claims[i] is None]

    passed = [stop for stop in unmarked(range(reached)) if not stop.is_station]
    return RouteLeft(route, passed, unmarked(range(reached + 1, len(claims))), bool(own))
