"""Which way a truck faces at each bin.

A bin has one row and one column in the matrices, so a truck must leave it facing the way it came:
otherwise two quickest legs would meet in a U-turn that nobody planned. The directions are those of
one long round through all the bins, so neighbours along a street are passed in one go.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ...core.model.geo import LonLat, km_per_degree
from ...core.model.schema import Floats, Ints
from .graph import TurnGraph
from .kernels.search import ENTRY
from .routes import destinations, origins, route_between, weights
from .snapped import SnappedStop

_NEIGHBOURS = 8
"""Among how many of the places that are nearest as the crow flies the round looks for its next."""


def choose_headings(
    graph: TurnGraph,
    depot: SnappedStop,
    choices: Sequence[Sequence[SnappedStop]],
    progress: Callable[[float], None] | None = None,
) -> list[SnappedStop]:
    """Return one of each place's `choices`.

    The round goes on to the nearest place each time. For that order, dynamic programming finds the
    best directions: it keeps the least cost of ending in each choice of the latest place.
    """
    if all(len(stops) == 1 for stops in choices):
        return [stops[0] for stops in choices]
    unvisited = _Unvisited(np.array([stops[0].kerb for stops in choices]))
    here: Sequence[SnappedStop] = [depot]
    cost_so_far = np.zeros(1)
    steps: list[tuple[int, Ints]] = []
    """Each place, and for each of its choices the best one at the place before."""
    while near := unvisited.near(here[0].kerb):
        if progress:
            progress(len(steps) / len(choices))
        place = _nearest_by_road(graph, here, near, choices)
        totals = cost_so_far[:, None] + _costs(graph, here, choices[place])
        steps.append((place, totals.argmin(axis=0)))
        cost_so_far = totals.min(axis=0) - totals.min()
        here = choices[place]
        unvisited.remove(place)

    # Close the round at the depot, and trace the best choices back from there.
    pick = int((cost_so_far + _costs(graph, here, [depot])[:, 0]).argmin())
    chosen = {}
    for place, best_before in reversed(steps):
        chosen[place] = choices[place][pick]
        pick = best_before[pick]
    return [chosen[place] for place in range(len(choices))]


def choose_singly(
    graph: TurnGraph, depot: SnappedStop, choices: Sequence[Sequence[SnappedStop]]
) -> list[SnappedStop]:
    """Return for each place the stop with the quickest drive from the depot and back."""
    every_stop = [stop for stops in choices for stop in stops]
    if len(every_stop) == len(choices):
        return every_stop
    totals = _costs(graph, [depot], every_stop)[0] + _costs(graph, every_stop, [depot])[:, 0]
    by_place = np.split(totals, np.cumsum([len(stops) for stops in choices])[:-1])
    return [stops[int(costs.argmin())] for stops, costs in zip(choices, by_place, strict=True)]


def _nearest_by_road(
    graph: TurnGraph,
    here: Sequence[SnappedStop],
    near: list[int],
    choices: Sequence[Sequence[SnappedStop]],
) -> int:
    """Return which of the `near` places a truck reaches first. In a tie, the one listed first."""
    place_of = {}
    for place in reversed(near):
        for stop in choices[place]:
            place_of.update(dict.fromkeys(stop.arrivals, place))
    departures = [pose for stop in here for pose in stop.departures]
    route = route_between(graph, departures, list(place_of))
    return place_of[route.end] if route else near[0]


class _Unvisited:
    """The places that the round has yet to pass."""

    def __init__(self, kerbs: Floats) -> None:
        from scipy.spatial import KDTree

        self._scale = km_per_degree(kerbs[0, 1])
        self._tree = KDTree(kerbs * self._scale)
        self._is_left = np.ones(len(kerbs), bool)

    def remove(self, place: int) -> None:
        self._is_left[place] = False

    def near(self, position: LonLat) -> list[int]:
        """Return a few of them that are nearest as the crow flies, the nearest first."""
        # The tree also holds the visited ones, so ask it for more and more until enough are left.
        count = 4 * _NEIGHBOURS
        while True:
            _, found = self._tree.query(position * self._scale, count)
            found = found[found < len(self._is_left)]
            left = found[self._is_left[found]][:_NEIGHBOURS].tolist()
            if len(left) >= _NEIGHBOURS // 2 or count >= len(self._is_left):
                return left
            count *= 4


def _costs(graph: TurnGraph, starts: Sequence[SnappedStop], ends: Sequence[SnappedStop]) -> Floats:
    """Return the weights between stops as floats, whose sum over a long round cannot overflow."""
    leaving = origins(graph, [stop.departures for stop in starts])
    arriving = destinations(graph, [stop.arrivals for stop in ends])
    return weights(graph, leaving, arriving) / ENTRY
