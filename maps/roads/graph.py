"""The turns that a truck may make, as a graph.

On a graph of junctions, a search cannot tell where a truck came from, and so cannot obey "no left
turn". Here the search moves between *arcs*, each a street in one direction, and a banned turn is
simply a missing link. Street `s` has the arcs `2 * s`, from tail to head, and `2 * s + 1`, back. So
`arc // 2` is an arc's street, and `arc ^ 1` its reverse.

A restriction may span several streets: from A by B, do not go on to C. Then B needs a second copy,
for "on B, having come from A". The arcs and these copies are the graph's *states*.

A link's *weight* packs time and length into one integer (see `kernels.search`). It is that of the
street being left, so the weight of a way to a state is that at the start of its arc.
"""

import numpy as np
from numpy.typing import ArrayLike

from ...core.model.roads import RoadNetwork
from ...core.model.schema import Bools, Floats, Ints
from .kernels.search import ENTRY, LENGTH_BITS, Arcs
from .permits import BARRED, LOCAL, THROUGH, Permits

_MM_A_KM = 1e6
_MS_A_MIN = 6e4
_DEEPEST = 3
"""The most nested zones for local traffic that `TurnGraph.depth` allows for."""

_Run = tuple[int, ...]
"""Some arcs, driven one after another."""


class TurnGraph:
    """A network as trucks with the same permits may drive it."""

    def __init__(self, roads: RoadNetwork, permits: Permits) -> None:
        streets = roads.unpacked
        rules = roads.rules
        levels = np.array(permits.levels)
        self.streets = streets
        self.permits = permits
        self.junction_level = levels[rules.junction_passage]
        self.arc_level = levels[rules.arc_passage]
        """`THROUGH`, `LOCAL` or `BARRED`."""
        self.arc_level.reshape(-1, 2)[list(permits.closed)] = BARRED
        self.turn_weight = round(permits.turn_min * _MS_A_MIN) << LENGTH_BITS
        """Of turning round."""
        self.street_weight = weigh(streets.length_km, streets.speed_kmh)
        one_ms = 2**LENGTH_BITS  # every street takes that long, so no loop is free
        self.street_weight[self.street_weight < one_ms] += one_ms

        # Each arc is a state, and so is each beginning of a banned run that is two arcs or longer.
        arc_count = len(self.arc_level)
        banned = {turn[1:] for turn in rules.turns if levels[turn[0]] == BARRED}
        begun = sorted({run[:end] for run in banned for end in range(2, len(run))})
        state_of_run = {run: state for state, run in enumerate(begun, start=arc_count)}
        self.arc = np.append(np.arange(arc_count), [run[-1] for run in begun]).astype(int)
        """Of each state."""
        state_count = len(self.arc)

        open_arcs = np.flatnonzero(self.arc_level < BARRED)
        open_states = np.flatnonzero(self.arc_level[self.arc] < BARRED)
        starts_at = streets.arc_start[open_arcs]
        ends_at = streets.arc_end[self.arc[open_states]]
        self._leaving = rows_of(starts_at, open_arcs, open_arcs, streets.junction_count)
        self._arriving = rows_of(ends_at, open_states, open_states, streets.junction_count)

        start, end, weight = self._turns(open_states)
        is_allowed = _follow_restrictions(start, end, banned, state_of_run)
        start, end, weight = (column[is_allowed] for column in (start, end, weight))
        is_allowed = self._obeys_rule_on_u_turns(start, end, weight, rules.has_room)
        start, end, weight = (column[is_allowed] for column in (start, end, weight))

        self.depth = _depths(start, end, weight // ENTRY, state_count) * ENTRY
        """Of each state, the weight of the zones for local traffic that lie before it.

        It is taken out of the turns' weights, which changes no route. Otherwise a search would try
        the whole network before it entered the zone of one of its targets.
        """
        self.upstream = rows_of(end, start, weight, state_count)
        """For searching backward, which the depths would lead through the whole network instead."""
        weight += self.depth[start] - self.depth[end]
        self.forward = rows_of(start, end, weight, state_count)
        self.backward = self.upstream._replace(weight=weight[np.argsort(end, kind="stable")])
        """`forward` reversed, for tracing the way that a search has found."""
        self.part = _connected_parts(start, end, state_count)
        """Of each state: a truck gets everywhere within a part. -1 where it could not return."""

    def leaving(self, junction: int) -> list[int]:
        """Return the arcs that start at a junction."""
        return row(self._leaving, junction)[0]

    def arriving(self, junction: int) -> list[int]:
        """Return the states that end at a junction."""
        return row(self._arriving, junction)[0]

    def states_of(self, arc: int) -> list[int]:
        """Return the states of an arc, or none if it is barred."""
        return [s for s in self.arriving(self.streets.arc_end[arc]) if self.arc[s] == arc]

    def streets_in(self, states: Bools) -> Bools:
        """Mark the streets that have one of the marked states."""
        return np.bincount(self.arc[states] // 2, minlength=len(self.street_weight)) > 0

    def _turns(self, states: Ints) -> tuple[Ints, Ints, Ints]:
        """Return each turn that barriers allow, with every U-turn: from, to and weight."""
        # Pair each state with each arc that leaves the junction at its end.
        ends_at = self.streets.arc_end[self.arc[states]]
        which, cells = ranges(self._leaving.first[ends_at], self._leaving.first[ends_at + 1])
        start = states[which]
        junction = ends_at[which]
        end = self._leaving.to[cells].astype(np.int64)

        arc = self.arc[start]
        junction_level = self.junction_level[junction]
        is_u_turn = end == arc ^ 1
        is_onward = ~is_u_turn & (junction_level < BARRED)
        passes_local_barrier = (junction_level == LOCAL) & ~is_u_turn
        goes_local = passes_local_barrier | (self.arc_level[end] == LOCAL)
        enters_zone = (self.arc_level[arc] == THROUGH) & goes_local

        weight = self.street_weight[arc // 2]
        weight[is_u_turn] += self.turn_weight
        weight[enters_zone] += ENTRY
        is_allowed = is_onward | is_u_turn
        return start[is_allowed], end[is_allowed], weight[is_allowed]

    def _obeys_rule_on_u_turns(
        self, start: Ints, end: Ints, weight: Ints, has_room: Bools
    ) -> Bools:
        """Mark all turns but the U-turns in mid-street. A street that leads only to a trap ends."""
        arc = self.arc[start]
        is_u_turn = self.arc[end] == arc ^ 1
        part = _connected_parts(start, end, len(self.arc))
        leads_back = (part[start] == part[end]) & (part[start] >= 0)
        is_way_on = ~is_u_turn & (weight < ENTRY) & leads_back
        is_dead_end = np.bincount(start, is_way_on, len(self.arc))[start] == 0
        may_turn = is_dead_end | has_room[self.streets.arc_end[arc]] | self.permits.u_turns
        return ~is_u_turn | may_turn


def _follow_restrictions(
    start: Ints, end: Ints, banned: set[_Run], state_of_run: dict[_Run, int]
) -> Bools:
    """Mark the turns that complete no banned run.

    A turn that carries one on is changed in `end`, to lead to the state that remembers the run.
    """
    is_allowed = np.ones(len(start), bool)
    first_arcs = {run[:1]: run[0] for run in banned}
    for run, state in (first_arcs | state_of_run).items():
        for turn in range(*np.searchsorted(start, [state, state + 1])):
            # What has just been driven, from the longest run that may matter to the shortest.
            driven = [(*run[i:], int(end[turn])) for i in range(len(run))]
            is_allowed[turn] = banned.isdisjoint(driven)
            remembered = [state_of_run[each] for each in driven if each in state_of_run]
            if remembered:
                end[turn] = remembered[0]
    return is_allowed


def _depths(start: Ints, end: Ints, entries: Ints, count: int) -> Ints:
    """Return the fewest entries from the largest open part of the network to each state."""
    from scipy.sparse import csgraph, csr_array

    if not entries.any():
        return np.zeros(count, np.int64)
    is_open = entries == 0
    links = csr_array((np.ones(is_open.sum()), (start[is_open], end[is_open])), (count, count))
    _, part = csgraph.connected_components(links, connection="strong")
    in_largest_part = np.argmax(part == np.bincount(part).argmax())
    links = csr_array((entries + 1e-9, (start, end)), (count, count))  # 0 would mean no link
    found = csgraph.dijkstra(links, indices=in_largest_part)
    return np.minimum(found, _DEEPEST).astype(np.int64)


def _connected_parts(start: Ints, end: Ints, count: int) -> Ints:
    """Number the strongly connected parts. A state that lies on no circuit gets -1."""
    from scipy.sparse import csgraph, csr_array

    links = csr_array((np.ones(len(start)), (start, end)), shape=(count, count))
    _, part = csgraph.connected_components(links, connection="strong")
    with_a_link_inside = part[start[part[start] == part[end]]]
    return np.where(np.isin(part, with_a_link_inside), part, -1)


def arc_of(street: int, *, is_back: bool) -> int:
    """Return a street's arc from tail to head, or the one back."""
    return 2 * street + 1 if is_back else 2 * street


def ranges(first: Ints, end: Ints) -> tuple[Ints, Ints]:
    """List the numbers of several ranges end to end. Return each one's range, and the numbers."""
    first = first.astype(np.int64)
    sizes = end - first
    which = np.repeat(np.arange(len(sizes)), sizes)
    listed_before = np.cumsum(sizes) - sizes
    return which, np.arange(len(which)) + (first - listed_before)[which]


def rows_of(rows: ArrayLike, to: ArrayLike, weight: ArrayLike, count: int) -> Arcs:
    """Sort links into `count` rows, as a compressed sparse matrix does."""
    order = np.argsort(rows, kind="stable")
    first = np.searchsorted(np.take(rows, order), np.arange(count + 1)).astype(np.uint32)
    return Arcs(first, np.asarray(to, np.uint32)[order], np.asarray(weight, np.int64)[order])


def row(arcs: Arcs, number: int) -> tuple[list[int], list[int]]:
    """Return where the links of one row lead, and their weights."""
    cells = slice(arcs.first[number], arcs.first[number + 1])
    return arcs.to[cells].tolist(), arcs.weight[cells].tolist()


def weigh(km: Floats, speed_kmh: Ints) -> Ints:
    """Return the weight of driving some distances."""
    milliseconds = np.rint(km / speed_kmh * 60 * _MS_A_MIN).astype(np.int64)
    return (milliseconds << LENGTH_BITS) + np.rint(km * _MM_A_KM).astype(np.int64)


def km_and_minutes(weight: Ints) -> tuple[Floats, Floats]:
    """Return the distances and the times that some weights hold."""
    millimetres = weight % 2**LENGTH_BITS
    milliseconds = (weight % ENTRY) >> LENGTH_BITS
    return millimetres / _MM_A_KM, milliseconds / _MS_A_MIN
