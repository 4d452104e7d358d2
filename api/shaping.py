"""Shaping rounds by hand: choosing sites, moving them, and locking what planning must keep."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.model.generate import all_points
from ..core.model.rounds import Schedule, SiteBins
from ..core.model.scenario import Scenario, bin_capacities
from ..core.model.sites import Point
from ..core.model.weekdays import WEEKDAYS
from ..core.text import tr
from ..maps.travel import travel_for
from .results import ScenarioResult
from .rounds import Week, assess_rounds, mean_week, with_rounds

if TYPE_CHECKING:
    from ..core.rounds.edit import Edited
    from ..core.rounds.work import Work

Day = str | int
"""A weekday such as "mon", for every week, or the number of one day of the cycle."""


@dataclass(frozen=True, repr=False)
class ChangeResult(ScenarioResult):
    """What `move_sites`, `swap_days` and `replan_sites` return: new rounds, and their effect.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> change = move_sites(city, [city.points[0].id], to_day="fri")
    >>> change.broken
    []
    """

    before: Week
    """A mean week of the old rounds, with `shifts`, `stops`, `hours`, `km`, `kg`, `cost` and
    `overflow_kg`.
    """
    after: Week
    """The same for the new rounds."""
    broken: list[str]
    """The rules that the change leaves broken, in words."""


class BinLock(NamedTuple):
    """What planning must keep for one bin."""

    rule: Literal["any", "present", "only", "at_least"]
    weekdays: tuple[str, ...]
    """Those that `only` or `at_least` names."""
    crew: bool


@checks_arguments
def select_sites(scenario: Scenario, column: str, values: str | Collection[str]) -> list[str]:
    """Return the ids of the sites that have a text, or one of several, in a register's column.

    >>> city = import_points("bins.csv").scenario
    >>> select_sites(city, "name", city.points[0].name) == [city.points[0].id]
    True
    """
    points = all_points(scenario)
    columns = dict.fromkeys(name for point in points for name in _cells(point))
    if column not in columns:
        fault = tr("no column is called {name!r}. Use {known}.")
        raise InputError("column: " + fault.format(name=column, known=", ".join(columns)))
    wanted = {str(value) for value in _listed(values)}
    return [point.id for point in points if _cells(point).get(column, "") in wanted]


@checks_arguments
def move_sites(
    scenario: Scenario,
    sites: Collection[str],
    *,
    stream: str | None = None,
    from_day: Day | None = None,
    to_day: Day | None = None,
    to_truck: str | None = None,
    to_start_min: float | None = None,
) -> ChangeResult:
    """Give the visits of some sites to another day, another crew, or both.

    Without `from_day`, all their visits move. Without `to_truck`, each goes to the cheapest crew
    that has time. `to_start_min` picks one of a truck's shifts.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> change = move_sites(city, [city.points[0].id], to_day="fri")
    >>> extra_hours = change.after.hours - change.before.hours
    """
    from ..core.rounds.edit import ToCrew, move_jobs

    scenario, schedule, work = _opened(scenario)
    if to_day is None and to_truck is None:
        raise InputError(tr("Choose a day or a crew to move them to."))
    trucks = [truck.id for truck in work.city.trucks]
    if to_truck is not None and to_truck not in trucks:
        fault = tr("no truck is called {id!r}. Use {known}.", id=to_truck, known=", ".join(trucks))
        raise InputError(f"to_truck: {fault}")
    days = range(schedule.days) if from_day is None else _days(schedule, from_day)
    new_days = {day: day if to_day is None else _near(schedule, to_day, day) for day in days}
    crew = None if to_truck is None else ToCrew(to_truck, to_start_min)
    jobs = work.jobs_of(_bins(scenario, sites, stream))
    return _result(scenario, move_jobs(work, schedule, jobs, new_days, crew))


@checks_arguments
def swap_days(
    scenario: Scenario,
    day: Day,
    other_day: Day,
    sites: Collection[str] | None = None,
    *,
    stream: str | None = None,
) -> ChangeResult:
    """Exchange two days, for some sites or for all. A visit keeps its crew if that works then.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> first = city.schedule.rounds[0].day
    >>> swapped = swap_days(city, first, (first + 1) % 5)
    """
    from ..core.rounds.edit import move_jobs

    scenario, schedule, work = _opened(scenario)
    ones, others = _days(schedule, day), _days(schedule, other_day)
    if len(ones) != len(others) or ones == others:
        raise InputError(tr("Choose two different weekdays, or two days of the cycle."))
    new_days = dict(zip([*ones, *others], [*others, *ones], strict=True))
    jobs = work.jobs if sites is None else work.jobs_of(_bins(scenario, sites, stream))
    jobs = [job for job in jobs if stream in (None, *work.streams(job))]
    return _result(scenario, move_jobs(work, schedule, jobs, new_days, keeps_crews=True))


@checks_arguments
def replan_sites(
    scenario: Scenario, sites: Collection[str], *, stream: str | None = None
) -> ChangeResult:
    """Choose days and crews for some sites, new ones too. Every other site keeps its own.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> replan_sites(city, [city.points[0].id]).broken
    []
    """
    from ..core.rounds.place import replan_jobs

    scenario, schedule, work = _opened(scenario)
    jobs = work.jobs_of(_bins(scenario, sites, stream))
    return _result(scenario, replan_jobs(work, schedule, jobs))


@checks_arguments
def lock_rounds(
    scenario: Scenario, *, truck: str | None = None, day: Day | None = None, locked: bool = True
) -> Scenario:
    """Lock the rounds of a `truck`, of a `day`, or of that truck on that day.

    With neither, all rounds are locked. Planning keeps a locked round as it is, and `locked=False`
    unlocks. It returns the new scenario.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> lock_rounds(city, day=city.schedule.rounds[0].day).schedule.rounds[0].locked
    True
    """
    scenario = with_rounds(scenario)
    assert scenario.schedule
    days = range(scenario.schedule.days) if day is None else _days(scenario.schedule, day)
    rounds = enumerate(scenario.schedule.rounds)
    numbers = [i for i, round_ in rounds if truck in (None, round_.truck) and round_.day in days]
    if not numbers:
        raise InputError(tr("There is no such round. Check the truck and the day."))
    return with_locked(scenario, numbers, locked)


def with_locked(scenario: Scenario, numbers: Collection[int], locked: bool) -> Scenario:
    """Lock or unlock the saved rounds that have these numbers."""
    assert scenario.schedule
    numbered = enumerate(scenario.schedule.rounds)
    rounds = [round_.replace(locked=locked) if i in numbers else round_ for i, round_ in numbered]
    return scenario.replace(schedule=scenario.schedule.replace(rounds=rounds))


@checks_arguments
def lock_sites(
    scenario: Scenario,
    sites: Collection[str],
    *,
    stream: str | None = None,
    days: bool | None = None,
    crew: bool | None = None,
    only: Collection[str] | None = None,
    at_least: Collection[str] | None = None,
) -> Scenario:
    """Say what planning must keep for some sites, and return the new scenario.

    `days` and `crew` lock (`True`) or unlock (`False`) those that the sites have now. `only` names
    the only weekdays on which they are emptied, and `at_least` those that they must get. An empty
    list frees them. What is not given stays as it is.

    >>> city = import_points("bins.csv").scenario
    >>> city = lock_sites(city, [city.points[0].id], at_least=["mon"])
    >>> plan_rounds(city, effort=0.1).scenario.schedule.rounds[0].day
    0
    """
    bins = _bins(scenario, sites, stream)
    if only is not None:
        scenario = _with_weekdays(scenario, bins, "fixed_days", only)
    if at_least is not None:
        scenario = _with_weekdays(scenario, bins, "required_days", at_least)
    for field, is_locked in {"locked_days": days, "locked_crews": crew}.items():
        if is_locked is not None:
            schedule = with_rounds(scenario).schedule
            assert schedule
            locks = _without(getattr(schedule, field), bins) + (bins if is_locked else [])
            scenario = scenario.replace(schedule=schedule.replace(**{field: locks}))
    return scenario


def site_locks(scenario: Scenario, sites: Collection[str], stream: str | None) -> list[BinLock]:
    """Return the locks of each bin of some sites."""
    schedule = scenario.schedule or Schedule()
    days, crews = (
        {(lock.point, name) for lock in locks for name in lock.streams}
        for locks in (schedule.locked_days, schedule.locked_crews)
    )
    points = {point.id: point for point in all_points(scenario)}
    found = []
    for bins in _bins(scenario, sites, stream):
        for name in bins.streams:
            own, crew = points[bins.point].containers_of(name), (bins.point, name) in crews
            if own.fixed_days:
                found.append(BinLock("only", own.fixed_days, crew))
            elif (bins.point, name) in days:
                found.append(BinLock("present", (), crew))
            elif own.required_days:
                found.append(BinLock("at_least", own.required_days, crew))
            else:
                found.append(BinLock("any", (), crew))
    return found


def _listed(texts: str | Collection[str]) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts)


def _cells(point: Point) -> dict[str, str]:
    own = {"id": point.id, "name": point.name, "address": point.address, "kind": point.kind}
    return {name: text for name, text in own.items() if text} | dict(point.attributes or {})


def _opened(scenario: Scenario) -> "tuple[Scenario, Schedule, Work]":
    from ..core.rounds.work import work_of

    scenario = with_rounds(scenario)
    assert scenario.schedule
    return scenario, scenario.schedule, work_of(scenario, travel_for(scenario))


def _result(scenario: Scenario, edited: "Edited") -> ChangeResult:
    from ..core.rounds.rules import newly_broken

    scenario, schedule, work = _opened(scenario)
    changed = scenario.replace(schedule=edited.schedule)
    was, now = assess_rounds(scenario), assess_rounds(changed)
    broken = newly_broken(work, schedule, edited.schedule, was, now)
    before, after = mean_week(scenario, was), mean_week(changed, now)
    return ChangeResult(changed, edited.notes, before, after, broken)


def _bins(scenario: Scenario, sites: Collection[str], stream: str | None) -> list[SiteBins]:
    """Return the bins of some sites, of one stream or of all."""
    streams = [each.id for each in scenario.streams]
    if stream is not None and stream not in streams:
        fault = tr("no stream is called {id!r}. Use {known}.", id=stream, known=", ".join(streams))
        raise InputError(f"stream: {fault}")
    points = {point.id: point for point in all_points(scenario)}
    found = []
    for site in dict.fromkeys(_listed(sites)):
        if site not in points:
            raise InputError("sites: " + tr("no site has the id {id!r}. Correct it.", id=site))
        sizes = zip(streams, bin_capacities(scenario, points[site]), strict=True)
        if own := tuple(name for name, kg in sizes if kg and stream in (None, name)):
            found.append(SiteBins(point=site, streams=own))
    if not found:
        raise InputError(tr("No site with such a bin is selected. Select some."))
    return found


def _days(schedule: Schedule, day: Day) -> range:
    if isinstance(day, str) and day in WEEKDAYS:
        return range(WEEKDAYS.index(day), schedule.days, 7)
    if isinstance(day, int) and 0 <= day < schedule.days:
        return range(day, day + 1)
    fault = tr("{day!r} is no day of the rounds. Give a weekday such as mon, or 0 to {last}.")
    raise InputError(fault.format(day=day, last=schedule.days - 1))


def _near(schedule: Schedule, to_day: Day, day: int) -> int:
    """Return the day of the cycle that `to_day` means for a visit: a weekday in its own week."""
    days = _days(schedule, to_day)
    return days[day // 7 % len(days)]


def _without(locks: Iterable[SiteBins], bins: Iterable[SiteBins]) -> list[SiteBins]:
    freed = {each.point: each.streams for each in bins}
    return [
        lock.replace(streams=rest)
        for lock in locks
        if (rest := [stream for stream in lock.streams if stream not in freed.get(lock.point, ())])
    ]


def _with_weekdays(
    scenario: Scenario,
    bins: Iterable[SiteBins],
    field: Literal["fixed_days", "required_days"],
    weekdays: Collection[str],
) -> Scenario:
    change = {field: _listed(weekdays) or None}
    streams = {each.point: each.streams for each in bins}

    def changed(point: Point) -> Point:
        own = {name: point.containers_of(name).replace(**change) for name in streams[point.id]}
        if all(bins == point.containers_of(name) for name, bins in own.items()):
            return point
        return point.replace(containers={**(point.containers or {}), **own})

    points = [changed(point) if point.id in streams else point for point in all_points(scenario)]
    if points == list(all_points(scenario)):
        return scenario
    return scenario.replace(points=points, generator=None)
