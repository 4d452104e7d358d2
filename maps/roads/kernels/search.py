"""Dijkstra's search between places that lie along streets.

A weight is one integer: milliseconds in its high bits and millimetres in its low ones. The least
weight is the quickest way, and the shortest of equally quick ones. Integer sums do not depend on
their order, so searching forward, backward or for a path gives the very same figures.
"""

from typing import NamedTuple

import numpy as np

from ....core.jit import inline_kernel, kernel
from ....core.model.schema import Ints

LENGTH_BITS = 32
NEVER = 2**61
NO_ARC = -1

_LOW_BITS = 2**LENGTH_BITS - 1
_ONE = np.uint64(1)  # an unsigned index is not checked for counting from the end


class Arcs(NamedTuple):
    """The ways out of each junction; those of junction `j` are `first[j]` to `first[j + 1]`."""

    first: Ints
    to: Ints
    weight: Ints
    """A millisecond at least, so the order of junctions reached at the same time is no matter."""


class Doors(NamedTuple):
    """For each place, the two ends of its street and the weight between it and each."""

    junction: Ints
    weight: Ints
    """`NEVER` where that would be against a one-way street."""


@kernel
def weights_between(arcs: Arcs, sources: Doors, targets: Doors) -> Ints:
    """Return the least weight from each source to each target, by way of a junction."""
    found = np.empty((len(sources.junction), len(targets.junction)), np.int64)
    for source in range(len(found)):
        best, _ = _search(arcs, sources, source, targets)
        for target in range(found.shape[1]):
            door = _best_door(best, targets, target)
            found[source, target] = _through(best, targets, target, door)
    return found


@kernel
def best_route(arcs: Arcs, source: Doors, target: Doors) -> tuple[int, int, Ints]:
    """Return the weight from one place to another, the door it enters by, and each last arc."""
    best, came_by = _search(arcs, source, 0, target)
    door = _best_door(best, target, 0)
    return _through(best, target, 0, door), door, came_by


@kernel
def _search(arcs: Arcs, sources: Doors, source: int, targets: Doors) -> tuple[Ints, Ints]:
    """Return each junction's weight and last arc, final for those that lead to a target."""
    count = len(arcs.first) - 1
    best, came_by = np.full(count, NEVER), np.full(count, NO_ARC)
    is_wanted, wanted = _wanted(targets, count)
    is_done, heap = np.zeros(count, np.bool_), np.empty(len(arcs.to) + 3, np.int64)
    heap[0], size = -1, 0  # nothing rises past slot 0
    for door in range(2):
        junction, weight = sources.junction[source, door], sources.weight[source, door]
        if weight < best[junction]:
            best[junction] = weight
            size = _push(heap, size, weight, junction)
    while size and wanted:
        here = heap[1] & _LOW_BITS
        size = _pop(heap, size)
        if not is_done[here]:
            is_done[here], weight = True, best[here]
            wanted -= is_wanted[here]
            for arc in range(arcs.first[here], arcs.first[here + 1]):
                to, total = arcs.to[arc], weight + arcs.weight[arc]
                if total < best[to]:
                    best[to], came_by[to] = total, arc
                    size = _push(heap, size, total, to)
    return best, came_by


@kernel
def _wanted(targets: Doors, count: int) -> tuple[np.ndarray, int]:
    is_wanted, wanted = np.zeros(count, np.int8), 0
    for target in range(len(targets.junction)):
        for door in range(2):
            junction = targets.junction[target, door]
            if targets.weight[target, door] < NEVER and not is_wanted[junction]:
                is_wanted[junction] = 1
                wanted += 1
    return is_wanted, wanted


@inline_kernel
def _through(best: Ints, targets: Doors, target: int, door: int) -> int:
    return best[targets.junction[target, door]] + targets.weight[target, door]


@inline_kernel
def _best_door(best: Ints, targets: Doors, target: int) -> int:
    return 1 if _through(best, targets, target, 1) < _through(best, targets, target, 0) else 0


@inline_kernel
def _push(heap: Ints, size: int, weight: int, junction: int) -> int:
    """Queue a junction by its time alone, so that one integer holds both. The top is slot 1."""
    entry, slot = weight & ~_LOW_BITS | junction, np.uint64(size + 1)
    while heap[slot >> _ONE] > entry:
        heap[slot] = heap[slot >> _ONE]
        slot >>= _ONE
    heap[slot] = entry
    return size + 1


@inline_kernel
def _pop(heap: Ints, size: int) -> int:
    entry, slot, child = heap[size], _ONE, _ONE + _ONE
    while child < np.uint64(size):
        child += np.uint64(heap[child + _ONE] < heap[child])
        if heap[child] >= entry:
            break
        heap[slot] = heap[child]
        slot, child = child, child + child
    heap[slot] = entry
    return size - 1
