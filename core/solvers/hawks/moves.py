"""How a hawk changes its position before a task."""

import numpy as np

from ...model.schema import Floats
from ..instance import Instance, Routes

_IDLE_SHARE = 0.25


def exchange_trucks(instance: Instance, routes: Routes, random: np.random.Generator) -> Routes:
    """Let a truck, most often a large one, change places with trucks of other kinds elsewhere.

    They are as many as carry about the same. The routes that change lack their unloads.
    """
    lists, twins, places = routes.lists(), instance.vehicles["twin"], instance.nodes["place"]
    visits = [[node for node in route if node < instance.visits] for route in lists]
    kg, room_kg = instance.nodes["total_kg"] + 1e-6, instance.capacity_kg.sum(axis=1) + 1e-6
    load_kg = np.array([kg[each].sum() for each in visits])
    used, idle = np.flatnonzero(load_kg), np.flatnonzero(load_kg == 0)
    if len(idle) and (not len(used) or random.random() < _IDLE_SHARE):
        truck = random.choice(idle[np.unique(twins[idle], return_index=True)[1]])
    else:
        truck = random.choice(len(lists), p=load_kg**2 / (load_kg**2).sum())
    unlike = used[twins[used] != twins[truck]]
    others = unlike[room_kg[unlike] <= room_kg[truck]].tolist() or unlike.tolist()
    if not others:
        return routes
    centre = places[random.choice([visit for v in others for visit in visits[v]])]
    others.sort(key=lambda v: instance.km[0, centre, places[visits[v]]].mean())
    del others[1 + int(np.abs(room_kg[others].cumsum() - room_kg[truck]).argmin()) :]
    shares = room_kg[others].cumsum() / room_kg[others].sum()
    cuts = [0, *kg[visits[truck]].cumsum().searchsorted(load_kg[truck] * shares[:-1]), None]
    lists[truck] = [visit for v in others for visit in visits[v]]
    for v, first, end in zip(others, cuts, cuts[1:], strict=False):
        lists[v] = visits[truck][first:end]
    return Routes.of(lists)


def change_fleet(
    instance: Instance, routes: Routes, random: np.random.Generator
) -> tuple[Routes, Floats]:
    """Close a route, open one, or both. Return the routes and the fixed costs that hold that.

    The search would undo the change at once if it saw the true costs before it had adapted.
    """
    lists, vehicles = routes.lists(), instance.vehicles
    serves = np.array([any(node < instance.visits for node in route) for route in lists])
    used, idle = np.flatnonzero(serves), np.flatnonzero(~serves)
    fixed_costs = vehicles["fixed_cost"].copy()
    dear = 1e3 * (1 + fixed_costs.max() + _longest_km(instance) * vehicles["cost_per_km"].max())
    opens, closes = [(True, False), (False, True), (True, True)][random.integers(3)]
    if len(used) and len(vehicles) > 1 and (closes or not len(idle)):
        closed = random.choice(used)
        alike = vehicles["twin"][idle] == vehicles["twin"][closed]
        lists[closed], fixed_costs[[closed, *idle[alike]]] = [], dear
        idle = idle[~alike]
    if len(idle) and opens:
        fixed_costs[random.choice(idle)] = -dear
    return Routes.of(lists), fixed_costs


def _longest_km(instance: Instance) -> float:
    """Return the longest leg between stops. Those that take more than a shift cannot be driven."""
    places, vehicles = instance.nodes["place"][:-1], instance.vehicles
    shift_min = (vehicles["due_min"] - vehicles["ready_min"]).max()
    is_drivable = instance.minutes[:, places[-1], places] <= shift_min
    return 2 * float(instance.km[:, places[-1], places].max(initial=0.0, where=is_drivable))


def cross(instance: Instance, elite: Routes, mate: Routes, random: np.random.Generator) -> Routes:
    """Cut the mate's routes at two points, and put the part between them into the elite's plan.

    Routes are lined up by their distance from a random request, so the part is one region. Each
    takes the place of the elite's route that it has most in common with.
    """
    child, theirs = elite.lists(), mate.lists()
    places, twins = instance.nodes["place"], instance.vehicles["twin"]
    centre = places[random.integers(instance.visits)]
    requests = [{node for node in route if node < instance.visits} for route in theirs]
    lined_up = sorted(
        (v for v, served in enumerate(requests) if served),
        key=lambda v: instance.km[0, centre, places[list(requests[v])]].mean(),
    )
    part = lined_up[: 1 + random.integers(max(1, len(lined_up) // 2))]
    taken = set[int]().union(*(requests[v] for v in part))
    free, result = set(range(len(child))), [[n for n in route if n not in taken] for route in child]
    for v in part:
        alike = (u for u in sorted(free) if twins[u] == twins[v])
        replaced = max(alike, key=lambda u: len(requests[v].intersection(child[u])))
        result[replaced] = theirs[v]
        free.remove(replaced)
    return Routes.of(result)
