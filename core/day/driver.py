"""One truck at work: it sets off, drives, waits, serves and unloads, and writes that down.

A policy only hands a driver a list of stops. From then on each step puts the next on the agenda:

    _set_off → _take_next_step → _drive → _arrive → _serve or _unload → _leave → _take_next_step …

until no stop is left, and the last drive leads to `_end_tour`. Before each step, `next_leg` checks
the stops against what is now in the bins.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..log.records import Charge, CostPart, Hold, HoldReason, Leg, Obstacle, Tour, Visit
from ..model.schema import Floats
from ..solvers.routes import Fault, Schedule
from .agenda import Phase
from .crew import Start
from .next_leg import NextLeg
from .router import Router
from .truck_state import OpenTour, TruckState
from .world import SLACK, Demand, World

_RETRY_MIN = 15
"""When the policy is asked again, after a truck has given up all its stops without leaving."""
_SHORTEST_DELAY_MIN = SLACK / 100
"""A departure that is put off by less than this is a rounding error."""


class Driver(TruckState):
    """A truck that follows its stops, and tells the fleet and the policy what comes of that."""

    def __init__(self, world: World, router: Router, number: int) -> None:
        super().__init__(world, router, number)
        self.on_home: Callable[[], None] = lambda: None
        """Called when it is free for new work."""
        self.on_served: Callable[[Driver, int], None] = lambda driver, job: None
        self.on_drop: Callable[[Driver, int, Obstacle], None] = lambda driver, job, obstacle: None
        """Called when it gives up a job that it can no longer serve."""
        self._next_leg = NextLeg(world, router, self, self._drop)
        self._departs_min = math.inf
        """When it has chosen to set off. It keeps to that, or it might put it off for ever."""
        self._repair_min = 0.0
        """How long it has to stand at the end of what it is doing."""

    def follow(self, stops: Sequence[int], leaves_by_min: float = math.inf) -> None:
        """Replace the stops to come. A truck at rest sets off if they include a job."""
        self.set_stops(stops)
        self._departs_min = leaves_by_min
        if self.stops and not self.on_tour:
            self._world.agenda.add(self._world.now_min, Phase.DEPARTURE, self._set_off)

    def break_down(self, repair_min: float, out_until_min: float) -> list[int]:
        """Give up the jobs to come, and return them. After the repair it unloads and goes home."""
        self._out_until_min = out_until_min
        under_way = [] if self.bound_for is None else [self.bound_for]
        jobs = self._city.jobs_among(under_way, self.stops)
        if not self.on_tour:
            self.set_stops([])
            for gate in self._world.hours.gates.values():
                gate.cancel_booking(self.number)
        elif not self._is_homebound:
            self._repair_min = repair_min
            self._clear_bound_for()
            demand = self._world.demand([])
            way_home = self._router.finished(demand, self.start(demand), [])
            self.set_stops(way_home.nodes)
        return jobs

    def shorten(self) -> None:
        """Give up as many of the least urgent jobs as it takes for the rest to keep the rules.

        An expected overload does not count here, since the truck checks its load before each leg.
        """
        jobs = self.jobs
        demand = self._world.demand()
        start = self.start(demand)
        if jobs and self._router.schedule(demand, start, self.stops).faults & ~Fault.CAPACITY:
            self._next_leg.shorten(demand, start, len(jobs))

    # Leaving

    def _set_off(self) -> None:
        """Begin a tour, or put that off if leaving now would only mean waiting on the road."""
        if self.on_tour or not self.stops:
            return
        now = self._world.now_min
        demand, start, schedule = self._next_leg.checked(self._departs_min)
        if not self.stops:
            self._world.agenda.add(now + _RETRY_MIN, Phase.REVIEW, self.on_home)
            return
        depart_min = self._router.departure_min(demand, start, schedule)
        if depart_min > now + _SHORTEST_DELAY_MIN:
            self._departs_min = depart_min
            self._world.agenda.add(depart_min, Phase.DEPARTURE, self._set_off)
            return
        self._begin_tour(start)
        self._take_next_step(demand, schedule)

    def _begin_tour(self, start: Start) -> None:
        self.crew.set_off(start)
        self._tour = OpenTour(len(self._records.tours), start)
        self._tour_km = 0.0
        self._place = start.place
        self._records.tours.append(Tour(self.number, self._world.now_min, math.inf))

    def _leave_at(self, minute: float) -> None:
        self._free_min = minute
        self._world.agenda.add(minute, Phase.DEPARTURE, self._leave)

    def _leave(self) -> None:
        """Go on from a stop, unless a repair comes first."""
        if self._repair_min:
            now = self._world.now_min
            repaired_min = now + self._repair_min
            self._repair_min = 0.0
            self._hold(now, repaired_min, "breakdown")
            self._leave_at(repaired_min)
        else:
            demand, _, schedule = self._next_leg.checked()
            self._take_next_step(demand, schedule)

    def _drop(self, job: int, obstacle: Obstacle) -> None:
        self._world.skip(job, obstacle)
        self.set_stops([stop for stop in self.stops if stop != job])
        self.on_drop(self, job, obstacle)

    def _take_next_step(self, demand: Demand, schedule: Schedule) -> None:
        """Take the break that `schedule` puts first, or else its first leg."""
        if 0 in schedule.timing.breaks_after:
            self._take_break(schedule)
        elif self.stops:
            stop = self.stops.pop(0)
            self.bound_for = stop
            self.pinned.discard(stop)
            if self._city.is_job(stop):
                self._planned_streams = demand.kg[stop] > 0
            self._drive(self._city.place_of[stop], schedule, self._arrive)
        else:
            self._is_homebound = True
            self._drive(self.truck.end, schedule, self._end_tour)

    def _take_break(self, schedule: Schedule) -> None:
        now = self._world.now_min
        # The schedule has only the last of the crew's breaks: those whose windows are not over.
        rest = self.crew.breaks.pop(-len(schedule.timing.breaks_after))
        begin_min = max(now, rest.opens_min)
        if now < begin_min:
            self._hold(now, begin_min, "early")
        self._hold(begin_min, begin_min + rest.minutes, "break")
        self._leave_at(begin_min + rest.minutes)

    # Driving and arriving

    def _drive(self, destination: int, schedule: Schedule, on_arrival: Callable[[], None]) -> None:
        self._record_leg(destination, float(schedule.times["drive_min"][0]))
        self._world.agenda.add(self._free_min, Phase.ARRIVAL, on_arrival)

    def _record_leg(self, destination: int, minutes: float) -> None:
        assert self._tour is not None
        now = self._world.now_min
        origin = self._place
        kind = self.truck.type
        profile = self._city.profiles.all[self._tour.start.profile]
        km = float(profile.legs(origin, destination).km)
        arrival_min = now + minutes
        load_co2_kg_per_km = kind.co2_kg_per_tonne_km * sum(self.load_kg.tolist()) / 1000
        co2_kg = km * (kind.co2_kg_per_km + load_co2_kg_per_km)
        leg = Leg(self.number, now, arrival_min, origin, destination, km, co2_kg)
        self._records.legs.append(leg)
        self._legs_started += 1
        self._tour_km += km
        self._charge_for(leg)
        if destination != origin:
            self.served_here = []
        self._place = destination
        self._free_min = arrival_min

    def _charge_for(self, leg: Leg) -> None:
        kind = self.truck.type
        charges = self._records.charges
        part: CostPart = "distance_own" if kind.kind == "own" else "distance_outsourced"
        amount = leg.km * kind.cost_per_km
        charges.append(Charge(part, leg.start_min, leg.end_min, amount, self.number))
        if amount := leg.co2_kg * self._world.scenario.co2_cost_per_kg:
            charges.append(Charge("co2", leg.start_min, leg.end_min, amount, self.number))
        self.crew.work(leg.start_min, leg.end_min)

    def _arrive(self) -> None:
        """Wait for the stop to open, then for a bay, then work. Each wait ends here again."""
        now = self._world.now_min
        hours = self._world.hours
        stop = self.bound_for
        has_a_bay = self._is_admitted
        self._is_admitted = False
        if stop is None:  # it broke down on the way
            self._leave_at(now)
            return
        is_job = self._city.is_job(stop)
        if not has_a_bay:
            brought_kg = float(self.load_kg @ self._city.accepts[stop])
            opens_min = hours.opens_min(stop, now, brought_kg)
            if opens_min > now:
                self._wait_until(opens_min, "window" if is_job else "station_closed")
                return
            if gate := hours.gates.get(stop):
                self._is_admitted = True
                gate.cancel_booking(self.number)
                self._wait_until(gate.admit(now, brought_kg), "queue")
                return
        self._clear_bound_for()
        if is_job:
            self._serve(stop)
        else:
            self._unload(stop)

    def _wait_until(self, minute: float, reason: HoldReason) -> None:
        if minute > self._world.now_min:
            self._hold(self._world.now_min, minute, reason)
        self._free_min = minute
        self._world.agenda.add(minute, Phase.ARRIVAL, self._arrive)

    def _hold(self, from_min: float, until_min: float, reason: HoldReason) -> None:
        self._records.holds.append(Hold(self.number, from_min, until_min, self._place, reason))
        self.crew.work(from_min, until_min)

    def _end_tour(self) -> None:
        self._close_tour()
        self.on_home()

    def _close_tour(self) -> None:
        assert self._tour is not None
        tours = self._records.tours
        tours[self._tour.entry] = tours[self._tour.entry]._replace(end_min=self._world.now_min)
        self._tour = None
        self._is_homebound = False
        self.has_work = bool(self.stops)

    # Working

    def _serve(self, job: int) -> None:
        room_kg = (self.capacity_kg - self.load_kg) * self._planned_streams
        minutes = self._stay_min(job) - self._spent_min.pop(job, 0.0)
        self._record_service(job, self._world.bins.take(job, room_kg), minutes)
        self._leave_at(self._world.now_min + minutes)
        self.on_served(self, job)

    def _unload(self, station: int) -> None:
        minutes = self._stay_min(station)
        self._record_unload(station, minutes)
        self._leave_at(self._world.now_min + minutes)

    def _stay_min(self, stop: int) -> float:
        """Return how long work takes. For a second job at a point, the truck has pulled up."""
        city = self._city
        is_second = self.served_here and city.is_job(stop) and city.place_of[stop] == self._place
        return float(city.lift_min[stop] if is_second else city.stay_min[stop])

    def _record_service(self, job: int, kg: Floats, minutes: float) -> None:
        city = self._city
        now = self._world.now_min
        self.load_kg = np.minimum(self.load_kg + kg, self.capacity_kg)
        self.containers_aboard += int(city.containers[job])
        self._records.services.append(self._visit(kg, minutes))
        amount = float(kg @ city.cost_per_kg)
        charge = Charge("volume", now, now, amount, self.number, self._place, float(kg.sum()))
        self._records.charges.append(charge)
        self.served_here.append(job)

    def _record_unload(self, station: int, minutes: float) -> None:
        city = self._city
        now = self._world.now_min
        kg = self.load_kg * city.accepts[station]
        self.load_kg = self.load_kg - kg
        if not self.load_kg.any():
            self.containers_aboard = 0
        self._records.unloads.append(self._visit(kg, minutes))
        fee_per_kg = city.scenario.stations[station - city.stations.start].fee_per_kg
        if fee := float(kg.sum()) * fee_per_kg:
            self._records.charges.append(Charge("fees", now, now, fee, self.number, self._place))

    def _visit(self, kg: Floats, minutes: float) -> Visit:
        """Pay for a stay of some minutes, and return the record of having moved `kg` in them."""
        now = self._world.now_min
        done_min = now + minutes
        self.crew.work(now, done_min)
        aboard_kg = tuple(self.load_kg.tolist())
        return Visit(self.number, now, done_min, self._place, tuple(kg.tolist()), aboard_kg)
