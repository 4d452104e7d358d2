"""A truck's work as a driver reads it: one line for each place, in order."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal, NamedTuple

from ..core.log.excerpt import Excerpt
from ..core.log.records import Duty, Hold, HoldReason, Kg, Leg, Place, Tour, Truck, Visit
from ..core.text import tr, translatable

StopKind = Literal["start", "collect", "unload", "wait", "break", "breakdown", "end"]
STOP_LABELS: dict[StopKind, str] = {
    "start": translatable("Set off"),
    "collect": translatable("Collect"),
    "unload": translatable("Unload"),
    "wait": translatable("Wait"),
    "break": translatable("Break"),
    "breakdown": translatable("Repair"),
    "end": translatable("Finish"),
}
_HOLD_KINDS: dict[HoldReason, StopKind] = {"break": "break", "breakdown": "breakdown"}


@dataclass(frozen=True)
class TourStop:
    truck: Truck
    tour: int
    """Counted from 1 for each truck."""
    kind: StopKind
    number: int | None
    """Of a collection, as the maps show it."""
    place: Place
    start_min: float
    end_min: float
    kg: Kg | None
    """Collected or unloaded."""
    km: float
    """Driven since the stop before."""
    duty: Duty | None = None
    """The shift that its tour belongs to."""

    @property
    def name(self) -> str:
        if self.place.kind != "truck_end":
            return self.place.name
        return tr("The truck's base") if self.kind == "start" else tr("The truck's destination")


def all_stops(excerpt: Excerpt) -> list[TourStop]:
    return [stop for part in excerpt.by_truck().values() for stop in truck_stops(part)]


def truck_stops(part: Excerpt) -> list[TourStop]:
    """Return the stops of one value of `Excerpt.by_truck`. Each record of the log gives one."""
    log = part.log
    numbers = count(1)
    stops = []
    for tour_number, tour, legs, events in _driven_tours(part):
        truck, driven = log.trucks[tour.truck], 0
        duty = next((d for d in log.duties if is_during(tour, d)), None)
        for legs_done, start_min, end_min, kind, place, kg in events:
            km, driven = sum(leg.km for leg in legs[driven:legs_done]), legs_done
            if part.covers(start_min):
                number = next(numbers) if kind == "collect" else None
                where = log.places[place]
                stops.append(
                    TourStop(
                        truck, tour_number, kind, number, where, start_min, end_min, kg, km, duty
                    )
                )
    return stops


def numbered_tours(part: Excerpt) -> list[tuple[int, Tour]]:
    return list(enumerate((tour for tour in part.log.tours if _is_covered(tour, part)), 1))


class _Event(NamedTuple):
    legs_done: int
    """Of its tour."""
    start_min: float
    end_min: float
    kind: StopKind
    place: int
    kg: Kg | None = None


def _driven_tours(part: Excerpt) -> Iterator[tuple[int, Tour, Sequence[Leg], list[_Event]]]:
    """Yield each tour with its number, legs and events.

    Legs and visits may take no time, so the clock cannot tell which tour they belong to, or their
    order. The log's own order does: a visit follows its leg, and a tour ends with the leg home.
    """
    log, first = part.log, 0
    visits: dict[StopKind, tuple[Visit, ...]] = {"collect": log.services, "unload": log.unloads}
    after_leg: dict[int, list[tuple[StopKind, Visit]]] = defaultdict(list)
    for kind, of_kind in visits.items():
        for leg, visit in zip(_arrivals(log.legs, of_kind), of_kind, strict=True):
            after_leg[leg].append((kind, visit))
    numbers = count(1)
    for tour in log.tours:
        truck = log.trucks[tour.truck]
        home = (i + 1 for i in range(first, len(log.legs)) if log.legs[i].destination == truck.end)
        start, first = first, next(home, len(log.legs))
        if not _is_covered(tour, part):
            continue
        legs = log.legs[start:first]
        work = [
            _Event(done, visit.start_min, visit.end_min, kind, visit.place, visit.kg)
            for done in range(1, len(legs) + 1)
            for kind, visit in after_leg[start + done - 1]
        ]
        for hold in log.holds:
            if is_during(hold, tour):
                done = sum(leg.end_min <= hold.start_min for leg in legs)
                kind = _HOLD_KINDS.get(hold.reason, "wait")
                work.append(_Event(done, hold.start_min, hold.end_min, kind, hold.place))
        events = [
            _Event(0, tour.start_min, tour.start_min, "start", truck.start),
            *sorted(work, key=lambda event: event[:3]),
            _Event(len(legs), tour.end_min, tour.end_min, "end", truck.end),
        ]
        yield next(numbers), tour, legs, events


def _arrivals(legs: Sequence[Leg], visits: Sequence[Visit]) -> Iterator[int]:
    """Yield for each visit the index of the leg that brought the truck there."""
    latest = -1
    for visit in visits:
        for i in range(latest + 1, len(legs)):
            if legs[i].end_min > visit.start_min:
                break
            stays = i + 1 == len(legs) or legs[i + 1].start_min >= visit.end_min
            if legs[i].destination == visit.place and stays:
                latest = i
                break
        yield latest


def _is_covered(tour: Tour, part: Excerpt) -> bool:
    return tour.end_min >= part.from_min and tour.start_min <= part.last_min


def is_during(record: Hold | Leg | Tour | Visit, span: Duty | Tour) -> bool:
    return span.start_min <= record.start_min and record.end_min <= span.end_min + 1e-6
