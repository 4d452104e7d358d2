"""Which column of a list plays which role."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from statistics import median

from ...core.text import tr, with_flag
from ..tables.clocks import parse_window, read_clock
from ..tables.numbers import is_blank, parse_quantity
from ..tables.table import Table, listing
from ..tables.weekdays import read_weekdays
from ..tables.words import Match, Vocabulary, key_of, vocabulary
from . import vocabulary as names
from .choices import Choices, Guess
from .details import LARGEST_RELATIVE_VOLUME
from .emptying import parse_interval, parse_time, weekday_columns
from .fractions import UNNAMED, Streams, fraction_column, is_amount, streams_named
from .locating import guess_position_columns
from .rows import is_in_service
from .sizes import size_terms, unit_in

_MOST_CONTAINERS = 25  # at a usual site; larger numbers under a fraction's name are sizes


def role_labels(streams: Streams) -> dict[str, str]:
    """Return each role that a column can have, with its name for people."""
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
        "status": tr("Status"),
        "days": tr("Collection days"),
        "frequency": tr("Frequency"),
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
    columns, notes = guess_position_columns(table, choices)
    guesser = _Guesser(table, streams, choices, notes)
    labels = role_labels(streams)
    columns |= {
        role: column
        for role, column in choices.columns.items()
        if column is not None and role in labels and role not in ("lon", "lat", "position")
    }
    for role, find in guesser.finders():
        # The address may serve as the name too.
        guesser.free -= {column for taken, column in columns.items() if taken != "address"}
        if role not in choices.columns and (found := find()):
            columns[role] = found[0]
            if len(found) > 1 and role not in ("address", "notes"):
                note = with_flag(
                    tr(
                        "Several columns could be “{role}”. “{used}” was used, not: {others}. To "
                        "use another, choose the column.",
                        role=labels[role],
                        used=table.headers[found[0]],
                        others=listing([table.headers[i] for i in found[1:]]),
                    ),
                    "--column",
                )
                notes.append(note)
    return Guess({role: columns[role] for role in labels if role in columns}, notes)


class _Guesser:
    """Each finder returns the columns that fit a role equally well."""

    def __init__(self, table: Table, streams: Streams, choices: Choices, notes: list[str]) -> None:
        self._table = table
        self._headers = table.headers
        self._streams = streams
        self._choices = choices
        self._notes = notes
        filled = {i for i in range(len(table.headers)) if table.sample(i, 1)}
        self.free = filled - weekday_columns(table).keys()

    def finders(self) -> Iterator[tuple[str, Callable[[], list[int]]]]:
        yield "stream", self._stream_columns
        for stream in self._streams:
            if stream.id != UNNAMED.id:
                yield f"capacity:{stream.id}", partial(self._capacities, [stream.id])
                yield f"count:{stream.id}", partial(self._stream_counts, stream.id)
        yield "capacity", lambda: self._capacities([]) or self._sizes_among_words()
        yield "volume", self._volumes
        yield "days", self._days
        yield "frequency", self._frequencies
        yield "count", self._counts
        yield "time", self._times
        yield "window", self._windows
        yield "opens", lambda: self._clocks(names.OPENS)
        yield "closes", lambda: self._clocks(names.CLOSES)
        yield "service", self._services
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
            if streams_named(header, self._streams) not in (streams, [UNNAMED.id]):
                return False
            if typical is None:
                is_called_so = streams or header in names.CAPACITY or header in names.VOLUME
                return bool(is_called_so) and self._some(i, lambda text: bool(size_terms(text)))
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

        # Kilograms need no density, and a total no count.
        found = sorted(
            filter(fits, sorted(self.free)), key=lambda i: self._headers[i] not in names.KG
        )
        return [i for i in found if self._headers[i] in names.TOTAL] or found

    def _sizes_among_words(self) -> list[int]:
        def has_size(text: str) -> bool:
            return any(size.unit or count > 1 for count, size in size_terms(text))

        def has_litres(text: str) -> bool:
            return any(
                size.unit in names.LITRES and size.value >= 30 for _, size in size_terms(text)
            )

        named = self._named(names.KIND) + self._named(names.CONTAINER)
        found = [i for i in named if self._some(i, has_size)]
        return (found or [i for i in sorted(self.free) if self._some(i, has_litres)])[:1]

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

    def _days(self) -> list[int]:
        named = self._named(vocabulary("days"))

        def holds_days(i: int) -> bool:
            is_called_so = i in named
            sample = [text for text in map(str, self._table.sample(i, 30)) if not is_blank(text)]
            if not is_called_so and (self._variety(i) > 0.5 or not self._some(i, _is_wording)):
                return False
            are_numbers_days = is_called_so and not self._is_called(i, "frequency", "count")
            days, _ = read_weekdays(sample, initials=is_called_so)
            found = [
                text
                for text in sample
                if days[text]
                and parse_interval(text) != 1
                and (are_numbers_days or _is_wording(text))
                # Elsewhere, two letters in a code or a saint in a street's name are no day.
                if is_called_so or len(days[text]) > 1 or (text.isalpha() and len(text) > 2)
            ]
            return len(found) > len(sample) * (0.3 if is_called_so else 0.8)

        others = sorted(self.free.difference(named))
        return list(filter(holds_days, named)) or list(filter(holds_days, others))

    def _frequencies(self) -> list[int]:
        def is_interval(text: str) -> bool:
            return parse_interval(text) is not None

        named = self._named(vocabulary("frequency"))
        found = [i for i in named if self._typical(i) is not None or self._some(i, is_interval)]
        return found or [i for i in self._named(vocabulary("days")) if self._some(i, is_interval)]

    def _times(self) -> list[int]:
        return [
            i
            for i in self._named(vocabulary("stop_time"))
            if not self._is_called(i, "service", "opens", "closes")
            and self._some(i, lambda text: len(text) > 2 and parse_time(text) is not None)
            and not self._some(i, lambda text: bool(re.match(r"\d{4}-\d\d-", text)))
            and not (self._headers[i] in names.WINDOW and self._holds_spans(i))
        ]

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
        named = self._named(names.WASTE) or self._named(names.VOLUME)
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

        own = [i for i in named if self._headers[i] not in names.OF_ANOTHER_THING]

        def merit(i: int) -> float:
            tells_apart = self._variety(i) * self._filled(i)
            if i in own:
                return tells_apart + 0.7
            return tells_apart + 0.5 if i in named or i in placed else tells_apart

        return [i for i in sorted(texts, key=merit, reverse=True)[:1] if merit(i) > 0.5]

    def _stream_columns(self) -> list[int]:
        column = fraction_column(self._table, self._choices)
        if column is None:
            return []
        values = [text for text in dict.fromkeys(self._table.texts(column)) if not is_blank(text)]
        if any(streams_named(text, self._streams) for text in values[:100]):
            return [column]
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


def _is_wording(text: str) -> bool:
    is_markup = text.startswith(("http", "<", "{", "POINT", "POLYGON", "MULTI"))
    return any(map(str.isalpha, text)) and len(text) < 200 and not is_markup
