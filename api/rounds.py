"""Planning fixed rounds, working out what they take, and editing them."""

import math
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.model.choices import traits_of
from ..core.model.rounds import Call, Round
from ..core.model.scenario import Scenario
from ..core.model.sites import lists_rounds
from ..core.progress import Progress
from ..core.text import signed, tr, with_flag
from ..maps.travel import travel_for
from .options import with_max_overflow
from .results import ScenarioResult

if TYPE_CHECKING:
    from ..core.rounds.assess import Assessment
    from ..core.rounds.rules import Faults

USUAL_SECONDS = 10


@dataclass(frozen=True, repr=False)
class RoundsResult(ScenarioResult):
    """What `plan_rounds` returns. Its `scenario` has the rounds, and the policy that drives them.

    >>> result = plan_rounds(import_points("bins.csv").scenario, effort=0.1)
    >>> result.left
    []
    """

    left: list[str]
    """The ids of the sites with a bin that is on no round."""
    short_hours: float
    """An estimate of the crews' hours a week that those sites would take."""
    changed: list[str]
    """The ids of the sites whose days differ from those of the earlier rounds."""


class Week(NamedTuple):
    """What rounds take in a mean week of their cycle."""

    shifts: float
    stops: float
    hours: float
    km: float
    kg: float
    cost: float
    overflow_kg: float


class MovePreview(NamedTuple):
    """What moving a visit would do."""

    scenario: Scenario
    before: "Assessment"
    after: "Assessment"
    risk_before: float
    risk_after: float
    """The chance of overflow in the visit's own bins, which the site's others would hide."""
    broken: list[str]
    """The rules that the move breaks, in words."""


@checks_arguments
def plan_rounds(
    scenario: Scenario,
    *,
    weeks: int | None = None,
    seconds: float | None = None,
    effort: float | None = None,
    max_overflow: float | str | None = None,
    risk: float | None = None,
    few_changes: bool = False,
    today: bool = False,
    progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
) -> RoundsResult:
    """Plan [fixed rounds](docs/reference/rounds.md), and return a `RoundsResult`.

    It uses only what is known before the first day. The options are those of
    [`wastehawk schedule`](docs/reference/commands.md#schedule). The search takes `seconds`, 10 by
    default. With an `effort` instead, such as 1, the same input always gives the same rounds. With
    `today`, the register's own rounds are taken as they are. `progress` is told the fraction done.
    Setting `cancel` raises `CancelledError`.

    >>> city = import_points("bins.csv").scenario
    >>> planned = plan_rounds(city, weeks=1, effort=0.1).scenario
    >>> log = simulate(planned)
    """
    if today:
        if weeks or few_changes or (risk, effort, max_overflow) != (None, None, None):
            fault = tr(
                "Today's rounds are taken as they are, so the options for planning do not apply. "
                "Leave those out, or do not ask for today's rounds."
            )
            raise InputError(with_flag(fault, "remove --today"))
        return _todays_result(scenario, seconds, progress)
    _check_effort(effort, seconds)
    from ..core.rounds import plan

    planned = plan.plan_rounds(
        with_max_overflow(scenario, max_overflow),
        travel_for(scenario),
        weeks=weeks,
        risk=risk,
        seconds=USUAL_SECONDS if seconds is None else seconds,
        effort=effort,
        few_changes=few_changes,
        progress=progress,
        cancel=cancel,
    )
    return RoundsResult(
        planned.scenario, planned.notes, planned.left, planned.short_hours, planned.changed
    )


def _check_effort(effort: float | None, seconds: float | None) -> None:
    if effort is None:
        return
    if seconds is not None:
        fault = tr("A search ends by time or by effort. Give one of them.")
        raise InputError(with_flag(fault, "--seconds or --effort"))
    if not 0 < effort < math.inf:
        raise InputError("effort: " + tr("must be a number above 0."))


def _todays_result(
    scenario: Scenario, seconds: float | None, progress: Progress | None
) -> RoundsResult:
    from ..core.rounds.plan import for_a_cycle

    warnings = []
    if seconds is not None:
        note = tr("Today's rounds are taken as they are, so the time to search is ignored.")
        warnings.append(with_flag(note, "--seconds"))
    todays = with_rounds(scenario.replace(schedule=None), progress).replace(policy="schedule")
    assert todays.schedule
    todays = for_a_cycle(todays, todays.schedule.days)
    return RoundsResult(todays, warnings, left=[], short_hours=0, changed=[])


def has_rounds(scenario: Scenario) -> bool:
    """Tell whether the scenario has saved rounds, or a register that gives today's."""
    return scenario.schedule is not None or lists_rounds(scenario.points)


def with_rounds(scenario: Scenario, progress: Progress | None = None) -> Scenario:
    """Return the scenario with its rounds written out: the saved ones, or else the register's."""
    if scenario.schedule:
        return scenario
    from ..core.rounds.today import rounds_of

    return scenario.replace(schedule=rounds_of(scenario, travel_for(scenario), progress))


def without_rounds(scenario: Scenario) -> Scenario:
    """Remove the saved rounds. A policy that then has nothing to drive gives way to foresight."""
    scenario = scenario.replace(schedule=None)
    if traits_of(scenario.policy).drives_rounds and not has_rounds(scenario):
        return scenario.replace(policy="foresight")
    return scenario


def assess_rounds(scenario: Scenario) -> "Assessment":
    """Return what each round takes and the risk at each site, without simulating."""
    from ..core.rounds.assess import assess

    return assess(scenario, travel_for(scenario))


def mean_week(scenario: Scenario, assessment: "Assessment") -> Week:
    assert scenario.schedule
    rounds, weeks = scenario.schedule.rounds, scenario.schedule.weeks
    total = assessment.total
    return Week(
        shifts=len(rounds) / weeks,
        stops=sum(len(round_.calls) for round_ in rounds) / weeks,
        hours=total.hours / weeks,
        km=total.km / weeks,
        kg=total.kg / weeks,
        cost=total.cost / weeks,
        overflow_kg=assessment.overflow_kg / weeks,
    )


def week_rows(one: Week, other: Week, currency: str) -> list[tuple[str, str, str, str]]:
    """Return each figure's name, its value in two weeks, and the difference."""
    figures = [
        (tr("Crew hours"), one.hours, other.hours, 1),
        (tr("Cost, {currency}", currency=currency), one.cost, other.cost, 0),
        (tr("Overflow, kg"), one.overflow_kg, other.overflow_kg, 0),
        (tr("Distance, km"), one.km, other.km, 0),
        (tr("Shifts"), one.shifts, other.shifts, 1),
        (tr("Stops"), one.stops, other.stops, 0),
    ]
    rows = []
    for name, was, now, digits in figures:
        change = signed(round(now, digits) - round(was, digits), digits)
        rows.append((name, f"{was:,.{digits}f}", f"{now:,.{digits}f}", change))
    return rows


def faults_of(scenario: Scenario, assessment: "Assessment") -> "Faults":
    """Return the rules that the saved rounds break, and the sites concerned."""
    from ..core.rounds.rules import standing_faults
    from ..core.rounds.work import work_of

    assert scenario.schedule
    return standing_faults(work_of(scenario, travel_for(scenario)), scenario.schedule, assessment)


def trucks_used(scenario: Scenario) -> int:
    assert scenario.schedule
    return len({round_.truck for round_ in scenario.schedule.rounds})


def preview_move(
    scenario: Scenario,
    call: Call,
    rounds: Sequence[Round],
    to_day: int,
    to_truck: str,
    to_start_min: float,
) -> MovePreview:
    """Move a call from each of `rounds`, a week apart, to a day and the weeks after it."""
    from ..core.rounds.edit import move_call
    from ..core.rounds.rules import newly_broken
    from ..core.rounds.work import work_of

    moved = scenario
    for week, source in enumerate(rounds):
        assert moved.schedule
        number = moved.schedule.rounds.index(source)
        day = to_day + 7 * week
        moved = move_call(moved, travel_for(moved), call.point, number, day, to_truck, to_start_min)
    assert scenario.schedule
    assert moved.schedule
    before, after = assess_rounds(scenario), assess_rounds(moved)
    work = work_of(scenario, travel_for(scenario))
    return MovePreview(
        moved,
        before=before,
        after=after,
        risk_before=_risk_of(scenario, call),
        risk_after=_risk_of(moved, call),
        broken=newly_broken(work, scenario.schedule, moved.schedule, before, after),
    )


def _risk_of(scenario: Scenario, call: Call) -> float:
    from ..core.rounds.work import work_of

    assert scenario.schedule
    work = work_of(scenario, travel_for(scenario))
    days = work.days_in(scenario.schedule)
    risks = [work.risk(job, days[job], scenario.schedule.days) for job in work.jobs_of([call])]
    return max(risks, default=0.0)
