"""The ways through stations that a truck may take between two stops."""

from typing import NamedTuple

import numpy as np

from ..model.schema import Floats, Ints

WAY = np.dtype(
    [
        ("first", np.int64),
        ("last", np.int64),
        ("size", np.int64),
        ("empties", np.int64),  # a bit for each stream
        ("km", np.float64),  # from the first station to the last
        ("minutes", np.float64),  # likewise, with all the unloading
    ]
)


class _Way(NamedTuple):
    km: float
    minutes: float
    stations: tuple[int, ...]


def list_ways(
    empties: dict[int, int], stay_min: Floats, km: Floats, minutes: Floats
) -> tuple[np.ndarray, Ints]:
    """Return the ways in which each station empties something new, and their stations.

    Of those that begin, end and empty alike, only the ones that no other beats are listed.
    """
    fronts: dict[tuple[int, int, int], list[_Way]] = {}
    growing = [(streams, _Way(0.0, stay_min[s], (s,))) for s, streams in empties.items() if streams]
    while growing:
        streams, way = growing.pop(0)
        first, last = way.stations[0], way.stations[-1]
        front = fronts.setdefault((first, last, streams), [])
        if any(other.km <= way.km and other.minutes <= way.minutes for other in front):
            continue
        front.append(way)
        for station, more in empties.items():
            if more & ~streams:
                time_min = way.minutes + minutes[last, station] + stay_min[station]
                longer = _Way(way.km + km[last, station], time_min, (*way.stations, station))
                growing.append((streams | more, longer))
    found = [(key, way) for key, front in fronts.items() for way in front]
    stations = np.zeros((len(found), max(len(way.stations) for _, way in found)), dtype=np.int64)
    for row, (_, way) in zip(stations, found, strict=True):
        row[: len(way.stations)] = way.stations
    rows = [
        (a, b, len(way.stations), streams, way.km, way.minutes) for (a, b, streams), way in found
    ]
    return np.array(rows, dtype=WAY), stations
