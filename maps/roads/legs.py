"""Travel in a city too large for matrices, where `hubs` do not pay: each leg is searched for.

Every tour begins and ends in a *yard*, a depot or a station, so all legs to and from those are
found beforehand. A leg between two bins is searched for when it is first asked for, and then kept.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product

import numpy as np

from ...core.model.schema import Bools, Floats, Ints
from ...core.model.travel import Matrices
from ...core.model.truck_travel import UNREACHABLE, Legs, Places, Profile
from ...core.progress import Progress, share
from .graph import TurnGraph
from .matrices import MatrixCache, StopGroup, between
from .snapped import SnappedStop

_LEGS_KEPT = 400_000
_NEIGHBOURS = 8
"""After a region's matrices are made, each place keeps its legs to this many others."""
_NO_YARD = -1


class SearchedLegs(Profile):
    """It holds all legs to and from the yards, and others that were wanted or are likely to be."""

    def __init__(
        self,
        graph: TurnGraph,
        stops: list[SnappedStop],
        reachable: Bools,
        yards: list[SnappedStop],
        progress: Progress,
    ) -> None:
        self._graph = graph
        self._stops = stops
        self.reachable = reachable
        self._known: dict[tuple[int, int], tuple[float, float]] = {}
        """Kilometres and minutes, by (origin, destination)."""
        numbers = {yard: number for number, yard in enumerate(yards)}
        self._yard = np.array([numbers.get(stop, _NO_YARD) for stop in stops])
        """By place, its number among the yards."""
        self._out, self._back = np.empty((2, len(yards), len(stops), 2))
        """Kilometres and minutes, by [yard, place]."""
        everyone = StopGroup.of(graph, stops)
        for i, yard in enumerate(yards):
            progress(i / len(yards))
            here = StopGroup.of(graph, [yard])
            self._out[i] = np.dstack(between(graph, here, everyone))[0]
            self._back[i] = np.dstack(between(graph, everyone, here))[:, 0]

    def legs(self, origins: Places, destinations: Places) -> Legs:
        """Return the legs between places, which broadcast."""
        starts, ends = np.broadcast_arrays(np.array(origins, int), np.array(destinations, int))
        found, is_other = self._of_yards(starts, ends)
        is_wanted = is_other & self.reachable[starts] & self.reachable[ends]
        if pairs := list(zip(starts[is_wanted].tolist(), ends[is_wanted].tolist(), strict=True)):
            found[is_wanted] = self._looked_up(pairs)
        return self._within_reach(found, starts, ends)

    def among(self, places: Sequence[int] | Ints, progress: Progress | None = None) -> Matrices:
        """Return the full matrices of a few places, such as those of one region."""
        starts, ends = np.broadcast_arrays(np.array(places)[:, None], places)
        found, _ = self._of_yards(starts, ends)
        rows = np.flatnonzero(self._yard[places] == _NO_YARD)
        bins = np.take(places, rows)
        stops = [self._stops[place] for place in bins]
        inner = MatrixCache(self._graph).matrices(stops, share(progress, 0, 1))
        table = np.dstack([inner.distance_km, inner.time_min])
        found[np.ix_(rows, rows)] = table
        self._keep_legs_to_neighbours(bins, table)
        km, minutes = self._within_reach(found, starts, ends)
        return Matrices(distance_km=km, time_min=minutes)

    def _keep_legs_to_neighbours(self, places: Ints, table: Floats) -> None:
        """Routes are about to be planned here, and most of their legs will be to a neighbour."""
        quickest_first = table[..., 1].argsort(axis=1)
        near = quickest_first[:, : _NEIGHBOURS + 1]  # the nearest is the place itself
        starts = places.repeat(near.shape[1]).tolist()
        ends = places[near].ravel().tolist()
        km, minutes = np.take_along_axis(table, near[..., None], axis=1).reshape(-1, 2).T
        legs = zip(km.tolist(), minutes.tolist(), strict=True)
        pairs = zip(starts, ends, strict=True)
        self._known.update(dict(zip(pairs, legs, strict=True)))

    def _of_yards(self, starts: Ints, ends: Ints) -> tuple[Floats, Bools]:
        """Return the legs that begin or end in a yard, and mark the others, which are not valid."""
        leaves = self._yard[starts]
        enters = self._yard[ends]
        leaves_none = leaves == _NO_YARD
        found = np.where(
            leaves_none[..., None], self._back[enters, starts], self._out[leaves, ends]
        )
        return found, leaves_none & (enters == _NO_YARD)

    def _within_reach(self, found: Floats, starts: Ints, ends: Ints) -> Legs:
        found[~(self.reachable[starts] & self.reachable[ends])] = UNREACHABLE
        found[starts == ends] = 0.0
        return Legs(found[..., 0], found[..., 1])

    def _looked_up(self, pairs: list[tuple[int, int]]) -> list[tuple[float, float]]:
        """Return some legs between bins, searching for those that are not yet known."""
        if len(self._known) > _LEGS_KEPT:
            self._known = {}
        known = self._known  # another thread may start afresh meanwhile
        missing = [pair for pair in dict.fromkeys(pairs) if pair not in known]
        for starts, ends in _searches_for(missing):
            km, minutes = between(self._graph, self._group(starts), self._group(ends))
            legs = zip(km.ravel().tolist(), minutes.ravel().tolist(), strict=True)
            known.update(zip(product(starts, ends), legs, strict=True))
        return [known[pair] for pair in pairs]

    def _group(self, places: list[int]) -> StopGroup:
        return StopGroup.of(self._graph, [self._stops[place] for place in places])


def _searches_for(pairs: list[tuple[int, int]]) -> list[tuple[list[int], list[int]]]:
    """Cover some legs with few searches, each from one start or back from one end.

    A leg is given to whichever of its two searches finds more of the legs.
    """
    if not pairs:
        return []
    legs_from = Counter(start for start, _ in pairs)
    legs_to = Counter(end for _, end in pairs)
    outward = defaultdict(list)
    inward = defaultdict(list)
    for start, end in pairs:
        if legs_from[start] >= legs_to[end]:
            outward[start].append(end)
        else:
            inward[end].append(start)
    forward = [([start], ends) for start, ends in outward.items()]
    backward = [(starts, [end]) for end, starts in inward.items()]
    return forward + backward
