"""Retracing a real crew's marks, so that the log has the legs and visits that led to them.

Marks say only where a crew finished work, and when. What lay between two of them is inferred from
the time that passed: a drive, and perhaps an unload, a break or a return home. Those steps are
stretched or shortened until they fill the time.
"""

import math
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ..log.records import HoldReason
from .agenda import Phase
from .calendar import TimedBreak
from .driver import Driver
from .facts import MarkedStop, Order
from .router import Router
from .trimming import in_cheapest_gap
from .world import World

_QUICKEST = 0.6
"""A real crew may take this share of the time that is planned for an unload or a break."""
_WORTH_UNLOADING = 0.5
"""The share of a compartment from which a crew may unload without being told to."""
_BREAK_LEEWAY_MIN = 60
"""A real break may lie so far outside its window."""
EARLIEST_START_MIN = 120
"""A crew that leaves up to so long before a shift is working that shift."""
SHORTEST_PAUSE_MIN = 10
"""Less time than this, beyond what is planned, is slow work and no pause."""


class _Step(NamedTuple):
    """A part of the way from one mark to the next. `take` is given the minutes that it lasted."""

    minutes: float
    take: Callable[[float], None]


class RetracingDriver(Driver):
    """A driver that goes where its marks say, and then drives on as a simulated one."""

    def __init__(self, world: World, router: Router, number: int) -> None:
        super().__init__(world, router, number)
        self._marks: deque[MarkedStop] = deque()
        """Those that it has yet to reach."""
        self._steps: deque[_Step] = deque()
        """Those that are left on the way to the next."""
        self._under_way = Order(0.0, [])
        """What it has to do after the last."""

    def follow(self, stops: Sequence[int], leaves_by_min: float = math.inf) -> None:
        """Replace the stops to come, unless marks show what they were."""
        if not self._marks:
            super().follow(stops, leaves_by_min)

    def _leave(self) -> None:
        if self._marks and not self._steps:
            self._steps = deque(self._way_on(self._marks[0]))
        if not self._steps:
            super()._leave()
            return
        now = self._world.now_min
        step = self._steps.popleft()
        self._free_min = max(now, min(now + step.minutes, self._marks[0].at_min))
        step.take(self._free_min - now)
        self._go_on_at(self._free_min)

    def _go_on_at(self, minute: float) -> None:
        """What is marked is a fact, and so comes before the decisions of its moment."""
        phase = Phase.ARRIVAL if self._marks else Phase.DEPARTURE
        self._world.agenda.add(minute, phase, self._leave)

    def _way_on(self, mark: MarkedStop) -> list[_Step]:
        """Return the steps that lead to a mark, or home if the truck went there first."""
        available_min = max(0.0, mark.at_min - self._world.now_min)
        if not self.on_tour:
            return self._way_out(mark, available_min)
        if self._went_home_before(mark, available_min):
            way_home = self._way_home()
            return _lasting(way_home, min(available_min, _minutes(way_home)))

        *way_there, work = self._way_to(mark, self._stations_before(mark, available_min))
        pauses = self._pauses(mark, available_min - _minutes([*way_there, work]))
        return _lasting([*way_there, *pauses, work], available_min)

    def _way_out(self, mark: MarkedStop, available_min: float) -> list[_Step]:
        """Return the steps from the truck's start to the first mark of a tour."""
        steps = self._way_to(mark, ())
        leaves_min = mark.at_min - min(available_min, _minutes(steps))
        if shift := self.crew.shift_at(mark.at_min):
            leaves_min = max(leaves_min, shift.start_min)
        at_home = _Step(max(0.0, leaves_min - self._world.now_min), lambda minutes: None)
        return [at_home, _Step(0.0, self._come_out), *_lasting(steps, mark.at_min - leaves_min)]

    def _way_to(self, mark: MarkedStop, stations: Sequence[int]) -> list[_Step]:
        """Return the steps to a mark by way of some stations, as long as they are planned to be."""
        stay_min = 0.0 if mark.is_blocked else self._stay_min(mark.stop)
        steps = self._steps_to(self._city.place_of[mark.stop], stations)
        return [*steps, _Step(stay_min, self._work_as_marked)]

    def _way_home(self) -> list[_Step]:
        steps = self._steps_to(self.truck.end, self._nearest_stations())
        return [_Step(0.0, lambda minutes: self._show([])), *steps, _Step(0.0, self._come_home)]

    def _steps_to(self, destination: int, stations: Sequence[int]) -> list[_Step]:
        """Return the drives to a place, with an unload at each of some stations on the way."""
        city = self._city
        places = [self.place, *(city.place_of[station] for station in stations), destination]
        steps = []
        for i, (origin, end) in enumerate(pairwise(places)):
            station = stations[i] if i < len(stations) else None
            steps.append(_Step(self._drive_min(origin, end), partial(self._move, end, station)))
            if station is not None:
                steps.append(_Step(float(city.stay_min[station]), partial(self._tip, station)))
        return steps

    def _drive_min(self, origin: int, destination: int) -> float:
        start = self._tour.start if self._tour else self.crew.start(self._marks[0].at_min)
        return float(self._city.profiles.all[start.profile].legs(origin, destination).minutes)

    def _went_home_before(self, mark: MarkedStop, available_min: float) -> bool:
        """Tell whether a mark is in another shift, or leaves time for a truck to go home first."""
        assert self._tour is not None
        as_it_left = self._tour.start
        shift = self.crew.shift_at(mark.at_min)
        if shift and shift.start_min > as_it_left.ready_min:
            return True
        if as_it_left.is_shift_due and as_it_left.longest_min == as_it_left.longest_km == math.inf:
            return False  # one tour may fill the shift
        out_again_min = self._drive_min(self.truck.start, self._city.place_of[mark.stop])
        return available_min >= _minutes(self._way_home()) + out_again_min

    def _stations_before(self, mark: MarkedStop, available_min: float) -> Sequence[int]:
        """Return where the truck seems to have unloaded since its last mark."""
        if not (self._city.is_job(mark.stop) and self.load_kg.any()):
            return ()
        coming_kg = 0.0 if mark.kg is None else mark.kg
        is_too_full = (self.load_kg + coming_kg > self.capacity_kg).any()
        had_to = is_too_full or not self.has_place_for(mark.stop) or bool(mark.stations_before)
        if not (had_to or (self.load_kg > _WORTH_UNLOADING * self.capacity_kg).any()):
            return ()
        direct_min = _minutes(self._way_to(mark, ()))
        spare_min = available_min - direct_min
        if not had_to and (rest := self._break_between(self._world.now_min, mark.at_min)):
            spare_min -= rest.minutes
        if spare_min <= 0:
            return ()
        stations = mark.stations_before or self._nearest_stations()
        detour_min = _minutes(self._way_to(mark, stations)) - direct_min
        return stations if spare_min >= _QUICKEST * detour_min else ()

    def _nearest_stations(self) -> list[int]:
        demand = self._world.demand([])
        return self._router.finished(demand, self.start(demand), []).nodes

    def _pauses(self, mark: MarkedStop, spare_min: float) -> list[_Step]:
        """Return what explains the time that the way to a mark does not: a break, or a wait."""
        pauses = []
        rest = self._break_between(self._world.now_min, mark.at_min)
        if rest and spare_min >= _QUICKEST * rest.minutes:
            self.crew.breaks.remove(rest)
            pauses.append(_Step(min(spare_min, rest.minutes), partial(self._stand, "break")))
            spare_min -= rest.minutes
        if spare_min >= SHORTEST_PAUSE_MIN:
            pauses.append(_Step(spare_min, partial(self._stand, "unmarked")))
        return pauses

    def _break_between(
        self, from_min: float, until_min: float, leeway_min: float = _BREAK_LEEWAY_MIN
    ) -> TimedBreak | None:
        """Return a break that the crew is owed and could have begun between two times."""
        for rest in self.crew.breaks:
            has_opened = rest.opens_min <= until_min + leeway_min
            if has_opened and from_min - leeway_min <= rest.closes_min:
                return rest
        return None

    # What the steps do

    def _come_out(self, minutes: float) -> None:
        now = self._world.now_min
        shift = self.crew.shift_at(now) or self.crew.shift_at(now + EARLIEST_START_MIN)
        self._begin_tour(self.crew.start(max(now, shift.start_min) if shift else now))
        self.has_work = True
        self._show([*(mark.stop for mark in self._marks), *self._under_way.stops])

    def _come_home(self, minutes: float) -> None:
        self._close_tour()

    def _show(self, stops: list[int]) -> None:
        """Put stops into the log as those to come, without laying claim to them."""
        self.stops = stops
        self._publish()

    def _move(self, destination: int, station: int | None, minutes: float) -> None:
        if station is not None:
            self._show([station, *self.stops])
        self._record_leg(destination, minutes)
        self.stops = self.stops[1:]

    def _stand(self, reason: HoldReason, minutes: float) -> None:
        now = self._world.now_min
        self._hold(now, now + minutes, reason)

    def _tip(self, station: int, minutes: float) -> None:
        if gate := self._world.hours.gates.get(station):
            gate.admit(self._world.now_min, float(self.load_kg @ self._city.accepts[station]))
        self._record_unload(station, minutes)

    def _work_as_marked(self, minutes: float) -> None:
        mark = self._marks.popleft()
        if mark.is_blocked:
            self._world.decide("blocked", mark.stop, self.number)
        elif mark.kg is None:
            self._tip(mark.stop, minutes)
        else:
            self._world.bins.take_as_found(mark.stop, mark.kg)
            self._record_service(mark.stop, mark.kg, minutes)
        if not self._marks:
            self._take_up_the_rest()

    def _take_up_the_rest(self) -> None:
        """Follow the rest of the tour. What was passed by is fetched where it lies best."""
        stops = self._under_way.stops
        demand = self._world.demand()
        for job in self._under_way.passed:
            stops = in_cheapest_gap(self._router, demand, self.start(demand), stops, job)
        self._show([])
        self.set_stops(stops)


def _minutes(steps: Sequence[_Step]) -> float:
    return sum(step.minutes for step in steps)


def _lasting(steps: list[_Step], minutes: float) -> list[_Step]:
    """Stretch or shorten all steps alike, so that together they last so long."""
    planned_min = _minutes(steps)
    if not planned_min:
        return [*steps[:-1], steps[-1]._replace(minutes=minutes)]
    return [step._replace(minutes=step.minutes * minutes / planned_min) for step in steps]
