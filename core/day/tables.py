"""The travel matrices that the compiled rules read.

A small city has full matrices, and the rules read those. For 50,000 places they would take tens of
gigabytes, so a large city has none. There, a search gets matrices of just its own places, and a
single route gets small ones in which only the legs that it could drive are filled in.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from ..model.schema import Floats, Ints
from ..model.truck_travel import Legs, Tabulated
from ..progress import Progress, share
from ..solvers.encode import TravelTables, travel_tables
from ..solvers.instance import Instance
from .city import City
from .crew import Start

_FIRST_SIZE = 128
"""Rows beside the stations'. The matrices grow when a route needs more."""


class TrialInsertion(NamedTuple):
    """A job that is to be tried in a route, after each of several numbers of stops."""

    job: int
    positions: Ints


class RouteTables:
    """The matrices for following one route at a time.

    Unless they are whole, their rows are the stations, then the route's start and end, and then its
    jobs in order.
    """

    def __init__(self, city: City, top_speed: float) -> None:
        self._city = city
        self._top_speed = top_speed
        self.is_whole = not city.profiles.are_on_demand
        self._stations = len(city.stations)
        self.ends = self._stations, self._stations + 1
        """The rows of a route's start and end, unless the matrices are whole."""
        self._writable = np.zeros((len(TravelTables._fields), 0, 0, 0))
        """The four matrices, of which the instance has a read-only view."""

    def put_into(self, instance: Instance) -> Instance:
        """Return an instance of all the city's stops with these matrices."""
        city = self._city
        if self.is_whole:
            whole = [each.matrices for each in city.profiles.all if isinstance(each, Tabulated)]
            _move_to_rows(instance, city.stop_places)
            return instance._replace(**travel_tables(whole, self._top_speed)._asdict())
        job_rows = np.zeros(len(city.jobs), dtype=np.int64)  # until `fill` gives them theirs
        _move_to_rows(instance, np.concatenate([job_rows, np.arange(self._stations)]))
        return self._resized(instance, self._stations + _FIRST_SIZE)

    def fill(
        self,
        instance: Instance,
        start: Start,
        jobs: Ints,
        kg: Floats,
        stops: Sequence[int],
        insertion: TrialInsertion | None,
    ) -> Instance:
        """Give a route's `jobs` their rows, and enter every leg that it could drive.

        The job of `insertion` is the last of `jobs`, and is not among `stops`.
        """
        first_job_row = self._stations + len(self.ends)
        size = first_job_row + len(jobs)
        if size > instance.km.shape[1]:
            instance = self._resized(instance, 2 * size)
        row_of = instance.nodes["place"]
        row_of[jobs] = np.arange(first_job_row, size)
        on_route = len(jobs) - 1 if insertion else len(jobs)
        from_rows, to_rows = _possible_legs(self._stations, on_route, len(jobs))
        if insertion:
            route = np.array([self.ends[0], *row_of[list(stops)], self.ends[1]])
            inserted = np.full(len(insertion.positions), row_of[insertion.job])
            from_rows = np.concatenate([from_rows, route[insertion.positions], inserted])
            to_rows = np.concatenate([to_rows, inserted, route[insertion.positions + 1]])

        city = self._city
        ends = start.place, start.end
        place_of_row = np.concatenate([city.station_places, ends, city.stop_places[jobs]])
        origins, destinations = place_of_row[from_rows], place_of_row[to_rows]
        # No truck goes home loaded, so that leg is left at 0: on roads it would be a long search.
        last_kg = kg[on_route - 1] if on_route else start.load_kg
        if last_kg.any():
            leg_home = on_route
            destinations[leg_home] = origins[leg_home]
        legs = city.profiles.all[start.profile].legs(origins, destinations)
        self._enter(start.profile, from_rows, to_rows, legs)
        return instance

    def _enter(self, profile: int, from_rows: Ints, to_rows: Ints, legs: Legs) -> None:
        km, km_from, minutes, minutes_from = self._writable[:, profile]
        quickest_min = legs.minutes / self._top_speed
        km[from_rows, to_rows] = km_from[to_rows, from_rows] = legs.km
        minutes[from_rows, to_rows] = minutes_from[to_rows, from_rows] = quickest_min

    def _resized(self, instance: Instance, size: int) -> Instance:
        """Return the instance with new matrices of `size` rows, empty but between the stations."""
        profiles, places = self._city.profiles.all, self._city.station_places
        self._writable = np.zeros((len(TravelTables._fields), len(profiles), size, size))
        rows = np.arange(len(places))
        for number, profile in enumerate(profiles):
            self._enter(number, rows[:, None], rows, profile.legs(places[:, None], places))
        read_only = self._writable.view()
        read_only.flags.writeable = False
        return instance._replace(**TravelTables(*read_only)._asdict())


def with_own_tables(
    city: City, instance: Instance, stops: Ints, top_speed: float, progress: Progress | None
) -> Instance:
    """Give an instance of some `stops` matrices of just its own places and profiles.

    Its vehicles come with the city's numbers for their ends and profiles, and are renumbered.
    """
    vehicles, stop_places = instance.vehicles, city.stop_places[stops]
    places = np.unique(np.concatenate([stop_places, vehicles["start"], vehicles["end"]]))
    profiles, vehicles["profile"] = np.unique(vehicles["profile"], return_inverse=True)
    vehicles["start"] = places.searchsorted(vehicles["start"])
    vehicles["end"] = places.searchsorted(vehicles["end"])
    _move_to_rows(instance, places.searchsorted(stop_places))
    step = 1 / len(profiles)
    matrices = [
        city.profiles.all[profile].among(places, share(progress, i * step, (i + 1) * step))
        for i, profile in enumerate(profiles.tolist())
    ]
    return instance._replace(**travel_tables(matrices, top_speed)._asdict())


def _move_to_rows(instance: Instance, rows: Ints) -> None:
    """Give each stop a row of the matrices, and the station sequences those of their stations."""
    places, sequences = instance.nodes["place"], instance.sequences
    places[:-1] = rows
    last_stations = sequences["stations"][np.arange(len(sequences)), sequences["size"] - 1]
    sequences["first_place"] = places[sequences["stations"][:, 0]]
    sequences["last_place"] = places[last_stations]


@lru_cache(maxsize=512)
def _possible_legs(stations: int, on_route: int, jobs: int) -> tuple[Ints, Ints]:
    """Return the rows from which and to which a route could drive.

    First come the legs from its start along its first `on_route` jobs to its end, and then those
    between each of its places and each station.
    """
    start, end, *job_rows = range(stations, stations + 2 + jobs)
    legs = [*pairwise([start, *job_rows[:on_route], end])]
    legs += product((start, *job_rows), range(stations))
    legs += product(range(stations), (*job_rows, end))
    from_rows, to_rows = np.array(legs).T.copy()
    return from_rows, to_rows
