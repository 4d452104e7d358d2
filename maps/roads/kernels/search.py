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


class Arcs(NamedTuple):
    """The ways out of each junction; those of junction `j` are `first[j]` to `first[j + 1]`."""

    first: Ints
    to: Ints
    weight: Ints


class Doors(NamedTuple):
    """For each place, the two ends of its street and the weight between it and each."""

    junction: Ints
    weight: Ints
    """`NEVER` where that would be against a one-way street."""


class Heap(NamedTuple):
    weight: Ints
    junction: Ints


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
    heap = Heap(np.empty(len(arcs.to) + 2, np.int64), np.empty(len(arcs.to) + 2, np.int64))
    size = 0
    for door in range(2):
        junction, weight = sources.junction[source, door], sources.weight[source, door]
        if weight < best[junction]:
            best[junction] = weight
            size = _push(heap, size, weight, junction)
    while size and wanted:
        weight, junction = heap.weight[0], heap.junction[0]
        size = _pop(heap, size)
        if weight == best[junction]:
            wanted -= is_wanted[junction]
            for arc in range(arcs.first[junction], arcs.first[junction + 1]):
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
def _push(heap: Heap, size: int, weight: int, junction: int) -> int:
    slot = size
    while slot and heap.weight[(slot - 1) >> 1] > weight:
        parent = (slot - 1) >> 1
        heap.weight[slot], heap.junction[slot] = heap.weight[parent], heap.junction[parent]
        slot = parent
    heap.weight[slot], heap.junction[slot] = weight, junction
    return size + 1


@inline_kernel
def _pop(heap: Heap, size: int) -> int:
    size -= 1
    weight, junction = heap.weight[size], heap.junction[size]
    slot, child = 0, 1
    while child < size:
        child += heap.weight[child + 1] < heap.weight[child]
        if heap.weight[child] >= weight:
            break
        heap.weight[slot], heap.junction[slot] = heap.weight[child], heap.junction[child]
        slot, child = child, 2 * child + 1
    heap.weight[slot], heap.junction[slot] = weight, junction
    return size
