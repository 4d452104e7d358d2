"""A real truck: it retraces its crew's marks, and then follows the orders that it was given.

After its last mark it drives on as a simulated truck would. But it finishes no stop before the
present, as the crew would have marked that. A crew that has marked nothing at all may be working
from paper, and is taken to be on time.
"""

import math
from collections import deque
from collections.abc import Collection
from typing import NamedTuple

from ..log.records import Visit
from .agenda import Phase
from .crew import Start
from .facts import CrewFacts, Order
from .retracing import SHORTEST_PAUSE_MIN, RetracingDriver
from .router import Router
from .truck_state import OpenTour
from .world import NO_TRUCK, SLACK, Demand, World

_GRACE_MIN = 15
"""A crew that is running late keeps its stops, until it would be out so much too long."""
_LAST_OF_A_STOP_MIN = 1.0
"""What is left to do at a stop whose mark is overdue."""


class StopAhead(NamedTuple):
    """A stop that a truck makes after its last mark."""

    stop: int
    visit: Visit


class MarkedDriver(RetracingDriver):
    """A driver whose past is given."""

    def __init__(self, world: World, router: Router, number: int) -> None:
        super().__init__(world, router, number)
        self.stops_ahead: list[StopAhead] = []
        self.has_fallen_out = False
        """Whether it has broken down or gone absent."""
        self._orders: deque[Order] = deque()
        """The tours that it has yet to start."""
        self._present_min = -math.inf
        self._idle_until_min = -math.inf
        """It is known to have emptied nothing, beyond its marks, until then."""
        self._stands_until_min = -math.inf
        """It does not drive on from its last mark before then."""

    @property
    def goes_out_again(self) -> bool:
        """Tell whether it has another tour to make, which a longer one now would hold up."""
        if not self._orders:
            return False
        shift = self.crew.shift_at(self._world.now_min)
        return shift is None or self._orders[0].start_min < shift.end_min

    def offer(self, demand: Demand) -> Start:
        """Return the truck as a policy may plan with it, less the time for its later tours."""
        start = super().offer(demand)
        shift = self.crew.shift_at(self._world.now_min)
        if shift is None or not self.goes_out_again:
            return start
        later_min = sum(order.minutes for order in self._orders if order.start_min < shift.end_min)
        home_by_min = max(start.ready_min, shift.end_min - later_min)
        return start._replace(due_min=min(start.due_min, home_by_min))

    def retrace(self, crew: CrewFacts, present_min: float, falls_out_min: float) -> None:
        """Put a crew's day on the agenda."""
        self._marks = deque(crew.marks)
        self._under_way = crew.under_way or self._under_way
        self._orders = deque(crew.orders)
        self._present_min = present_min
        if crew.marks or falls_out_min <= present_min:
            self._idle_until_min = min(present_min, falls_out_min) + SLACK
        if self._was_sent_to_unload(falls_out_min):
            self._stands_until_min = self._idle_until_min
        self.planned_until_min = crew.planned_until_min
        if crew.marks:
            self._go_on_at(self._world.now_min)
        for order in crew.orders:
            self._world.truck_of[self._city.jobs_among(order.stops)] = self.number
            self._world.agenda.add(order.start_min, Phase.ACTION, self._start_order)
            self.booked_until_min = max(self.booked_until_min, order.start_min)

    def break_down(self, repair_min: float, out_until_min: float) -> list[int]:
        """Give up the jobs of this tour and of the others until then, and return them."""
        self.has_fallen_out = True
        later = []
        while self._orders and self._orders[0].start_min < out_until_min:
            later += self._city.jobs_among(self._orders.popleft().stops)
        self._release(later)
        return [*super().break_down(repair_min, out_until_min), *later]

    def strike_off(self, jobs: Collection[int]) -> None:
        """Take jobs out of the tours that it has yet to start."""
        for order in self._orders:
            order.stops[:] = [stop for stop in order.stops if stop not in jobs]

    def end_grace(self) -> None:
        """Hold the tour to its limits again, or to the time that its present stops need."""
        if self._tour is None:
            return
        demand = self._world.demand()
        finish_min = self._router.schedule(demand, self.start(demand), self.stops).finish_min
        entry, start = self._tour
        latest_min = min(start.due_min, start.ready_min + start.longest_min)
        unused_min = min(max(latest_min - finish_min - SLACK, 0.0), _GRACE_MIN)
        self._tour = OpenTour(entry, _extended(start, -unused_min))

    def _was_sent_to_unload(self, falls_out_min: float) -> bool:
        """Tell whether all that it has left to do is to unload, and that after it fell out.

        The stops that kept it until then are gone from its orders.
        """
        order = self._under_way
        has_jobs = self._city.jobs_among(order.passed, order.stops)
        return not has_jobs and falls_out_min <= min(self._present_min, order.first_stop_min)

    def _leave(self) -> None:
        now = self._world.now_min
        if self._marks or now >= self._stands_until_min:
            super()._leave()
        else:
            self._hold(now, self._stands_until_min, "unmarked")
            self._leave_at(self._stands_until_min)

    def _begin_tour(self, start: Start) -> None:
        is_past = self._world.now_min < self._present_min
        super()._begin_tour(_extended(start, _GRACE_MIN) if is_past else start)

    def _start_order(self) -> None:
        """Set off on the next tour, if its time has come and the truck is free."""
        is_due = self._orders and self._orders[0].start_min <= self._world.now_min
        if self._marks or self.has_work or not is_due:
            return
        order = self._orders.popleft()
        stops = [stop for stop in (*order.passed, *order.stops) if not self._is_anothers(stop)]
        self._release(stops)
        if self.takes_orders:
            self.follow(stops)

    def _is_anothers(self, stop: int) -> bool:
        return self._city.is_job(stop) and self._world.truck_of[stop] not in (self.number, NO_TRUCK)

    def _arrive(self) -> None:
        """Wait at a job for as long as it is known not to be done. A break may fall in that."""
        now = self._world.now_min
        until_min = self._idle_until_min
        if now >= until_min or self.bound_for is None or not self._city.is_job(self.bound_for):
            super()._arrive()
            return
        rest = self._break_between(now, until_min - SHORTEST_PAUSE_MIN, leeway_min=0)
        if rest is None or until_min - now < SHORTEST_PAUSE_MIN:
            self._work_unmarked(self.bound_for, until_min)
        elif now < rest.opens_min:
            self._work_unmarked(self.bound_for, rest.opens_min)
        else:
            self.crew.breaks.remove(rest)
            self._wait_until(now + rest.minutes, "break")

    def _work_unmarked(self, job: int, until_min: float) -> None:
        """Stay at a job. That time counts towards the work there, all but its last minute."""
        open_min = until_min - self._world.hours.opens_min(job, self._world.now_min)
        spent_min = self._spent_min.get(job, 0.0) + max(open_min, 0.0)
        self._spent_min[job] = min(spent_min, max(self._stay_min(job) - _LAST_OF_A_STOP_MIN, 0.0))
        self._wait_until(until_min, "unmarked")

    def _serve(self, job: int) -> None:
        super()._serve(job)
        self.stops_ahead.append(StopAhead(job, self._records.services[-1]))

    def _unload(self, station: int) -> None:
        super()._unload(station)
        self.stops_ahead.append(StopAhead(station, self._records.unloads[-1]))

    def _end_tour(self) -> None:
        self._close_tour()
        self._start_order()
        self.on_home()


def _extended(start: Start, minutes: float) -> Start:
    return start._replace(due_min=start.due_min + minutes, longest_min=start.longest_min + minutes)
