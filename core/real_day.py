"""Running a real day: its past as it was marked, and the rest as the scenario's policy plans it.

It is a simulation in which the policy sleeps until the present. Until then the trucks retrace their
crews' marks. The policy then catches up with what it has missed, and work that is owed and on no
route is shared out. From there the day runs on the waste that is expected.
"""

import math
import threading
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from .day.agenda import Phase
from .day.city import City
from .day.facts import ExpectedTrucks, Facts
from .day.fleet import Fleet
from .day.marked import MarkedDriver, StopAhead
from .day.owed import OwedWork
from .day.searches import Searches
from .day.steady import SteadyPlanner
from .day.world import SLACK
from .log.records import DayLog, Decision, Obstacle
from .log.waste import Waste
from .model.actions import Action, BreakDown, MoveStop
from .model.choices import traits_of
from .policies.daily import ShiftStarts, is_now
from .progress import Progress
from .simulate import Simulation
from .text import MINUTES_A_DAY


class DayOutcome(NamedTuple):
    """How a real day is expected to end."""

    log: DayLog
    stops_ahead: list[list[StopAhead]]
    """By truck."""
    left: dict[int, Obstacle | None]
    """The jobs that are due and on no route. None means that one waits for its turn."""
    owed: set[int]
    """Those of them that are to be made up."""
    orphans: set[int]
    """The jobs of the trucks that have fallen out."""
    has_reviewed: bool
    """Whether the policy has just ended a period, which it must not do again."""
    next_review_min: float
    overflow_prices: dict[str, float]
    expected_trucks: ExpectedTrucks


def run_real_day(
    city: City, waste: Waste, facts: Facts, progress: Progress, cancel: threading.Event | None
) -> DayOutcome:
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
        super().__init__(city, waste, progress, cancel, past=facts.past)
        world = self._world
        self._facts = facts
        self._last_min = max(self._last_min, facts.now_min)
        self._traits = traits_of(city.scenario.policy)
        self._drivers = [each for each in self._fleet.drivers if isinstance(each, MarkedDriver)]
        self._shift_starts = ShiftStarts(world, self._drivers)
        self._owed = OwedWork(world, self._fleet, self._planner, self._drivers, facts)
        self._on_order = world.bins.on_order
        """The policy's answer to a complaint or a pickup."""
        self._has_reviewed = False
        self._next_review_min = math.inf

    def outcome(self) -> DayOutcome:
        log = self.run()
        left = self._owed.left()
        return DayOutcome(
            log=replace(log, decisions=self._standing(log.decisions, left)),
            stops_ahead=[driver.stops_ahead for driver in self._drivers],
            left=left,
            owed=self._owed.unserved(),
            orphans=self._owed.orphans,
            has_reviewed=self._has_reviewed,
            next_review_min=self._next_review_min,
            overflow_prices=self._world.overflow_prices,
            expected_trucks=self._world.expected_trucks,
        )

    def _make_fleet(self) -> Fleet:
        return Fleet(self._world, MarkedDriver)

    def _make_planner(self, searches: Searches) -> SteadyPlanner:
        return SteadyPlanner(self._world, self._fleet, searches)

    def _standing(
        self, decisions: tuple[Decision, ...], left: dict[int, Obstacle | None]
    ) -> tuple[Decision, ...]:
        """Take out what says that a stop is left, if another truck has since taken it."""
        places = {self._world.city.place_of[job] for job in left}
        return tuple(each for each in decisions if each.kind != "left" or each.place in places)

    # The past

    def _start(self) -> None:
        world, facts = self._world, self._facts
        world.bins.on_order = lambda job: None
        if not self._traits.forecasts:
            # A call that is only expected counts for a shift's routes, and sends no truck.
            starts_min = (duty.start_min for duty in self._duties)
            world.bins.calls_until_min = max([facts.now_min, *starts_min])
        for driver, crew in zip(self._drivers, facts.crews, strict=True):
            driver.retrace(crew, facts.now_min, self._falls_out_min(driver))
            if crew.absence:
                at_min = max(crew.absence.from_min, crew.last_mark_min)
                send_home = partial(self._send_home, driver, crew.absence.until_min)
                world.agenda.add(at_min, Phase.ACTION, send_home)
        for number, action in enumerate(world.scenario.actions):
            # A stop is moved once the routes that start at that moment have been planned.
            phase = Phase.DEPARTURE if isinstance(action, MoveStop) else Phase.ACTION
            world.agenda.add(self._when(action), phase, partial(self._act, action, number))
        world.agenda.add(facts.now_min, Phase.REVIEW, self._take_over)

    def _when(self, action: Action) -> float:
        """Return the time of an action. A truck breaks down only after the last of its marks."""
        for driver, crew in zip(self._drivers, self._facts.crews, strict=True):
            if _is_breakdown_of(driver, action):
                return max(action.at_min, crew.last_mark_min)
        return action.at_min

    def _falls_out_min(self, driver: MarkedDriver) -> float:
        """Return when a truck first broke down or went absent, or infinity."""
        actions = self._world.scenario.actions
        times_min = [action.at_min for action in actions if _is_breakdown_of(driver, action)]
        if absence := self._facts.crews[driver.number].absence:
            times_min.append(absence.from_min)
        return min(times_min, default=math.inf)

    def _act(self, action: Action, number: int) -> None:
        planned = self._fleet.planned()
        self._interventions.apply(action, number)
        if isinstance(action, BreakDown):
            self._owed.orphans |= planned - self._fleet.planned()
        elif isinstance(action, MoveStop):
            pinned = {job for driver in self._drivers for job in driver.pinned}
            for driver in self._drivers:
                driver.strike_off(pinned)

    def _send_home(self, driver: MarkedDriver, until_min: float) -> None:
        self._owed.orphans.update(driver.break_down(0.0, until_min))
        self._world.decide("absent", truck=driver.number)

    # The present

    def _take_over(self) -> None:
        """Wake the policy, and let it catch up with all that has happened."""
        world, facts = self._world, self._facts
        self._planner.is_asleep = False
        for job in facts.done - facts.full - world.bins.ordered:
            world.withhold(job)
        urgency = self._planner.urgency()
        for driver, crew in zip(self._drivers, facts.crews, strict=True):
            driver.on_home = self._policy.on_truck_home
            driver.urgency = urgency
            for job in crew.pinned.intersection(driver.stops):
                driver.pin(job)
            driver.shorten()
            driver.end_grace()
        self._owed.retry_blocked()
        if facts.planned_min is not None:  # or the policy would answer their calls one by one
            self._owed.send_for(self._owed.orphans)
        self._catch_up_with_reviews()
        self._policy.on_truck_home()
        self._owed.share_out()
        self._reviewed_min = world.now_min
        self._next_review_min = self._policy.next_review_min(world.now_min)
        self._plan_review()

    def _catch_up_with_reviews(self) -> None:
        """Answer the calls that wait, and make a review that has fallen due since the last plan."""
        world = self._world
        profile = world.scenario.waste
        planned_min = self._facts.planned_min
        before_the_day_min = profile.start_min - 2 * SLACK
        world.unreviewed_since_min = before_the_day_min if planned_min is None else planned_min
        is_due = self._policy.next_review_min(world.unreviewed_since_min) <= world.now_min
        review_takes_calls = self._shift_starts.is_now() or is_now(world, profile.rounds_min)
        if not review_takes_calls:
            self._answer_calls()
        is_in_a_peak = not profile.is_off_peak(world.now_min % MINUTES_A_DAY)
        waits_for_the_round = self._traits.uses_interval and is_in_a_peak
        if is_due or (planned_min is None and not waits_for_the_round):
            self._policy.review()
            self._has_reviewed = self._traits.uses_interval
        world.unreviewed_since_min = math.inf
        if review_takes_calls:
            self._answer_calls()

    def _answer_calls(self) -> None:
        bins = self._world.bins
        for job in list(bins.open):
            if not self._fleet.is_planned(job):
                self._policy.on_call(job)
                if job in bins.ordered:
                    self._on_order(job)

    # The future

    def _make_review(self) -> None:
        """Make a later review in advance, unless it would only answer calls that may never come."""
        if not self._traits.uses_interval or self._shift_starts.is_now():
            self._policy.review()
            self._owed.share_out()


def _is_breakdown_of(driver: MarkedDriver, action: Action) -> bool:
    return isinstance(action, BreakDown) and action.truck == driver.truck.id
