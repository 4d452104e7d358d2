"""The day's questions to the compiled route rules.

Drivers, policies and the planner's actions all need to know whether a truck could drive some route,
when it would get where, and what that would cost. They ask here, and so get the same answer as the
solver would give. Each question has three parts:

- the `demand`, which is what the jobs are expected to hold;
- the `start`, which is the truck at the first moment when its route can change;
- the `stops`, which are jobs and stations by their numbers in the city.
"""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ..log.records import Obstacle
from ..model.schema import Bools, Floats, Ints
from ..progress import Progress
from ..solvers import routes
from ..solvers.instance import Instance
from ..solvers.routes import Fault, Schedule
from .city_instance import CityInstance
from .crew import Start
from .hours import Kept
from .tables import TrialInsertion
from .world import SLACK, Demand, World

LOAD_FAULTS = Fault.ACCESS | Fault.CAPACITY | Fault.STILL_LOADED
TIME_FAULTS = ~LOAD_FAULTS

_MOST_STARTS_DRIVEN_FROM = 32
"""With more trucks, one or another is near any job, and it would take long to find out which."""
_ROUNDING_MIN = SLACK / 100
_OBSTACLES: dict[Kept, Obstacle] = {
    Kept.WINDOWS: "window",
    Kept.STATIONS: "station_closed",
    Kept.LIMITS: "station_full",
    Kept.QUEUES: "queue",
}
"""The constraints in the order in which they are added, and what is said if that makes it late."""


class Router:
    """Follows, completes and prices single routes, as the day now stands."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._city_instance = CityInstance(world)

    def schedule(self, demand: Demand, start: Start, stops: Sequence[int]) -> Schedule:
        """Follow `stops`, and then drive to the truck's end."""
        instance, v = self._city_instance.for_route(demand, start, stops)
        return routes.schedule(instance, v, stops)

    def finished(
        self, demand: Demand, start: Start, stops: Sequence[int], kept: Kept = Kept.ALL
    ) -> Schedule:
        """Follow `stops`, and then the stations that empty the truck on its way home."""
        instance, v = self._city_instance.for_route(demand, start, stops, kept)
        return routes.finished(instance, v, stops)

    def with_unloads(self, demand: Demand, start: Start, jobs: Sequence[int]) -> Schedule | None:
        """Follow `jobs` with the best stations among them, if any keep the rules."""
        instance, v = self._city_instance.for_route(demand, start, jobs)
        return routes.with_unloads(instance, v, jobs)

    def insertions(
        self, demand: Demand, start: Start, stops: Sequence[int], job: int, positions: Ints
    ) -> tuple[Floats, Ints]:
        """Return the cost and the faults with `job` after so many stops, and lastly without it."""
        insertion = TrialInsertion(job, positions)
        instance, v = self._city_instance.for_route(demand, start, stops, insertion=insertion)
        return routes.insertions(instance, v, stops, job, positions)

    def part(
        self, demand: Demand, starts: Sequence[Start], jobs: Sequence[int]
    ) -> Callable[[Progress | None], Instance]:
        """Return a function that makes an instance of just these trucks and jobs, on any thread."""
        return self._city_instance.for_search(demand, starts, jobs)

    def after(self, demand: Demand, start: Start, stops: Sequence[int], count: int) -> Start:
        """Return the truck as it is expected to be once it has made the first `count` stops."""
        if not count:
            return start
        city = self._world.city
        whole = self.schedule(demand, start, stops)
        so_far = whole if count == len(stops) else self.schedule(demand, start, stops[:count])
        breaks = zip(start.breaks, whole.timing.breaks_after, strict=True)
        breaks_to_come = [rest for rest, after in breaks if after is None or after >= count]
        return start.later(
            whole.timing.depart_min,
            city.place_of[stops[count - 1]],
            float(whole.times["leave_min"][count - 1]),
            np.minimum(so_far.load_kg, city.capacity_kg[start.truck]),
            breaks_to_come,
            float(whole.legs_km[:count].sum()),
        )

    def visits_min(self, demand: Demand, start: Start, stops: Sequence[int]) -> dict[int, float]:
        """Return when each job among `stops` is expected to be served."""
        times = self.schedule(demand, start, stops).times["begin_min"][:-1].tolist()
        pairs = zip(stops, times, strict=True)
        return {stop: minute for stop, minute in pairs if self._world.city.is_job(stop)}

    def why_late(self, demand: Demand, start: Start, stops: Sequence[int]) -> Obstacle:
        """Return what keeps a truck from making `stops` and getting home in time.

        The constraints are added one by one. The first with which the route is late is the reason.
        """
        kept = Kept.TRAFFIC
        if faults := self.finished(demand, start, stops, kept).faults & TIME_FAULTS:
            return obstacle_of(faults, start)
        for constraint, obstacle in _OBSTACLES.items():
            kept |= constraint
            if self.finished(demand, start, stops, kept).faults & TIME_FAULTS:
                return obstacle
        return "station_closed"

    def departure_min(self, demand: Demand, start: Start, schedule: Schedule) -> float:
        """Return when to set off: as the rules say, but never just to wait at the first stop."""
        first_stop, timing = schedule.times[0], schedule.timing
        starts_with_a_break = 0 in timing.breaks_after
        wait_min = float(first_stop["begin_min"] - first_stop["arrival_min"])
        delay_min = 0.0 if starts_with_a_break else wait_min
        later_min = min(timing.depart_min + delay_min, start.leaves_by_min)
        if delay_min and self._world.scenario.traffic:  # by then, the roads may be slower
            later = start._replace(ready_min=later_min, leaves_by_min=later_min)
            arrival_min = self.schedule(demand, later, schedule.nodes).times["arrival_min"][0]
            if arrival_min > first_stop["begin_min"] + _ROUNDING_MIN:
                return timing.depart_min
        return later_min

    def within_reach(self, starts: Iterable[Start], jobs: Sequence[int]) -> Bools:
        """Tell for each job whether some truck may serve it, and could get to it before it is due.

        This is a quick filter. A job that passes may still fit no route.
        """
        stand_in = self._city_instance.stand_in
        distinct = {(stand_in(s), s.ready_min, s.due_min, s.place): s for s in starts}
        counts_drive = len(distinct) <= _MOST_STARTS_DRIVEN_FROM
        if not counts_drive:  # then it makes no difference where they stand
            distinct = {(*key[:-1], 0): start for key, start in distinct.items()}
        city, all_jobs = self._world.city, np.array(jobs, dtype=np.int64)
        is_reached = np.zeros(len(jobs), dtype=bool)
        for start in distinct.values():
            if is_reached.all():
                break
            may_serve = city.may_serve[city.access[all_jobs], start.truck]
            has_road = city.profiles.all[start.profile].reachable[city.stop_places[all_jobs]]
            in_doubt = np.flatnonzero(~is_reached & may_serve & has_road)
            done_min = self._earliest_done_min(start, all_jobs[in_doubt], counts_drive)
            is_reached[in_doubt] = done_min <= start.due_min + SLACK
        return is_reached

    def _earliest_done_min(self, start: Start, jobs: Ints, counts_drive: bool) -> Floats:
        """Return when a truck could have served each job, had it gone there first at top speed."""
        city = self._world.city
        begin_min = np.full(len(jobs), start.ready_min)
        if counts_drive:
            legs = city.profiles.all[start.profile].legs(start.place, city.stop_places[jobs])
            begin_min += legs.minutes / self._city_instance.top_speed
        if self._city_instance.has_windows:
            opens_min, _ = self._world.hours.of_jobs(jobs, begin_min)
            begin_min = np.fmax(begin_min, opens_min)
        return begin_min + city.stay_min[jobs]

    def list_ways_anew(self) -> None:
        """Allow for a station that was always open, and now is not."""
        self._city_instance.list_sequences_anew()


def obstacle_of(faults: int, start: Start) -> Obstacle:
    """Return the plainest of the rules that a route breaks."""
    if faults & LOAD_FAULTS:
        return "capacity"
    if faults & Fault.WINDOW:
        return "window"
    if faults & Fault.STATION_HOURS:
        return "station_closed"
    if faults & Fault.RANGE:
        return "range"
    return "no_shift" if start.is_shift_due and faults & Fault.DUE else "tour_length"
