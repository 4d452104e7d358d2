"""A real day at one moment, read from its journal and laid out for the simulator."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import timedelta
from functools import cached_property

import numpy as np

from ..core.day.city import City
from ..core.day.facts import CrewFacts, Facts, MarkedStop, Order
from ..core.log.waste import Waste
from ..core.model.choices import traits_of
from ..core.model.scenario import Scenario
from ..core.model.schema import Floats
from ..core.progress import Progress, share
from ..core.text import MINUTES_A_DAY
from ..maps.travel import travel_for
from .actions import actions_of
from .clock import DayClock
from .entries import Absence, Intervention, IssuedPlan, IssuedRoute, IssuedStop, Mark, Weighing
from .journal import Journal
from .levels import Levels
from .moment import Moment, on_days, plan_in_force
from .remainder import Remainder, RouteLeft, remainder_of
from .visits import CrewVisit, Stops, Visits

_HELD_AHEAD_MIN = 240
"""A route that was issued longer than this before its start is planned again when that nears."""
_FALLEN = 0.5
"""A stop that is now expected to hold less than this share of what it was has been emptied."""
_MOST_SURPRISES = 0.2
"""Of a plan's stops. With more of them, and no truck out yet, the day is planned afresh."""


class DayState:
    """`assumed` stands in for the day's plan, where crews went out without one."""

    def __init__(
        self,
        scenario: Scenario,
        journal: Journal,
        moment: Moment,
        progress: Progress,
        assumed: IssuedPlan | None = None,
    ) -> None:
        self.moment = moment
        since = moment.midnight(moment.first_known)
        run_midnight = moment.midnight(moment.clock.day)
        self.plans = journal.entries(IssuedPlan, since=run_midnight, until=moment.at)
        """Those of the days that are run."""
        self.plan = assumed or plan_in_force(journal, since, moment.at)
        """The last that was issued, on whatever day."""
        marks = journal.entries(Mark, Weighing, since=since, until=moment.at)
        interventions = journal.entries(Intervention, since=since, until=moment.at)
        days = on_days(scenario, moment.clock.day, moment.days)
        self.actions = actions_of(days, moment, interventions, marks, self.plan)

        days = self.actions.scenario
        self.city = City(days, travel_for(days), share(progress, 0, 0.5))
        self.stops = Stops(self.city)
        self.visits = Visits(self.city, marks, [assumed] if assumed else self.plans, run_midnight)
        self._emptyings = self.visits.emptyings()
        self.levels = Levels(self.city, journal, moment, self._emptyings, share(progress, 0.5, 1))
        self.absences = [
            absence
            for absence in journal.entries(Absence, until=moment.at)
            if moment.clock.day <= absence.day <= moment.today
        ]
        self._prices = list(_daily_prices(journal, moment, days))

        self.remainder = Remainder([], [])
        if self.plan:
            midnight = moment.midnight(self.plan.day)
            self.remainder = remainder_of(self.plan, self.visits, self.stops, midnight)
        self.made: dict[int, list[CrewVisit]] = defaultdict(list)
        """By truck, its visits in the run."""
        for visit in self.visits.since(moment.start):
            if visit.truck is not None:
                self.made[visit.truck].append(visit)

    @property
    def is_planned(self) -> bool:
        """Tell whether the crews hold a plan for the days that are run."""
        return self.plan is not None and self.plan.day >= self.moment.clock.day

    @cached_property
    def waste(self) -> Waste:
        start = self.moment.start
        is_on_a_truck = [v.truck is not None and v.at >= start for v in self._emptyings]
        return self.levels.waste(np.array(is_on_a_truck, dtype=bool))

    @cached_property
    def now_kg(self) -> Floats:
        """Return the levels as the run has them now, by [point, stream]."""
        return self.levels.kg(max(self.moment.at, self.moment.start))

    @cached_property
    def full(self) -> frozenset[int]:
        """Return the jobs with a bin at or above its threshold."""
        city = self.city
        capacity_kg = self.levels.capacity_kg
        call_kg = capacity_kg * [stream.threshold for stream in city.scenario.streams]
        is_full = (self.now_kg >= call_kg - 1e-6) & (capacity_kg > 0)
        by_job = (is_full[city.stop_places[: len(city.jobs)]] & city.job_streams).any(axis=1)
        return frozenset(np.flatnonzero(by_job).tolist())

    @cached_property
    def done(self) -> list[CrewVisit]:
        """Return the emptyings of today, and of the shifts that have run on into it."""
        moment = self.moment
        running = [d for d in self.city.duties if d.start_min <= moment.now_min < d.end_min]
        starts = [moment.clock.instant(duty.start_min) for duty in running]
        visits = self.visits.since(min([moment.midnight(moment.today), *starts]))
        return [v for v in visits if self.city.is_job(v.stop) and not v.is_blocked]

    def expected_kg(self, point: int | slice, at_min: float) -> Floats:
        """Return what a site is expected to hold at a later minute, unless it is emptied."""
        mean = self.waste.mean
        gain_kg = mean.at(at_min, point) - mean.at(self.moment.now_min, point)
        return self.now_kg[point] + gain_kg.clip(0)

    @cached_property
    def carried(self) -> set[int]:
        """Return the jobs that the last plan left undone, and that still need a visit."""
        sites = (stop for left in self.remainder.routes for stop in left.sites)
        undone = (stop for stop in (*sites, *self.remainder.owed) if not self._has_fallen(stop))
        return set(self._numbers(undone))

    def facts(self, *, afresh: bool) -> Facts:
        """Return what the simulator needs. With `afresh`, only crews that are out keep a route."""
        afresh = afresh or not self.is_planned or self._is_overtaken()
        routes_of = defaultdict(list)
        for left in self.remainder.routes:
            routes_of[self.stops.trucks.get(left.route.truck)].append(left)
        collected = dict(zip(map(id, self._emptyings), self.levels.collected_kg(), strict=True))
        crews = []
        owed = list(self.remainder.owed)
        for left in routes_of.pop(None, ()):
            owed += left.sites
        for truck in range(len(self.city.trucks)):
            until_min = self._held_until_min(keeps_route=truck in self.made or not afresh)
            held = [left for left in routes_of[truck] if self._start_min(left.route) <= until_min]
            over = [left for left in routes_of[truck] if self._is_over(left.route)]
            owed += [stop for left in (*held, *over) for stop in self._wanted(left.sites)]
            running = [left for left in held if left not in over]
            crews.append(self._crew(truck, running, until_min, collected))
        return Facts(
            now_min=self.moment.now_min,
            past=self.levels.past(self._prices),
            crews=crews,
            planned_min=None if afresh or not self.plan else self.moment.clock.minute(self.plan.at),
            full=self.full,
            done=frozenset(visit.stop for visit in self.done) - self._called_at_again(),
            owed=frozenset(self._numbers(stop for stop in owed if not self._has_fallen(stop))),
        )

    def _crew(
        self, truck: int, routes: list[RouteLeft], until_min: float, collected: Mapping[int, Floats]
    ) -> CrewFacts:
        made = self.made.get(truck, [])
        last_at = made[-1].at if made else -math.inf
        begun = [left for left in routes if left.is_marked or left.route.depart <= last_at]
        later = [self._order(left) for left in routes if left not in begun]
        under_way = None
        if begun:
            *earlier, present = begun
            passed = [*(stop for left in earlier for stop in left.sites), *present.passed]
            under_way = self._order(present._replace(passed=passed))
        truck_id = self.city.trucks[truck].id
        moved = (move.point for move in self.actions.pinned if move.truck == truck_id)
        absences = (absence for absence in self.absences if absence.truck == truck_id)
        return CrewFacts(
            marks=[self._marked(visit, collected) for visit in made],
            under_way=under_way,
            orders=later,
            planned_until_min=max([until_min, *(order.start_min for order in later)]),
            pinned=frozenset(job for point in moved for job in self.stops.at(point)),
            absent_from_min=min(map(self._absent_from_min, absences), default=None),
        )

    def _order(self, left: RouteLeft) -> Order:
        route = left.route
        start_min = self.moment.clock.minute(route.depart)
        if not traits_of(self.city.scenario.policy).drives_rounds:
            start_min = min(start_min, max(self._start_min(route), self.moment.now_min))
        ahead, passed = (self._numbers(self._wanted(stops)) for stops in (left.ahead, left.passed))
        return Order(start_min, ahead, passed)

    def _marked(self, visit: CrewVisit, collected: Mapping[int, Floats]) -> MarkedStop:
        city = self.city
        kg = collected.get(id(visit))
        if kg is None and city.is_job(visit.stop):  # a pickup, or a stop that was blocked
            kg = city.places[city.place_of[visit.stop]].bin_kg * city.job_streams[visit.stop]
        assert visit.truck is not None
        stations = self.visits.stations_before.get((visit.truck, visit.stop), ())
        at_min = self.moment.minute(visit.at)
        return MarkedStop(
            at_min, visit.stop, None if visit.is_blocked else kg, visit.is_blocked, stations
        )

    def _absent_from_min(self, absence: Absence) -> float:
        moment = self.moment
        day_start_min = moment.start_min + (absence.day - moment.clock.day).days * MINUTES_A_DAY
        return max(day_start_min, moment.minute(absence.at))

    def _held_until_min(self, *, keeps_route: bool) -> float:
        """Return the last start whose routes stay as they were issued."""
        if not (keeps_route and self.plan and self.is_planned):
            return -math.inf
        clock = self.moment.clock
        held_min = max(self.moment.now_min, clock.minute(self.plan.at) + _HELD_AHEAD_MIN)
        plan_ends = self.moment.midnight(self.plan.day + timedelta(1))
        return min(held_min, clock.minute(plan_ends - 1))

    def _start_min(self, route: IssuedRoute) -> float:
        """Return when a route's shift starts or, for a truck that keeps none, when it leaves."""
        truck = self.stops.trucks[route.truck]
        keeps_shifts = self.city.trucks[truck].type.shifts
        return self.moment.clock.minute(route.shift_start if keeps_shifts else route.depart)

    def _is_over(self, route: IssuedRoute) -> bool:
        """Tell whether the time has passed in which a route could be driven."""
        moment = self.moment
        truck = self.stops.trucks[route.truck]
        kind = self.city.trucks[truck].type
        start_min = self._start_min(route)
        if not kind.shifts:
            return not moment.start_min <= start_min > moment.now_min - kind.longest_tour_min
        shifts = self.city.shifts_of(truck)
        return not any(
            s.start_min <= start_min + 1 and max(start_min, moment.now_min) < s.end_min
            for s in shifts
        )

    def _wanted(self, stops: Iterable[IssuedStop]) -> list[IssuedStop]:
        """Leave out the sites that turn out to be nearly empty, unless rounds call regardless."""
        if traits_of(self.city.scenario.policy).drives_rounds:
            return list(stops)
        pinned = {move.point for move in self.actions.pinned}
        return [stop for stop in stops if stop.place in pinned or not self._has_fallen(stop)]

    def _has_fallen(self, stop: IssuedStop) -> bool:
        point = self.city.index.get(stop.place)
        if point is None or point >= len(self.city.points):
            return False
        kg = self.expected_kg(point, self.moment.clock.minute(stop.at))
        now_kg = sum(kg[i] for i, stream in enumerate(self.stops.stream_ids) if stream in stop.kg)
        return bool(now_kg < _FALLEN * sum(stop.kg.values()))

    def _is_overtaken(self) -> bool:
        """Tell whether new levels have made the plan a poor one, before any truck has left."""
        assert self.plan is not None
        routes = self.remainder.routes
        has_begun = self.made or any(left.route.depart < self.moment.at for left in routes)
        if has_begun or traits_of(self.city.scenario.policy).drives_rounds:
            return False
        sites = [stop for left in routes for stop in left.sites]
        left_out = (
            job
            for place, streams in self.plan.left.items()
            for job in self.stops.at(place, streams)
        )
        newly_full = self.full.difference(self._numbers(sites), left_out)
        surprises = len(newly_full) + sum(map(self._has_fallen, sites))
        return surprises > _MOST_SURPRISES * len(sites)

    def _called_at_again(self) -> set[int]:
        """Return the jobs at which today's rounds call more often than they have been emptied."""
        scenario = self.city.scenario
        if not (scenario.schedule and traits_of(scenario.policy).drives_rounds):
            return set()
        today = scenario.schedule.day_of(self.moment.today)
        calls = (call for r in scenario.schedule.rounds if r.day == today for call in r.calls)
        due = Counter(job for call in calls for job in self.stops.at(call.point, call.streams))
        return set(due - Counter(visit.stop for visit in self.done))

    def _numbers(self, stops: Iterable[IssuedStop]) -> list[int]:
        return [number for stop in stops for number in self.stops.of(stop)]


def _daily_prices(
    journal: Journal, moment: Moment, scenario: Scenario
) -> Iterator[Mapping[str, float]]:
    """Yield the prices of overflow that were in force on each day before the run."""
    prices: Mapping[str, float] = {}
    for days in range((moment.clock.day - moment.first_known).days):
        clock = DayClock(journal.zone, moment.first_known + timedelta(days))
        if scenario.max_overflow is not None:
            plan = plan_in_force(journal, clock.instant(0), clock.instant(MINUTES_A_DAY) - 1)
            prices = plan.overflow_prices if plan else prices
        yield prices
