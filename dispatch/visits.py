"""What crews have done: the journal's marks and weighings, as visits to the city's stops.

One visit may have left several entries: a mark for each stream, the same mark from a phone and from
its file, and a weight for each container. Those that lie close in time are one, unless the site
was reported full between them.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import groupby

from ..core.day.city import City
from .clock import DayClock, local_time
from .entries import Instant, Intervention, IssuedPlan, IssuedStop, Mark, Weighing
from .journal import Journal
from .moment import plan_in_force

_SAME_VISIT_S = 30 * 60
_SAME_VISIT_WEIGHED_S = 6 * 3600
"""A truck's scales keep their own time, so a weight may lie further from its mark."""


@dataclass(eq=False)
class CrewVisit:
    """A truck's visit to a job or a station. Streams are numbers, as in the scenario's order."""

    stop: int
    at: Instant
    truck: int | None
    is_blocked: bool
    is_marked: bool
    """If not, only its weights are known."""
    last_at: Instant = 0
    """Of its latest entry."""
    reason: str = ""
    streams: set[int] = field(default_factory=set)
    kg: dict[int, float] = field(default_factory=dict)
    """Of those that were weighed."""
    fill: dict[int, float] = field(default_factory=dict)
    """Of those whose level the crew has noted."""


class Stops:
    """Finds a city's stops and trucks by the ids that a journal has for them."""

    def __init__(self, city: City) -> None:
        self._city = city
        self.stream_ids = [stream.id for stream in city.scenario.streams]
        self.trucks = {truck.id: number for number, truck in enumerate(city.trucks)}
        station_ids = (station.id for station in city.scenario.stations)
        self._stations = dict(zip(station_ids, city.stations, strict=True))

    def at(self, place: str, streams: Iterable[str] | None = None) -> list[int]:
        """Return a station, or the jobs of a site: all, or those that have one of some streams."""
        city = self._city
        if place in self._stations:
            return [self._stations[place]]
        point = city.index.get(place, city.point_count)
        jobs = city.jobs_at[point] if point < city.point_count else []
        if streams is None:
            return jobs
        wanted = set(streams)
        return [job for job in jobs if not wanted.isdisjoint(self.streams_of(job))]

    def of(self, stop: IssuedStop) -> list[int]:
        """Return what an issued stop stands for: one stop, unless the scenario has changed."""
        return self.at(stop.place, stop.kg)

    def all_of(self, stops: Iterable[IssuedStop]) -> list[int]:
        return [number for stop in stops for number in self.of(stop)]

    def place_of(self, stop: int) -> str:
        return self._city.places[self._city.place_of[stop]].id

    def streams_of(self, job: int) -> tuple[str, ...]:
        return tuple(self.stream_ids[stream] for stream in self._city.jobs[job].streams)


class Visits:
    """The visits that some entries show.

    `plans` tell whose a mark is, if it names no truck, and which bins it is about, if it names no
    stream. The `journal` has the plans of the days before `plans_since`.
    """

    def __init__(
        self,
        city: City,
        entries: Iterable[Mark | Weighing],
        interventions: Iterable[Intervention],
        plans: Sequence[IssuedPlan],
        plans_since: Instant,
        journal: Journal,
    ) -> None:
        self._city = city
        self._journal = journal
        self._stops = Stops(city)
        self._plans_since = plans_since
        self._holder: dict[int, int] = {}
        """By job, the truck whose route had it last."""
        self._earlier_holders: dict[date, dict[int, int]] = {}
        """The same for each day before `plans_since`, filled in when a mark needs it."""
        self.stations_before: dict[tuple[int, int], list[int]] = {}
        """By truck and job, where that truck was last told to unload on its way there."""
        for plan in plans:
            self._take_in(plan)
        self._complaints: dict[str, list[Instant]] = defaultdict(list)
        """By site, when it was reported full."""
        for each in interventions:
            if each.action.get("kind") == "report_full":
                self._complaints[each.action["point"]].append(each.at)
        self.by_stop: dict[int, list[CrewVisit]] = defaultdict(list)
        """Each in order of time."""
        self.strays: list[Mark | Weighing] = []
        """The entries that name a site, a stream or a station which the scenario lacks."""
        self.misfits: list[Mark | Weighing] = []
        """The entries whose truck cannot carry the waste that they name. They empty nothing."""
        for entry in entries:
            self._add(entry)

    def since(self, at: Instant) -> list[CrewVisit]:
        """Return the visits from an instant on, in order of time."""
        recent = [visit for visits in self.by_stop.values() for visit in visits if visit.at >= at]
        return sorted(recent, key=lambda visit: (visit.at, visit.stop))

    def emptyings(self) -> list[CrewVisit]:
        """Return the visits that have emptied a site's bins."""
        city = self._city
        jobs = (job for job in self.by_stop if city.place_of[job] < len(city.points))
        return [visit for job in jobs for visit in self.by_stop[job] if not visit.is_blocked]

    def _take_in(self, plan: IssuedPlan) -> None:
        for route in plan.routes:
            if (truck := self._stops.trucks.get(route.truck)) is None:
                continue
            stations: list[int] = []
            for is_station, run in groupby(route.stops, key=lambda stop: stop.is_station):
                numbers = self._stops.all_of(run)
                if is_station:
                    stations = numbers
                    continue
                for job in numbers:
                    self._holder[job] = truck
                    self.stations_before[truck, job] = stations if job == numbers[0] else []

    def _add(self, entry: Mark | Weighing) -> None:
        place = entry.place if isinstance(entry, Mark) else entry.point
        truck = self._stops.trucks.get(entry.truck or "")
        stops = self._stops.at(place, [entry.stream] if entry.stream else None)
        if not stops:
            self.strays.append(entry)
            return
        if truck is not None:
            stops = [stop for stop in stops if self._can_carry(truck, stop, entry.stream)]
        if not stops:
            self.misfits.append(entry)
        if len(stops) > 1:
            stops = self._work_of(truck, stops, entry.at)
        for stop in stops:
            visit = self._visit_for(entry, stop, truck)
            visit.last_at = entry.at
            if isinstance(entry, Mark):
                visit.reason = entry.reason or visit.reason
            if self._city.is_job(stop):
                self._note(visit, entry, stops)

    def _can_carry(self, truck: int, stop: int, stream: str | None) -> bool:
        """Tell whether a truck can carry `stream`, or all the stop's streams if that is None."""
        if not self._city.is_job(stop):
            return True
        streams = [stream] if stream else self._stops.streams_of(stop)
        return self._city.trucks[truck].type.carries(streams)

    def _work_of(self, truck: int | None, jobs: list[int], at: Instant) -> list[int]:
        """Return which of a site's jobs a truck has come for. If it is None, any truck will do."""
        holders = self._holders_at(at)
        if truck is None:
            return [job for job in jobs if job in holders] or jobs
        held = [job for job in jobs if holders.get(job) == truck]
        kind = self._city.trucks[truck].type.id
        return held or [job for job in jobs if kind in self._city.jobs[job].trucks] or jobs

    def _holders_at(self, at: Instant) -> dict[int, int]:
        """Return the truck of each job on an instant's day.

        An earlier day may have many plans. Only two are read: that in force at the first mark that
        needs one, and the last.
        """
        if at >= self._plans_since:
            return self._holder
        zone = self._journal.zone
        day = local_time(at, zone).date()
        if day not in self._earlier_holders:
            midnight = DayClock(zone, day).instant(0)
            last_second = DayClock(zone, day + timedelta(1)).instant(0) - 1
            plans = (plan_in_force(self._journal, midnight, until) for until in (at, last_second))
            routes = (route for plan in plans if plan for route in plan.routes)
            self._earlier_holders[day] = {
                job: self._stops.trucks[route.truck]
                for route in routes
                if route.truck in self._stops.trucks
                for job in self._stops.all_of(route.stops)
            }
        return self._earlier_holders[day]

    def _visit_for(self, entry: Mark | Weighing, stop: int, truck: int | None) -> CrewVisit:
        """Return the visit that an entry belongs to, which may be a new one."""
        is_marked = isinstance(entry, Mark)
        is_blocked = isinstance(entry, Mark) and entry.status == "blocked"
        visits = self.by_stop[stop]
        for visit in reversed(visits):
            if entry.at - visit.at > _SAME_VISIT_WEIGHED_S:
                break
            is_same_crew = self._city.is_job(stop) or visit.truck == truck
            completes_it = not visit.is_marked if is_marked else not visit.kg
            belongs = completes_it or self._goes_on(visit, entry.at)
            if belongs and is_same_crew and visit.is_blocked == is_blocked:
                if is_marked and not visit.is_marked:
                    visit.at = entry.at
                    visit.is_marked = True
                visit.truck = visit.truck if truck is None else truck
                return visit
        if truck is None and not entry.truck and entry.at >= self._plans_since:
            truck = self._holder.get(stop)
        visits.append(CrewVisit(stop, entry.at, truck, is_blocked, is_marked))
        return visits[-1]

    def _goes_on(self, visit: CrewVisit, at: Instant) -> bool:
        """Tell whether a visit's last entry is so recent, with no complaint since."""
        if at - visit.last_at > _SAME_VISIT_S:
            return False
        complaints = self._complaints[self._stops.place_of(visit.stop)]
        return not any(visit.last_at <= reported < at for reported in complaints)

    def _note(self, visit: CrewVisit, entry: Mark | Weighing, jobs: list[int]) -> None:
        """Add what an entry says of the bins. A weight of several is shared by their sizes."""
        city = self._city
        streams = city.jobs[visit.stop].streams
        if entry.stream:
            streams = (self._stops.stream_ids.index(entry.stream),)
        visit.streams.update(streams)
        if isinstance(entry, Mark):
            if entry.fill is not None:
                visit.fill.update(dict.fromkeys(streams, entry.fill))
            return
        sizes_kg = city.places[city.place_of[visit.stop]].bin_kg
        weighed = streams if entry.stream else [s for job in jobs for s in city.jobs[job].streams]
        all_kg = sum(sizes_kg[stream] for stream in weighed)
        for stream in streams:
            visit.kg[stream] = visit.kg.get(stream, 0.0) + entry.kg * sizes_kg[stream] / all_kg
