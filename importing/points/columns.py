"""Which column of a list plays which role."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from statistics import median

from ...core.text import tr, with_flag
from ..tables.clocks import parse_window, read_clock
from ..tables.numbers import is_blank, parse_quantity
from ..tables.schedules import Schedule
from ..tables.table import Table, as_text, listing
from ..tables.weekdays import read_schedules
from ..tables.words import Match, Vocabulary, key_of, vocabulary
from . import vocabulary as names
from .choices import Choices, Guess
from .details import LARGEST_RELATIVE_VOLUME
from .emptying import read_times, read_weeks, weekday_columns
from .fractions import (
    UNNAMED,
    Streams,
    by_stream,
    fraction_columns,
    is_amount,
    is_made_of,
    streams_named,
)
from .locating import guess_position_columns
from .rows import is_in_service
from .size_grammar import size_terms, unit_called, unit_in

_MOST_CONTAINERS = 25  # at a usual site; larger numbers under a fraction's name are sizes
_WEIGHED_ROLES = ("stream", "capacity", "count", "days", "frequency")
"""Where several columns fit one of these, the list is read with each, to see if it matters."""
_MOST_CODES = 40  # different values in a column of schedules that are not understood


def role_labels(streams: Streams) -> dict[str, str]:
    """Return each role that a column can have, with its name for people."""
    several = streams if len(streams) > 1 else ()
    return {
        "lon": tr("Longitude or X"),
        "lat": tr("Latitude or Y"),
        "position": tr("Both coordinates"),
        "id": tr("Id"),
        "container": tr("Container's id"),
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
        # The address may serve as the name too.
        guesser.free -= {column for taken, column in columns.items() if taken != "address"}
        if role not in choices.columns and role not in columns and (found := find()):
            columns[role] = found[0]
            if len(found) > 1 and role in _WEIGHED_ROLES:
                rivals[role] = found[1:]
            elif len(found) > 1 and role not in ("address", "notes"):
                others = listing([table.headers[i] for i in found[1:]])
                notes.append(rivals_note(labels[role], table.headers[found[0]], others))
    guesser.free -= {*columns.values(), *(i for own in rivals.values() for i in own)}
    is_chosen = not choices.columns.keys().isdisjoint(("days", "frequency"))
    if not is_chosen and (unused := guesser.unused_schedules()):
        note = tr("These columns seem to say when bins are emptied, but were not used: {columns}.")
        notes.append(with_flag(note.format(columns=listing(unused)), "--column"))
    return Guess({role: columns[role] for role in labels if role in columns}, notes, rivals)


def rivals_note(role: str, used: str, others: str) -> str:
    note = tr(
        "Several columns could be “{role}”. “{used}” was used, not: {others}. To "
        "use another, choose the column."
    )
    return with_flag(note.format(role=role, used=used, others=others), "--column")


class _Guesser:
    """Each finder returns the columns that fit a role equally well."""

    def __init__(self, table: Table, streams: Streams, choices: Choices, notes: list[str]) -> None:
        self._table = table
        self._headers = table.headers
        self._streams = streams
        self._choices = choices
        self._notes = notes
        self._schedules: dict[int, list[Schedule | None]] = {}
        filled = {i for i in range(len(table.headers)) if table.sample(i, 1)}
        self.free = filled - weekday_columns(table).keys()

    def finders(self) -> Iterator[tuple[str, Callable[[], list[int]]]]:
        yield "stream", self._stream_columns
        for stream in self._streams if len(self._streams) > 1 else ():
            yield f"days:{stream.id}", partial(self._stream_schedules, stream.id, _names_days)
            yield f"week:{stream.id}", partial(self._stream_weeks, stream.id)
            yield (
                f"frequency:{stream.id}",
                partial(self._stream_schedules, stream.id, _says_how_often),
            )
        for stream in self._streams:
            if stream.id != UNNAMED.id:
                yield f"capacity:{stream.id}", partial(self._capacities, [stream.id])
                yield f"count:{stream.id}", partial(self._stream_counts, stream.id)
        yield "capacity", lambda: self._capacities([]) or self._sizes_among_words()
        yield "unit", self._units
        yield "volume", self._volumes
        yield "days", self._days
        yield "week", self._weeks
        yield "frequency", self._frequencies
        yield "count", self._counts
        yield "time", self._times
        yield "window", self._windows
        yield "opens", lambda: self._clocks(names.OPENS)
        yield "closes", lambda: self._clocks(names.CLOSES)
        yield "service", self._services
        yield "days", partial(self._coded, "days")
        yield "frequency", partial(self._coded, "frequency")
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

    def _capacities(self, streams: list[str]) -> list[int]:
        def fits(i: int) -> bool:
            header = self._headers[i]
            typical = self._typical(i)
            if self._some(i, lambda text: unit_called(text) is not None):
                return False
            if streams_named(header, self._streams) not in (streams, [UNNAMED.id]):
                return False
            if typical is None:
                is_called_so = streams or header in names.CAPACITY or header in names.VOLUME
                return (
                    bool(is_called_so)
                    and header not in names.OF_ANOTHER_THING
                    and (self._any(i, self._is_sized) or names.CAPACITY.knows(header))
                )
            if header in names.CAPACITY or header in names.WASTE:
                return header in names.CAPACITY and header not in names.OF_ANOTHER_THING
            cell = parse_quantity(self._table.sample(i, 1)[0])
            unit = f"{header} {cell.unit if cell else ''}"
            in_litres = any(unit in terms for terms, _ in names.LITRES_IN)
            if header in names.VOLUME:
                is_the_only_size = not any(other in names.CAPACITY for other in self._headers)
                return in_litres or (typical > LARGEST_RELATIVE_VOLUME and is_the_only_size)
            if streams:
                return in_litres or unit in names.KG or typical > _MOST_CONTAINERS
            *words, last = header.replace("_", " ").split() or [""]
            return in_litres and any(map(unit_in, [last, *(w for w in words if len(w) > 3)]))

        def rank(i: int) -> tuple[bool, ...]:
            """Kilograms need no density, a total no count, and a chute is not the container."""
            header = self._headers[i]
            is_called_so = header in names.CAPACITY or header in names.VOLUME
            is_inlet = header in vocabulary("inlet")
            return not is_inlet, header in names.TOTAL, header in names.KG, is_called_so

        found = sorted(filter(fits, sorted(self.free)), key=self._typical_litres, reverse=True)
        found.sort(key=rank, reverse=True)
        is_total = bool(found) and self._headers[found[0]] in names.TOTAL
        return [i for i in found if self._headers[i] in names.TOTAL] if is_total else found

    def _typical_litres(self, column: int) -> float:
        unit = unit_in(self._headers[column])
        return (self._typical(column) or 0) * (unit.amount if unit else 1)

    def _is_sized(self, text: str) -> bool:
        parts = by_stream(text, self._streams).values() or [text]
        return all(size_terms(part, is_model=True) for part in parts)

    def _sizes_among_words(self) -> list[int]:
        def has_size(text: str) -> bool:
            terms = size_terms(text, is_model=True)
            return any(term.unit or term.containers > 1 for term in terms)

        def has_litres(text: str) -> bool:
            terms = size_terms(text, is_model=True)
            return any(
                t.unit and t.unit.in_litres and _is_a_size(t.number, t.unit.amount) for t in terms
            )

        named = self._named(names.KIND) + self._named(names.CONTAINER)
        found = [i for i in named if self._some(i, has_size) or self._any(i, has_litres)]
        return (found or [i for i in sorted(self.free) if self._some(i, has_litres)])[:1]

    def _units(self) -> list[int]:
        def is_unit(text: str) -> bool:
            return unit_called(text) is not None

        # A column of L or T alone may be anything: a size, a side of the street, a weekday.
        return [
            i
            for i in sorted(self.free)
            if self._some(i, is_unit)
            and (self._is_called(i, "unit") or self._any(i, lambda t: len(t) > 1 and is_unit(t)))
            and not self._is_called(i, "weight", "waste", "kind")
        ][:1]

    def _stream_counts(self, stream: str) -> list[int]:
        named = [
            i
            for i in sorted(self.free)
            if streams_named(self._headers[i], self._streams) == [stream]
        ]
        amounts = [
            i for i in named if self._some(i, is_amount) and self._headers[i] not in names.WASTE
        ]
        return [i for i in amounts if (self._typical(i) or 0) <= _MOST_CONTAINERS]

    def _counts(self) -> list[int]:
        named = self._named(vocabulary("count")) or self._named(
            vocabulary("count_alone"), Match.WHOLE
        )
        return [
            i
            for i in named
            if self._some(i, lambda text: text.removesuffix(".0").isdecimal())
            and (self._typical(i) or 0) <= _MOST_CONTAINERS
            and self._headers[i] not in names.OF_ANOTHER_THING
            and not unit_in(self._headers[i])
        ]

    def _said(self, column: int) -> list[Schedule | None]:
        """Return what some of a column's cells say, if they are schedules."""
        if column not in self._schedules:
            sample = [
                as_text(cell) for cell in self._table.sample(column, 30) if not is_blank(cell)
            ]
            parts = [next(iter(by_stream(t, self._streams).values()), t) for t in sample]
            # Letters and digits are weekdays only under a header that says so.
            initials = self._is_called(column, "days")
            initials &= not self._is_called(column, "frequency", "count", "stop_time_alone")
            read = read_schedules(parts, initials=initials)
            # Elsewhere two letters are a code, as MA is a state, unless many days are written so.
            has_codes = not (
                self._is_called(column, "days", "frequency", "stop_time", "a_week")
                or streams_named(self._headers[column], self._streams)
                or (all(read.values()) and len(read) > 2 and all(map(str.isalpha, read)))
            )
            said = [None if has_codes and _is_a_code(part) else read[part] for part in parts]
            self._schedules[column] = said
        return self._schedules[column]

    def _share(self, column: int, says: Callable[[Schedule], bool]) -> float:
        """Return the share of a column's cells that are schedules, if any of them says a thing."""
        said = self._said(column)
        read = list(filter(None, said))
        return len(read) / len(said) if any(map(says, read)) else 0

    def _saying(self, says: Callable[[Schedule], bool], *called: str) -> list[int]:
        """Return the columns that are mostly schedules, or partly under a fitting header."""
        shares = {i: self._share(i, says) for i in sorted(self.free)}
        named = [i for i, share in shares.items() if share and self._is_called(i, *called)]
        others = [i for i, share in shares.items() if share > 0.6 and i not in named]
        others = [i for i in others if not self._is_called(i, "round", "window", "name", "address")]
        rounds = [i for i in self._named(vocabulary("round")) if shares[i] > 0.8]
        return sorted(named, key=lambda i: -shares[i]) or others or rounds

    def unused_schedules(self) -> list[str]:
        """Return the headers of the columns without a role that seem to say when trucks come."""
        return [
            self._headers[i]
            for i in sorted(self.free)
            if self._share(i, _says_when) > 0.5
            or self._is_called(i, "frequency")
            or (self._is_called(i, "days") and self._is_called(i, "emptying"))
        ]

    def _days(self) -> list[int]:
        return self._saying(_names_days, "days", "frequency")

    def _stream_weeks(self, stream: str) -> list[int]:
        return [
            i
            for i in self._named(vocabulary("which_week"))
            if streams_named(self._headers[i], self._streams) == [stream] and self._holds_weeks(i)
        ]

    def _holds_weeks(self, column: int) -> bool:
        if self._is_called(column, "per", "count"):
            return False
        return self._any(column, lambda text: _names_weeks(read_weeks([text])[text] or Schedule()))

    def _stream_schedules(self, stream: str, says: Callable[[Schedule], bool]) -> list[int]:
        return [
            i
            for i in sorted(self.free)
            if streams_named(self._headers[i], self._streams) == [stream] and self._share(i, says)
        ]

    def _weeks(self) -> list[int]:
        named = filter(self._holds_weeks, self._named(vocabulary("which_week"), Match.WHOLE))
        worded = self._saying(_names_weeks, "a_week", "days")
        return [*named, *(i for i in worded if not self._is_called(i, "frequency"))][:1]

    def _frequencies(self) -> list[int]:
        numbers = [i for i in self._named(vocabulary("frequency")) if self._typical(i) is not None]
        return list(dict.fromkeys(self._saying(_says_how_often, "frequency", "days") + numbers))

    def _coded(self, thing: str) -> list[int]:
        """Find a column that is called so, and whose values are the council's own."""
        return [
            i
            for i in self._named(vocabulary(thing))
            if not self._is_called(i, "id", "number", "container", "stop_time_alone", "waste")
            and len(set(self._table.texts(i))) <= _MOST_CODES
            and self._some(i, _is_wording)
        ][:1]

    def _times(self) -> list[int]:
        def holds_times(i: int) -> bool:
            texts = [text for text in map(as_text, self._table.sample(i, 50)) if len(text) > 2]
            read = read_times(texts)
            timed = [t for t in texts if (read[t] or Schedule()).time_min is not None]
            return bool(timed) and 2 * len(timed) >= len(texts)

        def are_clocks(i: int) -> bool:
            return self._some(i, lambda text: bool(re.fullmatch(r"\d\d?:\d\d(:00)?", text)))

        def are_shifts(i: int) -> bool:
            return not self._any(i, lambda text: any(map(str.isdigit, text)))

        named = [
            i
            for i in self._named(vocabulary("stop_time")) or self._named(vocabulary("days"))
            if not self._is_called(i, "service", "opens", "closes")
            and holds_times(i)
            and not self._some(i, lambda text: bool(re.match(r"\d{4}-\d\d-", text)))
            and not (self._headers[i] in names.WINDOW and self._holds_spans(i))
        ]
        worded = self._saying(lambda schedule: schedule.time_min is not None)
        # Beside weekdays, a column of clock times needs no header that is known.
        has_days = any(self._share(i, _names_days) for i in self._schedules.copy())
        others = [
            i for i in worded if not self._is_called(i, "service", "opens", "closes", "window")
        ]
        return named or [i for i in others if are_shifts(i) or (has_days and are_clocks(i))]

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
        found = [i for i in self._named(terms) if self._some(i, _is_wording)]
        found = [i for i in found if self._headers[i] not in names.ID]
        return sorted(found, key=lambda i: -self._variety(i) * self._filled(i))

    def _holds_spans(self, column: int) -> bool:
        return self._some(column, lambda text: parse_window(text, in_minutes=True) is not None)

    def _volumes(self) -> list[int]:
        unitless = [i for i in self._named(names.VOLUME) if not unit_in(self._headers[i])]
        named = self._named(names.WASTE) or unitless
        return [i for i in named if self._typical(i) is not None]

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
        texts = [i for i in sorted(self.free) if self._some(i, _is_wording)]
        texts = [i for i in texts if not is_made_of(self._table, i)]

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
            for column in self._named(vocabulary("material")):
                if is_made_of(self._table, column):
                    note = tr(
                        "“{column}” was taken to say what the bins are made of. If it says what "
                        "they take, choose it as the stream's column."
                    )
                    note = note.format(column=self._headers[column])
                    self._notes.append(with_flag(note, "--column"))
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

    def _is_called(self, column: int, *things: str) -> bool:
        return any(self._headers[column] in vocabulary(thing) for thing in things)

    def _named(self, terms: Vocabulary, least: Match = Match.PART) -> list[int]:
        return [i for i in sorted(self.free) if terms.match(self._headers[i]) >= least]

    def _some(self, column: int, test: Callable[[str], bool]) -> bool:
        """Tell whether at least half of a column's cells pass a test."""
        texts = list(islice(filter(None, self._table.texts(column)), 50))
        return 2 * sum(map(test, texts)) >= len(texts)

    def _any(self, column: int, test: Callable[[str], bool]) -> bool:
        return any(test(as_text(cell)) for cell in self._table.sample(column, 50))

    def _typical(self, column: int) -> float | None:
        """Return the median of a column, if at least half of it is numbers."""
        sample = [cell for cell in self._table.sample(column, 50) if not is_blank(cell)]
        values = [found.value for cell in sample if (found := parse_quantity(cell))]
        return median(values) if values and 2 * len(values) >= len(sample) else None

    def _filled(self, column: int) -> float:
        """Return the share of a column's cells that are not empty."""
        return 1 - self._table.texts(column).count("") / len(self._table.rows)

    def _variety(self, column: int) -> float:
        """Return 1 if all its filled cells differ, and nearly 0 if all are alike."""
        texts = [text for text in self._table.texts(column) if text]
        return len(set(texts)) / len(texts)


def _names_days(schedule: Schedule) -> bool:
    return bool(schedule.days)


def _names_weeks(schedule: Schedule) -> bool:
    return bool(schedule.week or schedule.week_numbers or schedule.weeks_of_month)


def _says_how_often(schedule: Schedule) -> bool:
    return bool(schedule.every_days) or _names_weeks(schedule)


def _says_when(schedule: Schedule) -> bool:
    return _names_days(schedule) or _says_how_often(schedule)


def _is_a_code(text: str) -> bool:
    return text.isascii() and (
        len(text) <= 2 or bool(re.fullmatch(r"\w{1,3}\W?\d+\w?|\d+\W?\w{1,2}", text))
    )


def _is_a_size(number: str, litres: float) -> bool:
    """Tell 240 l from the 12 L of an address."""
    return litres > 1 or len(number) > 2 or (number.isdecimal() and int(number) >= 30)


def _is_wording(text: str) -> bool:
    is_markup = text.startswith(("http", "<", "{", "POINT", "POLYGON", "MULTI"))
    return any(map(str.isalpha, text)) and len(text) < 200 and not is_markup
