"""The state of bins and trucks at any moment of a log.

Nothing is stepped forward. A bin's level is the waste that has arrived less what was taken, and a
truck's state is its latest records. So going back in time is as quick as going on.
"""

from bisect import bisect_right
from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple, TypeVar

import numpy as np

from ..model.schema import Floats
from .records import DayLog, Hold, Itinerary, Kg, Leg, Request, Tour, Visit

T = TypeVar("T", Hold, Itinerary, Leg, Tour, Visit)
_START = attrgetter("start_min")
_MOMENT_MIN = 1e-6
"""How long before an emptying a fill curve has its peak."""


class TruckSnapshot(NamedTuple):
    """What a truck does, carries and plans at one moment."""

    activity: Leg | Visit | Hold | None
    """None for a truck at rest."""
    load_kg: Kg
    stops: tuple[int, ...]
    """The points and stations that it has not yet set off for."""
    pinned: frozenset[int]


class Replay:
    """A log indexed by truck and by point. Every answer is a function of the time alone."""

    def __init__(self, log: DayLog) -> None:
        self.log = log
        self.tours = self._by_truck(log.tours)
        self.legs = self._by_truck(log.legs)
        self.holds = self._by_truck(log.holds)
        self.visits = self._by_truck(sorted(log.services + log.unloads, key=_START))
        """Each truck's services and unloads together."""
        self._itineraries = self._by_truck(log.itineraries)
        # Changes to the bins other than the steady arrival of waste.
        pickups = [(i, p) for i, p in enumerate(log.places) if p.kind == "pickup"]
        streams = len(log.scenario.streams)
        self._change_min = np.array(
            [*(visit.start_min for visit in log.services), *(p.from_min for _, p in pickups)]
        )
        self._change_place = np.array(
            [*(visit.place for visit in log.services), *(i for i, _ in pickups)], dtype=int
        )
        self._change_kg = np.concatenate(
            [
                -np.reshape([visit.kg for visit in log.services], (-1, streams)),
                np.reshape([place.bin_kg for _, place in pickups], (-1, streams)),
            ]
        )

    def levels_kg(self, minute: float) -> Floats:
        """Return what lies in and beside the bins, by [point, stream]."""
        kg = self.log.waste.initial_kg + self.log.waste.real.at(minute)
        done = self._change_min <= minute
        np.add.at(kg, self._change_place[done], self._change_kg[done])
        return np.maximum(kg, 0.0)

    def fill_curve(self, point: int) -> tuple[Floats, Floats]:
        """Return the corners of a point's fill over the whole log: minutes, and kg by stream."""
        log = self.log
        is_here = self._change_place == point
        changes_min = self._change_min[is_here]
        changes_kg = self._change_kg[is_here]
        knots = log.waste.real.knots_min
        minutes = np.concatenate([knots, changes_min - _MOMENT_MIN, changes_min, [log.end_min]])
        minutes = np.unique(minutes[(minutes >= log.start_min) & (minutes <= log.end_min)])
        arrived = [np.interp(minutes, knots, so_far) for so_far in log.waste.real.kg[:, point].T]
        changed = (changes_min <= minutes[:, None]) @ changes_kg
        return minutes, np.maximum(log.waste.initial_kg[point] + np.transpose(arrived) + changed, 0)

    def open_requests(self, minute: float) -> list[Request]:
        """Return the requests that have been raised and not yet served."""
        return [
            request
            for request in self.log.requests
            if request.raised_min <= minute
            and (request.served_min is None or minute < request.served_min)
        ]

    def truck(self, truck: int, minute: float) -> TruckSnapshot:
        """Return a truck's state at a moment."""
        legs = self.legs[truck]
        visit = _latest(self.visits[truck], minute)
        begun = (_latest(legs, minute), visit, _latest(self.holds[truck], minute))
        activity = next((a for a in begun if a and minute < a.end_min), None)
        load_kg = visit.load_kg if visit else (0.0,) * len(self.log.scenario.streams)
        itineraries = self._itineraries[truck]
        known = bisect_right(itineraries, minute, key=attrgetter("at_min"))
        if not known:
            return TruckSnapshot(activity, load_kg, (), frozenset())
        plan = itineraries[known - 1]
        legs_so_far = bisect_right(legs, minute, key=_START)
        stops = plan.stops[legs_so_far - plan.legs_before :]
        return TruckSnapshot(activity, load_kg, stops, plan.pinned.intersection(stops))

    def _by_truck(self, records: Iterable[T]) -> list[list[T]]:
        lists: list[list[T]] = [[] for _ in self.log.trucks]
        for record in records:
            lists[record.truck].append(record)
        return lists


def _latest(records: list[T], minute: float) -> T | None:
    """Return the last record that has begun."""
    begun = bisect_right(records, minute, key=_START)
    return records[begun - 1] if begun else None
