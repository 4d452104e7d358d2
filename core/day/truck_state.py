"""A truck as planners see it: where it is, what it carries, and its stops to come.

A truck on the road cannot be planned from where it is. It finishes the leg that it is on, and the
work at the end of it. `start` gives the truck as it will be then, and `offer` as it will be after
any stops that the planner has pinned. Only what follows may be changed.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..log.records import Itinerary
from ..model.schema import Floats
from .crew import Start, Timesheet
from .router import Router
from .world import NO_TRUCK, Demand, World


class OpenTour(NamedTuple):
    """A tour that is under way."""

    entry: int
    """Its index among the log's tours."""
    start: Start
    """The truck as it left."""


class TruckState:
    """One truck's place, load and stops. `Driver` adds what moves it."""

    def __init__(self, world: World, router: Router, number: int) -> None:
        self._world = world
        self._city = world.city
        self._records = world.records
        self._router = router
        self.number = number
        self.truck = world.city.trucks[number]
        self.crew = Timesheet(world, number)
        self.stops: list[int] = []
        """The jobs and stations that it has not yet set off for."""
        self.has_work = False
        """Whether it is out, or waits to set off."""
        self.pinned: set[int] = set()
        """The jobs that the planner has moved to this truck."""
        self.planned_until_min = -math.inf
        """On a real day: its crew already holds the routes that start until then."""
        self.booked_until_min = -math.inf
        """When its last fixed round starts, or the last route that its crew holds."""
        self.urgency: Floats | None = None
        """By job, if the policy ranks them: when time runs out, the lowest are given up first."""
        self.bound_for: int | None = None
        """The stop that it has set off for, until work there begins."""
        self.served_here: list[int] = []
        """The jobs that it has done since it last moved on."""
        self.capacity_kg = world.city.capacity_kg[number]
        self.load_kg = np.zeros_like(self.capacity_kg)
        self.containers_aboard = 0
        """How many it has lifted since it was last empty."""
        self._planned_streams = np.zeros(len(self.load_kg), dtype=bool)
        """The streams that its way home allows for, at the job that it is bound for."""
        self._place = self.truck.start
        self._free_min = 0.0
        """When the drive, wait or work in hand is over."""
        self._spent_min: dict[int, float] = {}
        """On a real day, by job: how much of the work there is taken to be done already."""
        self._legs_started = 0
        self._tour: OpenTour | None = None
        self._tour_km = 0.0
        """Of the legs that it has started on that tour."""
        self._is_homebound = False
        """Whether it is on the last leg of its tour."""
        self._is_admitted = False
        """Whether a station's gate has let it in, so that it waits only for a bay."""
        self._out_until_min = 0.0
        """When it takes orders again, after a breakdown."""

    @property
    def on_tour(self) -> bool:
        return self._tour is not None

    @property
    def takes_orders(self) -> bool:
        """Tell whether it can be given stops: on duty, not broken down, not on its last leg."""
        now = self._world.now_min
        return not self._is_homebound and self._out_until_min <= now and self.crew.is_on_duty(now)

    @property
    def place(self) -> int:
        """Return where it is, or is driving to."""
        return self._place if self.on_tour else self.truck.start

    @property
    def jobs(self) -> list[int]:
        """Return its stops without the stations."""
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
        """Return the stops that a policy may change."""
        return self.stops[len(self.fixed_stops) :]

    def start(self, demand: Demand) -> Start:
        """Return the truck as it will be when it sets off for the first of its `stops`."""
        now = self._world.now_min
        if self._tour is None:
            return self.crew.start(now)
        city = self._city
        ready_min = max(self._free_min, now)
        kg = self.load_kg
        containers = self.containers_aboard
        if (stop := self.bound_for) is not None:
            if not self._is_admitted:
                ready_min = self._world.hours.opens_min(stop, ready_min)
            ready_min += float(city.stay_min[stop]) - self._spent_min.get(stop, 0.0)
            if city.is_job(stop):
                kg = kg + demand.kg[stop] * self._planned_streams
                containers += int(city.containers[stop])
            else:
                kg = np.where(city.accepts[stop], 0.0, kg)
        kg = city.room_taken_kg(self.number, np.minimum(kg, self.capacity_kg), containers)
        as_it_left = self._tour.start
        return as_it_left.later(
            as_it_left.ready_min, self._place, ready_min, kg, self.crew.breaks, self._tour_km
        )

    def offer(self, demand: Demand) -> Start:
        """Return the truck as a policy may plan with it: after its `fixed_stops`."""
        return self._router.after(demand, self.start(demand), self.stops, len(self.fixed_stops))

    def has_place_for(self, job: int) -> bool:
        """Tell whether a truck that carries whole containers can take a job's as well."""
        most = self.truck.type.most_containers
        return most is None or self.containers_aboard + self._city.containers[job] <= most

    def pin(self, job: int) -> None:
        """Keep a job on this truck, with all the stops before it."""
        self.pinned.add(job)
        self._publish()

    def set_stops(self, stops: Sequence[int]) -> None:
        """Replace the stops to come, without setting off."""
        is_worth_driving = self.on_tour or self._city.jobs_among(stops)
        stops = list(stops) if is_worth_driving else []
        if stops != self.stops:
            self._release(self.stops)
            self.stops = stops
            self.has_work = self.on_tour or bool(stops)
            self._world.truck_of[self.jobs] = self.number
            self.pinned.intersection_update(stops)
            self._publish()

    def _clear_bound_for(self) -> None:
        """Stop being bound for a stop, because work there begins or the truck has broken down."""
        stop = self.bound_for
        self.bound_for = None
        if stop is not None and stop not in self.stops:
            self._release([stop])

    def _release(self, stops: list[int]) -> None:
        """Give up some stops, unless another truck has taken them over meanwhile."""
        truck_of = self._world.truck_of
        for job in self._city.jobs_among(stops):
            if truck_of[job] == self.number and job != self.bound_for:
                truck_of[job] = NO_TRUCK

    def _publish(self) -> None:
        """Write its stops into the log."""
        place_of = self._city.place_of.__getitem__
        stops = tuple(map(place_of, self.stops))
        pinned = frozenset(map(place_of, self.pinned))
        itinerary = Itinerary(self.number, self._world.now_min, stops, pinned, self._legs_started)
        self._records.itineraries.append(itinerary)
