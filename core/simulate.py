"""Running a scenario's days, one event after another."""

import math
import threading
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from functools import partial
from itertools import accumulate, count

from .day.agenda import Phase
from .day.calendar import Calendar
from .day.city import City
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
from .policies import POLICIES
from .progress import Progress, share
from .rounds.today import rounds_of
from .text import MINUTES_A_DAY

Hourly = Callable[[float, Callable[[], DayLog]], None]
"""Takes the time of day, and a function that returns the log so far."""

_LEAST_STEP = 0.002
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
    told = -math.inf

    def report(done: float) -> None:
        nonlocal told
        _check(cancel)
        if progress and (done >= told + _LEAST_STEP or told < done == 1):
            progress(told := done)

    require_simulable(scenario)
    require_input_of_policy(scenario)
    # Shares of the set-up: the register's rounds, travel, and waste.
    needs_rounds = traits_of(scenario.policy).drives_rounds and not scenario.schedule
    edges = [*accumulate([0.5 * needs_rounds, 0.25 if scenario.roads else 0.05, 0.05])]
    if needs_rounds:
        scenario = scenario.replace(
            schedule=rounds_of(scenario, travel, share(report, 0, edges[0]))
        )
    city = City(scenario, travel, share(report, *edges[:2]))
    idle = city.point_count - len(city.points)
    waste = waste or make_waste(scenario, city.points, idle, share(report, *edges[1:]))
    log = _Simulation(
        city, waste, threads, share(report, edges[2], 1), hourly, cancel, memory
    ).run()
    report(1.0)
    return log


def last_decision_min(scenario: Scenario) -> float:
    """Return when the last day's waste stops, or its last shift starts if that is later.

    The run ends when its trucks are then home.
    """
    calendar = Calendar(scenario)
    kinds = (kind for kind in scenario.trucks if kind.kind in scenario.truck_kinds)
    times = [shift.start_min for kind in kinds for shift in calendar.shifts(kind)[-1:]]
    clock_min = [scenario.waste.end_min]
    if traits_of(scenario.policy).drives_rounds and scenario.schedule:
        clock_min += [round_.start_min for round_ in scenario.schedule.rounds]
    return max([(calendar.days - 1) * MINUTES_A_DAY + max(clock_min), *times])


def _check(cancel: threading.Event | None) -> None:
    if cancel and cancel.is_set():
        raise CancelledError


def _rounds_min(scenario: Scenario, duties: Iterable[Duty], last_min: float) -> list[float]:
    """Return when the largest searches are to be expected: at shifts' starts, or after peaks."""
    days = range(scenario.warmup_days + scenario.days)
    peaks = (day * MINUTES_A_DAY + at for day in days for at in scenario.waste.rounds_min)
    return sorted(at for at in {duty.start_min for duty in duties} or peaks if at <= last_min)


def _colour_turns(trucks: Iterable[Truck]) -> tuple[int, ...]:
    """Number each kind of truck on its own, so that a truck keeps its colour from run to run."""
    turns = {"own": count(), "outsourced": count(_FIRST_OUTSOURCED_COLOUR)}
    return tuple(next(turns[truck.type.kind]) for truck in trucks)


class _Simulation:
    def __init__(
        self,
        city: City,
        waste: Waste,
        threads: int | None,
        progress: Progress,
        hourly: Hourly | None,
        cancel: threading.Event | None,
        memory: Memory | None,
    ) -> None:
        self._waste, self._progress, self._hourly = waste, progress, hourly
        self._duties, self._last_min = city.duties, last_decision_min(city.scenario)
        self._rounds_min = _rounds_min(city.scenario, self._duties, self._last_min)
        self._world = world = World(city, waste, partial(_check, cancel))
        self._fleet = Fleet(world)
        searches = Searches(world, self._fleet.router, threads, self._report, cancel, memory)
        planner = Planner(world, self._fleet, searches)
        self._policy = POLICIES[city.scenario.policy](world, self._fleet, planner)
        self._interventions = Interventions(world, self._fleet, planner)
        self._reviewed_min = -math.inf
        self._review_min = math.inf

    def run(self) -> DayLog:
        world, agenda = self._world, self._world.agenda
        world.bins.on_call = self._policy.on_call
        for driver in self._fleet.drivers:
            driver.on_home = self._policy.on_truck_home
        for knot_min in self._waste.real.knots_min:
            agenda.add(knot_min, Phase.BOOKS, self._close_books)
        for day in range(world.scenario.warmup_days + world.scenario.days):
            agenda.add(agenda.now_min + day * MINUTES_A_DAY, Phase.BOOKS, self._charge_owning)
        for number, action in enumerate(world.scenario.actions):
            agenda.add(action.at_min, Phase.ACTION, partial(self._act, action, number))
        self._plan_review()
        while agenda.next_min <= self._last_min or any(d.has_work for d in self._fleet.drivers):
            world.check_cancel()
            agenda.run_next()
        world.bins.settle()
        for job, entry in world.bins.open.items():
            request = world.journal.requests[entry]
            world.journal.requests[entry] = request._replace(is_awaiting=self._awaits(job, request))
        return self._log(complete=True)

    def _awaits(self, job: int, request: Request) -> bool:
        world = self._world
        if request.obstacle != "no_shift":
            return request.obstacle is None and not world.has_sensors
        shifts = (
            shift for kind in world.city.jobs[job].trucks for shift in world.city.shifts[kind]
        )
        return all(shift.start_min < request.raised_min for shift in shifts)

    def _close_books(self) -> None:
        world = self._world
        world.bins.settle()
        self._report(0.0)
        if self._hourly:
            self._hourly(world.now_min, partial(self._log, complete=False))

    def _report(self, searched: float) -> None:
        """Give half of the work to the clock, and half to the searches of the large rounds."""
        now, first_min = self._world.now_min, self._world.scenario.waste.start_min
        by_clock = min(1.0, (now - first_min) / (self._last_min - first_min))
        if not (rounds_min := self._rounds_min):
            return self._progress(by_clock)
        before = bisect_left(rounds_min, now)
        rounds = before + searched * (bisect_right(rounds_min, now) - before)
        return self._progress((by_clock + rounds / len(rounds_min)) / 2)

    def _charge_owning(self) -> None:
        now = self._world.now_min
        for number, truck in enumerate(self._world.city.trucks):
            if amount := truck.type.owning_cost_per_day:
                self._world.journal.charges.append(Charge("owning", now, now, amount, number))

    def _act(self, action: Action, number: int) -> None:
        self._interventions.apply(action, number)
        self._plan_review()

    def _plan_review(self) -> None:
        after_min = max(self._reviewed_min, self._world.now_min - 2 * SLACK)
        due_min = self._policy.next_review_min(after_min)
        if due_min != self._review_min:
            self._review_min = due_min
            if due_min <= self._last_min + SLACK:
                self._world.agenda.add(due_min, Phase.REVIEW, partial(self._review, due_min))

    def _review(self, due_min: float) -> None:
        if due_min == self._review_min:  # else a new interval has moved it
            self._reviewed_min = due_min
            self._policy.review()
            self._plan_review()

    def _log(self, *, complete: bool) -> DayLog:
        world, journal, now = self._world, self._world.journal, self._world.now_min
        return DayLog(
            scenario=world.scenario,
            places=tuple(world.city.places),
            trucks=tuple(world.city.trucks),
            turns=_colour_turns(world.city.trucks),
            duties=self._duties,
            waste=self._waste,
            end_min=now,
            complete=complete,
            requests=tuple(journal.requests),
            decisions=tuple(journal.decisions),
            searches=tuple(journal.searches),
            itineraries=tuple(journal.itineraries),
            tours=tuple(tour._replace(end_min=min(tour.end_min, now)) for tour in journal.tours),
            legs=tuple(journal.legs),
            services=tuple(journal.services),
            unloads=tuple(journal.unloads),
            holds=tuple(journal.holds),
            charges=tuple(journal.charges),
        )
