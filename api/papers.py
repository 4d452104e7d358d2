"""Which exports show the fixed rounds rather than a simulated run, and for which dates."""

import threading
from dataclasses import replace
from datetime import date, datetime, timedelta
from typing import NamedTuple, Self

from ..core.errors import InputError
from ..core.log.planned import PlanLog
from ..core.model.choices import traits_of
from ..core.model.scenario import Scenario
from ..core.model.sites import lists_rounds
from ..core.model.weekdays import WEEKDAYS
from ..core.progress import Progress, cancellable
from ..core.text import tr, with_flag
from ..maps.travel import travel_for
from ..reports.export import Subject
from ..reports.rounds import require_rounds
from .rounds import has_rounds, with_rounds

MAX_PLAN_DAYS = 731
_YEARS = range(1900, 3000)


class PlanChoices(NamedTuple):
    """Which dates of a plan are wanted, and which earlier plan it is compared with."""

    from_date: date | None = None
    to_date: date | None = None
    before: Scenario | str | None = None
    """Another scenario, or the name of one of this one's alternatives."""
    days: int | None = None
    """How many days are wanted where no last date is given, be they less than a cycle."""

    @classmethod
    def read(
        cls, from_date: date | str | None, to_date: date | str | None, before: Scenario | str | None
    ) -> Self:
        return cls(_as_date(from_date), _as_date(to_date), before)

    def require_use(self, takes_dates: bool, *, compares: bool) -> None:
        """Raise `InputError` for a choice that the export would ignore."""
        if (self.from_date or self.to_date) and not takes_dates:
            fault = tr(
                "Dates can be chosen only for the calendar, and for the papers of crews that drive "
                "fixed rounds. Choose times of the simulated days instead."
            )
            raise InputError(with_flag(fault, "--from 2/13:30"))
        if self.before is not None and not compares:
            fault = tr("Only the list of changed days uses an earlier plan. Leave it out.")
            raise InputError(with_flag(fault, "or add --what changes"))


def needs_run(scenario: Scenario, subject: Subject) -> bool:
    """Tell whether an export shows simulated days."""
    if subject == "papers":
        return not traits_of(scenario.policy).drives_rounds
    return subject == "run"


def takes_dates(scenario: Scenario, subject: Subject) -> bool:
    return subject in ("papers", "calendar") and not needs_run(scenario, subject)


def usual_dates(scenario: Scenario, subject: Subject) -> tuple[date, date]:
    """Return the first and last date of an export by default. Without a calendar, from today."""
    first = scenario.date_of(scenario.warmup_days) or date.today()
    return first, first + timedelta(_usual_days(scenario, subject) - 1)


def plan_for(
    scenario: Scenario,
    subject: Subject,
    choices: PlanChoices,
    progress: Progress | None = None,
    cancel: threading.Event | None = None,
) -> PlanLog:
    """Return the plan that an export shows: the saved rounds, or else the register's."""
    from ..core.rounds.on_paper import plan_log

    def lay_out(report: Progress | None, _: object = None) -> PlanLog:
        planned = with_rounds(scenario) if has_rounds(scenario) else scenario
        require_rounds(planned)
        first, days = _span(planned, subject, choices)
        travel = travel_for(planned)
        log = plan_log(planned, travel, first, days, is_timed=subject == "papers", progress=report)
        if subject == "changes":
            return replace(log, before=earlier_plan(scenario, choices.before))
        return log

    return cancellable(lay_out, progress, cancel) if cancel else lay_out(progress)


def earlier_plan(scenario: Scenario, before: Scenario | str | None) -> Scenario:
    """Return `before` with its rounds written out, or else the scenario with its register's."""
    if isinstance(before, str):
        alternatives = scenario.alternatives or {}
        if before not in alternatives:
            fault = tr(
                "The scenario has no alternative {name!r}. Give one that it has, or a scenario."
            )
            raise InputError(fault.format(name=before))
        return scenario.replace(schedule=alternatives[before])
    if before is None and lists_rounds(scenario.points):
        before = scenario.replace(schedule=None)
    if before is None or not has_rounds(before):
        fault = tr("There are no earlier rounds to compare with. Choose a scenario that has some.")
        raise InputError(with_flag(fault, "--before"))
    return with_rounds(before)


def _span(scenario: Scenario, subject: Subject, choices: PlanChoices) -> tuple[date | None, int]:
    """Return the first date, or None for the first simulated day, and how many days follow."""
    days = choices.days or _usual_days(scenario, subject)
    is_undated = subject == "calendar" and scenario.start_date is None
    if not (choices.from_date or choices.to_date or is_undated):
        return None, scenario.warmup_days + days
    first = choices.from_date or usual_dates(scenario, subject)[0]
    last = choices.to_date or first + timedelta(days - 1)
    if last < first:
        fault = tr("The last date, {last}, is before the first, {first}. Choose a later one.")
        raise InputError(fault.format(first=first, last=last))
    days = (last - first).days + 1
    if days > MAX_PLAN_DAYS:
        fault = tr("{count:,} days are above the limit of {limit:,}. Choose fewer.")
        raise InputError(fault.format(count=days, limit=MAX_PLAN_DAYS))
    return first, days


def _usual_days(scenario: Scenario, subject: Subject) -> int:
    """Return the scenario's days, but a whole cycle unless it asks for a few days' papers."""
    if scenario.schedule is None or (subject == "papers" and scenario.days < len(WEEKDAYS)):
        return scenario.days
    return max(scenario.days, scenario.schedule.days)


def _as_date(value: date | str | None) -> date | None:
    if value is None:
        return None
    fault = tr("{value!r} is not a date. Write it as 2026-03-02.", value=value)
    try:
        read = value.date() if isinstance(value, datetime) else date.fromisoformat(str(value))
    except ValueError:
        raise InputError(fault) from None
    if read.year not in _YEARS:
        raise InputError(fault)
    return read
