"""The route search: simulated annealing over two kinds of move.

Each step either exchanges segments of route, or ruins a neighbourhood and recreates it. The
Metropolis test keeps a move that makes the plan cheaper, and one that makes it dearer with the
probability exp(-rise / temperature). The random number for that test is drawn before the move,
which turns it into a cost limit, so that a move can give up as soon as it is sure to exceed it.

While the state's penalties are finite, the search may pass through plans that are overloaded or
late. The penalties rise while the plan is such a one, and fall while it is valid.
"""

import math
from typing import NamedTuple

from ...jit import by_reference, inline_kernel, large_kernel
from ...model.schema import Ints
from ..instance import NO_VEHICLE, Instance, Routes
from .exchange import exchange, improve_unloads, unload_at_random
from .labels import QUICK, LabelParams, LabelPool
from .loading import load_routes, record_best
from .random import below, chance, uniform
from .recreate import recreate
from .route import is_valid, keep, undo
from .ruin import ruin, some_day
from .segments import DrawParams
from .workspace import Workspace

_STEPS_A_PENALTY = 50
"""How often the penalties adapt."""
_LOWEST_PENALTY = 1e-9
_HIGHEST_PENALTY = 1e9
_NEAR_MISS_REQUESTS = 2
"""A move narrowly fails if it exceeds its limit by less than what so many requests cost."""
_RANDOM_UNLOAD_SHARE = 0.5
"""Of the blind exchanges: these take random stations, and the others hurry."""
_LOWEST_HASTE_EXPONENT = -2
_HASTE_DECADES = 4
"""A hurried exchange charges from 0.01 to 100 for a minute, evenly on a logarithmic scale."""
_SAME_COST = 1e-7
_LEAST_GAIN = 1e-9


class SearchParams(NamedTuple):
    """How the route search divides its steps among the moves, and how large those are."""

    mean_removed: float = 10.0
    """Visits that one ruin takes out."""
    neighbours: int = 20
    """Nearest requests in whose routes a removed visit is tried first."""
    exchange_share: float = 0.5
    """Of the steps. The others ruin and recreate."""
    screened_share: float = 0.0
    """Of the exchanges: these take the first of several `draws` that looks cheap enough."""
    draws: int = 15
    swap_share: float = 0.0
    has_single_trips: bool = False
    """`DrawParams` explains both."""
    thorough_share: float = 0.1
    """Of the exchanges. The others unload all streams whenever they unload."""
    beam_width: int = 24
    """Labels that a thorough exchange keeps."""
    repair_share: float = 0.2
    """Of the exchanges that narrowly fail: these get a ruin and recreate before the test."""
    blind_share: float = 0.0
    """Of the exchanges: these hurry or unload at random, for rules that labels do not know."""
    one_day_share: float = 0.0
    """Of the ruins: these keep every request's days."""
    new_unloads_share: float = 0.0
    """Of the ruins: after these, the unloads are placed anew before the test."""
    split_share: float = 0.0
    """Of the ruins: after these, a visit may bring an unload into the middle of a route."""
    credit_share: float = 0.0
    """Of the ruins: after these, a truck that is dear to drive gets a credit for taking a load."""
    most_credit_km_a_kg: float = 0.0
    least_cost_per_km: float = 0.0
    """`estimates.credit_for_load` explains both. Each such ruin draws a credit up to the most."""
    fleet_share: float = 0.03
    """Of the ruins: these close a route or open one."""
    penalty_rise: float = 1.02
    """The factor on a penalty while some route breaks its rule."""
    penalty_fall: float = 0.988
    """The factor while none does. Together they leave about six plans in ten valid."""


class _Annealing(NamedTuple):
    steps: int
    temperature: float
    cooling: float
    until_valid: bool


_NO_STEPS = _Annealing(0, 0.0, 1.0, False)
_NO_ROUTES = Routes.of([])
_KEEP_PLAN = -1
"""As a beam width: no plan is to be loaded."""


def load(
    instance: Instance,
    workspace: Workspace,
    pool: LabelPool,
    nodes: Ints,
    sizes: Ints,
    beam_width: int,
) -> None:
    """Make some `Routes` of `workspace.fleet` its plan and its best plan, repaired and completed.

    Unless `beam_width` is `QUICK`, the unloads of every route are placed anew. While the state's
    penalties are finite, a route may stay overloaded or late; any valid plan then counts as better.
    """
    _search(instance, workspace, pool, Routes(nodes, sizes), beam_width, SearchParams(), _NO_STEPS)


def anneal(
    instance: Instance,
    workspace: Workspace,
    pool: LabelPool,
    params: SearchParams,
    steps: int,
    temperature: float,
    cooling: float,
    until_valid: bool,
) -> None:
    """Try `steps` moves on the workspace's plan, and record the best valid plan that is met.

    The temperature is multiplied by `cooling` at each step. With `until_valid`, the penalties adapt
    at every step, and the search ends as soon as no route is overloaded or late.
    """
    annealing = _Annealing(steps, float(temperature), float(cooling), until_valid)
    _search(instance, workspace, pool, _NO_ROUTES, _KEEP_PLAN, params, annealing)


@large_kernel
def _search(
    instance: Instance,
    workspace: Workspace,
    pool: LabelPool,
    routes: Routes,
    beam_width: int,
    params: SearchParams,
    annealing: _Annealing,
) -> None:
    """Load, or anneal. They are one kernel so that all which they share is compiled only once."""
    instance = by_reference(instance)
    workspace = by_reference(workspace)
    pool = by_reference(pool)
    if beam_width != _KEEP_PLAN:
        load_routes(instance, workspace, pool, routes, beam_width, instance.requests)
    steps, temperature, cooling, until_valid = annealing
    if len(workspace.members) == 0 or len(workspace.fleet) == 0:
        return
    state = workspace.state[0]
    for step in range(steps):
        if until_valid and is_valid(workspace):
            return
        if state.penalty_per_kg < math.inf and (step % _STEPS_A_PENALTY == 0 or until_valid):
            _adapt_penalties(workspace, params)
        cost_limit = state.cost - temperature * math.log(1 - uniform(workspace.random))
        temperature *= cooling
        has_moved = _move(instance, workspace, pool, params, cost_limit)
        score = state.unserved_count, state.cost
        if has_moved and score <= (state.saved_unserved_count, cost_limit):
            keep(workspace)
            if _beats_the_best(workspace) and is_valid(workspace):
                record_best(workspace)
        else:
            undo(instance, workspace)


@inline_kernel
def _beats_the_best(workspace: Workspace) -> bool:
    state = workspace.state[0]
    best = state.best_unserved_count, state.best_cost
    return (state.unserved_count, state.cost + _LEAST_GAIN) < best


@inline_kernel
def _adapt_penalties(workspace: Workspace, params: SearchParams) -> None:
    """Raise or lower the two penalties, and reprice the routes that pay them."""
    state = workspace.state[0]
    more_per_kg = _penalty_change(state.penalty_per_kg, state.overloaded_routes, params)
    more_per_min = _penalty_change(state.penalty_per_min, state.late_routes, params)
    state.penalty_per_kg += more_per_kg
    state.penalty_per_min += more_per_min
    for v in workspace.fleet:
        route = workspace.routes[v]
        more = route.excess_kg * more_per_kg + route.late_min * more_per_min
        route.cost += more
        state.cost += more
    state.saved_cost = state.cost


@inline_kernel
def _penalty_change(price: float, routes_at_fault: int, params: SearchParams) -> float:
    changed = price * (params.penalty_rise if routes_at_fault else params.penalty_fall)
    return min(max(changed, _LOWEST_PENALTY), _HIGHEST_PENALTY) - price


@inline_kernel
def _move(
    instance: Instance,
    workspace: Workspace,
    pool: LabelPool,
    params: SearchParams,
    cost_limit: float,
) -> bool:
    """Make a random move, and tell whether it led to a plan that is worth the Metropolis test."""
    random, state = workspace.random, workspace.state[0]
    visit = _some_visit(instance, workspace)
    if chance(random, params.exchange_share):
        beam_width = params.beam_width if chance(random, params.thorough_share) else QUICK
        may_repair = chance(random, params.repair_share)
        near_miss = _near_miss(workspace, cost_limit)
        draft_limit = near_miss if may_repair else cost_limit + _SAME_COST
        haste_per_min = 0.0
        if _sometimes(workspace, params.blind_share):
            if chance(random, _RANDOM_UNLOAD_SHARE):
                return unload_at_random(instance, workspace, visit)
            draft_limit = math.inf
            haste_per_min = 10 ** (_HASTE_DECADES * uniform(random) + _LOWEST_HASTE_EXPONENT)
        labels = LabelParams(beam_width, draft_limit, haste_per_min, state.penalty_per_kg)
        draws = params.draws if chance(random, params.screened_share) else 1
        drawing = DrawParams(draws, params.swap_share, params.has_single_trips)
        if not exchange(instance, workspace, pool, visit, labels, drawing):
            return False
        if abs(state.cost - state.saved_cost) < _SAME_COST:
            return _wins_the_tie(workspace)
        needs_repair = may_repair and cost_limit < state.cost < near_miss
        if not needs_repair:
            return True
    return _ruin_and_recreate(instance, workspace, pool, params, visit, cost_limit)


@inline_kernel
def _ruin_and_recreate(
    instance: Instance,
    workspace: Workspace,
    pool: LabelPool,
    params: SearchParams,
    centre: int,
    cost_limit: float,
) -> bool:
    state = workspace.state[0]
    state.keeps_days = _sometimes(workspace, params.one_day_share)
    state.may_split_trips = _sometimes(workspace, params.split_share)
    state.credit_km_a_kg = 0.0
    if _sometimes(workspace, params.credit_share):
        state.credit_km_a_kg = params.most_credit_km_a_kg * uniform(workspace.random)
        state.least_cost_per_km = params.least_cost_per_km
    changes_fleet = chance(workspace.random, params.fleet_share)
    gets_new_unloads = _sometimes(workspace, params.new_unloads_share)
    if gets_new_unloads:  # they may yet make up for a narrow failure
        cost_limit = _near_miss(workspace, cost_limit)
    if not ruin(instance, workspace, centre, params.mean_removed, changes_fleet):
        return False
    if not recreate(instance, workspace, cost_limit, params.neighbours):
        return False
    if gets_new_unloads:
        return improve_unloads(instance, workspace, pool, params.beam_width)
    return True


@inline_kernel
def _sometimes(workspace: Workspace, share: float) -> bool:
    """Like `chance`, but a share of 0 uses up no random number."""
    return share > 0 and chance(workspace.random, share)


@inline_kernel
def _near_miss(workspace: Workspace, cost_limit: float) -> float:
    """Return the cost up to which a plan above `cost_limit` is worth some more work."""
    return cost_limit + _NEAR_MISS_REQUESTS * max(0.0, cost_limit) / len(workspace.members)


@inline_kernel
def _some_visit(instance: Instance, workspace: Workspace) -> int:
    """Pick a request, and return a visit that it gets, or any of its visits if it is unserved."""
    member = workspace.centres[below(workspace.random, len(workspace.centres))]
    request = instance.nodes[member].request
    placement = workspace.placements[request, some_day(instance, workspace, request)]
    if placement.vehicle == NO_VEHICLE:
        return member
    return workspace.stops[placement.vehicle, placement.position].node


@inline_kernel
def _wins_the_tie(workspace: Workspace) -> bool:
    """At the same cost, prefer serving more, or routes of even size: they are quicker to search."""
    state = workspace.state[0]
    more_squares = 0
    for v in workspace.touched[: state.touched_count]:
        more_squares += workspace.routes[v].size ** 2 - workspace.routes[v].saved_size ** 2
    return more_squares < 0 or state.unserved_count < state.saved_unserved_count
