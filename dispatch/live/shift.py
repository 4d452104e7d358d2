"""One crew's shift as its phone shows it: the stops behind it, those ahead, and their marks.

The stops ahead are those of the plan in force. A visit that the crew has marked belongs to one of
them if the plan did not know of it yet. Any other visit is a stop behind.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..entries import Instant, IssuedPlan, IssuedRoute, IssuedStop, Link, Mark
from .links import covers, is_of_shift


class ShiftStop(NamedTuple):
    kind: Literal["start", "visit", "break", "end"]
    at: Instant
    place: str = ""
    """Of a visit."""
    kg: tuple[tuple[str, float], ...] = ()
    """By stream: what is expected."""
    after: Instant = 0
    """Only a later mark is about this stop."""
    until: Instant = 0
    """When a break ends."""

    @property
    def streams(self) -> list[str]:
        return [stream for stream, _ in self.kg]


class MarkedVisit(NamedTuple):
    """The marks that were made at one place at one time: one for each stream, or one for all."""

    place: str
    at: Instant
    marks: tuple[Mark, ...]

    @property
    def is_done(self) -> bool:
        return any(mark.status == "done" for mark in self.marks)

    def is_by(self, *trucks: str | None) -> bool:
        return any(mark.truck in trucks for mark in self.marks)

    def concerns(self, streams: Collection[str]) -> bool:
        """Tell whether it is about any of some streams. None at all stand for every one."""
        return not streams or any(m.stream is None or m.stream in streams for m in self.marks)


@dataclass(frozen=True, eq=False)
class LiveShift:
    link: Link
    stops: dict[str, ShiftStop]
    """In order, by a key that tells two stops at one place apart."""
    visits: dict[str, MarkedVisit]
    """By the key of their stop."""
    given: dict[str, dict[str, float]]
    """Each place that any plan has given it, with the kilograms last expected by stream."""


def live_shift(
    link: Link,
    plans: Sequence[IssuedPlan],
    marks: Iterable[Mark],
    undone: Iterable[tuple[Mark, Instant]],
    settled: Mapping[str, Sequence[Mark]],
) -> LiveShift:
    """Work out a shift from the plans in the order of their issue, and its truck's marks.

    Each of `undone` was withdrawn at its time. `settled` has, by place, those that hold for all.
    """
    given: dict[str, dict[str, float]] = defaultdict(dict)
    for issued in plans:
        for route in _routes(link, issued):
            for stop in route.stops:
                given[stop.place].update(stop.kg)

    foreign = [m for place in given for m in settled.get(place, ()) if m.truck != link.truck]
    plan = _in_force(link, plans)
    ahead = list(_stops_ahead(link, plan)) if plan else []
    visits_ahead, others = _match(ahead, _visits(link, [*marks, *foreign]))
    own = [
        visit
        for visit in others
        if visit.is_by(link.truck)
        if visit.at >= link.at or visit.place in given  # or else it is the night before's
    ]
    behind: list[tuple[MarkedVisit, MarkedVisit | None]] = [(visit, visit) for visit in own]
    if plan:
        behind += [(visit, None) for visit in _reopened(link, plan, undone, own)]
    behind.sort(key=lambda pair: pair[0].at)

    stops = [_stop_behind(visit, given.get(visit.place, {})) for visit, _ in behind] + ahead
    visits = [standing for _, standing in behind] + visits_ahead
    keys = list(_keys(stops))
    marked = {key: visit for key, visit in zip(keys, visits, strict=True) if visit}
    return LiveShift(link, dict(zip(keys, stops, strict=True)), marked, dict(given))


def settles(mark: Mark) -> bool:
    """Tell whether a mark holds for any crew: it names no truck, or a bin that is emptied."""
    return mark.truck is None or (mark.status == "done" and mark.stream is not None)


def _routes(link: Link, plan: IssuedPlan) -> list[IssuedRoute]:
    return [r for r in plan.routes if r.truck == link.truck and is_of_shift(link, r.shift_start)]


def _in_force(link: Link, plans: Sequence[IssuedPlan]) -> IssuedPlan | None:
    """Return the last plan of the last day that has had work for the shift."""
    day = max((plan.day for plan in plans if _routes(link, plan)), default=None)
    return next((plan for plan in reversed(plans) if plan.day == day), None)


def _stops_ahead(link: Link, plan: IssuedPlan) -> Iterator[ShiftStop]:
    for route in sorted(_routes(link, plan), key=lambda route: route.depart):
        if route.depart >= plan.at:
            yield ShiftStop("start", route.depart)
        breaks = [ShiftStop("break", start, until=end) for start, end in route.breaks]
        yield from sorted([*map(_stop_ahead, route.stops), *breaks], key=lambda stop: stop.at)
        yield ShiftStop("end", route.finish)


def _stop_ahead(stop: IssuedStop) -> ShiftStop:
    return ShiftStop("visit", stop.at, stop.place, tuple(stop.kg.items()), stop.marked_at)


def _stop_behind(visit: MarkedVisit, expected_kg: dict[str, float]) -> ShiftStop:
    kg = tuple((stream, kg) for stream, kg in expected_kg.items() if visit.concerns([stream]))
    return ShiftStop("visit", visit.at, visit.place, kg)


def _visits(link: Link, marks: Iterable[Mark]) -> list[MarkedVisit]:
    together = defaultdict(list)
    for mark in marks:
        if covers(link, mark.at):
            together[mark.at, mark.place].append(mark)
    return [MarkedVisit(place, at, tuple(together[at, place])) for at, place in sorted(together)]


def _match(
    stops: list[ShiftStop], visits: list[MarkedVisit]
) -> tuple[list[MarkedVisit | None], list[MarkedVisit]]:
    """Return the visit of each stop, and the visits that belong to none.

    Of two stops at one place, as at a station, a visit takes the next one along the route.
    """
    stops_at = defaultdict(list)
    for index, stop in enumerate(stops):
        stops_at[stop.place].append(index)
    matched: list[MarkedVisit | None] = [None] * len(stops)
    others = []
    reached = 0

    def fits(visit: MarkedVisit, index: int) -> bool:
        stop, earlier = stops[index], matched[index]
        is_open = earlier is None or not earlier.is_done
        return is_open and visit.at > stop.after and visit.concerns(stop.streams)

    for visit in visits:
        fitting = [index for index in stops_at[visit.place] if fits(visit, index)]
        if fitting:
            reached = next((index for index in fitting if index >= reached), fitting[0])
            matched[reached] = visit
        else:
            others.append(visit)
    return matched, others


def _reopened(
    link: Link, plan: IssuedPlan, undone: Iterable[tuple[Mark, Instant]], behind: list[MarkedVisit]
) -> list[MarkedVisit]:
    """Return the visits that a plan took as made, and that have been undone since."""
    marks = [mark for mark, at in undone if mark.at <= plan.at <= at]
    if not marks:
        return []
    planned = {stop.place for route in plan.routes for stop in route.stops}
    return [
        visit
        for visit in _visits(link, marks)
        if visit.place not in planned
        if not any(later.place == visit.place and later.at >= visit.at for later in behind)
    ]


def _keys(stops: list[ShiftStop]) -> Iterator[str]:
    """Name the stops so that a new plan leaves the names of its visits as they were."""
    seen: Counter[str] = Counter()
    for stop in stops:
        name = f"at {stop.place}" if stop.place else f"{stop.kind} {stop.at}"
        seen[name] += 1
        yield f"{name} {seen[name]}"
