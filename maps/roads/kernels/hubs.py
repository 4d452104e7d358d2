"""The quickest ways between places whose weights to and from the hubs of their cells are known."""

from typing import NamedTuple

import numpy as np

from ....core.jit import inline_kernel, kernel
from ....core.model.schema import Ints
from .search import NEVER, Arcs

NO_WAY = NEVER - 1
"""In place of `NEVER` beside a hub, so that two can be added."""
# Columns of the poses.
_STATE = 1
_OFFSET = 2
_EXTRA = 3


class HubTable(NamedTuple):
    """For some places, the weights to the hubs of the cells that they lie in, or from those."""

    cells: Arcs
    """By place, its cells. Each link's weight is where its `weights` begin."""
    weights: Ints
    hub_counts: Ints
    """By cell."""
    left_out: Ints
    poses: Ints
    """These two are as in the places' `Endpoints`."""
    first_pose: Ints
    """By place."""


@kernel
def weights_by_hubs(outward: HubTable, inward: HubTable, starts: Ints, ends: Ints) -> Ints:
    """Return the least weight from each of `starts` to its partner in `ends`."""
    found = np.empty(len(starts), np.int64)
    for leg in range(len(found)):
        start, end = starts[leg], ends[leg]
        found[leg] = _straight_ahead(outward, inward, start, end)
        weight = _by_a_hub(outward, inward, start, end)
        if weight < NO_WAY:
            found[leg] = min(found[leg], weight + outward.left_out[start] + inward.left_out[end])
    return found


@inline_kernel
def _by_a_hub(outward: HubTable, inward: HubTable, start: int, end: int) -> int:
    """Return the least weight by way of any hub of a cell that both places lie in."""
    least = NO_WAY
    ours, theirs = outward.cells, inward.cells
    for i in range(ours.first[start], ours.first[start + 1]):
        for j in range(theirs.first[end], theirs.first[end + 1]):
            if ours.to[i] == theirs.to[j]:
                to_hubs, from_hubs = np.uint64(ours.weight[i]), np.uint64(theirs.weight[j])
                for hub in range(np.uint64(outward.hub_counts[ours.to[i]])):
                    weight = outward.weights[to_hubs + hub] + inward.weights[from_hubs + hub]
                    least = min(least, weight)
    return least


@inline_kernel
def _straight_ahead(outward: HubTable, inward: HubTable, start: int, end: int) -> int:
    """Return the weight to a place that lies farther along the same arc, or `NEVER`."""
    least = NEVER
    ours, theirs = outward.poses, inward.poses
    for i in range(outward.first_pose[start], outward.first_pose[start + 1]):
        for j in range(inward.first_pose[end], inward.first_pose[end + 1]):
            along = theirs[j, _OFFSET] - ours[i, _OFFSET]
            if ours[i, _STATE] == theirs[j, _STATE] and along >= 0:
                least = min(least, along + ours[i, _EXTRA] + theirs[j, _EXTRA])
    return least
