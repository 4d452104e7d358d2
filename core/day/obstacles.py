"""Why a job is on no route: what holds back the truck that comes nearest to serving it.

A planner wants the one reason whose remedy would help. So a trip for the job alone is tried with
each type of truck from each depot. If one would work, the trucks are merely busy. Otherwise each
has an obstacle, and the mildest of those is the answer.
"""

import math

from ..log.records import Obstacle
from ..model.truck_travel import UNREACHABLE
from ..solvers.routes import Fault
from ..text import MINUTES_A_DAY
from .crew import unbound_start
from .driver import Driver
from .fleet import Fleet
from .hours import Kept
from .world import SLACK, Demand, World

_MILDEST_FIRST: tuple[Obstacle, ...] = (
    "no_truck",
    "queue",
    "station_full",
    "station_closed",
    "window",
    "no_shift",
    "tour_length",
    "range",
    "no_street",
)
_DAYS_TO_WAIT = 2
"""How far ahead to look for a window or an opening in which a job could be served."""


class Obstacles:
    """Finds what stands between a job and the fleet."""

    def __init__(self, world: World, fleet: Fleet) -> None:
        self._world = world
        self._fleet = fleet
        self._router = fleet.router
        by_type_and_start = {(d.truck.type.id, d.truck.start): d for d in fleet.drivers}
        self._samples = list(by_type_and_start.values())
        """One truck of each type from each start. It stands for the others."""
        self._lasting: dict[tuple[int, str, int, int], Obstacle | None] = {}
        """The answers of `_lasting_obstacle`, by job, type, start and profile."""

    def of(self, demand: Demand, job: int) -> Obstacle:
        """Return the mildest reason for which no truck serves `job` now."""
        found = []
        for driver in self._fleet.likely_cheapest(job, self._samples):
            obstacle = self._lasting_obstacle(demand, job, driver)
            obstacle = obstacle or self._present_obstacle(demand, job, driver)
            if obstacle == "no_truck":
                return obstacle
            found.append(obstacle)
        return min(found, key=_MILDEST_FIRST.index) if found else self._why_no_truck_suits(job)

    def is_out_of_reach(self, demand: Demand, job: int) -> bool:
        """Tell whether no truck could serve `job` today, whatever the hour."""
        return not self.in_range(demand, job, self._samples)

    def in_range(self, demand: Demand, job: int, drivers: list[Driver]) -> list[Driver]:
        """Return some trucks that could serve `job` if no hours stood in the way."""
        able = self._fleet.likely_cheapest(job, drivers)
        return [driver for driver in able if not self._lasting_obstacle(demand, job, driver)]

    def next_chance_min(self, demand: Demand, job: int) -> float:
        """Return when a truck that keeps no shifts should leave, for a job that must wait."""
        now = self._world.now_min
        departures_min = []
        for driver in self._fleet.likely_cheapest(job, self._samples):
            kind = driver.truck.type
            if kind.shifts:
                continue
            start = unbound_start(self._world.city, driver.number, now)._replace(
                due_min=now + _DAYS_TO_WAIT * MINUTES_A_DAY, longest_min=kind.longest_tour_min
            )
            trip = self._router.finished(demand, start, [job])
            if not trip.faults:
                departures_min.append(self._router.departure_min(demand, start, trip))
        return min((minute for minute in departures_min if minute > now + SLACK), default=math.inf)

    def _present_obstacle(self, demand: Demand, job: int, driver: Driver) -> Obstacle:
        """Return what would keep a truck from serving `job` if it were free to leave now."""
        if not driver.crew.is_on_duty(self._world.now_min):
            return "no_shift"
        start = driver.crew.start(self._world.now_min)
        if not self._router.finished(demand, start, [job]).faults:
            return "no_truck"
        return self._router.why_late(demand, start, [job])

    def _lasting_obstacle(self, demand: Demand, job: int, driver: Driver) -> Obstacle | None:
        """Return what keeps a truck from `job` at any hour of today, if anything. Cached."""
        city = self._world.city
        now = self._world.now_min
        truck = driver.truck
        profile = city.profiles.index(truck.type, int(now // MINUTES_A_DAY))
        key = job, truck.type.id, truck.start, profile
        if key not in self._lasting:
            start = unbound_start(city, driver.number, now)
            trip = self._router.finished(demand, start, [job], Kept.NONE)
            too_far: Obstacle = "range" if trip.faults & Fault.RANGE else "tour_length"
            if trip.finish_min >= UNREACHABLE:
                too_far = "no_street"
            self._lasting[key] = too_far if trip.faults else None
        return self._lasting[key]

    def _why_no_truck_suits(self, job: int) -> Obstacle:
        city = self._world.city
        if not city.trucks:
            return "no_truck"
        is_carried = city.capacity_kg[:, city.job_streams[job]].any(axis=0).all()
        return "skill" if is_carried and city.jobs[job].skills else "no_compartment"
