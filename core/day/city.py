"""A scenario laid out for simulation: numbered places and trucks, and travel between them."""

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
from .calendar import Calendar
from .jobs import make_jobs


class City:
    """What never changes during a day.

    Places run: points, pickups, stations, depots, ends. Stops run: jobs, stations.
    """

    def __init__(
        self, scenario: Scenario, travel: Travel, progress: Progress | None = None
    ) -> None:
        self.scenario, drawn = scenario, 0.05 if scenario.roads else 0.6
        self.points = all_points(scenario, share(progress, 0, drawn))
        alive = share(progress, drawn, drawn)
        self.places = [point_place(scenario, point) for point in counted(self.points, alive)]
        self.places += [self._pickup(a) for a in scenario.actions if isinstance(a, AddPickup)]
        self.point_count = len(self.places)
        self.station_places = np.array([self._add(s, "station") for s in scenario.stations])
        self._depots = {depot.id: self._add(depot, "depot") for depot in scenario.depots}
        self.index = {place.id: i for i, place in enumerate(self.places)}
        self._scatter = Scatter(scenario.generator) if scenario.generator else None
        self.trucks = [
            self._truck(kind, number)
            for kind in scenario.trucks
            if kind.kind in scenario.truck_kinds
            for number in counted(range(1, kind.count_for(len(self.points)) + 1), alive)
        ]
        self.capacity_kg: Floats = np.reshape(
            [truck.capacity_kg for truck in self.trucks], (-1, len(scenario.streams))
        ).astype(float)
        self.cost_per_kg = np.array([stream.cost_per_kg for stream in scenario.streams])
        self.kinds = list({truck.type.id: truck.type for truck in self.trucks}.values())
        self.calendar = Calendar(scenario)
        self.shifts = {kind.id: self.calendar.shifts(kind) for kind in self.kinds}
        positions = np.array([place.position for place in self.places])
        self.flat_km = flat_km(positions)
        """By place, kilometres east and north: enough to tell what is near without a search."""
        self.profiles = Profiles(travel, scenario, positions, share(progress, drawn, 1))
        self._lay_out_stops(share(progress, 1, 1))

    @property
    def duties(self) -> tuple[Duty, ...]:
        duties = (
            Duty(number, shift.start_min, shift.end_min)
            for number, truck in enumerate(self.trucks)
            for shift in self.shifts[truck.type.id]
        )
        return tuple(sorted(duties, key=lambda duty: duty.start_min))

    def cost_per_km(self, kind: TruckType) -> float:
        """Return what an empty truck's kilometre costs, with the price of its CO2."""
        return kind.cost_per_km + self.scenario.co2_cost_per_kg * kind.co2_kg_per_km

    @cached_property
    def services(self) -> list[frozenset[str]]:
        """Part the types of truck into groups that share no job, such as one for each stream."""
        groups: list[frozenset[str]] = []
        for kinds in dict.fromkeys(job.trucks for job in self.jobs if job.trucks):
            joined = kinds.union(*(group for group in groups if group & kinds))
            groups = [*(group for group in groups if not group & kinds), joined]
        return groups

    def rough_trip_km(self, starts: Ints, via_km: Floats, ends: Ints) -> Floats:
        """Measure trips as the crow flies: by way of a flat position, and then of a station."""
        stations = self.flat_km[self.station_places]
        to_station, to_end = (
            np.linalg.norm(each[..., None, :] - stations, axis=-1)
            for each in (via_km, self.flat_km[ends])
        )
        first_km = np.linalg.norm(self.flat_km[starts] - via_km, axis=-1)
        return first_km + (to_station + to_end).min(axis=-1)

    def is_job(self, stop: int) -> bool:
        return stop < len(self.jobs)

    def jobs_among(self, *routes: Iterable[int]) -> list[int]:
        """Return the stops that are jobs, in their order."""
        count = len(self.jobs)
        return [stop for stops in routes for stop in stops if stop < count]

    def _lay_out_stops(self, progress: Progress) -> None:
        scenario, streams = self.scenario, self.scenario.streams
        places = counted(self.places[: self.point_count], progress)
        self.jobs = make_jobs(scenario, places, self.points, self.kinds)
        count = len(self.jobs)
        self.stations = range(count, count + len(scenario.stations))
        self.place_of = [*(job.point for job in self.jobs), *self.station_places.tolist()]
        self.stop_places = np.array(self.place_of)
        self.jobs_at: list[list[int]] = [[] for _ in range(self.point_count)]
        self.job_streams = np.zeros((count, len(streams)), dtype=bool)
        self.accepts = np.zeros((self.stations.stop, len(streams)), dtype=bool)
        self.lift_min = np.zeros(count)
        self.stay_min = np.full(self.stations.stop, float(scenario.service_min))
        for number, job in enumerate(counted(self.jobs, progress)):
            self.jobs_at[job.point].append(number)
            self.job_streams[number, job.streams] = True
            if job.point < len(self.points):
                point = self.points[job.point]
                lifts = sum(point.containers_of(streams[s].id).count for s in job.streams)
                self.lift_min[number] = lifts * scenario.lift_min
                if point.service_min is not None:
                    self.stay_min[number] = point.service_min
        self.stay_min[:count] += self.lift_min
        for stop, station in zip(self.stations, scenario.stations, strict=True):
            self.stay_min[stop] = station.unload_min
            self.accepts[stop] = [stream.id in station.accepts for stream in streams]
        rows = {trucks: i for i, trucks in enumerate(dict.fromkeys(j.trucks for j in self.jobs))}
        self.access = np.array([rows[job.trucks] for job in self.jobs], dtype=np.int64)
        """By job, its row of `may_serve`, which has a column for each truck."""
        self.may_serve = np.array(
            [[truck.type.id in kinds for truck in self.trucks] for kinds in rows], dtype=bool
        ).reshape(len(rows), len(self.trucks))

    def _pickup(self, action: AddPickup) -> Place:
        kg = tuple(action.kg.get(stream.id, 0.0) for stream in self.scenario.streams)
        name = action.name or action.id
        return Place(action.id, name, "pickup", action.lon, action.lat, kg, from_min=action.at_min)

    def _add(self, site: Site, kind: PlaceKind) -> int:
        self.places.append(site_place(site, kind))
        return len(self.places) - 1

    def _truck(self, kind: TruckType, number: int) -> Truck:
        truck_id = f"{kind.id}-{number}"
        capacity = tuple(kind.capacity_kg.get(stream.id, 0.0) for stream in self.scenario.streams)
        if kind.depot or kind.kind == "own":
            depot = self._depots[kind.depot or self.scenario.depots[0].id]
            return Truck(truck_id, number, kind, capacity, depot, depot)
        if number <= len(kind.ends):
            ends = [kind.ends[number - 1].start, kind.ends[number - 1].end]
        else:
            random = random_for(self.scenario.seed, "ends", truck_id)
            ends = [self._somewhere(random), self._somewhere(random)]
        first = len(self.places)
        for role, (lon, lat) in zip(("start", "end"), ends, strict=True):
            self.places.append(Place(f"{truck_id}/{role}", "", "truck_end", lon, lat))
        return Truck(truck_id, number, kind, capacity, first, first + 1)

    def _somewhere(self, random: np.random.Generator) -> LonLat:
        if self._scatter:
            return self._scatter.draw(random)
        # Beside a real point is the one choice known to be on land and near a street.
        sites = self.points or self.scenario.depots
        return sites[int(random.random() * len(sites))].position
