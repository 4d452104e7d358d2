"""A shortlist of station sequences, for when there are too many to list them all.

A hundred stations for eight streams can be combined in billions of ways, but a truck only ever
wants those that lie on its way. So some hundred *errands* are made up: from near a station, to
unload, and then home or to some other place, each with its own regard for fees, time and
opening hours. The shortlist holds the sequences that suit them best.

They are found for all errands at once. Each set of streams keeps a few sequences an errand, and
hands them on to the larger sets, longer by one station.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..model.schema import Bools, Floats, Ints
from .instance import Instance

_ERRANDS = 256
_MOST_PARTIAL = 256
"""Of the sequences that leave a stream aboard."""
_BEAM = 5
"""How many sequences an errand keeps for each set of streams."""
_HOMEWARD_SHARE = 0.4
_ROUND_TRIP_SHARE = 0.5
"""Of the other errands."""
_LOADS = 0.0, 0.1, 0.5, 1.0
"""Shares of a truck's capacity on which an errand pays fees."""
_KM_A_MINUTE = 0.0, 0.5
"""What an errand holds against the time of unloading."""
_DURATIONS_MIN = 30, 90, 180, 480
_SHUT_KM = 1e6
"""What an errand holds against a station that is shut."""
_LEAST_COST_PER_KM = 1e-3

Stations = tuple[int, ...]
"""Counted from the first station, not from the first node."""


class _Errands(NamedTuple):
    """Each array is by [errand, station]."""

    there_km: Floats
    onward_km: Floats
    surcharge_km: Floats
    """Its fees, time and hours, as a distance that is just as bad."""


class _Beam(NamedTuple):
    """The best sequences for one set of streams. The arrays are by [errand, rank]."""

    whole_km: Floats
    """Of the errand, with the surcharges."""
    km: Floats
    """The same, up to its last station."""
    last: Ints
    emptied_before: Ints
    rank_before: Ints
    """These two say which sequence it extends."""

    def only(self, ranks: Ints) -> "_Beam":
        """Keep some ranks, which are by [errand, new rank], or in one row for all errands."""
        columns: list[np.ndarray] = [np.take_along_axis(each, ranks, axis=1) for each in self]
        return _Beam(*columns)


def shortlist(instance: Instance, fleet: Ints, carried: int) -> list[Stations]:
    """Return sequences for some vehicles, which share a profile and carry the streams `carried`."""
    stations = instance.nodes[instance.visits : -1]
    km = instance.km[instance.vehicles["profile"][fleet[0]]]
    beams = _beams(
        _errands(instance, fleet, km),
        km[np.ix_(stations["place"], stations["place"])],
        stations["streams"] & carried,
    )
    *parts, everything = sorted(beams)
    found: dict[Stations, None] = {}
    for errand in range(_ERRANDS):
        if len(found) + len(parts) <= _MOST_PARTIAL:
            found |= dict.fromkeys(_stations(beams, errand, part) for part in parts)
    found |= dict.fromkeys(_stations(beams, errand, everything) for errand in range(_ERRANDS))
    return list(found)


def _errands(instance: Instance, fleet: Ints, km: Floats) -> _Errands:
    random = np.random.default_rng(0)
    stations = instance.nodes[instance.visits : -1]
    places = stations["place"]
    drivers = random.choice(fleet, _ERRANDS)
    vehicles = instance.vehicles[drivers]
    origins = np.resize(random.permutation(places), _ERRANDS)
    is_round_trip = random.random(_ERRANDS) < _ROUND_TRIP_SHARE
    elsewhere = np.where(is_round_trip, origins, random.choice(places, _ERRANDS))
    destinations = np.where(random.random(_ERRANDS) < _HOMEWARD_SHARE, vehicles["end"], elsewhere)

    streams = np.arange(instance.capacity_kg.shape[1])
    accepts = stations["streams"] >> streams[:, None] & 1
    brought_kg = random.choice(_LOADS, (_ERRANDS, 1)) * (instance.capacity_kg[drivers] @ accepts)
    cost_per_km = np.maximum(vehicles["cost_per_km"], _LEAST_COST_PER_KM)
    surcharge_km = brought_kg * stations["fee_per_kg"] / cost_per_km[:, None]
    surcharge_km += random.choice(_KM_A_MINUTE, (_ERRANDS, 1)) * stations["stay_min"]
    surcharge_km += _SHUT_KM * _are_shut(instance, random)
    return _Errands(km[np.ix_(origins, places)], km[np.ix_(places, destinations)].T, surcharge_km)


def _are_shut(instance: Instance, random: np.random.Generator) -> Bools:
    """Tell by [errand, station] which are not open for as long as the errand lasts.

    An errand starts just as some station opens or closes.
    """
    hours = [_windows(instance, station) for station in instance.nodes[instance.visits : -1]]
    from_min = random.choice(np.unique(np.concatenate(hours)), (_ERRANDS, 1))
    until_min = from_min + random.choice(_DURATIONS_MIN, (_ERRANDS, 1))
    are_open = [
        ((opens_min <= from_min) & (until_min <= closes_min)).any(axis=1)
        for opens_min, closes_min in map(np.transpose, hours)
    ]
    return ~np.column_stack(are_open)


def _windows(instance: Instance, station: np.void) -> list[tuple[float, float]]:
    first = station["first_window"]
    several: list[tuple[float, float]] = instance.windows[first:][: station["windows"]].tolist()
    return several or [(station["opens_min"], station["closes_min"])]


def _beams(errands: _Errands, between_km: Floats, takes: Ints) -> dict[int, _Beam]:
    """Return the best sequences for each set of streams that some stations take between them."""
    beams: dict[int, _Beam] = {}
    offers = defaultdict[int, list[_Beam]](list)
    for emptied in range(int(np.bitwise_or.reduce(takes)) + 1):
        if emptied == 0:
            ways_km = errands.there_km[:, None]
        elif emptied in offers:
            beam = beams[emptied] = _best_of(offers.pop(emptied))
            ways_km = beam.km[..., None] + between_km[beam.last]
        else:
            continue
        km = ways_km.min(axis=1) + errands.surcharge_km
        longer = _Beam(
            whole_km=km + errands.onward_km,
            km=km,
            last=np.broadcast_to(np.arange(len(takes)), km.shape),
            emptied_before=np.broadcast_to(emptied, km.shape),
            rank_before=ways_km.argmin(axis=1),
        )
        for more in set((emptied | takes).tolist()) - {emptied}:
            stations = np.flatnonzero(emptied | takes == more)
            offers[more].append(longer.only(stations[None]))
    return beams


def _best_of(offers: list[_Beam]) -> _Beam:
    every = _Beam._make(np.hstack(columns) for columns in zip(*offers, strict=True))
    return every.only(every.whole_km.argsort(axis=1, kind="stable")[:, :_BEAM])


def _stations(beams: dict[int, _Beam], errand: int, emptied: int) -> Stations:
    """Trace an errand's best sequence for a set of streams back to its first station."""
    backwards, cell = [], (errand, 0)
    while emptied:
        beam = beams[emptied]
        backwards.append(beam.last.item(cell))
        emptied, cell = beam.emptied_before.item(cell), (errand, beam.rank_before.item(cell))
    return tuple(reversed(backwards))
