"""Why a job is on no route: what holds back the truck that comes nearest to serving it."""

import math

from ..log.records import Obstacle
from ..model.truck_travel import UNREACHABLE
from ..text import MINUTES_A_DAY
from .crew import unbound_start
from .driver import Driver
from .fleet import Fleet
from .hours import Kept
from .world import SLACK, Demand, World

_NEAREST_FIRST: tuple[Obstacle, ...] = (
    "no_truck",
    "queue",
    "station_full",
    "station_closed",
    "window",
    "no_shift",
    "tour_length",
    "no_street",
)


class Obstacles:
    def __init__(self, world: World, fleet: Fleet) -> None:
        self._world, self._fleet, self._router = world, fleet, fleet.router
        self._unlike = list({(d.truck.type.id, d.truck.start): d for d in fleet.drivers}.values())
        self._lasting: dict[tuple[int, str, int, int], Obstacle | None] = {}

    def of(self, demand: Demand, job: int) -> Obstacle:
        found = []
        for driver in self._fleet.handiest(job, self._unlike):
            found.append(self._lasting_for(demand, job, driver) or self._now(demand, job, driver))
            if found[-1] == "no_truck":
                break
        return min(found, key=_NEAREST_FIRST.index) if found else self._of_the_fleet(job)

    def is_out_of_reach(self, demand: Demand, job: int) -> bool:
        """Tell whether no truck could serve `job` today, whatever the hour."""
        return not self.in_range(demand, job, self._unlike)

    def in_range(self, demand: Demand, job: int, drivers: list[Driver]) -> list[Driver]:
        """Return some trucks that could serve `job` if no hours stood in the way."""
        able = self._fleet.handiest(job, drivers)
        return [d for d in able if not self._lasting_for(demand, job, d)]

    def next_chance_min(self, demand: Demand, job: int) -> float:
        """Return when a truck that keeps no shifts should leave, for a job that must wait."""
        now, chances = self._world.now_min, []
        for driver in self._fleet.handiest(job, self._unlike):
            if not (kind := driver.truck.type).shifts:
                start = unbound_start(self._world.city, driver.number, now)._replace(
                    due_min=now + 2 * MINUTES_A_DAY, longest_min=kind.longest_tour_min
                )
                if not (trip := self._router.finished(demand, start, [job])).faults:
                    chances.append(self._router.departure_min(demand, start, trip))
        return min((minute for minute in chances if minute > now + SLACK), default=math.inf)

    def _now(self, demand: Demand, job: int, driver: Driver) -> Obstacle:
        if not driver.crew.is_on_duty(self._world.now_min):
            return "no_shift"
        start = driver.crew.start(self._world.now_min)
        if not self._router.finished(demand, start, [job]).faults:
            return "no_truck"
        return self._router.why_late(demand, start, [job])

    def _lasting_for(self, demand: Demand, job: int, driver: Driver) -> Obstacle | None:
        city, now, truck = self._world.city, self._world.now_min, driver.truck
        profile = city.profiles.index(truck.type, int(now // MINUTES_A_DAY))
        if (key := (job, truck.type.id, truck.start, profile)) not in self._lasting:
            start = unbound_start(city, driver.number, now)
            trip = self._router.finished(demand, start, [job], Kept.NONE)
            too_far: Obstacle = "no_street" if trip.finish_min >= UNREACHABLE else "tour_length"
            self._lasting[key] = too_far if trip.faults else None
        return self._lasting[key]

    def _of_the_fleet(self, job: int) -> Obstacle:
        city = self._world.city
        if not city.trucks:
            return "no_truck"
        is_carried = city.capacity_kg[:, city.job_streams[job]].any(axis=0).all()
        return "skill" if is_carried and city.jobs[job].skills else "no_compartment"
