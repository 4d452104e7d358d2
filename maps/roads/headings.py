"""Which way a truck faces at each bin.

A bin has one row and one column in the matrices, so a truck must leave it facing the way it came:
otherwise two quickest legs would meet in a U-turn that nobody planned. The directions are those of
one long round through all the bins, so neighbours along a street are passed in one go.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ...core.model.geo import LonLat, km_per_degree
from ...core.model.schema import Floats, Ints
from .berths import Berth
from .graph import TurnGraph
from .kernels.search import ENTRY
from .routes import destinations, origins, route_between, weights

_NEIGHBOURS = 8


def choose_berths(
    graph: TurnGraph,
    depot: Berth,
    choices: Sequence[Sequence[Berth]],
    progress: Callable[[float], None] | None = None,
) -> list[Berth]:
    """Return one of each place's `choices`.

    The round goes on to the nearest place each time. For that order, the directions are the best.
    """
    if all(len(berths) == 1 for berths in choices):
        return [berths[0] for berths in choices]
    left = _Unvisited(np.array([berths[0].kerb for berths in choices]))
    here: Sequence[Berth] = [depot]
    so_far = np.zeros(1)
    steps: list[tuple[int, Ints]] = []
    """Each place, and for each of its berths the best one at the place before."""
    while near := left.near(here[0].kerb):
        if progress:
            progress(len(steps) / len(choices))
        owner = {p: place for place in near[::-1] for b in choices[place] for p in b.arrivals}
        route = route_between(graph, [pose for b in here for pose in b.departures], list(owner))
        nearest = owner[route.end] if route else near[0]
        totals = so_far[:, None] + _costs(graph, here, choices[nearest])
        steps.append((nearest, totals.argmin(axis=0)))
        here, so_far = choices[nearest], totals.min(axis=0) - totals.min()
        left.is_left[nearest] = False
    pick = int((so_far + _costs(graph, here, [depot])[:, 0]).argmin())
    chosen = {}
    for place, before in reversed(steps):
        chosen[place], pick = choices[place][pick], before[pick]
    return [chosen[place] for place in range(len(choices))]


def choose_singly(
    graph: TurnGraph, depot: Berth, choices: Sequence[Sequence[Berth]]
) -> list[Berth]:
    """Return for each place the berth with the quickest drive from the depot and back."""
    berths = [berth for some in choices for berth in some]
    if len(berths) == len(choices):
        return berths
    totals = _costs(graph, [depot], berths)[0] + _costs(graph, berths, [depot])[:, 0]
    by_place = np.split(totals, np.cumsum(list(map(len, choices)))[:-1])
    return [some[int(own.argmin())] for some, own in zip(choices, by_place, strict=True)]


class _Unvisited:
    def __init__(self, kerbs: Floats) -> None:
        from scipy.spatial import KDTree

        self._scale = km_per_degree(kerbs[0, 1])
        self._tree, self.is_left = KDTree(kerbs * self._scale), np.ones(len(kerbs), bool)

    def near(self, position: LonLat) -> list[int]:
        """Return a few of them that are nearest as the crow flies, the nearest first."""
        count = 4 * _NEIGHBOURS
        while True:
            _, found = self._tree.query(position * self._scale, count)
            found = found[found < len(self.is_left)]
            left = found[self.is_left[found]][:_NEIGHBOURS].tolist()
            if len(left) >= _NEIGHBOURS // 2 or count >= len(self.is_left):
                return left
            count *= 4


def _costs(graph: TurnGraph, starts: Sequence[Berth], ends: Sequence[Berth]) -> Floats:
    leaving = origins(graph, [berth.departures for berth in starts])
    return weights(graph, leaving, destinations(graph, [berth.arrivals for berth in ends])) / ENTRY
