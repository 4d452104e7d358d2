"""How much two plans differ, so that a flock does not settle on one too early."""

import numpy as np

from ...model.schema import Floats, Ints
from ..instance import Instance, Routes
from .annealing import Hawk


def mean_distance(instance: Instance, hawks: list[Hawk]) -> float:
    links = [_links(instance, hawk.routes) for hawk in hawks]
    return float(np.mean([_distance(links[i - 1], each) for i, each in enumerate(links)]))


def most_different(instance: Instance, hawks: list[Hawk], apart: float) -> list[Hawk]:
    """Rank the hawks, without those that are close to a better one. Two remain at least."""
    kept, close, taken = list[Hawk](), list[Hawk](), list[Ints]()
    for hawk in sorted(hawks, key=lambda hawk: hawk.score):
        links = _links(instance, hawk.routes)
        if not taken or _distance(links, np.stack(taken, axis=1)).min() > apart:
            kept.append(hawk)
            taken.append(links)
        else:
            close.append(hawk)
    return kept if len(kept) > 1 else kept + close[:1]


def changed_visits(instance: Instance, old: Routes, new: Routes) -> Ints:
    return np.flatnonzero((_links(instance, old) != _links(instance, new)).any(axis=0))


def _links(instance: Instance, routes: Routes) -> Ints:
    """Return each visit's two neighbours, the lower first, and the kind of its vehicle."""
    is_visit = routes.nodes < instance.visits
    vehicles = np.repeat(np.arange(len(routes.sizes)), routes.sizes)
    nodes, goes_on = np.where(is_visit, routes.nodes, -1), vehicles[1:] == vehicles[:-1]
    sides = np.full((2, len(nodes)), -1)
    sides[0, 1:][goes_on], sides[1, :-1][goes_on] = nodes[:-1][goes_on], nodes[1:][goes_on]
    links = np.full((3, instance.visits), -2)
    links[:2, nodes[is_visit]] = np.sort(sides[:, is_visit], axis=0)
    links[2, nodes[is_visit]] = instance.vehicles["twin"][vehicles[is_visit]]
    return links


def _distance(ours: Ints, theirs: Ints) -> Floats:
    """Return the share of neighbours that differ, plus that of visits by another kind of truck."""
    broken = sum(((side != theirs[0]) & (side != theirs[1])) / 2 for side in ours[:2])
    return np.mean(broken + (ours[2] != theirs[2]), axis=-1)
