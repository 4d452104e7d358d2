"""One truck at work: it sets off, drives, waits, serves and unloads, and writes that down."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..log.records import Charge, CostPart, Hold, HoldReason, Leg, Obstacle, Tour, Visit
from ..model.schema import Floats
from ..solvers.routes import Schedule
from .agenda import Phase
from .next_leg import NextLeg
from .router import Router
from .truck_state import TruckState
from .world import SLACK, Demand, World

_RETRY_MIN = 15  # after a truck has given up all its stops without leaving


class Driver(TruckState):
    def __init__(self, world: World, router: Router, number: int) -> None:
        super().__init__(world, router, number)
        self.on_home: Callable[[], None] = lambda: None
        self.on_served: Callable[[Driver, int], None] = lambda driver, job: None
        self.on_drop: Callable[[Driver, int, Obstacle], None] = lambda driver, job, obstacle: None
        self._next_leg = NextLeg(world, router, self, self._drop)
        self._departs_min = math.inf
        """When it has chosen to set off. It keeps to that, or it might put it off for ever."""
        self._repair_min = 0.0

    def follow(self, stops: Sequence[int]) -> None:
        """Replace the stops to come. A truck at rest sets off if they include a job."""
        self.set_stops(stops)
        self._departs_min = math.inf
        if self.stops and not self.on_tour:
            self._world.agenda.add(self._world.now_min, Phase.DEPARTURE, self._set_off)

    def break_down(self, repair_min: float, out_until_min: float) -> list[int]:
        """Give up the jobs to come, and return them."""
        self._out_until_min = out_until_min
        jobs = self._city.jobs_among([] if self.bound_for is None else [self.bound_for], self.stops)
        if not self.on_tour:
            self.set_stops([])
            for gate in self._world.hours.gates.values():
                gate.book(self.number, [], 0.0)
        elif not self._homebound:
            self._repair_min = repair_min
            self._reach()
            demand = self._world.demand([])
            self.set_stops(self._router.finished(demand, self.start(demand), []).nodes)
        return jobs

    def _set_off(self) -> None:
        if self.on_tour or not self.stops:
            return
        now = self._world.now_min
        demand, start, schedule = self._next_leg.checked(self._departs_min)
        if not self.stops:
            self._world.agenda.add(now + _RETRY_MIN, Phase.REVIEW, self.on_home)
        elif (
            depart_min := self._router.departure_min(demand, start, schedule)
        ) > now + SLACK / 100:
            self._departs_min = depart_min
            self._world.agenda.add(depart_min, Phase.DEPARTURE, self._set_off)
        else:
            self.crew.set_off(start)
            self._tour, self._place = (len(self._journal.tours), start), start.place
            self._journal.tours.append(Tour(self.number, now, math.inf))
            self._go(demand, schedule)

    def _leave_at(self, minute: float) -> None:
        self._free_min = minute
        self._world.agenda.add(minute, Phase.DEPARTURE, self._leave)

    def _leave(self) -> None:
        if self._repair_min:
            until_min, self._repair_min = self._world.now_min + self._repair_min, 0.0
            self._hold(until_min, "breakdown")
            self._leave_at(until_min)
        else:
            demand, _, schedule = self._next_leg.checked()
            self._go(demand, schedule)

    def _drop(self, job: int, obstacle: Obstacle) -> None:
        self._world.bins.note_obstacle(job, obstacle)
        self.set_stops([stop for stop in self.stops if stop != job])
        self.on_drop(self, job, obstacle)

    def _go(self, demand: Demand, schedule: Schedule) -> None:
        """Take the break that `schedule` puts first, or else its first leg."""
        if 0 in schedule.timing.breaks_after:
            now, owed = self._world.now_min, self.crew.breaks
            rest = owed.pop(len(owed) - len(schedule.timing.breaks_after))
            if now < rest[0]:
                self._hold(rest[0], "early")
            self._hold(max(now, rest[0]) + rest[2], "break", from_min=max(now, rest[0]))
            self._leave_at(max(now, rest[0]) + rest[2])
        elif self.stops:
            self.bound_for = stop = self.stops.pop(0)
            self.pinned.discard(stop)
            if self._city.is_job(stop):
                self._takes = demand.kg[stop] > 0
            self._drive(self._city.place_of[stop], schedule, self._arrive)
        else:
            self._homebound = True
            self._drive(self.truck.end, schedule, self._end_tour)

    def _drive(self, destination: int, schedule: Schedule, on_arrival: Callable[[], None]) -> None:
        assert self._tour is not None
        now, kind, origin = self._world.now_min, self.truck.type, self._place
        km = float(self._city.profiles.all[self._tour[1].profile].legs(origin, destination).km)
        arrival_min = now + float(schedule.times["drive_min"][0])
        part: CostPart = "distance_own" if kind.kind == "own" else "distance_outsourced"
        charge = Charge(part, now, arrival_min, km * kind.cost_per_km, self.number)
        co2_kg = km * (
            kind.co2_kg_per_km + kind.co2_kg_per_tonne_km * sum(self.load_kg.tolist()) / 1000
        )
        self._journal.legs.append(
            Leg(self.number, now, arrival_min, origin, destination, km, co2_kg)
        )
        self._legs_started += 1
        self._journal.charges.append(charge)
        if amount := co2_kg * self._world.scenario.co2_cost_per_kg:
            self._journal.charges.append(Charge("co2", now, arrival_min, amount, self.number))
        self.crew.work(now, arrival_min)
        if destination != origin:
            self.served_here = []
        self._place, self._free_min = destination, arrival_min
        self._world.agenda.add(arrival_min, Phase.ARRIVAL, on_arrival)

    def _arrive(self) -> None:
        stop, now, hours = self.bound_for, self._world.now_min, self._world.hours
        was_admitted, self._is_admitted = self._is_admitted, False
        if stop is None:
            self._leave_at(now)
            return
        is_job, kg = self._city.is_job(stop), float(self.load_kg @ self._city.accepts[stop])
        begin_min = now if was_admitted else hours.opens_min(stop, now, kg)
        if begin_min > now:
            self._wait_until(begin_min, "window" if is_job else "station_closed")
        elif stop in hours.gates and not was_admitted:
            self._is_admitted = True
            hours.gates[stop].book(self.number, [], 0.0)
            self._wait_until(hours.gates[stop].admit(now, kg), "queue")
        else:
            self._reach()
            work = self._serve if is_job else self._unload
            work(stop)

    def _wait_until(self, minute: float, reason: HoldReason) -> None:
        if minute > self._world.now_min:
            self._hold(minute, reason)
        self._free_min = minute
        self._world.agenda.add(minute, Phase.ARRIVAL, self._arrive)

    def _serve(self, job: int) -> None:
        city, now = self._city, self._world.now_min
        kg = self._world.bins.take(job, (self.capacity_kg - self.load_kg) * self._takes)
        self.load_kg = np.minimum(self.load_kg + kg, self.capacity_kg)
        minutes = city.lift_min[job] if self.served_here else city.stay_min[job]
        self._journal.services.append(self._visit(kg, minutes))
        amount = float(kg @ city.cost_per_kg)
        charge = Charge("volume", now, now, amount, self.number, self._place, float(kg.sum()))
        self._journal.charges.append(charge)
        self.served_here.append(job)
        self.on_served(self, job)

    def _unload(self, station: int) -> None:
        city, now = self._city, self._world.now_min
        kg = self.load_kg * city.accepts[station]
        self.load_kg = self.load_kg - kg
        self._journal.unloads.append(self._visit(kg, city.stay_min[station]))
        if fee := float(kg.sum()) * city.scenario.stations[station - len(city.jobs)].fee_per_kg:
            self._journal.charges.append(Charge("fees", now, now, fee, self.number, self._place))

    def _visit(self, kg: Floats, minutes: float) -> Visit:
        now, moved, aboard = self._world.now_min, tuple(kg.tolist()), tuple(self.load_kg.tolist())
        self._leave_at(now + float(minutes))
        self.crew.work(now, self._free_min)
        return Visit(self.number, now, self._free_min, self._place, moved, aboard)

    def _hold(self, until_min: float, reason: HoldReason, from_min: float | None = None) -> None:
        from_min = self._world.now_min if from_min is None else from_min
        self._journal.holds.append(Hold(self.number, from_min, until_min, self._place, reason))
        self.crew.work(from_min, until_min)

    def _end_tour(self) -> None:
        assert self._tour is not None
        tours, entry = self._journal.tours, self._tour[0]
        tours[entry] = tours[entry]._replace(end_min=self._world.now_min)
        self._tour, self._homebound, self.has_work = None, False, bool(self.stops)
        self.on_home()
