"""How a hawk changes its position before a flight."""

import numpy as np

from ...model.schema import Floats, Ints
from ..instance import Instance, Routes


def change_fleet(
    instance: Instance, routes: Routes, random: np.random.Generator
) -> tuple[Routes, Floats]:
    """Close a route, open one, or both. Return the routes and the fixed costs that hold that.

    The search would undo the change at once if it saw the true costs before it had adapted.
    """
    lists, vehicles = routes.lists(), instance.vehicles
    serves = np.array([any(node < instance.requests for node in route) for route in lists])
    used, idle = np.flatnonzero(serves), np.flatnonzero(~serves)
    fixed_costs = vehicles["fixed_cost"].copy()
    opens, closes = [(True, False), (False, True), (True, True)][random.integers(3)]
    closes &= len(used) > (0 if opens else 1)
    dear = 1e3 * (1 + fixed_costs.max() + instance.km.max() * vehicles["cost_per_km"].max())
    fixed_costs[idle] = np.where(vehicles["streams"][idle] == 0, dear, 0)
    if len(idle) and (opens or not closes):
        fixed_costs[random.choice(idle)] = -dear
    if closes:
        weights = 1 / routes.sizes[used]
        closed = random.choice(used, p=weights / weights.sum())
        lists[closed], fixed_costs[closed] = [], dear
    return Routes.of(lists), fixed_costs


def cross(instance: Instance, elite: Routes, mate: Routes, random: np.random.Generator) -> Routes:
    """Cut the mate's routes at two points, and put the part between them into the elite's plan.

    Routes are lined up by their distance from a random request, so the part is one region. Each
    takes the place of the elite's route that it has most in common with.
    """
    child, theirs = elite.lists(), mate.lists()
    centre, twins = random.integers(instance.requests), instance.vehicles["twin"]
    requests = [{node for node in route if node < instance.requests} for route in theirs]
    lined_up = sorted(
        (v for v, served in enumerate(requests) if served),
        key=lambda v: instance.km[centre, list(requests[v])].mean(),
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


def halves(instance: Instance, routes: Routes, random: np.random.Generator) -> list[Ints]:
    """Split the vehicles into those that work near a random request and those far from it."""
    centre = random.integers(instance.requests)
    vehicle = np.repeat(np.arange(len(routes.sizes)), routes.sizes)
    is_request = routes.nodes < instance.requests
    vehicle, km = vehicle[is_request], instance.km[centre, routes.nodes[is_request]]
    counts = np.bincount(vehicle, minlength=len(routes.sizes))
    used, idle = np.flatnonzero(counts), random.permutation(np.flatnonzero(counts == 0))
    used = used[np.argsort(np.bincount(vehicle, km)[used] / counts[used], kind="stable")]
    cut = 1 + int(np.abs(counts[used].cumsum() - counts.sum() / 2).argmin())
    return [np.append(used[:cut], idle[::2]), np.append(used[cut:], idle[1::2])]
