"""How a register says that its containers are emptied today: days, frequency, round and time."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from ...core.model.sites import FIRST_WEEK
from ...core.model.weekdays import WEEKDAYS, Weekday
from ...core.text import MINUTES_A_DAY, tr
from ..tables.clocks import dotted_notation, read_clock
from ..tables.findings import Findings
from ..tables.numbers import is_blank, parse_quantity
from ..tables.schedule_words import LATEST_MIN
from ..tables.schedules import MOST_DAYS, Recurrence
from ..tables.table import Table
from ..tables.weekdays import described, read_schedules
from ..tables.words import vocabulary
from .fraction_columns import is_tick
from .fractions import Streams, by_stream
from .vocabulary import NO

Emptying = dict[str, Any]
"""Fields of `Containers`."""

SCHEDULE_ROLES = ("days", "week", "frequency", "time")
"""Where two say the same kind of thing, the earlier counts, but a `time` outranks a shift."""
_WHEN = {"days", "every_days"}
_WEEK_FIELDS = ("every_days", "week", "week_numbers", "weeks_of_month")
_LONGEST_ID = 200
_APART_MIN = 60  # two times that are nearer are one visit
_UNIT_DAYS = {"a_fortnight": 14, "a_month": 30, "a_year": 365, "a_week": 7, "a_day": 1}
_ALL = ""  # stands for every stream


@dataclass
class _Column:
    texts: list[str]
    said: dict[str, dict[str, Recurrence]]
    """By text and then by stream, what was understood."""
    is_time: bool = False

    def of(self, index: int, stream: str) -> Recurrence | None:
        said = self.said.get(self.texts[index], {})
        return said.get(stream) or said.get(_ALL)


def read_emptying(
    table: Table,
    columns: Mapping[str, int],
    streams: Streams,
    bins: Sequence[Mapping[str, object]],
    found: Findings,
) -> list[dict[str, Emptying]]:
    """Return, for each row and each stream of its `bins`, what the columns say of its emptying."""
    roles = [role for role in columns if role.partition(":")[0] in SCHEDULE_ROLES]
    roles.sort(key=lambda role: (SCHEDULE_ROLES.index(role.partition(":")[0]), ":" not in role))
    sources = [_column(table, role, columns[role], streams, found) for role in roles]
    if "days" not in columns and (ticked := _ticked_days(table, found)):
        sources.insert(0, ticked)
    weeks = [s.week for each in sources for said in each.said.values() for s in said.values()]
    cycle_weeks = max([2, *filter(None, weeks)])
    names = {role: _names(table, columns[role]) for role in ("round", "truck") if role in columns}

    merged: dict[object, tuple[Emptying, list[str]]] = {}
    rows = []
    for index, row_bins in enumerate(bins):
        named = {role: texts[index] for role, texts in names.items() if texts[index]}
        row = {}
        for stream in row_bins:
            key = stream, *(source.texts[index] for source in sources)
            if key not in merged:
                merged[key] = _merged(sources, index, stream, cycle_weeks)
            fields, remarks = merged[key]
            row[stream] = fields | named
            for remark in remarks:
                found.remark(index, remark)
        rows.append(row)
    if any(weeks):
        found.note(_cycle_note(cycle_weeks))
    _wrap_at_midnight(rows)
    return rows


def joined(first: Emptying, other: Emptying) -> tuple[Emptying, str | None]:
    """Return one bin's emptying from those of two rows, and a remark if that loses something."""
    fields = other | first
    remark = None
    times = [first.get("time_min"), *first.get("later_min", ())]
    gaps_min = [abs(other.get("time_min", at) - at) for at in times if at is not None]
    if min(gaps_min, default=0) >= _APART_MIN:
        remark = tr("An earlier row gives its bin another time, which was kept.")
    is_later_visit = other.get("time_min") in times[1:]
    if other.get("round", fields.get("round")) != fields.get("round") and not is_later_visit:
        remark = tr("An earlier row puts its bin on another round, which was kept.")
    days = {*first.get("days", ()), *other.get("days", ())}
    if days:
        fields["days"] = tuple(day for day in WEEKDAYS if day in days)
    weeks = [{name: own[name] for name in _WEEK_FIELDS if name in own} for own in (first, other)]
    if weeks[0] == weeks[1] or not (first.keys() & _WHEN and other.keys() & _WHEN):
        return fields, remark
    of_month = [own.get("weeks_of_month") for own in (first, other)]
    if all(of_month) and first["days"] == other["days"]:
        both = dict.fromkeys([*first["weeks_of_month"], *other["weeks_of_month"]])
        return fields | {"weeks_of_month": tuple(both)}, remark
    # Better to come too often than to miss a collection.
    fields = {name: value for name, value in fields.items() if name not in _WEEK_FIELDS}
    if not days:
        fields["every_days"] = min(first["every_days"], other["every_days"])
    elif any("every_days" in own and own["every_days"] < 1 for own in weeks):
        fields["every_days"] = min(own.get("every_days", 1) for own in weeks)
    if not days or any(own.get("every_days", 14) > 7 for own in weeks if own):
        remark = tr("An earlier row has its bin emptied in other weeks. It is emptied in all.")
    return fields, remark


def with_second_visit(first: Emptying, again: Emptying) -> Emptying | None:
    """Return a bin's emptying with a second visit, if a row lists one on its days."""
    if "time_min" not in first or "time_min" not in again:
        return None
    times = {first["time_min"], *first.get("later_min", ())}
    is_on_its_days = set(again.get("days", ())) <= set(first.get("days", ()))
    if not is_on_its_days or any(abs(again["time_min"] - at) < _APART_MIN for at in times):
        return None
    earliest, *later = sorted({*times, again["time_min"]})
    leading = first if earliest == first["time_min"] else first | _round_of(again)
    return leading | {"time_min": earliest, "later_min": tuple(later)}


def read_times(texts: Sequence[str]) -> dict[str, Recurrence | None]:
    """Read when a truck comes, as 16:30 or 1630, or else when its shift begins."""
    dotted, _ = dotted_notation(texts)
    times: dict[str, Recurrence | None] = {}
    for text in dict.fromkeys(texts):
        minutes = read_clock(text, in_minutes=False, dotted=dotted, latest_min=LATEST_MIN)
        if minutes is not None:
            times[text] = Recurrence(time_min=minutes)
    in_words = {
        t: "daytime" if vocabulary("a_day").knows(t) else t for t in texts if t not in times
    }
    read = read_schedules(in_words.values(), initials=False)
    return times | {text: read[words] for text, words in in_words.items()}


def read_weeks(texts: Sequence[str]) -> dict[str, Recurrence | None]:
    """Read which week it is: A, 2, odd."""
    in_words = {text: f"week {text}" if len(text) == 1 else text for text in texts}
    read = read_schedules(in_words.values(), initials=False)
    return {text: read[words] for text, words in in_words.items()}


def weekday_columns(table: Table) -> dict[int, Weekday]:
    """Return the columns of a list that has one for each day of the week."""
    said = read_schedules(table.headers, initials=False)
    days = {i: (said[header] or Recurrence()).days or () for i, header in enumerate(table.headers)}
    single = {column: own[0] for column, own in days.items() if len(own) == 1}
    return single if len(set(single.values())) >= 5 else {}


def _column(table: Table, role: str, column: int, streams: Streams, found: Findings) -> _Column:
    """Read a column, and report what is unread or doubtful in it."""
    kind, _, own_stream = role.partition(":")
    header = table.headers[column]
    texts = table.texts(column)
    parts = {
        text: by_stream(text, streams) or {own_stream: text}
        for text in dict.fromkeys(texts)
        if not is_blank(text)
    }
    pieces = [piece for of_text in parts.values() for piece in of_text.values()]
    if kind == "time":
        read = read_times(pieces)
        if dotted_notation(pieces)[1]:
            found.note(_doubt(header, pieces[0], read[pieces[0]] or Recurrence()))
    elif kind == "week":
        read = read_weeks(pieces)
    elif kind == "frequency":
        read = _frequencies(pieces, header, found)
    else:
        read = read_schedules(pieces, initials=header not in vocabulary("frequency"))
        # Under a frequency, W may be weekly and 3 a count, but L-X-V is three days.
        lettered = [piece for piece in read if not read[piece] and re.fullmatch(r"\D{3,}", piece)]
        read |= read_schedules(lettered)
    said = {}
    for text, of_text in parts.items():
        understood = {name: s for name, piece in of_text.items() if (s := read[piece])}
        if len(understood) == len(of_text):
            said[text] = understood
    doubts = [(piece, each) for piece, each in read.items() if each and each.is_doubtful]
    if doubts:
        found.note(_doubt(header, *doubts[0]))
    found.read_as(column, {text: _described(each, own_stream) for text, each in said.items()})
    return _Column(texts, said, is_time=kind == "time")


def _described(said: Mapping[str, Recurrence], own_stream: str) -> str:
    return "; ".join(
        described(schedule) if name == own_stream else f"{name}: {described(schedule)}"
        for name, schedule in said.items()
    )


def _cycle_note(cycle_weeks: int) -> str:
    today = date.today()
    return tr(
        "The week of Monday {date} was taken to be week A, or 1, of {weeks}. If your weeks fall "
        "otherwise, say what they mean, such as “week B” or “odd weeks”.",
        date=today - timedelta((today - FIRST_WEEK).days % (7 * cycle_weeks)),
        weeks=cycle_weeks,
    )


def _doubt(header: str, text: str, schedule: Recurrence) -> str:
    return tr(
        "In “{column}”, {text!r:.60} was read as “{meaning}”. If that is wrong, say what it means.",
        column=header,
        text=text,
        meaning=described(schedule),
    )


def _frequencies(texts: list[str], header: str, found: Findings) -> dict[str, Recurrence | None]:
    """Read words by the grammar, and bare numbers in the unit that the header gives."""
    unit_days = next((days for unit, days in _UNIT_DAYS.items() if header in vocabulary(unit)), 0)
    counts_times = header in vocabulary("per") or "/" in header
    is_span = not counts_times and (header in vocabulary("interval") or unit_days == 1)
    read = read_schedules(texts, initials=False)
    numbers = {text: q.value for text in texts if (q := parse_quantity(text)) and not q.unit}
    # Nobody comes 14 times a week, and many come every 14 days.
    is_span |= not unit_days and not counts_times and max(numbers.values(), default=0) > 7
    for text, number in numbers.items():
        is_a_rate = number and not is_span
        days = (unit_days or 7) / number if is_a_rate else number * (unit_days or 1)
        read[text] = Recurrence(every_days=days) if 0 < days <= MOST_DAYS else None
    if numbers and not unit_days:
        note = tr("“{column}” has no unit and was read as {unit}. If that is wrong, add one.")
        found.note(note.format(column=header, unit=tr("days") if is_span else tr("times a week")))
    return read


def _ticked_days(table: Table, found: Findings) -> _Column | None:
    """Read a column for each weekday as one column. A tick may also be a time or a shift."""
    columns = weekday_columns(table)
    if not columns:
        return None
    days: list[list[str]] = [[] for _ in table.rows]
    times: dict[int, float | None] = {}
    for column, day in columns.items():
        texts = table.texts(column)
        in_words = read_times([text for text in set(texts) if len(text) > 2])
        ticked = {text for text in set(texts) if not is_blank(text) and not NO.knows(text)}
        for index, text in enumerate(texts):
            if text in ticked:
                days[index].append(day)
                times[index] = times.get(index) or (in_words.get(text) or Recurrence()).time_min
        for text in ticked:
            is_time = (in_words.get(text) or Recurrence()).time_min is not None
            if not (is_time or is_tick(text)):
                remark = tr("In the weekdays' columns, {text!r:.40} was taken for a tick.")
                found.remark(texts.index(text), remark.format(text=text))
    schedules = [
        Recurrence(tuple(day for day in WEEKDAYS if day in own) or None, time_min=times.get(index))
        for index, own in enumerate(days)
    ]
    return _Column(list(map(repr, schedules)), {repr(s): {_ALL: s} for s in set(schedules)})


def _merged(
    sources: list[_Column], index: int, stream: str, cycle_weeks: int
) -> tuple[Emptying, list[str]]:
    """Return what all the columns say of one bin, and remarks on where they differ."""
    fields: Emptying = {}
    remarks = []
    for source in sources:
        said = (source.of(index, stream) or Recurrence())._asdict()
        del said["is_doubtful"]
        said = {name: value for name, value in said.items() if value is not None}
        if source.is_time and "time_min" in said:
            fields["time_min"] = said["time_min"]
        if any(fields.get(name, said[name]) != said[name] for name in said.keys() - {"time_min"}):
            remarks.append(tr("Its columns differ on when it is emptied. The first was used."))
        fields = said | fields
        is_daily = said.get("every_days", 7) <= 1 and not source.is_time
        if is_daily and "days" not in fields:
            fields["days"] = WEEKDAYS
    days, every_days = fields.get("days", ()), fields.get("every_days")
    has_weeks = any(name in fields for name in _WEEK_FIELDS[1:])
    if every_days == 7 and has_weeks:
        remarks.append(
            tr("It is said to be weekly, but only some weeks are named. Those were used.")
        )
    elif not _fits(every_days, days):
        remarks.append(tr("Its frequency does not fit its weekdays. The weekdays were used."))
    if "week_numbers" in fields and (every_days or 0) > _UNIT_DAYS["a_fortnight"]:
        remarks.append(
            tr("It is emptied less often than in odd or even weeks. Those were left out.")
        )
        del fields["week_numbers"]
    if "week" in fields and (every_days or 0) < 7 * max(2, fields["week"]):
        fields["every_days"] = 7 * cycle_weeks
    if has_weeks and not days:
        remarks.append(tr("It has its weeks but no weekday, so only its frequency was used."))
        of_month = fields.get("weeks_of_month")
        fields.setdefault("every_days", _UNIT_DAYS["a_month"] / len(of_month) if of_month else 14)
        fields = {name: value for name, value in fields.items() if name not in _WEEK_FIELDS[1:]}
    return fields, remarks


def _fits(every_days: float | None, days: Sequence[Weekday]) -> bool:
    """Tell whether a frequency agrees with some weekdays. Weekly may say that they come round."""
    if not (days and every_days and 1 <= every_days < 7):
        return True
    is_daily_on_workdays = every_days == 1 and len(days) >= 5
    return is_daily_on_workdays or round(7 / every_days) == len(days)


def _wrap_at_midnight(rows: list[dict[str, Emptying]]) -> None:
    """Turn 25:30 into 01:30. A round that only begins after midnight moves to the next day."""
    timed = [fields for row in rows for fields in row.values() if "time_min" in fields]
    begun = {fields.get("round") for fields in timed if fields["time_min"] < MINUTES_A_DAY}
    for fields in timed:
        fields["time_min"] %= MINUTES_A_DAY
        if fields.get("round") not in begun and "days" in fields:
            next_days = {WEEKDAYS[(WEEKDAYS.index(day) + 1) % 7] for day in fields["days"]}
            fields["days"] = tuple(day for day in WEEKDAYS if day in next_days)


def _round_of(emptying: Emptying) -> Emptying:
    return {name: emptying[name] for name in ("round", "truck") if name in emptying}


def _names(table: Table, column: int) -> list[str]:
    return ["" if is_blank(text) else text[:_LONGEST_ID] for text in table.texts(column)]
