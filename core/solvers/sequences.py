"""Listing the station sequences that a truck may take between two stops.

Where kitchen waste goes to one station and the rest to another, a truck may have to call at several
in a row. Working out their order at every move would be slow, so the orders worth taking are listed
once, and the search treats each as a single detour.

Sequences grow one station at a time, and each new station has to empty something new. Of those that
begin, end and empty alike, one is dropped if another is no longer and no slower. Where
that would leave too many, only a `shortlist` is kept.
"""

from collections import defaultdict
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..model.schema import Ints
from .instance import SEQUENCE, Instance, stream_bits
from .shortlist import Stations, shortlist

_MOST_OF_ONE_SIZE = 60
"""With more sequences of one size, only a few orders of each set of stations grow further."""
_FEW_ORDERS = 3
_MOST_SEQUENCES = 300
"""With more in all, one that is long and leaves a stream aboard is listed in one order only."""
_SHORT = 2
_MOST_GROWN = 1000
"""If more of one size would have to be looked at, the shortlist is taken."""


class _Sequence(NamedTuple):
    empties: int
    km: float
    minutes: float
    stations: Stations


class _Stations:
    """The stations as trucks of one profile find them."""

    def __init__(self, instance: Instance, profile: int) -> None:
        rows = instance.nodes[instance.visits : -1]
        self.places = rows["place"].tolist()
        self.accepts = rows["streams"].tolist()
        has_hours = np.isfinite(rows["opens_min"]) | np.isfinite(rows["closes_min"])
        is_special = has_hours | (rows["fee_per_kg"] > 0)
        self.with_hours_or_fee = frozenset(np.flatnonzero(is_special).tolist())
        self._stay_min = rows["stay_min"].tolist()
        self._km, self._minutes = instance.km[profile], instance.minutes[profile]

    def alone(self, station: int) -> _Sequence:
        return _Sequence(self.accepts[station], 0.0, self._stay_min[station], (station,))

    def extended(self, sequence: _Sequence, station: int) -> _Sequence:
        leg = self.places[sequence.stations[-1]], self.places[station]
        return _Sequence(
            sequence.empties | self.accepts[station],
            sequence.km + self._km.item(leg),
            sequence.minutes + self._minutes.item(leg) + self._stay_min[station],
            (*sequence.stations, station),
        )


def with_sequences(instance: Instance) -> Instance:
    """List the sequences anew, as is due when a profile, a compartment or a station's rules change.

    Vehicles share a list if they have the same profile and carry the same streams.
    """
    vehicles = instance.vehicles
    needs = np.column_stack([vehicles["profile"], stream_bits(instance.capacity_kg)])
    distinct_needs, list_of_vehicle = np.unique(needs, axis=0, return_inverse=True)
    list_of_vehicle = list_of_vehicle.ravel()
    lists = [
        _table(instance, np.flatnonzero(list_of_vehicle == i), profile, carried)
        for i, (profile, carried) in enumerate(distinct_needs.tolist())
    ]
    edges = np.cumsum([0, *map(len, lists)])
    vehicles["first_sequence"] = edges[list_of_vehicle]
    vehicles["end_sequence"] = edges[list_of_vehicle + 1]
    return instance._replace(sequences=np.concatenate([np.empty(0, SEQUENCE), *lists]))


def _table(instance: Instance, fleet: Ints, profile: int, carried: int) -> np.ndarray:
    """Return the rows of the sequences for trucks with compartments for the streams `carried`."""
    stations = _Stations(instance, profile)
    # A truck with no compartment still gets the single stations, so that no list is empty.
    singles = [
        stations.alone(station)
        for station, streams in enumerate(stations.accepts)
        if streams & carried or (streams and not carried)
    ]
    found = _grown(stations, singles, carried)
    if found is None:
        longer = sorted((each for each in shortlist(instance, fleet, carried) if each[1:]), key=len)
        found = singles + [
            reduce(stations.extended, rest, stations.alone(first)) for first, *rest in longer
        ]
    table = np.zeros(len(found), SEQUENCE)
    for row, sequence in zip(table, found, strict=True):
        row["first_place"] = stations.places[sequence.stations[0]]
        row["last_place"] = stations.places[sequence.stations[-1]]
        row["size"] = size = len(sequence.stations)
        row["empties"] = sequence.empties
        row["km"] = sequence.km
        row["minutes"] = sequence.minutes
        row["has_hours_or_fee"] = not stations.with_hours_or_fee.isdisjoint(sequence.stations)
        row["stations"][:size] = [instance.visits + station for station in sequence.stations]
    return table


def _grown(stations: _Stations, singles: list[_Sequence], carried: int) -> list[_Sequence] | None:
    """Return the sequences that no other dominates, the shorter first, or None for too many."""
    growing = singles
    found: list[_Sequence] = []
    comparable = defaultdict[tuple[object, ...], list[_Sequence]](list)
    while growing:
        longer = []
        for sequence in growing:
            ends = sequence.stations[0], sequence.stations[-1]
            special = stations.with_hours_or_fee.intersection(sequence.stations)
            rivals = comparable[ends, sequence.empties, special]
            if any(each.km <= sequence.km and each.minutes <= sequence.minutes for each in rivals):
                continue
            rivals.append(sequence)
            found.append(sequence)
            if aboard := carried & ~sequence.empties:
                useful = (s for s, takes in enumerate(stations.accepts) if takes & aboard)
                longer += [stations.extended(sequence, station) for station in useful]
            if len(longer) > _MOST_GROWN:
                return None
        are_many = len(longer) > _MOST_OF_ONE_SIZE
        growing = _shortest_orders(longer, _FEW_ORDERS) if are_many else longer
    if len(found) <= _MOST_SEQUENCES:
        return found
    best_orders = set(_shortest_orders(found, 1))
    return [
        each
        for each in found
        if each in best_orders or len(each.stations) <= _SHORT or not carried & ~each.empties
    ]


def _shortest_orders(sequences: list[_Sequence], count: int) -> list[_Sequence]:
    """Keep the `count` shortest orders of each set of stations."""
    orders = defaultdict[frozenset[int], list[_Sequence]](list)
    for sequence in sorted(sequences, key=lambda each: (each.km, each.minutes)):
        orders[frozenset(sequence.stations)].append(sequence)
    return [sequence for alike in orders.values() for sequence in alike[:count]]
