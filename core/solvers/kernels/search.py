"""The route search: annealing over rewirings, and over ruin and recreate."""

import math
from typing import NamedTuple

from ...jit import inline_kernel, scalar_kernel
from ..instance import Instance
from .labels import QUICK, Aim
from .loading import record_best
from .random import below, uniform
from .recreate import recreate
from .reference import by_reference
from .rewire import renew_unloads, replace_unloads, rewire
from .route import keep, undo
from .ruin import ruin, some_day
from .work import Labels, Work

_STEPS_A_PENALTY = 50
_LOWEST_PENALTY, _HIGHEST_PENALTY = 1e-9, 1e9


class Tuning(NamedTuple):
    mean_removed: float = 10.0
    """Visits that one ruin takes out."""
    nearby: int = 20
    """Neighbours whose routes a removed visit is tried in."""
    rewire_share: float = 0.5
    """Of the steps; the others ruin and recreate."""
    screened_share: float = 0.0
    """Of the rewirings: these take the first of several `draws` whose new legs look good."""
    draws: int = 16
    thorough_share: float = 0.1
    """Of the rewirings; the others unload all streams whenever they unload."""
    width: int = 24
    """Labels that a thorough rewiring keeps."""
    mend_share: float = 0.2
    """Of the rewirings that narrowly fail: these get a ruin and recreate before the verdict."""
    blind_share: float = 0.0
    """Of the rewirings: these hurry or take any way, for the rules that labels do not know."""
    one_day_share: float = 0.0
    """Of the ruins: these keep every request's days."""
    renew_share: float = 0.0
    """Of the ruins: after these, the unloads are placed anew before the verdict."""
    split_share: float = 0.0
    """Of the ruins: after these, a visit may bring an unload into the middle of a route."""
    fleet_share: float = 0.03
    """Of the ruins: these close a route or open one."""
    penalty_rise: float = 1.02
    penalty_fall: float = 0.988
    """Every `_STEPS_A_PENALTY`, while some route breaks its rule and while none does."""


@scalar_kernel
def anneal(
    instance: Instance,
    work: Work,
    room: Labels,
    tuning: Tuning,
    steps: int,
    temperature: float,
    cooling: float,
    until_valid: bool,
) -> None:
    """Try `steps` changes, each accepted by the Metropolis rule, and record the best valid plan.

    If the tally's penalties are finite, plans in between may be overloaded or late.
    """
    instance, work, room = by_reference(instance), by_reference(work), by_reference(room)
    tally = work.tally[0]
    for step in range(steps if len(work.members) and len(work.fleet) else 0):
        if until_valid and not (tally.overloaded or tally.late):
            return
        if tally.penalty_per_kg < math.inf and (step % _STEPS_A_PENALTY == 0 or until_valid):
            _adapt_penalties(work, tuning)
        most_cost = tally.cost - temperature * math.log(1 - uniform(work.random))
        temperature *= cooling
        if _change(instance, work, room, tuning, most_cost) and _is_acceptable(work, most_cost):
            keep(work)
            is_better = (tally.unserved, tally.cost + 1e-9) < (tally.best_unserved, tally.best_cost)
            if is_better and not (tally.overloaded or tally.late):
                record_best(work)
        else:
            undo(instance, work)


@inline_kernel
def _adapt_penalties(work: Work, tuning: Tuning) -> None:
    tally = work.tally[0]
    more_per_kg = _penalty_change(tally.penalty_per_kg, tally.overloaded, tuning)
    more_per_min = _penalty_change(tally.penalty_per_min, tally.late, tuning)
    tally.penalty_per_kg += more_per_kg
    tally.penalty_per_min += more_per_min
    for v in work.fleet:
        route = work.routes[v]
        more = route.excess_kg * more_per_kg + route.late_min * more_per_min
        route.cost, tally.cost = route.cost + more, tally.cost + more
    tally.saved_cost = tally.cost


@inline_kernel
def _penalty_change(price: float, breaches: int, tuning: Tuning) -> float:
    changed = price * (tuning.penalty_rise if breaches else tuning.penalty_fall)
    return min(max(changed, _LOWEST_PENALTY), _HIGHEST_PENALTY) - price


@inline_kernel
def _change(instance: Instance, work: Work, room: Labels, tuning: Tuning, most_cost: float) -> bool:
    visit, tally = _some_visit(instance, work), work.tally[0]
    if uniform(work.random) < tuning.rewire_share:
        width = tuning.width if uniform(work.random) < tuning.thorough_share else QUICK
        near_miss = most_cost + 2 * max(0.0, most_cost) / len(work.members)
        may_mend = uniform(work.random) < tuning.mend_share
        aim = Aim(width, near_miss if may_mend else most_cost + 1e-7, 0.0, tally.penalty_per_kg)
        if tuning.blind_share and uniform(work.random) < tuning.blind_share:
            if uniform(work.random) < 0.5:
                return replace_unloads(instance, work, visit)
            aim = Aim(width, math.inf, 10 ** (4 * uniform(work.random) - 2), tally.penalty_per_kg)
        draws = tuning.draws if uniform(work.random) < tuning.screened_share else 1
        if not rewire(instance, work, room, visit, aim, draws):
            return False
        if abs(tally.cost - tally.saved_cost) < 1e-7:
            return _has_evened_out(work)
        if not (may_mend and most_cost < tally.cost < near_miss):
            return True
    tally.keeps_days = tuning.one_day_share > 0 and uniform(work.random) < tuning.one_day_share
    tally.splits = tuning.split_share > 0 and uniform(work.random) < tuning.split_share
    changes_fleet = uniform(work.random) < tuning.fleet_share
    renews = tuning.renew_share > 0 and uniform(work.random) < tuning.renew_share
    limit = most_cost + renews * 2 * max(0.0, most_cost) / len(work.members)
    if not ruin(instance, work, visit, tuning.mean_removed, changes_fleet):
        return False
    if not recreate(instance, work, limit, tuning.nearby):
        return False
    return not renews or renew_unloads(instance, work, room, tuning.width)


@inline_kernel
def _some_visit(instance: Instance, work: Work) -> int:
    """Pick a request, and return a visit that it gets, or any of its visits if it is unserved."""
    member = work.centres[below(work.random, len(work.centres))]
    request = instance.nodes[member].request
    spot = work.spots[request, some_day(instance, work, request)]
    return member if spot.vehicle < 0 else work.stops[spot.vehicle, spot.position].node


@inline_kernel
def _has_evened_out(work: Work) -> bool:
    """Break a tie in favour of short routes, which are quicker to search."""
    squares = 0
    for v in work.touched[: work.tally[0].touched]:
        squares += work.routes[v].size ** 2 - work.routes[v].saved_size ** 2
    return squares < 0 or work.tally[0].unserved < work.tally[0].saved_unserved


@inline_kernel
def _is_acceptable(work: Work, most_cost: float) -> bool:
    return (work.tally[0].unserved, work.tally[0].cost) <= (work.tally[0].saved_unserved, most_cost)
