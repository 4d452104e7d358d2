"""Who drives a round: a truck on one of its daily shifts."""

from collections.abc import Sequence
from typing import NamedTuple

from ..log.records import Truck
from ..model.shifts import Shift
from ..model.weekdays import WEEKDAYS
from ..text import MINUTES_A_DAY

_SAME_CREW_MIN = 240
_LEAST_SHARE_OF_A_ROUND = 1 / 8


class Crew(NamedTuple):
    number: int
    """Its truck's, among the city's."""
    truck: Truck
    name: str
    shifts: dict[int, Shift]
    """By weekday, from Monday."""

    @property
    def week_min(self) -> float:
        return sum(self.working_min(weekday) for weekday in self.shifts)

    def allowed_min(self, weekday: int) -> float:
        """Return how long it may be out, with its breaks."""
        shift = self.shifts[weekday]
        return min(shift.until_min - shift.start_min, self.truck.type.longest_tour_min)

    def working_min(self, weekday: int) -> float:
        breaks = self.shifts[weekday].breaks
        return self.allowed_min(weekday) - sum(rest.duration_min for rest in breaks)


def crews_of(trucks: Sequence[Truck], day_start_min: float) -> list[Crew]:
    """Return the crews: first one for each truck, and then those of any further shifts.

    A truck without shifts has one crew, which is on duty from `day_start_min` until midnight.
    """
    all_day = Shift(start_min=day_start_min % MINUTES_A_DAY, end_min=MINUTES_A_DAY)
    found = [
        (turn, Crew(number, truck, truck.name + (f" ({turn + 1})" if turn else ""), shifts))
        for number, truck in enumerate(trucks)
        for turn, shifts in enumerate(_turns(truck.type.shifts or [all_day]))
    ]
    return [crew for _, crew in sorted(found, key=lambda pair: pair[0])]


def shift_at(shifts: Sequence[Shift], time_min: float) -> int:
    """Return which shift is under way at a time of day, or else is the next to start."""
    return min(range(len(shifts)), key=lambda i: wait_for(shifts[i], time_min))


def wait_for(shift: Shift, time_min: float) -> float:
    """Return how long it is from a time of day until a shift is under way."""
    since_min = (time_min - shift.start_min) % MINUTES_A_DAY
    return 0 if since_min < shift.until_min - shift.start_min else MINUTES_A_DAY - since_min


def is_whole_round(stops: int, most_stops: int) -> bool:
    """Tell a crew's day from a few stops that are left under an old or a neighbour's name."""
    return stops >= _LEAST_SHARE_OF_A_ROUND * most_stops


def _turns(shifts: Sequence[Shift]) -> list[dict[int, Shift]]:
    """Give one crew the shifts that start at about the same time on different days."""
    turns: list[dict[int, Shift]] = []
    for shift in sorted(shifts, key=lambda shift: shift.start_min):
        days = dict.fromkeys(map(WEEKDAYS.index, shift.days), shift)
        for turn in turns:
            is_near = shift.start_min - next(iter(turn.values())).start_min <= _SAME_CREW_MIN
            if is_near and turn.keys().isdisjoint(days):
                turn |= days
                break
        else:
            turns.append(days)
    return turns
