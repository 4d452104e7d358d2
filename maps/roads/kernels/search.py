"""The quickest ways between places that lie along streets.

A weight is one integer. From its high bits down it holds how often a zone for local traffic is
entered, the milliseconds and the millimetres. So the least weight is the quickest way that takes no
such short cut, and the shortest of equally quick ones. Integer sums do not depend on their order,
so searching forward, backward or for a path gives the very same figures.

The search is Dijkstra's, but with no heap. Each round takes all queued states within some seconds
of the nearest, and one that is improved after its turn is queued again.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....core.jit import inline_kernel, inner_kernel, kernel
from ....core.model.schema import Bools, Ints

LENGTH_BITS = 31
"""How many of a weight's low bits hold the millimetres."""
ENTRY = 2**58
"""The weight of entering a zone for local traffic."""
NEVER = 2**62
"""The weight of a way that does not exist."""

_ROUND = 30_000 << LENGTH_BITS
"""Thirty seconds: how far beyond the nearest queued state a round reaches."""
_ONE = np.uint64(1)
"""Adding a plain 1 would make a counter signed."""

Indices = NDArray[np.uint32]  # an unsigned index is not checked for counting from the end


class Arcs(NamedTuple):
    """Weights to states. Row `i` is `first[i]` up to `first[i + 1]`.

    In a graph, each state has a row. Each source and each target of a search has one too.
    """

    first: Indices
    to: Indices
    weight: Ints


class _Queue(NamedTuple):
    """The working memory of a search."""

    best: Ints
    """By state, the least weight found so far."""
    is_queued: Bools
    queued: Indices
    """The states that have been improved since their last turn."""
    near: Indices
    """Those whose turn it is in this round."""


@kernel
def weights_between(graph: Arcs, sources: Arcs, targets: Arcs) -> Ints:
    """Return the least weight from each source to each target."""
    found = np.empty((len(sources.first) - 1, len(targets.first) - 1), np.int64)
    queue = _new_queue(len(graph.first) - 1)
    for source in range(len(found)):
        _search(graph, sources, source, targets, queue)
        for target in range(found.shape[1]):
            found[source, target] = _arrival(queue.best, targets, target)[0]
    return found


@kernel
def best_route(graph: Arcs, backward: Arcs, source: Arcs, target: Arcs) -> tuple[int, Ints]:
    """Return the weight from one source to one target, and the states on the way, last first."""
    queue = _new_queue(len(graph.first) - 1)
    _search(graph, source, 0, target, queue)
    weight, state = _arrival(queue.best, target, 0)
    route = np.empty(len(queue.best), np.int64)
    count = 0
    while state >= 0:
        route[count] = state
        count += 1
        least, before = _arrival(queue.best, backward, int(state))
        state = before if least == queue.best[state] else np.int64(-1)
    return weight, route[:count].copy()


@kernel
def _new_queue(states: int) -> _Queue:
    queued, near = np.empty(states, np.uint32), np.empty(states + 1, np.uint32)
    return _Queue(np.empty(states, np.int64), np.empty(states, np.bool_), queued, near)


@inner_kernel
def _search(graph: Arcs, sources: Arcs, source: int, targets: Arcs, queue: _Queue) -> None:
    """Find each state's weight, final for those that lead to a target."""
    best, is_queued, queued, near = queue
    for i in range(len(best)):
        best[i] = NEVER
        is_queued[i] = False
    size, least = _relax(sources, np.uint64(source), 0, queue, np.uint64(0), NEVER)
    reached = 0
    while size:
        # A target is final once nothing in the queue weighs less. They are waited for in order.
        while _arrival(best, targets, reached)[0] < least:
            reached += 1
            if reached == len(targets.first) - 1:
                return
        # Take the near states out of the queue, and close up the others.
        horizon = least + _ROUND
        least = NEVER
        waiting = size
        size = np.uint64(0)
        taken = np.uint64(0)
        for slot in range(waiting):
            state = queued[slot]
            if best[state] < horizon:
                near[taken] = state
                taken += _ONE
            else:
                queued[size] = state
                size += _ONE
                least = min(least, best[state])
        _fetch_rows(graph, near, taken)
        for slot in range(taken):
            state = near[slot]
            is_queued[state] = False
            size, least = _relax(graph, np.uint64(state), best[state], queue, size, least)


@inline_kernel
def _fetch_rows(graph: Arcs, rows: Indices, count: np.uint64) -> None:
    """Bring some rows into the processor's cache. Without branches, it fetches many at a time."""
    last = np.uint64(len(graph.to) - 1)
    unused = 0
    for slot in range(count):
        arc = min(np.uint64(graph.first[rows[slot]]), last)
        unused ^= graph.weight[arc] + graph.to[arc]
    rows[count] = unused  # or the compiler would leave the loop out


@inline_kernel
def _relax(
    arcs: Arcs, row: np.uint64, weight: int, queue: _Queue, size: np.uint64, least: int
) -> tuple[np.uint64, int]:
    """Queue the states that a row improves. Return the queue's size and its least weight."""
    best, is_queued, queued, _ = queue
    for arc in range(np.uint64(arcs.first[row]), np.uint64(arcs.first[row + _ONE])):
        to = arcs.to[arc]
        total = weight + arcs.weight[arc]
        if total < best[to]:
            best[to] = total
            least = min(total, least)
            if not is_queued[to]:
                is_queued[to] = True
                queued[size] = to
                size += _ONE
    return size, least


@inline_kernel
def _arrival(best: Ints, arcs: Arcs, row: int) -> tuple[int, np.int64]:
    """Return the least weight by way of a row's states, and that state, or -1."""
    least = NEVER
    state = np.int64(-1)
    for arc in range(arcs.first[row], arcs.first[row + 1]):
        total = best[arcs.to[arc]] + arcs.weight[arc]
        if total < least:
            least = total
            state = np.int64(arcs.to[arc])
    return least, state
