"""The shifts that are assumed for crews: an ordinary week, or what the register shows."""

from collections.abc import Collection, Iterable

from ...core.model.shifts import Break, Shift
from ...core.model.sites import Containers
from ...core.model.weekdays import WEEKDAYS, Weekday
from ...core.text import MINUTES_A_DAY

_SHIFT_MIN = 480
_BREAK_MIN = 30
_BREAK_LEEWAY_MIN = 120
_SHORTEST_WITH_BREAK_MIN = 360
_MORNING_MIN = 330
_LONGEST_PAUSE_MIN = 240  # between two stops of one night


def shift_of(days: Collection[Weekday], start_min: float, end_min: float) -> Shift:
    """Return a shift with, if it lasts over six hours, a break of half an hour near its middle."""
    length_min = (end_min - start_min) % MINUTES_A_DAY or MINUTES_A_DAY
    whole_hours = length_min // 60
    middle_min = start_min + 60 * whole_hours / 2
    rest = Break(window_min=(middle_min, middle_min + _BREAK_LEEWAY_MIN), duration_min=_BREAK_MIN)
    return Shift(
        days=tuple(day for day in WEEKDAYS if day in days),
        start_min=start_min,
        end_min=end_min if end_min != start_min else end_min + MINUTES_A_DAY,
        breaks=(rest,) if length_min > _SHORTEST_WITH_BREAK_MIN else (),
    )


WEEKDAY_SHIFT = shift_of(WEEKDAYS[:5], 420, 930)


def shifts_for(bins: Iterable[Containers]) -> tuple[Shift, ...]:
    """Return shifts that cover the days and times at which some bins are emptied today."""
    services = {
        (time, each.days or WEEKDAY_SHIFT.days)
        for each in bins
        for time in (each.time_min, *(each.later_min or ()))
    }
    untimed = {day for time, days in services if time is None for day in days}
    timed = [(time % MINUTES_A_DAY, days) for time, days in services if time is not None]
    first_min = _work_begins_min({time for time, _ in timed})
    in_order = sorted(
        (first_min + (time - first_min) % MINUTES_A_DAY, days) for time, days in timed
    )
    starts: dict[float, set[Weekday]] = {}
    for time, days in in_order:
        last = max(starts, default=-_SHIFT_MIN)
        last_ends = last + _SHIFT_MIN
        on_the_hour = time // 60 * 60
        start = last if time < last_ends else max(on_the_hour, last_ends)
        starts.setdefault(start, set()).update(days)
    if not starts:
        return (WEEKDAY_SHIFT.replace(days=sorted({*untimed, *WEEKDAYS[:5]}, key=WEEKDAYS.index)),)
    starts[min(starts)] |= untimed
    ends = {start: min(start + _SHIFT_MIN, min(starts) + MINUTES_A_DAY) for start in starts}
    shifts = [
        shift_of(days, at % MINUTES_A_DAY, ends[at] % MINUTES_A_DAY) for at, days in starts.items()
    ]
    return tuple(sorted(shifts, key=lambda shift: shift.start_min))


def _work_begins_min(times: Collection[float]) -> float:
    """Return the day's first time, passing over those that end the night before's work."""
    ordered = sorted(times)
    if not ordered:
        return 0
    before = ordered[-1] - MINUTES_A_DAY
    for time in ordered:
        if time >= _MORNING_MIN or time - before > _LONGEST_PAUSE_MIN:
            return time
        before = time
    return ordered[0]
