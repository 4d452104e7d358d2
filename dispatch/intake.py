"""Turning a log of levels, weights or crews' marks into entries for the journal.

The rows are read as for a scenario. But each stays an entry of its own, at an instant, and a stop
that was blocked is kept too.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from ..core.model.scenario import Scenario
from ..core.model.schema import Floats
from ..core.model.sensors import EPOCH
from ..core.model.sites import Point
from ..core.text import MINUTES_A_DAY, tr
from ..importing.readings.choices import Choices
from ..importing.readings.columns import is_emptied
from ..importing.readings.joining import Target
from ..importing.readings.logs import LogRows, without_copies, without_repeats
from ..importing.readings.read import ReadRows, read_rows
from ..importing.readings.times import instants_shown_as
from ..importing.tables.dates import parse_stamp
from ..importing.tables.findings import Findings
from ..importing.tables.table import Skipped, Table, listing, unguarded, without_cycle_collection
from ..importing.tables.words import vocabulary
from .entries import Entry, Instant, Mark, Reading, Weighing
from .trucks import TruckDirectory

LONGEST_REASON = 200
_SECONDS = re.compile(r"\d:\d\d:([0-5]\d)")


class Intake(NamedTuple):
    """What one log gives."""

    entries: list[Entry]
    skipped: list[Skipped]
    warnings: list[str]
    usual_note_count: int
    """So many of the `warnings` only say how a sound file was understood."""


@without_cycle_collection()
def entries_in(
    table: Table, scenario: Scenario, choices: Choices, zone: ZoneInfo, others: Sequence[Point] = ()
) -> Intake:
    """Give each row an entry or a reason. `others` are places without bins that crews mark."""
    places = scenario.model_copy(update={"points": (*scenario.points, *others)})
    read = read_rows(table, places, choices, keeps_marks=True)
    if read.kind in ("levels", "distances"):
        entries = list(_readings(table, read, zone, {place.id for place in others}))
    else:
        entries = list(_visits(table, read, zone, scenario))
    if not entries:
        raise read.found.refusal()
    return Intake(entries, read.found.skipped, read.warnings, read.usual_note_count)


def _readings(table: Table, read: ReadRows, zone: ZoneInfo, binless: set[str]) -> Iterator[Entry]:
    at = _instants(table, read, zone)
    for column, (part, values) in enumerate(zip(read.parts, read.values, strict=True), 1):
        for target, rows in LogRows(part.targets, at).by_target(read.found, values):
            point, stream, container = target
            if len(read.parts) > 1 and stream is None:  # each column is a part of the one bin
                container += f"#{column}"
            for row in without_repeats(rows, at, values, read.found).tolist():
                if point in binless:
                    read.found.skip(row, tr("Its site has no bin of this stream."))
                elif read.scale == "kg":
                    yield Reading(point, stream, container, kg=values[row], at=int(at[row]))
                else:
                    yield Reading(point, stream, container, fill=values[row], at=int(at[row]))


def _visits(table: Table, read: ReadRows, zone: ZoneInfo, scenario: Scenario) -> Iterator[Entry]:
    """Yield a weighing for each weight, and a mark for each other row."""
    at = _instants(table, read, zone)
    are_done = _statuses(table, read)
    trucks = _trucks(table, read, scenario)
    reasons = _texts_under(table, read, "reason", "notes")
    times = table.texts(read.columns.get("clock", read.columns["time"]))
    lifts: Counter[tuple[Target, float, float]] = Counter()
    for part, values in zip(read.parts, read.values, strict=True):
        needed = values if len(read.parts) > 1 and "status" not in read.columns else None
        for target, rows in LogRows(part.targets, at).by_target(read.found, needed):
            for row in without_copies(table, rows, at, read.found).tolist():
                value = None if np.isnan(values[row]) else round(float(values[row]), 6)
                if value and read.scale == "kg" and are_done[row]:
                    lifts[target, at[row], value] += 1
                    number = lifts[target, at[row], value]
                    lift = target.container + (f"#{number}" if number > 1 else "")
                    point, stream, _ = target
                    yield Weighing(point, value, stream, lift, trucks[row], at=int(at[row]))
                    continue
                # Seconds keep a crew's marks in order. A weighing goes without them, so that it
                # is the same entry after a spreadsheet has dropped them.
                seconds = _SECONDS.search(times[row])
                yield Mark(
                    at=int(at[row]) + (int(seconds[1]) if seconds else 0),
                    place=target.point,
                    stream=target.stream,
                    truck=trucks[row],
                    status="done" if are_done[row] else "blocked",
                    fill=None if read.scale == "kg" else value,
                    reason="" if are_done[row] else reasons[row][:LONGEST_REASON],
                )


def _statuses(table: Table, read: ReadRows) -> list[bool | None]:
    """Tell of each row whether its bin was emptied, and skip those that do not say."""
    if "status" not in read.columns:
        return [True] * len(table.rows)
    texts = table.texts(read.columns["status"])
    meanings = {text: is_emptied(text) for text in set(texts)}
    for row, text in enumerate(texts):
        if meanings[text] is None:
            reason = tr("Its status {status!r:.40} is neither emptied nor blocked.", status=text)
            read.found.skip(row, reason)
    return [meanings[text] for text in texts]


def _trucks(table: Table, read: ReadRows, scenario: Scenario) -> list[str | None]:
    """Return each row's truck. A bin that an unknown truck has emptied is still empty."""
    texts = _texts_under(table, read, "truck")
    directory = TruckDirectory(scenario)
    trucks = list(map(directory.find, texts))
    unknown = [row for row, text in enumerate(texts) if text and trucks[row] is None]
    remark = tr(
        "The scenario has no truck {names}, so each stop counts for the crew that was sent there. "
        "Its trucks are {ids}.",
        names=listing(list(dict.fromkeys(texts[row] for row in unknown))),
        ids=listing(directory.ids),
    )
    for row in unknown:
        read.found.remark(row, remark)
    return trucks


def _texts_under(table: Table, read: ReadRows, *things: str) -> list[str]:
    """Return the cells of the free column whose header names the first of some things, if any."""
    free = [i for i in range(len(table.headers)) if i not in read.columns.values()]
    for thing in things:
        matches = {i: vocabulary(thing).match(table.headers[i]) for i in free}
        if any(matches.values()):
            return list(map(unguarded, table.texts(max(matches, key=matches.__getitem__))))
    return [""] * len(table.rows)


def _instants(table: Table, read: ReadRows, zone: ZoneInfo) -> Floats:
    """Return each row's instant, to the minute. It is NaN for a row that has been skipped."""
    targets, at_min = read.parts[0]
    rows = np.setdiff1d(np.arange(len(at_min)), list(read.found.reasons))
    minutes, which = np.unique(at_min[rows], return_inverse=True)
    moments = [EPOCH + timedelta(minutes=minute) for minute in minutes.tolist()]
    at = np.full(len(at_min), np.nan)
    at[rows] = np.array([moment.replace(tzinfo=zone).timestamp() for moment in moments])[which]
    shown = [instants_shown_as(moment, zone) for moment in moments]
    is_doubtful = np.array([len(instants) != 1 for instants in shown], dtype=bool)[which]
    seen: set[tuple[Target | None, int]] = set()
    for row, minute in zip(rows[is_doubtful].tolist(), which[is_doubtful].tolist(), strict=True):
        if not shown[minute]:
            remark = tr(
                "The clocks skip its time when summer time begins. It counts as winter time."
            )
            read.found.remark(row, remark)
            continue
        # A sensor gives the same time twice. A second weight is rather another container's.
        is_repeat = (targets[row], minute) in seen and read.kind in ("levels", "distances")
        seen.add((targets[row], minute))
        text = table.texts(read.columns["time"])[row]
        at[row] = _one_of_two(shown[minute], text, is_repeat, row, read.found)
    return at


def _one_of_two(
    instants: list[Instant], text: str, is_repeat: bool, row: int, found: Findings
) -> Instant:
    """Choose for a row in the hour that the clocks show twice: by its offset, if it has one."""
    first, second = instants
    stamp = parse_stamp(text)
    if stamp and stamp.offset_min is not None and stamp.clock_min is not None:
        in_utc_min = int(stamp.clock_min) - stamp.offset_min
        for instant in instants:
            if (instant // 60 - in_utc_min) % MINUTES_A_DAY == 0:
                return instant
    if is_repeat:
        return second
    remark = tr(
        "The clocks show its time twice when summer time ends. It counts as the first, since it "
        "has no offset from UTC."
    )
    found.remark(row, remark)
    return first
