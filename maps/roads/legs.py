"""Travel in a city too large for matrices: legs are searched for when they are wanted."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import product

import numpy as np

from ...core.model.schema import Bools, Floats, Ints
from ...core.model.travel import Matrices
from ...core.model.truck_travel import UNREACHABLE, Legs, Places, Profile
from ...core.progress import Progress, share
from .berths import Berth
from .graph import TurnGraph
from .matrices import Group, MatrixCache, between

_LEGS_KEPT = 400_000
_NEIGHBOURS = 8


class SearchedLegs(Profile):
    """It holds all legs to and from the yards, and others that were wanted or are likely to be."""

    def __init__(
        self,
        graph: TurnGraph,
        berths: list[Berth],
        reachable: Bools,
        yards: list[Berth],
        progress: Progress,
    ) -> None:
        self._graph, self._berths, self.reachable = graph, berths, reachable
        self._known: dict[tuple[int, int], tuple[float, float]] = {}
        numbers = {yard: number for number, yard in enumerate(yards)}
        self._yard = np.array([numbers.get(berth, -1) for berth in berths])
        self._out, self._back = np.empty((2, len(yards), len(berths), 2))
        """Kilometres and minutes, by [yard, place]."""
        everyone = Group.of(graph, berths)
        for i, yard in enumerate(yards):
            progress(i / len(yards))
            here = Group.of(graph, [yard])
            self._out[i] = np.dstack(between(graph, here, everyone))[0]
            self._back[i] = np.dstack(between(graph, everyone, here))[:, 0]

    def legs(self, origins: Places, destinations: Places) -> Legs:
        starts, ends = np.broadcast_arrays(np.array(origins, int), np.array(destinations, int))
        found, is_other = self._of_yards(starts, ends)
        is_wanted = is_other & self.reachable[starts] & self.reachable[ends]
        if pairs := list(zip(starts[is_wanted].tolist(), ends[is_wanted].tolist(), strict=True)):
            found[is_wanted] = self._looked_up(pairs)
        return self._within_reach(found, starts, ends)

    def among(self, places: Sequence[int] | Ints, progress: Progress | None = None) -> Matrices:
        starts, ends = np.broadcast_arrays(np.array(places)[:, None], places)
        found, _ = self._of_yards(starts, ends)
        rows = np.flatnonzero(self._yard[places] < 0)
        others = np.take(places, rows)
        berths = [self._berths[place] for place in others]
        inner = MatrixCache(self._graph).matrices(berths, share(progress, 0, 1))
        found[np.ix_(rows, rows)] = table = np.dstack([inner.distance_km, inner.time_min])
        # Routes are about to be planned here, and most of their legs will be to a neighbour.
        near = inner.time_min.argsort(axis=1)[:, : _NEIGHBOURS + 1]
        pairs = zip(
            others.repeat(near.shape[1]).tolist(), others[near].ravel().tolist(), strict=True
        )
        legs = np.take_along_axis(table, near[..., None], axis=1).reshape(-1, 2).tolist()
        self._known.update(dict(zip(pairs, map(tuple, legs), strict=True)))
        km, minutes = self._within_reach(found, starts, ends)
        return Matrices(distance_km=km, time_min=minutes)

    def _of_yards(self, starts: Ints, ends: Ints) -> tuple[Floats, Bools]:
        """Return the legs that begin or end in a yard, and mark the others."""
        leaves, enters = self._yard[starts], self._yard[ends]
        found = np.where(leaves[..., None] < 0, self._back[enters, starts], self._out[leaves, ends])
        return found, (leaves < 0) & (enters < 0)

    def _within_reach(self, found: Floats, starts: Ints, ends: Ints) -> Legs:
        found[~(self.reachable[starts] & self.reachable[ends])] = UNREACHABLE
        found[starts == ends] = 0.0
        return Legs(found[..., 0], found[..., 1])

    def _looked_up(self, pairs: list[tuple[int, int]]) -> list[tuple[float, float]]:
        if len(self._known) > _LEGS_KEPT:
            self._known = {}
        known, ahead, behind = self._known, defaultdict(list), defaultdict(list)
        missing = [pair for pair in dict.fromkeys(pairs) if pair not in known]
        for start, end in missing:
            ahead[start].append(end)
            behind[end].append(start)
        # Each leg is found by the search, from its start or back from its end, that finds more.
        outward, inward = defaultdict(list), defaultdict(list)
        for start, end in missing:
            if len(ahead[start]) >= len(behind[end]):
                outward[start].append(end)
            else:
                inward[end].append(start)
        searches = [([start], ends) for start, ends in outward.items()]
        for starts, ends in searches + [(starts, [end]) for end, starts in inward.items()]:
            km, minutes = between(self._graph, self._group(starts), self._group(ends))
            legs = zip(km.ravel().tolist(), minutes.ravel().tolist(), strict=True)
            known.update(zip(product(starts, ends), legs, strict=True))
        return [known[pair] for pair in pairs]

    def _group(self, places: list[int]) -> Group:
        return Group.of(self._graph, [self._berths[place] for place in places])
