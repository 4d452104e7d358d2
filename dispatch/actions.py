"""The dispatcher's interventions, as the actions of a simulated day."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from pydantic import TypeAdapter, ValidationError

from ..core.day.calendar import Calendar
from ..core.errors import InputError
from ..core.model.actions import Action, AddPickup, BreakDown, CloseStation, MoveStop, ReportFull
from ..core.model.scenario import Scenario
from ..core.text import MINUTES_A_DAY, tr
from .clock import local_time
from .entries import Instant, Intervention, IssuedPlan, Mark, Weighing
from .moment import Moment

_COMPLAINT_LASTS_MIN = 7 * MINUTES_A_DAY
"""After that, a site whose emptying nobody has marked is no longer taken to be full."""
_ACTION: TypeAdapter[Action] = TypeAdapter(Action)


class DayActions(NamedTuple):
    """What the interventions so far mean for a day."""

    scenario: Scenario
    """With those of them that are yet to be carried out, as its actions."""
    pinned: list[MoveStop]
    """The moves that the crews' routes already have in them."""
    moves: tuple[str, ...]
    """The ids of all the day's moves."""
    warnings: list[str]


def actions_of(
    scenario: Scenario,
    moment: Moment,
    interventions: Iterable[Intervention],
    marks: Iterable[Mark | Weighing],
    plan: IssuedPlan | None,
) -> DayActions:
    """Return the day's own interventions, and those of earlier days that are not yet over."""
    emptied = _times_emptied(marks)
    actions: list[Action] = []
    pinned = []
    moves = []
    warnings = []
    for entry in interventions:
        try:
            action = _ACTION.validate_python(entry.action | {"at_min": moment.minute(entry.at)})
        except ValidationError:
            warnings.append(_unusable(entry, moment))
            continue
        if isinstance(action, MoveStop):
            if entry.at < moment.midnight(moment.clock.day):
                continue
            moves.append(entry.id)
            if plan and entry.id in plan.moves:
                pinned.append(action)
            elif not any(at > entry.at for at in emptied[action.point]):
                actions.append(action.replace(at_min=_first_on_duty(scenario, moment, action)))
        elif remainder := _remainder(action, entry.at, moment, emptied):
            if _fits(scenario, actions, remainder):
                actions.append(remainder)
            else:
                warnings.append(_unusable(entry, moment))
    return DayActions(scenario.replace(actions=actions), pinned, tuple(moves), warnings)


def _remainder(
    action: Action, at: Instant, moment: Moment, emptied: dict[str, list[Instant]]
) -> Action | None:
    """Return what is left of an action when the run begins, if anything."""
    if isinstance(action, BreakDown):
        return action if at >= moment.midnight(moment.working_day) else None
    age_min = moment.start_min - moment.clock.minute(at)
    if age_min <= 0:
        return action
    match action:
        case ReportFull(point=place) | AddPickup(id=place):
            is_done = any(at < emptied_at < moment.start for emptied_at in emptied[place])
            has_lapsed = isinstance(action, ReportFull) and age_min > _COMPLAINT_LASTS_MIN
            return None if is_done or has_lapsed else action
        case CloseStation():
            left_min = action.for_min - age_min
            return action.replace(for_min=left_min) if left_min > 0 else None
    return None


def _fits(scenario: Scenario, earlier: list[Action], action: Action) -> bool:
    """Tell whether a scenario can have one more action. It may have changed since that was made."""
    if not isinstance(action, AddPickup):
        return True  # the run refuses what it cannot do
    try:
        scenario.replace(actions=[*earlier, action])
    except InputError:
        return False
    return True


def _first_on_duty(scenario: Scenario, moment: Moment, move: MoveStop) -> float:
    """Return now, or when the shift starts of the truck that a stop is moved to."""
    calendar = Calendar(scenario)
    for kind in scenario.trucks:
        if move.truck in kind.ids_for(scenario.point_count):
            for shift in calendar.shifts(kind):
                if moment.now_min < shift.end_min:
                    return max(moment.now_min, shift.start_min)
    return moment.now_min


def _times_emptied(marks: Iterable[Mark | Weighing]) -> dict[str, list[Instant]]:
    times: dict[str, list[Instant]] = defaultdict(list)
    for mark in marks:
        if isinstance(mark, Weighing):
            times[mark.point].append(mark.at)
        elif mark.status == "done":
            times[mark.place].append(mark.at)
    return times


def _unusable(entry: Intervention, moment: Moment) -> str:
    return tr(
        "What was entered at {time:%Y-%m-%d %H:%M} does not fit the scenario, and is not used. "
        "Take it back, and enter it again.",
        time=local_time(entry.at, moment.clock.zone),
    )
