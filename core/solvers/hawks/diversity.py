"""How much two plans differ, so that a flock does not settle on one too early.

The measure is the broken-pairs distance: the share of each visit's two neighbours on its route that
are different in the other plan. The direction of a route does not count. To that is added the share
of visits that another type of vehicle makes.
"""

from typing import NamedTuple

import numpy as np

from ...model.schema import Ints
from ..instance import Instance, Routes
from .annealing import Hawk

_NO_VISIT = -1
"""As a neighbour: a station, or the route's start or end."""
_UNSERVED = -2


class _Links(NamedTuple):
    """A plan by visit: its two neighbours, the lower first, and the type of its vehicle."""

    lower: Ints
    higher: Ints
    vehicle_type: Ints


def mean_distance(instance: Instance, hawks: list[Hawk]) -> float:
    """Return the mean distance from each hawk to the next, in a ring."""
    links = [_links(instance, hawk.routes) for hawk in hawks]
    return float(np.mean([_distance(links[i - 1], each) for i, each in enumerate(links)]))


def ranking(instance: Instance, hawks: list[Hawk], apart: float) -> list[int]:
    """Return the hawks' numbers, the best first. Those within `apart` of a better one come last."""
    links = [_links(instance, hawk.routes) for hawk in hawks]
    distinct: list[int] = []
    copies: list[int] = []
    for number in sorted(range(len(hawks)), key=lambda number: hawks[number].score):
        if all(_distance(links[number], links[better]) > apart for better in distinct):
            distinct.append(number)
        else:
            copies.append(number)
    return distinct + copies


def changed_visits(instance: Instance, old: Routes, new: Routes) -> Ints:
    """Return the visits that have another neighbour, or another type of vehicle."""
    differs = np.not_equal(_links(instance, old), _links(instance, new))
    return np.flatnonzero(differs.any(axis=0))


def _links(instance: Instance, routes: Routes) -> _Links:
    vehicles = routes.vehicles()
    is_visit = routes.nodes < instance.visits
    visits = np.where(is_visit, routes.nodes, _NO_VISIT)
    is_same_route = vehicles[1:] == vehicles[:-1]
    before, after = np.full((2, len(visits)), _NO_VISIT)
    before[1:][is_same_route] = visits[:-1][is_same_route]
    after[:-1][is_same_route] = visits[1:][is_same_route]
    links = _Links(*np.full((len(_Links._fields), instance.visits), _UNSERVED))
    served = visits[is_visit]
    links.lower[served] = np.minimum(before, after)[is_visit]
    links.higher[served] = np.maximum(before, after)[is_visit]
    links.vehicle_type[served] = instance.vehicles["type"][vehicles[is_visit]]
    return links


def _distance(ours: _Links, theirs: _Links) -> float:
    lost_lower = (ours.lower != theirs.lower) & (ours.lower != theirs.higher)
    lost_higher = (ours.higher != theirs.lower) & (ours.higher != theirs.higher)
    has_other_type = ours.vehicle_type != theirs.vehicle_type
    return float(np.mean(lost_lower / 2 + lost_higher / 2 + has_other_type))
