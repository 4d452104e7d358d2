"""Fixed rounds by site: in words, and as `resources/map/rounds.js` colours them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import Literal

from ...core.log.dates import weekday_name, weekday_names
from ...core.model.rounds import Round, Schedule
from ...core.model.sites import Point
from ...core.model.weekdays import WEEKDAYS
from ...core.text import tr
from .columns import Json

ColourBy = Literal["day", "round"]

_MOST_IN_LEGEND = 12
_MOST_GROUPS = 60


def rounds_by_site(schedule: Schedule) -> dict[str, list[Round]]:
    """Return the rounds that call at each point, by its id, in the order of their days."""
    found = defaultdict(list)
    for round_ in sorted(schedule.rounds, key=lambda round_: round_.day):
        for point in dict.fromkeys(call.point for call in round_.calls):
            found[point].append(round_)
    return dict(found)


def cycle_day_name(schedule: Schedule, day: int) -> str:
    if schedule.weeks == 1:
        return weekday_name(day)
    return tr("{days}, week {week}", days=weekday_name(day), week=day // 7 + 1)


def cycle_day_names(schedule: Schedule, days: Iterable[int]) -> str:
    """Name some days of the cycle, week by week unless all weeks are alike."""
    weeks: list[set[int]] = [set() for _ in range(schedule.weeks)]
    for day in days:
        weeks[day // 7].add(day % 7)
    names = [weekday_names(WEEKDAYS[day] for day in week) for week in weeks]
    if len(set(names)) == 1:
        return names[0]
    named = (tr("{days}, week {week}", days=n, week=i) for i, n in enumerate(names, 1) if n)
    return "; ".join(named)


def colour_numbers(schedule: Schedule, by: ColourBy) -> list[int]:
    """Return for each round its place among the trucks' colours."""
    names = {name: i for i, name in enumerate(dict.fromkeys(r.name for r in schedule.rounds))}
    return [r.day % 7 if by == "day" else names[r.name] for r in schedule.rounds]


def colouring(
    schedule: Schedule, by: ColourBy, shown: Collection[int], drawn: Iterable[int]
) -> Json:
    """Return each site's colours and words. Only the `shown` rounds give colours."""
    numbers = colour_numbers(schedule, by)
    colours, legend = defaultdict(set), {}
    for i, (round_, number) in enumerate(zip(schedule.rounds, numbers, strict=True)):
        if i in shown:
            legend[number] = weekday_name(round_.day) if by == "day" else round_.name
            for call in round_.calls:
                colours[call.point].add(number)
    locks = _locks_in_words(schedule)
    sites = [
        (point, sorted(colours[point]), rounds_in_words(schedule, rounds) + locks[point])
        for point, rounds in rounds_by_site(schedule).items()
    ]
    return {
        "sites": sites,
        "lines": [(numbers[i], [call.point for call in schedule.rounds[i].calls]) for i in drawn],
        "legend": sorted(legend.items()) if len(legend) <= _MOST_IN_LEGEND else [],
    }


def site_groups(points: Iterable[Point]) -> dict[str, dict[str, list[str]]]:
    """Return the sites' ids by column and value, for the columns that sort them into a few."""
    found: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for point in points:
        for column, value in (point.attributes or {}).items():
            found[column][value].append(point.id)
    return {
        column: dict(sorted(groups.items()))
        for column, groups in found.items()
        if len(groups) <= _MOST_GROUPS
    }


def by_groups(coloured: Json, groups: Mapping[str, list[str]]) -> Json:
    """Return a colouring in which the sites that are shown have the colour of their group."""
    numbers = {point: [i] for i, points in enumerate(groups.values()) for point in points}
    values = {point: [value] for value, points in groups.items() for point in points}
    sites = [
        (point, numbers.get(point, []) if colours else [], values.get(point, []) + words)
        for point, colours, words in coloured["sites"]
    ]
    legend = list(enumerate(groups)) if len(groups) <= _MOST_IN_LEGEND else []
    return coloured | {"sites": sites, "legend": legend}


def _locks_in_words(schedule: Schedule) -> dict[str, list[str]]:
    on_locked = [call for round_ in schedule.rounds if round_.locked for call in round_.calls]
    found = defaultdict(list)
    for words, locked in (
        (tr("On a locked round"), on_locked),
        (tr("Its days are locked"), schedule.locked_days),
        (tr("Its crew is locked"), schedule.locked_crews),
    ):
        for point in {bins.point for bins in locked}:
            found[point].append(words)
    return found


def rounds_in_words(schedule: Schedule, rounds: list[Round]) -> list[str]:
    """Return a line for each round's name: “North: Mon, Thu”."""
    days = defaultdict(list)
    for round_ in rounds:
        days[round_.name].append(round_.day)
    return [f"{name}: {cycle_day_names(schedule, of_name)}" for name, of_name in days.items()]
