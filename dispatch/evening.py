"""Plan against actual: what each crew was given, and what it has marked."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from ..core.day.city import City
from ..core.text import MINUTES_A_DAY
from .clock import local_time
from .day_plan import DayPlan, DoneStop, LeftStop
from .entries import Instant, IssuedPlan, IssuedStop, Mark, Weighing
from .journal import Journal
from .moment import issued_plans
from .stop_times import StopTime
from .visits import Stops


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
    """When it was to finish its last site."""
    actual_last: datetime | None


@dataclass(frozen=True, repr=False)
class DayReview:
    """What `review_day` returns.

    >>> city = import_points("bins.csv").scenario
    >>> plan = plan_day(city, "journal.db", at="2025-03-24 06:00")
    >>> review = review_day(city, "journal.db", at="2025-03-24 18:00")
    >>> review.plan.done
    []
    """

    plan: DayPlan
    """The day as it stands, as a `DayPlan`."""
    crews: list[CrewDay]
    """A row for each crew, which sets what it did beside what was planned."""
    carried_over: list[LeftStop]
    """The sites that are due, and that no truck will reach today."""
    stop_times: list[StopTime]
    """The stop times that the crews' marks show, where they differ from the scenario's. Pass them
    to `with_stop_times`.
    """

    def __repr__(self) -> str:
        done = sum(crew.done for crew in self.crews)
        counts = f"crews={len(self.crews)}, done={done}, carried over={len(self.carried_over)}"
        return f"<DayReview {self.plan.day}: {counts}>"


def crew_days(city: City, plan: DayPlan, journal: Journal) -> list[CrewDay]:
    """Return a row for each truck that was given work on the plan's day, or did some."""
    day = _Day(city, plan, journal)
    working = {*day.first_given, *(stop.truck for stop in day.done)}
    return [day.of(truck.id) for truck in plan.log.trucks if truck.id in working]


class _Day:
    """What the crews were given and have marked. `plan` may propose more, which does not count."""

    def __init__(self, city: City, plan: DayPlan, journal: Journal) -> None:
        self._city = city
        self._zone = journal.zone
        since = plan.clock.instant(0)
        until = int(plan.at.timestamp())
        self._begins: dict[str | None, Instant] = {
            truck.id: plan.clock.instant(_last_nights_end_min(city, number))
            for number, truck in enumerate(city.trucks)
        }
        """By truck, when its day begins."""
        self.done = [s for s in plan.done_in_run if self._is_todays(s.truck, s.at.timestamp())]
        marks = journal.entries(Mark, since=since, until=until)
        self._marks = [mark for mark in marks if self._is_todays(mark.truck, mark.at)]
        self._weighed_kg: dict[str | None, float] = defaultdict(float)
        for weighing in journal.entries(Weighing, since=since, until=until):
            if self._is_todays(truck := self._truck_of(weighing), weighing.at):
                self._weighed_kg[truck] += weighing.kg

        self.first_given: dict[str, list[IssuedStop]] = {}
        """Each truck's sites in the first plan that has any for it."""
        last_given: dict[str, list[IssuedStop]] = {}
        for issued in issued_plans(journal, since, until):
            last_given = _sites_by_truck(issued, since)
            self.first_given = last_given | self.first_given

        emptied = {each for stop in self.done for each in _bins_emptied(stop)}
        stops_ahead = [stop for route in plan.routes for stop in route.stops]
        ahead = {(stop.point, stream) for stop in stops_ahead for stream in stop.streams}
        self._to_do = {
            truck: [stop for stop in stops if not ahead.isdisjoint(_bins_of(stop))]
            for truck, stops in last_given.items()
        }
        """What each was last given, and there is still time for."""
        held = (_bins_of(stop) for stops in self._to_do.values() for stop in stops)
        self._seen_to = emptied.union(*held)
        """The bins that are emptied, or that a crew is still to empty."""

    def of(self, truck: str) -> CrewDay:
        planned = self.first_given.get(truck, [])
        bins = {each for stop in planned for each in _bins_of(stop)}
        done = [stop for stop in self.done if stop.truck == truck]
        extra = (stop.point for stop in done if bins.isdisjoint(_bins_emptied(stop)))
        blocked = self._blocked(truck, bins)
        missed = (stop.place for stop in planned if self._seen_to.isdisjoint(_bins_of(stop)))
        return CrewDay(
            truck=truck,
            planned=len(planned),
            done=len(done),
            to_do=len(self._to_do.get(truck, [])),
            blocked=blocked,
            missed=[site for site in dict.fromkeys(missed) if site not in blocked],
            extra=list(dict.fromkeys(extra)),
            planned_kg=sum(sum(stop.kg.values()) for stop in planned),
            weighed_kg=self._weighed_kg.get(truck),
            planned_last=self._end_of(planned[-1]) if planned else None,
            actual_last=done[-1].at if done else None,
        )

    def _is_todays(self, truck: str | None, at: float) -> bool:
        return at >= self._begins.get(truck, at)

    def _end_of(self, stop: IssuedStop) -> datetime:
        """Return when a stop was to be finished, which is when a crew marks it."""
        stay_min = self._city.stay_min[Stops(self._city).of(stop)].sum()
        return local_time(stop.at + round(60 * stay_min), self._zone)

    def _blocked(self, truck: str, planned: set[tuple[str, str]]) -> list[str]:
        """Return the places where a crew was blocked, and whose bins nobody has emptied since.

        A mark that names no truck counts for the crew whose `planned` bins it is about.
        """
        emptied_at = {each: s.at.timestamp() for s in self.done for each in _bins_emptied(s)}
        streams = [stream.id for stream in self._city.scenario.streams]
        sites = []
        for mark in self._marks:
            if mark.status != "blocked" or mark.truck not in (truck, None):
                continue
            named = {(mark.place, stream) for stream in streams if mark.stream in (stream, None)}
            own = named & planned
            is_emptied_since = any(emptied_at.get(each, 0) >= mark.at for each in own or named)
            if (mark.truck or own) and not is_emptied_since:
                sites.append(mark.place)
        return list(dict.fromkeys(sites))

    def _truck_of(self, weighing: Weighing) -> str | None:
        """Return whose a weighing is. One that names no truck is of its bin's nearest stop."""
        if weighing.truck:
            return weighing.truck
        stops = (
            stop
            for stop in self.done
            if stop.point == weighing.point and weighing.stream in (None, *stop.streams)
        )
        nearest = min(stops, key=lambda stop: abs(stop.at.timestamp() - weighing.at), default=None)
        return nearest.truck if nearest else None


def _bins_of(stop: IssuedStop) -> set[tuple[str, str]]:
    return {(stop.place, stream) for stream in stop.kg}


def _bins_emptied(stop: DoneStop) -> set[tuple[str, str]]:
    return {(stop.point, stream) for stream in stop.streams}


def _last_nights_end_min(city: City, truck: int) -> float:
    """Return when a truck's shift of the night before would end, or 0 if it works no nights."""
    ends_min = [shift.until_min - MINUTES_A_DAY for shift in city.trucks[truck].type.shifts]
    starts_min = [shift.start_min for shift in city.shifts_of(truck)]
    return min([max([0.0, *ends_min]), *starts_min])


def _sites_by_truck(plan: IssuedPlan, since: Instant) -> dict[str, list[IssuedStop]]:
    """Return the sites of the shifts that start from an instant on."""
    routes = (route for route in plan.routes if route.shift_start >= since)
    sites = defaultdict(list)
    for route in sorted(routes, key=lambda route: route.depart):
        for stop in route.stops:
            if not stop.is_station:
                sites[route.truck].append(stop)
    return dict(sites)
