"""A truck as planners see it: where it is, what it carries, and its stops to come."""

from collections.abc import Sequence

import numpy as np

from ..log.records import Itinerary
from .crew import Crew, Start
from .router import Router
from .world import NO_TRUCK, Demand, World


class TruckState:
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
        self.capacity_kg = world.city.capacity_kg[number]
        self.load_kg = np.zeros_like(self.capacity_kg)
        self._takes = np.zeros(len(self.load_kg), dtype=bool)
        """The streams that its way home allows for, at the job that it is bound for."""
        self._place = self.truck.start
        self._free_min = 0.0
        self._legs_started = 0
        self._tour: tuple[int, Start] | None = None
        """Its entry in the journal, and the truck as it left."""
        self._homebound = self._is_admitted = False
        self._out_until_min = 0.0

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
        kg = np.minimum(kg, self.capacity_kg)
        return left.later(left.ready_min, self._place, ready_min, kg, self.crew.breaks)

    def offer(self, demand: Demand) -> Start:
        """Return the truck as a policy may plan with it: after its `fixed_stops`."""
        return self._router.after(demand, self.start(demand), self.stops, len(self.fixed_stops))

    def pin(self, job: int) -> None:
        self.pinned.add(job)
        self._publish()

    def set_stops(self, stops: Sequence[int]) -> None:
        """Replace the stops to come, without setting off."""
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
        itinerary = Itinerary(self.number, self._world.now_min, stops, pinned, self._legs_started)
        self._journal.itineraries.append(itinerary)
