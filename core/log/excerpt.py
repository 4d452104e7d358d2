"""The part of a log that an export covers."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from ..errors import InputError
from ..text import notify, tr
from . import dates
from .figures import Figures, Summary
from .records import DayLog, Request
from .replay import Replay

_TRUCKS_NAMED = 8
_EARLIER_NAME = re.compile(r"(?P<type>own|hired)-(?P<number>[1-9]\d{0,3})")
"""What the first release called the trucks of every imported list."""


@dataclass(frozen=True)
class Selection:
    """All trucks or the one with this id, over the days that count or between two minutes."""

    truck: str | None = None
    from_min: float | None = None
    to_min: float | None = None


EVERYTHING = Selection()


class Excerpt:
    """A log narrowed to a selection. One that the log cannot meet raises `InputError`."""

    def __init__(self, log: DayLog, selection: Selection = EVERYTHING) -> None:
        self.truck: int | None = None
        if selection.truck is not None:
            log, self.truck = _with_truck(log, selection.truck)
        self.log = log
        self._selection = selection
        self.from_min, self.to_min = self._span(selection)
        # What happens at the very end of a range belongs to the next, so that ranges add up.
        cut_short = self.to_min < log.end_min
        self.last_min = math.nextafter(self.to_min, 0) if cut_short else self.to_min
        part = self._part = log if self.truck is None else _by_truck(log, [self.truck])[0]
        self.legs = [
            leg
            for leg in part.legs
            if leg.end_min > self.from_min and leg.start_min <= self.last_min
        ]
        """Those that the range cuts are here whole; the figures count only their share."""
        visits = [visit for visit in part.services + part.unloads if self.covers(visit.start_min)]
        self.visits = sorted(visits, key=lambda visit: visit.start_min)
        self.trucks = sorted({leg.truck for leg in self.legs} | {visit.truck for visit in visits})
        """Those that do anything in it."""

    def covers(self, minute: float) -> bool:
        return self.from_min <= minute <= self.last_min

    def by_truck(self, trucks: list[int] | None = None) -> dict[int, "Excerpt"]:
        """Split it among some trucks, by default its own."""
        trucks = self.trucks if trucks is None else trucks
        return {
            i: Excerpt(part, replace(self._selection, truck=self.log.trucks[i].id))
            for i, part in zip(trucks, _by_truck(self.log, trucks), strict=True)
        }

    def summary(self) -> Summary:
        """Sum it up. One truck bears no waiting or overflow: those are charged to the bins."""
        return Figures(self._part).summary(self.last_min, self.from_min)

    def unserved(self) -> list[Request]:
        """Return the requests still open at its end. They are no single truck's."""
        return Replay(self.log).open_requests(self.last_min) if self.truck is None else []

    def time(self, minute: float) -> str:
        """Return a minute as a time of day, with the day if the log has several."""
        return dates.moment(self.log.scenario, minute)

    def _span(self, selection: Selection) -> tuple[float, float]:
        log = self.log
        start = min(log.counted_from_min, log.end_min)
        start = start if selection.from_min is None else selection.from_min
        end = math.inf if selection.to_min is None else selection.to_min
        if selection.from_min is None and end <= start:
            start = log.start_min  # a range within the warm-up
        if not (start < end and start <= log.end_min and end > log.start_min):
            raise InputError(
                tr(
                    "The time range is empty. Choose one between {start} and {end}.",
                    start=self.time(log.start_min),
                    end=self.time(log.end_min),
                )
            )
        return max(start, log.start_min), min(end, log.end_min)


def day_of(minute: float) -> int:
    """Return the calendar day, from 1, that goes with `clock(minute)`."""
    return dates.day_index(minute) + 1


def _by_truck(log: DayLog, trucks: list[int]) -> list[DayLog]:
    """Return for each of `trucks` a log with its work alone."""
    names = "tours", "legs", "services", "unloads", "holds", "itineraries", "charges", "duties"
    work: dict[int, dict[str, Any]] = {truck: {name: [] for name in names} for truck in trucks}
    for name in names:
        for record in getattr(log, name):
            if record.truck in work:
                work[record.truck][name].append(record)
    return [replace(log, requests=(), **work[truck]) for truck in trucks]


def _with_truck(log: DayLog, wanted: str) -> tuple[DayLog, int]:
    """Return a log that has the truck with this id or name, and the truck's index in it."""
    for names in ([truck.id for truck in log.trucks], [truck.name for truck in log.trucks]):
        if wanted in names:
            return log, names.index(wanted)
    if earlier := _EARLIER_NAME.fullmatch(wanted):
        kind = "own" if earlier["type"] == "own" else "outsourced"
        number = int(earlier["number"])
        of_kind = [i for i, truck in enumerate(log.trucks) if truck.type.kind == kind]
        if number <= len(of_kind):
            return log, of_kind[number - 1]
        if log.scenario.waste.by_size and log.trucks:
            return _with_idle_truck(log, earlier["type"], number), len(log.trucks)
    known = [truck.id for truck in log.trucks]
    if len(known) > _TRUCKS_NAMED:
        known[_TRUCKS_NAMED - 2 : -1] = ["…"]
    raise InputError(
        tr("No truck is called {id!r}. Use one of: {known}.", id=wanted, known=", ".join(known))
    )


def _with_idle_truck(log: DayLog, type_id: str, number: int) -> DayLog:
    """Add a truck that stays at home, as most of the first release's nine did in a small city."""
    truck_id = f"{type_id}-{number}"
    notify(tr("The scenario has no truck {id!r}, so it has no work to show.", id=truck_id))
    first = log.trucks[0]
    idle = first._replace(id=truck_id, number=number, type=first.type.replace(id=type_id, name=""))
    return replace(log, trucks=(*log.trucks, idle), turns=(*log.turns, len(log.turns)))
