"""Putting removed requests back, each on the days and in the places where it costs least."""

import math
from typing import Any

from ...jit import inline_kernel, inner_kernel
from ..instance import Instance
from .insertion import cheapest_insertion, write_with
from .random import below, uniform
from .route import refresh, spot_of, touch
from .work import FEW_VISITS, UNSERVED, Work

_VISITS_TRIED = 16  # about; a request with more has a random choice of its patterns tried
_BEST, _TRIAL = 0, 1


@inner_kernel
def recreate(instance: Instance, work: Work, most_cost: float, nearby: int) -> bool:
    """Insert the removed visits. Give up once the plan cannot be the one to keep."""
    tally = work.tally[0]
    _sort_removed(instance, work)
    for i in range(tally.removed):
        spare = most_cost - tally.cost + instance.change_cost * (tally.removed - 1 - i)
        limit = spare if tally.unserved == tally.saved_unserved else math.inf
        if not _serve(instance, work, work.removed[i], nearby, most_cost < math.inf, limit):
            if tally.keeps_days or tally.opened >= 0:
                return False
            work.unserved[tally.unserved] = work.removed[i]
            tally.unserved += 1
        tally.opened = -1
        more_unserved = tally.unserved - tally.saved_unserved
        least_cost = tally.cost - instance.change_cost * (tally.removed - 1 - i)
        if more_unserved > 0 or (more_unserved == 0 and least_cost > most_cost):
            return False
    tally.removed = 0
    return True


@inline_kernel
def _serve(
    instance: Instance, work: Work, visit: int, nearby: int, may_skip: bool, limit: float
) -> bool:
    """Insert by the estimates. If the rules refuse that, have them confirm every candidate."""
    for attempt in range(int(instance.visits <= FEW_VISITS), 2):
        count, made = _choose(instance, work, visit, nearby, may_skip, attempt == 1, limit), 0
        if count == 0:
            return False
        while made < count and insert(instance, work, work.insertions[_BEST, made]):
            made += 1
        if made == count:
            return True
        for i in range(made + 1):
            _withdraw(instance, work, work.insertions[_BEST, i])
    return False


@inline_kernel
def _choose(
    instance: Instance,
    work: Work,
    visit: int,
    nearby: int,
    may_skip: bool,
    is_careful: bool,
    limit: float,
) -> int:
    """Find the insertions of the cheapest pattern, or of `visit` alone, and count them."""
    node, keeps_days = instance.nodes[visit], work.tally[0].keeps_days
    first, last = (visit, visit + 1) if keeps_days else (node.first_visit, node.end_visit)
    share = _VISITS_TRIED / (last - first) if may_skip else 1.0
    least, count = limit, 0
    while first < last:
        end, cost = last if keeps_days else instance.nodes[first].end_of_pattern, 0.0
        if share < 1 and not first <= visit < end and uniform(work.random) > share:
            cost = math.inf
        for each in range(first, end):
            if cost < least:
                found = cheapest_insertion(instance, work, each, nearby, is_careful, least - cost)
                trial, cost = work.insertions[_TRIAL, each - first], cost + found.added_cost
                trial.added_cost, trial.vehicle, trial.position, trial.way = found
                trial.visit = each
        if cost < least:
            least, count = cost, end - first
            for i in range(count):
                work.insertions[_BEST, i] = work.insertions[_TRIAL, i]
        first = end
    return count


@inline_kernel
def insert(instance: Instance, work: Work, where: Any) -> bool:
    v = where.vehicle
    touch(work, v)
    work.routes[v].size = write_with(instance, work, where.visit, where, v)
    return refresh(instance, work, v)


@inline_kernel
def _withdraw(instance: Instance, work: Work, where: Any) -> None:
    route, stops = work.routes[where.vehicle], work.stops[where.vehicle]
    added = 1 + (instance.ways[where.way].size if where.way >= 0 else 0)
    route.size -= added
    for position in range(where.position, route.size + 1):
        stops[position].node = stops[position + added].node
    spot_of(instance, work, where.visit).vehicle = UNSERVED
    refresh(instance, work, where.vehicle)


@inline_kernel
def _sort_removed(instance: Instance, work: Work) -> None:
    """Order the removed: at random, those with windows or the heaviest first, or by distance."""
    rule, keys, removed = below(work.random, 11), work.sort_keys, work.removed
    station = instance.nodes[instance.visits].place
    for i in range(work.tally[0].removed):
        visit = removed[i]
        node = instance.nodes[visit]
        if rule < 4:
            key = uniform(work.random) - (rule < 2 and node.closes_min < math.inf)
        elif rule < 8:
            key = -node.total_kg * (node.end_of_pattern - node.first_of_pattern)
        else:
            key = instance.km_from[0, station, node.place] * (-1 if rule < 10 else 1)
        slot = i
        while slot and keys[slot - 1] > key:
            keys[slot], removed[slot] = keys[slot - 1], removed[slot - 1]
            slot -= 1
        keys[slot], removed[slot] = key, visit
