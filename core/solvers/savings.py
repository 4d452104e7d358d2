"""First plans from Clarke and Wright's savings.

Every request starts as a trip of its own, out from a station and back. Joining two trips end to end
saves two drives to a station and adds one leg, and the joins that save most are made first.

Greedy insertion leaves trips that cross the whole city, which a short search cannot untangle when
there are many. Savings makes compact ones.
"""

import math
from collections.abc import Iterator

import numpy as np

from .instance import Instance, Routes

_NEIGHBOURS = 24
"""A request is joined only to one of so many of its nearest."""
_TRIPS_A_TRUCK = (1, 2, 3, 5, 8)
_TINY_KG = 1e-9


def savings_plans(instance: Instance) -> list[Routes]:
    """Return the same trips dealt to ever fewer trucks. They heed no times, and lack unloads."""
    vehicles = instance.vehicles
    if instance.days > 1 or not (instance.requests and len(vehicles)):
        return []
    capacity_kg = instance.capacity_kg.sum(axis=1)
    cost_per_kg_km = vehicles["cost_per_km"] / (capacity_kg + _TINY_KG)
    best_first = np.lexsort((cost_per_kg_km, capacity_kg == 0))
    trips = sorted(_trips(instance, best_first[0]), key=len, reverse=True)
    fleet_sizes = {min(math.ceil(len(trips) / each), len(vehicles)) for each in _TRIPS_A_TRUCK}
    plans = []
    for trucks in sorted(fleet_sizes, reverse=True):
        routes: list[list[int]] = [[] for _ in vehicles]
        for i, trip in enumerate(trips):
            routes[best_first[i % trucks]] += trip
        plans.append(Routes.of(routes))
    return plans


def _trips(instance: Instance, v: int) -> list[list[int]]:
    """Join trips end to end, the greatest saving first, while the load fits vehicle `v`."""
    capacity_kg = instance.capacity_kg[v].tolist()
    # These two are kept up to date only for the requests at the ends of a trip.
    trip_of = [[request] for request in range(instance.requests)]
    kg_of = instance.kg.tolist()
    is_end = [True] * instance.requests
    for one, other in _pairs_by_saving(instance, v):
        if not (is_end[one] and is_end[other]) or trip_of[one] is trip_of[other]:
            continue
        kg = [a + b for a, b in zip(kg_of[one], kg_of[other], strict=True)]
        if any(load > room for load, room in zip(kg, capacity_kg, strict=True)):
            continue
        head = trip_of[one] if trip_of[one][-1] == one else trip_of[one][::-1]
        tail = trip_of[other] if trip_of[other][0] == other else trip_of[other][::-1]
        trip = head + tail
        is_end[one] = is_end[other] = False
        for end in (trip[0], trip[-1]):
            is_end[end] = True
            trip_of[end] = trip
            kg_of[end] = kg
    return [trip for end, trip in enumerate(trip_of) if is_end[end] and trip[0] == end]


def _pairs_by_saving(instance: Instance, v: int) -> Iterator[tuple[int, int]]:
    """Return pairs of neighbouring requests, those whose joining saves most first."""
    km, places = instance.km[instance.vehicles["profile"][v]], instance.nodes["place"]
    count = instance.requests
    to_station_km = km[np.ix_(places[:count], places[count:-1])].min(axis=1)
    near = instance.near[:, 1 : _NEIGHBOURS + 1]
    ones, others = np.repeat(np.arange(count), near.shape[1]), near.ravel()
    added_km = km[places[ones], places[others]] - to_station_km[ones] - to_station_km[others]
    order = added_km.argsort(kind="stable")
    return zip(ones[order].tolist(), others[order].tolist(), strict=True)
