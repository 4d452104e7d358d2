"""Planning shift by shift, to pay as little as the target for overflow allows.

As a shift starts, the week ahead says how many trucks go, and what each visit is worth. Those
trucks are then filled, and the others stay at home.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...day.bins import QUIET_MIN
from ...day.driver import Driver
from ...day.fleet import Fleet, at_rest
from ...day.planning import Planner
from ...day.waste import FORECAST_DAYS
from ...day.world import NO_TRUCK, SLACK, World
from ...model.schema import Ints
from ...rounds.handling import Handling, handling_of, open_minutes
from ...text import MINUTES_A_DAY
from ..daily import ShiftStarts
from .loading import Loading
from .outlook import Outlook
from .price import OverflowPrice
from .reach import Reach
from .week import Opening, WeekChoice, choose_trucks

_DAYS_AHEAD = FORECAST_DAYS - 1
_MOST_OPENINGS = 21
"""With more in a week, it looks less far ahead. The work grows with their square."""
_SHORTEST_TOUR_MIN = 60
"""A truck that comes home with less of its shift left stays there."""


class ShiftPlanner:
    """For some types of truck that keep shifts, and the jobs that only they can serve."""

    def __init__(
        self,
        world: World,
        fleet: Fleet,
        planner: Planner,
        kinds: frozenset[str],
        outlook: Outlook,
        price: OverflowPrice,
    ) -> None:
        self._world = world
        self._fleet = fleet
        self._planner = planner
        self._outlook = outlook
        self._price = price
        city = world.city
        self._drivers = [driver for driver in fleet.drivers if driver.truck.type.id in kinds]
        self.starts = ShiftStarts(world, self._drivers)
        self._jobs = world.bins_of(kinds)
        self._reach = Reach(world, fleet, planner, self._jobs)
        self._of_kind: dict[str, list[Driver]] = defaultdict(list)
        for driver in self._drivers:
            self._of_kind[driver.truck.type.id].append(driver)
        self._shifts = {
            kind: city.calendar.shifts(drivers[0].truck.type, FORECAST_DAYS)
            for kind, drivers in self._of_kind.items()
        }
        self._handlings: dict[tuple[str, int], Handling] = {}
        """By type of truck and profile of streets."""
        self._sent_min = dict.fromkeys(self._drivers, -math.inf)

    def review(self) -> None:
        """Plan for the trucks at rest, if a shift starts."""
        if self.starts.is_now():
            now = self._world.now_min
            self._plan([d for d in at_rest(self._drivers) if d.planned_until_min < now])
            self.serve_orders()

    def serve_orders(self) -> None:
        """Put what the planner has asked for on a route. Failing that, send a truck for it."""
        fleet = self._fleet
        orders = [job for job in fleet.queue() if fleet.able(job, self._drivers)]
        for job in orders:
            for driver in fleet.running_near(job, self._drivers):
                if not fleet.is_planned(job):
                    self._make_room(driver, job)
        if left := [job for job in orders if not fleet.is_planned(job)]:
            self._planner.optimize("replanned", left, [])

    def _make_room(self, driver: Driver, job: int) -> None:
        world = self._world
        urgency = np.zeros(len(world.city.jobs)) if driver.urgency is None else driver.urgency
        urgency[list(world.bins.ordered)] = np.inf
        self._planner.make_room(self._fleet.demand_with(job, [driver]), driver, job, urgency)

    def on_truck_home(self) -> None:
        """Offer another tour to the trucks whose tours are shorter than their shift."""
        now = self._world.now_min
        ready = []
        for driver in at_rest(self._drivers):
            if now < self._sent_min[driver] + QUIET_MIN:
                continue  # its tour came to nothing, and so would the next, without end
            start = driver.crew.start(now)
            left_min = start.due_min - start.ready_min
            was_cut_short = driver.truck.type.longest_tour_min < start.worked_min + left_min
            was_cut_short |= start.longest_km < math.inf
            if start.worked_min and was_cut_short and left_min >= _SHORTEST_TOUR_MIN:
                ready.append(driver)
        self._plan(ready)

    def _plan(self, ready: Sequence[Driver]) -> None:
        world = self._world
        groups: dict[tuple[str, float], list[Driver]] = defaultdict(list)
        for driver in ready:
            groups[driver.truck.type.id, driver.crew.start(world.now_min).fixed_cost].append(driver)
        if not (groups and len(self._jobs)):
            return
        now = [self._opening_now(drivers) for drivers in groups.values()]
        later, until_min = self._openings_ahead()
        openings = self._reach.narrowed(now, later)
        now = openings[: len(now)]
        choice = choose_trucks(
            world,
            self._outlook,
            self._jobs,
            openings,
            until_min,
            self._price.per_kg,
            self._first_guess(openings),
        )
        for kind in self._of_kind:
            world.expected_trucks[kind] = {}
        for opening, count in zip(openings, choice.trucks.tolist(), strict=True):
            world.expected_trucks[opening.kind][opening.start_min] = count
        going = [
            (driver, opening)
            for drivers, opening, count in zip(groups.values(), now, choice.trucks, strict=False)
            for driver in drivers[:count]
        ]
        if going:
            self._send(going, choice)
        elif self.starts.is_now():
            for kind in dict.fromkeys(kind for kind, _ in groups):
                self._note_at_home(kind)

    def _note_at_home(self, kind: str) -> None:
        """Say that no truck of a type goes, and when one is next expected to."""
        number = self._of_kind[kind][0].number
        for start_min, trucks in self._world.expected_trucks[kind].items():
            if trucks:
                self._world.decide("at_home", truck=number, next_min=start_min)
                return
        self._world.decide("at_home", truck=number)

    def _send(self, going: Sequence[tuple[Driver, Opening]], choice: WeekChoice) -> None:
        world = self._world
        loading = Loading(world, self._fleet, self._planner, self._jobs, choice, going)
        routes = loading.routes()
        self._planner.adopt(routes)
        for driver in routes:
            driver.urgency = loading.urgency
            self._sent_min[driver] = world.now_min
        if routes:
            stops = len(world.city.jobs_among(*routes.values()))
            world.decide("wave", points=stops, trucks=len(routes))

    def _first_guess(self, openings: Sequence[Opening]) -> Ints | None:
        """Return the trucks as chosen last time, and for a new opening the usual number."""
        expected = {kind: self._world.expected_trucks.get(kind, {}) for kind in self._of_kind}
        counts = [count for by_start in expected.values() for count in by_start.values()]
        if not counts:
            return None
        usual = math.ceil(np.mean(counts))
        return np.array([expected[each.kind].get(each.start_min, usual) for each in openings])

    def _opening_now(self, drivers: Sequence[Driver]) -> Opening:
        world = self._world
        start = drivers[0].crew.start(world.now_min)
        break_min = sum(minutes for _, _, minutes in start.breaks)
        opening = self._opening(drivers, world.now_min, start.due_min, break_min)
        is_free = world.truck_of[self._jobs] == NO_TRUCK
        paid_already = opening.handling.fixed_cost - start.fixed_cost
        return opening._replace(
            can_serve=opening.can_serve & is_free, cost=opening.cost - paid_already
        )

    def _openings_ahead(self) -> tuple[list[Opening], float]:
        """Return the coming shifts in order, and when the look ahead ends."""
        now = self._world.now_min
        until_min = now + _DAYS_AHEAD * MINUTES_A_DAY
        coming = sorted(
            (shift, kind)
            for kind, shifts in self._shifts.items()
            for shift in shifts
            if now + SLACK < shift.start_min < until_min
        )
        if len(coming) > _MOST_OPENINGS:
            until_min = coming[_MOST_OPENINGS][0].start_min
        openings = []
        for shift, kind in coming[:_MOST_OPENINGS]:
            break_min = sum(minutes for _, _, minutes in shift.breaks)
            drivers = self._of_kind[kind]
            openings.append(self._opening(drivers, shift.start_min, shift.end_min, break_min))
        return openings, until_min

    def _opening(
        self, drivers: Sequence[Driver], start_min: float, end_min: float, break_min: float
    ) -> Opening:
        city, kind = self._world.city, drivers[0].truck.type
        day = int(start_min // MINUTES_A_DAY)
        profile = city.profiles.index(kind, day)
        if (kind.id, profile) not in self._handlings:
            daily_kg = self._outlook.daily_kg[self._jobs]
            self._handlings[kind.id, profile] = handling_of(
                city, drivers[0].number, city.profiles.all[profile], self._jobs, daily_kg
            )
        handling = self._handlings[kind.id, profile]
        midnight = day * MINUTES_A_DAY
        hours = start_min - midnight, end_min - midnight
        open_min = open_minutes(city, self._jobs, city.scenario.weekday_of(day), hours)
        length_min = min(float(open_min.max()), kind.longest_tour_min)
        return Opening(
            kind=kind.id,
            start_min=start_min,
            middle_min=start_min + length_min / 2,
            handling=handling,
            can_serve=handling.is_able & (open_min > 0),
            trucks=len(drivers),
            cost=handling.tour_cost(break_min),
            minutes=handling.minutes_for_visits(length_min - break_min),
        )
