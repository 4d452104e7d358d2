"""The days of a run in words: dates where the scenario has a calendar, else weekdays or numbers."""

from collections.abc import Iterable
from datetime import date
from itertools import groupby

from ..model.scenario import Scenario
from ..model.weekdays import WEEKDAYS, Weekday
from ..text import MINUTES_A_DAY, clock, tr, translatable

_WEEKDAYS = translatable("Mon Tue Wed Thu Fri Sat Sun")
_MONTHS = translatable("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")


def day_index(minute: float) -> int:
    """Return the simulated day, from 0, that goes with `clock(minute)`."""
    return int(minute + 1e-6) // MINUTES_A_DAY


def weekday_name(day: int) -> str:
    """Name a day that is counted from a Monday."""
    return tr(_WEEKDAYS).split()[day % 7]


def weekday_names(days: Iterable[Weekday]) -> str:
    """Name some weekdays, as in “Mon–Wed, Fri”."""
    numbers = sorted({WEEKDAYS.index(day) for day in days})
    parts = []
    # Days in a row all lie equally far from their positions in the list.
    for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        names = [weekday_name(number) for _, number in run]
        parts += [f"{names[0]}–{names[-1]}"] if len(names) > 2 else names
    return ", ".join(parts)


def has_weekdays(scenario: Scenario) -> bool:
    """Tell whether it matters, or is known, which day of the week it is."""
    weekly = any(t.shifts for t in scenario.trucks) or any(s.days for s in scenario.stations)
    return weekly or scenario.start_date is not None or scenario.schedule is not None


def has_several_days(scenario: Scenario) -> bool:
    """Tell whether a time of day alone would not say when something happens."""
    return scenario.warmup_days + scenario.days > 1


def date_name(on: date) -> str:
    """Name a date, as “Mon 3 Mar”."""
    month = tr(_MONTHS).split()[on.month - 1]
    weekday = weekday_name(on.weekday())
    return tr("{weekday} {day} {month}", weekday=weekday, day=on.day, month=month)


def day_name(scenario: Scenario, day: int) -> str:
    """Name a simulated day, as “Mon 3 Mar”, “Mon, day 1” or “Day 1”."""
    if on := scenario.date_of(day):
        return date_name(on)
    if has_weekdays(scenario):
        weekday = weekday_name(scenario.weekday_of(day))
        return tr("{weekday}, day {day}", weekday=weekday, day=day + 1)
    return tr("Day {day}", day=day + 1)


def moment(scenario: Scenario, minute: float) -> str:
    """Return a minute as a time of day, with its day if the run has several."""
    if not has_several_days(scenario):
        return clock(minute)
    return tr("{day}, {time}", day=day_name(scenario, day_index(minute)), time=clock(minute))


def short_moment(scenario: Scenario, minute: float) -> str:
    """Like `moment`, for a narrow column: within a week, the weekday is enough."""
    if has_weekdays(scenario) and 1 < scenario.warmup_days + scenario.days <= len(WEEKDAYS):
        return f"{weekday_name(scenario.weekday_of(day_index(minute)))} {clock(minute)}"
    return moment(scenario, minute)
