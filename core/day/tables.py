"""The matrices that the compiled rules read, which in a large city cover only a part of it."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, product

import numpy as np

from ..model.schema import Floats, Ints
from ..model.truck_travel import Legs, Tabulated
from ..progress import Progress, share
from ..solvers.encode import layers, transposed
from ..solvers.instance import Instance
from .city import City
from .crew import Start

_FIRST_SIZE = 128


class RouteTables:
    """Travel for following one route at a time.

    A small city has its whole matrices here. A large one has a row for each station, for the
    route's two ends and for its jobs, and only the legs that the route could take are filled in.
    """

    def __init__(self, city: City, top_speed: float) -> None:
        self._city, self._top_speed = city, top_speed
        self._places = city.stop_places
        self.is_whole = not city.profiles.are_on_demand
        self._stations = len(city.stations)
        self.ends = self._stations, self._stations + 1
        """The rows of a route's start and end, unless the matrices are whole."""
        self._filled = np.zeros((4, 0, 0, 0))

    def put_into(self, instance: Instance) -> Instance:
        """Return an instance of all the city's stops with these tables."""
        if not self.is_whole:
            rows = np.maximum(np.arange(len(self._places)) - len(self._city.jobs), 0)
            return self._with_room(_at_rows(instance, rows), self._stations + _FIRST_SIZE)
        whole = [each.matrices for each in self._city.profiles.all if isinstance(each, Tabulated)]
        km, minutes = [m.distance_km for m in whole], [m.time_min for m in whole]
        return _with_travel(_at_rows(instance, self._places), km, minutes, self._top_speed)

    def fill(
        self,
        instance: Instance,
        start: Start,
        jobs: Ints,
        kg: Floats,
        stops: Sequence[int],
        inserted: tuple[int, Ints] | None,
    ) -> Instance:
        """Enter the legs for `jobs` in their order. One that is `inserted` is the last of them."""
        first, size = self._stations + 2, self._stations + 2 + len(jobs)
        if size > instance.km.shape[1]:
            instance = self._with_room(instance, 2 * size)
        rows, count = instance.nodes["place"], len(jobs) - bool(inserted)
        rows[jobs] = np.arange(first, size)
        origins, destinations = _possible_legs(self._stations, count, len(jobs))
        if inserted:
            way, at = np.array([self.ends[0], *rows[list(stops)], self.ends[1]]), inserted[1]
            job = np.full(len(at), size - 1)
            origins = np.concatenate([origins, way[at], job])
            destinations = np.concatenate([destinations, job, way[at + 1]])
        ends = start.place, start.end
        places = np.concatenate([self._city.station_places, ends, self._places[jobs]])
        starts, stops_at = places[origins], places[destinations]
        # No truck goes home loaded, so that leg is left at 0: on roads it would be a long search.
        if (kg[count - 1] if count else start.load_kg).any():
            stops_at[count] = starts[count]
        legs = self._city.profiles.all[start.profile].legs(starts, stops_at)
        self._enter(start.profile, origins, destinations, legs)
        return instance

    def _enter(self, layer: int, origins: Ints, destinations: Ints, legs: Legs) -> None:
        km, km_from, minutes, minutes_from = self._filled[:, layer]
        km[origins, destinations] = km_from[destinations, origins] = legs.km
        quickest = legs.minutes / self._top_speed
        minutes[origins, destinations] = minutes_from[destinations, origins] = quickest

    def _with_room(self, instance: Instance, size: int) -> Instance:
        profiles, places = self._city.profiles.all, self._city.station_places
        self._filled, rows = np.zeros((4, len(profiles), size, size)), np.arange(len(places))
        for layer, profile in enumerate(profiles):
            self._enter(layer, rows[:, None], rows, profile.legs(places[:, None], places))
        shown = self._filled.view()
        shown.flags.writeable = False
        km, km_from, minutes, minutes_from = shown
        return instance._replace(km=km, km_from=km_from, minutes=minutes, minutes_from=minutes_from)


def with_own_tables(
    city: City, instance: Instance, stops: Ints, top_speed: float, progress: Progress | None
) -> Instance:
    """Give a part of the city matrices of just its places. Its vehicles' ends are the city's."""
    vehicles, of_stops = instance.vehicles, city.stop_places[stops]
    places = np.unique(np.concatenate([of_stops, vehicles["start"], vehicles["end"]]))
    profiles, vehicles["profile"] = np.unique(vehicles["profile"], return_inverse=True)
    for end in ("start", "end"):
        vehicles[end] = places.searchsorted(vehicles[end])
    step = 1 / len(profiles)
    found = [
        city.profiles.all[profile].among(places, share(progress, i * step, (i + 1) * step))
        for i, profile in enumerate(profiles.tolist())
    ]
    km, minutes = [m.distance_km for m in found], [m.time_min for m in found]
    return _with_travel(_at_rows(instance, places.searchsorted(of_stops)), km, minutes, top_speed)


def _at_rows(instance: Instance, rows: Ints) -> Instance:
    """Move each stop to a row of the matrices, and the ways with their stations."""
    places, ways = instance.nodes["place"], instance.ways
    places[:-1] = rows
    ways["first"] = places[ways["stations"][:, 0]]
    ways["last"] = places[ways["stations"][np.arange(len(ways)), ways["size"] - 1]]
    return instance


def _with_travel(
    instance: Instance, km: list[Floats], minutes: list[Floats], top_speed: float
) -> Instance:
    far = layers(km)
    slow = layers([each / top_speed for each in minutes] if top_speed > 1 else minutes)
    return instance._replace(
        km=far, km_from=transposed(far), minutes=slow, minutes_from=transposed(slow)
    )


@lru_cache(maxsize=512)
def _possible_legs(stations: int, in_order: int, jobs: int) -> tuple[Ints, Ints]:
    """Return the rows and columns of the legs along some jobs, and between all and each station."""
    start, end, *stops = range(stations, stations + 2 + jobs)
    legs = [*pairwise([start, *stops[:in_order], end])]
    legs += product((start, *stops), range(stations))
    legs += product(range(stations), (*stops, end))
    origins, destinations = np.array(legs).T.copy()
    return origins, destinations
