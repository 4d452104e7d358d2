"""Which columns of a list say when its bins are emptied. Their values decide."""

import re
from collections.abc import Callable, Mapping
from functools import partial

from ...core.text import tr
from ..tables.findings import counted
from ..tables.numbers import is_blank
from ..tables.schedule_words import speaking_of_schedules
from ..tables.schedules import Recurrence
from ..tables.table import Table, as_text
from ..tables.weekdays import read_schedules
from ..tables.words import Match, vocabulary
from . import vocabulary as names
from .emptying import read_times, read_weeks
from .finder import Finder, Finders, is_wording
from .fractions import Streams, by_stream, streams_named
from .size_grammar import unit_in

_MOST_CODES = 40  # different values in a column of schedules that are not understood
_SOME_SCHEDULES = 1 / 3  # of a column's cells, which is then worth a warning


class ScheduleFinder(Finder):
    def __init__(self, table: Table, streams: Streams, free: set[int]) -> None:
        super().__init__(table, streams, free)
        self._schedules: dict[int, list[Recurrence | None]] = {}

    def of_each_stream(self) -> Finders:
        ids = [stream.id for stream in self._streams] if len(self._streams) > 1 else []
        for name in ids:
            yield f"days:{name}", partial(self._stream_schedules, name, _names_days)
            yield f"week:{name}", partial(self._stream_weeks, name)
            yield f"frequency:{name}", partial(self._stream_schedules, name, _says_how_often)

    def of_all_streams(self) -> Finders:
        yield "days", self._days
        yield "week", self._weeks
        yield "frequency", self._frequencies

    def unused(self) -> list[str]:
        """Return the headers of the columns without a role that seem to say when trucks come."""
        return [self._headers[i] for i in sorted(self.free) if self.seems_to_say_when(i)]

    def mentions(self, columns: Mapping[str, int]) -> list[str]:
        """Return a note on each column of free text in which some cells speak of a schedule."""
        worded = {i for i in self.free if not self.seems_to_say_when(i)}
        worded |= {columns[role] for role in ("notes", "name") if role in columns}
        note = tr(
            "“{column}” was not read as a schedule, but speaks of one: {values}. If that is when "
            "these bins are emptied, write it in a column of days or of frequency."
        )
        notes = []
        for i in sorted(worded):
            if self._is_called(i, "name", "address"):
                continue
            texts = self._table.texts(i)
            # Outside the notes, a weekday is as likely part of a place's name.
            speaking = speaking_of_schedules(set(texts), weekdays=self._is_called(i, "notes"))
            if speaking:
                values = counted(text for text in texts if text in speaking)
                notes.append(note.format(column=self._headers[i], values=values))
        return notes

    def seems_to_say_when(self, column: int) -> bool:
        is_of_days = self._is_called(column, "days") or self._counts_in_a_period(column)
        return (
            self._share(column, _says_when) >= _SOME_SCHEDULES
            or self._is_called(column, "frequency", "a_fortnight")
            or (self._is_called(column, "emptying") and is_of_days)
        )

    def coded(self, thing: str, least: Match = Match.PART) -> list[int]:
        """Find a column that is called so, and whose values are the council's own."""
        return [
            i
            for i in self._named(vocabulary(thing), least)
            if not self._is_called(i, "id", "number", "container", "stop_time_alone", "waste")
            and not self._is_called(i, "other_days")
            and len(set(self._table.texts(i))) <= _MOST_CODES
            and self._some(i, is_wording)
        ][:1]

    def times(self) -> list[int]:
        def holds_times(i: int) -> bool:
            texts = [text for text in map(as_text, self._table.sample(i, 50)) if len(text) > 2]
            read = read_times(texts)
            timed = [t for t in texts if (read[t] or Recurrence()).time_min is not None]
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

    def _days(self) -> list[int]:
        found = self._saying(_names_days, "days", "frequency")
        is_by_stream = len(self._streams) > 1 and any(
            streams_named(header, self._streams) and self._share(i, _names_days)
            for i, header in enumerate(self._headers)
        )
        # Beside the days of each stream, a column under an unknown word is another stream's.
        return [i for i in found if not is_by_stream or self._is_called(i, "days", "frequency")]

    def _counts_days(self, column: int) -> bool:
        """Tell whether a header says "days per week"."""
        return all(self._is_called(column, thing) for thing in ("days", "per", "a_week"))

    def _counts_in_a_period(self, column: int) -> bool:
        has_period = self._is_called(column, "a_week", "a_month", "a_year")
        is_an_amount = unit_in(self._headers[column]) is not None
        return has_period and not is_an_amount and self._typical(column) is not None

    def _weeks(self) -> list[int]:
        named = filter(self._holds_weeks, self._named(vocabulary("which_week"), Match.WHOLE))
        worded = self._saying(_names_weeks, "a_week", "days")
        return [*named, *(i for i in worded if not self._is_called(i, "frequency"))][:1]

    def _frequencies(self) -> list[int]:
        named = [
            *self._named(vocabulary("frequency")),
            *filter(self._counts_days, sorted(self.free)),
        ]
        numbers = [i for i in named if self._typical(i) is not None]
        return list(dict.fromkeys(self._saying(_says_how_often, "frequency", "days") + numbers))

    def _stream_schedules(self, stream: str, says: Callable[[Recurrence], bool]) -> list[int]:
        return [
            i
            for i in sorted(self.free)
            if streams_named(self._headers[i], self._streams) == [stream] and self._share(i, says)
        ]

    def _stream_weeks(self, stream: str) -> list[int]:
        return [
            i
            for i in self._named(vocabulary("which_week"))
            if streams_named(self._headers[i], self._streams) == [stream] and self._holds_weeks(i)
        ]

    def _holds_weeks(self, column: int) -> bool:
        if self._is_called(column, "per", "count"):
            return False
        return self._any(
            column, lambda text: _names_weeks(read_weeks([text])[text] or Recurrence())
        )

    def _saying(self, says: Callable[[Recurrence], bool], *called: str) -> list[int]:
        """Return the columns that are mostly schedules, or partly under a fitting header."""
        shares = {i: self._share(i, says) for i in sorted(self.free)}
        shares |= dict.fromkeys(self._named(vocabulary("other_days")), 0)
        named = [i for i, share in shares.items() if share and self._is_called(i, *called)]
        others = [i for i, share in shares.items() if share > 0.6 and i not in named]
        others = [i for i in others if not self._is_called(i, "round", "window", "name", "address")]
        rounds = [i for i in self._named(vocabulary("round")) if shares[i] > 0.8]
        return sorted(named, key=lambda i: -shares[i]) or others or rounds

    def _share(self, column: int, says: Callable[[Recurrence], bool]) -> float:
        """Return the share of a column's cells that are schedules, if any of them says a thing."""
        said = self._said(column)
        read = list(filter(None, said))
        return len(read) / len(said) if any(map(says, read)) else 0

    def _said(self, column: int) -> list[Recurrence | None]:
        """Return what some of a column's cells say, if they are schedules."""
        if column not in self._schedules:
            sample = [
                as_text(cell) for cell in self._table.sample(column, 30) if not is_blank(cell)
            ]
            parts = [next(iter(by_stream(t, self._streams).values()), t) for t in sample]
            # Letters and digits are weekdays only under a header that says so.
            initials = self._is_called(column, "days") and not self._counts_days(column)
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


def _names_days(schedule: Recurrence) -> bool:
    return bool(schedule.days)


def _names_weeks(schedule: Recurrence) -> bool:
    return bool(schedule.week or schedule.week_numbers or schedule.weeks_of_month)


def _says_how_often(schedule: Recurrence) -> bool:
    return bool(schedule.every_days) or _names_weeks(schedule)


def _says_when(schedule: Recurrence) -> bool:
    return _names_days(schedule) or _says_how_often(schedule)


def _is_a_code(text: str) -> bool:
    return text.isascii() and (
        len(text) <= 2 or bool(re.fullmatch(r"\w{1,3}\W?\d+\w?|\d+\W?\w{1,2}", text))
    )
