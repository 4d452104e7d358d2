"""What an export of fixed rounds lacks, or what is amiss in it, in words for the planner."""

from collections import defaultdict

from ..core.log import dates
from ..core.log.excerpt import Excerpt
from ..core.log.planned import PlanLog
from ..core.model.generate import all_points
from ..core.model.rounds import Round
from ..core.model.weekdays import WEEKDAYS
from ..core.text import tr
from ..importing.tables.table import listing
from .calendar import planned_rounds

_MOST_NOTES = 12


def plan_notes(excerpt: Excerpt) -> list[str]:
    """Name the work of an excerpt's dates that no crew does, and the rounds that do not fit."""
    log = excerpt.log
    assert isinstance(log, PlanLog)
    first, last = log.date_at(excerpt.from_min), log.date_at(excerpt.last_min)
    others = {truck.id for i, truck in enumerate(log.trucks) if excerpt.truck not in (None, i)}
    notes = [
        each.words
        for each in log.omissions
        if first <= each.on <= last and each.truck not in others
    ]
    if log.scenario.actions and log.tours:
        notes.insert(
            0, tr("These papers show the plan, without your actions in the simulated days.")
        )
    days_by_remark = defaultdict(list)
    for round_ in planned_rounds(excerpt):
        day = dates.day_name(log.scenario, dates.day_index(round_.start_min))
        for remark in round_.remarks:
            if remark not in notes:
                days_by_remark[round_.name, remark].append(day)
    for (name, remark), days in days_by_remark.items():
        notes.append(f"{name} · {listing(days)}: {remark}")
    return _first_few(list(dict.fromkeys(notes)))


def broken_rounds(excerpt: Excerpt) -> list[str]:
    """Name the rounds whose truck is gone, and those with stops whose site is."""
    scenario = excerpt.log.scenario
    trucks = set(scenario.truck_ids)
    points = {point.id for point in all_points(scenario)}
    notes = []
    for round_ in _rounds_of(excerpt):
        if round_.truck not in trucks:
            words = tr("{round} is not driven: the scenario has no truck {truck}.")
            notes.append(words.format(round=round_.name, truck=round_.truck))
        if gone := [call.point for call in round_.calls if call.point not in points]:
            words = tr("{round} leaves out sites or bins that are gone: {sites}.")
            notes.append(words.format(round=round_.name, sites=listing(gone)))
    return _first_few(list(dict.fromkeys(notes)))


def part_of_cycle(excerpt: Excerpt) -> list[str]:
    """Say so if a run of a week or more is still too short for every round to have its turn."""
    scenario = excerpt.log.scenario
    if scenario.schedule is None or not len(WEEKDAYS) <= scenario.days < scenario.schedule.days:
        return []
    words = tr(
        "The rounds repeat every {cycle} days, and this export covers {days}, so it may lack some "
        "sites. Simulate more days to see them all."
    )
    return [words.format(cycle=scenario.schedule.days, days=scenario.days)]


def _rounds_of(excerpt: Excerpt) -> list[Round]:
    schedule = excerpt.log.scenario.schedule
    rounds = list(schedule.rounds) if schedule else []
    if excerpt.truck is None:
        return rounds
    return [round_ for round_ in rounds if round_.truck == excerpt.log.trucks[excerpt.truck].id]


def _first_few(notes: list[str]) -> list[str]:
    if len(notes) <= _MOST_NOTES:
        return notes
    words = tr("There are {count:,} more such notes. Export fewer days or one truck to read them.")
    return [*notes[:_MOST_NOTES], words.format(count=len(notes) - _MOST_NOTES)]
