"""The rounds of real dates: the cycle, less days off and trucks that are off, and made up."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from typing import Literal, NamedTuple

from ..day.calendar import moved_on
from ..model.frozen import FrozenDict
from ..model.rounds import Call, Round, Schedule
from ..model.scenario import Scenario
from ..model.sites import Containers
from ..model.travel import Travel
from ..model.weekdays import WEEKDAYS
from ..text import tr, translatable
from .catch_up import REACH_DAYS, CatchUp
from .hosts import DatedRound
from .locks import Locks
from .work import Work, work_of

Cause = Literal["day_off", "truck_off", "unknown"]
"""Why a round is not driven. With `unknown`, the scenario has no such truck."""

_CAUSES: dict[Cause, str] = {
    "day_off": translatable("{date} is a day off."),
    "truck_off": translatable("{truck} is off on {date}."),
}
_NO_ROOM = translatable("No crew has room in the days around it. Add a truck or a shift.")
_NOT_WANTED = translatable("The working week says that rounds are not made up.")
_NO_ROOM_IN_THE_WEEK = translatable(
    "No crew has room in the days around it. Move the week on, or add a truck or a shift."
)
_GIVE_TO_ANOTHER = translatable("Give the round to another truck.")
_MOST_DAYS_BACK = 366
"""How far back a spell of days off is followed, to find how it was made up."""


class Lost(NamedTuple):
    """The calls of a round that are neither made on their date nor made up."""

    on: date
    round: Round
    cause: Cause
    remedy: str

    @property
    def reason(self) -> str:
        """Return words for the round and the cause. A truck that is gone is so on every date."""
        if self.cause == "unknown":
            return without_truck(self.round)
        fields = {"date": self.on.isoformat(), "truck": self.round.truck}
        loss = tr(
            "Stops of {round} that are not made on {date}: {count}.",
            round=self.round.name,
            date=self.on.isoformat(),
            count=len(self.round.calls),
        )
        return " ".join([loss, tr(_CAUSES[self.cause], **fields), tr(self.remedy)])


def without_truck(round_: Round) -> str:
    """Say that a round's truck is gone."""
    words = tr("{round} is not driven: the scenario has no truck {truck}.")
    return words.format(round=round_.name, truck=round_.truck)


class DatedRounds(NamedTuple):
    """What is driven between two dates, in order, and what is not."""

    rounds: tuple[DatedRound, ...]
    lost: tuple[Lost, ...]


def dated_rounds(
    scenario: Scenario, schedule: Schedule, travel: Travel, first: date, last: date
) -> DatedRounds:
    """Return the rounds from `first` to `last`, both included, with `catch_up` applied.

    A date has the same rounds, whatever the dates that are asked for with it.
    """
    since, until = _spell_around(scenario, first, last)
    rounds, displaced, lost = _as_far_as_planned(scenario, schedule, since, until)
    if displaced and scenario.catch_up != "none":
        before = _dates(since - timedelta(schedule.days), since - timedelta(1))
        earlier = [DatedRound(on, r) for on, r in _cycle(scenario, schedule, before)]
        work = work_of(scenario, travel)
        catch_up = CatchUp(work, [*earlier, *rounds], _held_jobs(work, schedule))
        for each in sorted(displaced, key=lambda each: each.on):
            if each.on > last + timedelta(REACH_DAYS):
                break
            if calls := catch_up.place(each.on, each.round):
                lost.append(each._replace(round=each.round.replace(calls=calls)))
        rounds = catch_up.rounds()
    else:
        lost += displaced
    rounds.sort(key=lambda each: (each.on, each.round.start_min))
    lost.sort(key=lambda each: each.on)
    return DatedRounds(
        tuple(each for each in rounds if first <= each.on <= last),
        tuple(each for each in lost if first <= each.on <= last),
    )


def _held_jobs(work: Work, schedule: Schedule) -> set[int]:
    """Return the jobs whose days or crew the planner has settled."""
    locks = Locks(work, schedule, schedule.weeks)
    return {j for j in work.jobs if locks.only_days(j) or locks.least_days(j) or locks.crews(j)}


def _as_far_as_planned(
    scenario: Scenario, schedule: Schedule, first: date, last: date
) -> tuple[list[DatedRound], list[Lost], list[Lost]]:
    """Return the rounds that are driven whole, those to make up, and those without a truck."""
    trucks = set(scenario.truck_ids)
    remedy = _NOT_WANTED if scenario.catch_up == "none" else _NO_ROOM
    day_off_remedy = _NO_ROOM_IN_THE_WEEK if scenario.catch_up == "replan" else remedy
    rounds = []
    displaced = []
    truckless = []
    for usual, round_ in _cycle(scenario, schedule, _dates(first, last)):
        on = moved_on(scenario, usual)
        if round_.truck not in trucks:
            truckless.append(Lost(usual, round_, "unknown", _GIVE_TO_ANOTHER))
        elif on is None:
            displaced.append(Lost(usual, round_, "day_off", day_off_remedy))
        elif scenario.is_truck_off(round_.truck, on):
            displaced.append(Lost(on, round_, "truck_off", remedy))
        else:
            made_up: Mapping[Call, date] = FrozenDict()
            if on != usual:
                made_up = dict.fromkeys(round_.calls, usual)
            rounds.append(DatedRound(on, round_, made_up))
    return rounds, displaced, truckless


def _spell_around(scenario: Scenario, first: date, last: date) -> tuple[date, date]:
    """Widen some dates to all whose rounds can bear on them."""
    margin = timedelta(2 * REACH_DAYS)
    since = first - margin
    for day in reversed(_dates(first - timedelta(_MOST_DAYS_BACK), first)):
        is_upset = day in scenario.days_off or any(off.covers(day) for off in scenario.trucks_off)
        if is_upset and day >= since:
            since = day - margin
    return since, last + 2 * margin


def _dates(first: date, last: date) -> list[date]:
    return [first + timedelta(days) for days in range((last - first).days + 1)]


def _cycle(
    scenario: Scenario, schedule: Schedule, dates: list[date]
) -> Iterator[tuple[date, Round]]:
    """Yield the rounds of some dates, without the calls that a register has in other weeks."""
    by_day = defaultdict(list)
    for round_ in schedule.rounds:
        by_day[round_.day].append(round_)
    with_dates = {
        (point.id, stream): bins
        for point in scenario.points
        for stream, bins in (point.containers or {}).items()
        if bins.has_dates and schedule.source == "register"
    }

    def is_due(call: Call, on: date) -> bool:
        rules = (with_dates.get((call.point, stream)) for stream in call.streams)
        return any(bins is None or _is_in_its_week(bins, on) for bins in rules)

    for on in dates:
        for round_ in by_day[schedule.day_of(on)]:
            if not with_dates:
                yield on, round_
            elif calls := tuple(call for call in round_.calls if is_due(call, on)):
                yield on, round_.model_copy(update={"calls": calls})


def _is_in_its_week(bins: Containers, on: date) -> bool:
    """Tell whether bins are due. Those that were moved to another weekday keep their weeks."""
    if not bins.days or WEEKDAYS[on.weekday()] in bins.days:
        return bins.falls_on(on)
    monday = on - timedelta(on.weekday())
    return any(bins.falls_on(day) for day in _dates(monday, monday + timedelta(6)))
