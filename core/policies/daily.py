"""The times at which policies plan.

Times that differ by less than `SLACK` are the same moment. So "the next after now" skips the
present one, and "is it now?" asks for the next after a moment ago. On a real day it asks for the
next after the last plan, so that a review which nobody was there to make is made late.
"""

import math
from bisect import bisect_right
from collections.abc import Iterable

from ..day.driver import Driver
from ..day.world import SLACK, World
from ..model.profile import WasteProfile
from ..text import MINUTES_A_DAY


class ShiftStarts:
    """When some trucks come on duty."""

    def __init__(self, world: World, drivers: Iterable[Driver]) -> None:
        self._world = world
        kinds = {driver.truck.type.id for driver in drivers}
        starts = {shift.start_min for kind in kinds for shift in world.city.shifts[kind]}
        self._starts_min = [*sorted(starts), math.inf]

    def next_min(self, after_min: float) -> float:
        """Return the first start later than `after_min`, or infinity."""
        return self._starts_min[bisect_right(self._starts_min, after_min + SLACK)]

    def is_now(self) -> bool:
        """Tell whether a shift starts now."""
        return self.next_min(self._world.due_since_min) < self._world.now_min + SLACK


def next_of_daily(times_min: Iterable[float], after_min: float) -> float:
    """Return the first moment later than `after_min` that is one of some times of day."""
    first_min = math.inf
    for time_min in times_min:
        next_day = math.floor((after_min + SLACK - time_min) / MINUTES_A_DAY) + 1
        first_min = min(first_min, time_min + next_day * MINUTES_A_DAY)
    return float(first_min)


def is_now(world: World, times_min: Iterable[float]) -> bool:
    """Tell whether it is one of some times of day."""
    return next_of_daily(times_min, world.due_since_min) < world.now_min + SLACK


def period_ends_min(profile: WasteProfile, interval_min: float) -> list[float]:
    """Return the times of day at which periods end: each interval into a lull, and at its end."""
    # A lull lasts from the day's start or a peak's end, to the next peak or the day's end.
    starts = [profile.start_min, *profile.rounds_min]
    ends = [*(peak.start_min for peak in profile.peaks), profile.end_min]
    times: list[float] = []
    for start, end in zip(starts, ends, strict=True):
        if start < end:
            steps = range(1, math.ceil((end - start) / interval_min))
            times += [*(start + step * interval_min for step in steps), end]
    return times
