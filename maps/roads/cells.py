"""Cutting a road network into cells, so that every drive passes a known *hub*.

The network is cut in two. The states that cross the cut are the hubs of the whole, and the two
sides without them are cells, which are cut in their turn. A cell with few destinations is not cut:
those are its hubs. So a drive passes a hub of the smallest cell that holds all of it.
"""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...core.model.geo import flat_km
from ...core.model.schema import Bools, Floats, Ints
from .graph import TurnGraph, ranges
from .kernels.search import Arcs

_DIRECTIONS = (1, 0), (0, 1), (1, 1), (1, -1)
"""East and north. A cell is cut across whichever of these gives the fewest hubs."""
_SHARES = np.linspace(0.42, 0.58, 15)
"""Of the destinations, those that a cut may leave on its low side."""
_FEW_DESTINATIONS = 32
_DESTINATIONS_A_HUB = 3
"""With fewer for each hub of its best cut, a cell's parts would have more hubs than that saves."""


class Cell(NamedTuple):
    states: Ints
    """In rising order."""
    hubs: Ints
    """Indices into `states`."""


def cells_of(graph: TurnGraph, destinations: Ints) -> Iterator[Cell]:
    """Yield the cells for drives that end in some states, the largest first."""
    positions_km = _positions_km(graph)
    is_destination = np.zeros(len(graph.arc), bool)
    is_destination[destinations] = True
    uncut = deque([(np.arange(len(graph.arc)), graph.forward)])
    while uncut:
        states, turns = uncut.popleft()
        ends = np.flatnonzero(is_destination[states])
        if len(ends) > _FEW_DESTINATIONS:
            is_low, is_hub = _best_cut(turns, positions_km[states], ends)
            if _DESTINATIONS_A_HUB * is_hub.sum() < len(ends) and not is_low.all():
                for is_on_side in (is_low, ~is_low):
                    side = np.flatnonzero(is_on_side & ~is_hub)
                    uncut.append((states[side], within(turns, side, side, len(states))))
                ends = np.flatnonzero(is_hub)
        if len(ends):
            yield Cell(states, ends)


def within(arcs: Arcs, rows: Ints, states: Ints, state_count: int) -> Arcs:
    """Return some rows with only their links to `states`. Both are numbered anew, in order."""
    numbers = np.full(state_count, -1)
    numbers[states] = np.arange(len(states))
    first_link = arcs.first.astype(np.int64)
    row, link = ranges(first_link[rows], first_link[rows + 1])
    to = numbers[arcs.to[link]]
    is_kept = to >= 0
    first = row[is_kept].searchsorted(np.arange(len(rows) + 1))
    return Arcs(first.astype(np.uint32), to[is_kept].astype(np.uint32), arcs.weight[link[is_kept]])


def row_of_each(arcs: Arcs) -> Ints:
    """Return the row of each link."""
    return np.arange(len(arcs.first) - 1).repeat(np.diff(arcs.first))


def _best_cut(turns: Arcs, positions_km: Floats, ends: Ints) -> tuple[Bools, Bools]:
    """Part `ends` about evenly. Mark the states on the low side, and those with a turn across."""
    start = row_of_each(turns)
    cuts = []
    for east, north in _DIRECTIONS:
        along_km = east * positions_km[:, 0] + north * positions_km[:, 1]
        # How far each state and those that follow it extend.
        lowest_km, highest_km = along_km.copy(), along_km.copy()
        np.minimum.at(lowest_km, start, along_km[turns.to])
        np.maximum.at(highest_km, start, along_km[turns.to])
        lines_km = np.quantile(along_km[ends], _SHARES)[:, None]
        crosses = (lowest_km <= lines_km) & (lines_km < highest_km)
        best = np.count_nonzero(crosses, axis=1).argmin()
        cuts.append((along_km <= lines_km[best], crosses[best]))
    return min(cuts, key=lambda cut: (cut[0].all(), cut[1].sum()))


def _positions_km(graph: TurnGraph) -> Floats:
    """Return where each state begins."""
    streets = graph.streets
    vertex_of_arc = np.column_stack([streets.first[:-1], streets.first[1:] - 1]).ravel()
    return flat_km(streets.vertices[vertex_of_arc[graph.arc]])
