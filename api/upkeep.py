"""Keeping rounds through the year: public holidays, the rounds of real dates, newer registers."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import TYPE_CHECKING

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.log.dates import weekday_names
from ..core.model.geo import LonLat
from ..core.model.scenario import Scenario
from ..core.model.weekdays import WEEKDAYS, Weekday
from ..core.text import tr
from ..maps.countries import country_at
from ..maps.travel import travel_for
from .edits import revised
from .options import unreadable

if TYPE_CHECKING:
    from ..core.rounds.dated import DatedRounds
    from ..importing.lists import Listed
    from ..importing.update import Merged

HOLIDAY_YEARS = 2


@checks_arguments
def add_holidays(
    scenario: Scenario, country: str | None = None, region: str | None = None
) -> Scenario:
    """Return the scenario with public holidays as days off, in its first day's year and the next.

    `country` is a code such as `NL`, by default that of the depot. `region` is one such as `BY`.

    >>> city = import_points("bins.csv").scenario.replace(first_day="2025-12-22")
    >>> str(add_holidays(city, "DE").days_off[0])
    '2025-12-25'
    """
    if scenario.start_date is None:
        raise InputError("first_day: " + tr("is needed to place the days off. Give a date."))
    country = country or country_of(scenario.depots[0].position)
    found = public_holidays(country or "", region, scenario.start_date)
    return scenario.replace(days_off=sorted({*scenario.days_off, *found}))


def country_of(position: LonLat) -> str | None:
    """Return the code of the country at a position, if its holidays are known."""
    country = country_at(*position)
    return country.code if country and country.code in holiday_regions() else None


def holiday_regions() -> dict[str, list[str]]:
    """Return the codes of the countries whose holidays are known, and of each one's regions."""
    import holidays

    return holidays.list_supported_countries(include_aliases=False)


def public_holidays(country: str, region: str | None, first_day: date) -> dict[date, str]:
    """Return the holidays from a date to the end of the next year, with their names."""
    import holidays

    years = range(first_day.year, first_day.year + HOLIDAY_YEARS)
    try:
        found = holidays.country_holidays(country.upper(), subdiv=region, years=years)
    except NotImplementedError:
        place = "-".join(filter(None, [country, region]))
        fault = tr("No holidays are known for “{place}”. Give a country's code, such as NL.")
        raise InputError(fault.format(place=place)) from None
    return {day: name for day, name in sorted(found.items()) if day >= first_day}


@checks_arguments
def rounds_between(scenario: Scenario, first: date | str, last: date | str) -> "DatedRounds":
    """Return the rounds from one date to another, with days off made up.

    Each of the result's `rounds` has its date as `on`, the `round`, and `made_up`, the usual dates
    of the calls that were moved there. `lost` has what could not be made up, each with `on`,
    `round` and `reason`.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> rounds_between(city, "2025-12-22", "2025-12-28").lost
    ()
    """
    from ..core.rounds.dated import dated_rounds
    from ..core.rounds.today import rounds_of

    first, last = _date("first", first), _date("last", last)
    if last < first:
        raise InputError("last: " + tr("is before the first day. Correct one of them."))
    travel = travel_for(scenario)
    return dated_rounds(scenario, rounds_of(scenario, travel), travel, first, last)


def _date(name: str, value: date | str) -> date:
    try:
        return date.fromisoformat(str(value)[: len("2025-12-25")])
    except ValueError:
        raise unreadable(name, value, "Write it as 2025-12-25.") from None


def updated_from(scenario: Scenario, listed: "Listed", places_new: bool) -> "Merged":
    """Merge a list into a scenario. With `places_new`, new bins are put on its saved rounds."""
    from ..importing.update import merged

    result = merged(scenario, listed)
    changed = ("points", "generator", "register_choices", "schedule", "alternatives")
    updated = revised(scenario, **{name: getattr(result.scenario, name) for name in changed})
    notes = list(result.notes)
    if result.unplaced and places_new:
        from .shaping import replan_sites

        placed = replan_sites(updated, result.unplaced)
        updated = placed.scenario
        notes += [*_whereabouts(updated, result.unplaced), *placed.warnings]
        if placed.after.shifts > placed.before.shifts:
            note = tr(
                "No round has room for the new bins, so they get shifts of their own. That adds "
                "{cost:,.0f} {currency} a week. Planning the rounds again may cost less.",
                cost=placed.after.cost - placed.before.cost,
                currency=scenario.currency,
            )
            notes.append(note)
    elif result.unplaced:
        note = tr("Sites with a new bin that is on no round yet: {count:,}. Replan those sites.")
        notes.append(note.format(count=len(result.unplaced)))
    return result._replace(scenario=updated, notes=notes)


def _whereabouts(scenario: Scenario, sites: Iterable[str]) -> list[str]:
    """Say on which weekdays each stream of some sites is emptied."""
    assert scenario.schedule is not None
    labels = {point.id: point.label for point in scenario.points}
    streams = {stream.id: tr(stream.label) for stream in scenario.streams}
    found: dict[str, dict[str, set[Weekday]]] = {site: defaultdict(set) for site in sites}
    for round_ in scenario.schedule.rounds:
        for call in (call for call in round_.calls if call.point in found):
            for stream in call.streams:
                found[call.point][streams[stream]].add(WEEKDAYS[round_.day % 7])
    notes = []
    for site, own in found.items():
        days = [
            f"{stream}: {weekday_names(sorted(on, key=WEEKDAYS.index))}"
            for stream, on in own.items()
        ]
        if days:
            notes.append(
                tr("{site} was put on the rounds. {days}.", site=labels[site], days="; ".join(days))
            )
    return notes
