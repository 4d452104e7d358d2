"""Opening a journal, and telling it what has happened."""

from ..core.errors import InputError
from ..core.files import StrPath
from ..core.model.scenario import Scenario
from ..core.text import notify, option_name, tr, with_flag
from ..dispatch.journal import Journal as Journal
from ..dispatch.journal import NotBegunError
from ..dispatch.zones import instant_of as instant_of
from ..dispatch.zones import keep_the_same_time, zone_at
from ..importing.readings.times import zone_named


def open_journal(scenario: Scenario, path: StrPath, timezone: str | None = None) -> Journal:
    """Open a journal, or begin one. A new one keeps the time of `timezone`, or else the city's."""
    given = zone_named(timezone)
    try:
        journal = Journal(path)
    except NotBegunError:
        journal = Journal(path, given or zone_at(*scenario.depots[0].position))
    if given and not keep_the_same_time(given, journal.zone):
        journal.close()
        fault = tr(
            "{file} keeps the time of {kept}, not of {given}. Give no time zone, or begin a new "
            "journal.",
            file=path,
            kept=journal.zone.key,
            given=given.key,
        )
        raise InputError(f"{option_name('timezone')}: {fault}")
    if journal.is_new and given is None:
        notify(zone_note(journal))
    return journal


def zone_note(journal: Journal) -> str:
    """Return what to tell someone who has just begun a journal."""
    note = tr(
        "The new journal {file} keeps the time of {zone}. If the city's clocks differ, begin "
        "another and give its time zone.",
        file=journal.path.name,
        zone=journal.zone.key,
    )
    return with_flag(note, "--timezone")
