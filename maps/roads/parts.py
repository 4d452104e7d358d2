"""Which part of a network a scenario uses: the one that holds its depots and its bins.

One-way streets, barriers and the edge of an extract break a network into parts, within each of
which a truck can get everywhere and back. The largest is usually right, but not for a town on an
island. So a few likely parts are compared by how near their streets come to the places.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ...core.model.schema import Bools, Floats
from .graph import TurnGraph
from .stops import OUTSIDE_M, Snapper, Snaps

_CANDIDATES = 4
"""How many of the parts that most places lie nearest to are compared."""


class Part(NamedTuple):
    """States that can all be driven to from each other, and the streets to stop in among them."""

    graph: TurnGraph
    holds: Bools
    """By state."""
    snapper: Snapper


def nearest_part(graph: TurnGraph, places: Floats, depots: Snaps | None = None) -> Part | None:
    """Return the part that is nearest to `places` on the whole, or else the largest.

    `depots` are where the first of the places would be served at best; a part that is near to
    them comes first. Return None if there is nowhere to stop.
    """
    streets = graph.streets
    states = np.flatnonzero((graph.part >= 0) & streets.can_stop[graph.arc // 2])
    if not len(states):
        return None

    def part_of(holds: Bools) -> Part:
        return Part(graph, holds, Snapper(streets, graph.streets_in(holds) & streets.can_stop))

    sizes = np.bincount(graph.part[states])
    if np.count_nonzero(sizes) == 1:
        return part_of(graph.part == sizes.argmax())
    # A street that lies in several parts counts for the largest, which is written last.
    states = states[np.argsort(sizes[graph.part[states]], kind="stable")]
    street_part = np.zeros(len(streets.tail), np.int64)
    street_part[graph.arc[states] // 2] = graph.part[states]
    nearest = street_part[part_of(graph.part >= 0).snapper.snap(places).street].tolist()
    popular = [part for part, _ in Counter(nearest).most_common(_CANDIDATES)]
    largest = int(sizes.argmax())
    of_first_depot = nearest[0]
    candidates = sorted({largest, of_first_depot, *popular}, key=lambda part: -sizes[part])

    def remoteness(part: Part) -> tuple[int, int]:
        """Return how many depots a part cuts off, and then how far the places are from it."""
        gap_m = np.minimum(part.snapper.snap(places).gap_km * 1000, OUTSIDE_M)
        cut_off = 0 if depots is None else (~part.snapper.snap(depots.place).is_near(depots)).sum()
        return int(cut_off), round(gap_m.sum())

    return min((part_of(graph.part == part) for part in candidates), key=remoteness)
