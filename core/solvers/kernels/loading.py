"""Taking a plan into the workspace, and recording the best.

Any list of nodes will do as a route. It may lack its unloads, break rules, or repeat a visit of
another route. Loading repairs it: the labels place the unloads, visits that do not fit are dropped,
and every request that is then missing is inserted where it costs least. So loading empty routes
builds a plan by greedy insertion.
"""

import math

from ...jit import inline_kernel, inner_kernel
from ...model.schema import Ints
from ..instance import NO_VEHICLE, Instance, Routes
from .labels import QUICK, LabelParams, LabelPool, place_unloads
from .recreate import recreate
from .route import clear_placements, is_valid, keep, placement_of, set_route
from .ruin import list_removed
from .workspace import STALE, UNTOUCHED, PlacementRow, Workspace

_MOST_DROPPED_SINGLY = 8
"""After so many misfits in one route, or two in a row, the route is cut short instead."""
_CUT_DIVISOR = 16
"""A route that is cut short loses at least one visit in so many, so that few tries are needed."""


@inner_kernel
def load_routes(
    instance: Instance,
    workspace: Workspace,
    pool: LabelPool,
    routes: Routes,
    beam_width: int,
    most_inserted: int,
) -> None:
    """Make `routes` the workspace's plan. Of over `most_inserted` missing, none is inserted."""
    state = workspace.state[0]
    state.overloaded_routes = state.late_routes = 0
    for v in workspace.fleet:
        workspace.routes[v].excess_kg = workspace.routes[v].late_min = 0.0
    has_whole_patterns = False
    while not has_whole_patterns:  # each pass bars the requests that the last served only in part
        _forget_plan(instance, workspace)
        first = 0
        for i in range(len(workspace.fleet)):
            nodes = routes.nodes[first : first + routes.sizes[i]]
            _load_route(instance, workspace, pool, workspace.fleet[i], nodes, beam_width)
            first += routes.sizes[i]
        has_whole_patterns = _list_missing(instance, workspace)
    missing = state.removed_count
    for visit in workspace.removed[:missing]:
        _bar_of(instance, workspace, visit).is_marked = False
    keep(workspace)

    worse_than_any = len(workspace.members) + 1  # as a count of unserved requests
    if missing <= most_inserted:
        state.removed_count = missing
        state.saved_unserved_count = worse_than_any  # so that `recreate` never gives up
        recreate(instance, workspace, math.inf, instance.near.shape[1])
    else:
        state.unserved_count = missing
    keep(workspace)
    record_best(workspace)
    if not is_valid(workspace):
        state.best_unserved_count = worse_than_any


@inline_kernel
def _forget_plan(instance: Instance, workspace: Workspace) -> None:
    state = workspace.state[0]
    state.unserved_count = state.removed_count = state.touched_count = 0
    state.keeps_days = state.may_split_trips = False
    state.credit_km_a_kg = 0.0
    state.idle_count = STALE
    for request in range(instance.requests):
        for day in range(instance.days):
            workspace.placements[request, day].vehicle = NO_VEHICLE


@inline_kernel
def _bar_of(instance: Instance, workspace: Workspace, visit: int) -> PlacementRow:
    """Return the placement whose mark bars the request of `visit` from being loaded: its first."""
    return workspace.placements[instance.nodes[visit].request, 0]


@inner_kernel
def _load_route(
    instance: Instance, workspace: Workspace, pool: LabelPool, v: int, nodes: Ints, beam_width: int
) -> None:
    """Give vehicle `v` as much of the route `nodes` as keeps the rules."""
    workspace.routes[v].size = 0
    workspace.routes[v].saved_size = UNTOUCHED
    size, is_usable = _write_order(instance, workspace, v, nodes)
    if is_usable and beam_width == QUICK and _try_route(instance, workspace, v, nodes):
        return
    order, route = workspace.orders[0], workspace.drafts[0]
    params = LabelParams(beam_width, math.inf, 0.0, workspace.state[0].penalty_per_kg)
    dropped, last_misfit = 0, -1
    while True:
        draft = place_unloads(instance, pool, v, order[:size], params, route)
        if draft.cost < math.inf and _try_route(instance, workspace, v, route[: draft.size]):
            return
        if size == 0:
            break
        # The labels name the visit that they could not reach. The rules name none.
        misfit = draft.size if draft.cost == math.inf else size
        if dropped < _MOST_DROPPED_SINGLY and last_misfit < misfit < size:
            dropped += 1
            last_misfit = misfit
            size -= 1
            for i in range(misfit, size):
                order[i] = order[i + 1]
        else:
            size = min(misfit, size - 1 - size // _CUT_DIVISOR)
    # Only a truck that starts loaded comes this far.
    home = instance.sequences[instance.vehicles[v].home_sequence]
    set_route(instance, workspace, v, home.stations[: home.size])


@inline_kernel
def _write_order(instance: Instance, workspace: Workspace, v: int, nodes: Ints) -> tuple[int, bool]:
    """Write the visits of `nodes` that are neither served nor barred into the first order.

    Return how many they are, and whether `nodes` are worth trying as they stand.
    """
    order, streams = workspace.orders[0], len(workspace.aboard_kg)
    is_usable = len(nodes) <= workspace.stops.shape[1] - 2
    size = stations_in_a_row = 0
    for node in nodes:
        if node >= instance.visits:
            stations_in_a_row += 1
            is_usable &= stations_in_a_row <= streams
            continue
        stations_in_a_row = 0
        placement = placement_of(instance, workspace, node)
        if placement.vehicle == NO_VEHICLE and not _bar_of(instance, workspace, node).is_marked:
            placement.vehicle = v  # for now, to notice a repeat within this route
            order[size] = node
            size += 1
        else:
            is_usable = False
    for visit in order[:size]:
        placement_of(instance, workspace, visit).vehicle = NO_VEHICLE
    lacks_unloads = 0 < size == len(nodes)
    return size, is_usable and not lacks_unloads


@inline_kernel
def _try_route(instance: Instance, workspace: Workspace, v: int, nodes: Ints) -> bool:
    """Set a route. If the rules refuse it, its visits do not count as served."""
    if set_route(instance, workspace, v, nodes):
        return True
    clear_placements(instance, workspace, v)
    return False


@inline_kernel
def _list_missing(instance: Instance, workspace: Workspace) -> bool:
    """List the requests with no visit as removed, and bar those whose visits are not one pattern.

    Return True if none had to be barred.
    """
    has_whole_patterns = True
    for member in workspace.members:
        made = needed = pattern = 0
        mixes_patterns = False
        for placement in workspace.placements[instance.nodes[member].request]:
            if placement.vehicle != NO_VEHICLE:
                node = instance.nodes[workspace.stops[placement.vehicle, placement.position].node]
                mixes_patterns |= made > 0 and node.first_of_pattern != pattern
                pattern = node.first_of_pattern
                needed = node.end_of_pattern - node.first_of_pattern
                made += 1
        if made == 0:
            list_removed(workspace, member)
        elif mixes_patterns or made < needed:
            _bar_of(instance, workspace, member).is_marked = True
            has_whole_patterns = False
    return has_whole_patterns


@inner_kernel
def record_best(workspace: Workspace) -> None:
    """Copy the plan as it stands into the workspace's best plan."""
    state = workspace.state[0]
    cost = 0.0
    for v in workspace.fleet:  # summed anew, so that rounding errors do not pile up
        cost += workspace.routes[v].cost
    state.cost = state.saved_cost = state.best_cost = cost
    state.best_unserved_count = state.unserved_count
    nodes, sizes = workspace.best_nodes, workspace.best_sizes
    count = 0
    for i in range(len(workspace.fleet)):
        v = workspace.fleet[i]
        sizes[i] = workspace.routes[v].size
        for position in range(1, sizes[i] + 1):
            nodes[count] = workspace.stops[v, position].node
            count += 1
