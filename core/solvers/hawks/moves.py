"""The large changes that a hawk makes to its plan, before the route search works on it.

Each returns a sketch, which may lack unloads and requests, or break rules. The route search repairs
it on loading.
"""

from enum import Enum

import numpy as np

from ...model.schema import Floats
from ..instance import Instance, Routes

_IDLE_SHARE = 0.25
"""Of the exchanges of trucks: these bring in an unused truck."""
_TINY_KG = 1e-6
"""Added to each load and capacity, so that none is 0."""
_PROHIBITIVE = 1e3
"""A pretended fixed cost is so many times what a truck and its longest drive could really cost."""


class _FleetChange(Enum):
    OPEN = "open"
    CLOSE = "close"
    REPLACE = "close one route and open another"


def exchange_trucks(instance: Instance, routes: Routes, random: np.random.Generator) -> Routes:
    """Let a truck change places with as many trucks of other types as carry about the same.

    Those are taken from around a random request. They share out the truck's visits by their
    capacities, and it takes all of theirs.
    """
    lists = routes.lists()
    visits = [[node for node in route if node < instance.visits] for route in lists]
    kg = instance.nodes["total_kg"] + _TINY_KG
    load_kg = np.array([kg[each].sum() for each in visits])
    capacity_kg = instance.capacity_kg.sum(axis=1) + _TINY_KG
    types, places = instance.vehicles["type"], instance.nodes["place"]

    truck = _truck_to_exchange(instance, load_kg, random)
    unlike = np.flatnonzero((load_kg > 0) & (types != types[truck]))
    no_larger = unlike[capacity_kg[unlike] <= capacity_kg[truck]]
    others = no_larger.tolist() or unlike.tolist()
    if not others:
        return routes
    centre = places[random.choice([visit for v in others for visit in visits[v]])]
    others.sort(key=lambda v: instance.km[0, centre, places[visits[v]]].mean())
    mismatch_kg = np.abs(capacity_kg[others].cumsum() - capacity_kg[truck])
    others = others[: 1 + int(mismatch_kg.argmin())]

    shares = capacity_kg[others].cumsum() / capacity_kg[others].sum()
    cuts = kg[visits[truck]].cumsum().searchsorted(load_kg[truck] * shares[:-1])
    lists[truck] = [visit for v in others for visit in visits[v]]
    for v, first, end in zip(others, [0, *cuts], [*cuts, None], strict=True):
        lists[v] = visits[truck][first:end]
    return Routes.of(lists)


def _truck_to_exchange(instance: Instance, load_kg: Floats, random: np.random.Generator) -> int:
    """Pick an unused truck of a random type or, more often, one that collects much."""
    idle = np.flatnonzero(load_kg == 0)
    if len(idle) == len(load_kg) or (len(idle) and random.random() < _IDLE_SHARE):
        _, first_of_each_type = np.unique(instance.vehicles["type"][idle], return_index=True)
        return int(random.choice(idle[first_of_each_type]))
    return int(random.choice(len(load_kg), p=load_kg**2 / (load_kg**2).sum()))


def change_fleet(
    instance: Instance, routes: Routes, random: np.random.Generator
) -> tuple[Routes, Floats]:
    """Close a route, open one, or both. Return the routes and fixed costs that enforce that.

    The search would undo the change at once if it saw the true costs before it had adapted.
    """
    lists, vehicles = routes.lists(), instance.vehicles
    serves = np.array([any(node < instance.visits for node in route) for route in lists])
    used, idle = np.flatnonzero(serves), np.flatnonzero(~serves)
    fixed_costs = vehicles["fixed_cost"].copy()
    longest_drive_cost = _longest_km(instance) * vehicles["cost_per_km"].max()
    prohibitive = _PROHIBITIVE * (1 + fixed_costs.max() + longest_drive_cost)
    change = list(_FleetChange)[random.integers(len(_FleetChange))]
    can_close = len(used) > 0 and len(vehicles) > 1
    if can_close and (change != _FleetChange.OPEN or len(idle) == 0):
        closed = random.choice(used)
        is_alike = vehicles["type"][idle] == vehicles["type"][closed]
        lists[closed] = []
        fixed_costs[[closed, *idle[is_alike]]] = prohibitive
        idle = idle[~is_alike]
    if len(idle) and change != _FleetChange.CLOSE:
        fixed_costs[random.choice(idle)] = -prohibitive
    return Routes.of(lists), fixed_costs


def _longest_km(instance: Instance) -> float:
    """Return a bound on the legs between stops: twice the way from a station to the farthest.

    Stops that take more than a shift to reach do not count.
    """
    places, vehicles = instance.nodes["place"][:-1], instance.vehicles
    station = places[-1]
    shift_min = (vehicles["due_min"] - vehicles["ready_min"]).max()
    is_drivable = instance.minutes[:, station, places] <= shift_min
    return 2 * float(instance.km[:, station, places].max(initial=0.0, where=is_drivable))


def cross(instance: Instance, base: Routes, donor: Routes, random: np.random.Generator) -> Routes:
    """Return the plan `base` with the routes that `donor` has in one region.

    This is a two-point crossover on routes. The donor's are lined up by their distance from a
    random request, and up to half are cut out. Each takes the place of the base's route that it has
    most in common with, and its visits leave the base's other routes.
    """
    ours, theirs = base.lists(), donor.lists()
    places, types = instance.nodes["place"], instance.vehicles["type"]
    centre = places[random.integers(instance.visits)]
    their_visits = [{node for node in route if node < instance.visits} for route in theirs]
    nearest_first = sorted(
        (v for v, visits in enumerate(their_visits) if visits),
        key=lambda v: instance.km[0, centre, places[list(their_visits[v])]].mean(),
    )
    donated = nearest_first[: 1 + random.integers(max(1, len(nearest_first) // 2))]
    donated_visits = set[int]().union(*(their_visits[v] for v in donated))
    child = [[node for node in route if node not in donated_visits] for route in ours]
    replaceable = list(range(len(ours)))
    for v in donated:
        alike = (each for each in replaceable if types[each] == types[v])
        replaced = max(alike, key=lambda each: len(their_visits[v].intersection(ours[each])))
        child[replaced] = theirs[v]
        replaceable.remove(replaced)
    return Routes.of(child)
