"""Placing the unloads of one route optimally."""

from collections.abc import Sequence

import numpy as np

from ..model.problem import Problem
from .instance import make_instance, stop_places
from .kernels.search import load
from .kernels.work import MOST_LABELS, make_work


def place_unloads(
    problem: Problem, vehicle_id: str, order: Sequence[str]
) -> tuple[str, ...] | None:
    """Return the requests `order` with stations among them, or None if no way keeps the rules."""
    instance, places = make_instance(problem, problem.matrices()), stop_places(problem)
    node_of = {place: node for node, place in enumerate(places)}
    nodes = np.array([node_of[place] for place in order], dtype=np.int64)
    fleet = np.array([[vehicle.id for vehicle in problem.vehicles].index(vehicle_id)])
    work, room = make_work(instance)
    # With no members, a request that does not fit is left out and not put elsewhere.
    work = work._replace(fleet=fleet, members=nodes[:0])
    if not load(instance, work, room, nodes, np.array([len(nodes)]), MOST_LABELS):
        return None
    stops = work.best_nodes[: work.best_sizes[0]]
    is_whole = np.count_nonzero(stops < instance.requests) == len(nodes)
    return tuple(places[node] for node in stops) if is_whole else None
