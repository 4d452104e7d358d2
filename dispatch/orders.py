"""Which of the issued routes the crews keep, and what else is owed to the city.

A crew keeps its route. It is planned anew only before it has left: when its shift nears and the
plan is older than that, when new levels have overtaken the plan, or when the dispatcher asks.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import timedelta

from ..core.day.facts import CrewFacts, Facts, MarkedStop, Order, TimeOff
from ..core.day.retracing import EARLIEST_START_MIN
from ..core.day.world import SLACK
from ..core.model.choices import traits_of
from ..core.text import MINUTES_A_DAY
from .entries import Absence, IssuedRoute, IssuedStop
from .remainder import RouteLeft
from .state import DayState
from .visits import CrewVisit

_FINAL_WITHIN_MIN = 120
"""The routes of a shift are final once they have been issued so shortly before it."""
_MOST_SURPRISES = 0.2
"""Of a plan's stops. With more of them, and no truck out yet, the day is planned afresh."""


class Orders:
    """With `afresh`, only the crews that have marked a stop keep their routes."""

    def __init__(self, state: DayState, *, afresh: bool) -> None:
        self._state = state
        self._city = state.city
        self._moment = state.moment
        self._drives_rounds = traits_of(state.city.scenario.policy).drives_rounds
        self._routes: dict[int | None, list[RouteLeft]] = defaultdict(list)
        """By truck. None stands for those that the scenario no longer has."""
        for left in state.remainder.routes:
            self._routes[state.stops.trucks.get(left.route.truck)].append(left)
        self._is_afresh = afresh or not state.is_planned or self._is_overtaken()
        self._reopened_min = self._first_reopened_min()
        collected_kg = state.levels.collected_kg()
        self._collected_kg = dict(zip(state.emptyings, collected_kg, strict=True))

    @property
    def plans_anew(self) -> bool:
        """Tell whether some routes are not held, so that the new plan is to take their place."""
        return self._is_afresh or self._reopened_min < math.inf

    @property
    def routes_in_hand(self) -> list[RouteLeft]:
        """Return what is left of the issued routes, but for those whose time is over."""
        return [
            left
            for truck, routes in self._routes.items()
            for left in routes
            if truck is None or not self._is_over(truck, left.route)
        ]

    def facts(self) -> Facts:
        """Return all that the simulator needs to know."""
        state = self._state
        crews = []
        unfinished = [stop for left in self._routes[None] for stop in left.sites]
        held = []
        for truck in range(len(self._city.trucks)):
            until_min = self._held_until_min(truck)
            running = []
            for left in self._routes[truck]:
                if self._is_over(truck, left.route):
                    unfinished += left.sites
                elif self._start_min(truck, left.route) <= until_min:
                    running.append(left)
                    held += self._wanted(left.sites)
            crews.append(self._crew(truck, running, until_min))
        owed = [stop for stop in (*unfinished, *state.remainder.owed) if not state.has_fallen(stop)]
        may_send_for_orphans = state.is_planned or self._drives_rounds
        orphans = [stop for stop in owed if stop.is_orphan and may_send_for_orphans]
        return Facts(
            now_min=self._moment.now_min,
            past=state.levels.past(state.prices, state.expected_trucks),
            crews=crews,
            planned_min=None if self._is_afresh else max(self._issued_min, self._moment.start_min),
            full=state.full,
            done=frozenset(visit.stop for visit in state.done) - self._called_at_again(),
            owed=frozenset(state.stops.all_of([*owed, *held])),
            unfinished=frozenset(state.stops.all_of(unfinished if state.is_planned else ())),
            orphans=frozenset(state.stops.all_of(orphans)),
        )

    def _crew(self, truck: int, routes: list[RouteLeft], until_min: float) -> CrewFacts:
        state = self._state
        made = state.made.get(truck, [])
        last_at = made[-1].at if made else -math.inf
        begun = [r for r in routes if made and (r.is_marked or r.route.depart <= last_at)]
        later = [self._order(truck, left) for left in routes if left not in begun]
        under_way = None
        if begun:
            *earlier, present = begun
            passed = [*(stop for left in earlier for stop in left.sites), *present.passed]
            under_way = self._order(truck, present._replace(passed=passed))
        truck_id = self._city.trucks[truck].id
        moved = [move.point for move in state.actions.pinned if move.truck == truck_id]
        return CrewFacts(
            marks=[self._marked(truck, visit) for visit in made],
            under_way=under_way,
            orders=later,
            planned_until_min=max([until_min, *(order.start_min for order in later)]),
            pinned=frozenset(job for point in moved for job in state.stops.at(point)),
            absence=self._time_off(truck_id),
        )

    def _order(self, truck: int, left: RouteLeft) -> Order:
        """Return a route as an order. One that has yet to leave may choose its time anew."""
        start_min = self._moment.clock.minute(left.route.depart)
        if not self._drives_rounds:
            earliest_min = max(self._start_min(truck, left.route), self._moment.now_min)
            start_min = min(start_min, earliest_min)
        stops = self._state.stops
        ahead = stops.all_of(self._wanted(left.ahead))
        passed = stops.all_of(self._wanted(left.passed))
        order = Order(start_min, ahead, passed, (left.route.finish - left.route.depart) / 60)
        if left.ahead and not left.is_marked:
            return order._replace(first_stop_min=self._moment.clock.minute(left.ahead[0].at))
        return order

    def _marked(self, truck: int, visit: CrewVisit) -> MarkedStop:
        city = self._city
        stop = visit.stop
        kg = self._collected_kg.get(visit)
        if kg is None and city.is_job(stop) and not visit.is_blocked:  # a pickup
            kg = city.places[city.place_of[stop]].bin_kg * city.job_streams[stop]
        stations = self._state.visits.stations_before.get((truck, stop), ())
        return MarkedStop(self._moment.minute(visit.at), stop, kg, visit.is_blocked, stations)

    def _time_off(self, truck_id: str) -> TimeOff | None:
        """Join a truck's absences. While a night shift lasts, it may have them for two days."""
        spans = [self._span_of(each) for each in self._state.absences if each.truck == truck_id]
        if not spans:
            return None
        return TimeOff(min(span.from_min for span in spans), max(span.until_min for span in spans))

    def _span_of(self, absence: Absence) -> TimeOff:
        """An absence that is entered on its own day counts at once, also in a night shift."""
        moment = self._moment
        day_start_min = moment.start_min + (absence.day - moment.clock.day).days * MINUTES_A_DAY
        is_foreseen = absence.at < moment.midnight(absence.day)
        from_min = day_start_min if is_foreseen else moment.minute(absence.at)
        return TimeOff(from_min, day_start_min + MINUTES_A_DAY)

    def _wanted(self, stops: Iterable[IssuedStop]) -> list[IssuedStop]:
        """Leave out the sites that turn out to be nearly empty, unless rounds call regardless."""
        state = self._state
        if self._drives_rounds:
            return list(stops)
        done = {state.stops.place_of(visit.stop) for visit in state.done}
        pinned = {move.point for move in state.actions.pinned} - done
        return [stop for stop in stops if stop.place in pinned or not state.has_fallen(stop)]

    def _called_at_again(self) -> set[int]:
        """Return the jobs at which today's rounds call more often than they have been emptied."""
        state = self._state
        schedule = self._city.scenario.schedule
        if not (schedule and self._drives_rounds):
            return set()
        today = schedule.day_of(self._moment.today)
        calls = (call for round_ in schedule.rounds if round_.day == today for call in round_.calls)
        due = Counter(job for call in calls for job in state.stops.at(call.point, call.streams))
        return set(due - Counter(visit.stop for visit in state.done))

    # Which routes are held

    @property
    def _issued_min(self) -> float:
        plan = self._state.plan
        return self._moment.clock.minute(plan.at) if plan else -math.inf

    def _held_until_min(self, truck: int) -> float:
        """Return the last start of a truck whose routes stay as they were issued."""
        state = self._state
        is_kept = truck in state.made or not self._is_afresh
        if not (state.plan and state.is_planned and is_kept):
            return -math.inf
        plans_end = self._moment.midnight(state.plan.day + timedelta(1))
        return min(self._moment.clock.minute(plans_end), self._reopened_min) - SLACK

    def _first_reopened_min(self) -> float:
        """Return the first start that is near now, and was not when the plan was issued."""
        starts_min = [duty.start_min for duty in self._city.duties]
        for truck, routes in self._routes.items():
            if truck is not None:
                starts_min += [self._start_min(truck, left.route) for left in routes]
        now_min = self._moment.clock.minute(self._moment.at)
        near_min = (at for at in starts_min if now_min < at <= now_min + _FINAL_WITHIN_MIN)
        last_final_min = self._issued_min + _FINAL_WITHIN_MIN
        return min((at for at in near_min if at > last_final_min), default=math.inf)

    def _start_min(self, truck: int, route: IssuedRoute) -> float:
        """Return when a route's shift starts or, for a truck that keeps none, when it leaves."""
        keeps_shifts = self._city.trucks[truck].type.shifts
        return self._moment.clock.minute(route.shift_start if keeps_shifts else route.depart)

    def _is_over(self, truck: int, route: IssuedRoute) -> bool:
        """Tell whether the time has passed in which a route could be driven."""
        moment = self._moment
        kind = self._city.trucks[truck].type
        depart_min = moment.clock.minute(route.depart)
        if not kind.shifts:
            is_from_before = depart_min < moment.start_min
            return is_from_before or depart_min + kind.longest_tour_min <= moment.now_min
        unfinished = (s for s in self._city.shifts_of(truck) if moment.now_min < s.end_min)
        return not any(s.start_min - EARLIEST_START_MIN <= depart_min for s in unfinished)

    def _is_overtaken(self) -> bool:
        """Tell whether new levels have made the plan a poor one, before any truck has left."""
        state = self._state
        routes = state.remainder.routes
        has_left = any(left.route.depart < self._moment.at for left in routes)
        if state.plan is None or state.made or has_left or self._drives_rounds:
            return False
        sites = [stop for left in routes for stop in left.sites]
        if not (sites or traits_of(self._city.scenario.policy).forecasts):
            return False  # the policy answers each call in its turn
        known = set(state.stops.all_of(sites))
        for place, streams in state.plan.left.items():
            known.update(state.stops.at(place, streams))
        surprises = len(state.full - known) + sum(map(state.has_fallen, sites))
        return surprises > _MOST_SURPRISES * len(sites)
