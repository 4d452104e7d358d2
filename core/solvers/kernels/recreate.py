"""The second half of ruin and recreate: putting removed requests back.

They go back one at a time, each on the days and at the positions where it costs least. The order
decides who gets the best places, so it is drawn anew each time.
"""

import math
from enum import IntEnum

from ...jit import inline_kernel, inner_kernel
from ..instance import NO_VEHICLE, Instance
from .insertion import cheapest_insertion, station_count, write_with_visit
from .random import draw, uniform, weighted
from .route import placement_of, refresh, touch
from .ruin import list_unserved
from .workspace import FEW_VISITS, InsertionRow, Workspace

_VISITS_TRIED = 16
"""If a request's patterns have more visits between them, only a random sample is tried."""


class _Order(IntEnum):
    """Which of the removed visits go back first."""

    WITH_WINDOWS = 0
    RANDOM = 1
    HEAVIEST = 2
    FARTHEST = 3
    """From the first station."""
    NEAREST = 4


_ORDERS = weighted(
    {
        _Order.WITH_WINDOWS: 2,
        _Order.RANDOM: 2,
        _Order.HEAVIEST: 4,
        _Order.FARTHEST: 2,
        _Order.NEAREST: 1,
    }
)


@inner_kernel
def recreate(instance: Instance, workspace: Workspace, cost_limit: float, neighbours: int) -> bool:
    """Insert the removed visits, each first trying the routes of so many of its `neighbours`.

    Give up and return False once the plan is sure to serve fewer requests than the saved one, or
    as many at more than `cost_limit`.
    """
    state = workspace.state[0]
    _sort_removed(instance, workspace)
    may_sample = cost_limit < math.inf
    for i in range(state.removed_count):
        visit = workspace.removed[i]
        # Each visit that is still to come may win back one charge for a change.
        refunds = instance.change_cost * (state.removed_count - 1 - i)
        most_added = math.inf
        if state.unserved_count == state.saved_unserved_count:
            most_added = cost_limit - state.cost + refunds
        if not _serve(instance, workspace, visit, neighbours, may_sample, most_added):
            if state.keeps_days or state.opened_vehicle != NO_VEHICLE:
                return False
            list_unserved(workspace, visit)
        state.opened_vehicle = NO_VEHICLE
        more_unserved = state.unserved_count - state.saved_unserved_count
        if more_unserved > 0 or (more_unserved == 0 and state.cost - refunds > cost_limit):
            return False
    state.removed_count = 0
    return True


@inline_kernel
def _serve(
    instance: Instance,
    workspace: Workspace,
    visit: int,
    neighbours: int,
    may_sample: bool,
    most_added: float,
) -> bool:
    """Insert a request by the estimates. If the rules refuse that, have them confirm each find."""
    confirms = instance.visits <= FEW_VISITS
    while True:
        count = _choose_pattern(
            instance, workspace, visit, neighbours, may_sample, confirms, most_added
        )
        if count == 0:
            return False
        if _insert_pattern(instance, workspace, count):
            return True
        if confirms:
            return False
        confirms = True


@inline_kernel
def _choose_pattern(
    instance: Instance,
    workspace: Workspace,
    visit: int,
    neighbours: int,
    may_sample: bool,
    confirms: bool,
    most_added: float,
) -> int:
    """Write the cheapest pattern's insertions into `best_insertions`, and return their number.

    If the state `keeps_days`, the only pattern is `visit` alone.
    """
    node, keeps_days = instance.nodes[visit], workspace.state[0].keeps_days
    first, end_of_all = (visit, visit + 1) if keeps_days else (node.first_visit, node.end_visit)
    sampled_share = _VISITS_TRIED / (end_of_all - first) if may_sample else 1.0
    least_cost, count = most_added, 0
    while first < end_of_all:
        end = end_of_all if keeps_days else instance.nodes[first].end_of_pattern
        is_own = first <= visit < end
        if sampled_share >= 1 or is_own or uniform(workspace.random) <= sampled_share:
            cost = _try_pattern(instance, workspace, first, end, neighbours, confirms, least_cost)
            if cost < least_cost:
                least_cost, count = cost, end - first
                for i in range(count):
                    workspace.best_insertions[i] = workspace.trial_insertions[i]
        first = end
    return count


@inline_kernel
def _try_pattern(
    instance: Instance,
    workspace: Workspace,
    first: int,
    end: int,
    neighbours: int,
    confirms: bool,
    most_added: float,
) -> float:
    """Write `trial_insertions` for some visits, and return their cost. Stop at `most_added`."""
    cost = 0.0
    for visit in range(first, end):
        if cost >= most_added:
            break
        left = most_added - cost
        found = cheapest_insertion(instance, workspace, visit, neighbours, confirms, left)
        cost += found.added_cost
        trial = workspace.trial_insertions[visit - first]
        trial.visit = visit
        trial.vehicle = found.vehicle
        trial.position = found.position
        trial.sequence = found.sequence
    return cost


@inline_kernel
def _insert_pattern(instance: Instance, workspace: Workspace, count: int) -> bool:
    """Make all of the `best_insertions`, or none if the rules refuse one."""
    for i in range(count):
        if not insert(instance, workspace, workspace.best_insertions[i]):
            for made in range(i + 1):
                _withdraw(instance, workspace, workspace.best_insertions[made])
            return False
    return True


@inline_kernel
def insert(instance: Instance, workspace: Workspace, where: InsertionRow) -> bool:
    """Make an insertion, and tell whether the search may have the route."""
    v = where.vehicle
    touch(workspace, v)
    workspace.routes[v].size = write_with_visit(instance, workspace, where.visit, where, v)
    return refresh(instance, workspace, v)


@inline_kernel
def _withdraw(instance: Instance, workspace: Workspace, where: InsertionRow) -> None:
    """Take back an insertion, with the stations that it brought."""
    route, stops = workspace.routes[where.vehicle], workspace.stops[where.vehicle]
    added = 1 + station_count(instance, where.sequence)
    route.size -= added
    for position in range(where.position, route.size + 1):
        stops[position].node = stops[position + added].node
    placement_of(instance, workspace, where.visit).vehicle = NO_VEHICLE
    refresh(instance, workspace, where.vehicle)


@inline_kernel
def _sort_removed(instance: Instance, workspace: Workspace) -> None:
    """Put the removed visits into one of the `_ORDERS`, by insertion sort."""
    order = draw(workspace.random, _ORDERS)
    keys, removed = workspace.sort_keys, workspace.removed
    for i in range(workspace.state[0].removed_count):
        visit = removed[i]
        key = _sort_key(instance, workspace, visit, order)
        slot = i
        while slot > 0 and keys[slot - 1] > key:
            keys[slot] = keys[slot - 1]
            removed[slot] = removed[slot - 1]
            slot -= 1
        keys[slot] = key
        removed[slot] = visit


@inline_kernel
def _sort_key(instance: Instance, workspace: Workspace, visit: int, order: int) -> float:
    """Return a number that is the lower, the sooner `visit` is to go back."""
    node = instance.nodes[visit]
    if order == _Order.WITH_WINDOWS:
        has_window = node.closes_min < math.inf
        return uniform(workspace.random) - (1.0 if has_window else 0.0)
    if order == _Order.RANDOM:
        return uniform(workspace.random)
    if order == _Order.HEAVIEST:
        return -node.total_kg * (node.end_of_pattern - node.first_of_pattern)
    first_station = instance.nodes[instance.visits]
    km = instance.km_from[0, first_station.place, node.place]
    return -km if order == _Order.FARTHEST else km
