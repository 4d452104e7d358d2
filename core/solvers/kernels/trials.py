"""The rules and the labels, for a caller outside the search. `routes.py` wraps them."""

import math

from ...jit import by_reference, large_kernel
from ...model.schema import Floats, Ints
from ..instance import Instance
from .labels import LabelParams, LabelPool, place_unloads
from .rules import RouteTimeline, check_loads, check_times
from .timing import check_route

ANY_DEPARTURE = math.nan
"""As `depart_min`: the departure and the breaks are to be chosen."""
NO_ROUTE = -1
"""As a size: the labels found no way to unload."""


@large_kernel
def try_routes(
    instance: Instance,
    v: int,
    timeline: RouteTimeline,
    nodes: Ints,
    positions: Ints,
    sizes: Ints,
    additions: Ints,
    depart_min: float,
    is_thorough: bool,
    costs: Floats,
    faults: Ints,
) -> None:
    """Check several variants of the route `nodes`, and write their `costs` and `faults`.

    Variant `i` has the first `sizes[i]` nodes of `additions[i]` put in after `positions[i]` stops.
    It leaves at `depart_min` with the breaks of `timeline`, unless that is `ANY_DEPARTURE`. The
    last variant stays in `timeline`.
    """
    instance = by_reference(instance)
    for variant in range(len(positions)):
        position, added = positions[variant], sizes[variant]
        for i in range(position):
            timeline.stops[1 + i].node = nodes[i]
        for i in range(added):
            timeline.stops[1 + position + i].node = additions[variant, i]
        for i in range(position, len(nodes)):
            timeline.stops[1 + added + i].node = nodes[i]
        size = len(nodes) + added
        if math.isnan(depart_min):
            loads, times = check_route(instance, v, timeline, size, is_thorough)
        else:
            loads = check_loads(instance, v, timeline, size)
            times = check_times(instance, v, timeline, size, depart_min)
        costs[variant] = loads.cost + times.cost
        faults[variant] = loads.faults | times.faults


@large_kernel
def propose_unloads(
    instance: Instance, pool: LabelPool, v: int, order: Ints, params: LabelParams, route: Ints
) -> int:
    """Write `order` with unloads into `route`, and return its size or `NO_ROUTE`."""
    draft = place_unloads(by_reference(instance), by_reference(pool), v, order, params, route)
    return draft.size if draft.cost < math.inf else NO_ROUTE
