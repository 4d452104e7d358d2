"""Running a real day: its past as it was marked, and the rest as the scenario's policy plans it.

It is a simulation in which the policy sleeps until the present. Until then the trucks retrace their
crews' marks. The policy then catches up with what it has missed, and work that is owed and on no
route is shared out. From there the day runs on the waste that is expected.
"""

import math
import threading
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from .day.agenda import Phase
from .day.city import City
from .day.driver import Driver
from .day.facts import Facts, MarkedStop
from .day.fleet import Fleet, at_rest
from .day.marked import MarkedDriver, StopAhead
from .day.searches import Searches
from .day.steady import SteadyPlanner
from .day.world import NO_TRUCK, SLACK, WITHHELD
from .log.records import DayLog, Obstacle
from .log.waste import Waste
from .model.actions import Action, BreakDown, MoveStop
from .model.choices import traits_of
from .policies.daily import ShiftStarts, is_now
from .progress import Progress
from .simulate import Simulation

_RETRY_AFTER_MIN = 30
"""A blocked stop is tried once more, at least so much later."""
_SPARE_MIN = 30
"""A truck that is home so long before its shift ends had time for more."""
_NOT_MADE_UP: tuple[Obstacle, ...] = "day_off", "truck_off", "unknown", "empty"
"""A stop that was skipped for one of these is not shared out: that is already decided."""


class Outcome(NamedTuple):
    """How a real day is expected to end."""

    log: DayLog
    stops_ahead: list[list[StopAhead]]
    """By truck."""
    left: dict[int, Obstacle | None]
    """The jobs that are due and on no route. None means that one waits for the policy's review."""
    owed: frozenset[int]
    """Those of them that are to be carried over."""
    has_reviewed: bool
    """Whether the policy has just made a review that it must not make again."""
    next_review_min: float
    overflow_prices: dict[str, float]


def run_real_day(
    city: City, waste: Waste, facts: Facts, progress: Progress, cancel: threading.Event | None
) -> Outcome:
    """Return the whole day, of which all after `facts.now_min` is a plan."""
    return _RealDay(city, waste, facts, progress, cancel).outcome()


class _RealDay(Simulation):
    _planner: SteadyPlanner

    def __init__(
        self,
        city: City,
        waste: Waste,
        facts: Facts,
        progress: Progress,
        cancel: threading.Event | None,
    ) -> None:
        self._facts = facts
        self._drivers: list[MarkedDriver] = []
        super().__init__(city, waste, progress, cancel, past=facts.past)
        self._last_min = max(self._last_min, facts.now_min)
        self._traits = traits_of(city.scenario.policy)
        self._shift_starts = ShiftStarts(self._world, self._drivers)
        self._owed = set(facts.owed)
        self._orphans: set[int] = set()
        """The jobs of trucks that have just fallen out, for which another may be sent."""
        self._blocked: set[int] = set()
        self._on_order = self._world.bins.on_order
        """The policy's answer to a complaint or a pickup."""
        self._has_reviewed = False
        self._next_review_min = math.inf

    def outcome(self) -> Outcome:
        log = self.run()
        served = self._served()
        world, facts = self._world, self._facts
        skipped = world.skipped.keys() if self._traits.drives_rounds else set()
        owed = (self._owed | self._blocked | world.bins.ordered | skipped) - served
        left = {job: self._reason(job, log) for job in sorted(owed | facts.full - served)}
        return Outcome(
            log=log,
            stops_ahead=[driver.stops_ahead for driver in self._drivers],
            left=left,
            owed=frozenset(job for job in owed if left[job] not in ("day_off", "empty")),
            has_reviewed=self._has_reviewed,
            next_review_min=self._next_review_min,
            overflow_prices=world.overflow_prices,
        )

    def _make_fleet(self) -> Fleet:
        fleet = Fleet(self._world, MarkedDriver)
        self._drivers = [driver for driver in fleet.drivers if isinstance(driver, MarkedDriver)]
        return fleet

    def _make_planner(self, searches: Searches) -> SteadyPlanner:
        return SteadyPlanner(self._world, self._fleet, searches)

    # The past

    def _start(self) -> None:
        world, facts = self._world, self._facts
        if not self._traits.forecasts:
            # A call that is only expected counts for a shift's routes, and sends no truck.
            last_start_min = max((duty.start_min for duty in self._duties), default=0.0)
            world.bins.calls_until_min = max(facts.now_min, last_start_min)
        world.bins.on_order = lambda job: None
        falls_out_min = [self._falls_out_min(number) for number in range(len(self._drivers))]
        for driver, crew in zip(self._drivers, facts.crews, strict=True):
            driver.retrace(crew, min(facts.now_min, falls_out_min[driver.number]))
            if crew.absent_from_min is not None:
                at_min = max(crew.absent_from_min, _last_mark_min(crew.marks))
                world.agenda.add(at_min, Phase.ACTION, partial(self._send_home, driver))
        for number, action in enumerate(world.scenario.actions):
            # A stop is moved once the routes that start at that moment have been planned.
            phase = Phase.DEPARTURE if isinstance(action, MoveStop) else Phase.ACTION
            world.agenda.add(self._when(action), phase, partial(self._act, action, number))
        world.agenda.add(facts.now_min, Phase.REVIEW, self._take_over)

    def _when(self, action: Action) -> float:
        """Return the time of an action. A truck breaks down only after the last of its marks."""
        if isinstance(action, BreakDown):
            for driver, crew in zip(self._drivers, self._facts.crews, strict=True):
                if driver.truck.id == action.truck:
                    return max(action.at_min, _last_mark_min(crew.marks))
        return action.at_min

    def _falls_out_min(self, number: int) -> float:
        """Return when a truck first broke down or went absent today, or infinity."""
        truck = self._drivers[number].truck
        actions = self._world.scenario.actions
        times_min = [a.at_min for a in actions if isinstance(a, BreakDown) and a.truck == truck.id]
        if (absent_min := self._facts.crews[number].absent_from_min) is not None:
            times_min.append(absent_min)
        return min(times_min, default=math.inf)

    def _act(self, action: Action, number: int) -> None:
        planned = self._fleet.planned()
        self._interventions.apply(action, number)
        if isinstance(action, BreakDown):
            self._orphans |= planned - self._fleet.planned()

    def _send_home(self, driver: Driver) -> None:
        jobs = driver.break_down(0.0, out_until_min=self._world.tomorrow_min)
        self._world.decide("absent", truck=driver.number)
        self._orphans.update(jobs)

    # The present

    def _take_over(self) -> None:
        """Wake the policy, and let it catch up with all that has happened."""
        world, facts = self._world, self._facts
        self._planner.is_asleep = False
        for job in facts.done - facts.full - world.bins.ordered:
            self._withhold(job)
        urgency = self._planner.urgency()
        for driver, crew in zip(self._drivers, facts.crews, strict=True):
            driver.on_home = self._policy.on_truck_home
            driver.urgency = urgency
            for job in crew.pinned.intersection(driver.stops):
                driver.pin(job)
            driver.shorten()
        self._retry_blocked()
        self._catch_up_with_reviews()
        self._policy.on_truck_home()
        self._share_out()
        self._reviewed_min = world.now_min
        self._next_review_min = self._policy.next_review_min(world.now_min)
        self._plan_review()

    def _withhold(self, job: int) -> None:
        """Keep a job from the policy, unless it is on a route."""
        if self._world.truck_of[job] == NO_TRUCK:
            self._world.truck_of[job] = WITHHELD

    def _retry_blocked(self) -> None:
        """Put each blocked stop at the end of its route, or else keep it for another day."""
        world = self._world
        for driver, crew in zip(self._drivers, self._facts.crews, strict=True):
            for job, times_min in _still_blocked(crew.marks).items():
                if not world.city.is_job(job) or world.bins.emptied_min[job] > times_min[-1]:
                    continue
                self._blocked.add(job)
                if not self._fleet.is_planned(job) and len(times_min) == 1:
                    self._append(driver, job, times_min[0] + _RETRY_AFTER_MIN)
                self._withhold(job)

    def _append(self, driver: Driver, job: int, earliest_min: float) -> None:
        if not (driver.on_tour and driver.takes_orders):
            return
        router = self._fleet.router
        demand = self._world.demand()
        start = driver.start(demand)
        longer = router.with_unloads(demand, start, [*driver.jobs, job])
        if longer and router.visits_min(demand, start, longer.nodes)[job] >= earliest_min:
            self._planner.adopt({driver: longer.nodes[len(driver.fixed_stops) :]})

    def _catch_up_with_reviews(self) -> None:
        """Answer the calls that wait, and make the review that has fallen due since the last plan."""  # noqa: E501
        world = self._world
        planned_min = self._facts.planned_min
        before_all_min = world.scenario.waste.start_min - 2 * SLACK
        world.unreviewed_since_min = before_all_min if planned_min is None else planned_min
        is_due = self._policy.next_review_min(world.unreviewed_since_min) <= world.now_min
        takes_all_calls = self._shift_starts.is_now() or is_now(
            world, world.scenario.waste.rounds_min
        )
        if not takes_all_calls:
            self._answer_calls()
        if is_due or planned_min is None:
            self._policy.review()
            self._has_reviewed = self._traits.uses_interval
        world.unreviewed_since_min = math.inf
        if takes_all_calls:
            self._answer_calls()

    def _answer_calls(self) -> None:
        bins = self._world.bins
        for job in list(bins.open):
            if not self._fleet.is_planned(job):
                self._policy.on_call(job)
                if job in bins.ordered:
                    self._on_order(job)

    def _share_out(self) -> None:
        """Find trucks for what is owed. One is sent out only for orphans and for orders."""
        world, planner = self._world, self._planner
        if self._traits.drives_rounds:
            for driver in self._drivers:
                driver.shorten()
            self._owed.update(j for j, why in world.skipped.items() if why not in _NOT_MADE_UP)
            self._orphans.update(j for j, why in world.skipped.items() if why == "no_truck")
        busy = [driver for driver in self._drivers if driver.has_work]
        spare = [d for d in at_rest(self._drivers) if d.booked_until_min <= world.now_min]
        for job in planner.share_out(self._waiting(world.bins.ordered), busy):
            planner.push_in(job, busy)
        pressing = self._waiting(self._orphans | world.bins.ordered)
        for job in planner.share_out(pressing, [*busy, *spare]):
            if world.max_overflow is not None and job in self._facts.full:
                planner.push_in(job, busy)
        busy = [driver for driver in self._drivers if driver.has_work]
        planner.share_out(self._waiting(self._owed.difference(pressing)), busy)

    def _waiting(self, jobs: set[int]) -> list[int]:
        """Return those of some jobs that are neither on a route nor served."""
        return sorted(jobs - self._fleet.planned() - self._served())

    def _served(self) -> set[int]:
        return {ahead.stop for driver in self._drivers for ahead in driver.stops_ahead}

    # The future

    def _make_review(self) -> None:
        """Make a later review in advance, unless it would only answer calls that may never come."""
        if not self._traits.uses_interval or self._shift_starts.is_now():
            self._policy.review()
            self._share_out()

    def _reason(self, job: int, log: DayLog) -> Obstacle | None:
        """Return why a job that is due is on no route."""
        world = self._world
        if job in self._blocked:
            return "blocked"
        if job in self._orphans:
            return "truck_off"
        if job in world.bins.open and (obstacle := world.bins.obstacle(job)):
            return obstacle
        if job in world.skipped:
            return world.skipped[job]
        if job in self._owed or world.max_overflow is not None:
            return "can_wait" if self._has_time_for(job, log) else "no_shift"
        return None

    def _has_time_for(self, job: int, log: DayLog) -> bool:
        """Tell whether a truck that could serve a job is on duty and at home for a while yet."""
        now_min = self._facts.now_min
        home_min = {tour.truck: tour.end_min for tour in log.tours}
        ends_min = {duty.truck: duty.end_min for duty in log.duties}
        for driver in self._fleet.able(job, self._drivers):
            if self._falls_out_min(driver.number) < math.inf:
                continue
            end_min = ends_min.get(driver.number, 0.0) if driver.truck.type.shifts else math.inf
            if max(now_min, home_min.get(driver.number, 0.0)) + _SPARE_MIN < end_min:
                return True
        return False


def _last_mark_min(marks: Sequence[MarkedStop]) -> float:
    return marks[-1].at_min if marks else -math.inf


def _still_blocked(marks: Sequence[MarkedStop]) -> dict[int, list[float]]:
    """Return when a crew has found each stop blocked, since it last served it."""
    times_min: dict[int, list[float]] = {}
    for mark in marks:
        if mark.is_blocked:
            times_min.setdefault(mark.stop, []).append(mark.at_min)
        else:
            times_min.pop(mark.stop, None)
    return times_min
