"""Which column of a log names the bin, the time and the level or weight."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from ...core.model.scenario import Scenario
from ...core.model.streams import STREAMS, WasteStream
from ...core.text import tr
from ..points import vocabulary as names
from ..points.choices import Choices as ListChoices
from ..points.fractions import UNNAMED, fraction_of, is_unnamed, streams_named
from ..points.locating import guess_position_columns
from ..tables.clocks import read_clock
from ..tables.dates import parse_stamp
from ..tables.numbers import is_blank, parse_quantity
from ..tables.table import Table, as_text
from ..tables.words import Vocabulary, vocabulary
from .choices import Choices
from .joining import Directory
from .values import MOST_WORDS

BIN, TIME, LEVEL, VALUE = map(vocabulary, ("bin", "time", "level", "value"))
WEIGHT, NET, DISTANCE, AFTER = map(vocabulary, ("weight", "net", "distance", "after"))
COLOUR = vocabulary("colour")
EXPECTED = (BIN, names.ID, names.NAME, TIME, LEVEL, VALUE, WEIGHT, DISTANCE)
_SAMPLE = 60
_WELL_ENOUGH = 0.5


def role_labels(streams: Sequence[WasteStream]) -> dict[str, str]:
    """Return each role that a column can have, with its name for people."""
    if is_unnamed(streams):  # its log may still have a sensor for each of the paper's streams
        streams = (*streams, *STREAMS)
    return {
        "bin": tr("Site's or container's id"),
        "time": tr("Date, or date and time"),
        "clock": tr("Time of day"),
        "level": tr("Level, distance or weight"),
        **{f"level:{s.id}": tr("Fill level: {stream}", stream=tr(s.label)) for s in streams},
        "stream": tr("Waste stream"),
        "after": tr("Level after emptying"),
        "status": tr("Emptied or not"),
        "lon": tr("Longitude or X"),
        "lat": tr("Latitude or Y"),
        "position": tr("Both coordinates"),
    }


def guess_columns(table: Table, scenario: Scenario, choices: Choices) -> dict[str, int]:
    """Give roles to columns by their headers and content. The planner's choices come first."""
    columns = {role: column for role, column in choices.columns.items() if column is not None}
    merits = _Merits(table, scenario)

    def choose(role: str, merit: Callable[[int], float]) -> None:
        free = {i: merit(i) for i in range(len(table.headers)) if i not in columns.values()}
        if role not in choices.columns and max(free.values(), default=0) > _WELL_ENOUGH:
            columns[role] = max(free, key=free.__getitem__)

    choose("time", merits.as_time)
    if "time" in columns and merits.share(columns["time"], _clock_in) == 0:
        choose("clock", merits.as_clock)
    choose("bin", merits.as_bin)
    if "bin" not in columns or merits.share(columns["bin"], merits.directory.find) < 1:
        placed = guess_position_columns(table, ListChoices(choices.columns)).columns
        columns |= {role: i for role, i in placed.items() if i not in columns.values()}
    choose("status", merits.as_status)
    if "level" not in columns:
        for stream in scenario.streams:
            choose(f"level:{stream.id}", partial(merits.as_level, named=[stream.id]))
        if is_unnamed(scenario.streams):
            columns |= _papers_levels(table, merits, columns, choices)
    if not any(role.startswith("level:") for role in columns):
        choose("stream", merits.as_stream)
        is_last = len(table.headers) == len(columns) + 1
        choose("level", partial(merits.as_only_level, is_last=is_last))
        choose("after", merits.as_after)
    return {role: columns[role] for role in role_labels(scenario.streams) if role in columns}


def unread_levels(table: Table, scenario: Scenario, columns: Mapping[str, int]) -> list[str]:
    """Return the headers of the columns that hold some stream's level, but have no role."""
    merits = _Merits(table, scenario)
    return [
        header
        for i, header in enumerate(table.headers)
        if i not in columns.values() and merits.is_a_streams_level(i)
    ]


def _papers_levels(
    table: Table, merits: "_Merits", columns: Mapping[str, int], choices: Choices
) -> dict[str, int]:
    """Return the levels of kitchen and of other waste, if the log has a column for each."""
    found = {role: i for role, i in columns.items() if role.startswith("level:")}
    for stream in STREAMS:
        role = f"level:{stream.id}"
        fitting = [
            i
            for i, header in enumerate(table.headers)
            if i not in columns.values()
            and streams_named(header, STREAMS) == [stream.id]
            and merits.as_level(i, []) > _WELL_ENOUGH
        ]
        if fitting and role not in choices.columns:
            found[role] = fitting[0]
    return found if len(found) > 1 else {}


class _Merits:
    """How well each column fits a role. It takes the role only above `_WELL_ENOUGH`."""

    def __init__(self, table: Table, scenario: Scenario) -> None:
        self.directory = Directory(scenario.points)
        self._headers = table.headers
        self._streams = scenario.streams
        self._samples = [
            [as_text(cell) for cell in table.sample(i, _SAMPLE) if not is_blank(cell)]
            for i in range(len(table.headers))
        ]

    def share(self, i: int, test: Callable[[str], object]) -> float:
        sample = self._samples[i]
        return sum(test(text) is not None for text in sample) / max(1, len(sample))

    def as_time(self, i: int) -> float:
        stamps = self.share(i, parse_stamp)
        if self._headers[i] in TIME:
            return 2 * stamps
        return stamps - self.share(i, parse_quantity)  # a bare number needs such a header

    def as_clock(self, i: int) -> float:
        return self.share(i, _clock) if self._headers[i] in TIME else 0

    def as_bin(self, i: int) -> float:
        if self._is_called(i, LEVEL, VALUE, WEIGHT):
            return 0
        merit = 4 * self.share(i, self.directory.find)
        if self._is_called(i, BIN, names.ID, names.NAME):
            merit += 0.6
        if self._headers[i] in names.CONTAINER:  # a container's id says more than its site's
            merit += 0.01
        return merit

    def as_level(self, i: int, named: list[str]) -> float:
        header = self._headers[i]
        streams = [name for name in streams_named(header, self._streams) if name != UNNAMED.id]
        if header in vocabulary("not_level") or streams != named:
            return 0
        as_weight = 0
        if self._is_called(i, WEIGHT, names.KG, NET):  # a weight says more than any level
            as_weight = 7 if header in NET else 6
        hints = sum(header in terms for terms in (VALUE, DISTANCE)) + len(named)
        as_fill = 2 * LEVEL.match(header) + hints
        merit = self.share(i, parse_quantity) * max(as_weight, as_fill)
        if 0 < len(set(self._samples[i])) <= MOST_WORDS and self._is_called(i, LEVEL, COLOUR):
            merit = max(merit, 0.7)
        is_last_resort = self._is_called(i, AFTER, vocabulary("gross")) and header not in NET
        return min(merit, 0.6) if is_last_resort else merit

    def as_only_level(self, i: int, *, is_last: bool) -> float:
        """Judge it as the level of all of a site's bins. The last free column needs no header."""
        merit = self.as_level(i, [])
        return merit + 1 if is_last and self.is_a_number(i) else merit

    def is_a_streams_level(self, i: int) -> bool:
        header = self._headers[i]
        is_level = self._is_called(i, LEVEL, WEIGHT) and self.share(i, parse_quantity) > 0.5
        return is_level and bool(fraction_of(header) or streams_named(header, STREAMS))

    def as_after(self, i: int) -> float:
        header = self._headers[i]
        return self.share(i, parse_quantity) if header in AFTER and header in LEVEL else 0

    def as_stream(self, i: int) -> float:
        known = self.share(i, partial(_stream_in, streams=self._streams))
        is_named = self._headers[i] in names.STREAM and self.share(i, parse_quantity) < 1
        if is_named:
            return known + 0.6
        is_of_trucks = self._headers[i] in vocabulary("truck")  # which are named for their stream
        return known > 0.95 and not is_of_trucks

    def as_status(self, i: int) -> float:
        marks = self.share(i, is_emptied)
        return marks >= 0.5 if self._headers[i] in vocabulary("status") else marks > 0.9

    def is_a_number(self, i: int) -> bool:
        others = (vocabulary("truck"), vocabulary("round"), vocabulary("not_level"), names.ID)
        return self.share(i, parse_quantity) > 0.5 and not self._is_called(i, *others)

    def _is_called(self, i: int, *things: Vocabulary) -> bool:
        return any(self._headers[i] in terms for terms in things)


def is_emptied(status: str) -> bool | None:
    """Tell what a crew's word for a stop means, if it is known."""
    if status in vocabulary("not_done"):
        return False
    return True if status in vocabulary("done") else None


def _clock(text: str) -> float | None:
    return read_clock(text, in_minutes=False)


def _clock_in(text: str) -> float | None:
    stamp = parse_stamp(text)
    return (stamp and stamp.clock_min) or None


def _stream_in(text: str, streams: tuple[WasteStream, ...]) -> str | None:
    named = streams_named(text, streams) if len(text.split()) <= 2 else []
    return named[0] if len(named) == 1 else None
