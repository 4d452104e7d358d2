"""Opening a journal, and telling it what has happened."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any, Literal, TypeAlias, get_args

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.files import StrPath
from ..core.model.actions import AddPickup, BreakDown, CloseStation, MoveStop, ReportFull
from ..core.model.scenario import Scenario
from ..core.model.schema import validate
from ..core.model.sensors import MAX_FILL
from ..core.model.sites import Point
from ..core.text import notify, option_name, tr, with_flag
from ..dispatch.clock import A_DAY_S, local_time
from ..dispatch.entries import (
    Absence,
    Entry,
    Instant,
    Intervention,
    Mark,
    Reading,
    Weighing,
    Withdrawal,
)
from ..dispatch.intake import LONGEST_REASON as LONGEST_REASON
from ..dispatch.intake import entries_in
from ..dispatch.journal import Journal as Journal
from ..dispatch.journal import NotBegunError
from ..dispatch.trucks import TruckDirectory
from ..dispatch.zones import instant_of as instant_of
from ..dispatch.zones import keep_the_same_time, zone_at
from ..importing.readings.choices import Kind
from ..importing.readings.joining import Directory, capacity_kg
from ..importing.readings.times import zone_named
from ..importing.readings.values import HEAVIEST_KG
from ..importing.tables.table import listing
from .edits import listed
from .options import Keyed, require_one_of, unreadable
from .readings import log_choices, open_log
from .sources import Source

When: TypeAlias = str | datetime | None
"""A time on the city's clocks, or one with an offset. None is now."""
Status = Literal["done", "blocked"]
InterventionKind = Literal["report_full", "pickup", "breakdown", "close_station", "move_stop"]

_Action: TypeAlias = ReportFull | AddPickup | BreakDown | CloseStation | MoveStop
_ACTIONS: dict[str, type[_Action]] = {
    action.model_fields["kind"].default: action for action in get_args(_Action)
}
SHORT_ID = 8
"""So many digits of an entry's id are enough to name it."""


@dataclass(repr=False)
class JournalResult:
    """What `add_to_journal` returns.

    >>> city = import_points("bins.csv").scenario
    >>> add_to_journal(city, "journal.db", "weighings.csv").skipped
    []
    """

    added: int = 0
    """How many entries were new."""
    known: int = 0
    """How many entries the journal held already."""
    newest: datetime | None = None
    """The time of the latest row."""
    skipped: list[tuple[str, int, str]] = field(default_factory=list)
    """The file, the number and the reason of each row that was not used."""
    warnings: list[str] = field(default_factory=list)
    """How the files were read, and what looks wrong, as a list of sentences."""
    # The rest is private.
    usual_note_count: int = 0
    """So many of the `warnings` only say how a sound file was understood."""

    def __repr__(self) -> str:
        counts = f"added={self.added}, known={self.known}, skipped={len(self.skipped)}"
        return f"<JournalResult: {counts}>"


@checks_arguments
def add_to_journal(
    scenario: Scenario,
    journal: StrPath | Journal,
    sources: "Source | Sequence[Source]",
    *,
    at: When = None,
    kind: Kind | None = None,
    scale: str | float | Mapping[str, float] | None = None,
    day_first: bool | None = None,
    timezone: str | None = None,
    column: Keyed[Any] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
) -> JournalResult:
    """Add levels, weights or crews' marks to a journal, and return a `JournalResult`.

    `sources` is one file or DataFrame, or a list of them. The options are those of `add_readings`.
    What the journal holds already counts once. Rows later than `at` are added too, with a warning.
    If one of the sources cannot be read at all, none is added.

    >>> city = import_points("bins.csv").scenario
    >>> first = add_to_journal(city, "journal.db", "weighings.csv")
    >>> add_to_journal(city, "journal.db", "weighings.csv").added
    0
    """
    require_one_of("kind", kind, get_args(Kind))
    sources = sources if isinstance(sources, list | tuple) else [sources]
    result = JournalResult()
    entries: list[Entry] = []
    with opened(scenario, journal, timezone) as book:
        now = instant_of(at, book.zone)
        if not sources:
            return result
        scenario = listed(scenario)
        others = _places_without_bins(scenario, book)
        for source in sources:
            table = open_log(source, scenario, sheet, encoding)
            choices = log_choices(table, scenario, kind, scale, day_first, book.zone.key, column)
            intake = entries_in(table, scenario, choices, book.zone, others)
            entries += intake.entries
            result.skipped += [(table.source, row, reason) for row, reason in intake.skipped]
            notes = [*intake.warnings, *_note_of_later(intake.entries, now, book)]
            result.warnings += [f"{table.source}: {note}" for note in notes]
            result.usual_note_count += intake.usual_note_count
        result.added = book.add(entries)
        result.known = len(entries) - result.added
        result.warnings += _note_of_contradictions(entries, book)
        result.newest = local_time(max(entry.at for entry in entries), book.zone)
    return result


@checks_arguments
def mark(
    scenario: Scenario,
    journal: StrPath | Journal,
    place: str,
    *,
    truck: str | None = None,
    stream: str | None = None,
    status: Status = "done",
    fill: float | None = None,
    kg: float | None = None,
    reason: str = "",
    at: When = None,
) -> str:
    """Record that a crew has emptied a site or unloaded at a station, and return the entry's id.

    `place` is the id of the site or the station. With `status="blocked"`, the crew could not, for
    the `reason` given. `fill` is the fraction that it found, and `kg` what the lift weighed.

    >>> city = import_points("bins.csv").scenario
    >>> entry = mark(city, "journal.db", city.points[0].id, at="2025-03-24 07:40")
    """
    require_one_of("status", status, get_args(Status))
    if fill is not None and not 0 <= fill <= MAX_FILL:
        raise unreadable("fill", fill, "Give a fraction, as 0.75.")
    if kg is not None and not 0 < kg <= HEAVIEST_KG:
        raise unreadable("kg", kg, f"Give more than 0, and at most {HEAVIEST_KG:,}.")
    scenario = listed(scenario)
    truck = None if truck is None else _truck(scenario, truck)
    with opened(scenario, journal) as book:
        now = instant_of(at, book.zone)
        site = _site([*scenario.points, *_places_without_bins(scenario, book)], place)
        if stream is not None:
            held = [each.id for each in scenario.streams if capacity_kg(scenario, site, each.id)]
            _require(stream, held, tr("The site has no stream {id!r:.60}. Use one of: {ids}."))
        if kg is None:
            fill = None if fill is None else float(fill)
            words = reason[:LONGEST_REASON]
            return _add(book, Mark(site.id, stream, truck, status, fill, words, at=now))
        if status == "blocked" or site.id in {station.id for station in scenario.stations}:
            raise unreadable("kg", kg, "Give a weight only for a site that was emptied.")
        return _add(book, Weighing(site.id, float(kg), stream, truck=truck, at=now))


@checks_arguments
def absent(
    scenario: Scenario,
    journal: StrPath | Journal,
    truck: str,
    *,
    at: When = None,
    day: date | None = None,
) -> str:
    """Record that a truck does no more work on a `day`, and return the entry's id.

    The day is a `date`, and by default that of `at`.

    >>> city = import_points("bins.csv").scenario
    >>> entry = absent(city, "journal.db", "rear-loader-1", at="2025-03-24 06:00")
    """
    truck = _truck(scenario, truck)
    with opened(scenario, journal) as book:
        now = instant_of(at, book.zone)
        day = day or local_time(now, book.zone)
        day = day.date() if isinstance(day, datetime) else day
        for known in book.entries(Absence, until=now):
            if (known.truck, known.day) == (truck, day):
                return known.id
        return _add(book, Absence(truck, day, at=now))


@checks_arguments
def intervene(
    scenario: Scenario,
    journal: StrPath | Journal,
    kind: InterventionKind,
    *,
    at: When = None,
    **fields: Any,
) -> str:
    """Record a complaint, an extra pickup, a breakdown, a closed station or a moved stop.

    `kind` is `report_full`, `pickup`, `breakdown`, `close_station` or `move_stop`. The `fields` are
    those of that entry in a [scenario's](docs/reference/formats.md#scenario) `actions`, without
    `at_min`. It returns the entry's id.

    >>> city = import_points("bins.csv").scenario
    >>> site = city.points[0].id
    >>> entry = intervene(city, "journal.db", "report_full", point=site, at="2025-03-24 09:10")
    """
    require_one_of("kind", str(kind), get_args(InterventionKind))
    action = validate(_ACTIONS[kind], fields | {"at_min": 0})
    scenario = listed(scenario)
    with opened(scenario, journal) as book:
        now = instant_of(at, book.zone)
        action = _with_known_ids(action, scenario, _pickups(book))
        entry = Intervention(action.model_dump(mode="json", exclude={"at_min"}), at=now)
        if isinstance(action, AddPickup):
            _require_a_free_id(action.id, entry, scenario, book)
        return _add(book, entry)


@checks_arguments
def withdraw(scenario: Scenario, journal: StrPath | Journal, entry: str, *, at: When = None) -> str:
    """Take back a mark, an absence or an intervention. Plans from `at` on ignore it.

    `entry` is its id, or the first 8 digits of that.

    >>> city = import_points("bins.csv").scenario
    >>> entry = absent(city, "journal.db", "rear-loader-1", at="2025-03-24 06:00")
    >>> undone = withdraw(city, "journal.db", entry, at="2025-03-24 06:20")
    """
    with opened(scenario, journal) as book:
        fitting = book.ids_beginning(entry.lower()) if len(entry) >= SHORT_ID else []
        if len(fitting) != 1:
            fault = tr("has no entry {id!r:.60}. Check the id.", id=entry)
            raise InputError(f"{book.path}: {fault}")
        return _add(book, Withdrawal(fitting[0], at=instant_of(at, book.zone)))


@contextmanager
def opened(
    scenario: Scenario, journal: StrPath | Journal, timezone: str | None = None
) -> Iterator[Journal]:
    """Yield an open journal as it is, or open a path's for the length of the block."""
    if isinstance(journal, Journal):
        yield journal
    else:
        with open_journal(scenario, journal, timezone) as book:
            yield book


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


def _add(journal: Journal, entry: Entry) -> str:
    """Add an entry. If it has been withdrawn, saying it again makes it count again."""
    journal.add([entry])
    for withdrawal in journal.withdrawals_of(entry.id):
        _add(journal, Withdrawal(withdrawal.id, at=withdrawal.at))
    return entry.id


def _note_of_later(entries: Sequence[Entry], now: Instant, journal: Journal) -> Iterator[str]:
    if later := sum(entry.at > now for entry in entries):
        yield tr(
            "Entries later than {time}, which are kept but not used yet: {count:,}.",
            time=f"{local_time(now, journal.zone):%Y-%m-%d %H:%M}",
            count=later,
        )


def _note_of_contradictions(entries: Sequence[Entry], journal: Journal) -> Iterator[str]:
    if count := journal.count_contradicted(each for each in entries if isinstance(each, Reading)):
        yield tr(
            "Readings for which the journal has another level at the same time: {count:,}. The "
            "higher one counts. To correct a level, give it with a later time.",
            count=count,
        )


def _pickups(journal: Journal) -> list[Point]:
    """Return the places of the extra pickups, each as it was last asked for."""
    actions = (entry.action for entry in journal.entries(Intervention))
    last = {action["id"]: action for action in actions if action["kind"] == "pickup"}
    return [Point(id=name, lon=action["lon"], lat=action["lat"]) for name, action in last.items()]


def _places_without_bins(scenario: Scenario, journal: Journal) -> list[Point]:
    stations = [Point(id=each.id, lon=each.lon, lat=each.lat) for each in scenario.stations]
    return [*stations, *_pickups(journal)]


def _with_known_ids(action: _Action, scenario: Scenario, pickups: list[Point]) -> _Action:
    """Return an action with its sites and its truck spelt as in the scenario, or refuse it."""
    sites = [*scenario.points, *pickups]
    match action:
        case ReportFull():
            return action.replace(point=_site(sites, action.point).id)
        case BreakDown():
            return action.replace(truck=_truck(scenario, action.truck))
        case MoveStop():
            return action.replace(
                point=_site(sites, action.point).id,
                truck=_truck(scenario, action.truck),
                before=action.before and _site(sites, action.before).id,
            )
        case CloseStation():
            fault = tr("The scenario has no station {id!r:.60}. Use one of: {ids}.")
            _require(action.station, [station.id for station in scenario.stations], fault)
        case AddPickup():
            fault = tr("The scenario has no stream {id!r:.60}. Use one of: {ids}.")
            for stream in action.kg:
                _require(stream, [each.id for each in scenario.streams], fault)
    return action


def _require_a_free_id(name: str, entry: Entry, scenario: Scenario, journal: Journal) -> None:
    """Refuse a pickup that could be taken for a site, or for another within a day of it."""
    near = journal.entries(Intervention, since=entry.at - A_DAY_S, until=entry.at + A_DAY_S)
    taken = {other.action.get("id") for other in near if other != entry}
    taken |= {place.id for place in (*scenario.points, *scenario.stations, *scenario.depots)}
    if name in taken:
        raise InputError(tr("The id {id!r:.60} is in use. Give the pickup another.", id=name))


def _site(sites: Sequence[Point], name: str) -> Point:
    """Find a site as a row of a log would: by its id, its name or one of its containers."""
    fitting = Directory(sites).fitting(name)
    if len(fitting) == 1:
        return next(site for site in sites if site.id == fitting[0])
    if fitting:
        fault = tr("The name {id!r:.60} fits several sites. Use one of: {ids}.")
    else:
        fault = tr("The scenario has no site {id!r:.60}. Use one of: {ids}.")
    raise InputError(fault.format(id=name, ids=listing(fitting or [site.id for site in sites])))


def _truck(scenario: Scenario, name: str) -> str:
    directory = TruckDirectory(scenario)
    truck = directory.find(str(name)) or name
    _require(truck, directory.ids, tr("The scenario has no truck {id!r:.60}. Use one of: {ids}."))
    return truck


def _require(name: str, known: Collection[str], fault: str) -> None:
    if name not in known:
        raise InputError(fault.format(id=name, ids=listing(list(known))))
