"""Taking routes into the search, mending what breaks a rule, and reading them back."""

import math

from ...jit import inline_kernel, inner_kernel, scalar_kernel
from ...model.schema import Ints
from ..instance import Instance, Routes
from .labels import QUICK, Aim, place_unloads
from .recreate import recreate
from .reference import by_reference
from .route import clear_spots, keep, set_route, spot_of
from .work import UNSERVED, Labels, Work

_DROPPED_SINGLY = 8  # from one route; after that many misfits, or two in a row, it is cut short


@scalar_kernel
def load(
    instance: Instance, work: Work, room: Labels, nodes: Ints, sizes: Ints, width: int
) -> None:
    """Take over the routes of `work.fleet`, mend those that break a rule and insert who is missing.

    With a `width`, the unloads of every route are placed anew. While the tally's penalties are
    finite, a route may be overloaded or late; any valid plan then counts as better.
    """
    instance, work, room = by_reference(instance), by_reference(work), by_reference(room)
    take_over(instance, work, room, Routes(nodes, sizes), width, instance.requests)


@inner_kernel
def take_over(
    instance: Instance, work: Work, room: Labels, routes: Routes, width: int, most_missing: int
) -> None:
    """Do what `load` does, but if more than `most_missing` are, leave them all unserved."""
    (nodes, sizes), tally, is_whole = routes, work.tally[0], False
    tally.overloaded = tally.late = 0
    for v in work.fleet:
        work.routes[v].excess_kg = work.routes[v].late_min = 0.0
    while not is_whole:
        tally.unserved, tally.removed, tally.touched, tally.keeps_days, end = 0, 0, 0, False, 0
        tally.idle, tally.splits = -1, False
        for request in range(instance.requests):
            for day in range(instance.days):
                work.spots[request, day].vehicle = UNSERVED
        for i in range(len(work.fleet)):
            end += sizes[i]
            _load_route(instance, work, room, work.fleet[i], nodes[end - sizes[i] : end], width)
        is_whole = _list_missing(instance, work)
    for visit in work.removed[: tally.removed]:
        work.spots[instance.nodes[visit].request, 0].is_removed = False
    missing = tally.removed
    keep(work)
    tally.removed, tally.saved_unserved = missing, len(work.members) + 1
    if missing <= most_missing:
        recreate(instance, work, math.inf, instance.near.shape[1])
    else:
        tally.unserved = missing
    keep(work)
    record_best(work)
    if tally.overloaded or tally.late:
        tally.best_unserved = len(work.members) + 1


@inner_kernel
def _load_route(
    instance: Instance, work: Work, room: Labels, v: int, nodes: Ints, width: int
) -> None:
    work.routes[v].size, work.routes[v].saved_size = 0, -1
    size, is_usable = _write_order(instance, work, v, nodes)
    if is_usable and width == QUICK and _takes(instance, work, v, nodes):
        return
    order, route, dropped, last_misfit = work.orders[0], work.orders[2], 0, -1
    aim = Aim(width, math.inf, 0.0, work.tally[0].penalty_per_kg)
    while True:
        cost, stops = place_unloads(instance, room, v, order[:size], aim, route)
        if cost < math.inf and _takes(instance, work, v, route[:stops]):
            return
        if size == 0:
            break
        misfit = size if cost < math.inf else stops
        if dropped < _DROPPED_SINGLY and last_misfit < misfit < size:
            size, dropped, last_misfit = size - 1, dropped + 1, misfit
            for i in range(misfit, size):
                order[i] = order[i + 1]
        else:
            size = min(misfit, size - 1 - size // 16)
    way = instance.ways[instance.vehicles[v].home_way]  # only a loaded truck comes this far
    set_route(instance, work, v, way.stations[: way.size])


@inline_kernel
def _write_order(instance: Instance, work: Work, v: int, nodes: Ints) -> tuple[int, bool]:
    """List the visits that are neither made nor barred. Tell too if `nodes` may do as they are."""
    size, in_a_row, is_usable = 0, 0, len(nodes) <= work.stops.shape[1] - 2
    for node in nodes:
        in_a_row = 0 if node < instance.visits else in_a_row + 1
        is_usable &= in_a_row <= len(work.aboard_kg)
        if node < instance.visits:
            spot = spot_of(instance, work, node)
            if spot.vehicle < 0 and not work.spots[instance.nodes[node].request, 0].is_removed:
                work.orders[0, size], size, spot.vehicle = node, size + 1, v
            else:
                is_usable = False
    for visit in work.orders[0, :size]:
        spot_of(instance, work, visit).vehicle = UNSERVED
    return size, is_usable and (size < len(nodes) or size == 0)


@inline_kernel
def _takes(instance: Instance, work: Work, v: int, nodes: Ints) -> bool:
    if set_route(instance, work, v, nodes):
        return True
    clear_spots(instance, work, v)
    return False


@inline_kernel
def _list_missing(instance: Instance, work: Work) -> bool:
    """List the unserved requests. Bar those that are served in part, and tell if there is none."""
    tally, is_whole = work.tally[0], True
    for member in work.members:
        spots, first, found = work.spots[instance.nodes[member].request], -1, 0
        needed, is_mixed = 0, False
        for spot in spots:
            if spot.vehicle >= 0:
                node = instance.nodes[work.stops[spot.vehicle, spot.position].node]
                is_mixed |= found > 0 and node.first_of_pattern != first
                first, found = node.first_of_pattern, found + 1
                needed = node.end_of_pattern - first
        if found == 0:
            work.removed[tally.removed] = member
            tally.removed += 1
        elif is_mixed or found < needed:
            spots[0].is_removed, is_whole = True, False
    return is_whole


@inner_kernel
def record_best(work: Work) -> None:
    tally, cost = work.tally[0], 0.0
    for v in work.fleet:  # summed anew, so that rounding errors do not pile up
        cost += work.routes[v].cost
    tally.cost = tally.saved_cost = tally.best_cost = cost
    tally.best_unserved = tally.unserved
    _write(work, work.best_nodes, work.best_sizes)


@scalar_kernel
def read(work: Work, nodes: Ints, sizes: Ints) -> None:
    """Write the routes of `work.fleet`, as they stand, one after another."""
    _write(by_reference(work), nodes, sizes)


@inline_kernel
def _write(work: Work, nodes: Ints, sizes: Ints) -> None:
    count = 0
    for i in range(len(work.fleet)):
        v = work.fleet[i]
        sizes[i] = work.routes[v].size
        for position in range(1, sizes[i] + 1):
            nodes[count] = work.stops[v, position].node
            count += 1
