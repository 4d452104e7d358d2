"""The moment for which a real day is planned, and the days that are run to get there."""

from datetime import date, timedelta
from typing import NamedTuple

from ..core.day.calendar import Calendar, TimedShift
from ..core.day.retracing import EARLIEST_START_MIN
from ..core.model.scenario import MAX_POINT_DAYS, Scenario
from ..core.model.trucks import TruckType
from ..core.text import MINUTES_A_DAY
from .clock import DayClock, local_time
from .entries import Instant, IssuedPlan
from .journal import Journal

HISTORY_DAYS = 56
"""How far back a journal is read. What lies before has all but faded from the rates."""


class Moment(NamedTuple):
    """Times in minutes are on `clock`, whose day is the first that is run."""

    at: Instant
    today: date
    clock: DayClock
    start_min: float
    """When the run begins."""
    first_known: date
    """The first day of which the journal is read."""
    first_planned: date
    """The first of those days since which plans have been issued, or else the run's."""
    marks_since: Instant
    """From when on the marks are the run's. Those before its start are taken to be made then."""

    @property
    def days(self) -> int:
        """Return 1, or 2 while yesterday's work goes on."""
        return (self.today - self.clock.day).days + 1

    @property
    def past_days(self) -> int:
        """Count the days before the run of which the journal is read."""
        return (self.clock.day - self.first_known).days

    @property
    def now_min(self) -> float:
        return max(self.start_min, self.clock.minute(self.at))

    @property
    def start(self) -> Instant:
        return self.clock.instant(self.start_min)

    @property
    def working_day(self) -> date:
        """Return the day whose work goes on: yesterday, until today's simulated day begins."""
        return self.clock.day + timedelta((self.now_min - self.start_min) // MINUTES_A_DAY)

    def midnight(self, day: date) -> Instant:
        return DayClock(self.clock.zone, day).instant(0)

    def day_start_min(self, minute: float) -> float:
        """Return when the simulated day begins in which a minute lies."""
        return minute - (minute - self.start_min) % MINUTES_A_DAY

    def minute(self, at: Instant) -> float:
        """Return the minute of something that has happened, held to the part that is run."""
        return min(max(self.clock.minute(at), self.start_min), self.now_min)


def moment_of(scenario: Scenario, journal: Journal, at: Instant) -> Moment:
    """Return a moment of the calendar day, whose run begins the day before if that is not over."""
    today = local_time(at, journal.zone).date()
    first_day = today - timedelta(1) if _is_yesterday_running(scenario, journal, at) else today
    most_days = min(HISTORY_DAYS, MAX_POINT_DAYS // max(1, scenario.point_count) - 1)

    def day_in_reach(since: Instant | None) -> date:
        day = local_time(at if since is None else since, journal.zone).date()
        return min(first_day, max(day, today - timedelta(most_days)))

    clock = DayClock(journal.zone, first_day)
    return Moment(
        at=at,
        today=today,
        clock=clock,
        start_min=scenario.waste.start_min,
        first_known=day_in_reach(journal.first_at),
        first_planned=day_in_reach(journal.first_of(IssuedPlan)),
        marks_since=clock.instant(_earliest_mark_min(scenario, first_day)),
    )


def on_days(scenario: Scenario, first_day: date, days: int) -> Scenario:
    """Return a scenario for some real days, without what was only to be simulated."""
    first_simulated = scenario.start_date
    specials = [
        special.replace(day=first_simulated + timedelta(special.day - 1))
        if first_simulated and isinstance(special.day, int)
        else special
        for special in scenario.waste.special_days
    ]
    dated = [special for special in specials if isinstance(special.day, date)]
    return scenario.replace(
        first_day=first_day,
        days=days,
        warmup_days=0,
        actions=(),
        waste=scenario.waste.replace(special_days=dated),
        sensors=scenario.sensors.replace(use="rates") if scenario.sensors else None,
    )


def issued_plans(journal: Journal, since: Instant, until: Instant) -> list[IssuedPlan]:
    """Return the plans that were issued between two instants, in that order."""
    plans = journal.entries(IssuedPlan, since=since, until=until)
    return sorted(plans, key=lambda plan: (plan.at, plan.number))


def plan_in_force(journal: Journal, since: Instant, until: Instant) -> IssuedPlan | None:
    """Return the last plan that was issued between two instants."""
    return max(journal.latest(IssuedPlan, since, until), key=lambda p: p.number, default=None)


def _earliest_mark_min(scenario: Scenario, day: date) -> float:
    """Allow for crews that leave early, unless a mark at that hour may be of yesterday's work."""
    start_min = scenario.waste.start_min
    for kind in _kinds_in_use(scenario):
        if not kind.shifts or any(shift.until_min > MINUTES_A_DAY for shift in kind.shifts):
            return start_min
    early_min = (shift.start_min - EARLIEST_START_MIN for shift in _shifts_on(scenario, day))
    return max(0.0, min([start_min, *early_min]))


def _is_yesterday_running(scenario: Scenario, journal: Journal, at: Instant) -> bool:
    """Tell whether one of yesterday's shifts or tours is still under way."""
    yesterday = DayClock(journal.zone, local_time(at, journal.zone).date() - timedelta(1))
    if any(yesterday.minute(at) < shift.end_min for shift in _shifts_on(scenario, yesterday.day)):
        return True
    plan = plan_in_force(journal, yesterday.instant(0), at)
    todays_start = yesterday.instant(MINUTES_A_DAY + scenario.waste.start_min)
    return bool(plan and any(r.depart < todays_start and at < r.finish for r in plan.routes))


def _shifts_on(scenario: Scenario, day: date) -> list[TimedShift]:
    calendar = Calendar(scenario.model_copy(update={"first_day": day, "days": 1}))
    shifts = (shift for kind in _kinds_in_use(scenario) for shift in calendar.shifts(kind))
    return [shift for shift in shifts if shift.day == 0]


def _kinds_in_use(scenario: Scenario) -> list[TruckType]:
    return [kind for kind in scenario.trucks if kind.kind in scenario.truck_kinds]
