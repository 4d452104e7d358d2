"""Which column of a list plays which role."""

from functools import partial

from ...core.text import tr, with_flag
from ..tables.clocks import read_clock
from ..tables.numbers import is_blank
from ..tables.table import Table, listing
from ..tables.words import Match, Vocabulary, key_of, vocabulary
from . import vocabulary as names
from .choices import Choices, Guess
from .emptying import weekday_columns
from .finder import Finder, Finders, is_wording
from .fraction_columns import fraction_columns, is_made_of, passed_over_notes
from .fractions import Streams, streams_named
from .locating import guess_position_columns
from .rows import is_in_service
from .schedule_columns import ScheduleFinder
from .size_columns import SizeFinder

_WEIGHED_ROLES = ("stream", "capacity", "count", "days", "frequency")
"""Where several columns fit one of these, the list is read with each, to see if it matters."""
_SHARED_ROLES = ("address", "device")
"""The address may serve as the name too, and a sensor's id as that of its bin."""


def role_labels(streams: Streams) -> dict[str, str]:
    """Return each role that a column can have, with its name for people."""
    several = streams if len(streams) > 1 else ()
    return {
        "lon": tr("Longitude or X"),
        "lat": tr("Latitude or Y"),
        "position": tr("Both coordinates"),
        "id": tr("Id"),
        "container": tr("Container's id"),
        "device": tr("Sensor's id"),
        "empty_mm": tr("Sensor's distance when empty"),
        "full_mm": tr("Sensor's distance when full"),
        "name": tr("Name"),
        "stream": tr("Waste stream"),
        "count": tr("Number of containers"),
        "capacity": tr("Capacity of all bins"),
        **{f"count:{s.id}": tr("Number: {stream}", stream=tr(s.label)) for s in streams},
        **{f"capacity:{s.id}": tr("Capacity: {stream}", stream=tr(s.label)) for s in streams},
        "unit": tr("Unit of the capacity"),
        "status": tr("Status"),
        "days": tr("Collection days"),
        "week": tr("Which week"),
        "frequency": tr("Frequency"),
        **{f"days:{s.id}": tr("Days: {stream}", stream=tr(s.label)) for s in several},
        **{f"week:{s.id}": tr("Week: {stream}", stream=tr(s.label)) for s in several},
        **{f"frequency:{s.id}": tr("Frequency: {stream}", stream=tr(s.label)) for s in several},
        "round": tr("Round"),
        "truck": tr("Truck"),
        "time": tr("Time of collection"),
        "address": tr("Address"),
        "house_number": tr("House number"),
        "notes": tr("Driver's notes"),
        "volume": tr("Waste, × usual site"),
        "service": tr("Time at the site"),
        "window": tr("Access hours"),
        "opens": tr("Access from"),
        "closes": tr("Access until"),
    }


def guess_columns(table: Table, streams: Streams, choices: Choices) -> Guess:
    """Give roles to columns by their headers and content. The planner's choices come first."""
    columns, notes, _ = guess_position_columns(table, choices)
    guesser = _Guesser(table, streams, choices, notes)
    labels = role_labels(streams)
    columns |= {
        role: column
        for role, column in choices.columns.items()
        if column is not None and role in labels and role not in ("lon", "lat", "position")
    }
    rivals = {}
    for role, find in guesser.finders():
        guesser.free -= {column for taken, column in columns.items() if taken not in _SHARED_ROLES}
        if role not in choices.columns and role not in columns and (found := find()):
            columns[role] = found[0]
            if len(found) > 1 and role in _WEIGHED_ROLES:
                rivals[role] = found[1:]
            elif len(found) > 1 and role not in ("address", "notes"):
                others = listing([table.headers[i] for i in found[1:]])
                notes.append(rivals_note(labels[role], table.headers[found[0]], others))
    guesser.free -= {*columns.values(), *(i for own in rivals.values() for i in own)}
    is_chosen = not choices.columns.keys().isdisjoint(("days", "frequency"))
    if not is_chosen and (unused := guesser.schedules.unused()):
        note = tr("These columns seem to say when bins are emptied, but were not used: {columns}.")
        notes.append(with_flag(note.format(columns=listing(unused)), "--column"))
    notes += guesser.schedules.mentions(columns)
    return Guess({role: columns[role] for role in labels if role in columns}, notes, rivals)


def rivals_note(role: str, used: str, others: str) -> str:
    note = tr(
        "Several columns could be “{role}”. “{used}” was used, not: {others}. To "
        "use another, choose the column."
    )
    return with_flag(note.format(role=role, used=used, others=others), "--column")


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


class _Guesser(Finder):
    def __init__(self, table: Table, streams: Streams, choices: Choices, notes: list[str]) -> None:
        filled = {i for i in range(len(table.headers)) if table.sample(i, 1)}
        super().__init__(table, streams, filled - weekday_columns(table).keys())
        self._choices = choices
        self._notes = notes
        self._sizes = SizeFinder(table, streams, self.free)
        self.schedules = ScheduleFinder(table, streams, self.free)

    def finders(self) -> Finders:
        yield "device", self._device_ids
        yield "empty_mm", partial(self._sensor_distances, "empty_distance")
        yield "full_mm", partial(self._sensor_distances, "full_distance")
        yield "stream", self._stream_columns
        yield from self.schedules.of_each_stream()
        yield from self._sizes.sizes()
        yield from self.schedules.of_all_streams()
        yield "count", self._sizes.counts
        yield "time", self.schedules.times
        yield "window", self._windows
        yield "opens", lambda: self._clocks(names.OPENS)
        yield "closes", lambda: self._clocks(names.CLOSES)
        yield "service", self._services
        yield "days", partial(self.schedules.coded, "days")
        yield "week", partial(self.schedules.coded, "which_week", Match.WHOLE)
        yield "frequency", partial(self.schedules.coded, "frequency")
        yield "status", self._statuses
        yield "truck", partial(self._groups, vocabulary("truck"))
        yield "round", partial(self._groups, vocabulary("round"))
        yield "id", self._ids
        yield "container", self._container_ids
        yield "notes", lambda: self._worded(vocabulary("notes"))
        yield (
            "address",
            lambda: self._worded(names.ADDRESS) or self._worded(vocabulary("whereabouts")),
        )
        yield "house_number", lambda: self._named(vocabulary("house_number"), Match.WHOLE)
        yield "name", self._names

    def _device_ids(self) -> list[int]:
        """Find sensors' ids, but not such a column as their make, or whether a bin has one."""
        if (chosen := self._choices.columns.get("device")) is not None:
            return [chosen]
        sensor = vocabulary("sensor")
        numbered = self._named(names.ID) + self._named(names.NUMBER)
        named = self._named(vocabulary("sensor_id"))
        named += [i for i in numbered if self._headers[i] in sensor]
        named += [i for i in self._named(sensor, Match.WHOLE) if self._some(i, _has_digit)]
        return [i for i in dict.fromkeys(named) if self._variety(i) >= 0.5]

    def _sensor_distances(self, thing: str) -> list[int]:
        return self._named(vocabulary(thing)) if self._device_ids() else []

    def _statuses(self) -> list[int]:
        def says(i: int, state: bool) -> bool:
            values = list(dict.fromkeys(self._table.texts(i)))[:100]
            return any(is_in_service(text, self._headers[i]) is state for text in values)

        named = self._named(names.STATUS) + self._named(vocabulary("in_service"), Match.WHOLE)
        named += self._named(vocabulary("retired"), Match.WHOLE)
        found = [i for i in named if says(i, state=False)] or [
            i for i in named if says(i, state=True)
        ]
        return (found or [i for i in named if key_of(self._headers[i]) == "status"])[:1]

    def _groups(self, terms: Vocabulary) -> list[int]:
        """Find a column that puts several rows under one name, as a round or a truck does."""
        named = [
            i for i in self._named(terms) if not self._is_called(i, "capacity", "kind", "in_order")
        ]
        return [i for i in named if self._variety(i) < 1 or terms.knows(self._headers[i])][:1]

    def _worded(self, terms: Vocabulary) -> list[int]:
        found = [i for i in self._named(terms) if self._some(i, is_wording)]
        found = [i for i in found if self._headers[i] not in names.ID]
        return sorted(found, key=lambda i: -self._variety(i) * self._filled(i))

    def _windows(self) -> list[int]:
        named = self._named(names.WINDOW) + self._named(names.SERVICE)
        found = [i for i in dict.fromkeys(named) if self._holds_spans(i)]
        return found or [i for i in named if names.WINDOW.knows(self._headers[i])]

    def _clocks(self, terms: Vocabulary) -> list[int]:
        def fits(i: int) -> bool:
            header = self._headers[i]
            if self._some(i, lambda text: len(text) > 11 or text.count("/") + text.count("-") > 1):
                return False  # dates
            if header in names.WINDOW or self._some(i, lambda text: ":" in text):
                return True
            readable = self._some(i, lambda text: read_clock(text, in_minutes=False) is not None)
            return readable and (terms.knows(header) or "min" in header.casefold())

        return list(filter(fits, self._named(terms)))

    def _services(self) -> list[int]:
        alone = self._named(vocabulary("service_alone"), Match.WHOLE)
        return self._named(names.SERVICE) or [i for i in alone if self._typical(i) is not None]

    def _ids(self) -> list[int]:
        def fit(terms: Vocabulary, least: Match, variety: float) -> list[int]:
            named = [i for i in self._named(terms, least) if self._variety(i) >= variety]
            return [i for i in named if self._headers[i] not in names.OF_ANOTHER_THING]

        found = fit(names.ID, Match.WHOLE, 0) or fit(names.ID, Match.PART, 0.5)
        sites = [
            i for i in self._id_like(names.SITE) if self._variety(i) * len(self._table.rows) > 1
        ]
        if sites and (not found or self._variety(sites[0]) >= 0.1):
            return sites[:1]
        numbers = [i for i in fit(names.NUMBER, Match.PART, 1) if self._filled(i) > 0.9]
        return sorted(found, key=self._variety, reverse=True) or numbers[:1]

    def _container_ids(self) -> list[int]:
        found = self._id_like(names.CONTAINER) or self._named(names.ID, Match.WHOLE)
        return [i for i in found if self._variety(i) > 0.9][:1]

    def _id_like(self, thing: Vocabulary) -> list[int]:
        named = dict.fromkeys(self._named(names.ID) + self._named(names.NUMBER))
        return [i for i in named if self._headers[i] in thing and self._filled(i) > 0.9]

    def _names(self) -> list[int]:
        """Without a column that is plainly the name, take the text that tells points apart best."""
        if plain := self._named(names.NAME, Match.WHOLE):
            return plain
        named = self._named(names.NAME)
        placed = self._named(names.PLACE)
        texts = [i for i in sorted(self.free) if self._some(i, is_wording)]
        sensors = self._device_ids()
        texts = [i for i in texts if not is_made_of(self._table, i) and i not in sensors]
        texts = [i for i in texts if not self.schedules.seems_to_say_when(i)]
        own = [i for i in named if self._headers[i] not in names.OF_ANOTHER_THING]

        def merit(i: int) -> float:
            tells_apart = self._variety(i) * self._filled(i)
            if i in own:
                return tells_apart + 0.7
            return tells_apart + 0.5 if i in named or i in placed else tells_apart

        return [i for i in sorted(texts, key=merit, reverse=True)[:1] if merit(i) > 0.5]

    def _stream_columns(self) -> list[int]:
        columns = fraction_columns(self._table, self._choices)
        if not columns:
            self._notes += passed_over_notes(self._table)
            return []
        column = columns[0]
        values = [text for text in dict.fromkeys(self._table.texts(column)) if not is_blank(text)]
        if any(streams_named(text, self._streams) for text in values[:100]):
            return columns
        note = tr(
            "“{column}” was not used, since these are not streams of the scenario: {values}. Every "
            "site has a bin for each stream.",
            column=self._headers[column],
            values=listing(values),
        )
        self._notes.append(note)
        return []
