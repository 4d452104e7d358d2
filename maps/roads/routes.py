"""The quickest ways between trucks that stand in a street, facing one way or another."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core.model.schema import Ints
from .graph import TurnGraph, row
from .kernels.search import NEVER, Arcs, best_route, weights_between


class Pose(NamedTuple):
    """How a truck stands: in a state of the graph, some weight from the start of its arc."""

    state: int
    offset: int
    extra: int = 0
    """The weight of arriving or leaving so, as for turning round."""


Poses = Sequence[Pose]


class Route(NamedTuple):
    start: Pose
    states: list[int]
    """From that of `start` to that of `end`."""
    end: Pose


class Ends(NamedTuple):
    """Some places at which drives begin, or at which they end."""

    doors: Arcs
    """By place, the weights to the states that follow it, or from the start of its own."""
    poses: Ints
    """The place and the pose, a row for each."""
    rest: Ints
    """By place, what its doors leave out of a drive's weight: the graph's `depth`."""


def origins(graph: TurnGraph, places: Sequence[Poses]) -> Ends:
    poses, arcs, edges = _table(places), graph.forward, np.arange(len(places) + 1)
    place, state, offset, extra = poses.T
    rest = -np.maximum.reduceat(graph.depth[state], place.searchsorted(edges[:-1]))
    first = arcs.first[state].astype(np.int64)
    count = arcs.first[state + 1] - first
    turns = np.arange(count.sum()) + (first + count - count.cumsum()).repeat(count)
    behind = offset - extra + graph.depth[state] + rest[place]
    rows = place.repeat(count).searchsorted(edges).astype(np.uint32)
    return Ends(Arcs(rows, arcs.to[turns], arcs.weight[turns] - behind.repeat(count)), poses, rest)


def destinations(graph: TurnGraph, places: Sequence[Poses]) -> Ends:
    poses = _table(places)
    place, state, offset, extra = poses.T
    rows = place.searchsorted(np.arange(len(places) + 1))
    rest = np.minimum.reduceat(graph.depth[state], rows[:-1])
    weight = offset + extra + graph.depth[state] - rest[place]
    return Ends(Arcs(rows.astype(np.uint32), state.astype(np.uint32), weight), poses, rest)


def weights(graph: TurnGraph, starts: Ends, ends: Ends) -> Ints:
    """Return the least weight from each origin to each destination, by a search for the fewer."""
    if len(starts.doors.first) <= len(ends.doors.first):
        found = weights_between(graph.forward, starts.doors, ends.doors)
        found = np.where(found < NEVER, found + starts.rest[:, None] + ends.rest, NEVER)
    else:
        doors = _without_depths(graph, ends, -1), _without_depths(graph, starts, 1)
        found = weights_between(graph.upstream, *doors).T
    i, j = np.nonzero(starts.poses[:, 1, None] == ends.poses[:, 1])
    (start, _, before, leaving), (end, _, after, arriving) = starts.poses[i].T, ends.poses[j].T
    ahead = np.where(after >= before, after - before + leaving + arriving, NEVER)
    np.minimum.at(found, (start, end), ahead)
    return found


def route_between(graph: TurnGraph, starts: Poses, ends: Poses) -> Route | None:
    """Return the route that `weights` weighs, if there is one."""
    origin, destination = origins(graph, [starts]), destinations(graph, [ends])
    least, backwards = best_route(graph.forward, graph.backward, origin.doors, destination.doors)
    least += origin.rest[0] + destination.rest[0]
    ahead = [
        (end.offset - start.offset + start.extra + end.extra, start, end)
        for start in starts
        for end in ends
        if start.state == end.state and start.offset <= end.offset
    ]
    if ahead and min(ahead)[0] <= least:
        _, start, end = min(ahead)
        return Route(start, [start.state], end)
    if not len(backwards):
        return None
    states = backwards[::-1].tolist()
    start = min(starts, key=lambda pose: dict(_exits(graph, pose)).get(states[0], NEVER))
    end = min((pose for pose in ends if pose.state == states[-1]), key=lambda p: p.offset + p.extra)
    return Route(start, [start.state, *states], end)


def _without_depths(graph: TurnGraph, ends: Ends, sign: int) -> Arcs:
    first, to, weight = ends.doors
    return Arcs(first, to, weight + sign * graph.depth[to] + ends.rest.repeat(np.diff(first)))


def _exits(graph: TurnGraph, pose: Pose) -> list[tuple[int, int]]:
    behind = pose.offset - pose.extra + int(graph.depth[pose.state])
    states, weights = row(graph.forward, pose.state)
    return [(state, weight - behind) for state, weight in zip(states, weights, strict=True)]


def _table(places: Sequence[Poses]) -> Ints:
    rows = [(place, *pose) for place, poses in enumerate(places) for pose in poses]
    return np.array(rows, np.int64).reshape(-1, 4)
