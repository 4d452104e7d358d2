"""The quickest ways between trucks that stand in a street, facing one way or another.

The graph's searches run from the start of one arc to the start of another, but a truck stands part
of the way along. So a place is joined to the graph by *links* of its own: an origin to each state
that follows its arc, with the weight of the rest of the street, and a destination from the start of
its arc. Where the destination lies just ahead on the origin's arc, no search is needed.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core.model.schema import Ints
from .graph import TurnGraph, ranges, row
from .kernels.search import NEVER, Arcs, best_route, weights_between


class Pose(NamedTuple):
    """How a truck stands: in a state of the graph, some weight from the start of its arc."""

    state: int
    offset: int
    extra: int = 0
    """The weight of arriving or leaving so, as for turning round."""


Poses = Sequence[Pose]


class StatePath(NamedTuple):
    """The quickest way from one pose to another."""

    start: Pose
    states: list[int]
    """From that of `start` to that of `end`."""
    end: Pose


class Endpoints(NamedTuple):
    """Some places at which drives begin, or at which they end."""

    links: Arcs
    """By place, the weights to the states that follow it, or from the start of its own."""
    poses: Ints
    """A row for each pose: its place, state, offset and extra weight."""
    left_out: Ints
    """By place, what its links leave out of a drive's weight: the graph's `depth`."""


def origins(graph: TurnGraph, places: Sequence[Poses]) -> Endpoints:
    """Link some places to the graph, each by the poses in which a truck may leave it."""
    poses = _table(places)
    place, state, offset, extra = poses.T
    numbers = np.arange(len(places) + 1)
    left_out = -np.maximum.reduceat(graph.depth[state], place.searchsorted(numbers[:-1]))
    not_driven = offset - extra + graph.depth[state] + left_out[place]
    turns = graph.forward
    pose, turn = ranges(turns.first[state], turns.first[state + 1])
    links = Arcs(
        first=place[pose].searchsorted(numbers).astype(np.uint32),
        to=turns.to[turn],
        weight=turns.weight[turn] - not_driven[pose],
    )
    return Endpoints(links, poses, left_out)


def destinations(graph: TurnGraph, places: Sequence[Poses]) -> Endpoints:
    """Link some places to the graph, each by the poses in which a truck may arrive."""
    poses = _table(places)
    place, state, offset, extra = poses.T
    first = place.searchsorted(np.arange(len(places) + 1))
    left_out = np.minimum.reduceat(graph.depth[state], first[:-1])
    links = Arcs(
        first=first.astype(np.uint32),
        to=state.astype(np.uint32),
        weight=offset + extra + graph.depth[state] - left_out[place],
    )
    return Endpoints(links, poses, left_out)


def weights(graph: TurnGraph, starts: Endpoints, ends: Endpoints) -> Ints:
    """Return the least weight from each origin to each destination.

    It searches forward from each origin, or backward from each destination if those are fewer.
    """
    if len(starts.left_out) <= len(ends.left_out):
        found = weights_between(graph.forward, starts.links, ends.links)
        found = np.where(found < NEVER, found + starts.left_out[:, None] + ends.left_out, NEVER)
    else:
        sources = _without_depths(graph, ends, -1)
        targets = _without_depths(graph, starts, 1)
        found = weights_between(graph.upstream, sources, targets).T
    _allow_driving_straight_ahead(found, starts, ends)
    return found


def route_between(graph: TurnGraph, starts: Poses, ends: Poses) -> StatePath | None:
    """Return the route that `weights` weighs, if there is one."""
    origin = origins(graph, [starts])
    destination = destinations(graph, [ends])
    least, backwards = best_route(graph.forward, graph.backward, origin.links, destination.links)
    least += origin.left_out[0] + destination.left_out[0]
    straight_ahead = [
        (end.offset - start.offset + start.extra + end.extra, start, end)
        for start in starts
        for end in ends
        if start.state == end.state and start.offset <= end.offset
    ]
    if straight_ahead:
        weight, start, end = min(straight_ahead)
        if weight <= least:
            return StatePath(start, [start.state], end)
    if not len(backwards):
        return None
    states = backwards[::-1].tolist()
    start = min(starts, key=lambda pose: _exits(graph, pose).get(states[0], NEVER))
    arrivals = [pose for pose in ends if pose.state == states[-1]]
    end = min(arrivals, key=lambda pose: pose.offset + pose.extra)
    return StatePath(start, [start.state, *states], end)


def _allow_driving_straight_ahead(found: Ints, starts: Endpoints, ends: Endpoints) -> None:
    """Lower the weights between places of which the second lies farther along the same arc."""
    start, start_state, start_offset, start_extra = starts.poses.T
    end, end_state, end_offset, end_extra = ends.poses.T
    i, j = np.nonzero(start_state[:, None] == end_state)
    along = end_offset[j] - start_offset[i]
    weight = np.where(along >= 0, along + start_extra[i] + end_extra[j], NEVER)
    np.minimum.at(found, (start[i], end[j]), weight)


def _without_depths(graph: TurnGraph, ends: Endpoints, sign: int) -> Arcs:
    """Return links with their true weights. `sign` is 1 for origins, and -1 for destinations."""
    first, to, weight = ends.links
    return Arcs(first, to, weight + sign * graph.depth[to] + ends.left_out.repeat(np.diff(first)))


def _exits(graph: TurnGraph, pose: Pose) -> dict[int, int]:
    """Return the weight from a pose to each state that may follow it."""
    not_driven = pose.offset - pose.extra + int(graph.depth[pose.state])
    states, weights = row(graph.forward, pose.state)
    return {state: weight - not_driven for state, weight in zip(states, weights, strict=True)}


def _table(places: Sequence[Poses]) -> Ints:
    rows = [(place, *pose) for place, poses in enumerate(places) for pose in poses]
    return np.array(rows, np.int64).reshape(-1, 4)
