"""Running a scenario's days, one event after another.

This module only wires the parts together. It lays out the city, draws the waste, and puts the first
events on the agenda: the bins' calls, the hourly accounts, the planner's actions and the policy's
first review. Each event adds those that follow from it. The run ends when no decision is left to
make and every truck is home, and what the events wrote down is the log.
"""

import math
import threading
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from functools import partial
from itertools import count

from .day.agenda import Phase
from .day.calendar import Calendar
from .day.city import City
from .day.facts import Past
from .day.fleet import Fleet
from .day.interventions import Interventions
from .day.planning import Planner
from .day.searches import Memory, Searches
from .day.waste import make_waste
from .day.world import SLACK, World
from .errors import CancelledError
from .log.records import Charge, DayLog, Duty, Request, Truck
from .log.waste import Waste
from .model.actions import Action
from .model.choices import traits_of
from .model.operation import require_input_of_policy
from .model.scenario import Scenario, require_simulable
from .model.travel import Travel
from .policies.by_name import POLICIES
from .progress import Progress, share
from .rounds.today import rounds_of
from .text import MINUTES_A_DAY

Hourly = Callable[[float, Callable[[], DayLog]], None]
"""Takes the time of day, and a function that returns the log so far."""

_LEAST_STEP = 0.002
"""Progress is reported only when it has grown by this much."""
# What each step of the set-up takes, roughly, as a share of the whole run.
_ROUNDS_SHARE = 0.5
_ROADS_SHARE = 0.25
_ESTIMATES_SHARE = 0.05
_WASTE_SHARE = 0.05
_FIRST_OUTSOURCED_COLOUR = 5
"""Past the colours of a small own fleet. In a large one, dashes tell the two kinds apart."""


def simulate(
    scenario: Scenario,
    travel: Travel,
    *,
    waste: Waste | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
    hourly: Hourly | None = None,
    cancel: threading.Event | None = None,
    memory: Memory | None = None,
) -> DayLog:
    """Return the log of the scenario's days. The same scenario always gives the same log.

    `waste` replaces the scenario's own. Setting `cancel` raises `CancelledError`. A search that is
    in `memory` is not made again, and new ones are put there.
    """
    reported = -math.inf

    def report(done: float) -> None:
        nonlocal reported
        _check(cancel)
        has_just_ended = done == 1 and reported < 1
        if progress and (done >= reported + _LEAST_STEP or has_just_ended):
            reported = done
            progress(done)

    require_simulable(scenario)
    require_input_of_policy(scenario)

    rounds_done = 0.0
    if traits_of(scenario.policy).drives_rounds and not scenario.schedule:
        rounds_done = _ROUNDS_SHARE
        todays_rounds = rounds_of(scenario, travel, share(report, 0, rounds_done))
        scenario = scenario.replace(schedule=todays_rounds)

    city_done = rounds_done + (_ROADS_SHARE if scenario.roads else _ESTIMATES_SHARE)
    city = City(scenario, travel, share(report, rounds_done, city_done))

    waste_done = city_done + _WASTE_SHARE
    if waste is None:
        pickups = city.point_count - len(city.points)
        waste = make_waste(scenario, city.points, pickups, share(report, city_done, waste_done))

    running = share(report, waste_done, 1)
    simulation = Simulation(city, waste, running, cancel, threads, hourly, memory)
    log = simulation.run()
    report(1.0)
    return log


def last_decision_min(scenario: Scenario) -> float:
    """Return when the last day's waste stops, or its last shift starts if that is later.

    The run ends when its trucks are then home.
    """
    calendar = Calendar(scenario)
    kinds = (kind for kind in scenario.trucks if kind.kind in scenario.truck_kinds)
    last_shifts_min = [shift.start_min for kind in kinds for shift in calendar.shifts(kind)[-1:]]
    clock_min = [scenario.waste.end_min]
    if traits_of(scenario.policy).drives_rounds and scenario.schedule:
        clock_min += [round_.start_min for round_ in scenario.schedule.rounds]
    last_midnight = (calendar.days - 1) * MINUTES_A_DAY
    return max([last_midnight + max(clock_min), *last_shifts_min])


def _check(cancel: threading.Event | None) -> None:
    if cancel and cancel.is_set():
        raise CancelledError


def _rounds_min(scenario: Scenario, duties: Iterable[Duty], last_min: float) -> list[float]:
    """Return when the largest searches are to be expected: at shifts' starts, or after peaks."""
    days = range(scenario.warmup_days + scenario.days)
    after_peaks = [day * MINUTES_A_DAY + at for day in days for at in scenario.waste.rounds_min]
    shift_starts = {duty.start_min for duty in duties}
    return sorted(at_min for at_min in shift_starts or after_peaks if at_min <= last_min)


def _colour_turns(trucks: Iterable[Truck]) -> tuple[int, ...]:
    """Number each kind of truck on its own, so that a truck keeps its colour from run to run."""
    turns = {"own": count(), "outsourced": count(_FIRST_OUTSOURCED_COLOUR)}
    return tuple(next(turns[truck.type.kind]) for truck in trucks)


class Simulation:
    """One run: a world, its fleet and its policy, and the loop that drives them."""

    def __init__(
        self,
        city: City,
        waste: Waste,
        progress: Progress,
        cancel: threading.Event | None,
        threads: int | None = None,
        hourly: Hourly | None = None,
        memory: Memory | None = None,
        past: Past | None = None,
    ) -> None:
        self._waste = waste
        self._progress = progress
        self._hourly = hourly
        self._duties = city.duties
        self._last_min = last_decision_min(city.scenario)
        self._rounds_min = _rounds_min(city.scenario, self._duties, self._last_min)
        self._world = world = World(city, waste, partial(_check, cancel), past)
        self._fleet = self._make_fleet()
        searches = Searches(world, self._fleet.router, threads, self._report, cancel, memory)
        self._planner = self._make_planner(searches)
        self._policy = POLICIES[city.scenario.policy](world, self._fleet, self._planner)
        self._interventions = Interventions(world, self._fleet, self._planner)
        self._reviewed_min = -math.inf
        """When the policy last reviewed."""
        self._review_min = math.inf
        """When it next will."""

    def run(self) -> DayLog:
        """Play all events, and return the log."""
        world = self._world
        self._keep_books()
        self._start()
        while self._has_more_to_do():
            world.check_cancel()
            world.agenda.run_next()
        world.bins.settle()
        requests = world.records.requests
        for job, entry in world.bins.open.items():
            is_awaiting = self._is_awaiting(job, requests[entry])
            requests[entry] = requests[entry]._replace(is_awaiting=is_awaiting)
        return self._log(complete=True)

    def _make_fleet(self) -> Fleet:
        return Fleet(self._world)

    def _make_planner(self, searches: Searches) -> Planner:
        return Planner(self._world, self._fleet, searches)

    def _keep_books(self) -> None:
        scenario = self._world.scenario
        agenda = self._world.agenda
        for knot_min in self._waste.real.knots_min:
            agenda.add(knot_min, Phase.BOOKS, self._close_books)
        for day in range(scenario.warmup_days + scenario.days):
            agenda.add(agenda.now_min + day * MINUTES_A_DAY, Phase.BOOKS, self._charge_owning)

    def _start(self) -> None:
        """Put the planner's actions and the policy's first review on the agenda."""
        world = self._world
        world.bins.on_call = self._policy.on_call
        for driver in self._fleet.drivers:
            driver.on_home = self._policy.on_truck_home
        for number, action in enumerate(world.scenario.actions):
            world.agenda.add(action.at_min, Phase.ACTION, partial(self._act, action, number))
        self._plan_review()

    def _has_more_to_do(self) -> bool:
        if self._world.agenda.next_min <= self._last_min:
            return True
        return any(driver.has_work for driver in self._fleet.drivers)

    def _is_awaiting(self, job: int, request: Request) -> bool:
        """Tell whether a request is open only because the run ends before its round or shift."""
        world = self._world
        if world.max_overflow is not None and job not in world.bins.ordered:
            return request.obstacle in (None, "no_shift")  # it is emptied when that pays
        if request.obstacle != "no_shift":
            return request.obstacle is None and not world.has_sensors
        kinds = world.city.jobs[job].trucks
        shifts = (shift for kind in kinds for shift in world.city.shifts[kind])
        return all(shift.start_min < request.raised_min for shift in shifts)

    def _close_books(self) -> None:
        """Charge waiting and overflow up to now, and offer the log so far."""
        self._world.bins.settle()
        self._report(0.0)
        if self._hourly:
            self._hourly(self._world.now_min, partial(self._log, complete=False))

    def _report(self, searched: float) -> None:
        """Report progress, where `searched` is that of the search in hand.

        Half of the work is counted by the clock, and half by the searches of the large rounds.
        """
        now = self._world.now_min
        first_min = self._world.scenario.waste.start_min
        by_clock = min(1.0, (now - first_min) / (self._last_min - first_min))
        if not self._rounds_min:
            self._progress(by_clock)
            return
        rounds_past = bisect_left(self._rounds_min, now)
        rounds_now = bisect_right(self._rounds_min, now) - rounds_past
        by_rounds = (rounds_past + searched * rounds_now) / len(self._rounds_min)
        self._progress((by_clock + by_rounds) / 2)

    def _charge_owning(self) -> None:
        now = self._world.now_min
        for number, truck in enumerate(self._world.city.trucks):
            if amount := truck.type.owning_cost_per_day:
                self._world.records.charges.append(Charge("owning", now, now, amount, number))

    def _act(self, action: Action, number: int) -> None:
        self._interventions.apply(action, number)
        self._plan_review()

    def _plan_review(self) -> None:
        """Put the policy's next review on the agenda. One that is due just now still counts."""
        after_min = max(self._reviewed_min, self._world.now_min - 2 * SLACK)
        due_min = self._policy.next_review_min(after_min)
        if due_min != self._review_min:
            self._review_min = due_min
            if due_min <= self._last_min + SLACK:
                self._world.agenda.add(due_min, Phase.REVIEW, partial(self._review, due_min))

    def _review(self, due_min: float) -> None:
        if due_min == self._review_min:  # else a new interval has moved it
            self._reviewed_min = due_min
            self._make_review()
            self._plan_review()

    def _make_review(self) -> None:
        self._policy.review()

    def _log(self, *, complete: bool) -> DayLog:
        """Return what is written down so far. Later events do not change it."""
        world = self._world
        records = world.records
        now = world.now_min
        return DayLog(
            scenario=world.scenario,
            places=tuple(world.city.places),
            trucks=tuple(world.city.trucks),
            turns=_colour_turns(world.city.trucks),
            duties=self._duties,
            waste=self._waste,
            end_min=now,
            complete=complete,
            requests=tuple(records.requests),
            decisions=tuple(records.decisions),
            searches=tuple(records.searches),
            itineraries=tuple(records.itineraries),
            tours=tuple(tour._replace(end_min=min(tour.end_min, now)) for tour in records.tours),
            legs=tuple(records.legs),
            services=tuple(records.services),
            unloads=tuple(records.unloads),
            holds=tuple(records.holds),
            charges=tuple(records.charges),
        )
