"""Listing the station sequences that a truck may take between two stops.

Where kitchen waste goes to one station and the rest to another, a truck may have to call at several
in a row. Working out their order at every move would be slow, so the orders worth taking are listed
once, and the search treats each as a single detour.

Sequences grow one station at a time, and each new station has to empty something new. Of those that
begin, end and empty alike, one is dropped if another is no longer and no slower.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from .instance import SEQUENCE, Instance, stream_bits

_MOST_OF_ONE_SIZE = 60
"""With more sequences of one size, only a few orders of each set of stations grow further."""
_FEW_ORDERS = 3
_MOST_SEQUENCES = 300
"""With more in all, one that is long and leaves a stream aboard is listed in one order only."""
_SHORT = 2


class _Sequence(NamedTuple):
    empties: int
    km: float
    minutes: float
    stations: tuple[int, ...]
    """Counted from the first station, not from the first node."""


def with_sequences(instance: Instance) -> Instance:
    """List the sequences anew, as is due when a profile, a compartment or a station's rules change.

    Vehicles share a list if they have the same profile and carry the same streams.
    """
    vehicles = instance.vehicles
    needs = np.column_stack([vehicles["profile"], stream_bits(instance.capacity_kg)])
    distinct_needs, list_of_vehicle = np.unique(needs, axis=0, return_inverse=True)
    lists = [_table(instance, profile, carried) for profile, carried in distinct_needs.tolist()]
    edges = np.cumsum([0, *map(len, lists)])
    vehicles["first_sequence"] = edges[list_of_vehicle.ravel()]
    vehicles["end_sequence"] = edges[list_of_vehicle.ravel() + 1]
    return instance._replace(sequences=np.concatenate([np.empty(0, SEQUENCE), *lists]))


def _table(instance: Instance, profile: int, carried: int) -> np.ndarray:
    """Return the rows of the sequences for a truck with compartments for the streams `carried`."""
    stations = instance.nodes[instance.visits : -1]
    has_hours = np.isfinite(stations["opens_min"]) | np.isfinite(stations["closes_min"])
    with_hours_or_fee = frozenset(np.flatnonzero(has_hours | (stations["fee_per_kg"] > 0)).tolist())
    found = _grow_sequences(instance, profile, carried, with_hours_or_fee)
    if len(found) > _MOST_SEQUENCES:
        best_orders = set(_shortest_orders(found, 1))
        found = [
            each
            for each in found
            if each in best_orders or len(each.stations) <= _SHORT or not carried & ~each.empties
        ]
    table = np.zeros(len(found), SEQUENCE)
    for row, sequence in zip(table, found, strict=True):
        row["first_place"] = stations["place"][sequence.stations[0]]
        row["last_place"] = stations["place"][sequence.stations[-1]]
        row["size"] = size = len(sequence.stations)
        row["empties"] = sequence.empties
        row["km"] = sequence.km
        row["minutes"] = sequence.minutes
        row["has_hours_or_fee"] = not with_hours_or_fee.isdisjoint(sequence.stations)
        row["stations"][:size] = [instance.visits + station for station in sequence.stations]
    return table


def _grow_sequences(
    instance: Instance, profile: int, carried: int, with_hours_or_fee: frozenset[int]
) -> list[_Sequence]:
    """Return the sequences that no other dominates, the shorter ones first."""
    stations = instance.nodes[instance.visits : -1]
    legs = np.ix_(stations["place"], stations["place"])
    km = instance.km[profile][legs].tolist()
    minutes = instance.minutes[profile][legs].tolist()
    stay_min = stations["stay_min"].tolist()
    accepts = stations["streams"].tolist()

    def extended(sequence: _Sequence, station: int) -> _Sequence:
        last = sequence.stations[-1]
        return _Sequence(
            sequence.empties | accepts[station],
            sequence.km + km[last][station],
            sequence.minutes + minutes[last][station] + stay_min[station],
            (*sequence.stations, station),
        )

    # A truck with no compartment still gets the single stations, so that no list is empty.
    growing = [
        _Sequence(streams, 0.0, stay_min[station], (station,))
        for station, streams in enumerate(accepts)
        if streams & carried or (streams and not carried)
    ]
    found: list[_Sequence] = []
    comparable = defaultdict[tuple[object, ...], list[_Sequence]](list)
    while growing:
        longer = []
        for sequence in growing:
            ends = sequence.stations[0], sequence.stations[-1]
            special = with_hours_or_fee.intersection(sequence.stations)
            rivals = comparable[ends, sequence.empties, special]
            if any(each.km <= sequence.km and each.minutes <= sequence.minutes for each in rivals):
                continue
            rivals.append(sequence)
            found.append(sequence)
            aboard = carried & ~sequence.empties
            longer += [extended(sequence, s) for s, takes in enumerate(accepts) if takes & aboard]
        are_many = len(longer) > _MOST_OF_ONE_SIZE
        growing = _shortest_orders(longer, _FEW_ORDERS) if are_many else longer
    return found


def _shortest_orders(sequences: list[_Sequence], count: int) -> list[_Sequence]:
    """Keep the `count` shortest orders of each set of stations."""
    orders = defaultdict[frozenset[int], list[_Sequence]](list)
    for sequence in sorted(sequences, key=lambda each: (each.km, each.minutes)):
        orders[frozenset(sequence.stations)].append(sequence)
    return [sequence for alike in orders.values() for sequence in alike[:count]]
