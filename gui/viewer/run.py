"""A log, with everything worked out that the views would otherwise stall on."""

from bisect import bisect_left, bisect_right
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ...core.log.dates import day_index
from ...core.log.figures import Figures, Summary
from ...core.log.missed import missed_stops, open_calls
from ...core.log.overflow import over_target
from ...core.log.records import DayLog, Decision, Duty, Hold, Leg, Visit
from ...core.log.rests import rests
from ...core.model.amounts import assumed_streams
from ...core.model.geo import detour_km, great_circle_km
from ...core.model.scenario import Scenario
from ...core.model.schema import Floats
from ...core.text import MINUTES_A_DAY

_USUAL_LAST_TOUR_MIN = 180
SHIFT_MARGIN_MIN = 20


class Outcome(NamedTuple):
    """What is kept of a run to compare others with."""

    scenario: Scenario
    summary: Summary
    curve: tuple[Floats, Floats]
    """Minutes, and the total cost by each."""

    @property
    def missed(self) -> int:
        return self.summary.missed_stops

    @property
    def total(self) -> float:
        return self.summary.cost["total"]


class Run:
    """Build it in a worker."""

    def __init__(self, log: DayLog, asked: Scenario | None = None) -> None:
        self.log, self.scenario = log, log.scenario
        self.asked = asked or log.scenario
        """What was simulated. The log's own scenario may add a register's rounds to it."""
        self.figures = Figures(log)
        self.replay = self.figures.replay
        self.unserved = open_calls(log)
        self.missed = missed_stops(log)
        self.awaiting = [request for request in self.unserved if request.is_awaiting]
        """The calls that are open at the end only because their round is yet to come."""
        self.outcome = Outcome(self.asked, self.figures.summary(), self.figures.cost_curve())
        self.over_target = over_target(log, self.outcome.summary)
        """Why more overflows than the target allows, if it does."""
        self.place_index = {place.id: i for i, place in enumerate(log.places)}
        self.truck_index = {truck.id: i for i, truck in enumerate(log.trucks)}
        self.decisions_min = [decision.at_min for decision in log.decisions]
        self.answers: dict[int, Decision] = {
            decision.action: decision for decision in log.decisions if decision.action is not None
        }
        """By the index of a planner's action, what became of it."""
        self.assumed = assumed_streams(log.scenario)
        """The streams whose amounts no log backs."""
        self.rests = rests(log)
        self.lulls = _lulls(log)
        self.duties: list[list[Duty]] = [[] for _ in log.trucks]
        for duty in log.duties:
            self.duties[duty.truck].append(duty)
        self._shift_days = _shift_days(log) if self.rests else []
        self._summarized = log.end_min, self.outcome.summary

    def summary_at(self, minute: float) -> Summary:
        """Return the figures up to `minute`. Several panels ask for the same at each tick."""
        if self._summarized[0] != minute:
            self._summarized = minute, self.figures.summary(minute)
        return self._summarized[1]

    @property
    def span_min(self) -> tuple[float, float]:
        """Return the start and the end, which is a guess while the log is still growing."""
        start, end = expected_span_min(self.scenario)
        return start, self.log.end_min if self.log.complete else max(end, self.log.end_min)

    def days_around(self, minute: float, days: int = 1) -> tuple[float, float]:
        """Return the start and end of the block of so many working days that holds `minute`."""
        (start, end), length = self.span_min, days * MINUTES_A_DAY
        last_day_min = (self.scenario.warmup_days + self.scenario.days - 1) * MINUTES_A_DAY
        first = start + max(0, min(minute - start, last_day_min)) // length * length
        return first, end if first + length > start + last_day_min else first + length

    def working_day(self, minute: float) -> tuple[float, float]:
        """Return the hours of the shifts that start on one day: those under way, else the next."""
        for start_min, end_min in self._shift_days:
            if minute <= end_min or end_min == self._shift_days[-1][1]:
                return start_min - SHIFT_MARGIN_MIN, end_min + SHIFT_MARGIN_MIN
        return self.days_around(minute)

    def decisions_by(self, minute: float) -> int:
        """Count the decisions taken up to and at `minute`."""
        return bisect_right(self.decisions_min, minute)

    def next_decision_min(self, minute: float) -> float:
        later = self.decisions_by(minute)
        return self.decisions_min[later] if later < len(self.decisions_min) else self.log.end_min

    def last_decision_min(self, minute: float) -> float:
        earlier = bisect_left(self.decisions_min, minute)
        return self.decisions_min[earlier - 1] if earlier else self.log.start_min

    def planned_points(self, truck: int, minute: float) -> list[int]:
        """Return the points that a truck has yet to set off for."""
        stops = self.replay.truck(truck, minute).stops
        return [stop for stop in stops if stop < self.log.point_count]

    def nearest_gap(self, truck: int, point: int, minute: float) -> int | None:
        """Return the planned point before which `point` makes the least detour, or None if last."""
        log, activity = self.log, self.replay.truck(truck, minute).activity
        others = [stop for stop in self.planned_points(truck, minute) if stop != point]
        first = log.trucks[truck].start if activity is None else _place_of(activity)
        way = np.array([log.places[i].position for i in (first, *others, log.trucks[truck].end)])
        position = np.array(log.places[point].position)
        detours_km = detour_km(great_circle_km, way[:-1], position, way[1:])
        gap = np.argmin(detours_km.round(3))  # of equal detours, the earliest
        return others[gap] if gap < len(others) else None

    def broken_down(self, minute: float) -> set[int | None]:
        """Return the trucks that have broken down in the working day, up to `minute`."""
        since = bisect_left(self.decisions_min, self.days_around(minute)[0])
        so_far = self.log.decisions[since : self.decisions_by(minute)]
        return {decision.truck for decision in so_far if decision.kind == "breakdown"}

    def truck_for(self, point: int, minute: float) -> int | None:
        """Return the truck that is at a point, on its way there or has it among its stops."""
        for truck, tours in enumerate(self.replay.tours):
            if any(tour.start_min <= minute <= tour.end_min for tour in tours):
                state = self.replay.truck(truck, minute)
                if point in state.stops or (state.activity and point == _place_of(state.activity)):
                    return truck
        return None


def _lulls(log: DayLog) -> list[tuple[float, float]]:
    """Return the spans in which no truck is out."""
    lulls = []
    all_home_min = log.start_min
    for tour in sorted(log.tours, key=attrgetter("start_min")):
        if tour.start_min > all_home_min:
            lulls.append((all_home_min, tour.start_min))
        all_home_min = max(all_home_min, tour.end_min)
    if log.end_min > all_home_min:
        lulls.append((all_home_min, log.end_min))
    return lulls


def _shift_days(log: DayLog) -> list[tuple[float, float]]:
    """Return the first start and the last end of the shifts of each day that has any."""
    days = (list(duties) for _, duties in groupby(log.duties, lambda d: day_index(d.start_min)))
    return [(duties[0].start_min, max(duty.end_min for duty in duties)) for duties in days]


def _place_of(activity: Leg | Visit | Hold) -> int:
    """Return where a truck is, or is bound for."""
    return activity.destination if isinstance(activity, Leg) else activity.place


def expected_span_min(scenario: Scenario) -> tuple[float, float]:
    last_day_min = (scenario.warmup_days + scenario.days - 1) * MINUTES_A_DAY
    return scenario.waste.start_min, last_day_min + scenario.waste.end_min + _USUAL_LAST_TOUR_MIN
