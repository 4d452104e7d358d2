"""The day's one way to the compiled route rules: it puts trucks and jobs into an instance."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from operator import attrgetter

import numpy as np

from ..log.records import Obstacle
from ..model.schema import Bools, Floats, Ints
from ..model.shifts import MAX_BREAKS
from ..model.trucks import TruckType
from ..progress import Progress
from ..solvers import routes
from ..solvers.encode import make_instance
from ..solvers.instance import BREAK, SPEED, WINDOW, Instance
from ..solvers.prepare import restricted
from ..solvers.routes import Fault, Schedule
from ..solvers.ways import with_ways
from ..text import MINUTES_A_DAY
from .calendar import Window
from .city import City
from .crew import Start, unbound_start
from .hours import ALWAYS, Kept
from .problems import loads_that_fit, make_problem, speed_factors
from .tables import RouteTables, with_own_tables
from .world import SLACK, Demand, World

LOAD_FAULTS = Fault.ACCESS | Fault.CAPACITY | Fault.STILL_LOADED
TIME_FAULTS = ~LOAD_FAULTS
_WINDOWS_OF_A_STATION = 256
_MOST_STARTS_DRIVEN_FROM = 32
_OBSTACLES: dict[Kept, Obstacle] = {
    Kept.WINDOWS: "window",
    Kept.STATIONS: "station_closed",
    Kept.LIMITS: "station_full",
    Kept.QUEUES: "queue",
}
_LIMITS = [
    "ready_min",
    "due_min",
    "leaves_by_min",
    "longest_min",
    "fixed_cost",
    "overtime_after_min",
    "worked_min",
]
_OF_A_START = ["start", "end", "streams", "breaks", *_LIMITS]
_limits_of = attrgetter(*_LIMITS)


class Router:
    """Stops are the instance's nodes: the jobs, and then the stations.

    It has a vehicle for each type of truck and profile, which stands in for the truck at hand.
    """

    def __init__(self, world: World) -> None:
        self._world, city, now = world, world.city, world.now_min
        self._has_windows = bool(world.hours.has_window.any())
        self._bits = 1 << np.arange(len(city.scenario.streams))
        self._station_hours: object = None
        self._top_speed = max([1.0, *(f for _, f in speed_factors(world.scenario, now))])
        self._speeds: dict[int, np.ndarray] = {}
        self._tables = RouteTables(city, self._top_speed)
        samples = {truck.type.id: number for number, truck in enumerate(city.trucks)}
        pairs = [(kind, profile) for kind in city.kinds for profile in city.profiles.indices(kind)]
        self._vehicles = {(kind.id, profile): v for v, (kind, profile) in enumerate(pairs)}
        starts = {
            v: unbound_start(city, samples[kind.id], now)._replace(profile=profile)
            for v, (kind, profile) in enumerate(pairs)
        }
        # One job stands in for all, as whatever differs between them is put in below or later.
        jobs, first = len(city.jobs), range(len(city.jobs))[:1]
        instance = make_instance(make_problem(world, world.demand(first), starts, first))
        instance = restricted(instance, [0] * jobs, range(len(pairs)))
        nodes = instance.nodes
        nodes["access"][:jobs], nodes["stay_min"][:jobs] = city.access, city.stay_min[:jobs]
        nodes["opens_min"][:jobs], nodes["closes_min"][:jobs] = ALWAYS
        sizes = np.where(np.arange(len(nodes)) < jobs, 2, _WINDOWS_OF_A_STATION)
        nodes["first_window"], nodes["windows"] = sizes.cumsum() - sizes, 0
        _add_unpaid_charges(city, [kind for kind, _ in pairs], instance.vehicles)
        self._instance = self._tables.put_into(instance)._replace(
            may_serve=np.ascontiguousarray(city.may_serve[:, [s.truck for s in starts.values()]]),
            windows=np.zeros(sizes.sum(), WINDOW),
            breaks=np.zeros((len(pairs), MAX_BREAKS), BREAK),
        )
        self._start_fields = instance.vehicles[_OF_A_START]
        if world.hours.gates:
            self.list_ways_anew()

    def schedule(self, demand: Demand, start: Start, stops: Sequence[int]) -> Schedule:
        """Follow `stops`, and then drive to the truck's end."""
        return routes.schedule(*self._with(demand, start, stops), stops)

    def finished(
        self, demand: Demand, start: Start, stops: Sequence[int], kept: Kept = Kept.ALL
    ) -> Schedule:
        """Follow `stops`, and then the stations that empty the truck on its way home."""
        return routes.finished(*self._with(demand, start, stops, kept), stops)

    def with_unloads(self, demand: Demand, start: Start, jobs: Sequence[int]) -> Schedule | None:
        """Follow `jobs` with the best stations among them, if any keep the rules."""
        return routes.with_unloads(*self._with(demand, start, jobs), jobs)

    def insertions(
        self, demand: Demand, start: Start, stops: Sequence[int], job: int, positions: Ints
    ) -> tuple[Floats, Ints]:
        """Return the cost and the faults with `job` after so many stops, and lastly without it."""
        instance, v = self._with(demand, start, stops, inserted=(job, positions))
        return routes.insertions(instance, v, stops, job, positions)

    def part(
        self, demand: Demand, starts: Sequence[Start], jobs: Sequence[int]
    ) -> Callable[[Progress | None], Instance]:
        """Return what makes an instance of just these trucks and jobs, on any thread."""
        city, trucks = self._world.city, [start.truck for start in starts]
        rows = np.array(jobs, dtype=np.int64)
        kg = loads_that_fit(city, demand, jobs, trucks)
        self._put_jobs(demand, rows, kg)
        span = min(start.ready_min for start in starts), max(start.due_min for start in starts)
        self._put_windows(rows, span, Kept.ALL)
        least_kg = sum(start.load_kg for start in starts) + kg[kg.sum(axis=1).argmin()]
        self._put_stations(span, trucks, least_kg, Kept.ALL)
        vehicles = [self._vehicle(start) for start in starts]
        part = restricted(self._at_speeds(self._speeds_in(span)), jobs, vehicles)
        part = part._replace(windows=part.windows.copy())
        fields = part.vehicles[_OF_A_START]
        for v, start in enumerate(starts):
            self._put_truck(part, fields, v, start, (start.place, start.end))
        stops = np.array([*jobs, *city.stations])
        return partial(with_own_tables, city, part, stops, self._top_speed)

    def after(self, demand: Demand, start: Start, stops: Sequence[int], count: int) -> Start:
        """Return the truck as it is expected to be once it has made the first `count` stops."""
        if not count:
            return start
        city, whole = self._world.city, self.schedule(demand, start, stops)
        part = whole if count == len(stops) else self.schedule(demand, start, stops[:count])
        breaks = zip(start.breaks, whole.timing.breaks_after, strict=True)
        return start.later(
            whole.timing.depart_min,
            city.place_of[stops[count - 1]],
            float(whole.times["leave_min"][count - 1]),
            np.minimum(part.load_kg, city.capacity_kg[start.truck]),
            [rest for rest, made in breaks if made is None or made >= count],
        )

    def visits_min(self, demand: Demand, start: Start, stops: Sequence[int]) -> dict[int, float]:
        """Return when each job among `stops` is expected to be served."""
        times = self.schedule(demand, start, stops).times["begin_min"][:-1].tolist()
        pairs = zip(stops, times, strict=True)
        return {stop: minute for stop, minute in pairs if self._world.city.is_job(stop)}

    def why_late(self, demand: Demand, start: Start, stops: Sequence[int]) -> Obstacle:
        """Return what keeps a truck from making `stops` and getting home in time."""
        kept = Kept.TRAFFIC
        if faults := self.finished(demand, start, stops, kept).faults & TIME_FAULTS:
            return obstacle_of(faults, start)
        for more, obstacle in _OBSTACLES.items():
            kept |= more
            if self.finished(demand, start, stops, kept).faults & TIME_FAULTS:
                return obstacle
        return "station_closed"

    def departure_min(self, demand: Demand, start: Start, schedule: Schedule) -> float:
        """Return when to set off: as the rule says, but never just to wait at the first stop."""
        first, timing = schedule.times[0], schedule.timing
        idle_min = 0.0 if 0 in timing.breaks_after else first["begin_min"] - first["arrival_min"]
        later_min = min(timing.depart_min + float(idle_min), start.leaves_by_min)
        if idle_min and self._world.scenario.traffic:
            later = start._replace(ready_min=later_min, leaves_by_min=later_min)
            arrival_min = self.schedule(demand, later, schedule.nodes).times["arrival_min"][0]
            if arrival_min > first["begin_min"] + SLACK / 100:
                return timing.depart_min
        return later_min

    def within_reach(self, starts: Iterable[Start], jobs: Sequence[int]) -> Bools:
        """Rule out the jobs that no truck may serve, or could even drive to in time."""
        city, all_rows = self._world.city, np.array(jobs, dtype=np.int64)
        unlike = {(self._vehicle(s), s.ready_min, s.due_min, s.place): s for s in starts}
        # With many trucks, one or another is near, and it would take long to find out which.
        if not (counts_drive := len(unlike) <= _MOST_STARTS_DRIVEN_FROM):
            unlike = {(*key[:-1], 0): start for key, start in unlike.items()}
        is_in = np.zeros(len(jobs), dtype=bool)
        for start in unlike.values():
            if is_in.all():
                break
            profile = city.profiles.all[start.profile]
            may_serve = city.may_serve[city.access[all_rows], start.truck]
            asked = np.flatnonzero(
                ~is_in & may_serve & profile.reachable[city.stop_places[all_rows]]
            )
            rows, begin_min = all_rows[asked], np.full(len(asked), start.ready_min)
            if counts_drive:
                begin_min += (
                    profile.legs(start.place, city.stop_places[rows]).minutes / self._top_speed
                )
            if self._has_windows:
                begin_min = np.fmax(begin_min, self._world.hours.of_jobs(rows, begin_min)[0])
            is_in[asked] = begin_min + city.stay_min[rows] <= start.due_min + SLACK
        return is_in

    def list_ways_anew(self) -> None:
        """Allow for a station that was always open, and now is not."""
        now = self._world.now_min
        self._station_hours = None
        self._put_stations((now, now), (), np.zeros(len(self._bits)), Kept.ALL)
        self._instance = with_ways(self._instance)

    def _with(
        self,
        demand: Demand,
        start: Start,
        stops: Sequence[int],
        kept: Kept = Kept.ALL,
        inserted: tuple[int, Ints] | None = None,
    ) -> tuple[Instance, int]:
        self._world.check_cancel()
        city, tables, v = self._world.city, self._tables, self._vehicle(start)
        rows = np.array(city.jobs_among(stops, inserted[:1] if inserted else ()), dtype=np.int64)
        ends = (start.place, start.end) if tables.is_whole else tables.ends
        self._put_truck(self._instance, self._start_fields, v, start, ends)
        # A heap larger than the compartment fills it, and the rest stays behind.
        kg = np.minimum(demand.kg[rows], city.capacity_kg[start.truck])
        self._put_jobs(demand, rows, kg)
        if not tables.is_whole:
            self._instance = tables.fill(self._instance, start, rows, kg, stops, inserted)
        span = start.ready_min, start.due_min
        self._put_windows(rows, span, kept)
        if self._world.hours.closed_until_min:
            self._put_stations(span, [start.truck], start.load_kg + kg.sum(axis=0), kept)
        if not self._world.scenario.traffic:
            return self._instance, v
        day = int(start.ready_min // MINUTES_A_DAY)
        if day not in self._speeds:
            self._speeds[day] = self._speeds_in((day * MINUTES_A_DAY, (day + 4) * MINUTES_A_DAY))
        return self._at_speeds(self._speeds[day][: None if Kept.TRAFFIC in kept else 0]), v

    def _speeds_in(self, span: Window) -> np.ndarray:
        steps = [(-math.inf, 1.0), *speed_factors(self._world.scenario, span[0])]
        speeds = np.array([step for step in steps if step[0] <= span[1]], dtype=SPEED)
        speeds = speeds[np.flatnonzero(speeds["from_min"] <= span[0])[-1] :]
        speeds["from_min"][0], speeds["factor"] = -math.inf, speeds["factor"] / self._top_speed
        return speeds if (speeds["factor"] != 1).any() else speeds[:0]

    def _at_speeds(self, speeds: np.ndarray) -> Instance:
        return self._instance._replace(speeds=speeds)

    def _vehicle(self, start: Start) -> int:
        return self._vehicles[self._world.city.trucks[start.truck].type.id, start.profile]

    def _put_truck(
        self, instance: Instance, fields: np.ndarray, v: int, start: Start, ends: tuple[int, int]
    ) -> None:
        streams = sum(1 << s for s, kg in enumerate(start.load_kg.tolist()) if kg > 0)
        fields[v] = *ends, streams, len(start.breaks), *_limits_of(start)
        instance.load_kg[v] = start.load_kg
        for i, rest in enumerate(start.breaks):
            instance.breaks[v, i] = rest

    def _put_jobs(self, demand: Demand, rows: Ints, kg: Floats) -> None:
        if len(rows):
            nodes, self._instance.kg[rows] = self._instance.nodes, kg
            nodes["streams"][rows], nodes["total_kg"][rows] = (kg > 0) @ self._bits, kg.sum(axis=1)
            nodes["since_min"][rows] = demand.since_min[rows]
            nodes["wait_cost_per_min"][rows] = demand.wait_cost_per_min[rows]

    def _put_windows(self, jobs: Ints, span: Window, kept: Kept) -> None:
        hours, nodes, table = self._world.hours, self._instance.nodes, self._instance.windows
        if self._has_windows and len(jobs := jobs[hours.has_window[jobs]]):
            opens, closes = hours.of_jobs(jobs, span[0])
            if Kept.WINDOWS not in kept:
                opens[:], closes[:] = ALWAYS
            has_second = (opens + MINUTES_A_DAY <= span[1]) & np.isfinite(opens)
            nodes["opens_min"][jobs], nodes["windows"][jobs] = opens, 2 * has_second
            nodes["closes_min"][jobs] = closes + has_second * MINUTES_A_DAY
            for day in range(2 * has_second.any()):
                table["opens_min"][2 * jobs + day] = opens + day * MINUTES_A_DAY
                table["closes_min"][2 * jobs + day] = closes + day * MINUTES_A_DAY

    def _put_stations(self, span: Window, trucks: Sequence[int], kg: Floats, kept: Kept) -> None:
        world, hours, table = self._world, self._world.hours, self._instance.windows
        if self._station_hours == (span, kept) and not hours.gates:
            return
        self._station_hours = span, kept
        for station in hours.closed_until_min:
            brought_kg = float(kg @ world.city.accepts[station])
            windows = hours.planned(station, span, trucks, brought_kg, kept, world.now_min)
            windows = [*windows[:-1][: _WINDOWS_OF_A_STATION - 1], windows[-1]]
            node = self._instance.nodes[station]
            node["opens_min"], node["closes_min"] = windows[0][0], windows[-1][1]
            node["windows"] = len(windows) if len(windows) > 1 else 0
            table[node["first_window"] : node["first_window"] + len(windows)] = windows
            if gate := hours.gates.get(station):
                is_planned = Kept.QUEUES in kept and world.scenario.plans_for_queues
                wait_min = gate.mean_wait_min(*span) if is_planned else 0.0
                node["stay_min"] = world.city.stay_min[station] + wait_min


def _add_unpaid_charges(city: City, kinds: list[TruckType], vehicles: np.ndarray) -> None:
    """Let routes be chosen for their CO2 and for even hours, too."""
    per_kg, per_hour_squared = city.scenario.co2_cost_per_kg, city.scenario.balance_cost
    vehicles["cost_per_km"] = [city.cost_per_km(kind) for kind in kinds]
    vehicles["cost_per_kg_km"] = [per_kg * kind.co2_kg_per_tonne_km / 1000 for kind in kinds]
    vehicles["balance_cost"] = [(kind.kind == "own") * per_hour_squared / 60**2 for kind in kinds]


def obstacle_of(faults: int, start: Start) -> Obstacle:
    """Return the plainest of the rules that a route breaks."""
    if faults & LOAD_FAULTS:
        return "capacity"
    if faults & Fault.WINDOW:
        return "window"
    if faults & Fault.STATION_HOURS:
        return "station_closed"
    return "no_shift" if start.is_shift_due and faults & Fault.DUE else "tour_length"
