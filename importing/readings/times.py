"""When each reading was taken, in the city's own time."""

import re
from collections import Counter
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from ...core.errors import InputError
from ...core.model.schema import Floats
from ...core.model.sensors import EPOCH, FIRST_DAY, LAST_DAY, start_of
from ...core.text import MINUTES_A_DAY, tr, with_flag
from ..tables.clocks import read_clock
from ..tables.dates import Stamp, parse_stamp
from ..tables.findings import Findings
from ..tables.table import Table
from .choices import AmbiguousError, Choices

_STRAY_MIN = 366 * MINUTES_A_DAY
_LOCAL_ISO = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?", re.ASCII)
_MISTYPED_SHARE = 0.02


def read_times(
    table: Table, columns: Mapping[str, int], choices: Choices, found: Findings
) -> Floats:
    """Return each row's `Readings.at_min`, or NaN with a reason."""
    zone = zone_named(choices.timezone)
    at_min = None if "clock" in columns else _iso_minutes(table.texts(columns["time"]))
    if at_min is None:
        at_min = _minutes(table, columns, choices, zone, found)
    found.skip_where(np.isnan(at_min), tr("Its date or time is missing, or cannot be read."))
    if not np.isnan(at_min).all():
        early, late = np.nanquantile(at_min, (0.05, 0.95), method="nearest")
        early = max(early - _STRAY_MIN, start_of(FIRST_DAY))
        late = late + _STRAY_MIN
        is_stray = (at_min < early) | (at_min >= min(late, start_of(LAST_DAY)))
        found.skip_where(is_stray, tr("Its date is years from the others. Check the clock."))
    return at_min


def _iso_minutes(texts: list[str]) -> Floats | None:
    """Read at once the form that most long logs have, if every row has it."""
    try:
        if all(map(_LOCAL_ISO.fullmatch, texts)):
            return np.array(texts, "datetime64[s]").astype("datetime64[m]").astype(float)
    except ValueError:  # such as 30 February
        pass
    return None


def _minutes(
    table: Table,
    columns: Mapping[str, int],
    choices: Choices,
    zone: ZoneInfo | None,
    found: Findings,
) -> Floats:
    header = table.headers[columns["time"]]
    texts = table.texts(columns["time"])
    stamps = {text: parse_stamp(text) for text in dict.fromkeys(texts)}
    readable = {text: stamp for text, stamp in stamps.items() if stamp}
    day_first = choices.day_first
    if day_first is None:
        day_first = _day_comes_first(table, header, readable)
    _note_oddities(header, readable, zone, found)
    clocks = table.texts(columns["clock"]) if "clock" in columns else [None] * len(texts)
    keys = list(zip(texts, clocks, strict=True))
    minutes = {key: _minute(stamps[key[0]], key[1], zone, day_first=day_first) for key in set(keys)}
    return np.array([minutes[key] for key in keys], dtype=float)


def zone_named(name: str | None) -> ZoneInfo | None:
    """Return the zone that a user has named, if any."""
    try:
        return ZoneInfo(name) if name else None
    except (KeyError, ValueError, OSError):
        fault = tr("{name!r} is no known time zone. Use one such as Asia/Shanghai.", name=name)
        raise InputError(f"timezone: {fault}") from None


def instants_shown_as(moment: datetime, zone: ZoneInfo) -> list[int]:
    """Return the seconds since 1970 at which a zone's clocks show a time: once, twice or never."""
    first, second = (int(moment.replace(tzinfo=zone, fold=fold).timestamp()) for fold in (0, 1))
    if first == second:
        return [first]
    return [first, second] if first < second else []


def _day_comes_first(table: Table, header: str, stamps: Mapping[str, Stamp]) -> bool:
    """Tell the order from the dates that can be read in only one way, or ask."""
    open_dates = {stamp[:3]: text for text, stamp in stamps.items() if not stamp.is_ordered}
    shows = {
        text: day > 12 for (_, month, day), text in open_dates.items() if (day > 12) != (month > 12)
    }
    votes = Counter(shows.values())
    if votes and min(votes[True], votes[False]) <= _MISTYPED_SHARE * len(shows):
        return votes[True] > votes[False]
    if votes:
        examples = {day_first: text for text, day_first in shows.items()}
        fault = with_flag(
            tr(
                "“{column}” mixes day-first dates, such as {day_first}, with month-first ones, "
                "such as {month_first}. Correct them, or choose an order.",
                column=header,
                day_first=examples[True],
                month_first=examples[False],
            ),
            "--day-first or --month-first",
        )
    elif doubtful := [text for (_, month, day), text in open_dates.items() if day != month]:
        fault = with_flag(
            tr(
                "In “{column}”, {text} is ambiguous: it could be day-first or month-first. Choose "
                "the order.",
                column=header,
                text=doubtful[0],
            ),
            "--day-first or --month-first",
        )
    else:
        return True
    raise AmbiguousError(f"{table.source}: {fault}", "day_first")


def _note_oddities(
    header: str, stamps: Mapping[str, Stamp], zone: ZoneInfo | None, found: Findings
) -> None:
    if zone is None and {stamp.offset_min for stamp in stamps.values()} - {None} == {0}:
        note = with_flag(
            tr(
                "The times are in UTC and were taken as the city's own. If its clocks differ, give "
                "its time zone."
            ),
            "--timezone",
        )
        found.note(note)
    converted = [stamp.day for stamp in stamps.values() if stamp.is_ordered]
    if 0 < len(converted) < len(stamps) and max(converted) <= 12:
        note = tr(
            "“{column}” mixes text with dates that all fall before the 13th. A spreadsheet may "
            "have swapped their days and months: check them against the original.",
            column=header,
        )
        found.note(note)


def _minute(
    stamp: Stamp | None, clock: str | None, zone: ZoneInfo | None, *, day_first: bool
) -> float:
    if stamp and clock is not None:
        clock_min = read_clock(clock, in_minutes=False)
        stamp = None if clock_min is None else stamp._replace(clock_min=clock_min)
    moment = stamp.moment(day_first=day_first) if stamp else None
    if stamp is None or moment is None:
        return np.nan
    if zone and stamp.offset_min is not None and FIRST_DAY <= moment.date() <= LAST_DAY:
        in_utc = (moment - timedelta(minutes=stamp.offset_min)).replace(tzinfo=UTC)
        moment = in_utc.astimezone(zone).replace(tzinfo=None)
    return (moment - EPOCH) // timedelta(minutes=1)
