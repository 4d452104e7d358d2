"""One truck at work: it follows its stops, and asks the route rules before every leg."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..log.records import (
    Charge,
    CostPart,
    Hold,
    HoldReason,
    Itinerary,
    Leg,
    Obstacle,
    Tour,
    Visit,
)
from ..model.schema import Floats
from ..solvers.routes import Fault, Schedule
from .agenda import Phase
from .crew import Crew, Start
from .router import TIME_FAULTS, Router
from .world import NO_TRUCK, SLACK, Demand, World

_RETRY_MIN = 15  # after a truck has given up all its stops without leaving


class Driver:
    def __init__(self, world: World, router: Router, number: int) -> None:
        self._world, self._city, self._journal = world, world.city, world.journal
        self._router = router
        self.number = number
        self.truck = world.city.trucks[number]
        self.crew = Crew(world, number)
        self.stops: list[int] = []
        """The jobs and stations that it has not yet set off for."""
        self.has_work = False
        """Whether it is out, or waits to set off."""
        self.pinned: set[int] = set()
        self.bound_for: int | None = None
        """The stop that it has set off for, until work there begins."""
        self.served_here: list[int] = []
        """The jobs that it has done since it last moved on."""
        self.on_home: Callable[[], None] = lambda: None
        self.on_served: Callable[[Driver, int], None] = lambda driver, job: None
        self.on_drop: Callable[[Driver, int, Obstacle], None] = lambda driver, job, obstacle: None
        self._capacity_kg = world.city.capacity_kg[number]
        self.load_kg = np.zeros_like(self._capacity_kg)
        self._takes = np.zeros(len(self.load_kg), dtype=bool)
        """The streams that its way home allows for, at the job that it is bound for."""
        self._place = self.truck.start
        self._free_min = 0.0
        self._departs_min = math.inf
        """When it has chosen to set off. It keeps to that, or it might put it off for ever."""
        self._tour: tuple[int, Start] | None = None
        """Its entry in the journal, and the truck as it left."""
        self._homebound = self._is_admitted = False
        self._repair_min = self._out_until_min = 0.0

    @property
    def on_tour(self) -> bool:
        return self._tour is not None

    @property
    def takes_orders(self) -> bool:
        """Tell whether it can be given stops: on duty, not broken down, not on its last leg."""
        now = self._world.now_min
        return not self._homebound and self._out_until_min <= now and self.crew.is_on_duty(now)

    @property
    def place(self) -> int:
        """Return where it is, or is driving to."""
        return self._place if self.on_tour else self.truck.start

    @property
    def jobs(self) -> list[int]:
        return self._city.jobs_among(self.stops)

    @property
    def fixed_stops(self) -> list[int]:
        """Return the stops up to the last pinned one, which no policy may change."""
        if not self.pinned:
            return []
        pins = [i for i, stop in enumerate(self.stops) if stop in self.pinned]
        return self.stops[: pins[-1] + 1] if pins else []

    @property
    def free_stops(self) -> list[int]:
        return self.stops[len(self.fixed_stops) :]

    def start(self, demand: Demand) -> Start:
        """Return the truck as it will be when it sets off for the first of its `stops`."""
        now = self._world.now_min
        if self._tour is None:
            return self.crew.start(now)
        city, left, stop = self._city, self._tour[1], self.bound_for
        ready_min, kg = max(self._free_min, now), self.load_kg
        if stop is not None:
            if not self._is_admitted:
                ready_min = self._world.hours.opens_min(stop, ready_min)
            ready_min += float(city.stay_min[stop])
            kg = (
                kg + demand.kg[stop] * self._takes
                if city.is_job(stop)
                else kg * ~city.accepts[stop]
            )
        kg = np.minimum(kg, self._capacity_kg)
        return left.later(left.ready_min, self._place, ready_min, kg, self.crew.breaks)

    def offer(self, demand: Demand) -> Start:
        """Return the truck as a policy may plan with it: after its `fixed_stops`."""
        return self._router.after(demand, self.start(demand), self.stops, len(self.fixed_stops))

    def follow(self, stops: Sequence[int]) -> None:
        """Replace the stops to come. A truck at rest sets off if they include a job."""
        self._set_stops(stops)
        self._departs_min = math.inf
        if self.stops and not self.on_tour:
            self._world.agenda.add(self._world.now_min, Phase.DEPARTURE, self._set_off)

    def pin(self, job: int) -> None:
        self.pinned.add(job)
        self._publish()

    def break_down(self, repair_min: float, out_until_min: float) -> list[int]:
        """Give up the jobs to come, and return them."""
        self._out_until_min = out_until_min
        jobs = self._city.jobs_among([] if self.bound_for is None else [self.bound_for], self.stops)
        if not self.on_tour:
            self._set_stops([])
            for gate in self._world.hours.gates.values():
                gate.book(self.number, [], 0.0)
        elif not self._homebound:
            self._repair_min = repair_min
            self._reach()
            demand = self._world.demand([])
            self._set_stops(self._router.finished(demand, self.start(demand), []).nodes)
        return jobs

    def _set_stops(self, stops: Sequence[int]) -> None:
        stops = list(stops) if self.on_tour or self._city.jobs_among(stops) else []
        if stops != self.stops:
            self._release(self.stops)
            self.stops, self.has_work = stops, self.on_tour or bool(stops)
            self._world.truck_of[self.jobs] = self.number
            self.pinned.intersection_update(stops)
            self._publish()

    def _reach(self) -> None:
        """Stop being bound for a stop."""
        stop, self.bound_for = self.bound_for, None
        if stop is not None and stop not in self.stops:
            self._release([stop])

    def _release(self, stops: list[int]) -> None:
        """Give up some stops, unless another truck has taken them over meanwhile."""
        truck_of = self._world.truck_of
        for job in self._city.jobs_among(stops):
            if truck_of[job] == self.number and job != self.bound_for:
                truck_of[job] = NO_TRUCK

    def _publish(self) -> None:
        place_of = self._city.place_of.__getitem__
        stops, pinned = tuple(map(place_of, self.stops)), frozenset(map(place_of, self.pinned))
        self._journal.itineraries.append(Itinerary(self.number, self._world.now_min, stops, pinned))

    def _set_off(self) -> None:
        if self.on_tour or not self.stops:
            return
        now, (demand, start, schedule) = self._world.now_min, self._checked()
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
            demand, _, schedule = self._checked()
            self._go(demand, schedule)

    def _checked(self) -> tuple[Demand, Start, Schedule]:
        """Amend the stops until the next leg leaves a way home that keeps the rules."""
        schedule = None
        while schedule is None:
            jobs = self.jobs
            demand = self._world.demand(jobs, seen=jobs[0] if jobs else None)
            start = self.start(demand)
            if start.leaves_by_min > self._departs_min and not self.on_tour:
                start = start._replace(leaves_by_min=max(start.ready_min, self._departs_min))
            if not jobs:
                schedule = self._way_home(demand, start)
            elif self._is_idle_unload():
                self._set_stops(self.stops[1:])
            elif self._world.has_sensors and self._world.bins.is_empty(jobs[0]):
                self._drop(jobs[0], "empty")
            else:
                schedule = self._way_on(demand, start)
        while self._is_idle_unload():  # the rules do not mind a station that lies on the way
            self._set_stops(self.stops[1:])
            schedule = self._router.schedule(demand, start, schedule.nodes[1:])
        self._book(demand, schedule)
        return demand, start, schedule

    def _book(self, demand: Demand, schedule: Schedule) -> None:
        """Tell the stations' gates when it is coming, so that others can plan round that."""
        for station, gate in self._world.hours.gates.items():
            kg = np.minimum(demand.kg[self._city.jobs_among(schedule.nodes)], self._capacity_kg)
            brought_kg = (self.load_kg + kg.sum(axis=0)) @ self._city.accepts[station]
            begins_min = schedule.times["begin_min"][:-1][np.equal(schedule.nodes, station)]
            gate.book(self.number, begins_min.tolist(), float(brought_kg))

    def _without_queue(self, demand: Demand, start: Start, schedule: Schedule) -> Schedule:
        """If the route meets a queue, unload elsewhere or at another time where that is cheaper."""
        gates, times = self._world.hours.gates, schedule.times
        if gates and any(
            stop in gates and wait_min > 1
            for stop, wait_min in zip(
                schedule.nodes, times["begin_min"] - times["arrival_min"], strict=False
            )
        ):
            other = self._router.with_unloads(demand, start, self.jobs)
            if other and other.cost < schedule.cost - SLACK:
                self._set_stops(other.nodes)
                return other
        return schedule

    def _way_home(self, demand: Demand, start: Start) -> Schedule:
        schedule = self._router.schedule(demand, start, self.stops)
        if schedule.faults or self._is_idle_unload():
            schedule = self._router.finished(demand, start, [])
            self._set_stops(schedule.nodes)
        return self._without_queue(demand, start, schedule)

    def _way_on(self, demand: Demand, start: Start) -> Schedule | None:
        """Return a schedule that serves the next job in time, or else give that job up."""
        router, jobs = self._router, self.jobs
        is_blind_unload = not self._world.knows_levels and self.stops[0] != jobs[0]
        if self._unload_first_if_full(demand, start) or not is_blind_unload:
            schedule = router.schedule(demand, start, self.stops)
            if not schedule.faults & ~Fault.CAPACITY:  # later loads are seen to in their turn
                return self._without_queue(demand, start, schedule)
        if mended := router.with_unloads(demand, start, jobs):
            self._set_stops(mended.nodes)
            return mended
        up_to_job = self.stops[: self.stops.index(jobs[0]) + 1]
        if not (last_trip := router.finished(demand, start, up_to_job)).faults & TIME_FAULTS:
            return last_trip
        if alone := router.with_unloads(demand, start, jobs[:1]):
            self._go_by(alone)
            return alone
        self._drop(jobs[0], router.why_late(demand, start, up_to_job))
        return None

    def _is_idle_unload(self) -> bool:
        if not self.stops or self._city.is_job(self.stops[0]):
            return False
        return not self.load_kg[self._city.accepts[self.stops[0]]].any()

    def _unload_first_if_full(self, demand: Demand, start: Start) -> bool:
        router, job = self._router, self.stops[0]
        if not self._city.is_job(job):
            return False
        wanted_kg = self.load_kg + self._world.bins.levels_kg(job)
        full = np.flatnonzero((wanted_kg > self._capacity_kg + SLACK) & (self.load_kg > 0))
        if not len(full):
            return False
        self._world.decide("extra_unload", job, self.number, stream=full[0])
        if mended := router.with_unloads(demand, start, self.jobs):
            self._set_stops(mended.nodes)
        elif alone := router.with_unloads(demand, start, [job]):
            self._go_by(alone)
        else:
            self._set_stops([*router.finished(demand, start, []).nodes, *self.stops])
        return True

    def _go_by(self, schedule: Schedule) -> None:
        """Take the way of `schedule` to the next job, and keep the stops after that."""
        job = self.jobs[0]
        ahead = schedule.nodes[: schedule.nodes.index(job)]
        self._set_stops(ahead + self.stops[self.stops.index(job) :])

    def _drop(self, job: int, obstacle: Obstacle) -> None:
        self._world.bins.note_obstacle(job, obstacle)
        self._set_stops([stop for stop in self.stops if stop != job])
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
        kg = self._world.bins.take(job, (self._capacity_kg - self.load_kg) * self._takes)
        self.load_kg = np.minimum(self.load_kg + kg, self._capacity_kg)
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
