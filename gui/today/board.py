"""A day's plan as the rows that a dispatcher reads: one for each stop, and one for each crew."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from ...core.text import MINUTES_A_DAY
from ...dispatch.day_plan import DayPlan
from ...dispatch.entries import Entry, Instant, Mark, Weighing

State = Literal["done", "blocked", "unmarked", "to_do", "left"]
"""A stop is `unmarked` when its time has passed, and its crew has said nothing of it."""


class BoardStop(NamedTuple):
    place: str
    state: State
    truck: str | None = None
    at: datetime | None = None
    kg: float | None = None
    streams: tuple[str, ...] = ()
    reason: str = ""
    is_station: bool = False
    is_new: bool = False
    """Whether its crew has yet to be told of it."""

    @property
    def is_open(self) -> bool:
        return self.state not in ("done", "blocked")

    def has_any(self, streams: Sequence[str]) -> bool:
        """Tell whether it is about any of some streams. Naming no stream means all of them."""
        if not streams or not self.streams:
            return True
        return any(stream in self.streams for stream in streams)


class BoardCrew(NamedTuple):
    truck: str
    done: int
    to_do: int
    finish: datetime | None
    shift_end: datetime | None


class Board:
    """Build it in a worker.

    `entries` are what the journal was told of the day. `new_marks` came too late for the plan, and
    count on the board at once.
    """

    def __init__(
        self, plan: DayPlan, entries: Sequence[Entry], new_marks: Sequence[Mark] = ()
    ) -> None:
        self.plan = plan
        self.entries = entries
        self.new_marks = new_marks
        self.place_names = {place.id: place.name for place in plan.log.places}
        self.truck_names = {truck.id: truck.name for truck in plan.log.trucks}
        self.stream_names = {stream.id: stream.label for stream in plan.log.scenario.streams}
        self._truck_types = {truck.id: truck.type for truck in plan.log.trucks}
        self.stations = {station.id for station in plan.log.scenario.stations}
        self._marks = list(dict.fromkeys([*_marks_among(entries), *new_marks]))
        self._just_marked = self._rows_of_marks(new_marks)
        self.stops = self._stop_rows()
        self._counts: Counter[str] = Counter(row.state for row in self.stops if not row.is_station)
        self.crews = list(self._crew_rows())
        self.at_risk = {stop for stop in plan.at_risk if not self._is_just_emptied(*stop)}
        """The site and the streams of each stop."""

    def with_news(self, entries: Sequence[Entry]) -> "Board":
        """Return the board with the marks that the journal has gained since the plan was made."""
        known = set(_marks_among(self.entries))
        new_marks = [mark for mark in _marks_among(entries) if mark not in known]
        return Board(self.plan, self.entries, new_marks)

    @property
    def told(self) -> list[Entry]:
        """Return all that the journal was told of the day, the newest first."""
        others = (entry for entry in self.entries if not isinstance(entry, Mark))
        return sorted([*self._marks, *others], key=lambda entry: entry.at)[::-1]

    @property
    def last_minute(self) -> datetime:
        """Return that of the day, or that of its night shift."""
        duties = (duty for duty in self.plan.log.duties if duty.start_min < MINUTES_A_DAY)
        end_min = max([MINUTES_A_DAY, *(duty.end_min for duty in duties)])
        return self.plan.clock.time(end_min - 1)

    def count(self, kind: str) -> int:
        """Count the stops at sites that are in a `State`, or `at_risk`."""
        return len(self.at_risk) if kind == "at_risk" else self._counts[kind]

    def sites_of(self, kind: str) -> set[str]:
        """Return the sites that the alerts of a kind name."""
        return {point for alert in self.plan.alerts if alert.kind == kind for point in alert.points}

    def can_carry(self, truck: str | None, streams: Iterable[str]) -> bool:
        """Tell whether a truck has a compartment for each stream. An unknown truck is trusted."""
        kind = self._truck_types.get(truck or "")
        return kind is None or kind.carries(streams)

    def time_of(self, at: Instant) -> datetime:
        return datetime.fromtimestamp(at, self.plan.at.tzinfo)

    def minute_of(self, at: datetime) -> float:
        """Return a time on the log's clock."""
        return self.plan.clock.minute(int(at.timestamp()))

    def place_name(self, place: str) -> str:
        return self.place_names.get(place, place)

    def is_named(self, place: str, typed: str) -> bool:
        """Tell whether a place's name or id holds what was typed into a search."""
        wanted = typed.strip().casefold()
        return wanted in self.place_name(place).casefold() or wanted in place.casefold()

    def truck_name(self, truck: str | None) -> str:
        return self.truck_names.get(truck, truck) if truck else ""

    def entries_behind(self, row: BoardStop) -> list[Entry]:
        """Return the marks and weights by which a stop counts as done, or as blocked."""
        if row.is_open:
            return []
        marks = [m for m in self._marks if m.place == row.place and m.status == row.state]
        weighings = [e for e in self.entries if isinstance(e, Weighing) and e.point == row.place]
        here: list[Mark | Weighing] = [*marks, *weighings] if row.state == "done" else [*marks]
        found: list[Entry] = [e for e in here if row.has_any([e.stream] if e.stream else [])]
        at_its_time = [entry for entry in found if self.time_of(entry.at) == row.at]
        alike = [each for each in self.stops if (each.place, each.state) == (row.place, row.state)]
        return found if len(alike) == 1 else at_its_time

    def _stop_rows(self) -> list[BoardStop]:
        """Return each crew's stops in its own order, and then those that no crew has."""
        left = list(self._rows_left())
        unmarked = [row for row in left if row.state == "unmarked"]
        past = sorted([*self._marked_rows(), *unmarked], key=lambda row: row.at or self.plan.at)
        turns: dict[str | None, int] = {truck: i for i, truck in enumerate(self.truck_names)}
        rows = [*past, *self._rows_to_do()]
        rows.sort(key=lambda row: turns.get(row.truck, len(turns)))
        return rows + [row for row in left if row.state == "left"]

    def _rows_left(self) -> Iterator[BoardStop]:
        """Yield the stops on no route. One whose planned time has passed is `unmarked` instead."""
        plan = self.plan
        now = plan.clock.instant(plan.now_min)
        passed = {
            (stop.place, tuple(stop.kg)): (route.truck, self.time_of(stop.at))
            for route in plan.entry.routes
            for stop in route.stops
            if stop.at <= now
        }
        for stop in plan.left:
            if self._is_just_emptied(stop.point, stop.streams):
                continue
            if (stop.point, stop.streams) in passed:
                truck, at = passed[stop.point, stop.streams]
                yield BoardStop(stop.point, "unmarked", truck, at, streams=stop.streams)
            else:
                reason = f"{stop.reason}. {stop.remedy}" if stop.remedy else stop.reason
                yield BoardStop(stop.point, "left", streams=stop.streams, reason=reason)

    def _is_just_emptied(self, site: str, streams: tuple[str, ...]) -> bool:
        return any(
            row.has_any(streams) and self.can_carry(row.truck, streams)
            for row in self._just_marked
            if (row.place, row.state) == (site, "done")
        )

    def _marked_rows(self) -> Iterator[BoardStop]:
        for stop in self.plan.done:
            yield BoardStop(stop.point, "done", stop.truck, stop.at, streams=stop.streams)
        unplanned = set(self.new_marks)
        yield from self._rows_of_marks(
            mark
            for mark in self._marks
            if mark.place in self.stations or mark.status == "blocked" or mark in unplanned
        )

    def _rows_of_marks(self, marks: Iterable[Mark]) -> list[BoardStop]:
        """Return a row for each visit, which may have a mark for each of its streams."""
        streams: dict[BoardStop, tuple[str, ...]] = defaultdict(tuple)
        for mark in marks:
            at = self.time_of(mark.at)
            row = BoardStop(mark.place, mark.status, mark.truck, at, reason=mark.reason)
            streams[row] += (mark.stream,) if mark.stream else ()
        return [
            row._replace(streams=named, is_station=row.place in self.stations)
            for row, named in streams.items()
        ]

    def _rows_to_do(self) -> Iterator[BoardStop]:
        made = defaultdict(list)
        for row in self._just_marked:
            made[row.truck, row.place].append(row)
        changes = self.plan.changes if self.plan.needs_issuing else []
        added = {(change.truck, point) for change in changes for point in change.added}
        for route in self.plan.routes:
            for stop in route.stops:
                place = stop.point or stop.station or ""
                visits = made[route.truck, place]
                if visit := next((row for row in visits if row.has_any(stop.streams)), None):
                    visits.remove(visit)
                    continue
                yield BoardStop(
                    place,
                    "to_do",
                    route.truck,
                    stop.at,
                    stop.expected_kg,
                    stop.streams,
                    is_station=stop.point is None,
                    is_new=(route.truck, place) in added,
                )

    def _crew_rows(self) -> Iterator[BoardCrew]:
        """Yield the trucks that have work today, or that the dispatcher should hear of."""
        plan = self.plan
        counts = Counter((row.truck, row.state) for row in self.stops if not row.is_station)
        finishes = {route.truck: route.finish for route in plan.routes}
        ends_min = {plan.log.trucks[duty.truck].id: duty.end_min for duty in plan.log.duties}
        busy = {truck for truck, _ in counts} | finishes.keys()
        busy |= {alert.truck for alert in plan.alerts} | {change.truck for change in plan.changes}
        for truck in self.truck_names:
            if truck in busy:
                shift_end = plan.clock.time(ends_min[truck]) if truck in ends_min else None
                done, to_do = counts[truck, "done"], counts[truck, "to_do"]
                yield BoardCrew(truck, done, to_do, finishes.get(truck), shift_end)


def _marks_among(entries: Sequence[Entry]) -> list[Mark]:
    return [entry for entry in entries if isinstance(entry, Mark)]
