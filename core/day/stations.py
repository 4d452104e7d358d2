"""Which stations are open, and the shortest way through them to a truck's end."""

import math

import numpy as np

from ..model.schema import Floats
from .agenda import Agenda
from .city import City

Way = tuple[float, tuple[int, ...]]


class Stations:
    def __init__(self, city: City, agenda: Agenda) -> None:
        self._km, self._agenda = city.network.km, agenda
        self._accepts = {s: _streams_in(city.network.accepts[s]) for s in city.stations}
        self.opens_min = dict.fromkeys(city.stations, 0.0)
        self._usable = city.stations
        self._ways: dict[tuple[int, frozenset[int], int], Way] = {}

    def close(self, station: int, for_min: float) -> None:
        self.opens_min[station] = max(self.opens_min[station], self._agenda.now_min + for_min)

    def usable(self) -> list[int]:
        """Return the open stations, and the closed ones that no open one can stand in for."""
        now = self._agenda.now_min
        is_open = {station: opens <= now for station, opens in self.opens_min.items()}
        covered = {
            stream for s, streams in self._accepts.items() if is_open[s] for stream in streams
        }
        usable = [s for s, streams in self._accepts.items() if is_open[s] or streams - covered]
        if usable != self._usable:
            self._usable, self._ways = usable, {}
        return usable

    def nearest(self, place: int, stream: int) -> int:
        takers = (station for station in self.usable() if stream in self._accepts[station])
        return min(takers, key=lambda station: self._km[place, station])

    def ways_home(self, place: int, load_kg: Floats, ends: list[int]) -> list[Way]:
        """Return, for each end, the kilometres and stations that bring a truck there empty."""
        self.usable()
        streams = _streams_in(load_kg)
        return [self._way(place, streams, end) for end in ends]

    def way_home(self, place: int, load_kg: Floats, end: int) -> list[int]:
        return list(self.ways_home(place, load_kg, [end])[0][1])

    def _way(self, place: int, streams: frozenset[int], end: int) -> Way:
        if not streams:
            return float(self._km[place, end]), ()
        best: Way = math.inf, ()
        for station in self._usable:
            if streams & self._accepts[station]:
                rest = station, streams - self._accepts[station], end
                if rest not in self._ways:
                    self._ways[rest] = self._way(*rest)
                km, stops = self._ways[rest]
                best = min(best, (float(self._km[place, station]) + km, (station, *stops)))
        return best


def _streams_in(amounts: np.ndarray) -> frozenset[int]:
    return frozenset(np.flatnonzero(amounts).tolist())
