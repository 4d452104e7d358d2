"""A scenario laid out for simulation: numbered places and trucks, and travel between them.

Two numberings are used throughout a day.

- A *place* is a position. They run: points, pickups, stations, depots, and the starts and ends of
  outsourced trucks. Travel and the log are by place.
- A *stop* is what a route is made of. They run: jobs, then stations. `place_of` gives its place.
"""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from ..log.records import Duty, Place, PlaceKind, Truck, point_place, site_place
from ..model.actions import AddPickup
from ..model.generate import Scatter, all_points, random_for
from ..model.geo import LonLat, flat_km
from ..model.scenario import Scenario
from ..model.schema import Floats, Ints
from ..model.sites import Site
from ..model.travel import Travel
from ..model.truck_travel import Profiles
from ..model.trucks import TruckType
from ..progress import Progress, counted, share
from .calendar import Calendar, TimedShift
from .jobs import make_jobs

_DRAWING_SHARE = 0.6
"""Of the time that a city takes to lay out, the part that goes into drawing its points."""
_DRAWING_SHARE_WITH_ROADS = 0.05


class City:
    """What never changes during a day."""

    def __init__(
        self, scenario: Scenario, travel: Travel, progress: Progress | None = None
    ) -> None:
        self.scenario = scenario
        self.travel = travel
        drawn = _DRAWING_SHARE_WITH_ROADS if scenario.roads else _DRAWING_SHARE
        self.points = all_points(scenario, share(progress, 0, drawn))
        heartbeat = share(progress, drawn, drawn)  # it reports no gain, but lets a cancel through

        self.places = [point_place(scenario, point) for point in counted(self.points, heartbeat)]
        self.places += [self._pickup(a) for a in scenario.actions if isinstance(a, AddPickup)]
        self.point_count = len(self.places)
        """How many places have waste: the points and the pickups."""
        self.station_places = np.array([self._add(s, "station") for s in scenario.stations])
        self._depots = {depot.id: self._add(depot, "depot") for depot in scenario.depots}
        self.index = {place.id: i for i, place in enumerate(self.places)}
        """Each place's number, by its id."""

        self._scatter = Scatter(scenario.generator) if scenario.generator else None
        self.trucks = [
            self._truck(kind, number)
            for kind in scenario.trucks
            if kind.kind in scenario.truck_kinds
            for number in counted(range(1, kind.count_for(len(self.points)) + 1), heartbeat)
        ]
        self.capacity_kg: Floats = np.reshape(
            [truck.capacity_kg for truck in self.trucks], (-1, len(scenario.streams))
        ).astype(float)
        """By [truck, stream]."""
        self.cost_per_kg = np.array([stream.cost_per_kg for stream in scenario.streams])
        self.kinds = list({truck.type.id: truck.type for truck in self.trucks}.values())
        """The types of which the fleet has a truck."""
        self.calendar = Calendar(scenario)
        self.shifts = {kind.id: self.calendar.shifts(kind) for kind in self.kinds}

        positions = np.array([place.position for place in self.places])
        self.flat_km = flat_km(positions)
        """By place, kilometres east and north: enough to tell what is near without a search."""
        self.profiles = Profiles(travel, scenario, positions, share(progress, drawn, 1))
        """The legs between places, for each type of truck and each day."""

        heartbeat = share(progress, 1, 1)
        self._number_stops(heartbeat)
        self._describe_stops(heartbeat)
        self._match_trucks_to_jobs()

    @property
    def duties(self) -> tuple[Duty, ...]:
        """Return every shift of every truck, by start."""
        duties = (
            Duty(number, shift.start_min, shift.end_min)
            for number in range(len(self.trucks))
            for shift in self.shifts_of(number)
        )
        return tuple(sorted(duties, key=lambda duty: duty.start_min))

    def shifts_of(self, number: int) -> list[TimedShift]:
        """Return a truck's shifts: those of its type, but for the days on which it is off."""
        truck = self.trucks[number]
        shifts = self.shifts[truck.type.id]
        if not self.scenario.trucks_off:
            return shifts
        return [shift for shift in shifts if not self.calendar.is_off(truck.id, shift.day)]

    def room_taken_kg(self, truck: int, kg: Floats, containers: int | Ints) -> Floats:
        """Return loads as the route rules are told of them, by stream or by [job, stream].

        The rules know only weights. So where a truck carries whole containers, each counts as at
        least its share of the compartment.
        """
        most = self.trucks[truck].type.most_containers
        if most is None:
            return kg
        share = np.minimum(np.asarray(containers) / most, 1)[..., None]
        return np.where(kg > 0, np.maximum(kg, share * self.capacity_kg[truck]), kg)

    def cost_per_km(self, kind: TruckType) -> float:
        """Return what an empty truck's kilometre costs, with the price of its CO2."""
        return kind.cost_per_km + self.scenario.co2_cost_per_kg * kind.co2_kg_per_km

    @cached_property
    def services(self) -> list[frozenset[str]]:
        """Part the types of truck into groups that share no job, such as one for each stream."""
        groups: list[frozenset[str]] = []
        for kinds in dict.fromkeys(job.trucks for job in self.jobs if job.trucks):
            linked = [group for group in groups if group & kinds]
            groups = [group for group in groups if not group & kinds]
            groups.append(kinds.union(*linked))
        return groups

    def rough_trip_km(self, starts: Ints, via_km: Floats, ends: Ints) -> Floats:
        """Measure trips as the crow flies: by way of a flat position, and then of a station."""
        stations = self.flat_km[self.station_places]
        to_station = np.linalg.norm(via_km[..., None, :] - stations, axis=-1)
        to_end = np.linalg.norm(self.flat_km[ends][..., None, :] - stations, axis=-1)
        first_km = np.linalg.norm(self.flat_km[starts] - via_km, axis=-1)
        return first_km + (to_station + to_end).min(axis=-1)

    @cached_property
    def longest_gap_days(self) -> Floats:
        """Return, by job, how long its streams may be left between two visits."""
        gaps = [stream.longest_gap_days or np.inf for stream in self.scenario.streams]
        return np.where(self.job_streams, gaps, np.inf).min(axis=1)

    def by_job(self, by_point: np.ndarray) -> np.ndarray:
        """Turn values by [..., point, stream] into those by [..., job, stream]."""
        return by_point[..., self.stop_places[: len(self.jobs)], :] * self.job_streams

    def is_job(self, stop: int) -> bool:
        """Tell whether a stop is a job, and not a station."""
        return stop < len(self.jobs)

    def jobs_among(self, *routes: Iterable[int]) -> list[int]:
        """Return the stops that are jobs, in their order."""
        count = len(self.jobs)
        return [stop for stops in routes for stop in stops if stop < count]

    def _number_stops(self, progress: Progress) -> None:
        with_waste = counted(self.places[: self.point_count], progress)
        self.jobs = make_jobs(self.scenario, with_waste, self.points, self.kinds)
        self.stations = range(len(self.jobs), len(self.jobs) + len(self.scenario.stations))
        """The stations' numbers as stops."""
        self.place_of = [*(job.point for job in self.jobs), *self.station_places.tolist()]
        """By stop. A list is quicker for one stop, and the array `stop_places` for many."""
        self.stop_places = np.array(self.place_of)
        self.jobs_at: list[list[int]] = [[] for _ in range(self.point_count)]
        """By point."""
        for number, job in enumerate(self.jobs):
            self.jobs_at[job.point].append(number)

    def _describe_stops(self, progress: Progress) -> None:
        """Work out what is loaded or unloaded at each stop, and how long that takes."""
        scenario = self.scenario
        streams = scenario.streams
        job_count = len(self.jobs)
        stop_count = len(self.place_of)
        self.job_streams = np.zeros((job_count, len(streams)), dtype=bool)
        """By [job, stream]: whether the job empties it."""
        self.accepts = np.zeros((stop_count, len(streams)), dtype=bool)
        """By [stop, stream]: whether it is unloaded there."""
        self.containers = np.ones(job_count, dtype=np.int64)
        """By job: how many it has."""
        self.lift_min = np.zeros(job_count)
        """By job: the time to lift its containers."""
        self.stay_min = np.full(stop_count, float(scenario.service_min))
        """By stop: the whole time that a truck spends there, lifts included."""
        for number, job in enumerate(counted(self.jobs, progress)):
            self.job_streams[number, job.streams] = True
            if job.point < len(self.points):
                point = self.points[job.point]
                lifts = sum(point.containers_of(streams[s].id).count for s in job.streams)
                self.containers[number] = lifts
                self.lift_min[number] = lifts * scenario.lift_min
                if point.service_min is not None:
                    self.stay_min[number] = point.service_min
        self.stay_min[:job_count] += self.lift_min
        for stop, station in zip(self.stations, scenario.stations, strict=True):
            self.stay_min[stop] = station.unload_min
            self.accepts[stop] = [stream.id in station.accepts for stream in streams]

    def _match_trucks_to_jobs(self) -> None:
        """Tabulate which truck may serve which job. Jobs that suit the same trucks share a row."""
        type_sets = dict.fromkeys(job.trucks for job in self.jobs)
        row_of = {types: row for row, types in enumerate(type_sets)}
        self.access = np.array([row_of[job.trucks] for job in self.jobs], dtype=np.int64)
        """By job, its row of `may_serve`, which has a column for each truck."""
        cells = [[truck.type.id in types for truck in self.trucks] for types in type_sets]
        self.may_serve = np.array(cells, dtype=bool).reshape(len(type_sets), len(self.trucks))

    def _pickup(self, action: AddPickup) -> Place:
        kg = tuple(action.kg.get(stream.id, 0.0) for stream in self.scenario.streams)
        name = action.name or action.id
        return Place(action.id, name, "pickup", action.lon, action.lat, kg, from_min=action.at_min)

    def _add(self, site: Site, kind: PlaceKind) -> int:
        self.places.append(site_place(site, kind))
        return len(self.places) - 1

    def _truck(self, kind: TruckType, number: int) -> Truck:
        """Make a truck. An outsourced one with no depot adds its own two ends to the places."""
        truck_id = f"{kind.id}-{number}"
        capacity = tuple(kind.capacity_kg.get(stream.id, 0.0) for stream in self.scenario.streams)
        if kind.depot or kind.kind == "own":
            depot = self._depots[kind.depot or self.scenario.depots[0].id]
            return Truck(truck_id, number, kind, capacity, depot, depot)
        if number <= len(kind.ends):
            ends = [kind.ends[number - 1].start, kind.ends[number - 1].end]
        else:
            random = random_for(self.scenario.seed_of_city, "ends", truck_id)
            ends = [self._somewhere(random), self._somewhere(random)]
        first = len(self.places)
        for role, (lon, lat) in zip(("start", "end"), ends, strict=True):
            self.places.append(Place(f"{truck_id}/{role}", "", "truck_end", lon, lat))
        return Truck(truck_id, number, kind, capacity, first, first + 1)

    def _somewhere(self, random: np.random.Generator) -> LonLat:
        """Draw a position in the city."""
        if self._scatter:
            return self._scatter.draw(random)
        # Beside a real point is the one choice known to be on land and near a street.
        sites = self.points or self.scenario.depots
        return sites[int(random.random() * len(sites))].position
