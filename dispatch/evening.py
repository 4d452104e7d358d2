"""Plan against actual: what each crew was given, and what it has marked."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from .clock import DayClock, local_time
from .day_plan import DayPlan, LeftStop
from .entries import IssuedPlan, IssuedStop, Mark, Weighing
from .journal import Journal
from .stop_times import StopTime

_A_DAY_S = 86_400


class CrewDay(NamedTuple):
    """One truck's day, beside the first plan that gave it work. Counts are of stops at sites."""

    truck: str
    planned: int
    done: int
    to_do: int
    blocked: list[str]
    """The sites that it could not empty, and that nobody has emptied since."""
    missed: list[str]
    """Those of that plan which nobody has emptied, and which are on no route any more."""
    extra: list[str]
    """Those that it emptied beyond that plan."""
    planned_kg: float
    weighed_kg: float | None
    planned_last: datetime | None
    """When it was to be at its last site."""
    actual_last: datetime | None


@dataclass(frozen=True, repr=False)
class DayReview:
    """What `review_day` returns.

    >>> city = import_points("bins.csv").scenario
    >>> plan = plan_day(city, "journal.db", at="2025-03-24 06:00")
    >>> review = review_day(city, "journal.db", at="2025-03-24 18:00")
    >>> sum(crew.done for crew in review.crews)
    0
    """

    plan: DayPlan
    """The day as it stands. Its `log` plays on the map like a simulated one."""
    crews: list[CrewDay]
    carried_over: list[LeftStop]
    """The sites that are due, and that no truck will reach today."""
    stop_times: list[StopTime]
    """Where the crews' marks show other times than the scenario has."""

    def __repr__(self) -> str:
        done = sum(crew.done for crew in self.crews)
        counts = f"crews={len(self.crews)}, done={done}, carried over={len(self.carried_over)}"
        return f"<DayReview {self.plan.day}: {counts}>"


def crew_days(plan: DayPlan, journal: Journal) -> list[CrewDay]:
    """Return a row for each truck that was given work on the plan's day, or did some."""
    since = DayClock(journal.zone, plan.day).instant(plan.log.start_min)
    until = int(plan.at.timestamp())
    issued = journal.entries(IssuedPlan, since=since - _A_DAY_S, until=until)
    given = _first_given([each for each in issued if each.day == plan.day])
    marks = journal.entries(Mark, since=since, until=until)
    weighings = journal.entries(Weighing, since=since, until=until)
    working = {*given, *(stop.truck for stop in plan.done), *(route.truck for route in plan.routes)}
    return [
        _crew_day(truck.id, given.get(truck.id, []), plan, marks, weighings, journal.zone)
        for truck in plan.log.trucks
        if truck.id in working
    ]


def _first_given(plans: Sequence[IssuedPlan]) -> dict[str, list[IssuedStop]]:
    """Return each truck's sites in the first plan that has any for it."""
    given: dict[str, list[IssuedStop]] = {}
    for plan in sorted(plans, key=lambda plan: (plan.at, plan.number), reverse=True):
        own: dict[str, list[IssuedStop]] = {}
        for route in plan.routes:
            sites = [stop for stop in route.stops if not stop.is_station]
            own[route.truck] = own.get(route.truck, []) + sites
        given |= {truck: stops for truck, stops in own.items() if stops}
    return given


def _crew_day(
    truck: str,
    planned: list[IssuedStop],
    plan: DayPlan,
    marks: list[Mark],
    weighings: list[Weighing],
    zone: ZoneInfo,
) -> CrewDay:
    done = [stop for stop in plan.done if stop.truck == truck]
    routes = [route for route in plan.routes if route.truck == truck]
    given = dict.fromkeys(stop.place for stop in planned)
    made = dict.fromkeys(stop.point for stop in done)
    emptied = {(stop.point, stream) for stop in plan.done for stream in stop.streams}
    ahead = {
        (stop.point, stream)
        for route in plan.routes
        for stop in route.stops
        for stream in stop.streams
    }
    last_emptied = {stop.point: stop.at for stop in sorted(plan.done, key=lambda stop: stop.at)}
    blocked = dict.fromkeys(
        mark.place
        for mark in marks
        if mark.status == "blocked"
        and (mark.truck == truck or (mark.truck is None and mark.place in given))
        and not (mark.place in last_emptied and last_emptied[mark.place].timestamp() >= mark.at)
    )
    missed = dict.fromkeys(
        stop.place
        for stop in planned
        if not any((stop.place, stream) in seen for stream in stop.kg for seen in (emptied, ahead))
    )
    weights = [weighing.kg for weighing in weighings if _weighed_by(weighing, plan) == truck]
    return CrewDay(
        truck=truck,
        planned=len(planned),
        done=len(done),
        to_do=sum(stop.point is not None for route in routes for stop in route.stops),
        blocked=list(blocked),
        missed=[site for site in missed if site not in blocked],
        extra=[site for site in made if site not in given],
        planned_kg=sum(sum(stop.kg.values()) for stop in planned),
        weighed_kg=sum(weights) if weights else None,
        planned_last=local_time(max(stop.at for stop in planned), zone) if planned else None,
        actual_last=max((stop.at for stop in done), default=None),
    )


def _weighed_by(weighing: Weighing, plan: DayPlan) -> str | None:
    """Return the truck of a weighing. One that names none is of the nearest stop at its site."""
    if weighing.truck:
        return weighing.truck
    stops = [
        stop
        for stop in plan.done
        if stop.point == weighing.point and weighing.stream in (None, *stop.streams)
    ]
    nearest = min(stops, key=lambda stop: abs(stop.at.timestamp() - weighing.at), default=None)
    return nearest.truck if nearest else None
