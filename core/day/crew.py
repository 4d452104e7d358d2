"""A truck's working time: its shifts, its breaks, and what its crew is paid.

The route rules know nothing of shifts. They are given a `Start`: a truck at some place and time,
with a due time, the breaks that it owes and the minutes until overtime. `Timesheet` remembers what
a crew has already worked, and so can tell what those limits are for its next tour.
"""

import math
from bisect import bisect_right
from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple, Self

import numpy as np

from ..log.records import Charge
from ..model.schema import Floats
from ..text import MINUTES_A_DAY
from .calendar import TimedBreak, TimedShift
from .city import City
from .world import SLACK, World


class Start(NamedTuple):
    """A truck at the first moment when its route can change, and the limits on that route."""

    truck: int
    profile: int
    """Which of `City.profiles` gives its legs, by the streets that are open to it that day."""
    place: int
    end: int
    """The place at which the route must end."""
    load_kg: Floats
    ready_min: float
    """The earliest that it may leave."""
    due_min: float
    """When it must be at its end."""
    leaves_by_min: float = math.inf
    """The latest that it may leave."""
    longest_min: float = math.inf
    """The limit on the route's length in time, from whenever it leaves."""
    longest_km: float = math.inf
    """What is left of its range."""
    fixed_cost: float = 0.0
    """What it costs to send it out at all: nothing, if that is already paid."""
    overtime_after_min: float = math.inf
    """How long it can work before overtime begins."""
    breaks: tuple[TimedBreak, ...] = ()
    """Those that it has yet to take."""
    worked_min: float = 0.0
    """By its crew that day, before this route."""
    is_shift_due: bool = False
    """Whether it is the end of a shift that limits the route, rather than the longest tour."""

    def later(
        self,
        left_min: float,
        place: int,
        ready_min: float,
        kg: Floats,
        owed: Iterable[TimedBreak],
        driven_km: float,
    ) -> Self:
        """Return the same truck under way: it left at `left_min`, and is now ready at `place`."""
        tour_due_min = left_min + self.longest_min
        # To the rules it departs now, and would owe no break whose window closes just now.
        breaks = tuple(
            TimedBreak(opens_min, max(closes_min, ready_min + SLACK), minutes)
            for opens_min, closes_min, minutes in owed
            if closes_min >= ready_min - SLACK
        )
        return self._replace(
            place=place,
            load_kg=kg,
            ready_min=ready_min,
            due_min=min(self.due_min, tour_due_min),
            leaves_by_min=ready_min,
            longest_min=math.inf,
            longest_km=max(0.0, self.longest_km - driven_km),
            fixed_cost=0.0,
            overtime_after_min=max(0.0, self.overtime_after_min - (ready_min - left_min)),
            worked_min=self.worked_min + ready_min - left_min,
            breaks=breaks,
            is_shift_due=self.is_shift_due and self.due_min <= tour_due_min,
        )


def unbound_start(city: City, number: int, at_min: float) -> Start:
    """Return an empty truck at its start, held to nothing but its longest tour and range."""
    truck = city.trucks[number]
    return Start(
        truck=number,
        profile=city.profiles.index(truck.type, int(at_min // MINUTES_A_DAY)),
        place=truck.start,
        end=truck.end,
        load_kg=np.zeros(len(truck.capacity_kg)),
        ready_min=at_min,
        due_min=at_min + truck.type.longest_tour_min,
        longest_km=truck.type.range_km,
    )


class Timesheet:
    """What one truck's crew has worked and is owed. It charges their wages as they work."""

    def __init__(self, world: World, number: int) -> None:
        self._world = world
        self._number = number
        self._kind = world.city.trucks[number].type
        self._shifts = world.city.shifts_of(number)
        self._last_day: int | None = None
        """The day on which it last went out."""
        self._last_shift: TimedShift | None = None
        """The shift in which it last went out."""
        self._towards_overtime_min = 0.0
        """Worked in that shift, or without shifts in that tour."""
        self._today_min = 0.0
        """Worked in that shift, or without shifts on that day."""
        self._busy_until_min = 0.0
        self.breaks: list[TimedBreak] = []
        """Those of that shift that are not yet taken."""

    def is_on_duty(self, at_min: float) -> bool:
        """Tell whether it may set off at a time. Without shifts it may, unless it is off."""
        if self._kind.shifts:
            return self.shift_at(at_min) is not None
        city = self._world.city
        if not city.scenario.trucks_off:
            return True
        return not city.calendar.is_off(city.trucks[self._number].id, int(at_min // MINUTES_A_DAY))

    def half_shift_min(self) -> float:
        """Return how long it is until the middle of a tour that would fill the present shift."""
        now = self._world.now_min
        shift = self.shift_at(now)
        if shift is None:
            return 0.0
        return min(shift.end_min - now, self._kind.longest_tour_min) / 2

    def is_paid_for(self, at_min: float) -> bool:
        """Tell whether its fixed cost for the day has been paid."""
        day = self._day_of(self.shift_at(at_min))
        return self._kind.fixed_cost_per == "day" and self._last_day == day

    def start(self, at_min: float) -> Start:
        """Return the truck as it could leave its start at a time when it is on duty."""
        city = self._world.city
        kind = self._kind
        shift = self.shift_at(at_min)
        is_same_shift = shift is not None and shift is self._last_shift
        is_same_day = shift is None and self._last_day == self._world.day
        overtime_after_min = math.inf
        if kind.overtime:
            used_min = self._towards_overtime_min if is_same_shift else 0.0
            overtime_after_min = max(0.0, kind.overtime.after_min - used_min)
        start = unbound_start(city, self._number, at_min)._replace(
            fixed_cost=0.0 if self.is_paid_for(at_min) else kind.fixed_cost,
            worked_min=self._today_min if is_same_shift or is_same_day else 0.0,
            overtime_after_min=overtime_after_min,
        )
        if shift:
            start = self._within(shift, start)
        tomorrow = int(at_min // MINUTES_A_DAY) + 1
        if city.profiles.index(kind, tomorrow) != start.profile:
            # A street closes or reopens at midnight, so a later tour would have other legs.
            before_midnight_min = tomorrow * MINUTES_A_DAY - SLACK
            start = start._replace(leaves_by_min=max(start.ready_min, before_midnight_min))
        return start

    def set_off(self, start: Start) -> None:
        """Begin a tour now, and charge its fixed cost."""
        now = self._world.now_min
        shift = self.shift_at(start.ready_min)
        if shift is None or shift is not self._last_shift:
            self._last_shift = shift
            self._towards_overtime_min = 0.0
        self._last_day = self._day_of(shift)
        self._today_min = start.worked_min
        self.breaks = list(start.breaks)
        if start.fixed_cost:
            charge = Charge("fixed", now, now, start.fixed_cost, self._number)
            self._world.records.charges.append(charge)

    def work(self, start_min: float, until_min: float) -> None:
        """Pay for a stretch of a tour."""
        self._pay(start_min, until_min, self._kind.cost_per_hour)
        if overtime := self._kind.overtime:
            plain_min = max(0.0, overtime.after_min - self._towards_overtime_min)
            self._pay(start_min + plain_min, until_min, overtime.extra_per_hour)
        self._towards_overtime_min += until_min - start_min
        self._today_min += until_min - start_min
        self._busy_until_min = until_min

    def _pay(self, from_min: float, until_min: float, per_hour: float) -> None:
        if per_hour and from_min < until_min:
            amount = (until_min - from_min) * per_hour / 60
            charge = Charge("labour", from_min, until_min, amount, self._number)
            self._world.records.charges.append(charge)

    def _within(self, shift: TimedShift, start: Start) -> Start:
        """Hold a start to a shift: to its end, and to the breaks that are still to come."""
        ready_min = start.ready_min
        owed: Iterable[TimedBreak] = shift.breaks
        if shift is self._last_shift:
            ready_min = self._rested_min(ready_min)
            owed = self.breaks
        longest_min = self._kind.longest_tour_min
        if shift.end_min - ready_min <= longest_min:
            longest_min = math.inf  # the shift's end comes first, whenever it leaves
        return start._replace(
            ready_min=ready_min,
            due_min=shift.end_min,
            longest_min=longest_min,
            breaks=tuple(rest for rest in owed if rest.closes_min > ready_min + SLACK),
            is_shift_due=True,
        )

    def _rested_min(self, at_min: float) -> float:
        """Return when it may leave again: a break that no tour would owe is taken in the yard."""
        ready_min = at_min
        for opens_min, closes_min, minutes in self.breaks:
            over_min = max(self._busy_until_min, opens_min) + minutes
            has_begun = opens_min <= at_min and self._busy_until_min <= closes_min + SLACK
            if has_begun and over_min > closes_min + SLACK:
                ready_min = max(ready_min, over_min)
        return ready_min

    def shift_at(self, at_min: float) -> TimedShift | None:
        """Return the shift that a time lies in."""
        begun = bisect_right(self._shifts, at_min, key=attrgetter("start_min"))
        if begun and at_min < self._shifts[begun - 1].end_min:
            return self._shifts[begun - 1]
        return None

    def _day_of(self, shift: TimedShift | None) -> int:
        """Return the day that a tour counts for. A night shift belongs to the day it began."""
        return shift.day if shift else self._world.day
