"""The turns that a truck may make, as a graph.

Its states are the arcs, each a street in one direction. An arc inside a restriction of several
streets has a further state for having come that way. A state's weight is that at its arc's start.
"""

import numpy as np
from numpy.typing import ArrayLike

from ...core.model.roads import RoadNetwork
from ...core.model.schema import Bools, Floats, Ints
from .kernels.search import ENTRY, LENGTH_BITS, Arcs
from .permits import BARRED, LOCAL, THROUGH, Permits

_MM_A_KM, _MS_A_MIN = 1e6, 6e4
_DEEPEST = 3


class TurnGraph:
    def __init__(self, roads: RoadNetwork, permits: Permits) -> None:
        from scipy.sparse import csgraph, csr_array

        self.streets = streets = roads.unpacked
        self.permits, rules, levels = permits, roads.rules, np.array(permits.levels)
        self.junction_level = levels[rules.junction_passage]
        self.arc_level = levels[rules.arc_passage]
        self.arc_level.reshape(-1, 2)[list(permits.closed)] = BARRED
        self.turn_weight = round(permits.turn_min * _MS_A_MIN) << LENGTH_BITS
        weight = weigh(streets.length_km, streets.speed_kmh)
        self.street_weight = np.where(weight < 2**LENGTH_BITS, weight + 2**LENGTH_BITS, weight)

        arcs = np.flatnonzero(self.arc_level < BARRED)
        self._leaving = rows_of(streets.arc_start[arcs], arcs, arcs, streets.junction_count)
        banned = {turn[1:] for turn in rules.turns if levels[turn[0]] == BARRED}
        begun = sorted({turn[:end] for turn in banned for end in range(2, len(turn))})
        self.arc = np.append(np.arange(len(self.arc_level)), [run[-1] for run in begun]).astype(int)
        """Of each state."""
        states = np.flatnonzero(self.arc_level[self.arc] < BARRED)
        ends = streets.arc_end[self.arc[states]]
        self._arriving = rows_of(ends, states, states, streets.junction_count)

        start, end, weight = self._turns(states, rules.has_room)
        numbers = {run: number for number, run in enumerate(begun, start=len(self.arc_level))}
        is_allowed = _follow_restrictions(start, end, banned, numbers)
        start, end, weight = start[is_allowed], end[is_allowed], weight[is_allowed]
        self.depth = _depths(start, end, weight // ENTRY, len(self.arc)) * ENTRY
        """Of each state, the weight of the zones for local traffic that lie before it.

        It is taken out of the turns' weights, which changes no route. Otherwise a search would try
        the whole network before it entered the zone of one of its targets.
        """
        self.upstream = rows_of(end, start, weight, len(self.arc))
        """For searching backward, which the depths would lead through the whole network instead."""
        weight += self.depth[start] - self.depth[end]
        self.forward = rows_of(start, end, weight, len(self.arc))
        self.backward = self.upstream._replace(weight=weight[np.argsort(end, kind="stable")])

        links = csr_array((np.ones(len(start)), (start, end)), shape=(len(self.arc),) * 2)
        _, part = csgraph.connected_components(links, connection="strong")
        self.part = np.where(np.isin(part, part[start[part[start] == part[end]]]), part, -1)
        """Of each state: a truck gets everywhere within a part. -1 where it could not return."""

    def leaving(self, junction: int) -> list[int]:
        """Return the arcs that start at a junction."""
        return row(self._leaving, junction)[0]

    def arriving(self, junction: int) -> list[int]:
        """Return the states that end at a junction."""
        return row(self._arriving, junction)[0]

    def states_of(self, arc: int) -> list[int]:
        return [s for s in self.arriving(self.streets.arc_end[arc]) if self.arc[s] == arc]

    def streets_in(self, states: Bools) -> Bools:
        return np.bincount(self.arc[states] // 2, minlength=len(self.street_weight)) > 0

    def _turns(self, states: Ints, has_room: Bools) -> tuple[Ints, Ints, Ints]:
        """Return each turn that barriers and the rule on U-turns allow: from, to and weight."""
        streets, first = self.streets, self._leaving.first.astype(np.int64)
        junction = streets.arc_end[self.arc[states]]
        count = first[junction + 1] - first[junction]
        start, junction = np.repeat(states, count), np.repeat(junction, count)
        nth = np.arange(len(start)) - np.repeat(np.cumsum(count) - count, count)
        arc, end = self.arc[start], self._leaving.to[first[junction] + nth].astype(np.int64)
        is_back, at = end == arc ^ 1, self.junction_level[junction]
        is_onward = ~is_back & (at < BARRED)
        enters = (self.arc_level[arc] == THROUGH) & ((at == LOCAL) | (self.arc_level[end] == LOCAL))
        enters &= ~is_back | (self.arc_level[end] == LOCAL)
        is_dead_end = np.bincount(start, is_onward & ~enters, len(self.arc))[start] == 0
        may_turn = is_dead_end | has_room[junction] | self.permits.u_turns
        weight = self.street_weight[arc // 2] + is_back * self.turn_weight + enters * ENTRY
        kept = is_onward | (is_back & may_turn)
        return start[kept], end[kept], weight[kept]


def _follow_restrictions(
    start: Ints, end: Ints, banned: set[tuple[int, ...]], numbers: dict[tuple[int, ...], int]
) -> Bools:
    """Mark the turns that end no banned run of arcs. Lead those within one to its state."""
    is_allowed = np.ones(len(start), bool)
    for run, state in ({turn[:1]: turn[0] for turn in banned} | numbers).items():
        for turn in range(*np.searchsorted(start, [state, state + 1])):
            tails = [(*run[i:], int(end[turn])) for i in range(len(run))]
            is_allowed[turn] = banned.isdisjoint(tails)
            end[turn] = next((numbers[tail] for tail in tails if tail in numbers), end[turn])
    return is_allowed


def _depths(start: Ints, end: Ints, entries: Ints, count: int) -> Ints:
    """Return the fewest entries from the largest open part of the network to each state."""
    from scipy.sparse import csgraph, csr_array

    if not entries.any():
        return np.zeros(count, np.int64)
    is_open = entries == 0
    links = csr_array((np.ones(is_open.sum()), (start[is_open], end[is_open])), (count, count))
    _, part = csgraph.connected_components(links, connection="strong")
    links = csr_array((entries + 1e-9, (start, end)), (count, count))
    found = csgraph.dijkstra(links, indices=np.argmax(part == np.bincount(part).argmax()))
    return np.minimum(found, _DEEPEST).astype(np.int64)


def rows_of(rows: ArrayLike, to: ArrayLike, weight: ArrayLike, count: int) -> Arcs:
    order = np.argsort(rows, kind="stable")
    first = np.searchsorted(np.take(rows, order), np.arange(count + 1)).astype(np.uint32)
    return Arcs(first, np.asarray(to, np.uint32)[order], np.asarray(weight, np.int64)[order])


def row(arcs: Arcs, number: int) -> tuple[list[int], list[int]]:
    cells = slice(arcs.first[number], arcs.first[number + 1])
    return arcs.to[cells].tolist(), arcs.weight[cells].tolist()


def weigh(km: Floats, speed_kmh: Ints) -> Ints:
    milliseconds = np.rint(km / speed_kmh * 60 * _MS_A_MIN).astype(np.int64)
    return (milliseconds << LENGTH_BITS) + np.rint(km * _MM_A_KM).astype(np.int64)


def km_and_minutes(weight: Ints) -> tuple[Floats, Floats]:
    return weight % 2**LENGTH_BITS / _MM_A_KM, (weight % ENTRY >> LENGTH_BITS) / _MS_A_MIN
