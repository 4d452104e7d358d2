"""The whole city as one instance for the compiled rules, kept up to date in place.

A day asks the rules about a route many thousands of times. Encoding a `Problem` for each question
would take far longer than the answer does. So the city is encoded once, with a node for every job
and station and a stand-in vehicle for each type of truck and profile. Before each question, only
the rows that it concerns are written anew: the truck at hand, its jobs' loads, and the hours that
apply on its day.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from operator import attrgetter

import numpy as np

from ..model.schema import Floats, Ints
from ..model.shifts import MAX_BREAKS
from ..model.trucks import TruckType
from ..progress import Progress
from ..solvers.encode import make_instance, speed_table, top_speed_of
from ..solvers.instance import BREAK, WINDOW, Instance, stream_bits
from ..solvers.prepare import restricted
from ..solvers.sequences import with_sequences
from ..text import MINUTES_A_DAY
from .calendar import Window
from .city import City
from .crew import Start, unbound_start
from .hours import ALWAYS, Kept
from .problems import loads_that_fit, make_problem, speed_factors
from .tables import RouteTables, TrialInsertion, with_own_tables
from .world import Demand, World

_WINDOWS_OF_A_JOB = 2
"""Today's and tomorrow's."""
_WINDOWS_OF_A_STATION = 256
"""Many, since a gate with a queue is planned as a row of short windows."""
_DAYS_OF_SPEEDS = 4
"""How far from the start of its day a route may run and still meet the slow hours."""

_LIMITS = [
    "ready_min",
    "due_min",
    "leaves_by_min",
    "longest_min",
    "longest_km",
    "fixed_cost",
    "overtime_after_min",
    "worked_min",
]
"""The fields that a `Start` and a vehicle's row have in common."""
_limits_of = attrgetter(*_LIMITS)
_FIELDS_OF_A_START = ["start", "end", "streams", "breaks", *_LIMITS]


class CityInstance:
    """An instance whose nodes are the city's stops: the jobs, and then the stations."""

    def __init__(self, world: World) -> None:
        city = world.city
        self._world = world
        self.top_speed = top_speed_of(speed_factors(world.scenario, world.now_min))
        """The highest factor on the listed speeds."""
        self.has_windows = bool(world.hours.has_window.any())
        self._tables = RouteTables(city, self.top_speed)
        self._speeds_by_day: dict[int, np.ndarray] = {}
        self._stations_written_for: tuple[Window, Kept] | None = None
        pairs = [(kind, profile) for kind in city.kinds for profile in city.profiles.indices(kind)]
        self._stand_ins = {(kind.id, profile): v for v, (kind, profile) in enumerate(pairs)}
        self._instance = self._tables.put_into(_encode_city(world, pairs))
        self._start_fields = self._instance.vehicles[_FIELDS_OF_A_START]
        if world.hours.gates:
            self.list_sequences_anew()

    def stand_in(self, start: Start) -> int:
        """Return the vehicle that stands in for a truck."""
        return self._stand_ins[self._world.city.trucks[start.truck].type.id, start.profile]

    def for_route(
        self,
        demand: Demand,
        start: Start,
        stops: Sequence[int],
        kept: Kept = Kept.ALL,
        insertion: TrialInsertion | None = None,
    ) -> tuple[Instance, int]:
        """Return the instance and the vehicle for one truck's route. They hold until the next call.

        Only the constraints in `kept` apply. With `insertion`, that job can be tried too.
        """
        world = self._world
        city = world.city
        tables = self._tables
        world.check_cancel()
        v = self.stand_in(start)
        ends = (start.place, start.end) if tables.is_whole else tables.ends
        _write_truck(self._instance, self._start_fields, v, start, ends)

        inserted = (insertion.job,) if insertion else ()
        jobs = np.array(city.jobs_among(stops, inserted), dtype=np.int64)
        # A heap larger than the compartment fills it, and the rest stays behind.
        kg = np.minimum(demand.kg[jobs], city.capacity_kg[start.truck])
        kg = city.room_taken_kg(start.truck, kg, city.containers[jobs])
        self._write_loads(demand, jobs, kg)
        if not tables.is_whole:
            self._instance = tables.fill(self._instance, start, jobs, kg, stops, insertion)

        span = start.ready_min, start.due_min
        self._write_windows(jobs, span, kept)
        if world.hours.closed_until_min:
            self._write_stations(span, [start.truck], start.load_kg + kg.sum(axis=0), kept)
        if world.scenario.traffic and Kept.TRAFFIC in kept:
            speeds = self._speeds_from_day(int(start.ready_min // MINUTES_A_DAY))
            return self._instance._replace(speeds=speeds), v
        return self._instance, v

    def for_search(
        self, demand: Demand, starts: Sequence[Start], jobs: Sequence[int]
    ) -> Callable[[Progress | None], Instance]:
        """Return a function that makes a separate instance of just these trucks and jobs.

        All that depends on the day is copied now. The function adds the travel matrices, which may
        take long, and may be called on any thread.
        """
        city = self._world.city
        trucks = [start.truck for start in starts]
        rows = np.array(jobs, dtype=np.int64)
        kg = loads_that_fit(city, demand, jobs, trucks)
        for truck in {city.trucks[truck].type.id: truck for truck in trucks}.values():
            if city.trucks[truck].type.most_containers:
                own = city.may_serve[city.access[rows], truck]
                kg[own] = city.room_taken_kg(truck, kg[own], city.containers[rows[own]])
        self._write_loads(demand, rows, kg)
        span = min(start.ready_min for start in starts), max(start.due_min for start in starts)
        self._write_windows(rows, span, Kept.ALL)
        least_kg = sum(start.load_kg for start in starts) + kg[kg.sum(axis=1).argmin()]
        self._write_stations(span, trucks, least_kg, Kept.ALL)

        part = restricted(self._instance, jobs, [self.stand_in(start) for start in starts])
        part = part._replace(windows=part.windows.copy(), speeds=self._speeds_in(span))
        start_fields = part.vehicles[_FIELDS_OF_A_START]
        for v, start in enumerate(starts):
            _write_truck(part, start_fields, v, start, (start.place, start.end))
        stops = np.array([*jobs, *city.stations])
        return partial(with_own_tables, city, part, stops, self.top_speed)

    def list_sequences_anew(self) -> None:
        """List the station sequences again, for the stations' hours as they now are."""
        now = self._world.now_min
        nothing = np.zeros(self._instance.kg.shape[1])
        self._stations_written_for = None
        self._write_stations((now, now), (), nothing, Kept.ALL)
        self._end_at_stations_near_home()
        self._instance = with_sequences(self._instance)

    def _end_at_stations_near_home(self) -> None:
        """Give the stand-ins ends for a shortlist to aim at. Only the stations always have rows."""
        city, instance = self._world.city, self._instance
        home_of_type = {truck.type.id: truck.end for truck in city.trucks}
        for (kind, _), v in self._stand_ins.items():
            away_km = city.flat_km[city.station_places] - city.flat_km[home_of_type[kind]]
            nearest = city.stations[np.hypot(*away_km.T).argmin()]
            instance.vehicles["end"][v] = instance.nodes["place"][nearest]

    def _speeds_from_day(self, day: int) -> np.ndarray:
        if day not in self._speeds_by_day:
            span = day * MINUTES_A_DAY, (day + _DAYS_OF_SPEEDS) * MINUTES_A_DAY
            self._speeds_by_day[day] = self._speeds_in(span)
        return self._speeds_by_day[day]

    def _speeds_in(self, span: Window) -> np.ndarray:
        """Return the speed at the start of `span`, and its changes until the end."""
        first_min, last_min = span
        changes = [(-math.inf, 1.0), *speed_factors(self._world.scenario, first_min)]
        earlier = [change for change in changes if change[0] <= min(span)]
        later = [change for change in changes if first_min < change[0] <= last_min]
        return speed_table([earlier[-1], *later], self.top_speed)

    def _write_loads(self, demand: Demand, jobs: Ints, kg: Floats) -> None:
        """Write the jobs' loads, and their charges for waiting."""
        if not len(jobs):
            return
        nodes = self._instance.nodes
        self._instance.kg[jobs] = kg
        nodes["streams"][jobs] = stream_bits(kg)
        nodes["total_kg"][jobs] = kg.sum(axis=1)
        nodes["since_min"][jobs] = demand.since_min[jobs]
        nodes["wait_cost_per_min"][jobs] = demand.wait_cost_per_min[jobs]

    def _write_windows(self, jobs: Ints, span: Window, kept: Kept) -> None:
        """Write each job's next access window, and the one a day later if it opens in `span`."""
        if not self.has_windows:
            return
        hours = self._world.hours
        nodes = self._instance.nodes
        table = self._instance.windows
        jobs = jobs[hours.has_window[jobs]]
        if not len(jobs):
            return
        opens, closes = hours.of_jobs(jobs, span[0])
        if Kept.WINDOWS not in kept:
            opens[:], closes[:] = ALWAYS
        has_second = (opens + MINUTES_A_DAY <= span[1]) & np.isfinite(opens)
        nodes["opens_min"][jobs] = opens
        nodes["closes_min"][jobs] = np.where(has_second, closes + MINUTES_A_DAY, closes)
        nodes["windows"][jobs] = np.where(has_second, _WINDOWS_OF_A_JOB, 0)
        if has_second.any():
            for day in range(_WINDOWS_OF_A_JOB):
                rows = nodes["first_window"][jobs] + day
                table["opens_min"][rows] = opens + day * MINUTES_A_DAY
                table["closes_min"][rows] = closes + day * MINUTES_A_DAY

    def _write_stations(self, span: Window, trucks: Sequence[int], kg: Floats, kept: Kept) -> None:
        """Write when the stations would let in `trucks` that bring `kg`, and how long they wait."""
        world = self._world
        hours = world.hours
        if self._stations_written_for == (span, kept) and not hours.gates:
            return
        self._stations_written_for = span, kept
        for station in hours.closed_until_min:
            brought_kg = float(kg @ world.city.accepts[station])
            windows = hours.planned(station, span, trucks, brought_kg, kept, world.now_min)
            if len(windows) > _WINDOWS_OF_A_STATION:  # the last still says when it finally closes
                windows = [*windows[: _WINDOWS_OF_A_STATION - 1], windows[-1]]
            node = self._instance.nodes[station]
            node["opens_min"] = windows[0][0]
            node["closes_min"] = windows[-1][1]
            node["windows"] = len(windows) if len(windows) > 1 else 0
            first = node["first_window"]
            self._instance.windows[first : first + len(windows)] = windows
            if gate := hours.gates.get(station):
                expects_queue = Kept.QUEUES in kept and world.scenario.plans_for_queues
                wait_min = gate.mean_wait_min(*span) if expects_queue else 0.0
                node["stay_min"] = world.city.stay_min[station] + wait_min


def _encode_city(world: World, pairs: list[tuple[TruckType, int]]) -> Instance:
    """Return an instance with all the city's stops, and a vehicle for each type and profile.

    It is encoded from a problem of a single job, whose node is then repeated. What differs between
    jobs is written here if it never changes, and before each question if it does.
    """
    city = world.city
    job_count = len(city.jobs)
    truck_of_type = {truck.type.id: number for number, truck in enumerate(city.trucks)}
    trucks = [truck_of_type[kind.id] for kind, _ in pairs]
    starts = {
        v: unbound_start(city, trucks[v], world.now_min)._replace(profile=profile)
        for v, (_, profile) in enumerate(pairs)
    }
    first_job = [0] if job_count else []
    instance = make_instance(make_problem(world, world.demand(first_job), starts, first_job))
    instance = restricted(instance, [0] * job_count, range(len(pairs)))

    of_jobs = instance.nodes[:job_count]
    of_jobs["access"] = city.access
    of_jobs["stay_min"] = city.stay_min[:job_count]
    of_jobs["opens_min"], of_jobs["closes_min"] = ALWAYS
    is_job = np.arange(len(instance.nodes)) < job_count
    most_windows = np.where(is_job, _WINDOWS_OF_A_JOB, _WINDOWS_OF_A_STATION)
    instance.nodes["first_window"] = most_windows.cumsum() - most_windows
    instance.nodes["windows"] = 0
    _add_unpaid_charges(city, [kind for kind, _ in pairs], instance.vehicles)
    return instance._replace(
        may_serve=np.ascontiguousarray(city.may_serve[:, trucks]),
        windows=np.zeros(most_windows.sum(), WINDOW),
        breaks=np.zeros((len(pairs), MAX_BREAKS), BREAK),
        speeds=instance.speeds[:0],
    )


def _add_unpaid_charges(city: City, kinds: list[TruckType], vehicles: np.ndarray) -> None:
    """Let routes be chosen for their CO2, and for even hours among the own crews."""
    per_kg_of_co2 = city.scenario.co2_cost_per_kg
    per_min_squared = city.scenario.balance_cost / 60**2
    vehicles["cost_per_km"] = [city.cost_per_km(kind) for kind in kinds]
    vehicles["cost_per_kg_km"] = [per_kg_of_co2 * kind.co2_kg_per_tonne_km / 1000 for kind in kinds]
    vehicles["balance_cost"] = [per_min_squared if kind.kind == "own" else 0.0 for kind in kinds]


def _write_truck(
    instance: Instance, start_fields: np.ndarray, v: int, start: Start, ends: tuple[int, int]
) -> None:
    """Make vehicle `v` the truck of `start`. `start_fields` is a view of `_FIELDS_OF_A_START`."""
    streams = sum(1 << stream for stream, kg in enumerate(start.load_kg.tolist()) if kg > 0)
    start_fields[v] = *ends, streams, len(start.breaks), *_limits_of(start)
    instance.load_kg[v] = start.load_kg
    for i, rest in enumerate(start.breaks):
        instance.breaks[v, i] = rest
