"""The line that a truck drives between two stops."""

import numpy as np

from ...core.model.schema import Floats
from .graph import Graph, Stops, shortcut_km
from .kernels.search import NO_ARC, best_route


def line_between(graph: Graph, origin: Stops, destination: Stops) -> Floats:
    """Return the line from one stop to another. It is as long as the matrices say."""
    if np.isfinite(shortcut_km(origin, destination)).all():
        return np.concatenate([origin.place, destination.place])
    line = np.concatenate(
        [
            origin.place[origin.off_road_km > 0],
            origin.kerb,
            *_between_kerbs(graph, origin, destination),
            destination.kerb,
            destination.place[destination.off_road_km > 0],
        ]
    )
    line = line[np.append(True, np.diff(line, axis=0).any(axis=1))]
    return line if len(line) > 1 else line[[0, 0]]


def _between_kerbs(graph: Graph, origin: Stops, destination: Stops) -> list[Floats]:
    vertices = graph.streets.vertices
    exits, entries = graph.doors(origin, leaving=True), graph.doors(destination, leaving=False)
    weight, entry, came_by = best_route(graph.forward, exits, entries)
    if graph.direct(origin, destination)[0, 0] <= weight:
        start, end = origin.vertex[0] + 1, destination.vertex[0] + 1
        return [vertices[start:end] if start <= end else vertices[end:start][::-1]]
    pieces = [_to_end(graph, destination, entry)[::-1]]
    junction = entries.junction[0, entry]
    while (arc := came_by[junction]) != NO_ARC:
        street, junction = graph.arc_street[arc], graph.arc_start[arc]
        line = vertices[graph.streets.first[street] : graph.streets.first[street + 1]]
        pieces.append(line if graph.streets.tail[street] == junction else line[::-1])
    # Both ends of a loop are the same junction; the nearer one was taken.
    door = np.where(exits.junction[0] == junction, exits.weight[0], np.inf).argmin()
    return [_to_end(graph, origin, int(door)), *reversed(pieces)]


def _to_end(graph: Graph, stop: Stops, door: int) -> Floats:
    """Return the vertices from a stop to its street's tail (door 0) or head (door 1)."""
    streets, street, after = graph.streets, stop.street[0], stop.vertex[0] + 1
    if door:
        return streets.vertices[after : streets.first[street + 1]]
    return streets.vertices[streets.first[street] : after][::-1]
