"""The ways through stations that a truck may take between two stops."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from .instance import WAY, Instance, stream_bits

_MANY_WAYS = 60  # of one length; past that, only the few shortest through the same stations stay
_FEW_ALIKE = 3
_MOST_WAYS = 300  # past that, a long way that leaves a stream aboard is listed in one order only


class _Way(NamedTuple):
    empties: int
    km: float
    minutes: float
    stations: tuple[int, ...]


def with_ways(instance: Instance) -> Instance:
    """List the ways anew, as is due when a profile, a compartment or a station's rules change."""
    vehicles = instance.vehicles
    kinds = np.column_stack([vehicles["profile"], stream_bits(instance.capacity_kg)])
    kinds, kind_of = np.unique(kinds, axis=0, return_inverse=True)
    by_kind = [_ways(instance, profile, carried) for profile, carried in kinds.tolist()]
    edges = np.cumsum([0, *map(len, by_kind)])
    vehicles["first_way"], vehicles["end_way"] = edges[kind_of.ravel()], edges[kind_of.ravel() + 1]
    return instance._replace(ways=np.concatenate([np.empty(0, WAY), *by_kind]))


def _ways(instance: Instance, profile: int, carried: int) -> np.ndarray:
    """Return the ways in which each station empties something new of the streams `carried`.

    Of those that begin, end and empty alike, and pass the same stations with hours or a fee, only
    the ones that no other beats are listed.
    """
    stations = instance.nodes[instance.visits : -1]
    places, stay_min = stations["place"], stations["stay_min"].tolist()
    legs = np.ix_(places, places)
    km, minutes = instance.km[profile][legs].tolist(), instance.minutes[profile][legs].tolist()
    has_hours = np.isfinite(stations["opens_min"]) | np.isfinite(stations["closes_min"])
    ruled = frozenset(np.flatnonzero(has_hours | (stations["fee_per_kg"] > 0)).tolist())
    takes = list(enumerate(stations["streams"].tolist()))
    found: list[_Way] = []
    fronts: dict[tuple[object, ...], list[_Way]] = {}
    # A truck with no compartment still gets the single stations, so that no list is empty.
    growing = [_Way(bits, 0.0, stay_min[s], (s,)) for s, bits in takes if bits & (carried or -1)]
    while growing:
        longer = []
        for way in growing:
            first, last = way.stations[0], way.stations[-1]
            key = first, last, way.empties, ruled.intersection(way.stations)
            if any(w.km <= way.km and w.minutes <= way.minutes for w in fronts.setdefault(key, [])):
                continue
            fronts[key].append(way)
            found.append(way)
            for s, more in takes:
                if more & carried & ~way.empties:
                    time_min, more_km = way.minutes + minutes[last][s] + stay_min[s], km[last][s]
                    longer.append(
                        _Way(way.empties | more, way.km + more_km, time_min, (*way.stations, s))
                    )
        growing = longer if len(longer) <= _MANY_WAYS else _shortest(longer, _FEW_ALIKE)
    if len(found) > _MOST_WAYS:
        best = set(_shortest(found, 1))
        found = [w for w in found if w in best or len(w.stations) <= 2 or not carried & ~w.empties]
    ways = np.zeros(len(found), WAY)
    for row, (empties, way_km, way_min, passed) in zip(ways, found, strict=True):
        row["first"], row["last"], row["size"] = places[passed[0]], places[passed[-1]], len(passed)
        row["empties"], row["km"], row["minutes"] = empties, way_km, way_min
        row["is_ruled"] = not ruled.isdisjoint(passed)
        row["stations"][: len(passed)] = [instance.visits + s for s in passed]
    return ways


def _shortest(ways: list[_Way], count: int) -> list[_Way]:
    alike = defaultdict[frozenset[int], list[_Way]](list)
    for way in sorted(ways, key=lambda way: (way.km, way.minutes)):
        alike[frozenset(way.stations)].append(way)
    return [way for group in alike.values() for way in group[:count]]
