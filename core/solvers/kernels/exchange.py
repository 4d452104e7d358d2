"""Moves that change the order of visits in one or two routes, and place their unloads anew.

They make the changes that removing a few requests cannot: another direction, another order of
trips, another truck, one truck more or one fewer. Each takes three steps:

1. `segments.py` draws two segments, and the visits alone are written in their new order.
2. The labels put unloads among them, unless a lower bound shows that the move is too dear.
3. The rules check the new routes.
"""

import math
from typing import NamedTuple

from ...jit import inline_kernel, inner_kernel
from ...model.schema import Ints
from ..instance import NO_VEHICLE, Instance
from .labels import LabelParams, LabelPool, RouteDraft, lower_bound, place_unloads
from .random import below, chance
from .route import clear_placements, placement_of, set_route
from .ruin import list_unserved, take_unserved
from .segments import DrawParams, Segment, estimated_cost, head, neighbour_move, tail, trip_move
from .workspace import Workspace

_SQUEEZE_IN_SHARE = 0.2
"""Of the moves, while any request is unserved: these try to fit one in."""
_EJECTION_SHARE = 0.5
"""Of those: these leave another request out in its place."""
_NEIGHBOUR_MOVE_SHARE = 0.5
"""Of the moves that are not screened. The others move whole trips."""
_LEAST_GAIN = 1e-7
_NO_VISIT = -1


class _NewOrders(NamedTuple):
    """Whose visits the two rows of `workspace.orders` hold, and how many each."""

    vehicle: int
    """`NO_VEHICLE` if no move was found."""
    size: int
    other_vehicle: int
    """The same as `vehicle` if only one route changes."""
    other_size: int


@inner_kernel
def exchange(
    instance: Instance,
    workspace: Workspace,
    pool: LabelPool,
    visit: int,
    params: LabelParams,
    drawing: DrawParams,
) -> bool:
    """Make a random move that involves `visit`, and tell whether the search may have the routes.

    Here the `cost_limit` of `params` is one on the whole plan.
    """
    cost_limit = params.cost_limit
    is_unserved = placement_of(instance, workspace, visit).vehicle == NO_VEHICLE
    has_unserved = workspace.state[0].unserved_count > 0
    if is_unserved or (has_unserved and chance(workspace.random, _SQUEEZE_IN_SHARE)):
        orders = _squeeze_in(instance, workspace)
        cost_limit = math.inf  # serving a request outranks any cost
    else:
        orders = _exchange_segments(instance, workspace, visit, cost_limit, drawing)
    if orders.vehicle == NO_VEHICLE:
        return False
    return _make_routes(instance, workspace, pool, orders, params, cost_limit)


@inline_kernel
def _exchange_segments(
    instance: Instance, workspace: Workspace, visit: int, cost_limit: float, drawing: DrawParams
) -> _NewOrders:
    """Draw two segments, and write the orders in which they have traded places."""
    draws, swap_share, has_single_trips = drawing
    if draws > 1 or chance(workspace.random, _NEIGHBOUR_MOVE_SHARE):
        most_added = cost_limit - workspace.state[0].cost
        draws_left = draws
        while True:
            one, other = neighbour_move(instance, workspace, visit, swap_share)
            if draws == 1:
                break
            if estimated_cost(instance, workspace, one, other, has_single_trips) <= most_added:
                break
            draws_left -= 1
            if draws_left == 0:
                return _NewOrders(NO_VEHICLE, 0, NO_VEHICLE, 0)
    else:
        one, other = trip_move(instance, workspace, visit)
    if one.vehicle == other.vehicle:
        size = _write_rearranged(instance, workspace, workspace.orders[0], one, other)
        return _NewOrders(one.vehicle, size, one.vehicle, 0)
    size = _write_replaced(instance, workspace, workspace.orders[0], one, other)
    other_size = _write_replaced(instance, workspace, workspace.orders[1], other, one)
    return _NewOrders(one.vehicle, size, other.vehicle, other_size)


@inline_kernel
def _make_routes(
    instance: Instance,
    workspace: Workspace,
    pool: LabelPool,
    orders: _NewOrders,
    params: LabelParams,
    cost_limit: float,
) -> bool:
    """Place the unloads in the new orders and, if the plan stays within its limit, adopt them."""
    state = workspace.state[0]
    v, size, other_v, other_size = orders
    other_order = workspace.orders[1, :other_size]
    allowance = cost_limit - state.cost + workspace.routes[v].cost  # what the new routes may cost
    other_at_least = 0.0
    if other_v != v:
        allowance += workspace.routes[other_v].cost
        other_at_least = lower_bound(instance, pool, other_v, other_order)
        if other_at_least == math.inf:
            return False
    draft = _draft(instance, workspace, pool, 0, v, size, params, allowance - other_at_least)
    if draft.cost == math.inf:
        return False
    other_draft = RouteDraft(0.0, 0)
    if other_v != v:
        allowance -= draft.cost
        other_draft = _draft(instance, workspace, pool, 1, other_v, other_size, params, allowance)
        if other_draft.cost == math.inf:
            return False
    if state.saved_unserved_count:  # a visit may have been ejected
        clear_placements(instance, workspace, v)
    is_allowed = set_route(instance, workspace, v, workspace.drafts[0, : draft.size])
    if other_v != v:
        other_route = workspace.drafts[1, : other_draft.size]
        is_allowed &= set_route(instance, workspace, other_v, other_route)
    return is_allowed


@inline_kernel
def _draft(
    instance: Instance,
    workspace: Workspace,
    pool: LabelPool,
    row: int,
    v: int,
    size: int,
    params: LabelParams,
    cost_limit: float,
) -> RouteDraft:
    """Turn a row of the workspace's `orders` into that row of its `drafts`, within a cost."""
    limited = LabelParams(
        params.beam_width, cost_limit, params.haste_per_min, params.penalty_per_kg
    )
    order = workspace.orders[row, :size]
    return place_unloads(instance, pool, v, order, limited, workspace.drafts[row])


@inline_kernel
def _append_visits(
    instance: Instance, workspace: Workspace, order: Ints, size: int, segment: Segment
) -> int:
    """Append a segment's visits to the first `size` of `order`, and return its new size."""
    for i in range(segment.end - segment.first):
        position = segment.end - 1 - i if segment.is_reversed else segment.first + i
        node = workspace.stops[segment.vehicle, position].node
        if node < instance.visits:
            order[size] = node
            size += 1
    return size


@inner_kernel
def _write_replaced(
    instance: Instance, workspace: Workspace, order: Ints, old: Segment, new: Segment
) -> int:
    """Write the order of the route of `old` with `new` in its place, and return its size."""
    size = _append_visits(instance, workspace, order, 0, head(old.vehicle, old.first))
    size = _append_visits(instance, workspace, order, size, new)
    return _append_visits(instance, workspace, order, size, tail(workspace, old.vehicle, old.end))


@inline_kernel
def _write_rearranged(
    instance: Instance, workspace: Workspace, order: Ints, one: Segment, other: Segment
) -> int:
    """Write the order of a route with two of its segments swapped, and return its size.

    If they overlap, `one` stays in its place, and is reversed if it says so.
    """
    is_in_order = (one.first, one.end) <= (other.first, other.end)
    early, late = (one, other) if is_in_order else (other, one)
    if early.end > late.first:
        return _write_replaced(instance, workspace, order, one, one)
    v = one.vehicle
    between = Segment(v, early.end, late.first, False)
    size = 0
    for segment in (head(v, early.first), late, between, early, tail(workspace, v, late.end)):
        size = _append_visits(instance, workspace, order, size, segment)
    return size


@inline_kernel
def _squeeze_in(instance: Instance, workspace: Workspace) -> _NewOrders:
    """Put an unserved request anywhere at all, at times in place of another.

    With new unloads it may fit where no insertion did. This needs a pattern of a single visit.
    """
    random, order = workspace.random, workspace.orders[0]
    v = workspace.fleet[below(random, len(workspace.fleet))]
    node = instance.nodes[take_unserved(workspace)]
    visit = _NO_VISIT
    for each in range(node.first_visit, node.end_visit):
        is_on_its_day = instance.nodes[each].day == instance.vehicles[v].day
        if is_on_its_day and _is_whole_pattern(instance, each):
            visit = each
    if visit == _NO_VISIT:
        return _NewOrders(NO_VEHICLE, 0, NO_VEHICLE, 0)
    position = 1 + below(random, workspace.routes[v].size + 1)
    size = _append_visits(instance, workspace, order, 0, head(v, position))
    order[size] = visit
    size = _append_visits(instance, workspace, order, size + 1, tail(workspace, v, position))
    ejected = below(random, size)
    if size > 1 and chance(random, _EJECTION_SHARE) and _is_whole_pattern(instance, order[ejected]):
        list_unserved(workspace, order[ejected])
        size -= 1
        for i in range(ejected, size):
            order[i] = order[i + 1]
    return _NewOrders(v, size, v, 0)


@inline_kernel
def _is_whole_pattern(instance: Instance, visit: int) -> bool:
    return instance.nodes[visit].end_of_pattern - instance.nodes[visit].first_of_pattern == 1


@inline_kernel
def improve_unloads(
    instance: Instance, workspace: Workspace, pool: LabelPool, beam_width: int
) -> bool:
    """Place the unloads of the changed routes anew, where that makes them cheaper.

    Return False if the rules refuse one of them.
    """
    state = workspace.state[0]
    params = LabelParams(beam_width, math.inf, 0.0, state.penalty_per_kg)
    for v in workspace.touched[: state.touched_count]:
        size = _append_visits(instance, workspace, workspace.orders[0], 0, tail(workspace, v, 1))
        cheaper = workspace.routes[v].cost - _LEAST_GAIN
        draft = _draft(instance, workspace, pool, 0, v, size, params, cheaper)
        if size == 0 or draft.cost == math.inf:
            continue
        if not set_route(instance, workspace, v, workspace.drafts[0, : draft.size]):
            return False
    return True


@inline_kernel
def unload_at_random(instance: Instance, workspace: Workspace, visit: int) -> bool:
    """Replace the stations just before or after `visit` by a random sequence, or by none.

    That reaches routes which the labels never propose, since they do not know every rule.
    """
    placement = placement_of(instance, workspace, visit)
    v = placement.vehicle
    if v == NO_VEHICLE:
        return False
    vehicle, stops = instance.vehicles[v], workspace.stops[v]
    route_end = workspace.routes[v].size + 1
    first = end = placement.position + below(workspace.random, 2)  # of the stations that go
    while first > 1 and stops[first - 1].node >= instance.visits:
        first -= 1
    while end < route_end and stops[end].node >= instance.visits:
        end += 1
    choices = vehicle.end_sequence - vehicle.first_sequence + 1  # the last is to have none
    s = vehicle.first_sequence + below(workspace.random, choices)

    draft = workspace.drafts[0]
    for position in range(1, first):
        draft[position - 1] = stops[position].node
    size = first - 1
    if s < vehicle.end_sequence:
        for i in range(instance.sequences[s].size):
            draft[size] = instance.sequences[s].stations[i]
            size += 1
    for position in range(end, route_end):
        draft[size] = stops[position].node
        size += 1
    return set_route(instance, workspace, v, draft[:size])
