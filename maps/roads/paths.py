"""The line that a truck drives between two stops."""

from typing import NamedTuple

import numpy as np

from ...core.model.schema import Floats
from .graph import TurnGraph
from .matrices import StopGroup, shortcut_km
from .routes import Pose, route_between
from .snapped import SnappedStop


class DrivenLine(NamedTuple):
    """A drive, as it is drawn on a map and put into directions."""

    line: Floats
    """As long as the matrices say."""
    pieces: list[tuple[int, Floats]]
    """Each arc, and as much of its line as is driven. Empty where no street is used."""


def drive_between(graph: TurnGraph, origin: SnappedStop, destination: SnappedStop) -> DrivenLine:
    """Return the drive whose length and time the matrices hold."""
    route = None
    if not _is_joined_directly(graph, origin, destination):
        route = route_between(graph, origin.departures, destination.arrivals)
    if route is None:
        return DrivenLine(_read_only(np.array([origin.place, destination.place])), [])
    arcs = graph.arc[route.states].tolist()
    lines = [graph.streets.arc_line(arc) for arc in arcs]

    # Cut the last arc off at the destination, and then the first at the origin.
    lines[-1] = np.vstack([lines[-1][: _passed(graph, destination, route.end)], destination.kerb])
    behind = _passed(graph, origin, route.start)
    if len(lines) == 1:  # it is the same arc, whose new end must stay
        behind = min(behind, len(lines[0]) - 1)
    lines[0] = np.vstack([origin.kerb, lines[0][behind:]])

    before = [[origin.place]] if origin.off_road_km else []
    after = [[destination.place]] if destination.off_road_km else []
    line = _without_repeats(np.concatenate([*before, *lines, *after]))
    return DrivenLine(_read_only(line), list(zip(arcs, lines, strict=True)))


def _is_joined_directly(graph: TurnGraph, origin: SnappedStop, destination: SnappedStop) -> bool:
    """Tell whether two places are outside the network, and nearer to each other than to it."""
    if not (origin.off_road_km and destination.off_road_km):
        return False
    both = StopGroup.of(graph, [origin, destination])
    km = shortcut_km(both, both, np.array([0]), np.array([1]))
    return bool(np.isfinite(km).all())


def _without_repeats(line: Floats) -> Floats:
    """Drop each vertex that is the same as the one before, but leave a line two ends."""
    has_moved = np.diff(line, axis=0).any(axis=1)
    line = line[np.append(True, has_moved)]
    return line if len(line) > 1 else line[[0, 0]]


def _passed(graph: TurnGraph, stop: SnappedStop, pose: Pose) -> int:
    """Count the vertices of its arc that lie behind a truck."""
    street, is_back = divmod(graph.arc[pose.state], 2)
    first, end = graph.streets.first[street : street + 2]
    if pose.offset == 0:
        return 0
    if pose.offset >= graph.street_weight[street]:
        return int(end - first)
    return int(end - stop.vertex - 1 if is_back else stop.vertex + 1 - first)


def _read_only(line: Floats) -> Floats:
    line.flags.writeable = False
    return line
